"""The whole machine as one space frame, in one pose: on its outriggers, or on the road."""

import math
from collections import defaultdict
from itertools import product

import numpy as np

from cadmodels.catalogue.hardware import GRAVITY
from cadmodels.components.welded_frame import Bar, WeldedFrame
from cadmodels.machines.livestock_lift import duty as rules
from cadmodels.machines.livestock_lift import ids
from cadmodels.machines.livestock_lift.assembly import centre_of_mass
from cadmodels.machines.livestock_lift.duty import Patch
from cadmodels.machines.livestock_lift.ladder import Ladder
from cadmodels.machines.livestock_lift.load_cases.lift import Lift
from cadmodels.machines.livestock_lift.scissor import at_y
from cadmodels.parts.geometry import ORIGIN, Point, X, Y, Z, moved, times
from cadmodels.parts.model import Placed
from cadmodels.structure.actions import Action, actions_of
from cadmodels.structure.decided import SIDES
from checks.members import Joint, Member, Support
from checks.verdict import Check, Term

MEMBERS = (
    *(ids.BASE_TRACK, ids.DECK_TRACK, ids.PIVOT_BEAM, ids.THRUST_BEAM, ids.CARRIER_BEAM, ids.JOIST),
    *(ids.OUTRIGGER, ids.CROSS_BEAM, ids.DRAWBAR, ids.ARM, ids.OUTER_TIE, ids.INNER_TIE),
)
PINS = (ids.PIVOT_PIN, ids.CENTRE_PIN, ids.UPPER_AXLE, ids.LOWER_AXLE)
EMPTY = "empty"

Link = Joint | Support
Lump = tuple[str, Point, float]
"""The id of the member that carries a mass, where the mass is, and its kg."""


def _mass(parts: list[Placed]) -> float:
    return sum(each.item.mass for each in parts)


class Rig:
    """`links` are by the id of the part or weldment that they load. `sleeves` pair the links of each two bushes."""

    def __init__(self, lift: Lift, fraction: float, towed: bool = False) -> None:
        self.lift, self.fraction, self.spec, self.layout = lift, fraction, lift.spec, lift.layout
        self.welded = WeldedFrame()
        self.frame, self.points = self.welded.frame, self.layout.linkage.pins(fraction)
        self.height = self.points.upper_pivot[2]
        self.links: dict[str, list[Link]] = defaultdict(list)
        self.sleeves: list[tuple[Joint, Joint]] = []
        self.cases: dict[str, float] = {}
        self.members: list[tuple[Member, Point]] = []
        self._actions: dict[Link, list[Action]] = {}
        self._add_members()
        for ladder, z in ((self.layout.trailer.ladder, 0.0), (self.layout.deck.ladder, self.height)):
            self._join_ladder(ladder, z)
        self._join_chassis()
        for side in SIDES:
            self._join_scissor(side)
        self._join_frames()
        self._tow() if towed else self._stand()
        self.result = self.frame.solve()

    def actions(self, link: Link) -> list[Action]:
        if link not in self._actions:
            self._actions[link] = actions_of(self.result, link, self.cases)
        return self._actions[link]

    def case(self, placing: str) -> str:
        return f"Arms at {math.degrees(self.spec.scissor.angle(self.fraction)):.0f}°, {placing}"

    def member(self, part_id: str, near: Point) -> Member:
        """The instance whose middle is nearest."""
        own = (each for each in self.members if each[0].piece.id == part_id)
        return min(own, key=lambda each: math.dist(each[1], near))[0]

    def _bar(self, part_id: str, near: Point) -> Bar:
        member = self.member(part_id, near)
        return next(bar for bar in self.welded.bars if bar.beam is member)

    def _add_members(self) -> None:
        for part, at in self.lift.posed(self.fraction).leaves:
            if part.id in MEMBERS:
                options = {"reach": self.layout.trailer.leg_side} if part.id == ids.OUTRIGGER else {}
                options |= {"reach": 130.0} if part.id == ids.DRAWBAR else {}
                options |= {"reach": self.spec["diaphragm_thickness"] + 1} if part.id == ids.THRUST_BEAM else {}
                self.members.append((self.welded.add(part, at, **options).beam, moved(part.form.centre, at)))
            elif part.id in PINS:
                self.members.append((self.frame.member(part.piece, at), moved(part.form.centre, at)))

    def track(self, ladder: Ladder, side: int) -> Member:
        return self.member(ladder.track_id, (0, side * self.spec.web_y, 0))

    def _join_ladder(self, ladder: Ladder, z: float) -> None:
        """A beam's end turns with the guide's web in the web's plane; the web is too thin to hold it otherwise."""
        spec = self.spec
        beams = [self._bar(ids.PIVOT_BEAM, (spec.pivot_beam_x, 0, z))]
        beams += self.welded.named(ids.THRUST_BEAM) if ladder.outward < 0 else []
        for beam, index in product(beams, (0, 1)):
            point = at_y(beam.end_point(index), math.copysign(ladder.inside / 2, beam.end_point(index)[1]))
            link = self.frame.join(self.track(ladder, 1 if point[1] > 0 else -1), beam.beam, point, rotations="y")
            self.links[f"{ladder.track_id} {beam.part.id}"].append(link)
        for (part_id, x, _), side in product(ladder.crossings, SIDES):
            point = (x, side * (spec.web_y - spec.track.wall / 2), z + ladder.outward * spec.seat)
            link = self.frame.join(self.track(ladder, side), self.member(part_id, (x, 0, z)), point)
            self.links[part_id].append(link)

    def _join_chassis(self) -> None:
        drawbar = self.member(ids.DRAWBAR, ORIGIN)
        for part_id, x, _ in self.layout.trailer.ladder.crossings[1:]:
            point = (x, 0, self.layout.drive.drawbar_top)
            self.links[f"{part_id} {ids.DRAWBAR}"].append(self.frame.join(self.member(part_id, point), drawbar, point))

    def _bushed(self, pin: Member, at: Point, y: float) -> None:
        """An arm on its two bushes. They also keep the pin from sliding, and it need not spin."""
        arm, offset = self.member(ids.ARM, (self.points.centre[0], y, 0)), self.layout.linkage.bush_offset
        spin = "" if any(link.first is pin for link, _ in self.sleeves) else "y"
        first = self.frame.join(pin, arm, at_y(at, y + offset), rotations=spin)
        self.sleeves.append((first, self.frame.join(pin, arm, at_y(at, y - offset), fixed="xz", rotations="")))

    def _hinge(self, name: str, pin: Member, other: Member, point: Point, fixed: str, rotations: str = "") -> None:
        self.links[name].append(self.frame.join(pin, other, point, fixed=fixed, rotations=rotations))

    def _join_scissor(self, side: int) -> None:
        """The guides, brackets and carrier are held sideways at +Y only, since the other side has play."""
        spec, points, held = self.spec, self.points, "xyz" if side > 0 else "xz"
        outer, inner = side * spec.outer_y, side * spec.inner_y
        centre = self.member(ids.CENTRE_PIN, at_y(points.centre, outer))
        for y in (outer, inner):
            self._bushed(centre, points.centre, y)
        for ladder, pivot, roller, axle_id, y, other in (
            (self.layout.trailer.ladder, points.lower_pivot, points.lower_roller, ids.LOWER_AXLE, outer, inner),
            (self.layout.deck.ladder, points.upper_pivot, points.upper_roller, ids.UPPER_AXLE, inner, outer),
        ):
            pin, beam = self.member(ids.PIVOT_PIN, at_y(pivot, y)), self.member(ids.PIVOT_BEAM, pivot)
            self._bushed(pin, pivot, y)
            for way, fixed in ((1, held), (-1, "xz")):
                self._hinge(
                    f"{ladder.track_id} {ids.CHEEK}", pin, beam, at_y(pivot, y + way * ladder.cheek_offset), fixed
                )
            axle, track = self.member(axle_id, at_y(roller, other)), self.track(ladder, side)
            self._bushed(axle, roller, other)
            self._hinge(ladder.liner_id, axle, track, at_y(roller, side * spec.roller_y), "z")
            if side > 0:
                self._hinge(ids.ROLLER, axle, track, at_y(roller, spec.head_y - 1), "y")
        axle = self.member(ids.LOWER_AXLE, at_y(points.lower_roller, inner))
        carrier, (end, deep) = self.member(ids.CARRIER_BEAM, ORIGIN), self.layout.drive.diaphragms_y
        self._hinge(ids.DIAPHRAGM, axle, carrier, at_y(points.lower_roller, side * end), held, "y" * (side > 0))
        self._hinge(ids.DIAPHRAGM, axle, carrier, at_y(points.lower_roller, side * deep), "xz")

    def _join_frames(self) -> None:
        """The ties, and the screw as a rigid link that only pulls."""
        for tie in self.welded.named(ids.OUTER_TIE, ids.INNER_TIE):
            y = self.spec.outer_y if tie.part.id == ids.OUTER_TIE else self.spec.inner_y
            for point in map(tie.end_point, (0, 1)):
                arm = self.member(ids.ARM, at_y(self.points.centre, math.copysign(y, point[1])))
                self.links[tie.part.id].append(self.frame.join(arm, tie.beam, point))
        thrust, carrier = (self.member(name, ORIGIN) for name in (ids.THRUST_BEAM, ids.CARRIER_BEAM))
        self.screw = self.frame.join(carrier, thrust, self.points.lower_roller, fixed="x", rotations="")

    def _loose(self, group_id: str, *but: str) -> list[Placed]:
        """The parts of a group that are not members."""
        return [Placed(part, at) for part, at in self.lift.group(group_id).leaves if part.id not in (*MEMBERS, *but)]

    def _pen_lumps(self) -> list[Lump]:
        """All of the deck that is neither a member nor the floor, shared among the posts."""
        deck, gate, lumps = self.layout.deck, self.lift.gate_mass, []
        posts, z = deck.joists_x[::2], self.height + deck.floor_z + 0.45 * rules.WALL_HEIGHT
        pen = _mass(self._loose(ids.DECK, ids.FLOOR)) - 2 * gate
        for (index, x), side in product(enumerate(posts), SIDES):
            end = index in (0, len(posts) - 1)
            lumps.append((ids.JOIST, (x, side * deck.post_y, z), (pen / deck.sheets / (1 + end) + gate * end) / 2))
        return lumps

    def _lumps(self) -> list[Lump]:
        lift, drive, spec = self.lift, self.layout.drive, self.spec
        moving, spindle = (ids.ARM, ids.OUTER_TIE, ids.INNER_TIE, *PINS), lift.group(ids.SPINDLE).mass
        fittings = lift.scissor_mass - sum(lift[m.piece.id].mass for m, _ in self.members if m.piece.id in moving)
        on_drawbar = (ids.GEARMOTOR, ids.MOTOR_PAD, ids.HITCH)
        chassis = self._loose(ids.TRAILER, *on_drawbar)
        middle, web = centre_of_mass(chassis)[0], spec.web_y - spec.track.wall / 2
        return [
            *self._pen_lumps(),
            *((ids.ARM, at_y(self.points.centre, side * spec.outer_y), fittings / 2) for side in SIDES),
            *((ids.BASE_TRACK, (middle, side * web, 0.0), _mass(chassis) / 2) for side in SIDES),
            *(
                (ids.DRAWBAR, moved(part.form.centre, at), part.mass)
                for part, at in lift.group(ids.TRAILER).leaves
                if part.id in on_drawbar
            ),
            (ids.CARRIER_BEAM, self.points.lower_roller, _mass(self._loose(ids.DRIVE_NUT))),
            (ids.THRUST_BEAM, (spec.thrust_beam_x, 0.0, 0.0), spindle / 2),
            (ids.DRAWBAR, (drive.coupling_x, 0.0, 0.0), spindle / 2),
        ]

    def _on_floor(self, name: str, patch: Patch, force: Point) -> None:
        """The floor hands a patch's load to the joists by the lever rule."""
        deck, z = self.layout.deck, self.height + self.layout.deck.joist_top
        strips = self.spec.deck_x + patch.x + patch.length * (np.arange(400) + 0.5 - 200) / 400
        for x, unit in zip(deck.joists_x, np.eye(len(deck.joists_x)), strict=True):
            if share := float(np.interp(strips, deck.joists_x, unit).mean()):
                start, end = ((x, patch.y + way * patch.width / 2, z) for way in SIDES)
                self.frame.line_load(name, self.member(ids.JOIST, start), start, end, times(force, share / patch.width))

    def _inertia(self, name: str, gravity: Point) -> None:
        self.frame.self_weight(name, gravity)
        for part_id, point, mass in self._lumps():
            self.frame.load(name, self.member(part_id, point), point, times(gravity, mass * GRAVITY))
        floor = self.layout.deck.sheets * self.lift[ids.FLOOR].mass * GRAVITY
        self._on_floor(name, self.lift.herd.patches[rules.SPREAD], times(gravity, floor))

    def _on_walls(self) -> None:
        herd, deck = self.lift.herd, self.layout.deck
        posts, z = deck.joists_x[::2], self.height + deck.floor_z + rules.WALL_HEIGHT / 2
        for (index, x), side in product(enumerate(posts), SIDES):
            share, joist = (0.5 if index in (0, len(posts) - 1) else 1) / deck.sheets, self.member(ids.JOIST, (x, 0, z))
            point = (x, side * deck.post_y, z)
            self.frame.load("lean", joist, point, times(Y, side * herd.lean * self.spec.needs.deck_length * share))
            if side < 0:
                self.frame.load("wind", joist, point, times(Y, herd.wind * share))

    def _combine(self, name: str, factors: dict[str, float], safety: float) -> None:
        self.frame.combination(name, factors, safety)
        self.cases[name] = safety

    def _stand(self) -> None:
        trailer, herd, spec = self.layout.trailer, self.lift.herd, self.spec
        for (x, held), side in product(zip(trailer.outriggers_x, ("x", ""), strict=True), SIDES):
            beam, foot = self._bar(ids.OUTRIGGER, (x, 0, 0)), (x, side * spec["outrigger_spread"] / 2, trailer.ground)
            link = self.frame.support(beam.beam, foot, fixed=held + "y" * (side > 0) + "z")
            self.links[ids.LEG].append(link)
        self._inertia("dead", times(Z, -1))
        self._on_walls()
        self._combine(self.case(EMPTY), {"dead": 1}, self.lift.safety)
        self._combine(self.case(f"{EMPTY}, in wind"), {"dead": 1, "wind": 1}, self.lift.safety)
        for placing, patch in herd.patches.items():
            aside = placing == rules.SIDE
            self._on_floor(placing, patch, (0, herd.sway * aside, -herd.weight))
            self._combine(self.case(placing), {"dead": 1, placing: 1, "lean": 1, "wind": aside}, self.lift.safety)
        # Every loading passes through a part herd, with nothing on the rest of the deck to hold it down.
        edges = {"the rear overhang": (0, -spec.deck_x), "the front half": (0, 0.0), "one edge": (1, spec.roller_y)}
        for place, (axis, edge) in edges.items():
            if found := herd.beyond(axis, edge):
                placing, (patch, share) = f"some animals on {place}", found
                self._on_floor(placing, patch, (0, share * herd.sway * axis, -share * herd.weight))
                self._combine(self.case(placing), {"dead": 1, placing: 1, "wind": axis}, self.lift.safety)

    def _tow(self) -> None:
        """The wheels roll, so the hitch takes all of the braking."""
        trailer, spec = self.layout.trailer, self.spec
        for side in SIDES:
            pad = (trailer.axle_x, side * (spec.web_y - spec.track.wall / 2), -spec.track.depth / 2)
            link = self.frame.support(
                self.track(trailer.ladder, side), pad, fixed="yz" if side > 0 else "z", rotations="x"
            )
            self.links[ids.AXLE].append(link)
        self.links[ids.HITCH].append(self.frame.support(self.member(ids.DRAWBAR, ORIGIN), trailer.hitch_point))
        for name, gravity in (("dead", times(Z, -1)), ("forward", X), ("sideways", Y)):
            self._inertia(name, gravity)
        self._combine("Towing, over a bump", {"dead": rules.BUMP}, rules.ROAD_FACTOR)
        self._combine("Towing, braking", {"dead": 1, "forward": rules.BRAKING}, rules.ROAD_FACTOR)
        self._combine("Towing, cornering", {"dead": 1, "sideways": rules.CORNERING}, rules.ROAD_FACTOR)


def stays_down(part_id: str, rig: Rig, actions: list[Action], sign: int = 1) -> Check:
    """A roller or a foot can only press. The frame holds it both ways, so its forces are true only while it does."""
    pressing = {action.case: sign * action.force[2] for action in actions}
    case, dead = min(pressing, key=lambda name: pressing[name]), max(pressing[rig.case(EMPTY)], 1e-6)
    terms = (Term("R_0", dead, "N", "force with the deck empty"), Term("R", pressing[case], "N", "least force"))
    relief = max(dead - pressing[case], 0.0)
    return Check(part_id, "lift-off", relief, dead, "N", "R_0 - R <= R_0", terms, "Statics of the whole frame", case)
