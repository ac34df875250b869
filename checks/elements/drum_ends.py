"""The welds of a drum's flanges, whose stress reverses at each turn. A flange lies in XY, about the origin."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from checks.elements.bars import stretches_between, surveyed
from checks.elements.drums import measure_drum
from checks.elements.formulas import drum_ends
from checks.elements.formulas.cranes import ROOT_CATEGORY
from checks.elements.formulas.drum_ends import DrumEnd
from checks.elements.formulas.fatigue import von_mises
from checks.elements.outcome import OutsideRange, factor_term, guarded
from checks.elements.probe import find_hole, material_along, require_whole
from checks.piece import Piece
from checks.verdict import Check, Term

SOURCE = "Timoshenko and Woinowsky-Krieger, an annular plate with a moment on its hub; EN 1993-1-9"
VALIDITY = "Hubs that clamp the shaft, and butt welds. The rope's squeeze on the shell is not added."
CATEGORIES = "The detail categories of the drum's welds are assumed."


@dataclass(frozen=True)
class Flange:
    """At `x` on the shaft, with the depths of its butt welds."""

    piece: Piece
    x: float
    hub_weld: float
    rim_weld: float


@dataclass(frozen=True)
class EndLoads:
    """At each flange, the sagging moment from the shaft beyond it and the bearing's force; and the drum's torque."""

    moments: tuple[float, float]
    forces: tuple[float, float]
    torque: float


@dataclass(frozen=True)
class _Weld:
    """`line` is the greatest moment and pull on each mm, and `twist` the torque's shear on it."""

    part: Piece
    place: str
    line: tuple[float, float]
    twist: float
    depth: float
    category: float
    terms: tuple[Term, ...]

    @property
    def stress(self) -> float:
        return drum_ends.weld_stress(self.line, self.depth)


def measure_end(flange: Piece, shell: Piece) -> DrumEnd:
    require_whole(flange.solid)
    hub, (outer, inner) = find_hole(flange.solid, (0, 0, 0), (0, 0, 1)).radius, measure_drum(shell.solid).thinnest
    if hub >= 0.9 * inner:
        raise OutsideRange("the hub leaves too little flange inside the shell", hub, 0.9 * inner, "mm")
    rays = [
        material_along(flange.solid, (radius * math.cos(turn), radius * math.sin(turn), 0), (0, 0, 1))
        for radius in (hub + 0.5, (hub + inner) / 2, outer - 0.5)
        for turn in (math.tau * step / 12 for step in range(12))
    ]
    thickness = min(max((end - start for start, end in spans), default=0.0) for spans in rays)
    if thickness < 0.1:
        raise OutsideRange("the flange is open between the hub and the shell")
    steel = flange.material
    return DrumEnd(hub, thickness, (outer + inner) / 2, outer - inner, steel.elastic_modulus, steel.poisson)


def _welds(flanges: Sequence[Flange], shell: Piece, shaft: Piece, loads: EndLoads) -> list[_Weld]:
    first, second = ends = [measure_end(flange.piece, shell) for flange in flanges]
    between = stretches_between(surveyed(shaft.solid), flanges[0].x, flanges[1].x)
    rigidity = shaft.material.elastic_modulus * min(stretch.section.i_minor for stretch in between)
    taken = drum_ends.flange_moments(
        loads.moments, (first.stiffness, second.stiffness), rigidity, flanges[1].x - flanges[0].x
    )
    found = []
    for flange, end, whole, moment, force in zip(flanges, ends, loads.moments, taken, loads.forces, strict=True):
        terms = (
            Term("M", abs(whole) / 1000, "N·m", "moment from the bearing, at the flange"),
            Term("M_f", abs(moment) / 1000, "N·m", "what the flange takes of it"),
            Term("t", end.thickness, "mm", "measured thickness of the flange"),
            Term("r_h", end.hub_radius, "mm", "measured radius of the hub"),
            Term("r_s", end.radius, "mm", "measured mean radius of the shell"),
        )
        joints = (
            ("hub", end.at_hub(moment, force), end.hub_radius, flange.hub_weld, end.thickness, drum_ends.HUB_CATEGORY),
            ("rim", end.at_rim(moment), end.radius, flange.rim_weld, end.wall, drum_ends.RIM_CATEGORY),
        )
        for place, line, radius, drawn, wall, category in joints:
            weld = _Weld(
                part=flange.piece,
                place=place,
                line=line,
                twist=abs(loads.torque) / (math.tau * radius**2),
                depth=min(drawn, wall),
                category=category if drawn >= wall - 0.01 else ROOT_CATEGORY,
                terms=terms,
            )
            found.append(weld)
    return found


def _terms(weld: _Weld) -> tuple[Term, ...]:
    return (
        *weld.terms,
        Term("m", weld.line[0], "N·mm/mm", "greatest moment on each mm of weld"),
        Term("f", weld.line[1], "N/mm", "greatest pull on each mm of weld"),
        Term("a", weld.depth, "mm", "depth of the weld"),
    )


def check_drum_end_fatigue(
    flanges: Sequence[Flange],
    shell: Piece,
    shaft: Piece,
    loads: EndLoads,
    turns: float,
    spectrum: float,
    case: str = "",
) -> list[Check]:
    """At full load. `spectrum` is the cubic mean of the loads in those `turns`, over the full one."""

    def check(weld: _Weld) -> Check:
        terms = (
            *_terms(weld),
            Term("Delta sigma_C", weld.category, "MPa", "detail category"),
            Term("N", turns, "-", "turns of the drum"),
            Term("k", spectrum, "-", "cubic mean of the ranges over the greatest"),
            factor_term(drum_ends.FATIGUE_FACTOR),
        )
        formula = "2 ((6 m) / a^2 + f / a) <= (Delta sigma_C) / n max(0.737, 1 / k ((2 dot 10^6) / N)^(1 \\/ 3))"
        mode = {"hub": "hub-weld-fatigue", "rim": "rim-weld-fatigue"}[weld.place]
        limit = drum_ends.endurable_range(weld.category, turns, spectrum)
        stated = (formula, terms, SOURCE, case, VALIDITY, (CATEGORIES,))
        return Check(weld.part.id, mode, 2 * weld.stress, limit, "MPa", *stated)

    return guarded(
        flanges[0].piece.id, "hub-weld-fatigue", SOURCE, case, lambda: map(check, _welds(flanges, shell, shaft, loads))
    )


def check_drum_ends(
    flanges: Sequence[Flange], shell: Piece, shaft: Piece, loads: EndLoads, safety_factor: float, case: str = ""
) -> list[Check]:
    """Against yield, with all of the torque through either flange."""

    def check(weld: _Weld) -> Check:
        strength = min(weld.part.material.yield_strength, shell.material.yield_strength)
        terms = (
            *_terms(weld),
            Term("q", weld.twist, "N/mm", "shear of the torque on each mm of weld"),
            Term("S_y", strength, "MPa", "yield strength"),
            factor_term(safety_factor),
        )
        formula = "sqrt(((6 m) / a^2 + f / a)^2 + 3 (q / a)^2) <= S_y / n"
        mode, stress = (
            {"hub": "hub-weld", "rim": "rim-weld"}[weld.place],
            von_mises(weld.stress, weld.twist / weld.depth),
        )
        return Check(
            weld.part.id, mode, stress, strength / safety_factor, "MPa", formula, terms, SOURCE, case, VALIDITY
        )

    return guarded(
        flanges[0].piece.id, "hub-weld", SOURCE, case, lambda: map(check, _welds(flanges, shell, shaft, loads))
    )
