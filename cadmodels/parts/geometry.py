"""Small geometric tools that the part families share."""

import math
from collections.abc import Callable, Iterable, Sequence

import cadquery as cq
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeWire
from OCP.gp import gp_Ax3, gp_Dir, gp_Pnt, gp_Trsf

from cadmodels.catalogue.profiles import Corner

Point = tuple[float, float, float]

ORIGIN: Point = (0.0, 0.0, 0.0)
X: Point = (1.0, 0.0, 0.0)
Y: Point = (0.0, 1.0, 0.0)
Z: Point = (0.0, 0.0, 1.0)


def times(direction: Point, factor: float) -> Point:
    return (direction[0] * factor, direction[1] * factor, direction[2] * factor)


def along(point: Point, direction: Point, distance: float) -> Point:
    step = times(direction, distance)
    return (point[0] + step[0], point[1] + step[1], point[2] + step[2])


def place(origin: Point, x: Point = X, z: Point | None = None) -> cq.Location:
    """The location that takes a part's origin and its X and Z axes to these; any Z will do for a round part."""
    z = z or (Z if abs(x[2]) < 0.9 else X)
    transform = gp_Trsf()
    transform.SetDisplacement(gp_Ax3(), gp_Ax3(gp_Pnt(*origin), gp_Dir(*z), gp_Dir(*x)))
    return cq.Location(transform)


def moved(point: Point, location: cq.Location) -> Point:
    return _tidy(gp_Pnt(*point).Transformed(location.wrapped.Transformation()).Coord())


def turned(direction: Point, location: cq.Location) -> Point:
    return _tidy(gp_Dir(*direction).Transformed(location.wrapped.Transformation()).Coord())


def _tidy(coordinates: Sequence[float]) -> Point:
    """Drop rounding noise, so that the same hole gives the same form wherever the part stands."""
    x, y, z = (round(value, 9) + 0.0 for value in coordinates)
    return (x, y, z)


def rounded_wire(corners: Sequence[Corner], lift: Callable[[float, float], Point]) -> cq.Wire:
    """A closed polygon with its corners rounded; `lift` puts its two coordinates into space."""
    points = [cq.Vector(lift(u, v)) for u, v, _ in corners]
    tangents, arcs = [], []
    for index, (point, (_, _, radius)) in enumerate(zip(points, corners, strict=True)):
        back = (points[index - 1] - point).normalized()
        ahead = (points[(index + 1) % len(points)] - point).normalized()
        half = back.getAngle(ahead) / 2
        setback = radius / math.tan(half)
        tangents.append((point + back * setback, point + ahead * setback))
        arc = None
        if radius:
            crown = point + (back + ahead).normalized() * (radius / math.sin(half) - radius)
            arc = cq.Edge.makeThreePointArc(tangents[-1][0], crown, tangents[-1][1])
        arcs.append(arc)
    edges = []
    for arc, (_, start), (end, _) in zip(arcs, tangents, tangents[1:] + tangents[:1], strict=True):
        if arc:
            edges.append(arc)
        if (end - start).Length > 1e-6:
            edges.append(cq.Edge.makeLine(start, end))
    return chained(edges)


def chained(edges: Iterable[cq.Edge]) -> cq.Wire:
    """Edges that follow one another. `Wire.assembleEdges` picks between two near vertices by their memory addresses."""
    wire = BRepBuilderAPI_MakeWire()
    for edge in edges:
        wire.Add(edge.wrapped)
        if not wire.IsDone():
            raise RuntimeError("an outline has a gap")
    return cq.Wire(wire.Wire())


def prism(outlines: Sequence[Sequence[Corner]], lift: Callable[[float, float], Point], sweep: Point) -> cq.Solid:
    outer, *inner = (rounded_wire(outline, lift) for outline in outlines)
    return cq.Solid.extrudeLinear(cq.Face.makeFromWires(outer, inner), cq.Vector(sweep))


def revolved(corners: Sequence[Corner]) -> cq.Solid:
    """Turn an outline of (x, radius) corners about X."""
    return cq.Solid.revolve(cq.Face.makeFromWires(rounded_wire(corners, lambda x, r: (x, r, 0))), 360, ORIGIN, X)


def rectangle(length: float, width: float, radius: float = 0.0) -> tuple[Corner, ...]:
    """Centred on the origin."""
    return tuple((u * length / 2, v * width / 2, radius) for u, v in ((1, 1), (-1, 1), (-1, -1), (1, -1)))
