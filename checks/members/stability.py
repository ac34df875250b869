"""Column and lateral-torsional buckling of each unbraced span, with the weakest gross section in that span."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache, partial

import numpy as np
from scipy.spatial import ConvexHull

from checks import columns
from checks.members import buckling, lateral
from checks.members.curves import beam_curve, column_curve
from checks.members.element import Profile
from checks.members.loaded import Bracing, Finding, Loaded, bending_plane, peak
from checks.sections.axis import Array
from checks.verdict import Check, Cut, Term

MOST_SLENDER = 250.0
NEGLIGIBLE = 1e-5  # of the yield load or moment

COLUMN_FORMULA = (
    "(n P) / (chi A f_y) + (n sigma_b) / (f_y (1 - n P \\/ P_e)) <= 1, quad macron(lambda) = sqrt((A f_y) / P_e)"
)
COLUMN_SOURCE = (
    "Buckling curves of EN 1993-1-1; flexural-torsional buckling and the amplification of bending after Timoshenko "
    "and Gere, Theory of Elastic Stability"
)
COLUMN_VALIDITY = (
    f"Slenderness up to {MOST_SLENDER:g} once the load passes 5 % of the critical load. "
    "The curve covers crookedness and residual stress."
)
LATERAL_FORMULA = (
    "n (sigma_b / f_y + M_1 / (chi M_y) - M_1 / M_y) <= 1, quad macron(lambda) = sqrt(M_y / M_e), quad "
    "M_e = C_b P_2 (sqrt(C_w / I_2 + (G J) / P_2 + z^2) - z), quad P_2 = (pi^2 E I_2) / L^2"
)
LATERAL_SOURCE = "Buckling curves of EN 1993-1-1; elastic moment after Timoshenko and Gere, Theory of Elastic Stability"
LATERAL_VALIDITY = (
    "Spans held against twist at their ends, and overhangs at their root. Loads act on the worst edge, or higher where "
    "they are so placed, and any monosymmetry is adverse."
)


@lru_cache(maxsize=1024)
def _hull_stresses(shape: Profile) -> Array:
    fibres = shape.section.fibres
    return (fibres[ConvexHull(fibres).vertices] @ bending_plane(shape.section)).T


def _twisting(shape: Profile, length: float) -> float:
    warping = columns.euler(shape.material.elastic_modulus * shape.torsion.warping_constant, length)
    return shape.material.shear_modulus * shape.torsion.j + warping


@lru_cache(maxsize=4096)
def _elastic_load(shape: Profile, length: float, twist_held: bool) -> float:
    section = shape.section
    major, minor = (
        columns.euler(shape.material.elastic_modulus * i, length) for i in (section.i_major, section.i_minor)
    )
    if twist_held:
        return minor
    a, b = section.principal_axes @ shape.torsion.shear_centre
    radius = math.hypot(section.r_major, section.r_minor, a, b)
    return buckling.flexural_torsional(major, minor, _twisting(shape, length), (a, b), radius)


@lru_cache(maxsize=1024)
def _wagner(shape: Profile) -> float:
    """The size of the constant of monosymmetry."""
    section, field = shape.section, shape.torsion.field
    up = section.principal_axes[1]
    moment = field.weights @ (field.points @ up * (field.points**2).sum(axis=1))
    return abs(float(moment / section.i_major - 2 * shape.torsion.shear_centre @ up))


def _sampled(stations: Array, values: Array, xs: Array) -> Array:
    """Rows of a table (station, case), interpolated at other positions."""
    place = np.interp(xs, stations, np.arange(len(stations)))
    below = place.astype(int)
    above = np.minimum(below + 1, len(stations) - 1)
    return values[below] + (place - below)[:, None] * (values[above] - values[below])


@dataclass(frozen=True, eq=False)
class _Spans:
    """The unbraced spans of a member. Tables are (span, case)."""

    loaded: Loaded
    bracing: Bracing

    @cached_property
    def _span_of(self) -> Array:
        return np.searchsorted(self.bracing.positions, self.loaded.stations)

    @cached_property
    def firsts(self) -> Array:
        return np.flatnonzero(np.diff(self._span_of, prepend=-1))

    @cached_property
    def numbers(self) -> list[int]:
        """The place of each span among the bracing's lengths."""
        return self._span_of[self.firsts].tolist()

    def rows(self, span: int) -> Array:
        return np.flatnonzero(self._span_of == self.numbers[span])

    @cached_property
    def lengths(self) -> list[float]:
        return np.maximum(self.bracing.lengths[self.numbers], 1.0).round(3).tolist()

    @cached_property
    def shapes(self) -> list[Profile]:
        weakest: dict[int, Profile] = {}
        for shape, rows, _ in sorted(self.loaded.gross, key=lambda group: -group[0].section.i_minor):
            weakest |= dict.fromkeys(self._span_of[rows].tolist(), shape)
        return [weakest.get(span, self.loaded.gross[0][0]) for span in self.numbers]

    def greatest(self, values: Array) -> Array:
        return np.maximum.reduceat(values, self.firsts)

    def spread(self, values: Array) -> Array:
        """From spans back to stations."""
        return np.repeat(values, np.diff([*self.firsts, len(self._span_of)]), axis=0)

    def cut(self, span: int) -> Cut:
        stations = self.loaded.stations[self.rows(span)]
        return self.loaded.gross_cut(self.shapes[span].section, float(stations[0] + stations[-1]) / 2)


def stability(loaded: Loaded) -> Iterator[Finding]:
    compression, shear, moment, bending = np.zeros((4, len(loaded.stations), len(loaded.cases)))
    for shape, rows, resultants in loaded.gross:
        compression[rows] = np.maximum(-resultants[..., 0], 0)
        shear[rows] = resultants[..., 1:3] @ shape.section.principal_axes[1]
        moment[rows] = resultants[..., 4]
        bending[rows] = (
            np.abs(resultants[..., 4:6].reshape(-1, 2) @ _hull_stresses(shape)).max(axis=1).reshape(len(rows), -1)
        )
    plain, yield_strength = loaded.survey.plain, loaded.piece.material.yield_strength
    bends = np.abs(moment).max() > NEGLIGIBLE * plain.w_major * yield_strength
    if loaded.lateral and bends and plain.i_major > 1.05 * plain.i_minor:
        finding, bending = _lateral(_Spans(loaded, loaded.lateral), shear, moment, bending)
        yield finding
    if compression.max() > NEGLIGIBLE * plain.area * yield_strength:
        yield from _column(_Spans(loaded, loaded.column), compression, bending)


def _elastic_moments(spans: _Spans, span: int, shear: Array, moment: Array) -> Array:
    """(3, case): the greatest moment at elastic buckling, that moment were it uniform, and the lever in the latter.

    Only a span that is known to be held against twist is credited with the shape of its moment.
    """
    shape, length, rows = spans.shapes[span], spans.lengths[span], spans.rows(span)
    stations, shear, moment = spans.loaded.stations[rows], shear[rows], moment[rows]
    greatest = np.maximum(np.abs(moment).max(axis=0), 1e-9)
    perched = [
        each
        for each in spans.loaded.perched
        if each.end > stations[0] - 0.01 and each.start < stations[-1] + 0.01
        if each.end > each.start or each.start not in spans.bracing.positions
    ]
    height = shape.furthest_edge * (np.abs(shear).max(axis=0) * length > NEGLIGIBLE * greatest)
    for each in perched:
        height = np.maximum(height, (shape.furthest_edge + each.gap) * (each.forces * length > NEGLIGIBLE * greatest))
    lever = (height + _wagner(shape)) / 2
    material = shape.material
    rigidity = material.elastic_modulus * shape.section.i_minor
    uniform = buckling.lateral_moment(columns.euler(rigidity, length), _twisting(shape, length), lever)
    number = spans.numbers[span]
    bounds = [spans.loaded.marks[0], *spans.bracing.positions, spans.loaded.marks[-1]]
    start, end = bounds[number : number + 2]
    if number not in spans.bracing.forked or end - start < shape.section.depth:
        return np.array([uniform, uniform, lever])

    free_start = number == 0
    free_end = number == len(spans.bracing.positions)
    edges = start + (end - start) * lateral.EDGES
    loads_so_far = np.cumsum(np.abs(np.diff(shear, axis=0, prepend=shear[:1])), axis=0)
    loads = np.diff(_sampled(stations, loads_so_far, edges), axis=0)
    loads[0] += free_start * np.abs(shear[0])
    loads[-1] += free_end * np.abs(shear[-1])
    toppling = shape.furthest_edge * loads
    for first, last, gap, forces in perched:
        spread = [min(first, end - 0.01), min(last, end - 0.01) + 0.01]
        toppling += np.outer(np.diff(np.interp(edges, spread, [0, 1])), gap * forces)
    from_root = slice(None, None, -1 if free_start else 1)
    share = lateral.buckling_share(
        end - start,
        bending=rigidity,
        torsion=material.shear_modulus * shape.torsion.j,
        warping=material.elastic_modulus * shape.torsion.warping_constant,
        wagner=_wagner(shape),
        moments=_sampled(stations, moment, start + (end - start) * lateral.MIDDLES)[from_root],
        toppling=toppling[from_root],
        overhang=free_start or free_end,
    )
    return np.array([np.where(share > 1e-12, greatest / np.maximum(share, 1e-12), uniform), uniform, lever])


def _curve_terms(curve: str, slenderness: float, kept: float) -> tuple[Term, ...]:
    return (
        Term("macron(lambda)", float(slenderness), "", "relative slenderness"),
        Term("alpha", columns.IMPERFECTIONS[curve], "", f"imperfection factor of curve {curve}"),
        Term("chi", float(kept), "", "reduction for buckling"),
    )


def _lateral(spans: _Spans, shear: Array, moment: Array, bending: Array) -> tuple[Finding, Array]:
    """The finding, and the bending stress raised by the loss of strength, for use in the column check."""
    loaded = spans.loaded
    strength = loaded.piece.material.yield_strength
    moduli = np.array([shape.section.w_major for shape in spans.shapes])
    curves = [beam_curve(shape.section, loaded.piece.making) for shape in spans.shapes]
    found = [_elastic_moments(spans, span, shear, moment) for span in range(len(curves))]
    elastic, uniform, lever = np.transpose(found, (1, 0, 2))
    critical = np.array(list(map(columns.beam_strength, elastic, moduli * strength, curves)))
    raised = bending + np.abs(moment) * spans.spread(strength / critical - 1 / moduli[:, None])
    utilisation, row, case = peak(raised * loaded.safety / strength)
    span = int(np.searchsorted(spans.firsts, row, side="right")) - 1

    def write() -> Check:
        shape = spans.shapes[span]
        at_yield = float(moduli[span]) * strength
        terms = (
            Term("M_1", abs(float(moment[row, case])), "N·mm", "moment about the major axis"),
            Term("sigma_b", float(bending[row, case]), "MPa", "bending stress, both axes"),
            Term("L", spans.lengths[span], "mm", "effective unbraced length"),
            Term("E", shape.material.elastic_modulus, "MPa", "elastic modulus"),
            Term("G", shape.material.shear_modulus, "MPa", "shear modulus"),
            Term("I_2", shape.section.i_minor, "mm⁴", "minor second moment"),
            Term("J", shape.torsion.j, "mm⁴", "torsion constant"),
            Term("C_w", shape.torsion.warping_constant, "mm⁶", "warping constant"),
            Term("z", float(lever[span, case]), "mm", "adverse lever of load height and monosymmetry"),
            Term("C_b", float(elastic[span, case] / uniform[span, case]), "", "for the moment's shape, by energy"),
            Term("M_e", float(elastic[span, case]), "N·mm", "elastic buckling moment"),
            Term("M_y", at_yield, "N·mm", "moment at first yield"),
            *_curve_terms(curves[span], math.sqrt(at_yield / elastic[span, case]), critical[span, case] / at_yield),
        )
        text = LATERAL_FORMULA, LATERAL_SOURCE, LATERAL_VALIDITY
        return _check(spans, span, case, "lateral_buckling", utilisation, terms, *text)

    return Finding("lateral_buckling", utilisation, write), raised


def _column(spans: _Spans, compression: Array, bending: Array) -> Iterator[Finding]:
    loaded = spans.loaded
    strength = loaded.piece.material.yield_strength
    pairs = list(zip(spans.shapes, spans.lengths, strict=True))
    areas = np.array([shape.section.area for shape in spans.shapes])[:, None]
    load, stress = spans.greatest(compression), spans.greatest(bending)
    pressed = load > NEGLIGIBLE * areas * strength
    own = np.array([_elastic_load(shape, length, loaded.lateral is None) for shape, length in pairs])[:, None]
    elastic = np.where(pressed, np.minimum(own, load / np.maximum(loaded.instability, 1e-12)), own)
    curves = [column_curve(shape.section, loaded.piece.making) for shape in spans.shapes]
    critical = np.array(list(map(columns.column_strength, elastic, areas * strength, curves)))
    amplification = columns.amplification(loaded.safety * load, elastic)
    utilisation, span, case = peak(pressed * loaded.safety * (load / critical + amplification * stress / strength))
    slenderness = np.array([length / shape.section.r_minor for shape, length in pairs])[:, None]
    at_yield = float(areas[span, 0]) * strength
    terms = (
        Term("P", float(load[span, case]), "N", "greatest compression in the span"),
        Term("sigma_b", float(stress[span, case]), "MPa", "greatest bending stress, raised for lateral buckling"),
        Term("L", spans.lengths[span], "mm", "effective length"),
        Term("A", float(areas[span, 0]), "mm²", "area"),
        Term("lambda", float(slenderness[span, 0]), "", "slenderness"),
        Term("P_e", float(elastic[span, case]), "N", "least elastic load: Euler, with twist, or of the whole frame"),
        *_curve_terms(curves[span], math.sqrt(at_yield / elastic[span, case]), critical[span, case] / at_yield),
        Term('P_"cr"', float(critical[span, case]), "N", "critical load"),
    )
    text = COLUMN_FORMULA, COLUMN_SOURCE, COLUMN_VALIDITY
    yield Finding("buckling", utilisation, partial(_check, spans, span, case, "buckling", utilisation, terms, *text))
    worst, span, case = peak(slenderness * (loaded.safety * load > 0.05 * own))
    if worst > MOST_SLENDER:
        yield Finding("buckling", worst / MOST_SLENDER, partial(_too_slender, spans, span, case, worst))


def _check(
    spans: _Spans,
    span: int,
    case: int,
    mode: str,
    utilisation: float,
    terms: tuple[Term, ...],
    formula: str,
    source: str,
    validity: str,
) -> Check:
    loaded = spans.loaded
    terms += (
        Term("f_y", loaded.piece.material.yield_strength, "MPa", "yield strength"),
        Term("n", float(loaded.safety[case]), "", "safety factor"),
    )
    name, cut = loaded.cases[case], spans.cut(span)
    return Check(
        loaded.piece.id, mode, utilisation, 1.0, "", formula, terms, source, name, validity, loaded.assumptions, "", cut
    )


def _too_slender(spans: _Spans, span: int, case: int, slenderness: float) -> Check:
    terms = (
        Term("L", spans.lengths[span], "mm", "effective length"),
        Term("r", spans.shapes[span].section.r_minor, "mm", "least radius of gyration"),
    )
    return Check(
        spans.loaded.piece.id,
        "buckling",
        slenderness,
        MOST_SLENDER,
        "",
        f"lambda = L / r <= {MOST_SLENDER:g}",
        terms,
        COLUMN_SOURCE,
        case=spans.loaded.cases[case],
        validity=COLUMN_VALIDITY,
        outside_range=f"slenderness {slenderness:.0f} is above {MOST_SLENDER:g}, where crookedness governs a column",
        section=spans.cut(span),
    )
