"""A few displacement fields, among which each step's increment is sought first."""

import numpy as np
from scipy.linalg import lapack
from scipy.sparse import csr_array

from ww_bridge_reference.arrays import Floats
from ww_bridge_reference.structure import Structure

_ROOM = 14
_KEPT = 7
_UPPER = np.tri(_ROOM).T


def _packed(count: int) -> int:
    return count * (count + 1) // 2


_PLACE = np.array([[_packed(max(a, b)) + min(a, b) for b in range(_ROOM)] for a in range(_ROOM)])
"""Where the mutual energy of two fields stands among the pairs, each of which is kept once."""


class Subspace:
    """It keeps each cell's share of the fields' mutual energies, so that new moduli cost one small product."""

    def __init__(self, structure: Structure) -> None:
        self._structure, self.count = structure, 0
        cells = len(structure.cells)
        self._fields = np.zeros((structure.size, _ROOM))
        unknowns, starts = structure.unknowns.ravel().astype(np.int32), 24 * np.arange(cells + 1, dtype=np.int32)
        self._work = csr_array((np.zeros(len(unknowns)), unknowns, starts), shape=(cells, structure.size))
        self._energies = np.zeros((_packed(_ROOM), cells))
        self._closures = np.zeros((_ROOM, len(structure.springs.stiffness)))
        self._history: list[Floats] = []

    @property
    def fields(self) -> Floats:
        """(count, unknowns)"""
        return self._fields[:, : self.count].T

    @property
    def closures(self) -> Floats:
        """How far each field closes the springs."""
        return self._closures[: self.count]

    def stiffness(self, moduli: Floats) -> Floats:
        """The cells' stiffness matrix, projected on the fields."""
        return (self._energies[: _packed(self.count)] @ moduli)[_PLACE[: self.count, : self.count]]

    def remember(self, weights: Floats) -> None:
        """Note a step's increment, which is kept when room is made."""
        self._history = [*self._history[-(_KEPT - 2) :], _padded(weights)]

    def add(self, field: Floats, current: Floats, moduli: Floats) -> Floats:
        """Add a field. Returns the weights of `current` among the new set of fields."""
        if self.count == _ROOM:
            current = self._make_room(current, moduli)
        new, structure = self.count, self._structure
        self._fields[:, new], self._closures[new] = field, structure.springs.closing @ field
        self.count += 1
        self._work.data = structure.stiffness(structure.at_corners(field)).ravel()
        energies = np.ascontiguousarray((self._work @ self._fields)[:, : self.count].T)
        self._energies[_packed(new) : _packed(self.count)] = energies
        return np.append(current, 0.0)

    def _make_room(self, current: Floats, moduli: Floats) -> Floats:
        """Keep the span of the recent increments, the current one and the newest field."""
        metric = self.stiffness(moduli) + (self.closures * self._structure.springs.stiffness) @ self.closures.T
        basis = orthonormal(metric)
        wanted = np.array([*self._history, current, np.eye(_ROOM)[-1]]) @ metric @ basis
        wanted /= np.linalg.norm(wanted, axis=1, keepdims=True) + 1e-300
        _, values, directions = np.linalg.svd(wanted, full_matrices=False)
        mix = directions[values > 1e-9] @ basis.T
        self.count = len(mix)
        self._fields[:, : self.count], self._closures[: self.count] = self._fields @ mix.T, mix @ self._closures
        rows, columns = np.tril_indices(self.count)
        products = (mix[rows, :, None] * mix[columns, None, :]).reshape(len(rows), -1)
        self._energies[: len(rows)] = (products @ np.eye(len(self._energies))[_PLACE.ravel()]) @ self._energies
        self._history = [_padded(mix @ metric @ weights) for weights in self._history]
        return mix @ metric @ current


def _padded(weights: Floats) -> Floats:
    return np.concatenate([weights, np.zeros(_ROOM - len(weights))])


def orthonormal(metric: Floats) -> Floats:
    """Columns B with Bᵀ·metric·B = I. Directions that the others all but span are left out."""
    scale = np.maximum(metric.diagonal(), 1e-300) ** -0.5
    upper, order, rank, _ = lapack.dpstrf(metric * scale * scale[:, None], tol=1e-12)
    basis, kept = np.zeros((len(metric), rank)), order[:rank] - 1
    if rank:
        basis[kept] = scale[kept, None] * lapack.dtrtri(upper[:rank, :rank])[0] * _UPPER[:rank, :rank]
    return basis
