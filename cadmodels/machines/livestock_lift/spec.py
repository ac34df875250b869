"""The requirements and sizes, looked up in the catalogue, and the layout that follows from them. Sizes in mm.

X runs towards the drawbar from the fixed pins, and Y from the centre line. The base is drawn about its line of pins,
and so is the deck.
"""

import math
from dataclasses import dataclass
from functools import cached_property

from cadmodels.catalogue.hardware import PIN_FITTINGS, PinFitting
from cadmodels.catalogue.materials import MATERIALS
from cadmodels.catalogue.profiles import LIPPED_CHANNELS, RECTANGULAR_TUBES, LippedChannel, Tube
from cadmodels.catalogue.screws import THRUST_BEARINGS, TRAPEZOIDAL, PowerThread, ThrustBearing
from cadmodels.machines.livestock_lift.requirements import LivestockLiftRequirements
from cadmodels.machines.livestock_lift.statics import Scissor
from cadmodels.structure.decided import Decided, round_up
from checks.elements.screws import Friction
from checks.material import Material

PROUD = 8.0  # of a sleeve on each side of its arm, for the weld
FLOAT = 0.5  # between parts that turn on one another
HEAD = 6.0  # thickness of a pin's head
SIDE_PLAY = 1.0  # from the head of a roller's axle to the guide's web
CLEAR = 8.0  # the least between parts that pass one another
OVERRUN = 10.0  # from a lower roller to its end stop
LINER_RUN = 250.0  # of a liner beyond its roller's travel
PACKERS = (0.0, 10.0, 16.0, 20.0, 25.0, 32.0, 40.0, 50.0, 63.0, 80.0, 100.0, 125.0)
MOST_ANGLE = 60.0  # degrees
WIDEST_SHEET = 1200.0  # of plywood
NUT_BRONZE = "Bronze C95400"
WELDABLE = "Its body is of weldable steel, as strong as ASTM A36."
FRICTION = Friction()

BASE_COLOUR = (0.22, 0.40, 0.62)
DECK_COLOUR = (0.55, 0.58, 0.62)
WOOD_COLOUR = (0.78, 0.62, 0.40)
RED = (0.78, 0.20, 0.16)
DARK = (0.22, 0.22, 0.24)
BRONZE = (0.80, 0.62, 0.25)


def sheet_length(needs: LivestockLiftRequirements) -> float:
    """Along the deck. A sheet spans two bays of joists, or one of posts."""
    return needs.deck_length / math.ceil(needs.deck_length / WIDEST_SHEET)


def gap_between_lips(track: LippedChannel) -> float:
    return track.depth - 2 * track.lip


def widest_roller(track: LippedChannel) -> float:
    return track.width - track.bend - track.wall - SIDE_PLAY - HEAD


def roller_radius(track: LippedChannel, liner: float) -> float:
    """It puts the axle at the guide's mid-depth."""
    return round(track.depth / 2 - track.wall - liner, 2)


def nut_sizes(thread: PowerThread, wall: float, washer: float) -> tuple[float, float, float]:
    """The diameters of the nut's body, of its circle of bolts, and of its flange."""
    body = round_up(thread.nut_major + 2 * wall, 2)
    circle = round_up(body + washer + 4, 2)
    return body, circle, circle + washer + 4


@dataclass(frozen=True)
class Seat:
    """A square plate on the face of a `beam`, under a `ring` of pressure round its `hole`. Those two are diameters.

    `peak` is the stress at the edge of a hole over the beam stress, from finite elements. Bolt holes raise it.
    """

    beam: Tube
    side: float
    ring: float
    hole: float
    peak: float

    @property
    def wall(self) -> float:
        """From its middle to that of each wall that bears it."""
        return (self.beam.width - self.beam.wall) / 2

    def moment(self, force: float) -> float:
        """Each half of the ring presses through its centroid, 2/π of the mean radius from the middle."""
        return force / 2 * abs(self.wall - (self.ring + self.hole) / math.tau)


@dataclass(frozen=True)
class Spec(Decided):
    needs: LivestockLiftRequirements

    def tube(self, key: str) -> Tube:
        return RECTANGULAR_TUBES[str(self.sizes[key])]

    def material(self, key: str = "steel") -> Material:
        return MATERIALS[str(self.sizes[key])]

    @property
    def track(self) -> LippedChannel:
        return LIPPED_CHANNELS[str(self.sizes["track_profile"])]

    @property
    def arm(self) -> Tube:
        return self.tube("arm_profile")

    @property
    def pin(self) -> PinFitting:
        return PIN_FITTINGS[self["pin_diameter"]]

    @property
    def bush_length(self) -> float:
        """Under the flange. Two bushes go in each sleeve."""
        return 5 * math.floor(min(self.arm.width / 2 + PROUD, 1.7 * self.pin.diameter) / 5)

    @property
    def power_thread(self) -> PowerThread:
        return TRAPEZOIDAL[str(self.sizes["screw_thread"])]

    @property
    def bearing(self) -> ThrustBearing:
        return THRUST_BEARINGS[str(self.sizes["thrust_bearing"])]

    @cached_property
    def scissor(self) -> Scissor:
        scissor = Scissor(self["arm_length"], self["low_angle"], self.needs.lift)
        steep = scissor.height(1) > scissor.arm * math.sin(math.radians(MOST_ANGLE))
        self.require(not steep, f"the arms would stand above {MOST_ANGLE:g}° at full lift", "arm_length", "low_angle")
        return scissor

    @property
    def sleeve_diameter(self) -> float:
        return self.pin.bush_outside + 2 * self["sleeve_wall"]

    @property
    def arm_end(self) -> float:
        """Beyond an end pin."""
        return round_up(self.sleeve_diameter / 2 + 20, 5)

    @property
    def pack(self) -> float:
        """An arm's width over the flanges of its bushes."""
        return self.arm.width + 2 * (PROUD + self.pin.flange_thickness)

    @property
    def web_y(self) -> float:
        """The back of a guide."""
        return self["track_gauge"] / 2

    @property
    def outer_y(self) -> float:
        """The middle of an outer arm. A cheek and its weld stand between the arm and the guide."""
        return self.web_y - self.track.width - 12 - self["cheek_thickness"] - FLOAT - self.pack / 2

    @property
    def inner_y(self) -> float:
        return self.outer_y - self.pack - FLOAT

    @property
    def head_y(self) -> float:
        """The outer end of a roller's axle."""
        return self.web_y - self.track.wall - SIDE_PLAY

    @property
    def roller_y(self) -> float:
        return self.head_y - HEAD - self["roller_width"] / 2

    @property
    def roller_radius(self) -> float:
        return roller_radius(self.track, self["liner_thickness"])

    @property
    def pivot_reach(self) -> float:
        """From a fixed pin back to the face of its beam, which the arm's corner must clear."""
        return round_up(math.hypot(self.arm_end, self.arm.depth / 2) + CLEAR, 5)

    @property
    def pivot_beam_x(self) -> float:
        return -self.pivot_reach - self.tube("pivot_beam_profile").depth / 2

    @property
    def rear_x(self) -> float:
        """The end of the base's guides."""
        return -self.pivot_reach - self.tube("pivot_beam_profile").depth - 20

    @property
    def cheek_nose(self) -> float:
        return self.pin.diameter + 5

    @property
    def cheek_height(self) -> float:
        """Each way from the pin, where the cheek grips its beam."""
        return max(self.tube("pivot_beam_profile").width / 2 + 20, self.cheek_nose + 5)

    @property
    def nut_sizes(self) -> tuple[float, float, float]:
        return nut_sizes(self.power_thread, self["nut_wall"], self.thread("drive_bolt").washer_diameter)

    @property
    def nut_seat_side(self) -> float:
        return round_up(max(self.tube("carrier_profile").width, self.nut_sizes[2] + 4), 10)

    @property
    def thrust_seat_side(self) -> float:
        return round_up(max(self.tube("thrust_beam_profile").width, self.bearing.outside + 28), 10)

    @property
    def seats(self) -> tuple[Seat, Seat]:
        """Of the nut, and of the thrust bearing."""
        return (
            Seat(self.tube("carrier_profile"), self.nut_seat_side, self.nut_sizes[0], self.screw_hole, 2.1),
            Seat(self.tube("thrust_beam_profile"), self.thrust_seat_side, self.bearing.outside, self.bearing.bore, 1.8),
        )

    @cached_property
    def packer(self) -> float:
        """Between a guide and its cross members, where an arm's end or the drive stands out of the guide."""
        angles = (self.scissor.angle(step / 20) for step in range(21))
        corner = max(self.arm_end * math.sin(angle) + self.arm.depth / 2 * math.cos(angle) for angle in angles)
        highest = max(corner, self.cheek_height, self.nut_seat_side / 2, self.thrust_seat_side / 2)
        return next(size for size in PACKERS if self.track.depth / 2 + size >= highest + CLEAR)

    @property
    def packer_length(self) -> float:
        """Along the guide. It covers the corners of every cross member, which are welded to it."""
        return max(self.tube(key).width for key in ("joist_profile", "outrigger_profile")) + 10

    @property
    def seat(self) -> float:
        """From the line of the pins to the cross members."""
        return self.track.depth / 2 + self.packer

    @property
    def deck_x(self) -> float:
        """The deck's middle, which is over the scissor's when it is down."""
        return round_up(self.scissor.span(0) / 2, 5)

    @property
    def liner_start(self) -> float:
        return round_up(self.scissor.span(1) - LINER_RUN, 10)

    @property
    def stop_x(self) -> float:
        """The face of an end stop."""
        return round_up(self.scissor.span(0) + self.roller_radius + OVERRUN, 1)

    @property
    def arm_run(self) -> float:
        """How far from its lower pin an arm clears the thrust beam, with the deck down."""
        angle = self.scissor.angle(0)
        rise = self.tube("thrust_beam_profile").width / 2 + CLEAR + self.arm.depth / 2 / math.cos(angle)
        return rise / math.tan(angle)

    @cached_property
    def thrust_beam_x(self) -> float:
        """Its middle: as near the nut as the inner arms, the carrier and the rollers allow at every height."""
        beam, carrier = self.tube("thrust_beam_profile"), self.tube("carrier_profile")

        def front(fraction: float) -> float:
            angle = self.scissor.angle(fraction)
            arms = (beam.width / 2 + CLEAR + self.arm.depth / 2 / math.cos(angle)) / math.tan(angle)
            return self.scissor.span(fraction) - max(arms, carrier.depth / 2 + 25, self.roller_radius + 25)

        rear = 10 * math.floor(min(front(step / 20) for step in range(21)) / 10) - beam.depth
        why = "the thrust beam has no room under the arms"
        self.require(rear >= self.arm_run, why, "low_angle", "arm_length", "thrust_beam_profile", "arm_profile")
        return rear + beam.depth / 2

    def require_fit(self) -> None:
        """Refuse the sizes that cannot go together, before any solid is made."""
        track, arm, require = self.track, self.arm, self.require
        flat = arm.depth - 2 * arm.bend
        require(self.sleeve_diameter + 10 <= flat, "the sleeve is too wide for the arm", "arm_profile", "pin_diameter")
        require(self.tube("tie_profile").depth <= flat, "the tie is too wide for the arm", "arm_profile", "tie_profile")
        why = "the roller is too wide for its guide"
        require(self["roller_width"] <= widest_roller(track), why, "track_profile", "roller_width")
        why = "the roller is too small for its axle"
        require(2 * self.roller_radius >= self.pin.flange_diameter + 10, why, "track_profile", "pin_diameter")
        for key in ("pivot_beam_profile", "thrust_beam_profile"):
            room = min(gap_between_lips(track), 2 * self.roller_radius) - 4
            require(self.tube(key).width <= room, "the beam does not go into the guide", "track_profile", key)
        for key in ("carrier_profile", "thrust_beam_profile"):
            flat = self.tube(key).width - 2 * self.tube(key).bend
            require(self.screw_hole <= flat, "the screw's hole takes the beam's whole side", key, "screw_thread")
        carrier = self.tube("carrier_profile")
        why = "the pin is too thick for the carrier"
        require(self.pin.diameter + 24 <= carrier.width - 2 * carrier.wall, why, "carrier_profile", "pin_diameter")
        why = "the arms leave no room for the drive"
        room = self.inner_y - self.pack / 2 - self.axle_depth - self.screw_hole / 2
        require(room >= 30, why, "track_gauge", "arm_profile", "pin_diameter")
        why = "the outriggers do not clear the guides"
        require(self["outrigger_spread"] >= self["track_gauge"] + 400, why, "outrigger_spread", "track_gauge")
        wider = self.tube("post_profile").width > self.tube("joist_profile").width
        require(not wider, "the post is wider than its joist", "joist_profile", "post_profile")

    @property
    def screw_hole(self) -> float:
        """Through the carrier and the thrust beam."""
        return self.power_thread.diameter + 4

    @property
    def axle_depth(self) -> float:
        """Of a lower axle in the carrier, to the far side of its inner diaphragm."""
        return round_up(2 * self.pin.diameter + self["diaphragm_thickness"], 5)
