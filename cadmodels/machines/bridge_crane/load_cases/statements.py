"""What the report says of the crane's loads, assumptions and limits, and the studies that it shows."""

import numpy as np

from cadmodels.components.winch.checks import ANCHOR_FACTOR
from cadmodels.components.winch.rotor import DEAD_TURNS
from cadmodels.machines.bridge_crane import duty as rules
from cadmodels.machines.bridge_crane import ids
from cadmodels.machines.bridge_crane.load_cases.bridge import BridgeFrame
from cadmodels.machines.bridge_crane.load_cases.crane import (
    BUFFER,
    EMPTY,
    LADEN,
    SERVICE,
    SIDE_FORCE,
    SKEWING,
    TEST,
    WORKING,
    Crane,
    named,
)
from cadmodels.machines.bridge_crane.reeving import OVERRUN
from cadmodels.structure.analysis import LoadCase
from checks.elements.formulas.cranes import COVER_PLATE_CATEGORY
from checks.verdict import Curve, Exhibit

NOT_CHECKED = (
    "The footings themselves, their reinforcement and the ground. Their loads are listed.",
    "Controls, wiring, power supply, the setting of limit switches and the load limiter, walkways and access. None is "
    "designed.",
    "Wind, earthquake, fire, a second crane on the runway, and a load that snags or is pulled sideways.",
    "Fatigue of the drum's shell, of plates bent by their bolts, of a tube's face under a weld, and of the runway's "
    "bolts as a beam's end turns. Skewing, the side force on the runway and the buffers count for no cycles.",
    "The wheels' webs and flanges, the lugs after a derailment, and distortion at the open ends of tubes.",
    "The rails' joints, and their sideways bending between clips.",
    "The insides of bought parts, the travel drives' torque arms and brakes, and the starting and heating of motors.",
    "The camber of a box girder, which is on its drawing but not in its solids.",
)


def assumptions(crane: Crane) -> tuple[str, ...]:
    duty, needs = crane.duty, crane.spec.needs
    return (
        f"The mechanism group, the rope and winding diameters, the accelerations and the rolling resistance follow the "
        f"tables in {rules.THESIS}. Every other load factor is assumed after FEM 1.001 practice, and has not been "
        "compared with the text of NBR 8400.",
        f"Limits are yield over {duty.safety:g} in working and over {rules.EXCEPTIONAL_FACTOR:g} in tests and at the "
        f"buffers. Shafts have a factor of {duty.safety:g} for endless life"
        + (", which is Collins's design factor." if duty.safety > rules.WORKING_FACTOR else "."),
        f"In fatigue, the trolley's beams and the end carriages are detail category {COVER_PLATE_CATEGORY:g}, for the "
        "plates that are lapped on them, and the girders and runway beams take the category of their clips. "
        f"Welds have a factor of {rules.FATIGUE_FACTOR:g}, for "
        f"{duty.cycles:,.0f} cycles with a cubic mean of {duty.spectrum:g} of the rated load. In each, the hook "
        f"goes up and down twice through {rules.HOOK_PATH / 1000:g} m, and the trolley and the bridge cross a span "
        "once laden and once empty. Bearings last "
        f"{duty.hours:g} h at full load.",
        f"Gearing is {rules.EFFICIENCY:.0%} efficient and each sheave {rules.SHEAVE_EFFICIENCY:.0%}. Gearboxes have a "
        f"service factor of {rules.SERVICE_FACTOR:g}, the hoist's brake holds {rules.BRAKE_MARGIN:g} times the load, "
        f"and a driven wheel grips with {rules.ADHESION:g} of its load.",
        f"The hook has {OVERRUN:g} mm of overrun. {DEAD_TURNS} turns stay in each groove, and the rope anchors have a "
        f"factor of {ANCHOR_FACTOR:g} against slip. The block hangs plumb under the upper sheaves.",
        f"Beams may sag 1/{needs.stiffness} of their span. A runway rail may move sideways by 1/{rules.SWAY_RATIO:g} "
        f"of the bay on its beam, and by 1/{rules.SWAY_RATIO:g} of its height on the columns, which are fixed at the "
        f"foot and lean by {rules.OUT_OF_PLUMB:.1%}. A wheel bears {rules.RAIL_OFFSET:g} of the rail's head off the "
        "web.",
        "Rails are level, and add nothing to the strength of a beam. On a box girder the rail spans between "
        "diaphragms.",
        "Bought parts are specified by duty. Their envelopes, holes and masses are assumed: confirm them with the "
        "supplier.",
        "Welds and bolts swing between the empty crane and the working case in each cycle. The part loads are counted "
        f"as {crane.lifts.cycles:,.0f} full ones on the trolley. The bridge and the runway count their crossings too.",
        "The bolts of the girders and runway beams must not slip in service. Beyond that, bolts carry shear by "
        "bearing. A girder's weight passes to its seat by contact; every other weld takes its whole load. Welds are "
        "made with a filler of the E70 class or stronger.",
    )


def load_cases(crane: Crane) -> tuple[LoadCase, ...]:
    duty, layout = crane.duty, crane.layout
    trolley, bridge = layout.trolley.carriage, layout.bridge.carriage
    pull, factor = duty.peak(*(crane.spec[key] for key in ("falls", "brake_torque", "drum_diameter")))
    masses = [crane.model.root.groups[group].mass for group in (ids.TROLLEY, ids.BRIDGE)]
    return (
        LoadCase(
            WORKING,
            f"Group {duty.group.name}: {duty.needs.load:g} kg and {duty.hanging:.0f} kg of block and rope, times an "
            f"impact factor of {duty.impact:.3g}, on a trolley of {masses[0]:.0f} kg and a bridge of {masses[1]:.0f} "
            f"kg. Inertia is {duty.inertia('trolley'):.3f} of the weight along the girders and "
            f"{duty.inertia('bridge'):.3f} along the runway, both at once. All is raised by {duty.group.amplifier:g} "
            "on the steelwork.",
        ),
        LoadCase(
            SKEWING,
            f"The working weights, with opposite side forces of {crane.skew(bridge):.3f} of the wheel load on the "
            f"nearer end carriage. The trolley's wheels, plates and clips take {crane.skew(trolley):.3f} of theirs.",
        ),
        LoadCase(
            SIDE_FORCE,
            f"The working weights, with {rules.SIDE_FORCE:.0%} of the hoisted load and the trolley across the rails: "
            f"{crane.surge / 1000:.1f} kN at each wheel. It acts on the clips, beams, columns and anchors.",
        ),
        LoadCase(
            SERVICE,
            "The working loads, with their side force shared by the four wheels through friction. It gives the cycles "
            "of the clips, and of the runway's welds, bolts and anchors.",
        ),
        LoadCase(
            TEST,
            f"{duty.test:.3g} times the hoisted weight: the greater of {rules.STATIC_TEST:g} at rest and "
            f"{rules.DYNAMIC_TEST:g} in motion.",
        ),
        LoadCase(
            "Greatest pull",
            f"On the rope's drum and sheaves: {pull:.0f} N in each fall, from the test or from as much as the brake "
            f"holds. Its safety factor, {factor:.3g}, covers the working load with its impact too.",
        ),
        LoadCase(
            BUFFER,
            f"A strike at full speed with the drives pushing: {trolley.buffer_force / 1000:.1f} kN on each of the "
            f"trolley's buffers and {bridge.buffer_force / 1000:.1f} kN on each of the bridge's. The load swings "
            "freely. The trolley must not tip, laden or empty.",
        ),
    )


def exhibits(crane: Crane, frame: BridgeFrame, height: float) -> tuple[Exhibit, ...]:
    layout, half = crane.layout, crane.spec.needs.span / 2
    laden, empty = (np.array([each.down for each in named(frame.wheel_loads, name)]) / 1000 for name in (LADEN, EMPTY))
    own = (crane.model.root.groups[ids.TROLLEY].mass, crane.model.root.groups[ids.BRIDGE].mass)
    rows = (
        ("Trolley, bridge", f"{own[0]:.0f} kg, {own[1]:.0f} kg"),
        ("Greatest wheel load on the runway, at rest", f"{laden.max():.1f} kN"),
        ("Least wheel load on the runway, empty", f"{empty.min():.1f} kN"),
        ("Wheelbase of the bridge", f"{layout.bridge.carriage.wheelbase:.0f} mm"),
        ("Hook approaches to the runway's rails", "{:.0f} mm, {:.0f} mm".format(*layout.bridge.approaches)),
        ("Hook approach to each end of the runway", f"{layout.runway.bridge_range[0]:.0f} mm"),
        ("Hook above the floor", f"{layout.lowest_hook:.0f} to {layout.lowest_hook + crane.spec.needs.lift:.0f} mm"),
        ("Top of the runway's rail", f"{layout.runway.rail_z:.0f} mm"),
        ("Top of the crane", f"{height:.0f} mm"),
    )
    places = np.linspace(-half, half, 13)
    envelope = frame.moments(places, [each.name for each in named(frame.wheel_loads, LADEN)]) / 1e6
    figures = (
        Curve("Greatest moment in a girder", "y (mm)", "M (kN·m)", tuple(places.tolist()), tuple(envelope.tolist())),
        Curve(
            "Greatest wheel load",
            "y of the hook (mm)",
            "F (kN)",
            tuple(frame.places),
            tuple(laden.max(axis=(1, 2)).tolist()),
        ),
    )
    text = f"The envelopes are for the laden crane at rest, over {len(frame.places)} places of the trolley."
    return (Exhibit("Figures for the building, and moving loads", text, (("Figure", "Value"), *rows), figures),)
