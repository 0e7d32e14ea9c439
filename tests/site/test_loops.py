"""Loops from a spacing, bad input, and pipes in the commands."""

import json
import re

import numpy as np
import pytest

import ww_bridge
from building import YOUNG, box, faults, model, problem
from piping import block, pipe
from support import ww
from ww_bridge import InputError, hand_design, load_model
from ww_bridge.jobs.load import expand
from ww_bridge.jobs.study import prepare
from ww_bridge.problem.resolve import resolve
from ww_bridge.text_files.toml_writer import to_toml

PLAIN = block(a=pipe([0, 0.5, 0.5], [1, 0.5, 0.5], during=[0.0, 48.0]))
COOLED = {
    "format": 1,
    "time": {"end": 96.0, "step": 8.0},
    "materials": {"c": YOUNG},
    "climates": {"air": {"mean": 15.0}},
    "parts": {"slab": box([0, 4], [0, 2], [0, 1], cast=8.0, curing={}, cooling={"spacing": 1.0, "during": [0, 48]})},
    "symmetry": {"x": 0.0, "y": 0.0},
    "supports": [{"faces": ["slab.z-"], "bedding": 50.0}],
}


def paths(tables, **changes):
    return [np.array(each.path) for each in expand(model(tables, **changes)).pipes.values()]


def test_a_spacing_gives_a_serpentine_whose_hours_count_from_the_casting():
    (loop,) = expand(model(COOLED)).pipes.values()
    assert loop.path == ((0.5, 0.5, 0.5), (3.5, 0.5, 0.5), (3.5, 1.5, 0.5), (0.5, 1.5, 0.5))
    assert loop.during == (8, 56)


def test_loops_keep_to_their_length():
    found = paths(
        COOLED, parts__slab__box__y=[0, 3.9], parts__slab__cooling__length=8.0, parts__slab__cooling__layers=2
    )
    assert [(each[0].tolist(), len(each)) for each in found] == [
        ([0.5, y, z], 4) for z in (0.25, 0.75) for y in (0.5, 2.5)
    ]


@pytest.mark.parametrize("seed", range(8))
def test_loops_lie_in_the_concrete_and_fill_it(seed):
    rng = np.random.default_rng(seed)
    x, y, z, spacing = (round(rng.uniform(*each), 2) for each in ((5, 7), (3, 4.5), (0.4, 1.2), (0.5, 0.9)))
    shape = (
        {"taper": {"z+": {"x": [0, x], "add": [0.2, -0.1]}}}
        if seed % 2
        else {"openings": {"o": {"x": [2, 3], "y": [1, 2]}}}
    )
    part = box([0, x], [0, y], [0, z], cast=0.0, cooling={"spacing": spacing, "along": "x"}, **shape)
    posed = problem(
        PLAIN, pipes=None, parts={"block": part}, mesh__size=1.0, symmetry={"y": 0.0} if seed % 4 < 2 else {}
    )
    layers = len({each.stated.path[0][2] for each in posed.pipes})
    length = sum(each.pieces.lengths.sum() for each in posed.pipes)
    # Each row is as long as the part, less the opening; each loop lacks half a spacing at both its ends.
    at = np.unique([point[1] for each in posed.pipes for point in each.stated.path])
    assert np.diff(at) == pytest.approx([spacing] * (round(y / spacing) - 1))
    rows = len(at) * x - (seed % 2 == 0) * 1.132 * np.sum(np.abs(at - 1.5) < 0.566)  # with 66 mm of clearance
    assert length == pytest.approx(layers * rows - spacing * len(posed.pipes))
    assert next(each.spacing for each in posed.pipes if len(each.stated.path) > 2) == pytest.approx(spacing)


def test_the_automatic_mesh_has_four_cells_to_a_spacing_and_a_coarser_one_is_named():
    posed = problem(COOLED, parts__slab__box={"x": [0, 12], "y": [0, 8], "z": [0, 1]}, time__step=None)
    assert [np.diff(np.unique(posed.mesh.nodes[:, n])).max() < 0.2501 for n in range(3)] == [False, True, True]
    assert not any("too wide" in text for text in posed.warnings)
    assert any("Cells at pipes are too wide (0.5 m" in text for text in problem(COOLED, mesh={"size": 0.5}).warnings)


def test_a_generator_cools_every_lift_and_a_lift_may_differ():
    changes = {
        "raft.cooling": {"spacing": 1.0, "inlet": 8.0, "during": [0, 72]},
        "raft.lifts[1].cooling": {"spacing": 0.75},
    }
    plain = expand(load_model("raft", changes))
    assert (plain.symmetry.x, plain.symmetry.y) == (0, 0)
    assert {(each.path[0][2], each.inlet, each.during) for each in plain.pipes.values()} == {
        (-2.25, 8, (0, 72)),
        (-1.125, 8, (120, 192)),
        (-0.375, 8, (120, 192)),
    }


def test_a_path_of_ones_own_keeps_a_generator_from_halving():
    assert not expand(load_model("raft", {"pipes.a": pipe([-5, 1, -2], [5, 1, -2])})).symmetry.by_key()


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        ("tank", {"tank.cooling": {"spacing": 0.8}}),
        ("tunnel", {"tunnel.cooling": {"spacing": 0.8}, "tunnel.length": np.inf, "tunnel.restraint": "held"}),
        ("wall-in-bays", {"wall_in_bays.wall.cooling": {"spacing": 0.5, "power": 30.0}}),
    ],
)
def test_rings_endless_members_and_tapered_walls_take_loops(name, changes):
    posed = prepare(name, changes | {"mesh.size": 1.0, "time.end": 1000.0, "time.step": 100.0}).hardening
    assert posed.pipes
    assert all(each.steps for each in posed.pipes)


@pytest.mark.filterwarnings("error")
def test_upright_runs_in_a_tank_leave_its_thicknesses_alone():
    # They ask for narrow cells around the axis, among which a chord along a plane of symmetry must still end.
    changes = {"tank.wall.cooling": {"spacing": 0.8, "along": "z"}, "mesh.surface": 0.4}
    posed = resolve(expand(load_model("tank", changes)))
    assert [part.thickness for part in posed.parts[1:]] == [0.5, 0.4, 0.4]  # as the model states them


def test_hand_design_says_that_it_leaves_them_out():
    def says(changes):
        return any("leave out cooling pipes" in text for text in hand_design("raft", changes=changes).warnings)

    assert says({"raft.lifts[0].cooling": {"spacing": 1.0}})
    assert not says({})


def test_no_pipe_runs_in_the_settling_or_in_service():
    service = {"mean": 10.0, "annual_amplitude": 10.0, "daily_amplitude": 5.0}
    study = prepare(model(COOLED, mesh={"size": 1.0}, service=service, parts__slab__cooling__during=None))
    assert study.hardening.pipes[0].steps.stop == study.hardening.hardening.steps < study.hardening.steps
    assert [each.pipes for each in study.service.values()] == [(), (), ()]
    assert any("off from then on" in text for text in study.hardening.warnings)


@pytest.mark.parametrize(
    ("changes", "text"),
    [
        (
            {"pipes.a.path": [[0, 0.5, 0.5], [1.5, 0.5, 0.5]]},
            "a.path: lies outside the concrete from [1, 0.5, 0.5] to [1.5,",
        ),
        ({"pipes.a.path": [[0, 5, 0.5], [1, 5, 0.5]]}, "a.path: lies outside the concrete from [0, 5, 0.5]"),
        ({"parts.block.openings.o": {"x": [0.4, 0.6], "y": [0.3, 1]}}, "from [0.4, 0.5, 0.5] to [0.6, 0.5, 0.5]"),
        ({"pipes.a.path": [[0, 0.5, 0.99], [1, 0.5, 0.99]]}, "it has no cover"),
        ({"parts.block.cast": 12.0}, "pipes.a.during = [0.0, 48.0]: begins before its concrete is there"),
        ({"symmetry.x": 0.0, "pipes.a.path": [[-1, 0.5, 0.5], [1, 0.5, 0.5]]}, "crosses the plane symmetry.x"),
        ({"symmetry.y": 0.0, "pipes.a.path": [[0, 0, 0.5], [0.5, 0, 0.5], [0.5, 1, 0.5]]}, "lies partly in the plane"),
        ({"symmetry.y": 0.0, "pipes.a.path": [[0, 0.01, 0.5], [1, 0.01, 0.5]]}, "runs into its own mirror image"),
        (
            {"symmetry.endless": {"x": [0, 1], "restraint": "held"}, "pipes.a.path": [[0, 0.5, 0.5], [1, 0.6, 0.5]]},
            "is not the same all along",
        ),
        ({"pipes.a.path": [[0, 0.5, 0.5], [0, 0.5, 0.5]]}, "within 1 mm of the one before"),
        ({"pipes.a.path": [[0, 0.4, 0.4], [0.9, 0.4, 0.4], [0.2, 0.4, 0.4]]}, "a.path: runs within itself"),
        ({"pipes.b": pipe([1, 0.5, 0.5], [0, 0.5, 0.5])}, "pipes.b.path: runs within pipes.a"),
        ({"pipes.a.diameter": 32.0}, "Give it in m, not in mm"),
        ({"pipes.a.wall": 0.016}, "leaves no bore"),
        ({"pipes.a.flow": None}, "pipes.a.flow: is missing"),
        ({"pipes.a.power": 30.0}, "does not go with power"),
        ({"pipes.a.inlet": "river"}, "pipes.a.inlet = 'river': is not defined"),
        ({"pipes.a.during": [48, 0]}, "does not ascend"),
        ({"parts.block.cooling": {"spacing": 1.0, "along": "r"}}, "is no axis of this part"),
    ],
)
def test_bad_input_is_named(changes, text):
    with pytest.raises(InputError) as raised:
        prepare(model(PLAIN), changes)
    assert text in str(raised.value)


def test_a_pipe_in_the_soil_is_outside_the_concrete():
    soil = {"materials.soil": {"conductivity": 1.5, "heat_capacity": 2000.0}}
    soil |= {"parts.soil": box([0, 1], [0, 1], [-1, 0], "soil"), "pipes.a.path": [[0.5, 0.5, 1], [0.5, 0.5, -0.5]]}
    assert "outside the concrete from [0.5, 0.5, 0] to [0.5, 0.5, -0.5]" in faults(PLAIN, soil)


def test_laminar_flow_is_a_warning():
    # At 20 °C, Re = 4·Q/(π·d·ν) = 755 for each l/min.
    assert any(
        "laminar, and takes up little heat (Re = 1510)" in t for t in problem(PLAIN, pipes__a__flow=2.0).warnings
    )
    assert not any("laminar" in text for text in problem(PLAIN).warnings)


def test_pipes_may_cross_or_lie_side_by_side_and_a_flow_in_litres_an_hour_is_doubted():
    others = {
        "pipes__b": pipe([0.5, 0, 0.5], [0.5, 1, 0.5]),
        "pipes__c": pipe([0, 0.54, 0.5], [1, 0.54, 0.5], flow=900),
    }
    (warning,) = (text for text in problem(PLAIN, **others).warnings if "m/s" in text)
    assert warning.startswith("pipes.c: The water runs at 24 m/s")  # 0.015 m³/s through 6.16 cm²


@pytest.mark.parametrize("backend", ["code-aster", "oofem", "sofistik"])
def test_other_backends_refuse_them_by_name(backend):
    with pytest.raises(InputError, match=f"pipes.a: backend '{backend}' does not support cooling pipes"):
        prepare(model(PLAIN), backend=backend)


def test_a_run_and_its_pictures_show_them(tmp_path):
    (tmp_path / "m.toml").write_text(to_toml(COOLED | {"mesh": {"size": 0.5}}), encoding="utf-8")
    done = ww("run", "m.toml", "--out", "out", cwd=tmp_path)
    found = json.loads((tmp_path / "out/summary.json").read_text(encoding="utf-8"))["pipes"]
    assert found["chiller_power_kW"] == pytest.approx(4 * 4.19 / 4 * (found["outlet_C"] - 10))
    for text in (done.stdout, (tmp_path / "out/report.html").read_text(encoding="utf-8")):
        assert f"{found['chiller_power_kW']:.1f} kW" in text
        assert "That local stress is not checked" in " ".join(text.split())
    assert len((tmp_path / "out/pipes.csv").read_text(encoding="utf-8").splitlines()) == 1 + 6
    ww("show", "m.toml", "--out", "seen", cwd=tmp_path)
    assert (tmp_path / "seen/model.html").read_text(encoding="utf-8").count('fill="#0b62a4"') == 4 + 1


def test_the_report_tells_the_site_what_water_to_supply(tmp_path):
    """The defaults of docs/pipes.md: 10 °C, 15 l/min, Ø32 mm."""
    page = (ww_bridge.run(model(COOLED | {"mesh": {"size": 0.5}}), tmp_path / "out").path / "report.html").read_text(
        "utf-8"
    )
    row = page.split("Water at the inlet")[1].split("</tr>")[1]
    assert re.findall(r'"number">([^<]*)', row) == ["10", "15", "32"]
