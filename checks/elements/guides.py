"""A T guide rail along X, with its foot parallel to Y or to Z."""

import math
from dataclasses import dataclass
from functools import lru_cache

import cadquery as cq
import numpy as np

from checks import columns
from checks.elements.bars import middle_cut, stretches_between, surveyed
from checks.elements.formulas import guides
from checks.elements.outcome import OutsideRange, guarded
from checks.piece import Piece
from checks.sections import Section
from checks.verdict import Check, Cut, Term, governing

SOURCE = "Guide rail calculation of NBR 16042 and EN 81-1, annex G, held to the buckling curve c of EN 1993-1-1"
VALIDITY = (
    "A T rail continuous over its brackets, with the shoe at mid-span; steel up to 520 MPa; slenderness up to 250."
)
_JOINT = 8.0  # at each end, where the tongue or groove is


@dataclass(frozen=True)
class _RailCut:
    """Index 0 is for a force across the blade (Iyy, Wyy), and 1 for a force along it (Ixx, Wxx)."""

    cut: Cut
    second_moments: tuple[float, float]
    moduli: tuple[float, float]
    neck: float


def _width(section: Section, blade: int, level: float) -> float:
    """The widest unbroken material on a line parallel to the foot."""
    crossings = []
    for loop in section.loops:
        a, b = loop.polygon, np.roll(loop.polygon, -1, axis=0)
        crossed = (a[:, blade] <= level) != (b[:, blade] <= level)
        a, b = a[crossed], b[crossed]
        crossings += list((a + (b - a) * ((level - a[:, blade]) / (b - a)[:, blade])[:, None])[:, 1 - blade])
    return float(np.diff(np.sort(crossings))[::2].max(initial=0.0))


def _neck(section: Section, blade: int, foot: float, tip: float) -> float:
    heights = np.concatenate([loop.polygon[:, blade] for loop in section.loops])
    low, high = np.clip(sorted((foot + 0.1 * (tip - foot), foot + 0.8 * (tip - foot))), heights.min(), heights.max())
    marks = np.unique(np.clip(heights, low, high).round(4))
    levels = [
        level for a, b in zip(marks, marks[1:], strict=False) for level in (a + 0.01 * (b - a), b - 0.01 * (b - a))
    ]
    return min((_width(section, blade, level) for level in levels), default=0.0)


@lru_cache(maxsize=32)
def _rail_cuts(solid: cq.Shape) -> tuple[_RailCut, ...]:
    found = surveyed(solid)
    low, high = found.plain.fibres.min(axis=0), found.plain.fibres.max(axis=0)
    # A T is symmetric across its blade, and its centroid lies towards its foot.
    lopsided = np.abs(low + high) / (high - low)
    blade = int(lopsided.argmax())
    if lopsided[blade] < 0.05 or abs(found.plain.moments[0, 1]) > 0.05 * found.plain.i_minor:
        raise OutsideRange("the section is not a T with its foot parallel to Y or Z")
    foot, tip = (found.plain.centre[blade] + side for side in sorted((low[blade], high[blade]), key=abs))
    cuts: dict[Section, _RailCut] = {}
    for stretch in stretches_between(found, found.start + _JOINT, found.end - _JOINT):
        section = stretch.section
        if section not in cuts:
            flexibility = np.linalg.inv(section.moments)
            across, along = (float(1 / flexibility[i, i]) for i in (1 - blade, blade))
            first, second = (float(1 / np.abs(section.fibres @ flexibility[i]).max()) for i in (1 - blade, blade))
            neck = _neck(section, blade, foot, tip)
            cuts[section] = _RailCut(middle_cut(found, stretch), (across, along), (first, second), neck)
    return tuple(cuts.values())


@dataclass(frozen=True)
class _Duty:
    rail: Piece
    span: float
    forces: tuple[float, float]
    thrust: float
    allowable: float
    case: str

    def check(self, at: _RailCut, mode: str, stress: float, formula: str, *terms: Term) -> Check:
        terms += (Term('sigma_"adm"', self.allowable, "MPa", "permissible stress"),)
        formula += ' <= sigma_"adm"'
        return Check(
            self.rail.id,
            mode,
            stress,
            self.allowable,
            "MPa",
            formula,
            terms,
            SOURCE,
            self.case,
            VALIDITY,
            section=at.cut,
        )

    def euler(self, second_moment: float) -> float:
        return columns.euler(self.rail.material.elastic_modulus * second_moment, self.span)

    @property
    def terms(self) -> tuple[Term, Term, Term]:
        return (
            Term("F_x", self.forces[0], "N", "shoe force across the blade"),
            Term("F_y", self.forces[1], "N", "shoe force along the blade"),
            Term("l", self.span, "mm", "bracket spacing"),
        )


def _stresses(duty: _Duty, at: _RailCut) -> list[Check]:
    bending = sum(guides.bending_moment(force, duty.span) / w for force, w in zip(duty.forces, at.moduli, strict=True))
    moduli = (
        Term(f'W_"{axes}"', w, "mm³", "measured modulus") for axes, w in zip(("yy", "xx"), at.moduli, strict=True)
    )
    formula = 'sigma_m = (3 l) / 16 (F_x / W_"yy" + F_y / W_"xx")'
    checks = [duty.check(at, "guide-bending", bending, formula, *duty.terms, *moduli)]
    if duty.thrust > 0:
        area = at.cut.area
        ratio = guides.slenderness(duty.span, guides.radius_of_gyration(at.cut.i_minor, area))
        strength = duty.rail.material.yield_strength
        elastic = duty.euler(at.cut.i_minor)
        kept = columns.reduction(math.sqrt(area * strength / elastic))
        omega = max(guides.omega(ratio, duty.rail.material.ultimate_strength), 1 / kept)
        bowing = columns.amplification(duty.thrust * max(strength / duty.allowable, 1), elastic)
        buckling = guides.buckling_stress(duty.thrust, omega, area)
        thrust = Term("F_k", duty.thrust, "N", "thrust"), Term("A", area, "mm²", "measured area")
        slender = Term("lambda", ratio, "-", "slenderness"), Term("omega", omega, "-", "buckling factor")
        bent, buckled = (
            Term("sigma_m", bending, "MPa", "bending stress"),
            Term("sigma_k", buckling, "MPa", "buckling stress"),
        )
        raised = Term("k", bowing, "-", "amplification by the thrust")
        together = buckling + 0.9 * bowing * bending
        checks += [
            duty.check(at, "guide-buckling", buckling, "sigma_k = (F_k omega) / A", *thrust, *slender),
            duty.check(at, "guide-bending-thrust", bending + duty.thrust / area, "sigma_m + F_k / A", bent, *thrust),
            duty.check(at, "guide-buckling-bending", together, "sigma_k + 0.9 k sigma_m", buckled, bent, raised),
        ]
    if at.neck < 0.01:
        raise OutsideRange(f"the rail's blade is cut from its foot at x = {at.cut.origin[0]:.4g}")
    neck, stress = Term("c", at.neck, "mm", "measured neck"), guides.neck_stress(duty.forces[0], at.neck)
    return [*checks, duty.check(at, "guide-neck", stress, "(1.85 F_x) / c^2", duty.terms[0], neck)]


def _deflection(duty: _Duty, at: _RailCut, side: int, most: float) -> Check:
    modulus, axis, other = duty.rail.material.elastic_modulus, "xy"[side], ("yy", "xx")[side]
    bowing = columns.amplification(duty.thrust, duty.euler(at.second_moments[side]))
    terms = (
        duty.terms[side],
        duty.terms[2],
        Term("E", modulus, "MPa", "elastic modulus"),
        Term(f'I_"{other}"', at.second_moments[side], "mm⁴", "least measured second moment"),
        Term("k", bowing, "-", "amplification by the thrust"),
        Term('delta_"adm"', most, "mm", "permissible deflection"),
    )
    sag = bowing * guides.deflection(duty.forces[side], duty.span, modulus, at.second_moments[side])
    formula, mode = f'(0.7 k F_{axis} l^3) / (48 E I_"{other}") <= delta_"adm"', f"guide-deflection-{axis}"
    return Check(duty.rail.id, mode, sag, most, "mm", formula, terms, SOURCE, duty.case, VALIDITY, section=at.cut)


def check_guide_rail(
    rail: Piece,
    span: float,
    across: float,
    along: float,
    thrust: float,
    allowable: float,
    most_deflection: float = 5.0,
    case: str = "",
) -> list[Check]:
    """Shoe forces `across` (Fx) and `along` (Fy) the blade, with the `thrust` of the safety gear or zero.

    `span` is the bracket spacing. The weakest cut of the rail is taken to lie at mid-span, wherever it is.
    """
    duty = _Duty(rail, span, (abs(across), abs(along)), abs(thrust), allowable, case)

    def work() -> list[Check]:
        checks = []
        for at in _rail_cuts(rail.solid):
            checks += [*_stresses(duty, at), *(_deflection(duty, at, side, most_deflection) for side in (0, 1))]
        return governing(checks)

    return guarded(rail.id, "guide-bending", SOURCE, case, work)
