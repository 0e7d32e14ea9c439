"""Finding places in the mesh, and reading fields there."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from ww_bridge.arrays import Floats, Ints
from ww_bridge.mesh import hexahedron
from ww_bridge.mesh.mesh import TOLERANCE, Mesh

if TYPE_CHECKING:
    from scipy.sparse import csr_array


@dataclass(frozen=True, eq=False)
class Sampler:
    """Interpolates a field on the mesh's points to fixed places."""

    points: Ints
    """(places, 8)"""
    weights: Floats
    """(places, 8)"""

    def __call__(self, field: Floats) -> Floats:
        """The field (points, ...) at the places."""
        around = field.take(self.points, axis=0)
        return np.vecdot(self.weights, around) if field.ndim == 1 else np.einsum("nc,nc...->n...", self.weights, around)

    def matrix(self, points: int, least: float = 0.0) -> "csr_array":
        """The same as a matrix (places, points), without the weights below `least`."""
        from scipy.sparse import csr_array

        weights = np.where(self.weights > least, self.weights, 0.0)
        place, corner = np.nonzero(weights)
        entries = weights[place, corner] / weights.sum(axis=1)[place], (place, self.points[place, corner])
        return csr_array(entries, shape=(len(weights), points))


def sampler(mesh: Mesh, cells: Ints, places: Floats) -> Sampler:
    """For places (n, 3), each in its given cell."""
    local = hexahedron.local_coordinates(mesh.nodes[mesh.cells[cells]], places)
    return Sampler(mesh.cell_points[cells], hexahedron.shape(np.clip(local, -1, 1)))


def nearest(known: Floats, places: Floats) -> Ints:
    """For each place, the position of the nearest known one."""
    if not len(places):  # which is usual, and saves a slow import
        return np.zeros(0, dtype=int)
    from scipy.spatial import KDTree

    return np.asarray(KDTree(known).query(places)[1])


def cells_at(mesh: Mesh, places: Floats) -> list[Ints]:
    """For each place, the cells that hold it, their faces included."""
    corners = mesh.nodes[mesh.cells]
    low, high = corners.min(axis=1) - 10 * TOLERANCE, corners.max(axis=1) + 10 * TOLERANCE
    found = []
    for place in places:
        near = np.flatnonzero(((low <= place) & (place <= high)).all(axis=1))
        local = hexahedron.local_coordinates(corners[near], np.tile(place, (len(near), 1)))
        nearest = np.einsum("nc,ncj->nj", hexahedron.shape(np.clip(local, -1, 1)), corners[near])
        found.append(near[np.linalg.norm(nearest - place, axis=1) < 10 * TOLERANCE])
    return found


def onto_facets(mesh: Mesh, places: Floats, start: float) -> Floats:
    """Places on a true ring as they lie on its mesh, whose cells are straight. The ring begins at `start` degrees."""

    def turn(xyz: Floats) -> Floats:
        return (np.arctan2(xyz[:, 1], xyz[:, 0]) - np.radians(start) + np.pi) % (2 * np.pi)

    lines, angle = np.unique(turn(mesh.nodes[mesh.nodes[:, :2].any(axis=1)]).round(10)), turn(places)
    after = np.clip(np.searchsorted(lines, angle), 1, len(lines) - 1)
    half = (lines[after] - lines[after - 1]) / 2
    shrink = np.cos(half) / np.cos(np.clip(angle - lines[after] + half, -half, half))
    return places * np.column_stack([shrink, shrink, np.ones(len(places))])
