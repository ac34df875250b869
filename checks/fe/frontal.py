"""Solves a sum of element matrices by Cholesky's method, in dense fronts that LAPACK factorises.

The order is nested dissection (George, "Nested dissection of a regular finite element mesh", 1973), and the method is
multifrontal (Liu, "The multifrontal method for sparse matrix solution", 1992). No matrix of the whole mesh is made,
and all loads are solved together.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np
from scipy.linalg import blas, lapack
from threadpoolctl import ThreadpoolController

from checks.elements.probe import Array
from checks.fe.dissection import Group, Integers, spans
from checks.fe.shelf import Shelf

_BAND = 64  # rows added at once, which fit the processor's cache
# NumPy and SciPy each have threads that spin while the other's work, which would take six times as long.
_LIBRARIES = ThreadpoolController()


@dataclass(frozen=True, eq=False)
class _Front:
    """Columns `own` of the factor: the inverse of their triangle, and their rows `beyond` it, on the shelf."""

    own: slice
    beyond: Integers
    inverse: int
    below: int


class Factors:
    """`unknowns` has a row for each element, and `matrix_of` gives an element's symmetric matrix.

    The `held` unknowns stay at zero. Raises LinAlgError unless the matrix of the others is positive definite.
    """

    def __init__(self, whole: Group, unknowns: Integers, held: np.ndarray, matrix_of: Callable[[int], Array]) -> None:
        self._matrix_of, self._fronts, self._shelf = matrix_of, list[_Front](), Shelf()
        own = dict(_eliminated(whole, 0, np.flatnonzero(~held), *spans(unknowns[whole.elements], len(held))))
        self._counts = {group: len(each) for group, each in own.items()}
        self._order = np.concatenate(list(own.values()))
        # All held unknowns share the last place, which no front eliminates.
        places = np.full(len(held), len(self._order))
        places[self._order] = np.arange(len(self._order))
        self._places, self._done = places[unknowns], 0
        with _LIBRARIES.limit(limits=1, user_api="blas"):
            self._eliminate(whole)

    @_LIBRARIES.wrap(limits=1, user_api="blas")
    def solve(self, loads: Array) -> Array:
        """Each row of `loads` is one right-hand side."""
        x = np.vstack([loads.T[self._order], np.zeros(len(loads))])
        get = self._shelf.get
        for front in self._fronts:
            x[front.own] = get(front.inverse) @ x[front.own]
            x[front.beyond] -= get(front.below) @ x[front.own]
        x[-1] = 0
        for front in reversed(self._fronts):
            x[front.own] = get(front.inverse).T @ (x[front.own] - get(front.below).T @ x[front.beyond])
        found = np.zeros_like(loads)
        found[:, self._order] = x[:-1].T
        return found

    def _eliminate(self, group: Group) -> tuple[Integers, Array]:
        """The places that the group shares with the rest, and its stiffness there. Only the upper triangle is sound."""
        places, matrix = _merged(*map(self._eliminate, group.halves)) if group.halves else self._summed(group)
        if not (count := self._counts[group]):
            return places, matrix
        # LAPACK works by columns, so it is given the transposes.
        triangle, failed = lapack.dpotrf(matrix[:count, :count].T, lower=True)
        if failed:
            raise np.linalg.LinAlgError("the matrix is not positive definite")
        inverse = lapack.dtrtri(triangle, lower=True, overwrite_c=True)[0]
        below, rest = (inverse @ matrix[:count, count:]).T, matrix[count:, count:]
        if len(rest):
            rest = blas.dsyrk(-1.0, below, 1.0, rest.T, lower=True).T
        own = slice(self._done, self._done + count)
        self._fronts.append(_Front(own, places[count:], self._shelf.put(inverse), self._shelf.put(below)))
        self._done += count
        return places[count:], rest

    def _summed(self, group: Group) -> tuple[Integers, Array]:
        places, at = np.unique(self._places[group.elements], return_inverse=True)
        size = len(places)
        entries = (at * size)[:, :, None] + at[:, None]
        sums = np.bincount(entries.ravel(), np.ravel([*map(self._matrix_of, group.elements.tolist())]), size**2)
        return places, sums.astype(float, copy=False).reshape(size, size)


def _merged(*halves: tuple[Integers, Array]) -> tuple[Integers, Array]:
    places = np.union1d(*(own for own, _ in halves))
    matrix = np.zeros((len(places), len(places)))
    for own, stiffness in halves:
        at = np.searchsorted(places, own)
        for top in range(0, len(at), _BAND):
            entries = (at[top : top + _BAND] * len(places))[:, None] + at[top:]
            np.add.at(matrix.ravel(), entries.ravel(), stiffness[top : top + _BAND, top:].ravel())
    return places, matrix


def _eliminated(
    group: Group, start: int, within: Integers, first: Integers, last: Integers
) -> Iterator[tuple[Group, Integers]]:
    """Each group after its halves, with the unknowns for which it is the smallest that has all of their elements."""
    for half in group.halves:
        end = start + len(half.elements)
        inside = (first[within] >= start) & (last[within] < end)
        yield from _eliminated(half, start, within[inside], first, last)
        start, within = end, within[~inside]
    yield group, within
