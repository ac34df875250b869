"""The checks of the machine as a whole: tipping, its legs and running gear, and the props."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product

from cadmodels.catalogue.hardware import GRAVITY
from cadmodels.components.plate_checks import DOWN, thickness
from cadmodels.machines.livestock_lift import duty as rules
from cadmodels.machines.livestock_lift import ids
from cadmodels.machines.livestock_lift.duty import Patch
from cadmodels.machines.livestock_lift.load_cases.lift import PROPPED, Lift
from cadmodels.machines.livestock_lift.load_cases.rig import EMPTY, Rig, stays_down
from cadmodels.machines.livestock_lift.trailer import STOP_LENGTH
from cadmodels.parts.geometry import ORIGIN, X, Y, Z, moved, times
from cadmodels.structure.actions import Action, BoltGroup, Seated
from cadmodels.structure.analysis import SupportLoad
from cadmodels.structure.cycling import cycled_stress
from cadmodels.structure.decided import SIDES
from cadmodels.structure.handed import Found, HandedJoints, Joined, Life
from checks.elements import fatigue
from checks.elements.ratings import check_rating
from checks.members import check_forces
from checks.sections import Axis
from checks.verdict import Check, Term

_CHASSIS_HARDWARE = (ids.CHASSIS_NUT, ids.CHASSIS_WASHER)


def _swinging(bolts: BoltGroup, actions: list[Action], life: Life) -> list[Check]:
    """Fatigue of one row of bolts, from slack to their greatest pull. The row tips about its heel."""
    pulls = (check for check in bolts.checks(actions, []) if check.mode == "bolt-tension")
    return list(cycled_stress(pulls, "bolt-fatigue", fatigue.BOLT, life))


class Chassis:
    """`rigs` are the poses on the outriggers, and last the one on the road."""

    def __init__(self, lift: Lift, rigs: Sequence[Rig]) -> None:
        self.lift, self.spec, self.trailer, self.towed = lift, lift.spec, lift.layout.trailer, rigs[-1]
        self.on_feet = [action for rig in rigs for link in rig.links[ids.LEG] for action in rig.actions(link)]
        self.feet = [stays_down(ids.LEG, rig, rig.actions(link)) for rig in rigs for link in rig.links[ids.LEG]]
        self.mass, centre = lift.model.root.mass, lift.centre(0)[0]
        self.nose = self.mass * (centre - self.trailer.axle_x) / (self.trailer.hitch_point[0] - self.trailer.axle_x)

    def findings(self, life: Life) -> Iterator[Found]:
        yield from (*self._tipping(), *self._ratings(), *self._road_bolts(life), self._stowage(), *self._props())

    def support_loads(self) -> tuple[SupportLoad, ...]:
        push, shear = (
            max(size(a.force) for a in self.on_feet) for size in (lambda f: f[2], lambda f: math.hypot(*f[:2]))
        )
        return (SupportLoad("Outrigger foot", 4, push, 0.0, shear),)

    def _seated(self, part_id: str, side: int = 1) -> Seated:
        seats = (leaf for leaf in self.lift.group(ids.TRAILER).leaves if leaf[0].id == part_id)
        return max(seats, key=lambda seat: side * moved(ORIGIN, seat[1])[1])

    def _tipping(self) -> list[Check]:
        """About each line of feet, with the deck at the top. Animals count with their factor only beyond the line."""
        lift, spec, herd = self.lift, self.spec, self.lift.herd
        floor = spec.scissor.height(1) + lift.layout.deck.floor_z - self.trailer.ground
        (x, y, _), (rear, front), checks = lift.centre(1), self.trailer.outriggers_x, []
        gate = herd.wind * spec.needs.deck_width / spec.needs.deck_length
        lines = {
            "side": (1, 1, spec["outrigger_spread"] / 2, herd.wind),
            "front": (0, 1, front, gate),
            "rear": (0, -1, rear, gate),
        }
        whole: dict[str, tuple[Patch | None, float]] = {EMPTY: (None, 0.0)}
        whole |= {placing: (patch, 1.0) for placing, patch in herd.patches.items()}
        cases = list(product(lines.items(), whole.items()))
        for name, (axis, _, line, _) in lines.items():
            if found := herd.beyond(axis, line - (spec.deck_x, 0)[axis]):
                cases.append(((name, lines[name]), ("some animals beyond the feet", found)))
        for (name, (axis, way, line, wind)), (placing, (patch, share)) in cases:
            inside = way * (line - (spec.deck_x + patch.x, patch.y)[axis]) if patch else 0.0
            animals = share * herd.weight * inside / (spec.needs.animal_factor if inside > 0 else 1)
            blown = (wind + herd.sway * share) * (floor + rules.WALL_HEIGHT / 2)
            tipping = blown + max(-animals, 0)
            righting = max(GRAVITY * self.mass * way * (line - (x, y)[axis]) + max(animals, 0), 1.0)
            terms = (
                Term("M_t", tipping / 1000, "N·m", "from wind, sway and animals beyond the feet"),
                Term("M_r", righting / 1000, "N·m", "from the weighed machine, and animals within the feet"),
                Term("n", rules.TIPPING_FACTOR, "-", "safety factor"),
            )
            demand, case = rules.TIPPING_FACTOR * tipping / 1000, f"Deck at the top, {placing}, over the {name}"
            source, validity = "Moments about a line of feet", "Level, firm ground, and all four feet bearing."
            checks.append(
                Check(
                    ids.OUTRIGGER,
                    "tipping",
                    demand,
                    righting / 1000,
                    "N·m",
                    "n M_t <= M_r",
                    terms,
                    source,
                    case,
                    validity,
                )
            )
        return checks

    def _ratings(self) -> list[Found]:
        spec, foot, case = self.spec, max(self.on_feet, key=lambda action: action.force[2]), "Towing"
        terms = (Term("m", self.mass, "kg", "weighed mass"), Term("m_h", self.nose, "kg", "mass on the hitch"))
        least, source = (
            rules.LEAST_NOSE_SHARE,
            "Moments about the axle; the share that keeps a trailer steady is assumed",
        )
        leg = check_rating(ids.LEG, "load", foot.force[2] / 1000, spec["leg_rating"], "kN", "load", case=foot.case)
        axle, wheel, hitch = (
            check_rating(name, "mass", self.mass, spec["axle_rating"], "kg", "mass", case=case)
            for name in (ids.AXLE, ids.WHEEL, ids.HITCH)
        )
        return [
            *self.feet,
            Joined("contact", (ids.LEG,), [leg, *self.feet], quantity=4),
            Joined("bearing", (ids.AXLE, ids.WHEEL), [axle, wheel], quantity=2),
            hitch,
            check_rating(ids.HITCH, "nose-load", self.nose, spec["nose_rating"], "kg", "vertical load", case=case),
            Check(
                ids.HITCH,
                "balance",
                least * self.mass,
                max(self.nose, 0.01),
                "kg",
                f"{least:g} m <= m_h",
                terms,
                source,
                case,
            ),
        ]

    def _road_bolts(self, life: Life) -> Iterator[Joined]:
        lift, trailer, rig, nut = self.lift, self.trailer, self.towed, self.lift[ids.CHASSIS_NUT]
        points = [site.at for site in trailer.hitch_bolts.sites]
        hitch = BoltGroup(lift[ids.HITCH_BOLT], nut, points, Z, 25.0)
        actions, plies = rig.actions(rig.links[ids.HITCH][0]), [self._seated(ids.DRAWBAR)]
        held = hitch.checks(actions, plies) + _swinging(hitch, actions, life)
        yield Joined("bolted", (ids.HITCH, ids.DRAWBAR, ids.HITCH_BOLT, *_CHASSIS_HARDWARE), held)
        for link, side in zip(rig.links[ids.AXLE], SIDES, strict=True):
            points = [site.at for site in trailer.axle_bolts.sites if site.at[1] * side > 0]
            bolts = BoltGroup(lift[ids.AXLE_BOLT], nut, points, DOWN, self.spec.track.width / 2 - self.spec.track.bend)
            # Its upward force bears on the flange under the web, so the bolts take the rest.
            actions = [replace(a, at=(a.at[0], points[0][1], a.at[2])) for a in rig.actions(link)]
            tyre, drag = (trailer.axle_x, points[0][1], trailer.ground), rules.BRAKING * GRAVITY * self.mass / 2
            actions.append(Action("Towing, braked by the wheels", rules.ROAD_FACTOR, tyre, times(X, -drag)))
            held = bolts.checks(actions, [self._seated(ids.BASE_TRACK, side)]) + _swinging(bolts, actions, life)
            yield Joined("bolted", (ids.AXLE, ids.BASE_TRACK, ids.AXLE_BOLT, *_CHASSIS_HARDWARE), held, quantity=2)

    def _stowage(self) -> Joined:
        """A prop on its guide, thrown up, forwards and sideways at once."""
        lift, tube = self.lift, self.spec.tube("prop_profile")
        points = [(*site.at[:2], self.spec.track.depth / 2) for site in self.trailer.prop_bolts.sites if site.at[1] > 0]
        bolts = BoltGroup(lift[ids.PROP_BOLT], lift[ids.PROP_NUT], points, Z, tube.width / 2 - tube.bend)
        centre = (self.trailer.prop_length / 2, points[0][1], points[0][2] + tube.depth / 2)
        force = times((rules.BRAKING, rules.CORNERING, rules.BUMP), GRAVITY * lift.group(ids.PROP).mass)
        held = bolts.checks([Action("Towing", rules.ROAD_FACTOR, centre, force)], [self._seated(ids.PROP_TUBE)])
        parts = (ids.PROP_TUBE, ids.BASE_TRACK, ids.PROP_BOLT, ids.PROP_NUT, ids.PROP_WASHER)
        return Joined("bolted", parts, held, quantity=2)

    @property
    def _propping(self) -> float:
        """One prop holds the empty deck alone, since the other may be slack."""
        spec = self.spec
        fraction = spec.scissor.fraction_at(spec.stop_x - self.trailer.prop_length - spec.roller_radius)
        return self.lift.forces(fraction, None).screw

    def hand_over(self, joints: HandedJoints) -> None:
        roller = (0, 0, self.spec.roller_radius - self.spec.tube("prop_profile").depth / 2)
        on_cap = Action(PROPPED, self.lift.safety, roller, times(X, -self._propping))
        joints.weld(ids.PROP, ids.PROP_TUBE, ids.PROP_CAP, [on_cap], remedies=("prop_profile",))

    def _props(self) -> list[Found]:
        lift, spec, tube = self.lift, self.spec, self.spec.tube("prop_profile")
        thrust, cap = self._propping, lift[ids.PROP_CAP]
        off_centre, half = times(Y, thrust * (spec.roller_radius - tube.depth / 2)), tube.width / 2 - tube.bend
        # The end plate spans the tube's width. The roller's line of contact bends a square of it.
        moment = thrust * (tube.width - tube.wall - min(spec["roller_width"], tube.width) / 2) / 4
        bending, axis = times(Y, moment * tube.depth / tube.width), Axis((0, 0, thickness(cap) / 2))
        load = times(X, -thrust), off_centre, lift.safety
        return [
            *check_forces(lift[ids.PROP_TUBE].piece, *load, case=PROPPED),
            *check_forces(cap.piece, ORIGIN, bending, lift.safety, case=PROPPED, axis=axis, between=(-half, half)),
            *self._end_stop(thrust, spec.track.bend + tube.width / 2),
        ]

    def _end_stop(self, thrust: float, from_web: float) -> list[Found]:
        lift, stop = self.lift, self.lift[ids.STOP]
        points = [site.at for site in self.trailer.stop_bolts.sites if site.at[1] > 0]
        bolts = BoltGroup(lift[ids.STOP_BOLT], lift[ids.CHASSIS_NUT], points, times(Y, -1), STOP_LENGTH / 2)
        pushed = Action(PROPPED, lift.safety, (self.spec.stop_x, self.spec.web_y - from_web, 0), times(X, thrust))
        moment, axis = times(Y, thrust * from_web), Axis((0, 0, thickness(stop) / 2))
        held = bolts.checks([pushed], [self._seated(ids.STOP), self._seated(ids.BASE_TRACK)])
        return [
            *check_forces(stop.piece, times(X, -thrust), moment, lift.safety, case=PROPPED, axis=axis),
            Joined("bolted", (ids.STOP, ids.BASE_TRACK, ids.STOP_BOLT, *_CHASSIS_HARDWARE), held, quantity=2),
        ]
