"""The reader, on what the real solver wrote."""

import re
import shutil

import numpy as np
import pytest

import ww_bridge
from backends.aster.aster_recordings import NAMES, RECORDED, problem_of
from released.stored import unpacked
from ww_bridge.backend import SolverError
from ww_bridge.checks.evaluation import evaluate
from ww_bridge.exact_cases import exact
from ww_bridge.problem.features import features_used
from ww_bridge_aster.backend import AsterBackend
from ww_bridge_aster.deck import deck
from ww_bridge_aster.output import read_output
from ww_bridge_aster.text import says_the_same
from ww_bridge_reference.backend import ReferenceBackend


@pytest.fixture
def folder(tmp_path):
    return shutil.copytree(RECORDED / "heat", tmp_path / "run")


def edit(path, old, new):
    assert old in path.read_bytes()
    path.write_bytes(path.read_bytes().replace(old, new))


@pytest.mark.parametrize("name", NAMES)
def test_the_deck_is_the_one_that_was_run(name):
    files = deck(problem_of(name))
    output = re.findall(r"(\S+) R \d+", files["study.export"])
    assert {path.name for path in (RECORDED / name).iterdir()} == {*files, *output, "checksums.json"}
    changed = [file for file, text in files.items() if not says_the_same(text, (RECORDED / name / file).read_text())]
    assert not changed, "The deck has changed. Record it again: python tests/backends/aster/aster_recordings.py"


def test_the_recordings_use_every_feature():
    assert {feature for name in NAMES for feature in features_used(problem_of(name))} == AsterBackend.supports


def test_a_cooling_plate_follows_the_series_solution():
    results = read_output(problem_of("heat"), RECORDED / "heat")
    assert results.solver == "Code_Aster 15.2.17"
    assert results.warnings == ()
    probes = evaluate(results).probes
    for name, z in (("core", 0.0), ("face", 0.4)):
        assert probes[name]["temperature_C"][-1] == pytest.approx(
            20 + 30 * exact.cooling_plate(0.4, 20, z, 12), abs=0.1
        )


@pytest.mark.parametrize(("name", "column"), [("staged", "sxx_MPa"), ("ring", "hoop_MPa")])
def test_it_agrees_with_the_bundled_solver(name, column, tmp_path):
    problem, bundled = problem_of(name), ReferenceBackend()
    bundled.run(problem, tmp_path, lambda _: None)
    due, found = evaluate(bundled.read(problem, tmp_path)), evaluate(read_output(problem, RECORDED / name))
    peak = max(np.abs(history[column]).max() for history in due.probes.values())
    for probe, history in due.probes.items():
        assert found.probes[probe]["temperature_C"] == pytest.approx(history["temperature_C"], abs=0.5)
        assert found.probes[probe]["effective_age_h"] == pytest.approx(history["effective_age_h"], rel=0.02)
        assert found.probes[probe][column] == pytest.approx(history[column], abs=0.05 * peak)


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda data: data[:30], "ends after 0 of 6 steps"),
        (lambda data: data[: len(data) // 2], "ends after 2 of 6 steps"),
        (lambda data: data[:-1], "checksum"),
        (lambda data: data + b"\n", "checksum"),
        (lambda data: data[:200] + bytes([data[200] ^ 1]) + data[201:], "checksum"),
        (lambda data: b"0" * 64 + data[64:], "another model"),
    ],
)
def test_damaged_frames_are_rejected(folder, damage, message):
    (folder / "frames.bin").write_bytes(damage((folder / "frames.bin").read_bytes()))
    with pytest.raises(SolverError, match=message):
        read_output(problem_of("heat"), folder)


@pytest.mark.parametrize("name", ["frames.bin", "study.mess"])
def test_a_missing_file_is_named(folder, name):
    (folder / name).unlink()
    with pytest.raises(SolverError, match=f"{name} is missing"):
        read_output(problem_of("heat"), folder)


def test_a_log_that_stops_early_is_rejected(folder):
    edit(folder / "study.mess", b"ARRET NORMAL", b"")
    with pytest.raises(SolverError, match="did not finish"):
        read_output(problem_of("heat"), folder)


def test_an_exceeded_time_limit_names_its_key(folder):
    shutil.copy(RECORDED / "timeout.mess", folder / "study.mess")
    with pytest.raises(SolverError, match="time_limit_s"):
        read_output(problem_of("heat"), folder)


def test_a_later_failure_is_not_hidden_by_earlier_frames(folder):
    shutil.copy(RECORDED / "failure.mess", folder / "study.mess")
    with pytest.raises(SolverError, match="P1_PLATE"):
        read_output(problem_of("heat"), folder)


@pytest.mark.parametrize(
    ("name", "old", "new", "warning"),
    [
        ("study.mess", b"SUPERVIS2_2", b"OTHER_1", "the alarm OTHER_1: Vous utilisez"),
        ("study.mess", b"Version 15.2", b"Version 17.1", "tested on Code_Aster 15.2 only"),
        ("study.mess", b"Version 15.2", b"Version 15.8", "tested on Code_Aster 15.2 only"),
        ("study.comm", b"temperature=50.0", b"temperature=51.0", "not as ww_bridge writes it (study.comm)"),
    ],
)
def test_warnings(folder, name, old, new, warning):
    edit(folder / name, old, new)
    (found,) = read_output(problem_of("heat"), folder).warnings
    assert warning in found


def test_other_limits_and_line_ends_are_no_change(folder):
    edit(folder / "study.export", b"ncpus 1", b"ncpus 4")
    for name in ("study.comm", "study.mess", "heat.mail"):
        edit(folder / name, b"\n", b"\r\n")
    assert read_output(problem_of("heat"), folder).warnings == ()


@pytest.mark.parametrize(
    ("name", "old", "new"),
    [
        ("study.comm", b"poisson=0.2", b"poisson=0.3"),
        ("study.comm", b"THETA = 0.53", b"THETA = 1.0"),
        ("heat.mail", b"N1 ", b"N1 1"),
    ],
)
def test_an_edit_shows_in_an_export_of_the_first_release(tmp_path, name, old, new):
    folder = unpacked("0.1.0/export-aster-ring", tmp_path)
    edit(folder / name, old, new)
    assert f"not as ww_bridge writes it ({name})" in " ".join(ww_bridge.collect(folder).summary["warnings"])
