"""The colours of the track's parts, and the two forms that only it uses."""

from dataclasses import dataclass
from functools import partial

import cadquery as cq

from cadmodels.parts.form import Stock
from cadmodels.parts.geometry import Point, X, Y, place, prism, times
from cadmodels.parts.member import Member
from cadmodels.parts.model import steel
from cadmodels.parts.ring import Ring

TRACK_COLOUR, MOVING_COLOUR = (0.22, 0.40, 0.62), (0.90, 0.38, 0.10)


@dataclass(frozen=True)
class Strut(Member):
    """A member whose mitres lean opposite ways, to fit a corner. Its +Z side is the longer."""

    def blank(self) -> cq.Shape:
        reach, start, end = 2 * self.overhang, self.overhang, self.overhang + self.length
        depth = 2 * max(abs(z) for _, z, _ in self.profile.outlines[0])
        bar = prism(self.profile.outlines, lambda y, z: (0, y, z), times(X, end + self.overhang))
        side = (
            (start + reach, -depth, 0),
            (end - reach, -depth, 0),
            (end + reach, depth, 0),
            (start - reach, depth, 0),
        )
        return bar.intersect(prism([side], lambda x, z: (x, -2 * depth, z), (0, 4 * depth, 0)))


@dataclass(frozen=True)
class Pipe(Ring):
    @property
    def stock(self) -> Stock:
        outside = self.steps[0].diameter
        return Stock(f"Pipe Ø{outside:g}x{(outside - self.bore) / 2:.3g}", length=self.length)


def facing_forward(origin: Point) -> cq.Location:
    """For a plate whose thickness runs along +X. Its own X runs along Y, and its own Y is up."""
    return place(origin, Y, X)


track_steel = partial(steel, colour=TRACK_COLOUR)
