"""The checks that follow from the frames: members, pins, bushes, brackets, rollers, guides and their welds."""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import product

import numpy as np

from cadmodels.components.joint_checks import Action
from cadmodels.components.plate_checks import thickness
from cadmodels.components.stock import SIDES
from cadmodels.machines.livestock_lift import duty as rules
from cadmodels.machines.livestock_lift import ids
from cadmodels.machines.livestock_lift.ladder import CLEAT_FOOT, PACKER_LENGTH, Ladder, cheek_grip
from cadmodels.machines.livestock_lift.load_cases.lift import Lift, worst
from cadmodels.machines.livestock_lift.load_cases.rig import Rig, stays_down
from cadmodels.parts.geometry import ORIGIN, Point, X, Y, Z, moved, times
from checks.elements.formulas.groups import Segment
from checks.elements.pins import check_boss_weld, check_bush, check_lug
from checks.elements.ratings import check_rating
from checks.elements.tracks import RollerLoad, check_lined_flange, check_rolling_contact
from checks.elements.welds import check_welds
from checks.fe.member import second_opinion
from checks.members import check_forces
from checks.sections import Axis
from checks.verdict import Check, governing

INSIDE = 0.5  # a weld's line is taken this far from the edge that it runs along
BENT = (ids.ARM, ids.CARRIER_BEAM, ids.THRUST_BEAM)  # the second opinion does not suit members that mainly twist
CORNERS = ((1, 1), (-1, 1), (-1, -1), (1, -1))


def _round(corners: list[Point]) -> list[Segment]:
    return list(zip(corners, corners[1:] + corners[:1], strict=True))


def _across_pin(action: Action) -> float:
    return math.hypot(action.force[0], action.force[2])


def _upright(action: Action) -> float:
    return action.force[2]


def _sideways(action: Action) -> float:
    return action.force[1]


def _on_weld(action: Action) -> float:
    """Roughly, on a group about 100 mm wide."""
    return math.hypot(*action.force) + math.hypot(*action.moment) / 30


class Structure:
    """`rigs` are the poses on the outriggers, and last the one on the road."""

    def __init__(self, lift: Lift, rigs: Sequence[Rig]) -> None:
        self.lift, self.spec, self.rigs = lift, lift.spec, rigs
        self.ladders = {ids.BASE: lift.layout.trailer.ladder, ids.DECK_FRAME: lift.layout.deck.ladder}

    def actions(self, name: str) -> list[Action]:
        return [action for rig in self.rigs for link in rig.links[name] for action in rig.actions(link)]

    def checks(self) -> list[Check]:
        stages = (self._members, self._sleeves, self._cheeks, self._diaphragms, self._side_play, self._cleats)
        checks = [check for stage in stages for check in stage()]
        for group_id, ladder in self.ladders.items():
            checks += self._rollers(ladder) + self._beam_ends(group_id, ladder) + self._crossings(group_id, ladder)
        return checks + self._drawbar_welds()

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
        return checks + [check for rig in self.rigs for check in rig.welded.joint_checks(rig.result, rig.cases)]

    def _sleeves(self) -> list[Check]:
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
        shear, leg = max(_across_pin(pressed), _across_pin(welded)), lift.drawn((ids.SLEEVE, ids.ARM)).size
        moment = times(Y, shear * abs(wall - bush))
        checks = check_bush(lift[ids.BUSH].piece, _across_pin(hardest), spec["bush_pressure"], hardest.case)
        checks += check_forces(lift[ids.SLEEVE].piece, times(Z, shear), moment, pressed.safety, case=pressed.case)
        for x, side in product(lift.layout.linkage.stations, SIDES):
            hole = (spec.arm_end + x, side * wall, 0)
            checks += check_boss_weld(lift[ids.ARM].piece, hole, leg, _across_pin(welded), welded.safety, welded.case)
        return checks

    def _cheeks(self) -> list[Check]:
        lift, spec, cheek = self.lift, self.spec, self.lift[ids.CHEEK]
        face, slot, middle = -spec.pivot_reach, spec.tube("pivot_beam_profile").width / 2 + INSIDE, thickness(cheek) / 2
        seams = [((face, y, 0.0), (face - cheek_grip(spec), y, 0.0)) for y in (slot, -slot)]
        seams.append(((face + INSIDE, -slot + 15, 0.0), (face + INSIDE, slot - 15, 0.0)))
        seams += [((*start[:2], 2 * middle), (*end[:2], 2 * middle)) for start, end in seams]
        leg, hole, checks = lift.drawn((ids.CHEEK, ids.PIVOT_BEAM)).size, (0.0, 0.0, middle), []
        for action in worst(self.actions(ids.CHEEK), _across_pin, _upright, _sideways):
            (along, sideways, up), judged = action.force, (action.safety, action.case)
            force, moment = (along, up, -sideways), (0, -sideways * spec.pivot_reach, -up * face)
            checks += check_lug(cheek.piece, lift[ids.PIVOT_PIN].piece, hole, (along, up, 0), *judged)
            checks += check_welds(cheek.piece, seams, leg, force, ORIGIN, *judged, hole)
            neck = (face + 1, -spec.pin.diameter / 2 - 1)
            checks += check_forces(
                cheek.piece, force, moment, action.safety, case=action.case, axis=Axis(hole), between=neck
            )
        return checks

    def _diaphragms(self) -> list[Check]:
        """Only the welds along the carrier's top and bottom are counted on."""
        lift, plate, tube = self.lift, self.lift[ids.DIAPHRAGM], self.spec.tube("carrier_profile")
        x, y = tube.depth / 2 - tube.bend, tube.width / 2 - tube.wall - INSIDE
        seams = [((-x, way * y, 0.0), (x, way * y, 0.0)) for way in SIDES]
        leg, checks = lift.weld(ids.CARRIER, ids.DIAPHRAGM, ids.CARRIER_BEAM), []
        for action in worst(self.actions(ids.DIAPHRAGM), _across_pin, _upright):
            force, judged = (action.force[0], action.force[2], 0.0), (action.safety, action.case)
            checks += check_lug(plate.piece, lift[ids.LOWER_AXLE].piece, (0, 0, thickness(plate) / 2), force, *judged)
            checks += check_welds(plate.piece, seams, leg, force, ORIGIN, *judged)
        return checks

    def _side_play(self) -> list[Check]:
        """Side loads go along a pin to its ring, or through a spacer and the roller's hub to an axle's head."""
        lift = self.lift
        on_pins = [action for rig in self.rigs for link, _ in rig.sleeves for action in rig.actions(link)]
        (ring,), (head,) = worst(on_pins, _sideways), worst(self.actions(ids.ROLLER), _sideways)
        rating = self.spec["ring_rating"]
        checks = [check_rating(ids.RING, "thrust", ring.force[1] / 1000, rating, "kN", "thrust", case=ring.case)]
        for part_id in (ids.UPPER_SPACER, ids.LOWER_SPACER, ids.ROLLER):
            checks += check_forces(
                lift[part_id].piece, times(X, -abs(head.force[1])), ORIGIN, head.safety, case=head.case
            )
        return checks

    def _rollers(self, ladder: Ladder) -> list[Check]:
        lift, spec, checks = self.lift, self.spec, []
        track, liner = lift[ladder.track_id].piece, lift[ladder.liner_id].piece
        lever = spec.web_y - spec.track.wall / 2 - spec.roller_y
        groove = lift.drawn((liner.id, track.id)).size
        for rig in self.rigs:
            x = rig.points.lower_roller[0]
            places = (x - ladder.ends[0], x - (spec.liner_start + ladder.liner_end) / 2)
            for link, side in zip(rig.links[ladder.liner_id], SIDES, strict=True):
                actions = rig.actions(link)
                (action,) = worst(actions, _upright)
                force = abs(action.force[2])
                inner = rig.result.internal_forces(rig.track(ladder, side), places[0], action.case)
                load = RollerLoad(action.case, force, lever, *places, inner.axial, inner.moment)
                checks += check_lined_flange(track, liner, load, action.safety, weld=groove)
                checks += check_rolling_contact(lift[ids.ROLLER].piece, liner, force, action.safety, action.case)
                checks += check_bush(lift[ids.ROLLER_BUSH].piece, force, spec["bush_pressure"], action.case)
                if rig is not self.rigs[-1]:
                    checks.append(stays_down(ids.ROLLER, rig, actions, ladder.outward))
        return checks

    def _beam_ends(self, group_id: str, ladder: Ladder) -> list[Check]:
        """The guide's web, under the weld of each beam that butts against it."""
        lift, track, web, checks = self.lift, self.lift[ladder.track_id].piece, self.spec.track.wall, []
        for part_id, key in ((ids.PIVOT_BEAM, "pivot_beam_profile"), (ids.THRUST_BEAM, "thrust_beam_profile")):
            if actions := self.actions(f"{ladder.track_id} {part_id}"):
                (action,), tube = worst(actions, _on_weld), self.spec.tube(key)
                x, leg = action.at[0] - ladder.ends[0], lift.weld(group_id, part_id, ladder.track_id)
                corners = [(x + a * tube.depth / 2, web, b * (tube.width / 2 - tube.wall)) for a, b in CORNERS]
                seams = _round(corners)[1::2] if part_id == ids.THRUST_BEAM else _round(corners)
                checks += check_welds(track, seams, leg, action.force, action.moment, action.safety, action.case)
        return checks

    def _crossings(self, group_id: str, ladder: Ladder) -> list[Check]:
        """The welds of a cross member to the guide's flange, or to its packer, and to the cleat."""
        lift, spec, checks = self.lift, self.spec, []
        for part_id, tube in {name: tube for name, _, tube in ladder.crossings}.items():
            part = lift[part_id]
            leg = lift.drawn((ids.CLEAT, part_id), (ids.PACKER, part_id), (ladder.track_id, part_id)).size
            half = tube.width / 2 - tube.bend - INSIDE
            web, z = part.form.centre[0] + spec.web_y, -ladder.outward * tube.depth / 2
            seams: list[Segment] = []
            for way in SIDES:
                flange, cleat = way * half, way * spec["cleat_thickness"] / 2
                seams.append(
                    ((web - spec.track.width + spec.track.bend, flange, z), (web - spec.track.bend, flange, z))
                )
                seams.append(((web, cleat, z), (web + CLEAT_FOOT, cleat, z)))
            for action in worst(self.actions(part_id), _on_weld, _upright, lambda each: each.moment[0]):
                # Seen from +Y, in the cross member's axes.
                side, ((fx, fy, fz), (mx, my, mz)) = math.copysign(1, action.at[1]), (action.force, action.moment)
                force, moment = (side * fy, -side * fx, fz), (side * my, -side * mx, mz)
                checks += check_welds(part.piece, seams, leg, force, moment, action.safety, action.case, (web, 0, z))
                if spec.packer:
                    checks += self._packer(action, group_id, ladder)
        return checks

    def _packer(self, action: Action, group_id: str, ladder: Ladder) -> list[Check]:
        """It shears the load across to the guide's web. The cleat takes the side force and the moment about X."""
        packer, track, edge = self.lift[ids.PACKER].piece, self.spec.track, PACKER_LENGTH / 2 - INSIDE
        half, leg = track.width / 2 - track.bend, self.lift.weld(group_id, ids.PACKER, ladder.track_id)
        seams = [((-half, y, 0.0), (half, y, 0.0)) for y in (edge, -edge)]
        (fx, _, fz), (_, my, mz), top = action.force, action.moment, (0.0, 0.0, self.spec.packer)
        return [
            *check_welds(packer, seams, leg, (0, fx, fz), (my, 0, mz), action.safety, action.case, top),
            *check_forces(packer, times(Z, fz), ORIGIN, action.safety, case=action.case),
        ]

    def _cleats(self) -> list[Check]:
        """A cleat passes all the moment about its guide into the web, as a couple along its own edge."""
        lift, cleat, ladder = self.lift, self.lift[ids.CLEAT], self.ladders[ids.BASE]
        start, high, middle = self.spec.packer + self.spec.track.bend, ladder.cleat_height, thickness(cleat) / 2
        # The side force acts at the cleat's foot, so the moment at the middle of its weld may be the greater.
        actions = [
            replace(action, moment=times(X, action.moment[0] - outward * lever * action.force[1]))
            for name, outward in ((ids.JOIST, 1), (ids.OUTRIGGER, -1), (ids.CROSS_BEAM, -1))
            for action, lever in product(self.actions(name), (0, (start + high) / 2))
        ]
        (action,) = worst(actions, lambda each: each.moment[0])
        turn = abs(action.moment[0])
        seams = [((start, INSIDE, z), (high - 1, INSIDE, z)) for z in (0.0, 2 * middle)]
        leg, judged = (
            lift.drawn((ids.CLEAT, ids.BASE_TRACK), (ids.CLEAT, ids.DECK_TRACK)).size,
            (action.safety, action.case),
        )
        checks = check_welds(cleat.piece, seams, leg, times(Y, action.force[1]), times(Z, turn), *judged)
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

    def _drawbar_welds(self) -> list[Check]:
        """All round each square where it crosses under a beam."""
        lift, bar, checks = self.lift, self.spec.tube("drawbar_profile"), []
        drawbar, at = next(leaf for leaf in lift.group(ids.BASE).leaves if leaf[0].id == ids.DRAWBAR)
        along, half = self.spec.tube("outrigger_profile").width / 2, bar.width / 2 - bar.bend - INSIDE
        for action in worst(self.actions(ids.DRAWBAR), _on_weld):
            x, _, z = moved(action.at, at.inverse)
            seams = _round([(x + a * along, b * half, z) for a, b in CORNERS])
            leg = lift.drawn((ids.DRAWBAR, ids.OUTRIGGER), (ids.DRAWBAR, ids.CROSS_BEAM)).size
            checks += check_welds(drawbar.piece, seams, leg, action.force, action.moment, action.safety, action.case)
        return checks
