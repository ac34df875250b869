"""The jack's dimensions, from its requirements and sizes. Depths are measured down from the underside of the cap."""

import math
from dataclasses import dataclass

from cadmodels.catalogue.hardware import Thread
from cadmodels.catalogue.materials import MATERIALS
from cadmodels.catalogue.profiles import Tube
from cadmodels.catalogue.screws import THRUST_BEARINGS, PowerThread, ThrustBearing
from cadmodels.machines.screw_jack.duty import thread_of
from cadmodels.machines.screw_jack.requirements import ScrewJackRequirements
from cadmodels.machines.screw_jack.size_keys import TELESCOPES
from cadmodels.parts.screw import relief
from cadmodels.structure.decided import Decided
from checks.joints.welds import least_leg
from checks.material import Material

THICKEST_PIN = 0.45  # over the diameter of its shaft
PLAY = 0.5  # on each side of the nut's flange, and across the hole in its seat
FINGER_GAP = 25.0  # between the foot and the housing, when closed
BRACKET_MARGIN = 15.0  # of tube beyond each end of the bracket
INPUT_SHAFT = 20.0  # of a reducer
_MEAN_RADIUS = 0.574  # of the outline of a square, over its side


def weld_leg(thinner: float) -> float:
    return max(4.0, least_leg(thinner))


def bore_of(tube: Tube) -> float:
    return tube.width - 2 * tube.wall


def flat_of(tube: Tube) -> float:
    return tube.width - 2 * tube.bend


def flange_sizes(outer: Tube) -> tuple[float, float]:
    """The nut's flange, across its flats and its turned corners. The flats' ends keep half the play in the tube."""
    side, radius = bore_of(outer) - 2 * PLAY, outer.bend - outer.wall
    flat = flat_of(outer) + 2 * math.sqrt((radius - PLAY / 2) ** 2 - (radius - PLAY) ** 2)
    return side, math.floor(min(math.sqrt(2) * (side - 2 * radius) + 2 * radius, math.hypot(side, flat)))


def corner_offset(tube: Tube, screw: Thread) -> float:
    """Along both axes, to a screw that just clears the inside corner of a tube."""
    return bore_of(tube) / 2 - screw.diameter / 2 - 1


def collar_diameter(thread: PowerThread, bearing: ThrustBearing) -> float:
    """Past the bearing's balls, and wide enough to stop the nut."""
    return math.ceil(max(bearing.bore + 0.6 * (bearing.outside - bearing.bore), 1.3 * thread.nut_major))


def tubes_take(tubes: str, nut: float, thread: PowerThread, bearing: ThrustBearing, screw: Thread) -> bool:
    """Whether the nut's body, its screws and the thrust bearing have room."""
    inner, outer = TELESCOPES[tubes]
    reach = math.sqrt(2) * corner_offset(inner, screw)
    return (
        nut + 4 <= bore_of(inner)
        and reach - screw.hole / 2 >= 0.55 * nut + 2
        and reach - screw.washer_diameter / 2 >= collar_diameter(thread, bearing) / 2 + 1
        and bearing.outside + 2 <= bore_of(outer)
    )


def stop_length(pin: float) -> float:
    return 4 * pin


def mouth_width(outer: Tube) -> float:
    """Of the ring, outside the tube."""
    return math.ceil(outer.width / 5)


def bolt_gauge(outer: Tube, bolt: Thread) -> float:
    """Across the bracket; a spanner passes the tube."""
    return 10 * math.ceil((outer.width + 2 * bolt.across_flats) / 10)


def bolt_edge(bolt: Thread) -> float:
    return math.ceil(bolt.edge_distance)


def wing(outer: Tube, bolt: Thread, length: float) -> tuple[float, float]:
    """The lever from a bracket's weld to a bolt, and the width of plate that the bolt bends, spreading at 45°."""
    lever = (bolt_gauge(outer, bolt) - flat_of(outer)) / 2
    spread = lever + bolt.across_flats / 2
    return lever, min(length / 2, spread + min(spread, bolt_edge(bolt)))


def _mean_radius(bore: float, outside: float) -> float:
    return (outside**2 + outside * bore + bore**2) / (3 * (outside + bore))


@dataclass(frozen=True)
class Spec(Decided):
    needs: ScrewJackRequirements

    def material(self, name: str) -> Material:
        return MATERIALS[str(self.sizes[name])]

    @property
    def power_thread(self) -> PowerThread:
        return thread_of(self.needs, str(self.sizes["screw_size"]))

    @property
    def bearing(self) -> ThrustBearing:
        return THRUST_BEARINGS[str(self.sizes["thrust_bearing"])]

    @property
    def inner(self) -> Tube:
        return TELESCOPES[str(self.sizes["tubes"])][0]

    @property
    def outer(self) -> Tube:
        return TELESCOPES[str(self.sizes["tubes"])][1]

    @property
    def geared(self) -> bool:
        return self["gear_ratio"] > 1

    @property
    def collar(self) -> float:
        return collar_diameter(self.power_thread, self.bearing)

    @property
    def bush_diameter(self) -> float:
        return self.bearing.bore + 5

    @property
    def bush_flange(self) -> float:
        return math.ceil(self.bearing.bore / 6)

    @property
    def nut_length(self) -> float:
        return self["nut_turns"] * self.power_thread.pitch

    @property
    def screw_turns(self) -> int:
        return math.ceil(
            (self.needs.stroke + self.nut_length - relief(self.power_thread).length) / self.power_thread.pitch
        )

    @property
    def travel(self) -> float:
        """From stop to stop: the stroke, and less than a pitch more."""
        return relief(self.power_thread).length + self.screw_turns * self.power_thread.pitch - self.nut_length

    @property
    def nut_depth(self) -> float:
        """To the top of the nut, when closed."""
        return self.bearing.height + self["collar_thickness"]

    @property
    def outer_length(self) -> float:
        guides = (self["nut_flange"] - self["mouth_thickness"]) / 2
        return 5 * math.ceil((self.nut_depth + guides + self.travel + self["overlap"]) / 5)

    @property
    def mouth_depth(self) -> float:
        return self.outer_length + self["mouth_thickness"] / 2

    @property
    def bracket_depth(self) -> float:
        """To its middle."""
        return self.outer_length - BRACKET_MARGIN - self["bracket_length"] / 2

    @property
    def foot_depth(self) -> float:
        """To the top of the foot, when closed."""
        return self.outer_length + self["mouth_thickness"] + FINGER_GAP

    @property
    def closed_height(self) -> float:
        """From the ground to the underside of the cap."""
        return self.foot_depth + self["foot_thickness"]

    @property
    def inner_length(self) -> float:
        return self.foot_depth - self.nut_depth - self["nut_flange"] - self["seat_thickness"]

    @property
    def seat_ring(self) -> tuple[float, float]:
        """The diameters between which the nut's flange is taken to bear: inside its screws' holes."""
        screw, nut = self.thread("fixing_screw"), self["nut_diameter"]
        inside_holes = 2 * math.sqrt(2) * corner_offset(self.inner, screw) - screw.hole - 2
        return nut + PLAY, min(inside_holes, self.inner.width - 2, 1.35 * nut)

    @property
    def seat_radii(self) -> tuple[float, float]:
        """The mean radii of the nut's flange on the seat, and of the tube's wall under it."""
        return _mean_radius(*self.seat_ring), _MEAN_RADIUS * (self.inner.width - self.inner.wall)

    @property
    def cap_radii(self) -> tuple[float, float]:
        """The mean radii of the thrust bearing under the cap, and of the weld outside the tube."""
        held = _MEAN_RADIUS * (self.outer.width + self.outer.wall / 2)
        return _mean_radius(self.bush_diameter, self.bearing.outside), held

    @property
    def cap_side(self) -> float:
        return self.outer.width + 2 * (self.outer.wall + 2)

    def require_fit(self) -> None:
        thread, screw, nut = self.power_thread, self.thread("fixing_screw"), self["nut_diameter"]
        tip = self.nut_depth + self.travel + self.nut_length + stop_length(self["stop_pin"])
        rules = (
            (nut >= thread.nut_major + 8, "the nut has no wall round its thread", ("nut_diameter", "screw_size")),
            (
                self.nut_length >= max(self["nut_flange"] + 5, relief(thread).length + 2 * thread.pitch),
                "the nut is too short for its flange and thread",
                ("nut_turns", "nut_flange", "screw_size"),
            ),
            (
                tubes_take(str(self.sizes["tubes"]), nut, thread, self.bearing, screw),
                "the nut, its screws or the thrust bearing have no room in the tubes",
                ("tubes", "nut_diameter", "thrust_bearing", "fixing_screw", "screw_size"),
            ),
            (
                self["collar_thickness"] >= screw.head_height + screw.washer_thickness + 1,
                "the heads of the nut's screws would strike the thrust bearing",
                ("collar_thickness", "fixing_screw"),
            ),
            (
                self["stop_pin"] <= THICKEST_PIN * relief(thread).diameter,
                "the stop's pin is too thick for the screw",
                ("screw_size", "stop_pin"),
            ),
            (
                self["crank_pin"] <= THICKEST_PIN * min(self.bearing.bore, INPUT_SHAFT if self.geared else math.inf),
                "the crank's pin is too thick for its shaft",
                ("crank_pin", "thrust_bearing") if self.geared else ("thrust_bearing", "crank_pin"),
            ),
            (
                tip + 5 <= self.foot_depth and self["overlap"] >= self["nut_flange"] + self["seat_thickness"] + 40,
                "the leg is too short for the screw and its stop",
                ("overlap", "nut_turns", "stop_pin", "nut_flange", "seat_thickness"),
            ),
            (
                self["bracket_length"] + 2 * BRACKET_MARGIN <= self.outer_length,
                "the bracket is longer than the housing",
                ("overlap", "bracket_length"),
            ),
            (
                self["bracket_length"] >= 7 * self.thread("bracket_bolt").diameter,
                "the bracket is too short for two rows of bolts",
                ("bracket_length", "bracket_bolt"),
            ),
            (
                self["foot_diameter"] >= math.sqrt(2) * self.inner.width + 16,
                "the foot is too small for the leg and its weld",
                ("foot_diameter", "tubes"),
            ),
        )
        for holds, fault, keys in rules:
            self.require(holds, fault, *keys)
