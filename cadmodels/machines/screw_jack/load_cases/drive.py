"""From the hand to the nut: crank, reducer, screw, bearing, bush and stops."""

import math
from collections.abc import Iterator
from dataclasses import replace

from cadmodels.components.screw_drive import CORNER, ScrewLoad, thrust_bearing_checks
from cadmodels.components.under_check import prefixed
from cadmodels.machines.screw_jack import duty as rules
from cadmodels.machines.screw_jack import ids
from cadmodels.machines.screw_jack.load_cases.jack import JAM, LIFTING, PULL, SIDE, STOP, Jack
from cadmodels.machines.screw_jack.spindle import Pinned
from cadmodels.parts.geometry import ORIGIN, Z
from cadmodels.structure.actions import Action, BoltGroup
from cadmodels.structure.cycling import cycled_bolts
from cadmodels.structure.handed import Found, Joined
from checks.elements.bolts import check_thread
from checks.elements.cross_pins import check_cross_pin
from checks.elements.helices import cores
from checks.elements.keys import check_key
from checks.elements.outcome import OutsideRange
from checks.elements.pins import check_bush
from checks.elements.ratings import check_rating
from checks.elements.screws import check_screw
from checks.elements.shoulders import check_shoulder
from checks.members import check_forces
from checks.verdict import Check, Term


def findings(jack: Jack) -> Iterator[Found]:
    on_screw = list(screw_checks(jack))
    on_thread = [check for check in on_screw if "thread-" in check.mode or check.mode == "self-locking"]
    yield from on_screw
    yield Joined("threaded", (ids.SCREW, ids.NUT), on_thread)
    yield _crank_force(jack)
    yield from _crank(jack)
    yield from _pins(jack)
    yield from _collars(jack)
    yield from _bush(jack)
    if jack.spec.geared:
        yield from _reducer(jack)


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
    for (case, hand, safety), (force, buckling, torque) in zip(jack.hands, cases, strict=True):
        load = ScrewLoad(case, force, safety, top, 0.0, closed, True, buckling, 2.0 if bare else 1.0, torque)
        load = replace(load, moment=jack.hand_moment(hand), moment_factor=1.0 if bare else rules.END_MOMENT)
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


def _crank(jack: Jack) -> Iterator[Found]:
    """Each piece takes its greatest moments all along."""
    spec, radius = jack.spec, jack.spec["crank_radius"]
    arm, spindle, grip = map(jack.piece, (ids.ARM, ids.SPINDLE, ids.GRIP))
    for case, hand, safety in jack.hands:
        force = (0.0, hand, 0.0)
        yield from check_forces(spindle, force, (0, 0, hand * rules.GRIP_HEIGHT), safety, case=case)
        moment = (hand * (rules.GRIP_HEIGHT + spec["arm_thickness"] / 2), 0, hand * radius)
        yield from check_forces(arm, force, moment, safety, case=case, between=(0, radius), effective_length=2 * radius)
        yield from check_forces(grip, force, (0, 0, hand * rules.GRIP_LENGTH / 8), safety, case=case)
        yield Joined("bearing", (ids.GRIP, ids.SPINDLE), check_bush(grip, hand, rules.FLANK_PRESSURE, case))


def _pins(jack: Jack) -> Iterator[Joined]:
    spindle, duty, screw = jack.layout.spindle, jack.duty, jack.piece(ids.SCREW)

    def pinned(joint: Pinned, x: float | None, force: float, torque: float, safety: float, case: str) -> Joined:
        pin, sleeve, shaft = jack.piece(joint.pin_id), jack.piece(joint.part_id), None if x is None else screw
        found = check_cross_pin(pin, sleeve, joint.length / 2, shaft, x or 0.0, force, torque, safety, case)
        prefix = "stop" if joint is spindle.stop else "top"
        found = [prefixed(prefix, [check])[0] if check.part == ids.SCREW else check for check in found]
        return Joined("pinned", (sleeve.id, pin.id, ids.SCREW if shaft else ids.REDUCER), found)

    top = spindle.retainer_pin_x
    for case, hand, safety in jack.hands:
        yield pinned(spindle.hub, None if jack.spec.geared else top, 0.0, hand * duty.radius, safety, case)
    torque = 0.0 if jack.spec.geared else duty.needs.hand_force * duty.radius
    yield pinned(spindle.retainer, top, duty.pull, torque, rules.SERVICE_FACTOR, PULL)
    yield pinned(spindle.stop, spindle.stop_pin_x, duty.stop_thrust, _stop_torque(jack), rules.JAM_FACTOR, STOP)


def _collars(jack: Jack) -> Iterator[Joined]:
    """The thrust bearing on the screw's collar, and the nut against the collar or the stop."""
    spec, spindle, duty, bearing = jack.spec, jack.layout.spindle, jack.duty, jack.spec.bearing
    screw, nut, (top, under) = jack.piece(ids.SCREW), jack.piece(ids.NUT), spindle.collar_x
    for thrust, case, turns in zip(jack.thrusts, (LIFTING, JAM), (2 * jack.turns, 0), strict=True):
        load = (thrust.up, thrust.safety, case)
        rated = thrust_bearing_checks(jack.part(ids.BEARING), bearing, *load, turns)
        seated = check_shoulder(screw, top, -1, bearing.bore + 2 * CORNER, bearing.outside, *load)
        yield Joined("bearing", (ids.SCREW, ids.BEARING, ids.CAP), rated + seated)
    load, bore = (duty.stop_thrust, rules.JAM_FACTOR, STOP), spec.power_thread.nut_major + 0.1
    stopped = [
        *check_shoulder(screw, under, 1, bore, spec.collar, *load),
        *check_shoulder(jack.piece(ids.STOP), 0, -1, bore, spec["nut_diameter"], *load),
        *prefixed("top", check_shoulder(nut, 0, -1, bore, spec.collar, *load)),
        *prefixed("stop", check_shoulder(nut, spec.nut_length, 1, bore, spindle.stop.diameter, *load)),
    ]
    yield Joined("contact", (ids.NUT, ids.SCREW, ids.STOP), stopped)


def _bush(jack: Jack) -> Iterator[Found]:
    """Its wall must pass the whole force along."""
    spec, retainer, bush = jack.spec, jack.layout.spindle.retainer, jack.piece(ids.BUSH)
    for (case, hand, safety), sliding in zip(jack.hands, (True, False), strict=True):
        allowed = rules.FLANK_PRESSURE if sliding else bush.material.yield_strength / safety
        force = jack.on_bush(hand)
        yield Joined("bearing", (ids.SCREW, ids.BUSH, ids.CAP), check_bush(bush, force, allowed, case))
        yield from check_forces(bush, (0, force, 0), ORIGIN, safety, case=case)
    load = (jack.duty.pull, rules.SERVICE_FACTOR, PULL)
    hanging = check_shoulder(bush, spec.bush_flange, 1, spec.bush_diameter, retainer.diameter, *load)
    yield Joined("contact", (retainer.part_id, ids.BUSH, ids.CAP), hanging)


def _reducer(jack: Jack) -> Iterator[Found]:
    """The hand's force goes round with the crank, so each turn is a cycle for the screws."""
    spec, spindle, duty = jack.spec, jack.layout.spindle, jack.duty
    rated, cap, screws = spec["reducer_torque"], jack.part(ids.CAP), spindle.reducer_screws
    assert screws
    yield check_rating(ids.REDUCER, "torque", duty.jam_torque / 1000, rated, "N·m", "torque", rules.JAM_FACTOR, JAM)
    x, actions = spindle.keyway.start + spindle.keyway.length / 2, []
    for case, hand, safety in jack.hands:
        torque = hand * duty.radius * duty.ratio
        keyed = check_key(jack.piece(ids.KEY), jack.piece(ids.SCREW), x, None, torque, safety, case)
        yield Joined("keyed", (ids.SCREW, ids.KEY, ids.REDUCER), keyed)
        at, force = (0, 0, spindle.hand_height), (hand / math.sqrt(2), hand / math.sqrt(2), 0)
        actions.append(Action(case, safety, at, force, (0, 0, torque)))
    points = [(*site.at[:2], spec["cap_thickness"]) for site in screws.sites]
    group = BoltGroup(jack.part(ids.REDUCER_SCREW), None, points, Z)
    held = group.checks(actions, [(cap, jack.within(ids.HOUSING, ids.CAP))])
    held += cycled_bolts(group, [actions], jack.cranking)
    for action, forces in group.worst(actions):
        pull, grip = max(force.tension for force in forces), screws.sites[0].grip + screws.thread.washer_thickness
        held += check_thread(group.bolt.piece, cap.piece, pull, action.safety, action.case, points[0], grip)
    yield Joined("bolted", (ids.REDUCER, ids.CAP, ids.REDUCER_SCREW, ids.SCREW_WASHER), held)
