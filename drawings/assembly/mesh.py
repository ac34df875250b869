"""A solid as triangles, with the edges that a drawing may show."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property, lru_cache

import cadquery as cq
import numpy as np
from OCP.BRepAdaptor import BRepAdaptor_Curve, BRepAdaptor_Surface

from checks.tessellation import face_triangles

DEFLECTION = 0.25  # mm
ANGLE = 0.9  # the mesher turns about half this many radians from facet to facet
CREASE = np.cos(np.radians(28))  # curved faces that meet more gently than this are tangent


@dataclass(frozen=True, eq=False)
class Mesh:
    """Each edge has the `sides`, two triangles, that meet at it.

    A `sharp` edge is always drawn, a `tangent` one joins two faces smoothly, and any other is drawn only as a
    silhouette. `circles` has a row (centre, axis, radius) for each circular edge of the solid, and `on_circle`
    gives each edge its row, or -1. `slack` is how far a triangle may lie from its face. An edge within a turned
    fillet has a row in `spokes`, the way out from the axis: facets there make false silhouettes where it faces the eye.
    """

    triangles: np.ndarray
    normals: np.ndarray
    slack: np.ndarray
    edges: np.ndarray
    sides: np.ndarray
    sharp: np.ndarray
    tangent: np.ndarray
    circles: np.ndarray
    on_circle: np.ndarray
    spokes: np.ndarray

    @cached_property
    def boxes(self) -> tuple[np.ndarray, np.ndarray]:
        """The lowest and the highest corner of each triangle."""
        return self.triangles.min(axis=1), self.triangles.max(axis=1)

    @cached_property
    def is_ring(self) -> np.ndarray:
        """For each of `circles`, whether the solid's edges go right round it."""
        lengths = np.linalg.norm(self.edges[:, 1] - self.edges[:, 0], axis=1)
        return np.bincount(self.on_circle + 1, lengths, len(self.circles) + 1)[1:] > 6 * self.circles[:, 6]


def mesh_of(solid: cq.Shape) -> Mesh:
    if not (kept := _kept(solid)):
        kept.append(_meshed(solid))
    return kept[0]


def adopt_mesh(solid: cq.Shape, mesh: Mesh) -> None:
    """Take over what a forked process made of this very solid."""
    if not (kept := _kept(solid)):
        kept.append(mesh)


@lru_cache(maxsize=512)
def _kept(_solid: cq.Shape) -> list[Mesh]:
    """Empty until the solid has been meshed."""
    return []


def _meshed(solid: cq.Shape) -> Mesh:
    faces = solid.Faces()
    patches = face_triangles(solid, DEFLECTION, ANGLE, gridded=False)
    triangles = np.concatenate(patches)
    face_of = np.repeat(np.arange(len(faces)), [len(patch) for patch in patches])
    normals = np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0])
    areas = np.linalg.norm(normals, axis=1)
    real = areas > 1e-10
    triangles, face_of, normals = triangles[real], face_of[real], normals[real] / areas[real, None]
    flat = np.array([face.geomType() == "PLANE" for face in faces])[face_of]

    edges, sides = _edges(triangles)
    cosine = (normals[sides[:, 0]] * normals[sides[:, 1]]).sum(axis=1)
    border = face_of[sides[:, 0]] != face_of[sides[:, 1]]
    both_flat = flat[sides].all(axis=1)
    sharp = border & (cosine < np.where(both_flat, 1 - 1e-6, CREASE))
    tangent = border & ~sharp & ~both_flat
    spokes = np.concatenate(list(map(_spokes, faces, patches)))[real][sides[:, 0]] * ~border[:, None]
    useful = sharp | tangent | (cosine < 1 - 1e-9)
    edges, sides, sharp, tangent = edges[useful], sides[useful], sharp[useful], tangent[useful]
    circles = _circles(solid)
    on_circle = np.full(len(edges), -1)
    on_circle[sharp] = _circle_rows(edges[sharp], circles)
    slack = np.where(flat, 1e-3, DEFLECTION)
    return Mesh(triangles, normals, slack, edges, sides, sharp, tangent, circles, on_circle, spokes[useful])


def _spokes(face: cq.Face, triangles: np.ndarray) -> np.ndarray:
    """The way out from the axis at each triangle of a turned fillet; zero on any other face."""
    surface = BRepAdaptor_Surface(face.wrapped)
    if face.geomType() != "TORUS" or surface.LastVParameter() - surface.FirstVParameter() > 1.6:
        return np.zeros((len(triangles), 3))
    torus = surface.Torus()
    axis, offsets = np.array(torus.Axis().Direction().Coord()), triangles.mean(axis=1) - torus.Location().Coord()
    offsets -= np.outer(offsets @ axis, axis)
    return offsets / np.linalg.norm(offsets, axis=1, keepdims=True)


def _edges(triangles: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    points = triangles.reshape(-1, 3)
    first, nodes = _distinct(points.round(5))
    ends = np.sort(nodes.reshape(-1, 3)[:, [[0, 1], [1, 2], [2, 0]]].reshape(-1, 2), axis=1)
    order = np.lexsort(ends.T)
    paired = np.flatnonzero((ends[order[1:]] == ends[order[:-1]]).all(axis=1))
    return points[first][ends[order[paired]]], np.stack([order[paired], order[paired + 1]], axis=1) // 3


def _distinct(points: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The index and the inverse that `np.unique` gives for rows, in a third of its time."""
    order = np.lexsort(points.T[::-1])
    new = np.r_[True, np.diff(points[order], axis=0).any(axis=1)]
    inverse = np.empty(len(points), dtype=int)
    inverse[order] = new.cumsum() - 1
    return order[new], inverse


def _circles(solid: cq.Shape) -> np.ndarray:
    circles = [BRepAdaptor_Curve(edge.wrapped).Circle() for edge in solid.Edges() if edge.geomType() == "CIRCLE"]
    rows = [(*c.Location().Coord(), *c.Axis().Direction().Coord(), c.Radius()) for c in circles]
    return np.array(rows).reshape(-1, 7)


def _circle_rows(edges: np.ndarray, circles: np.ndarray) -> np.ndarray:
    rows = np.full(len(edges), -1)
    lengths = np.linalg.norm(edges[:, 1] - edges[:, 0], axis=1)
    for row, circle in enumerate(circles):
        offsets = edges - circle[:3]
        error = np.abs(np.sqrt((offsets**2).sum(axis=2)) - circle[6]) + np.abs(offsets @ circle[3:6])
        rows[(error.max(axis=1) < 1e-4) & (lengths < ANGLE / 1.9 * circle[6])] = row
    return rows
