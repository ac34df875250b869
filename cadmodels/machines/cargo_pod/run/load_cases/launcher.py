"""Follows the springs' force and the rams' through the launcher to the floor."""

import math

from cadmodels.analysis import SupportLoad
from cadmodels.catalogue.hardware import GRAVITY
from cadmodels.components.joint_checks import Action, BoltGroup, actions_of, end_weld_checks
from cadmodels.components.stock import SIDES, fillet_leg
from cadmodels.machines.cargo_pod.run import duty, forces, ids
from cadmodels.machines.cargo_pod.run.launcher import AFT, post_at, stay_at
from cadmodels.machines.cargo_pod.run.layout import RAM_TAIL, Rams, Trestle, disc
from cadmodels.machines.cargo_pod.run.load_cases.track import COCKED, DRY, RELEASE, WATER, Track
from cadmodels.machines.cargo_pod.run.motion import WATER as WATER_DENSITY
from cadmodels.machines.cargo_pod.run.size_keys import LAUNCHER_ANCHORS
from cadmodels.parts.geometry import ORIGIN, Y, Z, place, times
from checks.elements.anchors import check_anchors
from checks.elements.bars import surveyed
from checks.elements.cranes import check_limit, check_strip, check_web
from checks.elements.outcome import guarded
from checks.elements.pins import check_bush
from checks.elements.ratings import check_rating
from checks.elements.round_walls import check_round_wall
from checks.elements.springs import check_compression_spring
from checks.elements.tube_joints import check_chord_face
from checks.elements.welds import check_end_weld, check_welds
from checks.members import Frame, LineLoad, PointLoad, check_forces, solve_beam
from checks.sections import torsion
from checks.verdict import Check

_CATALOGUE = "Polimold R 63-305: the last rated travel, 30 % of the free length, as Rocha (2018) prints it"
_DRAINED, _TWIST = "Rams drained", "St Venant torsion of the plate's least section, between the rams and the posts"
_BARS = (ids.POST, ids.BACKSTAY)
_GRAVITY = (0.0, 0.0, -1.0)


def _caught(track: Track) -> float:
    return duty.SUDDEN * forces.catching_force(track.spring_force)


def spring_checks(track: Track) -> list[Check]:
    spec, bank, force, spring = track.spec, track.bank, track.spring_force, track[ids.SPRING]
    watts, energy = forces.cocking_watts(force, bank.stroke / duty.COCKING_TIME), force * bank.stroke / 4e3
    checks = [
        check_rating(ids.COCKING_JACK, "force", force / 1e3, spec["cocking_force"], "kN", "force", case=COCKED),
        check_rating(ids.COCKING_JACK, "power", watts / 1e3, spec["cocking_power"], "kW", "power", case=COCKED),
        check_rating(ids.DAMPER, "energy", energy, spec["damper_energy"], "J", "energy", case=DRY),
    ]
    if not bank.dies:
        return checks + check_compression_spring(spring.piece, bank.stroke, duty.SPRING_SAFETY, COCKED)
    travel = (bank.stroke, duty.DIE_RATED_TRAVEL)
    return [*checks, check_rating(ids.SPRING, "spring-travel", *travel, "mm", "travel", 1, COCKED, _CATALOGUE)]


def pusher_checks(track: Track) -> list[Check]:
    """The pod may bear only on the middle of the pusher, or only on its edges. Each rod overhangs its bush."""
    spec, bank, force, caught = track.spec, track.bank, track.spring_force, _caught(track)
    rod, inside = track[ids.GUIDE_ROD], (-bank.pitch / 2, bank.pitch / 2)
    pushed, pulled = forces.plate_moments(bank, force, caught)
    yoke = track.weight(ids.YOKE) + 4 * track.weight(ids.COLLAR)
    moment = forces.rod_moment(bank, force, track.weight(ids.PUSHER_PLATE), yoke, track.weight(ids.GUIDE_ROD))
    carried = GRAVITY * track.moving_mass / 4 + duty.SIDE_SHARE * force / 4
    edge = 6 * moment / (spec["abutment_thickness"] + bank.spigot[0])
    held = 0.75 * spec["cocking_force"]
    return [
        *check_strip(track[ids.PUSHER_PLATE].piece, duty.SAFETY, RELEASE, shear=force / 2, flatwise=pushed),
        *check_strip(track[ids.YOKE].piece, duty.SAFETY, DRY, flatwise=pulled, between=inside),
        *check_forces(rod.piece, (caught / 4, 0, 0), (0, moment, 0), duty.SAFETY, case=DRY),
        *check_bush(track[ids.BUSH].piece, carried + edge, duty.BUSH_PRESSURE, RELEASE),
        check_rating(ids.COLLAR, "force", caught / 4e3, held, "kN", "force", duty.SAFETY, DRY),
    ]


def _ram_tilt(track: Track) -> list[Check]:
    plate = track[ids.RAM_PLATE]
    least = min((stretch.section for stretch in surveyed(plate.solid).stretches), key=lambda section: section.area)
    drop = forces.ram_tilt(track.spec, track.weight(ids.RAM), plate.material.shear_modulus * torsion(least).j)
    figures = (drop, "drop of a ram's tip as the plate twists"), (duty.RAM_TILT, "drop allowed")
    return [check_limit(plate.id, "twist", *figures, "mm", _TWIST, _DRAINED)]


def ram_checks(track: Track) -> list[Check]:
    """Each pipe stands out from its plate with no prop. The water in it can buckle it, as a force on its tip would."""
    spec, rams, pipe = track.spec, Rams(track.spec), track[ids.RAM].piece
    root, tip = RAM_TAIL + spec["ram_plate_thickness"], RAM_TAIL + rams.reach
    water = LineLoad(root, tip, (0, 0, -WATER_DENSITY * 1e-9 * GRAVITY * disc(rams.bore)))
    thrust = PointLoad(tip, (-rams.pressure * disc(spec["ram_diameter"]), 0, 0))
    working = solve_beam(pipe, [root], [water, thrust], duty.SAFETY, case=WATER, gravity=_GRAVITY)
    drained = solve_beam(pipe, [root], [], duty.SAFETY, case=_DRAINED, gravity=_GRAVITY)
    (held,), leg = working.reactions, fillet_leg(spec["ram_wall"])
    return [
        *working.checks(),
        drained.deflection(duty.RAM_SAG),
        *guarded(ids.RAM_PLATE, "twist", _TWIST, _DRAINED, lambda: _ram_tilt(track)),
        *check_round_wall(pipe, rams.pressure, duty.SAFETY, WATER),
        *check_end_weld(pipe, (root, 0, 0), AFT, leg, held.force, held.moment, duty.SAFETY, WATER),
    ]


class Trestles:
    """One post and its backstay, with the post's face at x = 0. The plates span between the posts as simple beams."""

    def __init__(self, track: Track) -> None:
        self.track, self.spec, self.trestle, self.rams = track, track.spec, Trestle(track.spec), Rams(track.spec)
        trestle, frame, base = self.trestle, Frame(), track.spec["launcher_foot_thickness"]
        self.places = post_at(trestle, 0, 0), stay_at(trestle, 0, 0)
        post, stay = (frame.member(track[part].piece, at) for part, at in zip(_BARS, self.places, strict=True))
        self.joint = frame.join(post, stay, (-trestle.tube.depth, 0, track.bank.z))
        feet = [
            frame.support(member, (x, 0, base), rotations="xz")
            for member, x in ((post, -trestle.tube.depth / 2), (stay, trestle.feet[1]))
        ]
        frame.self_weight("own")
        frame.load("own", post, (0, 0, track.bank.z), times(Z, -self._carried))
        self.thrusts = {
            RELEASE: (-duty.SUDDEN * track.spring_force / 2, track.bank.z),
            DRY: (_caught(track) / 2, track.bank.z),
            WATER: (-self.rams.pressure * self.rams.area / 2, sum(self.rams.levels) / 2),
        }
        for case, (thrust, z) in self.thrusts.items():
            frame.load(case, post, (0, 0, z), (thrust, duty.SIDE_SHARE * thrust, 0))
            frame.combination(case, {case: 1, "own": 1}, duty.SAFETY)
        self.result, self.cases = frame.solve(), dict.fromkeys(self.thrusts, duty.SAFETY)
        self.on_feet = [[each.reversed() for each in actions_of(self.result, foot, self.cases)] for foot in feet]

    @property
    def _carried(self) -> float:
        track = self.track
        hung = sum(map(track.weight, (ids.ABUTMENT, ids.RAM_PLATE, ids.COCKING_JACK))) + GRAVITY * track.moving_mass
        hung += 4 * (track.weight(ids.SPRING) + track.weight(ids.BUSH)) + 2 * track.weight(ids.DAMPER)
        return (hung + self.spec["ram_count"] * track.weight(ids.RAM)) / 2

    def checks(self) -> list[Check]:
        return [*self.result.checks(), *self._plates(), *self._welds(), *self._feet()]

    def _plates(self) -> list[Check]:
        track, trestle, tube, (low, high) = self.track, self.trestle, self.trestle.tube, self.rams.levels
        inner = min(abs(y) for y, _ in self.rams.axes)
        checks = []
        for part, case, lever, height in (
            (ids.ABUTMENT, RELEASE, duty.PLATE_PEAK * (trestle.y - track.bank.pitch / 2), 2 * track.bank.pitch),
            (ids.ABUTMENT, DRY, duty.PLATE_PEAK * trestle.y, 2 * track.bank.pitch),
            (ids.RAM_PLATE, WATER, duty.SPOT_PEAK * (trestle.y - inner), high - low),
        ):
            (thrust, z), plate = self.thrusts[case], track[part].piece
            checks += check_strip(plate, duty.SAFETY, case, shear=thrust, flatwise=thrust * lever)
            edges = (trestle.y + side * tube.width / 2 for side in SIDES)
            lines = [((y, 1 - height / 2, 0.0), (y, height / 2 - 1, 0.0)) for y in edges]
            force = (duty.SIDE_SHARE * thrust, -self._carried, thrust)
            checks += check_welds(plate, lines, trestle.weld, force, ORIGIN, duty.SAFETY, case)
            point = (z - self.spec["launcher_foot_thickness"], 0, 0)
            checks += check_web(track[ids.POST].piece, point, (Y, Z), height, thrust, duty.SAFETY, case)
        return checks

    def _welds(self) -> list[Check]:
        post, stay, tube = self.track[ids.POST], self.track[ids.BACKSTAY], self.trestle.tube
        post_place, stay_place = self.places
        leg, start, lean = self.trestle.weld, tube.depth / 2, math.sqrt(0.5)
        at_top = actions_of(self.result, self.joint, self.cases)
        ends = (
            (post, post_place, ORIGIN, AFT, self.on_feet[0]),
            (stay, stay_place, (start, 0, 0), (-lean, 0, -lean), self.on_feet[1]),
            (stay, stay_place, (start + self.trestle.rise / lean, 0, 0), (lean, 0, -lean), at_top),
        )
        checks = [
            check
            for part, at, end, outward, actions in ends
            for check in end_weld_checks(part, end, outward, leg, [each.moved(at.inverse) for each in actions])
        ]
        for each in (action.moved(post_place.inverse) for action in at_top):
            load = (each.force, each.moment, each.safety, each.case)
            checks += check_chord_face(post.piece, each.at, times(Z, -1), tube.width, *load, tube.depth / lean)
        return checks

    def _concrete(self) -> list[Check]:
        """All four feet stand in one block."""
        rod, rating, checks = self.track[ids.ANCHOR].piece, self.spec["launcher_anchor_rating"], []
        for actions in zip(*self.on_feet, strict=True):
            forces = self.trestle.on_anchors([(each.force, each.moment, each.at) for each in actions])
            checks += check_anchors(
                rod, forces, actions[0].case, rated_kn=rating, edge_ratio=LAUNCHER_ANCHORS.edge_ratio
            )
        return checks

    def _feet(self) -> list[Check]:
        track, trestle, foot = self.track, self.trestle, self.track[ids.FOOT]
        anchors = BoltGroup(track[ids.ANCHOR], track[ids.ANCHOR_NUT], trestle.anchors, Z)
        actions = [
            each.moved(place((-x, 0, 0))) for x, found in zip(trestle.feet, self.on_feet, strict=True) for each in found
        ]
        checks = anchors.checks(actions, [(foot, place(ORIGIN))]) + self._concrete()
        for action, bolts in anchors.worst(actions):
            factored = (action.safety, action.case)
            row = max(sum(bolt.tension for bolt in bolts if side * bolt.point[1] > 0) for side in SIDES)
            checks += check_strip(foot.piece, *factored, shear=row, flatwise=row * trestle.anchor_lever, along=Y)
        checks += anchors.plate_checks(actions, foot, (trestle.tube.depth, trestle.tube.width))
        pressed = min(actions, key=lambda each: each.force[2])
        width = trestle.foot_size[1]
        overhang, bearing = (width - trestle.tube.width) / 2, -pressed.force[2] / width
        bending = bearing * overhang**2 / 2
        return checks + check_strip(foot.piece, duty.SAFETY, pressed.case, flatwise=bending, along=Y)

    def support_loads(self) -> list[SupportLoad]:
        def greatest(name: str, actions: list[Action]) -> SupportLoad:
            up, shear = [each.force[2] for each in actions], max(math.hypot(*each.force[:2]) for each in actions)
            return SupportLoad(name, 2, max(-min(up), 0) + self.track.weight(ids.FOOT), max(*up, 0), shear)

        return [greatest("Launcher post", self.on_feet[0]), greatest("Launcher backstay", self.on_feet[1])]
