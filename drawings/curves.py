"""Lines, arcs and boxes in a plane. Angles are in degrees, anticlockwise from +x."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from ezdxf.math import Vec2

XY: TypeAlias = Vec2 | tuple[float, float]


@dataclass(frozen=True, slots=True)
class Box:
    left: float
    bottom: float
    right: float
    top: float

    @staticmethod
    def around(points: Iterable[XY]) -> "Box":
        xs, ys = zip(*points, strict=True)
        return Box(min(xs), min(ys), max(xs), max(ys))

    @staticmethod
    def union(boxes: Iterable["Box"]) -> "Box":
        lefts, bottoms, rights, tops = zip(*[(box.left, box.bottom, box.right, box.top) for box in boxes], strict=True)
        return Box(min(lefts), min(bottoms), max(rights), max(tops))

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def centre(self) -> Vec2:
        return Vec2((self.left + self.right) / 2, (self.bottom + self.top) / 2)

    @property
    def corners(self) -> tuple[Vec2, ...]:
        left, bottom, right, top = self.left, self.bottom, self.right, self.top
        return Vec2(left, bottom), Vec2(right, bottom), Vec2(right, top), Vec2(left, top)

    def grown(self, by: float) -> "Box":
        return Box(self.left - by, self.bottom - by, self.right + by, self.top + by)

    def moved(self, by: XY) -> "Box":
        return Box(self.left + by[0], self.bottom + by[1], self.right + by[0], self.top + by[1])

    def overlaps(self, other: "Box") -> bool:
        across = self.left < other.right and other.left < self.right
        return across and self.bottom < other.top and other.bottom < self.top

    def holds(self, other: "Box") -> bool:
        across = self.left <= other.left and other.right <= self.right
        return across and self.bottom <= other.bottom and other.top <= self.top


@dataclass(frozen=True, slots=True)
class Line:
    start: Vec2
    end: Vec2

    @property
    def length(self) -> float:
        return self.start.distance(self.end)

    @property
    def middle(self) -> Vec2:
        return self.start.lerp(self.end)

    @property
    def box(self) -> Box:
        a, b = self.start, self.end
        return Box(min(a.x, b.x), min(a.y, b.y), max(a.x, b.x), max(a.y, b.y))

    def points(self, sag: float = 0.05) -> list[Vec2]:
        return [self.start, self.end]

    def placed(self, offset: XY, scale: float = 1.0) -> "Line":
        """Scaled about the origin, then moved."""
        shift = Vec2(offset)
        return Line(self.start * scale + shift, self.end * scale + shift)


@dataclass(frozen=True, slots=True)
class Arc:
    """Runs anticlockwise from `angle` through `sweep`; the default is a whole circle."""

    centre: Vec2
    radius: float
    angle: float = 0.0
    sweep: float = 360.0

    @property
    def is_circle(self) -> bool:
        return self.sweep > 359.999

    def at(self, fraction: float) -> Vec2:
        return self.centre + Vec2.from_deg_angle(self.angle + fraction * self.sweep, self.radius)

    @property
    def start(self) -> Vec2:
        return self.at(0)

    @property
    def middle(self) -> Vec2:
        return self.at(0.5)

    @property
    def end(self) -> Vec2:
        return self.at(1)

    @property
    def length(self) -> float:
        return math.radians(self.sweep) * self.radius

    @property
    def box(self) -> Box:
        quarters = (a for a in (0, 90, 180, 270) if (a - self.angle) % 360 <= self.sweep)
        return Box.around(
            [self.start, self.end, *(self.centre + Vec2.from_deg_angle(a, self.radius) for a in quarters)]
        )

    def points(self, sag: float = 0.05) -> list[Vec2]:
        """A polyline that strays from the arc by at most `sag`."""
        step = 2 * math.degrees(math.acos(max(1 - sag / self.radius, 0.7)))
        count = max(math.ceil(self.sweep / step), 1)
        return [self.at(i / count) for i in range(count + 1)]

    def placed(self, offset: XY, scale: float = 1.0) -> "Arc":
        """Scaled about the origin, then moved."""
        return Arc(self.centre * scale + Vec2(offset), self.radius * scale, self.angle, self.sweep)


Curve = Line | Arc


def bounds(curves: Iterable[Curve]) -> Box:
    return Box.union(curve.box for curve in curves)


def through(start: Vec2, middle: Vec2, end: Vec2) -> Curve:
    """The arc through three points, or the line if they lie on one."""
    a, b = middle - start, end - start
    twice_area = a.det(b)
    if abs(twice_area) <= 1e-6 * b.magnitude or b.magnitude < 1e-9:
        return Line(start, end)
    centre = start + (a * b.dot(b) - b * a.dot(a)).orthogonal() / (2 * twice_area)
    if twice_area < 0:
        start, end = end, start
    angle = (start - centre).angle_deg
    return Arc(centre, centre.distance(start), angle % 360, ((end - centre).angle_deg - angle) % 360)


def fitted(points: Sequence[Vec2], tolerance: float) -> list[Curve]:
    """The few lines and arcs that pass within `tolerance` of a run of points."""
    first, last = points[0], points[-1]
    if first.distance(last) > tolerance:
        along = (last - first).normalize()
        straight = all(abs(along.det(p - first)) <= tolerance for p in points)
    else:
        far = max(points, key=first.distance)
        if far.distance(first) <= tolerance:
            return []
        along = (far - first).normalize()
        straight = all(abs(along.det(p - first)) <= tolerance for p in points)
    if straight:  # a curve seen edge-on may double back, so take its extremes
        return [Line(min(points, key=along.dot), max(points, key=along.dot))]
    half = len(points) // 2
    arc = through(first, points[half], last)
    if isinstance(arc, Arc) and all(abs(p.distance(arc.centre) - arc.radius) <= tolerance for p in points):
        return [arc]
    return fitted(points[: half + 1], tolerance) + fitted(points[half:], tolerance)


Loop = list[tuple[Curve, bool]]  # each curve, and whether the loop runs along it from start to end


def loops(curves: Iterable[Curve], tolerance: float = 1e-2) -> list[Loop]:
    """Chain curves into closed loops. Raises ValueError if one stays open."""
    found: list[Loop] = []
    rest: list[tuple[Curve, Vec2, Vec2]] = []
    for curve in curves:
        if isinstance(curve, Arc) and curve.is_circle:
            found.append([(curve, True)])
        elif curve.length > tolerance:
            rest.append((curve, curve.start, curve.end))
    while rest:
        curve, home, tip = rest.pop(0)
        loop = [(curve, True)]
        while tip.distance(home) > tolerance:
            for index, (curve, start, end) in enumerate(rest):
                if (forward := tip.distance(start) <= tolerance) or tip.distance(end) <= tolerance:
                    loop.append((curve, forward))
                    tip = end if forward else start
                    del rest[index]
                    break
            else:
                raise ValueError(f"the contour is open at ({tip.x:.2f}, {tip.y:.2f})")
        found.append(loop)
    return found


def polygon(loop: Loop, sag: float = 0.02) -> list[Vec2]:
    return [p for curve, forward in loop for p in curve.points(sag)[:: 1 if forward else -1][:-1]]


def merged(curves: Iterable[Curve], without: Iterable[Curve] = ()) -> list[Curve]:
    """The same ink with nothing drawn twice, less whatever `without` covers."""
    covered = _tracks(without)
    result: list[Curve] = []
    for key, (carrier, spans) in _tracks(curves).items():
        left = _subtract(joined(spans), joined(covered[key][1]) if key in covered else [])
        if isinstance(carrier, Line):
            result += [Line(carrier.start + carrier.end * a, carrier.start + carrier.end * b) for a, b in left]
            continue
        if len(left) > 1 and left[0][0] < 1e-3 and left[-1][1] > 360 - 1e-3:
            left = [*left[1:-1], (left[-1][0], 360 + left[0][1])]
        result += [Arc(carrier.centre, carrier.radius, a, b - a) for a, b in left]
    return result


Span = tuple[float, float]


def joined(spans: Iterable[Span], gap: float = 1e-3) -> list[Span]:
    """The union of intervals, in order; those nearer than `gap` become one."""
    result: list[Span] = []
    for low, high in sorted(spans):
        if result and low <= result[-1][1] + gap:
            result[-1] = (result[-1][0], max(high, result[-1][1]))
        else:
            result.append((low, high))
    return result


def gaps(whole: Span, taken: Iterable[Span]) -> list[Span]:
    return _subtract([whole], joined(taken))


def _subtract(spans: list[Span], taken: list[Span]) -> list[Span]:
    result = []
    for low, high in spans:
        for a, b in taken:
            if a < high and b > low:
                result.append((low, a))
                low = b
        result.append((low, high))
    return [(low, high) for low, high in result if high - low > 2e-3]


def _tracks(curves: Iterable[Curve]) -> dict[tuple[float, ...], tuple[Curve, list[Span]]]:
    """Curves as intervals on the circle or line that carries them. A carrier Line holds a point and a direction."""
    tracks: dict[tuple[float, ...], tuple[Curve, list[Span]]] = {}
    for curve in curves:
        key: tuple[float, ...]
        if isinstance(curve, Arc):
            key = tuple(round(value + 1.3e-4, 2) for value in (*curve.centre, curve.radius))
            low = curve.angle % 360
            high = low + curve.sweep
            spans = [(low, high)] if high <= 360 else [(low, 360.0), (0.0, high - 360)]
            tracks.setdefault(key, (curve, []))[1].extend(spans)
        elif curve.length > 1e-6:
            along = (curve.end - curve.start).normalize()
            along = -along if along.x + 1e-3 * along.y < 0 else along
            key = (round(along.angle_deg, 3), round(along.det(curve.start) + 1.3e-4, 2))
            foot = curve.start - along * along.dot(curve.start)
            carrier, spans = tracks.setdefault(key, (Line(foot, along), []))
            a, b = (carrier.end.dot(p - carrier.start) for p in (curve.start, curve.end))
            spans.append((min(a, b), max(a, b)))
    return tracks
