"""Concrete has no stiffness before it sets."""

from pathlib import Path

import numpy as np
import pytest

import ww_bridge
from building import YOUNG, box, problem, solved
from ww_bridge.conformance import models
from ww_bridge.exact_cases import bar_cases
from ww_bridge.model import Material
from ww_bridge_aster.laws import tables

WALL = Path(__file__).parent / "samples/preset-wall.toml"
BY_DEGREE = {"law": "degree", "threshold": 0.215, "modulus_exponent": 0.2, "tension_exponent": 0.42}
MC2010 = {"law": "mc2010", "mean_strength": 38.0, "cement_class": "N", "humidity": "sealed"}


def test_a_wall_of_a_preset_cracks_as_with_turners_law(tmp_path):
    """Her 2.6 and 2.7, fitted to the preset, give 1.32, with a strength that is up to 10 % above the preset's."""
    summary = ww_bridge.run(WALL, tmp_path).summary
    assert summary["sections"]["middle"]["macro_crack_index"] == pytest.approx(1.32, rel=0.05)
    assert summary["macro_cracks"]
    assert not any("stiff before" in text for text in summary["warnings"])


@pytest.mark.parametrize(
    ("source", "changes", "is_warned"),
    [
        ("wall-on-slab", {}, True),
        ("wall-on-slab", {"materials.c25.hardening.setting": 10.0}, False),
        ("wall-on-slab", {"materials.c25.hardening.setting": 2.0}, True),
        ("wall-on-slab", {"materials.c25.hardening": BY_DEGREE}, False),
        ("wall-on-slab", {"materials.c25.hardening": BY_DEGREE | {"threshold": 0.0}}, True),
        ("wall-on-slab", {"parts.wall.cast": None}, False),
        *((name, {}, False) for name in ("underpass-15", "underpass-30", "slab-on-sand", "cooling-tower")),
    ],
)
def test_a_law_that_is_stiff_while_hardly_any_heat_is_out_is_warned_of(source, changes, is_warned):
    warnings = ww_bridge.check(source, changes=changes | {"mesh.size": 4.0}).warnings
    assert any("stiff before it can have set" in text for text in warnings) == is_warned


@pytest.mark.parametrize(("setting", "sets_at"), [(20.0, 20.0), (5.0, 22.5 / (-np.log(0.215)) ** (1 / 0.89))])
def test_by_degree_the_later_of_threshold_and_setting_time_holds(setting, sets_at):
    material = Material(preset="C30/37 CEM I 42.5 R", hardening=BY_DEGREE | {"setting": setting})
    assert material.share("modulus", [0.999 * sets_at, 672]) == pytest.approx([0, 1])
    assert material.setting_age() == pytest.approx(sets_at, rel=0.02)


def test_the_tables_of_modulus_and_creep_follow_the_steep_start():
    """Against the laws themselves, from a minute after setting on."""
    resolved = problem(bar_cases.bar(hardening=models.CONCRETE["hardening"] | {"setting": 14.0}, creep=MC2010))
    material, ages = resolved.parts[0].material, 14 + np.geomspace(1 / 60, 20, 50)
    modulus, deck, chain = material.modulus(ages), tables(resolved, resolved.parts[0]), resolved.kelvin_chain(material)
    assert np.interp([14, *ages], deck["age"], deck["modulus"]) == pytest.approx(material.modulus([14, *ages]), abs=30)
    creep = material.creep.creep_compliance(ages / 24, np.array(1.0), modulus, material.e_modulus) * modulus
    assert 1 + chain.coefficients(ages) @ np.r_[1, -np.expm1(-24 / chain.times)] == pytest.approx(1 + creep, rel=0.01)


@pytest.mark.parametrize("creep", [{"law": "double-power", "phi": 1.0, "m": 0.3, "n": 0.2}, MC2010])
def test_strain_that_is_imposed_before_setting_leaves_no_stress(creep):
    """The bar is held, and warms by 20 K while it is fluid. Nothing changes after that, so its stress stays 0."""
    hardening = YOUNG["hardening"] | {"setting": 30.0}
    tables = {
        "time": {"end": 120, "step": 2},
        "mesh": {"size": 1.0},
        "self_weight": False,
        "materials": {"c": YOUNG | {"hardening": hardening, "creep": creep}},
        "climates": {"bath": {"mean": [[0, 20.0], [6, 40.0]]}},
        "parts": {"bar": box((0, 1), (0, 0.1), (0, 0.1), cast=0.0, follows="bath")},
        "symmetry": {"x": 0.0, "y": 0.0, "z": 0.0},
        "supports": [{"faces": ["bar.x+"], "fix": ["x"]}],
        "probes": {"core": (0.5, 0, 0)},
    }
    assert np.abs(solved(tables).probes["core"]["sxx_MPa"]).max() < 1e-3
