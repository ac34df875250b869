"""Where a solid's section changes along an axis, read from its faces."""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Literal

import cadquery as cq
import numpy as np
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.BRepGProp import BRepGProp_Face
from OCP.GeomAbs import GeomAbs_Cone, GeomAbs_Cylinder, GeomAbs_Plane, GeomAbs_SurfaceOfExtrusion
from OCP.gp import gp_Pnt, gp_Vec
from OCP.TopAbs import TopAbs_REVERSED

from checks.sections.axis import Array, Axis, unit
from checks.sections.cutting import bounds, common

TOLERANCE = 1e-3
PARALLEL = 1e-6
STEEPEST_BORE = 0.95  # cosine of the angle to the axis; a bore nearer to it runs along the member
LONGEST_MITRE = 4  # depths

Kind = Literal["side", "step", "hole", "slope", "curved"]


@dataclass(frozen=True, eq=False)
class Feature:
    """A face, in the axis's coordinates (x, u, v).

    A side runs along the axis and a step lies square to it; neither changes the section within its own length.
    A hole is a hollow cylinder square to the axis, centred at x = `centre`. A slope is a plane or a coaxial cone.
    `plane` is a point and a normal: those of a flat face, or of the squarest plane that holds a slanting bore's axis.
    `looks` is -1 or 1 for a flat face or a cope that faces only the start or only the end of the member.
    """

    kind: Kind
    face: cq.Face
    low: Array
    high: Array
    looks: int = 0
    plane: tuple[Array, Array] | None = None
    centre: float = 0.0

    @property
    def varies(self) -> bool:
        return self.kind not in ("side", "step")

    def breaks(self) -> list[float]:
        """The positions between which this face changes the section smoothly and one way."""
        ends = [float(self.low[0]), float(self.high[0])]
        if self.kind in ("side", "step", "hole"):
            return ends
        middle = [sum(ends) / 2] if self.kind == "curved" else []
        return ends + middle + [vertex.X for vertex in self.face.Vertices()]


@dataclass(frozen=True, eq=False)
class Layout:
    """A member's faces and extent in the axis's coordinates. `body` is what lies between its mitres."""

    solid: cq.Shape
    features: tuple[Feature, ...]
    low: Array
    high: Array
    body: tuple[float, float]

    @cached_property
    def volume(self) -> float:
        return sum(body.Volume() for body in self.solid.Solids())


@lru_cache(maxsize=256)
def layout(solid: cq.Shape, axis: Axis) -> Layout:
    local = solid.moved(axis.location.inverse)
    if axis.radius is not None and local.Solids():
        low, high = bounds(local)
        rod = cq.Solid.makeCylinder(axis.radius, high[0] - low[0] + 2, (low[0] - 1, 0, 0), (1, 0, 0))
        local = common(local, rod)
    if not local.Solids():
        raise ValueError(f"no solid lies along {axis}")
    features = tuple(_feature(face) for body in local.Solids() for face in body.Faces())
    low, high = np.min([f.low for f in features], axis=0), np.max([f.high for f in features], axis=0)
    longest = LONGEST_MITRE * float((high - low)[1:].max())
    first, last = (_mitre_length(features, looks, longest) for looks in (-1, 1))
    if first + last > high[0] - low[0] - 10 * TOLERANCE:
        first = last = 0.0
    return Layout(local, features, low, high, (float(low[0]) + first, float(high[0]) - last))


def _mitre_length(features: tuple[Feature, ...], looks: int, longest: float) -> float:
    """How far from one end the section only grows, under faces that look out of that end."""
    ends = [(-looks * float(f.low[0]), -looks * float(f.high[0]), f) for f in features if f.kind != "side"]
    spans = [(min(a, b), max(a, b), feature) for a, b, feature in ends]
    tip = reached = min(near for near, _, _ in spans)
    for near, far, feature in sorted(spans, key=lambda span: span[0]):
        if near > reached + TOLERANCE:
            break
        if feature.looks != looks:
            reached = near
            break
        reached = max(reached, far)
    return float(reached - tip) if TOLERANCE < reached - tip <= longest else 0.0


def _feature(face: cq.Face) -> Feature:
    low, high = bounds(face, tight=True)
    surface = BRepAdaptor_Surface(face.wrapped)
    kind = surface.GetType()
    if kind == GeomAbs_Cylinder:
        cylinder = surface.Cylinder()
        along, centre = abs(cylinder.Axis().Direction().X()), cylinder.Location().X()
        if along > 1 - PARALLEL**2:
            return Feature("side", face, low, high)
        hollow = (face.wrapped.Orientation() == TopAbs_REVERSED) == cylinder.Direct()
        if hollow and PARALLEL <= along < STEEPEST_BORE and surface.LastUParameter() - surface.FirstUParameter() > 3:
            point, bore = np.array(cylinder.Location().Coord()), np.array(cylinder.Axis().Direction().Coord())
            point += bore * (((low + high) / 2 - point) @ bore)
            return Feature("curved", face, low, high, plane=(point, unit("normal", (1, 0, 0) - bore[0] * bore)))
        if hollow and along < PARALLEL:
            looks = -1 if centre <= low[0] + TOLERANCE else 1 if centre >= high[0] - TOLERANCE else 0
            return Feature("hole", face, low, high, looks, centre=centre)
    if kind == GeomAbs_Cone and abs(surface.Cone().Axis().Direction().X()) > 1 - PARALLEL**2:
        return Feature("slope", face, low, high)
    if kind == GeomAbs_SurfaceOfExtrusion and abs(surface.Direction().X()) > 1 - PARALLEL**2:
        return Feature("side", face, low, high)
    normals = face_normals(face, 1 if kind == GeomAbs_Plane else 7)
    if np.abs(normals[:, 0]).max() < PARALLEL:
        return Feature("side", face, low, high)
    if np.ptp(normals, axis=0).max() > PARALLEL:
        return Feature("curved", face, low, high)
    square = high[0] - low[0] < TOLERANCE
    plane = None if square else (_point_on(face), normals[0])
    return Feature("step" if square else "slope", face, low, high, int(np.sign(normals[0, 0])), plane)


def face_normals(face: cq.Face, count: int) -> Array:
    """Outward normals on a grid over the face."""
    surface = BRepGProp_Face(face.wrapped)
    u0, u1, v0, v1 = face.uvBounds()
    fractions = (np.arange(count) + 0.5) / count
    normals = []
    for u in u0 + (u1 - u0) * fractions:
        for v in v0 + (v1 - v0) * fractions:
            point, normal = gp_Pnt(), gp_Vec()
            surface.Normal(u, v, point, normal)
            normals.append(np.array(normal.Coord()) / max(normal.Magnitude(), 1e-300))
    return np.array(normals)


def _point_on(face: cq.Face) -> Array:
    """A point well inside a flat face, whose own centre may lie in a hollow."""
    vertices, triangles = face.copy().tessellate(0.1, 0.5)
    corners = np.array([vertex.toTuple() for vertex in vertices])[np.array(triangles)]
    areas = np.linalg.norm(np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]), axis=1)
    return corners[areas.argmax()].mean(axis=0)
