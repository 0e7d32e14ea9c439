"""Each standard's creep and shrinkage in a restrained bar of one cell, against direct superposition.

Temperature and age come from the bar's differential equation and the sum over all earlier steps has no Kelvin chain,
so the two sides share the laws' formulas alone.
"""

import numpy as np
import pytest

from ww_bridge.exact_cases import bar_cases, exact
from ww_bridge.exact_cases.case import EXPANSION, MODULUS
from ww_bridge.jobs.assess import assess_in_scratch
from ww_bridge.jobs.load import from_tables
from ww_bridge.jobs.study import prepare

END = 672.0
HOURS = np.r_[np.arange(0, 72, 0.25), np.geomspace(72, END, 120)]
CHECKED = [12, 24, 48, 72, 168, END]
MIX = {"cement": 330.0, "water_cement": 0.5, "aggregate_cement": 5.6}


def laws(name, drying):
    keys = {"law": name, "mean_strength": 38.0, "cement_class": "N", "humidity": 60.0 if drying else "sealed"}
    keys |= ({"notional_size": 0.1} if drying else {}) | ({"mix": MIX} if name == "b4" else {})
    start = {"drying_from_d": 1.0} if drying else {}
    return {"creep": keys | (start if name == "b4" else {}), "shrinkage": keys | start}


@pytest.fixture(scope="module")
def history():
    return exact.hydrating_body(bar_cases._cooling, 0.0, END)(HOURS)[:2]


@pytest.mark.parametrize("drying", [False, True], ids=["sealed", "drying"])
@pytest.mark.parametrize(
    ("acting", "setting"), [("creep", None), ("creep", 9.0), ("shrinkage", None), ("creep+shrinkage", None)]
)
@pytest.mark.parametrize("name", ["en1992", "mc2010", "b4"])
def test_the_stress_is_that_of_superposition(history, name, acting, setting, drying):
    temperature, age = history
    tables = bar_cases.bar(**{key: laws(name, drying)[key] for key in acting.split("+")})
    tables["materials"]["concrete"]["hardening"] = tables["materials"]["concrete"]["hardening"] | {"setting": setting}
    if acting == "shrinkage":  # so that the shrinkage is not lost beside the thermal stress
        tables["materials"]["concrete"]["thermal_expansion"] = 0.0
    study = prepare(from_tables(tables | {"time": {"end": END, "at": CHECKED}}, None))
    material = study.model.materials["concrete"]

    def compliance(loading, duration):
        days = np.maximum(np.interp(loading, HOURS, age), 0.05) / 24
        modulus = material.modulus(24 * days)
        creep = material.creep.creep_compliance(days, duration / 24, modulus, MODULUS) if material.creep else 0
        return 1 / modulus + creep

    shortening = np.array([material.shortening(each, hour) for each, hour in zip(age, HOURS, strict=True)])
    strain = shortening - (acting != "shrinkage") * EXPANSION * (temperature - 20)
    wanted = np.interp(CHECKED, HOURS, exact.superposed(compliance, HOURS, strain - strain[0]))
    core = assess_in_scratch(study).hardening.probes["core"]
    miss = np.abs(np.interp(CHECKED, core["time_h"], core["sxx_MPa"]) - wanted).max() / np.abs(wanted).max()
    print(f"\n{name}, {acting}: {miss:.2%} of {np.abs(wanted).max():.2f} MPa")
    assert np.abs(wanted).max() > 0.1
    assert miss < 0.02
