"""Decks are parsed back and solved by the mock, and then compared with the bundled solver's direct run."""

import re

import numpy as np
import pytest

from backends.sofistik.cadinp import parse
from backends.sofistik.helpers import (
    BACKEND,
    EVERYTHING,
    STRESS_ONLY,
    calculated,
    direct,
    frames_in,
    gap,
    small,
)
from ww_bridge.conformance import models

FINE = {"mesh.size": 0.14, "time": {"end": 24.0, "step": 3.0}}
BY_DEGREE = {"law": "degree", "threshold": 0.1, "modulus_exponent": 0.6, "tension_exponent": 1.0}
LATE = {"parts.slab.cast": 4.0, "parts.wall.cast": 8.0}
HELD_UNTIL_COVERED = models.SECOND_LIFT | {"supports": [{"faces": ["slab.z-", "wall.z+"], "fix": ["z"]}]}
CASES = {
    "wall": (),
    "everything": EVERYTHING,
    "lift-off": (models.LIFT_OFF,),
    "ring": (models.RING,),
    "weight": (models.HEAVY, models.SECOND_LIFT, {"materials.c.thermal_expansion": 0.0}),
    "fresh conduction": (models.FRESH,),
    "nothing at first": (LATE,),
    "a hold that ends": (HELD_UNTIL_COVERED,),
    "one group": ({"backends.sofistik.groups": 1},),
    "independent steps": (models.SECOND_LIFT, models.HEAVY, {"backends.sofistik.steps": "independent"}),
}


def stated(warnings, pattern):
    (found,) = re.findall(pattern, " ".join(warnings))
    return float(found)


@pytest.mark.parametrize("name", CASES)
def test_stress_only_agrees_within_its_stated_error(tmp_path, name):
    problem = small(FINE, *CASES[name], STRESS_ONLY)
    results = BACKEND.read(problem, calculated(problem, tmp_path))
    frames, due = list(results.checked_frames()), direct(problem)
    error = stated(results.warnings, r"Grouping error: an estimated ([\d.]+) MPa")
    assert gap(frames, due) <= error < max(np.abs(frame.stress).max() for frame in due)
    assert gap(frames, due, "temperature") < 1e-4
    assert f"{error:.3f} MPa" in (tmp_path / "model.dat").read_text()
    assert any(f"{error:.3f} MPa" in warning for warning in BACKEND.warnings(problem))


def test_a_wrong_deck_exceeds_the_stated_error(tmp_path):
    problem = small(FINE, STRESS_ONLY)
    results = BACKEND.read(problem, calculated(problem, tmp_path, "no-gradient"))
    assert gap(results.checked_frames(), direct(problem)) > stated(results.warnings, r"an estimated ([\d.]+) MPa")


def test_more_groups_lessen_the_spread(tmp_path):
    spreads = []
    for groups in (1, 4, 16):
        BACKEND.write(problem := small(FINE, STRESS_ONLY, {"backends.sofistik.groups": groups}), tmp_path)
        spreads.append(stated(BACKEND.warnings(problem), r"are within ([\d.]+) %"))
    assert spreads[0] > spreads[1] > spreads[2]


@pytest.mark.parametrize(
    "changes", [{}, models.LIFT_OFF | models.MEMBRANE, models.RING, {"backends.sofistik.clock": "restarting"}]
)
def test_native_agrees_where_it_has_the_models_own_laws(tmp_path, changes):
    """To the conformance suite's limits: 0.5 K, and 5 % of the peak stress."""
    problem = small(FINE, {"time.step": 1.0}, models.JONASSON, {"materials.c.hardening": BY_DEGREE}, changes)
    frames, due = frames_in(problem, calculated(problem, tmp_path)), direct(problem)
    assert not any("fitted" in warning for warning in BACKEND.warnings(problem))
    assert gap(frames, due, "temperature") < 0.5
    assert gap(frames, due, "effective_age") < 0.01 * 24
    assert gap(frames, due) < 0.05 * max(np.abs(frame.stress).max() for frame in due)


def test_native_starts_with_its_first_part_and_may_have_no_stress(tmp_path):
    material = {key: models.CONCRETE[key] for key in ("conductivity", "heat_capacity", "activation_energy", "heat")}
    problem = small(
        {"time.step": 0.5, "materials.c": material, "supports": [], "sections": {}}, LATE, {"parts.wall.cast": 4.0}
    )
    assert gap(frames_in(problem, calculated(problem, tmp_path)), direct(problem), "temperature") < 0.5


@pytest.mark.parametrize(
    "heat", [models.CONCRETE["heat"], {"law": "table", "age": [0.0, 8.0, 20.0], "released": [0.0, 5e3, 8e4]}]
)
def test_the_stated_errors_of_the_fits_are_those_of_the_decks_values(tmp_path, heat):
    BACKEND.write(problem := small({"materials.c.heat": heat}), tmp_path)
    blocks, material, warnings = parse(tmp_path / "model.dat"), problem.parts[1].material, BACKEND.warnings(problem)
    jona, modulus, law = blocks[1].all("HMAT")[-1], blocks[1].all("CONC")[-1]["EC"] / 1000, blocks[-3].one("GRP2")
    ages = np.linspace(0.1, 32, 4000)
    degree = np.exp(jona["B"] * np.log1p(3600 * ages / jona["TK"]) ** jona["A"])
    moduli = modulus * (np.maximum(degree - law["ALP0"], 0) / (1 - law["ALP0"])) ** law["EXPO"]
    heat_error, modulus_error = jona["QMAX"] * degree - material.released_heat(ages), moduli - material.modulus(ages)
    assert stated(warnings, r"at most (\d+) kJ") == pytest.approx(np.abs(heat_error).max(), rel=0.02, abs=1)
    assert stated(warnings, r"at most ([\d.]+) %") == pytest.approx(
        np.abs(modulus_error).max() / 300, rel=0.02, abs=0.1
    )


def test_native_shrinkage_is_within_its_stated_error(tmp_path):
    problem = small(FINE, models.SHRINKAGE)
    results = BACKEND.read(problem, calculated(problem, tmp_path))
    (loads,) = (block.all("BRIC") for block in parse(tmp_path / "model.dat") if block.module == "SOFILOAD")
    applied, wall = -1e3 * np.cumsum([load["P"] for load in loads if load["TYPE"] == "EX"]), problem.parts[1]
    due = np.array([100 * wall.material.degree(frame.effective_age[wall.points]) for frame in results.frames])
    error = np.abs(due - applied[:, None]).max()
    assert stated(results.warnings, r"in fact off by at most ([\d.]+)e-6") == pytest.approx(error, abs=0.06)
    assert error <= stated(BACKEND.warnings(problem), r"off by up to ([\d.]+)e-6")


@pytest.mark.parametrize("law", [models.CONCRETE["hardening"], BY_DEGREE], ids=["fitted", "as it is"])
def test_native_keeps_the_setting_time(tmp_path, law):
    problem = small(FINE, {"time.step": 1.0}, models.JONASSON, {"materials.c.hardening": law | {"setting": 12.0}})
    frames, due = frames_in(problem, calculated(problem, tmp_path)), direct(problem)
    threshold = parse(tmp_path / "model.dat")[-3].one("GRP2")["ALP0"]
    assert threshold == pytest.approx(problem.parts[1].material.degree(12.0), abs=1e-4)
    assert any("hardening is fitted" in text for text in BACKEND.warnings(problem)) == (law is not BY_DEGREE)
    assert gap(frames, due) < 0.05 * max(np.abs(frame.stress).max() for frame in due)
