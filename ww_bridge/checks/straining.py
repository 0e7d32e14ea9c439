"""Where a member may crack right through, and the strain that its bars must then spread over cracks."""

from collections.abc import Callable

import numpy as np

from ww_bridge.arrays import Floats
from ww_bridge.checks.standing import Standing
from ww_bridge.laws.setting import SETTING
from ww_bridge.results.stress import index
from ww_bridge.section_search.layout import Searched

FRACTILE = 0.7
"""Concrete may crack from this share of its mean tensile strength on: the 5 % fractile of EN 1992-1-1, table 3.1."""
_ON_PLANES = np.array([(1, 0, 0.5, 0.5), (0, 1, 0.5, 0.5), (0, 0, 1, -1)])
"""From a fibre's state to its normal stresses along, across and on both diagonals."""


class Straining:
    """Follows a member's fibres. Values are by fibre and direction of the bars, along and across; 0 where it holds."""

    def __init__(self, searched: Searched, limit: float) -> None:
        self._searched, self._threshold = searched, FRACTILE * min(limit, 1.0)
        self._factor = searched.factors.at(searched.fibres.ends[..., 2])[..., None]
        self._standing: Standing | None = None
        count = len(searched.fibres.depth)
        self.strain = np.zeros((count, 2, 2))
        """The largest stress over the modulus of its time, at each end of the fibre (last axis)."""
        self.index, self.strength, self.modulus, self.by_weight = np.zeros((4, count, 2))
        """The largest index; and at the largest strain: strength, modulus, and the share of self-weight."""

    def observe(self, state: Floats, strength: Floats, modulus: Callable[[], Floats], standing: Standing) -> None:
        """Take in the fibres' state, with the strength at their ends, and a function that gives the modulus."""
        if standing is not self._standing:
            self._scale, added = standing.terms(self._planes_of, self._factor)
            self._added, self._standing = sum(added.values()), standing
            self._weight = _for_bars(self._planes_of(standing.weight))
        planes = self._scale * (state.reshape(-1, 3) @ _ON_PLANES).reshape(-1, 2, 4) + self._added
        stress, self._principal = _for_bars(planes), _principal(planes)
        indices = np.minimum(stress, self._principal[..., None])
        indices = index(indices, strength[..., None], self._searched.strength)
        indices = np.maximum(indices[:, 0], indices[:, 1])
        fibre, direction = np.nonzero(indices >= self._threshold)
        if len(fibre):
            self._note((fibre, direction), indices, stress[fibre, :, direction], strength[fibre], modulus()[fibre])

    def through_index(self, strength: Floats) -> Floats:
        """For each fibre, of the latest state together with the stress that stands beside it."""
        return index(self._principal, strength, self._searched.strength).max(axis=1)

    def _note(
        self, at: tuple[Floats, Floats], indices: Floats, stress: Floats, strength: Floats, modulus: Floats
    ) -> None:
        """A crack that runs through opens on the other face too, so that face takes at least the mean stress."""
        strain = np.maximum(stress, stress.mean(axis=1, keepdims=True)) / modulus
        strain *= strength >= SETTING * self._searched.strength
        is_new = strain.max(axis=1) > self.strain[at].max(axis=1)
        self.index[at], self.strain[at] = np.maximum(self.index[at], indices[at]), np.maximum(self.strain[at], strain)
        share = self._weight[at[0], :, at[1]].max(axis=1) / stress.max(axis=1)
        for field, now in (
            (self.strength, strength.max(axis=1)),
            (self.modulus, modulus.max(axis=1)),
            (self.by_weight, share),
        ):
            field[at] = np.where(is_new, now, field[at])

    def _planes_of(self, stress: Floats) -> Floats:
        return (self._searched.fibres.state @ stress.ravel()).reshape(-1, 2, 3) @ _ON_PLANES


def _for_bars(planes: Floats) -> Floats:
    """The stress (fibres, 2, 2) that bars along and across must take: each normal stress, plus the shear."""
    return planes[..., :2] + np.abs(planes[..., 2:3] - planes[..., 3:]) / 2


def _principal(planes: Floats) -> Floats:
    along, across, one, other = planes.transpose(2, 0, 1)
    return (along + across + np.sqrt((along - across) ** 2 + (one - other) ** 2)) / 2
