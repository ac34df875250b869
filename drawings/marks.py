"""What a sheet is made of. Everything is in mm of paper, with y up, and is plain data that pickles."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from enum import Enum
from typing import Literal

from ezdxf.math import Vec2

from drawings import lettering
from drawings.curves import Box, Curve
from drawings.statements import Statement


class Layer(Enum):
    """ISO 128-2 line group 0.5: (order, line weight, dash pattern, DXF colour)."""

    FRAME = (0, 0.7, (), 7)
    TITLE = (1, 0.25, (), 7)
    OUTLINE = (2, 0.5, (), 7)
    HIDDEN = (3, 0.25, (2.0, 0.75), 7)
    CENTRE = (4, 0.18, (6.0, 0.75, 0.25, 0.75), 7)
    THIN = (5, 0.25, (), 7)
    HATCH = (6, 0.18, (), 7)
    BEND = (7, 0.25, (6.0, 0.75, 0.25, 0.75, 0.25, 0.75), 7)
    DIMENSION = (8, 0.18, (), 7)
    TEXT = (9, 0.25, (), 7)
    WARNING = (10, 0.7, (), 1)
    OUTLINE_FINE = (11, 0.25, (), 7)  # at small scales, where bold lines would fill a member in

    def __init__(self, order: int, weight: float, dashes: tuple[float, ...], colour: int) -> None:
        self.weight, self.dashes, self.colour = weight, dashes, colour


EDGES = (Layer.OUTLINE, Layer.OUTLINE_FINE, Layer.HIDDEN)
_DESCENDERS = frozenset("gjpqyçQJ,;()[]/_|@")
Align = Literal["left", "centre", "right"]


@dataclass(frozen=True, slots=True)
class Stroke:
    curve: Curve
    layer: Layer

    @property
    def box(self) -> Box:
        return self.curve.box

    def moved(self, by: Vec2) -> "Stroke":
        return Stroke(self.curve.placed(by), self.layer)


@dataclass(frozen=True, slots=True)
class Text:
    """One line of plain text; `at` is on its baseline."""

    text: str
    at: Vec2
    height: float = lettering.NORMAL
    align: Align = "left"
    angle: float = 0.0
    layer: Layer = Layer.TEXT

    @property
    def width(self) -> float:
        return lettering.width(self.text, self.height)

    @property
    def start(self) -> Vec2:
        return self.at - Vec2.from_deg_angle(
            self.angle, self.width * {"left": 0, "centre": 0.5, "right": 1}[self.align]
        )

    @property
    def box(self) -> Box:
        drop = lettering.DESCENT * self.height if not _DESCENDERS.isdisjoint(self.text) else 0.0
        upright, start = Box(0, -drop, self.width, self.height), self.start
        if not self.angle:
            return upright.moved(start)
        return Box.around(start + corner.rotate_deg(self.angle) for corner in upright.corners)

    def moved(self, by: Vec2) -> "Text":
        return Text(self.text, self.at + by, self.height, self.align, self.angle, self.layer)


@dataclass(frozen=True, slots=True)
class Fill:
    """A solid triangle or convex quadrilateral, such as an arrowhead."""

    points: tuple[Vec2, ...]
    layer: Layer = Layer.DIMENSION

    @property
    def box(self) -> Box:
        return Box.around(self.points)

    def moved(self, by: Vec2) -> "Fill":
        return Fill(tuple(p + by for p in self.points), self.layer)


@dataclass(frozen=True, slots=True)
class Hatch:
    """Section lines inside polygons, by the even-odd rule."""

    polygons: tuple[tuple[Vec2, ...], ...]
    spacing: float = 2.0
    angle: float = 45.0

    @property
    def box(self) -> Box:
        return Box.around(p for polygon in self.polygons for p in polygon)

    def moved(self, by: Vec2) -> "Hatch":
        return replace(self, polygons=tuple(tuple(p + by for p in polygon) for polygon in self.polygons))


Ink = Stroke | Text | Fill | Hatch


@dataclass(frozen=True, slots=True)
class Annotation:
    """Ink that belongs together, such as a leader or a table, with what it says about the solid."""

    ink: tuple[Ink, ...]
    states: tuple[Statement, ...] = ()

    @property
    def box(self) -> Box:
        return Box.union(mark.box for mark in self.ink)

    def moved(self, by: Vec2) -> "Annotation":
        return Annotation(tuple(mark.moved(by) for mark in self.ink), self.states)


@dataclass(frozen=True, slots=True)
class Dimension:
    """Becomes a native DIMENSION. `value` is the size on the solid, which `label` shows.

    `points` are, by kind: linear, the two measured points and one on the dimension line, which runs at `angle`;
    diameter and radius, the centre and a point on the arc; angle, the vertex, a point on each leg and one on the arc.
    A `crowded` one has a label that would run into its neighbour's if a CAD program laid it along the line.
    """

    kind: Literal["linear", "diameter", "radius", "angle"]
    points: tuple[Vec2, ...]
    value: float
    label: Text
    lines: tuple[Ink, ...]
    angle: float = 0.0
    states: tuple[Statement, ...] = ()
    crowded: bool = False

    @property
    def ink(self) -> tuple[Ink, ...]:
        return (*self.lines, self.label)

    @property
    def box(self) -> Box:
        return Box.union(mark.box for mark in self.ink)

    def moved(self, by: Vec2) -> "Dimension":
        points, lines = tuple(p + by for p in self.points), tuple(mark.moved(by) for mark in self.lines)
        return replace(self, points=points, label=self.label.moved(by), lines=lines)


Mark = Ink | Annotation | Dimension


def ink_of(marks: Iterable[Mark]) -> Iterator[Ink]:
    for mark in marks:
        if isinstance(mark, Annotation | Dimension):
            yield from mark.ink
        else:
            yield mark
