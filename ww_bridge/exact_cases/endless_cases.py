"""An endless member, against the theory of a composite beam."""

from functools import partial

import numpy as np

from ww_bridge.checks.evaluation import Evaluation
from ww_bridge.exact_cases.case import BEAM, EXPANSION, MODULUS, Case, block, probed
from ww_bridge.plugins.verified import Comparison

_SLAB, _WALL, _WIDTH, _COOLING = 0.4, 1.2, 0.2, 10.0


def _wall_on_slab(restraint: str) -> Case:
    """A wall is cast warm on a slab as wide, and cools by 10 K: σ = E·(ε + κ·z + α·ΔT), without N, or without N and M.

    The slab does not expand, and without Poisson's ratio nothing else adds to the stress along the member.
    """

    def judge(run: Evaluation) -> list[Comparison]:
        full, height = MODULUS * EXPANSION * _COOLING, _SLAB + _WALL
        mean = full * _WALL / height * (restraint != "held")
        slope = full * _WALL * _SLAB / 2 / (height**3 / 12) * (restraint == "free")
        exact = full * np.array([0, 1, 1]) - mean - slope * (np.array(list(levels.values())) - (_WALL - _SLAB) / 2)
        return [
            Comparison(f"MPa at the {name}", probed(run, name, "sxx_MPa"), float(stress), 0.002 * full)
            for name, stress in zip(levels, exact, strict=True)
        ]

    levels = {"slab's bottom": -_SLAB, "wall's foot": 0.1, "wall's top": _WALL}
    beam = BEAM | {"conductivity": 2000.0, "activation_energy": 33500.0}
    tables = {
        "time": {"end": 24.0, "step": 2.0},
        "mesh": {"size": 0.1},
        "materials": {"old": beam | {"thermal_expansion": 0.0}, "new": beam},
        "parts": {
            "slab": block("old", 1.0, _WIDTH, (-_SLAB, 0.0), temperature=20 + _COOLING),
            "wall": block("new", 1.0, _WIDTH, (0.0, _WALL), temperature=20 + _COOLING, cast=0.0),
        },
        "symmetry": {"endless": {"x": (0.0, 1.0), "restraint": restraint}, "y": 0.0},
        "climates": {"air": {"mean": 20.0}},
        "exposures": [{"faces": ["slab.y+", "wall.y+"], "climate": "air", "transfer": 1000.0}],
        "supports": [{"faces": ["slab.z-"], "bedding": 1000.0, "tension": False}],
        "probes": {name: (0.0, 0.0, z) for name, z in levels.items()},
    }
    return Case(tables, judge)


free, straight, held = (partial(_wall_on_slab, restraint) for restraint in ("free", "straight", "held"))
