"""Small problems, and their way through the mock."""

import json
import sys
from pathlib import Path

import numpy as np

from backends.sofistik.standin import calculate
from ww_bridge.conformance import models
from ww_bridge.conformance.bench import Bench
from ww_bridge.plugins.registry import pick

BACKEND, REFERENCE = (pick("ww_backends", name, "backend") for name in ("sofistik", "reference"))
OWN_KEYWORDS = json.loads((Path(__file__).parent / "samples" / "keywords.json").read_text())
MOCK_COMMAND = f'"{sys.executable}" "{Path(__file__).with_name("standin.py")}"'
STRESS_ONLY = {"backends.sofistik.route": "stress-only"}
EVERYTHING = (models.SECOND_LIFT, models.SOIL, models.SHRINKAGE, models.LIFT_OFF, models.MEMBRANE)


def small(*changes):
    """The conformance suite's wall on its slab, with those changes."""
    return Bench("sofistik", BACKEND).problem(*changes)


def calculated(problem, folder, *quirks):
    BACKEND.write(problem, folder)
    assert calculate(folder / "model.dat", quirks) == 0
    return folder


def frames_in(problem, folder):
    return list(BACKEND.read(problem, folder).checked_frames())


def direct(problem):
    return Bench("reference", REFERENCE).solve(problem)


def gap(frames, others, field="stress"):
    return max(np.abs(getattr(a, field) - getattr(b, field)).max() for a, b in zip(frames, others, strict=True))
