"""An assembly cut open: along the axis that its round pieces share, or across its length."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import cadquery as cq
import numpy as np
from ezdxf.math import Vec2

from checks.tessellation import face_triangles
from drawings.assembly.projection import Camera, Projection
from drawings.assembly.scene import Piece, corners, extent, meeting
from drawings.curves import Line
from drawings.marks import Hatch, Layer, Mark, Stroke
from drawings.spec import Body

ON_AXIS = 0.01  # mm


@dataclass(frozen=True)
class Spindle:
    """A line along one of the assembly's axes, through `point`, and the `pieces` that are centred on it."""

    axis: int
    point: np.ndarray
    pieces: list[Piece]


def spindles(pieces: Sequence[Piece]) -> list[Spindle]:
    """The axis of each round piece, those with most pieces first."""
    centres = np.array([piece.box.mean(axis=0) for piece in pieces])
    lines = defaultdict(list)
    for piece, centre in zip(pieces, centres, strict=True):
        if piece.round_axis is not None:
            lines[piece.round_axis, *np.delete(centre + 1e-4, piece.round_axis).round(1)].append(centre)
    found = []
    for (axis, *_), (point, *_) in lines.items():
        off = np.abs(np.delete(centres - point, axis, axis=1)).max(axis=1)
        found.append(Spindle(axis, point, [pieces[i] for i in np.flatnonzero(off < ON_AXIS).tolist()]))
    return sorted(found, key=lambda spindle: -len(spindle.pieces))


def shafts_and_keys(pieces: Sequence[Piece], camera: Camera) -> list[Piece]:
    """What a section leaves whole (ISO 128-3): solid shafts and pins that lie in its plane, and their keys."""

    def is_long(piece: Piece, axis: int) -> bool:
        size = np.ptp(piece.box, axis=0)
        return bool(size[axis] > 1.4 * np.delete(size, axis).max())

    def is_solid(piece: Piece, axis: int) -> bool:
        centre, run = piece.box.mean(axis=0), np.eye(3)[axis] * np.ptp(piece.box[:, axis])
        return sum(piece.holds(centre + share * run) for share in (-0.3, 0.0, 0.3)) > 1

    whole = []
    for shaft in pieces:
        axis = shaft.round_axis
        if axis is not None and abs(camera.axes[2, axis]) < 0.5 and is_long(shaft, axis) and is_solid(shaft, axis):
            widest = np.median(np.ptp(shaft.box, axis=0)) / 2
            sunk = (bar for bar in meeting(pieces, shaft.box + [[1], [-1]]) if is_long(bar, axis))
            whole += [shaft, *(key for key in sunk if np.median(np.ptp(key.box, axis=0)) < widest)]
    return list(dict.fromkeys(whole))


class Cut:
    """What lies behind the plane through `point`. Fasteners and the `whole` pieces are not cut."""

    def __init__(self, pieces: Sequence[Piece], camera: Camera, point: np.ndarray, whole: Sequence[Piece] = ()) -> None:
        self.camera, self.point = camera, point
        self.whole: list[Piece] = []
        self.faces: list[tuple[Piece, list[cq.Face]]] = []
        size = 2 * float(np.linalg.norm(np.ptp(extent(pieces), axis=0)))
        behind = cq.Solid.makeCylinder(size, size, tuple(point), tuple(-camera.axes[2]))
        kept = []
        for piece in pieces:
            depths = self.depths(corners(piece.box))
            if depths.min() > -1e-3:
                continue
            if depths.max() < 1e-3:
                kept.append(piece)
            elif piece in whole or piece.body.fastener:
                self.whole.append(piece)
            elif (half := clear_of_threads(piece.shape.intersect(behind), piece, whole)).Solids():
                kept.append(replace(piece, body=Body(half, cq.Location())))
                if faces := list(filter(self._is_in_plane, half.Faces())):
                    self.faces.append((piece, faces))
        self.projection = Projection([*kept, *self.whole], camera)

    def _is_in_plane(self, face: cq.Face) -> bool:
        if face.geomType() != "PLANE":
            return False
        # Sampling the rim is slow, and the corners rule out nearly every face.
        if np.abs(self.depths(np.array([vertex.toTuple() for vertex in face.Vertices()]))).max() > 0.01:
            return False
        return bool(np.abs(self.depths(points_on(face.outerWire()))).max() < 1e-4)

    def depths(self, points: np.ndarray) -> np.ndarray:
        """How far in front of the plane."""
        return (points - self.point) @ self.camera.axes[2]

    def faces_of(self, number: int) -> list[cq.Face]:
        return [face for piece, faces in self.faces if piece.number == number for face in faces]

    def marks(self, scale: float) -> list[Mark]:
        hatching = (hatch(faces, self.camera, scale, index) for index, (_, faces) in enumerate(self.faces))
        return [*hatching, *(Stroke(line, Layer.THIN) for p in self.whole for line in roots(p, self.camera, scale))]


def clear_of_threads(shape: cq.Shape, piece: Piece, whole: Sequence[Piece]) -> cq.Shape:
    """ISO 6410: where the plain blanks of a screw and its nut overlap, the screw hides the nut."""
    for screw in meeting([other for other in whole if other.body.thread], piece.box):
        shape = shape.cut(screw.shape) if shape.Faces() else shape
    return shape


def roots(piece: Piece, camera: Camera, scale: float) -> Iterator[Line]:
    """The thin lines that stand for the thread of a screw that is drawn whole."""
    if piece.body.thread:
        start, end, radius = piece.body.thread
        ends = piece.placed(np.array([[start, 0, 0], [end, 0, 0]]))
        aside = radius * np.cross(piece.rotation[:, 0], camera.axes[2])
        for side in (aside, -aside):
            yield Line(*Vec2.list(camera.flat(ends + side) * scale))


def points_within(faces: Sequence[cq.Face]) -> np.ndarray:
    triangles = np.concatenate(face_triangles(cq.Compound.makeCompound(faces), deflection=5.0, angle=0.5))
    areas = np.linalg.norm(np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0]), axis=1)
    return triangles[areas >= areas.max() / 2].mean(axis=1)


def hatch(faces: Sequence[cq.Face], camera: Camera, scale: float, pattern: int) -> Hatch:
    """Successive patterns lean opposite ways and differ in spacing."""
    polygons = tuple(tuple(Vec2.list(camera.flat(points_on(w)) * scale)) for face in faces for w in face.Wires())
    return Hatch(polygons, 1.2 + 0.3 * (pattern % 3), 45 if pattern % 2 else 135)


def points_on(curve: cq.Wire | cq.Edge) -> np.ndarray:
    return np.array([point.toTuple() for point in curve.sample(0.05)[0]])


def into_plane(points: np.ndarray, spindle: Spindle, camera: Camera) -> np.ndarray:
    """Points of a ring weld, turned about the axis into the plane of the section, on both sides."""
    offsets, along = points - spindle.point, np.eye(3)[spindle.axis]
    radii = np.linalg.norm(np.delete(offsets, spindle.axis, axis=1), axis=1)
    feet = spindle.point + np.outer(offsets[:, spindle.axis], along)
    return np.concatenate([feet + np.outer(sign * radii, np.cross(along, camera.axes[2])) for sign in (1, -1)])


def plainest_station(pieces: Sequence[Piece], axis: int) -> np.ndarray:
    """A point near the middle of the length, as far as may be from where any piece starts or stops.

    A stretch with few pieces, such as an empty nose, is passed over.
    """
    box = extent(pieces)
    ends = np.array([piece.box[:, axis] for piece in pieces])
    levels = np.unique(ends)
    middles, point = (levels[1:] + levels[:-1]) / 2, box.mean(axis=0)
    crossed = ((ends[:, :1] < middles) & (ends[:, 1:] > middles)).sum(axis=0)
    typical = np.average(crossed, weights=np.diff(levels))
    plainness = (np.diff(levels) - 0.05 * np.abs(middles - point[axis])).round(3)
    point[axis] = middles[np.where(crossed >= typical / 2, plainness, -np.inf).argmax()]
    return point
