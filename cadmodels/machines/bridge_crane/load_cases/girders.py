"""The checks of the girders, the end carriages, and the bolts between them."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from cadmodels.catalogue.cranes import BoxGirder
from cadmodels.machines.bridge_crane import ids
from cadmodels.machines.bridge_crane.load_cases.bridge import BOX_PLATES, GEAR, BridgeFrame
from cadmodels.machines.bridge_crane.load_cases.crane import (
    EMPTY,
    LADEN,
    Crane,
    heaviest,
    life_of,
    named,
    only,
    tightened,
)
from cadmodels.machines.bridge_crane.track import clip_category
from cadmodels.parts.geometry import ORIGIN, Y, Z, place
from cadmodels.parts.model import Part
from cadmodels.structure.actions import BoltGroup, actions_of
from cadmodels.structure.cycling import cycled_bolts
from cadmodels.structure.decided import SIDES
from cadmodels.structure.handed import Joined
from checks.elements.bars import surveyed
from checks.elements.cranes import check_strip, check_web
from checks.elements.formulas import cranes
from checks.elements.outcome import guarded
from checks.fe.member import second_opinion
from checks.verdict import Check

WHOLE_BOX = "Measured on the whole box: its two flanges and two webs as one solid."
SHARED = {
    "stress": BOX_PLATES,
    "weld-fatigue": (ids.TOP_FLANGE, ids.BOTTOM_FLANGE),
}  # the plates that bear a verdict of the box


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
        self.on_carriages = [actions_of(frame.result, joint, frame.cases) for joint in frame.joints]
        # The same about the middle of each seat, with x along the girder.
        self.on_each_seat = [
            [action.moved(place(action.at, Y).inverse) for action in actions] for actions in self.on_carriages
        ]
        self.on_seats = [action for actions in self.on_each_seat for action in actions]
        cycled = (each.name for each in frame.wheel_loads if each.combination.cycled)
        self.life = life_of(crane.crossings(), cycled, from_nothing=False)
        pressed = max(self.on_seats, key=lambda action: -action.force[2] * action.safety)
        self.reaction = -pressed.force[2], pressed.safety, pressed.case

    def checks(self) -> list[Check]:
        members = self._members()
        if isinstance(self.section, BoxGirder):
            members = [*self._shared_by_plates(members), *self._box(self.section, only(members, ids.TOP_FLANGE))]
        else:
            members += self._rolled()
        return [*members, *self._end_carriages(), *self._seats()]

    def joints(self) -> Iterator[Joined]:
        yield self._rail()
        yield self._bolts()

    def _rail(self) -> Joined:
        """On a box, each diaphragm takes a whole wheel from the rail."""
        crane, rail = self.crane, self.crane[ids.GEAR["trolley"].rail]
        if isinstance(self.section, BoxGirder):
            checks = check_web(crane[ids.DIAPHRAGM].piece, (0, 0, 1), (Z, Y), self.under_rail, *self.wheel)
            return Joined("contact", (rail.id, ids.TOP_FLANGE, ids.DIAPHRAGM), checks, 2)
        checks = web_under_wheel(crane[ids.ROLLED_GIRDER], self.bridge.length / 2, self.section.web, rail, *self.wheel)
        return Joined("contact", (rail.id, ids.ROLLED_GIRDER), checks, 2)

    @property
    def under_rail(self) -> float:
        """The length of a diaphragm that carries a wheel."""
        return self.bridge.trolley.carriage.rail.foot + 2 * self.section.wall

    @property
    def over_seat(self) -> float:
        """The length of a box's web that carries its reaction."""
        return self.bridge.carriage.beam.width + 2 * self.crane.spec["seat_thickness"]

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
        """Each plate's share of the load on its own section."""
        crane, depth, web = self.crane, box.inside[1], self.crane[ids.WEB].piece
        shear, sheared, terms = self.reaction[0], self.reaction[1:], {term.symbol: term.value for term in stress.terms}
        pull = abs(terms["M_1"]) / terms["I_1"] * (depth + box.wall) / 2 * box.width * box.wall
        support = (crane.spec.needs.span / 2, 0, box.web / 2)
        load, pressed = self.wheel[0], self.wheel[1:]
        return [
            *check_strip(crane[ids.TOP_FLANGE].piece, terms["n"], stress.case, pull=pull),
            *check_strip(crane[ids.BOTTOM_FLANGE].piece, terms["n"], stress.case, pull=pull),
            *check_strip(web, *sheared, shear=shear / 2),
            *check_web(web, support, (Z, Y), self.over_seat, shear / 2, *sheared),
            *check_strip(crane[ids.DIAPHRAGM].piece, *pressed, shear=load / 2, edgewise=load * box.inside[0] / 4),
        ]

    def _rolled(self) -> list[Check]:
        beam, length = self.crane[ids.ROLLED_GIRDER].piece, self.over_seat + 2 * self.section.wall
        return check_web(beam, (self.bridge.seat_size[0] / 2, 0, 0), (Y, Z), length, *self.reaction)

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

    @property
    def _bolt_group(self) -> BoltGroup:
        return BoltGroup(self.crane[ids.GIRDER_BOLT], self.crane[ids.GIRDER_NUT], self.bridge.seat_bolts, Z)

    @property
    def _flat(self) -> float:
        """Half of the width of the tube under a seat."""
        return self.bridge.carriage.beam.width / 2 - self.bridge.carriage.beam.bend

    def _bolts(self) -> Joined:
        """Weight passes by bearing. The bolts take what slides or lifts a seat, and pry the lower one the more."""
        bolts, plies = self._bolt_group, [(self.crane[ids.SEAT], place(ORIGIN))]
        roots = [(side * self._flat, y, 0.0) for side in SIDES for _, y, _ in self.bridge.seat_bolts]
        checks = [
            *bolts.checks(self.on_seats, plies),
            *cycled_bolts(bolts, self.on_each_seat, self.life, plies, roots=roots, preloaded=True),
            *tightened(bolts.bolt.piece, self.crane[ids.GIRDER_NUT].piece),
        ]
        parts = (ids.SEAT, ids.GIRDER_BOLT, ids.GIRDER_NUT, ids.GIRDER_WASHER)
        return Joined("bolted", parts, checks, len(self.on_each_seat))

    def _seats(self) -> list[Check]:
        crane, bridge, seat, bolts = self.crane, self.bridge, self.crane[ids.SEAT], self._bolt_group
        reaction, pressed = self.reaction[0], self.reaction[1:]
        checks = bolts.plate_checks(self.on_seats, seat, (2 * self._flat, bridge.seat_size[1]))
        lever = bridge.seat_bolts[0][0] - self._flat - crane.weld(ids.END_CARRIAGE, GEAR.beam, ids.SEAT)
        for action, forces in bolts.worst(self.on_seats):
            pull, slide = (max(values) for values in zip(*((f.tension, f.shear_size) for f in forces), strict=True))
            checks += check_strip(
                seat.piece, action.safety, action.case, pull=2 * slide, flatwise=2 * pull * lever, shear=2 * pull
            )
        checks += check_strip(seat.piece, *pressed, shear=reaction / 2)
        return checks + check_strip(crane[ids.GIRDER_END].piece, *pressed, pull=reaction, along=Y)
