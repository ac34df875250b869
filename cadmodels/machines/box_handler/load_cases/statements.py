"""What the report says of the handler's loads, assumptions and limits."""

import math
from collections.abc import Iterator, Sequence

from cadmodels.catalogue.hardware import GRAVITY
from cadmodels.machines.box_handler import duty, ids
from cadmodels.machines.box_handler.load_cases import clearances
from cadmodels.machines.box_handler.load_cases.handler import Handler
from cadmodels.machines.box_handler.load_cases.lift import RELIEF
from cadmodels.machines.box_handler.spec import Spec
from cadmodels.structure.analysis import LoadCase
from checks.verdict import Check

_GREASED = 0.2  # friction

ASSUMPTIONS = (
    f"The loader's limits are yield over {duty.SERVICE_FACTOR:g} in service, as Rocha (2018) takes them, and over "
    f"{duty.ACCIDENT_FACTOR:g} in an accident. Drives and gear teeth have a factor of {duty.DRIVE_FACTOR:g} on their "
    "force. No standard for handling machines is applied.",
    "Impact factors, accelerations, friction and the pressures on greased bronze are assumed.",
    f"The spine and the middle beam have a further factor of {duty.DISTORTION:g}, for the distortion of their sections "
    "where a post passes through.",
    "Below the slewing shaft, the greatest weight, side force, tipping moment and torque are taken together, in the "
    "worst direction. One axle of the carriage may take all its roll. The rails' ends are taken as pinned.",
    f"Each gearmotor's inverter limits it to {duty.STALL:g} times its rated torque. Every stop, the worm's too, is "
    f"ramped to {duty.SURGE:g} g or less at the box.",
    "Each box is one cycle of the Handling loads: from empty to laden on all that slews, and from the box behind to "
    "the box ahead on all below. The forces of the drives reverse twice for each box.",
    "At the weld round a post, a tube's wall has twice its nominal stress, plus a bending that is fitted to finite "
    "elements.",
    f"The slewing bearings are taken to have a thrust factor of {duty.THRUST_FACTOR:g}.",
    "Bought parts are specified by duty, in assumed envelopes.",
    "A slide pin over M39 lies beyond ISO 898-1. It is taken to be ordered with the strength of class 10.9.",
    "Welds are made with a filler of the E70 class or stronger.",
)

NOT_CHECKED = (
    "Lifting a box that is caught or overloaded, and lowering the claws on to an obstacle.",
    "The energy of a collision at speed, running into the end bars, and travel with the claws across the rails. Limit "
    "switches, buffers, interlocks and guards are not designed.",
    "A power failure while slewing, when the worm may lock and stop the box more sharply.",
    "Wind. The loader is taken to stand indoors.",
    "Wear, the life of seals, and the fatigue of the timber box, of the keys and of the concrete round the anchors.",
    "The compressor, its hoses, the slewing gearmotor's torque arm, and the cables across the slewing joint.",
    "The floor, beyond the concrete round the anchors. Their loads are listed.",
)


def load_cases(handler: Handler) -> tuple[LoadCase, ...]:
    spec = handler.spec
    stall, ram = spec.actuator.stall(spec.needs.air_pressure), duty.STALL * spec.travel_rating
    swing = duty.STALL * spec.slew_rating / spec.radius
    return (
        LoadCase(
            duty.HANDLING,
            f"A box of {spec.box.gross:.0f} kg, {spec.radius:.0f} mm from the slewing axis, with "
            f"{duty.UNEVEN:.0%} on one claw. Its weight is raised by {duty.BOX_IMPACT:g} and the loader's by "
            f"{duty.OWN_IMPACT:g}, with "
            f"{duty.SWAY:.3f} g along and across.",
        ),
        LoadCase(duty.EMPTY_GRIP, f"The empty claws open and close, at a friction of {spec.needs.friction:g}."),
        LoadCase(duty.EMERGENCY, f"The laden loader stops at {duty.SURGE:g} g, in any direction."),
        LoadCase(
            duty.GRIP_STALL, f"One finger is blocked and takes the cylinder's whole {stall:.0f} N, open or closed."
        ),
        LoadCase(
            duty.COLLISION,
            f"A drive stalls with one finger against an obstacle: {ram:.0f} N in travel, or {swing:.0f} N in slew.",
        ),
        LoadCase(duty.ACCIDENT, "The greatest loads of the last three cases, taken together."),
        LoadCase(RELIEF, f"The oil is at {spec['relief_pressure']:g} MPa."),
    )


def opening_force(handler: Handler, box: float) -> float:
    """The least that can open the claws under this share of a full box's weight."""
    return handler.statics.grip_force(handler.spec["closed_angle"], box, duty.LEAST_FRICTION, duty.TIMBER_FRICTION)


def notices(handler: Handler, checks: Sequence[Check], door_is_checked: bool) -> tuple[str, ...]:
    spec = handler.spec
    stall, empty, full = (
        spec.actuator.stall(spec.needs.air_pressure),
        opening_force(handler, 0),
        opening_force(handler, 1),
    )
    held = spec.box.gross * (stall - empty) / (full - empty)
    snag = spec["relief_pressure"] * math.pi * spec.bore**2 / 4 - handler.statics.lifting(0)[0]
    found = [
        f"Friction keeps the cylinder from opening the claws under a box of over {held:.0f} kg. A lighter box would "
        "drop: interlock the grip with the lift."
        if held < spec.box.gross
        else "The cylinder can open the claws under a full box, which would drop: interlock the grip with the lift.",
        f"The relief valve does not protect the claws: on a caught box the pump could pull up to "
        f"{snag / GRAVITY:.0f} kg. Fit an overload cut-out.",
    ]
    if not door_is_checked:
        width, height = clearances.door_needed(clearances.passing(handler))
        found.append(
            f"This box does not pass the pod's usual door of {duty.POD_DOOR[0]:g} x {duty.POD_DOOR[1]:g} mm. It needs "
            f"{math.ceil(width)} x {math.ceil(height)} mm. Set door_width and door_height to check another door."
        )
    return (*found, *_ways_out(spec, [check for check in checks if not check.passed]))


def is_lap_fatigue(check: Check) -> bool:
    """Of the claw's first weld, which holds its end piece."""
    return check.id == f"{ids.CLAW}.W1.root-fatigue"


def _ways_out(spec: Spec, failing: Sequence[Check]) -> Iterator[str]:
    """The requirements behind the failures that no size can mend."""
    tails = (ids.SLIDE, ids.SHORT_PIN, ids.LONG_PIN)
    # Claws too short to reach the box's side also overload what lies behind the slides.
    behind = (ids.PLATE, ids.RAIL_COLLAR, ids.GRIP_RAIL) * (spec.to_knee > spec.needs.claw_length)
    if any((check.part in tails and check.case == duty.HANDLING) or check.part in behind for check in failing):
        yield "The claws' tails have too little leverage for this box: raise claw_length, or lower load."
    elif any(check.part in tails and check.case == duty.COLLISION for check in failing):
        yield "A stalled drive overloads the claws' tails: raise claw_length, or lower load."
    if any(map(is_lap_fatigue, failing)):
        yield "The welds under a claw's tip do not last: raise claw_length, or lower load or boxes."
    if spec.needs.friction > _GREASED and any(
        check.mode == "jamming" or check.case == duty.GRIP_STALL for check in failing
    ):
        yield "The guides jam, or need a cylinder whose stall overloads the grip: grease them, and lower friction."
