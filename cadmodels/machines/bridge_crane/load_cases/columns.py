"""The checks of a runway column as a cantilever across the aisle, of its foot, and of the bracing along the aisle."""

import math
from dataclasses import replace
from itertools import product

from cadmodels.analysis import SupportLoad
from cadmodels.catalogue.hardware import GRAVITY
from cadmodels.components.joint_checks import Action, BoltGroup, actions_of
from cadmodels.components.stock import SIDES
from cadmodels.machines.bridge_crane import duty as rules
from cadmodels.machines.bridge_crane import ids
from cadmodels.machines.bridge_crane.load_cases.crane import BUFFER, Crane
from cadmodels.machines.bridge_crane.load_cases.runway import GEAR, SWAY_SOURCE, Pass
from cadmodels.machines.bridge_crane.runway import SNIPE
from cadmodels.parts.geometry import ORIGIN, X, Y, Z, along, place, times
from checks.elements.cranes import check_limit, check_strip, check_web
from checks.elements.welds import check_end_weld, check_welds
from checks.members import Frame
from checks.verdict import Check


class Columns:
    """One column takes the worst of any: a span on each side, and the thrust of the braced bay."""

    def __init__(self, crane: Crane, passes: list[Pass]) -> None:
        self.crane, self.runway, self.frame = crane, crane.layout.runway, Frame()
        (low, high), runway = self.runway.shaft, self.runway
        self.at, self.rise = place((0, 0, low), Z, Y), runway.slope[1] / runway.slope[0]
        self.member = self.frame.member(crane[ids.COLUMN].piece, self.at)
        self.foot = self.frame.support(self.member, (0, 0, low), rotations="xz")
        self.frame.support(self.member, (0, 0, high), fixed="x", rotations="z")
        self.frame.self_weight("own")
        self.carried = crane.weight(ids.RUNWAY_SPAN) + GRAVITY * (crane[GEAR.rail].mass + crane[ids.CAP].mass)
        self.frame.load("own", self.member, (0, 0, high), times(Z, -self.carried))
        self.cases: dict[str, Pass] = {}
        self.pressed: list[tuple[float, float, str]] = []
        for each, over in product(passes, (0, 1)):
            self._combine(each, over)
        self.result = self.frame.solve()
        safeties = {name: each.safety for name, each in self.cases.items()}
        self.on_foot = [action.reversed() for action in actions_of(self.result, self.foot, safeties)]
        struck = (runway.bridge.carriage.buffer_force, rules.EXCEPTIONAL_FACTOR, f"{BUFFER} of the bridge")
        along_rail = [(abs(float(each.forces[:, 0].sum())), each.safety, each.name) for each in passes]
        self.along = max(struck, *along_rail, key=lambda load: load[0] * load[1])

    def _combine(self, each: Pass, over: int) -> None:
        """With one wheel over the column."""
        runway, carriage, name = (
            self.runway,
            self.runway.bridge.carriage,
            f"{each.name}, wheel {over + 1} over the column",
        )
        other = max(1 - carriage.wheelbase / runway.bay, 0)
        _, push, up = each.forces[over] + other * each.forces[1 - over]
        way, braced = math.copysign(1, push), self.rise * abs(each.forces[:, 0].sum())
        head = (0, way * rules.RAIL_OFFSET * carriage.rail.head, runway.rail_z)
        self.frame.load(name, self.member, head, (0, push + way * rules.OUT_OF_PLUMB * (self.carried - up), up))
        self.frame.load(name, self.member, (0, 0, runway.shaft[1]), times(Z, -braced))
        self.frame.combination(name, {name: 1, "own": 1}, each.safety)
        self.cases[name] = each
        self.pressed.append((float(self.carried - up), each.safety, name))

    def checks(self) -> list[Check]:
        runway, column, head = self.runway, self.crane[ids.COLUMN].piece, (0, 0, self.runway.rail_z)
        working = (name for name, each in self.cases.items() if not each.exceptional)
        sway, case = max((abs(self.result.displacement(self.member, head, name)[1]), name) for name in working)
        figures = (sway, "movement at the rail's head"), (runway.rail_z / rules.SWAY_RATIO, "movement allowed")
        top, length = (runway.shaft[1] - runway.shaft[0] - 20, 0, 0), min(runway.beam.width, runway.column.depth)
        pressed = max(self.pressed, key=lambda load: load[0] * load[1])
        return [
            *self.result.checks(),
            check_limit(ids.COLUMN, "sway", *figures, "mm", SWAY_SOURCE, case),
            *check_web(column, top, (Y, Z), length, *pressed),
            *self._feet(),
            *self._bracing(),
        ]

    def _on_anchors(self) -> list[Action]:
        """At the foot of a taut diagonal. The crane's weight is not counted on to hold it down."""
        weight, (force, safety, case) = self.carried / 2 + self.crane.weight(ids.BRACED_COLUMN), self.along
        found = [Action(case, safety, ORIGIN, (force, 0, self.rise * force - weight))]
        for action in self.on_foot:
            force = abs(float(self.cases[action.case].forces[:, 0].sum()))
            found.append(replace(action, force=(force, action.force[1], self.rise * force - weight)))
        return found

    def _feet(self) -> list[Check]:
        crane, runway, base, actions = self.crane, self.runway, self.crane[ids.BASE_PLATE], self._on_anchors()
        anchors = BoltGroup(crane[ids.ANCHOR], crane[ids.ANCHOR_NUT], runway.anchors, Z)
        checks, lever = anchors.checks(actions, [(base, place(ORIGIN))]), runway.anchors[0][1] - runway.column.depth / 2
        checks += anchors.plate_checks(actions, base, (runway.column.width, runway.column.depth))
        checks += anchors.concrete_checks(actions, crane.spec["anchor_rating"])
        for action, forces in anchors.worst(actions):
            factored = (action.safety, action.case)
            row = max(sum(force.tension for force in forces if side * force.point[1] > 0) for side in SIDES)
            checks += check_strip(base.piece, *factored, shear=row, flatwise=row * lever, along=Y)
            a = action.moved(self.at.inverse)
            checks += check_end_weld(
                crane[ids.COLUMN].piece, ORIGIN, times(X, -1), runway.column_weld, a.force, a.moment, *factored
            )
        return checks

    def _bracing(self) -> list[Check]:
        """Only the diagonal in tension counts."""
        crane, runway, (cos, sin) = self.crane, self.runway, self.runway.slope
        force, factored = self.along[0], self.along[1:]
        flat, gusset, pull, thick = crane[ids.BRACE], crane[ids.GUSSET], force / cos, crane.spec["brace_thickness"]
        points = [(at * cos, at * sin, thick) for at in runway.brace_bolts]
        flat_at = place(along((0, 0, thick), (cos, sin, 0), math.hypot(*runway.diagonal) / 2), (cos, sin, 0))
        bolts = BoltGroup(crane[ids.BRACE_BOLT], crane[ids.RUNWAY_NUT], points, Z)
        action = Action(factored[1], factored[0], points[0], (force, pull * sin, 0))
        (length, height), reach = (
            runway.gusset_size,
            min(runway.cap_size[0], runway.base_size[0]) / 2 - runway.column.web / 2,
        )
        edges = (((SNIPE, 0.5), (min(length, reach), 0.5)), ((0.5, SNIPE), (0.5, height)))
        welds = [((*start, z), (*end, z)) for start, end in edges for z in (0.0, thick)]
        return [
            *bolts.checks([action], [(gusset, place(ORIGIN)), (flat, flat_at)]),
            *check_strip(flat.piece, *factored, pull=pull),
            *check_strip(gusset.piece, *factored, pull=force, shear=pull * sin),
            *check_welds(gusset.piece, welds, runway.gusset_weld, action.force, ORIGIN, *factored, (0, 0, thick / 2)),
        ]

    @property
    def foot_moment(self) -> float:
        """The greatest on the floor, across the aisle."""
        return max(abs(a.moment[0]) + abs(a.force[1]) * self.runway.shaft[0] for a in self.on_foot)

    def support_loads(self) -> list[SupportLoad]:
        base, actions = GRAVITY * self.crane[ids.BASE_PLATE].mass, self._on_anchors()
        push, pull = base - min(a.force[2] for a in self.on_foot), max(0, *(a.force[2] for a in actions))
        shear, count = max(math.hypot(*a.force[:2]) for a in actions), 2 * (self.runway.bays + 1)
        return [
            SupportLoad(
                f"Column foot, with {math.ceil(self.foot_moment / 1e6)} kN.m across the aisle", count, push, pull, shear
            )
        ]
