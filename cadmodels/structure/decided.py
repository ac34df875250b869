"""Decided sizes, and the small conventions that welded machines share. Imports no CAD library."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from cadmodels.catalogue.hardware import GRAVITY, LARGE_THREADS, THREADS, Thread
from cadmodels.errors import FitError
from cadmodels.inputs.sizes import Value

SIDES = (1, -1)
YELLOW = (0.93, 0.66, 0.13)


@dataclass(frozen=True)
class Decided:
    """The sizes of one design, by key."""

    sizes: Mapping[str, Value]

    def __getitem__(self, key: str) -> float:
        return float(self.sizes[key])

    def thread(self, key: str) -> Thread:
        name = str(self.sizes[key])
        return LARGE_THREADS.get(name) or THREADS[name]

    def require(self, holds: bool, why: str, *keys: str) -> None:
        """Refuse sizes that cannot be put together. The first of `keys` is the one that should grow."""
        if not holds:
            shown = {key: value if isinstance(value := self.sizes[key], str) else f"{value:g}" for key in keys}
            raise FitError(" and ".join(f"{key} = {value}" for key, value in shown.items()) + f": {why}", keys)


def fillet_leg(*walls: float) -> float:
    """The thinner wall, to the next whole millimetre, and never under 3."""
    return max(3, math.ceil(min(walls)))


def weight(mass: float) -> tuple[float, float, float]:
    return (0.0, 0.0, -mass * GRAVITY)


def round_up(value: float, step: float) -> float:
    return step * math.ceil(value / step - 1e-9)
