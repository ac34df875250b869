"""Right-handed coil springs of round wire, along +X from x = 0. The wire starts on +Y."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import cadquery as cq

from cadmodels.parts.form import Form, Stock
from cadmodels.parts.geometry import ORIGIN, X, chained, revolved
from cadmodels.parts.helix import TURN, screwed, sewn
from drawings.spec import SpringStyle, Style

CLOSED_PITCH = 1.02  # wire diameters; turns that touched would not make a valid solid
_LEAST_PIECES = 5  # so that the solid has enough free-form faces to be known as helical


def _require_coil(wire: float, mean_diameter: float, turns: float) -> None:
    if not 0 < wire < math.inf:
        raise ValueError(f"wire is {wire}; give a diameter above zero")
    if not 3 * wire <= mean_diameter <= 25 * wire:
        raise ValueError(f"mean_diameter is {mean_diameter}; give {3 * wire:g} to {25 * wire:g} for this wire")
    if not 1 <= turns <= 100:
        raise ValueError(f"the spring has {turns} turns; give 1 to 100")


def _section(wire: float, mean_diameter: float) -> list[cq.Edge]:
    """Two halves that meet on the coil's inside and outside."""
    half, radius = wire / 2, mean_diameter / 2
    inner, outer = (half, radius - half, 0), (half, radius + half, 0)
    return [cq.Edge.makeThreePointArc(inner, (x, radius, 0), outer) for x in (0, wire)]


def _advance(x: float, turns: float) -> cq.Location:
    return cq.Location((x, 0, 0), X, 360 * (turns % 1))


def _coil(section: list[cq.Edge], runs: Sequence[tuple[float, float]]) -> tuple[list[cq.Shape], cq.Location]:
    """The faces of runs of (turns, pitch), and what takes the first section to the last."""
    longest = min(1.0, sum(turns for turns, _ in runs) / _LEAST_PIECES)
    faces: list[cq.Shape] = []
    x = wound = 0.0
    for turns, pitch in runs:
        pieces = math.ceil(turns / longest - 1e-9)
        halves = [screwed(edge, pitch, TURN * turns / pieces) for edge in section]
        for _ in range(pieces):
            faces += [half.copy().moved(_advance(x, wound)) for half in halves]
            x, wound = x + pitch * turns / pieces, wound + turns / pieces
    return faces, _advance(x, wound)


def _cap(section: list[cq.Edge]) -> cq.Face:
    return cq.Face.makeFromWires(chained([edge.copy() for edge in section]))


def _sleeve(wire: float, mean_diameter: float, length: float) -> cq.Solid:
    inner, outer = (mean_diameter - wire) / 2, (mean_diameter + wire) / 2
    return revolved(((0, inner, 0), (0, outer, 0), (length, outer, 0), (length, inner, 0)))


@dataclass(frozen=True)
class CompressionSpring(Form):
    """With one closed turn at each end, beyond the active ones. `length` is over all."""

    build_effort = 1

    wire: float
    mean_diameter: float
    active_turns: float
    length: float

    def __post_init__(self) -> None:
        _require_coil(self.wire, self.mean_diameter, self.active_turns)
        closed = self.wire * (1 + CLOSED_PITCH * (self.active_turns + 2))
        if not closed <= self.length < math.inf:
            raise ValueError(f"length is {self.length}; these turns need {closed:g} or more")

    @property
    def pitch(self) -> float:
        return (self.length - self.wire * (1 + 2 * CLOSED_PITCH)) / self.active_turns

    def build(self) -> cq.Shape:
        section, end = _section(self.wire, self.mean_diameter), (1.0, CLOSED_PITCH * self.wire)
        faces, last = _coil(section, (end, (self.active_turns, self.pitch), end))
        return sewn([*faces, _cap(section), _cap(section).moved(last)])

    def outline(self) -> cq.Shape:
        """The space that the coil takes, which stands for it on an assembly's sheet."""
        return _sleeve(self.wire, self.mean_diameter, self.length)

    @property
    def duty(self) -> str:
        return (
            f"Compression spring, closed ends: wire {self.wire:g}, mean diameter {self.mean_diameter:g}, "
            f"{self.active_turns:g} active turns, free length {self.length:g}"
        )

    @property
    def stock(self) -> Stock:
        length = math.hypot(math.pi * self.mean_diameter * (self.active_turns + 2), self.length)
        return Stock(f"Spring bar Ø{self.wire:g}", length=math.ceil(length))

    @property
    def style(self) -> Style:
        table = (
            ("Mean diameter", f"{self.mean_diameter:g}"),
            ("Active turns", f"{self.active_turns:g}"),
            ("Total turns", f"{self.active_turns + 2:g}"),
            ("Ends", "closed"),
            ("Hand", "right"),
        )
        return SpringStyle(self.wire, self.pitch, table)


@dataclass(frozen=True)
class TorsionSpring(Form):
    """Close wound, with a straight `leg` at each end. The first runs along -Z; a part turn sets the second."""

    build_effort = 1

    wire: float
    mean_diameter: float
    turns: float
    leg: float

    def __post_init__(self) -> None:
        _require_coil(self.wire, self.mean_diameter, self.turns)
        if not 0 < self.leg < math.inf:
            raise ValueError(f"leg is {self.leg}; give a length above zero")

    @property
    def length(self) -> float:
        return self.wire * (1 + CLOSED_PITCH * self.turns)

    def build(self) -> cq.Shape:
        section = _section(self.wire, self.mean_diameter)
        faces, last = _coil(section, ((self.turns, CLOSED_PITCH * self.wire),))
        for at, reach in ((cq.Location(ORIGIN), (0, 0, -self.leg)), (last, (0, 0, self.leg))):
            faces += [cq.occ_impl.shapes.extrude(edge.copy(), reach).moved(at) for edge in section]
            faces.append(_cap(section).moved(at * cq.Location(reach)))
        return sewn(faces)

    def outline(self) -> cq.Shape:
        """The space that the coil takes, and its legs, which stand for it on an assembly's sheet."""
        start, last = (self.wire / 2, self.mean_diameter / 2, 0), _advance(self.length - self.wire, self.turns)
        first, second = (cq.Solid.makeCylinder(self.wire / 2, self.leg, start, (0, 0, way)) for way in (-1, 1))
        return cq.Compound.makeCompound(
            [_sleeve(self.wire, self.mean_diameter, self.length), first, second.moved(last)]
        )

    @property
    def duty(self) -> str:
        return (
            f"Torsion spring, right hand: wire {self.wire:g}, mean diameter {self.mean_diameter:g}, "
            f"{self.turns:.4g} turns, legs {self.leg:g}"
        )
