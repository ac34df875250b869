"""A solid made ready for meshing: patches imprinted, singular edges found."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import cadquery as cq
import numpy as np

from checks.elements.probe import (
    Array,
    Corner,
    across,
    cylinders,
    depth,
    edge_faces,
    edge_points,
    inside_corners,
    require_whole,
)
from checks.fe.faces import Faces, imprint
from checks.fe.loads import Support
from checks.verdict import Point

# Shares of the material behind an edge.
CORNER_REACH = 0.125
CRACK_REACH = 0.0625  # its flanks carry nothing, so with an eighth a fine mesh shows less than the net-section stress
CRACK_OPENING = math.radians(45)
SUPPORT_REACH = 0.9
STRIP_ELEMENT = 0.75  # of a loaded face's width; elements 1.7 times as wide as a rope's seat read 8 % low

# A point, and the greatest element size there.
Spot = tuple[Point, float]


@dataclass(frozen=True, eq=False)
class Body:
    """`singular` are points along the edges where elastic stress has no finite value.

    `reach` is, for each of them, the radius over which stress is averaged there. `ligaments` are the element sizes
    that thin material beside notches and holes needs before a pass can be believed. Each of `strips` is a loaded face
    narrower than the wall, as points along its edges with the element size that resolves it.
    """

    solid: cq.Shape
    faces: dict[Faces, tuple[int, ...]]
    supports: tuple[Support, ...]
    wall: float
    size: float
    singular: Array
    reach: Array
    ligaments: tuple[Spot, ...]
    strips: tuple[tuple[Spot, ...], ...] = ()

    def centroid(self, name: Faces) -> Array:
        every = self.solid.Faces()
        faces = [every[index] for index in self.faces[name]]
        return np.average([face.Center().toTuple() for face in faces], axis=0, weights=[f.Area() for f in faces])


def _wall(solid: cq.Shape) -> float:
    """The thickness behind the largest face, but no more than that of a compact body of this volume and surface."""
    vertices, triangles = max(solid.Faces(), key=lambda face: face.Area()).copy().tessellate(1.0, 0.5)
    corners = np.array([vertex.toTuple() for vertex in vertices])[np.array(triangles)]
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    largest = np.argsort(-np.linalg.norm(normals, axis=1), kind="stable")[:5]
    measured = float(np.median([depth(solid, corners[i].mean(axis=0), -normals[i], gap=1.5) for i in largest]))
    slab = 2 * solid.Volume() / solid.Area()
    return min(measured, 2 * slab) if measured > 0 else slab


def _behind(solid: cq.Shape, corner: Corner, wall: float) -> float:
    """The least material behind a corner, up to the wall."""
    square = (-np.array(face.normalAt(tuple(corner.point)).toTuple()) for face in corner.faces)
    return min(wall, *(depth(solid, corner.point, way) or wall for way in (corner.inward, *square)))


def _opening_cosine(corner: Corner) -> float:
    """Of the angle between the faces, measured through the air."""
    first, second = (face.normalAt(tuple(corner.point)) for face in corner.faces)
    return -float(first.dot(second))


def _reach(corner: Corner, behind: float) -> float:
    return behind * (CRACK_REACH if _opening_cosine(corner) > math.cos(CRACK_OPENING) else CORNER_REACH)


def _is_notch(corner: Corner, behind: float, wall: float) -> bool:
    """Anything but a long, open fold of a full wall, whose far side shows the whole of its bending."""
    return behind < 0.9 * wall or corner.edge.Length() < 2 * wall or _opening_cosine(corner) > 0.1


def _ligaments(solid: cq.Shape, corners: list[tuple[Corner, float]], wall: float) -> Iterator[Spot]:
    for corner, behind in corners:
        if _is_notch(corner, behind, wall):
            size = 0.3 * behind
            points = edge_points(corner.edge, min(int(2 * corner.edge.Length() / size) + 2, 2000))
            yield from ((tuple(point.tolist()), size) for point in points)
    for hole in (cylinder for cylinder in cylinders(solid) if cylinder.concave and cylinder.cover > 0.4):
        first, second = across(hole.axis)
        for angle in np.arange(12) * math.tau / 12 + 1e-3:
            spoke = math.cos(angle) * first + math.sin(angle) * second
            point = hole.centre + hole.radius * spoke
            if 0 < (clear := depth(solid, point, spoke)) < min(hole.radius, wall) / 2:
                size = math.sqrt(clear * hole.radius) / 2
                along = np.linspace(-0.5, 0.5, min(int(hole.length / size) + 2, 100)) * hole.length
                yield from ((tuple((point + step * hole.axis).tolist()), size) for step in along)


def _strips(loaded: Iterable[cq.Face], wall: float) -> Iterator[tuple[Spot, ...]]:
    for face in loaded:
        width = 2 * face.Area() / sum(edge.Length() for edge in face.Edges())
        if face.geomType() == "PLANE" and width < wall:
            points = (edge_points(edge, min(int(edge.Length() / width) + 2, 200)) for edge in face.Edges())
            yield tuple((tuple(point), STRIP_ELEMENT * width) for along in points for point in along.tolist())


def prepare(solid: cq.Shape, supports: tuple[Support, ...], loaded: tuple[Faces, ...]) -> Body:
    require_whole(solid)
    solid = solid.copy()  # even a non-destructive split adds curves to the solid that it is given
    names = list(dict.fromkeys([*(support.faces for support in supports), *loaded]))
    marked, indices = imprint(solid, names)
    faces = dict(zip(names, indices, strict=True))
    wall = _wall(solid)

    corners = [(corner, _behind(solid, corner, wall)) for corner in inside_corners(solid)]
    ligaments = tuple(_ligaments(solid, corners, wall))
    edges = [(corner.edge, _reach(corner, behind)) for corner, behind in corners]
    every, neighbours = marked.Faces(), edge_faces(marked)
    for support in supports:
        held = {every[index] for index in faces[support.faces]}
        edges += [
            (edge, SUPPORT_REACH * wall) for edge, pair in neighbours.items() if 0 < len(held & set(pair)) < len(pair)
        ]

    points = [edge_points(edge, min(int(4 * edge.Length() / reach) + 3, 2000)) for edge, reach in edges]
    reaches = [np.full(len(along), reach) for along, (_, reach) in zip(points, edges, strict=True)]
    singular = np.concatenate([np.empty((0, 3)), *points])
    size = solid.BoundingBox().DiagonalLength
    strips = tuple(_strips((every[index] for name in loaded for index in faces[name]), wall))
    reach = np.concatenate([np.empty(0), *reaches])
    return Body(marked, faces, supports, wall, size, singular, reach, ligaments, strips)
