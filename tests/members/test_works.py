"""The generators that stand on `[ground]`. Volumes and places are worked out by hand."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import ww_bridge as ww
from building import YOUNG, box, faults, model, problem, solved
from ww_bridge.jobs.study import prepare
from ww_bridge.site.outline import outline
from ww_bridge.text_files.toml import with_changes

SHIPPED = ("basement", "wall-in-bays", "tunnel", "tank", "raft")
BASE = {
    "time": {"end": 120, "step": 12},
    "mesh": {"size": 2.0},
    "materials": {"c": YOUNG, "d": YOUNG | {"e_modulus": 20000.0}},
    "climates": {"air": {"mean": 15.0}},
    "ground": {"temperature": 12.0, "depth": 1.0, "margin": 1.0, "modulus": 50.0},
}
POUR = {"material": "c", "fresh_temperature": 20.0}
ROOM = {"plan": [[0, 0], [6, 0], [6, 4], [0, 4]], "slab": {"thickness": 0.4}}
BASEMENT = BASE | {"basement": POUR | ROOM | {"walls": {"thickness": 0.3, "height": 2.0, "cast": 24}}}
ELL = [[0, 0], [8, 0], [8, 3], [4, 3], [4, 6], [0, 6]]
WHOLE = {"probes": {"a": [0.1, 0.1, 1.0], "b": [5.9, 3.9, 1.0]}}


def volumes(source, changes=None):
    """Of each part of concrete in m³, with its mirror images."""
    plain = ww.expand(ww.load_model(model(source) if isinstance(source, dict) else source, changes))
    mesh = outline(plain)
    copies = 36 if plain.symmetry.angle else 2 ** len(plain.symmetry.by_key())
    found = dict(zip(plain.parts, copies * np.bincount(mesh.cell_part, mesh.corner_volumes.sum(axis=1)), strict=True))
    return {name: volume for name, volume in found.items() if name != "soil"}


def planes(source, changes=None):
    return ww.expand(ww.load_model(source, changes)).symmetry.model_dump(exclude_defaults=True)


@pytest.mark.parametrize("name", SHIPPED)
def test_a_shipped_model_is_short_and_expands_to_the_same(name, tmp_path):
    assert len([line for line in ww.example_text(name).splitlines() if not line.startswith("#")]) <= 50
    plain = ww.expand(ww.load_model(name))
    (tmp_path / "plain.toml").write_text(ww.model_text(plain), encoding="utf-8")
    assert ww.load_model(tmp_path / "plain.toml").to_tables() == plain.to_tables()


@pytest.mark.parametrize(
    ("name", "volume"),
    [
        ("raft", 24 * 18 * 3),
        ("tank", np.pi * (8.7**2 * 0.5 + (8.4**2 - 8**2) * 5)),
        ("tunnel", 2 * 10 * (10 * 0.9 + 2 * 0.7 * 5 + 9.4 * 0.8 + 1.2 * 0.4)),
        ("wall-in-bays", 30 * 3 * 0.7 + (30 - 3 * 0.02) * 5 * (0.6 + 0.35) / 2),
        (
            "basement",
            (108 - 1.6 * 1.8) * 0.3  # the slab
            + (2.1 * 2.3 * 1.05 - 1.6 * 1.8 * 0.8)  # the pit
            + ((108 - 11.5 * 8.5) * 2.8 - 1.6 * 0.7 * 0.25)  # the outer walls
            + (11.5 * 2.8 - 1.6 * 2.1) * 0.2,  # the inner one
        ),
    ],
)
def test_the_shipped_structures_hold_their_concrete(name, volume):
    """A ring's cells are chords of 5°, which lose 0.13 %."""
    assert sum(volumes(name).values()) == pytest.approx(volume, rel=0.002 if name == "tank" else 1e-9)


@settings(max_examples=15, derandomize=True, deadline=None)
@given(st.lists(st.sampled_from([24, 48, 72]), min_size=6, max_size=6), st.booleans(), st.integers(0, 5))
def test_walls_fill_the_plan_in_any_order_and_either_way_round(casts, clockwise, first):
    plan = (ELL[first:] + ELL[:first])[:: -1 if clockwise else 1]
    changes = {"basement.plan": plan, "basement.walls.cast": casts, "basement.slab.overhang": 0.5}
    found = volumes(BASEMENT, changes)
    assert found.pop("slab") == pytest.approx((9 * 7 - 4 * 3) * 0.4)
    assert sum(found.values()) == pytest.approx((36 - (7.4 * 5.4 - 4 * 3)) * 2)


def test_a_corner_belongs_to_the_wall_that_is_cast_first():
    parts = ww.expand(model(BASEMENT, basement__walls__cast=[48, 24, 72, 96])).parts
    assert [parts[f"wall_{n}"].box.x for n in (1, 3)] == [(0, 5.7), (0, 5.7)]
    assert [parts[f"wall_{n}"].box.y for n in (2, 4)] == [(0, 4), (0.3, 3.7)]


def test_inner_walls_cross_and_turn_corners_without_gap_or_overlap():
    lines = {"long": [[0, 1], [6, 1]], "cross": [[2, 0.15], [2, 2.5]], "turn": [[2, 2.5], [5.7, 2.5]]}
    inner = {name: {"line": line, "thickness": 0.2} for name, line in lines.items()}
    found = volumes(BASEMENT, {"basement.inner_walls": inner})
    assert [found[name] for name in lines] == pytest.approx([0.4 * length for length in (5.4, 2.3 - 0.2, 3.6)])


@pytest.mark.parametrize(("casts", "lengths"), [((24, 48), (5.4, 3.2)), ((48, 24), (5.2, 3.4))])
def test_of_inner_walls_that_cross_the_first_cast_goes_through_and_a_stem_ends_at_the_side(casts, lengths):
    lines = {"stem": [[4, 0], [4, 1]], "long": [[0, 1], [6, 1]], "cross": [[2, 0], [2, 4]]}
    hours = dict(zip(lines, (24, *casts), strict=True))
    inner = {name: {"line": line, "thickness": 0.2, "cast": hours[name]} for name, line in lines.items()}
    found = volumes(BASEMENT, {"basement.inner_walls": inner})
    assert [found[name] for name in lines] == pytest.approx([0.4 * length for length in (0.6, *lengths)])


def test_a_slab_in_bays_with_a_pit_across_its_joint():
    slab = {"thickness": 0.4, "joints": [3.0], "cast": [12, 0]}
    changes = {"basement.slab": slab, "basement.pits.sump": {"x": [2.5, 4], "y": [1, 2], "depth": 0.25}}
    found = volumes(BASEMENT, changes)
    wanted = {"slab_1": 4.8 - 0.5 * 0.25, "slab_2": 4.8 - 0.25, "sump": 2.3 * 1.8 * 0.25}
    assert {name: found[name] for name in wanted} == pytest.approx(wanted)


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({}, {"x": 3, "y": 2}),
        ({"basement.walls.cast": [24, 48, 72, 48]}, {"x": 3}),
        ({"basement.walls.cast": [24, 48, 72, 96]}, {}),
        ({"basement.openings.a": {"wall": 2, "y": [1, 3], "z": [1, 1.5]}}, {"y": 2}),
        ({"basement.openings.a": {"wall": 2, "y": [1, 2], "z": [1, 1.5]}}, {}),
        ({"basement.plan": ELL}, {}),
        ({"probes": {"far": [5.9, 3.9, 1.0]}}, {"x": 3, "y": 2}),
        (WHOLE, {}),
        ({"sections.s": {"parts": ["wall_1", "wall_3"], "x": 3.0}}, {"x": 3}),
        ({"sections.s": {"parts": ["slab"], "x": 3.0, "within": {"y": [1.5, 2.5]}}}, {"x": 3}),
        ({"sections.s": {"parts": ["wall_1"], "x": 3.0}}, {"x": 3, "y": 2}),
        ({"sections.s": {"parts": ["wall_1"], "x": 3.0, "relaxation": 0.7}}, {"x": 3}),
        ({"sections.s": {"parts": ["wall_1", "slab"], "x": 3.0}}, {"x": 3}),
        ({"stripping.strength_of.wall_2": 8.0}, {"y": 2}),
        ({"design.bars.wall_4": {"diameter_mm": 12, "spacing_mm": 100}}, {"y": 2}),
        ({"design.bars.wall": {"diameter_mm": 12, "spacing_mm": 100}}, {"x": 3, "y": 2}),
        ({"basement.curing.bare": {"wind": 2.0, "absorptivity": 0.6}}, {}),
        ({"parts.column": box((1, 1.3), (1, 1.3), (0, 2), cast=24.0)}, {}),
    ],
)
def test_a_basement_has_the_symmetry_that_all_of_its_model_has(changes, expected):
    assert planes(model(BASEMENT), changes) == expected


def test_the_others_have_the_symmetry_of_their_shape_and_schedule():
    assert [planes(name) for name in ("raft", "tunnel", "wall-in-bays")] == [{"x": 0, "y": 0}, {"y": 0}, {"x": 15}]
    assert planes("tunnel", {"tunnel.previous_block": False}) == {"x": 5, "y": 0}
    assert planes("wall-in-bays", {"wall_in_bays.wall.cast": [[0, 24, 48], [96, 96, 96]]}) == {}
    upright = {"wall_in_bays.wall.top_thickness": None, "wall_in_bays.footing.toe": None}
    assert planes("wall-in-bays", upright) == {"x": 15, "y": 0}


def test_the_quarter_gives_what_the_whole_gives():
    stated = {"mesh.size": 0.95, "basement.slab.material": "d"}
    quarter = solved(with_changes(BASEMENT, stated | {"probes": {"a": WHOLE["probes"]["a"]}}))
    whole = solved(with_changes(BASEMENT, stated | WHOLE))
    for key in ("temperature_C", "sxx_MPa", "szz_MPa"):
        for corner in "ab":
            assert whole.probes[corner][key] == pytest.approx(quarter.probes["a"][key], abs=0.01)


def test_a_member_takes_from_the_generator_what_it_does_not_state():
    own = {"material": "d", "fresh_temperature": 9.0, "curing": {"cover": 3.0}}
    changes = {f"basement.walls.{key}": value for key, value in own.items()} | {"basement.curing.uncovering": 100}
    plain = ww.expand(model(with_changes(BASEMENT, changes)))
    assert [(plain.parts[n].material, plain.parts[n].temperature) for n in ("slab", "wall_1")] == [("c", 20), ("d", 9)]
    transfer = {face: exposure.transfer for exposure in plain.exposures for face in exposure.faces}
    assert (transfer["slab.z+"], transfer["wall_1.z+"]) == (((0, 20), (100, 30)), ((24, 3), (124, 30)))


def test_a_crack_inducing_joint_relieves_the_wall_and_lets_no_heat_out():
    wall = {"thickness": 0.4, "bays": 12.0, "lifts": 2.0, "cast": 0}
    tables = BASE | {"wall_in_bays": POUR | {"footing": {"width": 2.0, "thickness": 0.6}, "wall": wall}}
    tables |= {"mesh": {"size": 2.0, "surface": 0.1}, "probes": {"beside": (5.99, 0, 1.5)}}
    whole, cut = (solved(tables, wall_in_bays__wall__crack_joints=at).probes["beside"] for at in ([], [6.0]))
    assert cut["temperature_C"] == pytest.approx(whole["temperature_C"], abs=0.05)
    assert np.abs(cut["sxx_MPa"]).max() < 0.2 * np.abs(whole["sxx_MPa"]).max()


def test_a_crack_inducing_joint_stays_closed_in_service():
    wall = {"thickness": 0.4, "bays": 6.0, "lifts": 2.0, "cast": 0, "crack_joints": [2.0]}
    service = {"mean": 10.0, "annual_amplitude": 10.0, "daily_amplitude": 5.0, "cases": ["winter"]}
    bays = POUR | {"footing": {"width": 2.0, "thickness": 0.6}, "wall": wall, "service": service}
    study = prepare(model(BASE | {"wall_in_bays": bays}))
    for each in (study.hardening, study.service["winter"]):
        exposed = np.concatenate([boundary.faces for boundary in each.boundaries if boundary.transfer[-1]])
        assert np.isin(each.mesh.face_groups["bay_1.y+"], exposed).all()
        assert not np.isin(each.mesh.face_groups["bay_1.joint_1"], exposed).any()


def test_the_previous_block_of_a_tunnel_is_not_cooled():
    plain = ww.expand(ww.load_model("tunnel", {"tunnel.walls.cooling": {"spacing": 1.0}}))
    assert list(plain.pipes) == ["wall_1_1"]


def test_falsework_whose_stiffness_is_not_given_is_listed_as_assumed():
    def listed(name, changes):
        return [key for key in ww.expand(ww.load_model(name, changes)).assumed if key.endswith("falsework")]

    assert listed("basement", {"basement.walls.curing": {"striking": 72}}) == ["parts.wall_1.curing.falsework"]
    assert listed("tunnel", {}) == ["parts.roof.curing.falsework"]
    assert listed("tunnel", {"tunnel.curing.falsework": 30}) == []


def test_the_tunnels_roof_is_propped_over_its_haunches_too():
    tunnel = problem(ww.load_model("tunnel").to_tables(), mesh={"size": 2.0})
    (props,) = (bed for bed in tunnel.beds if tunnel.parts[bed.part].name == "roof")
    assert tunnel.times[[props.steps.start, props.steps.stop]].tolist() == [336, 504]
    assert (props.stiffness * -props.normals[:, 2]).sum() == pytest.approx(20 * 10 * 4)
    assert not any("without falsework" in text for text in tunnel.warnings)


@pytest.mark.parametrize(
    ("name", "changes", "expected"),
    [
        (
            "basement",
            {"basement.plan": [[0, 0], [12, 0], [12, 9], [1, 9]]},
            "does not close: its last corner [1.0, 9.0]",
        ),
        ("basement", {"basement.plan": [[0, 0], [12, 1], [12, 9], [0, 9]]}, "does not run along x or y: number 1"),
        ("basement", {"basement.plan": [[0, 0], [8, 0], [8, 9], [12, 9], [12, 4], [0, 4]]}, "side 2 meets side 5"),
        ("basement", {"basement.openings.window.x": [11, 13]}, "basement.openings.window: lies outside its wall"),
        ("basement", {"basement.openings.window.z": [2, 3]}, "it has z = 2 to 3, and wall_1 0 to 2.8"),
        ("basement", {"basement.openings.window.wall": 2}, "is in wall_2, which runs along y"),
        ("basement", {"basement.openings.door.wall": "spin"}, "Did you mean 'spine'?"),
        ("basement", {"basement.slab.cast": 200}, "basement.walls: is cast at 168 h with nothing under it"),
        ("basement", {"basement.walls.cast": [168, 200]}, "one for each of the plan's 4 sides"),
        ("basement", {"basement.pits.lift.y": [4, 6]}, "basement.pits.lift: leaves nothing under spine"),
        ("basement", {"basement.pits.lift.x": [11, 14]}, "does not lie within the plan"),
        ("basement", {"basement.pits.lift.cast": 24}, "is cast after the slab over it"),
        ("basement", {"basement.inner_walls.spine.line": [[0, 5], [14, 5]]}, "does not lie within the plan"),
        ("basement", {"basement.walls.material": "c35"}, "basement.walls.material = 'c35': is not defined"),
        ("basement", {"ground": None}, "ground.temperature: is missing. Add the table [ground]"),
        (
            "wall-in-bays",
            {"wall_in_bays.wall.cast": [[0, 96, 0], [96, 48, 96]]},
            "lift 2 of bay 2 at 48 h with nothing",
        ),
        ("wall-in-bays", {"wall_in_bays.wall.cast": [0, 96, 0]}, "does not have 2 by 3 hours"),
        ("wall-in-bays", {"wall_in_bays.wall.crack_joints": [31]}, "not within the wall"),
        ("wall-in-bays", {"wall_in_bays.footing.toe": 2.6}, "is too narrow"),
        ("tunnel", {"tunnel.roof.striking": -24}, "tunnel.roof.striking = -24: does not come after casting"),
        ("tunnel", {"tunnel.roof.curing.striking": 500}, "tunnel.roof: has curing.striking"),
        (
            "raft",
            {"raft.lifts[1].curing": {"uncovering": 400}},
            "raft.lifts[1].curing.cover = ",
        ),
        (
            "basement",
            {"basement.curing": {"cover": [[0, 1], [100, 3]]}, "design.curing": 48},
            "has a step at 100 h, but comes off at 48 h",
        ),
        (
            "basement",
            {"basement.pits.sump": {"x": [4, 4.8], "y": [7, 8], "depth": 0.6}},
            "basement.pits.sump: runs into the pit 'lift'",
        ),
        ("basement", {"basement.pits.beside_1": {"x": [1, 2], "y": [1, 2], "depth": 1}}, "has one called 'beside_1'"),
        ("tunnel", {"self_weight": False}, "is, with 'previous_slab' and 'previous_wall_1' and 'previous_roof', free"),
        ("tunnel", {"tunnel.roof.cast": 100}, "tunnel.roof: is cast at 100 h with nothing under it"),
        ("tank", {"tank.wall.cast": [336, 168]}, "casts lift 2 at 168 h with nothing under it"),
        ("tank", {"ground.friction": None, "ground.modulus": 50}, "holds for rectangular slabs only"),
        ("raft", {"raft.lifts[0].cast": 200}, "casts lift 2 at 120 h with nothing under it"),
    ],
)
def test_bad_input(name, changes, expected):
    assert expected in faults(name, changes)


def test_a_sweep_tries_orders_of_pours_and_lists_each_tapered_piece_once(tmp_path):
    wall = {"thickness": 0.5, "top_thickness": 0.3, "bays": [4, 4], "lifts": 2.0, "cast": [0, 0], "crack_joints": [2]}
    bays = POUR | {"footing": {"width": 1.5, "thickness": 0.5}, "wall": wall}
    tables = model(BASE | {"mesh": {"size": 1.0}, "wall_in_bays": bays})
    found = ww.sweep(tables, tmp_path / "orders", vary={"wall_in_bays.wall.cast": "[0,0],[0,48],[48,0]"}).table()
    assert found.macro_crack_index.nunique() == 3
    members = ww.run(tables, tmp_path / "run").summary["members"]
    assert sorted(each["parts"] for each in members) == [["bay_1"], ["bay_1", "bay_2"], ["footing"]]
    members = ww.run(tables, tmp_path / "run", changes={"wall_in_bays.wall.cast": [0, 48]}).summary["members"]
    assert len({each["name"] for each in members}) == len(members) == 4


def test_a_hardened_footing_keeps_the_cables_that_warm_it():
    changes = {"wall_in_bays.footing.cooling": {"spacing": 0.5, "power": 30.0}}
    pipes = ww.expand(ww.load_model("wall-in-bays", changes)).pipes
    assert pipes and all(name.startswith("footing") for name in pipes)
