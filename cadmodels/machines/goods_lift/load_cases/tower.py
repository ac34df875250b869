"""The checks of the tower and bedplate: members, welds, splices, feet and wall ties."""

import math
from dataclasses import replace
from itertools import pairwise, product

from cadmodels.analysis import SupportLoad
from cadmodels.components.joint_checks import Action, BoltGroup, Seated, bounding, heaviest_on_end
from cadmodels.components.plate_checks import footprint, held_by_washers, squeezed, thickness
from cadmodels.components.stock import SIDES
from cadmodels.machines.goods_lift import ids
from cadmodels.machines.goods_lift.load_cases.lift import Lift
from cadmodels.machines.goods_lift.load_cases.tower_frame import TowerFrame
from cadmodels.model import Part
from cadmodels.parts.geometry import ORIGIN, Point, X, Z, moved, place, times
from cadmodels.parts.holes import Drillable
from cadmodels.stages import Stage, Staged
from checks.elements.welds import check_welds
from checks.fe import Disc
from checks.fe.member import second_opinion
from checks.verdict import Check

SECOND_OPINION = (ids.POST, ids.SIDE_RING, ids.MAIN_BEAM, ids.CROSS_BEAM)
BED_SAG = 500  # span over deflection of the main beams in running; assumed


def hole_centres(part: Part, direction: int = 2) -> list[Point]:
    """Of the holes that a part was designed with, along one of its axes."""
    assert isinstance(part.form, Drillable)
    return [hole.at for hole in part.form.holes if abs(hole.direction[direction]) > 0.9]


def anchor_checks(lift: Lift, bolts: BoltGroup, actions: list[Action], plate: Seated) -> list[Check]:
    return bolts.checks(actions, [plate]) + bolts.concrete_checks(actions, lift.spec["anchor_rating"])


class Tower(Staged):
    def __init__(self, lift: Lift, frame: TowerFrame) -> None:
        self.lift, self.frame, self.well = lift, frame, lift.layout.well
        self.on_feet = [a.reversed() for _, link in frame.feet for a in self._about_origin(frame.actions(link))]
        self.on_ties = [a for _, link in frame.ties for a in self._about_origin(frame.actions(link))]

    @staticmethod
    def _about_origin(actions: list[Action]) -> list[Action]:
        return [replace(action, at=ORIGIN) for action in actions]

    @property
    def stages(self) -> tuple[Stage, ...]:
        return (self._members, self._laps, self._splices, self._feet, self._ties)

    def support_loads(self) -> list[SupportLoad]:
        def load(name: str, count: int, pushes: list[float], shears: list[float]) -> SupportLoad:
            return SupportLoad(name, count, max(*pushes, 0), -min(*pushes, 0), max(shears))

        feet, ties = self.on_feet, self.on_ties
        return [
            load(
                "Base plate",
                len(self.frame.feet),
                [-a.force[2] for a in feet],
                [math.hypot(*a.force[:2]) for a in feet],
            ),
            load("Wall tie", len(self.frame.ties), [a.force[0] for a in ties], [abs(a.force[1]) for a in ties]),
        ]

    def hole_remedies(self) -> dict[str, tuple[str, ...]]:
        """A stiffer ring draws more force to its bolts, so ring and bolt grow in turn."""
        spec, keys = self.lift.spec, ("bracket_bolt", "ring_profile")
        thin = spec.thread("bracket_bolt").diameter > 4 * spec.tube("ring_profile").wall
        return {f"{ring}.hole-bearing": keys[::-1] if thin else keys for ring in (ids.SIDE_RING, ids.TIE_RING)}

    def _members(self) -> list[Check]:
        frame, result = self.frame, self.frame.result
        checks = result.checks()
        if self.lift.fe:
            stresses = [check for check in checks if check.mode == "stress" and check.part in SECOND_OPINION]
            checks += [
                fe for check in stresses for fe in second_opinion(result, [bar.beam for bar in frame.bars], check)
            ]
        running = [case for case in frame.cases if case.startswith("Running")]
        limit = 2 * self.well.side_y / BED_SAG
        checks += [result.deflection(bar.beam, limit, running, direction=Z) for bar in frame.named(ids.MAIN_BEAM)]
        return checks + frame.joint_checks(result, frame.cases)

    def _laps(self) -> list[Check]:
        """The welds where the main beams cross the side beams, and the side beams lie on their plates."""
        lift, profile, checks = self.lift, self.lift.layout.hoist.profile, []
        flat, under = profile.width / 2 - profile.bend, -profile.depth / 2
        heads = [link for _, link in self.frame.splices if link.point[2] == self.well.stack.top]
        on_plates = [
            (self.frame.at((link.point[0], link.point[1], lift.layout.hoist.side_z), ids.SIDE_BEAM), link)
            for link in heads
        ]
        for links, host, half in (
            (self.frame.laps, ids.SIDE_BEAM, flat),
            (on_plates, ids.SPLICE_PLATE, self.well.splice_plate[0] / 2 - 1),
        ):
            for bar, link in links:
                local = [action.moved(bar.location.inverse) for action in self.frame.actions(link)]
                x, leg = local[0].at[0], lift.weld(ids.BEDPLATE, bar.part.id, host)
                corners = [
                    (x + sx * half, sy * flat, under) for sx, sy in ((-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1))
                ]
                lines = list(pairwise(corners))
                upright = place(ORIGIN, Z, X)
                worst = heaviest_on_end([a.moved(upright.inverse) for a in local], 2 * flat)
                for a in (each.moved(upright) for each in worst):
                    checks += check_welds(bar.part.piece, lines, leg, a.force, a.moment, a.safety, a.case, a.at)
        return checks

    def _splices(self) -> list[Check]:
        lift, plate = self.lift, self.lift[ids.SPLICE_PLATE]
        actions = [a for _, link in self.frame.splices for a in self._about_origin(self.frame.actions(link))]
        holes, here = hole_centres(plate), place(ORIGIN)
        bolts = BoltGroup(lift[ids.SPLICE_BOLT], lift[ids.SPLICE_NUT], [(x, y, 0) for x, y, _ in holes], Z)
        # Thrust passes straight from plate to plate, so only a pull bends them.
        most = bounding([replace(a, force=(*a.force[:2], max(a.force[2], 0))) for a in actions])
        (fx, fy, fz), (mx, my, mz) = most.force, most.moment
        signed = [
            replace(most, force=(s * fx, t * fy, fz), moment=(mx, my, s * t * mz)) for s, t in product(SIDES, SIDES)
        ]
        post = footprint(plate, here, lift[ids.POST], place((0, 0, thickness(plate)), Z, X), Z)
        washer = lift.spec.thread("splice_bolt").washer_diameter
        return bolts.checks(actions, [(plate, here)]) + held_by_washers(plate, holes, washer, post, signed)

    def _feet(self) -> list[Check]:
        lift, plate, here = self.lift, self.lift[ids.BASE_PLATE], place(ORIGIN)
        holes, post = (
            hole_centres(plate),
            footprint(plate, here, lift[ids.POST], place((0, 0, thickness(plate)), Z, X), Z),
        )
        anchors = BoltGroup(lift[ids.FLOOR_ANCHOR], lift[ids.ANCHOR_NUT], holes, Z)
        pressed = max(self.on_feet, key=lambda action: -action.force[2] * action.safety)
        lifted = max(self.on_feet, key=lambda action: action.force[2] * action.safety)
        checks = anchor_checks(lift, anchors, self.on_feet, (plate, here))
        checks += squeezed(plate, post, replace(pressed, force=times(Z, pressed.force[2])))
        if lifted.force[2] > 0:
            checks += held_by_washers(plate, holes, lift.spec.thread("anchor").washer_diameter, post, [lifted])
        return checks

    def _ties(self) -> list[Check]:
        """All ties are alike, so the worst loads on any are put on the first."""
        lift, (ring, link) = self.lift, self.frame.ties[0]
        x, y, z = link.point
        tie, at = lift.nearest(ids.WALL_TIE, (x, y, z))
        actions = [replace(action, at=(x, y, z)) for action in self.on_ties]
        holes, profile = hole_centres(tie), lift.spec.tube("ring_profile")
        points = [(*moved(hole, at)[:2], z - lift.layout.tower.tie_anchor_height) for hole in holes]
        bolts = BoltGroup(lift[ids.TIE_BOLT], lift[ids.BRACKET_NUT], points, Z, profile.width / 2 - profile.bend)
        anchor = BoltGroup(lift[ids.WALL_ANCHOR], lift[ids.ANCHOR_NUT], [(x, y, z)], X)
        on_wall = [action.reversed() for action in actions]
        # The cones of a ring's two anchors may overlap.
        pair = replace(anchor, points=[(x, y, z), (x, -y, z)])
        most = bounding(actions).moved(at.inverse)
        seat = Disc((most.at[0] + thickness(tie), *most.at[1:]), X, lift.spec.thread("anchor").washer_diameter)
        signed = [replace(most, force=(most.force[0], side * most.force[1], 0)) for side in SIDES]
        return [
            *bolts.checks(actions, [(tie, at), (ring.part, ring.location)]),
            *anchor_checks(lift, anchor, on_wall, (tie, at)),
            *pair.concrete_checks(replace(each, at=(x, 0, z), force=times(each.force, 2)) for each in on_wall),
            *held_by_washers(tie, holes, lift.spec.thread("bracket_bolt").washer_diameter, seat, signed),
        ]
