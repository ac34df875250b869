"""Bolts, nuts and washers along X. Threads are not modelled: shank and nut bore take the nominal diameter."""

import math
from dataclasses import dataclass

import cadquery as cq

from cadmodels.catalogue.hardware import Thread
from cadmodels.parts.form import Form
from cadmodels.parts.geometry import ORIGIN, X, prism, revolved, times


def _hexagon(thread: Thread, height: float) -> cq.Solid:
    radius = thread.across_flats / math.sqrt(3)
    corners = [(radius * math.cos(k * math.pi / 3), radius * math.sin(k * math.pi / 3), 0.0) for k in range(6)]
    return prism([corners], lambda y, z: (0, y, z), times(X, height))


@dataclass(frozen=True)
class HexBolt(Form):
    """The head lies at x < 0."""

    thread: Thread
    length: float

    def build(self) -> cq.Shape:
        shank = cq.Solid.makeCylinder(self.thread.diameter / 2, self.length, ORIGIN, X)
        return _hexagon(self.thread, -self.thread.head_height).fuse(shank)


@dataclass(frozen=True)
class Stud(Form):
    """A headless screw or anchor rod, from x = 0."""

    thread: Thread
    length: float

    def build(self) -> cq.Shape:
        return cq.Solid.makeCylinder(self.thread.diameter / 2, self.length, ORIGIN, X)


@dataclass(frozen=True)
class AnchorRod(Form):
    """`depth` of it is in the concrete, at x < 0. A rod that is cast in has a round `head` of that diameter below."""

    thread: Thread
    length: float
    depth: float
    head: float = 0.0

    @property
    def head_thickness(self) -> float:
        return self.thread.diameter / 2

    def build(self) -> cq.Shape:
        radius, end = self.thread.diameter / 2, (-self.depth, 0, 0)
        rod = cq.Solid.makeCylinder(radius, self.length, end, X)
        if not self.head:
            return rod
        return rod.fuse(cq.Solid.makeCylinder(self.head / 2, self.head_thickness, end, times(X, -1))).clean()


@dataclass(frozen=True)
class HexNut(Form):
    thread: Thread

    def build(self) -> cq.Shape:
        return _hexagon(self.thread, self.thread.nut_height).cut(Stud(self.thread, self.thread.nut_height).solid)


@dataclass(frozen=True)
class Washer(Form):
    thread: Thread

    def build(self) -> cq.Shape:
        inner, outer, thickness = (
            self.thread.washer_bore / 2,
            self.thread.washer_diameter / 2,
            self.thread.washer_thickness,
        )
        return revolved(((0, inner, 0), (0, outer, 0), (thickness, outer, 0), (thickness, inner, 0)))
