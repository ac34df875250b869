"""The checks of the runway: a beam with the bridge at each place along it, a column, the bracing and the feet."""

import math
from dataclasses import dataclass, replace
from itertools import product

import numpy as np

from cadmodels.catalogue.hardware import GRAVITY
from cadmodels.components.joint_checks import BoltGroup, actions_of
from cadmodels.components.stock import SIDES
from cadmodels.machines.bridge_crane import duty as rules
from cadmodels.machines.bridge_crane import ids
from cadmodels.machines.bridge_crane.load_cases.crane import (
    LADEN,
    SIDE_FORCE,
    WORKING,
    Crane,
    WheelLoads,
    heaviest,
    only,
)
from cadmodels.machines.bridge_crane.load_cases.girders import web_under_wheel
from cadmodels.machines.bridge_crane.track import clip_category
from cadmodels.parts.geometry import ORIGIN, X, Y, Z, place, times
from checks.elements.cranes import check_limit, check_strip
from checks.elements.welds import check_end_weld
from checks.fe.member import second_opinion
from checks.members import Frame
from checks.verdict import Check

GEAR = ids.GEAR["bridge"]
STEPS = 4  # of a wheel along the span, besides the place that gives the greatest moment
SWAY_SOURCE = "An assumed limit on the rail's sideways movement, in the working cases"


@dataclass(frozen=True)
class Pass:
    """The two wheels of one end carriage, in one combination: (wheel, force on the rail)."""

    name: str
    kind: str
    safety: float
    forces: np.ndarray

    @property
    def exceptional(self) -> bool:
        return self.safety == rules.EXCEPTIONAL_FACTOR


def passes(loads: list[WheelLoads]) -> list[Pass]:
    """Of each combination, those that press hardest on a rail, downwards and sideways."""
    found: dict[str, Pass] = {}
    for kind in dict.fromkeys(each.combination.name for each in loads):
        alike = [
            Pass(f"{each.name}, {'-+'[side]}Y rail", kind, each.combination.safety, each.forces[side])
            for each, side in product(loads, (0, 1))
            if each.combination.name == kind
        ]
        for axis in (2, 1):
            worst = max(alike, key=lambda each: np.abs(each.forces[:, axis]).sum() + 0.01 * np.abs(each.forces).sum())
            found[worst.name] = worst
    return list(found.values())


def surge(crane: Crane, loads: list[WheelLoads]) -> Pass:
    """The side force of building codes, with the working weights. Each of the four wheels takes a quarter."""
    working = (each.down for each in loads if each.combination.name.startswith(WORKING))
    down = max((side for each in working for side in each), key=np.sum)
    forces = np.array([(0.0, crane.surge, -load) for load in down])
    return Pass(SIDE_FORCE, SIDE_FORCE, crane.duty.safety, forces)


class RunwayBeam:
    """Simply supported on its end plates, which keep it from twisting there. In the beam's own coordinates."""

    def __init__(self, crane: Crane, loads: list[WheelLoads]) -> None:
        self.crane, self.runway, self.loads, self.passes = (
            crane,
            crane.layout.runway,
            loads,
            [*passes(loads), surge(crane, loads)],
        )
        self.frame, self.length, under = (
            Frame(),
            self.runway.bay - 2 * self.runway.beam_start,
            -self.runway.beam.depth / 2,
        )
        self.member = self.frame.member(crane[ids.RUNWAY_BEAM].piece)
        self.ends = [
            self.frame.support(self.member, (x, 0, under), fixed=fixed, rotations="x")
            for x, fixed in ((0, "xyz"), (self.length, "yz"))
        ]
        self.frame.self_weight("own")
        fittings = (
            GRAVITY * crane[GEAR.rail].mass + crane.weight(ids.RUNWAY_SPAN) - GRAVITY * crane[ids.RUNWAY_BEAM].mass
        )
        self.frame.line_load("own", self.member, ORIGIN, (self.length, 0, 0), times(Z, -fittings / self.length))
        self.head = self.runway.bridge.carriage.rail.height - under
        self.cases: dict[str, Pass] = {}
        for each in self.passes:
            for first in self._places(each):
                self._combine(each, first)
        self.result = self.frame.solve()

    def _places(self, each: Pass) -> list[float]:
        """Of the wheel at -X."""
        base, down = self.runway.bridge.carriage.wheelbase, -each.forces[:, 2]
        resultant = base * down[1] / down.sum()
        peaks = ((self.length - resultant) / 2, (self.length - base - resultant) / 2)
        steps = np.linspace(0, self.length, STEPS + 1)
        return sorted({round(x) for x in (*steps[:-1], *(steps[1:] - base), *peaks)})

    def _combine(self, each: Pass, first: float) -> None:
        """The wheel's load lies off the web, on the side to which the wheel pushes."""
        name, carriage = f"{each.name}, first wheel at x = {first:.0f}", self.runway.bridge.carriage
        self.frame.load(name, self.member, ORIGIN)
        for x, force in zip((first, first + carriage.wheelbase), each.forces, strict=True):
            if -1 <= x <= self.length + 1:
                push = force[1] if abs(force[1]) > 1 else each.forces[:, 1].sum()
                self.frame.load(
                    name,
                    self.member,
                    (x, math.copysign(rules.RAIL_OFFSET * carriage.rail.head, push), self.head),
                    force,
                )
        self.frame.combination(name, {name: 1, "own": 1}, each.safety)
        self.cases[name] = each

    def checks(self) -> list[Check]:
        crane, beam, wheel = self.crane, self.crane[ids.RUNWAY_BEAM], heaviest(self.loads)
        checks, laden = self.result.checks(), [name for name, each in self.cases.items() if each.kind == LADEN]
        if crane.fe:
            checks += second_opinion(self.result, [self.member], only(checks, beam.id))
        base = self.runway.bridge.carriage.wheelbase
        load = float(wheel.down.max()), wheel.combination.safety, wheel.name
        return [
            *checks,
            self.result.deflection(self.member, self.runway.bay / crane.spec.needs.stiffness, laden, direction=Z),
            self._sway(),
            *crane.crossed(beam.piece, self.loads, base, self.length, clip_category(crane.spec.rail("bridge"))),
            *web_under_wheel(beam, self.length / 2, self.runway.beam.web, crane[GEAR.rail], *load),
            *self._ends(),
        ]

    def _sway(self) -> Check:
        middle = (self.length / 2, 0, self.head)
        working = (name for name, each in self.cases.items() if not each.exceptional)
        sway, case = max((abs(self.result.displacement(self.member, middle, name)[1]), name) for name in working)
        figures = (
            (sway, "movement of the rail's head at mid-span"),
            (self.runway.bay / rules.SWAY_RATIO, "movement allowed"),
        )
        return check_limit(ids.RUNWAY_BEAM, "sway", *figures, "mm", SWAY_SOURCE, case)

    def _ends(self) -> list[Check]:
        """The end plate stands on the cap, and the beam tips about its edge against the two bolts."""
        crane, runway, beam = self.crane, self.runway, self.crane[ids.RUNWAY_BEAM]
        safeties, (x, y), under = (
            {name: each.safety for name, each in self.cases.items()},
            runway.cap_bolt,
            -runway.beam.depth / 2,
        )
        held = [
            replace(a.reversed(), at=(0, 0, under)) for end in self.ends for a in actions_of(self.result, end, safeties)
        ]
        points = [(x - runway.beam_start, side * y, under) for side in SIDES]
        bolts = BoltGroup(crane[ids.CAP_BOLT], crane[ids.RUNWAY_NUT], points, Z)
        cap_at = place((-runway.beam_start, 0, under - crane.spec["cap_thickness"]))
        checks = bolts.checks(
            [replace(a, at=(points[0][0], 0, under)) for a in held], [(crane[ids.CAP], cap_at)], [(beam, place(ORIGIN))]
        )
        for a in (
            max(held, key=lambda a: a.safety * abs(part(a))) for part in (lambda a: a.force[2], lambda a: a.moment[0])
        ):
            pull, lever = abs(a.force[2]), (runway.beam_start + 2 - runway.column.web) / 2
            checks += check_strip(
                crane[ids.BEAM_END].piece, a.safety, a.case, pull=pull, shear=a.force[1], edgewise=a.moment[0], along=Y
            )
            checks += check_end_weld(
                beam.piece,
                ORIGIN,
                times(X, -1),
                runway.end_weld,
                (0, *a.force[1:]),
                (a.moment[0], 0, 0),
                a.safety,
                a.case,
                a.at,
            )
            checks += check_strip(crane[ids.CAP].piece, a.safety, a.case, shear=pull, flatwise=pull * max(lever, 2))
        return checks
