"""A banded factor for a mesh that is one cell thick. Its fronts would be so small that handling them takes longest."""

from collections.abc import Callable
from functools import partial
from typing import Protocol

import numpy as np
from scipy.linalg import lapack
from scipy.sparse import bsr_array, csr_array

from ww_bridge_reference.arrays import Floats, Ints, Precision
from ww_bridge_reference.cholesky import Cholesky, singular
from ww_bridge_reference.dissection import dissect

_WIDEST = 200  # unknowns


class Factor(Protocol):
    """Of a matrix."""

    def solve(self, load: Floats) -> Floats:
        """The matrix's inverse times the load."""


def factoriser(graph: csr_array, places: Floats, unknowns: int, leaf: int) -> Callable[..., Factor]:
    """What factorises matrices whose nodes are so coupled. The arguments are those of `dissect`."""
    if len(np.unique(places[:, 0].round(7))) == 2:
        from scipy.sparse.csgraph import reverse_cuthill_mckee

        order, pairs = reverse_cuthill_mckee(graph, symmetric_mode=True), graph.tocoo()
        rank = np.argsort(order)
        if unknowns * (rank[pairs.row] - rank[pairs.col]).max() <= _WIDEST:
            return partial(Banded, rank=(unknowns * rank[:, None] + np.arange(unknowns)).ravel())
    return partial(Cholesky, dissection=dissect(graph, places, unknowns, leaf))


class Banded:
    """`rank` is each unknown's place in the band. It is so quick that it keeps to double precision."""

    def __init__(self, matrix: csr_array | bsr_array, rank: Ints, kind: Precision = np.float64) -> None:
        each = matrix.blocksize[0] if isinstance(matrix, bsr_array) else 1
        row = np.repeat(rank[::each], np.diff(matrix.indptr))
        column, blocks = rank[each * matrix.indices], matrix.data.reshape(-1, each, each)
        row, column, blocks = (of[row >= column] for of in (row, column, blocks))
        band = np.zeros((len(rank), (row - column).max() + each))
        for a, b in np.ndindex(each, each):
            own = row - column >= b - a
            band[column[own] + b, (row - column)[own] + a - b] = blocks[own, a, b]
        self._rank, self._order = rank, np.argsort(rank)
        self._band, failed = lapack.dpbtrf(band.T, lower=1, overwrite_ab=1)
        if failed:
            raise singular()

    def solve(self, load: Floats) -> Floats:
        """The matrix's inverse times the load."""
        return lapack.dpbtrs(self._band, load[self._order], lower=1)[0][self._rank]
