"""What compression takes from a frame's stiffness: its buckling load, and the sway that its loads add.

Tension is given no credit. Arrays end in an axis of combinations.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from checks.sections.axis import Array

NEAREST_TO_BUCKLING = 0.95  # a frame loaded further has no sway to speak of, and fails its buckling check
MOST_STEPS = 200


@dataclass(frozen=True, eq=False)
class Softening:
    """`gather` takes the frame's freedoms to those of every element, and `geometric` to their loss under a unit thrust.

    `compression` and `toppling` have a row for each freedom of each element: its thrust, and the moment per radian of
    the thrusts that stand beyond a member's end. `factors` is the factorised elastic stiffness.
    """

    factors: Any
    gather: Any
    geometric: Any
    compression: Array
    toppling: Array

    def _element_forces(self, movement: Array) -> Array:
        return self.compression * (self.geometric @ movement) + self.toppling * (self.gather @ movement)

    @cached_property
    def first_mode(self) -> tuple[Array, Array]:
        """The load over that at which the frame buckles elastically, and the work done at each element's freedoms."""
        count = self.compression.shape[1]
        mode = np.random.default_rng(0).standard_normal((self.gather.shape[1], 1)).repeat(count, axis=1)
        ratio = np.zeros(count)
        push = self.gather.T @ self._element_forces(mode)
        for step in range(60):
            mode = self.factors.solve(np.asfortranarray(push))
            mode /= np.sqrt(np.maximum((mode * push).sum(axis=0), 1e-300))
            forces = self._element_forces(mode)
            push = self.gather.T @ forces
            previous, ratio = ratio, (mode * push).sum(axis=0)
            if step >= 5 and np.all(np.abs(ratio - previous) <= 1e-3 * np.maximum(ratio, 0.1)):
                break
        return ratio, forces * (self.gather @ mode)

    def below_buckling(self, multiple: Array) -> Array:
        return np.minimum(multiple, NEAREST_TO_BUCKLING / np.maximum(self.first_mode[0], 1e-12))

    def swayed(self, linear: Array, multiple: Array) -> Array:
        """The second-order solution from the `linear` one, with every thrust `multiple` times as great."""
        solution = linear
        work = np.zeros(len(multiple))
        for _ in range(MOST_STEPS):
            push = self.gather.T @ self._element_forces(solution) * multiple
            solution = linear + self.factors.solve(np.asfortranarray(push))
            previous, work = work, (push * solution).sum(axis=0)
            if np.all(np.abs(work - previous) <= 1e-4 * np.abs(work) + 1e-12):
                break
        return solution
