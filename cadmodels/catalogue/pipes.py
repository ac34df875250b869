"""Round steel pipe of ASME B36.10, second-hand, as the `fluids` package tabulates it. Sizes in mm."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from fluids.piping import nearest_pipe

from cadmodels.catalogue.profiles import BeamProfile, Corner

# The nominal size in inches, by DN.
_SMALL = {15: 0.5, 20: 0.75, 25: 1, 32: 1.25, 40: 1.5, 50: 2, 65: 2.5, 80: 3, 90: 3.5, 100: 4, 125: 5, 150: 6}
_TO_DN600 = _SMALL | {25 * inches: inches for inches in (8, 10, 12, 14, 16, 18, 20, 24)}
_TO_DN900 = _TO_DN600 | {25 * inches: inches for inches in (28, 30, 32, 36)}
_SCHEDULES = {"40": _TO_DN600, "80": _TO_DN600, "STD": _TO_DN900, "XS": _TO_DN900}


@dataclass(frozen=True)
class Pipe(BeamProfile):
    """Centred on the axis. `depth` and `width` are both the outside diameter."""

    @property
    def name(self) -> str:
        return f"Pipe {self.outside:g}x{self.wall:g}"

    @property
    def outside(self) -> float:
        return self.depth

    @property
    def bore(self) -> float:
        return self.outside - 2 * self.wall

    @property
    def webs(self) -> float:
        return 2 * self.wall

    @property
    def area(self) -> float:
        return math.pi / 4 * (self.outside**2 - self.bore**2)

    @property
    def inertia(self) -> float:
        return math.pi / 64 * (self.outside**4 - self.bore**4)

    @property
    def outlines(self) -> tuple[tuple[Corner, ...], ...]:
        signs = ((1, 1), (-1, 1), (-1, -1), (1, -1))
        radii = (self.outside / 2, self.bore / 2)
        return tuple(tuple((y * radius, z * radius, radius) for y, z in signs) for radius in radii)


def _scheduled() -> Iterator[tuple[str, Pipe]]:
    for schedule, sizes in _SCHEDULES.items():
        for nominal, inches in sizes.items():
            outside, wall = (round(1000 * metres, 2) for metres in nearest_pipe(NPS=inches, schedule=schedule)[2:])
            yield f"DN{nominal} sch {schedule}", Pipe(outside, outside, wall)


PIPES_BY_SCHEDULE = dict(_scheduled())
PIPES = {pipe.name: pipe for pipe in sorted(PIPES_BY_SCHEDULE.values(), key=lambda pipe: pipe.area)}
