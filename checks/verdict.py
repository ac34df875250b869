"""The result of a check, with everything that the report shows of it. Imports no CAD library."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import Literal, Self

Point = tuple[float, float, float]
Point2 = tuple[float, float]

# The symbols of the terms that a report sets side by side.
BEAM_STRESS, FE_STRESS = 'sigma_"beam"', 'sigma_"FE"'


@dataclass(frozen=True)
class Term:
    """A number put into a formula. `symbol` is Typst math, such as `sigma_a`."""

    symbol: str
    value: float
    unit: str
    meaning: str


@dataclass(frozen=True)
class Cut:
    """A measured plane section, in the part's coordinates. Second moments are principal and centroidal.

    With a `radius`, only the material within that distance of `origin` was measured.
    """

    origin: Point
    normal: Point
    area: float
    i_major: float
    i_minor: float
    radius: float | None = None


@dataclass(frozen=True)
class Length:
    """Of a member, from `start` to `end` along a line in the part's coordinates."""

    origin: Point
    direction: Point
    start: float
    end: float


@dataclass(frozen=True)
class Curve:
    """A diagram: y against x. Labels carry their units."""

    title: str
    x_label: str
    y_label: str
    x: tuple[float, ...]
    y: tuple[float, ...]


@dataclass(frozen=True)
class Scatter:
    """A chart of labelled points, each (label, x, y, chosen)."""

    title: str
    x_label: str
    y_label: str
    points: tuple[tuple[str, float, float, bool], ...]
    logarithmic: bool = False


@dataclass(frozen=True)
class Arrow:
    """A force in N."""

    at: Point
    force: Point


@dataclass(frozen=True)
class Diagram:
    """A frame in space, with Z up. Each of `beams` is a part's id and its two ends; `arms` are rigid."""

    title: str
    beams: tuple[tuple[str, Point, Point], ...]
    arms: tuple[tuple[Point, Point], ...]
    joints: tuple[Point, ...]
    supports: tuple[Point, ...]
    loads: tuple[Arrow, ...]


@dataclass(frozen=True)
class Exhibit:
    """A study that the report shows beside the checks. `table` has its header first."""

    title: str
    text: str = ""
    table: tuple[tuple[str, ...], ...] = ()
    figures: tuple[Curve | Scatter | Diagram, ...] = ()


@dataclass(frozen=True)
class SectionStress:
    """A cut's closed outlines (fill even-odd), about its centroid, with normal stress a + b*u + c*v."""

    outlines: tuple[tuple[Point2, ...], ...]
    stress_plane: tuple[float, float, float]
    worst_point: Point2


@dataclass(frozen=True)
class SurfaceStress:
    """Von Mises stress at the vertices of a solid's surface mesh, with the forces that load and hold it."""

    vertices: tuple[Point, ...]
    triangles: tuple[tuple[int, int, int], ...]
    stress: tuple[float, ...]
    arrows: tuple[Arrow, ...] = ()


Figure = Curve | SectionStress | SurfaceStress


@dataclass(frozen=True)
class Check:
    """One failure mode of one part. It passes when demand / limit is 1 or less.

    A minimum (a life, a speed) reads the same way round: `demand` is what is required and `limit` what is achieved.
    A method used outside its range gives a failing check with `outside_range` set, whose demand and limit are the
    offending parameter and its bound. `formula` is Typst math.

    `measured` is what the check has judged in full: the whole solid, or every section of a length. A formula that
    reads a few dimensions has neither.
    """

    part: str
    mode: str
    demand: float
    limit: float
    unit: str
    formula: str
    terms: tuple[Term, ...]
    source: str
    case: str = ""
    validity: str = ""
    assumptions: tuple[str, ...] = ()
    outside_range: str = ""
    section: Cut | None = None
    figures: tuple[Figure, ...] = field(default=(), repr=False, compare=False)
    measured: Literal["solid"] | Length | None = field(default=None, repr=False, compare=False)
    joint: str = ""

    def __post_init__(self) -> None:
        if not (math.isfinite(self.demand) and math.isfinite(self.limit) and self.demand >= 0 and self.limit > 0):
            raise ValueError(f"{self.id}: no verdict follows from demand {self.demand} and limit {self.limit}")
        if self.outside_range and self.passed:
            raise ValueError(f"{self.id}: a check outside its range must not pass")

    @property
    def id(self) -> str:
        """A joint's own id begins with that of its weldment or assembly, which need not be said twice."""
        part = "" if self.joint.startswith(f"{self.part}.") else self.part
        return ".".join(filter(None, (self.joint, part, self.mode)))

    def of_joint(self, joint: str) -> Self:
        return replace(self, joint=joint)

    @property
    def utilisation(self) -> float:
        return float(self.demand / self.limit)

    @property
    def passed(self) -> bool:
        return self.utilisation <= 1


def governing(checks: Iterable[Check]) -> list[Check]:
    """The most loaded check of each part and mode, in order of first appearance."""
    worst: dict[str, Check] = {}
    for check in checks:
        if check.id not in worst or check.utilisation > worst[check.id].utilisation:
            worst[check.id] = check
    return list(worst.values())
