"""Follows the load from the cabin floor to the building, and checks each part on the way."""

from cadmodels.machines.goods_lift import duty as rules
from cadmodels.machines.goods_lift import ids
from cadmodels.machines.goods_lift.load_cases import statements
from cadmodels.machines.goods_lift.load_cases.car import Car
from cadmodels.machines.goods_lift.load_cases.guides import Guides
from cadmodels.machines.goods_lift.load_cases.hoist import Winch
from cadmodels.machines.goods_lift.load_cases.lift import Lift, life_of
from cadmodels.machines.goods_lift.load_cases.tower import Tower
from cadmodels.machines.goods_lift.load_cases.tower_frame import TowerFrame
from cadmodels.machines.goods_lift.size_keys import ANCHORS
from cadmodels.parts.model import Model
from cadmodels.structure.analysis import Analysis
from cadmodels.structure.handed import HandedJoints
from cadmodels.system.stages import checks_of

REMEDIES = {
    f"{ids.CLAMP}.fe-stress": ("clamp_ratio",),
    f"{ids.DRUM_SHELL}.drum-ratio": ("drum_diameter",),
    f"{ids.GEARMOTOR}.torque": ("gearbox_torque",),
    f"{ids.GEARMOTOR}.peak-torque": ("gearbox_torque",),
    f"{ids.GEARMOTOR}.power": ("motor_power",),
    f"{ids.GEARMOTOR}.brake": ("brake_torque",),
    **ANCHORS.remedies(ids.FLOOR_ANCHOR),
    **ANCHORS.remedies(ids.WALL_ANCHOR),
    f"{ids.SIDE_RING}.guide-sway": ("ring_profile", "post_profile", "guide_rail"),
    # In a thick plate the peak is under the post's wall.
    f"{ids.SPLICE_PLATE}.fe-stress": ("splice_plate_thickness", "post_profile"),
}


def analyse(model: Model, fe: bool) -> Analysis:
    lift = Lift(model, fe)
    car, winch = Car(lift), Winch(lift)
    # The standard's formulas, unless the car's own frame presses harder.
    across, along = (
        max(formula, *(abs(action.force[axis]) for action in car.on_shoes))
        for axis, formula in enumerate(lift.guide_forces(rules.GEAR_IMPACT))
    )
    frame = TowerFrame(lift, winch, (across, along))
    guides, tower = Guides(lift, frame, car.gear_thrust, (across, along)), Tower(lift, frame)
    joints = HandedJoints(model, life_of(frame.cases))
    checks = joints.take(checks_of((*car.stages(joints), *guides.stages, *tower.stages, *winch.stages(joints))))
    for each in (guides, tower, winch):
        each.hand_welds(joints)
    analysis = Analysis(
        checks=tuple(checks),
        rating=f"{lift.spec.needs.load:g} kg, goods only",
        load_cases=statements.load_cases(lift),
        support_loads=(*tower.support_loads(), *guides.support_loads()),
        assumptions=statements.ASSUMPTIONS,
        not_checked=statements.NOT_CHECKED,
        notices=statements.notices(lift),
        remedies=REMEDIES | {f"{ids.JOIST}.deflection": car.sag_remedies()} | tower.hole_remedies(),
    )
    return joints.complete(analysis)
