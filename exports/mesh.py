"""Triangles of a solid."""

from dataclasses import dataclass

import cadquery as cq
import numpy as np
from OCP.Bnd import Bnd_Box
from OCP.BRep import BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.BRepBndLib import BRepBndLib
from OCP.BRepBuilderAPI import BRepBuilderAPI_Copy
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.IMeshTools import IMeshTools_Parameters
from OCP.TopAbs import TopAbs_REVERSED
from OCP.TopLoc import TopLoc_Location

from exports import patch
from exports.rim import Rim, Rims

_ANALYTIC = ("PLANE", "CYLINDER", "CONE", "SPHERE", "TORUS")
_DEFLECTION = 1 / 1500  # of a part's diagonal
_FINEST, _COARSEST = 0.15, 3.0  # mm
_ANGLE, _ANY_ANGLE = 0.7, 3.0


@dataclass(frozen=True, eq=False)
class Mesh:
    """`triangles` index `vertices` and run anticlockwise when seen from outside."""

    vertices: np.ndarray
    triangles: np.ndarray

    @property
    def area_vectors(self) -> np.ndarray:
        """Each triangle's outward normal times its area."""
        a, b, c = self.vertices[self.triangles.T]
        return np.cross(b - a, c - a) / 2

    @property
    def volume(self) -> float:
        arms = self.vertices[self.triangles[:, 0]] - self.vertices.mean(axis=0)
        return float((arms * self.area_vectors).sum() / 3)


def unit(vectors: np.ndarray) -> np.ndarray:
    """The vectors along the last axis at length 1; a zero vector stays zero."""
    return vectors / np.maximum(np.linalg.norm(vectors, axis=-1, keepdims=True), 1e-30)


def matrix(location: TopLoc_Location) -> np.ndarray:
    """The 3 x 4 matrix of rotation and translation."""
    move = location.Transformation()
    return np.array([[move.Value(row, column) for column in (1, 2, 3, 4)] for row in (1, 2, 3)])


def triangulate(solid: cq.Shape, deflection: float, angle: float, gridded: bool = True) -> Mesh:
    """Mesh within `deflection` mm and `angle` radians of the surface. Each face has vertices of its own.

    A copy is meshed, because the kernel stores triangles in the shape and then measures those instead of the surface.
    Unless `gridded`, the kernel meshes the free-form faces too, which suits any face but can take far more triangles.
    """
    settings = IMeshTools_Parameters()
    settings.Deflection = settings.DeflectionInterior = deflection
    settings.Angle = angle
    # Only free-form faces heed this, and the kernel's points inside one are thrown away where it is gridded.
    settings.AngleInterior = _ANY_ANGLE if gridded else angle
    settings.ControlSurfaceDeflection = not gridded
    settings.InParallel = False
    vertices, triangles, count = [np.empty((0, 3))], [np.empty((0, 3), dtype=np.int64)], 0
    for face, mesh in (gridded and _all_gridded(solid, settings)) or _face_by_face(solid, settings):
        reverse = face.wrapped.Orientation() == TopAbs_REVERSED
        vertices.append(mesh.vertices)
        triangles.append(count + (mesh.triangles[:, ::-1] if reverse else mesh.triangles))
        count += len(mesh.vertices)
    return Mesh(np.concatenate(vertices), np.concatenate(triangles))


def _copy(solid: cq.Shape) -> cq.Shape:
    return cq.Shape.cast(BRepBuilderAPI_Copy(solid.wrapped, False, False).Shape())


def _face_by_face(solid: cq.Shape, settings: IMeshTools_Parameters) -> list[tuple[cq.Face, Mesh]]:
    copy = _copy(solid)
    BRepMesh_IncrementalMesh(copy.wrapped, settings)
    return [(face, mesh) for face in copy.Faces() if (mesh := _face_mesh(face, settings))]


def _all_gridded(solid: cq.Shape, settings: IMeshTools_Parameters) -> list[tuple[cq.Face, Mesh]]:
    """Quicker: the kernel meshes only the free-form faces' edges. Empty unless it has some, and each takes a grid."""
    if all(face.geomType() in _ANALYTIC for face in solid.Faces()):
        return []
    faces = _copy(solid).Faces()
    analytic = [face for face in faces if face.geomType() in _ANALYTIC]
    shared = {edge for face in analytic for edge in face.Edges()}
    alone = dict.fromkeys(edge for face in faces for edge in face.Edges() if edge not in shared)
    BRepMesh_IncrementalMesh(cq.Compound.makeCompound([*analytic, *alone]).wrapped, settings)
    rims, meshes = Rims(analytic), []
    for face in faces:
        mesh = _face_mesh(face, settings) if face.geomType() in _ANALYTIC else _filled(face, rims.of(face), settings)
        if mesh is None:
            return []
        meshes.append((face, mesh))
    return meshes


def _filled(face: cq.Face, rim: Rim | None, settings: IMeshTools_Parameters) -> Mesh | None:
    surface = BRepAdaptor_Surface(face.wrapped)
    if rim and (filled := patch.fill(surface, rim.parameters, rim.sides, settings.Deflection, settings.Angle)):
        return Mesh(np.concatenate([rim.points, filled[0]]), filled[1])
    return None


def shown_mesh(solid: cq.Shape) -> Mesh:
    """Fine enough for a screen."""
    return triangulate(solid, *shown_fineness(solid))


def shown_fineness(solid: cq.Shape) -> tuple[float, float]:
    """The deflection and the angle of `shown_mesh`."""
    low, high = bounds(solid)
    return float(np.clip(np.linalg.norm(high - low) * _DEFLECTION, _FINEST, _COARSEST)), _ANGLE


def _face_mesh(face: cq.Face, settings: IMeshTools_Parameters) -> Mesh | None:
    location = TopLoc_Location()
    stored = BRep_Tool.Triangulation_s(face.wrapped, location)
    if stored is None or not stored.NbTriangles():
        return None
    triangles = np.array([stored.Triangle(index).Get() for index in range(1, stored.NbTriangles() + 1)]) - 1
    nodes, inner = list(range(1, stored.NbNodes() + 1)), np.empty((0, 3))
    if not settings.ControlSurfaceDeflection and face.geomType() not in _ANALYTIC:
        used, sides = np.unique(patch.border(triangles), return_inverse=True)
        rim = np.array([stored.UVNode(index + 1).Coord() for index in used.tolist()])
        surface = BRepAdaptor_Surface(face.wrapped)
        if filled := patch.fill(surface, rim, sides.reshape(-1, 2), settings.Deflection, settings.Angle):
            nodes, (inner, triangles) = (used + 1).tolist(), filled
    points = np.array([stored.Node(index).Coord() for index in nodes])
    if not location.IsIdentity():
        move = matrix(location)
        points = points @ move[:, :3].T + move[:, 3]
    return Mesh(np.concatenate([points, inner]), triangles)


def bounds(solid: cq.Shape) -> np.ndarray:
    """The least and the greatest corner of a box that holds the solid: quick to find, but not always the tightest."""
    box = Bnd_Box()
    BRepBndLib.Add_s(solid.wrapped, box, False)
    return np.array([box.CornerMin().Coord(), box.CornerMax().Coord()])
