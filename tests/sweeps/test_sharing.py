"""What runs share. The expected values are those of the same run made alone."""

import os
import pickle
from dataclasses import replace
from types import SimpleNamespace

import pytest

from building import YOUNG, box, model, problem
from support import ww
from ww_bridge.plugins import shelf
from ww_bridge.problem.reads import Reads, digest, watched
from ww_bridge.sweeps.order import in_order, kin_of, next_of
from ww_bridge.sweeps.task import SHARED, Packer, run_packed
from ww_bridge_reference.backend import ReferenceBackend

PRISM = {
    "format": 1,
    "time": {"end": 48.0, "step": 8.0},
    "mesh": {"size": 0.2},
    "materials": {"c": YOUNG | {"creep": {"law": "double-power", "phi": 1.0, "m": 0.2, "n": 0.2}}},
    "parts": {"prism": box([0, 0.4], [0, 0.2], [0, 0.2], cast=0.0)},
    "symmetry": {"x": 0.0, "y": 0.0},
    "climates": {"air": {"mean": 10.0}},
    "exposures": [{"faces": ["prism.z+", "prism.y+"], "climate": "air", "transfer": 10.0}],
    "supports": [{"faces": ["prism.x+"], "fix": ["x"]}, {"faces": ["prism.z-"], "bedding": 100.0}],
}


def run(folder=None, tables=PRISM, **changes):
    """What it shared, and its summary."""
    task = Packer("reference").pack(model(tables, **changes))
    found = run_packed(task.text, task.data, task.backend, shelf=folder and str(folder))
    assert isinstance(found, dict), found
    return found.pop(SHARED), found


@pytest.fixture(scope="module")
def stocked(tmp_path_factory):
    folder = tmp_path_factory.mktemp("shelf")
    assert run(folder) == run()
    return folder


@pytest.mark.parametrize(
    ("key", "value", "shared"),
    [
        ("materials.c.tensile_strength", 2.0, "solution"),
        ("limits.macro_crack_index", 0.2, "solution"),
        ("probes.core", [0.1, 0.1, 0.1], "solution"),
        ("stripping.strength", 12.0, "solution"),
        ("materials.c.e_modulus", 25000.0, "heat"),
        ("materials.c.creep.phi", 2.0, "heat"),
        ("materials.c.hardening.a", 4.0, "heat"),
        ("materials.c.shrinkage", {"law": "hydration", "final": 5e-5}, "heat"),
        ("supports[1].bedding", 10.0, "heat"),
        ("supports[0].fix", ["z"], "heat"),
        ("materials.c.heat.tau", 12.0, None),
        ("materials.c.fresh_conductivity", 3.0, None),
        ("climates.air.offset", 1.0, None),
        ("climates.air.daily", {"amplitude": 5.0, "pauses": [[8.0, 24.0]]}, None),
        ("parts.prism.temperature", 21.0, None),
        ("time.at", [3.0], None),
        ("parts.prism.box.x", [0, 0.39], None),
    ],
)
def test_a_shared_result_is_the_unshared_one(stocked, key, value, shared):
    assert run(stocked, **{key: value}) == (shared, run(**{key: value})[1])


def test_heat_with_spare_nodes_is_shared_too(tmp_path, monkeypatch):
    monkeypatch.setattr("ww_bridge_reference.heat._FEW", 0)
    automatic = PRISM | {"mesh": {"refine": 0.5}}
    run(tmp_path, automatic)
    assert run(tmp_path, automatic, materials__c__e_modulus=25000.0)[0] == "heat"


def test_a_mechanical_key_that_moves_the_steps_shares_nothing(tmp_path):
    # With self-weight, a relaxation factor adds a short first step.
    plain = {"materials__c__creep": None, "sections__middle": {"parts": ["prism"], "x": 0.0}}
    run(tmp_path, **plain)
    relaxed = plain | {"sections__middle__relaxation": 0.8}
    assert run(tmp_path, **relaxed) == (None, run(**relaxed)[1])


def test_a_run_without_an_end_finds_its_own(tmp_path):
    # The weaker the concrete, the longer its slow shrinkage matters.
    slow = {"heat__tau": 60.0, "heat__total": 5e3, "creep": None, "shrinkage": {"law": "hydration", "final": 1e-4}}
    changes = {f"materials__c__{key}": value for key, value in slow.items()}
    changes |= {"time": {"step": 24.0}, "climates__air__mean": 20.0}
    runs = {each: run(tmp_path, **changes, materials__c__tensile_strength=each) for each in (10.0, 90.0, 3.0)}
    assert [found for _, found in runs.values()] == [run(**changes, materials__c__tensile_strength=s)[1] for s in runs]
    assert [shared for shared, _ in runs.values()] == [None, "solution", None]
    assert runs[90][1]["end_h"] < runs[10][1]["end_h"] < runs[3][1]["end_h"]


def test_weather_files_and_service_cases_are_shared_too(tmp_path):
    (air := tmp_path / "air.csv").write_text("time [h],air temperature [°C]\n0,10\n24,14\n48,8\n", encoding="utf-8")
    service = {"mean": 10.0, "annual_amplitude": 9.0, "daily_amplitude": 0.0, "cases": ["winter"]}
    both = {"climates__air": {"file": str(air)}, "service": service | {"faces": ["prism.z+"]}}
    run(tmp_path / "shelf", **both)
    for key, value, shared in (("tensile_strength", 2.0, "solution"), ("e_modulus", 2e4, "heat")):
        changes = both | {f"materials__c__{key}": value}
        assert run(tmp_path / "shelf", **changes) == (shared, run(**changes)[1])
    air.write_text(air.read_text(encoding="utf-8").replace("14", "15"), encoding="utf-8")
    assert run(tmp_path / "shelf", **both) == (None, run(**both)[1])


def test_a_solver_that_reads_the_strength_is_run_for_each(tmp_path, monkeypatch):
    seen, solve = [], ReferenceBackend.run

    def cracking(self, problem, *others):
        seen.append(problem.parts[0].material.tensile_strength)
        solve(self, problem, *others)

    monkeypatch.setattr(ReferenceBackend, "run", cracking)
    assert [run(tmp_path, materials__c__tensile_strength=each)[0] for each in (2, 3, 2)] == [None, "heat", "solution"]
    assert seen == [2, 3]


def test_what_a_backend_learns_in_writing_its_input_is_told_in_every_run(tmp_path, monkeypatch):
    written = []
    monkeypatch.setattr(ReferenceBackend, "write", lambda _, problem, folder: written.append(problem))
    monkeypatch.setattr(ReferenceBackend, "warnings", lambda _, problem: ["Rounded."] * (problem in written))
    runs = [run(tmp_path, materials__c__tensile_strength=each) for each in (2, 3)]
    assert [(shared, "Rounded." in found["warnings"]) for shared, found in runs] == [(None, True), ("solution", True)]


def forked(_):
    if (child := os.fork()) == 0:
        os._exit(0)
    os.waitpid(child, 0)


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
@pytest.mark.parametrize(
    "read",
    [
        lambda seen: seen.model.model_dump(),
        lambda seen: seen.model.to_tables(),
        lambda seen: seen.parts[0].material.model_copy(),
        lambda seen: vars(seen.parts[0]),
        lambda seen: replace(seen, warnings=()).is_judged,
        lambda seen: seen.parts[0].material.strength(24.0),
        lambda seen: hash(seen.parts[0].material),
        lambda seen: pickle.dumps(seen.parts),
        pytest.param(forked, marks=pytest.mark.skipif(not hasattr(os, "fork"), reason="no fork here")),
    ],
)
def test_no_way_of_reading_goes_unseen(read):
    first, second, reads = problem(PRISM), problem(PRISM, materials__c__tensile_strength=2.0), Reads()
    read(watched(first, (reads,)))
    routes = reads.routes - {("fingerprint",)}
    assert digest(first, routes) != digest(second, routes)


def test_a_full_shelf_only_costs_time(tmp_path, monkeypatch):
    monkeypatch.setattr(shelf, "_MOST_BYTES", 0)
    assert run(tmp_path) == run(tmp_path) == run()
    assert not list(tmp_path.iterdir())


def test_kin_follow_each_other_and_do_not_start_together():
    def task(heat, modulus, strength):
        changes = {"heat__tau": heat, "e_modulus": modulus, "tensile_strength": strength}
        made = model(PRISM, **{f"materials__c__{key}": value for key, value in changes.items()})
        return SimpleNamespace(kin=kin_of(made), values=(heat, modulus, strength))

    tasks = in_order([task(h, m, s) for s in (2, 3) for m in (2e4, 3e4) for h in (10, 20)])
    assert [each.values for each in tasks] == sorted(each.values for each in tasks)
    first, *rest = tasks
    assert [next_of(rest[:count], [first], ()) for count in (1, 3, 7)] == [None, 1, 3]
    assert next_of(rest, [first], first.kin) == 0


def test_the_command_shares_between_its_workers(bar, tmp_path):
    said = ww("sweep", bar, "--out", tmp_path, "--vary", "strength=1,2,3", "--vary", "weather=0,1", "--workers", 2)
    assert "6 solved, 0 reused, 0 failed" in said.stdout
    assert "4 took the whole solution" in said.stdout


def test_pipes_share_their_heat_only_if_they_are_the_same(tmp_path):
    cooled = {"time__end": 24.0, "parts__prism__cooling": {"spacing": 0.2, "during": [0.0, 24.0]}}
    run(tmp_path, **cooled)
    assert run(tmp_path, **cooled, materials__c__e_modulus=25000.0)[0] == "heat"
    for key, value in {"flow": 1.0, "inlet": 5.0, "during": [0.0, 16.0]}.items():
        assert run(tmp_path, **cooled, **{f"parts__prism__cooling__{key}": value})[0] is None
