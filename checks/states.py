"""The states in which a machine is checked. Imports no CAD library.

A table of loads has one row for each state. A wrench is a force (N) and then a moment (N·mm).
"""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]


@dataclass(frozen=True)
class Cycle:
    """Each of `count` cycles is taken to swing between the two most different of the states in `rows`."""

    case: str
    count: float
    rows: tuple[int, ...]


@dataclass(frozen=True)
class States:
    """The load case and the safety factor of each state."""

    cases: tuple[str, ...]
    safety: tuple[float, ...]
    cycles: tuple[Cycle, ...] = ()

    def __len__(self) -> int:
        return len(self.cases)

    def worst(self, demands: Array) -> tuple[int, ...]:
        """The index of the demand that is greatest with its safety factor. The first axis runs over the states."""
        factored = demands * np.reshape(self.safety, (-1, *[1] * (demands.ndim - 1)))
        # Rounding must not choose between places that are loaded alike.
        first = np.argmax(factored >= factored.max() * (1 - 1e-7))
        return tuple(int(index) for index in np.unravel_index(first, demands.shape))

    @property
    def working(self) -> list[int]:
        """The states of every cycle."""
        return sorted({row for cycle in self.cycles for row in cycle.rows})


def about(wrenches: Array, old: Array, new: Array) -> Array:
    """Wrenches about the point `old`, taken about `new`."""
    return np.concatenate([wrenches[..., :3], wrenches[..., 3:] + np.cross(old - new, wrenches[..., :3])], axis=-1)


def resultant(points: Array, forces: Array) -> Array:
    """About the origin, of forces (state, point, 3)."""
    return np.concatenate([forces.sum(axis=1), np.cross(points, forces).sum(axis=1)], axis=1)


def placed(wrenches: Array, matrix: Array) -> Array:
    """Wrenches about the origin, in the coordinates that a 4 x 4 placement leads to."""
    turned = (wrenches.reshape(-1, 3) @ matrix[:3, :3].T).reshape(wrenches.shape)
    return about(turned, matrix[:3, 3], np.zeros(3))


def vector_range(values: Array) -> Array:
    """The greatest distance between two states, of vectors (state, place, 3)."""
    distinct = np.unique(values.round(6), axis=0)
    return np.max([np.linalg.norm(distinct - each, axis=2).max(axis=0) for each in distinct], axis=0)
