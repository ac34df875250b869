"""A solid's surface as triangles, to a known error.

A whole B-spline patch, or a rope's bend, is meshed on a grid of its parameters: the kernel's mesher takes many times
longer. Hairline cracks may remain between such a patch and its neighbours.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache

import cadquery as cq
import numpy as np
from OCP.BRep import BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.TopAbs import TopAbs_REVERSED
from OCP.TopLoc import TopLoc_Location

from checks.interference.outline import Outline, matrix_of, moved
from checks.patches import fills, is_whole

DEFLECTION = 0.1  # mm between a curved face and its mesh
_TRIAL_STEPS = 4
AT_ONCE = 8000  # triangles, which fit the processor's cache


@dataclass(frozen=True)
class Mesh:
    """Triangles wound anticlockwise from outside, and how far each may stand proud of the true face."""

    triangles: np.ndarray
    errors: np.ndarray

    @cached_property
    def boxes(self) -> tuple[np.ndarray, np.ndarray]:
        """The lowest and the highest corner of each triangle, one row an axis."""
        a, b, c = self.triangles.transpose(1, 2, 0)
        return np.minimum(np.minimum(a, b), c, order="C"), np.maximum(np.maximum(a, b), c, order="C")

    def encloses(self, point: np.ndarray) -> bool:
        """By the solid angle that the mesh fills round the point (Van Oosterom and Strackee, 1983)."""
        filled = 0.0
        for start in range(0, len(self.triangles), AT_ONCE):
            corners = np.subtract(self.triangles[start : start + AT_ONCE].transpose(1, 2, 0), point[:, None], order="C")
            a, b, c = corners / np.sqrt((corners * corners).sum(axis=1, keepdims=True))
            triple = sum(a[i] * (b[i - 2] * c[i - 1] - b[i - 1] * c[i - 2]) for i in range(3))
            filled += np.arctan2(triple, 1 + (a * (b + c) + b * c).sum(axis=0)).sum()
        return bool(filled > math.pi)


def mesh_of(outline: Outline) -> Mesh:
    # The many small meshes must not push out the few large ones, which take seconds to make.
    return _large_mesh(outline) if outline.helical else _small_mesh(outline)


def _mesh(outline: Outline) -> Mesh:
    faces = list(zip(outline.faces, outline.kinds, strict=True))
    patches = {face: _Patch(face) for face, kind in faces if kind == "BSPLINE" and is_whole(face)}
    # Patches with the same knots take the same steps, so that neighbours meet without a crack.
    steps: dict[bytes, int] = {}
    for patch in patches.values():
        for knots, count in zip(patch.knots, patch.steps_needed(), strict=True):
            steps[knots.tobytes()] = max(count, steps.get(knots.tobytes(), 1))
    meshed = [(face, patch.triangles([steps[k.tobytes()] for k in patch.knots])) for face, patch in patches.items()]
    if outline.helical:
        meshed += [(face, _bend(face)) for face, kind in faces if kind == "TORUS" and fills(face, face.uvBounds())]
    gridded = {face for face, _ in meshed}
    if rest := [face for face in outline.faces if face not in gridded]:
        copy = cq.Compound.makeCompound(rest).copy()  # a mesh stays on its faces and would change later measures
        BRepMesh_IncrementalMesh(copy.wrapped, DEFLECTION, False, 1.0, False)
        meshed += [(face, _stored_triangles(face)) for face in copy.Faces()]
    return Mesh(
        np.concatenate([t[:, ::-1] if face.wrapped.Orientation() == TopAbs_REVERSED else t for face, t in meshed]),
        np.concatenate([np.full(len(t), 1e-6 if face.geomType() == "PLANE" else DEFLECTION) for face, t in meshed]),
    )


_large_mesh, _small_mesh = lru_cache(maxsize=8)(_mesh), lru_cache(maxsize=64)(_mesh)


def _stored_triangles(face: cq.Face) -> np.ndarray:
    location = TopLoc_Location()
    mesh = BRep_Tool.Triangulation_s(face.wrapped, location)
    if mesh is None:
        raise RuntimeError("the CAD kernel could not mesh a face, so its overlaps cannot be measured")
    nodes = np.array([mesh.Node(i).Coord() for i in range(1, mesh.NbNodes() + 1)])
    nodes = moved(nodes, matrix_of(cq.Location(location)))
    return nodes[np.array([mesh.Triangle(i).Get() for i in range(1, mesh.NbTriangles() + 1)]) - 1]


def _halved(grid: np.ndarray) -> np.ndarray:
    a, b, c, d = grid[:-1, :-1], grid[1:, :-1], grid[1:, 1:], grid[:-1, 1:]
    return np.stack([a, b, c, a, c, d], axis=2).reshape(-1, 3, 3)


def _bend(face: cq.Face) -> np.ndarray:
    """An uncut piece of a torus. A chord over the angle t sags by r t² / 8."""
    torus = BRepAdaptor_Surface(face.wrapped).Torus()
    frame, major, minor = torus.Position(), torus.MajorRadius(), torus.MinorRadius()
    u, v = (
        np.linspace(first, last, 1 + math.ceil((last - first) / min(math.sqrt(4 * DEFLECTION / radius), 0.5)))
        for (first, last), radius in zip(np.reshape(face.uvBounds(), (2, 2)), (major + minor, minor), strict=True)
    )
    reach = major + minor * np.cos(v)
    own = np.broadcast_arrays(np.outer(np.cos(u), reach), np.outer(np.sin(u), reach), minor * np.sin(v))
    axes = np.array([way.Coord() for way in (frame.XDirection(), frame.YDirection(), frame.Direction())])
    return _halved(np.stack(own, axis=2) @ axes + frame.Location().Coord())


class _Patch:
    def __init__(self, face: cq.Face) -> None:
        surface = BRepAdaptor_Surface(face.wrapped).BSpline().Copy()
        surface.SetUNotPeriodic()
        surface.SetVNotPeriodic()
        # Iterating would end in a C++ exception, which costs more than all else here.
        self.knots = [
            np.round([knots.Value(i) for i in range(1, knots.Length() + 1)], 10)
            for knots in (surface.UKnotSequence(), surface.VKnotSequence())
        ]
        self._degrees = surface.UDegree(), surface.VDegree()
        rows, columns = range(1, surface.NbUPoles() + 1), range(1, surface.NbVPoles() + 1)
        self._poles = np.ones((len(rows), len(columns), 4))
        self._poles[..., :3] = [[surface.Pole(i, j).Coord() for j in columns] for i in rows]
        if surface.IsURational() or surface.IsVRational():
            self._poles *= np.array([[surface.Weight(i, j) for j in columns] for i in rows])[..., None]

    def steps_needed(self) -> list[int]:
        """Steps in each knot span, along u and v. A chord's sag falls with the square of their number."""
        grid = self._grid([2 * _TRIAL_STEPS] * 2)
        sags = []
        for points in (grid, grid.swapaxes(0, 1)):
            chords, offsets = points[2::2] - points[:-2:2], points[1::2] - points[:-2:2]
            lengths = np.maximum(np.linalg.norm(chords, axis=2), 1e-12)
            sags.append((np.linalg.norm(np.cross(chords, offsets), axis=2) / lengths).max())
        return [max(1, math.ceil(_TRIAL_STEPS * math.sqrt(sag / (DEFLECTION / 2)))) for sag in sags]

    def triangles(self, steps: list[int]) -> np.ndarray:
        return _halved(self._grid(steps))

    def _grid(self, steps: list[int]) -> np.ndarray:
        from scipy.interpolate import BSpline  # slow to import

        points = self._poles
        for axis, (knots, degree, count) in enumerate(zip(self.knots, self._degrees, steps, strict=True)):
            spans = np.unique(knots[degree:-degree])
            at = np.interp(np.arange((len(spans) - 1) * count + 1) / count, np.arange(len(spans)), spans)
            points = BSpline(knots, points, degree, axis=axis)(at)
        return points[..., :3] / points[..., 3:]
