"""Round steel pipe. Sizes in mm."""

import math
from dataclasses import dataclass

from cadmodels.catalogue.profiles import BeamProfile, Corner
from cadmodels.catalogue.tables import rows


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


PIPES_BY_SCHEDULE = {
    f"DN{row['dn']:g} sch {schedule}": Pipe(row["outside"], row["outside"], row[schedule])
    for schedule in ("40", "80", "STD", "XS")
    for row in rows("pipes")
    if row[schedule]
}
PIPES = {pipe.name: pipe for pipe in sorted(PIPES_BY_SCHEDULE.values(), key=lambda pipe: pipe.area)}
