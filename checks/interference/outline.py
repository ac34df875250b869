"""What is measured once on each solid, so that most of its joints need no boolean.

A box is an array of two rows: its lowest corner and its highest.
"""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache

import cadquery as cq
import numpy as np
from OCP.Bnd import Bnd_Box
from OCP.BRepAdaptor import BRepAdaptor_Curve, BRepAdaptor_Surface
from OCP.BRepBndLib import BRepBndLib
from OCP.BRepClass3d import BRepClass3d_SolidClassifier
from OCP.gp import gp_Ax1, gp_Pnt, gp_Trsf
from OCP.TopAbs import TopAbs_OUT

FLUSH = 1e-6  # mm; faces nearer than this coincide
MAX_SLABS = 12
MAX_SPLINE_FACES = 8  # beyond this a boolean takes many seconds and may be silently wrong
ANALYTIC = frozenset({"PLANE", "CYLINDER", "CONE", "SPHERE", "TORUS"})
_WAY_OUT = 1e-3  # mm; half the width of a way out, so that none can graze a face
_CORNERS = np.array(list(itertools.product((0, 1), repeat=3)))


def matrix_of(location: cq.Location) -> np.ndarray:
    transform = location.wrapped.Transformation()
    return np.array([[transform.Value(row, column) for column in (1, 2, 3, 4)] for row in (1, 2, 3)] + [[0, 0, 0, 1]])


def location_of(matrix: np.ndarray) -> cq.Location:
    transform = gp_Trsf()
    transform.SetValues(*matrix[:3].flat)
    transform.SetScaleFactor(1.0)
    return cq.Location(transform)


def moved(points: np.ndarray, matrix: np.ndarray) -> np.ndarray:
    return points @ matrix[:3, :3].T + matrix[:3, 3]


def moved_boxes(boxes: np.ndarray, matrix: np.ndarray) -> np.ndarray:
    """The boxes that enclose these boxes once they are moved."""
    corners = moved(boxes[..., _CORNERS, [0, 1, 2]], matrix)
    return np.stack([corners.min(axis=-2), corners.max(axis=-2)], axis=-2)


def depth(boxes: np.ndarray, other: np.ndarray) -> np.ndarray:
    """How far each box would have to move to leave the other; negative where they are apart."""
    return np.minimum(boxes[..., 1, :] - other[..., 0, :], other[..., 1, :] - boxes[..., 0, :]).min(axis=-1)


def box_of(shape: cq.Shape, tight: bool = True) -> np.ndarray:
    """Taken from the geometry and never from a mesh. A loose box is far quicker on free-form faces."""
    box = Bnd_Box()
    if tight:
        BRepBndLib.AddOptimal_s(shape.wrapped, box, False, False)
    else:
        BRepBndLib.Add_s(shape.wrapped, box, False)
    return np.array([box.CornerMin().Coord(), box.CornerMax().Coord()])


@dataclass(frozen=True)
class Cylinder:
    """An endless cylinder."""

    point: np.ndarray
    direction: np.ndarray
    radius: float

    @staticmethod
    def about(axis: gp_Ax1, radius: float) -> Cylinder:
        return Cylinder(np.array(axis.Location().Coord()), np.array(axis.Direction().Coord()), radius)

    def moved(self, matrix: np.ndarray) -> Cylinder:
        return Cylinder(moved(self.point, matrix), matrix[:3, :3] @ self.direction, self.radius)


class Bores:
    """Cylinders that a face does not enter: its own surface, or the round holes of a flat face."""

    def __init__(self, cylinders: list[Cylinder]) -> None:
        self.points = np.array([cylinder.point for cylinder in cylinders]).reshape(-1, 3)
        self.directions = np.array([cylinder.direction for cylinder in cylinders]).reshape(-1, 3)
        self.radii = np.array([cylinder.radius for cylinder in cylinders])

    def admit(self, pin: Cylinder) -> bool:
        tilt = self.directions - np.outer(self.directions @ pin.direction, pin.direction)
        offset = self.points - pin.point
        offset -= np.outer(offset @ pin.direction, pin.direction)
        fits = np.linalg.norm(offset, axis=1) + pin.radius <= self.radii + FLUSH
        return bool((fits & (np.abs(tilt).max(axis=1) < 1e-10)).any())

    def hold(self, box: np.ndarray) -> bool:
        """Whether the box lies in one of them, as it does if its corners do."""
        offsets = box[_CORNERS, [0, 1, 2]][:, None] - self.points
        across = offsets - (offsets * self.directions).sum(axis=2, keepdims=True) * self.directions
        return bool((np.linalg.norm(across, axis=2).max(axis=0) <= self.radii + FLUSH).any())


@dataclass(frozen=True)
class Cell:
    """A convex region that holds some of a solid: a box, narrowed to a cylinder where the solid is round."""

    box: np.ndarray
    cylinder: Cylinder | None = None


class Outline:
    """A solid's faces and their boxes, in its own coordinates."""

    def __init__(self, solid: cq.Shape) -> None:
        self.solid = solid
        self.faces = solid.Faces()
        self.kinds = [face.geomType() for face in self.faces]
        self.free_form = not ANALYTIC.issuperset(self.kinds)
        self.helical = self.kinds.count("BSPLINE") > MAX_SPLINE_FACES
        self._bores: dict[int, Bores] = {}

    @cached_property
    def boxes(self) -> np.ndarray:
        # A tight box takes long on a torus too, and gains nothing on a rope, whose joints are sampled.
        quick = ANALYTIC - {"TORUS"} if self.helical else ANALYTIC
        return np.array([box_of(f, kind in quick) for f, kind in zip(self.faces, self.kinds, strict=True)])

    @cached_property
    def box(self) -> np.ndarray:
        return np.array([self.boxes[:, 0].min(axis=0), self.boxes[:, 1].max(axis=0)])

    @cached_property
    def cells(self) -> list[Cell]:
        """Slabs that together hold the solid, cut along whichever axis gives the least volume: a head and a shank."""
        choices = [list(self._slabs(axis)) for axis in range(3)]
        return min(choices, key=lambda cells: (round(sum(_volume(cell) for cell in cells), 3), len(cells)))

    @cached_property
    def points(self) -> np.ndarray:
        """Points on the edges."""
        points = []
        for edge in self.solid.Edges():
            curve = BRepAdaptor_Curve(edge.wrapped)
            first, last = curve.FirstParameter(), curve.LastParameter()
            points += [curve.Value(first + share * (last - first)).Coord() for share in (0, 0.25, 0.5, 0.75)]
        return np.array(points).reshape(-1, 3)

    def bores(self, index: int) -> Bores:
        if index not in self._bores:
            self._bores[index] = Bores(list(_bores(self.faces[index], self.kinds[index])))
        return self._bores[index]

    def is_outside(self, point: np.ndarray) -> bool:
        """True only if it is certain."""
        before, beyond = self.boxes[:, 0] <= point + FLUSH, self.boxes[:, 1] >= point - FLUSH
        level = before & beyond
        in_line = level[:, [1, 2, 0]] & level[:, [2, 0, 1]]
        if not ((in_line & before).any(axis=0) & (in_line & beyond).any(axis=0)).all():
            return True  # a way out along an axis meets no face
        if self._leaves_by_bore(point):
            return True
        if self.free_form:
            return False
        for classifier in self._classifiers:
            classifier.Perform(gp_Pnt(*point), FLUSH)
            if classifier.State() != TopAbs_OUT:
                return False
        return True

    def _leaves_by_bore(self, point: np.ndarray) -> bool:
        """Whether the way out along the solid's length runs clear inside every face whose box it meets."""
        way, axis = point + [[-_WAY_OUT], [_WAY_OUT]], (self.box[1] - self.box[0]).argmax()
        way[0, axis] = self.box[0, axis] - _WAY_OUT
        return all(self.bores(index).hold(way) for index in np.flatnonzero(depth(self.boxes, way) >= 0).tolist())

    @cached_property
    def _classifiers(self) -> list[BRepClass3d_SolidClassifier]:
        return [BRepClass3d_SolidClassifier(solid.wrapped) for solid in self.solid.Solids()]

    def _slabs(self, axis: int) -> Iterator[Cell]:
        levels = np.unique(self.boxes[:, :, axis])
        levels = levels[np.diff(levels, prepend=-np.inf) > FLUSH / 2]
        if len(levels) > MAX_SLABS + 1:
            yield Cell(self.box)
            return
        for low, high in itertools.pairwise(levels):
            middle = (low + high) / 2
            walls = np.flatnonzero((self.boxes[:, 0, axis] < middle) & (self.boxes[:, 1, axis] > middle))
            if len(walls):
                box = np.array([self.boxes[walls, 0].min(axis=0), self.boxes[walls, 1].max(axis=0)])
                box[:, axis] = low, high
                yield Cell(box, self._round_wall(walls, axis))

    def _round_wall(self, walls: np.ndarray, axis: int) -> Cylinder | None:
        """The cylinder along the axis that holds all of these faces, if they are cylinders."""
        if any(self.kinds[wall] != "CYLINDER" for wall in walls):
            return None
        cylinders = [next(_bores(self.faces[wall], "CYLINDER")) for wall in walls]
        widest = max(cylinders, key=lambda cylinder: cylinder.radius)
        holds = Bores([widest])
        return widest if abs(widest.direction[axis]) > 1 - 1e-12 and all(map(holds.admit, cylinders)) else None


def _volume(cell: Cell) -> float:
    return float(np.prod(cell.box[1] - cell.box[0])) * (math.pi / 4 if cell.cylinder else 1)


def _bores(face: cq.Face, kind: str) -> Iterator[Cylinder]:
    if kind == "CYLINDER":
        surface = BRepAdaptor_Surface(face.wrapped).Cylinder()
        yield Cylinder.about(surface.Axis(), surface.Radius())
    elif kind == "PLANE":
        for wire in face.innerWires():
            edges = wire.Edges()
            if len(edges) == 1 and edges[0].geomType() == "CIRCLE":
                circle = BRepAdaptor_Curve(edges[0].wrapped).Circle()
                yield Cylinder.about(circle.Axis(), circle.Radius())


@lru_cache(maxsize=512)
def outline_of(solid: cq.Shape) -> Outline:
    return Outline(solid)
