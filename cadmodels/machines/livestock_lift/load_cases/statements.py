"""What the report says of the lift's loads, stroke, assumptions and limits."""

import math
from collections.abc import Sequence

from cadmodels.machines.livestock_lift import duty as rules
from cadmodels.machines.livestock_lift import ids
from cadmodels.machines.livestock_lift.load_cases.drive import Screwing
from cadmodels.machines.livestock_lift.load_cases.lift import LEANING, PROPPED, Lift
from cadmodels.machines.livestock_lift.load_cases.rig import Rig
from cadmodels.machines.livestock_lift.spec import FRICTION
from cadmodels.machines.livestock_lift.trailer import pin_height
from cadmodels.structure.analysis import LoadCase
from checks.verdict import Curve, Exhibit

STEPS = 40
PLOTS = (
    ("Force in the screw", "screw", 1e3, "kN"),
    ("Force on the centre pins", "centre_pin", 1e3, "kN"),
    ("Force on the lower rollers", "lower_roller", 1e3, "kN"),
    ("Bending of a pair of arms at the centre pins", "arm_moment", 1e6, "kN·m"),
)

NOT_CHECKED = (
    "The ground under the feet, whose loads are listed; slopes; and wind above the service limit.",
    "Limit switches, controls, wiring, guards round the scissor and the bridge to the truck. None is designed.",
    "A worn-out or stripped nut. There is no safety nut, so the deck would fall; measure the nut's play regularly.",
    "The motor pulling against an end stop or a jammed deck.",
    "Fatigue of the screw's thread, and from the vibration of the road.",
    "Wear of the liners, and heating of the nut in repeated lifts.",
    "Local bending and crippling of thin walls under the seats, brackets, packers and axle.",
    "The strength of the screws that fix the plywood, and the clamps that keep the props in line.",
    "Road rules: brakes, lights, mudguards, a jockey wheel and the overall width.",
    "Rules for the welfare of the animals beyond their floor area, and the insides of bought parts.",
)


def assumptions(lift: Lift) -> tuple[str, ...]:
    return (
        f"Limits are yield over {lift.safety:g} in lifting and over {rules.ROAD_FACTOR:g} on the road. Plywood has the "
        f"allowable stress of {rules.THESIS}. The deck may sag 1/{rules.EDGE_SAG} of its length.",
        "The whole machine is one elastic frame. Each pin is a beam on its bushes, with no play; welds are rigid, but "
        "a guide's web holds a beam's end only in its own plane. The floor and the liners add no stiffness.",
        f"Friction in the pins adds {rules.PIN_FRICTION - 1:.0%} to the screw's force. The greased thread has a "
        f"friction of {FRICTION.starting:g} in starting, {FRICTION.running:g} in running and {FRICTION.least:g} at "
        "least.",
        f"The gearbox is {rules.GEAR_EFFICIENCY:.0%} efficient, the motor starts with {rules.STARTING_TORQUE:g} times "
        f"its rated torque, and the brake holds {rules.BRAKE_MARGIN:g} times the load with no help from the thread. "
        f"The thrust bearing lasts {rules.LIFTS} laden lifts and has a static factor of {rules.BEARING_FACTOR:g}.",
        f"The life is {rules.LIFTS} laden lifts: ten a week for twenty years. Each is taken to swing every joint "
        "between its two most different loads, those of towing included.",
        f"Plywood bears {rules.PLYWOOD_BEARING:g} MPa across its face. Its panel keeps an open gate square.",
        "The wall panels brace the posts along the deck.",
        "Bought parts are specified by duty. Their envelopes, holes and masses are assumed: confirm them with the "
        "supplier.",
        "Bolts carry shear by bearing, with no help from friction. Welds are made with a filler of the E70 class or "
        "stronger.",
    )


def load_cases(lift: Lift, rigs: Sequence[Rig]) -> tuple[LoadCase, ...]:
    needs, herd = lift.spec.needs, lift.herd
    angles = ", ".join(f"{math.degrees(lift.spec.scissor.angle(rig.fraction)):.0f}°" for rig in rigs[:-1])
    return (
        LoadCase(
            "Lifting",
            f"{needs.herd_mass:g} kg of animals times {needs.animal_factor:g}, on a deck of "
            f"{lift.group(ids.DECK).mass:.0f} kg and a scissor of {lift.scissor_mass:.0f} kg, weighed on their solids, "
            f"with the arms at {angles}. The animals are spread out, or crowded on {needs.allowance / 1e6:.3f} m² each "
            "at the front, the rear or one side. Some of them may stand alone on the rear overhang, the front half or "
            "one edge.",
        ),
        LoadCase(
            "Side loads",
            f"With the crowd at one side, and in tipping: {1e6 * rules.WIND:g} Pa of wind, which is {herd.wind:.0f} N "
            f"on a wall, and {rules.SWAY:.0%} of the animals' weight sideways (both assumed).",
        ),
        LoadCase(
            LEANING,
            f"{1000 * herd.lean:.0f} N on each metre of wall or gate at half its height, or {1000 * rules.HANDRAIL:g} "
            f"N on each metre of rail. A hoof presses with {herd.hoof:.0f} N. All are assumed.",
        ),
        LoadCase(
            "Towing",
            f"Empty, with the deck down: {rules.BUMP:g} g over a bump, {rules.BRAKING:g} g in braking and "
            f"{rules.CORNERING:g} g in cornering (assumed).",
        ),
        LoadCase(PROPPED, "The empty deck near the top, held by one prop with no help from the screw."),
    )


def _floor(lift: Lift, fraction: float) -> float:
    return pin_height(lift.spec) + lift.spec.scissor.height(fraction) + lift.layout.deck.floor_z


def stroke(lift: Lift, screwing: Screwing) -> Exhibit:
    scissor, fractions = lift.spec.scissor, [step / STEPS for step in range(STEPS + 1)]
    forces = [[lift.forces(fraction, patch) for patch in lift.herd.patches.values()] for fraction in fractions]
    greatest = {
        name: tuple(max(getattr(each, name) for each in row) / scale for row in forces) for _, name, scale, _ in PLOTS
    }
    rises = tuple(fraction * scissor.lift for fraction in fractions)
    figures = tuple(
        Curve(title, "Rise of the deck (mm)", unit, rises, greatest[name]) for title, name, _, unit in PLOTS
    )
    header = ("Rise mm", "Floor mm", "Arms °", "Time s", "Screw kN", "Centre pins kN", "Rollers kN", "Arms kN·m")
    rows = tuple(
        (
            f"{rises[step]:.0f}",
            f"{_floor(lift, fractions[step]):.0f}",
            f"{math.degrees(scissor.angle(fractions[step])):.1f}",
            f"{(scissor.span(0) - scissor.span(fractions[step])) / screwing.speed:.0f}",
            *(f"{greatest[name][step]:.1f}" for _, name, _, _ in PLOTS),
        )
        for step in range(0, STEPS + 1, STEPS // 8)
    )
    text = (
        "Statics in the plane of the scissor, for both sides together, with the animals wherever they load each part "
        "most and with no friction. The screw's force does not depend on where they stand. The checks take their "
        "forces from the space frame, which also finds how unevenly the two sides are loaded. "
        f"The nut travels {scissor.stroke:.0f} mm at {screwing.speed:.1f} mm/s, and the thread is "
        f"{screwing.mechanics.efficiency:.0%} efficient."
    )
    return Exhibit("Forces over the stroke", text, (header, *rows), figures)


def notices(lift: Lift) -> tuple[str, ...]:
    return (
        f"The floor travels from {_floor(lift, 0):.0f} to {_floor(lift, 1):.0f} mm above the ground; it needs a chute.",
    )
