"""The stress-only route: one modulus for each group and step, and a free strain that is linear in each cell."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ww_bridge.backend import Problem, free_strains, moduli, say
from ww_bridge_sofistik.arrays import Floats, Ints
from ww_bridge_sofistik.settings import KEY

_ALIKE = 1e-3  # of the largest modulus: a group that spreads less is not split
_SLIGHT = 1e-3  # of the largest free strain: a smaller increment waits until more has gathered


@dataclass(frozen=True, eq=False)
class Increment:
    """The strain loads of one step."""

    step: int
    cells: Ints
    values: Floats
    """(cells, 4): the strain at the centroid, and its change a metre along x, y and z."""


class Grouping:
    """Cells of like maturity, and what they are loaded with."""

    def __init__(self, problem: Problem, fields: Floats, most: int) -> None:
        self._problem, self._fields, mesh = problem, fields, problem.mesh
        volumes = mesh.corner_volumes.sum(axis=1)
        self.cell_group = np.zeros(len(volumes), dtype=np.int64)
        self.moduli: dict[int, Floats] = {}
        """Each group's in MPa, at the middle of each step."""
        self._spread = 0.0
        by_cell = np.array([self._point_moduli(step)[mesh.cell_points].mean(axis=1) for step in range(problem.steps)])
        for part in (part for part in problem.parts if part.bears_load):
            for cells in _split(by_cell[part.first_step :], np.arange(part.cells.start, part.cells.stop), most):
                group = self.cell_group[cells] = len(self.moduli) + 1
                self.moduli[group] = by_cell[:, cells] @ volumes[cells] / volumes[cells].sum()
                spread = np.abs(by_cell[:, cells] - self.moduli[group][:, None])[part.first_step :].max()
                self._spread = max(self._spread, spread / (part.material.e_modulus or 1))
        shares = mesh.corner_volumes / volumes[:, None]
        self.centroids = np.einsum("nc,ncj->nj", shares, mesh.nodes[mesh.cells])
        self._plane = np.dstack([np.ones_like(shares), mesh.nodes[mesh.cells] - self.centroids[:, None]])
        weighted = (self._plane * shares[..., None]).mT
        self._fit = np.linalg.solve(weighted @ self._plane, weighted)

    def increments(self) -> Iterator[Increment]:
        """For each step in which a part carries load. Each has at least one cell, so that no load case is empty."""
        problem, mesh = self._problem, self._problem.mesh
        slight = _SLIGHT * max(np.abs(self._strains(index)).max() for index in range(len(problem.times)))
        applied = np.zeros((len(mesh.cells), 4))
        for step in range(problem.steps):
            there = np.flatnonzero((problem.stage_at(step).present & problem.bears_load)[mesh.cell_part])
            if len(there):
                due = _times(self._fit, self._strains(step + 1)[mesh.cell_points]) - applied
                size = np.abs(_times(self._plane, due)).max(axis=1)[there]
                cells = there[size > slight] if size.max() > slight else there[[size.argmax()]]
                applied[cells] += due[cells]
                yield Increment(step, cells, due[cells])

    def warning(self) -> str:
        """The error of it all."""
        error, peak = self._error()
        return say(
            "Grouping error: an estimated {error:.3f} MPa at the worst place and time, where full restraint "
            "would cause up to {peak:.1f} MPa. The moduli of the {groups} groups are within {spread:.1f} % of "
            "e_modulus of those of their cells. A finer mesh and more {key}.groups lessen it.",
            error=np.floor(error * 1000 + 1) / 1000,
            peak=peak,
            groups=len(self.moduli),
            spread=100 * self._spread,
            key=KEY,
        )

    def _error(self) -> tuple[float, float]:
        """The error, and the largest stress, if every place were held on all sides.

        A point has its own error. To that comes the largest error of a cell's mean, which the structure passes on.
        """
        problem, mesh = self._problem, self._problem.mesh
        held = 1 / (1 - 2 * np.array([part.material.poisson or 0.0 for part in problem.parts])[mesh.cell_part, None])
        by_group = np.array([np.zeros(problem.steps), *self.moduli.values()])
        shares = mesh.corner_volumes / mesh.corner_volumes.sum(axis=1, keepdims=True)
        (exact, grouped), worst, peak = np.zeros((2, len(mesh.cells), 8)), 0.0, 0.0
        for increment in self.increments():
            step, cells = increment.step, increment.cells
            exact += (self._point_moduli(step) * (self._strains(step + 1) - self._strains(step)))[mesh.cell_points]
            modulus = by_group[self.cell_group[cells], step, None]
            grouped[cells] += modulus * _times(self._plane[cells], increment.values)
            errors = held * (grouped - exact)
            own, passed_on = mesh.average(errors[..., None]), (errors * shares).sum(axis=1)
            worst = max(worst, np.abs(own).max() + np.abs(passed_on).max())
            peak = max(peak, np.abs(held * exact).max())
        return worst, peak

    def _point_moduli(self, step: int) -> Floats:
        return moduli(self._problem, self._fields[step : step + 2, 1].mean(axis=0, dtype=float))

    def _strains(self, index: int) -> Floats:
        return free_strains(self._problem, index, *self._fields[index].astype(float))


def _split(histories: Floats, cells: Ints, most: int) -> list[Ints]:
    """Halve the group whose moduli (steps, cells) spread most, at the step in which they do, until there are enough."""

    def measured(group: Ints) -> tuple[float, int, Ints]:
        spreads = np.ptp(histories[:, group], axis=1)
        return float(spreads.max()), int(spreads.argmax()), group

    groups, alike = [measured(cells)], _ALIKE * histories[:, cells].max()
    while len(groups) < most and groups[-1][0] > alike:
        _, step, group = groups.pop()
        values = histories[step, group]
        is_soft = values < (values.min() + values.max()) / 2
        groups = sorted([*groups, measured(group[is_soft]), measured(group[~is_soft])], key=lambda each: each[0])
    return sorted((group for *_, group in groups), key=lambda group: histories[:, group].mean())


def _times(matrices: Floats, vectors: Floats) -> Floats:
    return (matrices @ vectors[..., None])[..., 0]
