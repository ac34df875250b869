"""The checks that follow from the frames: members, pins, bushes, brackets, rollers and guides."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product

import numpy as np

from cadmodels.components.plate_checks import thickness
from cadmodels.machines.livestock_lift import duty as rules
from cadmodels.machines.livestock_lift import ids
from cadmodels.machines.livestock_lift.ladder import Ladder
from cadmodels.machines.livestock_lift.load_cases.lift import Lift, worst
from cadmodels.machines.livestock_lift.load_cases.rig import PINS, Rig, stays_down
from cadmodels.parts.geometry import ORIGIN, X, Y, Z, times
from cadmodels.structure.actions import Action
from cadmodels.structure.cycling import cycled_fillet, cycled_member, cycled_stress
from cadmodels.structure.decided import SIDES
from cadmodels.structure.handed import Found, HandedJoints, Joined, Welded
from checks.elements import fatigue
from checks.elements.pins import check_boss_weld, check_bush, check_lug
from checks.elements.ratings import check_rating
from checks.elements.tracks import RollerLoad, check_lined_flange, check_rolling_contact
from checks.elements.welds import check_welds
from checks.fe.member import second_opinion
from checks.members import check_forces
from checks.members.swings import Attachment
from checks.sections import Axis
from checks.verdict import Check, governing

INSIDE = 0.5  # a weld's line is taken this far from the edge that it runs along
BENT = (ids.ARM, ids.CARRIER_BEAM, ids.THRUST_BEAM)  # the second opinion does not suit members that mainly twist


def _across_pin(action: Action) -> float:
    return math.hypot(action.force[0], action.force[2])


def _upright(action: Action) -> float:
    return action.force[2]


def _sideways(action: Action) -> float:
    return action.force[1]


class Structure:
    """`rigs` are the poses on the outriggers, and last the one on the road."""

    def __init__(self, lift: Lift, rigs: Sequence[Rig], joints: HandedJoints) -> None:
        self.lift, self.spec, self.rigs, self.joints = lift, lift.spec, rigs, joints

    def actions(self, name: str) -> list[Action]:
        return [action for rig in self.rigs for link in rig.links[name] for action in rig.actions(link)]

    def findings(self) -> Iterator[Found]:
        for stage in (self._members, self._sleeves, self._cheeks, self._diaphragms, self._side_play, self._cleats):
            yield from stage()
        yield from self._fatigue()
        yield from self._end_plates()
        for weldment, ladder in self.lift.ladders.items():
            yield from self._rollers(weldment, ladder)

    def _members(self) -> list[Check]:
        found = [(rig, check) for rig in self.rigs for check in rig.result.checks()]
        checks = governing(check for _, check in found)
        if self.lift.fe:
            main = [(rig, c) for rig, c in found if c.mode == "stress" and c in checks and c.part in BENT]
            checks += [fe for rig, c in main for fe in second_opinion(rig.result, [m for m, _ in rig.members], c)]
        limit = self.spec.needs.deck_length / rules.EDGE_SAG
        for rig in (self.rigs[0], self.rigs[-2]):
            joists = rig.welded.named(ids.JOIST)
            checks += [rig.result.deflection(bar.beam, limit, direction=Z, absolute=True) for bar in joists]
        return checks

    def _fatigue(self) -> Iterator[Check]:
        """At both ends of the stroke, as if a long attachment were welded on wherever the stress is greatest."""
        for rig in (self.rigs[0], self.rigs[-2]):
            for bar in rig.welded.bars:
                yield from cycled_member(rig.result, bar.beam, self.joints.life, [Attachment(0, bar.form.length)])

    def _end_plates(self) -> list[Check]:
        """Each takes the thrust from its beam's top and bottom to its upright sides."""
        (action,) = worst(self.actions(f"{ids.BASE_TRACK} {ids.THRUST_BEAM}"), _across_pin)
        (along, _, up), plate = action.force, self.lift[ids.THRUST_END].piece
        return check_forces(plate, (along, up, 0), times(Z, action.moment[1]), action.safety, case=action.case)

    def _sleeves(self) -> Iterator[Found]:
        """A sleeve takes the forces of its two bushes to the two walls of its arm."""
        lift, spec, bush = self.lift, self.spec, self.lift.layout.linkage.bush_offset
        wall, on_bushes, on_walls = (spec.arm.width - spec.arm.wall) / 2, [], []
        for rig in self.rigs:
            for first, second in (each for pair in rig.sleeves for each in zip(*map(rig.actions, pair), strict=True)):
                mean, half = (np.add(first.force, way * np.array(second.force)) / 2 for way in SIDES)
                on_bushes += [first, second]
                on_walls += [replace(first, force=tuple(mean + way * half * bush / wall)) for way in SIDES]
        hardest = max(on_bushes, key=_across_pin)
        (pressed,), (welded,) = worst(on_bushes, _across_pin), worst(on_walls, _across_pin)
        shear = max(_across_pin(pressed), _across_pin(welded))
        moment = times(Y, shear * abs(wall - bush))
        pressure = check_bush(lift[ids.BUSH].piece, _across_pin(hardest), spec["bush_pressure"], hardest.case)
        yield Joined("bearing", (ids.SLEEVE, ids.BUSH, *PINS), pressure)
        yield from check_forces(lift[ids.SLEEVE].piece, times(Z, shear), moment, pressed.safety, case=pressed.case)
        for weldment in (ids.OUTER_FRAME, ids.INNER_FRAME):
            yield Welded(weldment, ids.SLEEVE, ids.ARM, self._bosses(weldment, welded), ("sleeve_wall", "arm_profile"))

    def _bosses(self, weldment: str, action: Action) -> list[Check]:
        spec, arm, force = self.spec, self.lift[ids.ARM].piece, _across_pin(action)
        leg, wall = self.joints.drawn(weldment, ids.SLEEVE, ids.ARM).size, (spec.arm.width - spec.arm.wall) / 2
        holes = ((spec.arm_end + x, side * wall, 0) for x, side in product(self.lift.layout.linkage.stations, SIDES))
        checks = governing(c for at in holes for c in check_boss_weld(arm, at, leg, force, action.safety, action.case))
        throats = (replace(c, demand=c.demand * math.sqrt(2) / leg) for c in checks if not c.outside_range)
        return [*checks, *cycled_stress(throats, "root-fatigue", fatigue.FILLET_ROOT, self.joints.life)]

    def _cheeks(self) -> Iterator[Found]:
        lift, spec, cheek = self.lift, self.spec, self.lift[ids.CHEEK]
        face, hole = -spec.pivot_reach, (0.0, 0.0, thickness(cheek) / 2)
        actions = (action for each in lift.ladders.values() for action in self.actions(f"{each.track_id} {ids.CHEEK}"))
        for action in worst(actions, _across_pin, _upright, _sideways):
            (along, sideways, up), judged = action.force, (action.safety, action.case)
            force, moment = (along, up, -sideways), (0, -sideways * spec.pivot_reach, -up * face)
            lug = check_lug(cheek.piece, lift[ids.PIVOT_PIN].piece, hole, (along, up, 0), *judged)
            yield Joined("pinned", (ids.CHEEK, ids.PIVOT_PIN), lug, quantity=4)
            neck = (face + 1, -spec.pin.diameter / 2 - 1)
            yield from check_forces(
                cheek.piece, force, moment, action.safety, case=action.case, axis=Axis(hole), between=neck
            )

    def _diaphragms(self) -> Iterator[Found]:
        """A torch reaches only one face of each. Only the welds along the carrier's top and bottom are counted on."""
        lift, plate, tube = self.lift, self.lift[ids.DIAPHRAGM], self.spec.tube("carrier_profile")
        x, y = tube.depth / 2 - tube.bend, tube.width / 2 - tube.wall - INSIDE
        seams = [((-x, way * y, 0.0), (x, way * y, 0.0)) for way in SIDES]
        weld = ids.CARRIER, ids.DIAPHRAGM, ids.CARRIER_BEAM
        for action in worst(self.actions(ids.DIAPHRAGM), _across_pin, _upright):
            force, judged = (action.force[0], action.force[2], 0.0), (action.safety, action.case)
            lug = check_lug(plate.piece, lift[ids.LOWER_AXLE].piece, (0, 0, thickness(plate) / 2), force, *judged)
            yield Joined("pinned", (ids.DIAPHRAGM, ids.LOWER_AXLE), lug, quantity=2)
            seam = check_welds(plate.piece, seams, self.joints.drawn(*weld).size, force, ORIGIN, *judged)
            yield Welded(*weld, [*seam, *cycled_fillet(seam, self.joints.life)], ("carrier_profile",))

    def _side_play(self) -> Iterator[Found]:
        """Side loads go along a pin to its ring, or through a spacer and the roller's hub to an axle's head."""
        lift = self.lift
        on_pins = [action for rig in self.rigs for link, _ in rig.sleeves for action in rig.actions(link)]
        (ring,), (head,) = worst(on_pins, _sideways), worst(self.actions(ids.ROLLER), _sideways)
        rating = self.spec["ring_rating"]
        rated = check_rating(ids.RING, "thrust", ring.force[1] / 1000, rating, "kN", "thrust", case=ring.case)
        yield Joined("fitted", (ids.RING, ids.PIVOT_PIN, ids.CENTRE_PIN), [rated], quantity=6)
        for axle, spacer in ((ids.UPPER_AXLE, ids.UPPER_SPACER), (ids.LOWER_AXLE, ids.LOWER_SPACER)):
            load = times(X, -abs(head.force[1])), ORIGIN, head.safety
            pressed = [
                c for name in (spacer, ids.ROLLER) for c in check_forces(lift[name].piece, *load, case=head.case)
            ]
            yield Joined("contact", (ids.BUSH, spacer, ids.ROLLER, axle), pressed, quantity=2)

    def _rollers(self, weldment: str, ladder: Ladder) -> Iterator[Found]:
        lift, spec = self.lift, self.spec
        track, liner = lift[ladder.track_id].piece, lift[ladder.liner_id].piece
        lever = spec.web_y - spec.track.wall / 2 - spec.roller_y
        groove = self.joints.drawn(weldment, liner.id, track.id).size
        for rig in self.rigs:
            x = rig.points.lower_roller[0]
            places = (x - ladder.ends[0], x - (spec.liner_start + ladder.liner_end) / 2)
            for link, side in zip(rig.links[ladder.liner_id], SIDES, strict=True):
                actions = rig.actions(link)
                (action,) = worst(actions, _upright)
                force = abs(action.force[2])
                inner = rig.result.internal_forces(rig.track(ladder, side), places[0], action.case)
                load = RollerLoad(action.case, force, lever, *places, inner.axial, inner.moment)
                lined = check_lined_flange(track, liner, load, action.safety, weld=groove)
                yield from (check for check in lined if check.mode != "butt-weld")
                seam = [check for check in lined if check.mode == "butt-weld"]
                seam += list(cycled_stress(seam, "root-fatigue", fatigue.FILLET_ROOT, self.joints.life))
                yield Welded(weldment, liner.id, track.id, seam, ("liner_thickness", "track_profile"))
                rolling = check_rolling_contact(lift[ids.ROLLER].piece, liner, force, action.safety, action.case)
                if rig is not self.rigs[-1]:
                    rolling.append(stays_down(ids.ROLLER, rig, actions, ladder.outward))
                yield Joined("rolling", (ids.ROLLER, liner.id), rolling, quantity=2)
                pressure = check_bush(lift[ids.ROLLER_BUSH].piece, force, spec["bush_pressure"], action.case)
                parts = (ids.ROLLER, ids.ROLLER_BUSH, ids.UPPER_AXLE, ids.LOWER_AXLE)
                yield Joined("bearing", parts, pressure, quantity=4)

    def _cleats(self) -> list[Check]:
        """A cleat passes all the moment about its guide into the web, as a couple along its own edge."""
        cleat, ladder = self.lift[ids.CLEAT], self.lift.ladders[ids.BASE]
        start, high, middle = self.spec.packer + self.spec.track.bend, ladder.cleat_height, thickness(cleat) / 2
        # The side force acts at the cleat's foot, so the moment at the middle of its weld may be the greater.
        actions = [
            replace(action, moment=times(X, action.moment[0] - outward * lever * action.force[1]))
            for name, outward in ((ids.JOIST, 1), (ids.OUTRIGGER, -1), (ids.CROSS_BEAM, -1))
            for action, lever in product(self.actions(name), (0, (start + high) / 2))
        ]
        (action,) = worst(actions, lambda each: each.moment[0])
        turn = abs(action.moment[0])
        checks = self._packers() if self.spec.packer else []
        # The couple's tension and thrust each grow evenly from the edge's middle, so the moment falls as a cubic.
        for share in (0.0, 0.2, 0.4, 0.6):
            shear, moment = 1.5 * turn / high * (share > 0), turn * (1 - share) ** 2 * (1 + 2 * share)
            between = (share * high + 1, (share + 0.1) * high + 1)
            checks += check_forces(
                cleat.piece,
                times(Y, shear),
                times(Z, moment),
                action.safety,
                case=action.case,
                axis=Axis((0, 0, middle)),
                between=between,
            )
        return checks

    def _packers(self) -> list[Check]:
        """Each shears the load across to the guide's web."""
        actions = (action for name in (ids.JOIST, ids.OUTRIGGER, ids.CROSS_BEAM) for action in self.actions(name))
        (action,), packer = worst(actions, _upright), self.lift[ids.PACKER].piece
        return check_forces(packer, times(Z, action.force[2]), ORIGIN, action.safety, case=action.case)
