"""The thruster under the hold's pressure from outside, with the tunnel's inside it."""

import math
from collections.abc import Iterator
from dataclasses import replace

from cadmodels.components.joint_checks import Action
from cadmodels.machines.cargo_pod import ids as hull
from cadmodels.machines.cargo_pod.gear import ids
from cadmodels.machines.cargo_pod.gear.common import SAFETY
from cadmodels.machines.cargo_pod.gear.load_cases.aboard import Aboard, greatest_pull
from cadmodels.machines.cargo_pod.gear.sleeves import disc_moment
from cadmodels.machines.cargo_pod.gear.thruster import ALLOY, FOOT, HOLE_FACTOR, RIM, WELD
from cadmodels.parts.geometry import ORIGIN
from checks.elements.brackets import check_strip
from checks.elements.ratings import check_rating
from checks.elements.round_walls import check_round_wall
from checks.elements.welds import check_welds
from checks.verdict import Check

EMPTIED = "Plenum open to the tunnel"


def thruster_checks(pod: Aboard, thrust: float) -> Iterator[Check]:
    thruster, needs = pod.gear.thruster, pod.spec.needs
    pressure, nozzle, end = needs.design_pressure, thruster.bare_nozzle, pod.piece(ids.PLENUM_END)
    for part_id in (ids.SHUT_OFF, ids.REGULATOR):
        yield check_rating(
            part_id, "pressure", 1000 * pressure, pod.spec["fitting_pressure"], "kPa", "pressure", 1.0, EMPTIED
        )
    yield from check_round_wall(pod.piece(ids.NOZZLE), -pressure, SAFETY, EMPTIED, nozzle.flange + 1)
    yield from check_round_wall(pod.piece(ids.PLENUM_TUBE), -pressure, SAFETY, EMPTIED)
    moment, how = (
        HOLE_FACTOR * disc_moment(pressure, thruster.radius, ALLOY.poisson),
        "A simply supported disc, with twice the stress at its hole.",
    )
    yield from check_strip(end, moment, how, SAFETY, EMPTIED)

    # At the depot the pressure is the other way, and lifts the nozzle off the closure.
    lifting = needs.outside_pressure * math.pi / 4 * nozzle.body**2 + thrust
    screws, action = thruster.nozzle_screws[0], Action(EMPTIED, SAFETY, ORIGIN, (lifting, 0, 0))
    joined = (pod.seated(ids.THRUSTER, ids.NOZZLE), pod.host(ids.THRUSTER, hull.REAR_PLATE))
    yield from pod.fastened(screws, pod.shared(screws.sites, action), EMPTIED, joined)

    # The hose carries no thrust, so the pressure on its bore pushes the plenum aft, as the launch does.
    launch = pod.inertia(pod.group(ids.PLENUM))
    valves = (pod[ids.SHUT_OFF].mass + pod[ids.REGULATOR].mass) * pod.spec.acceleration / 1000
    push = launch.force[0] - valves - pressure * math.pi / 4 * nozzle.inlet**2
    forces = pod.shared(thruster.floor_bolts.sites, replace(launch, force=(push, 0, 0), at=(launch.at[0], 0, 0)))
    joined = (pod.seated(ids.THRUSTER, ids.PLENUM_FOOT), pod.host(ids.THRUSTER, hull.FLOOR))
    yield from pod.fastened(thruster.floor_bolts, forces, launch.case, joined)
    how = "The foot as a cantilever from the plenum's end to a bolt."
    yield from check_strip(pod.piece(ids.PLENUM_FOOT), greatest_pull(forces), how, SAFETY, launch.case)
    half, low = thruster.radius + RIM, FOOT - thruster.height
    lines = [((-half, low, z), (half, low, z)) for z in (0.0, pod.spec["plenum_end_thickness"])]
    force = (0.0, 2 * greatest_pull(forces), push / 2)
    yield from check_welds(end, lines, WELD, force, ORIGIN, SAFETY, launch.case, filler_yield=ALLOY.yield_strength)
