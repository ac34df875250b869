"""The checks of the tower and bedplate: members, welds, splices, feet and wall ties."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import product

import numpy as np

from cadmodels.catalogue.profiles import IBeam
from cadmodels.components.plate_checks import footprint, held_by_washers, squeezed, thickness
from cadmodels.machines.goods_lift import ids
from cadmodels.machines.goods_lift.load_cases.lift import RUNNING, Lift, life_of
from cadmodels.machines.goods_lift.load_cases.tower_frame import TowerFrame
from cadmodels.parts.geometry import ORIGIN, Point, X, Z, moved, place, times
from cadmodels.parts.holes import Drillable
from cadmodels.parts.model import Group, Part
from cadmodels.structure.actions import Action, BoltGroup, Seated, bounding
from cadmodels.structure.analysis import SupportLoad
from cadmodels.structure.cycling import cycled_bolts, measured_bolts
from cadmodels.structure.decided import SIDES
from cadmodels.structure.handed import Found, HandedJoints, Joined, JointStage
from checks.elements.bolts import PRYING
from checks.elements.formulas import anchors
from checks.elements.outcome import guarded
from checks.fe import Disc
from checks.fe.member import second_opinion
from checks.joints.bolts import T_STUB_SOURCE
from checks.joints.pressure import check_pressure
from checks.states import States
from checks.verdict import Check

SECOND_OPINION = (ids.POST, ids.SIDE_RING, ids.MAIN_BEAM, ids.CROSS_BEAM)
BED_SAG = 500  # span over deflection of the main beams in running; assumed


def hole_centres(part: Part, direction: int = 2) -> list[Point]:
    """Of the holes that a part was designed with, along one of its axes."""
    assert isinstance(part.form, Drillable)
    return [hole.at for hole in part.form.holes if abs(hole.direction[direction]) > 0.9]


def anchor_checks(lift: Lift, bolts: BoltGroup, actions: list[Action], plate: Seated) -> list[Check]:
    return bolts.checks(actions, [plate]) + bolts.concrete_checks(actions, lift.spec["anchor_rating"])


def on_floor(plate: Part, pressed: Action, quantity: int) -> Joined:
    """A plate that its anchors hold to the floor, with the concrete under it."""
    strength, states = (
        anchors.CONCRETE_STRENGTH / anchors.CONCRETE_FACTOR,
        States((pressed.case,), (anchors.LOAD_FACTOR,)),
    )
    area = plate.solid.Volume() / thickness(plate)
    check = check_pressure(plate.id, "concrete-bearing", np.array([-pressed.force[2]]), area, strength, states)
    return Joined("anchored", (plate.id, ids.FLOOR_ANCHOR, ids.ANCHOR_WASHER, ids.ANCHOR_NUT), [check], quantity)


class Tower:
    def __init__(self, lift: Lift, frame: TowerFrame) -> None:
        self.lift, self.frame, self.well = lift, frame, lift.layout.well
        self.life = life_of(frame.cases)
        self.on_feet = [a.reversed() for _, link in frame.feet for a in self._about_origin(frame.actions(link))]
        self.each_tie = [frame.actions(link) for _, link in frame.ties]
        self.on_ties = [action for actions in self.each_tie for action in actions]

    @staticmethod
    def _about_origin(actions: list[Action]) -> list[Action]:
        return [replace(action, at=ORIGIN) for action in actions]

    @property
    def stages(self) -> tuple[JointStage, ...]:
        return (self._members, self._fatigue, self._splices, self._feet, self._ties, self._doors)

    def hand_welds(self, joints: HandedJoints) -> None:
        groups = self.lift.model.root.walk()
        weldments = [(group, at) for group, at in groups if isinstance(group, Group) and group.weldment]
        self.frame.hand(joints, self.frame.result, self.frame.cases, weldments)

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
        running = [case for case in frame.cases if case.startswith(RUNNING)]
        limit = 2 * self.well.side_y / BED_SAG
        checks += [result.deflection(bar.beam, limit, running, direction=Z) for bar in frame.named(ids.MAIN_BEAM)]
        return checks

    def _fatigue(self) -> list[Check]:
        return self.frame.fatigue_checks(self.frame.result, self.life)

    def _splices(self) -> Iterator[Found]:
        lift, plate, profile = self.lift, self.lift[ids.SPLICE_PLATE], self.lift.spec.post
        places = [self._about_origin(self.frame.actions(link)) for _, link in self.frame.splices]
        actions, holes, here = [action for own in places for action in own], hole_centres(plate), place(ORIGIN)
        bolts = BoltGroup(lift[ids.SPLICE_BOLT], lift[ids.SPLICE_NUT], [(x, y, 0) for x, y, _ in holes], Z)
        nearest = profile.depth / 2 if isinstance(profile, IBeam) else min(profile.depth / 2, self.well.splice_bolts[0])
        roots = [(sx * nearest, sy * profile.width / 2, 0) for sx, sy in product(SIDES, SIDES)]
        checks = bolts.checks(actions, [(plate, here)])
        checks += cycled_bolts(bolts, places, self.life, [(plate, here)], roots=roots, preloaded=True)
        yield Joined("bolted", (plate.id, ids.SPLICE_BOLT, ids.SPLICE_WASHER, ids.SPLICE_NUT), checks, len(places))
        # Thrust passes straight from plate to plate, so only a pull bends them.
        most = bounding([replace(a, force=(*a.force[:2], max(a.force[2], 0))) for a in actions])
        (fx, fy, fz), (mx, my, mz) = most.force, most.moment
        signed = [
            replace(most, force=(s * fx, t * fy, fz), moment=(mx, my, s * t * mz)) for s, t in product(SIDES, SIDES)
        ]
        post = footprint(plate, here, lift[ids.POST], place((0, 0, thickness(plate)), Z, X), Z)
        washer = lift.spec.thread("splice_bolt").washer_diameter
        yield from held_by_washers(plate, holes, washer, post, signed)

    def _feet(self) -> Iterator[Found]:
        lift, plate, here = self.lift, self.lift[ids.BASE_PLATE], place(ORIGIN)
        holes, post = (
            hole_centres(plate),
            footprint(plate, here, lift[ids.POST], place((0, 0, thickness(plate)), Z, X), Z),
        )
        rods = BoltGroup(lift[ids.FLOOR_ANCHOR], lift[ids.ANCHOR_NUT], holes, Z)
        pressed = max(self.on_feet, key=lambda action: -action.force[2] * action.safety)
        lifted = max(self.on_feet, key=lambda action: action.force[2] * action.safety)
        joint = on_floor(plate, pressed, len(self.frame.feet))
        yield replace(joint, checks=[*joint.checks, *anchor_checks(lift, rods, self.on_feet, (plate, here))])
        yield from squeezed(plate, post, replace(pressed, force=times(Z, pressed.force[2])))
        if lifted.force[2] > 0:
            yield from held_by_washers(plate, holes, lift.spec.thread("anchor").washer_diameter, post, [lifted])

    def _ties(self) -> Iterator[Found]:
        """All ties are alike, so the worst loads on any are put on the first."""
        lift, (ring, link) = self.lift, self.frame.ties[0]
        x, y, z = link.point
        tie, at = lift.nearest(ids.WALL_TIE, (x, y, z))
        places = [[replace(action, at=(x, y, z)) for action in actions] for actions in self.each_tie]
        actions = [action for own in places for action in own]
        holes, profile = hole_centres(tie), lift.spec.tube("ring_profile")
        points = [(*moved(hole, at)[:2], z - lift.layout.tower.tie_anchor_height) for hole in holes]
        bolts = BoltGroup(lift[ids.TIE_BOLT], lift[ids.BRACKET_NUT], points, Z, profile.width / 2 - profile.bend)
        anchor = BoltGroup(lift[ids.WALL_ANCHOR], lift[ids.ANCHOR_NUT], [(x, y, z)], X)
        most = bounding(actions).moved(at.inverse)
        seat = Disc((most.at[0] + thickness(tie), *most.at[1:]), X, lift.spec.thread("anchor").washer_diameter)
        signed = [replace(most, force=(most.force[0], side * most.force[1], 0)) for side in SIDES]
        yield from held_by_washers(tie, holes, lift.spec.thread("bracket_bolt").washer_diameter, seat, signed)
        checks = bolts.checks(actions, [(tie, at), (ring.part, ring.location)])
        checks += cycled_bolts(bolts, places, self.life, [(tie, at)])
        yield Joined(
            "bolted", (tie.id, ring.part.id, ids.TIE_BOLT, ids.BRACKET_WASHER, ids.BRACKET_NUT), checks, len(places)
        )
        on_wall = [[action.reversed() for action in own] for own in places]
        checks = guarded(tie.id, "t-stub", T_STUB_SOURCE, "", lambda: self._in_wall(anchor, on_wall, (tie, at)))
        yield Joined("anchored", (tie.id, ids.WALL_ANCHOR, ids.ANCHOR_WASHER, ids.ANCHOR_NUT), checks, len(places))

    def _in_wall(self, anchor: BoltGroup, places: list[list[Action]], tie: Seated) -> list[Check]:
        """A tie is a thin angle, which can pry on its anchor by more than the usual allowance."""
        ((x, y, z),), more = anchor.points, max(measured_bolts(anchor, [tie]).prying / PRYING, 1)
        pried = [replace(each, force=(more * each.force[0], *each.force[1:])) for own in places for each in own]
        # The cones of a ring's two anchors may overlap.
        pair = replace(anchor, points=[(x, y, z), (x, -y, z)])
        return [
            *anchor_checks(self.lift, anchor, pried, tie),
            *pair.concrete_checks(replace(each, at=(x, 0, z), force=times(each.force, 2)) for each in pried),
            *cycled_bolts(anchor, places, self.life, [tie]),
        ]

    def _doors(self) -> Iterator[Joined]:
        parts, reason = (
            (ids.DOOR, ids.DOOR_BAR, ids.DOOR_BOLT, ids.BRACKET_WASHER),
            "A door carries only itself, and stands on its bar.",
        )
        yield Joined("bolted", parts, quantity=len(self.well.landings), waiver=reason)
