"""Stress that is solved less often than the heat, against the same model solved in every step."""

import numpy as np
import pytest

from ww_bridge.jobs.study import prepare
from ww_bridge_reference import strides
from ww_bridge_reference.backend import _heat
from ww_bridge_reference.mechanics import Mechanics

CREEP = {"materials.c25.creep": {"law": "double-power", "phi": 1.2, "m": 0.3, "n": 0.2}}
LIFTS_OFF = {"self_weight": True, "supports": [{"faces": ["slab.z-"], "bedding": 2000.0, "tension": False}]}
DAILY = {"climates.air.daily": {"amplitude": 5.0}}


@pytest.mark.parametrize(
    ("changes", "most"), [(CREEP, 130), (LIFTS_OFF, 130), (DAILY, 168)], ids=["creep", "bed", "day"]
)
def test_strides_keep_the_stress_of_every_step(changes, most, monkeypatch):
    problem = prepare("wall-on-slab", {"mesh.size": 0.55} | changes).hardening
    heats, taken, advance = list(_heat(problem)), [], Mechanics.advance
    monkeypatch.setattr(Mechanics, "advance", lambda self, *given: (taken.append(given[0]), advance(self, *given)))
    found = np.array([stress for *_, stress in strides.stresses(problem, heats)])
    assert [step for steps in taken for step in steps] == list(range(168))
    assert 0.6 * most < len(taken) <= most
    monkeypatch.setattr(strides, "_MOST_STEPS", 1)
    assert np.abs(found - [stress for *_, stress in strides.stresses(problem, heats)]).max() < 0.003
