"""Power-screw threads and thrust bearings. Sizes in mm, ratings in N."""

import math
from dataclasses import dataclass

from cadmodels.catalogue.stock_table import StockTable
from cadmodels.catalogue.tables import rows
from checks.elements.formulas.screws import LONGEST_NUT, PowerScrew, flank_area


@dataclass(frozen=True)
class PowerThread:
    """Single start. `flank_angle` is half the thread's angle, in degrees."""

    diameter: float
    pitch: float
    flank_angle: float
    clearance: float

    @property
    def name(self) -> str:
        return f"{'Tr' if self.flank_angle else 'Sq'}{self.diameter:g}x{self.pitch:g}"

    @property
    def mean_diameter(self) -> float:
        return self.diameter - self.pitch / 2

    @property
    def nut_bore(self) -> float:
        return self.root_diameter + 2 * self.clearance

    @property
    def nut_major(self) -> float:
        return self.diameter + 2 * self.clearance

    @property
    def root_diameter(self) -> float:
        return self.diameter - self.pitch - (2 * self.clearance if self.flank_angle else 0)

    @property
    def most_nut_turns(self) -> int:
        return math.floor(LONGEST_NUT * self.diameter / self.pitch)

    def nut_turns(self, force: float, pressure: float) -> int:
        """The fewest whole turns that keep the flanks at `pressure` (MPa) or less."""
        return math.ceil(force / (pressure * flank_area(self.diameter, self.nut_bore)))

    def mechanics(self, friction: float, collar_diameter: float = 0.0, collar_friction: float = 0.0) -> PowerScrew:
        return PowerScrew(self.mean_diameter, self.pitch, friction, self.flank_angle, collar_diameter, collar_friction)


@dataclass(frozen=True)
class ThrustBearing:
    name: str
    bore: float
    outside: float
    height: float
    dynamic_rating: float
    static_rating: float

    @property
    def mean_diameter(self) -> float:
        return (self.bore + self.outside) / 2


def _threads(flank_angle: float, clearance: str) -> dict[str, PowerThread]:
    threads = (PowerThread(row["diameter"], row["pitch"], flank_angle, row[clearance]) for row in rows("power_threads"))
    return {thread.name: thread for thread in threads}


TRAPEZOIDAL = _threads(15.0, "trapezoidal_clearance")
SQUARE = _threads(0.0, "square_clearance")
POWER_THREADS = TRAPEZOIDAL | SQUARE

THRUST_BEARINGS = StockTable(
    "thrust bearing",
    {
        name: ThrustBearing(name, row["bore"], row["outside"], row["height"], 1e3 * row["dynamic"], 1e3 * row["static"])
        for row in rows("thrust_bearings")
        for name in (f"{row['designation']:g}",)
    },
)
