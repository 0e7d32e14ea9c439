"""`en1992`, `din` and `ciria` as a user meets them: the allowed width, given bars, the advice and bad input."""

import json
from pathlib import Path

import pytest
from pytest import approx

from design.helpers import run_folder
from support import ww
from ww_bridge.design.results import tone
from ww_bridge.design.widths import RULES, allowed_width, lacking
from ww_bridge.errors import InputError
from ww_bridge.jobs.design import hand_design, json_text
from ww_bridge.model.design import Design

FIRST = Path(__file__).parent / "samples/first.toml"
HEALING = {"wu": {"use_class": "B"}}


def first(method=None, **design):
    return hand_design(FIRST, method=method, changes={f"design.{key}": value for key, value in design.items()})


def bars(diameter, spacing):
    return {"diameter_mm": diameter, "spacing_mm": spacing}


def test_a_first_answer_has_bars_and_a_line_for_each_other_method(tmp_path):
    done = ww("design", FIRST, "--out", tmp_path)
    lines = done.stdout.splitlines()
    assert next(line for line in lines if line.startswith("Wall base")).count("Ø") == 3
    start = next(n for n, line in enumerate(lines) if "does not apply" in line)
    assert [line.split(":")[0] for line in lines[start : start + 5]] == [
        *("oebv-classic", "oebv-analytical", "baw", "friction", "")
    ]
    page = (tmp_path / "design.html").read_text(encoding="utf-8")
    assert all(text in page for text in ("k_JZ is missing", "from memory", "assumed", "were not at hand"))
    assert 'class="banner good"' not in page
    assert ww("check", FIRST).returncode == 0


def test_the_german_sheet_labels_what_is_from_memory(tmp_path):
    hand_design(FIRST, tmp_path, language="de", changes={"design.edition": 2023})
    page = (tmp_path / "design.html").read_text(encoding="utf-8")
    assert "9.8, aus dem Gedächtnis" in page
    assert not any(word in page for word in ("memory", "assumed", "Crack"))


@pytest.mark.parametrize(
    ("design", "head", "thickness", "width"),
    [
        *[
            ({"tightness_class": 1}, head, 0.4, w)
            for head, w in ((0, 0.2), (2, 0.2), (8, 0.125), (14, 0.05), (50, 0.05))
        ],
        *[(HEALING, head, 0.3, w) for head, w in ((3, 0.2), (3.01, 0.15), (4.5, 0.15), (4.6, 0.1), (7.5, 0.1))],
        *[(HEALING, head, 1.0, w) for head, w in ((3.1, 0.15), (6.1, 0.1), (10, 0.1))],
        ({}, 8, 0.4, 0.125),
        ({"rule": "din"}, 8, 0.4, 0.1),
        ({"crack_width_mm": 0.25}, 8, 0.4, 0.25),
        ({"crack_width_mm": 0.25, "tightness_class": 1}, 8, 0.4, 0.125),
        ({"tightness_class": 1, **HEALING}, 8, 0.4, 0.1),
        ({"tightness_class": 0}, 8, 0.4, 0.3),
        ({"tightness_class": 2}, 1, 0.4, 0),
        ({"wu": {"use_class": "A"}}, 1, 0.4, 0),
        ({"wu": {"use_class": "A", "principle": "c"}}, 20, 0.4, 0.3),
    ],
)
def test_the_allowed_width(design, head, thickness, width):
    """EN 1992-3, 7.3.1, and the WU-Richtlinie's table for principle b."""
    found = allowed_width(Design(**design, water_head=float(head)), thickness)
    assert (found.mm, found.through_cracks) == (approx(width), width > 0)


def test_what_is_lacking():
    assert lacking(Design()) == ["design.cover", "design.water_head"]
    assert lacking(Design(cover=0.04, crack_width_mm=0.2)) == []
    assert lacking(Design(cover=0.04, crack_width_mm=0.2, tightness_class=1)) == ["design.water_head"]


@pytest.mark.parametrize("rule", RULES)
def test_both_ways_agree(rule):
    proposed = first(rule).methods[rule].outcome.widths["wall"]
    same, fewer = (
        first(rule, bars={"wall": bars(proposed.bars.diameter, spacing)}).methods[rule]
        for spacing in (proposed.bars.spacing, 2 * proposed.bars.spacing)
    )
    assert (same.outcome.passed, same.outcome.widths["wall"].mm) == (True, proposed.mm)
    assert (fewer.outcome.passed, fewer.layers, tone(fewer)) == (False, (), "bad")


def test_given_bars_need_no_limit_and_too_few_stay_strict_json():
    found = first(water_head=None, bars={"wall": bars(20, 100), "slab": bars(8, 300), "lift": bars(8, 100)})
    widths = json.loads(json_text(found, "en"), parse_constant=pytest.fail)["methods"]["en1992"]["crack_widths"]
    assert (widths["wall"]["allowed_mm"], widths["slab"]["width_mm"], found.recommended) == (None, None, None)
    assert widths["wall"]["width_mm"] == first().methods["en1992"].outcome.widths["wall"].mm
    assert "design.bars.lift is not checked" in found.warnings[0].en


def test_the_stated_restraint_overrides():
    """(M.3): 0.3 · (12 · 20 + 50 · (1 − exp(−0.2 · √3))) µε."""
    restraint = {"kind": "edge", "degree": 0.3, "temperature_drop": 20.0, "late": False}
    result = first("en1992", restraint=restraint).methods["en1992"]
    assert [result.values[f"{name}_early"]["eps_r"] for name in ("slab", "wall")] == approx([76.39, 76.39], abs=0.005)
    assert "Late restraint is left out" in " ".join(why.en for why in result.reservations)


@pytest.mark.parametrize(
    ("design", "message"),
    [
        ({"bars": {"wall": bars(25, 45)}}, r"bars\.wall\.spacing_mm.*do not fit.*50 mm or more"),
        ({"bars": {"wall": bars(40, 100)}, "cover": 0.18}, r"design\.bars\.wall: do not fit"),
        ({"bars": {"wall": bars(16, 0.15)}}, "Give it in mm"),
        ({"water_head": 10.5, **HEALING}, r"design\.water_head.*beyond the WU-Richtlinie's range"),
        ({"water_head": 10.5, "method": "din"}, r"design\.water_head.*beyond the WU-Richtlinie's range"),
        ({"water_head": None, "tightness_class": 1}, r"design\.water_head: is missing"),
        ({"tightness_class": 2}, r"design\.tightness_class.*allows no through cracks"),
        ({"wu": {"use_class": "A"}}, r"design\.wu.*allows no through cracks"),
        ({"wu": {"use_class": "A", "principle": "b"}}, r"design\.wu\.principle.*use class A"),
        ({"rule": "aci"}, r"design\.rule"),
        ({"edition": 2011}, r"design\.edition.*2004"),
        ({"restraint": {"degree": 50.0}}, "a share"),
    ],
)
def test_bad_input(design, message):
    with pytest.raises(InputError, match=message):
        first(**design)


def test_a_head_beyond_one_rule_leaves_the_others():
    assert [name for name, result in first(water_head=11.0).methods.items() if result.applies] == ["en1992", "ciria"]


def test_a_member_below_the_least_thickness_is_not_allowed():
    found = hand_design(FIRST, changes={"wall.wall_thickness": 0.23, "design.wu.use_class": "B"})
    assert all("0.23 m, at least 0.24 m" in found.methods[rule].unmet[0].text.en for rule in RULES)
    assert (found.cheapest, found.recommended) == (None, None)


def test_a_class_holds_for_the_other_methods_too(tmp_path):
    tight = hand_design("underpass-15", changes={"design.tightness_class": 2})
    assert ([name for name, each in tight.methods.items() if each.applies], tight.recommended) == (
        ["oebv-analytical"],
        None,
    )
    fine = hand_design("underpass-15", changes={"design.tightness_class": 1, "design.water_head": 7.8})
    assert [each.key for each in fine.methods["baw"].unmet] == ["design.crack_width_mm"]
    cracked = run_folder(tmp_path, macro_cracks=True, macro_crack_index=1.2)
    with pytest.raises(InputError, match="allows no through cracks, but the simulation predicts them"):
        hand_design("underpass-15", results=cracked, changes={"design.tightness_class": 2})


def test_what_is_recommended(tmp_path):
    assert [first(**design).recommended for design in ({}, {"rule": "ciria"}, HEALING)] == ["en1992", "ciria", "din"]
    unproven = hand_design("underpass-15")
    assert (unproven.cheapest, unproven.recommended) == ("oebv-analytical", "oebv-classic")
    changes = {"assumed": {}, "trough.width": 15.0}
    folder = run_folder(tmp_path, changes=changes, service={"winter": {}})
    assert hand_design("underpass-15", results=folder, changes=changes).recommended == "simulation"


def test_a_ring_is_a_wall_without_end():
    found = hand_design("cooling-tower", changes={"design.cover": 0.04, "design.crack_width_mm": 0.2})
    assert [name for name, result in found.methods.items() if result.layers] == list(RULES)
    assert found.methods["ciria"].values["wall_restraint"]["R_1"] == approx(1 / 1.7)  # on a lift like itself


@pytest.mark.parametrize("edition", [2004, 2023])
def test_the_sheet_says_when_it_mixes_editions(edition, tmp_path):
    hand_design(FIRST, tmp_path, changes={"design.edition": edition})
    page = (tmp_path / "design.html").read_text(encoding="utf-8")
    assert page.count("crack widths follow EN 1992-1-1:2023") == (edition == 2023)


def test_a_method_that_is_not_allowed_says_why_in_its_banner(tmp_path):
    """Gasser 2019, table 2.6, allows a peak of 45 °C."""
    hand_design("underpass-15", tmp_path, changes={"design.peak_temperature": 60.0})
    page = (tmp_path / "design.html").read_text(encoding="utf-8")
    assert "60 °C, at most 45 °C" in page.split("<h2>oebv-classic")[1].split("</div>")[0]
