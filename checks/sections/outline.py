"""The boundary of a section, as closed loops of lines and arcs in the plane of the cut."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property

import cadquery as cq
import numpy as np
from OCP.BRepAdaptor import BRepAdaptor_Curve
from OCP.BRepTools import BRepTools_WireExplorer
from OCP.GCPnts import GCPnts_TangentialDeflection
from OCP.GeomAbs import GeomAbs_Circle, GeomAbs_Line
from OCP.gp import gp_Pnt, gp_Vec
from OCP.TopAbs import TopAbs_REVERSED

from checks.sections.axis import Array

ARC_ANGLE = math.radians(30)
CHORDS_PER_ARC = 8  # an extreme fibre on an arc is then missed by 0.05 % of its radius at most
SHORTEST_PIECE = 1e-4
DECIMALS = 8  # of a section at unit area


def cross(a: Array, b: Array) -> Array:
    return a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0]


def on_grid(values: Array) -> Array:
    return values.round(DECIMALS) + 0.0  # adding zero clears the sign of -0.0


@dataclass(frozen=True, eq=False)
class Loop:
    """Piece i runs from `starts[i]` to the next start, with the material on its left.

    `controls[i]` is where the end tangents of an arc meet; it is NaN for a line.
    """

    starts: Array
    controls: Array

    @cached_property
    def ends(self) -> Array:
        return np.roll(self.starts, -1, axis=0)

    @cached_property
    def straight(self) -> Array:
        return np.isnan(self.controls[:, 0])

    @cached_property
    def polygon(self) -> Array:
        t = np.arange(CHORDS_PER_ARC)[:, None] / CHORDS_PER_ARC
        runs = []
        for a, c, b, straight in zip(self.starts, self.controls, self.ends, self.straight, strict=True):
            if straight:
                runs.append(a[None])
                continue
            weight = math.dist(a, b) / math.sqrt((math.dist(a, c) ** 2 + math.dist(c, b) ** 2) / 2)
            first, middle, last = (1 - t) ** 2, weight * t * (1 - t), t**2
            runs.append((first * a + middle * c + last * b) / (first + middle + last))
        return np.concatenate(runs)

    @property
    def signed_area(self) -> float:
        return float(cross(self.polygon, np.roll(self.polygon, -1, axis=0)).sum() / 2)

    @property
    def length(self) -> float:
        return float(np.linalg.norm(self.polygon - np.roll(self.polygon, -1, axis=0), axis=1).sum())

    @property
    def turns(self) -> Array:
        """The sudden change of direction at each start, in radians; negative at a re-entrant corner."""
        leaving = np.where(self.straight[:, None], self.ends, self.controls) - self.starts
        arriving = np.roll(self.ends - np.where(self.straight[:, None], self.starts, self.controls), 1, axis=0)
        return np.arctan2(cross(arriving, leaving), (arriving * leaving).sum(axis=1))

    def reversed(self) -> "Loop":
        return Loop(self.ends[::-1], self.controls[::-1])

    def mapped(self, matrix: Array, shift: Array) -> "Loop":
        loop = Loop(self.starts @ matrix.T + shift, self.controls @ matrix.T + shift)
        return loop if np.linalg.det(matrix) > 0 else loop.reversed()

    def rounded(self) -> "Loop":
        """And begun at its least corner."""
        starts, controls = on_grid(self.starts), on_grid(self.controls)
        first = int(np.lexsort(starts.T)[0])
        return Loop(np.roll(starts, -first, axis=0), np.roll(controls, -first, axis=0))


def contains(loops: Iterable[Loop], points: Array) -> Array:
    """Which points lie in the material, by the even-odd rule."""
    inside = np.zeros(len(points), dtype=bool)
    for loop in loops:
        a, b = loop.polygon, np.roll(loop.polygon, -1, axis=0)
        row, edge = np.nonzero((a[:, 1] > points[:, 1:]) != (b[:, 1] > points[:, 1:]))
        right = cross(b[edge] - a[edge], points[row] - a[edge]) * (b[edge, 1] - a[edge, 1]) > 0
        inside ^= np.bincount(row[right], minlength=len(points)) % 2 == 1
    return inside


def face_loops(face: cq.Face, origin: Array, plane: Array) -> tuple[Loop, ...]:
    """The outer loop of a flat face, then its holes. The rows of `plane` are the directions u and v."""
    loops = [_wire_loop(wire, face, origin, plane) for wire in face.Wires()]
    loops = sorted((loop for loop in loops if len(loop.starts) > 1), key=lambda loop: -abs(loop.signed_area))
    return tuple(loop if (loop.signed_area > 0) == (i == 0) else loop.reversed() for i, loop in enumerate(loops))


def _wire_loop(wire: cq.Wire, face: cq.Face, origin: Array, plane: Array) -> Loop:
    pieces: list[tuple[Array, Array]] = []
    explorer = BRepTools_WireExplorer(wire.wrapped, face.wrapped)
    while explorer.More():
        edge = explorer.Current()
        pieces += _edge_pieces(BRepAdaptor_Curve(edge), edge.Orientation() == TopAbs_REVERSED, origin, plane)
        explorer.Next()
    loop = Loop(*np.array(pieces).reshape(-1, 2, 2).transpose(1, 0, 2))
    # A wall is one line, however the faces behind it were split.
    needless = loop.straight & np.roll(loop.straight, 1) & (np.abs(loop.turns) < 1e-5)
    return Loop(loop.starts[~needless], loop.controls[~needless])


def _edge_pieces(
    curve: BRepAdaptor_Curve, backwards: bool, origin: Array, plane: Array
) -> Iterator[tuple[Array, Array]]:
    samples = []
    for parameter in _parameters(curve)[:: -1 if backwards else 1]:
        point, tangent = gp_Pnt(), gp_Vec()
        curve.D1(parameter, point, tangent)
        samples.append((plane @ (np.array(point.Coord()) - origin), plane @ tangent.Coord()))
    for (a, along_a), (b, along_b) in zip(samples, samples[1:], strict=False):
        if math.dist(a, b) < SHORTEST_PIECE:
            continue
        control = np.full(2, np.nan)
        turn = cross(along_a, along_b)
        if abs(turn) > 1e-4 * math.hypot(*along_a) * math.hypot(*along_b):
            meeting = a + along_a * cross(b - a, along_b) / turn
            if 0.1 < (meeting - a) @ (b - a) / math.dist(a, b) ** 2 < 0.9:
                control = meeting
        yield a, control


def _parameters(curve: BRepAdaptor_Curve) -> list[float]:
    first, last = curve.FirstParameter(), curve.LastParameter()
    if curve.GetType() == GeomAbs_Line:
        return [first, last]
    if curve.GetType() == GeomAbs_Circle:
        return list(np.linspace(first, last, max(1, math.ceil((last - first) / ARC_ANGLE - 1e-6)) + 1))
    division = GCPnts_TangentialDeflection(curve, ARC_ANGLE / 2, 0.5, 3)
    return [division.Parameter(i + 1) for i in range(division.NbPoints())]
