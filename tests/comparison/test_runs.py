"""Expected differences are those that each test puts into a copy of a run, or into its model."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from support import ww
from ww_bridge import InputError, expand, load_model, open_results
from ww_bridge.comparison.histories import History, common_hours
from ww_bridge.comparison.inputs import different_keys
from ww_bridge.jobs.compare import _different_keys, compare

SERVICE = {"mean": 10.0, "annual_amplitude": 10.0, "daily_amplitude": 5.0, "faces": ["wall.y+"], "year": 720.0}


def add(path, name, column, hour, amount):
    table = pd.read_csv(path)
    table.loc[(table.iloc[:, 1] == name) & (table.time_h == hour), column] += amount
    table.to_csv(path, index=False)


def files(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_a_planted_difference_is_printed_with_where_and_when(base, copy, tmp_path):
    add(copy / "probes.csv", "face", "temperature_C", 30, 0.6)
    before = files(base), files(copy)
    done = ww("compare", base, copy, cwd=tmp_path)
    assert done.returncode == 1
    assert "+0.600 K   BEYOND 0.5 K" in done.stdout
    assert "probe face; 30 h" in done.stdout
    assert "The verdicts agree" in done.stdout
    assert "Warning" not in done.stdout
    assert "<svg" in (tmp_path / "comparison" / "compare.html").read_text(encoding="utf-8")
    assert ww("compare", base, ".", "--temperature", 0.7, cwd=copy).returncode == 0
    assert (files(base), files(copy)) == before


@pytest.mark.parametrize(("share", "passes"), [(0.049, True), (0.051, False)])
def test_stress_is_judged_against_the_peak(base, copy, share, passes):
    folder = open_results(base)
    peak = max(folder.probes().filter(regex="^s.._").abs().max().max(), folder.sections().stress_min_MPa.abs().max())
    add(copy / "sections.csv", "middle", "stress_max_MPa", 3, share * peak)
    (pair,) = compare([base, copy]).pairs
    found = pair.largest("stress")
    assert (found.where, found.when, pair.passed) == ("section middle", "3 h", passes)
    assert found.size == pytest.approx(share * peak)


def test_an_index_is_judged_by_its_maximum(base, copy):
    table = open_results(base).probes().query("probe == 'face'")
    add(copy / "probes.csv", "face", "crack_index", table.time_h[table.crack_index.idxmax()], 0.06)
    assert compare([base, copy]).pairs[0].largest("index").size == pytest.approx(0.06)
    assert not compare([base, copy]).passed
    assert compare([base, copy], index=0.07).passed


def test_three_runs_are_compared_in_all_pairs(base, copy, run):
    other = run("other", {})
    add(copy / "probes.csv", "core", "temperature_C", 5, 0.4)
    add(other / "probes.csv", "core", "temperature_C", 5, -0.4)
    assert [pair.passed for pair in compare([base, copy, other]).pairs] == [True, True, False]


def test_another_mesh_and_other_steps_are_the_same_model(base, run):
    changes = {"mesh.size": 0.05, "time.step": 0.7, "title": "Finer", "backends.reference": {}}
    found = compare([base, run("finer", changes | {"materials.concrete.ground": False})])
    assert (found.passed, found.warnings, found.pairs[0].different_keys) == (True, (), ())
    assert found.pairs[0].largest("temperature").size != 0


def test_different_models_and_verdicts_are_named(base, run):
    changes = {"exposures[0].transfer": 5.01, "materials.concrete.heat.tau": 12.01, "limits.peak_temperature": 30.0}
    done = ww("compare", base, other := run("other", changes), "--out", other.parent / "page")
    assert "materials.concrete.heat.tau, exposures[0].transfer, limits.peak_temperature" in " ".join(
        done.stdout.split()
    )
    assert "The verdicts DIFFER" in done.stdout
    assert "Peak temperature: no limit set" in done.stdout


def test_data_files_count_by_their_content(base, tmp_path):
    models = []
    for name, degrees in (("a.csv", 20), ("b.csv", 20), ("c.csv", 21)):
        (tmp_path / name).write_text(f"time [h],temperature [°C]\n0,20\n48,{degrees}\n", encoding="utf-8")
        models.append(load_model(base / "model.toml", {"climates.air": {"file": str(tmp_path / name)}}))
    assert different_keys(models[0], models[1]) == ()
    assert different_keys(models[0], models[2]) == ("climates.air.file",)


def test_a_generator_is_the_model_that_it_stands_for():
    model = load_model("underpass-15")
    assert _different_keys(model, expand(model), "both", []) == ()


def test_a_lost_model_file_is_said(base, copy):
    (copy / "model.toml").unlink()
    found = compare([base, copy])
    assert found.pairs[0].different_keys is None
    assert "unknown" in found.warnings[0]


def test_what_only_one_run_has_is_left_out_and_named(base, run):
    found = compare([base, run("other", {"probes.face": None, "probes.top": [0.0, 0.1, 0.1], "time.end": 40.0})])
    said = " ".join(found.warnings)
    assert all(text in said for text in ("probe face.", "probe top.", "only up to 40 h", "differ in: time.end."))
    assert found.pairs[0].largest("stress").size == pytest.approx(0, abs=1e-4)


def test_nothing_in_common_is_an_error(base, run, tmp_path):
    other = run("other", {"probes": {"elsewhere": [0.0, 0.0, 0.1]}, "sections": {}})
    done = ww("compare", base, other, cwd=tmp_path)
    assert (done.returncode, "no probe or section in common" in done.stderr) == (2, True)
    assert not (tmp_path / "comparison").exists()


def test_service_cases_are_compared_one_by_one(run):
    one = run("one", {"service": SERVICE | {"cases": ["summer", "winter"]}})
    other = run("other", {"service": SERVICE | {"cases": ["winter"]}})
    add(other / "service-winter" / "probes.csv", "core", "temperature_C", 192, -2.0)
    found = compare([one, other])
    largest = found.pairs[0].largest("temperature")
    assert (largest.where, largest.size) == ("probe core in service case winter", pytest.approx(-2))
    assert any("service case summer" in warning for warning in found.warnings)


@pytest.mark.parametrize("damage", [lambda t: t.iloc[:40], lambda t: t.assign(sxx_MPa=t.sxx_MPa.where(t.time_h != 9))])
def test_a_damaged_table_never_passes(base, copy, damage):
    damage(pd.read_csv(copy / "probes.csv")).to_csv(copy / "probes.csv", index=False)
    with pytest.raises(InputError, match=r"probes\.csv"):
        compare([base, copy])


def test_bad_arguments_are_refused_at_once(base, copy):
    with pytest.raises(InputError) as refused:
        compare([base], base / "page", temperature=float("nan"), stress=-1)
    assert [fault.key for fault in refused.value.faults] == ["--temperature", "--stress", "", "--out"]
    assert "no effect without a log" in ww("compare", base, copy, "--shift", 1).stderr


def test_the_page_escapes_names_and_leaves_its_folder_as_it_was(run, copy):
    hostile = {"title": "<script>x</script>", "probes": {"<script>": [0.0, 0.0, 0.1]}}
    before = files(copy)
    page = compare([run("a", hostile), run("b", hostile)], copy).page
    assert "<script>" not in page.read_text(encoding="utf-8")
    assert all(path.read_bytes() == data for path, data in before.items() if not path.name.startswith("."))


@given(*[st.sets(st.integers(1, 199), max_size=30)] * 2)
def test_hours_are_symmetric_and_hold_all_shared_times(one, other):
    first, second = (History(hours, hours) for hours in (np.array(sorted({0, 200, *s}), float) for s in (one, other)))
    hours = common_hours(first, second)
    assert np.array_equal(hours, common_hours(second, first))
    assert one & other <= set(hours) <= one | other | {0, 200}


def test_long_steps_are_not_interpolated():
    coarse, fine = np.arange(0.0, 25, 6), np.arange(0.0, 25)
    assert np.array_equal(common_hours(History(coarse, coarse), History(fine, fine)), coarse)


def test_runs_that_pause_the_daily_cycle_on_different_days_are_warned_of(run):
    """Without `time.end` a run lasts to its last `time.at`, and its pauses count back from there."""
    cycle = {"climates.air.daily": {"amplitude": 6.0}, "mesh.size": 0.3, "supports[0].fix": ["z"]}
    short, long = (run(f"to_{end}", cycle | {"time": {"at": [end]}}) for end in (700, 800))
    (warning,) = (text for text in compare([short, long]).warnings if "pause the daily cycle of climate 'air'" in text)
    tables = [pd.read_csv(each / "probes.csv").query("probe == 'face'") for each in (short, long)]
    hours = np.arange(200, 720)
    apart = np.abs(np.subtract(*(np.interp(hours, each.time_h, each.temperature_C) for each in tables))) > 0.3
    assert f"from {(hours[apart][0] - 1) // 24 * 24} h on" in warning
    assert not any("pause" in text for text in compare([long, long]).warnings)
