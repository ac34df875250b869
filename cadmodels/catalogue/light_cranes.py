"""The stock of light cranes. Sizes in mm."""

from dataclasses import dataclass

from cadmodels.catalogue.cranes import wide_flanges
from cadmodels.catalogue.hardware import ROPES
from cadmodels.catalogue.profiles import FlatBar
from cadmodels.catalogue.tables import rows


@dataclass(frozen=True)
class HoistRope:
    """For a bought hoist, whose maker cuts the drum. `mass` is in kg/m and `breaking_load` in tonnes-force."""

    name: str
    diameter: float
    mass: float
    breaking_load: float


LIGHT_BEAMS = wide_flanges("light_beams")
# A runway may span its whole length, and so needs deeper beams than a girder.
_DEEP = wide_flanges("wide_flanges")
LIGHT_RUNWAYS = LIGHT_BEAMS | {name: _DEEP[name] for name in ("W12x53", "W14x61", "W16x67", "W18x76")}
HOIST_ROPES = {row["name"]: HoistRope(**row) for row in rows("light_ropes")} | {
    name: HoistRope(name, rope.diameter, rope.mass, rope.breaking_load) for name, rope in ROPES.items()
}
# An assumed stock series.
_FLATS = ((30, 30), (50, 25), (40, 40), (50, 40), (60, 40), (60, 50), (70, 60), (80, 70), (100, 80))
FLAT_BARS = {bar.name: bar for bar in (FlatBar(*sizes) for sizes in _FLATS)}
