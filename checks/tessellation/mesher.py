"""Triangles of a solid: by the kernel on analytic faces, and on a grid of its parameters within a free-form one."""

from dataclasses import dataclass

import cadquery as cq
import numpy as np
from OCP.BRep import BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.BRepBuilderAPI import BRepBuilderAPI_Copy
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.IMeshTools import IMeshTools_Parameters
from OCP.TopAbs import TopAbs_REVERSED
from OCP.TopLoc import TopLoc_Location

from checks.tessellation import patch
from checks.tessellation.rim import Rim, Rims

_ANALYTIC = ("PLANE", "CYLINDER", "CONE", "SPHERE", "TORUS")
_ANY_ANGLE = 3.0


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


def matrix(location: TopLoc_Location) -> np.ndarray:
    """The 3 x 4 matrix of rotation and translation."""
    move = location.Transformation()
    return np.array([[move.Value(row, column) for column in (1, 2, 3, 4)] for row in (1, 2, 3)])


def triangulate(solid: cq.Shape, deflection: float, angle: float, gridded: bool = True) -> Mesh:
    """Mesh within `deflection` mm and `angle` radians of the surface. Each face has vertices of its own.

    Unless `gridded`, the kernel meshes the free-form faces too, which suits any face but can take far more triangles.
    A face that it cannot mesh is left out.
    """
    vertices = [np.empty((0, 3))]
    triangles = [np.empty((0, 3), dtype=np.int64)]
    count = 0
    for mesh in _face_meshes(solid, deflection, angle, gridded):
        vertices.append(mesh.vertices)
        triangles.append(count + mesh.triangles)
        count += len(mesh.vertices)
    return Mesh(np.concatenate(vertices), np.concatenate(triangles))


def face_triangles(shape: cq.Shape, deflection: float, angle: float, gridded: bool = True) -> list[np.ndarray]:
    """The corners of the triangles on each of `shape.Faces()`, meshed as by `triangulate`. No face is left out."""
    meshes = _face_meshes(shape, deflection, angle, gridded)
    if len(meshes) != len(shape.Faces()):
        raise RuntimeError("the CAD kernel could not mesh a face")
    return [mesh.vertices[mesh.triangles] for mesh in meshes]


def _face_meshes(shape: cq.Shape, deflection: float, angle: float, gridded: bool) -> list[Mesh]:
    settings = _settings(deflection, angle, gridded)
    return [
        Mesh(mesh.vertices, mesh.triangles[:, ::-1]) if face.wrapped.Orientation() == TopAbs_REVERSED else mesh
        for face, mesh in (gridded and _all_gridded(shape, settings)) or _face_by_face(shape, settings)
    ]


def _settings(deflection: float, angle: float, gridded: bool) -> IMeshTools_Parameters:
    settings = IMeshTools_Parameters()
    settings.Deflection = settings.DeflectionInterior = deflection
    settings.Angle = angle
    # Only free-form faces heed this, and the kernel's points inside one are thrown away where it is gridded.
    settings.AngleInterior = _ANY_ANGLE if gridded else 2 * angle
    settings.ControlSurfaceDeflection = not gridded
    settings.InParallel = False
    return settings


def _copy(solid: cq.Shape) -> cq.Shape:
    """The kernel stores triangles in the shape that it meshes, and then measures those instead of the surface."""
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
        if not (filled := patch.fill(surface, rim, sides.reshape(-1, 2), settings.Deflection, settings.Angle)):
            # The kernel's own triangles were made with no heed to their sag.
            again = _face_by_face(face, _settings(settings.Deflection, settings.Angle, gridded=False))
            return again[0][1] if again else None
        nodes, (inner, triangles) = (used + 1).tolist(), filled
    points = np.array([stored.Node(index).Coord() for index in nodes])
    if not location.IsIdentity():
        move = matrix(location)
        points = points @ move[:, :3].T + move[:, 3]
    return Mesh(np.concatenate([points, inner]), triangles)
