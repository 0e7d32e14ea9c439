"""The shared conformance suite and the exact cases. What needs Code_Aster is skipped without it.

A choice of them takes under three minutes. With WW_SLOW_TESTS=1, all of them run.
"""

import math
import os

import pytest

import ww_bridge
from backends.aster.aster_recordings import RECORDED
from ww_bridge.backend import SolverError
from ww_bridge.conformance import cases
from ww_bridge.exact_cases import exact
from ww_bridge_aster.backend import AsterBackend

SLOW = bool(os.environ.get("WW_SLOW_TESTS"))
CHOICE = [
    *("deck*", "*-output", "hostile-text", "long-names", "spaces-in-path"),
    *("agreement/wall", "agreement/ring", "agreement/round-slab", "agreement/lift-off"),
    *("result/supports.*", "result/symmetry.planes.*", "result/mesh.file", "result/parts.cast"),
    *("result/materials.fresh_conductivity", "result/materials.shrinkage.en1992.humidity"),
    *("result/materials.creep.effective-modulus.phi_max", "result/exposures.transfer.absorptivity"),
]
EXACT = ["casting-energy", "creeping-bar", "lifting-strip", "soil-membrane"]
_COARSE = "with two cells across the wall, bricks of 8 and of 20 nodes differ by {} % of the peak stress"
_GAPS = {
    "weather": 6.7,
    "lifts": 8.1,
    "shrinkage": 7.8,
    "tables": 9.1,
    "lift-off": 7.0,
    "taper-and-window": 7.2,
    "tetrahedra": 9.0,
}
KNOWN_MISSES = {f"agreement/{name}": _COARSE.format(gap) for name, gap in _GAPS.items()} | {
    "result/materials.creep.effective-modulus.phi_28": "the last step is on the edge between loading and unloading"
}
needs_solver = pytest.mark.skipif(bool(AsterBackend().missing()), reason="Code_Aster is not installed")


def marked(case):
    reason = KNOWN_MISSES.get(str(case))
    return pytest.param(case, marks=[pytest.mark.xfail(reason=reason, raises=AssertionError)] if reason else [])


@pytest.mark.parametrize("case", [marked(c) for c in cases("code-aster", only=["*"] if SLOW else CHOICE)], ids=str)
def test_conformance(case):
    case()


@needs_solver
def test_the_exact_cases():
    outcomes = {each.case: each.outcome for each in ww_bridge.verify("code-aster", None if SLOW else EXACT)}
    assert {outcomes[case] for case in EXACT} == {"passed"}
    assert set(outcomes.values()) <= {"passed", "skipped"}


@needs_solver
def test_nothing_is_there_before_the_first_casting(tmp_path):
    late = {"time.end": 16.0, "parts.plate.cast": 4.0, "materials.plate.activation_energy": 0.0}
    probes = ww_bridge.run(RECORDED / "heat.toml", tmp_path, backend="code-aster", changes=late).probes()
    face = probes[probes.probe == "face"].temperature_C
    assert face.iloc[-1] == pytest.approx(20 + 30 * exact.cooling_plate(0.4, 20, 0.4, 12), abs=0.1)


@needs_solver
def test_a_part_that_tips_over_is_a_solver_error(tmp_path):
    overhang = {"symmetry": {"y": 0.0}, "parts.lower.box.x": [0.0, 12.0], "probes": {}}
    held = {"supports[0]": {"faces": ["slab.z-"], "bedding": 1000.0, "tension": False, "fix": ["x"]}}
    with pytest.raises(SolverError, match=r"(?s)tips over.*study\.mess"):
        ww_bridge.run(RECORDED / "staged.toml", tmp_path, backend="code-aster", changes=overhang | held)


@needs_solver
def test_skew_cells_warm_as_evenly_as_boxes(tmp_path):
    """Without any loss, all of the column is at its start plus the heat released over the capacity."""
    heat = {"law": "exponential", "total": 72000.0, "tau": 6.0, "beta": 1.0}
    changes = {"materials.concrete.heat": heat, "materials.concrete.conductivity": 0.2, "exposures": []}
    changes |= {"parts.existing_footing.cast": 0.0, "probes": {"axis": [0.0, 0.0, 1.0], "rim": [0.5, 0.0, 1.0]}}
    probes = ww_bridge.run(RECORDED / "column.toml", tmp_path, backend="code-aster", changes=changes).probes()
    last = probes[probes.time_h == 24].temperature_C
    assert list(last) == pytest.approx([30 + 30 * math.exp(-6 / 24)] * 2, abs=0.05)
