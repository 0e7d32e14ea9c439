"""The minimum steel that goes with a simulation. Gasser 2019, 6.3."""

from typing import Any

from ww_bridge.design.minimum import minimum_steel
from ww_bridge.design.rules.check import YIELD_STRENGTH
from ww_bridge.problem.problem import Problem

_USUAL_YIELD_STRENGTH = 550.0  # MPa, as in Gasser's table 2.2


def minimum_steel_of(problem: Problem) -> dict[str, Any]:
    """For each part that hardens: cm² a metre, on each face and in each direction."""
    design = problem.model.design
    stated = design and design.yield_strength
    yield_strength = stated or (YIELD_STRENGTH if design else _USUAL_YIELD_STRENGTH)  # one report, one strength
    parts = {
        part.name: {
            "thickness_m": round(part.thickness, 6),
            "tensile_strength_MPa": strength,
            "steel_cm2_per_m": minimum_steel(part.thickness, strength, yield_strength),
        }
        for part in problem.parts
        if part.cast is not None and (strength := part.material.tensile_strength)
    }
    return {"yield_strength_MPa": yield_strength, "yield_strength_assumed": not stated, "parts": parts}
