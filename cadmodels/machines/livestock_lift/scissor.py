"""The two frames of arms, with their pins, bushes and rollers. The origin is midway between the lower fixed pins."""

import math
from dataclasses import dataclass
from functools import cached_property

import cadquery as cq

from cadmodels.catalogue.materials import AS_SUPPLIED, MATERIALS
from cadmodels.machines.livestock_lift import ids
from cadmodels.machines.livestock_lift.ladder import across
from cadmodels.machines.livestock_lift.spec import BRONZE, DARK, FLOAT, HEAD, PROUD, Spec
from cadmodels.parts.geometry import Point, Y, place, times
from cadmodels.parts.holes import Hole
from cadmodels.parts.member import Member
from cadmodels.parts.model import Group, Part, Placed, bought, steel
from cadmodels.parts.ring import Ring
from cadmodels.parts.turned import Shaft, Step
from cadmodels.structure.decided import SIDES, YELLOW, fillet_leg, round_up
from drawings.spec import Interface, Weld

TAIL = 6.0  # of a pin beyond its groove


@dataclass(frozen=True)
class Pins:
    """The middle of each pair of pins, in one pose."""

    lower_pivot: Point
    lower_roller: Point
    centre: Point
    upper_pivot: Point
    upper_roller: Point


def at_y(point: Point, y: float) -> Point:
    return (point[0], y, point[2])


@dataclass(frozen=True)
class Linkage:
    spec: Spec

    def pins(self, fraction: float) -> Pins:
        span, high = self.spec.scissor.span(fraction), self.spec.scissor.height(fraction)
        return Pins((0, 0, 0), (span, 0, 0), (span / 2, 0, high / 2), (0, 0, high), (span, 0, high))

    def frames_at(self, fraction: float) -> dict[str, cq.Location]:
        """A frame's X runs up its arms from their lower pins."""
        angle, span = self.spec.scissor.angle(fraction), self.spec.scissor.span(fraction)
        cos, sin = math.cos(angle), math.sin(angle)
        return {
            ids.OUTER_FRAME: place((0, 0, 0), (cos, 0, sin), (-sin, 0, cos)),
            ids.INNER_FRAME: place((span, 0, 0), (-cos, 0, sin), (sin, 0, cos)),
        }

    @property
    def stations(self) -> tuple[float, float, float]:
        return (0.0, self.spec.scissor.arm / 2, self.spec.scissor.arm)

    @property
    def tie_inset(self) -> float:
        """From a pin to the nearest tie, which must clear the brackets."""
        return round_up(self.spec.cheek_height * 1.2 + 15 + self.spec.tube("tie_profile").depth / 2, 5)

    @property
    def bush_offset(self) -> float:
        """From an arm's middle to that of a bush."""
        return (self.spec.pack - self.spec.bush_length - self.spec.pin.flange_thickness) / 2

    def _bush(self, part_id: str, name: str, *steps: Step) -> Part:
        form = Ring(steps, self.spec.pin.diameter)
        flange = f", flange {steps[0].diameter:g}x{steps[0].length:g}" * (len(steps) > 1)
        duty = (
            f"Greased plain bush {form.bore:g}x{steps[-1].diameter:g}x{form.length:g}{flange}, rated for "
            f"{self.spec['bush_pressure']:g} MPa in slow oscillation; to be confirmed with the supplier"
        )
        return bought(part_id, name, form, duty, "pin_diameter", colour=BRONZE)

    @cached_property
    def _arm_parts(self) -> tuple[Part, Part, Part]:
        spec, tube, pin = self.spec, self.spec.arm, self.spec.pin
        holes = tuple(
            Hole((spec.arm_end + x, -tube.width / 2, 0), Y, spec.sleeve_diameter, tube.width) for x in self.stations
        )
        form = Member(tube, spec.scissor.arm + 2 * spec.arm_end, holes=holes)
        ring = Ring((Step(tube.width + 2 * PROUD, spec.sleeve_diameter),), pin.bush_outside, "H7")
        flange, barrel = Step(pin.flange_thickness, pin.flange_diameter), Step(self.spec.bush_length, pin.bush_outside)
        return (
            steel(ids.ARM, "Scissor arm", form, "arm_profile", colour=YELLOW, material=spec.material()),
            steel(ids.SLEEVE, "Sleeve", ring, "sleeve_wall", colour=YELLOW, material=spec.material()),
            self._bush(ids.BUSH, "Flanged bush", flange, barrel),
        )

    def _frame(self, group_id: str, tie_id: str, name: str, y: float, ties_x: tuple[float, float]) -> Group:
        spec, square, half = self.spec, self.spec.tube("tie_profile"), self.spec.arm.width / 2
        (arm, sleeve, bush), length = self._arm_parts, round(2 * (y - half), 2)
        tie = steel(
            tie_id, f"{name} cross tie", Member(square, length), "tie_profile", colour=YELLOW, material=spec.material()
        )
        seats = [(x, side * y) for x in self.stations for side in SIDES]
        children = (
            *(Placed(arm, place((-spec.arm_end, side * y, 0))) for side in SIDES),
            *(Placed(tie, across(x, length, 0)) for x in ties_x),
            *(Placed(sleeve, place((x, middle - half - PROUD, 0), Y)) for x, middle in seats),
            *(
                Placed(bush, place((x, middle + way * spec.pack / 2, 0), times(Y, -way)))
                for x, middle in seats
                for way in SIDES
            ),
        )
        leg = min(fillet_leg(spec.arm.wall) + 2, PROUD)
        welds = (
            Weld((tie_id, ids.ARM), (ties_x[0], y - half, square.depth / 2), fillet_leg(square.wall) + 1),
            Weld((ids.SLEEVE, ids.ARM), (0, y + half, spec.sleeve_diameter / 2), leg),
        )
        centres = Interface("Pin centres", (0, y, 0), (spec.scissor.arm, y, 0), "x")
        notes = ("Line-bore each pair of sleeves after welding, parallel within 0.5 mm, then press in the bushes.",)
        return Group(group_id, f"{name} scissor frame", children, welds, (centres,), notes)

    @cached_property
    def frames(self) -> dict[str, Group]:
        """Both inner ties are above the centre pin, where they clear the drive."""
        spec, inset, (_, middle, end) = self.spec, self.tie_inset, self.stations
        return {
            ids.OUTER_FRAME: self._frame(ids.OUTER_FRAME, ids.OUTER_TIE, "Outer", spec.outer_y, (inset, end - inset)),
            ids.INNER_FRAME: self._frame(
                ids.INNER_FRAME, ids.INNER_TIE, "Inner", spec.inner_y, (middle + inset, end - inset)
            ),
        }

    def _pin(self, part_id: str, name: str, grip: float, grooved: bool) -> Part:
        """The head is at x = 0, and `grip` is the length under it."""
        pin = self.spec.pin
        steps = [Step(HEAD, pin.diameter + 12), Step(round(grip, 2), pin.diameter, "f7")]
        if grooved:
            steps += [Step(pin.groove_width, pin.groove_diameter), Step(TAIL, pin.diameter)]
        material = self.spec.material("pin_steel")
        return Part(
            part_id, name, Shaft(tuple(steps), 0.0), material, sized_by=("pin_diameter",), colour=(0.8, 0.8, 0.82)
        )

    @property
    def carrier_end(self) -> float:
        return self.spec.inner_y - self.spec.pack / 2 - FLOAT

    @cached_property
    def _loose_parts(self) -> dict[str, Part]:
        spec, pin, width = self.spec, self.spec.pin, self.spec["roller_width"]
        under_head, inside_roller = spec.head_y - HEAD, spec.roller_y - width / 2
        ring = Ring((Step(pin.ring_thickness, pin.diameter + 10),), pin.groove_diameter)
        duty = f"External retaining ring for a Ø{pin.diameter:g} shaft, rated for {spec['ring_rating']:g} kN of thrust"
        wheel = Ring((Step(width, 2 * spec.roller_radius),), pin.bush_outside, "H7")
        parts = (
            self._pin(ids.PIVOT_PIN, "Pivot pin", spec.pack + 2 * (FLOAT + spec["cheek_thickness"]) + FLOAT, True),
            self._pin(ids.CENTRE_PIN, "Centre pin", 2 * (spec.pack + FLOAT), True),
            self._pin(ids.UPPER_AXLE, "Upper roller axle", under_head - spec.outer_y + spec.pack / 2 + 2, False),
            self._pin(ids.LOWER_AXLE, "Lower roller axle", under_head - self.carrier_end + spec.axle_depth + 4, False),
            Part(ids.RING, "Retaining ring", ring, AS_SUPPLIED, duty, fastener=True, sized_by=("ring_rating",)),
            Part(ids.ROLLER, "Roller", wheel, MATERIALS["SAE 4140 hardened"], sized_by=("roller_width",), colour=DARK),
            self._bush(ids.ROLLER_BUSH, "Roller bush", Step(width, pin.bush_outside)),
            *(
                steel(
                    part_id,
                    name,
                    Ring((Step(length, pin.diameter + 12),), pin.diameter + 1),
                    colour=YELLOW,
                    material=spec.material(),
                )
                for part_id, name, y in (
                    (ids.UPPER_SPACER, "Upper spacer", spec.outer_y),
                    (ids.LOWER_SPACER, "Lower spacer", spec.inner_y),
                )
                for length in (math.floor(2 * (inside_roller - y - spec.pack / 2 - FLOAT / 2)) / 2,)
            ),
        )
        return {part.id: part for part in parts}

    def _ringed(self, part_id: str, head: Point, direction: Point) -> list[Placed]:
        pin = self._loose_parts[part_id]
        assert isinstance(pin.form, Shaft)
        at = place(head, direction)
        return [Placed(pin, at), Placed(self._loose_parts[ids.RING], at * cq.Location((pin.form.stations[2], 0, 0)))]

    def _rolling(self, axle_id: str, spacer_id: str, point: Point, side: int) -> list[Placed]:
        """The guide's web holds the axle in, and the axle's head guides the roller sideways."""
        spec, inward = self.spec, times(Y, -side)
        under_head = spec.head_y - HEAD
        stack = {
            axle_id: spec.head_y,
            ids.ROLLER: under_head,
            ids.ROLLER_BUSH: under_head,
            spacer_id: under_head - spec["roller_width"],
        }
        return [Placed(self._loose_parts[name], place(at_y(point, side * y), inward)) for name, y in stack.items()]

    def posed(self, fraction: float) -> list[Placed]:
        spec, pins = self.spec, self.pins(fraction)
        placed = [Placed(self.frames[name], at) for name, at in self.frames_at(fraction).items()]
        to_head = spec.pack / 2 + FLOAT + spec["cheek_thickness"] + HEAD
        for side in SIDES:
            outward, inward = times(Y, side), times(Y, -side)
            placed += [
                *self._ringed(ids.PIVOT_PIN, at_y(pins.lower_pivot, side * (spec.outer_y - to_head)), outward),
                *self._ringed(ids.PIVOT_PIN, at_y(pins.upper_pivot, side * (spec.inner_y - to_head)), outward),
                *self._ringed(ids.CENTRE_PIN, at_y(pins.centre, side * (spec.outer_y + spec.pack / 2 + HEAD)), inward),
                *self._rolling(ids.LOWER_AXLE, ids.LOWER_SPACER, pins.lower_roller, side),
                *self._rolling(ids.UPPER_AXLE, ids.UPPER_SPACER, pins.upper_roller, side),
            ]
        return placed
