"""A factor in single precision, and the return to double where that will not do."""

import numpy as np
import pytest

from building import SOLID, box, problem
from ww_bridge_reference import structure
from ww_bridge_reference.backend import _heat
from ww_bridge_reference.strides import stresses


def cantilever(length, depth):
    return {
        "self_weight": True,
        "time": {"end": 1.0, "step": 1.0},
        "mesh": {"size": length / 40},
        "materials": {"c": SOLID},
        "parts": {"beam": box((0, length), (0, length / 20), (0, depth))},
        "supports": [{"faces": ["beam.x-"], "fix": ["x", "y", "z"]}],
    }


@pytest.mark.parametrize(("length", "depth", "kinds"), [(4.0, 0.2, 1), (20.0, 0.05, 2)], ids=["stout", "slender"])
def test_a_cantilever_has_the_stress_of_a_beam(length, depth, kinds, monkeypatch):
    """Halfway along, σ = 3·γ·a²/h."""
    used, factor = [], structure.Structure._factor
    monkeypatch.setattr(structure, "_LARGE", 0)
    monkeypatch.setattr(structure.Structure, "_factor", lambda *given: (used.append(given[-1]), factor(*given))[1])
    posed = problem(cantilever(length, depth))
    ((*_, stress),) = stresses(posed, _heat(posed))
    x, _, z = posed.mesh.nodes[posed.mesh.point_node].T
    assert list(dict.fromkeys(used)) == [np.float32, np.float64][:kinds]
    found = stress[np.isclose(x, length / 2) & np.isclose(z, depth), 0].mean()
    assert found == pytest.approx(3 * 0.025 * (length / 2) ** 2 / depth, rel=0.01)
