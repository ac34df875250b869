"""The deck with its floor, walls and gates. The origin is midway between its fixed pins."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from cadmodels.catalogue.materials import MATERIALS, STRUCTURAL_STEEL
from cadmodels.components.drive import CONFIRM
from cadmodels.machines.livestock_lift import ids
from cadmodels.machines.livestock_lift.duty import WALL_HEIGHT
from cadmodels.machines.livestock_lift.ladder import CLEAT_FOOT, Ladder, across
from cadmodels.machines.livestock_lift.spec import (
    DARK,
    DECK_COLOUR,
    LINER_RUN,
    WELDABLE,
    WOOD_COLOUR,
    Spec,
    sheet_length,
)
from cadmodels.parts.envelope import Block, Cylinder, Envelope, about
from cadmodels.parts.geometry import X, Y, Z, moved, place, rectangle, times
from cadmodels.parts.member import Member
from cadmodels.parts.model import Group, Part, Placed, steel
from cadmodels.parts.plate import Plate
from cadmodels.structure.decided import SIDES, fillet_leg, round_up
from drawings.spec import Interface, Weld

GATE_GAP = 10.0  # under a gate, and round its panel
RAIL_RUN = 10.0  # of a gate's rail past its stile, for the weld
HINGE_INSET = 150.0
SCREW, SCREW_PITCH = 6.3, 200.0
SCREWED = f"Fix with {SCREW:g} mm self-drilling screws at {SCREW_PITCH:g} mm centres."


def _plywood(part_id: str, name: str, length: float, width: float, thickness: float, key: str) -> Part:
    face = "with a non-slip face" if part_id == ids.FLOOR else "film faced"
    notes = (f"Exterior plywood, {face}, with the face grain along the {length:g} side. Seal the cut edges.", SCREWED)
    form = Plate(rectangle(length, width), thickness)
    return Part(part_id, name, form, MATERIALS["Plywood"], sized_by=(key,), colour=WOOD_COLOUR, notes=notes)


@dataclass(frozen=True)
class Deck:
    spec: Spec

    @property
    def ends(self) -> tuple[float, float]:
        return about(self.spec.needs.deck_length, self.spec.deck_x)

    @property
    def sheets(self) -> int:
        return round(self.spec.needs.deck_length / self.sheet_length)

    @property
    def sheet_length(self) -> float:
        return sheet_length(self.spec.needs)

    @cached_property
    def joists_x(self) -> list[float]:
        (rear, front), half = self.ends, self.spec.tube("joist_profile").width / 2
        return [
            rear + half,
            *(round(rear + bay * self.sheet_length / 2) for bay in range(1, 2 * self.sheets)),
            front - half,
        ]

    @property
    def post_y(self) -> float:
        return self.spec.needs.deck_width / 2 + self.spec["wall_thickness"] + self.spec.tube("post_profile").width / 2

    @property
    def joist_length(self) -> float:
        past_posts = 2 * self.post_y + self.spec.tube("post_profile").width + 40
        return max(past_posts, self.spec["track_gauge"] + 2 * CLEAT_FOOT + 20)

    @property
    def joist_top(self) -> float:
        return self.spec.seat + self.spec.tube("joist_profile").depth

    @property
    def floor_z(self) -> float:
        return self.joist_top + self.spec["floor_thickness"]

    @property
    def post_length(self) -> float:
        return self.spec["floor_thickness"] + WALL_HEIGHT - self.spec.tube("post_profile").depth

    @property
    def gate_height(self) -> float:
        return WALL_HEIGHT - GATE_GAP

    @property
    def gate_width(self) -> float:
        return 2 * (self.post_y + RAIL_RUN) + self.spec.tube("gate_profile").width

    @cached_property
    def ladder(self) -> Ladder:
        spec, joist = self.spec, self.spec.tube("joist_profile")
        beyond = (spec.packer_length - joist.width) / 2 + 10 if spec.packer else 0.0  # for the end packers' welds
        front = max(self.ends[1] + beyond, round_up(spec.stop_x + 30, 10))
        liner_end = min(front, round_up(spec.scissor.span(0) + LINER_RUN, 10))
        crossings = tuple((ids.JOIST, x, joist) for x in self.joists_x)
        return Ladder(spec, 1, (min(self.ends[0] - beyond, spec.rear_x), front), liner_end, crossings)

    def _frame(self) -> Group:
        spec, tube, square = self.spec, self.spec.tube("joist_profile"), self.spec.tube("post_profile")
        joist = steel(
            ids.JOIST,
            "Joist",
            Member(tube, self.joist_length),
            "joist_profile",
            colour=DECK_COLOUR,
            material=spec.material(),
        )
        post = steel(
            ids.POST,
            "Wall post",
            Member(square, self.post_length),
            "post_profile",
            colour=DECK_COLOUR,
            material=spec.material(),
        )
        form = Member(square, spec.needs.deck_length)
        rail = steel(ids.TOP_RAIL, "Top rail", form, "post_profile", colour=DECK_COLOUR, material=spec.material())
        top, first = self.joist_top + self.post_length, self.joists_x[0]
        children = (
            *self.ladder.children([]),
            *(Placed(joist, across(x, self.joist_length, spec.seat + tube.depth / 2)) for x in self.joists_x),
            *(Placed(post, place((x, s * self.post_y, self.joist_top), Z)) for x in self.joists_x[::2] for s in SIDES),
            *(Placed(rail, place((self.ends[0], s * self.post_y, top + square.depth / 2))) for s in SIDES),
        )
        y, leg = self.post_y + square.width / 2, fillet_leg(square.wall + 1)
        welds = (
            *self.ladder.welds,
            Weld((ids.POST, ids.JOIST), (first, y, self.joist_top), leg),
            Weld((ids.POST, ids.TOP_RAIL), (first, y, top), leg),
        )
        notes = ("Line-bore the four pivot brackets after welding. Keep the liners in one plane within 1 mm.",)
        return Group(ids.DECK_FRAME, "Deck frame", children, welds, notes=notes)

    def _gate(self) -> Group:
        """In the YZ plane, from z = 0. Its panel goes on towards -X."""
        spec, tube = self.spec, self.spec.tube("gate_profile")
        side, high = tube.width, self.gate_height
        rail = steel(
            ids.GATE_RAIL,
            "Gate rail",
            Member(tube, self.gate_width),
            "gate_profile",
            colour=DECK_COLOUR,
            material=spec.material(),
        )
        form = Member(tube, high - 2 * side)
        stile = steel(ids.GATE_STILE, "Gate stile", form, "gate_profile", colour=DECK_COLOUR, material=spec.material())
        children = (
            *(Placed(rail, across(0, self.gate_width, z)) for z in (side / 2, high - side / 2)),
            *(Placed(stile, place((0, s * self.post_y, side), Z)) for s in SIDES),
        )
        weld = Weld((ids.GATE_STILE, ids.GATE_RAIL), (0, self.post_y - side / 2, side), fillet_leg(tube.wall))
        return Group(ids.GATE, "Gate", children, (weld,))

    def _gates(self) -> list[Placed]:
        """Each hangs outside its corner posts, on two hinges and two latches."""
        spec, gate = self.spec, self._gate()
        post, rated = spec.tube("post_profile").width, f"rated for {spec['hinge_rating']:g} kN. {WELDABLE} {CONFIRM}"
        gap = (spec.tube("joist_profile").width - post) / 2 + spec["wall_thickness"] + 5
        leaf = Block((0, gap), about(max(24, 0.3 * max(post, spec.tube("gate_profile").width))), about(80))
        knuckle, handle = Cylinder((gap / 2, leaf.y[0] - 4, -40), Z, 14, 80), Cylinder((gap / 2, 0, 0), Y, 12, 70)
        hinge, latch = (
            Part(part_id, name, Envelope((leaf, more)), STRUCTURAL_STEEL, duty, sized_by=("hinge_rating",), colour=DARK)
            for part_id, name, more, duty in (
                (ids.HINGE, "Gate hinge", knuckle, f"Weld-on hinge with a captive pin, {rated}"),
                (ids.LATCH, "Gate latch", handle, f"Weld-on spring latch with its keeper, {rated}"),
            )
        )
        placed, foot = [], self.floor_z + GATE_GAP
        for way, x in ((-1, self.joists_x[0]), (1, self.joists_x[-1])):
            face, outward = x + way * post / 2, times(X, way)
            placed.append(
                Placed(gate, place((face + way * (gap + spec.tube("gate_profile").width / 2), 0, foot), outward))
            )
            placed += [
                Placed(part, place((face, way * side * self.post_y, foot + z), outward))
                for part, side in ((hinge, -1), (latch, 1))
                for z in (HINGE_INSET, self.gate_height - HINGE_INSET)
            ]
        return placed

    def _gate_welds(self, children: tuple[Placed, ...]) -> Iterator[Weld]:
        """Up both sides of each hinge and latch, to its post and to its stile."""
        for part_id in (ids.HINGE, ids.LATCH):
            placed = next(child for child in children if child.item.id == part_id)
            assert isinstance(placed.item, Part) and isinstance(placed.item.form, Envelope)
            leaf = placed.item.form.bodies[0]
            assert isinstance(leaf, Block)
            for x, other, key in zip(leaf.x, (ids.POST, ids.GATE_STILE), ("post_profile", "gate_profile"), strict=True):
                point = moved((x, leaf.y[1], 30), placed.location)
                yield Weld((part_id, other), point, fillet_leg(self.spec.tube(key).wall), extent="both sides")

    def _gated_frame(self) -> Group:
        children = (Placed(self._frame()), *self._gates())
        notes = ("Weld the hinges and latches to the posts and stiles with the gates clamped in place.",)
        return Group(ids.GATED_FRAME, "Deck frame with gates", children, tuple(self._gate_welds(children)), notes=notes)

    @cached_property
    def group(self) -> Group:
        spec, width, length = self.spec, self.spec.needs.deck_width, math.floor(10 * self.sheet_length) / 10
        floor = _plywood(ids.FLOOR, "Floor sheet", length, width, spec["floor_thickness"], "floor_thickness")
        wall = _plywood(ids.WALL, "Wall panel", length, self.post_length, spec["wall_thickness"], "wall_thickness")
        middles = [self.ends[0] + (index + 0.5) * self.sheet_length for index in range(self.sheets)]
        z = self.joist_top + self.post_length / 2
        high, thickness = self.gate_height, spec["wall_thickness"]
        panel = _plywood(ids.GATE_PANEL, "Gate panel", high, width - 2 * GATE_GAP, thickness, "wall_thickness")
        frame, on_gate = (
            self._gated_frame(),
            place((-spec.tube("gate_profile").width / 2, 0, high / 2), Z, times(X, -1)),
        )
        children = (
            Placed(frame),
            *(Placed(floor, place((x, 0, self.joist_top))) for x in middles),
            *(Placed(wall, place((x, s * width / 2, z), X, times(Y, s))) for x in middles for s in SIDES),
            *(Placed(panel, at * on_gate) for at in frame.locations(ids.GATE)),
        )
        (rear, front), level = self.ends, self.floor_z
        interfaces = (
            Interface("Floor length", (rear, 0, level), (front, 0, level), "x"),
            Interface("Inside width", (front, -width / 2, level), (front, width / 2, level), "y"),
            Interface("Wall height", (front, width / 2, level), (front, width / 2, level + WALL_HEIGHT), "z"),
        )
        notes = (SCREWED, "Fit the plywood after welding and painting.")
        return Group(ids.DECK, "Deck and pen", children, interfaces=interfaces, notes=notes)
