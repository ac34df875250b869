"""Groups of fillet welds, and butt welds round an end, treated as lines."""

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import Literal

import cadquery as cq
import numpy as np

from checks.elements.formulas.groups import Segment, weld_line_force
from checks.elements.formulas.threads import shear_strength
from checks.elements.outcome import OutsideRange, factor_term, guarded, place
from checks.elements.probe import material_along, require_whole, unit
from checks.piece import Piece
from checks.sections import measure
from checks.sections.axis import as_point
from checks.sections.cutting import common
from checks.verdict import Check, Cut, Point, Term

SOURCE = "Shigley's Mechanical Engineering Design, chapter 9: fillet welds treated as lines"
VALIDITY = "Equal-leg fillets of 2 mm or more, between parts that are stiff beside the welds; static load."
BUTT_SOURCE = "Shigley's Mechanical Engineering Design, chapter 9: butt welds; von Mises yield criterion"
BUTT_VALIDITY = "A weld 2 mm deep or more, which takes all the load with no help from contact; static load."
E70_YIELD = 393.0
LEAST_LEG = 2.0
_INSIDE = 0.05

Kind = Literal["fillet", "butt"]


def require_sound(size: float, kind: Kind = "butt") -> None:
    if size < LEAST_LEG:
        reason = "the fillet is too small to count on" if kind == "fillet" else "the weld is too shallow to count on"
        raise OutsideRange(reason, LEAST_LEG, size, "mm")


def _checks(
    piece: Piece,
    lines: Sequence[Segment],
    wall: float,
    leg: float,
    load: tuple[Point, Point, Point | None],
    safety_factor: float,
    case: str,
    filler_yield: float,
    cut: Cut | None = None,
) -> list[Check]:
    require_sound(leg, "fillet")
    flow, length = weld_line_force(lines, *load)
    shared = (
        Term("f", flow, "N/mm", "greatest force per length of weld"),
        Term("L", length, "mm", "measured length of weld"),
        Term("z", leg, "mm", "leg"),
        factor_term(safety_factor),
    )

    def check(mode: str, width: float, strength: float, formula: str, *terms: Term) -> Check:
        limit = shear_strength(strength) / safety_factor
        terms += shared
        return Check(piece.id, mode, flow / width, limit, "MPa", formula, terms, SOURCE, case, VALIDITY, section=cut)

    base = piece.material.yield_strength
    return [
        check(
            "weld-throat",
            leg / math.sqrt(2),
            filler_yield,
            "(sqrt(2) f) / z <= S_w / (sqrt(3) n)",
            Term("S_w", filler_yield, "MPa", "yield strength of the filler"),
        ),
        check(
            "weld-base-metal",
            min(leg, wall),
            base,
            "f / min(z, t) <= S_y / (sqrt(3) n)",
            Term("t", wall, "mm", "measured wall"),
            Term("S_y", base, "MPa", "yield strength of the part"),
        ),
    ]


def _wall_under(solid: cq.Shape, point: cq.Vector) -> float:
    """The least thickness behind the faces that meet at a point of the surface."""
    vertex = cq.Vertex.makeVertex(*point.toTuple())
    normals = [np.array(face.normalAt(point).toTuple()) for face in solid.Faces() if face.distance(vertex) < _INSIDE]
    if not normals:
        raise OutsideRange(f"the weld at {place(point.toTuple())} lies inside the part, not on it")
    inside = point.toTuple() - 2 * _INSIDE * unit(np.sum(normals, axis=0))
    walls = [b - a for normal in normals for a, b in material_along(solid, inside, normal) if a <= 0 <= b]
    return min(walls, default=math.inf)


@lru_cache(maxsize=256)
def _laid(solid: cq.Shape, segments: tuple[Segment, ...]) -> tuple[tuple[Segment, ...], float]:
    """The stretches of the lines that have the part under them, and the least wall there."""
    require_whole(solid)
    edges = []
    for start, end in segments:
        found = common(cq.Edge.makeLine(start, end), solid).Edges()
        if not found:
            raise OutsideRange(f"the weld from {place(start)} to {place(end)} does not lie on the part")
        edges += found
    wall = min(_wall_under(solid, edge.positionAt(0.5)) for edge in edges)
    if not 0 < wall < math.inf:
        raise OutsideRange("no wall can be measured under the welds")
    return tuple((edge.startPoint().toTuple(), edge.endPoint().toTuple()) for edge in edges), wall


def check_welds(
    piece: Piece,
    segments: Sequence[Segment],
    leg: float,
    force: Point,
    moment: Point,
    safety_factor: float,
    case: str = "",
    at: Point | None = None,
    filler_yield: float = E70_YIELD,
) -> list[Check]:
    """Straight welds on the part's surface. The force acts through `at`, or else through the centre of the segments."""

    def work() -> list[Check]:
        lines, wall = _laid(piece.solid, tuple(segments))
        ends = np.array(segments, dtype=float)
        centre = np.average(ends.mean(axis=1), axis=0, weights=np.linalg.norm(ends[:, 1] - ends[:, 0], axis=1))
        load = force, moment, at or tuple(centre.tolist())
        return _checks(piece, lines, wall, leg, load, safety_factor, case, filler_yield)

    return guarded(piece.id, "weld-throat", SOURCE, case, work)


@lru_cache(maxsize=256)
def _outline(solid: cq.Shape, end: Point, outward: Point) -> tuple[tuple[Segment, ...], float, Point, Cut]:
    require_whole(solid)
    section = measure(solid, end - _INSIDE * unit(outward), outward)
    if section is None:
        raise OutsideRange(f"the part does not reach its weld at {place(end)}")
    lines: list[Segment] = []
    for island in section.islands:
        # The inside of a tube cannot be reached.
        outer = max(island.loops, key=lambda loop: float(np.ptp(loop.polygon, axis=0).sum()))
        points = [tuple(point) for point in (end + outer.polygon @ section.frame[1:]).tolist()]
        lines += zip(points, [*points[1:], points[0]], strict=True)
    centroid = tuple((end + section.centre @ section.frame[1:]).tolist())
    return tuple(lines), section.mean_thickness, centroid, section.cut


def _butt(
    piece: Piece,
    end: tuple[Point, Point],
    size: float,
    load: tuple[Point, Point, Point | None],
    safety_factor: float,
    case: str,
    filler_yield: float,
) -> Check:
    require_sound(size)
    lines, wall, centroid, cut = _outline(piece.solid, *end)
    depth = min(size, wall)
    normal = unit(end[1])
    force = np.array(load[0], dtype=float)
    moment = load[1] + np.cross(np.subtract(load[2] or centroid, centroid), force)
    pull = (force @ normal) * normal
    twist = (moment @ normal) * normal
    across, length = weld_line_force(lines, as_point(pull), as_point(moment - twist), centroid)
    along, _ = weld_line_force(lines, as_point(force - pull), as_point(twist), centroid)
    # The lines are the outline, but the weld lies within it, which shortens both its length and its levers.
    inset = max(1 - 4 * depth / length, 0.5) ** 3
    stress = math.hypot(across, math.sqrt(3) * along) / (inset * depth)
    strength = min(piece.material.yield_strength, filler_yield)
    terms = (
        Term("f_n", across, "N/mm", "greatest force per length across the weld"),
        Term("f_t", along, "N/mm", "greatest shear per length of weld"),
        Term("L", length, "mm", "measured length of weld"),
        Term("a", depth, "mm", "depth of the weld, or the measured wall if less"),
        Term("S_y", strength, "MPa", "yield strength of the part, or of the filler if less"),
        factor_term(safety_factor),
    )
    formula = "sqrt(f_n^2 + 3 f_t^2) / (a (1 - 4 a \\/ L)^3) <= S_y / n"
    limit = strength / safety_factor
    return Check(
        piece.id, "butt-weld", stress, limit, "MPa", formula, terms, BUTT_SOURCE, case, BUTT_VALIDITY, section=cut
    )


def check_end_weld(
    piece: Piece,
    end: Point,
    outward: Point,
    leg: float,
    force: Point,
    moment: Point,
    safety_factor: float,
    case: str = "",
    at: Point | None = None,
    filler_yield: float = E70_YIELD,
    kind: Kind = "fillet",
) -> list[Check]:
    """A weld all round the end face that passes through `end` and looks along `outward`; outside only, on a tube.

    The force acts through `at`, or else through the centroid of the end face. The `leg` of a butt weld is its depth.
    """
    if kind == "butt":
        judged = leg, (force, moment, at), safety_factor, case, filler_yield
        return guarded(piece.id, "butt-weld", BUTT_SOURCE, case, lambda: [_butt(piece, (end, outward), *judged)])

    def work() -> list[Check]:
        lines, wall, centroid, cut = _outline(piece.solid, end, outward)
        return _checks(piece, lines, wall, leg, (force, moment, at or centroid), safety_factor, case, filler_yield, cut)

    return guarded(piece.id, "weld-throat", SOURCE, case, work)
