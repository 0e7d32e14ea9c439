"""Nothing in an output folder is lost."""

import json
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

import ww_bridge
from building import COARSE
from released.stored import SAMPLES, unpacked
from support import ROOT
from ww_bridge import InputError
from ww_bridge.output_folders.manifest import MANIFEST
from ww_bridge.output_folders.whole import output_folder
from ww_bridge_reference.backend import ReferenceBackend

LIFTS, AIR = SAMPLES / "models/lifts.toml", (SAMPLES / "models/air.csv").read_bytes()
QUICK = {"mesh": {"size": 1.0}, "time": {"end": 36, "step": 9}}
COMMANDS = {
    "run": lambda out, **changes: ww_bridge.run(LIFTS, out, changes=QUICK | changes),
    "export": lambda out: ww_bridge.export(LIFTS, out, backend="oofem", changes=QUICK),
    "sweep": lambda out: ww_bridge.sweep(LIFTS, out, vary={"heat": [1]}, changes=QUICK, workers=1),
    "creep": lambda out: ww_bridge.creep("prism-s3-small", out),
    "fit": lambda out: ww_bridge.fit_hardening(ROOT / "tests/calibration/samples/tests.csv", out=out),
    "design": lambda out: ww_bridge.hand_design("underpass-15", out),
}
run = COMMANDS["run"]


def files(folder):
    found = {path.relative_to(folder).as_posix(): path for path in folder.rglob("*") if path.is_file()}
    return {name: path.read_bytes() for name, path in found.items() if name != MANIFEST}


def weather(path, content=AIR):
    path.parent.mkdir(exist_ok=True)
    path.write_bytes(content)
    return {"climates.air.file": str(path)}


def test_the_users_data_in_the_output_folder_never_become_ours(tmp_path):
    for month in ("june", "july", "june"):
        run(tmp_path, **weather(tmp_path / f"data/{month}.csv"))
    run(tmp_path)
    assert files(tmp_path / "data") == {"june.csv": AIR, "july.csv": AIR, "air.csv": AIR}


def test_nor_do_they_by_a_manifest_of_the_first_release(tmp_path):
    folder = unpacked("0.1.0/results-lifts", tmp_path)
    assert "data/air.csv" in json.loads((folder / MANIFEST).read_text(encoding="utf-8"))
    for _ in range(2):
        run(folder, **{"climates.air": {"mean": 10}})
    assert files(folder / "data") == {"air.csv": AIR}
    assert not list(folder.glob("*.kept-*"))


def test_a_copy_is_replaced_until_a_model_reads_it(tmp_path):
    out = tmp_path / "out"
    run(out)
    run(out, **weather(tmp_path / "june.csv"))
    assert list(files(out / "data")) == ["june.csv"]
    ww_bridge.run(out / "model.toml", out)
    run(out)
    assert sorted(files(out / "data")) == ["air.csv", "june.csv"]


def test_a_copy_gives_way_to_the_users_file_of_that_name(tmp_path):
    weather(tmp_path / "data/air.csv", b"mine")
    first = run(tmp_path)
    assert files(tmp_path / "data") == {"air.csv": b"mine", "1/air.csv": AIR}
    assert ww_bridge.run(tmp_path / "model.toml", tmp_path / "again").summary == first.summary


@pytest.mark.parametrize("first", ["run", "export", "creep", "results-wall", "sweep", "export-sofistik"])
def test_a_command_leaves_the_files_of_every_other_alone(tmp_path, first):
    if first in ("run", "export", "creep"):
        COMMANDS[first](folder := tmp_path)
    else:
        folder = unpacked(f"0.1.0/{first}", tmp_path)
    own = first.partition("-")[0].replace("results", "run")
    for name in ("design", "fit"):
        before = files(folder)
        COMMANDS[name](folder)
        assert before.items() < files(folder).items()
    before = files(folder)
    for name in sorted({"run", "export", "sweep", "creep"} - {own}):
        if {name, own} != {"export", "creep"}:  # which have no name in common
            with pytest.raises(InputError, match=rf"which ww {own} wrote|holds results"):
                COMMANDS[name](folder)
    assert files(folder) == before
    if own != "sweep":
        COMMANDS[own](folder)
        assert {"design.html", "fit.toml"} <= files(folder).keys()


def test_collected_results_are_not_exported_over(tmp_path):
    folder = unpacked("0.1.0/export-sofistik", tmp_path)
    (folder / MANIFEST).unlink()  # as a copy of the visible files leaves it
    ww_bridge.collect(folder, changes={"title": "Later"})
    with pytest.raises(InputError, match="holds results"):
        COMMANDS["export"](folder)
    assert ww_bridge.collect(folder).summary["title"] == "Later"


def hold(monkeypatch, held):
    """As Windows treats a file that is open in Excel."""

    def rename(path, target, original=Path.rename):
        if held.resolve() in (path, Path(target)):
            raise PermissionError(13, "It is being used by another process", str(path))
        return original(path, target)

    monkeypatch.setattr(Path, "rename", rename)


def test_a_locked_file_is_named_before_solving(tmp_path, monkeypatch):
    run(tmp_path)
    hold(monkeypatch, tmp_path / "probes.csv")
    with pytest.raises(InputError, match=r"probes\.csv.*open in another program"):
        ww_bridge.run(LIFTS, tmp_path, progress=lambda _: pytest.fail("it must not solve"))


@pytest.mark.parametrize("name", ["probes.csv", "service-winter/probes.csv"])
def test_a_file_that_gets_in_the_way_later_costs_neither_old_nor_new_results(tmp_path, monkeypatch, name):
    def interfere(_):
        (tmp_path / "service-winter").mkdir(exist_ok=True)
        hold(monkeypatch, tmp_path / name) if name == "probes.csv" else (tmp_path / name).write_bytes(b"mine")

    run(tmp_path)
    before = files(tmp_path)
    with pytest.raises(InputError, match=r"probes\.csv.*kept in .*unplaced-1"):
        ww_bridge.run(SAMPLES / "models/wall.toml", tmp_path, progress=interfere)
    assert before.items() <= files(tmp_path).items()
    assert len(ww_bridge.open_results(tmp_path / "unplaced-1").probes("winter"))
    assert not list(tmp_path.glob(".partial-*"))


def test_an_outside_solvers_output_outlasts_a_failure_of_the_checks(tmp_path, monkeypatch, caplog):
    def exhausted(*_):
        raise MemoryError

    monkeypatch.setattr(ReferenceBackend, "external", True)
    with monkeypatch.context() as patch, pytest.raises(MemoryError):
        patch.setattr("ww_bridge.jobs.assess.run_report", exhausted)
        run(tmp_path)
    assert "unplaced-1" in caplog.text
    assert ww_bridge.collect(tmp_path / "unplaced-1").summary == run(tmp_path / "whole").summary


@pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX permissions")
def test_work_is_done_under_the_permissions_of_any_new_folder(tmp_path):
    (tmp_path / "plain").mkdir()
    with output_folder(tmp_path) as new:
        assert new.parent.stat().st_mode == new.stat().st_mode == (tmp_path / "plain").stat().st_mode


KILLED_WHILE_MOVING = """
import os, pathlib, sys
from ww_bridge.output_folders.whole import output_folder

def rename(path, target, original=pathlib.Path.rename):
    return os._exit(9) if path.name == "b" and path.parent.name == "new" else original(path, target)

with output_folder(pathlib.Path(sys.argv[1])) as new:
    for name in "ab":
        (new / name).write_bytes(b"new")
    pathlib.Path.rename = rename
"""


def test_a_kill_while_files_are_moved_loses_neither_old_nor_new(tmp_path):
    with output_folder(tmp_path) as new:
        for name in "ab":
            (new / name).write_bytes(b"old")
    assert subprocess.run([sys.executable, "-c", KILLED_WHILE_MOVING, tmp_path], check=False).returncode == 9
    with output_folder(tmp_path, job="other"):
        pass
    found = {name: data for name, data in files(tmp_path).items() if MANIFEST not in name}
    assert found == {"a": b"old", "b": b"old", "unplaced-1/a": b"new", "unplaced-1/b": b"new"}


def test_a_running_job_is_left_alone_and_one_of_unknown_state_is_reported(tmp_path, caplog):
    (tmp_path / ".partial-earlier/new").mkdir(parents=True)
    (tmp_path / ".partial-earlier/new/frames.bin").write_bytes(bytes(2_000_000))
    with output_folder(tmp_path, job="other") as running:
        (running / "slow.txt").write_bytes(b"work")
        run(tmp_path)
    assert {"slow.txt", "summary.json", ".partial-earlier/new/frames.bin"} <= files(tmp_path).keys()
    assert ".partial-earlier holds 2.0 MB" in caplog.text
    assert running.parent.name not in caplog.text


def test_files_that_are_not_ours_survive(tmp_path):
    (tmp_path / "notes.txt").write_text("mine")
    ww_bridge.run("wall-on-slab", tmp_path, changes=COARSE)
    (tmp_path / "probes.csv").write_text("edited")
    ww_bridge.run("wall-on-slab", tmp_path, changes=COARSE | {"time.end": 48})
    assert ((tmp_path / "notes.txt").read_text(), (tmp_path / "probes.kept-1.csv").read_text()) == ("mine", "edited")
    assert ww_bridge.open_results(tmp_path).probes().time_h.max() == 48


def test_a_clash_with_a_foreign_file_is_refused_before_solving(tmp_path):
    (tmp_path / "report.html").write_text("mine")
    with pytest.raises(ww_bridge.InputError, match=r"report\.html, which ww_bridge did not write"):
        ww_bridge.run("wall-on-slab", tmp_path, progress=pytest.fail)
    with pytest.raises(ww_bridge.InputError, match="cannot be written"):
        ww_bridge.run("wall-on-slab", tmp_path / "report.html", progress=pytest.fail)
    assert files(tmp_path) == {"report.html": b"mine"}


@pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")
@pytest.mark.parametrize("name", ["SIGTERM", "SIGHUP", "SIGKILL"])
def test_an_interrupted_run_leaves_earlier_results_whole(tmp_path, name, caplog):
    ww_bridge.run("wall-on-slab", tmp_path, changes=COARSE)
    before = files(tmp_path)
    child = subprocess.Popen(
        [sys.executable, "-m", "ww_bridge", "run", "cooling-tower", "--out", tmp_path],
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGHUP, signal.SIG_DFL),  # the tests may run under nohup
    )
    while child.poll() is None and not any(tmp_path.glob(".partial-*/new/solver")):
        time.sleep(0.02)
    child.send_signal(getattr(signal, name))
    assert b"Traceback" not in child.communicate()[1]
    assert child.returncode != 0
    after = files(tmp_path)
    assert {key: after[key] for key in after if name != "SIGKILL" or not key.startswith(".partial-")} == before
    ww_bridge.run("wall-on-slab", tmp_path, changes=COARSE)
    assert not list(tmp_path.glob(".partial-*"))
    assert ("has been removed" in caplog.text) == (name == "SIGKILL")


@pytest.mark.skipif(sys.platform == "win32", reason="needs signals")
def test_a_signal_is_not_lost_in_a_library_that_swallows_it_as_it_loads(tmp_path):
    swallowing = "import os\ntry:\n    os.kill(os.getpid(), 15)\n    os.getpid()\nexcept BaseException:\n    pass\n"
    (tmp_path / "greedy.py").write_text(swallowing)
    program = (
        "import time, ww_bridge.cli as cli\n"
        "cli.build_app = lambda: lambda **_: (__import__('greedy'), time.sleep(20), print('went on'))\n"
        "cli.main()"
    )
    done = subprocess.run([sys.executable, "-c", program], cwd=tmp_path, capture_output=True, text=True, check=False)
    assert (done.stdout, "KeyboardInterrupt" in done.stderr) == ("", True)
