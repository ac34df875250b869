"""Follows the springs' force and the rams' through the launcher to the floor."""

import math
from collections.abc import Iterable

from cadmodels.catalogue.hardware import GRAVITY
from cadmodels.components.life_checks import Repeated
from cadmodels.machines.cargo_pod.joints import bolt_fatigue
from cadmodels.machines.cargo_pod.run import duty, forces, ids
from cadmodels.machines.cargo_pod.run.launcher import post_at, stay_at
from cadmodels.machines.cargo_pod.run.layout import RAM_TAIL, Rams, Trestle, disc
from cadmodels.machines.cargo_pod.run.load_cases.track import COCKED, DRY, RELEASE, WATER, Track
from cadmodels.machines.cargo_pod.run.motion import WATER as WATER_DENSITY
from cadmodels.machines.cargo_pod.run.size_keys import LAUNCHER_ANCHORS
from cadmodels.parts.geometry import ORIGIN, Y, Z, place, times
from cadmodels.structure.actions import Action, BoltGroup, actions_of, end_weld_checks
from cadmodels.structure.analysis import SupportLoad
from cadmodels.structure.decided import SIDES
from checks.elements import fatigue
from checks.elements.anchors import check_anchors
from checks.elements.bars import surveyed
from checks.elements.cranes import check_limit, check_strip, check_web
from checks.elements.outcome import guarded
from checks.elements.pins import check_bush
from checks.elements.ratings import check_rating
from checks.elements.round_walls import check_round_wall
from checks.elements.springs import check_compression_spring
from checks.elements.tube_joints import check_chord_face
from checks.members import Frame, LineLoad, PointLoad, check_forces, solve_beam
from checks.sections import torsion
from checks.verdict import Check

_CATALOGUE = "Polimold R 63-305: the last rated travel, 30 % of the free length, as Rocha (2018) prints it"
_DRAINED, _TWIST = "Rams drained", "St Venant torsion of the plate's least section, between the rams and the posts"
_BARS = (ids.POST, ids.BACKSTAY)
_TIRED = {
    "weld-throat": ("root-fatigue", fatigue.FILLET_ROOT),
    "weld-base-metal": ("toe-fatigue", fatigue.TUBE_FILLETED),
}
_GRAVITY = (0.0, 0.0, -1.0)


def _caught(track: Track) -> float:
    return duty.SUDDEN * forces.catching_force(track.spring_force)


def spring_checks(track: Track) -> list[Check]:
    spec, bank, force, spring = track.spec, track.bank, track.spring_force, track[ids.SPRING]
    watts, energy = forces.cocking_watts(force, bank.stroke / duty.COCKING_TIME), force * bank.stroke / 4e3
    jack = check_rating(ids.COCKING_JACK, "force", force / 1e3, spec["cocking_force"], "kN", "force", case=COCKED)
    damper = check_rating(ids.DAMPER, "energy", energy, spec["damper_energy"], "J", "energy", case=DRY)
    checks = [
        *track.joints.join("contact", (ids.COCKING_JACK, ids.ABUTMENT), [jack]),
        check_rating(ids.COCKING_JACK, "power", watts / 1e3, spec["cocking_power"], "kW", "power", case=COCKED),
        *track.joints.join("contact", (ids.DAMPER, ids.ABUTMENT, ids.YOKE), [damper]),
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
    plate = check_strip(track[ids.PUSHER_PLATE].piece, duty.SAFETY, RELEASE, shear=force / 2, flatwise=pushed)
    bush = check_bush(track[ids.BUSH].piece, carried + edge, duty.BUSH_PRESSURE, RELEASE)
    collar = check_rating(ids.COLLAR, "force", caught / 4e3, held, "kN", "force", duty.SAFETY, DRY)
    _rod_weld(track, moment)
    return [
        *track.joints.join("contact", (ids.SPRING, ids.PUSHER_PLATE, ids.ABUTMENT), plate),
        *check_strip(track[ids.YOKE].piece, duty.SAFETY, DRY, flatwise=pulled, between=inside),
        *check_forces(rod.piece, (caught / 4, 0, 0), (0, moment, 0), duty.SAFETY, case=DRY),
        *track.joints.join("bearing", (ids.BUSH, ids.GUIDE_ROD, ids.ABUTMENT), bush),
        *track.joints.join("fitted", (ids.COLLAR, ids.GUIDE_ROD, ids.YOKE), [collar]),
    ]


def _rod_weld(track: Track, moment: float) -> None:
    """The rod holds its spring when cocked, and stops the pusher in a release with no pod."""
    at = (-track.spec["pusher_thickness"], *track.bank.centres[0])
    actions = (
        Action(case, duty.SAFETY, at, (-pull / 4, 0, 0), (0, moment, 0))
        for case, pull in ((RELEASE, track.spring_force), (DRY, _caught(track)))
    )
    track.joints.weld(ids.PUSHER, ids.GUIDE_ROD, ids.PUSHER_PLATE, actions)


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
    (held,), at = working.reactions, (track.bank.abutment_back + spec["ram_plate_thickness"], *rams.axes[0])
    on_plate = Action(WATER, duty.SAFETY, at, held.force, held.moment).reversed()
    track.joints.weld(ids.FRAME, ids.RAM, ids.RAM_PLATE, [on_plate])
    return [
        *working.checks(),
        drained.deflection(duty.RAM_SAG),
        *guarded(ids.RAM_PLATE, "twist", _TWIST, _DRAINED, lambda: _ram_tilt(track)),
        *track.joints.join("fitted", (ids.RAM, ids.PUMP), check_round_wall(pipe, rams.pressure, duty.SAFETY, WATER)),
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
        self._foot_welds()
        self._stay_weld()
        anchored = (ids.FOOT, ids.ANCHOR, ids.ANCHOR_NUT, ids.ANCHOR_WASHER)
        return [*self.result.checks(), *self._plates(), *self.track.joints.join("anchored", anchored, self._feet())]

    def _in_frame(self, actions: Iterable[Action]) -> list[Action]:
        """In the coordinates of the weldment."""
        return [each.moved(place((self.track.bank.abutment_back, self.trestle.y, 0))) for each in actions]

    def _plates(self) -> list[Check]:
        track, trestle, (low, high) = self.track, self.trestle, self.rams.levels
        inner = min(abs(y) for y, _ in self.rams.axes)
        checks = []
        for part, case, lever, height in (
            (ids.ABUTMENT, RELEASE, duty.PLATE_PEAK * (trestle.y - track.bank.pitch / 2), 2 * track.bank.pitch),
            (ids.ABUTMENT, DRY, duty.PLATE_PEAK * trestle.y, 2 * track.bank.pitch),
            (ids.RAM_PLATE, WATER, duty.SPOT_PEAK * (trestle.y - inner), high - low),
        ):
            (thrust, z), plate = self.thrusts[case], track[part].piece
            checks += check_strip(plate, duty.SAFETY, case, shear=thrust, flatwise=thrust * lever)
            on_post = Action(case, duty.SAFETY, (0, 0, z), (thrust, duty.SIDE_SHARE * thrust, -self._carried))
            track.joints.weld(
                ids.FRAME, part, ids.POST, self._in_frame([on_post]), remedies=("launcher_post",), wall_checked=True
            )
            point = (z - self.spec["launcher_foot_thickness"], 0, 0)
            checks += check_web(track[ids.POST].piece, point, (Y, Z), height, thrust, duty.SAFETY, case)
        return checks

    def _foot_welds(self) -> None:
        for part, actions in zip(_BARS, self.on_feet, strict=True):
            self.track.joints.weld(ids.FRAME, part, ids.FOOT, self._in_frame(actions), remedies=("launcher_post",))

    def _stay_weld(self) -> None:
        """The stay's sides meet the post's rounded corners, which are filled, so the seam is the stay's whole end."""
        track, tube, (post_place, stay_place) = self.track, self.trestle.tube, self.places
        weld, lean = track.joints.drawn(ids.FRAME, ids.BACKSTAY, ids.POST), math.sqrt(0.5)
        actions = actions_of(self.result, self.joint, self.cases)
        end = (tube.depth / 2 + self.trestle.rise / lean, 0, 0)
        on_stay = [each.moved(stay_place.inverse) for each in actions]
        checks = end_weld_checks(track[ids.BACKSTAY], end, (lean, 0, -lean), weld.size, on_stay)
        life = track.joints.life
        for check in [each for each in checks if each.case in life.cases]:
            checks += Repeated(life.cycles, check.case).of_range([check], *_TIRED[check.mode])
        for each in (action.moved(post_place.inverse) for action in actions):
            load = (each.force, each.moment, each.safety, each.case)
            checks += check_chord_face(
                track[ids.POST].piece, each.at, times(Z, -1), tube.width, *load, tube.depth / lean
            )
        track.joints.weld_checked(ids.FRAME, ids.BACKSTAY, ids.POST, checks)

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
        for action in actions:
            pull = max(bolt.tension for bolt in anchors.shared(action))
            checks += bolt_fatigue(anchors.bolt, pull, action.case, track.joints.life)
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
