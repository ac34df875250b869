"""The checks of the reeving, and the duty that the crane gives its winch."""

import math

import cadquery as cq

from cadmodels.components.winch.checks import Pull, WinchChecks, WinchDuty
from cadmodels.machines.bridge_crane import duty as rules
from cadmodels.machines.bridge_crane import ids
from cadmodels.machines.bridge_crane.load_cases.crane import WORKING, Crane
from cadmodels.machines.bridge_crane.reeving import OVERRUN, SIDE_PLAY
from cadmodels.parts.geometry import ORIGIN, X, Y, moved, times
from checks.elements.cranes import check_limit, check_sheave, check_strip
from checks.elements.formulas import cranes
from checks.elements.outcome import guarded
from checks.elements.pins import check_lug, check_pin
from checks.elements.ratings import check_rating
from checks.elements.ropes import measure_rope
from checks.elements.welds import check_end_weld
from checks.members import PointLoad, solve_beam
from checks.verdict import Check

NBR = f"NBR 8400, as {rules.THESIS} prints it"
ON_THE_PATH = "Measured on the rope's path, with the hook at its lowest and at its highest"


def winch_checks(crane: Crane) -> WinchChecks:
    duty, reeving, falls = crane.duty, crane.layout.trolley.reeving, crane.spec["falls"]
    tension, (first, second) = duty.tension(falls), reeving.rotor.bearings
    peak = duty.peak(falls, crane.spec["brake_torque"], crane.spec["drum_diameter"])
    stated = WinchDuty(
        running=Pull(WORKING, tension, duty.safety),
        peak=Pull("Greatest pull", *peak),
        holding=duty.hoisted / falls,
        rope_factor=rules.ROPE_FACTOR,
        drum_ratio=(duty.group.drum, NBR),
        speed=reeving.ratio * crane.spec.needs.hoist_speed,
        speed_band=rules.SPEED_BAND,
        motor_rpm=rules.MOTOR_RPM,
        efficiency=rules.EFFICIENCY,
        service_factor=rules.SERVICE_FACTOR,
        brake_margin=rules.BRAKE_MARGIN,
        bearing_hours=duty.hours,
        stiffness=(rules.SHAFT_SLOPE, rules.SHAFT_SAG * (second - first)),
        spectrum=duty.hoisted_spectrum,
    )
    return WinchChecks(reeving.mounting, crane.model.root, stated, crane.fe)


def plate_loads(crane: Crane) -> list[list[tuple[float, int]]]:
    """For each sheave plate from the middle outwards, the y of each load on it, and how many falls that is."""
    reeving = crane.layout.trolley.reeving
    loads: list[list[tuple[float, int]]] = [[(-reeving.radius, 1)], *([] for _ in reeving.upper)]
    for index in range(len(reeving.upper)):
        loads[index].append((0.0, 1))
        loads[index + 1].append((0.0, 1))
    return loads


class Ropework:
    def __init__(self, crane: Crane, winch: WinchChecks) -> None:
        self.crane, self.trolley, self.reeving = crane, crane.layout.trolley, crane.layout.trolley.reeving
        self.running, self.fall, self.peak = winch.duty.running.tension, winch.duty.peak.tension, winch.peak
        self.paths = [self.reeving.rope(rise).falls for rise in (0, crane.spec.needs.lift)]

    def checks(self) -> list[Check]:
        rope = guarded(ids.ROPE, "rope-diameter", NBR, WORKING, self._rope)
        return [*rope, *self._path(), *self._sheaves(), *self._axles(), *self._plates(), *self._cheeks()]

    def _rope(self) -> list[Check]:
        least = cranes.least_rope_diameter(self.crane.duty.group.rope_factor, self.running)
        diameter = measure_rope(self.crane[ids.ROPE].solid).diameter
        figures = (least, "Q times the root of the tension in daN"), (diameter, "measured diameter")
        return [check_limit(ids.ROPE, "rope-diameter", *figures, "mm", NBR, WORKING)]

    def _path(self) -> list[Check]:
        def fleet(first: tuple[float, ...], second: tuple[float, ...]) -> float:
            return math.degrees(math.atan2(abs(first[0] - second[0]), abs(first[2] - second[2])))

        limit = (self.crane.spec.needs.fleet_angle, "angle allowed")
        # The groove leads the way that the rope leans, so the angle at the block's sheave is the greater.
        at_drum = fleet(*self.paths[0][0]), "fleet angle of the falls from the drum, with the hook down"
        raised = fleet(*self.paths[1][0]), "fleet angle of the falls from the drum, with the hook up"
        between = max(fleet(*fall) for path in self.paths for fall in path[1:]), "fleet angle between the sheaves"
        clear = (rules.ROPE_CLEARANCE, "clearance asked for"), (self._clearance(), "least gap from a fall to the frame")
        return [
            check_limit(ids.WINCH.shell, "fleet-angle", at_drum, limit, "°", ON_THE_PATH),
            check_limit(ids.HOOK_BLOCK, "fleet-angle", max(raised, between), limit, "°", ON_THE_PATH),
            check_limit(ids.ROPE, "rope-clearance", *clear, "mm", ON_THE_PATH),
        ]

    def _clearance(self) -> float:
        """With the hook in its overrun too, where the falls are closest to the plates."""
        reeving, frame = self.reeving, self.crane.model.root.groups[ids.TROLLEY_FRAME]
        paths = [*self.paths, reeving.rope(self.crane.spec.needs.lift + OVERRUN).falls]
        falls = [cq.Edge.makeLine(*(moved(end, reeving.rope_at) for end in fall)) for path in paths for fall in path]
        near = (ids.SHEAVE_PLATE, ids.CHEEK, ids.MAIN_BEAM)
        steel = cq.Compound.makeCompound([part.solid.moved(at) for part, at in frame.leaves if part.id in near])
        return cq.Compound.makeCompound(falls).distance(steel) - self.crane.spec.rope.diameter / 2

    def _sheaves(self) -> list[Check]:
        crane, spec, group, rope = self.crane, self.crane.spec, self.crane.duty.group, self.crane[ids.ROPE].piece
        ratio, pull = group.sheave * cranes.bend_factor(int(spec["falls"])), 2 * self.running / 1000
        checks = [
            *check_sheave(crane[ids.HOOK_BLOCK].piece, (self.reeving.lower[0], 0, 0), rope, ratio, NBR),
            check_rating(ids.HOOK_BLOCK, "rated-load", spec.needs.load / 1000, spec["hook_rating"], "t", "load"),
        ]
        for part_id, least in ((ids.EQUALISER, group.equaliser), (ids.SHEAVE, ratio))[: 1 + bool(self.reeving.upper)]:
            checks += check_sheave(crane[part_id].piece, ORIGIN, rope, least, NBR)
            checks.append(check_rating(part_id, "rated-load", pull, spec["sheave_rating"], "kN", "load", case=WORKING))
        return checks

    def _axles(self) -> list[Check]:
        reeving, checks = self.reeving, []
        fork = (2 * self.fall, reeving.sheave.width, reeving.plate, SIDE_PLAY, *self.peak)
        for axle_id, plate_id, count in (
            (ids.EQUALISER_AXLE, ids.CHEEK, 1),
            (ids.SHEAVE_AXLE, ids.SHEAVE_PLATE, len(reeving.upper)),
        ):
            for index in range(count):
                axle = self.crane[axle_id]
                centre = axle.form.centre[0] + reeving.pitch * (2 * index + 1 - count)
                checks += check_pin(axle.piece, *fork, centre)
                checks += check_lug(
                    self.crane[plate_id].piece, axle.piece, ORIGIN, times(Y, count * self.fall), *self.peak
                )
        return checks

    def _plates(self) -> list[Check]:
        """Each spans simply between the main beams."""
        plate, (safety, case), ends, checks = self.crane[ids.SHEAVE_PLATE].piece, self.peak, self.trolley.opening, []
        for loads in plate_loads(self.crane):
            points = [PointLoad(y, times(Y, -falls * self.fall)) for y, falls in loads]
            beam = solve_beam(plate, ends, points, safety, case=case)
            moment = max(beam.forces(y).moment for y, _ in loads) * self.running / self.fall
            checks += beam.checks() + self.crane.fatigue(
                plate, moment, self.crane.duty.lifting, cranes.STIFFENER_CATEGORY
            )
            for end, way, reaction in zip(ends, (-1, 1), beam.reactions, strict=True):
                face = (end, 0, self.reeving.plate / 2), times(X, way)
                checks += check_end_weld(plate, *face, self.trolley.plate_weld, reaction.force, ORIGIN, *self.peak)
        return checks

    def _cheeks(self) -> list[Check]:
        cheek, half = self.crane[ids.CHEEK].piece, self.reeving.lower[0] - self.reeving.plate / 2
        face, shear = ((half, 0, self.reeving.plate / 2), X), self.fall / 2
        return [
            *check_strip(cheek, *self.peak, shear=shear, edgewise=shear * half),
            *check_end_weld(cheek, *face, self.trolley.plate_weld, times(Y, shear), ORIGIN, *self.peak),
        ]
