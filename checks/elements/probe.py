"""Measures on a solid that need no boolean: its cylinders, its sharp inside corners, and rays through it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import cadquery as cq
import numpy as np
from numpy.typing import NDArray
from OCP.BRepAdaptor import BRepAdaptor_Curve, BRepAdaptor_Surface
from OCP.BRepTools import BRepTools
from OCP.gp import gp_Dir, gp_Lin, gp_Pnt
from OCP.IntCurvesFace import IntCurvesFace_ShapeIntersector
from OCP.IntCurveSurface import IntCurveSurface_TransitionOnCurve as Transition
from OCP.TopAbs import TopAbs_REVERSED

from checks.elements.outcome import OutsideRange, place

Array = NDArray[np.float64]
Vector = Sequence[float] | Array

# How far a hole's axis may lie from where it is expected: about the play of a bolt in a clearance hole.
HOLE_TOLERANCE = 0.75
_SAME = 1e-3


def unit(vector: Vector) -> Array:
    values = np.asarray(vector, dtype=float)
    return values / np.linalg.norm(values)


def across(axis: Vector) -> tuple[Array, Array]:
    """Two unit vectors that make a right-handed set with `axis`."""
    direction = unit(axis)
    helper = np.eye(3)[np.argmin(np.abs(direction))]
    first = unit(helper - (helper @ direction) * direction)
    return first, np.cross(direction, first)


def require_whole(solid: cq.Shape) -> None:
    count = len(solid.Solids())
    if count != 1:
        raise OutsideRange(f"the part is in {count} pieces; it must be one solid", count, 1)


@dataclass(frozen=True, eq=False)
class Cylinder:
    """Touching faces of one cylinder. `centre` is on the axis at mid-length; `cover` is the share of a full turn."""

    centre: Array
    axis: Array
    radius: float
    length: float
    concave: bool
    cover: float
    faces: tuple[cq.Face, ...]

    def offset(self, point: Vector) -> tuple[float, float]:
        """How far a point lies from the axis, and beyond the nearer end."""
        arm = np.asarray(point, dtype=float) - self.centre
        along = float(arm @ self.axis)
        return float(np.linalg.norm(arm - along * self.axis)), max(abs(along) - self.length / 2, 0.0)

    @property
    def on_x_axis(self) -> bool:
        return abs(self.axis[0]) > 1 - 1e-6 and math.hypot(*self.centre[1:]) < 0.01

    @property
    def x_range(self) -> tuple[float, float]:
        half = abs(self.axis[0]) * self.length / 2
        return float(self.centre[0] - half), float(self.centre[0] + half)


def _cylinder(face: cq.Face) -> Cylinder:
    surface = BRepAdaptor_Surface(face.wrapped).Cylinder()
    first, last, low, high = BRepTools.UVBounds_s(face.wrapped)
    axis = np.array(surface.Axis().Direction().Coord())
    centre = np.array(surface.Location().Coord()) + axis * (low + high) / 2
    concave = (face.wrapped.Orientation() == TopAbs_REVERSED) == surface.Direct()
    return Cylinder(centre, axis, surface.Radius(), high - low, concave, (last - first) / math.tau, (face,))


def _joined(a: Cylinder, b: Cylinder) -> Cylinder | None:
    if a.concave != b.concave or abs(a.radius - b.radius) > _SAME or abs(a.axis @ b.axis) < 1 - 1e-6:
        return None
    off_axis, beyond = a.offset(b.centre)
    if off_axis > _SAME or beyond > b.length / 2 + _SAME:
        return None
    along = float((b.centre - a.centre) @ a.axis)
    low, high = min(-a.length / 2, along - b.length / 2), max(a.length / 2, along + b.length / 2)
    cover = min((a.cover * a.length + b.cover * b.length) / (high - low), 1.0)
    centre = a.centre + a.axis * (low + high) / 2
    return Cylinder(centre, a.axis, a.radius, high - low, a.concave, cover, a.faces + b.faces)


@lru_cache(maxsize=256)
def cylinders(solid: cq.Shape) -> tuple[Cylinder, ...]:
    """Every cylindrical surface, with the halves that some CAD programs write joined up again."""
    found: list[Cylinder] = []
    for face in solid.Faces():
        if face.geomType() != "CYLINDER":
            continue
        new = _cylinder(face)
        if found:
            reach = np.linalg.norm(np.array([old.centre for old in found]) - new.centre, axis=1)
            for old in [old for old, gap in zip(found, reach, strict=True) if gap < old.length + new.length]:
                if both := _joined(old, new):
                    found.remove(old)
                    new = both
        found.append(new)
    return tuple(found)


def find_hole(solid: cq.Shape, point: Vector, axis: Vector | None = None, reach: float = math.inf) -> Cylinder:
    """The closed round hole whose axis passes through `point`; of several in line, the nearest, then the narrowest."""
    direction = None if axis is None else unit(axis)
    near = []
    for hole in cylinders(solid):
        if hole.concave and hole.cover > 0.5 and (direction is None or abs(hole.axis @ direction) > 0.999):
            off_axis, beyond = hole.offset(point)
            if off_axis <= HOLE_TOLERANCE and beyond <= reach:
                near.append((round(beyond, 3), hole.radius, hole))
    if not near:
        raise OutsideRange(f"there is no round hole at {place(point)}")
    hole = min(near, key=lambda entry: entry[:2])[2]
    if hole.cover < 0.999:
        raise OutsideRange(f"the hole at {place(point)} is cut open")
    return hole


@lru_cache(maxsize=256)
def _intersector(solid: cq.Shape) -> IntCurvesFace_ShapeIntersector:
    intersector = IntCurvesFace_ShapeIntersector()
    intersector.Load(solid.wrapped, 1e-6)
    return intersector


def material_along(solid: cq.Shape, point: Vector, direction: Vector) -> list[tuple[float, float]]:
    """The stretches of the line through `point` that lie in material, as distances along `direction`."""
    rays = _intersector(solid)
    rays.Perform(gp_Lin(gp_Pnt(*map(float, point)), gp_Dir(*map(float, direction))), -1e7, 1e7)
    hits = sorted(
        (rays.WParameter(i), rays.Transition(i) == Transition.IntCurveSurface_In)
        for i in range(1, rays.NbPnt() + 1)
        if rays.Transition(i) != Transition.IntCurveSurface_Tangent
    )
    stretches, start = [], None
    for distance, entering in hits:
        if entering:
            start = distance
        elif start is not None:
            if distance - start > 1e-6:
                stretches.append((start, distance))
            start = None
    return stretches


def depth(solid: cq.Shape, point: Vector, direction: Vector, gap: float = 0.05) -> float:
    """The unbroken material from `point` along `direction`; zero unless it begins within `gap`."""
    for start, end in material_along(solid, point, direction):
        if start <= gap and end > 1e-3:
            return end - max(start, 0.0)
    return 0.0


@dataclass(frozen=True, eq=False)
class Corner:
    """A sharp edge with more than a half turn of material round it. `inward` bisects that material at `point`."""

    edge: cq.Edge
    faces: tuple[cq.Face, cq.Face]
    point: Array
    inward: Array


def edge_faces(solid: cq.Shape) -> dict[cq.Edge, list[cq.Face]]:
    """The faces that meet at each edge. Each key has the orientation that it has in its first face."""
    neighbours: dict[cq.Edge, list[cq.Face]] = {}
    for face in solid.Faces():
        for edge in face.Edges():
            neighbours.setdefault(edge, []).append(face)
    return neighbours


@lru_cache(maxsize=256)
def inside_corners(solid: cq.Shape) -> tuple[Corner, ...]:
    """The edges where the surface folds inwards by more than 10 degrees."""
    corners = []
    for edge, faces in edge_faces(solid).items():
        if len(faces) != 2:
            continue
        middle = sum(edge.bounds()) / 2
        point = edge.positionAt(middle, "parameter")
        first, second = (np.array(face.normalAt(point).toTuple()) for face in faces)
        sense = -1 if edge.wrapped.Orientation() == TopAbs_REVERSED else 1
        tangent = sense * np.array(edge.tangentAt(middle, "parameter").toTuple())
        if first @ second < math.cos(math.radians(10)) and np.cross(first, second) @ tangent < 0:
            corners.append(Corner(edge, (faces[0], faces[1]), np.array(point.toTuple()), -unit(first + second)))
    return tuple(corners)


def edge_points(edge: cq.Edge, count: int) -> Array:
    """Points from end to end of an edge, evenly spaced in its parameter."""
    curve = BRepAdaptor_Curve(edge.wrapped)
    steps = np.linspace(curve.FirstParameter(), curve.LastParameter(), count)
    return np.array([curve.Value(step).Coord() for step in steps])
