"""The checks of the screw drive, with the laden deck at the bottom, where the screw pulls hardest."""

import math
from collections.abc import Iterator

import numpy as np

from cadmodels.catalogue.hardware import GRAVITY
from cadmodels.components.plate_checks import DOWN, at_holes, thickness
from cadmodels.components.screw_drive import CORNER, ScrewDrive, ScrewLoad, thrust_bearing_checks
from cadmodels.machines.livestock_lift import duty as rules
from cadmodels.machines.livestock_lift import ids
from cadmodels.machines.livestock_lift.load_cases.lift import Lift
from cadmodels.machines.livestock_lift.load_cases.rig import Rig
from cadmodels.machines.livestock_lift.spec import FRICTION
from cadmodels.parts.geometry import ORIGIN, Point, X, Y, Z, revolved, times
from cadmodels.structure.actions import Action, BoltGroup
from cadmodels.structure.cycling import cycled_bolts, cycled_stress
from cadmodels.structure.decided import SIDES
from cadmodels.structure.handed import Found, HandedJoints, Joined, Life
from cadmodels.structure.records import JOINT_SOURCE
from checks.elements import fatigue, ratings
from checks.elements.bolts import check_bolt, check_thread
from checks.elements.brackets import check_overhang
from checks.elements.formulas import hoisting
from checks.elements.formulas.groups import BoltForce
from checks.elements.formulas.screws import bronze_pressure, sliding_speed
from checks.elements.keys import check_key
from checks.elements.outcome import guarded
from checks.elements.probe import find_hole
from checks.elements.shoulders import check_shoulder
from checks.fe import Case, Disc, Load, Rectangle, check_solid
from checks.joints.pressure import check_pressure
from checks.members import check_forces
from checks.piece import Piece
from checks.sections import Axis
from checks.states import States
from checks.verdict import Check, Term


class Screwing:
    """`force` is the screw's greatest; `starting` and `running` are its torques, in N·mm."""

    def __init__(self, lift: Lift, lowest: Rig) -> None:
        self.lift, self.spec, self.drive, self.safety = lift, lift.spec, lift.layout.drive, lift.safety
        # The drive works under the loads as they are, so sway at the safety factor is not counted in.
        pull = max(abs(lowest.result.joint_force(lowest.screw, case).force[0]) for case in lowest.cases)
        by_statics = lift.forces(0, lift.herd.patches[rules.SPREAD]).screw
        self.force, self.case = rules.PIN_FRICTION * max(pull, by_statics), lowest.case("laden")
        self.screw = ScrewDrive(lift[ids.SCREW], lift[ids.NUT], FRICTION)
        self.mechanics = self.screw.mechanics(running=True)
        self.starting = self.screw.mechanics().raising_torque(self.force)
        self.running = self.mechanics.raising_torque(self.force)
        self.rpm = hoisting.output_rpm(rules.MOTOR_RPM, self.spec["gear_ratio"])
        self.speed = self.mechanics.lead * self.rpm / 60
        self.time = self.spec.scissor.stroke / self.speed

    def findings(self, life: Life) -> Iterator[Found]:
        for stage in (self._screw, self._collar, self._seats, self._gearmotor):
            yield from stage()
        yield from self._mounting(life)

    def _turning(self, at: Point, force: Point) -> list[Action]:
        """The starting torque, for raising and for lowering."""
        return [Action(self.case, self.safety, at, force, times(X, way * self.starting)) for way in SIDES]

    @property
    def _on_pad(self) -> list[Action]:
        return self._turning((self.drive.pad_x, 0, 0), times(DOWN, GRAVITY * self.lift[ids.GEARMOTOR].mass))

    def _screw(self) -> Iterator[Found]:
        lift, drive, form = self.lift, self.drive, self.drive.screw_form
        nut_at = self.spec.scissor.span(0) + drive.nut_offset + drive.nut_form.length / 2 - drive.screw_x
        key_at = form.keyways[0].start + form.keyways[0].length / 2
        # Thrust comes from the rear and torque from the front. Taking both at the root covers any place of the nut.
        load = ScrewLoad(self.case, self.force, self.safety, 5 + drive.collar_length / 2, key_at, nut_at)
        pressure = bronze_pressure(sliding_speed(self.mechanics.mean_diameter, self.mechanics.lead, self.rpm))
        shaft = Piece(ids.SCREW, form.plain.solid, lift[ids.SCREW].material)
        turns, mean = 2 * rules.LIFTS * self.spec.scissor.stroke / self.mechanics.lead, self.spec.scissor.mean_share
        bearing = (lift[ids.THRUST_BEARING], self.spec.bearing)
        on_screw, judged = self.screw.checks([load], pressure), (self.force, self.safety, self.case)
        yield from on_screw
        on_thread = [check for check in on_screw if "thread-" in check.mode or check.mode == "self-locking"]
        yield Joined("threaded", (ids.SCREW, ids.NUT), on_thread)
        seated = check_shoulder(lift[ids.NUT].piece, 0, -1, self.spec.screw_hole, self.spec.nut_sizes[0], *judged)
        yield Joined("contact", (ids.NUT, ids.NUT_SEAT), seated)
        keyed = check_key(lift[ids.KEY].piece, shaft, key_at, None, self.starting, self.safety, self.case)
        yield Joined("keyed", (ids.SCREW, ids.KEY, ids.COUPLING), keyed)
        rated = thrust_bearing_checks(*bearing, self.force, rules.BEARING_FACTOR, self.case, turns, mean * self.force)
        bore, outside = self.spec.bearing.bore + 2 * CORNER, self.spec.bearing.outside
        pressed = check_shoulder(lift[ids.COLLAR].piece, drive.collar_length, 1, bore, outside, *judged)
        yield Joined("bearing", (ids.COLLAR, ids.THRUST_BEARING, ids.THRUST_SEAT), rated + pressed)

    def _collar(self) -> Iterator[Found]:
        """The collar is a nut on the screw's rear end, whose thread is not modelled."""
        radius, length, collar = self.drive.collar_thread / 2, self.drive.collar_length + 5, self.lift[ids.COLLAR].piece
        solid = revolved(((0, 0, 0), (0, radius, 0), (length, radius, 0), (length, 0, 0)))
        stub, pull = Piece(ids.SCREW, solid, self.lift[ids.SCREW].material), BoltForce(ORIGIN, X, ORIGIN, self.force)
        held = check_bolt(stub, [pull], self.safety, self.case, prying=1)
        held += check_thread(stub, collar, self.force, self.safety, self.case, prying=1)
        tension = (check for check in held if check.mode == "bolt-tension")
        held += list(cycled_stress(tension, "bolt-fatigue", fatigue.BOLT, Life(rules.LIFTS, (self.case,))))
        yield Joined("threaded", (ids.SCREW, ids.COLLAR), held)
        yield from check_forces(collar, times(X, -self.force), ORIGIN, self.safety, case=self.case)

    def _seats(self) -> list[Check]:
        """Each spans between the top and bottom walls of its beam, under a ring of pressure round its hole."""
        checks = []
        for part_id, seat in zip((ids.NUT_SEAT, ids.THRUST_SEAT), self.spec.seats, strict=True):
            part, tube = self.lift[part_id], seat.beam
            as_beam = check_forces(
                part.piece,
                times(Z, self.force / 2),
                times(X, seat.moment(self.force)),
                self.safety,
                case=self.case,
                axis=Axis((0, 0, thickness(part) / 2), Y),
                between=(-seat.wall, seat.wall),
            )
            checks += [*as_beam, *at_holes(as_beam, seat.peak)]
            if self.lift.fe:
                strips = ((0, way * (tube.width - tube.bend) / 2, 0) for way in SIDES)
                loads = (
                    Load(Disc((0, 0, thickness(part)), Z, seat.ring), times(Z, -self.force)),
                    *(Load(Rectangle(at, DOWN, seat.side, tube.bend), times(Z, self.force / 2)) for at in strips),
                )
                checks += check_solid(part.piece, (), [Case(self.case, loads, self.safety)])
        weight, ring = GRAVITY * self.lift.group(ids.SPINDLE).mass, self.lift[ids.RETAINER].piece
        return checks + check_forces(ring, times(Z, weight), ORIGIN, self.safety, case=self.case)

    def hand_over(self, joints: HandedJoints) -> None:
        """The welds by the walls that bear each seat take all the force, with no help from contact, and the torque."""
        drive, weight = self.drive, times(DOWN, GRAVITY * self.lift.group(ids.SPINDLE).mass)
        for weldment, seat, beam, x, way in (
            (ids.CARRIER, ids.NUT_SEAT, ids.CARRIER_BEAM, drive.nut_offset, -1),
            (ids.BASE, ids.THRUST_SEAT, ids.THRUST_BEAM, drive.bearing_x, 1),
        ):
            actions, remedies = self._turning((x, 0, 0), times(X, way * self.force)), self.lift[beam].sized_by
            joints.weld(weldment, seat, beam, actions, along=Y, wall_checked=True, remedies=remedies)
        # The retainer only centres the bearing, so it bears the screw's weight.
        centred = Action(self.case, self.safety, (drive.bearing_x - self.spec.bearing.height / 2, 0, 0), weight)
        joints.weld(ids.BASE, ids.RETAINER, ids.THRUST_SEAT, [centred])
        joints.weld(ids.BASE, ids.MOTOR_PAD, ids.DRAWBAR, self._on_pad, along=X, remedies=("drawbar_profile",))

    def _gearmotor(self) -> Iterator[Found]:
        spec, case, watts, torque = self.spec, self.case, 1000 * self.spec["motor_power"], self.spec["gearbox_torque"]
        _, power = ratings.check_drive(
            ids.GEARMOTOR,
            rules.SERVICE_FACTOR * self.running,
            self.rpm,
            1000 * torque,
            watts,
            rules.GEAR_EFFICIENCY,
            case=case,
        )
        breakaway = rules.STARTING_TORQUE * hoisting.output_torque(watts, self.rpm, rules.GEAR_EFFICIENCY)
        holding, starting = self.force * self.mechanics.lead / math.tau, self.starting / 1000
        terms = (
            Term("s", spec.scissor.stroke, "mm", "stroke of the nut"),
            Term("p", self.mechanics.lead, "mm", "measured lead"),
            Term("N", self.rpm, "rpm", "speed of the screw"),
            Term('t_"max"', spec.needs.allowed_time, "s", "time allowed"),
        )
        formula, source = '(60 s) / (p N) <= t_"max"', "The time that was asked for"
        yield power
        yield Check(
            ids.GEARMOTOR, "lifting-time", self.time, spec.needs.allowed_time, "s", formula, terms, source, case
        )
        yield ratings.check_rating(
            ids.GEARMOTOR, "starting", starting, breakaway / 1000, "N·m", "starting torque", case=case
        )
        coupled = (ids.GEARMOTOR, ids.COUPLING)
        load = (starting, torque, "N·m", "torque", rules.SERVICE_FACTOR, case)
        yield Joined("keyed", coupled, [ratings.check_rating(name, "torque", *load) for name in coupled])
        yield from ratings.check_brake(ids.GEARMOTOR, holding, 1000 * spec["brake_torque"], rules.BRAKE_MARGIN, case)

    def _flange_holes(self, bolt: BoltForce) -> list[Check]:
        """The bolts press round the nut's flange, where there is no edge to tear out."""
        nut, middle = self.lift[ids.NUT], (self.drive.nut_form.flange_thickness / 2, *bolt.point[1:])

        def work() -> list[Check]:
            area = self.drive.hardware.thread.diameter * find_hole(nut.solid, middle, X).length
            judged = nut.material.yield_strength, States((self.case,), (self.safety,))
            return [check_pressure(nut.id, "hole-bearing", np.array([bolt.shear_size]), area, *judged)]

        return guarded(nut.id, "hole-bearing", JOINT_SOURCE, self.case, work)

    def _mounting(self, life: Life) -> Iterator[Found]:
        """The starting torque, on the bolts of the nut and of the gearmotor, and on the gearmotor's pad."""
        lift, drive, pad, bar = self.lift, self.drive, self.lift[ids.MOTOR_PAD], self.spec.tube("drawbar_profile")
        bolts = BoltGroup(lift[ids.NUT_BOLT], None, [site.at for site in drive.nut_bolts.sites], X)
        turning = self._turning((drive.nut_offset, 0, 0), ORIGIN)
        held = bolts.checks(turning, []) + self._flange_holes(bolts.shared(turning[0])[0])
        yield Joined("bolted", (ids.NUT, ids.NUT_SEAT, ids.NUT_BOLT, ids.DRIVE_WASHER), held)
        feet = [site.at for site in drive.motor_bolts.sites]
        seated = next(leaf for leaf in lift.group(ids.BASE).leaves if leaf[0].id == ids.MOTOR_PAD)
        bolts = BoltGroup(lift[ids.MOTOR_BOLT], lift[ids.MOTOR_NUT], feet, Z)
        on_motor = self._turning((drive.pad_x, 0, 0), ORIGIN)
        held = bolts.checks(on_motor, [seated]) + cycled_bolts(bolts, [on_motor], life)
        yield Joined("bolted", (ids.GEARMOTOR, ids.MOTOR_PAD, ids.MOTOR_BOLT, ids.MOTOR_NUT, ids.DRIVE_WASHER), held)
        span, edge = drive.gearmotor.foot_span, bar.width / 2 - bar.bend
        foot = self.starting / span + GRAVITY * lift[ids.GEARMOTOR].mass / 2
        axis, moment = Axis((0, 0, thickness(pad) / 2)), times(Y, foot * (span / 2 - edge))
        inside = span / 2 - drive.gearmotor.bolt.diameter
        yield from check_forces(
            pad.piece, times(Z, foot), moment, self.safety, case=self.case, axis=axis, between=(-inside, inside)
        )
        pulls = [((span / 2, way * drive.gearmotor.foot_gauge / 2, 0.0), foot / 2) for way in SIDES]
        yield from check_overhang(pad.piece, (2 * edge, drive.pad_size[0]), pulls, self.safety, self.case)
