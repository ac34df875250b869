"""The requirements and sizes, looked up in the catalogue, with the fixed allowances of the layout. Sizes in mm."""

import math
from dataclasses import dataclass

from cadmodels.catalogue.hardware import GRAVITY, ROPES, Rope, Thread
from cadmodels.catalogue.profiles import CHANNELS, GUIDE_RAILS, I_BEAMS, TUBES, Channel, GuideRail, IBeam, Tube
from cadmodels.machines.goods_lift.requirements import GoodsLiftRequirements
from cadmodels.structure.decided import Decided

PANEL_FLANGE = 25.0
STITCH_PITCH = 120.0  # of the welds between the floor and its joists
SILL_GAP = 25.0
REAR_CLEARANCE = 35.0
RUN_BY = 50.0  # from the lowest landing down to the buffer
OVERRUN = 200.0  # free travel above the top landing
OVERSPEED = 1.15  # the buffer is struck at this share of the rated speed

STAINLESS_COLOUR = (0.80, 0.82, 0.85)
TOWER_COLOUR = (0.22, 0.40, 0.62)
BED_COLOUR = (0.30, 0.34, 0.40)
SAFETY_COLOUR = (0.78, 0.20, 0.16)
DARK_COLOUR = (0.25, 0.25, 0.27)


@dataclass(frozen=True)
class Spec(Decided):
    needs: GoodsLiftRequirements

    def channel(self, key: str) -> Channel:
        return CHANNELS[str(self.sizes[key])]

    def tube(self, key: str) -> Tube:
        return TUBES[str(self.sizes[key])]

    @property
    def post(self) -> Tube | IBeam:
        name = str(self.sizes["post_profile"])
        return TUBES[name] if name in TUBES else I_BEAMS[name]

    @property
    def rope(self) -> Rope:
        return ROPES[str(self.sizes["rope"])]

    @property
    def rail(self) -> GuideRail:
        return GUIDE_RAILS[str(self.sizes["guide_rail"])]

    @property
    def buffer_diameter(self) -> float:
        return buffer_diameter(self["safety_gear_mass"])

    @property
    def buffer_stroke(self) -> float:
        """A linear buffer stops a mass at speed v with a peak of 3 g in a stroke of v²/g."""
        return max(20, 5 * math.ceil((OVERSPEED * self.needs.speed) ** 2 / (GRAVITY * 1000) / 5))


def buffer_diameter(rated_mass: float) -> float:
    """Assumed for a polyurethane buffer."""
    return 80.0 if rated_mass <= 630 else 100.0


def flange_takes(profile: Channel, bolt: Thread) -> bool:
    """Whether a washer lies on the flat of the flange, with 1.5 diameters of steel to the edge."""
    inside = profile.flange_centre - profile.bend
    return inside >= bolt.washer_diameter / 2 and profile.width - profile.flange_centre >= 1.5 * bolt.diameter


def widest_pitch(profile: Channel, bolt: Thread) -> float:
    """The most that bolts may spread across the flat of a web."""
    return 2 * math.floor(profile.depth / 2 - profile.bend - bolt.washer_diameter / 2 - 2)
