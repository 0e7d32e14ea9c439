"""Models that release 0.1.0 passed, or judged wrongly.

Each right value is that release's own when it is asked properly, as the docstring says; or it follows from statics.
"""

import re
from pathlib import Path

import pytest

import ww_bridge as ww
from support import ww as command
from ww_bridge.checks.summary import summary
from ww_bridge.jobs.assess import assess_in_scratch
from ww_bridge.jobs.steel import minimum_steel_of
from ww_bridge.jobs.study import prepare

SAMPLES = Path(__file__).parent / "samples"
SET = {"materials.c.hardening.setting": 21.3}


def judged(name, changes=None):
    return summary(assess_in_scratch(prepare(SAMPLES / f"{name}.toml", changes)), "reference")


def steel(name, changes=None):
    parts = minimum_steel_of(prepare(SAMPLES / f"{name}.toml", changes).hardening)["parts"]
    return [part["steel_cm2_per_m"] for part in parts.values()]


def test_with_a_design_the_minimum_steel_assumes_the_bars_of_its_zones():
    """4.66 cm²/m at 550 MPa, by Gasser's 6.1."""
    assert steel("two-parts", {"design.cover": 0.04}) == pytest.approx([4.66 * 550 / 500] * 2, abs=0.01)


def test_the_foot_of_a_tall_ring_is_found():
    """A hoop section from z = 0.5 to 1.5 gives 1.15."""
    found = judged("tank-wall")
    assert found["macro_crack_index"] >= 1.15 and found["macro_cracks"] is True
    assert found["macro_crack_index_at"]["position_m"][2] < 1.5


def test_the_slab_under_the_wall_is_found():
    """A strip from y = 4 to 5 gives 0.66, where the generated sections keep their 0.44."""
    found = judged("trough")
    (slab,) = (each for each in found["search"] if each["parts"] == ["slab"])
    assert found["macro_crack_index"] >= slab["macro_crack_index"] >= 0.66
    assert max(slab["from_m"][1], slab["to_m"][1]) > 4
    assert max(found["sections"][name]["macro_crack_index"] for name in ("slab_x", "slab_y", "wall")) == pytest.approx(
        0.44, abs=0.005
    )


def test_a_roof_without_a_section_is_checked():
    """Sections give it 1.61, from its weight when it sets: it has no falsework."""
    found = judged("tunnel")
    assert found["macro_crack_index"] >= 1.61 and found["macro_crack_index_at"]["part"] == "roof"
    assert found["macro_cracks"] is True


def test_singular_zones_leave_the_middle_of_a_closure_pour():
    """With a node on its centre line, at mesh.size = 0.09, it has 1.47."""
    found = judged("closure")
    assert found["crack_index"] == pytest.approx(1.47, rel=0.03)
    assert abs(found["crack_index_at"]["position_m"][1]) < 0.1 and "No surface cracks" not in found["verdict"]


def test_the_mornings_low_does_not_pass_for_having_cooled():
    """To 336 h it reaches 1.07."""
    short, free = judged("morning"), judged("morning", {"time.end": None})
    assert (short["cooled"], short["macro_cracks"], short["all_clear"]) == (False, None, False)
    assert short["verdicts"]["macro_crack_index"]["outcome"] == "run ends too early"
    assert free["macro_crack_index"] == pytest.approx(1.07, abs=0.01) and free["cooled"] and free["macro_cracks"]


def test_concrete_that_has_not_set_is_not_checked():
    found = judged("bar", {"time.end": 4})
    assert (found["macro_crack_index"], found["crack_index"], found["macro_cracks"]) == (None, None, None)
    assert found["verdicts"]["crack_index"]["outcome"] == "not checked" and "has not set" in found["verdict"]


def test_a_run_that_ends_before_the_stripping_gives_no_all_clear():
    found = judged("bar", {"exposures[0].transfer": [(0, 20.0), (400, 30.0)]})
    assert found["cooled"] and found["macro_cracks"] is None and "exposures[0].transfer at 400 h" in found["verdict"]


def test_an_all_clear_says_what_it_covers():
    found = judged("bar", SET | {"time": None, "materials.c.thermal_expansion": 6e-6})
    assert (found["all_clear"], found["macro_cracks"], found["reservations"]) == (True, False, [])
    assert "covers hardening only" in found["verdict"]


def test_the_fall_to_the_yearly_mean_counts():
    """One run of 6000 h, in which the air falls from 25 to 10 °C, gives 1.55; without the fall it is 0.47."""
    assert judged("service-drop")["macro_crack_index"] == pytest.approx(1.55, abs=0.02)
    without = judged("service-drop", {"service.fall_to_mean": False})
    assert without["macro_crack_index"] == pytest.approx(0.47, abs=0.01)
    assert "fall_to_mean = false" in without["verdict"]


def test_shrinkage_after_hardening_counts():
    """One run of 17,856 h gives 0.99."""
    found = judged("drying")
    assert found["macro_crack_index"] == pytest.approx(0.99, abs=0.01)
    assert any("comes after the 2 years" in reason for reason in found["reservations"])


def test_a_longer_life_agrees_with_one_long_run():
    long = judged("drying", {"service": None, "time.end": 336 + 10 * 8760})["macro_crack_index"]
    assert judged("drying", {"service.years": 10})["macro_crack_index"] == pytest.approx(long, rel=0.02)


def test_drying_that_is_still_to_come_gives_no_all_clear():
    found = judged("drying", {"service": None})
    assert found["macro_crack_index"] < 0.5 and found["macro_cracks"] is None


def test_a_walls_relief_of_its_footing_is_not_credited():
    """With the wall cast at 1 h, the footing has 0.36 in summer."""
    found = judged("footing")["service"]["summer"]["sections"]["slab_x"]
    assert found["macro_crack_index"] == pytest.approx(0.36, abs=0.02)


def test_frost_is_warned_of():
    """By the temperatures of release 0.1.0, its face passes 0 °C within 2 h."""
    cold = {"climates.air.mean": -15, "parts.wall.box.y": (0, 0.1), "parts.wall.temperature": 5}
    found = judged("bar", cold | {"exposures[0].transfer": 20.0})
    hour = re.search(r"^Frost: wall .* freezes at ([\d.]+) h", found["warnings"][0])
    assert 0 < float(hour[1]) <= 2 and not found["all_clear"] and found["macro_cracks"] is not False
    assert not any(
        "Frost" in text for text in judged("bar", {"climates.air.mean": [(200, 20), (300, -15)]})["warnings"]
    )


def test_a_wall_of_two_parts_is_one_wall():
    """As one part it has 16.3 K, and 0.07 · 1.2 m · 3.05/550 is 4.66 cm²/m."""
    found = judged("two-parts")
    assert found["temperature_difference_K"] == pytest.approx(16.3, abs=0.05)
    assert found["verdicts"]["temperature_difference"]["passed"] is False
    assert steel("two-parts") == pytest.approx([4.66, 4.66], abs=0.005)


@pytest.mark.parametrize(
    "changes",
    [
        {"parts.wall.box.x": (0, 0.05)},
        {"parts.wall.box.z": (0, 0.05)},
        {"symmetry.y": None, "symmetry.planes": [{"point": (0, 0, 0), "normal": (0, 1, 0)}]},
    ],
)
def test_a_slice_is_as_thick_as_its_wall(changes):
    """0.07 · 0.4 m · 3.05/550"""
    assert steel("bar", changes) == pytest.approx([1.55], abs=0.005)


@pytest.mark.parametrize("changes", [{"time.step": 48}, {"mesh.surface": 0.2}])
def test_what_is_too_coarse_is_named(changes):
    found = judged("bar", changes)
    assert any("too coarse" in reason for reason in found["reservations"]) and not found["all_clear"]
    assert any("too coarse for the macro-crack index" in text for text in found["warnings"])
    assert not any("coarse" in text for text in judged("bar")["warnings"])


def test_weight_does_not_relax():
    """3·γ·L²/h over the strength is 0.20 at the section, and 0.246 at the root."""
    found = judged("overhang", {"parts.slab.cast": None, "sections.root.relaxation": 0.6})
    assert found["sections"]["root"]["macro_crack_index"] == pytest.approx(0.75 * 0.81 / 3.05, rel=0.01)
    assert found["macro_crack_index"] <= 0.75 / 3.05
    assert any("Relaxation factors are used on 'slab' (0.4 m thick)" in text for text in found["warnings"])


@pytest.mark.parametrize(("share", "outcome"), [(0.75, "met"), (0.85, "too close to call"), (1.05, "EXCEEDED")])
def test_an_index_near_its_limit_on_estimated_concrete(share, outcome):
    preset = {"materials.c": {"preset": "C25/30 low-heat"}, "time.end": 600}
    limit = {"limits.macro_crack_index": judged("bar", preset)["macro_crack_index"] / share}
    assert judged("bar", preset | limit)["verdicts"]["macro_crack_index"]["outcome"] == outcome


def test_on_tested_concrete_the_limit_itself_counts():
    found = judged("bar", {"limits.macro_crack_index": 0.45})
    assert found["verdicts"]["macro_crack_index"]["outcome"] == "met"


def test_a_limit_above_1_rules_no_cracks_out():
    """The index grows with the expansion, so this one is about 1.7."""
    found = judged("bar", {"materials.c.thermal_expansion": 4e-5, "limits": {"macro_crack_index": 9, "crack_index": 9}})
    assert found["macro_crack_index"] > 1 and found["verdicts"]["macro_crack_index"]["outcome"] == "met"
    assert found["verdict"].startswith("Through or bending cracks must be expected. Surface or local cracks cannot")
    assert any("on the macro-crack index is above 1" in text for text in found["reservations"])


def test_the_index_of_a_lift_that_sets_does_not_depend_on_the_steps():
    """Its plane of stress meets the cold top as that sets. Over the top's own strength, it gave 0.34 and 0.43."""
    small = {"raft.length": 8, "raft.width": 6, "time.end": 150, "mesh.refine": 0.5}
    runs = (assess_in_scratch(prepare("raft", small | {"time.refine": refine})).hardening for refine in (1, 2))
    one, other = (next(each.peak.value for each in run.worst if each.peak.part == "lift_2") for run in runs)
    assert one == pytest.approx(other, rel=0.02)


def test_an_index_within_the_automatic_meshs_error_of_its_limit_is_not_green():
    automatic = {"mesh": None, "time.end": 240}
    index = judged("bar", automatic)["macro_crack_index"]
    near, far = (judged("bar", automatic | {"limits.macro_crack_index": index / share}) for share in (0.95, 0.85))
    assert [any("within 10 %" in text for text in each["reservations"]) for each in (near, far)] == [True, False]


def test_the_report_shows_the_searched_cut_and_its_history(tmp_path):
    done = command(
        "run", SAMPLES / "tank-wall.toml", "--out", tmp_path, "--set", "time=none", "--set", "mesh.refine=0.5"
    )
    results, page = ww.open_results(tmp_path), (tmp_path / "report.html").read_text(encoding="utf-8")
    history = results.sections().query("section == 'searched'")
    assert history.macro_crack_index.max() == pytest.approx(results.summary["macro_crack_index"], rel=1e-4)
    assert history.time_h.max() == results.summary["end_h"] and results.summary["cooled"]
    assert "section searched, lift_1" in done.stdout and "Governing section: searched" in page
    assert "largest_through_crack_index" in (tmp_path / "fields.xdmf").read_text(encoding="utf-8")
