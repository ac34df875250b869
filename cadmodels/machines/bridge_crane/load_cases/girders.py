"""The checks of the girders, the end carriages, and the joints between them."""

from dataclasses import replace

import numpy as np

from cadmodels.catalogue.cranes import BoxGirder
from cadmodels.components.joint_checks import BoltGroup, actions_of, heaviest_on_end
from cadmodels.components.stock import SIDES
from cadmodels.machines.bridge_crane import duty as rules
from cadmodels.machines.bridge_crane import ids
from cadmodels.machines.bridge_crane.bridge import DIAPHRAGM_WELD, TENSION_GAP
from cadmodels.machines.bridge_crane.load_cases.bridge import BOX_PLATES, GEAR, BridgeFrame
from cadmodels.machines.bridge_crane.load_cases.crane import EMPTY, LADEN, WORKING, Crane, heaviest, named, only
from cadmodels.machines.bridge_crane.track import clip_category
from cadmodels.model import Part
from cadmodels.parts.geometry import ORIGIN, Point, X, Y, Z, place, times
from checks.elements.bars import surveyed
from checks.elements.cranes import check_edge_weld_fatigue, check_strip, check_web
from checks.elements.formulas import cranes
from checks.elements.outcome import guarded
from checks.elements.welds import check_welds
from checks.fe.member import second_opinion
from checks.piece import Piece
from checks.verdict import Check

WHOLE_BOX = "Measured on the whole box: its two flanges and two webs as one solid."
SHARED = {
    "stress": BOX_PLATES,
    "weld-fatigue": (ids.TOP_FLANGE, ids.BOTTOM_FLANGE),
}  # the plates that bear a verdict of the box
SEAM_LENGTH = 200.0  # of weld, over which the shear flow is gathered


def web_under_wheel(
    beam: Part, middle: float, web: float, rail: Part, load: float, safety: float, case: str
) -> list[Check]:
    """The web of a rolled beam at x = `middle`, under a rail."""

    def work() -> list[Check]:
        length = cranes.wheel_spread(surveyed(rail.solid).plain.i_major, web)
        return check_web(beam.piece, (middle, 0, 0), (Y, Z), length, load, safety, case)

    return guarded(beam.id, "web-bearing", "EN 1993-6", case, work)


class Girders:
    def __init__(self, crane: Crane, frame: BridgeFrame) -> None:
        self.crane, self.frame, self.bridge, self.section = crane, frame, crane.layout.bridge, crane.spec.girder
        wheel = heaviest(frame.trolley_loads)
        self.wheel = float(wheel.down.max()), wheel.combination.safety, wheel.name
        self.on_seats = [
            action.moved(place(tuple(joint.point), Y).inverse)
            for joint in frame.joints
            for action in actions_of(frame.result, joint, frame.cases)
        ]
        pressed = max(self.on_seats, key=lambda action: -action.force[2] * action.safety)
        self.reaction = -pressed.force[2], pressed.safety, pressed.case

    def checks(self) -> list[Check]:
        members = self._members()
        if isinstance(self.section, BoxGirder):
            members = [*self._shared_by_plates(members), *self._box(self.section, only(members, ids.TOP_FLANGE))]
        else:
            members += self._rolled()
        return [*members, *self._end_carriages(), *self._seats()]

    def _members(self) -> list[Check]:
        crane, frame, needs = self.crane, self.frame, self.crane.spec.needs
        checks, moving = frame.result.checks(), [frame.moving(hook) for hook in frame.places]
        if crane.fe:
            checks += second_opinion(frame.result, frame.carriages, only(checks, GEAR.beam))
        checks += [frame.result.deflection(g, needs.span / needs.stiffness, moving, direction=Z) for g in frame.girders]
        base = self.bridge.trolley.carriage.wheelbase
        return checks + crane.crossed(
            frame.girder, frame.trolley_loads, base, needs.span, clip_category(crane.spec.rail("trolley"))
        )

    @staticmethod
    def _shared_by_plates(checks: list[Check]) -> list[Check]:
        """The box's verdicts go to its plates, though no one plate has the section."""
        return [
            *(check for check in checks if check.part != ids.TOP_FLANGE),
            *(
                replace(check, part=plate, section=None, assumptions=(*check.assumptions, WHOLE_BOX))
                for check in checks
                if check.part == ids.TOP_FLANGE
                for plate in SHARED.get(check.mode, (ids.TOP_FLANGE,))
            ),
        ]

    def _box(self, box: BoxGirder, stress: Check) -> list[Check]:
        """Each plate's share of the load on its own section, and the seams."""
        crane, depth, web = self.crane, box.inside[1], self.crane[ids.WEB].piece
        shear, sheared, terms = self.reaction[0], self.reaction[1:], {term.symbol: term.value for term in stress.terms}
        pull = abs(terms["M_1"]) / terms["I_1"] * (depth + box.wall) / 2 * box.width * box.wall
        seam = [((0, depth / 2 - 0.5, box.web), (SEAM_LENGTH, depth / 2 - 0.5, box.web))]
        support = (crane.spec.needs.span / 2, 0, box.web / 2)
        length = self.bridge.carriage.beam.width + 2 * crane.spec["seat_thickness"]
        return [
            *check_strip(crane[ids.TOP_FLANGE].piece, terms["n"], stress.case, pull=pull),
            *check_strip(crane[ids.BOTTOM_FLANGE].piece, terms["n"], stress.case, pull=pull),
            *check_strip(web, *sheared, shear=shear / 2),
            *check_web(web, support, (Z, Y), length, shear / 2, *sheared),
            # Half as much again as the mean shear flow allows for its peak and for torsion.
            *check_welds(web, seam, self.bridge.seam, times(X, 0.75 * shear / depth * SEAM_LENGTH), ORIGIN, *sheared),
            *self._diaphragms(box),
        ]

    def _diaphragms(self, box: BoxGirder) -> list[Check]:
        """Each takes a whole wheel from the rail to the webs."""
        (width, depth), plate, load, pressed = (
            box.inside,
            self.crane[ids.DIAPHRAGM].piece,
            self.wheel[0],
            self.wheel[1:],
        )
        under_rail = self.bridge.trolley.carriage.rail.foot + 2 * box.wall
        sides = [((side * width / 2, -depth / 3, 0.5), (side * width / 2, depth / 3, 0.5)) for side in SIDES]
        return [
            *check_web(plate, (0, 0, 1), (Z, Y), under_rail, load, *pressed),
            *check_strip(plate, *pressed, shear=load / 2, edgewise=load * width / 4),
            *check_welds(plate, sides, DIAPHRAGM_WELD, times(Y, load), ORIGIN, *pressed),
            *self._under_rail(plate, (0, (depth - TENSION_GAP) / 2 - 1, 0), under_rail),
        ]

    def _under_rail(self, plate: Piece, top: Point, length: float) -> list[Check]:
        """Each of the two wheels presses the weld of a diaphragm to the top flange."""
        crane = self.crane
        laden, empty = (float(named(self.frame.trolley_loads, name)[0].down.max()) for name in (LADEN, EMPTY))
        spectrum, weld = (
            crane.duty.passing(empty / laden, peaks=2),
            crane.weld(ids.GIRDER, ids.DIAPHRAGM, ids.TOP_FLANGE),
        )
        return check_edge_weld_fatigue(
            plate,
            top,
            weld,
            crane.duty.impact * laden,
            length,
            (spectrum.mean, spectrum.cycles),
            rules.FATIGUE_FACTOR,
            WORKING,
        )

    def _rolled(self) -> list[Check]:
        beam, rail = self.crane[ids.ROLLED_GIRDER], self.crane[ids.GEAR["trolley"].rail]
        length = self.bridge.carriage.beam.width + 2 * (self.crane.spec["seat_thickness"] + self.section.wall)
        return [
            *web_under_wheel(beam, self.bridge.length / 2, self.section.web, rail, *self.wheel),
            *check_web(beam.piece, (self.bridge.seat_size[0] / 2, 0, 0), (Y, Z), length, *self.reaction),
        ]

    def _end_carriages(self) -> list[Check]:
        crane, carriage, beam = self.crane, self.bridge.carriage, self.crane[GEAR.beam].piece
        laden, empty = (
            np.array([each.down for each in named(self.frame.wheel_loads, name)]) for name in (LADEN, EMPTY)
        )
        lever = (carriage.wheelbase - self.bridge.trolley.gauge) / 2
        swing, unladen = (float((each.max(axis=0) - empty.min(axis=0)).max()) for each in (laden, empty))
        under = ((carriage.body - self.bridge.trolley.gauge) / 2, 0, 0)
        length = min(self.section.width, 5 * (crane.spec["seat_thickness"] + carriage.beam.wall))
        return [
            *crane.fatigue(beam, swing * lever, crane.duty.passing(unladen / swing), cranes.COVER_PLATE_CATEGORY),
            *check_web(beam, under, (Y, Z), length, *self.reaction),
        ]

    def _seats(self) -> list[Check]:
        """Weight passes by bearing. The bolts and the welds take what slides or lifts a seat."""
        crane, bridge, seat = self.crane, self.bridge, self.crane[ids.SEAT]
        reaction, pressed = self.reaction[0], self.reaction[1:]
        bolts = BoltGroup(crane[ids.GIRDER_BOLT], crane[ids.GIRDER_NUT], bridge.seat_bolts, Z)
        checks = bolts.checks(self.on_seats, [(seat, place(ORIGIN))])
        (length, width), tube, thick = bridge.seat_size, bridge.carriage.beam, crane.spec["seat_thickness"]
        flat = tube.width / 2 - tube.bend
        checks += bolts.plate_checks(self.on_seats, seat, (2 * flat, width))
        for action, forces in bolts.worst(self.on_seats):
            pull, slide = (max(values) for values in zip(*((f.tension, f.shear_size) for f in forces), strict=True))
            lever = bridge.seat_bolts[0][0] - flat - bridge.seat_weld
            checks += check_strip(
                seat.piece, action.safety, action.case, pull=2 * slide, flatwise=2 * pull * lever, shear=2 * pull
            )
        checks += check_strip(seat.piece, *pressed, shear=reaction / 2)
        on_girder = [
            ((-length / 2, y, thick), (length / 2, y, thick)) for y in (-self.section.width / 2, self.section.width / 2)
        ]
        on_tube = [((x, -width / 2, 0), (x, width / 2, 0)) for x in (-flat, flat)]
        sliding = [
            replace(a, force=(*a.force[:2], max(a.force[2], 0))).moved(place(ORIGIN, Z, X).inverse)
            for a in self.on_seats
        ]
        for a in (each.moved(place(ORIGIN, Z, X)) for each in heaviest_on_end(sliding, width, 6)):
            for lines in (on_girder, on_tube):
                checks += check_welds(seat.piece, lines, bridge.seat_weld, a.force, a.moment, a.safety, a.case, a.at)
        return checks + check_strip(crane[ids.GIRDER_END].piece, *pressed, pull=reaction, along=Y)
