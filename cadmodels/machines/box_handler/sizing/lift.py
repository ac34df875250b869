"""The first pick of the support frame, the piston and its chamber, the base and the pump."""

import math
from itertools import product

from cadmodels.components.life_checks import thread_stress
from cadmodels.machines.box_handler import duty, ids
from cadmodels.machines.box_handler.cycle import Cycle
from cadmodels.machines.box_handler.estimates import (
    bar_stress,
    butted_detail,
    sleeve_modulus,
    through_post_holds,
    tube_stress,
)
from cadmodels.machines.box_handler.size_keys import ANCHORS
from cadmodels.machines.box_handler.sizing.sizer import Sizer
from cadmodels.machines.box_handler.spec import Spec
from cadmodels.machines.box_handler.statics import Statics
from cadmodels.machines.box_handler.stock import (
    SLEEVE_STEEL,
    TUBE_STEEL,
    flat_of,
)
from cadmodels.parts.claw import FINGER_WIDTH
from cadmodels.parts.geometry import Z
from cadmodels.structure.decided import SIDES
from checks.elements import fatigue
from checks.elements.anchors import anchor_loads
from checks.elements.bolts import PRYING
from checks.elements.formulas.anchors import LARGEST_BONDED
from checks.elements.formulas.groups import bolt_forces


def lift(sizer: Sizer) -> None:
    statics = sizer.statics
    spec, friction = statics.spec, sizer.needs.friction
    needed = max(guided * spec["guide_spacing"] / weight for weight, guided in map(statics.lifting, (0, 1)))
    sizer.at_least(
        "guide_spacing",
        max(1.03 * duty.JAM_MARGIN * friction * needed, 2.5 * spec["piston_diameter"]),
        "For the piston to sink under its own load",
    )
    cycle, tube = sizer.cycle, spec.tube("beam_tube")
    toe = fatigue.weld_toe(3 * tube.wall)
    cycled = cycle.reversal(cycle.on_piston.below(tube.depth / 2)).moment
    mouth = spec.neck + spec["lift_stroke"] + spec.guide / 2
    sizer.round_bar(
        "piston_diameter",
        [(a.safety, statics.with_stay(a).below(mouth).moment, 0.0) for a in statics.piston],
        "Bending at the upper guide, and fatigue at its weld",
        lasting=cycled / spec.life.allowed(toe),
    )
    _frame(sizer, statics)
    statics = sizer.statics
    spec, relief = statics.spec, duty.RELIEF_MARGIN * statics.lift_pressure

    def chamber_holds(s: Spec) -> bool:
        wall, bent = s["chamber_wall"], max(a.safety * a.moment for a in statics.base)
        pinched = max(
            a.safety * duty.sleeve_stress(statics.guide_force(a), s.chamber / 2, wall, s.guide + 2 * wall)
            for a in statics.piston
        )
        modulus = sleeve_modulus(s.chamber, s.bore)
        rubbing = 2 * friction * statics.guide_force(statics.piston[0])
        cycled = 2 * (statics.base[0].moment + rubbing * s.chamber / 4) / modulus
        return 1.05 * max(pinched, 1.3 * bent / modulus) <= SLEEVE_STEEL.yield_strength and (
            1.03 * cycled <= s.life.allowed(butted_detail(s.chamber, s.bore))
        )

    sizer.first("chamber_wall", chamber_holds, "Bending at its foot, fatigue of its weld, and the pinch of the guides.")
    side = max(a.safety * statics.stay_force(a) for a in statics.piston)
    lever = spec.stay_drop + spec["lift_stroke"] - spec.tube("beam_tube").depth / 2
    reversing = 2 * statics.stay_force(statics.piston[0])
    lasting = reversing * lever / spec.drive_life.allowed(toe)
    sizer.round_bar("stay_diameter", [(1.0, side * lever, 0.0)], "Bending, fully raised", lasting=lasting)
    each = 2.2 * 6 * friction * (-spec.stay_x - spec.chamber / 2) / (spec.chamber + 50) + 1 / 3
    lasting = each * reversing / spec.drive_life.allowed(fatigue.weld_toe(spec.chamber))
    sizer.plate("stay_plate_thickness", each * side, "Bending by the stay's friction, and its bearing.", lasting)
    _anchors(sizer, statics)
    sizer.plate(
        "base_thickness",
        max(6.1 * a.safety * statics.base_moment(a) for a in statics.base),
        "Bending round the chamber, and its fatigue.",
        lasting=sizer.plate_fatigue(statics.base_moment(sizer.cycle.reversal(statics.base[0])), spec.life),
    )
    sizer.at_least("relief_pressure", 1.02 * relief, "The weight and the friction of the guides")
    sizer.at_least(
        "pump_power",
        sizer.spec["relief_pressure"] * spec.flow / duty.PUMP_EFFICIENCY / 1e6,
        "The flow at that pressure",
    )
    sizer.first(
        "pipe",
        lambda s: s.flow <= duty.OIL_SPEED * math.pi / 4 * (s.pipe[0] - 2 * s.pipe[1]) ** 2,
        "The speed of the oil.",
    )
    sag = sum(statics.sags(_inertias(sizer.spec)).values())
    sizer.at_least(
        "lift_stroke",
        duty.PICK_UP + 1.1 * sag + duty.LIFTED_CLEAR,
        "The gap under the tabs, the sag, and a clearance",
    )


def _anchors(sizer: Sizer, statics: Statics) -> None:
    working = statics.base[0]

    def lasts(square: float, diameter: float) -> bool:
        pull = working.moment / (math.sqrt(2) * square) - working.weight / 4
        return 1.02 * thread_stress(diameter, PRYING * pull) <= statics.spec.life.allowed(fatigue.BOLT)

    def spread_enough(s: Spec) -> bool:
        return s.anchor_square >= max(s.chamber + 200, 0.7 * s["carriage_gauge"]) and lasts(
            s.anchor_square, LARGEST_BONDED
        )

    sizer.first("anchor_square", spread_enough, "Room round the chamber, and the fatigue of the largest anchors.")
    half = sizer.spec.anchor_square / 2
    points = [(x * half, y * half, 0.0) for x, y in product(SIDES, SIDES)]
    actions = [
        load.action((0.0, 0.0, statics.spec["base_thickness"]), angle) for load in statics.base for angle in (0, 45)
    ]
    loads = [anchor_loads(bolt_forces(points, Z, each.force, each.moment, each.at)) for each in actions]
    ANCHORS.choose(
        sizer.choose, lambda _: loads, "Tension from the tipping moment.", lambda rod: lasts(2 * half, rod.diameter)
    )
    sizer.sizes |= {key: sizer.choose.sizes[key].value for key in ANCHORS.keys}


def _frame(sizer: Sizer, statics: Statics) -> None:
    spec, cycle = statics.spec, Cycle(statics)
    ends = [(a, a.weight / 2 + (a.moment + a.weight * sizer.needs.travel / 2) / spec.span) for a in statics.rails]

    def beam_holds(s: Spec) -> bool:
        tube, hole = s.tube("beam_tube"), s["piston_diameter"]
        stresses = (
            a.safety * tube_stress(tube, moments, hole)
            for a, end in ends
            for moments in (
                ((0.0, end * s.span / 2, a.force * s.span / 2)),
                (a.moment, (end - a.moment / s.span) * s.span / 2, a.force * s.span / 2),
            )
        )
        return (
            flat_of(tube) >= hole + 10
            and tube.depth >= s["pinion_face"] + 2 * tube.bend + 16
            and all(
                1.02 * each.local(tube, hole) <= s.life.allowed(fatigue.WELD_ON_PLATE) for each in cycle.piston_in_beam
            )
            and 1.02 * cycle.stay_in_beam.local(tube, s["stay_diameter"]) <= s.drive_life.allowed(fatigue.WELD_ON_PLATE)
            and 1.08 * duty.DISTORTION * max(stresses) <= TUBE_STEEL.yield_strength
            and all(through_post_holds(tube, hole, a.safety, a.moment, a.weight, 0.0) for a in statics.piston)
        )

    sizer.first("beam_tube", beam_holds, "Bending and twist at the piston's hole, and the welds there.")
    moment = (
        max(a.safety * (statics.roller_forces(a)[0] + a.weight / 4) for a in statics.rails) * spec["carriage_gauge"] / 2
    )
    sizer.first(
        "end_bar_thickness",
        lambda s: (
            s.end_bar.depth <= 18 * s.end_bar.width
            and 1.3 * bar_stress(s.end_bar.depth, s.end_bar.width, moment) <= TUBE_STEEL.yield_strength
        ),
        "Bending under a rail's end, and stiffness against buckling.",
    )


def _inertias(spec: Spec) -> dict[str, float]:
    bar, rounds = (
        spec.flat("rail_bar"),
        {ids.POST: "pivot_post", ids.SLEW_SHAFT: "slew_shaft", ids.PISTON: "piston_diameter"},
    )
    tubes = {ids.CLAW_TUBE: "claw_tube", ids.SPINE: "turntable_tube", ids.BEAM: "beam_tube"}
    return {
        **{part: math.pi * spec[key] ** 4 / 64 for part, key in rounds.items()},
        **{part: 0.95 * spec.tube(key).inertia for part, key in tubes.items()},
        ids.END_PIECE: FINGER_WIDTH * spec["end_piece_thickness"] ** 3 / 12,
        ids.PLATE: spec.strip * spec["transmission_thickness"] ** 3 / 12,
        ids.DECK: spec.deck[1] * spec["deck_thickness"] ** 3 / 12,
        ids.RAIL: bar.width * bar.depth**3 / 12,
        ids.COLUMN: sleeve_modulus(spec.column, spec.bearing[0]) * spec.column / 2,
        ids.CHAMBER: sleeve_modulus(spec.chamber, spec.bore) * spec.chamber / 2,
    }
