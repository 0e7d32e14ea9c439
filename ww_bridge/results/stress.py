"""Stress tensors, as rows of xx, yy, zz, xy, yz, xz, and the crack index."""

from collections.abc import Callable, Mapping

import numpy as np

from ww_bridge.arrays import Floats
from ww_bridge.laws.setting import SETTING

Indices = Mapping[str, Floats]
"""Fields of crack indices on the points, by name."""
JUST_SET = 0.3
"""Up to this share of its stated strength, concrete gains strength faster than any step follows."""


def largest_principal(stress: Floats) -> Floats:
    """From the invariants, which is many times as fast as an eigensolver."""
    xx, yy, zz, xy, yz, xz = np.ascontiguousarray(stress.T)
    mean = (xx + yy + zz) / 3
    a, b, c = xx - mean, yy - mean, zz - mean
    radius = np.sqrt((a * a + b * b + c * c) / 6 + (xy * xy + yz * yz + xz * xz) / 3)
    determinant = a * b * c + 2 * xy * yz * xz - a * yz * yz - b * xz * xz - c * xy * xy
    cosine = np.clip(determinant / (2 * radius * radius * radius + 1e-300), -1, 1)
    return mean + 2 * radius * np.cos(np.arccos(cosine) / 3)


def component_weights(normal: Floats, direction: Floats) -> Floats:
    """The weights (..., 6) that turn a stress into its component on planes (..., 3) along directions (..., 3)."""
    (x, y, z), (a, b, c) = np.moveaxis(normal, -1, 0), np.moveaxis(direction, -1, 0)
    return np.stack([x * a, y * b, z * c, x * b + y * a, y * c + z * b, x * c + z * a], axis=-1)


def normal_weights(normal: Floats) -> Floats:
    """Likewise for its normal component."""
    return component_weights(normal, normal)


def index(stress: Floats, strength: Floats, stated: Floats | float) -> Floats:
    """Tension over the strength at that age. It is 0 in compression and before setting, and NaN without a strength."""
    return np.maximum(stress, 0) / np.where(strength < SETTING * stated, np.inf, strength)


def plane_index(plane: Floats, strength: Floats, stated: Floats | float, real: Callable[[], Floats]) -> Floats:
    """The index of a section's plane of stress. `real` gives the tension that is really at those places.

    The plane comes from the stiff concrete, and ascribes more to a corner that has only just set than that can take
    on. So there it meets the strength of `JUST_SET`, and only as much of it as is real meets the corner's own.
    """
    found, least = index(plane, strength, stated), JUST_SET * stated
    if strength.min() >= np.max(least) or not ((strength < least) & (found > 0)).any():
        return found
    return np.minimum(found, np.maximum(np.maximum(plane, 0) / least, index(real(), strength, stated)))
