"""Divide a member into stretches, each with its weakest section, placing the cuts from the solid's own faces."""

import math
from collections.abc import Hashable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import pairwise

import cadquery as cq
import numpy as np
from OCP.gp import gp_Dir, gp_Lin, gp_Pnt
from OCP.IntCurvesFace import IntCurvesFace_ShapeIntersector

from checks.sections.axis import X_AXIS, Array, Axis, as_point
from checks.sections.cutting import measure
from checks.sections.features import TOLERANCE, Feature, Layout, layout
from checks.sections.section import Section
from checks.verdict import Cut, Length

CLEARANCE = 0.01  # a cut stays this far off a face or seam, where the kernel could take either side
TAPER_PIECES = 12
MOST_CUTS = 8  # in the search of one interval
ALIKE = 2e-3  # sections that differ by less are equally weak

Cuts = list[tuple[float, Section | None]]


@dataclass(frozen=True, eq=False)
class Stretch:
    """From `start` to `end` the member is taken to have `section`, its weakest there; (u, v) are from the axis.

    `weakest` is where that section was cut; it is None if the section is the same all along. `gross` is the section
    that sets the stiffness and the flow of shear: `section` itself, or the one beside a short hole or notch.
    """

    start: float
    end: float
    section: Section
    gross: Section
    weakest: Cut | None = None

    @property
    def length(self) -> float:
        return self.end - self.start


@dataclass(frozen=True, eq=False)
class Survey:
    """`stretches` follow one another along the axis; `oblique` ones, in the planes of slanting notches, overlap them.

    `plain` is the section that runs furthest. `pieces` is 1 unless the member is cut right through.
    `cut_between` leaves out the mitres, for which another section stands in.
    `unsolved` is filled by the member checks, with the cuts that they cannot mesh.
    """

    axis: Axis
    start: float
    end: float
    stretches: tuple[Stretch, ...]
    oblique: tuple[Stretch, ...]
    plain: Section
    pieces: int
    cut_between: tuple[float, float]
    unsolved: tuple[Cut, ...] = ()

    @cached_property
    def weakest(self) -> Stretch:
        """The stretch of least area."""
        return min(self.stretches + self.oblique, key=lambda stretch: stretch.section.area)

    def at(self, x: float) -> Stretch:
        """The stretch that holds `x`, or the nearest."""
        return next((stretch for stretch in self.stretches if x <= stretch.end), self.stretches[-1])

    def length(self, start: float, end: float) -> Length | None:
        """As much of this range as was cut all through; None for a strip, which is only a sample of its part."""
        if self.axis.radius is not None:
            return None
        first, last = self.cut_between
        return Length(self.axis.origin, self.axis.direction, max(start, first), min(end, last))

    def cut(self, stretch: Stretch, x: float) -> Cut:
        """The plane to record for a result found at `x` in `stretch`."""
        if stretch.weakest:
            return stretch.weakest
        margin = min(CLEARANCE, stretch.length / 2)
        x = min(max(x, stretch.start + margin), stretch.end - margin)
        return replace(stretch.section.cut, origin=as_point(self.axis.at(x)))


def survey(solid: cq.Shape, axis: Axis = X_AXIS, mitred: tuple[bool, bool] = (False, False)) -> Survey:
    """Survey `solid` along `axis`; the result is kept for the next call with the same solid.

    `mitred` marks the start and the end as welded all round a slanting end face. The load leaves through that
    face, so the first whole section stands in for the partial ones under it.
    """
    return _survey(solid, axis, mitred)


@lru_cache(maxsize=256)
def _survey(solid: cq.Shape, axis: Axis, mitred: tuple[bool, bool]) -> Survey:
    plan = layout(solid, axis)
    start, end = float(plan.low[0]), float(plan.high[0])
    first, last = plan.body[0] if mitred[0] else start, plan.body[1] if mitred[1] else end
    cutter = _Cutter(solid, axis, plan)
    found = [stretch for a, b in _intervals(plan, first, last) for stretch in cutter.stretches(a, b)]
    if not found:
        raise ValueError(f"no section of the solid can be measured along {axis}")
    gaps = sum(after.start - before.end > TOLERANCE for before, after in pairwise(found))
    if first > start:
        found.insert(0, replace(found[0], start=start, end=first, weakest=cutter.record(found[0])))
    if last < end:
        found.append(replace(found[-1], start=last, end=end, weakest=cutter.record(found[-1])))
    plain = _plain(found)
    pieces = max(len(solid.Solids()), gaps + 1)
    result = Survey(axis, start, end, _with_gross(found, plain), (), plain, pieces, cut_between=(first, last))
    oblique = list(cutter.oblique(result))
    return replace(result, oblique=tuple(filter(None, oblique)), pieces=max(result.pieces, 1 + (None in oblique)))


def _intervals(plan: Layout, first: float, last: float) -> list[tuple[float, float]]:
    breaks = [first]
    for x in sorted(x for feature in plan.features for x in feature.breaks()):
        if breaks[-1] + TOLERANCE < x < last - TOLERANCE:
            breaks.append(x)
    return list(zip(breaks, [*breaks[1:], last], strict=True))


def _strengths(section: Section | None) -> tuple[float, float, float]:
    return (math.inf,) * 3 if section is None else (section.area, section.w_major, section.w_minor)


def _dip(xs: Array, values: Array) -> float | None:
    """The low point of the parabola through the least value and its neighbours, if it promises a weaker cut."""
    near = slice(first := min(max(int(values.argmin()) - 1, 0), len(xs) - 3), first + 3)
    if not np.isfinite(values[near]).all():
        return None
    parabola = np.polyfit(xs[near] - xs[0], values[near], 2)
    lowest = -parabola[1] / (2 * parabola[0]) if parabola[0] > 0 else math.inf
    promising = 0 < lowest < xs[-1] - xs[0] and np.polyval(parabola, lowest) < (1 - ALIKE / 2) * values.min()
    return float(xs[0] + lowest) if promising else None


class _Cutter:
    """Cuts one solid. Stretches bounded by the same faces, such as those of a row of holes, are cut once."""

    def __init__(self, solid: cq.Shape, axis: Axis, plan: Layout) -> None:
        self.solid, self.axis, self.plan = solid, axis, plan
        self.depth = float((plan.high - plan.low)[1:].max())
        self.spans = np.array([(feature.low[0], feature.high[0]) for feature in plan.features])
        self.changes = np.sort([f.low[0] for f in plan.features if f.kind not in ("side", "hole")])
        self.known: dict[Hashable, Cuts] = {}
        self.distinct: list[Section] = []

    def stretches(self, a: float, b: float) -> Iterator[Stretch]:
        middle = (a + b) / 2
        present = np.flatnonzero((self.spans[:, 0] < middle) & (middle < self.spans[:, 1]))
        varying = [self.plan.features[i] for i in present if self.plan.features[i].varies]
        if all(feature.kind == "hole" for feature in varying):
            sides = tuple(i for i in present if not self.plan.features[i].varies)
            holes = sorted(tuple(np.round([f.centre - a, *f.low[1:], *f.high[1:], b - a], 3)) for f in varying)
            key = (int(np.searchsorted(self.changes, middle)), sides, tuple(holes))
            if key not in self.known:
                self.known[key] = [(x - a, section) for x, section in self._through_holes(a, b, varying)]
            pieces = [(a, b, [(a + offset, section) for offset, section in self.known[key]])]
        else:
            edges = np.linspace(a, b, min(TAPER_PIECES, math.ceil(4 * (b - a) / self.depth)) + 1).tolist()
            pieces = [(p, q, self._search(p, q)) for p, q in pairwise(edges)]
        for p, q, cuts in pieces:
            bounds = [p, *((x + y) / 2 for (x, _), (y, _) in pairwise(cuts)), q]
            for (start, end), (x, section) in zip(pairwise(bounds), cuts, strict=True):
                if section:
                    record = replace(section.cut, origin=as_point(self.axis.at(x))) if varying else None
                    yield Stretch(start, end, section, section, record)

    def record(self, stretch: Stretch) -> Cut:
        middle = as_point(self.axis.at((stretch.start + stretch.end) / 2))
        return stretch.weakest or replace(stretch.section.cut, origin=middle)

    def _cut(self, x: float) -> Section | None:
        section = measure(self.solid, self.axis.at(x), self.axis.direction, self.axis.radius)
        if section is None:
            return None
        twin = next((other for other in self.distinct if section.same_as(other)), None)
        if twin is None:
            self.distinct.append(section)
        return twin or section

    def _through_holes(self, a: float, b: float, holes: list[Feature]) -> Cuts:
        centres = [min(max(hole.centre, a), b) for hole in holes] or [(a + b) / 2]
        if max(centres) - min(centres) > TOLERANCE:
            return self._search(a, b)
        margin = min(CLEARANCE, (b - a) / 4)
        x = min(centres[0] + margin, b - margin)
        return [(x, self._cut(x))]

    def _search(self, a: float, b: float) -> Cuts:
        """The cuts of least area and of least modulus about each axis, in order; mostly they are one."""
        margin = min(CLEARANCE, (b - a) / 4)
        cuts = {x: self._cut(x) for x in (a + margin, (a + b) / 2, b - margin)}
        while True:
            xs = np.array(sorted(cuts))
            table = np.array([_strengths(cuts[x]) for x in xs])
            dips = [x for values in table.T if (x := _dip(xs, values)) is not None and x not in cuts]
            if not dips or len(cuts) == MOST_CUTS:
                break
            cuts[dips[0]] = self._cut(dips[0])
        chosen = [int(table[:, 0].argmin())]
        for values in table.T[1:]:
            if values.min() < (1 - ALIKE) * values[chosen].min():
                chosen.append(int(values.argmin()))
        return [(float(xs[i]), cuts[xs[i]]) for i in sorted(chosen)]

    def oblique(self, result: Survey) -> Iterator[Stretch | None]:
        """Cuts along slanting notches and bores, of which a square cut sees little; None for one right through."""
        frame, solid = self.axis.frame, self.plan.solid.moved(self.axis.location)
        for feature in self.plan.features:
            if feature.plane is None:
                continue
            point, normal = feature.plane
            point = point + CLEARANCE * normal
            if feature.kind == "slope" and not self._faces_material(point, normal):
                continue
            cut = measure(solid, self.axis.origin + point @ frame, normal @ frame)
            if cut is None:
                yield None
                continue
            start, end = float(feature.low[0]), float(feature.high[0])
            shadow = cut.projected(self.axis.at(start), frame)
            beside = [s for s in result.stretches if s.start < end and s.end > start] or [result.at(start)]
            if shadow.area < 0.999 * min(stretch.section.area for stretch in beside):
                # No cut within a radius of one point has this shadow, so a strip records a square one.
                record = cut.cut if self.axis.radius is None else self.record(beside[0])
                yield Stretch(start, end, shadow, result.at(start - CLEARANCE).gross, record)

    def _faces_material(self, point: Array, normal: Array) -> bool:
        """Whether the wall of a notch stands opposite this point, along the axis."""
        ray = IntCurvesFace_ShapeIntersector()
        ray.Load(self.plan.solid.wrapped, 1e-7)
        ray.Perform(gp_Lin(gp_Pnt(*point), gp_Dir(math.copysign(1, normal[0]), 0, 0)), 0, self.depth)
        return bool(ray.NbPnt())


def _plain(stretches: list[Stretch]) -> Section:
    lengths: dict[Section, float] = {}
    for stretch in [s for s in stretches if s.weakest is None] or stretches:
        lengths[stretch.section] = lengths.get(stretch.section, 0.0) + stretch.length
    return max(lengths, key=lambda section: (round(lengths[section], 3), section.area))


def _with_gross(stretches: list[Stretch], plain: Section) -> tuple[Stretch, ...]:
    """Give each short feature the lesser of the sections beside it as its gross section."""

    def stands_alone(stretch: Stretch) -> bool:
        section = stretch.section
        alike = (len(section.islands), len(section.loops)) == (len(plain.islands), len(plain.loops))
        return stretch.weakest is None and stretch.length >= plain.depth / (5 if alike else 1)

    standing = {plain} | {stretch.section for stretch in stretches if stands_alone(stretch)}
    anchors = [i for i, stretch in enumerate(stretches) if stretch.section in standing]
    result = list(stretches)
    for before, after in zip([-1, *anchors], [*anchors, len(stretches)], strict=True):
        zone = range(before + 1, after)
        beside = min((stretches[i].section for i in (before, after) if i in anchors), key=lambda s: s.area)
        long = sum(stretches[i].length for i in zone) > plain.depth
        for i in zone:
            if not long or stretches[i].section.area < 0.05 * beside.area:
                result[i] = replace(stretches[i], gross=beside)
    return tuple(result)
