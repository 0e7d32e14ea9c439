"""What the deck is made of, against exact values."""

import ast
import re
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from backends.aster.aster_recordings import NAMES, RECORDED, problem_of
from ww_bridge.exact_cases.bar_cases import restrained_bar
from ww_bridge.jobs.load import from_tables
from ww_bridge.jobs.study import prepare
from ww_bridge.model.settings import MeshSettings
from ww_bridge_aster import laws
from ww_bridge_aster.backend import AsterBackend
from ww_bridge_aster.deck import deck
from ww_bridge_aster.holds import _independent, held_groups, onto_held
from ww_bridge_aster.quadratic import QuadraticMesh
from ww_bridge_aster.springs import springs
from ww_bridge_aster.text import label, part_group, says_the_same

STAGED = problem_of("staged")
SOLID = QuadraticMesh(STAGED)
SPRINGS = springs(SOLID)


def compression(spring, displacements):
    return sum(factor * displacements[at] for at, factor in spring.terms.items())


@pytest.mark.parametrize("name", NAMES)
def test_version_15_can_read_the_files(name):
    files = deck(problem_of(name))
    ast.parse(files["study.comm"], feature_version=(3, 6))
    assert max(len(line) for file in files if file.endswith(".mail") for line in files[file].splitlines()) <= 80


def test_more_steps_lengthen_the_tables_alone():
    short, long = (deck(prepare(RECORDED / "heat.toml", {"time.step": step}).hardening) for step in (2.0, 0.005))
    assert len(long["study.comm"]) - len(short["study.comm"]) < 10 + 20 * len("2399, ")  # the steps for Salome
    assert len(long["tables.json"]) < 40 * 2400


@given(st.text(), st.integers(0, 9999))
def test_any_text_is_inert_and_short(text, index):
    assert re.fullmatch(r"[\w .,+\[\]~-]{0,80}", label(text), re.ASCII)
    assert re.fullmatch(rf"P{index + 1}(_[A-Z0-9_]+)?", group := part_group(index, text))
    assert len(group) <= 24


def test_long_names_stay_apart_and_umlauts_readable():
    assert label("a" * 99 + "1") != label("a" * 99 + "2")
    assert part_group(1, "Wand Süd") == "P2_WAND_SUED"


def test_groups_are_named_in_their_heading():
    """On a line of its own, a name of more than 16 characters crashes the solver."""
    lines = deck(problem_of("column"))["stress.mail"].splitlines()
    assert "GROUP_MA NOM=P1_EXISTING_FOOTING" in lines
    assert not {"GROUP_MA", "GROUP_NO"} & set(lines)


def test_only_last_digits_may_differ():
    assert says_the_same("N1 0.30000000001 [2,1e-05]", "N1  0.3 [2,1e-05]\n")
    for other in ("N2 0.3 [2,1e-05]", "N1 0.3001 [2,1e-05]", "N1 0.3 [2,1.001e-05]", "N1 0.3 [2]"):
        assert not says_the_same("N1 0.3 [2,1e-05]", other)


@given(st.lists(st.floats(-1, 1), min_size=9, max_size=9))
def test_springs_feel_a_linear_field_as_their_corners_do(gradient):
    gradient, places = np.reshape(gradient, (3, 3)), STAGED.mesh.nodes
    (bed,), (ties,) = STAGED.beds, STAGED.ties
    spans = places[ties.ends[:, 1]] - places[ties.ends[:, 0]]
    shortening = -np.sum(spans @ gradient * spans, axis=1) / np.linalg.norm(spans, axis=1)
    due = [*np.sum(places[bed.nodes] @ gradient * bed.normals, axis=1), *shortening]
    assert [compression(spring, SOLID.nodes @ gradient) for spring in SPRINGS] == pytest.approx(due, abs=1e-9)


def test_even_pressure_does_the_exact_work_on_a_parabola():
    sag = np.outer(SOLID.nodes[:, 0] ** 2, (0, 0, -1))
    work = sum(spring.stiffness * compression(spring, sag) for spring in SPRINGS if spring.lifts)
    assert work == pytest.approx(1000 * 0.25 * 1.5**3 / 3)  # the bedding times the integral of x²


def test_an_edge_between_two_held_faces_stays_free():
    problem = prepare(from_tables(restrained_bar().tables, None)).hardening
    solid = QuadraticMesh(problem)
    held = np.concatenate([group.nodes for group in held_groups(solid, problem.stages[0]) if "DX" in group.axes])
    assert sorted(held) == np.flatnonzero(solid.nodes[:, 0] != 0.25).tolist()
    assert solid.needs_full_integration


@given(st.lists(st.tuples(*[st.integers(-2, 2)] * 3).filter(any), min_size=1, max_size=5))
def test_holds_are_independent_and_span_the_same(given_directions):
    directions = np.array(given_directions) / np.linalg.norm(given_directions, axis=1, keepdims=True)
    held = _independent(np.zeros(1), directions)
    turned = [(np.cos(a) * np.cos(b), np.sin(a) * np.cos(b), -np.sin(b)) for a, b in np.radians(held.inclined)]
    found = np.array([*(np.eye(3)["XYZ".index(axis[1])] for axis in held.axes), *turned])
    assert len(found) == np.linalg.matrix_rank(directions)
    assert found.T @ found == pytest.approx(onto_held(directions), abs=1e-9)


def test_a_rings_edges_lie_on_its_circles():
    radii = np.linalg.norm(QuadraticMesh(problem_of("ring")).nodes[:, :2], axis=1)
    assert set(radii.round(9)) == {2.0, 2.05, 2.1, 2.15, 2.2}


@pytest.mark.parametrize(("name", "is_curved"), [("ring", True), ("staged", False)])
def test_a_curved_shell_from_a_mesh_file_gets_a_warning(name, is_curved):
    problem = prepare(RECORDED / f"{name}.toml", {"mesh.size": 0.05}).hardening
    from_file = replace(problem, model=problem.model.model_copy(update={"mesh": MeshSettings(file="shell.msh")}))
    assert "polygon" not in "".join(AsterBackend().warnings(problem))
    assert ("polygon" in "".join(AsterBackend().warnings(from_file))) == is_curved


@pytest.mark.parametrize("name", ["staged", "ring"])
def test_the_tables_follow_the_laws(name):
    problem, ages = problem_of(name), np.geomspace(0.01, 1e5, 3001)
    part = problem.parts[-1]
    table = laws.tables(problem, part)
    for key, law in (("heat", part.material.released_heat), ("modulus", part.material.modulus)):
        assert np.interp(ages, table["age"], table[key]) == pytest.approx(law(ages), abs=1e-3 * law(672.0))


def test_drying_and_autogenous_shrinkage_add_up_to_the_law():
    drying = {"law": "en1992", "mean_strength": 33.0, "cement_class": "N", "humidity": 50.0, "notional_size": 0.02}
    changes = {"materials.concrete.shrinkage": drying | {"drying_from_d": 0.1}}
    problem = prepare(RECORDED / "staged.toml", changes).hardening
    table = laws.tables(problem, part := problem.parts[-1])
    assert table["shrinkage"] + table["drying"][-1] == pytest.approx(part.material.shortening(table["age"], 12.0))
