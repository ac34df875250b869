"""Halves a mesh again and again, each time where the halves share fewest corners."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Integers = NDArray[np.int64]

SMALLEST = 11  # elements, in a group that is not halved
_DIRECTIONS = np.array(
    [(1, 0, 0), (0, 1, 0), (0, 0, 1), (1, 1, 0), (1, -1, 0), (1, 0, 1), (1, 0, -1), (0, 1, 1), (0, 1, -1)]
)


@dataclass(frozen=True, eq=False)
class Group:
    """`elements` are those of its first half and then those of its second."""

    elements: Integers
    halves: tuple[Group, ...] = ()


def dissected(corners: Integers, points: np.ndarray) -> Group:
    """`corners` has a row of indices into `points` for each element."""
    levels = _DIRECTIONS @ points[corners].mean(axis=1).T

    def group(elements: Integers) -> Group:
        if len(elements) <= SMALLEST:
            return Group(elements)
        halves = tuple(group(elements[half]) for half in _halves(corners[elements], levels[:, elements]))
        return Group(np.concatenate([half.elements for half in halves]), halves)

    return group(np.arange(len(corners)))


def spans(members: Integers, count: int) -> tuple[Integers, Integers]:
    """The first and the last row of `members` in which each of the numbers below `count` stands."""
    rows = np.arange(len(members)).repeat(members.shape[1])
    first, last = np.full(count, len(members)), np.zeros(count, dtype=np.int64)
    np.minimum.at(first, members.ravel(), rows)
    np.maximum.at(last, members.ravel(), rows)
    return first, last


def _halves(corners: Integers, levels: np.ndarray) -> list[Integers]:
    """Tries every plane square to each direction that leaves a quarter of the elements on each side."""
    count, ways = len(corners), np.arange(len(levels))[:, None]
    used, local = np.unique(corners, return_inverse=True)
    orders = np.argsort(levels, axis=1, kind="stable")
    # The directions stand end to end, each with corners of its own.
    first, last = spans(np.concatenate(local[orders] + ways[..., None] * len(used)), len(levels) * len(used))
    shared = np.cumsum(np.bincount(first, minlength=orders.size) - np.bincount(last, minlength=orders.size))
    sizes = np.arange(count // 4, count - count // 4)
    costs = shared.reshape(orders.shape)[:, sizes - 1] / (sizes * (count - sizes))
    way, size = np.unravel_index(costs.argmin(), costs.shape)
    return np.split(orders[way], [sizes[size]])
