"""Pages as they are printed, with long names and many columns."""

import re
import shutil
import subprocess

import numpy as np
import pytest

import ww_bridge
from browser import chromium
from building import box, model
from report.test_document import words
from shaped import FRESH, on_footing
from support import ROOT
from ww_bridge.messages import say
from ww_bridge.messages.dates import in_hours
from ww_bridge.rendering.chart import Curve, chart, chart_data
from ww_bridge.rendering.page import breakable

WALL, PROBE = "wandabschnitt_zwischen_achse_12_und_19", "messfuehler_im_kern_der_wand_bei_achse_12"
PROJECT = {"name": "Wohnhausanlage mit zweigeschoßiger Tiefgarage und Rückhaltebecken, " * 2, "revision": "B"}
PRINTED_WIDTH = 673  # px: the 178 mm between the margins of A4
LONG = on_footing(**{WALL: box((0, 2.4), (0, 0.3), (0, 2.0), **FRESH)}) | {
    "title": "Stützwand",
    "project": PROJECT,
    "time": {"end": 72.0, "step": 72 / 13},
    "mesh": {"refine": 0.3},
    "probes": {PROBE: (0, 0, 1)},
    "design": {"cover": 0.04, "water_head": 2.0},
    "limits": {"peak_temperature": 30.0, "temperature_difference": 5.0},
}


@pytest.fixture(scope="module")
def pages(tmp_path_factory):
    folder, source, german = tmp_path_factory.mktemp("pages"), model(LONG), {"language": "de"}
    run = ww_bridge.run(source, folder / "Lauf_mit_wärmerem_Frischbeton_und_Matten", **german).path
    shorter = ww_bridge.run(model(LONG, **{"time.end": 48.0}), folder / "kurz").path
    log = folder / "log.csv"
    log.write_text(
        f"time [h],{PROBE} [°C],{PROBE}_exx [µm/m]\n" + "".join(f"{t},25,{-t}\n" for t in range(25)), "utf-8"
    )
    ww_bridge.compare([run, shorter], folder / "runs", **german)
    ww_bridge.compare_log([run, shorter], log, folder / "log", **german)
    row = {f"materials.c.{key}": 1e-5 if "expansion" in key else 2.5 for key in ("thermal_expansion", "conductivity")}
    row |= {"name": "Hochofenzement", f"parts.{WALL}.temperature": 12.5, "exposures[0].transfer": [[0, 4.2], [48, 15]]}
    row |= {"heat": 0.9, "modulus": 1.1, "weather": 2.5}
    ww_bridge.sweep(source, folder / "sweep", table=[row], vary={"strength": [0.1, 3.0]}, workers=1, **german)
    without = ["binder", "insulation", "length", "pipes"]
    ww_bridge.advise(source, folder / "advice", without=without, runs=1, workers=1, **german)
    ww_bridge.hand_design("underpass-15", folder / "design", **german)
    return {("run" if path.parent == run else path.parent.name): path for path in folder.glob("*/*.html")}


@pytest.fixture(scope="module")
def tab(tmp_path_factory):
    with chromium(tmp_path_factory.mktemp("browser")) as found:
        found.send("Emulation.setEmulatedMedia", media="print")
        size = {"width": PRINTED_WIDTH, "height": 900, "deviceScaleFactor": 1, "mobile": False}
        found.send("Emulation.setDeviceMetricsOverride", **size)
        found.send("Emulation.setScrollbarsHidden", hidden=True)
        yield found


@pytest.mark.parametrize("kind", ["run", "runs", "log", "sweep", "advice", "design"])
def test_no_table_is_wider_than_the_paper(pages, tab, kind):
    tab.open(pages[kind])
    wide = f"table => table.getBoundingClientRect().right > {PRINTED_WIDTH + 1}"
    assert tab.js(f"[...document.querySelectorAll('table')].filter({wide}).map(table => table.rows[0].innerText)") == []


def test_no_label_of_a_chart_is_cut_off(pages, tab, tmp_path):
    tab.open(ww_bridge.write_report(shutil.copytree(pages["run"].parent, tmp_path / "english")))
    cut = "text => text.getBoundingClientRect().top < text.ownerSVGElement.getBoundingClientRect().top"
    assert tab.js(f"[...document.querySelectorAll('.chart text')].filter({cut}).map(text => text.textContent)") == []


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs pdftotext")
def test_a_long_project_keeps_clear_of_the_page_number(pages, tab):
    tab.open(pages["advice"])
    pdf = tab.saved("Page.printToPDF", preferCSSPageSize=True, pageRanges="1")
    text = subprocess.run(["pdftotext", "-bbox", "-", "-"], input=pdf, capture_output=True, check=True).stdout.decode()
    found = re.findall(r'yMin="([\d.]+)" xMax="([\d.]+)"[^>]*>([^<]*)', text)
    foot = [(float(right), word) for top, right, word in found if float(top) > 790]  # pt: the margin begins at 791
    *others, _, (_, stroke), _ = sorted(foot)
    assert stroke == "/" and {"Revision", "Stützwand"} <= {word for _, word in others}


def test_a_sweep_gives_every_value_and_draws_only_what_changes(pages):
    text = words(pages["sweep"])
    assert "[[0; 4,2]; [48; 15]]" in text and "12,5" in text and "Makrorisse" in text
    assert "Rissindex, über strength" in text and "Höchsttemperatur, °C, über strength" not in text


def test_comparisons_draw_the_hours_that_are_compared(pages):
    for kind, last in (("log", 24), ("runs", 48)):
        ticks = re.findall(r'text-anchor="middle">(\d+)<', pages[kind].read_text(encoding="utf-8"))
        assert max(map(int, ticks)) == pytest.approx(last, abs=6)  # a step; the longer run has 72 h
    assert "εxx" in words(pages["log"]) and "exx_um_m" not in words(pages["log"])
    assert words(pages["runs"]).count("nur bis 48 h verglichen") == 1


def test_every_table_of_a_sheet_names_its_method_and_sets_its_symbols(pages):
    page = pages["design"].read_text(encoding="utf-8")
    assert page.count('<table class="steps">') == page.count('</h3></th><th class="source">') > 30
    assert "a<sub>s,7.1</sub>" in page and not re.search(r'class="label">[^<]*_', page)


def test_what_was_read_is_named_in_german(tmp_path):
    ww_bridge.fit_hardening(ROOT / "tests/calibration/samples/tests.csv", out=tmp_path, language="de")
    assert "E-Modul: Spalte" in words(tmp_path / "fit.html")


def test_numbers_cannot_be_misread():
    assert say("{x:+.4g}", x=10223.0).to("de") == "+10220"
    assert [in_hours(time).to("de") for time in (885.714, 0.25, 1200.0)] == ["885,7 h", "0,25 h", "1200 h"]


def test_a_name_that_may_break_stays_text():
    assert breakable("<b>a_very_long.name&more") == "&lt;b&gt;a_<wbr>very_<wbr>long.<wbr>name&amp;more"


def test_curves_can_be_told_apart_and_ticks_do_not_touch():
    curves = [Curve(str(n), [0, 5700], [n, n]) for n in range(12)] + [Curve("failed", [0, 1], [np.nan] * 2)]
    drawn = chart_data(curves, "", "", hours=True, width=400)
    assert len({(line["colour"], line["style"]) for line in drawn["lines"]}) == 13
    assert drawn["lines"][-1]["label"] == ""
    assert np.diff([at for at, _ in drawn["x_ticks"]]).min() > 40


def test_no_hour_has_more_than_two_decimals(pages):
    """The steps are 72/13 = 5.53846 h long."""
    assert "Zeitschritt von 5,54 h" in words(pages["run"])
    assert not [hour for page in pages.values() for hour in re.findall(r"\d,\d{3,} h\b", words(page))]


def test_zones_name_the_edition_of_their_rule(pages):
    assert "<code>en1992</code> (2004)" in pages["run"].read_text(encoding="utf-8")


def test_a_steady_curve_does_not_hide_on_the_axis():
    drawn = chart_data([Curve("core", [0, 1], [22, 43]), Curve("air", [0, 1], [20, 20])], "", "")
    assert drawn["y_ticks"][0][1] == 15


def test_no_limit_strikes_through_the_label_of_another():
    page = chart([Curve("", [0, 1], [0, 2])], "", "", limits={"low": 0.56, "high": 0.7}, height=170)
    lines = [float(y) for y in re.findall(r'class="limit" d="M\d+ ([\d.]+)', page)]
    labels = [float(y) for y in re.findall(r'<text class="limit" x="\d+" y="([\d.]+)', page)]
    assert len(labels) == 2 and not any(foot - 10 < line < foot for line in lines for foot in labels)
