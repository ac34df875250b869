"""The checks of one level's wheels, axles, bearings, drives, buffers, rails, clips and stops."""

from collections.abc import Sequence
from functools import partial
from itertools import pairwise

import numpy as np

from cadmodels.catalogue.hardware import GRAVITY
from cadmodels.components.plate_checks import DOWN, at_holes
from cadmodels.components.stock import SIDES
from cadmodels.machines.bridge_crane import duty as rules
from cadmodels.machines.bridge_crane.carriage import Carriage, plate_height
from cadmodels.machines.bridge_crane.load_cases.crane import (
    BUFFER,
    EMPTY,
    LADEN,
    WORKING,
    Crane,
    WheelLoads,
    heaviest,
    named,
)
from cadmodels.machines.bridge_crane.track import CLIP_BASE, Track, clip_weld
from cadmodels.parts.geometry import ORIGIN, X, Y, Z, times
from cadmodels.stages import Stage, Staged
from checks.elements import ratings, shafts
from checks.elements.bolts import BoltForce, check_bolt, check_thread
from checks.elements.cranes import check_limit, check_strip, check_wheel
from checks.elements.keys import check_key
from checks.elements.welds import check_end_weld, check_welds
from checks.fe import Bore, Case, Disc, Load, Rectangle, Support, check_solid
from checks.members import check_forces
from checks.verdict import Check

DRIVE_SOURCE = f"Ernst's running and accelerating power, as {rules.THESIS} gives them"
SLIP_SOURCE = "Coulomb friction at the driven wheel, with an assumed coefficient"
STALL = 2.0  # the torque that a travel drive can give, over its rated torque; assumed
STUD_PEAK = 4.5  # at a buffer plate's hole, over its stress as a beam; finite elements stay below it


def buffer_plate_checks(crane: Crane, carriage: Carriage, safety: float, case: str) -> list[Check]:
    """Simply supported on the two wheel plates."""
    plate, force, buffer = crane[carriage.ids.buffer_plate].piece, carriage.buffer_force, carriage.size("buffer")
    span, middle = carriage.beam.width + carriage.plate, (0, carriage.axis, carriage.plate)
    as_beam = check_strip(plate, safety, case, shear=force / 2, flatwise=force * max(span - buffer / 2, span / 2) / 4)
    checks = [*as_beam, *at_holes(as_beam, STUD_PEAK)]
    if crane.fe:
        ends = [(side * span / 2, carriage.axis, 0) for side in SIDES]
        size = carriage.plate, plate_height(carriage.beam)
        loads = (
            Load(Disc(middle, Z, buffer), times(Z, -force), at=middle),
            *(Load(Rectangle(end, DOWN, *size), times(Z, force / 2), at=end) for end in ends),
        )
        checks += check_solid(plate, (), [Case(case, loads, safety)])
    return checks


class RunningGear(Staged):
    """`rail_span` is the length over which the rail carries a wheel."""

    def __init__(self, crane: Crane, carriage: Carriage, loads: Sequence[WheelLoads], rail_span: float) -> None:
        self.crane, self.carriage, self.loads, self.rail_span = crane, carriage, loads, rail_span
        self.ids, self.travel = carriage.ids, carriage.travel
        self.laden, self.empty = (np.array([each.down for each in named(loads, name)]) for name in (LADEN, EMPTY))
        worst = heaviest(loads)
        self.load, self.peak = float(worst.down.max()), (worst.combination.safety, worst.name)
        # The greatest side force of any case, or of this level's own skewing, acts together with the greatest load.
        across = 0 if carriage.level == "trolley" else 1
        pushes = (np.abs(each.forces[..., across]).max() * each.combination.safety / self.peak[0] for each in loads)
        skewed = crane.skew(carriage) * crane.duty.group.amplifier * self.laden.max()
        self.side_force = float(max(skewed, *pushes))
        self.side = float(self.laden.sum(axis=-1).max())
        self.struck = (rules.EXCEPTIONAL_FACTOR, f"{BUFFER} of the {carriage.level}")

    @property
    def stages(self) -> tuple[Stage, ...]:
        return (self._wheels, self._axles, self._bearings, self._plates, self._drives, self._buffers, self._track)

    def _wheels(self) -> list[Check]:
        crane, wheel, index = self.crane, self.carriage.wheel, self.laden.argmax()
        loads, middle = (float(self.laden.flat[index]), float(self.empty.flat[index])), (wheel.length / 2, 0, 0)
        pieces = crane[self.ids.wheel].piece, middle, crane[self.ids.rail].piece
        checks = check_wheel(*pieces, loads, self.travel.speed, crane.duty.group.wheel, LADEN)
        for name, down in ((LADEN, self.laden), (EMPTY, self.empty)):
            for side in down.reshape(-1, 2):
                pull, grip = self.travel.traction(side.sum()), rules.ADHESION * side[1]
                figures = (pull, "force to start one side"), (grip, "grip of its driven wheel")
                checks.append(check_limit(self.ids.wheel, "wheel-slip", *figures, "N", SLIP_SOURCE, name))
        return checks

    def _axle_loads(self, load: float, side_force: float, torque: float) -> list[shafts.ShaftLoad]:
        """The hub bears at its quarter points."""
        carriage, quarter = self.carriage, self.carriage.wheel.length / 4
        middle, tilt = carriage.journal_end, side_force * carriage.axis / (2 * quarter)
        loads = [shafts.ShaftLoad(middle + way * quarter, (0, 0, load / 2 + way * tilt)) for way in SIDES]
        drive = middle + carriage.drive_start + carriage.drive.length / 2
        hung = shafts.ShaftLoad(drive, (0, 0, -GRAVITY * carriage.drive.mass - torque / carriage.nose), torque)
        return [*loads, shafts.ShaftLoad(middle - quarter, torque=-torque), hung] if torque else loads

    @property
    def _bearing_places(self) -> tuple[float, float]:
        half = self.carriage.beam.width / 2 + self.carriage.bearing.centre
        return self.carriage.journal_end - half, self.carriage.journal_end + half

    def _axles(self) -> list[Check]:
        crane, gear, places, checks = self.crane, self.ids, self._bearing_places, []
        running = self.travel.torque(self.side)
        stall = min(
            STALL * 1000 * self.carriage.size("drive_torque"), 2 * rules.ADHESION * self.load * self.carriage.axis
        )
        for axle_id, driven in ((gear.idle_axle, False), (gear.driven_axle, True)):
            axle = crane[axle_id].piece
            checks += shafts.check_shaft(
                axle, places, self._axle_loads(self.load, self.side_force, driven * stall), *self.peak
            )
            steady = self._axle_loads(float(self.laden.max()), 0, driven * running)
            checks += shafts.check_shaft_fatigue(axle, places, steady, crane.duty.safety, WORKING, torque_ratio=-1)
        hubs = ((gear.wheel_key, crane[gear.wheel].piece), (gear.drive_key, None))
        for (key_id, hub), way in zip(hubs, self.carriage.axle(True).keyways, strict=True):
            checks += check_key(
                crane[key_id].piece,
                axle,
                way.start + way.length / 2,
                hub,
                stall,
                rules.EXCEPTIONAL_FACTOR,
                "Drive stalled",
            )
        return checks

    @property
    def _bearing_load(self) -> float:
        first, second = self._bearing_places
        return self.load / 2 + self.side_force * self.carriage.axis / (second - first)

    def _bearings(self) -> list[Check]:
        crane, gear, bearing = self.crane, self.ids, self.carriage.bearing
        rating, bolt = 1000 * self.carriage.size("bearing_rating"), crane[gear.bearing_bolt].piece
        life = (rating, float(self.laden.max()) / 2, self.travel.rpm, crane.duty.hours, LADEN)
        # A spherical roller bearing's static thrust factor is about 3.
        static = (self._bearing_load + 3 * self.side_force, rating, "N", "static load", 1.2, self.peak[1])
        hole, grip = (
            (bearing.bolt_square / 2, bearing.bolt_square / 2, 1),
            bearing.flange + bearing.bolt.washer_thickness,
        )
        return [
            *ratings.check_bearing_life(gear.bearing, *life, roller=True),
            ratings.check_rating(gear.bearing, "bearing-static", *static),
            *check_bolt(bolt, [BoltForce(ORIGIN, X, ORIGIN, self.side_force / 4)], *self.peak),
            *check_thread(bolt, crane[gear.wheel_plate].piece, self.side_force / 4, *self.peak, hole, grip),
        ]

    def _plates(self) -> list[Check]:
        """Cantilevers from the tube's end. The buffer plate ties each pair, so that they share the side force."""
        carriage, plate, checks = self.carriage, self.crane[self.ids.wheel_plate].piece, []
        half, end, lap, bearing = plate_height(carriage.beam) / 2, -carriage.nose, carriage.lap, carriage.bearing
        middle, held = (0, 0, carriage.plate / 2), Rectangle((end - lap / 2, 0, 0), times(Z, -1), lap, 2 * half)
        corners = [(x, y, 0.5) for x, y in ((end, half), (end - lap, half), (end - lap, -half), (end, -half))]
        holes = max(bearing.spigot, bearing.bolt_square + bearing.bolt.diameter) / 2
        cases = []
        for (safety, case), (thrust, up, across) in (
            (self.peak, (0.0, self._bearing_load, self.side_force / 2)),
            (self.struck, (-carriage.buffer_force / 2, float(self.laden.max()) / 2, 0.0)),
        ):
            strip = partial(check_strip, plate, safety, case, pull=thrust)
            # Being held on one face twists the plate, which stresses it as much again as the shear does.
            checks += strip(shear=2 * up, edgewise=up * end, flatwise=across * end, between=(end - lap, -holes - 0.1))
            checks += strip(shear=up, edgewise=up * holes / 2, flatwise=across * holes / 2, between=(-holes, -end))
            force = (thrust, up, across)
            checks += check_welds(plate, list(pairwise(corners)), carriage.leg, force, ORIGIN, safety, case, middle)
            cases.append(Case(case, (Load(Bore(middle), force),), safety))
        # The bolt holes beside the bearing's bore can govern, and no strip formula sees that.
        return [*checks, *check_solid(plate, [Support(held)], cases)]

    def _drives(self) -> list[Check]:
        size, drive = self.carriage.size, self.ids.drive
        power = (
            (self.travel.watts(self.side), "power to start the heavier side"),
            (1000 * size("motor_power"), "rated power"),
        )
        torque = (self.travel.torque(self.side) / 1000, size("drive_torque"), "N·m", "torque", rules.SERVICE_FACTOR)
        return [
            check_limit(drive, "power", *power, "W", DRIVE_SOURCE, WORKING),
            ratings.check_rating(drive, "torque", *torque, WORKING),
        ]

    def _buffers(self) -> list[Check]:
        carriage, track, force, case = self.carriage, Track(self.carriage), self.carriage.buffer_force, self.struck[1]
        energy = self.travel.buffer_energy(float(self.empty.sum(axis=-1).max()), carriage.size("buffer"))
        stop, moment = self.crane[self.ids.stop].piece, times(Y, force * track.buffer_height)
        capacity = rules.buffer_capacity(carriage.size("buffer"))
        return [
            ratings.check_rating(
                self.ids.buffer, "energy", energy, carriage.size("buffer_energy"), "J", "energy", case=case
            ),
            ratings.check_rating(self.ids.buffer, "force", force, capacity, "N", "force at full stroke", case=case),
            *buffer_plate_checks(self.crane, carriage, *self.struck),
            *check_forces(stop, times(Z, force), moment, self.struck[0], case=case),
            *check_end_weld(stop, ORIGIN, times(X, -1), track.stop_weld, times(Z, force), moment, *self.struck),
        ]

    def _track(self) -> list[Check]:
        """The rail is continuous. The wheel's load keeps it from tipping, so a clip is only pushed."""
        crane, gear, (safety, case), push = self.crane, self.ids, self.peak, self.side_force
        if self.carriage.level == "bridge":
            push = max(push, crane.surge * crane.duty.safety / safety)
        bent = times(Z, self.load / 2), times(Y, self.load * self.rail_span / 6)
        length = Track(self.carriage).clip_length
        corners = ((0, 0.5, 0), (CLIP_BASE, 0.5, 0), (CLIP_BASE, 0.5, length), (0, 0.5, length))
        at = (0, self.carriage.rail.foot_tip / 2, length / 2)
        return [
            *check_forces(crane[gear.rail].piece, *bent, safety, case=case, effective_length=self.rail_span),
            ratings.check_rating(
                gear.clip, "rated-load", push / 1000, self.carriage.size("clip_rating"), "kN", "side force", case=case
            ),
            *check_welds(
                crane[gear.clip].piece,
                list(pairwise(corners)),
                clip_weld(self.carriage.rail),
                times(X, push),
                ORIGIN,
                safety,
                case,
                at,
            ),
        ]
