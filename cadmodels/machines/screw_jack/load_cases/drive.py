"""From the hand to the nut: crank, reducer, screw, bearing, bush and stops."""

import math
from collections.abc import Iterator
from dataclasses import replace

from cadmodels.components.joint_checks import Action, BoltGroup
from cadmodels.components.screw_drive import CORNER, ScrewLoad, thrust_bearing_checks
from cadmodels.components.under_check import prefixed
from cadmodels.machines.screw_jack import duty as rules
from cadmodels.machines.screw_jack import ids
from cadmodels.machines.screw_jack.load_cases.jack import JAM, LIFTING, PULL, SIDE, STOP, Jack
from cadmodels.machines.screw_jack.spindle import Pinned
from cadmodels.parts.geometry import ORIGIN, Z
from checks.elements.bolts import check_thread
from checks.elements.cross_pins import check_cross_pin
from checks.elements.helices import cores
from checks.elements.keys import check_key
from checks.elements.outcome import OutsideRange
from checks.elements.pins import check_bush
from checks.elements.ratings import check_rating
from checks.elements.screws import check_screw
from checks.elements.shoulders import check_shoulder
from checks.elements.welds import check_end_weld
from checks.members import check_forces
from checks.verdict import Check, Term

_BACK = (-1.0, 0.0, 0.0)


def checks(jack: Jack) -> Iterator[Check]:
    yield from screw_checks(jack)
    yield _crank_force(jack)
    yield from _crank(jack)
    yield from _pins(jack)
    yield from _collars(jack)
    yield from _bush(jack)
    if jack.spec.geared:
        yield from _reducer(jack)


def _hands(jack: Jack) -> tuple[tuple[str, float, float], ...]:
    """The case, the force on the grip, and the safety factor."""
    needs = jack.spec.needs
    return (LIFTING, needs.hand_force, rules.SERVICE_FACTOR), (JAM, needs.jam_force, rules.JAM_FACTOR)


def _hand_moment(jack: Jack, hand: float) -> float:
    """On the screw at the bush. A reducer's case takes it instead. A bare screw is bent by the whole crank."""
    spec = jack.spec
    if spec.needs.screw_support == "bare":
        return hand * spec["crank_radius"]
    return 0.0 if spec.geared else hand * (jack.layout.spindle.hand_height - spec["cap_thickness"] / 2)


def _rigidity(jack: Jack) -> float:
    """EI of the thread's core. A screw that cannot be measured fails its own checks."""
    screw = jack.piece(ids.SCREW)
    try:
        return screw.material.elastic_modulus * min(core.inertia for core in cores(screw.solid) if core.threaded)
    except (OutsideRange, ValueError):
        return math.inf


def _tilted(jack: Jack, load: ScrewLoad) -> ScrewLoad:
    """The nut leans with the leg and bends the screw, until it rocks on to one side of its thread."""
    held = 3 * _rigidity(jack) * jack.lean / (load.nut_at - load.thrust_at)
    rocking = load.force * jack.drive.mechanics().mean_diameter / 2
    return replace(load, case=SIDE, moment=min(held, rocking))


def _screw_loads(jack: Jack) -> Iterator[ScrewLoad]:
    """Closed first: the nut then overhangs the relief groove, and fewest turns bear."""
    spec, spindle, duty = jack.spec, jack.layout.spindle, jack.duty
    bare, (top, under) = spec.needs.screw_support == "bare", spindle.collar_x
    closed = under + spec.nut_length / 2
    cases = ((duty.load, rules.SERVICE_BUCKLING, None), (duty.jam_thrust, rules.JAM_BUCKLING, duty.jam_torque))
    for (case, hand, safety), (force, buckling, torque) in zip(_hands(jack), cases, strict=True):
        load = ScrewLoad(case, force, safety, top, 0.0, closed, True, buckling, 2.0 if bare else 1.0, torque)
        load = replace(load, moment=_hand_moment(jack, hand), moment_factor=1.0 if bare else rules.END_MOMENT)
        yield load
        extended = replace(load, nut_at=closed + spec.travel)
        yield extended
        if case == LIFTING and not bare:
            yield _tilted(jack, extended)
    yield ScrewLoad(PULL, duty.pull, rules.SERVICE_FACTOR, spindle.retainer_pin_x - 1, 0.0, closed)
    tip = spindle.stop_pin_x + 1
    yield ScrewLoad(STOP, duty.stop_thrust, rules.JAM_FACTOR, tip, tip, closed + spec.travel, torque=_stop_torque(jack))


def screw_checks(jack: Jack) -> Iterator[Check]:
    """A jam has modes of its own, so that the report also shows how the screw does in service."""
    drive, loads = jack.drive, list(_screw_loads(jack))
    yield from drive.checks([load for load in loads if load.case in (LIFTING, SIDE, PULL)], rules.FLANK_PRESSURE)
    for load in (load for load in loads if load.case in (JAM, STOP)):
        yield from prefixed("jam", check_screw(drive.screw.piece, drive.nut.piece, drive.friction, load))


def _stop_torque(jack: Jack) -> float:
    """What rubs off on a stop's face: all that the most slippery thread leaves."""
    duty = jack.duty
    return duty.jam_torque * (1 - duty.stop_thrust / duty.jam_thrust)


def _crank_force(jack: Jack) -> Check:
    duty = jack.duty
    terms = (
        Term("T", duty.torque, "N·mm", "torque that starts the rated load, on the measured thread, with the bearing's"),
        Term("r", duty.radius, "mm", "radius of the crank"),
        Term("i", duty.ratio, "-", "gear ratio"),
        Term("eta", duty.efficiency, "-", "efficiency of the reducer"),
        Term("F_h", duty.needs.hand_force, "N", "greatest force in service"),
    )
    source, formula = "Shigley's Mechanical Engineering Design: raising torque of a power screw", "T / (r i eta) <= F_h"
    return Check(ids.ARM, "crank-force", duty.crank_force, duty.needs.hand_force, "N", formula, terms, source, LIFTING)


def _crank(jack: Jack) -> Iterator[Check]:
    """Each piece takes its greatest moments all along."""
    spec, radius = jack.spec, jack.spec["crank_radius"]
    hub, arm, spindle = map(jack.piece, (ids.HUB, ids.ARM, ids.SPINDLE))
    on_spindle = jack.weld(ids.SPINDLE, ids.ARM)
    on_hub = jack.weld(ids.HUB, ids.ARM)
    for case, hand, safety in _hands(jack):
        force, height = (0.0, hand, 0.0), rules.GRIP_HEIGHT + spec["arm_thickness"]
        yield from check_forces(spindle, force, (0, 0, hand * rules.GRIP_HEIGHT), safety, case=case)
        at = (rules.GRIP_HEIGHT, 0, 0)
        yield from check_end_weld(
            spindle, ORIGIN, _BACK, on_spindle.size, force, ORIGIN, safety, case, at, kind=on_spindle.kind
        )
        moment = (hand * (height - spec["arm_thickness"] / 2), 0, hand * radius)
        yield from check_forces(arm, force, moment, safety, case=case, between=(0, radius), effective_length=2 * radius)
        at = (-height, 0, radius)
        yield from check_end_weld(hub, ORIGIN, _BACK, on_hub.size, force, ORIGIN, safety, case, at, kind=on_hub.kind)


def _pins(jack: Jack) -> Iterator[Check]:
    spindle, duty, screw = jack.layout.spindle, jack.duty, jack.piece(ids.SCREW)

    def pinned(joint: Pinned, x: float | None, force: float, torque: float, safety: float, case: str) -> list[Check]:
        pin, sleeve, shaft = jack.piece(joint.pin_id), jack.piece(joint.part_id), None if x is None else screw
        found = check_cross_pin(pin, sleeve, joint.length / 2, shaft, x or 0.0, force, torque, safety, case)
        prefix = "stop" if joint is spindle.stop else "top"
        return [prefixed(prefix, [check])[0] if check.part == ids.SCREW else check for check in found]

    top = spindle.retainer_pin_x
    for case, hand, safety in _hands(jack):
        yield from pinned(spindle.hub, None if jack.spec.geared else top, 0.0, hand * duty.radius, safety, case)
    torque = 0.0 if jack.spec.geared else duty.needs.hand_force * duty.radius
    yield from pinned(spindle.retainer, top, duty.pull, torque, rules.SERVICE_FACTOR, PULL)
    yield from pinned(spindle.stop, spindle.stop_pin_x, duty.stop_thrust, _stop_torque(jack), rules.JAM_FACTOR, STOP)


def _collars(jack: Jack) -> Iterator[Check]:
    """The thrust bearing on the screw's collar, and the nut against the collar or the stop."""
    spec, spindle, duty, bearing = jack.spec, jack.layout.spindle, jack.duty, jack.spec.bearing
    screw, nut, (top, under) = jack.piece(ids.SCREW), jack.piece(ids.NUT), spindle.collar_x
    for thrust in jack.thrusts:
        load = (thrust.up, thrust.safety, LIFTING if thrust.case != JAM else JAM)
        yield from thrust_bearing_checks(jack.part(ids.BEARING), bearing, *load)
        yield from check_shoulder(screw, top, -1, bearing.bore + 2 * CORNER, bearing.outside, *load)
    load, bore = (duty.stop_thrust, rules.JAM_FACTOR, STOP), spec.power_thread.nut_major + 0.1
    yield from check_shoulder(screw, under, 1, bore, spec.collar, *load)
    yield from check_shoulder(jack.piece(ids.STOP), 0, -1, bore, spec["nut_diameter"], *load)
    yield from prefixed("top", check_shoulder(nut, 0, -1, bore, spec.collar, *load))
    yield from prefixed("stop", check_shoulder(nut, spec.nut_length, 1, bore, spindle.stop.diameter, *load))


def _bush(jack: Jack) -> Iterator[Check]:
    """It is pressed hardest when closed, as the nut is then nearest. Its wall must pass the whole force along."""
    spec, spindle, bush = jack.spec, jack.layout.spindle, jack.piece(ids.BUSH)
    span = spec["cap_thickness"] / 2 + spec.nut_depth + spec.nut_length / 2
    for (case, hand, safety), sliding in zip(_hands(jack), (True, False), strict=True):
        allowed = rules.FLANK_PRESSURE if sliding else bush.material.yield_strength / safety
        force = hand + _hand_moment(jack, hand) / span
        yield from check_bush(bush, force, allowed, case)
        yield from check_forces(bush, (0, force, 0), ORIGIN, safety, case=case)
    load = (jack.duty.pull, rules.SERVICE_FACTOR, PULL)
    yield from check_shoulder(bush, spec.bush_flange, 1, spec.bush_diameter, spindle.retainer.diameter, *load)


def _reducer(jack: Jack) -> Iterator[Check]:
    spec, spindle, duty = jack.spec, jack.layout.spindle, jack.duty
    rated, cap, screws = spec["reducer_torque"], jack.part(ids.CAP), spindle.reducer_screws
    assert screws
    yield check_rating(ids.REDUCER, "torque", duty.jam_torque / 1000, rated, "N·m", "torque", rules.JAM_FACTOR, JAM)
    x, actions = spindle.keyway.start + spindle.keyway.length / 2, []
    for case, hand, safety in _hands(jack):
        torque = hand * duty.radius * duty.ratio
        yield from check_key(jack.piece(ids.KEY), jack.piece(ids.SCREW), x, None, torque, safety, case)
        at, force = (0, 0, spindle.hand_height), (hand / math.sqrt(2), hand / math.sqrt(2), 0)
        actions.append(Action(case, safety, at, force, (0, 0, torque)))
    points = [(*site.at[:2], spec["cap_thickness"]) for site in screws.sites]
    group = BoltGroup(jack.part(ids.REDUCER_SCREW), None, points, Z)
    yield from group.checks(actions, [(cap, jack.within(ids.HOUSING, ids.CAP))])
    for action, forces in group.worst(actions):
        pull, grip = max(force.tension for force in forces), screws.sites[0].grip + screws.thread.washer_thickness
        yield from check_thread(group.bolt.piece, cap.piece, pull, action.safety, action.case, points[0], grip)
