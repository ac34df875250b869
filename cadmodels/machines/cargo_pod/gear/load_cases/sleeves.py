"""The sleeves under the rams' greatest pressure, full of water, and the path of their thrust to the keel."""

import math
from collections.abc import Iterator

from cadmodels.catalogue.hardware import GRAVITY
from cadmodels.components.joint_checks import Action
from cadmodels.machines.cargo_pod import ids as hull
from cadmodels.machines.cargo_pod.gear import ids
from cadmodels.machines.cargo_pod.gear import sleeves as design
from cadmodels.machines.cargo_pod.gear.common import BACK, SAFETY, bolt_line
from cadmodels.machines.cargo_pod.gear.load_cases.aboard import LAUNCH, Aboard, greatest_pull
from cadmodels.machines.cargo_pod.gear.sleeves import BOLT_PITCH, FUNNEL, GUIDE_FOOT, GUIDE_LENGTH, GUSSET_Y, MOUTH
from cadmodels.parts.geometry import ORIGIN, X
from checks.elements.brackets import check_ligament, check_strip
from checks.elements.formulas.plates import CORNER_PEAK
from checks.elements.round_walls import check_round_wall
from checks.elements.welds import check_end_weld, check_welds
from checks.members import LineLoad, PointLoad, solve_beam
from checks.verdict import Check

RAMS = "Water rams"


def _bank(pod: Aboard, pressure: float) -> Iterator[Check]:
    sleeves, sleeve, foot = pod.gear.sleeves, pod.piece(ids.SLEEVE), pod.spec["thrust_foot_thickness"]
    each, count = sleeves.thrust(pressure), len(sleeves.axes)
    inertia = sleeves.line_weight * sleeves.length * pod.spec.acceleration / 1000 / GRAVITY
    for x, outward, pull in ((sleeves.length, X, each), (sleeves.plate_front - FUNNEL, BACK, max(each, inertia))):
        yield from check_end_weld(sleeve, (x, 0, 0), outward, sleeves.leg, (pull, 0, 0), ORIGIN, SAFETY, RAMS)
    how = "A disc, simply supported on the sleeve."
    yield from check_strip(pod.piece(ids.CAP), design.disc_moment(pressure, sleeves.outside / 2), how, SAFETY, RAMS)
    how = "Each wing as a cantilever from its gusset, net of the sleeves' holes."
    yield from check_strip(pod.piece(ids.THRUST_PLATE), sleeves.plate_moment(pressure), how, SAFETY, RAMS)

    gusset, at, force = pod.piece(ids.GUSSET), (0.0, sleeves.level + foot, foot / 2), (count * each / 2, 0.0, 0.0)
    for z in (share * at[1] for share in (0.01, 0.3, 0.6, 0.9)):
        yield from check_ligament(gusset, (10, z, 0), X, force[0], z - at[1], SAFETY, RAMS)
    reach = sleeves.foot_length - 10 - sleeves.plate_front
    yield from check_welds(
        gusset, [((0, 0, z), (reach, 0, z)) for z in (0.0, foot)], design.WELD, force, ORIGIN, SAFETY, RAMS, at
    )

    bolts, keel = sleeves.thrust_bolts, pod.host(ids.SLEEVES, hull.KEEL)
    lever = bolt_line(pod.spec.mounts.keel) - GUSSET_Y
    for action in (
        Action(RAMS, SAFETY, (MOUTH, 0, sleeves.level), (count * each, 0, 0)),
        Action(LAUNCH, SAFETY, (MOUTH, 0, sleeves.level), (-count * inertia, 0, 0)),
    ):
        forces = pod.shared(bolts.sites, action)
        yield from pod.on_channel(
            bolts, forces, action.case, pod.seated(ids.SLEEVES, ids.THRUST_FOOT), keel, BOLT_PITCH
        )
        moment, how = (
            greatest_pull(forces) * lever / min(BOLT_PITCH, 2 * lever),
            "The foot as a cantilever from the gusset to a bolt.",
        )
        yield from check_strip(pod.piece(ids.THRUST_FOOT), moment, how, SAFETY, action.case)


def _guides(pod: Aboard, load: float) -> Iterator[Check]:
    """`load` is the most that one sleeve puts on a guide."""
    sleeves = pod.gear.sleeves
    ends = f"Times {CORNER_PEAK:g} for the ends of the plate, which is assumed."
    how = f"The plate as a cantilever from its foot, under the friction of the sleeves. {ends}"
    yield from check_strip(pod.piece(ids.GUIDE_PLATE), sleeves.guide_moment(load), how, SAFETY, RAMS)
    total, bolts = len(sleeves.axes) * load + pod.group(ids.GUIDE).mass * GRAVITY, sleeves.guide_bolts
    action = Action(RAMS, SAFETY, (sleeves.guides[0], 0, sleeves.level), (design.GUIDE_FRICTION * total, 0, -total))
    forces, keel = pod.shared(bolts.sites[:2], action, GUIDE_LENGTH / 2), pod.host(ids.SLEEVES, hull.KEEL)
    yield from pod.on_channel(bolts, forces, RAMS, pod.seated(ids.SLEEVES, ids.GUIDE_FOOT), keel, math.inf)
    how = f"The foot as a cantilever from the plate to a bolt. {ends}"
    moment = CORNER_PEAK * greatest_pull(forces) * 40 / GUIDE_LENGTH
    yield from check_strip(pod.piece(ids.GUIDE_FOOT), moment, how, SAFETY, RAMS)
    lines = [((-200.0, -GUIDE_FOOT, z), (200.0, -GUIDE_FOOT, z)) for z in (0.0, pod.spec["sleeve_guide_thickness"])]
    force = (0.0, -total, design.GUIDE_FRICTION * total)
    yield from check_welds(pod.piece(ids.GUIDE_PLATE), lines, 4, force, ORIGIN, SAFETY, RAMS, (0, sleeves.level, 0))


def sleeve_checks(pod: Aboard, pressure: float) -> list[Check]:
    sleeves = pod.gear.sleeves
    loads = (
        LineLoad(0.0, sleeves.length, (0, 0, -sleeves.line_weight)),
        PointLoad(sleeves.length, (sleeves.thrust(pressure), 0, 0)),
    )
    supports = [x - FUNNEL for x in (sleeves.plate_front, *sleeves.guides)]
    beam = solve_beam(pod.piece(ids.SLEEVE), supports, loads, SAFETY, case=RAMS)
    guided = _guides(pod, max(abs(reaction.force[2]) for reaction in beam.reactions[1:])) if sleeves.guides else ()
    stations = (sleeves.length * step / 60 for step in range(61))
    sag = max(math.hypot(cut.moment_u, cut.moment_v) for cut in map(beam.forces, (*stations, *supports)))
    wall = check_round_wall(pod.piece(ids.SLEEVE), pressure, SAFETY, RAMS, moment=sag)
    return [*beam.checks(), *wall, *_bank(pod, pressure), *guided]
