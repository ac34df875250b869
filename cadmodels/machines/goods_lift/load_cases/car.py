"""The checks of the car: its members, joints, plates, floor, fittings and hitch."""

import math
from bisect import bisect
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import pairwise, product

import cadquery as cq
import numpy as np

from cadmodels.catalogue.hardware import GRAVITY, THREADS
from cadmodels.components.plate_checks import DOWN, thickness
from cadmodels.machines.goods_lift import duty as rules
from cadmodels.machines.goods_lift import ids
from cadmodels.machines.goods_lift.cabin import joist_webs
from cadmodels.machines.goods_lift.fittings import RailGripper
from cadmodels.machines.goods_lift.load_cases.car_frame import CarFrame, Corner
from cadmodels.machines.goods_lift.load_cases.lift import BUFFER, GEAR, LOADING, RUNNING, STOP, Lift, life_of
from cadmodels.machines.goods_lift.spec import PANEL_FLANGE
from cadmodels.parts.fastener import Stud
from cadmodels.parts.geometry import ORIGIN, X, Y, Z, moved, times
from cadmodels.structure.actions import Action, BoltGroup
from cadmodels.structure.cycling import cycled_bolts, cycled_fillet, cycled_member, cycled_stress
from cadmodels.structure.decided import SIDES
from cadmodels.structure.handed import Found, HandedJoints, Joined, JointStage, Welded
from checks.elements import fatigue
from checks.elements.bars import surveyed
from checks.elements.bolts import check_thread
from checks.elements.formulas.groups import bolt_forces
from checks.elements.ratings import check_rating
from checks.elements.welds import check_welds
from checks.fe import Bore, Case, Disc, Load, Rectangle, check_solid
from checks.fe.member import second_opinion
from checks.members import check_forces
from checks.members.swings import Attachment
from checks.piece import Piece
from checks.sections.axis import Axis
from checks.verdict import Check, governing

SILL_SAG = 5.0  # mm, assumed
SOCKET_SHARE = 0.8  # of the rope's breaking force; assumed
ON_SLING_BOLT = (ids.SLING_WASHER, ids.SLING_NUT)


class Car:
    """`shoe_force` and `gear_thrust` are the greatest that the frames put on a rail."""

    def __init__(self, lift: Lift) -> None:
        self.lift, self.sling = lift, lift.layout.well.car.sling
        self.frames = [CarFrame(lift, held) for held in (RUNNING, GEAR, BUFFER)]
        self.life = life_of(self.frames[0].cases)
        self.sill_sags = self._sags(with_sling=True)
        self.on_shoes = [a for frame in self.frames for link in frame.shoes.values() for a in frame.actions(link)]
        self.gear_thrust = max(
            a.force[2] for link in self.frames[1].gears.values() for a in self.frames[1].actions(link)
        )

    def stages(self, joints: HandedJoints) -> tuple[JointStage, ...]:
        return (
            self._members,
            self._corners,
            self._plates,
            self._joist_bolts,
            self._floor,
            lambda: self._stitches(joints),
            self._fittings,
            self._hitch,
            self._panels,
        )

    def _members(self) -> list[Check]:
        found = [(frame, check) for frame in self.frames for check in frame.result.checks()]
        checks = governing(check for _, check in found)
        hung = self.frames[0]
        checks += self.sill_sags
        # The end of a stitch may lie anywhere along a joist.
        stitches = [Attachment(x, x + 50) for x in range(0, int(self.lift.spec.needs.car_depth), 50)]
        for member in hung.members:
            checks += cycled_member(hung.result, member, self.life, stitches if member in hung.joists else ())
        if self.lift.fe:
            stresses = [(frame, check) for frame, check in found if check.mode == "stress" and check in checks]
            checks += [fe for frame, check in stresses for fe in second_opinion(frame.result, frame.members, check)]
        return checks

    def _sags(self, with_sling: bool) -> list[Check]:
        hung = self.frames[0]
        return [hung.result.deflection(j, SILL_SAG, [LOADING], direction=Z, absolute=with_sling) for j in hung.joists]

    def sag_remedies(self) -> tuple[str, ...]:
        """The joists bend and the sling tilts under them. Whichever gives more of the sill's sag grows first."""
        own, total = (max(check.demand for check in sags) for sags in (self._sags(with_sling=False), self.sill_sags))
        return ("joist_profile", "sling_profile") if own > total / 2 else ("sling_profile", "joist_profile")

    def _corners(self) -> Iterator[Found]:
        """Both bolt groups of each gusset, and the gusset between them."""
        lift, sling, on_gusset = self.lift, self.sling, []
        for front, side, z in self.frames[0].corners:
            on_beam = [action for frame in self.frames for action in frame.actions(frame.corners[front, side, z])]
            at, heel = on_beam[0].at, (sling.profile.width - sling.profile.bend) / 2
            beam = lift.nearest(ids.BOTTOM_BEAM if z == sling.bottom_z else ids.TOP_BEAM, at, ids.CAR)
            gusset, upright = lift.nearest(ids.GUSSET, at, ids.CAR), lift.nearest(ids.UPRIGHT, at, ids.CAR)
            reactions = [action.reversed() for action in on_beam]
            for sites, member in (
                (sling.beam_bolts(front, side, z), beam),
                (sling.upright_bolts(front, side, z), upright),
            ):
                group = BoltGroup(
                    lift[ids.GUSSET_BOLT], lift[ids.SLING_NUT], [s.at for s in sites], times(X, front), heel
                )
                checks = group.checks(reactions, [member, gusset])
                checks += cycled_bolts(group, [reactions], self.life, [member, gusset], preloaded=True)
                parts = (member[0].id, ids.GUSSET, ids.GUSSET_BOLT, *ON_SLING_BOLT)
                yield Joined("bolted", parts, checks, 8 if member is upright else 4)
            on_gusset += [(action, gusset[1].inverse, (front, side, z)) for action in reactions]
        yield from self._gusset(on_gusset)

    def _gusset(self, loads: list[tuple[Action, cq.Location, Corner]]) -> list[Check]:
        """In its own plane; the beam's web and the upright's flange hold it flat."""
        gusset, sling = self.lift[ids.GUSSET], self.sling
        _, inverse, corner = loads[0]
        pushed, held = (
            [moved(site.at, inverse) for site in sites]
            for sites in (sling.beam_bolts(*corner), sling.upright_bolts(*corner))
        )
        lever = held[0][0] - sum(x for x, _, _ in pushed) / 4
        local = [action.moved(inverse) for action, inverse, _ in loads]
        scores = (
            lambda a: a.force[0],
            lambda a: a.force[1],
            lambda a: a.moment[2],
            lambda a: a.moment[2] - lever * a.force[1],
        )
        cases = []
        for action in dict.fromkeys(max(local, key=lambda a: abs(score(a)) * a.safety) for score in scores):
            force, moment, at = (*action.force[:2], 0.0), (0.0, 0.0, action.moment[2]), action.at
            on_bolts = [
                Load(Bore((*bolt.point[:2], thickness(gusset) / 2)), times(bolt.shear, way))
                for points, way in ((pushed, 1), (held, -1))
                for bolt in bolt_forces(points, Z, force, moment, (*at[:2], points[0][2]))
            ]
            cases.append(Case(action.case, tuple(on_bolts), action.safety))
        return check_solid(gusset.piece, (), cases)

    def _plates(self) -> Iterator[Found]:
        """The hitch and buffer plates are pushed up in the middle, against the flats of the two beams."""
        lift, sling = self.lift, self.sling
        washer, buffer = THREADS[lift.spec.rope.rod].washer_diameter, lift.spec.buffer_diameter
        for plate_id, beam_id, z, seat, case, force in (
            (ids.HITCH_PLATE, ids.TOP_BEAM, sling.top_z, washer, STOP, lift.stop_tension),
            (
                ids.BUFFER_PLATE,
                ids.BOTTOM_BEAM,
                sling.bottom_z,
                buffer,
                BUFFER,
                rules.GEAR_IMPACT * lift.duty.laden * GRAVITY,
            ),
        ):
            (plate, at), line = lift.seats(plate_id, ids.CAR)[0], sling.beam_web + sling.profile.bend + 3
            flats = (Rectangle((front * line, 0, thickness(plate)), Z, 6, sling.plate_width) for front in SIDES)
            loads = (
                Load(Disc(ORIGIN, DOWN, seat), times(Z, force)),
                *(Load(flat, times(Z, -force / 2)) for flat in flats),
            )
            yield from check_solid(plate.piece, (), [Case(case, loads, rules.EMERGENCY_FACTOR)])
            for front in SIDES:
                points = [site.at for site in sling.plate_bolts(z, thickness(plate)) if site.at[0] * front > 0]
                group = BoltGroup(
                    lift[ids.PLATE_BOLT],
                    lift[ids.SLING_NUT],
                    points,
                    DOWN,
                    sling.profile.width - sling.profile.flange_centre,
                )
                centre = (points[0][0], 0.0, points[0][2])
                actions = [replace(a.reversed(), at=centre) for f in self.frames for a in f.actions(f.plates[front, z])]
                beam = lift.nearest(beam_id, centre, ids.CAR)
                checks = group.checks(actions, [(plate, at)], [beam])
                checks += cycled_bolts(group, [actions], self.life, [beam], preloaded=True)
                yield Joined("bolted", (plate_id, beam_id, ids.PLATE_BOLT, *ON_SLING_BOLT), checks, 2)

    def _joist_bolts(self) -> Iterator[Joined]:
        lift, joist = self.lift, self.lift.spec.channel("joist_profile")
        heel = min(profile.width - profile.flange_centre for profile in (joist, self.sling.profile))
        for index, (point, _) in enumerate(self.frames[0].seats):
            actions = [replace(a.reversed(), at=point) for f in self.frames for a in f.actions(f.seats[index][1])]
            joined = [lift.nearest(part_id, point, ids.CAR) for part_id in (ids.JOIST, ids.BOTTOM_BEAM)]
            bolt = BoltGroup(lift[ids.JOIST_BOLT], lift[ids.JOIST_NUT], [point], Z, heel)
            checks = bolt.checks(actions, [], joined) + cycled_bolts(bolt, [actions], self.life, joined, preloaded=True)
            parts = (ids.JOIST, ids.BOTTOM_BEAM, ids.JOIST_BOLT, ids.JOIST_WASHER, ids.JOIST_NUT)
            yield Joined("bolted", parts, checks, len(self.frames[0].seats))

    def _floor(self) -> list[Check]:
        """The sheet as a simply supported slab between joists."""
        lift, needs = self.lift, self.lift.spec.needs
        floor, webs = lift[ids.FLOOR], joist_webs(lift.spec)
        own = floor.material.density * 1e-9 * GRAVITY * thickness(floor)
        span, pressure = max(b - a for a, b in pairwise(webs)), rules.GEAR_IMPACT * (lift.duty.floor_pressure + own)
        half = needs.car_depth / 2 - 2 * thickness(floor) - 1
        axis = Axis((PANEL_FLANGE / 2, 0, thickness(floor) / 2), Y, half)
        moment, inside = (2 * half * pressure * span**2 / 8, 0, 0), (-needs.car_width / 2, needs.car_width / 2)
        return check_forces(floor.piece, ORIGIN, moment, rules.EMERGENCY_FACTOR, case=GEAR, axis=axis, between=inside)

    def _stitches(self, joints: HandedJoints) -> Iterator[Welded]:
        """They keep a joist from twisting, and take the shear between it and the sheet, which bends with it."""
        lift, joist, weld = (
            self.lift,
            self.lift.spec.channel("joist_profile"),
            joints.drawn(ids.PLATFORM, ids.FLOOR, ids.JOIST),
        )
        (length, pitch), span = weld.stitch or (1, 1), max(b - a for a, b in pairwise(joist_webs(lift.spec)))
        toe = (joist.width, joist.depth / 2 - joist.wall / 2)
        stitch = [((20.0, *toe), (20.0 + length, *toe))]

        found = surveyed(lift[ids.JOIST].solid)
        xs, lever = np.linspace(found.start + 1, found.end - 1, 100), joist.depth / 2
        # Q / I, with a sheet so wide that the two bend about it.
        per_shear = lever / (found.plain.i_major / found.plain.area + lever**2)

        def loaded(impact: float, frame: CarFrame, cases: Iterable[str], safety: float, name: str) -> list[Check]:
            # The load is about one flange width from a U's shear centre.
            across = impact * lift.duty.floor_pressure * span * joist.width / joist.depth
            rows = [frame.result.combinations.index(case) for case in cases]
            shear = max(np.abs(frame.result.forces_along(each, xs)[:, rows, 2]).max() for each in frame.joists)
            along = float(shear) * per_shear
            force = (pitch * along, pitch * across, 0)
            return check_welds(lift[ids.JOIST].piece, stitch, weld.size, force, ORIGIN, safety, name)

        hung, gripped = self.frames[:2]
        running = loaded(rules.RUNNING_IMPACT, hung, self.life.cases, rules.NORMAL_FACTOR, RUNNING)
        checks = loaded(rules.GEAR_IMPACT, gripped, gripped.cases, rules.EMERGENCY_FACTOR, GEAR)
        checks += [*running, *cycled_fillet(running, self.life)]
        yield Welded(ids.PLATFORM, ids.FLOOR, ids.JOIST, checks, ("stitch_length", "joist_profile"))

    def _gripper_bolts(self, gripper: RailGripper, side: int, z: float, actions: list[Action]) -> list[Check]:
        points = [site.at for site in self.sling.gripper_bolts(gripper, side, z)]
        group = BoltGroup(self.lift[ids.SHOE_BOLT], self.lift[ids.SLING_NUT], points, times(Y, side))
        checks = group.checks(actions, [self.lift.nearest(ids.UPRIGHT, points[0], ids.CAR)])
        return checks + cycled_bolts(group, [actions], self.life, preloaded=True)

    def _rail_beside(self, z: float) -> str:
        """The length of rail at this height of the car, as the car is exported."""
        joints = self.lift.layout.guide.joints
        below = bisect(joints, moved((0, 0, z), self.lift.model.root.locations(ids.CAR)[0])[2])
        return ids.BOTTOM_RAIL if not below else ids.TOP_RAIL if below == len(joints) else ids.MIDDLE_RAIL

    def _fittings(self) -> Iterator[Joined]:
        lift, sling, gripped = self.lift, self.sling, self.frames[1]
        worst = max(self.on_shoes, key=lambda action: math.hypot(*action.force))
        force = math.hypot(*worst.force) / 1000
        sliding = check_rating(
            ids.SHOE, "side-force", force, lift.spec["shoe_rating"], "kN", "side force", case=worst.case
        )
        yield Joined("contact", (ids.SHOE, self._rail_beside(sling.shoes_z[0])), [sliding], 4)
        gripping = check_rating(
            ids.SAFETY_GEAR, "rated-mass", lift.duty.laden, lift.spec["safety_gear_mass"], "kg", "mass", case=GEAR
        )
        yield Joined("contact", (ids.SAFETY_GEAR, self._rail_beside(sling.gear_z)), [gripping], 2)
        bolted = (ids.UPRIGHT, ids.SHOE_BOLT, *ON_SLING_BOLT)
        for side, z in product(SIDES, sling.shoes_z):
            actions = [action for frame in self.frames for action in frame.actions(frame.shoes[side, z])]
            yield Joined("bolted", (ids.SHOE, *bolted), self._gripper_bolts(sling.shoe, side, z, actions), 4)
        for side in SIDES:
            checks = self._gripper_bolts(sling.gear, side, sling.gear_z, gripped.actions(gripped.gears[side]))
            yield Joined("bolted", (ids.SAFETY_GEAR, *bolted), checks, 2)
        reason = "The linkage comes with the safety gear. It only trips it, and carries none of the car."
        yield Joined("fitted", (ids.SAFETY_LINK, ids.SAFETY_GEAR), quantity=2, waiver=reason)

    def _panels(self) -> Iterator[Joined]:
        reason, on_bolt = "The walls and the roof carry only themselves.", (ids.PANEL_WASHER, ids.PANEL_NUT)
        panels = (ids.SIDE_WALL, ids.BACK_WALL, ids.ROOF, ids.STEADY)
        yield Joined("bolted", (*panels, ids.FLOOR, ids.PANEL_BOLT, *on_bolt), waiver=reason)
        yield Joined("bolted", (ids.STEADY, ids.TOP_BEAM, ids.STEADY_BOLT, *on_bolt), quantity=4, waiver=reason)

    def _hitch(self) -> Iterator[Joined]:
        """The rod and its nut must outlast most of the rope's strength."""
        lift, rod = self.lift, THREADS[self.lift.spec.rope.rod]
        socket, pull = lift[ids.SOCKET], SOCKET_SHARE * lift.spec.rope.breaking_force
        case, length = f"{SOCKET_SHARE:.0%} of the rope's breaking force", self.sling.gear_z - self.sling.top_z

        def pulled(force: float, name: str) -> list[Check]:
            # The thread is not modelled, so the force is raised by the ratio of the plain area to the stress area.
            on_shank = times(X, force * math.pi * rod.diameter**2 / 4 / rod.stress_area)
            return check_forces(socket.piece, on_shank, ORIGIN, rules.EMERGENCY_FACTOR, case=name, between=(0, length))

        holding = check_rating(
            ids.SOCKET, "holding", lift.stop_tension, pull, "N", "pull", rules.EMERGENCY_FACTOR, STOP
        )
        yield Joined("rope", (ids.ROPE, ids.SOCKET, ids.ROPE_CLIP), [holding])
        swing = GRAVITY * (rules.RUNNING_IMPACT * lift.duty.laden - rules.EMPTY_IMPACT * lift.duty.car)
        stub = Piece(socket.id, Stud(rod, length).solid, socket.material)
        checks = [
            *pulled(pull, case),
            *check_thread(stub, lift[ids.ROD_NUT].piece, pull, rules.EMERGENCY_FACTOR, case, prying=1),
            *cycled_stress(pulled(swing, RUNNING), "bolt-fatigue", fatigue.BOLT, self.life),
        ]
        yield Joined("threaded", (ids.SOCKET, ids.HITCH_PLATE, ids.ROD_WASHER, ids.ROD_NUT), checks)
