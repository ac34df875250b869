"""How the points of a joint share a wrench: elastically, between rigid parts (Shigley, chapters 8 and 9)."""

from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from checks.states import Array, about

_NARROW = 1e-4  # mm²; a pattern less than 0.01 mm wide is a line


def _movements(arms: Array) -> Array:
    """(point, 3, 6): takes a translation and a rotation to the movement of each point."""
    turning = np.cross(np.eye(3), arms[:, None]).transpose(0, 2, 1)
    return np.concatenate([np.broadcast_to(np.eye(3), turning.shape), turning], axis=2)


@dataclass(frozen=True, eq=False)
class Springs:
    """Each point stands for an area, and resists in the directions that its 3 x 3 row of `held` projects on."""

    points: Array
    areas: Array
    held: Array

    @classmethod
    def alike(cls, points: Array, areas: Array | None = None) -> Self:
        """Points that resist in every direction."""
        held = np.broadcast_to(np.eye(3), (len(points), 3, 3))
        return cls(points, np.ones(len(points)) if areas is None else areas, held)

    @cached_property
    def centre(self) -> Array:
        return np.average(self.points, axis=0, weights=self.areas)

    @cached_property
    def _modes(self) -> tuple[Array, Array]:
        """The flexibility, and as rows the movements that nothing resists."""
        moves = _movements(self.points - self.centre)
        stiffness = np.einsum("p,pij,pik->jk", self.areas, moves, self.held @ moves, optimize=True)
        values, vectors = np.linalg.eigh(stiffness)
        stiff = values > _NARROW * self.areas.sum()
        return vectors[:, stiff] / values[stiff] @ vectors[:, stiff].T, vectors[:, ~stiff].T

    def stresses(self, wrenches: Array, points: Array | None = None, held: Array | None = None) -> Array:
        """(state, point, 3): force per area, from wrenches about the origin. It can be read at other `points`."""
        moves = _movements((self.points if points is None else points) - self.centre)
        movement = about(wrenches, np.zeros(3), self.centre) @ self._modes[0]
        return np.tensordot(movement, (self.held if held is None else held) @ moves, axes=(1, 2))

    def forces(self, wrenches: Array) -> Array:
        return self.stresses(wrenches) * self.areas[:, None]

    def unresisted(self, wrenches: Array) -> Array:
        """The part of each wrench, about the centre, that the points cannot carry. Round-off is cleared."""
        whole, free = about(wrenches, np.zeros(3), self.centre), self._modes[1]
        left = whole @ free.T @ free
        scale = np.repeat([1.0, 1e3], 3)
        return np.where(np.abs(left) / scale > 1e-6 * np.abs(whole / scale).max(initial=1.0), left, 0.0)
