"""Where a solid is not a beam: its plane sections would not stay plane, so its cuts do not tell its strength.

The limits are assumed. They keep to the proportions of rolled and castellated beams.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby, pairwise

import numpy as np

from checks.sections.axis import Array
from checks.sections.section import Section
from checks.sections.surveying import Stretch, Survey

SOURCE = "Assumed limits of beam theory, measured on the solid"
LEAST_SPAN = 3.0  # depths
LEAST_SPAN_IN_WIDTHS = 2.0
LONGEST_OPENING = 4.0  # depths of the chord beside it
DEEPEST_OPENING = 6.0  # overall depths, in depths of that chord
NARROWEST_POST = 0.4  # of the opening beside it
GREATEST_STEP = 2.0  # in depth or width
LEAST_OVERLAP = 0.5  # of the lesser section
_SCAN_LINES = 400


@dataclass(frozen=True)
class Misfit:
    """From `start` to `end` along the axis, `value` is above its `bound`."""

    reason: str
    value: float
    bound: float
    start: float
    end: float


def stubby(found: Survey, span: float, across: list[Array]) -> Iterator[Misfit]:
    """`across` are the directions of the forces, in the sections' plane."""
    sections = {stretch.gross for stretch in found.stretches}
    depth = max((_extent(section, way) for section in sections for way in across), default=0.0)
    needed = max(LEAST_SPAN * depth, LEAST_SPAN_IN_WIDTHS * found.plain.depth)
    if span < needed * (1 - 1e-9):
        reason = f"the solid is too stubby for beam theory, which needs a span of {needed:.0f} mm"
        yield Misfit(reason, needed / max(span, 1e-3), 1.0, found.start, found.end)


def misfits(found: Survey, start: float = -math.inf, end: float = math.inf) -> list[Misfit]:
    """The openings and changes of section from `start` to `end` that beam theory cannot follow."""
    within = [stretch for stretch in found.stretches if stretch.start < end and stretch.end > start]
    every = (*_openings(found), *_steps(within), *_bends(within, found.plain))
    return [each for each in every if each.value > each.bound * (1 + 1e-9) and each.start < end and each.end > start]


def _extent(section: Section, way: Array) -> float:
    return float(np.ptp(section.fibres @ way))


def _chord(section: Section) -> tuple[float, float]:
    """Of a section that an opening parts: the depth of its deepest piece, and of the whole, across the opening."""
    first, second = sorted(section.islands, key=lambda island: island.area)[-2:]
    apart = first.centre - second.centre
    if np.linalg.norm(apart) < 1e-6 * section.depth:  # one lies within the other
        return section.depth, section.depth
    way = apart / np.linalg.norm(apart)
    return max(float(np.ptp(island.loops[0].polygon @ way)) for island in section.islands), _extent(section, way)


def _openings(found: Survey) -> Iterator[Misfit]:
    """The chords beside an opening bend on their own, and so do the posts between openings."""
    large = []
    for parted, group in groupby(found.stretches, key=lambda stretch: len(stretch.section.islands) > 1):
        if not parted:
            continue
        run = list(group)
        start, end = run[0].start, run[-1].end
        chord, depth = min(_chord(stretch.section) for stretch in run)
        reason = f"the opening from x = {start:.0f} to {end:.0f} is too large for beam theory"
        yield Misfit(reason, (end - start) / chord, LONGEST_OPENING, start, end)
        yield Misfit(reason, depth / chord, DEEPEST_OPENING, start, end)
        if chord < depth / 3:
            large.append((start, end))
    for (first, start), (end, last) in pairwise(large):
        reason = f"the post between the openings at x = {start:.0f} is too narrow for beam theory"
        yield Misfit(reason, NARROWEST_POST * min(start - first, last - end) / max(end - start, 1e-3), 1.0, first, last)


def _steps(stretches: list[Stretch]) -> Iterator[Misfit]:
    """Sections less than a depth apart must be of like size, and the metal of one must run on into the other."""
    known: dict[tuple[Section, Section], float] = {}
    for index, before in enumerate(stretches):
        for after in stretches[index + 1 :]:
            pair = before.section, after.section
            if after.start - before.end > min(section.depth for section in pair):
                break
            if pair not in known:
                known[pair] = _change(*pair, both_even=before.weakest is None and after.weakest is None)
            reason = f"the section changes too abruptly at x = {before.end:.0f} for beam theory"
            yield Misfit(reason, known[pair], 1.0, before.end - 0.01, after.start + 0.01)


def _change(first: Section, second: Section, both_even: bool) -> float:
    """Above 1 where it is too great. The walls of a tapered tube do not overlap, so only even stretches need to."""
    if first is second:
        return 0.0
    sizes = [sorted((_extent(first, way), _extent(second, way))) for way in np.eye(2)]
    step = max(large / small for small, large in sizes) / GREATEST_STEP
    return max(step, LEAST_OVERLAP / max(_overlap(first, second), 0.01)) if both_even else step


def _overlap(first: Section, second: Section) -> float:
    """The share of the lesser section that lies within the other."""
    lesser = min(first, second, key=lambda section: section.area)
    heights = lesser.fibres[:, 1] + lesser.centre[1]
    shared = whole = 0.0
    for v in heights.min() + np.ptp(heights) * (np.arange(_SCAN_LINES) + 0.4937) / _SCAN_LINES:
        own, other = _metal(lesser, v), _metal(second if lesser is first else first, v)
        whole += float(np.diff(own).sum())
        common = np.minimum.outer(own[:, 1], other[:, 1]) - np.maximum.outer(own[:, 0], other[:, 0])
        shared += float(common.clip(0).sum())
    return shared / whole if whole else 0.0


def _metal(section: Section, v: float) -> Array:
    """Rows of (from, to) along u, on the line at height v."""
    crossings = []
    for loop in section.loops:
        a, b = loop.polygon, np.roll(loop.polygon, -1, axis=0)
        crossing = (a[:, 1] > v) != (b[:, 1] > v)
        a, b = a[crossing], b[crossing]
        crossings.append(a[:, 0] + (v - a[:, 1]) / (b[:, 1] - a[:, 1]) * (b[:, 0] - a[:, 0]))
    return np.sort(np.concatenate(crossings)).reshape(-1, 2)


def _bends(stretches: list[Stretch], plain: Section) -> Iterator[Misfit]:
    """A cranked, curved or slanting member leaves the line of its centroids."""
    if not stretches:
        return
    for way in np.eye(2):
        offsets = np.array([stretch.section.centre @ way for stretch in stretches])
        ends = stretches[int(offsets.argmin())], stretches[int(offsets.argmax())]
        depth = max(_extent(section, way) for section in (plain, *(stretch.section for stretch in ends)))
        first, last = sorted(ends, key=lambda stretch: stretch.start)
        reason = f"the solid is not straight from x = {first.end:.0f} to {last.start:.0f}, as beam theory needs"
        yield Misfit(reason, float(np.ptp(offsets)) / depth, 0.5, first.end - 0.01, last.start + 0.01)
