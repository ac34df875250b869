"""The whole lift, with the car at any height. Z is up from the floor, Y runs from guide to guide, the doors face +X."""

from collections.abc import Mapping
from dataclasses import dataclass

from cadmodels.inputs.sizes import Value
from cadmodels.machines.goods_lift import ids
from cadmodels.machines.goods_lift.car import build_car
from cadmodels.machines.goods_lift.guides import Guide, build_guide, guides_at
from cadmodels.machines.goods_lift.hoist import Hoist, build_hoist, posed_hoist
from cadmodels.machines.goods_lift.pit import build_pit
from cadmodels.machines.goods_lift.requirements import GoodsLiftRequirements
from cadmodels.machines.goods_lift.spec import Spec
from cadmodels.machines.goods_lift.tower import Tower, build_tower
from cadmodels.machines.goods_lift.well import Well
from cadmodels.parts.geometry import place
from cadmodels.parts.model import Group, Model, Placed
from drawings.spec import Interface

NOTES = (
    "Goods only. Enclose the well on all sides, and fit limit, slack-rope and door switches, before the lift is used.",
    "Anchor the rail foot plates and the buffer pedestal on the well's centre line, under the rails and the rope.",
)


@dataclass(frozen=True)
class Layout:
    well: Well
    guide: Guide
    tower: Tower
    hoist: Hoist


def _interfaces(well: Well) -> tuple[Interface, ...]:
    (low, high), front, side = well.landings, well.front_x, well.side_y
    return (
        Interface("Lower sill", (front, side, 0), (front, side, low), "z"),
        Interface("Travel", (front, side, low), (front, side, high), "z"),
        Interface("Post centres", (front, -side, 0), (front, side, 0), "y"),
        Interface("Wall to rope", (well.wall_x, side, 0), (0, side, 0), "x"),
    )


def assemble(needs: GoodsLiftRequirements, sizes: Mapping[str, Value]) -> Model:
    spec = Spec(sizes, needs)
    well = Well(spec, build_car(spec))
    guide = build_guide(well)
    tower = build_tower(well, guide.bracket_holes)
    hoist = Hoist(well)
    fixed_hoist, rotor = build_hoist(hoist, tower.splice_plate)
    fixed = (
        Placed(tower.group),
        *(Placed(guide.group, at) for at in guides_at()),
        *build_pit(well),
        *tower.head_bolts.placed,
    )

    def pose(fraction: float) -> Group:
        rise = fraction * needs.travel
        car = Placed(well.car.group, place((0, 0, well.landings[0] + rise)))
        children = (car, *fixed, *posed_hoist(hoist, fixed_hoist, rotor, rise))
        return Group(ids.LIFT, "Goods lift", children, interfaces=_interfaces(well), notes=NOTES)

    # At mid-travel the car is in plain view between the doors.
    return Model(pose(0.5), pose, Layout(well, guide, tower, hoist))
