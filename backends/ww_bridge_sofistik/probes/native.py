"""The probes of HYDRA and of its link to ASE, which take the native route."""

from typing import Any

import numpy as np
from scipy.integrate import solve_ivp
from scipy.optimize import brentq

from ww_bridge.backend import Comparison, Problem
from ww_bridge_sofistik.arrays import Floats
from ww_bridge_sofistik.probes.probe import (
    BY_DEGREE,
    CAPACITY,
    CONDUCTOR,
    EXPANSION,
    HELD,
    LUMPED,
    MODULUS,
    SHRINKING,
    SOLID,
    Probe,
    Seen,
    X,
    Z,
    airs,
    cube,
    cube_part,
    relative,
)
from ww_bridge_sofistik.settings import KEY, settings_of

_HEAT = {"law": "jonasson", "total": 72000.0, "a": -0.7, "tk": 8.0, "c1": -1.6}


def transfer() -> Probe:
    """A cube that conducts very well cools exponentially, with a time constant of 10 h."""
    tables = cube(CONDUCTOR | LUMPED, "", 4.0, 8, temperature=40.0) | airs(CAPACITY / (3.6 * 6 * 10), all=20.0)
    return Probe(
        "native",
        tables,
        lambda s: [Comparison(f"°C at {n / 2:g} h", s.temperature(n), 20 + 20 * np.exp(-n / 20), 0.1) for n in (1, 8)],
    )


def conduction() -> Probe:
    """Steady flow through a cube that resists twice as much as each of its two faces."""
    tables = cube(CONDUCTOR | {"heat_capacity": 10.0}, "", 200.0, 2) | airs(4.0, bottom=0.0, top=40.0)
    return Probe(
        "native",
        tables,
        lambda s: [Comparison(f"°C at z = {z}", s.temperature(2, z), 10 + 20 * z, 0.05) for z in (0, 1)],
    )


def _slight_heat(start: float, hours: float) -> dict[str, Any]:
    """An insulated cube that warms by 1 K at most, so that it stays near its first temperature."""
    material = CONDUCTOR | {"heat_capacity": 1e4, "heat": _HEAT | {"total": 1e4}, "activation_energy": 33500.0}
    return cube(material, "", hours, 16, temperature=start, cast=0.0)


def _rise(problem: Problem, hours: float, energy: float | None = None) -> float:
    """Of the first part, if it is insulated, by integrating its effective age."""
    part = problem.parts[0]

    def rise(age: Floats) -> Floats:
        return part.material.released_heat(age) / part.material.heat_capacity

    stated = settings_of(problem).activation_energy if energy is None else energy
    rate = part.material.model_copy(update={"activation_energy": stated}).maturity_rate
    solved = solve_ivp(lambda _, age: rate(part.temperature + rise(age)), (0, hours), [0.0], rtol=1e-8)
    return float(rise(solved.y[0, -1]))


def hydration() -> Probe:
    """The heat against time at 20 °C."""

    def judge(seen: Seen) -> list[Comparison]:
        return [
            Comparison(f"K after {2 * n} h", seen.temperature(n) - 20, _rise(seen.problem, 2 * n), 0.01)
            for n in (3, 6, 16)
        ]

    return Probe("native", _slight_heat(20.0, 32.0), judge)


def maturity() -> Probe:
    """The same at 40 °C."""

    def judge(seen: Seen) -> list[Comparison]:
        return [Comparison("K after 4 h", seen.temperature(16) - 40, _rise(seen.problem, 4.0), 0.005)]

    def hint(seen: Seen) -> str:
        try:
            energy = brentq(lambda e: _rise(seen.problem, 4.0, e) - (seen.temperature(16) - 40), 0, 1e5, xtol=10)
        except ValueError:
            return "No activation energy explains this."
        return f"If 'hydration' has passed, HYDRA behaves as with {KEY}.activation_energy = {round(energy, -2):.0f}."

    return Probe("native", _slight_heat(40.0, 4.0), judge, hint)


def casting() -> Probe:
    """Two cubes are cast after 16 h, one alone and one without heat on an old one. Nothing conducts."""
    tables = _slight_heat(20.0, 32.0)
    tables["materials"]["inert"] = CONDUCTOR | {"conductivity": 1e-6}
    tables["parts"]["cube"]["cast"] = 16.0
    tables["parts"]["old"] = cube_part("inert", (2.0, 3.0), temperature=10.0)
    tables["parts"]["new"] = cube_part("inert", (3.0, 4.0), temperature=30.0, cast=16.0)

    def judge(seen: Seen) -> list[Comparison]:
        return [
            Comparison("K at the age of 8 h", seen.temperature(12) - 20, _rise(seen.problem, 8.0), 0.02),
            Comparison("°C of the new cube's top", seen.temperature(9, 4.0, part=2), 30.0, 0.05),
            Comparison("°C of the joint", seen.temperature(9, 3.0, part=2), 10.0, 0.05),
        ]

    return Probe("native", tables, judge)


def hand_over() -> Probe:
    """A hardened cube cools while it is held along x."""

    def judge(seen: Seen) -> list[Comparison]:
        exact = {n: MODULUS * EXPANSION * (40 - seen.temperature(n)) for n in (1, 3)}
        return [relative(f"MPa after step {n}", seen.stress(n, X), exact[n], 0.01) for n in exact]

    return Probe("native", cube(SOLID | LUMPED, "x", 6.0, 3, temperature=40.0) | airs(20.0, all=20.0), judge)


def ageing() -> Probe:
    """An insulated cube hardens under its weight while it is held along x: the stress is the integral of E·α·dT."""
    threshold, exponent, rise = 0.1, 0.7, 30.0
    hardening = BY_DEGREE | {"threshold": threshold, "modulus_exponent": exponent}
    material = SOLID | {"heat": _HEAT, "hardening": hardening, "activation_energy": 33500.0}

    def judge(seen: Seen) -> list[Comparison]:
        found = []
        for n in (20, 48):
            grown = max((seen.temperature(n) - 20) / rise - threshold, 0) / (1 - threshold)
            exact = -MODULUS * EXPANSION * rise * (1 - threshold) * grown ** (exponent + 1) / (exponent + 1)
            found.append(Comparison(f"MPa at {n / 2:g} h", seen.stress(n, X), exact, 0.1))
        return found

    return Probe("native", cube(material, "x", 24.0, 48, cast=0.0) | {"self_weight": True}, judge)


def group_strain() -> Probe:
    """A cube shrinks and warms while it is held along z. Its heat is all released in the first step."""
    material = SHRINKING | {"heat": _HEAT | {"total": 2400.0, "tk": 0.01, "c1": -5.0}, "activation_energy": 33500.0}

    def judge(seen: Seen) -> list[Comparison]:
        exact = 2 * HELD - MODULUS * EXPANSION * (seen.temperature(2) - 20)
        return [relative("MPa along z", seen.stress(2, Z), exact, 0.01)]

    return Probe("native", cube(material | {"thermal_expansion": EXPANSION}, "z", 2.0, 2, cast=0.0), judge)
