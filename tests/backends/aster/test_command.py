"""Starting the solver. A script that replays a recording stands in for it."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

import ww_bridge
from backends.aster.aster_recordings import RECORDED
from support import ww
from ww_bridge.backend import InputError, SolverError

MODEL = RECORDED / "heat.toml"
REPLAY = f"""
import re, shutil, sys
from pathlib import Path

assert sys.argv[-1] == "study.export" and Path(sys.argv[1]).samefile(".")
recorded, stamp = Path({str(RECORDED / "heat")!r}), re.search('STAMP = "(.*?)"', Path("study.comm").read_text())[1]
Path("frames.bin").write_bytes(stamp.encode() + (recorded / "frames.bin").read_bytes()[64:])
shutil.copy(recorded / "study.mess", ".")
sys.stdout.buffer.write((recorded / "study.mess").read_bytes())
"""


@pytest.fixture
def solver(tmp_path, monkeypatch):
    def install(source):
        (script := tmp_path / "my solver.py").write_text(source, encoding="utf-8")
        monkeypatch.setenv("WW_ASTER_COMMAND", f'"{sys.executable}" "{script}" {{folder}}')
        return script

    return install


def test_run_starts_the_users_command_and_shows_progress(solver, tmp_path):
    solver(REPLAY)
    shares = []
    results = ww_bridge.run(MODEL, tmp_path / "out", backend="code-aster", progress=shares.append)
    assert shares == pytest.approx([n / 6 for n in range(1, 7)])
    assert "Code_Aster 15.2.17" in json.dumps(results.summary)
    assert (tmp_path / "out/solver/study.mess").is_file()


def test_export_run_elsewhere_and_collect(solver, tmp_path):
    out = tmp_path / "deck"
    ww_bridge.export(MODEL, out, backend="code-aster")
    with pytest.raises(SolverError, match="run_aster study"):
        ww_bridge.collect(out)
    subprocess.run([sys.executable, solver(REPLAY), ".", "study.export"], cwd=out, check=True, capture_output=True)
    assert ww_bridge.collect(out).summary["peak_temperature_C"] == pytest.approx(50, abs=0.01)


def test_a_solver_error_is_exit_3_with_its_message_and_its_log(solver, tmp_path):
    solver(f"import shutil; shutil.copy({str(RECORDED / 'failure.mess')!r}, 'study.mess'); raise SystemExit(1)")
    done = ww("run", MODEL, "--backend", "code-aster", "--out", tmp_path / "out", env=os.environ | {"COLUMNS": "400"})
    (log,) = (tmp_path / "out").rglob("study.mess")
    assert done.returncode == 3
    assert "P1_PLATE" in done.stderr
    assert str(Path(*log.parts[-3:])) in done.stderr


@pytest.mark.parametrize(
    ("source", "message"),
    [("print('no such image'); raise SystemExit(125)", "code 125:\n  no such image"), ("print('queued')", "must wait")],
)
def test_a_command_that_leaves_no_log(solver, tmp_path, source, message):
    solver(source)
    with pytest.raises(SolverError, match=message):
        ww_bridge.run(MODEL, tmp_path / "out", backend="code-aster")
    assert list((tmp_path / "out").rglob("console.log"))


@pytest.mark.parametrize(
    ("stated", "message"), [("", "run_aster on the PATH"), ("absent -x", "'absent'"), ('"open', "Mend its quotes")]
)
def test_a_missing_solver_comes_with_the_remedy(tmp_path, monkeypatch, stated, message):
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setenv("WW_ASTER_COMMAND", stated)
    with pytest.raises(SolverError, match=message):
        ww_bridge.run(MODEL, tmp_path / "out", backend="code-aster")


def test_the_limits_reach_the_export_file(tmp_path):
    limits = {"backends": {"code-aster": {"memory_mb": 900, "time_limit_s": 77}}}
    ww_bridge.export(MODEL, tmp_path, backend="code-aster", changes=limits)
    assert {"P memory_limit 900", "P time_limit 77"} <= set((tmp_path / "study.export").read_text().splitlines())


def test_the_stated_threads_reach_the_export_file(solver, tmp_path, monkeypatch):
    solver(REPLAY)
    monkeypatch.setenv("OMP_NUM_THREADS", "3")
    ww_bridge.run(MODEL, tmp_path / "out", backend="code-aster")
    assert "P ncpus 3" in (tmp_path / "out/solver/study.export").read_text().splitlines()


def test_a_path_that_a_shell_would_misread_is_refused(tmp_path, monkeypatch):
    monkeypatch.setenv("WW_ASTER_COMMAND", sys.executable)
    with pytest.raises(SolverError, match=r"misread the \$ in it"):
        ww_bridge.run(MODEL, tmp_path / "price in $US", backend="code-aster")


def test_faulty_settings_are_refused_together(tmp_path):
    faulty = {"backends": {"code-aster": {"memory_mb": 4, "command": "anything"}}}
    with pytest.raises(InputError) as refused:
        ww_bridge.export(MODEL, tmp_path, backend="code-aster", changes=faulty)
    assert {fault.key for fault in refused.value.faults} == {
        f"backends.code-aster.{k}" for k in ("memory_mb", "command")
    }
