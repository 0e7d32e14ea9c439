import os
import subprocess
import sys
import zipfile

from building import COARSE_ARGUMENTS
from support import ROOT, ww


def test_the_wheel_runs_the_main_job_outside_the_checkout(tmp_path):
    build = [sys.executable, "-m", "build", "--wheel", "--no-isolation", "--outdir", tmp_path, ROOT]
    subprocess.run(build, check=True, capture_output=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(tmp_path / "site")
    assert all(entry.name.startswith("ww_bridge") for entry in (tmp_path / "site").iterdir())
    env = os.environ | {"PYTHONPATH": str(tmp_path / "site")}
    assert str(tmp_path / "site") in ww("check", "wall-on-slab", "--set", "time.end=0", cwd=tmp_path, env=env).stderr
    assert ww("run", "wall-on-slab", "--out", "out", *COARSE_ARGUMENTS, cwd=tmp_path, env=env).returncode == 0
    assert (tmp_path / "out/report.html").is_file()


def test_a_damaged_compiled_template_is_compiled_again(tmp_path):
    code = "from ww_bridge.rendering.page import render; print(render('report/fields.xdmf', frames=[], indices=[]))"
    env = os.environ | {"PYTHONPYCACHEPREFIX": str(tmp_path), "PYTHONDONTWRITEBYTECODE": ""}
    first = subprocess.run([sys.executable, "-c", code], capture_output=True, env=env, check=True).stdout
    (kept,) = tmp_path.rglob("template-*.cache")
    kept.write_bytes(kept.read_bytes()[:20])
    assert b"<Xdmf" in first
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, env=env, check=True).stdout == first
