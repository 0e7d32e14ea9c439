"""Cases of a restrained bar of one temperature: ageing, shrinkage and creep."""

from typing import Any

import numpy as np

from ww_bridge.arrays import Floats
from ww_bridge.checks.evaluation import Evaluation
from ww_bridge.exact_cases import exact
from ww_bridge.exact_cases.case import CAPACITY, EXPANSION, MODULUS, SOLID, Case, block, probed
from ww_bridge.exact_cases.heat_cases import HYDRATING
from ww_bridge.plugins.verified import Comparison

HARDENING = {"hardening": {"law": "wesche", "a": 2 * exact.WESCHE_A, "b": exact.WESCHE_B, "water_binder": 0.5}}
_SIDE, _TRANSFER, _STRIPPING, _END = 0.5, 10.0, 24.0, 72.0
_HOURS = (24, 48, 72)


def bar(**laws: Any) -> dict[str, Any]:
    """Insulated for a day and then cooled. It conducts so well that it has one temperature."""
    return {
        "self_weight": False,
        "time": {"end": _END, "step": 0.5},
        "mesh": {"size": _SIDE},
        "materials": {"concrete": SOLID | HYDRATING | HARDENING | {"conductivity": 2000.0} | laws},
        "parts": {"bar": block("concrete", _SIDE, _SIDE, (0.0, _SIDE), cast=0.0)},
        "climates": {"air": {"mean": 20.0}},
        "exposures": [{"faces": ["bar"], "climate": "air", "transfer": [(0.0, 0.0), (_STRIPPING, _TRANSFER)]}],
        "supports": [
            {"faces": ["bar.x-", "bar.x+"], "fix": ["x"]},
            {"faces": ["bar.y-"], "fix": ["y"]},
            {"faces": ["bar.z-"], "fix": ["z"]},
        ],
        "probes": {"core": (_SIDE / 2,) * 3},
        "sections": {"middle": {"parts": ["bar"], "x": _SIDE / 2}},
    }


def _cooling(hour: float) -> float:
    return 3.6 * _TRANSFER * 6 / _SIDE / CAPACITY if hour > _STRIPPING else 0.0


def _stresses(run: Evaluation, wanted: list[float]) -> list[Comparison]:
    tolerance = 0.02 * max(map(abs, wanted))
    return [
        Comparison(f"MPa at {h} h", probed(run, "core", "sxx_MPa", h), s, tolerance)
        for h, s in zip(_HOURS, wanted, strict=True)
    ]


def restrained_bar(shrinkage: float = 0.0) -> Case:
    """Heated while soft and cooled while stiff, it ends in tension: σ = −∫ E(age)·α dT."""

    def judge(run: Evaluation) -> list[Comparison]:
        solution = exact.hydrating_body(_cooling, shrinkage, _END)
        return _stresses(run, [solution(hour)[2] for hour in _HOURS])

    return Case(bar(**({"shrinkage": {"law": "hydration", "final": shrinkage}} if shrinkage else {})), judge)


def shrinking_bar() -> Case:
    """The restrained bar, with autogenous shrinkage."""
    return restrained_bar(100e-6)


def creeping_bar() -> Case:
    """The restrained bar with double-power creep, against direct superposition."""
    phi, m, n = 1.2, 0.3, 0.2

    def judge(run: Evaluation) -> list[Comparison]:
        hours = np.linspace(0, _END, 577)
        temperature, age, _ = exact.hydrating_body(_cooling, 0.0, _END)(hours)  # type: ignore[arg-type]

        def compliance(loading: Floats, duration: Floats) -> Floats:
            days = np.maximum(np.interp(loading, hours, age), 0.25) / 24
            modulus = MODULUS * np.exp(-exact.WESCHE_A * (days**-exact.WESCHE_B - 28**-exact.WESCHE_B) / 3)
            return (1 + phi * days**-m * (duration / 24) ** n) / modulus

        stress = exact.superposed(compliance, hours, -EXPANSION * (temperature - 20))
        return _stresses(run, np.interp(_HOURS, hours, stress).tolist())

    return Case(bar(creep={"law": "double-power", "phi": phi, "m": m, "n": n}), judge)
