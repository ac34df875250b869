"""The hoist on its welded bedplate, on top of the tower, and the rope that hangs from it. Well coordinates."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import cadquery as cq

from cadmodels.catalogue.materials import MATERIALS
from cadmodels.catalogue.profiles import Tube
from cadmodels.components.winch.ids import WinchIds
from cadmodels.components.winch.mounting import ALIGN, CONFIRM_SEATS, Mounting
from cadmodels.components.winch.rotor import DEAD_TURNS, Rotor, build_rotor
from cadmodels.machines.goods_lift import ids
from cadmodels.machines.goods_lift.duty import MOTOR_RPM
from cadmodels.machines.goods_lift.spec import BED_COLOUR, DARK_COLOUR, OVERRUN, RUN_BY
from cadmodels.machines.goods_lift.well import Well
from cadmodels.parts.drum import WoundRope
from cadmodels.parts.geometry import ORIGIN, X, Y, place, times
from cadmodels.parts.helix import TURN
from cadmodels.parts.member import Member
from cadmodels.parts.model import Group, Part, Placed, steel
from cadmodels.structure.decided import SIDES
from drawings.spec import Interface, Weld

AXIS = times(Y, -1)
"""With the drive at -Y and the rope leaving at the rear, the groove is right-handed."""

WINCH = WinchIds(
    drum=ids.DRUM,
    shell=ids.DRUM_SHELL,
    anchor_flange=ids.ANCHOR_FLANGE,
    plain_flange=ids.PLAIN_FLANGE,
    hub=ids.HUB,
    packer=ids.PACKER,
    rotor=ids.ROTOR,
    shaft=ids.SHAFT,
    hub_key=ids.HUB_KEY,
    coupling_key=ids.COUPLING_KEY,
    set_screw=ids.SET_SCREW,
    clamp=ids.CLAMP,
    clamp_bolt=ids.CLAMP_BOLT,
    clamp_washer=ids.CLAMP_WASHER,
    coupling=ids.COUPLING,
    cross_beam=ids.CROSS_BEAM,
    stool=ids.STOOL,
    stool_plate=ids.STOOL_PLATE,
    motor_pad=ids.MOTOR_PAD,
    bearing=ids.BEARING,
    gearmotor=ids.GEARMOTOR,
    bearing_bolt=ids.BEARING_BOLT,
    motor_bolt=ids.MOTOR_BOLT,
    nut=ids.HOIST_NUT,
    washer=ids.HOIST_WASHER,
    rope=ids.ROPE,
)


@dataclass(frozen=True)
class Hoist:
    """The hoist's dimensions. Side beams lie on the posts, main beams on them, and cross beams between those."""

    well: Well

    @cached_property
    def rotor(self) -> Rotor:
        """The groove holds the rope from the pressed buffer to the top of the overrun."""
        spec = self.well.spec
        wound = spec.needs.travel + RUN_BY + spec.buffer_stroke + OVERRUN
        return Rotor(spec, WINCH, spec.rope, self.profile, wound, clamp_ratio=spec["clamp_ratio"])

    @cached_property
    def profile(self) -> Tube:
        return self.well.spec.tube("bed_profile")

    @property
    def side_z(self) -> float:
        return self.well.stack.top + self.well.stack.splice_plate + self.profile.depth / 2

    @property
    def deck(self) -> float:
        """The top of the main and cross beams."""
        return self.side_z + 1.5 * self.profile.depth

    @cached_property
    def _unplaced(self) -> Mounting:
        """The flanges may dip between the beams, down to the posts."""
        return Mounting(self.rotor, self.rotor.flange_radius - 2 * self.profile.depth)

    @cached_property
    def mounting(self) -> Mounting:
        return replace(self._unplaced, at=self.on_axis(0))

    @property
    def axis_z(self) -> float:
        return self.deck + self._unplaced.height

    @property
    def _dead_angle(self) -> float:
        """The least angle of rope on the drum at the lowest landing."""
        spec = self.well.spec
        return TURN * DEAD_TURNS + (RUN_BY + spec.buffer_stroke) / self.rotor.radius

    def wound_angle(self, rise: float) -> float:
        """The angle of rope on the drum with the car `rise` above the lowest landing."""
        return self._dead_angle + rise / self.rotor.radius

    def fall(self, rise: float) -> float:
        return self.axis_z - self.well.landings[0] - rise - self.well.car.rope_end

    @cached_property
    def origin_y(self) -> float:
        """Places the drum so that the rope runs from the hitch straight along its groove, at every height."""
        rotor = self.rotor
        leaves = rotor.rope_start + rotor.rope.groove_pitch * self._dead_angle / TURN
        return round(leaves + self.fall(0) * math.tan(rotor.lead_angle), 1)

    def y_of(self, x: float) -> float:
        """The well's y of a place along the rotor."""
        return self.origin_y - x

    def on_axis(self, x: float) -> cq.Location:
        return place((self.rotor.radius, self.y_of(x), self.axis_z), AXIS)

    def rotor_at(self, rise: float) -> cq.Location:
        return self.on_axis(0) * cq.Location(ORIGIN, X, math.degrees(math.pi - self.wound_angle(rise)))

    @property
    def stools_y(self) -> list[float]:
        return [self.y_of(x) for x in self.rotor.bearings]

    @property
    def pads_y(self) -> list[float]:
        return [self.y_of(x) for x in self.mounting.pads]

    @property
    def cross_length(self) -> float:
        return 2 * self.mounting.half_width

    @property
    def mains_x(self) -> list[float]:
        return [self.rotor.radius + side * (self.cross_length + self.profile.width) / 2 for side in SIDES]


def _bedplate(hoist: Hoist, splice_plate: Part) -> Group:
    well, profile, half = hoist.well, hoist.profile, hoist.profile.width / 2
    beyond, half_plate, upper_z = half + 15, well.splice_plate[0] / 2, hoist.deck - profile.depth / 2
    half_plate += 6  # past the plate, for the weld across its edge
    rear = min(well.rear_x - half_plate, hoist.mains_x[1] - beyond)
    front = max(well.front_x + half_plate, hoist.mains_x[0] + beyond)
    left, right = min(-well.side_y, hoist.pads_y[1]) - beyond, max(well.side_y, hoist.stools_y[0]) + beyond

    def beam(part_id: str, name: str, length: float) -> Part:
        form = Member(profile, math.ceil(length))
        return steel(part_id, name, form, "bed_profile", colour=BED_COLOUR)

    side_beam = beam(ids.SIDE_BEAM, "Bedplate side beam", front - rear)
    main_beam = beam(ids.MAIN_BEAM, "Bedplate main beam", right - left)
    seats, seat_welds = hoist.mounting.seats("Bedplate", ids.MAIN_BEAM, -hoist.cross_length / 2, BED_COLOUR)
    children = (
        *(Placed(splice_plate, place((x, y, well.stack.top))) for x, y in well.corners),
        *(Placed(side_beam, place((rear, side * well.side_y, hoist.side_z))) for side in SIDES),
        *(Placed(main_beam, place((x, left, upper_z), Y)) for x in hoist.mains_x),
        *seats,
    )
    leg, on_plate = hoist.mounting.leg, (well.front_x, well.side_y + half, hoist.side_z - profile.depth / 2)
    welds = (
        Weld((ids.SIDE_BEAM, ids.SPLICE_PLATE), on_plate, leg),
        Weld((ids.MAIN_BEAM, ids.SIDE_BEAM), (hoist.mains_x[0] + half, well.side_y, hoist.deck - profile.depth), leg),
        *seat_welds,
    )
    notes = ("Weld the splice plates while they are bolted to the tower's head section.", CONFIRM_SEATS)
    return Group(ids.BEDPLATE, "Bedplate", children, welds, notes=notes)


def build_hoist(hoist: Hoist, splice_plate: Part) -> tuple[Group, Group]:
    """The hoist's fixed parts, and the rotor to be placed in them."""
    machinery = hoist.mounting.machinery(MOTOR_RPM)
    top, middle, y = hoist.well.stack.top, hoist.rotor.radius, hoist.stools_y[0]
    interfaces = (
        Interface("Drum axis above tower", (middle, y, top), (middle, y, hoist.axis_z), "z"),
        Interface("Rope line to drum axis", (0, y, hoist.axis_z), (middle, y, hoist.axis_z), "x"),
    )
    children = (Placed(_bedplate(hoist, splice_plate)), *machinery)
    fixed = Group(ids.HOIST, "Hoist", children, interfaces=interfaces, notes=(ALIGN,))
    return fixed, build_rotor(hoist.rotor, "the car on its buffer")


def posed_hoist(hoist: Hoist, fixed: Group, rotor: Group, rise: float) -> list[Placed]:
    """The hoist and its rope, with the car `rise` above the lowest landing."""
    rope, turning, lean = hoist.well.spec.rope, hoist.rotor_at(rise), hoist.rotor.lead_angle
    # The rope leans a little, so it stops just short of the socket's square mouth.
    fall = (hoist.fall(rise) - 0.2) / math.cos(lean)
    form = WoundRope(rope, 2 * hoist.rotor.radius, hoist.rotor.tail, hoist.wound_angle(rise), fall)
    length = math.ceil(form.length / 100 + 10) / 10
    strength = f"breaking force {rope.breaking_force / 1000:.1f} kN or more"
    duty = f"{rope.name} IPS, left lay for the right-hand groove, {strength}; {length:g} m"
    part = Part(
        ids.ROPE,
        "Wire rope",
        form,
        MATERIALS["Rope wire"],
        duty,
        rated_mass=rope.mass * length,
        sized_by=("rope",),
        colour=DARK_COLOUR,
    )
    group = replace(fixed, children=(*fixed.children, Placed(rotor, turning)))
    return [Placed(group), Placed(part, turning * place((hoist.rotor.rope_start, 0, 0)))]
