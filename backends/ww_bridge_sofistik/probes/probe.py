"""What a probe is, and the cube that most of them use.

An exported kit is judged against these models when it comes back, so they share no value with the common cases.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from ww_bridge.backend import Comparison, Frame, Problem

CAPACITY, MODULUS, EXPANSION = 2400.0, 30000.0, 1e-5
CONDUCTOR = {"conductivity": 2.0, "heat_capacity": CAPACITY}
_STRAIN = 1e-4
HELD = MODULUS * _STRAIN
SOLID = CONDUCTOR | {
    "e_modulus": MODULUS,
    "tensile_strength": 3.0,
    "poisson": 0.0,
    "thermal_expansion": EXPANSION,
    "unit_weight": 25.0,
}
SHRINKING = SOLID | {  # by _STRAIN in each of its first two hours
    "thermal_expansion": 0.0,
    "activation_energy": 0.0,
    "heat": {"law": "table", "age": [0.0, 2.0], "released": [0.0, 1000.0]},
    "shrinkage": {"law": "hydration", "final": 2 * _STRAIN},
}
BY_DEGREE = {
    "law": "degree",
    "threshold": 0.0,
    "modulus_exponent": 1.0,
    "tension_exponent": 1.0,
    "values_at": "complete",
}
LUMPED = {"conductivity": 1e4}
X, Y, Z = 0, 1, 2


@dataclass(frozen=True)
class Seen:
    """A probe's results."""

    problem: Problem
    frames: list[Frame]

    def _at(self, z: float | None, part: int) -> Any:
        mesh = self.problem.mesh
        return (mesh.point_part == part) & (True if z is None else np.isclose(mesh.nodes[mesh.point_node, 2], z))

    def temperature(self, frame: int, z: float | None = None, part: int = 0) -> float:
        """The mean over a part's points, or over those at that height."""
        return float(self.frames[frame].temperature[self._at(z, part)].mean())

    def stress(self, frame: int, component: int, z: float | None = None, part: int = 0) -> float:
        """Likewise, in MPa."""
        return float(self.frames[frame].stress[self._at(z, part), component].mean())


@dataclass(frozen=True)
class Probe:
    """A model, and how its results compare with the exact ones."""

    route: str
    tables: dict[str, Any]
    judge: Callable[[Seen], list[Comparison]]
    hint: Callable[[Seen], str] | None = None
    """What the values of a miss suggest."""


def relative(quantity: str, computed: float, exact: float, share: float) -> Comparison:
    """A comparison whose tolerance is a share of the exact value."""
    return Comparison(quantity, computed, exact, share * abs(exact))


def cube_part(material: str, z: tuple[float, float], **more: float) -> dict[str, Any]:
    """A part of 1 m by 1 m, at 20 °C unless stated."""
    return {"material": material, "box": {"x": (0.0, 1.0), "y": (0.0, 1.0), "z": z}, "temperature": 20.0, **more}


def cube(material: dict[str, Any], held: str, hours: float, steps: int, **part: float) -> dict[str, Any]:
    """One cell of 1 m, held on both sides along those axes and on one side along the others."""
    sides = {axis: [f"cube.{axis}-", *[f"cube.{axis}+"] * (axis in held)] for axis in "xyz"}
    return {
        "self_weight": False,
        "time": {"end": hours, "step": hours / steps},
        "mesh": {"size": 1.0},
        "materials": {"m": material},
        "parts": {"cube": cube_part("m", (0.0, 1.0), **part)},
        "supports": [{"faces": faces, "fix": [axis]} for axis, faces in sides.items() if "e_modulus" in material],
    }


def airs(transfer: float, **means: Any) -> dict[str, Any]:
    faces = {"all": "cube", "bottom": "cube.z-", "top": "cube.z+"}
    return {
        "climates": {name: {"mean": mean} for name, mean in means.items()},
        "exposures": [{"faces": [faces[name]], "climate": name, "transfer": transfer} for name in means],
    }
