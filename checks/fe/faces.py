"""Names for faces, by where they are, so that they outlast a STEP round trip and a user's edit."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass

import cadquery as cq
import numpy as np
from OCP.BRepAlgoAPI import BRepAlgoAPI_Splitter
from OCP.TopTools import TopTools_ListOfShape

from checks.elements.outcome import OutsideRange, place
from checks.elements.probe import cylinders, find_hole, unit
from checks.verdict import Point

_ON_PLANE = 0.02


class Faces(ABC):
    """Some of a solid's surface. Subclasses are frozen dataclasses, so equal names share cached results."""

    @abstractmethod
    def find(self, solid: cq.Shape) -> list[cq.Face]:
        """Whole faces of the solid, or patches lying on them. Raises OutsideRange if there are none."""


@dataclass(frozen=True)
class Bore(Faces):
    """The wall of the round hole whose axis passes through `point`. A force across it bears on one side, as a pin's."""

    point: Point

    def find(self, solid: cq.Shape) -> list[cq.Face]:
        return list(find_hole(solid, self.point).faces)


@dataclass(frozen=True)
class Flat(Faces):
    """Every plane face that lies in the plane through `point` and looks along `normal` (out of the material)."""

    point: Point
    normal: Point

    def find(self, solid: cq.Shape) -> list[cq.Face]:
        normal, point = cq.Vector(*self.normal).normalized(), cq.Vector(*self.point)
        found = [
            face
            for face in solid.Faces()
            if face.geomType() == "PLANE"
            and face.normalAt().dot(normal) > 0.9999
            and abs((face.Center() - point).dot(normal)) < _ON_PLANE
        ]
        if not found:
            raise OutsideRange(f"no plane face through {place(self.point)} looks along {place(self.normal)}")
        return found


def _within(faces: Sequence[cq.Face], outline: cq.Shape, point: Point) -> list[cq.Face]:
    patches = [patch for face in faces for patch in face.copy().intersect(outline).Faces()]
    if not patches:
        raise OutsideRange(f"no material is left under the patch at {place(point)}")
    return patches


@dataclass(frozen=True)
class Disc(Faces):
    """The part of a `Flat` within a circle, or a ring if `inner_diameter` is given: the seat of a washer."""

    centre: Point
    normal: Point
    diameter: float
    inner_diameter: float = 0.0

    def find(self, solid: cq.Shape) -> list[cq.Face]:
        sizes = [size for size in (self.diameter, self.inner_diameter) if size > 0]
        outer, *inner = (cq.Wire.makeCircle(size / 2, self.centre, self.normal) for size in sizes)
        return _within(Flat(self.centre, self.normal).find(solid), cq.Face.makeFromWires(outer, inner), self.centre)


@dataclass(frozen=True)
class Rectangle(Faces):
    """The part of a `Flat` within a rectangle whose `length` lies along `direction`."""

    centre: Point
    normal: Point
    length: float
    width: float
    direction: Point = (1.0, 0.0, 0.0)

    def find(self, solid: cq.Shape) -> list[cq.Face]:
        along = unit(self.direction) * self.length / 2
        side = unit(np.cross(self.normal, self.direction)) * self.width / 2
        corners = [tuple(self.centre + a * along + b * side) for a, b in ((-1, -1), (1, -1), (1, 1), (-1, 1))]
        outline = cq.Face.makeFromWires(cq.Wire.makePolygon(corners, close=True))
        return _within(Flat(self.centre, self.normal).find(solid), outline, self.centre)


@dataclass(frozen=True)
class Footprint(Faces):
    """The part of a `Flat` that `other` touches. `placement` takes `other` into this part's coordinates."""

    point: Point
    normal: Point
    other: cq.Shape
    placement: cq.Location | None = None

    def _key(self) -> tuple:
        moved = () if self.placement is None else tuple(np.round(self.placement.toTuple(), 6).ravel())
        return self.point, self.normal, self.other, moved

    def __hash__(self) -> int:
        return hash(self._key())

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Footprint) and self._key() == other._key()

    def find(self, solid: cq.Shape) -> list[cq.Face]:
        other = self.other.copy().moved(self.placement or cq.Location())
        x, y, z = self.normal
        soles = Flat(self.point, (-x, -y, -z)).find(other)
        return _within(Flat(self.point, self.normal).find(solid), cq.Compound.makeCompound(soles), self.point)


@dataclass(frozen=True)
class Rim(Faces):
    """The outside of a turned part or round plate: the widest convex cylinder whose axis passes through `point`."""

    point: Point

    def find(self, solid: cq.Shape) -> list[cq.Face]:
        rims = [rim for rim in cylinders(solid) if not rim.concave and max(rim.offset(self.point)) < _ON_PLANE]
        if not rims:
            raise OutsideRange(f"there is no round outside about {place(self.point)}")
        return list(max(rims, key=lambda rim: rim.radius).faces)


def _listed(shapes: Sequence[cq.Shape]) -> TopTools_ListOfShape:
    listed = TopTools_ListOfShape()
    for shape in shapes:
        listed.Append(shape.wrapped)
    return listed


def imprint(solid: cq.Shape, names: Sequence[Faces]) -> tuple[cq.Shape, list[tuple[int, ...]]]:
    """The solid with each patch made a face of its own, and for each name the indices of its faces."""
    found = [name.find(solid) for name in names]
    whole = set(solid.Faces())
    patches = [face for faces in found for face in faces if face not in whole]
    if patches:
        splitter = BRepAlgoAPI_Splitter()
        splitter.SetArguments(_listed([solid]))
        splitter.SetTools(_listed(patches))
        splitter.SetNonDestructive(True)
        splitter.Build()
        if not splitter.IsDone():
            raise OutsideRange("the loaded patches could not be marked on the solid")
        solid = cq.Shape.cast(splitter.Shape())
        found = [
            [part for face in faces for part in [cq.Face(new) for new in splitter.Modified(face.wrapped)] or [face]]
            for faces in found
        ]
    index = {face: number for number, face in enumerate(solid.Faces())}
    if any(face not in index for faces in found for face in faces):
        raise OutsideRange("the loaded patches could not be marked on the solid")
    return solid, [tuple(sorted({index[face] for face in faces})) for faces in found]
