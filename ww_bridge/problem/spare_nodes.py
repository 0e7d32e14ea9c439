"""The nodes of an automatic mesh that the heat can do without.

A fine line runs through the whole grid, but the temperature needs it only near the faces that ask for it. Elsewhere,
and above all in the soil, a node on it is *spare*: it takes its temperature from two nodes on either side.
"""

from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from scipy.sparse import csr_array

from ww_bridge.arrays import Floats, Ints, Mask
from ww_bridge.mesh import hexahedron
from ww_bridge.mesh.locate import nearest
from ww_bridge.mesh.mesh import AutomaticGrid, Mesh

if TYPE_CHECKING:
    from ww_bridge.problem.problem import Problem

_IN_CONCRETE, _IN_SOIL = 0.2, 0.4
"""The longest gap between nodes along an axis is the first share of the distance to the nearest face across that axis,
and the second of that to the concrete. Their sum is under 1, so that no gap reaches over a face."""


class _Removal(NamedTuple):
    """For each line along an axis: the two that are left beside it when its turn comes, and the gap between them."""

    below: Ints
    above: Ints
    gap: Floats


def heat_basis(problem: "Problem", grid: AutomaticGrid) -> tuple[Ints, csr_array]:
    """The nodes that are not spare, and the matrix from those to all. It reads no material: sweeps share the heat."""
    mesh, lines, refine = problem.mesh, grid.lines, max(grid.refine, 1.0)
    depth = _distances(mesh.nodes, np.bincount(mesh.point_node, grid.is_fine[mesh.point_part]) > 0)
    ends = np.tile(np.arange(len(lines)), (2, 1))
    for axis in (0, 2) if grid.is_round else (0, 1, 2):  # round a ring, the sun changes from face to face
        line = lines[:, axis]
        removal, needed = _removal(_widths(mesh, line, axis)), _needed(problem, line, axis)
        beside = np.array([_moved(lines, axis, to[line]) for to in (removal.below, removal.above)])
        away = _distances(mesh.nodes, needed)
        longest = (_IN_CONCRETE * away + _IN_SOIL * np.minimum(depth, away)) / refine
        is_spare = (removal.gap[line] < longest) & (beside >= 0).all(axis=0)
        ends[:, is_spare] = beside[:, is_spare]
    kept = np.flatnonzero(ends[0] == ends[1])
    return kept, csr_array(_interpolation(mesh.nodes, ends)[:, kept])


def _widths(mesh: Mesh, line: Ints, axis: int) -> Floats:
    """From each line to the next, where they lie farthest apart."""
    edges = mesh.cells[:, hexahedron.EDGES[4 * axis : 4 * axis + 4]].reshape(-1, 2)
    widths = np.zeros(line.max())
    lengths = np.linalg.norm(mesh.nodes[edges[:, 1]] - mesh.nodes[edges[:, 0]], axis=1)
    np.maximum.at(widths, line[edges].min(axis=1), lengths)
    return np.where(widths > 0, widths, np.inf)


def _removal(widths: Floats) -> _Removal:
    """The line that leaves the smallest gap goes first. The outermost stay."""
    lines, widths = list(range(len(widths) + 1)), widths.copy()
    found = _Removal(np.array(lines), np.array(lines), np.full(len(lines), np.inf))
    while len(widths) > 1:
        n = int((widths[1:] + widths[:-1]).round(9).argmin())
        widths[n] += widths[n + 1]
        line, widths = lines.pop(n + 1), np.delete(widths, n + 1)
        found.below[line], found.above[line], found.gap[line] = lines[n], lines[n + 1], widths[n]
    return found


def _moved(lines: Ints, axis: int, to: Ints) -> Ints:
    """For each node the one on that line along the axis, or −1."""
    size, moved = lines.max(axis=0) + 1, lines.copy()
    moved[:, axis] = to
    keys, wanted = (np.ravel_multi_index(tuple(each.T), size) for each in (lines, moved))
    found = np.searchsorted(keys, wanted).clip(max=len(keys) - 1)
    return np.where(keys[found] == wanted, found, -1)


def _needed(problem: "Problem", line: Ints, axis: int) -> Mask:
    """The nodes at which something changes along the axis: on faces across it or sloping along it, and near pipes."""
    mesh, faces = problem.mesh, problem.mesh.part_faces
    nodes, corners = mesh.face_nodes(faces), mesh.nodes[mesh.cells[faces // 6]]
    directions = np.stack([hexahedron.CORNERS[:, n] @ corners for n in range(3)], axis=1)
    directions /= np.linalg.norm(directions, axis=2, keepdims=True)
    is_across = np.abs(np.vecdot(directions[np.arange(len(faces)), faces % 6 // 2], directions[:, axis])) > 1e-6
    exposed = np.concatenate([faces[:0], *(boundary.faces for boundary in problem.boundaries)])
    is_idle = np.isin(line[nodes], (0, line.max())).all(axis=1) & ~np.isin(faces, exposed)
    needed = np.zeros(len(mesh.nodes), dtype=bool)
    needed[nodes[is_across & ~is_idle]] = True
    for pipe in problem.pipes:
        crossed = mesh.cell_part[pipe.pieces.cells[pipe.pieces.cells >= 0]]
        needed[mesh.point_node[np.isin(mesh.point_part, crossed)]] = True
    return needed


def _distances(places: Floats, needed: Mask) -> Floats:
    if not needed.any():
        return np.full(len(places), np.inf)
    return np.linalg.norm(places - places[needed][nearest(places[needed], places)], axis=1)


def _interpolation(places: Floats, ends: Ints) -> csr_array:
    """`ends` (2, nodes) has the two that each lies between, which may be spare in their turn; or twice itself."""
    own = np.arange(len(places))
    away = np.linalg.norm(places[ends] - places, axis=2) + (ends == own)
    matrix = csr_array(((away[::-1] / away.sum(axis=0)).ravel(), (np.tile(own, 2), ends.ravel())), (len(own),) * 2)
    while (ends[0] != own)[matrix.indices].any():
        matrix = csr_array(matrix @ matrix)
    return matrix
