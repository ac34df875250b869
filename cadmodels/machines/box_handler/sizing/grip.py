"""The first pick of the claws, and of what opens them."""

import math

from cadmodels.machines.box_handler import duty
from cadmodels.machines.box_handler.duty import round_stress
from cadmodels.machines.box_handler.estimates import (
    bar_stress,
    beyond,
    hole_stress,
    resolved,
    tube_stress,
)
from cadmodels.machines.box_handler.linkage import locking_angle
from cadmodels.machines.box_handler.size_keys import ARM_STEP, PUBLISHED_TUBE, STOUTEST_PIN
from cadmodels.machines.box_handler.sizing.sizer import BOLT, Sizer
from cadmodels.machines.box_handler.spec import Spec
from cadmodels.machines.box_handler.statics import ClawLoads, Statics, level, resultant
from cadmodels.machines.box_handler.stock import (
    BAR_STEEL,
    GEAR_STEEL,
    PIN_STEEL,
    boss_for,
    flat_of,
    plate_steel,
)
from cadmodels.parts.claw import FINGER_WIDTH
from cadmodels.parts.geometry import Y, times
from checks import columns

NET = 1.1  # on the formula for the net section, for the shear that it leaves out


def linkage(sizer: Sizer) -> None:
    steepest = locking_angle(duty.JAM_MARGIN * sizer.needs.friction)
    sizer.first("claw_steel", lambda _: True, "A weldable structural steel.")
    sizer.first("cap_weld", lambda _: True, "The smallest, while it holds.")
    sizer.first("stop_steel", lambda _: True, "Plain bar, while it holds.")

    def stoutest_pin_holds(spec: Spec) -> bool:
        spec = Spec({**spec.sizes, "slide_pin": STOUTEST_PIN}, spec.needs)
        return spec["least_arm"] + ARM_STEP > spec.longest_arm or _pin_holds(spec, Statics(spec, sizer.masses).claws)

    sizer.first("least_arm", stoutest_pin_holds, "Long enough for the stoutest pin to hold, where the claw has room.")
    sizer.first(
        "closed_angle",
        lambda s: (
            s.linkage.arm <= max(sizer.needs.claw_length / 2, s["least_arm"])
            or s["closed_angle"] + 1 > min(steepest, 70)
        ),
        "The least that puts the pivot at the claw's middle, and keeps the slides from jamming.",
    )
    spec = sizer.spec
    sizer.at_least("grip_stroke", spec.linkage.advance(spec["closed_angle"] - spec.opening), "To clear the tabs")


def _post_holds(spec: Spec, pairs: list[list[ClawLoads]]) -> bool:
    """`pairs` are the two claws in each state. Their loads hardly depend on the tube or the post."""
    statics, post = Statics(spec, {}), spec["pivot_post"]
    height = spec.claw_z(1) + spec.boss_length / 2 - spec.tube("turntable_tube").depth / 2 + 25
    area = math.pi / 4 * post**2
    elastic = columns.euler(GEAR_STEEL.elastic_modulus * area * post**2 / 16, 2 * height)
    kept = columns.reduction(math.sqrt(area * GEAR_STEEL.yield_strength / elastic))
    washer = math.pi / 4 * (spec.pivot_boss[1] ** 2 - post**2)

    def holds(pair: list[ClawLoads]) -> bool:
        pushed = [statics.on_post(claw) for claw in pair]
        root = resultant(pushed, (spec.post_x, 0, spec.shoulder_z))
        thrust, safety = abs(root.force[2]), root.safety
        pressed = max(duty.bush_force(level(a.force), level(a.moment), spec.boss_length) for a in pushed)
        pressure = duty.in_service(max(pressed / (post * spec.boss_length), thrust / washer), safety)
        bowed = level(root.moment) * columns.amplification(safety * thrust, elastic)
        stress = safety * round_stress(post, bowed, 0, thrust / kept)
        return 1.03 * stress <= GEAR_STEEL.yield_strength and 1.03 * pressure <= duty.BUSH_PRESSURE

    return all(map(holds, pairs))


def _pin_holds(spec: Spec, claws: list[ClawLoads]) -> bool:
    lever = spec.claw_z(1) - spec.boss_length / 2 - (spec.plate_z + spec.plate_top) / 2
    force = max(claw.slide.safety * spec.across_slide(claw.slide.force) for claw in claws)
    return 1.08 * round_stress(spec.thread("slide_pin").diameter, force * lever) <= PIN_STEEL.yield_strength


def _slide_holds(spec: Spec, claws: list[ClawLoads]) -> bool:
    force = max(duty.in_service(abs(claw.slide.force[2]), claw.slide.safety) for claw in claws)
    roomy = spec["slide_length"] >= spec.thread("slide_pin").diameter + 24
    return roomy and force <= duty.SLIDING_PRESSURE * 2 * spec.slide_wing * spec["slide_length"]


def claws(sizer: Sizer) -> None:
    """A deeper tube needs a stouter post and pin, and so bigger holes. Each tube is tried with its own."""
    statics = sizer.statics
    loads, pairs = statics.claws, [list(each.claws.values()) for each in statics.turntable]
    cuts = [(c.pivot, resolved(resultant([c.finger, *c.weights[1:]], c.pivot.at), c.heading)) for c in loads]

    def holds_with(spec: Spec, boss: tuple[float, float]) -> bool:
        tube, strength = spec.tube("claw_tube"), spec.material("claw_steel").yield_strength
        stresses = (
            pivot.safety
            * max(hole_stress(tube, moments, boss, pivot.force[2]), NET * tube_stress(tube, moments, boss[1]))
            for pivot, moments in cuts
        )
        return boss[1] <= flat_of(tube) - 4 and all(stress <= strength for stress in stresses)

    def tube_holds(spec: Spec) -> bool:
        tube = spec.tube("claw_tube")
        # The post is only sought for a tube that could hold.
        if tube == PUBLISHED_TUBE or not any(holds_with(spec, boss_for(post, tube)) for post in (25, 40, 60)):
            return False
        pinned = sizer.least(spec, "slide_pin", lambda s: _pin_holds(s, loads))
        posted = sizer.least(spec, "pivot_post", lambda s: _post_holds(s, pairs))
        return pinned.slide_boss[1] <= flat_of(tube) - 4 and holds_with(spec, posted.pivot_boss)

    sizer.first(
        "claw_tube", tube_holds, "The lightest tube that holds at its pivot hole, both with its boss and without."
    )
    reason = "Bending under both claws, and the pressure on its bushes and washers."
    sizer.first("pivot_post", lambda s: _post_holds(s, pairs), reason)
    sizer.first("slide_pin", lambda s: _pin_holds(s, loads), "Bending between slide and claw.")
    sizer.first("slide_length", lambda s: _slide_holds(s, loads), "The pressure on its wings, and room for its pin.")
    spec = statics.spec
    jaw = sizer.needs.claw_length - spec.linkage.arm
    laden = (claw for claw in loads if claw.finger.force[2])
    at_tip = (
        resultant([c.finger, c.weights[-1]], statics.on_claw(c.side, spec["closed_angle"], jaw, z=spec.finger_z))
        for c in laden
    )
    moment = max(each.safety * level(each.moment) for each in at_tip)
    sizer.plate("end_piece_thickness", 1.45 * 6 * moment / FINGER_WIDTH, "Bending and twist at the tube's tip.")


def grip(sizer: Sizer) -> None:
    statics = sizer.statics
    spec, states, demand = (
        statics.spec,
        statics.turntable,
        duty.DRIVE_FACTOR * max(statics.grip_demand, statics.grip_hold),
    )
    sizer.first(
        "cylinder_bore",
        lambda s: s.actuator.force(sizer.needs.air_pressure, False) >= demand,
        "To move the empty claws, and to hold the box.",
    )
    cuts = [
        beyond(each.on_plate, (each.on_plate[0].at[0], side * spec.rail_y, spec.plate_z), times(Y, side))
        for each in states
        for side in (1, -1)
    ]
    pull = max(each.state.safety * abs(each.cylinder.force[0]) for each in states)

    def plate_holds(s: Spec) -> bool:
        thickness = s["transmission_thickness"]
        stress = max(a.safety * bar_stress(thickness, s.strip, abs(a.moment[0]), abs(a.moment[2])) for a in cuts)
        at_root = 0.87 * stress  # the strip starts outboard of the feet
        return (
            duty.root_peak(thickness, s.thread("grip_bolt").diameter) * at_root <= plate_steel(thickness).yield_strength
        )

    sizer.first("transmission_thickness", plate_holds, "Bending between a slide and the feet.")
    lever = (spec.actuator.eye_width + spec["transmission_thickness"]) / 2
    sizer.first(
        "grip_bolt",
        lambda s: (
            1.2
            * pull
            * max(
                round_stress(s.actuator.pin, lever) / BOLT,
                round_stress(s.actuator.pin, s.actuator.eye_width / 2) / BAR_STEEL.yield_strength,
            )
            <= 1
        ),
        "Bending of the pins in the cylinder's eyes.",
    )
    foot = max(each.safety * math.hypot(*each.force) for state in states for each in state.feet)
    sizer.round_bar(
        "grip_rail",
        [(1.0, foot * (spec.brackets[1] - spec.brackets[0]) / 4.5, 0.0)],
        "Bending between the brackets",
    )
    carried = max(each.safety * math.hypot(*each.force) for state in states for each in state.brackets)
    sizer.plate(
        "bracket_thickness",
        1.2
        * carried
        * sizer.needs.friction
        * (spec.rail_y - spec.tube("turntable_tube").width / 2 + spec.rail_z)
        * 6
        / (spec["grip_rail"] + 48)
        + carried,
        "Bending by the rails and their friction.",
    )
