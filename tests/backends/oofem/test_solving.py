"""Against exact solutions, and against the bundled solver on the same mesh and steps."""

import os

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import ww_bridge
from building import model
from ww_bridge.conformance import models
from ww_bridge.conformance.bench import Bench, fields
from ww_bridge.exact_cases import bar_cases
from ww_bridge.jobs.assess import assess_in_scratch
from ww_bridge.jobs.compare import compare
from ww_bridge.jobs.study import prepare
from ww_bridge_oofem.backend import OofemBackend
from ww_bridge_oofem.substeps import substeps

OOFEM = Bench("oofem", OofemBackend())
slow = pytest.mark.skipif(not os.environ.get("WW_SLOW_TESTS"), reason="slow; set WW_SLOW_TESTS=1")
QUICK = ["adiabatic-rise", "cooling-plate", "casting-energy", "shrinking-bar", "creeping-bar", "soil-membrane"]
QUICK += ["endless-held"]
OTHERS = ["pure-bending", "restrained-bar", "free-plate", "lifting-strip", "ring"]


@pytest.mark.parametrize("case", [*QUICK, *(pytest.param(name, marks=slow) for name in OTHERS)])
def test_exact_cases(oofem, case):
    (found,) = ww_bridge.verify("oofem", [case])
    assert found.comparisons
    assert [comparison for comparison in found.comparisons if not comparison.passed] == []


@pytest.mark.parametrize("shipped", ["two-lifts", pytest.param("wall-on-slab", marks=slow)])
def test_it_agrees_with_the_bundled_solver(oofem, shipped, tmp_path):
    folders = [ww_bridge.run(shipped, tmp_path / name, backend=name).path for name in ("reference", "oofem")]
    (pair,) = compare(folders, temperature=0.5, stress=5).pairs
    assert pair.largest("temperature").passed
    assert pair.largest("stress").passed
    assert pair.verdicts_agree


def test_it_agrees_on_a_creeping_concrete_that_sets(oofem):
    """A bar of one temperature, in which the two solvers' elements do not differ."""
    creep = {"law": "mc2010", "mean_strength": 38.0, "cement_class": "N", "humidity": "sealed"}
    bar = model(bar_cases.bar(creep=creep, hardening=models.CONCRETE["hardening"] | {"setting": 9.0}))
    found, due = (
        assess_in_scratch(prepare(bar, backend=name)).hardening.probes["core"]["sxx_MPa"]
        for name in ("oofem", "reference")
    )
    assert found == pytest.approx(due, abs=0.02 * np.abs(due).max())


SCHEDULES = {
    "nothing is there at first": {"parts.slab.cast": 4.0, "parts.wall.cast": 8.0},
    "soil alone at first": models.SOIL | {"parts.slab.cast": 4.0, "parts.wall.cast": 4.0},
    "all old nodes lie in joints": models.SOIL
    | {"parts.soil.cast": 4.0, "parts.wall.cast": 4.0, "parts.wall.box.y": [0.0, 0.4]},
    "a node in two joints": {
        "parts.wall.cast": 4.0,
        "parts.side": models.box_part("c", 0.4, (0.0, 0.4), cast=8.0),
        "parts.side.box.y": [0.2, 0.4],
    },
}


@pytest.mark.parametrize("name", SCHEDULES)
def test_casting_conserves_energy_in_any_order(oofem, name):
    """Insulated and without hydration, the heat content is the sum of what was cast."""
    problem = OOFEM.problem(
        SCHEDULES[name], {"exposures": [], "materials.c.heat": None, "parts.wall.temperature": 35.0}
    )
    capacity = np.array([part.material.heat_capacity for part in problem.parts])[problem.mesh.point_part]
    first, *_, last = (frame.temperature @ (capacity * problem.mesh.point_volumes) for frame in OOFEM.solve(problem))
    assert last == pytest.approx(first, rel=1e-5)


def test_a_body_without_planes_of_symmetry_is_solvable(oofem):
    """Its lines of nodes could slide against each other. Cooled evenly and free, it has no stress."""
    free = {"symmetry": {}, "supports[0]": {"faces": ["slab.z-"], "bedding": 1.0, "anchor": True}, "mesh.size": 0.2}
    even = {"materials.c.conductivity": 1e4, "materials.c.heat": None, "parts.wall.cast": None}
    found = fields(OOFEM.solve(OOFEM.problem(free, even, {"exposures[0].transfer": 100.0})))
    assert found["temperature"][-1].max() < 16
    assert np.abs(found["stress"]).max() < 0.01 * 30000 * 1e-5 * 5


@given(st.floats(0.5, 20), st.floats(0, 39), st.floats(0.1, 39))
def test_substeps_land_on_every_step(step, cast, stripping):
    changes = {"parts.wall.cast": round(cast, 2), "exposures[0].transfer": [[0.0, 3.0], [round(stripping, 2), 30.0]]}
    problem = OOFEM.problem(changes | {"time": {"end": 40.0, "step": round(step, 2)}})
    grid = substeps(problem)
    assert (np.diff(grid.seconds, prepend=0) > 0).all()
    assert grid.seconds[np.diff(grid.step, append=problem.steps) > 0] == pytest.approx(3600 * problem.times[1:])
