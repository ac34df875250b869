"""The sling: two pairs of U beams, gusseted to two uprights, with the shoes and safety gear. Car coordinates."""

from dataclasses import dataclass
from functools import cached_property
from itertools import product

import cadquery as cq

from cadmodels.catalogue.hardware import THREADS, Thread
from cadmodels.catalogue.materials import bolt_steel
from cadmodels.catalogue.profiles import Channel
from cadmodels.components.drive import CONFIRM
from cadmodels.machines.goods_lift import ids
from cadmodels.machines.goods_lift.fittings import RailGripper
from cadmodels.machines.goods_lift.spec import PANEL_FLANGE, SAFETY_COLOUR, Spec, flange_takes, widest_pitch
from cadmodels.parts.envelope import Block, Cylinder, Envelope, about
from cadmodels.parts.geometry import X, Y, Z, place, rectangle, times
from cadmodels.parts.holes import Drillable, Hole
from cadmodels.parts.member import Member
from cadmodels.parts.model import Group, Placed, bought, steel
from cadmodels.parts.plate import Plate
from cadmodels.structure.bolting import Hardware, Site
from cadmodels.structure.decided import SIDES, YELLOW
from drawings.spec import Interface

LINK_DIAMETER = 10.0


@dataclass(frozen=True)
class Sling:
    """The sling's dimensions. `front` is +1 for the beams on the door side; `side` is +1 for the upright at +Y."""

    spec: Spec

    @cached_property
    def profile(self) -> Channel:
        return self.spec.channel("sling_profile")

    @cached_property
    def bolt(self) -> Thread:
        return self.spec.thread("sling_bolt")

    @property
    def beam_end(self) -> float:
        """The y of the beams' ends and of the toes of the uprights."""
        return self.spec.needs.car_width / 2 + PANEL_FLANGE + 10

    @property
    def upright_back(self) -> float:
        return self.beam_end + self.profile.width

    @property
    def beam_web(self) -> float:
        return self.profile.depth / 2 + self.spec["gusset_thickness"]

    @property
    def flange_line(self) -> float:
        return self.beam_web + self.profile.flange_centre

    @property
    def bottom_z(self) -> float:
        """The axis of the bottom beams."""
        return -self.spec["floor_thickness"] - self.spec.channel("joist_profile").depth - self.profile.depth / 2

    @property
    def top_z(self) -> float:
        """The axis of the top beams, which leaves room over the roof for the hitch plate and its nuts."""
        under = self.spec["hitch_plate_thickness"] + 3 * THREADS[self.spec.rope.rod].diameter + 35
        return self.spec.needs.car_height + under + self.profile.depth / 2

    def _gripper(self, jaw_length: float, jaw_width: float, clearance: float) -> RailGripper:
        gauge = min(widest_pitch(self.profile, self.bolt), self.profile.depth - 3 * self.bolt.diameter, 90)
        return RailGripper(self.spec.rail, self.bolt, gauge, jaw_length, jaw_width, clearance)

    @cached_property
    def shoe(self) -> RailGripper:
        return self._gripper(60, self.spec.rail.blade + 26, 0.5)

    @cached_property
    def gear(self) -> RailGripper:
        return self._gripper(self.profile.depth, min(self.profile.depth, 120), 2)

    @property
    def gear_z(self) -> float:
        return self.top_z + self.profile.depth / 2 + self.gear.length / 2

    @property
    def shoes_z(self) -> tuple[float, float]:
        return (
            self.bottom_z - self.profile.depth / 2 - self.shoe.length / 2,
            self.gear_z + self.gear.length / 2 + 5 + self.shoe.length / 2,
        )

    @property
    def ends_z(self) -> tuple[float, float]:
        return (self.shoes_z[0] - self.shoe.length / 2 - 5, self.shoes_z[1] + self.shoe.length / 2 + 5)

    @property
    def blade_tip(self) -> float:
        return self.upright_back + RailGripper.BLADE_TIP

    @property
    def plate_width(self) -> float:
        return max(self.spec.buffer_diameter + 20, 7 * self.bolt.diameter)

    def beam_bolts(self, front: int, side: int, z: float) -> list[Site]:
        pitch, outer = self.spec["sling_bolt_pitch"], self.beam_end - round(self.bolt.edge_distance + 0.5)
        grip = self.profile.wall + self.spec["gusset_thickness"]
        return [
            Site((front * (self.beam_web + self.profile.wall), side * y, z + dz), times(X, -front), grip)
            for y, dz in product((outer, outer - pitch), (pitch / 2, -pitch / 2))
        ]

    def inward(self, z: float) -> int:
        """+1 for the bottom beams and -1 for the top ones: the way to the cabin."""
        return 1 if z < 0 else -1

    @property
    def upright_rows(self) -> list[float]:
        """From a beam's axis towards the cabin. A flange takes only one line of bolts, so the line is long."""
        first = -round(self.profile.depth / 2 - 3 - self.bolt.edge_distance)
        return [first + row * max(round(0.7 * self.profile.depth), self.bolt.least_spacing) for row in range(3)]

    def upright_bolts(self, front: int, side: int, z: float) -> list[Site]:
        y, grip = self.upright_back - self.profile.flange_centre, self.profile.wall + self.spec["gusset_thickness"]
        return [
            Site((front * self.beam_web, side * y, z + self.inward(z) * row), times(X, -front), grip)
            for row in self.upright_rows
        ]

    def plate_bolts(self, z: float, thickness: float) -> list[Site]:
        """Up through a plate and the lower flanges of the beams whose axis is at `z`."""
        y, face = round(self.plate_width / 2 - self.bolt.edge_distance), z - self.profile.depth / 2 - thickness
        return [
            Site((front * self.flange_line, side * y, face), Z, thickness + self.profile.wall)
            for front, side in product(SIDES, SIDES)
        ]

    def gripper_bolts(self, gripper: RailGripper, side: int, z: float) -> list[Site]:
        face, grip = side * (self.upright_back + gripper.BASE), gripper.BASE + self.profile.wall
        return [
            Site((x * gripper.gauge / 2, face, z + row * gripper.row), times(Y, -side), grip)
            for x, row in product(SIDES, SIDES)
        ]


def _drilled(
    part_id: str, name: str, form: Drillable, at: list[cq.Location], holes: list[Hole], *sized_by: str
) -> list[Placed]:
    part = steel(part_id, name, form.drilled(at[0], holes), *sized_by, colour=YELLOW)
    return [Placed(part, location) for location in at]


def _gussets(sling: Sling) -> tuple[Plate, list[cq.Location]]:
    """An L, with its origin at the end of the beam's axis and its long leg up the upright, beside the cabin."""
    profile, thickness, edge = sling.profile, sling.spec["gusset_thickness"], round(sling.bolt.edge_distance + 0.5)
    toe, back = -2 * edge - sling.spec["sling_bolt_pitch"], profile.width - round(profile.bend)
    half, tip = profile.depth / 2 - 3, sling.upright_rows[-1] + edge
    outline = ((toe, -half, 0), (back, -half, 0), (back, tip, 0), (-5, tip, 0), (-5, half, 20), (toe, half, 0))
    places = []
    for z, front, side in product((sling.bottom_z, sling.top_z), SIDES, SIDES):
        facing = side * sling.inward(z)
        x = front * (profile.depth / 2 + thickness * (facing != front))
        places.append(place((x, side * sling.beam_end, z), times(Y, side), times(X, facing)))
    return Plate(outline, thickness), places


def _frame(sling: Sling, holes: list[Hole]) -> list[Placed]:
    profile, (foot, head) = sling.profile, sling.ends_z
    beam, sized_by = Member(profile, 2 * sling.beam_end), "sling_profile"

    def beams_at(z: float) -> list[cq.Location]:
        return [place((front * sling.beam_web, front * sling.beam_end, z), times(Y, -front)) for front in SIDES]

    uprights_at = [place((0, side * sling.upright_back, foot), Z, times(X, side)) for side in SIDES]
    return [
        *_drilled(ids.BOTTOM_BEAM, "Sling bottom beam", beam, beams_at(sling.bottom_z), holes, sized_by),
        *_drilled(ids.TOP_BEAM, "Sling top beam", beam, beams_at(sling.top_z), holes, sized_by),
        *_drilled(ids.UPRIGHT, "Sling upright", Member(profile, head - foot), uprights_at, holes, sized_by),
        *_drilled(ids.GUSSET, "Sling gusset", *_gussets(sling), holes, "gusset_thickness"),
    ]


def _plates(sling: Sling, holes: list[Hole]) -> list[Placed]:
    outline = rectangle(2 * (sling.beam_web + sling.profile.width), sling.plate_width)
    placed = []
    for part_id, name, key, z in (
        (ids.HITCH_PLATE, "Hitch plate", "hitch_plate_thickness", sling.top_z),
        (ids.BUFFER_PLATE, "Buffer plate", "buffer_plate_thickness", sling.bottom_z),
    ):
        at = place((0, 0, z - sling.profile.depth / 2 - sling.spec[key]))
        placed += _drilled(part_id, name, Plate(outline, sling.spec[key]), [at], holes, key)
    return placed


def _fittings(sling: Sling, holes: list[Hole], link_x: float) -> list[Placed]:
    spec, blade = sling.spec, f"for a {sling.spec.rail.blade:g} mm blade"

    def at(side: int, z: float) -> cq.Location:
        return place((0, side * sling.upright_back, z), Z, times(Y, side))

    shoe = bought(
        ids.SHOE,
        "Guide shoe",
        sling.shoe.form.drilled(at(1, sling.shoes_z[0]), holes),
        f"Sliding shoe {blade}, side force {spec['shoe_rating']:g} kN or more. {CONFIRM}",
        "shoe_rating",
    )
    gear = bought(
        ids.SAFETY_GEAR,
        "Safety gear",
        sling.gear.form.drilled(at(1, sling.gear_z), holes),
        f"Type-tested captive-roller gear {blade}, tripped by a slack or broken rope; the pair rated for "
        f"{spec['safety_gear_mass']:g} kg or more at {spec.needs.speed / 1000:g} m/s. {CONFIRM}",
        "safety_gear_mass",
        colour=SAFETY_COLOUR,
    )
    rod, back = THREADS[spec.rope.rod].diameter, sling.upright_back
    shaft = Cylinder((link_x, -back, 0), Y, LINK_DIAMETER, 2 * back)
    lever = Block((rod / 2 + 0.5, link_x), about(20), about(6))
    link = bought(
        ids.SAFETY_LINK,
        "Safety gear linkage",
        Envelope((shaft, lever)),
        f"Sprung shaft and lever, {2 * back:g} long, that sets both gears together; supplied with them",
        structural=False,
        colour=SAFETY_COLOUR,
    )
    return [
        *(Placed(shoe, at(side, z)) for side, z in product(SIDES, sling.shoes_z)),
        *(Placed(gear, at(side, sling.gear_z)) for side in SIDES),
        Placed(link, place((0, 0, sling.gear_z))),
    ]


def _refuse_misfits(sling: Sling) -> None:
    spec, widest = sling.spec, widest_pitch(sling.profile, sling.bolt)
    fits = flange_takes(sling.profile, sling.bolt) and sling.shoe.gauge >= sling.bolt.least_spacing
    spec.require(fits, "the bolts need a wider or deeper U", "sling_profile", "sling_bolt")
    spec.require(
        sling.bolt.least_spacing <= spec["sling_bolt_pitch"] <= widest,
        f"the pitch must be from {sling.bolt.least_spacing:g} to {widest:g} mm",
        "sling_profile",
        "sling_bolt",
        "sling_bolt_pitch",
    )
    free = sling.beam_end - 2 * sling.bolt.edge_distance - spec["sling_bolt_pitch"]
    spec.require(free > 20, "the gussets of so narrow a car would meet; take a smaller pitch", "sling_bolt_pitch")


def build_sling(sling: Sling, cabin_holes: list[Hole]) -> Group:
    """`cabin_holes` are those of the bolts that fix the cabin to the sling."""
    _refuse_misfits(sling)
    spec, rod = sling.spec, THREADS[sling.spec.rope.rod]
    grade = bolt_steel(str(spec.sizes["sling_bolt_class"]))
    hardware = Hardware(sling.bolt, grade, ids.SLING_NUT, ids.SLING_WASHER, ("sling_bolt", "sling_bolt_class"))
    corners = list(product(SIDES, SIDES, (sling.bottom_z, sling.top_z)))
    grippers = [(sling.gear, sling.gear_z), *((sling.shoe, z) for z in sling.shoes_z)]
    boltings = (
        hardware.through(
            ids.GUSSET_BOLT,
            "Gusset bolt",
            (site for corner in corners for site in sling.beam_bolts(*corner) + sling.upright_bolts(*corner)),
        ),
        hardware.through(
            ids.PLATE_BOLT,
            "Plate bolt",
            sling.plate_bolts(sling.top_z, spec["hitch_plate_thickness"])
            + sling.plate_bolts(sling.bottom_z, spec["buffer_plate_thickness"]),
        ),
        hardware.through(
            ids.SHOE_BOLT,
            "Shoe and gear bolt",
            (site for side in SIDES for gripper, z in grippers for site in sling.gripper_bolts(gripper, side, z)),
        ),
    )
    bolt_holes = [hole for bolting in boltings for hole in bolting.holes]
    link_x, back = rod.diameter / 2 + 12, sling.upright_back
    # Each upright has the link's hole on both sides of its axis, so that one part serves left and right.
    link_holes = [Hole((side * link_x, -back, sling.gear_z), Y, LINK_DIAMETER + 2, 2 * back) for side in SIDES]
    rod_hole = Hole((0, 0, spec.needs.car_height), Z, rod.hole, sling.top_z - spec.needs.car_height)
    children = (
        *_frame(sling, bolt_holes + cabin_holes + link_holes),
        *_plates(sling, [*bolt_holes, rod_hole]),
        *_fittings(sling, bolt_holes, link_x),
        *(placed for bolting in boltings for placed in bolting.placed),
    )
    low, high = sling.shoes_z
    interfaces = (
        Interface("Between guide tips", (0, -sling.blade_tip, high), (0, sling.blade_tip, high), "y"),
        Interface("Between shoes", (0, back, low), (0, back, high), "z"),
    )
    notes = (
        "Square the sling to within 1 mm on its diagonals before tightening the gusset bolts.",
        *(bolting.tightening for bolting in boltings),
    )
    return Group(ids.SLING, "Sling", children, interfaces=interfaces, notes=notes)
