"""The backend that the manual teaches, installed as a third party would install it."""

import importlib
import math
import os
from unittest import SkipTest

import pytest

from building import box, model
from manual import blocks
from support import ROOT
from ww_bridge import run
from ww_bridge.conformance import cases
from ww_bridge.plugins.registry import manager


@pytest.fixture(scope="module", autouse=True)
def installed(tmp_path_factory):
    site = tmp_path_factory.mktemp("site")
    for _, _, name, text in blocks(ROOT / "docs/plugins.md"):
        (site / name).write_text(text, encoding="utf-8")
    (info := site / "ww_lumped-1.0.dist-info").mkdir()
    (info / "METADATA").write_text("Metadata-Version: 2.1\nName: ww_lumped\nVersion: 1.0\n")
    (info / "entry_points.txt").write_text("[ww_bridge]\nlumped = ww_lumped\n")
    with pytest.MonkeyPatch.context() as patch:
        patch.syspath_prepend(site)
        patch.setenv("PYTHONPATH", str(site), prepend=os.pathsep)
        manager.cache_clear()
        yield
    manager.cache_clear()


def test_it_passes_the_conformance_cases_that_the_manual_chooses_and_not_all():
    page = importlib.import_module("test_lumped")
    for case in cases("lumped", only=page.CHOSEN):
        try:
            page.test_conformance(case)
        except SkipTest as skipped:
            pytest.fail(f"{case} did not run: {skipped}")
    with pytest.raises(AssertionError, match="differs by"):
        cases("lumped", only=["agreement/wall"])[0]()


def test_a_held_cube_cools_exponentially_and_a_german_report_shows_the_plugins_warning(tmp_path):
    """A cube of 1 m with α = 10 has the time constant 2400/(6·36) h. Its stress is E·α_T·ΔT."""
    solid = {"e_modulus": 30000, "poisson": 0.2, "thermal_expansion": 1e-5, "tensile_strength": 3}
    tables = {
        "self_weight": False,
        "time": {"end": 24, "step": 2},
        "mesh": {"size": 1},
        "materials": {"c": {"conductivity": 2, "heat_capacity": 2400, **solid}},
        "parts": {"p": box((0, 1), (0, 1), (0, 1), temperature=50)},
        "supports": [{"faces": ["p.x-", "p.x+"], "fix": ["x", "y", "z"]}],
        "climates": {"air": {"mean": 20}},
        "exposures": [{"faces": ["p"], "climate": "air", "transfer": 10}],
        "probes": {"core": (0.5, 0.5, 0.5)},
    }
    last = run(model(tables), tmp_path, backend="lumped", language="de").probes().iloc[-1]
    drop = 30 * (1 - math.exp(-24 * 216 / 2400))
    assert (last.temperature_C, last.sxx_MPa) == pytest.approx((50 - drop, 0.3 * drop), abs=0.01)
    assert "is held along x only. [englisch]" in (tmp_path / "report.html").read_text(encoding="utf-8")
