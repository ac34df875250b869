"""Follows each load from the fingers to the floor. Sizing and checks both start from these forces.

Above the slewing shaft every load case is followed on its own, in the turntable's coordinates. Below it the claws may
point any way, so the greatest force, moment and torque of each class of cases are taken to act together.
"""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from cadmodels.catalogue.hardware import GRAVITY
from cadmodels.machines.box_handler import duty, ids
from cadmodels.machines.box_handler.spec import Spec
from cadmodels.parts.claw import FINGER_WIDTH
from cadmodels.parts.geometry import ORIGIN, Point
from cadmodels.structure.actions import Action
from cadmodels.structure.decided import SIDES

Lump = tuple[float, Point]
"""A mass and its centre."""
_STEEL = 7.85e-6  # kg/mm³


def resultant(actions: Iterable[Action], at: Point) -> Action:
    """One or more actions of one case, taken about `at`."""
    fx = fy = fz = mx = my = mz = 0.0
    for each in actions:
        (x, y, z), (a, b, c), (p, q, r) = each.at, each.force, each.moment
        x, y, z = x - at[0], y - at[1], z - at[2]
        fx, fy, fz = fx + a, fy + b, fz + c
        mx, my, mz = mx + p + y * c - z * b, my + q + z * a - x * c, mz + r + x * b - y * a
    return Action(each.case, each.safety, at, (fx, fy, fz), (mx, my, mz))


def beyond(actions: Iterable[Action], at: Point, way: Point) -> Action:
    """The resultant of those that act past a cut."""
    actions = list(actions)
    past = [each for each in actions if sum((a - b) * w for a, b, w in zip(each.at, at, way, strict=True)) > 1e-6]
    return resultant([Action(actions[0].case, actions[0].safety, at, (0, 0, 0)), *past], at)


def level(vector: Sequence[float]) -> float:
    """The size of its horizontal part."""
    return math.hypot(vector[0], vector[1])


@dataclass(frozen=True)
class State:
    """`box` and `own` are the factors on the weights of box and loader, and `sway` is their inertia in g.

    The claw on `side` takes the greater share of the box, all its sideways force, and `push` on its finger.
    """

    case: str
    angle: float
    box: float
    side: int = 1
    own: float = 1.0
    sway: tuple[float, float] = (0.0, 0.0)
    push: tuple[float, float] = (0.0, 0.0)

    @property
    def safety(self) -> float:
        return duty.SERVICE_FACTOR if self.case == duty.HANDLING else duty.ACCIDENT_FACTOR

    def action(self, at: Point, force: Point, moment: Point = ORIGIN) -> Action:
        return Action(self.case, self.safety, at, force, moment)

    def weights(self, lumps: Iterable[Lump]) -> list[Action]:
        x, y = self.sway
        return [self.action(at, (x * w, y * w, -self.own * w)) for mass, at in lumps for w in (mass * GRAVITY,)]


@dataclass(frozen=True)
class ClawLoads:
    """All that acts on one claw. `heading` is the direction of its tube."""

    heading: Point
    finger: Action
    weights: list[Action]
    slide: Action
    pivot: Action

    @property
    def side(self) -> int:
        return 1 if self.heading[1] > 0 else -1

    @property
    def all(self) -> list[Action]:
        return [self.finger, *self.weights, self.slide, self.pivot]


@dataclass(frozen=True)
class Turntable:
    """One state. `feet` are what the plate puts on the rails, and `on_spine` is all but the slewing shaft."""

    state: State
    claws: dict[int, ClawLoads]
    on_plate: list[Action]
    cylinder: Action
    feet: list[Action]
    brackets: list[Action]
    post: Action
    on_spine: list[Action]
    total: Action


@dataclass(frozen=True)
class Overturn:
    """Sizes of the weight, the level force, the tipping moment and the torque about Z."""

    case: str
    safety: float
    weight: float
    force: float
    moment: float
    torque: float

    def below(self, drop: float, mass: float = 0.0) -> "Overturn":
        """`drop` lower, with `mass` added half way down."""
        own, sway = (duty.OWN_IMPACT, duty.SWAY) if self.case == duty.HANDLING else (1.0, duty.SURGE)
        weight = mass * GRAVITY
        moment = self.moment + (self.force + sway * weight / 2) * drop
        return replace(self, weight=self.weight + own * weight, force=self.force + sway * weight, moment=moment)

    def aside(self, offset: float) -> "Overturn":
        return replace(self, moment=self.moment + self.weight * offset, torque=self.torque + self.force * offset)

    def action(self, at: Point, angle: float = 0.0) -> Action:
        """Tipping towards `angle`, in degrees from +X."""
        cos, sin = math.cos(math.radians(angle)), math.sin(math.radians(angle))
        force, moment = (self.force * cos, self.force * sin, -self.weight), (-self.moment * sin, self.moment * cos)
        return Action(self.case, self.safety, at, force, (*moment, self.torque))


@dataclass(frozen=True)
class Statics:
    """`masses` are those measured on a model, by id. What is missing from them weighs nothing, but for the claws."""

    spec: Spec
    masses: Mapping[str, float]

    def mass(self, *item_ids: str) -> float:
        return sum(self.masses.get(each, 0.0) for each in item_ids)

    def on_claw(self, side: int, angle: float, along: float, across: float = 0.0, z: float | None = None) -> Point:
        """A point `along` the tube from the pivot, and `across` it towards the finger."""
        sin, cos = math.sin(math.radians(angle)), math.cos(math.radians(angle))
        x, y = along * sin + across * cos, along * cos - across * sin
        return (self.spec.post_x + x, side * y, self.spec.claw_z(side) if z is None else z)

    def _on_finger(self, side: int, angle: float, run: float, z: float) -> Point:
        bend = math.radians(self.spec.bend)
        return self.on_claw(side, angle, self.spec.to_knee + run * math.cos(bend), run * math.sin(bend), z)

    def _claw_lumps(self, side: int, angle: float) -> list[Lump]:
        spec, length = self.spec, self.spec.needs.claw_length
        arm, tube, per_mm = (
            spec.linkage.arm,
            spec.tube("claw_tube"),
            _STEEL * spec["end_piece_thickness"] * FINGER_WIDTH,
        )
        shank, finger = spec.to_knee - (length - arm) + 2 * tube.depth, spec.finger + spec.box.tab_width / 2 + 50
        tube_mass = self.mass(ids.CLAW_TUBE) or _STEEL * tube.area * length
        end_mass = self.mass(ids.END_PIECE, ids.STOP, ids.STOP) or per_mm * (shank + finger)
        return [
            (tube_mass * arm / length, self.on_claw(side, angle, -arm / 2)),
            (tube_mass * (1 - arm / length), self.on_claw(side, angle, (length - arm) / 2)),
            (end_mass * shank / (shank + finger), self.on_claw(side, angle, spec.to_knee - shank / 2, z=spec.finger_z)),
            (end_mass * finger / (shank + finger), self._on_finger(side, angle, finger / 2, spec.finger_z)),
        ]

    def _finger(self, state: State, side: int) -> Action:
        """The box's centre of mass hangs below the fingers, so its inertia also tips it."""
        spec, weight = self.spec, self.spec.box.gross * GRAVITY * bool(state.box)
        own, hang = side == state.side, spec.box.tab_under - spec.box.centre_height
        (x, y), (push_x, push_y) = (weight * each for each in state.sway), state.push if own else (0.0, 0.0)
        down = state.box * weight * (duty.UNEVEN if own else 1 - duty.UNEVEN) - side * y * hang / (2 * spec.pad_y)
        at = self._on_finger(side, state.angle, spec.finger, spec.finger_z + spec["end_piece_thickness"] / 2)
        return state.action(at, (x / 2 + push_x, y * own + push_y, -down), (0.0, -x * hang / 2, 0.0))

    def _claw(self, state: State, side: int) -> ClawLoads:
        """The slide holds the claw from turning and from tipping; the post takes the rest, its twist included."""
        spec, angle = self.spec, state.angle
        finger, weights = self._finger(state, side), state.weights(self._claw_lumps(side, angle))
        pivot = self.on_claw(side, angle, 0)
        at = self.on_claw(side, angle, -spec.linkage.arm, z=(spec.plate_z + spec.plate_top) / 2)
        x, y = math.sin(math.radians(angle)), side * math.cos(math.radians(angle))
        mx, my, mz = resultant([finger, *weights], pivot).moment
        push = -mz / (spec.linkage.arm * y)
        hold = -(my * x - mx * y + push * (at[2] - pivot[2]) * x) / spec.linkage.arm
        slide = state.action(at, (push, 0.0, hold))
        return ClawLoads((x, y, 0.0), finger, weights, slide, resultant([finger, *weights, slide], pivot).reversed())

    def _plate_lumps(self, x: float) -> list[Lump]:
        """Half its mass is in the strip, and half round its feet."""
        spec, mass = self.spec, self.mass(ids.TRANSMISSION) / 4
        slide = self.mass(ids.SLIDE, ids.LONG_PIN, ids.LONG_SPACER, ids.SLIDE_BOSS, ids.SLIDE_BUSH)
        return [
            *((mass + slide, (x, side * spec.plate_length / 4, spec.plate_z)) for side in SIDES),
            (2 * mass, (x - sum(spec.feet) / 2, 0.0, spec.plate_z)),
        ]

    @cached_property
    def _spine_lumps(self) -> list[Lump]:
        spec, (rear, front) = self.spec, self.spec.spine
        spine, bracket = self.mass(ids.SPINE) / (front - rear), self.mass(ids.BRACKET, ids.GRIP_RAIL)
        lumps: list[Lump] = [
            (-spine * rear, (rear / 2, 0.0, 0.0)),
            (spine * front, (front / 2, 0.0, 0.0)),
            *((bracket, (spec.post_x + x, 0.0, 0.0)) for x in spec.brackets),
            (self.mass(ids.POST, *2 * (ids.PIVOT_BOSS, ids.PIVOT_BUSH)), (spec.post_x, 0.0, spec.shoulder_z)),
        ]
        on_axis = self.mass(ids.TURNTABLE, *2 * (ids.PIVOT_BOSS, ids.PIVOT_BUSH)) - sum(mass for mass, _ in lumps)
        cylinder = (self.mass(ids.CYLINDER), (spec.post_x + spec.anchor_x, 0.0, spec.plate_top))
        return [*lumps, (max(on_axis, 0.0), ORIGIN), cylinder]

    def solve(self, state: State) -> Turntable:
        spec, claws = self.spec, {side: self._claw(state, side) for side in SIDES}
        x = spec.post_x - spec.linkage.setback(state.angle)
        on_plate = [*(claw.slide.reversed() for claw in claws.values()), *state.weights(self._plate_lumps(x))]
        eye = (x - spec.eye, 0.0, spec.plate_top + spec.actuator.eye_width / 2)
        cylinder = state.action(eye, (-sum(each.force[0] for each in on_plate), 0.0, 0.0))
        middle, half, y = x - sum(spec.feet) / 2, (spec.feet[1] - spec.feet[0]) / 2, spec.rail_y
        whole = resultant([*on_plate, cylinder], (middle, 0.0, spec.rail_z))
        (_, fy, fz), (mx, my, mz) = whole.force, whole.moment
        feet = [
            state.action(
                (middle + way * half, side * y, spec.rail_z),
                (0.0, (fy + way * mz / half) / 4, (fz + side * mx / y - way * my / half) / 4),
            )
            for side in SIDES
            for way in SIDES
        ]
        rear, front = (spec.post_x + each for each in spec.brackets)

        def borne(at: float, other: float, pair: list[Action]) -> Action:
            """What a rail under a pair of feet puts on the bracket at `at`."""
            across, up = (sum(f.force[k] * (f.at[0] - other) / (at - other) for f in pair) for k in (1, 2))
            return state.action((at, *pair[0].at[1:]), (0.0, across, up))

        brackets = [borne(*ends, pair) for ends in ((rear, front), (front, rear)) for pair in (feet[:2], feet[2:])]
        post = resultant([claw.pivot.reversed() for claw in claws.values()], (spec.post_x, 0.0, 0.0))
        anchor = replace(cylinder.reversed(), at=(spec.post_x + spec.anchor_x, 0.0, eye[2]))
        on_spine = [post, anchor, *brackets, *state.weights(self._spine_lumps)]
        return Turntable(state, claws, on_plate, cylinder, feet, brackets, post, on_spine, resultant(on_spine, ORIGIN))

    def _states(self) -> Iterator[State]:
        spec, surge, slant = self.spec, duty.SURGE, duty.SURGE / math.sqrt(2)
        closed, stall = spec["closed_angle"], spec.actuator.stall(spec.needs.air_pressure)
        ram, swing = duty.STALL * spec.travel_rating, duty.STALL * spec.slew_rating / spec.radius
        for side in SIDES:
            for x in SIDES:
                sway = (x * duty.SWAY, side * duty.SWAY)
                yield State(duty.HANDLING, closed, duty.BOX_IMPACT, side, duty.OWN_IMPACT, sway)
            for way in SIDES:
                for sway in ((way * surge, 0.0), (0.0, way * surge), (way * slant, side * slant)):
                    yield State(duty.EMERGENCY, closed, 1, side, sway=sway)
                for push in ((way * ram, 0.0), (0.0, way * swing)):
                    yield State(duty.COLLISION, closed, 1, side, push=push)
                for angle, box in ((closed, 1), (spec.open_angle, 0)):
                    lever = self._on_finger(side, angle, spec.finger, 0)[0] - spec.post_x
                    push = (0.0, way * stall * spec.linkage.spread(angle) / lever)
                    yield State(duty.GRIP_STALL, angle, box, side, push=push)
                yield State(duty.COLLISION, spec.open_angle, 0, side, push=(way * ram, 0.0))
        for angle in (closed, spec.open_angle):
            yield State(duty.HANDLING, angle, 0)

    @cached_property
    def turntable(self) -> list[Turntable]:
        return [self.solve(state) for state in self._states()]

    @cached_property
    def at_rest(self) -> Turntable:
        return self.solve(State(duty.HANDLING, self.spec["closed_angle"], 1))

    @cached_property
    def claws(self) -> list[ClawLoads]:
        return [claw for each in self.turntable for claw in each.claws.values()]

    def on_post(self, claw: ClawLoads) -> Action:
        """Where a bush has no play, the post also takes a share of the claw's bending, by their stiffnesses."""
        spec, (x, y, _) = self.spec, claw.heading
        at = (spec.post_x, 0.0, spec.claw_z(claw.side))
        post = math.pi * spec["pivot_post"] ** 4 / 64 / (at[2] - spec.shoulder_z)
        share = post / (post + 3 * spec.tube("claw_tube").inertia / spec.linkage.arm)
        bending, pushed = -share * claw.slide.force[2] * spec.linkage.arm, claw.pivot.reversed()
        return replace(pushed, at=at, moment=(pushed.moment[0] - bending * y, pushed.moment[1] + bending * x, 0.0))

    def post_load(self, solved: Turntable) -> Action:
        """From both claws, about the spine's axis."""
        return resultant(map(self.on_post, solved.claws.values()), (self.spec.post_x, 0.0, 0.0))

    def grip_force(self, angle: float, box: float, friction: float, rubbing: float = 0.0) -> float:
        """What the cylinder must give to keep the claws moving. `rubbing` is the friction between fingers and tabs."""
        spec, solved = self.spec, self.solve(State(duty.HANDLING, angle, box))
        force = friction * sum(math.hypot(*foot.force) for foot in solved.feet)
        post, washer = spec["pivot_post"] / 2, (spec["pivot_post"] + spec.post_foot) / 4
        for claw in solved.claws.values():
            # The lower claw rubs on the washers on both its sides.
            thrust, couple = 2 * abs(claw.pivot.force[2]), 3 * level(claw.pivot.moment) / spec.boss_length
            drag = rubbing * abs(claw.finger.force[2]) * math.hypot(spec.pad_x, spec.pad_y)
            torque = friction * (thrust * washer + couple * post) + drag
            force += spec.linkage.slide_force(angle, torque, claw.slide.force[2], friction)
        return force / max(1 - friction * spec.cocking, 1e-3)

    @cached_property
    def grip_demand(self) -> float:
        """To move the empty claws, at the worst angle. Their inertia is taken as at the track."""
        spec = self.spec
        lumps = [lump for side in SIDES for lump in self._claw_lumps(side, spec["closed_angle"])]
        turning = sum(mass * ((x - spec.post_x) ** 2 + y**2) for mass, (x, y, _) in lumps)
        mass = self.mass(ids.TRANSMISSION) + turning / spec.linkage.spread(spec["closed_angle"]) ** 2
        steady = max(
            self.grip_force(angle, 0, spec.needs.friction) for angle in (spec["closed_angle"], spec.open_angle)
        )
        return steady + duty.drive_force(mass, 0, duty.ACCELERATION)

    @cached_property
    def grip_hold(self) -> float:
        """What the cylinder must give to keep the claws shut in an emergency stop, beyond their least friction."""
        spare = math.sqrt(duty.TIMBER_FRICTION**2 - duty.SURGE**2)  # of the tabs' friction, while it holds the box
        opening = max(-each.cylinder.force[0] for each in self.turntable if each.state.case == duty.EMERGENCY)
        return max(opening - self.grip_force(self.spec["closed_angle"], 1, duty.LEAST_FRICTION, spare), 0.0)

    @cached_property
    def inertia(self) -> float:
        """Of all that slews, laden, in kg·mm²."""
        spec, box, closed = self.spec, self.spec.box, self.spec["closed_angle"]
        plate = self._plate_lumps(spec.post_x - spec.linkage.setback(closed))
        lumps = [*(lump for side in SIDES for lump in self._claw_lumps(side, closed)), *plate, *self._spine_lumps]
        own = 4 / 3 * sum(mass * level(at) ** 2 for mass, at in lumps)  # as rods from the axis
        return own + box.gross * (spec.radius**2 + (box.width**2 + box.length**2) / 12)

    @cached_property
    def slew_demand(self) -> float:
        """The wheel's torque in service: inertia, a floor out of level, and the bearings."""
        spec, rest, (upper, lower) = self.spec, self.at_rest.total, self.spec.bearing_levels
        rubbing = duty.BEARING_FRICTION * (2 * level(rest.moment) / (upper - lower) - rest.force[2])
        inertia = self.inertia * duty.ACCELERATION / 1000 / spec.radius
        return inertia + duty.OUT_OF_LEVEL * level(rest.moment) + rubbing * spec["slew_shaft"] / 2

    @property
    def carriage_mass(self) -> float:
        return self.mass(ids.CARRIAGE, ids.WORM, ids.PINION, ids.PINION_SHAFT)

    @cached_property
    def travel_demand(self) -> float:
        """The force at the rack in service. Rollers that hold the carriage down add to those that hold it up."""
        rest = self.at_rest.total
        weight = self.carriage_mass * GRAVITY - rest.force[2]
        rolled = max(weight, 2 * level(rest.moment) / self.spec["carriage_gauge"])
        return duty.ROLLING_FRICTION * rolled + duty.SWAY * weight

    @cached_property
    def slew(self) -> list[Overturn]:
        """On the slewing shaft, at the spine: in service, then in an accident."""
        totals = [each.total for each in self.turntable]
        stop = self.inertia * duty.SURGE * GRAVITY / self.spec.radius
        return [
            Overturn(
                case,
                safety,
                max(-each.force[2] for each in own),
                max(level(each.force) for each in own),
                max(level(each.moment) for each in own),
                max(torque, *(abs(each.moment[2]) for each in own)),
            )
            for case, safety, torque in (
                (duty.HANDLING, duty.SERVICE_FACTOR, self.slew_demand),
                (duty.ACCIDENT, duty.ACCIDENT_FACTOR, stop),
            )
            for own in [[each for each in totals if each.safety == safety]]
        ]

    def bearing_force(self, load: Overturn) -> float:
        """Across the upper slewing bearing, which is the more loaded."""
        upper, lower = self.spec.bearing_levels
        return (load.below(-lower).moment + self.mesh_force(load) * (self.spec.wheel_z - lower)) / (upper - lower)

    def collar_force(self, load: Overturn) -> float:
        """The tapered bearings push their cones apart. The lower one is taken to be loaded as the upper."""
        return duty.induced_thrust(self.bearing_force(load))

    def mesh_force(self, load: Overturn) -> float:
        """Of the worm across the slewing shaft."""
        tangential, _, apart = self.spec.mesh.forces(load.torque)
        return math.hypot(tangential, apart)

    @cached_property
    def deck(self) -> list[Overturn]:
        return [each.below(self.spec.turntable_z, self.carriage_mass) for each in self.slew]

    @cached_property
    def rails(self) -> list[Overturn]:
        """At their top, under the middle of the carriage."""
        return [each.below(self.spec["deck_thickness"] + self.spec.headroom) for each in self.deck]

    def rack_force(self, load: Overturn) -> float:
        return (
            self.travel_demand if load.case == duty.HANDLING else max(load.force, duty.STALL * self.spec.travel_rating)
        )

    def roller_forces(self, load: Overturn) -> tuple[float, float, float]:
        """Down on an upper roller, up on a lower one, and across a flange. One axle may take all the roll."""
        gauge, rack = self.spec["carriage_gauge"], self.rack_force(load)
        tipping = load.moment * math.hypot(1, 0.5) / gauge
        yaw = load.torque + rack * self.spec.pinion_at[1]
        across = (load.force + rack * math.tan(math.radians(20))) / 2 + yaw / gauge
        return load.weight / 4 + tipping, max(tipping - load.weight / 4, 0.0), across

    def _on_piston(self, load: Overturn) -> Overturn:
        spec = self.spec
        return load.aside(spec.needs.travel / 2).below(spec.tube("beam_tube").depth / 2, self.mass(ids.SUPPORT))

    @cached_property
    def piston(self) -> list[Overturn]:
        """At the beam's axis, with the carriage at the end of its travel."""
        return [self._on_piston(each) for each in self.rails]

    def guide_force(self, load: Overturn) -> float:
        """Across the upper guide, fully raised; the lower one takes less."""
        spec = self.spec
        drop = spec.neck + spec["lift_stroke"] + spec.guide / 2 + spec["guide_spacing"]
        return self.with_stay(load).below(drop).moment / spec["guide_spacing"]

    def with_stay(self, load: Overturn) -> Overturn:
        """The stay takes the torque, and pushes the piston sideways in doing so."""
        return replace(load, force=load.force + self.stay_force(load), torque=0.0)

    def stay_force(self, load: Overturn) -> float:
        return load.torque / -self.spec.stay_x

    def on_stay(self, load: Overturn) -> Action:
        """Fully raised, about the beam's axis."""
        force, drop = self.stay_force(load), self.spec.stay_drop + self.spec["lift_stroke"]
        return Action(load.case, load.safety, ORIGIN, (0, force, 0), (force * drop, 0, 0))

    def lifting(self, box: float) -> tuple[float, float]:
        """The weight on the piston at rest, and the sum of the forces on its guides with all in line and fully out."""
        spec, total = self.spec, self.solve(State(duty.HANDLING, self.spec["closed_angle"], box)).total
        moving = self.carriage_mass * GRAVITY - total.force[2]
        moment = level(total.moment) + moving * spec.needs.travel / 2
        return moving + self.mass(ids.SUPPORT) * GRAVITY, 2 * moment / spec["guide_spacing"]

    @cached_property
    def lift_pressure(self) -> float:
        weight, guided = self.lifting(1)
        return duty.lift_pressure(weight + self.spec.needs.friction * guided, self.spec.bore)

    @cached_property
    def base(self) -> list[Overturn]:
        """On top of the base, fully raised."""
        spec = self.spec
        drop = spec.neck + spec["lift_stroke"] + spec.chamber_length
        return [each.below(drop, self.mass(ids.CHAMBER)) for each in self.piston]

    def deck_moment(self, load: Overturn) -> float:
        """On each mm of the deck: round the column, or across the corner that a leg holds."""
        spec, (down, _, across) = (
            self.spec,
            self.roller_forces(load.below(self.spec["deck_thickness"] + self.spec.headroom)),
        )
        corner = down / 2 + (down * spec.leg_offset + across * spec.roller_levels[1]) / (2 * spec.flat("leg_bar").depth)
        middle = duty.plate_moment(spec.column / 2, spec["carriage_gauge"] / math.sqrt(2), load.weight, load.moment)
        return max(duty.FOUR_POINTS * middle, corner)

    def base_moment(self, load: Overturn) -> float:
        """On each mm of the base: round the chamber, or across the corner that an anchor holds."""
        rim = self.spec.anchor_square / math.sqrt(2)
        middle = duty.plate_moment(self.spec.chamber / 2, rim, load.weight, load.moment)
        return max(duty.FOUR_POINTS * middle, (load.weight / 4 + load.moment / (2 * rim)) / 2)

    def on_worm_bearings(self, load: Overturn) -> list[list[Action]]:
        """For each way that the wheel may push, about the slewing axis on top of the shelf.

        One bearing takes all the thrust, and the gearmotor hangs beyond the other.
        """
        spec = self.spec
        x, z, (thrust, across, apart) = (
            -spec.mesh.centre_distance,
            spec.worm_block.height,
            spec.mesh.forces(load.torque),
        )
        apart, hung = (
            apart / 2 + thrust * spec.mesh.worm_diameter / (4 * spec.worm_span),
            2 * GRAVITY * spec.slew_motor.mass,
        )
        return [
            [
                Action(load.case, load.safety, (x, spec.worm_span, z), (-apart, way * thrust, way * across / 2)),
                Action(load.case, load.safety, (x, -spec.worm_span, z), (-apart, 0.0, way * across / 2 - hung)),
            ]
            for way in SIDES
        ]

    def shelf_moment(self, load: Overturn) -> float:
        """On each mm of a strip as wide as a worm bearing is long, from that bearing to the column."""
        spec = self.spec
        lever = math.hypot(spec.mesh.centre_distance, spec.worm_span) - spec.column / 2
        moments = (
            level(each.force) * each.at[2] + abs(each.force[2]) * lever
            for pair in self.on_worm_bearings(load)
            for each in pair
        )
        return max(moments) / spec.worm_block.length

    def sags(self, inertia: Mapping[str, float]) -> dict[str, float]:
        """How far each part lets the box down under its weight, by virtual work. `inertia` is by part id, in mm⁴."""
        spec, bend = self.spec, math.radians(self.spec.bend)
        arm, along = spec.linkage.arm, spec.to_knee + spec.finger * math.cos(bend)
        jaw, across = spec.needs.claw_length - arm, spec.finger * math.sin(bend)
        reach, (upper, lower) = spec.radius + spec.needs.travel / 2, spec.bearing_levels
        hold, free = along / arm, spec.linkage.spread(spec["closed_angle"]) - spec.rail_y
        behind = max(spec.linkage.setback(spec["closed_angle"]) - spec.post_x, 0)
        on_rail = max(0.5, spec.radius / spec["carriage_gauge"]) + 0.5
        twist = across * math.cos(math.radians(spec["closed_angle"]))
        # The integral of the square of the moment that a unit weight of box gives, over every such part.
        squares = {
            ids.END_PIECE: math.hypot(along - jaw, across) ** 3 / 6,
            ids.CLAW_TUBE: (along**2 * arm + along**3 - (along - jaw) ** 3) / 6 + across**2 * jaw / 2,
            ids.POST: twist**2 * (spec.finger_z - spec.shoulder_z),
            ids.PLATE: hold**2 * free**3 / 6,
            ids.SPINE: (spec.radius**3 - spec.pad_x**3) / 3 + hold**2 * behind**3 / 3,
            ids.SLEW_SHAFT: spec.radius**2 * (-upper - spec.tube("turntable_tube").depth / 2 + (upper - lower) / 3),
            ids.COLUMN: spec.radius**2 * spec.column_length / 3,
            ids.DECK: spec.radius**2 * spec["carriage_gauge"] / 12,
            ids.RAIL: on_rail**2 * spec.span**3 / 96,
            ids.BEAM: (0.5 + reach / spec.span) ** 2 * spec.span**3 / 24,
            ids.PISTON: reach**2 * (spec.neck + spec["lift_stroke"] + spec["guide_spacing"] / 3),
            ids.CHAMBER: reach**2 * (spec.chamber_length - 2 * spec["guide_spacing"] / 3),
        }
        weight = spec.box.gross * GRAVITY
        return {part: duty.PLAY * weight * square / (200_000 * inertia[part]) for part, square in squares.items()}
