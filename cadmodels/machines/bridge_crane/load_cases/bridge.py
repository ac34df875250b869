"""The bridge as one frame on its four wheels, with the trolley brought to each place along the girders in turn."""

from dataclasses import replace
from functools import cached_property, lru_cache
from itertools import product

import cadquery as cq
import numpy as np

from cadmodels.catalogue.cranes import BoxGirder
from cadmodels.catalogue.hardware import GRAVITY
from cadmodels.machines.bridge_crane import ids
from cadmodels.machines.bridge_crane.load_cases.crane import (
    LADEN,
    UNIT_WEIGHTS,
    Crane,
    WheelLoads,
    add_self_weight,
    factors,
    named,
)
from cadmodels.parts.geometry import place, times
from cadmodels.parts.model import Part
from checks.members import Frame, Joint, Member
from checks.piece import Piece

GEAR = ids.GEAR["bridge"]
BOX_PLATES = (ids.TOP_FLANGE, ids.BOTTOM_FLANGE, ids.WEB)
STEPS = 6  # of the trolley's travel, besides the places that give the greatest moment
ENDS = (-1, 1)


@lru_cache(maxsize=4)
def _welded(solids: tuple[cq.Shape, ...], places: tuple[tuple, ...]) -> cq.Shape:
    first, *others = (solid.copy().moved(cq.Location(*at)) for solid, at in zip(solids, places, strict=True))
    return first.fuse(*others).clean()


class BridgeFrame:
    """The wheel at -X on the -Y rail is the one that its rail guides, and those at +X are driven."""

    def __init__(self, crane: Crane, trolley_loads: list[WheelLoads]) -> None:
        self.crane, self.bridge, self.trolley = crane, crane.layout.bridge, crane.layout.trolley
        self.trolley_loads, self.frame, carriage, span = (
            trolley_loads,
            Frame(),
            self.bridge.carriage,
            crane.spec.needs.span,
        )
        self.girders = [
            self.frame.member(self.girder, self.bridge.girder_at(side) * self._girder_in_place) for side in ENDS
        ]
        tube_at = place((-carriage.body / 2, 0, carriage.axis))
        self.carriages = [
            self.frame.member(crane[GEAR.beam].piece, self.bridge.carriage_at(side) * tube_at, reach=carriage.nose + 1)
            for side in ENDS
        ]
        self.joints: list[Joint] = [
            self.frame.join(girder, beam, (x * self.trolley.gauge / 2, y * span / 2, self.bridge.joint_z))
            for (girder, x), (beam, y) in product(
                zip(self.girders, ENDS, strict=True), zip(self.carriages, ENDS, strict=True)
            )
        ]
        self.wheels = [
            self.frame.support(
                self.carriages[side > 0],
                (end * carriage.wheelbase / 2, side * span / 2, 0),
                fixed="z" + "x" * (end > 0) + "y" * (end < 0 and side < 0),
            )
            for side, end in product(ENDS, ENDS)
        ]
        self._dead_load()
        self.cases: dict[str, float] = {}
        added = [self._combine(y, loads) for y in self.places for loads in trolley_loads]
        self.result = self.frame.solve()
        self.wheel_loads = [replace(each, forces=-each.forces - self._reactions(each.name)) for each in added]

    def _reactions(self, case: str) -> np.ndarray:
        return np.reshape([self.result.reaction(wheel, case).force for wheel in self.wheels], (2, 2, 3))

    @cached_property
    def _leaves(self) -> list[tuple[Part, cq.Location]]:
        leaves = self.crane.model.root.groups[ids.GIRDER].leaves
        return [leaf for leaf in leaves if leaf[0].id in (*BOX_PLATES, ids.ROLLED_GIRDER)]

    @cached_property
    def girder(self) -> Piece:
        """A box is its four plates' solids made one, under the top flange's id."""
        part = self._leaves[0][0]
        if not isinstance(self.crane.spec.girder, BoxGirder):
            return part.piece
        solids, places = zip(*((plate.solid, at.toTuple()) for plate, at in self._leaves), strict=True)
        return Piece(ids.TOP_FLANGE, _welded(solids, places), part.material)

    @property
    def _girder_in_place(self) -> cq.Location:
        return cq.Location() if isinstance(self.crane.spec.girder, BoxGirder) else self._leaves[0][1]

    @cached_property
    def places(self) -> list[float]:
        """The y of the hook, from one end of its travel to the other."""
        (low, high), base, middle = self.bridge.hook_range, self.trolley.carriage.wheelbase, self.trolley.middle
        rear, front = named(self.trolley_loads, LADEN)[0].down[1]
        # A wheel's moment peaks when it and the resultant lie either side of mid-span, or when it stands there alone.
        resultant = base * (front - rear) / (2 * (rear + front))
        peaks = [-middle - (end * base / 2 + resultant) / 2 for end in ENDS] + [base / 2 - middle, -middle - resultant]
        return sorted({float(np.clip(round(y), low, high)) for y in (*np.linspace(low, high, STEPS + 1), *peaks)})

    def _dead_load(self) -> None:
        """What is not in a girder's section is spread along it, and the rest of the bridge sits on the tubes' ends."""
        crane, half, carriage = self.crane, self.bridge.length / 2, self.bridge.carriage
        add_self_weight(self.frame, "dead")
        girder = crane.weight(ids.GIRDER) + GRAVITY * crane[ids.GEAR["trolley"].rail].mass
        fittings = girder - GRAVITY * sum(part.mass for part, _ in self._leaves)
        rest = crane.weight(ids.BRIDGE) - 2 * girder - 2 * GRAVITY * crane[GEAR.beam].mass
        for (axis, direction), index in product(UNIT_WEIGHTS.items(), (0, 1)):
            x, y, z = (
                ENDS[index] * self.trolley.gauge / 2,
                ENDS[index] * crane.spec.needs.span / 2,
                self.bridge.girder_z,
            )
            along = (x, -half, z), (x, half, z), times(direction, fittings / (2 * half))
            self.frame.line_load(f"dead {axis}", self.girders[index], *along)
            for end in ENDS:
                point = (end * carriage.wheelbase / 2, y, carriage.axis)
                self.frame.load(f"dead {axis}", self.carriages[index], point, times(direction, rest / 4))

    def wheels_y(self, hook: float) -> list[float]:
        """Of the trolley's wheels."""
        return [hook + self.trolley.middle + end * self.trolley.carriage.wheelbase / 2 for end in ENDS]

    def _combine(self, hook: float, loads: WheelLoads) -> WheelLoads:
        """Returns the forces that are put on the wheels directly, which are those of skewing."""
        each, name, span = loads.combination, f"{loads.name}, hook at y = {hook:.0f}", self.crane.spec.needs.span
        for (index, side), (end, y) in product(enumerate(ENDS), enumerate(self.wheels_y(hook))):
            point = (side * self.trolley.gauge / 2, y, self.bridge.rail_z)
            self.frame.load(name, self.girders[index], point, loads.forces[index, end])
        skewing, near = np.zeros((2, 2, 3)), int(hook > 0)
        if each.skew:
            moving = self.crane.weight(ids.TROLLEY) + self.crane.duty.hoisted
            wheel = moving * (0.5 + abs(hook) / span) / 2 + self.crane.weight(ids.BRIDGE) / 4
            skewing[near, :, 1] = each.skew * self.crane.skew(self.bridge.carriage) * wheel * np.array(ENDS)
            for end in (0, 1):
                self.frame.load(name, self.carriages[near], self.wheels[2 * near + end].point, skewing[near, end])
        self.frame.combination(name, {name: 1} | factors("dead", each.bridge), each.safety)
        self.cases[name] = each.safety
        if each.name == LADEN:
            self.frame.combination(self.moving(hook), {name: 1}, 1)
        return WheelLoads(name, each, skewing)

    @staticmethod
    def moving(hook: float) -> str:
        """The combination that holds the laden trolley alone."""
        return f"Laden trolley alone, hook at y = {hook:.0f}"

    def station(self, girder: Member, y: float) -> float:
        return girder.station(np.array([0, y, 0]))

    def moments(self, places: np.ndarray, cases: list[str]) -> np.ndarray:
        """The greatest upright moment in either girder, at each y."""
        return np.array(
            [
                max(
                    abs(self.result.internal_forces(g, self.station(g, y), case).moment_u)
                    for g in self.girders
                    for case in cases
                )
                for y in places
            ]
        )
