"""`ww design` as a user runs it, its sheet, and the comparison with a run."""

import html
import json
import subprocess
import sys
from pathlib import Path

import pytest

from design.helpers import run_folder
from support import ww
from ww_bridge.errors import InputError
from ww_bridge.jobs.design import hand_design

WALL = Path(__file__).parent / "samples/wall.toml"


def test_the_comparison_in_the_terminal():
    done = ww("design", "underpass-15")
    assert done.returncode == 0
    row = next(line for line in done.stdout.splitlines() if line.startswith("Wall top"))
    assert [cell for cell in row.split() if cell.endswith(":")][:3] == ["15.39:", "3.11:", "38.90:"]
    assert "friction: does not apply" in done.stdout
    assert "Least steel: oebv-analytical" in done.stdout


def test_json_is_strict_and_unrounded_and_is_what_the_folder_gets(tmp_path):
    done = ww("design", "underpass-15", "--method", "baw", "--json", "--set", "trough.length=inf", "--out", tmp_path)
    found = json.loads(done.stdout, parse_constant=pytest.fail)
    assert found == json.loads((tmp_path / "design.json").read_text(encoding="utf-8"))
    assert found["inputs"]["L_x"]["value"] is None
    step = found["methods"]["baw"]["steps"]["wall"]["k_0_wall"]
    assert step["value"] == 0.7 - 0.2 / 0.8**0.3
    assert (step["numbers"], step["source"]) == ("0.7 − 0.2 / 0.8^{0.3}", "Gasser 2019, 8.37")


def test_a_method_outside_its_range_is_bad_input(tmp_path):
    done = ww("design", "underpass-30", "--method", "oebv-analytical", "--out", tmp_path / "sheet")
    assert (done.returncode, done.stdout) == (2, "")
    assert "underpass-30.toml: trough.length: oebv-analytical does not apply. Joint spacing: 30 m" in done.stderr
    assert not (tmp_path / "sheet").exists()


def test_unknown_options_are_refused():
    with pytest.raises(InputError, match="Did you mean 'oebv-classic'"):
        hand_design("underpass-15", method="obv-classic")
    with pytest.raises(InputError, match="Use en or de"):
        hand_design("underpass-15", language="fr")


def test_nothing_heavy_is_imported(tmp_path):
    code = (
        "import sys, ww_bridge.design.plugin, ww_bridge.design.minimum; assert 'numpy' not in sys.modules\n"
        "from ww_bridge.jobs.design import hand_design; hand_design('underpass-15', sys.argv[1])\n"
        "assert not {'pandas', 'scipy'} & sys.modules.keys()"
    )
    subprocess.run([sys.executable, "-c", code, tmp_path], check=True)


@pytest.mark.parametrize(
    ("language", "expected", "absent"),
    [
        ("en", ["= 1 − 1 / (0.9 + 1)<sup>4</sup>", "Gasser 2019, table 2.6", "Longest joint spacing"], "Wand"),
        ("de", ["= 1 − 1 / (0,9 + 1)<sup>4</sup>", "Gasser 2019, Tab. 2.6", "Größter Fugenabstand"], "checked"),
    ],
)
def test_the_sheet(tmp_path, language, expected, absent):
    found = hand_design(WALL, tmp_path, language=language)
    page = (tmp_path / "design.html").read_text(encoding="utf-8")
    assert all(text in page for text in [*expected, f'<html lang="{language}">', "<svg", "Wall &lt;b&gt;one"])
    assert absent not in page
    assert "<b>one" not in page
    steps = [s for result in found.methods.values() for each in result.sections.values() for s in each.steps.values()]
    assert page.count('<td class="label">') == len(steps)
    labels = html.unescape(page).replace("<sub>", "_").replace("</sub>", "")
    assert all(step.label.to(language) in labels for step in steps)


def test_a_sound_run_allows_minimum_steel_where_the_analytical_method_does_not(tmp_path):
    folder = run_folder(tmp_path, "underpass-30", service={"winter": {}}, warnings=["Mind the gap."])
    found = hand_design("underpass-30", folder, results=folder)
    simulation = found.methods["simulation"]
    assert (found.cheapest, list(found.warnings)) == ("simulation", [])
    assert {round(layer.required, 2) for layer in simulation.layers} == {6.99, 3.11}  # Gasser 7.1 and 7.2
    assert "Mind the gap." in simulation.notes[0].en
    assert {path.name for path in folder.glob("[!.]*")} == {"summary.json", "model.toml", "design.html", "design.json"}


@pytest.mark.parametrize(("service", "tone"), [({"winter": {}}, "good"), ({}, "warning")])
def test_minimum_steel_is_green_on_tested_concrete_with_service_and_all_conditions_met(tmp_path, service, tone):
    changes = {"assumed": {}, "trough.width": 15.0}
    folder = run_folder(tmp_path, changes=changes, service=service)
    found = hand_design("underpass-15", folder, method="oebv-classic", results=folder, changes=changes)
    assert (found.cheapest, len(found.reservations)) == ("simulation", tone == "warning")
    assert f'<div class="banner {tone}">Least steel' in (folder / "design.html").read_text(encoding="utf-8")


def test_macro_cracks_in_the_run_overrule_minimum_steel(tmp_path):
    found = hand_design("underpass-15", results=run_folder(tmp_path, macro_cracks=True, macro_crack_index=1.2))
    assert "minimum steel is not enough" in found.warnings[0].en
    assert (found.cheapest, found.methods["simulation"].layers) == ("oebv-classic", ())
    assert (found.methods["oebv-analytical"].layers, found.joint_spacing) == ((), None)


def test_the_runs_peak_temperature_is_checked_for_each_member(tmp_path):
    parts = {"slab": {"peak_temperature_C": 50.0}, "wall": {"peak_temperature_C": 44.0}}
    found = hand_design("underpass-15", results=run_folder(tmp_path, peak_temperature_C=50.0, parts=parts))
    for name in ("oebv-classic", "oebv-analytical", "simulation"):
        assert [each.text.en for each in found.methods[name].unmet] == [
            "Peak temperature of the slab: 50 °C, at most 45 °C"
        ]
    assert found.cheapest == "baw"
    assert found.verdict.en.endswith("Conditions not checked: 1.")


def test_a_run_that_ends_warm_can_break_the_limit_on_temperature_but_not_meet_it(tmp_path):
    parts = {"slab": {"peak_temperature_C": 50.0}, "wall": {"peak_temperature_C": 30.0}}
    classic = hand_design("underpass-15", results=run_folder(tmp_path, cooled=False, parts=parts)).methods[
        "oebv-classic"
    ]
    assert [each.met for each in classic.conditions if each.key == "design.peak_temperature"] == [False, None]


def test_a_wide_slab_needs_late_restraint_as_a_long_one_does(tmp_path):
    changes = {"slab.length": 12.0, "slab.width": 24.0}
    found = hand_design("slab-on-sand", results=run_folder(tmp_path, "slab-on-sand", changes), changes=changes)
    assert "slab.service" in [each.key for each in found.methods["simulation"].unmet]


@pytest.mark.parametrize(
    ("changes", "summary", "reason"),
    [
        ({}, {}, "must include late restraint"),
        ({}, {"cooled": False}, "before the concrete has cooled"),
        ({"trough.slab_cast": None}, {}, "was not simulated"),
        ({}, {"macro_cracks": None, "macro_crack_index": None}, "has no section"),
    ],
)
def test_a_run_that_proves_too_little_is_not_chosen(tmp_path, changes, summary, reason):
    service = {} if "late" in reason else {"winter": {}}
    found = hand_design(
        "underpass-30", results=run_folder(tmp_path, "underpass-30", changes, service=service, **summary)
    )
    simulation = found.methods["simulation"]
    assert reason in " ".join([simulation.outcome.verdict.en, *(each.text.en for each in simulation.unmet)])
    assert found.cheapest == "oebv-classic"


@pytest.mark.parametrize(
    ("key", "value"), [("trough.wall_thickness", 0.9), ("materials.c25.heat", {"law": "exponential"})]
)
def test_a_run_of_another_model_is_warned_of_and_decides_nothing(tmp_path, key, value):
    value = value | {"total": 9e4, "tau": 20.0, "beta": 1.0} if isinstance(value, dict) else value
    folder = run_folder(tmp_path, changes={key: value}, peak_temperature_C=60.0, macro_cracks=True)
    found = hand_design("underpass-15", results=folder)
    assert [warning.en for warning in found.warnings] == [
        f"The simulation is of another model, which differs in {key}."
    ]
    assert found.cheapest == "oebv-analytical"


def test_a_folder_that_is_no_run(tmp_path):
    with pytest.raises(InputError, match=r"no summary\.json"):
        hand_design("underpass-15", results=tmp_path)
    with pytest.raises(InputError, match="not the results folder of a simulation"):
        hand_design("underpass-15", results=run_folder(tmp_path, macro_crack_index="high"))
