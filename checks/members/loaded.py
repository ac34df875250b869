"""A member with its internal forces: all that the checks of strength and stability need."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from checks.members.element import Profile, profile
from checks.piece import Piece
from checks.sections import Section, Stretch, Survey
from checks.sections.axis import Array
from checks.verdict import Check, Cut

BESIDE = 1e-3  # mm; forces jump at a load, so they are read on both sides of it


class Finding(NamedTuple):
    """A utilisation, and how to write its check if it turns out to govern."""

    mode: str
    utilisation: float
    write: Callable[[], Check]


class Perched(NamedTuple):
    """A load between two positions that presses on a beam from a `gap` beyond its edge, with a force in each case."""

    start: float
    end: float
    gap: float
    forces: Array


@dataclass(frozen=True, eq=False)
class Bracing:
    """Positions that hold a member sideways, and the effective lengths before, between and after them.

    `forked` numbers those of the lengths that are held against twist at both ends, or an overhang at its root.
    """

    positions: Array
    lengths: Array
    forked: frozenset[int] = frozenset()


@dataclass(frozen=True, eq=False)
class Loaded:
    """`forces(xs)` is (position, case, 8), as `Actions.forces`. Between `marks` they are close to linear.

    `instability` is, for each case, the load over the elastic buckling load of the frame round the member.
    `lateral` is None where the member cannot twist. `swayed` stands for `forces` where sway adds to them.
    """

    piece: Piece
    survey: Survey
    cases: tuple[str, ...]
    safety: Array
    forces: Callable[[Array], Array]
    marks: Array
    column: Bracing
    lateral: Bracing | None
    instability: Array
    assumptions: tuple[str, ...] = ()
    perched: Sequence[Perched] = ()
    swayed: Callable[[Array], Array] | None = None

    @cached_property
    def stretches(self) -> tuple[Stretch, ...]:
        return self.survey.stretches + self.survey.oblique

    @cached_property
    def stations(self) -> Array:
        edges = np.array([(stretch.start, stretch.end) for stretch in self.stretches])
        inset = np.minimum(BESIDE, np.diff(edges) / 4) * (1, -1)
        xs = np.concatenate([(edges + inset).ravel(), self.marks - BESIDE, self.marks + BESIDE])
        return np.unique(xs[(xs > max(self.marks[0], edges.min())) & (xs < min(self.marks[-1], edges.max()))])

    @cached_property
    def station_forces(self) -> Array:
        return self.forces(self.stations)

    @cached_property
    def rows(self) -> list[range]:
        """The stations within each stretch."""
        bounds = np.searchsorted(self.stations, [(stretch.start, stretch.end) for stretch in self.stretches])
        return [range(*pair) for pair in bounds.tolist()]

    @cached_property
    def gross(self) -> list[tuple[Profile, Array, Array]]:
        """Each gross section with its stations and their resultants."""
        groups: dict[Section, list[int]] = {}
        for stretch, rows in zip(self.survey.stretches, self.rows, strict=False):
            groups.setdefault(stretch.gross, []).extend(rows)
        result = []
        for section, group in groups.items():
            if group:
                shape = profile(section, self.piece.material)
                result.append((shape, np.array(group), self.station_forces[group] @ resolving(section, shape)))
        return result

    def gross_cut(self, section: Section, x: float) -> Cut:
        """The nearest plane to x at which the solid has this gross section."""
        own = (stretch for stretch in self.survey.stretches if stretch.section is section)
        return self.survey.cut(min(own, key=lambda stretch: max(stretch.start - x, x - stretch.end)), x)


@lru_cache(maxsize=1024)
def resolving(section: Section, gross: Profile) -> Array:
    """Takes rows of internal forces to a section's resultants.

    Those are: axial force; shear along u and v; St Venant torque about the shear centre; moments about the major and
    minor axes; bimoment; warping torque.
    """
    (cu, cv), (su, sv) = section.centre, gross.shear_centre
    warps = float(gross.warping_length > 0)
    matrix = np.diag([1, 1, 1, 1, 1, 1, warps, warps])
    matrix[[1, 2, 7], 3] = sv, -su, -warps
    matrix[0, 4:6] = -cv, cu
    matrix[:, 4:6] = matrix[:, 4:6] @ section.principal_axes.T
    return matrix


def bending_plane(section: Section) -> Array:
    """(2, 2): takes (u, v) from the centroid to the normal stress under a unit major and a unit minor moment."""
    major, minor = section.principal_axes
    return np.array([minor / section.i_major, -major / section.i_minor]).T


def split_lengths(survey: Survey) -> dict[Stretch, float]:
    """For each stretch of a straight-sided slot that parts the section, the length of that slot."""
    return {s: run[-1].end - run[0].start for run in _split_runs(survey) for s in run}


def _split_runs(survey: Survey) -> Iterator[list[Stretch]]:
    run: list[Stretch] = []
    for stretch in survey.stretches:
        if len(stretch.section.islands) == 1:
            yield run
            run = []
        elif stretch.weakest is None:
            run.append(stretch)
    yield run


def peak(values: Array) -> tuple[float, int, int]:
    """The greatest value of a table, with its row and column."""
    row, column = np.unravel_index(int(values.argmax()), values.shape)
    if math.isnan(values[row, column]):
        raise ArithmeticError("a member check met a value that is not a number")
    return float(values[row, column]), int(row), int(column)
