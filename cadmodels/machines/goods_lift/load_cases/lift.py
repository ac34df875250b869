"""The lift as its checks see it: its parts, where they stand, and the loads that their masses give."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from cadmodels.components.under_check import UnderCheck
from cadmodels.machines.goods_lift import ids
from cadmodels.machines.goods_lift.assembly import Layout
from cadmodels.machines.goods_lift.duty import CYCLES, Duty
from cadmodels.machines.goods_lift.spec import Spec
from cadmodels.parts.geometry import Point, moved
from cadmodels.structure.actions import Seated
from cadmodels.structure.handed import Life
from checks.elements.formulas import guides

RUNNING = "Running"
EMPTY = "Running, empty"
LOADING = "Loading"
STOP = "Emergency stop"
GEAR = "Safety gear"
BUFFER = "Buffer"


def life_of(cases: Iterable[str]) -> Life:
    """Each trip swings between the two most different of the cases of running and loading, the empty car among them."""
    return Life(CYCLES, [case for case in cases if case.startswith((RUNNING, LOADING))], from_nothing=False)


@dataclass(frozen=True)
class Lift(UnderCheck):
    @property
    def layout(self) -> Layout:
        return self.model.layout

    @property
    def spec(self) -> Spec:
        return self.layout.well.spec

    def mass(self, group_id: str) -> float:
        return self.model.root.groups[group_id].mass

    def seats(self, part_id: str, group_id: str = ids.LIFT) -> list[Seated]:
        """Each instance of a part, in a group's coordinates."""
        return [leaf for leaf in self.model.root.groups[group_id].leaves if leaf[0].id == part_id]

    def nearest(self, part_id: str, point: Point, group_id: str = ids.LIFT) -> Seated:
        def distance(seat: Seated) -> float:
            centre = moved(seat[0].form.centre, seat[1])
            return sum((a - b) ** 2 for a, b in zip(centre, point, strict=True))

        return min(self.seats(part_id, group_id), key=distance)

    @cached_property
    def duty(self) -> Duty:
        hanging = self.spec.rope.mass * self.layout.hoist.fall(0) / 1000
        return Duty(self.spec.needs, self.mass(ids.CAR), hanging)

    @cached_property
    def stop_tension(self) -> float:
        return self.duty.stop_tension(self.spec["brake_torque"], self.spec["drum_diameter"])

    @cached_property
    def car_offset(self) -> float:
        """How far the empty car's centre of mass lies behind or before the rope."""
        car = self.model.root.groups[ids.CAR]
        return abs(sum(part.mass * moved(part.form.centre, at)[0] for part, at in car.leaves)) / car.mass

    def guide_forces(self, impact: float) -> tuple[float, float]:
        """On one rail, across its blade and along it."""
        needs, (low, high) = self.spec.needs, self.layout.well.car.sling.shoes_z
        return (
            guides.force_across_blade(impact, needs.load, needs.car_depth, high - low, self.duty.car, self.car_offset),
            guides.force_along_blade(impact, needs.load, needs.car_width, high - low),
        )
