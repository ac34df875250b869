"""Follows the box's weight from its tabs to the floor, and checks each part on the way; then the box and the crane."""

from functools import partial

from cadmodels.components.pod_crane import checks as crane
from cadmodels.components.soy_box import checks as box
from cadmodels.machines.box_handler import duty, ids
from cadmodels.machines.box_handler.load_cases import (
    claws,
    clearances,
    grip,
    lift,
    seams,
    slew,
    statements,
    studies,
    travel,
)
from cadmodels.machines.box_handler.load_cases.handler import Handler
from cadmodels.machines.box_handler.size_keys import ANCHORS
from cadmodels.machines.box_handler.stock import STOUTEST_LAP
from cadmodels.parts.model import Model
from cadmodels.structure.analysis import Analysis
from cadmodels.structure.handed import HandedJoints, Life
from cadmodels.system.stages import checks_of
from checks.verdict import governing

REMEDIES: dict[str, tuple[str, ...]] = {
    f"{ids.CLAW_TUBE}.door-width": (),
    f"{ids.CLAW_TUBE}.door-height": (),
    f"{ids.END_PIECE}.open-clearance": ("grip_stroke",),
    f"{ids.END_PIECE}.tab-cover": (),
    f"{ids.SLIDE}.jamming": (),
    f"{ids.FOOT}.jamming": (),
    f"{ids.SLEW_MOTOR}.power": ("slew_power",),
    f"{ids.TRAVEL_MOTOR}.power": ("travel_power",),
    f"{ids.TRAVEL_MOTOR}.overhung-load": ("travel_overhung_rating",),
    f"{ids.RAIL}.contact": ("roller_diameter",),
    f"{ids.PISTON}.lift-clearance": ("lift_stroke",),
    f"{ids.PUMP}.pressure": ("relief_pressure",),
    f"{ids.CHAMBER}.overflow": (),
    f"{ids.RAIL_COLLAR}.holding": ("grip_rail",),
    f"{ids.SHAFT_COLLAR}.holding": ("slew_collar_rating",),
    f"{ids.ANCHOR}.bolt-fatigue": ("anchor_bolt", "anchor_square"),
    **ANCHORS.remedies(ids.ANCHOR),
    # The hub's length and wall follow the shaft, not the teeth.
    f"{ids.WHEEL}.keyway-crushing": ("slew_shaft",),
    f"{ids.WHEEL}.hub-wall": ("slew_shaft",),
}


def analyse(model: Model, fe: bool) -> Analysis:
    handler = Handler(model, fe)
    needs = handler.spec.needs
    door = clearances.door_checks(handler, needs.door_width or duty.POD_DOOR[0], needs.door_height or duty.POD_DOOR[1])
    # Nobody asked for the usual door, so a box that is too big for it gets a notice.
    if needs.door_width is None and not all(check.passed for check in door):
        door = []
    joints = HandedJoints(model, Life(needs.boxes, (duty.HANDLING,), from_nothing=False))
    in_pod = crane.crane_checks(handler, handler.layout.crane, joints)
    stages = [partial(each.checks, handler) for each in (travel, claws, slew, grip, lift, clearances)]
    found = joints.take(checks_of(stages))
    seams.hand_over(handler, joints)
    boxed = box.box_checks(handler, handler.spec.box, joints)
    checks = governing([*found, *door, *boxed, *in_pod.checks, *joints.checks])
    wall = handler.spec.tube("claw_tube").wall
    hopeless = {c.id: () for c in checks if statements.is_lap_fatigue(c) and c.utilisation * wall > 1.2 * STOUTEST_LAP}
    analysis = Analysis(
        checks=tuple(checks),
        rating=f"{needs.load:g} kg in one box",
        load_cases=(*statements.load_cases(handler), *in_pod.load_cases),
        support_loads=(*lift.support_loads(handler), *in_pod.support_loads),
        assumptions=(*statements.ASSUMPTIONS, *box.ASSUMPTIONS, *crane.ASSUMPTIONS),
        not_checked=(*statements.NOT_CHECKED, *box.NOT_CHECKED, *crane.NOT_CHECKED),
        notices=statements.notices(handler, checks, bool(door)),
        remedies=REMEDIES | box.REMEDIES | crane.REMEDIES | hopeless,
        exhibits=(studies.claw_stress(handler, checks), studies.grip(handler), studies.envelope(handler)),
    )
    return joints.complete(analysis)
