"""A measured plane section and what follows from its outline and moments."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from checks.sections.axis import Array, as_point
from checks.sections.outline import DECIMALS, Loop, on_grid
from checks.verdict import Cut


@dataclass(frozen=True, eq=False)
class Island:
    """One connected piece of a section. `moments` is the integral of r rᵀ about its own centroid."""

    area: float
    centre: Array
    moments: Array
    loops: tuple[Loop, ...]

    def mapped(self, matrix: Array, shift: Array) -> "Island":
        scale = abs(float(np.linalg.det(matrix)))
        loops = tuple(loop.mapped(matrix, shift) for loop in self.loops)
        return Island(self.area * scale, matrix @ self.centre + shift, scale * matrix @ self.moments @ matrix.T, loops)

    def rounded(self) -> "Island":
        outer, *holes = (loop.rounded() for loop in self.loops)
        loops = (outer, *sorted(holes, key=lambda loop: loop.starts[0].tolist()))
        return Island(round(self.area, DECIMALS), on_grid(self.centre), on_grid(self.moments), loops)


@dataclass(frozen=True, eq=False)
class Section:
    """The material in a plane. The rows of `frame` are the normal and the directions u and v.

    Plane coordinates (u, v) are measured from `origin`. Islands act together in area and bending, as they do on
    either side of a hole: second moments are about their common centroid.
    """

    origin: Array
    frame: Array
    islands: tuple[Island, ...]
    radius: float | None = None

    @cached_property
    def area(self) -> float:
        return sum(island.area for island in self.islands)

    @cached_property
    def centre(self) -> Array:
        """The centroid in plane coordinates."""
        return np.sum([island.area * island.centre for island in self.islands], axis=0) / self.area

    @property
    def centroid(self) -> Array:
        """The centroid in the solid's coordinates."""
        return self.origin + self.centre @ self.frame[1:]

    @cached_property
    def moments(self) -> Array:
        """[[∫u², ∫uv], [∫uv, ∫v²]] about the centroid."""
        arms = [(island, island.centre - self.centre) for island in self.islands]
        return np.sum([island.moments + island.area * np.outer(arm, arm) for island, arm in arms], axis=0)

    @cached_property
    def principal_axes(self) -> Array:
        """Rows: the major and the minor axis, in plane coordinates. They are u and v where any axes would do."""
        (uu, uv), (_, vv) = self.moments
        indifferent = math.hypot(vv - uu, 2 * uv) < 1e-7 * (uu + vv)
        angle = 0.0 if indifferent else math.atan2(-2 * uv, vv - uu) / 2
        return np.array([[math.cos(angle), math.sin(angle)], [-math.sin(angle), math.cos(angle)]])

    @cached_property
    def i_major(self) -> float:
        return float(np.linalg.eigvalsh(self.moments)[1])

    @cached_property
    def i_minor(self) -> float:
        return float(np.linalg.eigvalsh(self.moments)[0])

    @property
    def loops(self) -> tuple[Loop, ...]:
        return tuple(loop for island in self.islands for loop in island.loops)

    @cached_property
    def fibres(self) -> Array:
        """Points round the outline, from the centroid."""
        return np.concatenate([loop.polygon for loop in self.loops]) - self.centre

    @cached_property
    def extreme_fibres(self) -> Array:
        """The least and greatest signed distance from the major axis (row 0) and from the minor axis (row 1)."""
        distances = self.fibres @ self.principal_axes[::-1].T
        return np.array([distances.min(axis=0), distances.max(axis=0)]).T

    @cached_property
    def depth(self) -> float:
        """The greater of the two overall sizes along the principal axes."""
        return float(np.ptp(self.extreme_fibres, axis=1).max())

    @cached_property
    def mean_thickness(self) -> float:
        return 2 * self.area / sum(loop.length for loop in self.loops)

    @cached_property
    def w_major(self) -> float:
        """The lesser elastic modulus about the major axis."""
        return self.i_major / float(np.abs(self.extreme_fibres[0]).max())

    @cached_property
    def w_minor(self) -> float:
        return self.i_minor / float(np.abs(self.extreme_fibres[1]).max())

    @property
    def r_major(self) -> float:
        return math.sqrt(self.i_major / self.area)

    @property
    def r_minor(self) -> float:
        return math.sqrt(self.i_minor / self.area)

    @property
    def cut(self) -> Cut:
        """The record of this section that a check carries."""
        return Cut(as_point(self.origin), as_point(self.frame[0]), self.area, self.i_major, self.i_minor, self.radius)

    @cached_property
    def unit_islands(self) -> tuple[Island, ...]:
        """About the centroid and at unit area, rounded and in order, so that one shape always gives the same bits."""
        size = math.sqrt(self.area)
        islands = (island.mapped(np.eye(2) / size, -self.centre / size).rounded() for island in self.islands)
        return tuple(sorted(islands, key=lambda island: island.loops[0].starts[0].tolist()))

    @cached_property
    def shape_key(self) -> bytes:
        """Equal for sections of one shape and orientation, whatever their place and size."""
        figures = (np.r_[island.area, island.centre, island.moments.ravel()] for island in self.unit_islands)
        outlines = (np.c_[loop.starts, loop.controls] for island in self.unit_islands for loop in island.loops)
        return b"|".join(np.nan_to_num(each, nan=math.inf).tobytes() for each in (*figures, *outlines))

    def same_as(self, other: "Section") -> bool:
        """Whether both have one shape, size and place in their planes."""
        return (
            math.isclose(self.area, other.area, rel_tol=1e-6)
            and math.dist(self.centre, other.centre) < 1e-5 * self.depth
            and float(np.abs(self.moments - other.moments).max()) < 1e-6 * self.i_major
        )

    def projected(self, origin: Array, frame: Array) -> "Section":
        """The shadow of this section on another plane, cast along that plane's normal."""
        matrix, shift = frame[1:] @ self.frame[1:].T, frame[1:] @ (self.origin - origin)
        return Section(origin, frame, tuple(island.mapped(matrix, shift) for island in self.islands), self.radius)
