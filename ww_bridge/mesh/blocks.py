"""The mesher for box and ring parts: one grid over all of them, so that they conform."""

import math
from dataclasses import replace

import numpy as np

from ww_bridge.arrays import Floats, Ints
from ww_bridge.errors import Fault, InputError
from ww_bridge.mesh.fineness import is_automatic, surplus
from ww_bridge.mesh.grading import Stretch
from ww_bridge.mesh.grid import Grid
from ww_bridge.mesh.hexahedron import CORNERS
from ww_bridge.mesh.mesh import MAX_CELLS, AutomaticGrid, Mesh
from ww_bridge.mesh.solids import SOLID, Solid
from ww_bridge.mesh.spacing import lines_along, stretches
from ww_bridge.model import Model
from ww_bridge.model.shapes import FACES_OF_OPENINGS

_CORNERS = (CORNERS > 0).astype(int)
_BEYOND = np.array([(-1, 0, 0), (1, 0, 0), (0, -1, 0), (0, 1, 0), (0, 0, -1), (0, 0, 1)])
"""From a cell to the one beyond each of its sides."""
_SLICES = 12
"""A block has about so many cells along it. An endless member gets the section that its block would."""
_KITE_CORNERS = np.array([(r, angle, z) for z in (0, 1) for r, angle in ((0, 0), (1, 0), (1, 1), (1, 2))])
"""At the axis, two wedges side by side make one proper hexahedron, whose plan is a kite."""
_KITE_BEYOND = np.array([(0, 2, 0), (1, 0, 0), (0, -1, 0), (1, 1, 0), (0, 0, -1), (0, 0, 1)])


def block_mesh(model: Model) -> Mesh:
    """Mesh the parts. Overlaps and too many cells are refused before any cell is made."""
    grid = Grid(model)
    spacing = [stretches(grid, axis) for axis in range(3)]
    if is_automatic(model.mesh) and (more := _surplus(grid, spacing)) > 1:
        spacing = [stretches(grid, axis, more) for axis in range(3)]
    limits = [_limits(solid, spacing) for solid in grid.solids.values()]
    if (count := sum(map(_count, grid.solids.values(), limits))) > MAX_CELLS:
        key = next((k for k in ("size", "surface", "refine") if k in model.mesh.model_fields_set), None)
        message = f"gives {count:,} cells, more than the limit of {MAX_CELLS:,}"
        remedy = "Raise mesh.size, lower mesh.refine, or use symmetry."
        raise InputError(Fault(f"mesh.{key}" if key else "mesh", message, remedy, key and getattr(model.mesh, key)))
    return _fill(grid, [lines_along(grid, axis, along) for axis, along in enumerate(spacing)], limits)


def _surplus(grid: Grid, spacing: list[list[Stretch]]) -> float:
    plain = [[replace(each, refine=1.0) for each in along] for along in spacing]
    cells = sum(_count(grid.solids[name], _limits(grid.solids[name], plain)) for name in grid.fine)
    is_shaped = bool(grid.bends) or not all(body.is_box for body in grid.castings)
    cells *= _SLICES if grid.model.symmetry.endless else 1
    return surplus(cells, is_shaped, grid.model.mesh.refine)


def _limits(solid: Solid, spacing: list[list[Stretch]]) -> list[Ints]:
    """Along each axis, the number of the grid line at each of the part's breaks."""
    return [
        np.cumsum([0, *(s.count for s in along)])[np.searchsorted([(s.start + s.end) / 2 for s in along], breaks)]
        for breaks, along in zip(solid.breaks, spacing, strict=True)
    ]


def _count(solid: Solid, limits: list[Ints]) -> int:
    sizes = np.column_stack([np.diff(along)[solid.pieces[:, axis] - 1] for axis, along in enumerate(limits)])
    return sum(map(math.prod, sizes.tolist()))


def _cells(grid: Grid, solid: Solid, limits: list[Ints]) -> tuple[Ints, Ints]:
    """The grid's indices at the corners (cells, 8, 3) of a part's cells, and the filling beyond their sides."""
    spans = [[along[n - 1 : n + 1] for along, n in zip(limits, piece, strict=True)] for piece in solid.pieces]
    cells = np.concatenate([np.mgrid[tuple(slice(*span) for span in box)].reshape(3, -1).T for box in spans])
    if grid.reaches_axis:
        cells = cells[(cells[:, 0] > 0) | (cells[:, 1] % 2 == 0)]
    is_kite = (grid.reaches_axis & (cells[:, 0] == 0))[:, None, None]
    corners = cells[:, None] + np.where(is_kite, _KITE_CORNERS, _CORNERS)
    corners[grid.reaches_axis & (corners[..., 0] == 0), 1] = 0
    beyond = cells[:, None] + np.where(is_kite, _KITE_BEYOND, _BEYOND)
    pieces = tuple(np.searchsorted(along, beyond[..., axis], side="right") for axis, along in enumerate(limits))
    return corners, solid.filling[pieces]


def _nodes(grid: Grid, lines: list[Floats], indices: tuple[Ints, ...]) -> Floats:
    at = {axis: along[index] for axis, along, index in zip(grid.axes, lines, indices, strict=True)}
    if grid.reaches_axis:  # a kite's tip is the centroid of the triangle that it makes with the next two cells
        at["r"][(indices[0] == 1) & (indices[1] % 2 == 1)] += (lines[0][2] - lines[0][1]) / 3
    for bend in grid.bends:
        at[bend.axis] = bend.bent(at[bend.axis], at[bend.along])
    a, b, z = at.values()
    if grid.is_round:
        a, b = a * np.cos(np.radians(b)), a * np.sin(np.radians(b))
    return np.column_stack([a, b, z])


def _fill(grid: Grid, lines: list[Floats], limits: list[list[Ints]]) -> Mesh:
    blocks = [_cells(grid, solid, own) for solid, own in zip(grid.solids.values(), limits, strict=True)]
    size, corners = [len(along) for along in lines], np.concatenate([corners for corners, _ in blocks])
    keys, cells = np.unique(np.ravel_multi_index(tuple(corners.reshape(-1, 3).T), size), return_inverse=True)
    groups: dict[str, Ints] = {}
    first = 0
    for (name, part), (_, beyond) in zip(grid.model.parts.items(), blocks, strict=True):
        faces = np.flatnonzero(beyond != SOLID)
        own = {f"{name}.{label}": first + faces[beyond.flat[faces] == n] for n, label in enumerate(part.face_names)}
        groups |= own | {name: np.concatenate(list(own.values()))}
        for group in (f"{name}.{opening}" for opening in part.openings):
            way = np.maximum(own[group] % 6 - 3, 0)
            groups |= {f"{group}.{label}": own[group][way == n] for n, label in enumerate(FACES_OF_OPENINGS)}
        first += beyond.size
    part_of = np.repeat(np.arange(len(blocks)), [len(beyond) for _, beyond in blocks])
    indices, is_fine = np.unravel_index(keys, size), np.array([name in grid.fine for name in grid.solids])
    automatic = AutomaticGrid(np.column_stack(indices), is_fine, grid.is_round, grid.model.mesh.refine)
    mesh = Mesh(_nodes(grid, lines, indices), cells.reshape(-1, 8), part_of, groups)
    return replace(mesh, automatic=automatic) if is_automatic(grid.model.mesh) else mesh
