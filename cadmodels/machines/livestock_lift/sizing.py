"""The first pick of every size, by formula. The checks on the solids then step up whatever falls short."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property

from cadmodels.catalogue.hardware import GRAVITY, THREADS
from cadmodels.catalogue.materials import MATERIALS
from cadmodels.catalogue.profiles import LIPPED_CHANNELS, RECTANGULAR_TUBES, LippedChannel, Tube
from cadmodels.catalogue.screws import THRUST_BEARINGS, TRAPEZOIDAL, PowerThread
from cadmodels.components.screw_drive import first_thread_fits
from cadmodels.inputs.sizes import Chooser
from cadmodels.machines.livestock_lift import duty as rules
from cadmodels.machines.livestock_lift import ids
from cadmodels.machines.livestock_lift.duty import Herd
from cadmodels.machines.livestock_lift.ladder import CLEAT_FOOT
from cadmodels.machines.livestock_lift.requirements import LONGEST_SPAN, LOW_ANGLE, LivestockLiftRequirements
from cadmodels.machines.livestock_lift.size_keys import GEAR_RATIOS
from cadmodels.machines.livestock_lift.spec import (
    CLEAR,
    FRICTION,
    NUT_BRONZE,
    Spec,
    gap_between_lips,
    roller_radius,
    sheet_length,
    widest_roller,
)
from cadmodels.machines.livestock_lift.statics import shortest_arm
from cadmodels.machines.livestock_lift.trailer import PROP_HARDWARE, stop_bolt_offset
from checks.elements import fatigue
from checks.elements.bolts import PRYING
from checks.elements.formulas import hoisting
from checks.elements.formulas.cranes import fatigue_strength
from checks.elements.formulas.screws import bronze_pressure, sliding_speed
from checks.elements.tracks import SHAKEDOWN, line_pressure
from checks.elements.tube_joints import CHORD_STRESS, face_resistances

USUAL_SPAN, USUAL_TOP_ANGLE = 0.78, 45.0  # of the deck's length; degrees
BRIGHT_BAR = "SAE 1045 cold drawn"
MOST_THRUST = 245e3  # N; above it the arms start steeper, so that the stock screws and beams will do
ROUNDED = 0.92  # the share of a sharp-cornered tube's modulus that its solid has


@dataclass(frozen=True)
class _Sizing:
    needs: LivestockLiftRequirements
    choose: Chooser
    masses: Mapping[str, float]

    @property
    def spec(self) -> Spec:
        """With the sizes that are decided so far."""
        return Spec({name: size.value for name, size in self.choose.sizes.items()}, self.needs)

    @cached_property
    def herd(self) -> Herd:
        return Herd(self.needs)

    @cached_property
    def deck(self) -> float:
        """Its weight, guessed until it has been measured."""
        length, width = self.needs.deck_length, self.needs.deck_width
        return GRAVITY * self.masses.get(
            ids.DECK, 70 + 0.06 * length + 20e-6 * length * width + 0.09 * self.needs.herd_mass
        )

    @cached_property
    def arms(self) -> float:
        """The pins and rollers add about a quarter to the frames' weight."""
        weighed = sum(self.masses.get(name, 0.0) for name in (ids.OUTER_FRAME, ids.INNER_FRAME))
        return 1.25 * GRAVITY * weighed or 0.75 * self.deck

    @property
    def mass(self) -> float:
        return self.masses.get(ids.LIFT, 2.8 * self.deck / GRAVITY)

    @property
    def allowed(self) -> float:
        return self.spec.material().yield_strength / self.needs.safety_factor

    def thrust(self, low_angle: float) -> float:
        return rules.PIN_FRICTION * (self.herd.weight + self.deck + self.arms / 2) / math.tan(math.radians(low_angle))

    @cached_property
    def force(self) -> float:
        """In the screw, with the deck down."""
        return self.thrust(self.spec["low_angle"])

    @cached_property
    def roll(self) -> float:
        """The moment about the deck's length, from a crowd at one side."""
        herd = self.herd
        return herd.weight * herd.patches[rules.SIDE].y + (herd.wind + herd.sway) * 900

    def _worst(self, name: str, fraction: float) -> float:
        """One of the statics' forces on one side, for the placing that makes it greatest."""
        spec, herd, found = self.spec, self.herd, []
        for patch in herd.patches.values():
            weight = self.deck + herd.weight * (1 + 2 * patch.y / (2 * spec.web_y - 100))
            centre = spec.deck_x + patch.x * (weight - self.deck) / weight
            found.append(getattr(spec.scissor.forces(fraction, weight, centre, self.arms), name) / 2)
        return max(found)

    @cached_property
    def roller(self) -> float:
        return self._worst("lower_roller", 1)

    def tube(self, key: str, moment: float, reason: str, fits: Callable[[Tube], bool] = lambda _: True) -> Tube:
        def carries(name: str) -> bool:
            tube = RECTANGULAR_TUBES[name]
            return ROUNDED * tube.modulus * self.allowed >= moment and fits(tube)

        return RECTANGULAR_TUBES[self.choose.first(key, carries, f"{moment / 1e6:.3g} kN.m {reason}.")]

    def layout(self) -> None:
        needs, choose = self.needs, self.choose
        for key, usual in (("steel", "S355"), ("pin_steel", BRIGHT_BAR), ("screw_steel", BRIGHT_BAR)):
            choose.first(key, usual.__eq__, "The usual stock.")
        reason = f"As low as keeps the screw's force under {MOST_THRUST / 1000:g} kN, from {LOW_ANGLE:g}°."
        low = choose.first("low_angle", lambda angle: self.thrust(angle) <= MOST_THRUST, reason)
        whole = needs.deck_length / math.cos(math.radians(low))
        needed = max(USUAL_SPAN * whole, shortest_arm(needs.lift, low, USUAL_TOP_ANGLE))
        reason = f"{USUAL_SPAN:.0%} of the deck, or up to {LONGEST_SPAN:.0%} to keep under {USUAL_TOP_ANGLE:g}°"
        choose.at_least("arm_length", min(needed, LONGEST_SPAN * whole - 25), reason)
        gauge = max(0.6 * needs.deck_width, 1000 + self.herd.weight / 130)
        gauge = choose.at_least("track_gauge", gauge, "60 % of the deck's width, with room for the drive")
        spread = max(gauge + 500, 0.8 * needs.deck_width)
        choose.at_least("outrigger_spread", spread, "80 % of the deck's width, and clear of the guides")

    def pins(self) -> None:
        choose, half = self.choose, self.force / 2
        arm_width = 45 + self._worst("arm_moment", 0) ** (1 / 3) / 6
        moment = 0.55 * half * (arm_width + 26) + 0.4 * self.roller * arm_width
        modulus = moment * self.needs.safety_factor / self.spec.material("pin_steel").yield_strength
        pin = choose.at_least("pin_diameter", (32 * modulus / math.pi) ** (1 / 3), f"Bent by {half / 1000:.0f} kN")
        choose.first("bush_pressure", lambda pressure: pressure >= 60, "A wrapped bronze bush is assumed.")
        choose.at_least("ring_rating", (self.herd.wind + self.herd.sway + half / 10) / 1000, "The side loads")
        choose.at_least("sleeve_wall", 2.1 * half / ((pin + 16) * self.allowed), "Shear from the harder-pressed bush")

    def arms_and_ties(self) -> None:
        bending, half, sleeve = self._worst("arm_moment", 0), self.force / 2, self.spec.sleeve_diameter

        def fits(tube: Tube) -> bool:
            offset = 0.47 * half * (tube.width + 26) / Tube(tube.width, tube.depth, tube.wall).modulus
            stress = (bending / tube.modulus + offset) / ROUNDED + half / tube.area
            return stress <= self.allowed and tube.depth - 2 * tube.bend >= sleeve + 10 and tube.wall <= 10

        arm = self.tube("arm_profile", bending, "with the thrust and its offset, and room for the sleeves", fits)
        side = min(0.74 * arm.depth, arm.depth - 2 * arm.bend - 10)
        reason = "Nearly as wide as the arm's side, which it would otherwise dent."
        self.choose.first("tie_profile", lambda name: RECTANGULAR_TUBES[name].depth >= side, reason)

    def cheeks(self) -> None:
        """The arm's offset can put all of a pin's force on one of its two cheeks."""
        pin, half = self.spec.pin.diameter, self.force / 2
        high, reach = max(2 * pin + 20, 100), self.spec.pivot_reach
        in_plane = half / high + 10 * self.roller * reach / high**2
        sideways = 6 * (self.herd.wind + self.herd.sway) * reach / high

        def holds(thickness: float) -> bool:
            bent, torn = in_plane / thickness + sideways / thickness**2, 1.6 * half / (pin * thickness)
            return max(1.2 * bent, torn) <= self.allowed

        self.choose.first("cheek_thickness", holds, "Tear-out at the pin, and bending both ways at the beam.")

    def _rpm(self, thread: PowerThread) -> float:
        """The least that lifts in the time allowed."""
        return 60 * self.spec.scissor.stroke / (thread.pitch * self.needs.allowed_time)

    def screw(self) -> None:
        force, safety, steel = self.force, self.needs.safety_factor, self.spec.material("screw_steel")

        def fits(name: str) -> bool:
            thread = TRAPEZOIDAL[name]
            pressure = bronze_pressure(sliding_speed(thread.mean_diameter, thread.pitch, 1.06 * self._rpm(thread)))
            return first_thread_fits(thread, force, steel, safety, pressure, FRICTION)

        reason = f"{force / 1000:.0f} kN, and the nut's wear at a lift in {self.needs.allowed_time:g} s."
        thread = TRAPEZOIDAL[self.choose.first("screw_thread", fits, reason)]
        bronze = MATERIALS[NUT_BRONZE].yield_strength / safety
        wall = (math.sqrt(thread.nut_major**2 + 5.5 * force / (math.pi * bronze)) - thread.nut_major) / 2
        self.choose.at_least("nut_wall", max(wall, thread.diameter / 6), "Thrust and torque in the nut's body")

    def thrust_bearing(self) -> None:
        scissor, thread = self.spec.scissor, self.spec.power_thread
        turns = 2 * rules.LIFTS * scissor.stroke / thread.pitch
        dynamic = scissor.mean_share * self.force * max(2, (turns / 1e6) ** (1 / 3))

        def carries(name: str) -> bool:
            bearing = THRUST_BEARINGS[name]
            rated = bearing.static_rating >= rules.BEARING_FACTOR * self.force and bearing.dynamic_rating >= dynamic
            return rated and bearing.bore >= 0.7 * thread.diameter

        reason = f"{rules.BEARING_FACTOR:g} times the thrust at rest, {rules.LIFTS} lifts, and a bore for the screw."
        self.choose.first("thrust_bearing", carries, reason)

    def gearmotor(self) -> None:
        choose, thread, factor = self.choose, self.spec.power_thread, rules.SERVICE_FACTOR
        slowest = max((ratio for ratio in GEAR_RATIOS if ratio * self._rpm(thread) <= rules.MOTOR_RPM), default=0)
        reason = f"The slowest that lifts in {self.needs.allowed_time:g} s."
        rpm = rules.MOTOR_RPM / choose.first("gear_ratio", lambda ratio: ratio >= slowest, reason)
        running = thread.mechanics(FRICTION.running).raising_torque(self.force)
        starting = thread.mechanics(FRICTION.starting).raising_torque(self.force)
        watts = factor * hoisting.power_watts(running, rpm, rules.GEAR_EFFICIENCY)
        choose.at_least("motor_power", watts / 1000, f"{running / 1000:.0f} N.m with a service factor of {factor:g}")
        choose.at_least("gearbox_torque", factor * starting / 1000, "The starting torque, with the same factor")
        holding = self.force * thread.pitch / math.tau / 1000
        choose.at_least("brake_torque", rules.BRAKE_MARGIN * holding, "Holding the load with no friction in the thread")
        area = max(starting * self.needs.safety_factor / (740 * (thread.diameter + 45)), 50)
        choose.first("drive_bolt", lambda name: THREADS[name].root_area >= area, "The starting torque on the nut.")
        choose.at_least("pad_thickness", math.sqrt(0.024 * starting / self.allowed), "The starting torque on the feet")

    def _holed_beam(self, key: str, span: float, least_inside: float = 0.0) -> Tube:
        moment, hole = self.force * span / 4, self.spec.screw_hole

        def fits(tube: Tube) -> bool:
            lost = hole * tube.wall * (tube.depth - tube.wall) ** 2 / tube.depth
            room = tube.width - 2 * tube.bend >= hole and tube.width - 2 * tube.wall >= least_inside
            return room and (0.95 * tube.modulus - lost) * self.allowed >= moment

        return self.tube(key, moment, "on the section through the screw's hole", fits)

    def beams(self) -> None:
        choose, spec, force, pin = self.choose, self.spec, self.force, self.spec.pin.diameter
        carrier = self._holed_beam("carrier_profile", 2 * (spec.web_y - 100 - 1.5 * spec.pack), pin + 24)
        beside = max(min(carrier.width - 2 * carrier.wall - pin, pin) / 2, 12)
        choose.at_least("diaphragm_thickness", 0.4 * force / (beside * self.allowed), "Tension beside an axle")
        span = max(carrier.width, self._holed_beam("thrust_beam_profile", spec["track_gauge"]).width)
        at_holes = (6 * seat.peak * seat.moment(force) / (seat.side - seat.hole) for seat in self.spec.seats)
        bent = math.sqrt(max(0.014 * span * force, *at_holes) / self.allowed)
        seat = max(bent, spec.thread("drive_bolt").diameter + 5)
        choose.at_least("seat_thickness", seat, "Bending across the beam's face, and the thread of the nut's bolts")
        moment = 0.63 * force * (110 + spec.pack / 2) + self.roller * (spec.arm.depth + 60)
        self.tube("pivot_beam_profile", moment, "from the arms' thrust, with the twist of their weight")

    def guides(self) -> None:
        choose, spec, safety, scissor = self.choose, self.spec, self.needs.safety_factor, self.spec.scissor
        beams = max(spec.tube(key).width for key in ("thrust_beam_profile", "pivot_beam_profile")) + 4
        limit = SHAKEDOWN * spec.material().yield_strength / math.sqrt(safety)
        side = (self.herd.weight + self.deck) / 2 + self.roll / spec["track_gauge"]
        moment = max(side * scissor.span(0) / 9, self.roller * scissor.stroke * scissor.span(1) / scissor.span(0))
        # On the road the guide overhangs its axle with nothing to keep it from twisting.
        towed = (self.deck + self.arms) * scissor.span(0) * (scissor.span(0) / 2750) ** 2 / 4 * 1.5 / safety

        def liner(track: LippedChannel) -> float:
            return min(max(12 + self.roller * safety / 4000, 2.1 * track.wall), 32)

        def tread(radius: float) -> float:
            return line_pressure(self.roller, 1, radius, spec.material(), spec.material()) ** 2 / limit**2

        def fits(name: str) -> bool:
            track = LIPPED_CHANNELS[name]
            radius = roller_radius(track, liner(track) + 4)
            room = min(gap_between_lips(track), 2 * radius) >= beams and 1.3 * tread(radius) <= widest_roller(track)
            stress = max(1.7 * (moment / track.modulus + self.force / 2 / track.area), towed / track.modulus)
            return room and stress <= self.allowed

        reason = f"{moment / 1e6:.3g} kN.m, the overhang in towing, and room for the beams and the roller."
        track = LIPPED_CHANNELS[choose.first("track_profile", fits, reason)]
        choose.at_least("liner_thickness", liner(track), "To spread the roller's load along the web")
        choose.at_least("roller_width", tread(self.spec.roller_radius), f"Contact under {self.roller / 1000:.1f} kN")
        choose.at_least("cleat_thickness", 0.12 * self.roller / self.allowed, "The outriggers' twist on the guides")

    def props(self) -> None:
        choose, spec = self.choose, self.spec
        high = spec.roller_radius + 10
        choose.first(
            "prop_profile", lambda name: RECTANGULAR_TUBES[name].depth >= high, "It meets the roller's middle."
        )
        thrust = (self.deck + self.arms / 2) / math.tan(spec.scissor.angle(0.9))
        choose.at_least("prop_cap_thickness", math.sqrt(1.2 * thrust / self.allowed), "The empty deck on one prop")
        least = thrust / (2 * spec.track.wall * self.allowed)
        # A braked wheel levers its pad off the guide with about the trailer's weight.
        swing = fatigue_strength(fatigue.BOLT.category, rules.LIFTS) / fatigue.SAFETY_FACTOR
        area = PRYING * 0.9 * GRAVITY * self.mass / swing
        choose.first(
            "chassis_bolt",
            lambda name: THREADS[name].diameter >= least and THREADS[name].stress_area >= area,
            "Bearing of an end stop's bolts, and fatigue of the axle's.",
        )

    def room(self) -> None:
        """These rules are cautious, so a pinned size is left to the search for overlaps."""
        spec, pins = self.spec, self.choose.pins
        if "low_angle" not in pins:
            stowed = spec.tube("prop_profile").depth + PROP_HARDWARE.thread.diameter  # with its bolts' heads
            clear = spec.scissor.height(0) - spec.track.depth >= stowed + CLEAR
            spec.require(clear, "the deck would come down on the stowed props", "low_angle", "prop_profile")
        if "track_profile" not in pins:
            washer, track = spec.thread("chassis_bolt").washer_diameter, spec.track
            on_stop = stop_bolt_offset(spec) + washer / 2 <= min(spec.roller_radius, gap_between_lips(track) / 2)
            fits = on_stop and washer <= track.width - 2 * track.bend
            spec.require(fits, "the nuts have no room in the guide", "track_profile", "chassis_bolt")

    def pen(self) -> None:
        needs, choose, herd, gauge = self.needs, self.choose, self.herd, self.spec["track_gauge"]
        bay, plywood = sheet_length(needs), MATERIALS["Plywood"].yield_strength
        floor = math.sqrt(6 * max(herd.hoof / 4, herd.pressure * bay**2 / 32) / plywood)
        choose.at_least("floor_thickness", max(floor, 18), "A hoof or a crowd between the joists, and wear")
        wall = herd.lean * max(rules.WALL_HEIGHT / 4, bay**2 / 4 / rules.WALL_HEIGHT)
        choose.at_least("wall_thickness", math.sqrt(6 * wall / plywood), "Animals leaning")
        rail, span = max(herd.lean / 2, rules.HANDRAIL), needs.deck_width + 100
        lean = 1.03 * rail * bay * rules.WALL_HEIGHT
        post = self.tube("post_profile", 1.6 * lean, "at a post's foot, with its weld")
        overhang, line = (needs.deck_width - gauge) / 2 + 40, herd.pressure * bay / 2
        moment = max(
            line * overhang**2 / 2 + lean + 0.15 * self.deck * bay / needs.deck_length * overhang, line * gauge**2 / 8
        )

        def holds_post(tube: Tube) -> bool:
            return tube.width >= post.width and 7.5 * tube.wall**2 * post.width * self.allowed >= lean

        self.tube("joist_profile", 1.2 * moment, "over a guide, and a face that holds a post", holds_post)
        self.tube("gate_profile", rail * span**2 / 8, "in a gate's rail")
        choose.at_least("hinge_rating", max(rail / 2, 0.7) * span / 1000, "Animals leaning, and the open gate")

    def trailer(self) -> None:
        choose, spec, mass = self.choose, self.spec, self.mass
        foot = max(self._worst("lower_roller", 0), self._worst("upper_pivot", 0) + self.arms / 4) + GRAVITY * mass / 8
        choose.at_least("leg_rating", 1.3 * foot / 1000, "The laden deck, crowded over one foot")
        # The hitch brakes the trailer from above the drawbar's welds, and the guides twist the beams over them.
        lever = 230 + mass / 60  # mm, from the frames of lifts across the range
        braked = rules.BRAKING * GRAVITY * mass * lever * rules.ROAD_FACTOR / self.needs.safety_factor
        moment = 1.2 * foot * (spec["outrigger_spread"] - spec["track_gauge"]) / 2
        on_cleat = 1.7 * foot  # from the frames of lifts across the range

        def crosses(tube: Tube) -> bool:
            faces = face_resistances(self.allowed, tube.wall, tube.width, tube.width - 2 * tube.bend)
            cleated, _, _ = face_resistances(self.allowed, tube.wall, tube.width, spec["cleat_thickness"], CLEAT_FOOT)
            return CHORD_STRESS * min(faces[1:]) >= 1.1 * braked and CHORD_STRESS * cleated >= on_cleat

        self.tube("outrigger_profile", moment, "at a guide, and a face that holds the drawbar and a cleat", crosses)
        # Under a steep scissor the liners keep the axle further back.
        nose = mass * (0.15 if spec.scissor.span(1) < 0.7 * spec.scissor.span(0) else 1.3 * rules.NOSE_SHARE)
        choose.at_least("nose_rating", nose, "The share of the trailer's mass that rests on the hitch")
        choose.at_least("axle_rating", 1.05 * mass, "The trailer's mass")
        moment = rules.BUMP * GRAVITY * nose * 1700 * rules.ROAD_FACTOR / self.needs.safety_factor
        self.tube("drawbar_profile", moment, "from the hitch over a bump, and a face that holds in braking", crosses)


def size(needs: LivestockLiftRequirements, choose: Chooser, masses: Mapping[str, float]) -> None:
    sizing = _Sizing(needs, choose, masses)
    scissor = (sizing.layout, sizing.pins, sizing.arms_and_ties, sizing.cheeks)
    drive = (sizing.screw, sizing.thrust_bearing, sizing.gearmotor, sizing.beams)
    for stage in (*scissor, *drive, sizing.guides, sizing.props, sizing.room, sizing.pen, sizing.trailer):
        stage()
