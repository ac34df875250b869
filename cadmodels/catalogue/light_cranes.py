"""The stock of light cranes. Sizes in mm."""

from dataclasses import dataclass

from cadmodels.catalogue.cranes import WIDE_FLANGES, wide_flanges
from cadmodels.catalogue.profiles import FlatBar
from cadmodels.catalogue.tables import listed


@dataclass(frozen=True)
class HoistRope:
    """For a bought hoist, whose maker cuts the drum. `mass` is in kg/m and `breaking_load` in tonnes-force."""

    name: str
    diameter: float
    mass: float
    breaking_load: float


LIGHT_BEAMS = wide_flanges("light")
# A runway may span its whole length, and so needs deeper beams than a girder.
LIGHT_RUNWAYS = LIGHT_BEAMS | {name: WIDE_FLANGES[name] for name in ("W12x53", "W14x61", "W16x67", "W18x76")}
HOIST_ROPES = {
    row["name"]: HoistRope(row["name"], row["diameter"], row["mass"], row["breaking_load"])
    for row in listed("ropes", "light", "socketed")
}
# An assumed stock series.
_FLATS = ((30, 30), (50, 25), (40, 40), (50, 40), (60, 40), (60, 50), (70, 60), (80, 70), (100, 80), (120, 90))
FLAT_BARS = {bar.name: bar for bar in (FlatBar(*sizes) for sizes in _FLATS)}
