"""Cases of cooling pipes and heating cables."""

import math
from typing import Any

import numpy as np

from ww_bridge.arrays import Floats
from ww_bridge.checks.evaluation import Evaluation
from ww_bridge.exact_cases import exact
from ww_bridge.exact_cases.case import CAPACITY, CONDUCTOR, Case, block, relative
from ww_bridge.plugins.verified import Comparison

_PE = {"diameter": 0.032, "wall": 0.002, "conductivity": 0.4, "flow": 15.0, "inlet": 10.0}
_RESISTANCE = 0.060
"""Of that pipe in m K/W, by hand: Re = 8680 gives 1650 W/(m² K) in the bore, and the wall adds ln(32/28)/(2π·0.4)."""
_WATER = 4.19e6 * 15 / 60e3  # W/K


def _means(run: Evaluation) -> Floats:
    assert run.pipes
    return run.pipes.means["block"]


def _tables(length: float, size: float, end: float, pipes: dict[str, Any]) -> dict[str, Any]:
    return {
        "time": {"end": end},
        "mesh": {"size": size},
        "materials": {"concrete": CONDUCTOR},
        "parts": {"block": block("concrete", length, 1.0, (0.0, 1.0), temperature=50.0)},
        "pipes": pipes,
    }


def hollow_cylinder() -> Case:
    """One of many pipes at 1 m, with four cells to a spacing. The concrete starts 40 K above the water."""

    def judge(run: Evaluation) -> list[Comparison]:
        weights, rates = exact.hollow_cylinder(0.016, 1 / math.sqrt(math.pi), _RESISTANCE)
        return [
            Comparison(
                f"°C, mean, {hour} h",
                float(np.interp(hour, run.problem.times, _means(run))),
                10 + 40 * float(weights @ np.exp(-rates * hour)),
                0.6,
            )
            for hour in (24, 72, 168, 336)
        ]

    return Case(_tables(0.25, 0.25, 336.0, {"loop": _PE | {"path": [(0.0, 0.5, 0.5), (0.25, 0.5, 0.5)]}}), judge)


def warming_water() -> Case:
    """Concrete that conducts and stores so well that it stays at 50 °C: the water approaches that exponentially."""

    def judge(run: Evaluation) -> list[Comparison]:
        assert run.pipes
        warming = 40 * -math.expm1(-20 / (_RESISTANCE * _WATER))
        return [
            relative("K, outlet less inlet", float(run.pipes.outlet[1, 0]) - 10, warming, 0.02),
            relative("kW, chiller, both halves", float(run.pipes.chiller[1]), 2 * warming * _WATER / 1000, 0.02),
        ]

    tables = _tables(20.0, 0.5, 0.02, {"loop": _PE | {"path": [(0.0, 0.5, 0.5), (20.0, 0.5, 0.5)]}})
    return Case(
        tables | {"materials": {"concrete": CONDUCTOR | {"conductivity": 400.0}}, "symmetry": {"z": 0.0}}, judge
    )


def pipe_energy() -> Case:
    """With a bent pipe and a slanting cable, an insulated block loses what the water gains, less the cable's heat."""

    def judge(run: Evaluation) -> list[Comparison]:
        assert run.pipes
        times, warming = run.problem.times, np.nan_to_num(run.pipes.outlet[:, 0] - 10)
        lost = 2 * CAPACITY * (50 - float(_means(run)[-1])) / 3600
        carried = float(warming[1:] @ np.diff(times)) * _WATER / 1000
        return [
            relative("kWh, lost by the concrete", lost, carried - 0.030 * 1.5 * 12, 0.01),
            relative("K, from the cable alone", float(np.interp(12, times, _means(run))) - 50, 0.405, 1e-3),
        ]

    pipe = _PE | {"path": [(0.0, 0.3, 0.4), (1.7, 0.35, 0.6), (0.2, 0.8, 0.5)], "during": (12.0, 48.0)}
    cable = {"path": [(0.2, 0.1, 0.2), (1.4, 1.0, 0.2)], "power": 30.0, "during": (0.0, 12.0)}
    tables = _tables(2.0, 0.25, 60.0, {"loop": pipe, "cable": cable})
    return Case(tables | {"time": {"end": 60.0, "step": 0.5}}, judge)
