"""A multifrontal Cholesky factor on LAPACK's dense kernels.

scipy has no sparse Cholesky, and on these meshes SuperLU and the banded one need several times the time and memory.
The factor is kept in single precision, so it is a preconditioner that gains at most five digits a pass; callers
iterate on the true residual.
"""

import mmap
import sys

import numpy as np
from scipy.linalg import blas, lapack
from scipy.sparse import bsr_array, csr_array

from ww_bridge.backend import SolverError
from ww_bridge_reference.arrays import Floats, Ints, Precision
from ww_bridge_reference.dissection import Dissection, Front

_A_SLICE = 400  # entries that are added by their indices in the time that it takes to add one slice
_STRIP, _LARGE = 240, 1800
_FLUSH = np.float32(2e-18)  # adding it rounds to zero what is under 1e-25, whose products would be subnormal, and slow


class Cholesky:
    """For each front it keeps G = [L₁₁⁻¹; −L₂₁·L₁₁⁻¹], so that both sweeps are plain matrix-vector products."""

    def __init__(self, matrix: csr_array | bsr_array, dissection: Dissection, kind: Precision = np.float64) -> None:
        """It is computed with numbers of that kind. A matrix of blocks is used up, to make room."""
        self._order, each = dissection.order, dissection.unknowns
        self._blocks: list[tuple[slice, int, Ints, Ints, Floats]] = []
        matrix = matrix.tobsr((each, each))
        starts, own, other, entries = _upper(matrix, self._order[::each] // each)
        spans = [slice(starts[front.start // each], starts[front.end // each]) for front in dissection.fronts]
        given = [matrix.data[entries[at]].astype(kind, copy=False) for at in reversed(spans)]
        matrix.data = matrix.data[:0].copy()
        del entries
        # One allocation, which goes back to the system whole. Many would leave holes between the fronts that are freed.
        room = np.empty(
            sum((len(f.unknowns) - a) * (b - a) for f in dissection.fronts for a, b in _strips(f)), np.float32
        )
        position = np.zeros(matrix.shape[0], dtype=np.intp)
        updates: list[tuple[Front, Floats]] = []
        for front, at in zip(dissection.fronts, spans, strict=True):
            pivots, size = front.end - front.start, len(front.unknowns)
            position[front.unknowns] = np.arange(size)
            # Rows are the pivots, and the upper triangle counts. To LAPACK it is the lower one.
            panel, rest = np.zeros((pivots, size), kind), _square(size - pivots, kind)
            rows, columns = own[at] - front.start // each, position[each * other[at]] // each
            panel.reshape(pivots // each, each, size // each, each)[rows, :, columns] = given.pop()
            for _ in range(front.children):
                _extend_add(panel, rest, position, *updates.pop())
            if pivots:
                room = self._keep(room, front, *_eliminate(panel.T, rest.T))
            updates.append((front, rest))
            del panel, rest

    def _keep(self, room: Floats, front: Front, inverse: Floats, below: Floats) -> Floats:
        """Returns the room that is left."""
        for a, b in _strips(front):
            size = (len(front.unknowns) - a) * (b - a)
            block, room = room[:size].reshape(b - a, -1).T, room[size:]
            block[: len(inverse) - a], block[len(inverse) - a :] = inverse[a:, a:b], below[:, a:b]
            block += _FLUSH
            block -= _FLUSH
            own = slice(front.start + a, front.start + b)
            self._blocks.append((own, b - a, front.unknowns[b:], front.unknowns[a:], block))
        return room

    def solve(self, load: Floats) -> Floats:
        """The matrix's inverse times the load."""
        scale = np.abs(load).max() or 1.0
        x = (load[self._order] / scale).astype(np.float32)
        for own, pivots, boundary, _, block in self._blocks:
            y = block.dot(x[own])
            x[own] = y[:pivots]
            x[boundary] += y[pivots:]
        for own, _, _, unknowns, block in reversed(self._blocks):
            x[own] = x.take(unknowns).dot(block)
        result = np.empty(len(x))
        result[self._order] = x
        return result * scale


def singular() -> SolverError:
    """The error for a matrix that has no factor."""
    return SolverError("The equations are singular: a part is barely held, or cells are extremely slender.")


def _square(size: int, kind: Precision) -> Floats:
    """Zeros. A large one lies on small pages, so that the triangle which is never written takes no memory."""
    if size < _LARGE:
        return np.zeros((size, size), kind)
    access = mmap.ACCESS_WRITE if sys.platform == "win32" else mmap.ACCESS_COPY
    pages = mmap.mmap(-1, np.dtype(kind).itemsize * size * size, access=access)
    return np.frombuffer(pages, kind).reshape(size, size)


def _strips(front: Front) -> list[tuple[int, int]]:
    """G is kept in strips of columns, which leave out most of the zeros above the diagonal. The last acts first."""
    pivots = front.end - front.start
    count = -(-pivots // _STRIP)
    return [(pivots * n // count, pivots * (n + 1) // count) for n in reversed(range(count))]


def _upper(matrix: bsr_array, order: Ints) -> tuple[Ints, Ints, Ints, Ints]:
    """In that order of nodes, the blocks from the diagonal on: where each row starts; their rows, columns and data."""
    numbered = csr_array((np.arange(len(matrix.indices)), matrix.indices, matrix.indptr), shape=(len(order),) * 2)[
        order
    ]
    own, other = np.repeat(np.arange(len(order)), np.diff(numbered.indptr)), np.argsort(order)[numbered.indices]
    kept = other >= own
    return np.searchsorted(own[kept], np.arange(len(order) + 1)), own[kept], other[kept], numbered.data[kept]


def _extend_add(panel: Floats, rest: Floats, position: Ints, child: Front, update: Floats) -> None:
    """Add a child's upper triangle, by runs of unknowns that are consecutive in the parent too."""
    pivots, at = len(panel), position[child.boundary]
    split = int(np.searchsorted(at, pivots))
    edges = sorted({0, split, len(at), *(np.flatnonzero(at[1:] - at[:-1] != 1) + 1).tolist()})
    firsts = at[edges[:-1]].tolist()
    runs = [(slice(a, b), slice(n, n + b - a)) for a, b, n in zip(edges, edges[1:], firsts, strict=False)]
    later = [(own, slice(there.start - pivots, there.stop - pivots)) for own, there in runs]
    for n, (own, there) in enumerate(runs):
        target, places, shift = (panel, runs, 0) if there.start < pivots else (rest, later, pivots)
        rows, given = target[places[n][1]], update[own]
        if (len(runs) - n - 3) * _A_SLICE < len(given) * (len(at) - own.start):
            for columns, to in places[n:]:
                rows[:, to] += given[:, columns]
        else:
            rows[:, at[own.start :] - shift] += given[:, own.start :]


def _eliminate(panel: Floats, rest: Floats) -> tuple[Floats, Floats]:
    """Both parts of G, from a front's lower triangle. `rest` becomes the update for its parent."""
    pivots = panel.shape[1]
    potrf, trtri = lapack.get_lapack_funcs(("potrf", "trtri"), dtype=panel.dtype)
    trmm, syrk = blas.get_blas_funcs(("trmm", "syrk"), dtype=panel.dtype)
    lower, failed = potrf(panel[:pivots], lower=1, overwrite_a=1)
    if failed:
        raise singular()
    inverse, _ = trtri(lower, lower=1, overwrite_c=1)
    if not len(rest):
        return inverse, panel[pivots:]
    below = trmm(1.0, inverse, panel[pivots:], side=1, lower=1, trans_a=1)
    syrk(-1.0, below, beta=1.0, c=rest, lower=1, overwrite_c=1)
    return inverse, trmm(-1.0, inverse, below, side=1, lower=1, overwrite_b=1)
