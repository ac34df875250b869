"""Crane wheels, sheaves, plates, webs under a concentrated load, and the fatigue of welded beams."""

import numpy as np

from checks.elements.bars import middle_cut, stretches_between, surveyed
from checks.elements.formulas import cranes
from checks.elements.formulas.fatigue import von_mises
from checks.elements.outcome import OutsideRange, factor_term, guarded, place
from checks.elements.probe import depth, material_along, require_whole, unit
from checks.elements.ropes import measure_rope
from checks.piece import Piece
from checks.sections import Axis, Section, survey
from checks.verdict import Check, Point, Term

WHEEL_SOURCE = "NBR 8400, mean load on the projected tread; the limiting pressure, c1 and c2 are assumed"
WEB_SOURCE = "EN 1993-1-5, resistance of a web to a transverse force"
STRIP_SOURCE = "Beam theory on the net section, with the von Mises criterion"
FATIGUE_SOURCE = "EN 1993-1-9, nominal stress range, with Miner's rule"


def _outer_radius(piece: Piece, centre: Point, radial: Point) -> float:
    require_whole(piece.solid)
    spans = material_along(piece.solid, centre, radial)
    if not spans or min(spans[-1][1], -spans[0][0]) <= 0:
        raise OutsideRange(f"there is no rim round {place(centre)}")
    return min(spans[-1][1], -spans[0][0])


def _tread_width(rail: Piece) -> float:
    """The narrowest flat on top of a rail along X whose head is towards +Z."""
    found = surveyed(rail.solid)
    top, widths = found.plain.fibres[:, 1].max() + found.plain.centre[1], []
    for stretch in found.stretches:
        points = stretch.section.fibres + stretch.section.centre
        flat = points[points[:, 1] > top - 1e-3, 0]
        widths.append(float(np.ptp(flat)) if len(flat) else 0.0)
    if min(widths) < 1:
        raise OutsideRange("the rail has no flat to run on")
    return min(widths)


def check_wheel(
    wheel: Piece, centre: Point, rail: Piece, loads: tuple[float, float], speed: float, duty: float, case: str = ""
) -> list[Check]:
    """A wheel about X with the middle of its tread at `centre`, under its greatest and least load. `duty` is c2."""

    def work() -> list[Check]:
        diameter, width = 2 * _outer_radius(wheel, centre, (0, 1, 0)), _tread_width(rail)
        limiting = cranes.limiting_pressure(wheel.material.ultimate_strength)
        if not limiting:
            raise OutsideRange(f"{wheel.material.name} is too soft for a wheel")
        load, fast = cranes.mean_wheel_load(*loads), cranes.wheel_speed_factor(60 * speed / (np.pi * diameter))
        terms = (
            Term("F", load, "N", "twice the greatest wheel load plus the least, over 3"),
            Term("b", width, "mm", "measured flat of the rail's head"),
            Term("D", diameter, "mm", "measured diameter of the tread"),
            Term("P_L", limiting, "MPa", "limiting pressure of the wheel's steel"),
            Term("c_1", fast, "-", "factor for the wheel's speed"),
            Term("c_2", duty, "-", "factor for the mechanism group"),
        )
        pressure, formula = load / (width * diameter), "F / (b D) <= P_L c_1 c_2"
        stated = (formula, terms, WHEEL_SOURCE, case, "A steel wheel on a flat rail head.")
        return [Check(wheel.id, "wheel-pressure", pressure, limiting * fast * duty, "MPa", *stated)]

    return guarded(wheel.id, "wheel-pressure", WHEEL_SOURCE, case, work)


def check_sheave(sheave: Piece, centre: Point, rope: Piece, least_ratio: float, source: str) -> list[Check]:
    """D/d of a groove about X whose middle is at `centre`, with D at the rope's centre."""

    def work() -> list[Check]:
        thick = measure_rope(rope.solid).diameter
        diameter = 2 * _outer_radius(sheave, centre, (0, 1, 0)) + thick
        terms = (
            Term("k", least_ratio, "-", "least ratio"),
            Term("D", diameter, "mm", "measured diameter at the rope's centre"),
            Term("d", thick, "mm", "measured rope diameter"),
        )
        return [Check(sheave.id, "sheave-ratio", least_ratio, diameter / thick, "-", "k <= D / d", terms, source)]

    return guarded(sheave.id, "sheave-ratio", source, "", work)


def check_web(
    piece: Piece, point: Point, axes: tuple[Point, Point], length: float, force: float, safety_factor: float, case: str
) -> list[Check]:
    """The webs that a line through `point` meets, sharing a force over `length`. `axes` run across and down them."""

    def work() -> list[Check]:
        require_whole(piece.solid)
        across, down = (unit(axis) for axis in axes)
        webs, material = material_along(piece.solid, point, across), piece.material
        if not webs:
            raise OutsideRange(f"there is no web at {place(point)}")
        near, far = min(webs, key=lambda web: web[1] - web[0])
        middle, thickness = point + across * (near + far) / 2, far - near
        height = depth(piece.solid, middle, down) + depth(piece.solid, middle, -down)
        kept = cranes.patch_reduction(length, thickness, height, material.elastic_modulus, material.yield_strength)
        terms = (
            Term("F", force, "N", "force on the webs"),
            Term("l", length, "mm", "length that carries it"),
            Term("z", len(webs), "-", "webs"),
            Term("t", thickness, "mm", "measured thickness of the thinnest"),
            Term("h", height, "mm", "measured depth"),
            Term("chi", kept, "-", "reduction for buckling"),
            Term("S_y", material.yield_strength, "MPa", "yield strength"),
            factor_term(safety_factor),
        )
        stress, limit = abs(force) / (length * len(webs) * thickness), kept * material.yield_strength / safety_factor
        stated = ("F / (l z t) <= (chi S_y) / n", terms, WEB_SOURCE, case, "Apart from the beam's own bending.")
        return [Check(piece.id, "web-bearing", stress, limit, "MPa", *stated)]

    return guarded(piece.id, "web-bearing", WEB_SOURCE, case, work)


def check_beam_fatigue(
    beam: Piece, moment: float, spectrum: float, cycles: float, category: float, safety_factor: float, case: str = ""
) -> list[Check]:
    """A beam along X whose major moment ranges over `moment` times `spectrum`, taken on its weakest section."""

    def work() -> list[Check]:
        found = surveyed(beam.solid)
        weakest = min(found.stretches, key=lambda stretch: stretch.section.w_major)
        modulus, strength = weakest.section.w_major, cranes.fatigue_strength(category, cycles)
        terms = (
            Term("Delta M", abs(moment), "N·mm", "range of the moment at rated load"),
            Term("k", spectrum, "-", "cubic mean of the ranges over the greatest"),
            Term("W", modulus, "mm³", "least measured section modulus"),
            Term("Delta sigma_C", category, "MPa", "detail category"),
            Term("N", cycles, "-", "cycles"),
            factor_term(safety_factor),
        )
        formula = "(k Delta M) / W <= (Delta sigma_C) / n ((2 dot 10^6) / N)^(1 \\/ 3)"
        stated = (formula, terms, FATIGUE_SOURCE, case, "Welds across the stress, sound and free of corrosion.")
        stress, cut = spectrum * abs(moment) / modulus, middle_cut(found, weakest)
        return [Check(beam.id, "weld-fatigue", stress, strength / safety_factor, "MPa", *stated, section=cut)]

    return guarded(beam.id, "weld-fatigue", FATIGUE_SOURCE, case, work)


def check_edge_weld_fatigue(
    plate: Piece,
    at: Point,
    weld: float,
    force: float,
    length: float,
    spectrum: tuple[float, float],
    safety_factor: float,
    case: str = "",
) -> list[Check]:
    """A force that comes and goes through `length` of the weld on a plate's edge, beside the point `at`.

    The plate lies in XY, and `weld` is the depth of all the weld across it. `spectrum` is a cubic mean and its cycles.
    """

    def work() -> list[Check]:
        require_whole(plate.solid)
        thickness, (mean, cycles) = (
            sum(end - start for start, end in material_along(plate.solid, at, (0, 0, 1))),
            spectrum,
        )
        if not thickness:
            raise OutsideRange(f"there is no web at {place(at)}")
        category = cranes.T_JOINT_CATEGORY if weld >= thickness - 0.01 else cranes.ROOT_CATEGORY
        throat = min(weld, thickness)
        terms = (
            Term("Delta F", abs(force), "N", "range of the force at rated load"),
            Term("k", mean, "-", "cubic mean of the ranges over the greatest"),
            Term("l", length, "mm", "length that carries it"),
            Term("a", throat, "mm", "depth of the weld"),
            Term("Delta sigma_C", category, "MPa", "detail category"),
            Term("N", cycles, "-", "cycles"),
            factor_term(safety_factor),
        )
        formula = "(k Delta F) / (l a) <= (Delta sigma_C) / n ((2 dot 10^6) / N)^(1 \\/ 3)"
        stress, limit = mean * abs(force) / (length * throat), cranes.fatigue_strength(category, cycles) / safety_factor
        validity = "No credit is taken for contact beside the weld."
        return [Check(plate.id, "weld-fatigue", stress, limit, "MPa", formula, terms, FATIGUE_SOURCE, case, validity)]

    return guarded(plate.id, "weld-fatigue", FATIGUE_SOURCE, case, work)


def check_strip(
    plate: Piece,
    safety_factor: float,
    case: str,
    *,
    pull: float = 0.0,
    shear: float = 0.0,
    edgewise: float = 0.0,
    flatwise: float = 0.0,
    along: Point = (1.0, 0.0, 0.0),
    between: tuple[float, float] = (-np.inf, np.inf),
) -> list[Check]:
    """Every cut across a plate `between` two places, under the greatest forces and moments that act there."""

    def stress(section: Section) -> float:
        normal = abs(pull) / section.area + abs(edgewise) / section.w_major + abs(flatwise) / section.w_minor
        return von_mises(normal, 1.5 * shear / section.area)

    def work() -> list[Check]:
        require_whole(plate.solid)
        found, strength = survey(plate.solid, Axis(direction=along)), plate.material.yield_strength
        worst = max(stretches_between(found, *between), key=lambda stretch: stress(stretch.section))
        terms = (
            Term("N", abs(pull), "N", "force along the plate"),
            Term("V", abs(shear), "N", "shear force"),
            Term("M_1", abs(edgewise), "N·mm", "moment in its plane"),
            Term("M_2", abs(flatwise), "N·mm", "moment out of its plane"),
            Term("A", worst.section.area, "mm²", "measured area"),
            Term("W_1", worst.section.w_major, "mm³", "measured major modulus"),
            Term("W_2", worst.section.w_minor, "mm³", "measured minor modulus"),
            Term("S_y", strength, "MPa", "yield strength"),
            factor_term(safety_factor),
        )
        formula = "sqrt((N / A + M_1 / W_1 + M_2 / W_2)^2 + 3 ((3 V) / (2 A))^2) <= S_y / n"
        stated = (formula, terms, STRIP_SOURCE, case, "Nominal stress on the net section; no buckling.")
        demand, cut = stress(worst.section), middle_cut(found, worst)
        return [Check(plate.id, "net-section", demand, strength / safety_factor, "MPa", *stated, section=cut)]

    return guarded(plate.id, "net-section", STRIP_SOURCE, case, work)


def check_limit(
    part: str, mode: str, demand: tuple[float, str], limit: tuple[float, str], units: str, source: str, case: str = ""
) -> Check:
    """Any figure against its limit, each with its meaning."""
    terms = (Term("x", demand[0], units, demand[1]), Term('x_"max"', limit[0], units, limit[1]))
    if limit[0] <= 0:
        return OutsideRange(f"the {limit[1]} is {limit[0]:.4g} {units}").check(part, mode, source, case)
    return Check(part, mode, max(demand[0], 0), limit[0], units, 'x <= x_"max"', terms, source, case)
