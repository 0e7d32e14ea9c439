"""A third party's package, installed with pip into a folder of its own."""

import json
import os
import subprocess
import sys

import pytest

import ww_bridge
from support import ww

PROJECT = """
[build-system]
requires = ["hatchling"]
build-backend = "hatchling.build"
[project]
name = "throwaway"
version = "1"
[project.entry-points.ww_bridge]
good = "throwaway"
misspelt = "throwaway.misspelt"
broken = "throwaway.broken"
"""
PLUGIN = '''
import os
from ww_bridge.backend import Backend, Frame, Results, SolverError, first_frame, hookimpl
from ww_bridge.model import Member

class Ramp(Backend):
    """Warms by 0.01 K an hour, with 1.5 MPa along x."""
    supports = frozenset({"hydration", "stress", "ageing"})

    def write(self, problem, folder):
        (folder / "input.txt").write_text("0.01")

    def run(self, problem, folder, progress):
        (folder / "output.txt").write_text((folder / "input.txt").read_text())
        if os.environ.get("RAMP_FAILS"):
            raise SolverError(f"It went wrong; see {folder / 'output.txt'}")

    def read(self, problem, folder):
        rate, start = float((folder / "output.txt").read_text()), first_frame(problem)
        stress = start.stress + (1.5, 0, 0, 0, 0, 0)
        ages = 0 * start.temperature + 672
        return Results(problem, (Frame(t, start.temperature + rate * t, ages, stress) for t in problem.times[1:]))

class Cube(Member):
    side: float

    def expand(self, key, model):
        box = dict.fromkeys("xyz", (0, self.side))
        return {"parts": {key: {"material": "c", "box": box, "temperature": 20}}}

@hookimpl
def ww_backends():
    return {"ramp": Ramp()}

@hookimpl
def ww_members():
    return {"cube": Cube}
'''


@pytest.fixture(scope="module")
def env(tmp_path_factory):
    root = tmp_path_factory.mktemp("plugin")
    (root / "throwaway").mkdir()
    (root / "pyproject.toml").write_text(PROJECT)
    (root / "throwaway/__init__.py").write_text(PLUGIN)
    (root / "throwaway/misspelt.py").write_text(
        "from ww_bridge.backend import hookimpl\n@hookimpl\ndef ww_backend(): pass\n"
    )
    (root / "throwaway/broken.py").write_text(
        "from ww_bridge.backend import hookimpl\n@hookimpl\ndef ww_backends(): 1 / 0\n"
    )
    install = [
        "pip",
        "install",
        "-q",
        "--no-deps",
        "--no-index",
        "--no-build-isolation",
        "--target",
        root / "site",
        root,
    ]
    subprocess.run([sys.executable, "-m", *install], check=True, capture_output=True)
    return os.environ | {"PYTHONPATH": str(root / "site")}


def test_a_model_runs_through_it_to_a_verdict(env, tmp_path):
    done = ww("run", "wall-on-slab", "--backend", "ramp", "--out", tmp_path, env=env)
    summary = ww_bridge.open_results(tmp_path).summary
    assert done.returncode == 0
    assert (summary["peak_temperature_C"], summary["macro_crack_index"]) == pytest.approx((22 + 3.36, 1.5 / 3.05))
    assert (tmp_path / "solver/input.txt").exists()
    assert "throwaway.misspelt is left out" in done.stderr
    assert "throwaway.broken is left out" in done.stderr


def test_export_then_collect(env, tmp_path):
    assert ww("export", "wall-on-slab", "--backend", "ramp", "--out", tmp_path, env=env).returncode == 0
    assert ww("collect", tmp_path, env=env).returncode == 3
    (tmp_path / "output.txt").write_text("0.02")
    assert ww("collect", tmp_path, env=env).returncode == 0
    assert json.loads((tmp_path / "summary.json").read_text())["peak_temperature_C"] == pytest.approx(22 + 6.72)
    model = tmp_path / "model.toml"
    model.write_text(model.read_text().replace("temperature = 22.0", "temperature = 25.0"))
    done = ww("collect", tmp_path, env=env)
    assert (done.returncode, "belongs to another model" in done.stderr) == (3, True)


def test_all_that_it_cannot_express_is_listed(env):
    done = ww("check", "cooling-tower", "--backend", "ramp", env=env)
    assert done.returncode == 2
    assert all(
        key in done.stderr for key in ("parts.lift_2.cast", "self_weight", "symmetry.angle[1]", "parts.lift_1.ring")
    )
    assert "ramp:" in ww("backends", env=env).stdout


def test_its_failure_exits_3_and_keeps_only_its_log(env, tmp_path):
    done = ww("run", "wall-on-slab", "--backend", "ramp", "--out", tmp_path, env=env | {"RAMP_FAILS": "1"})
    assert done.returncode == 3
    assert str(tmp_path / "failed-1" / "solver" / "output.txt") in done.stderr
    assert [path.name for path in tmp_path.iterdir()] == ["failed-1"]


def test_verify_catches_a_wrong_solver(env):
    done = ww("verify", "--backend", "ramp", "--case", "restrained-bar", "--case", "ring", env=env)
    assert done.returncode == 1
    assert "0 passed, 1 failed, 1 skipped" in done.stdout


def test_its_member_generator_expands(env, tmp_path):
    text = "format = 1\n[materials.c]\nconductivity = 2\nheat_capacity = 2400\n[cube]\nside = 2.0\n"
    (tmp_path / "m.toml").write_text(text)
    assert "z = [0.0, 2.0]" in ww("expand", tmp_path / "m.toml", env=env).stdout
