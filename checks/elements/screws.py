"""A power screw and its nut, both along X."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from checks import columns
from checks.elements.formulas import screws
from checks.elements.formulas.screws import LONGEST_NUT, PowerScrew
from checks.elements.formulas.threads import shear_strength
from checks.elements.helices import Core, Helix, cores, measure_thread
from checks.elements.outcome import OutsideRange, factor_term, guarded
from checks.piece import Piece
from checks.verdict import Check, Term

SOURCE = "Shigley's Mechanical Engineering Design: power screws and columns; von Mises yield criterion"
_STATIC = "Ductile material under a static load, so notches are not counted."
_CROOKED = "A crooked column with its least section throughout."
_EVEN = f"The turns share the load evenly; no more than {LONGEST_NUT:g} diameters of nut count."


@dataclass(frozen=True)
class Friction:
    """Coefficients of the thread; `least` is the lowest that it may have. The collar's acts at `collar_diameter`."""

    starting: float = 0.18
    running: float = 0.13
    least: float = 0.10
    collar: float = 0.0
    collar_diameter: float = 0.0


@dataclass(frozen=True)
class ScrewLoad:
    """Thrust enters the screw at x = `thrust_at` and torque at `drive_at`; both leave at the nut's middle, `nut_at`.

    With no `torque`, it is what starts the load moving. `moment` bends the screw from the drive to `bent_to`, or else
    to the nut. The column's effective length is `length_factor` times that from the thrust to the nut. `moment_factor`
    takes the moment to the uniform one that bows the column as much.
    """

    case: str
    force: float
    safety: float
    thrust_at: float
    drive_at: float
    nut_at: float
    compression: bool = False
    buckling_safety: float = 3.0
    length_factor: float = 1.0
    torque: float | None = None
    moment: float = 0.0
    bent_to: float | None = None
    moment_factor: float = 1.0


def mechanics(screw: Piece, friction: Friction, running: bool = False) -> PowerScrew:
    """Of the thread as measured."""
    helix, coefficient = measure_thread(screw.solid), friction.running if running else friction.starting
    mean = helix.crest - helix.pitch / 2
    return PowerScrew(mean, helix.pitch, coefficient, helix.flank_angle, friction.collar_diameter, friction.collar)


def _between(core: Core, first: float, second: float) -> bool:
    return core.end > min(first, second) and core.start < max(first, second)


def _stress(piece: Piece, mode: str, core: Core, force: float, torque: float, moment: float, load: ScrewLoad) -> Check:
    normal, shear = screws.core_stresses(core.area, core.modulus, force, torque, moment)
    strength = piece.material.yield_strength
    terms = (
        Term("F", force, "N", "axial force"),
        Term("T", torque, "N·mm", "torque"),
        Term("M", moment, "N·mm", "bending moment"),
        Term("x", (core.start + core.end) / 2, "mm", "place of the section"),
        Term("A", core.area, "mm²", "measured area, teeth left out"),
        Term("W", core.modulus, "mm³", "least measured section modulus"),
        Term("S_y", strength, "MPa", "yield strength"),
        factor_term(load.safety),
    )
    formula = "sqrt((F / A + M / W)^2 + 3 (T / (2 W))^2) <= S_y / n"
    stress, limit = screws.von_mises(normal, shear), strength / load.safety
    return Check(piece.id, mode, stress, limit, "MPa", formula, terms, SOURCE, load.case, _STATIC, section=core.cut)


def _core_checks(screw: Piece, torque: float, load: ScrewLoad) -> Iterator[Check]:
    bent_to = load.nut_at if load.bent_to is None else load.bent_to
    for core in cores(screw.solid):
        force = load.force * _between(core, load.thrust_at, load.nut_at)
        twist = torque * _between(core, load.drive_at, load.nut_at)
        moment = load.moment * _between(core, load.drive_at, bent_to)
        if force or twist:
            yield _stress(screw, "root-stress" if core.threaded else "end-stress", core, force, twist, moment, load)


def _buckling(screw: Piece, torque: float, load: ScrewLoad) -> Iterator[Check]:
    """Under thrust alone with the factor on buckling, then with its torque and bending with the factor on yield."""
    column = [core for core in cores(screw.solid) if _between(core, load.thrust_at, load.nut_at)]
    core = min(column, key=lambda core: core.inertia)
    strength = screw.material.yield_strength
    length = load.length_factor * abs(load.nut_at - load.thrust_at)
    elastic = columns.euler(screw.material.elastic_modulus * core.inertia, length)
    critical = columns.column_strength(elastic, core.area * strength)
    terms = (
        Term("F", load.force, "N", "axial force"),
        Term("K", load.length_factor, "-", "effective length factor"),
        Term("L", length / load.length_factor, "mm", "from the thrust bearing to the nut"),
        Term("A", core.area, "mm²", "least measured area"),
        Term("I", core.inertia, "mm⁴", "least measured second moment"),
        Term("lambda", length / math.sqrt(core.inertia / core.area), "-", "slenderness, K L / r"),
        Term("P_e", elastic, "N", "Euler's load"),
        Term("chi", critical / (core.area * strength), "-", "reduction for buckling, on curve c"),
        Term("S_y", strength, "MPa", "yield strength"),
    )

    def check(mode: str, demand: float, limit: float, unit: str, formula: str, *more: Term) -> Check:
        stated = formula, terms + more, columns.SOURCE, load.case, _CROOKED
        return Check(screw.id, mode, demand, limit, unit, *stated, section=core.cut)

    allowed = critical / load.buckling_safety
    yield check("buckling", load.force, allowed, "N", "F <= (chi A S_y) / n", factor_term(load.buckling_safety))
    loads = load.force, torque, load.moment_factor * load.moment
    yield check(
        "buckling-bending",
        screws.beam_column_stress(core.area, core.modulus, elastic, strength, loads, load.safety),
        strength / load.safety,
        "MPa",
        "sqrt((F / (chi A) + (C_m M) / (W (1 - n F \\/ P_e)))^2 + 3 (T / (2 W))^2) <= S_y / n",
        Term("T", torque, "N·mm", "torque"),
        Term("M", load.moment, "N·mm", "bending moment"),
        Term("C_m", load.moment_factor, "-", "equivalent uniform moment factor"),
        Term("W", core.modulus, "mm³", "least measured section modulus"),
        factor_term(load.safety),
    )


def _engaged_turns(outer: Helix, inner: Helix, nut_at: float) -> float:
    if outer.internal or not inner.internal:
        raise OutsideRange("the screw must have the outside thread and the nut the inside one")
    mates = abs(outer.pitch - inner.pitch) < 0.011 and abs(outer.flank_angle - inner.flank_angle) < 0.5
    if not (mates and outer.root <= inner.crest < outer.crest <= inner.root):
        raise OutsideRange("the threads of screw and nut do not mate")
    half = (inner.end - inner.start) / 2
    length = min(nut_at + half, outer.end) - max(nut_at - half, outer.start)
    if length < outer.pitch:
        raise OutsideRange("the nut is off the thread")
    return min(length, LONGEST_NUT * outer.crest) / outer.pitch


def _teeth(piece: Piece, helix: Helix, mean: float, turns: float, load: ScrewLoad) -> list[Check]:
    strength, lever, length = piece.material.yield_strength, abs(mean - helix.root) / 2, math.pi * helix.root * turns
    terms = (
        Term("F", load.force, "N", "axial force"),
        Term("d_r", helix.root, "mm", "measured diameter at the tooth's root"),
        Term("b", helix.base, "mm", "measured thickness there"),
        Term("z", turns, "-", "turns that bear"),
        Term("S_y", strength, "MPa", "yield strength"),
        factor_term(load.safety),
    )
    shear, bending = 1.5 * load.force / (length * helix.base), 6 * load.force * lever / (length * helix.base**2)
    arm = Term("a", lever, "mm", "from the root to the middle of the flanks' contact")
    rows = (
        ("thread-shear", shear, shear_strength(strength), "(3 F) / (2 pi d_r b z) <= S_y / (sqrt(3) n)", terms),
        ("thread-bending", bending, strength, "(6 F a) / (pi d_r b^2 z) <= S_y / n", (arm, *terms)),
    )
    return [
        Check(piece.id, mode, stress, limit / load.safety, "MPa", formula, used, SOURCE, load.case, _EVEN)
        for mode, stress, limit, formula, used in rows
    ]


def check_screw(screw: Piece, nut: Piece, friction: Friction, load: ScrewLoad) -> list[Check]:
    """The screw's core and ends, its buckling, the teeth of both parts, and the nut's body."""

    def torque() -> float:
        return mechanics(screw, friction).raising_torque(load.force) if load.torque is None else load.torque

    def on_screw() -> list[Check]:
        checks = list(_core_checks(screw, torque(), load))
        if not any(check.mode == "root-stress" for check in checks):
            raise OutsideRange("no thread lies between the thrust bearing and the nut")
        return [*checks, *_buckling(screw, torque(), load)] if load.compression else checks

    def on_nut() -> list[Check]:
        outer, inner = measure_thread(screw.solid), measure_thread(nut.solid)
        turns, mean = _engaged_turns(outer, inner, load.nut_at), (outer.crest + inner.crest) / 2
        body = [_stress(nut, "nut-body", core, load.force, torque(), 0.0, load) for core in cores(nut.solid)]
        if not body:
            raise OutsideRange("the nut has no round body")
        return [*_teeth(screw, outer, mean, turns, load), *_teeth(nut, inner, mean, turns, load), *body]

    return [
        *guarded(screw.id, "root-stress", SOURCE, load.case, on_screw),
        *guarded(nut.id, "thread-shear", SOURCE, load.case, on_nut),
    ]


def check_thread_pressure(screw: Piece, nut: Piece, load: ScrewLoad, allowed: float) -> list[Check]:
    """The mean pressure on the flanks, against what the pair of materials can slide under (MPa)."""

    def work() -> list[Check]:
        outer, inner = measure_thread(screw.solid), measure_thread(nut.solid)
        turns = _engaged_turns(outer, inner, load.nut_at)
        terms = (
            Term("F", load.force, "N", "axial force"),
            Term("d", outer.crest, "mm", "measured diameter of the screw"),
            Term("D_1", inner.crest, "mm", "measured bore of the nut"),
            Term("z", turns, "-", "turns that bear"),
            Term("p_a", allowed, "MPa", "allowed pressure"),
        )
        pressure = load.force / (turns * screws.flank_area(outer.crest, inner.crest))
        formula = "(4 F) / (pi (d^2 - D_1^2) z) <= p_a"
        return [Check(nut.id, "thread-pressure", pressure, allowed, "MPa", formula, terms, SOURCE, load.case, _EVEN)]

    return guarded(nut.id, "thread-pressure", SOURCE, load.case, work)


def check_self_locking(screw: Piece, friction: Friction, case: str = "") -> list[Check]:
    def work() -> list[Check]:
        thread = mechanics(screw, friction)
        terms = (
            Term("l", thread.lead, "mm", "measured lead"),
            Term("d_m", thread.mean_diameter, "mm", "measured mean diameter"),
            Term("alpha", thread.flank_angle, "°", "measured flank angle"),
            Term('mu_"min"', friction.least, "-", "least friction"),
        )
        formula = '(l cos alpha) / (pi d_m) <= mu_"min"'
        validity = "At rest, with no help from the collar. Vibration can still let a self-locking screw creep."
        needed = thread.locking_friction
        return [Check(screw.id, "self-locking", needed, friction.least, "-", formula, terms, SOURCE, case, validity)]

    return guarded(screw.id, "self-locking", SOURCE, case, work)
