import subprocess
import sys

import pytest

import ww_bridge
from support import ww
from ww_bridge import InputError, SolverError
from ww_bridge.conformance import models
from ww_bridge.conformance.bench import Bench
from ww_bridge_oofem import backend
from ww_bridge_oofem.backend import OofemBackend

SMALL = {"mesh": {"size": 1.0}, "time": {"end": 60.0, "step": 12.0}}
WITHOUT_US = "import runpy, sys; sys.modules['ww_bridge'] = None; runpy.run_module('driver', run_name='__main__')"


def test_an_export_runs_without_ww_bridge_and_is_collected(oofem, tmp_path):
    ww_bridge.export("two-lifts", tmp_path, backend="oofem", changes=SMALL)
    early = ww("collect", tmp_path)
    assert (early.returncode, "python -m driver" in early.stderr) == (3, True)
    deck = tmp_path / "heat.in"
    deck.write_bytes(deck.read_bytes().replace(b"maxiter 100", b"maxiter 99"))
    subprocess.run([sys.executable, "-E", "-c", WITHOUT_US], cwd=tmp_path, check=True, capture_output=True)
    summary = ww_bridge.collect(tmp_path).summary
    assert summary["versions"]["solver"].startswith("OOFEM 2.6")
    assert [text for text in summary["warnings"] if "edited" in text and "heat.in" in text]


@pytest.mark.parametrize(
    ("old", "new", "said"), [("brick1ht", "brick9ht", "brick9ht"), ("maxiter 100", "maxiter 1", "does not converge")]
)
def test_a_solver_error_comes_with_its_message_and_its_log(oofem, tmp_path, monkeypatch, old, new, said):
    def spoilt(problem, folder, write=backend.write_deck):
        write(problem, folder)
        (folder / "heat.in").write_text((folder / "heat.in").read_text().replace(old, new))

    monkeypatch.setattr(backend, "write_deck", spoilt)
    with pytest.raises(SolverError, match=said) as failed:
        ww_bridge.run("two-lifts", tmp_path, backend="oofem", changes=SMALL)
    assert str(log := tmp_path / "failed-1" / "solver" / "oofem.log") in str(failed.value)
    assert said in log.read_text(encoding="utf-8")


def test_all_that_it_cannot_express_is_named_at_once(tmp_path):
    changes = {
        "materials.c25.heat": {"law": "jonasson", "total": 84000.0, "a": -1.0, "tk": 16.0, "c1": -2.0},
        "materials.c25.fresh_conductivity": 3.0,
        "materials.c25.creep": {"law": "effective-modulus", "phi_28": 0.2, "phi_max": 0.9, "alpha_0": 0.2},
        "backends.oofem.speed": 1,
    }
    with pytest.raises(InputError) as refused:
        ww_bridge.export("two-lifts", tmp_path / "out", backend="oofem", changes=SMALL | changes)
    assert {fault.key.removesuffix(".law") for fault in refused.value.faults} == set(changes)


def test_a_missing_solver_says_how_to_get_it(monkeypatch):
    monkeypatch.setattr(backend, "find_spec", lambda name: None)
    assert 'pip install ".[oofem]"' in OofemBackend().missing()


@pytest.mark.parametrize(("changes", "is_curved"), [(models.RING, True), ({}, False)])
def test_cells_that_lock_are_warned_of_before_anything_is_solved(changes, is_curved):
    warnings = ww_bridge.check(Bench("oofem", OofemBackend()).problem(changes).model, backend="oofem").warnings
    assert any("too stiff in bending" in text for text in warnings) == is_curved
