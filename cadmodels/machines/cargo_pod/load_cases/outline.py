"""The skin, frames, ports and nose, by classical formulas on their measured outlines."""

from collections.abc import Iterator, Sequence

import numpy as np

from cadmodels.catalogue.hardware import GRAVITY
from cadmodels.machines.cargo_pod import ids
from cadmodels.machines.cargo_pod.findings import Bulk, HullLoad
from cadmodels.machines.cargo_pod.hull.parts import valve_rating
from cadmodels.machines.cargo_pod.hull.rules import STAGE_FACTORS, SUDDEN, stagnation_pressure
from cadmodels.machines.cargo_pod.joints import PodJoints
from cadmodels.machines.cargo_pod.load_cases.hull_mesh import HullMesh
from cadmodels.machines.cargo_pod.load_cases.measured import (
    CRUISING,
    CYCLED,
    EMPTIED,
    MEASURED,
    PRESSED,
    STAGES,
    SURGING,
    Measured,
)
from checks.elements.outcome import guarded
from checks.elements.ratings import check_rating
from checks.shells.gauge import ring_of
from checks.shells.verdicts import Hull
from checks.verdict import Check


def skin_of(hull: Measured) -> Hull:
    return Hull(hull[ids.SKIN].piece, hull.ring, hull.wall(ids.SKIN), hull.layout.bay, hull.spec.limits)


def _thrusts(hull: Measured, bulk: Bulk, loads: Sequence[HullLoad]) -> Iterator[Check]:
    """The whole thrust, its moment about the axis, and the pod's weight as if it were held at its ends."""
    skin, mounts = skin_of(hull), hull.layout.mounts
    sagging = bulk.mass * GRAVITY * mounts.hold_length / 8
    for stage, name in STAGES.items():
        if mine := [load for load in loads if load.stage == stage]:
            force = STAGE_FACTORS[stage] * sum(abs(load.force[0]) for load in mine)
            moment = STAGE_FACTORS[stage] * sum(abs(load.force[0] * (load.at[2] - mounts.axis_z)) for load in mine)
            yield skin.thrust(force, moment + sagging, name)
    yield skin.thrust(hull.spec.needs.outside_pressure * hull.ring.enclosed, sagging, EMPTIED)


def _frames(mesh: HullMesh) -> Iterator[Check]:
    """Depths are measured square to the skin. A cut frame is taken as whole; the hull's model buckles it as it is."""
    hull, needs = mesh.hull, mesh.hull.spec.needs
    run = np.gradient(mesh.section, axis=0)
    inwards = run[:, ::-1] * (-1, 1) / np.linalg.norm(run, axis=1, keepdims=True)
    for part in mesh.frame_edges:
        edges = hull.frame_edge(part, mesh.section[1:-1], (mesh.section + inwards)[1:-1])
        depths = np.linalg.norm(edges - mesh.section[1:-1], axis=1) - hull.spec["skin_thickness"] / 2
        # Rays through the gap of a cut frame, or along a chord, say nothing of its depth.
        whole = depths[(mesh.section[1:-1, 0] <= 0) & (depths > 0)]
        deepest = mesh.section[0, 1] * -1 + hull.layout.floor_under
        pressures, cases = (needs.design_pressure, needs.outside_pressure), (PRESSED, EMPTIED)
        yield from skin_of(hull).frame(
            hull[part].piece, (whole.min(), max(deepest, whole.min())), hull.wall(part), pressures, cases
        )


def _ports(hull: Measured) -> list[Check]:
    needs, port = hull.spec.needs, hull[ids.PORT]
    bore = 2 * ring_of(port.solid, hull.extent(ids.PORT)[0] / 2).radius
    pressures = needs.design_pressure, needs.hold_pressure - needs.tunnel_pressure
    return skin_of(hull).port(port.piece, bore, hull.wall(ids.PORT), pressures, (PRESSED, CYCLED))


def nose_loads(hull: Measured) -> tuple[float, float]:
    """The thrust and the moment at its root."""
    nose = hull[ids.NOSE]
    force = nose.mass * hull.spec.acceleration / 1000 + stagnation_pressure(hull.spec.needs) * hull.ring.enclosed
    return SUDDEN * force, SUDDEN * nose.mass * GRAVITY * hull.extent(ids.NOSE)[0] / 2


def _nose(hull: Measured) -> list[Check]:
    """As a tube of its root's section, with the stagnation pressure on either side of its whole wall."""
    nose, needs, length = hull[ids.NOSE], hull.spec.needs, hull.extent(ids.NOSE)[0]
    tube = Hull(nose.piece, ring_of(nose.solid, 1.0), hull.wall(ids.NOSE), length, hull.spec.limits)
    pressure = stagnation_pressure(needs)
    return [
        *tube.under_pressure(pressure, CRUISING),
        tube.collapse(pressure, CRUISING),
        tube.thrust(*nose_loads(hull), SURGING),
    ]


def _valves(hull: Measured, joints: PodJoints) -> Iterator[Check]:
    """Each is rated with its coupling."""
    pressure = hull.spec.needs.design_pressure
    for valve in (ids.FILL_VALVE, ids.RELIEF_VALVE):
        rated = check_rating(valve, "pressure", pressure, valve_rating(pressure), "MPa", "pressure", case=PRESSED)
        yield from joints.join("fitted", (valve, ids.PORT), [rated])


def outline_checks(mesh: HullMesh, bulk: Bulk, loads: Sequence[HullLoad], joints: PodJoints) -> list[Check]:
    hull, needs = mesh.hull, mesh.hull.spec.needs
    skin = skin_of(hull)
    return [
        *skin.under_pressure(needs.design_pressure, PRESSED),
        skin.collapse(needs.outside_pressure, EMPTIED),
        *_thrusts(hull, bulk, loads),
        *_frames(mesh),
        *guarded(ids.PORT, "reinforcement", MEASURED, PRESSED, lambda: _ports(hull)),
        *guarded(ids.NOSE, "collapse", MEASURED, CRUISING, lambda: _nose(hull)),
        *_valves(hull, joints),
    ]
