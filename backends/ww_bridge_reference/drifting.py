"""Solving with the heat matrix, which mostly stays the same and otherwise drifts."""

import numpy as np
from scipy.sparse import csr_array, diags_array, eye_array

from ww_bridge_reference.arrays import Floats, Ints
from ww_bridge_reference.banded import factoriser

_PASSES_A_FACTOR = 40  # about what a factorisation costs


class DriftingSolver:
    """Solves with τ·K + diagonal. An old factor preconditions conjugate gradients until a new one would be cheaper.

    With a basis it solves on only some nodes, from which the matrix of the basis interpolates (Galerkin's method).
    """

    def __init__(self, pattern: csr_array, places: Floats, basis: tuple[Ints, csr_array] | None = None) -> None:
        self._is_whole, count = basis is None, len(places)
        self._kept: Ints = basis[0] if basis else np.arange(count)
        self._spread = basis[1] if basis else csr_array(eye_array(count))
        self._gather = csr_array(self._spread.T)
        graph = self._reduced(abs(pattern) + abs(pattern.T))
        self._factorise = factoriser(graph, places[self._kept], unknowns=1, leaf=128)
        self._factored: tuple[float, csr_array, Floats] | None = None
        self._wasted = 0

    def use(self, tau: float, conduction: csr_array, diagonal: Floats) -> None:
        """Set the matrix."""
        self._tau, self._conduction, self._diagonal = tau, conduction, diagonal
        self._lumped = self._gathered(diagonal)
        drift = np.inf
        if self._factored:
            old_tau, old_conduction, old_diagonal = self._factored
            ratios = [diagonal / old_diagonal, np.array([tau / old_tau])]
            if conduction is not old_conduction:
                ratios.append((conduction.diagonal() + 1e-30) / (old_conduction.diagonal() + 1e-30))
            drift = np.abs(np.log(np.concatenate(ratios))).max()
        self._is_exact = drift < 1e-7
        if not self._is_exact and (drift > 0.6 or self._wasted > _PASSES_A_FACTOR):
            self.__dict__.pop("_factor", None)  # free its memory first
            self._factor = self._factorise(self._reduced(tau * conduction + diags_array(diagonal)))
            self._factored, self._is_exact, self._wasted = (tau, conduction, diagonal), True, 0

    def solve(self, residual: Floats) -> Floats:
        """The matrix's inverse times the residual."""
        step = self._preconditioned(residual)
        if self._is_exact:
            return step
        total, direction, energy = np.zeros(len(step)), step, residual @ step
        while np.abs(step).max() > 2e-5:
            force = self.times(direction)
            length = energy / (direction @ force)
            total, residual = total + length * direction, residual - length * force
            step, previous = self._preconditioned(residual), energy
            energy = residual @ step
            direction = step + energy / previous * direction
            self._wasted += 1
        return total + step

    def times(self, vector: Floats) -> Floats:
        """The matrix times the vector."""
        return self._tau * (self._conduction @ vector) + self._diagonal * vector

    def error(self, residual: Floats) -> float:
        """A bound on what `solve` would give, without solving."""
        return float(np.abs(self._gathered(residual) / self._lumped).max())

    def interpolated(self, vector: Floats) -> Floats:
        """With only what the basis can hold."""
        return self._spread @ vector[self._kept]

    def _preconditioned(self, residual: Floats) -> Floats:
        found = self._factor.solve(self._gathered(residual))
        return found if self._is_whole else self._spread @ found

    def _gathered(self, vector: Floats) -> Floats:
        return vector if self._is_whole else self._gather @ vector

    def _reduced(self, matrix: csr_array) -> csr_array:
        return csr_array(matrix if self._is_whole else self._gather @ matrix @ self._spread)
