"""The checks of the car: its members, joints, plates, floor, fittings and hitch."""

import math
from dataclasses import replace
from itertools import pairwise, product

import cadquery as cq

from cadmodels.catalogue.hardware import GRAVITY, THREADS
from cadmodels.components.joint_checks import Action, BoltGroup
from cadmodels.components.plate_checks import DOWN, thickness
from cadmodels.components.stock import SIDES
from cadmodels.machines.goods_lift import duty as rules
from cadmodels.machines.goods_lift import ids
from cadmodels.machines.goods_lift.cabin import STITCH, joist_webs
from cadmodels.machines.goods_lift.fittings import RailGripper
from cadmodels.machines.goods_lift.load_cases.car_frame import CarFrame, Corner
from cadmodels.machines.goods_lift.load_cases.lift import BUFFER, GEAR, LOADING, RUNNING, STOP, Lift
from cadmodels.machines.goods_lift.spec import PANEL_FLANGE
from cadmodels.parts.fastener import Stud
from cadmodels.parts.geometry import ORIGIN, X, Y, Z, moved, times
from cadmodels.stages import Stage, Staged
from checks.elements.bolts import check_thread
from checks.elements.formulas.groups import bolt_forces
from checks.elements.ratings import check_rating
from checks.elements.welds import check_welds
from checks.fe import Bore, Case, Disc, Load, Rectangle, check_solid
from checks.fe.member import second_opinion
from checks.members import check_forces
from checks.piece import Piece
from checks.sections.axis import Axis
from checks.verdict import Check, governing

SILL_SAG = 5.0  # mm, assumed
SOCKET_SHARE = 0.8  # of the rope's breaking force; assumed


class Car(Staged):
    """`shoe_force` and `gear_thrust` are the greatest that the frames put on a rail."""

    def __init__(self, lift: Lift) -> None:
        self.lift, self.sling = lift, lift.layout.well.car.sling
        self.frames = [CarFrame(lift, held) for held in (RUNNING, GEAR, BUFFER)]
        self.sill_sags = self._sags(with_sling=True)
        self.on_shoes = [a for frame in self.frames for link in frame.shoes.values() for a in frame.actions(link)]
        self.gear_thrust = max(
            a.force[2] for link in self.frames[1].gears.values() for a in self.frames[1].actions(link)
        )

    @property
    def stages(self) -> tuple[Stage, ...]:
        return (self._members, self._corners, self._plates, self._joist_bolts, self._floor, self._fittings, self._hitch)

    def _members(self) -> list[Check]:
        found = [(frame, check) for frame in self.frames for check in frame.result.checks()]
        checks = governing(check for _, check in found)
        checks += self.sill_sags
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

    def _corners(self) -> list[Check]:
        """Both bolt groups of each gusset, and the gusset between them."""
        lift, sling, checks, on_gusset = self.lift, self.sling, [], []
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
                checks += group.checks(reactions, [member, gusset])
            on_gusset += [(action, gusset[1].inverse, (front, side, z)) for action in reactions]
        return checks + self._gusset(on_gusset)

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

    def _plates(self) -> list[Check]:
        """The hitch and buffer plates are pushed up in the middle, against the flats of the two beams."""
        lift, sling, checks = self.lift, self.sling, []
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
            checks += check_solid(plate.piece, (), [Case(case, loads, rules.EMERGENCY_FACTOR)])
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
                checks += group.checks(actions, [(plate, at)], [lift.nearest(beam_id, centre, ids.CAR)])
        return checks

    def _joist_bolts(self) -> list[Check]:
        lift, checks, joist = self.lift, [], self.lift.spec.channel("joist_profile")
        heel = min(profile.width - profile.flange_centre for profile in (joist, self.sling.profile))
        for index, (point, _) in enumerate(self.frames[0].seats):
            actions = [replace(a.reversed(), at=point) for f in self.frames for a in f.actions(f.seats[index][1])]
            joined = [lift.nearest(part_id, point, ids.CAR) for part_id in (ids.JOIST, ids.BOTTOM_BEAM)]
            checks += BoltGroup(lift[ids.JOIST_BOLT], lift[ids.JOIST_NUT], [point], Z, heel).checks(actions, [], joined)
        return checks

    def _floor(self) -> list[Check]:
        """The sheet as a simply supported slab between joists, and the stitches that keep a joist from twisting."""
        lift, needs, joist = self.lift, self.lift.spec.needs, self.lift.spec.channel("joist_profile")
        floor, webs = lift[ids.FLOOR], joist_webs(lift.spec)
        own = floor.material.density * 1e-9 * GRAVITY * thickness(floor)
        span, pressure = max(b - a for a, b in pairwise(webs)), rules.GEAR_IMPACT * (lift.duty.floor_pressure + own)
        half = needs.car_depth / 2 - 2 * thickness(floor) - 1
        axis = Axis((PANEL_FLANGE / 2, 0, thickness(floor) / 2), Y, half)
        moment, inside = (2 * half * pressure * span**2 / 8, 0, 0), (-needs.car_width / 2, needs.car_width / 2)
        checks = check_forces(floor.piece, ORIGIN, moment, rules.EMERGENCY_FACTOR, case=GEAR, axis=axis, between=inside)
        # The load is about one flange width from a U's shear centre.
        pull, toe = (
            pressure * span * STITCH[1] * joist.width / joist.depth,
            (joist.width, joist.depth / 2 - joist.wall / 2),
        )
        stitch = [((20.0, *toe), (20.0 + STITCH[0], *toe))]
        leg = lift.weld(ids.PLATFORM, ids.FLOOR, ids.JOIST)
        return checks + check_welds(
            lift[ids.JOIST].piece, stitch, leg, times(Y, pull), ORIGIN, rules.EMERGENCY_FACTOR, GEAR
        )

    def _gripper_bolts(self, gripper: RailGripper, side: int, z: float, actions: list[Action]) -> list[Check]:
        points = [site.at for site in self.sling.gripper_bolts(gripper, side, z)]
        group = BoltGroup(self.lift[ids.SHOE_BOLT], self.lift[ids.SLING_NUT], points, times(Y, side))
        return group.checks(actions, [self.lift.nearest(ids.UPRIGHT, points[0], ids.CAR)])

    def _fittings(self) -> list[Check]:
        lift, sling, gripped = self.lift, self.sling, self.frames[1]
        worst = max(self.on_shoes, key=lambda action: math.hypot(*action.force))
        checks = [
            check_rating(
                ids.SHOE,
                "side-force",
                math.hypot(*worst.force) / 1000,
                lift.spec["shoe_rating"],
                "kN",
                "side force",
                case=worst.case,
            ),
            check_rating(
                ids.SAFETY_GEAR, "rated-mass", lift.duty.laden, lift.spec["safety_gear_mass"], "kg", "mass", case=GEAR
            ),
        ]
        for side, z in product(SIDES, sling.shoes_z):
            checks += self._gripper_bolts(
                sling.shoe, side, z, [a for f in self.frames for a in f.actions(f.shoes[side, z])]
            )
        for side in SIDES:
            checks += self._gripper_bolts(sling.gear, side, sling.gear_z, gripped.actions(gripped.gears[side]))
        return checks

    def _hitch(self) -> list[Check]:
        """The rod and its nut must outlast most of the rope's strength."""
        lift, rod = self.lift, THREADS[self.lift.spec.rope.rod]
        socket, pull = lift[ids.SOCKET], SOCKET_SHARE * lift.spec.rope.breaking_force
        case, length = f"{SOCKET_SHARE:.0%} of the rope's breaking force", self.sling.gear_z - self.sling.top_z
        # The thread is not modelled, so the force is raised by the ratio of the plain area to the stress area.
        on_shank = pull * math.pi * rod.diameter**2 / 4 / rod.stress_area
        checks = check_forces(
            socket.piece, times(X, on_shank), ORIGIN, rules.EMERGENCY_FACTOR, case=case, between=(0, length)
        )
        checks.append(
            check_rating(ids.SOCKET, "holding", lift.stop_tension, pull, "N", "pull", rules.EMERGENCY_FACTOR, STOP)
        )
        stub = Piece(socket.id, Stud(rod, length).solid, socket.material)
        return checks + check_thread(stub, lift[ids.ROD_NUT].piece, pull, rules.EMERGENCY_FACTOR, case, prying=1)
