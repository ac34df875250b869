"""What a declared machine must bear."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from typing import Self

from cadmodels.catalogue.hardware import GRAVITY
from cadmodels.errors import DeclarationError
from cadmodels.parts.geometry import Point
from cadmodels.structure.seats import Item, Seat

SPREAD = 20.0  # mm across the patch under a load


@dataclass(frozen=True)
class Force:
    """In N, as the machine stands when declared. One that `turns` keeps its direction on the part as that swings."""

    item: Item
    seat: Seat
    vector: Point
    turns: bool
    spread: float


@dataclass(eq=False)
class Case:
    """Loads that act together with the machine's weight, wherever its moving parts can stand.

    With `cycles`, they come and go that many times. `swing` keeps the case to one point of the swing, from 0 to 1.
    A case with a `deflection` limit is its one load alone, without the machine's weight.
    """

    name: str
    description: str
    safety: float
    cycles: float = 0
    swing: float | None = None
    deflection: float | None = None
    forces: list[Force] = field(default_factory=list)

    def __post_init__(self) -> None:
        if not 1 <= self.safety < math.inf:
            raise DeclarationError(f'the safety factor of "{self.name}" is {self.safety}; give 1 or more')
        if not (0 <= self.cycles < math.inf and 0 <= (self.swing or 0) <= 1):
            raise DeclarationError(f'"{self.name}" needs cycles of 0 or more, and a swing from 0 to 1')

    def hang(self, seat: Seat, mass: float, spread: float = SPREAD) -> Self:
        """The weight of `mass` kg, with any dynamic factor in it."""
        return self._add(seat, (0.0, 0.0, -mass * GRAVITY), False, spread)

    def push(self, seat: Seat, force: Point, spread: float = SPREAD) -> Self:
        """A force in N, which turns as the part swings."""
        return self._add(seat, force, True, spread)

    def _add(self, seat: Seat, vector: Point, turns: bool, spread: float) -> Self:
        if seat.item is None or not all(map(math.isfinite, vector)):
            raise DeclarationError(f'a load of "{self.name}" is {vector}; give finite forces, on the seat of a part')
        if seat.item.is_beam and abs(seat.normal[0]) < 0.9:
            # Nothing would check the wall under it.
            raise DeclarationError(
                f"a load acts on the side of {seat.item}; put it on an end, or on a part joined there"
            )
        self.forces.append(Force(seat.item, seat, vector, turns, spread))
        return self
