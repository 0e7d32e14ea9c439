"""A conforming mesh of hexahedra over all parts."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ww_bridge.arrays import Floats, Ints, Mask
from ww_bridge.mesh import hexahedron
from ww_bridge.model.parts import Plane

MAX_CELLS = 400_000
TOLERANCE = 1e-6
"""Places closer than this, in m, are the same place."""


@dataclass(frozen=True, eq=False)
class AutomaticGrid:
    """The grid that an automatic mesh was made from."""

    lines: Ints
    """(nodes, 3): the line of each node along each axis. Nodes are sorted by them."""
    is_fine: Mask
    """By part: all but the soil."""
    is_round: bool
    refine: float


@dataclass(frozen=True, eq=False)
class Mesh:
    """Parts share their nodes where they touch, but not their ages and stresses.

    So results live on *points*: a node once for each part that it belongs to, sorted by part. A *face* is the number
    6·cell + side, with the sides of `hexahedron.FACES`.
    """

    nodes: Floats
    """Coordinates (nodes, 3) in m."""
    cells: Ints
    """Nodes (cells, 8), sorted by part."""
    cell_part: Ints
    """Each cell's part, counted in the model's order."""
    face_groups: dict[str, Ints]
    """Faces under the names that exposures and supports use."""
    automatic: AutomaticGrid | None = None
    """None if the cells are stated, or come from a file."""

    @cached_property
    def _points(self) -> tuple[Ints, Ints]:
        keys, inverse = np.unique(self.cell_part[:, None] * len(self.nodes) + self.cells, return_inverse=True)
        return keys, inverse.reshape(-1, 8)

    @cached_property
    def point_node(self) -> Ints:
        """Each point's node: `nodal[mesh.point_node]` turns a field on nodes into one on points."""
        return self._points[0] % len(self.nodes)

    @cached_property
    def point_part(self) -> Ints:
        """Each point's part."""
        return self._points[0] // len(self.nodes)

    @property
    def cell_points(self) -> Ints:
        """Points (cells, 8)."""
        return self._points[1]

    @cached_property
    def corner_volumes(self) -> Floats:
        """Each corner's share (cells, 8) of its cell's volume in m³."""
        return hexahedron.corner_volumes(self.nodes[self.cells])

    @cached_property
    def point_volumes(self) -> Floats:
        """The volume in m³ that each point stands for."""
        return np.bincount(self.cell_points.ravel(), self.corner_volumes.ravel())

    def average(self, corner_values: Floats) -> Floats:
        """Values (cells, 8, k) at the cells' corners as a field (points, k). Weighting by volume keeps its integral."""
        weighted = (corner_values * self.corner_volumes[..., None]).reshape(self.cells.size, -1)
        sums = [np.bincount(self.cell_points.ravel(), column) for column in weighted.T]
        return np.stack(sums, axis=1) / self.point_volumes[:, None]

    @cached_property
    def neighbours(self) -> Ints:
        """For each face, the cell on its other side, or −1."""
        keys = np.sort(self.cells[:, hexahedron.FACES].reshape(-1, 4), axis=1).astype(np.int64)
        keys = keys[:, ::2] * len(self.nodes) + keys[:, 1::2]
        order = np.lexsort(keys.T)
        twin = np.flatnonzero((keys[order[1:]] == keys[order[:-1]]).all(axis=1))
        neighbours = np.full(len(keys), -1)
        neighbours[order[twin]], neighbours[order[twin + 1]] = order[twin + 1] // 6, order[twin] // 6
        return neighbours

    @cached_property
    def part_beyond(self) -> Ints:
        """For each face, the part on its other side, or −1."""
        return np.where(self.neighbours < 0, -1, self.cell_part[self.neighbours])

    @cached_property
    def part_faces(self) -> Ints:
        """The faces that bound a part."""
        return np.flatnonzero(self.part_beyond != np.repeat(self.cell_part, 6))

    @cached_property
    def quarters(self) -> tuple[Ints, Ints]:
        """Cells that are a quarter of a tetrahedron, and their corner at its middle: an inner node of four cells."""
        is_middle = np.bincount(self.cells.ravel()) == 4
        is_middle[self.face_nodes(self.part_faces)] = False
        cells, corners = np.nonzero(is_middle[self.cells])
        return cells, corners

    def faces_named(self, names: Iterable[str]) -> Ints:
        """The faces under those of the names that it knows."""
        known = [self.face_groups[name] for name in names if name in self.face_groups]
        return np.unique(np.concatenate([np.zeros(0, dtype=int), *known]))

    def face_nodes(self, faces: Ints) -> Ints:
        """Nodes (faces, 4), counter-clockwise seen from outside the face's cell."""
        return self.cells[faces[:, None] // 6, hexahedron.FACES[faces % 6]]

    def face_points(self, faces: Ints) -> Ints:
        """Points (faces, 4), in the same order."""
        return self.cell_points[faces[:, None] // 6, hexahedron.FACES[faces % 6]]

    def face_areas(self, faces: Ints) -> Floats:
        """Each corner's share (faces, 4) of its face's area in m²."""
        return np.linalg.norm(hexahedron.corner_areas(self.nodes[self.face_nodes(faces)]), axis=2)

    def face_normals(self, faces: Ints) -> Floats:
        """Outward unit normals (faces, 3)."""
        quads = self.nodes[self.face_nodes(faces)]
        normals = np.cross(quads[:, 2] - quads[:, 0], quads[:, 3] - quads[:, 1])
        return normals / np.linalg.norm(normals, axis=1, keepdims=True)

    def face_centres(self, faces: Ints) -> Floats:
        """The mean (faces, 3) of each face's corners."""
        return self.nodes[self.face_nodes(faces)].mean(axis=1)

    @cached_property
    def face_planes(self) -> tuple[Floats, Floats]:
        """Each cell's outward normals (cells, 6, 3), and how far along them (cells, 6) its faces lie."""
        faces = np.arange(6 * len(self.cells))
        normals = self.face_normals(faces)
        return normals.reshape(-1, 6, 3), np.sum(normals * self.face_centres(faces), axis=1).reshape(-1, 6)

    def distances(self, plane: Plane) -> Floats:
        """Each node's signed distance from the plane, and exactly zero on it."""
        distance = (self.nodes - plane.point) @ np.array(plane.unit_normal)
        return np.where(np.abs(distance) < 10 * TOLERANCE, 0.0, distance)

    def are_outer(self, faces: Ints, present: Mask) -> Mask:
        """Which of the faces bound the body that those parts make up."""
        return present[self.cell_part[faces // 6]] & ~np.append(present, False)[self.part_beyond[faces]]

    def on_planes(self, faces: Ints, planes: list[Plane]) -> Mask:
        """Which of the faces lie in one of the planes."""
        found = np.zeros(len(faces), dtype=bool)
        for plane in planes:
            found |= (self.distances(plane)[self.face_nodes(faces)] == 0).all(axis=1)
        return found


def side_of(normals: Floats) -> Ints:
    """The nearest of x−, x+, y−, y+, z−, z+ to each normal, as 0 to 5."""
    axis = np.abs(normals).argmax(axis=1)
    return 2 * axis + (normals[np.arange(len(normals)), axis] > 0)
