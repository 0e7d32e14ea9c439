"""The report as a document: its title block, its German, and `ww report`."""

import html
import json
import re
import shutil

import pytest

import ww_bridge
from building import COARSE
from released.stored import stored, unpacked
from support import ROOT, ww

PROJECT = {"name": "Hafen <b>1.5</b>", "number": "2026.10", "author": "Warnings", "date": "2026-05-03", "revision": 2}
DESIGNED = COARSE | {"design": {"cover": 0.04, "water_head": 2.0}, "assumed": {"self_weight": "Verdict"}}
ENGLISH = re.compile(r"\[englisch\]|\b(?:the|of|and|is|with|not|for|from|at|to|by|searched)\b")


def words(path):
    """What a reader sees, without keys and lines of TOML."""
    page = re.sub(r"<(script|style|code|pre)\b.*?</\1>", " ", path.read_text(encoding="utf-8"), flags=re.DOTALL)
    return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", page.replace("<wbr>", ""))).split())


def english_in(path, *own):
    text = words(path)
    for each in own:
        text = text.replace(each, "")
    return [text[max(found.start() - 60, 0) : found.end() + 20] for found in ENGLISH.finditer(text)]


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    changes = DESIGNED | {"title": "Wand", "project": PROJECT}
    return ww_bridge.run("wall-on-slab", tmp_path_factory.mktemp("run"), changes=changes, language="de")


@pytest.fixture
def folder(run, tmp_path):
    return shutil.copytree(run.path, tmp_path / "run")


def test_the_page_is_german_and_the_summary_is_not(run):
    text = words(run.path / "report.html")
    assert english_in(run.path / "report.html") == []
    assert f"{run.summary['macro_crack_index']:.2f}".replace(".", ",") in text
    assert set(
        re.findall(r"\d+\.\d+", re.sub(r"(Gasser|Turner|Máté|EN 1992|Tab\.)[^)]*|ww_bridge[^·]*", "", text))
    ) <= {
        "1.5",
        "2026.10",
    }
    stored = json.loads((run.path / "summary.json").read_text(encoding="utf-8"))
    assert stored == run.summary and "This covers hardening only" in stored["verdict"]


def test_the_title_block_and_notes_are_the_users_own(run):
    text = words(run.path / "report.html")
    assert "Bauvorhaben Hafen <b>1.5</b> Projektnummer 2026.10 Aufgestellt von Warnings" in text
    assert "Datum 3. Mai 2026 Revision 2" in text and "angenommen Verdict" in text


def test_each_printed_page_names_the_project_as_text(run):
    page = (run.path / "report.html").read_text(encoding="utf-8")
    (foot,) = re.findall(r'@bottom-left \{ content: "((?:\\[0-9a-f]+)+)"', page)
    assert (
        "".join(chr(int(code, 16)) for code in foot.split("\\")[1:]) == "Hafen <b>1.5</b> · 2026.10 · Revision 2 · Wand"
    )


def test_a_side_that_is_cured_otherwise_is_named_in_the_requirements(tmp_path):
    exposures = [
        {"faces": ["wall.y+", "wall.x+", "wall.z+"], "climate": "air", "transfer": [[0, 4.2], [72, 30]]},
        {"faces": ["wall.slot"], "climate": "air", "transfer": 0.0},
    ]
    changes = {"exposures": exposures, "parts.wall.openings.slot": {"x": [3.0, 4.0]}, "time.end": 96}
    text = words(ww_bridge.run("wall-on-slab", tmp_path, changes=COARSE | changes).path / "report.html")
    assert "sides, top faces: 4.2 until 72 h; then 30 but wall.slot: 0 throughout" in text
    assert "The structure is 15 × 6 × 7.8 m, of which 1/4 is modelled." in text


def test_the_page_is_written_again_as_the_run_wrote_it_whatever_the_model_file_now_says(run, folder):
    model = folder / "model.toml"
    model.write_text(model.read_text(encoding="utf-8").replace("cover = 0.04", "cover = 0.07"), encoding="utf-8")
    assert "Requirements for the site" in words(ww_bridge.write_report(folder))
    done = ww("report", folder, "--language", "de")
    assert (done.returncode, done.stderr) == (0, "")
    assert (folder / "report.html").read_bytes() == (run.path / "report.html").read_bytes()
    assert sorted(path.name for path in folder.iterdir()) == sorted(path.name for path in run.path.iterdir())
    assert "Revision C" in words(ww_bridge.write_report(folder, changes={"project.revision": "C"}))


def test_the_project_is_no_part_of_a_runs_identity(run, tmp_path):
    plain = DESIGNED | {"title": "Wand"}
    assert ww_bridge.run("wall-on-slab", tmp_path / "run", changes=plain).summary == run.summary
    found = ww_bridge.hand_design("wall-on-slab", tmp_path / "sheet", results=run.path, changes=plain, language="de")
    assert not [text for text in found.warnings if "another model" in text]
    assert english_in(tmp_path / "sheet/design.html") == []
    ww_bridge.compare([run.path, tmp_path / "run"], tmp_path / "both", language="de")
    assert english_in(tmp_path / "both/compare.html", str(tmp_path), str(run.path)) == []
    assert "verschiedenen Modellen" not in words(tmp_path / "both/compare.html")


def test_a_sweep_keeps_its_runs_for_another_project_and_language(tmp_path):
    options = {"vary": {"limits.crack_index": [0.5, 0.6]}, "workers": 1}
    ww_bridge.sweep("wall-on-slab", tmp_path, changes=COARSE | {"title": "Wand"}, **options)
    kept = {path: path.stat().st_mtime_ns for path in (tmp_path / "runs").iterdir()}
    changes = COARSE | {"title": "Wand", "project": PROJECT}
    ww_bridge.sweep("wall-on-slab", tmp_path, changes=changes, language="de", **options)
    assert {path: path.stat().st_mtime_ns for path in (tmp_path / "runs").iterdir()} == kept
    assert english_in(tmp_path / "report.html") == []
    assert "Projektnummer 2026.10" in words(tmp_path / "report.html")


def test_the_other_pages_are_german(tmp_path):
    samples = ROOT / "tests/calibration/samples"
    ww_bridge.show("wall-on-slab", tmp_path / "show", changes=COARSE | {"title": "Wand"}, language="de")
    ww_bridge.fit_hardening(samples / "tests.csv", out=tmp_path / "hardening", language="de")
    ww_bridge.fit_heat([samples / "tam_two_temperatures.csv"], 330, out=tmp_path / "heat", language="de")
    changes = {"title": "Prisma", "fitted": {}, "assumed": {}}
    ww_bridge.creep("prism-s3-medium", tmp_path / "creep", changes, language="de")
    pages = list(tmp_path.glob("*/*.html"))
    assert len(pages) == 4 and [text for page in pages for text in english_in(page)] == []


@pytest.mark.parametrize("name", stored("results"))
def test_a_released_folder_gives_a_page_that_says_what_it_lacks(name, tmp_path):
    old = ww_bridge.open_results(unpacked(name, tmp_path))
    english = words(ww_bridge.write_report(old.path))
    assert all(text in english for text in (old.summary["verdict"], *old.summary["warnings"]))
    german = words(ww_bridge.write_report(old.path, language="de"))
    assert "früheren Version" in german and "Vorgaben für die Ausführung" in german and "Makrorissindex" in german
    is_estimated = any("(estimate)" in text for text in old.summary["assumptions"])
    assert "* Geschätzt oder angenommen" in german or not is_estimated
    for text in old.summary["warnings"]:
        assert text not in german or f"{text} [englisch]" in german


def test_inputs_that_are_not_the_runs_are_left_out(folder):
    (folder / "report.json").unlink()
    model = folder / "model.toml"
    model.write_text(model.read_text(encoding="utf-8").replace("cover = 0.04", "cover = 0.07"), encoding="utf-8")
    text = words(ww_bridge.write_report(folder))
    assert "no longer those of the run" in text and "cover = 0.07" not in text


@pytest.mark.parametrize(
    ("options", "said"),
    [
        ({"language": "fr"}, "Use en or de"),
        ({"changes": {"limits.crack_index": 2}}, "not part of the title block"),
        ({"changes": {"project.number": 2026.1}}, "Put it in quotes"),
        ({"changes": {"project.auther": "x"}}, "author"),
    ],
)
def test_bad_input_is_refused_and_the_page_stays(run, folder, options, said):
    with pytest.raises(ww_bridge.InputError, match=said):
        ww_bridge.write_report(folder, **options)
    assert (folder / "report.html").read_bytes() == (run.path / "report.html").read_bytes()


@pytest.mark.parametrize("file", ["summary.json", "report.json"])
def test_a_damaged_folder_is_refused(folder, file):
    content = json.loads((folder / file).read_text(encoding="utf-8"))
    (folder / file).write_text(json.dumps(content | {"verdicts": 3, "content": {"pours": 3}}), encoding="utf-8")
    with pytest.raises(ww_bridge.InputError, match="not as ww_bridge wrote it"):
        ww_bridge.write_report(folder)


def test_the_sheet_names_no_class_that_is_not_stated_and_promises_nothing_that_is_not_allowed(tmp_path):
    changes = {"design.requirement_class": None, "design.construction_class": None}
    ww_bridge.hand_design("underpass-15", tmp_path, method="oebv-analytical", changes=changes, language="de")
    text = words(tmp_path / "design.html")
    assert "Keine Anforderungsklasse angegeben" in text and "Mindestbewehrung genügt" in text
    ww_bridge.hand_design("underpass-15", tmp_path, changes={"design.peak_temperature": 60}, language="de")
    text = words(tmp_path / "design.html")
    assert "nicht zulässig" in text and "Mindestbewehrung genügt" not in text
