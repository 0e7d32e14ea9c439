"""The load-bearing cells, springs and holds of one stage, as linear operators."""

from collections.abc import Callable
from contextlib import suppress
from functools import cached_property

import numpy as np
from scipy.sparse import bsr_array, csc_array, csr_array

from ww_bridge.backend import Problem, SolverError, Stage
from ww_bridge_reference.arrays import Floats, Ints, Precision
from ww_bridge_reference.banded import Factor, factoriser
from ww_bridge_reference.motions import Bordered, Freed, motions_of
from ww_bridge_reference.operators import alike_together, cell_operators
from ww_bridge_reference.springs import Springs

_LARGE = 4000  # unknowns, from which single precision saves more than it takes to check it
_LEFT = 0.5  # of an error, at most, by one pass with a factor that will do


class Structure:
    """Cells are listed in the order of casting, so that a later stage only appends to them."""

    def __init__(self, problem: Problem, stage: Stage) -> None:
        mesh = problem.mesh
        bearing = np.flatnonzero(stage.present & problem.bears_load).tolist()
        bearing.sort(key=lambda index: problem.parts[index].first_step)
        self.parts = [problem.parts[index] for index in bearing]
        self.cells = np.concatenate(
            [part.cells.start + alike_together(mesh.nodes[mesh.cells[part.cells]]) for part in self.parts]
        )
        self.nodes, corners = np.unique(mesh.cells[self.cells], return_inverse=True)
        self._corners, self._places = corners.reshape(-1, 8), mesh.nodes[self.nodes]
        self.size = 3 * len(self.nodes)
        self.unknowns = (3 * self._corners[..., None] + np.arange(3)).reshape(-1, 24)
        self._sum = csc_array((np.ones(corners.size), corners.ravel(), np.arange(corners.size + 1)))
        poisson = np.array([part.material.poisson or 0.0 for part in problem.parts])[mesh.cell_part[self.cells]]
        self.stiffness, self.strain_load, self.stress = cell_operators(self._places[self._corners], poisson)
        self.springs = Springs(problem, stage, bearing, self.nodes)
        self.unheld = self._projector(stage)
        self.free = Freed(self.unheld, motions_of(stage, self.nodes)) if stage.motions else self.unheld
        self._single_will_do = self.size > _LARGE

    def at_corners(self, displacement: Floats) -> Floats:
        """(cells, 24)"""
        return displacement.take(self.unknowns, mode="clip")  # which spares the check of each index

    def gather(self, forces: Floats) -> Floats:
        """The sum on the nodes of the cells' forces (cells, 24)."""
        return (self._sum @ forces.reshape(-1, 3)).ravel()

    def factor(self, moduli: Floats, closure: Floats, limits: Floats | None = None) -> Factor:
        """Of the stiffness with those moduli. In single precision, which saves time and room, while that will do."""
        springs = self.springs.matrix(closure, limits)
        self._factored_open = closure < 0
        if self._single_will_do:
            with suppress(SolverError):
                if self._is_faithful(factor := self._factor(moduli, springs, np.float32), moduli, springs):
                    return factor
                del factor
            self._single_will_do = False
        return self._factor(moduli, springs, np.float64)

    def _factor(self, moduli: Floats, springs: csr_array, kind: Precision) -> Factor:
        """Held directions get a diagonal entry of their own."""
        matrix = self._assembled(moduli)
        of_concrete = self.springs.closing.power(2) @ matrix.diagonal()
        self._rigid = self.springs.lifts_off & (self.springs.stiffness > 0.3 * of_concrete)
        if springs.nnz:
            matrix = matrix + springs.tobsr((3, 3))
        forces = [matrix @ each for each in self.free.motions] if isinstance(self.free, Freed) else []
        self._hold(matrix)
        factor = self._factorise(matrix, kind=kind)
        return Bordered(factor, np.array(forces), self.free) if isinstance(self.free, Freed) else factor

    def _is_faithful(self, factor: Factor, moduli: Floats, springs: csr_array) -> bool:
        """Rounding may swamp the stiffness of a slender or softly held body.

        Of a random error, one pass leaves what the factor has most wrong, and a second shows how wrong that is.
        """
        errors = [self.free @ np.random.default_rng(0).standard_normal(self.size)]
        for _ in range(2):
            forces = self.gather(self.stiffness(self.at_corners(errors[-1]), moduli)) + springs @ errors[-1]
            errors.append(errors[-1] - self.free @ factor.solve(self.free @ forces))
        return bool(np.linalg.norm(errors[2]) < _LEFT * np.linalg.norm(errors[1]))

    def _assembled(self, moduli: Floats) -> bsr_array:
        graph, entry = self._graph
        blocks = np.zeros((graph.nnz, 9))
        for cells, matrices in self.stiffness.matrices():
            at = entry[cells].ravel()
            is_used = np.zeros(at.max() + 1 - (low := at.min()), dtype=bool)
            is_used[at - low] = True
            rows = np.cumsum(is_used, dtype=np.int32)[at - low] - 1
            weights = csc_array((np.repeat(moduli[cells], 64), rows, np.arange(len(at) + 1, dtype=np.int32)))
            blocks[low + np.flatnonzero(is_used)] += weights @ matrices.reshape(-1, 8, 3, 8, 3).swapaxes(2, 3).reshape(
                -1, 9
            )
        return bsr_array((blocks.reshape(-1, 3, 3), graph.indices, graph.indptr))

    def _hold(self, matrix: bsr_array) -> None:
        """Project it on the free directions, in place."""
        free, is_held = self._free_blocks, (self._free_blocks != np.eye(3)).any(axis=(1, 2))
        rows, columns = np.repeat(np.arange(len(free)), np.diff(matrix.indptr)), matrix.indices
        at, own = np.flatnonzero(is_held[rows] | is_held[columns]), np.flatnonzero(is_held[rows] & (rows == columns))
        held = (np.eye(3) - free[rows[own]]) * matrix.data[own, :1, :1]
        matrix.data[at] = free[rows[at]] @ matrix.data[at] @ free[columns[at]]
        matrix.data[own] += held

    def outdates_factor(self, closure: Floats) -> bool:
        """Whether a spring that is stiffer than the concrete has opened or closed since the last factor was made."""
        return bool(np.any(self._rigid & (self._factored_open != (closure < 0))))

    @cached_property
    def _graph(self) -> tuple[csr_array, Ints]:
        """Which nodes are coupled, and where among those pairs each pair of a cell's corners stands."""
        count = len(self.nodes)
        pairs = self._corners[:, :, None].astype(np.int64) * count + self._corners[:, None, :]
        keys = np.sort(pairs, axis=None)
        keys = keys[np.append(True, keys[1:] != keys[:-1])]
        entry = np.searchsorted(keys, pairs)
        return csr_array((np.ones(len(keys), dtype=bool), np.divmod(keys, count)), shape=(count, count)), entry.reshape(
            -1, 64
        ).astype(np.int32)

    @cached_property
    def _factorise(self) -> Callable[..., Factor]:
        return factoriser(self._graph[0], self._places, unknowns=3, leaf=36)

    def _projector(self, stage: Stage) -> csr_array:
        """The matrix that removes the held components of a displacement or a force, in any direction."""
        count = len(self.nodes)
        held = np.zeros((count, 3, 3))
        for hold in stage.holds:
            held[np.searchsorted(self.nodes, hold.nodes)] += np.outer(hold.direction, hold.direction)
        blocks, some = np.tile(np.eye(3), (count, 1, 1)), held.any(axis=(1, 2))
        values, axes = np.linalg.eigh(held[some])
        blocks[some] = (axes * (values < 1e-10)[:, None, :]) @ axes.mT
        self._free_blocks = blocks.copy()
        projector = bsr_array((blocks, np.arange(count), np.arange(count + 1))).tocsr()
        projector.eliminate_zeros()
        return csr_array(projector)
