"""A power screw and its nut along X, with real right-handed helices.

The screw's crest passes +Y at the start of its thread, and the nut's groove passes +Y at x = 0.
"""

import math
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import pairwise
from typing import Protocol

import cadquery as cq

from cadmodels.catalogue.profiles import Corner
from cadmodels.catalogue.screws import PowerThread
from cadmodels.parts.form import Stock
from cadmodels.parts.geometry import ORIGIN, X, Y, chained, moved, revolved, turned
from cadmodels.parts.helix import sewn, thread_surface
from cadmodels.parts.holes import Drillable
from cadmodels.parts.turned import Key, Keyway, Shaft, Step, round_bar
from drawings.spec import HelicalStyle, Style, Surface

BACKLASH = 0.2  # along the axis, all taken from the nut; assumed
_UNDER_ROOT = 0.1  # the least radial step from the thread's root down to what joins it
_LEAST_FILLET = 0.3


class ThreadForm(Protocol):
    """Straight flanks at `flank_angle` degrees; tooth and gap are equal at the `mean_diameter`."""

    @property
    def name(self) -> str: ...
    @property
    def pitch(self) -> float: ...
    @property
    def diameter(self) -> float: ...
    @property
    def mean_diameter(self) -> float: ...
    @property
    def root_diameter(self) -> float: ...
    @property
    def flank_angle(self) -> float: ...


def relief(thread: PowerThread) -> Step:
    """The groove that the threading tool runs out into."""
    return Step(1.5 * thread.pitch + thread.pitch % 2 / 2, thread.root_diameter - 0.5)


def _profile(thread: ThreadForm, inner: float, outer: float, play: float) -> list[cq.Edge]:
    """One pitch about the middle of the screw's tooth, between two diameters."""

    def half_width(diameter: float) -> float:
        lean = (thread.mean_diameter - diameter) / 2 * math.tan(math.radians(thread.flank_angle))
        return thread.pitch / 4 + play / 2 + lean

    tip, foot, pitch = half_width(outer), half_width(inner), thread.pitch
    corners = ((-tip, outer), (tip, outer), (foot, inner), (pitch - foot, inner), (pitch - tip, outer))
    return [cq.Edge.makeLine((x0, d0 / 2, 0), (x1, d1 / 2, 0)) for (x0, d0), (x1, d1) in pairwise(corners)]


def _table(thread: ThreadForm, *rows: tuple[str, float]) -> tuple[tuple[str, str], ...]:
    form = "Trapezoidal, DIN 103" if thread.flank_angle else "Square"
    return (
        ("Thread", f"{thread.name}, one start, right hand"),
        ("Form", form),
        ("Angle between flanks", f"{2 * thread.flank_angle:g}°"),
        ("Pitch", f"{thread.pitch:g}"),
        ("Mean diameter", f"{thread.mean_diameter:g}"),
        *((name, f"{value:g}") for name, value in rows),
        ("Roughness", "Ra 1.6"),
    )


def _end_face(solid: cq.Shape, x: float) -> cq.Face:
    (face,) = (f for f in solid.Faces() if f.geomType() == "PLANE" and all(abs(v.X - x) < 1e-6 for v in f.Vertices()))
    return face


@dataclass(frozen=True)
class Screw(Drillable):
    """The steps of the `head` from x = 0, then whole `turns` of thread, then the steps of the `tail`.

    A step next to the thread lies under its root. Keyways and holes belong in the steps.
    """

    build_effort = 2

    thread: ThreadForm
    head: tuple[Step, ...]
    turns: int
    tail: tuple[Step, ...] = ()
    fillet: float = 1.0
    keyways: tuple[Keyway, ...] = ()

    def __post_init__(self) -> None:
        widest = self.thread.root_diameter - 4 * _UNDER_ROOT
        if any(step.diameter > widest for step in (*self.head[-1:], *self.tail[:1])):
            raise ValueError(f"a step next to the thread {self.thread.name} must be Ø{widest:g} or less")

    @property
    def thread_start(self) -> float:
        return sum(step.length for step in self.head)

    @property
    def thread_end(self) -> float:
        return self.thread_start + self.turns * self.thread.pitch

    @property
    def stations(self) -> list[float]:
        return self._shaft.stations

    @property
    def length(self) -> float:
        return self.stations[-1]

    @property
    def _shaft(self) -> Shaft:
        threaded = Step(self.turns * self.thread.pitch, self.thread.diameter)
        return Shaft((*self.head, threaded, *self.tail), self.fillet, self.keyways, holes=self.holes)

    @property
    def plain(self) -> "Screw":
        """The screw before its thread is cut."""
        return _Unthreaded(self.thread, self.head, self.turns, self.tail, self.fillet, self.keyways, holes=self.holes)

    def key(self, keyway: Keyway) -> tuple[Key, cq.Location]:
        return self._shaft.key(keyway)

    def meshed(self, screw_at: cq.Location, nut_at: cq.Location) -> cq.Location:
        """`screw_at`, spun about the screw's axis until its thread mates with a nut on that axis."""
        nut = screw_at.inverse * nut_at
        _, y, z = turned(Y, nut)
        travelled = (moved(ORIGIN, nut)[0] - self.thread_start) / self.thread.pitch
        return screw_at * cq.Location(ORIGIN, X, round(math.degrees(math.atan2(z, y)) - 360 * travelled, 6) % 360)

    def _turned(self, core: float) -> cq.Shape:
        """With keyways and holes, and a cylinder of diameter `core` for the thread. Fillets keep under its root."""
        steps = (*self.head, Step(self.turns * self.thread.pitch, self.thread.root_diameter), *self.tail)
        radii = [step.diameter / 2 for step in steps]
        fillets = [min(self.fillet, abs(after - before) - _UNDER_ROOT * 1.5) for before, after in pairwise(radii)]
        radii[len(self.head)] = core / 2
        first, last, end = float(bool(self.head)), float(bool(self.tail)), self.length
        outline: list[Corner] = [(0, 0, 0), (0, radii[0] - first, 0), (first, radii[0], 0)]
        for x, (before, after), fillet in zip(self.stations[1:], pairwise(radii), fillets, strict=False):
            radius = math.floor(10 * fillet + 1e-6) / 10 * (fillet >= _LEAST_FILLET)
            outline += [(x, before, radius * (before < after)), (x, after, radius * (after < before))]
        outline += [(end - last, radii[-1], 0), (end, radii[-1] - last, 0), (end, 0, 0)]
        cutters = [key.solid.moved(at) for key, at in map(self.key, self.keyways)] + [h.cutter() for h in self.holes]
        body = revolved(list(dict.fromkeys(outline)))
        return body.cut(*cutters) if cutters else body

    def blank(self) -> cq.Shape:
        return replace(self, holes=()).build()

    def build(self) -> cq.Shape:
        """Sewn from the turned ends and the helices."""
        thread, planes = self.thread, (self.thread_start, self.thread_end)
        profile = _profile(thread, thread.root_diameter, thread.diameter, 0.0)
        faces, outlines = thread_surface(profile, thread.pitch, planes[0], self.turns)
        core = self._turned(thread.root_diameter)
        ends = [_end_face(core, x) for x in planes]
        faces += [cq.Face.makeFromWires(outline, end.innerWires()) for outline, end in zip(outlines, ends, strict=True)]
        return sewn([*faces, *(f for f in core.Faces() if f not in ends and not planes[0] < f.Center().x < planes[1])])

    @property
    def stock(self) -> Stock:
        return self._shaft.stock

    @property
    def style(self) -> Style:
        thread = self.thread
        profile = chained(_profile(thread, thread.root_diameter, thread.diameter, 0.0))
        return HelicalStyle(self.plain.solid, profile, self.thread_start, self.thread_end, self.table)

    @property
    def table(self) -> tuple[tuple[str, str], ...]:
        thread = self.thread
        return _table(thread, ("Major diameter", thread.diameter), ("Root diameter", thread.root_diameter))

    @property
    def surfaces(self) -> tuple[Surface, ...]:
        return self._shaft.surfaces


@dataclass(frozen=True)
class _Unthreaded(Screw):
    build_effort = 0

    def build(self) -> cq.Shape:
        return self._turned(self.thread.diameter)


@dataclass(frozen=True)
class ScrewNut(Drillable):
    """A round body of whole `turns` from x = 0, with a flange at that end. Holes must keep clear of the thread.

    With `across_flats` the flange is a square along Y and Z, whose corners are turned to its diameter.
    """

    build_effort = 1

    thread: PowerThread
    turns: int
    diameter: float
    flange_diameter: float = 0.0
    flange_thickness: float = 0.0
    across_flats: float = 0.0

    @property
    def length(self) -> float:
        return self.turns * self.thread.pitch

    def _turned(self, bore: float) -> cq.Shape:
        body, flange, thickness = self.diameter / 2, self.flange_diameter / 2, self.flange_thickness
        start = [(0, flange), (thickness, flange), (thickness, body)] if thickness else [(0, body)]
        solid = revolved([(x, r, 0) for x, r in ((0, bore / 2), *start, (self.length, body), (self.length, bore / 2))])
        if side := self.across_flats:
            solid = solid.intersect(cq.Solid.makeBox(self.length + 2, side, side, (-1, -side / 2, -side / 2))).Solids()[
                0
            ]
        return solid.cut(*(hole.cutter() for hole in self.holes)) if self.holes else solid

    def blank(self) -> cq.Shape:
        return replace(self, holes=()).build()

    def _of_same_bounds(self) -> cq.Shape:
        return self._turned(0.0)

    @property
    def _groove(self) -> list[cq.Edge]:
        return _profile(self.thread, self.thread.nut_bore, self.thread.nut_major, BACKLASH)

    def build(self) -> cq.Shape:
        faces, outlines = thread_surface(self._groove, self.thread.pitch, 0.0, self.turns)
        body = self._turned(0.0)
        ends = [_end_face(body, x) for x in (0.0, self.length)]
        faces += [
            cq.Face.makeFromWires(end.outerWire(), [*end.innerWires(), outline])
            for outline, end in zip(outlines, ends, strict=True)
        ]
        return sewn([*faces, *(face for face in body.Faces() if face not in ends)])

    @property
    def stock(self) -> Stock:
        if self.across_flats:
            return Stock(f"Square bar {5 * math.ceil((self.across_flats + 2) / 5)}", length=self.length)
        return round_bar(max(self.diameter, self.flange_diameter), self.length)

    @property
    def style(self) -> Style:
        thread = self.thread
        rows = (("Major diameter", thread.nut_major), ("Bore", thread.nut_bore), ("Axial play on the screw", BACKLASH))
        profile = chained(self._groove)
        return HelicalStyle(_bored(self), profile, 0.0, self.length, _table(thread, *rows))


@lru_cache(maxsize=64)
def _bored(nut: ScrewNut) -> cq.Shape:
    return nut._turned(nut.thread.nut_bore)
