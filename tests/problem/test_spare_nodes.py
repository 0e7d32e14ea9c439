"""Heat without the fine lines that no face needs, against the same mesh solved on every node."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from building import box, problem
from piping import pipe
from shaped import CONCRETE, FRESH, SHAPES, on_footing, wall
from ww_bridge_reference import heat

ON_SOIL = {
    "time": {"end": 72.0},
    "materials": {"c": CONCRETE},
    "climates": {"air": {"mean": 12.0, "daily": {"amplitude": 6.0}}},
    "ground": {"temperature": 12.0, "level": -0.3, "depth": 2.0, "margin": 2.0},
    "symmetry": {"x": 0.0, "y": 0.0},
    "mesh": {"refine": 0.7},
    "parts": {
        "slab": box((0, 4), (0, 3), (-0.3, 0), **FRESH),
        "rib": box((0, 1), (0, 0.4), (-1.0, -0.3), **FRESH),
        "wall": box((0, 4), (2.75, 3), (0, 2), cast=24.0, openings={"window": {"x": (1, 2), "z": (0.8, 1.5)}}),
    },
    "exposures": [{"faces": ["slab", "wall"], "climate": "air", "transfer": 12.0}],
}
SMALL = {name: SHAPES[name] | {"time": {"end": 54.0}} for name in SHAPES}
MODELS = {"on soil": ON_SOIL} | {name: SMALL[name] for name in ("taper", "haunch", "tank")}


def temperatures(posed, few, monkeypatch):
    monkeypatch.setattr(heat, "_FEW", few)
    solver = heat.Heat(posed)
    return np.array([(solver.advance(step), solver.temperatures)[1] for step in range(posed.steps)])


@pytest.mark.parametrize("name", MODELS)
def test_the_concrete_keeps_its_temperatures(name, monkeypatch):
    """Within a third of the 0.3 K that the automatic mesh aims at."""
    posed = problem(MODELS[name])
    spared, whole = (temperatures(posed, few, monkeypatch) for few in (0, np.inf))
    assert 0 < np.abs(spared - whole)[:, posed.bears_load[posed.mesh.point_part]].max() < 0.1


def test_no_heat_is_lost(monkeypatch):
    """Insulated all round, it holds what it began with and what has been released."""
    posed = problem(ON_SOIL | {"ground": ON_SOIL["ground"] | {"transfer": 0.0}}, **{"exposures[0]__transfer": 0.0})
    monkeypatch.setattr(heat, "_FEW", 0)
    solver, gained, released = heat.Heat(posed), 0.0, 0.0
    for step in range(posed.steps):
        solver.advance(step)
    for part in posed.parts:
        volumes = posed.mesh.point_volumes[part.points]
        gained += part.material.heat_capacity * volumes @ (solver.temperatures[part.points] - part.temperature)
        released += volumes @ part.material.released_heat(solver.ages[part.points])
    assert gained == pytest.approx(released, rel=1e-4)


def test_most_of_the_soil_is_spare():
    posed = problem(ON_SOIL, mesh__refine=1.0)
    soil = np.setdiff1d(posed.mesh.point_node, posed.mesh.point_node[posed.bears_load[posed.mesh.point_part]])
    assert np.isin(soil, posed.heat_basis()[0]).mean() < 0.3


@settings(max_examples=12)
@given(st.lists(st.floats(0.1, 1.0), min_size=4, max_size=4), st.floats(0.5, 1.3))
def test_a_linear_field_is_kept_and_no_weight_crosses_a_face(sizes, refine):
    left, width, sill, height = np.round(sizes, 2).tolist()
    window = {"x": (left, left + width), "z": (sill, sill + 0.9 * height)}
    posed = problem(on_footing(wall=wall(openings={"window": window})), mesh__refine=refine)
    mesh, (kept, basis) = posed.mesh, posed.heat_basis()
    assert len(kept) < len(mesh.nodes)
    assert basis.data.min() > 0
    assert basis @ np.c_[mesh.nodes[kept], np.ones(len(kept))] == pytest.approx(
        np.c_[mesh.nodes, np.ones(len(mesh.nodes))]
    )
    for part in posed.parts:
        is_own = np.isin(np.arange(len(mesh.nodes)), mesh.point_node[part.points])
        assert is_own[kept][basis[np.flatnonzero(is_own)].indices].all()


def test_a_part_with_pipes_keeps_every_node():
    pipes = {"loop": pipe((0.2, 1, -0.15), (3.5, 1, -0.15))}
    posed = problem(ON_SOIL | {"pipes": pipes})
    slab = next(part for part in posed.parts if part.name == "slab")
    assert np.isin(posed.mesh.point_node[slab.points], posed.heat_basis()[0]).all()


@pytest.mark.parametrize("mesh", [{"size": 0.5}, {"surface": 0.1}])
def test_a_stated_mesh_has_none(mesh):
    assert problem(ON_SOIL | {"mesh": mesh}).heat_basis() is None
