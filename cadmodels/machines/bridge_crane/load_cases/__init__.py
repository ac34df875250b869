"""Follows the load from the hook to the floor, and checks each part on the way."""

from cadmodels.machines.bridge_crane import duty as rules
from cadmodels.machines.bridge_crane import ids
from cadmodels.machines.bridge_crane.bridge import DIAPHRAGM_PITCH
from cadmodels.machines.bridge_crane.load_cases import statements
from cadmodels.machines.bridge_crane.load_cases.bridge import BridgeFrame
from cadmodels.machines.bridge_crane.load_cases.columns import Columns
from cadmodels.machines.bridge_crane.load_cases.crane import Crane
from cadmodels.machines.bridge_crane.load_cases.gear_welds import hand_carriage, hand_clips, hand_stop
from cadmodels.machines.bridge_crane.load_cases.girder_welds import GirderWelds
from cadmodels.machines.bridge_crane.load_cases.girders import Girders
from cadmodels.machines.bridge_crane.load_cases.hoist import Ropework, winch_checks
from cadmodels.machines.bridge_crane.load_cases.running_gear import RunningGear
from cadmodels.machines.bridge_crane.load_cases.runway import RunwayBeam
from cadmodels.machines.bridge_crane.load_cases.trolley import TrolleyFrame
from cadmodels.machines.bridge_crane.size_keys import ANCHORS
from cadmodels.parts.geometry import ORIGIN, place
from cadmodels.parts.model import Model
from cadmodels.structure.analysis import Analysis
from cadmodels.structure.handed import HandedJoints
from cadmodels.system.stages import checks_of
from checks.elements.cranes import check_limit
from checks.sections.cutting import bounds
from checks.verdict import Check, governing

BEDDED_SPAN = 3.0  # rail heights, over which a rail that lies on a web is taken to carry a wheel; assumed
ASKED = "The building's limits, as they were asked for"


def _remedies() -> dict[str, tuple[str, ...]]:
    winch = ids.WINCH
    found = {
        f"{winch.clamp}.fe-stress": ("clamp_ratio",),
        f"{winch.shell}.drum-ratio": ("drum_diameter",),
        f"{winch.shell}.fleet-angle": ("drum_diameter", "block_drop"),
        f"{winch.gearmotor}.torque": ("gearbox_torque",),
        f"{winch.gearmotor}.power": ("motor_power",),
        f"{winch.gearmotor}.brake": ("brake_torque",),
        f"{ids.ROPE}.rope-clearance": ("block_drop",),
        f"{ids.HOOK_BLOCK}.fleet-angle": ("block_drop",),
        f"{ids.HOOK_BLOCK}.sheave-ratio": ("sheave_diameter",),
        f"{ids.HOOK_BLOCK}.hook-approach": (),
        f"{ids.SHEAVE}.sheave-ratio": ("sheave_diameter",),
        f"{ids.EQUALISER}.sheave-ratio": ("equaliser_diameter",),
        f"{winch.gearmotor}.headroom": (),
        f"{ids.GEAR['trolley'].wheel}.tipping-across": ("gauge_allowance",),
        f"{ids.GEAR['trolley'].wheel}.tipping-along": (),
        **ANCHORS.remedies(ids.ANCHOR),
        f"{ids.RUNWAY_BEAM}.flange-bending": ("runway_beam",),
    }
    for level, gear in ids.GEAR.items():
        found[f"{gear.drive}.torque"] = (f"{level}_drive_torque",)
        found[f"{gear.buffer}.force"] = (f"{level}_buffer",)
        found[f"{gear.wheel}.wheel-slip"] = ()
        found |= {
            f"{gear.wheel}.{mode}": (f"{level}_axle",) for mode in ("hub-wall", "hub-pressure", "keyway-crushing")
        }
    return found


def _height(crane: Crane) -> float:
    """Of the crane's highest point. The rope and the groove lie within the drum's flanges."""
    leaves = crane.model.root.groups[ids.TROLLEY].leaves
    top = max(
        bounds(part.solid.moved(at))[1][2] for part, at in leaves if part.id != ids.WINCH.shell and not part.fastener
    )
    return crane.layout.runway.rail_z + crane.layout.bridge.rail_z + float(top)


def _building(crane: Crane, height: float) -> list[Check]:
    needs, checks = crane.spec.needs, []
    if needs.building_height is not None:
        needed = (height + rules.ROOF_CLEARANCE, f"top of the crane with this lift, and {rules.ROOF_CLEARANCE:g} mm")
        checks.append(
            check_limit(ids.WINCH.gearmotor, "headroom", needed, (needs.building_height, "clear height"), "mm", ASKED)
        )
    if needs.hook_approach is not None:
        reached = (max(crane.layout.bridge.approaches), "from the hook to a rail, with the trolley at its stop")
        checks.append(
            check_limit(
                ids.HOOK_BLOCK, "hook-approach", reached, (needs.hook_approach, "approach asked for"), "mm", ASKED
            )
        )
    return checks


def _hand_gear_welds(joints: HandedJoints, upper: RunningGear, lower: RunningGear, beam: RunwayBeam) -> None:
    """Of the trolley's running gear and track, and of the bridge's."""
    crane, root = upper.crane, upper.crane.model.root
    flange = ids.TOP_FLANGE if ids.TOP_FLANGE in root.parts else ids.ROLLED_GIRDER
    hand_carriage(joints, upper, ids.TROLLEY_FRAME, crane.layout.trolley.carriage_at(1))
    hand_stop(joints, upper, ids.GIRDER, flange)
    hand_clips(joints, upper, ids.GIRDER, flange, crane.crossings(peaks=2))
    hand_carriage(joints, lower, ids.END_CARRIAGE, place(ORIGIN))
    hand_stop(joints, lower, ids.RUNWAY_SPAN, ids.RUNWAY_BEAM)
    for span in sorted({ids.RUNWAY_SPAN, ids.INNER_SPAN} & root.groups.keys()):
        hand_clips(joints, lower, span, ids.RUNWAY_BEAM, beam.crossings())
        beam.hand_welds(joints, span)


def analyse(model: Model, fe: bool) -> Analysis:
    crane, small, large = Crane(model, fe), model.layout.trolley.carriage, model.layout.bridge.carriage
    winch = winch_checks(crane)
    trolley = TrolleyFrame(crane, winch)
    bridge = BridgeFrame(crane, trolley.wheel_loads)
    beam = RunwayBeam(crane, bridge.wheel_loads)
    columns, height = Columns(crane, beam.passes, beam.crossings()), _height(crane)
    rail_span = DIAPHRAGM_PITCH if ids.DIAPHRAGM in model.root.parts else BEDDED_SPAN * small.rail.height
    girders = Girders(crane, bridge)
    ropework = Ropework(crane, winch)
    upper = RunningGear(crane, small, trolley.wheel_loads, rail_span)
    lower = RunningGear(crane, large, bridge.wheel_loads, BEDDED_SPAN * large.rail.height)
    joints = HandedJoints(model, crane.lifts)
    stages = (
        *winch.stages(joints),
        ropework.checks,
        trolley.checks,
        *upper.stages,
        girders.checks,
        girders.joints,
        *lower.stages,
        beam.checks,
        beam.joints,
        columns.checks,
        columns.joints,
    )
    checks = [*joints.take(checks_of(stages)), *_building(crane, height)]
    for each in (winch, ropework, trolley, columns):
        each.hand_welds(joints)
    GirderWelds(girders, joints).hand()
    _hand_gear_welds(joints, upper, lower, beam)
    analysis = Analysis(
        checks=tuple(sorted(governing(checks), key=lambda check: check.part)),
        rating=f"{crane.spec.needs.load / 1000:g} t, group {crane.duty.group.name}",
        load_cases=statements.load_cases(crane),
        support_loads=tuple(columns.support_loads()),
        assumptions=statements.assumptions(crane),
        not_checked=statements.NOT_CHECKED,
        remedies=_remedies(),
        exhibits=statements.exhibits(crane, bridge, height),
    )
    return joints.complete(analysis)
