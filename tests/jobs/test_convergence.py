"""`ww run --check-convergence`."""

import json

import pytest

import ww_bridge as ww
from building import YOUNG, box, model
from support import ww as command
from ww_bridge.errors import SolverError
from ww_bridge.jobs.provenance import plain_as_run

PLATE = {
    "self_weight": False,
    "time": {"end": 240.0, "step": 8.0},
    "mesh": {"size": 0.25},
    "materials": {"c": YOUNG},
    "parts": {"plate": box((0, 0.1), (0, 0.1), (0, 0.5), cast=0.0, temperature=20.0)},
    "symmetry": {"x": 0.0, "y": 0.0, "z": 0.0},
    "climates": {"air": {"mean": 20.0}},
    "exposures": [{"faces": ["plate.z+"], "climate": "air", "transfer": 10.0}],
}


def checked(folder, **changes):
    return ww.run(model(PLATE, **changes), folder, check_convergence=True).summary


@pytest.fixture(scope="module")
def coarse(tmp_path_factory):
    return checked(tmp_path_factory.mktemp("coarse"))


def test_the_error_covers_the_way_to_a_much_finer_run(coarse, tmp_path):
    fine = ww.run(model(PLATE, mesh__size=0.0125, time__step=1.0), tmp_path).summary
    assert (coarse["convergence"]["finer"], coarse["convergence"]["steps"]) == (True, 2 * coarse["steps"])
    assert fine["convergence"] is None
    for key in ("peak_temperature", "temperature_difference", "crack_index"):
        verdict = coarse["verdicts"][key]
        off = abs(fine["verdicts"][key]["value"] - verdict["value"])
        assert off < verdict["error"] < 4 * off
        assert fine["verdicts"][key]["error"] is None


@pytest.mark.parametrize(("errors", "outcome"), [(1.1, "met"), (0.9, "too close to call"), (-0.9, "EXCEEDED")])
def test_a_verdict_that_the_error_could_turn_is_not_green(coarse, tmp_path, errors, outcome):
    verdict = coarse["verdicts"]["peak_temperature"]
    found = checked(tmp_path, limits={"peak_temperature": verdict["value"] + errors * verdict["error"]})
    assert found["verdicts"]["peak_temperature"]["outcome"] == outcome
    assert any("error of" in warning for warning in found["warnings"]) == (outcome != "met")


def test_at_the_limit_of_fineness_the_second_run_is_coarser(tmp_path):
    found = checked(tmp_path, time={"end": 48.0, "step": 24.0, "refine": 16}, mesh__size=0.1)
    assert (found["convergence"]["finer"], found["convergence"]["steps"]) == (False, 16)


def test_a_second_run_that_fails_loses_no_results_and_is_not_passed_over(tmp_path, monkeypatch):
    def fail(*_, **__):
        raise SolverError("No licence.")

    monkeypatch.setattr("ww_bridge.jobs.solving.solve_and_assess", fail)
    found = checked(tmp_path)
    assert (found["convergence"], found["all_clear"]) == (None, False)
    assert any("convergence check has failed" in text and "No licence." in text for text in found["warnings"])


def test_the_command_states_the_error_everywhere(tmp_path):
    (path := tmp_path / "plate.toml").write_text(ww.model_text(model(PLATE)), encoding="utf-8")
    done = command("run", path, "--out", tmp_path / "out", "--check-convergence")
    error = json.loads((tmp_path / "out/summary.json").read_bytes())["verdicts"]["crack_index"]["error"]
    assert f"± {error:.3f}" in done.stdout
    assert f">{error:.3f}<" in (tmp_path / "out/report.html").read_text(encoding="utf-8")
    assert not (tmp_path / "out/convergence").exists()


def test_a_run_whose_daily_cycle_pauses_is_repeated_alike_and_known_again(tmp_path):
    open_ended = {"time": {"at": [720.0], "refine": 0.25}, "climates__air__daily": {"amplitude": 5.0}}
    found = checked(tmp_path, **open_ended)
    assert [text for text in found["warnings"] if "acts on some days only" in text]
    assert found["convergence"]["steps"] == pytest.approx(2 * found["steps"], rel=0.1)
    plain = plain_as_run(tmp_path, ww.load_model(tmp_path / "model.toml"), found["input_hash"], found["end_h"])
    assert plain.climates["air"].daily.pauses


@pytest.mark.parametrize(
    ("key", "near", "clear"),
    [
        ("peak_temperature", lambda value: value + 0.4, lambda value: value + 0.6),
        ("temperature_difference", lambda value: value + 0.4, lambda value: value + 0.6),
        ("crack_index", lambda value: value / 0.91, lambda value: value / 0.89),
    ],
)
def test_near_its_limit_a_figure_on_the_automatic_mesh_asks_for_the_check(tmp_path, key, near, clear):
    cooled = PLATE | {"mesh": {}, "time": {"end": 960.0}}

    def asks(limit, **options):
        found = ww.run(model(cooled, limits={key: limit}), tmp_path, **options).summary
        return any("that much too low" in text for text in found["verdicts"][key]["reservations"])

    value = ww.run(model(cooled), tmp_path).summary["verdicts"][key]["value"]
    assert [asks(near(value)), asks(clear(value)), asks(near(value), check_convergence=True)] == [True, False, False]
