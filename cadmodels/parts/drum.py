"""A rope drum's shell with its helical groove, and the rope that lies in it. Both wind about X, right-handed."""

import math
from dataclasses import dataclass

import cadquery as cq

from cadmodels.catalogue.hardware import Rope
from cadmodels.parts.form import Form, Stock
from cadmodels.parts.geometry import ORIGIN, X, chained, revolved
from cadmodels.parts.helix import TURN, screwed, sewn, threaded_faces, turned_faces
from drawings.spec import HelicalStyle, Style

RELIEF = 0.5  # of the plain ends below the groove's root, so that the tool runs out


@dataclass(frozen=True)
class DrumShell(Form):
    """`diameter` is at the rope's centre and `wall` is under the groove. The groove passes +Y at x = `margin`.

    With a `gap`, a left-hand groove mirrors the first, and the two end that far apart.
    """

    build_effort = 2

    rope: Rope
    diameter: float
    wall: float
    turns: int
    margin: float
    gap: float = 0.0

    @property
    def groove_end(self) -> float:
        """Of the right-hand groove."""
        return self.margin + self.turns * self.rope.groove_pitch

    @property
    def length(self) -> float:
        return 2 * self.groove_end + self.gap if self.gap else self.groove_end + self.margin

    @property
    def root_radius(self) -> float:
        return (self.diameter - self.rope.diameter) / 2

    @property
    def end_radius(self) -> float:
        return self.root_radius - RELIEF

    @property
    def bore_radius(self) -> float:
        return self.root_radius - self.wall

    @property
    def depth(self) -> float:
        """The table's depth, or a little less where the two crest radii meet and leave no land."""
        rope = self.rope
        centres = rope.groove_radius + rope.crest_radius
        meeting = centres - math.sqrt(max(centres**2 - (rope.groove_pitch / 2) ** 2, 0))
        return min(rope.groove_depth, meeting)

    def groove(self) -> list[cq.Edge]:
        """One pitch of the axial section, about the groove's centre."""
        big, small, pitch = self.rope.groove_radius, self.rope.crest_radius, self.rope.groove_pitch
        crest = self.root_radius + self.depth
        wrap = math.acos((big + small - self.depth) / (big + small))
        half = (big + small) * math.sin(wrap)

        def on_crest(x: float, angle: float) -> cq.Vector:
            return cq.Vector(x + small * math.sin(angle), crest - small + small * math.cos(angle), 0)

        arc = cq.Edge.makeThreePointArc
        edges = [arc(on_crest(-half, wrap), (0, self.root_radius, 0), on_crest(half, -wrap))]
        if pitch - 2 * half < 1e-6:
            return [*edges, arc(*(on_crest(half, angle) for angle in (-wrap, 0, wrap)))]
        return [
            *edges,
            arc(*(on_crest(half, angle) for angle in (-wrap, -wrap / 2, 0))),
            cq.Edge.makeLine(on_crest(half, 0), on_crest(pitch - half, 0)),
            arc(*(on_crest(pitch - half, angle) for angle in (0, wrap / 2, wrap))),
        ]

    def _plain_outline(self) -> list[tuple[float, float]]:
        end, bore, length = self.end_radius, self.bore_radius, self.length
        return [(self.margin, end), (0, end), (0, bore), (length, bore), (length, end), (length - self.margin, end)]

    def _middle_outline(self) -> list[tuple[float, float]]:
        return [(self.groove_end + self.gap, self.end_radius), (self.groove_end, self.end_radius)]

    def build(self) -> cq.Shape:
        grooved = threaded_faces(self.groove(), self.rope.groove_pitch, self.margin, self.turns, self.end_radius)
        if self.gap:
            grooved += [face.mirror("YZ", (self.length / 2, 0, 0)) for face in grooved]
            grooved += turned_faces(self._middle_outline())
        return sewn([*grooved, *turned_faces(self._plain_outline())])

    @property
    def stock(self) -> Stock:
        outside, bore = math.ceil(2 * (self.root_radius + self.depth) + 4), math.floor(2 * self.bore_radius - 3)
        return Stock(f"Hollow bar Ø{outside} x Ø{bore}", length=self.length)

    @property
    def style(self) -> Style:
        rope, crest, end = self.rope, self.root_radius + self.depth, self.length - self.margin
        middle = [(self.groove_end + self.gap, crest), *self._middle_outline(), (self.groove_end, crest)]
        outline = (*self._plain_outline(), (end, crest), *(middle if self.gap else ()), (self.margin, crest))
        blank = revolved([(x, r, 0) for x, r in outline])
        hands = ("right hand", "left hand") if self.gap else ()
        table = (
            ("Groove", "NBR 11375, " + ("one of each hand, starting in line" if self.gap else "one start, right hand")),
            ("Rope diameter", f"{rope.diameter:g}"),
            ("Pitch", f"{rope.groove_pitch:g}"),
            ("Turns", f"{self.turns} each" if self.gap else f"{self.turns}"),
            ("Root diameter", f"{2 * self.root_radius:g}"),
            ("Diameter at rope centre", f"{self.diameter:g}"),
            ("Depth", f"{self.depth:.3g}"),
            ("Groove radius", f"{rope.groove_radius:g} +0.1/0"),
            ("Crest radius", f"{rope.crest_radius:g}"),
            ("Roughness", "Ra 3.2"),
        )
        return HelicalStyle(blank, chained(self.groove()), self.margin, end, table, hands)


@dataclass(frozen=True)
class WoundRope(Form):
    """A straight `tail`, a coil of `angle` radians from +Y at x = 0, and a straight `fall`, joined at tangents."""

    rope: Rope
    drum_diameter: float
    tail: float
    angle: float
    fall: float

    @property
    def length(self) -> float:
        return (
            self.tail + self.angle / TURN * math.hypot(math.pi * self.drum_diameter, self.rope.groove_pitch) + self.fall
        )

    @property
    def heading(self) -> cq.Vector:
        """Where the coil starts."""
        return cq.Vector(self.rope.groove_pitch, 0, math.pi * self.drum_diameter).normalized()

    def faces(self) -> list[cq.Shape]:
        """With no fall, the coil's end is left open."""
        pitch, heading = self.rope.groove_pitch, self.heading
        start = cq.Location(cq.Plane((0, self.drum_diameter / 2, 0), (0, 1, 0), heading))
        # Two half circles: a closed edge would give each face a seam, which sewing handles badly.
        halves = [cq.Edge.makeCircle(self.rope.diameter / 2, angle1=a, angle2=a + 180).moved(start) for a in (0, 180)]

        def advanced(shape: cq.Shape, angle: float) -> cq.Shape:
            return shape.rotate(ORIGIN, X, math.degrees(angle)).translate(cq.Vector(pitch * angle / TURN, 0, 0))

        pieces = math.ceil(self.angle / TURN * 2)
        step = self.angle / pieces
        coil = [screwed(half, pitch, step) for half in halves]
        faces = [advanced(face, index * step) for index in range(pieces) for face in coil]
        faces += _straight(halves, heading * -self.tail)
        if self.fall:
            faces += [advanced(face, self.angle) for face in _straight(halves, heading * self.fall)]
        return faces

    def build(self) -> cq.Shape:
        return sewn(self.faces())


def _straight(halves: list[cq.Edge], run: cq.Vector) -> list[cq.Shape]:
    end = cq.Face.makeFromWires(chained([half.translate(run) for half in halves]))
    return [*(cq.occ_impl.shapes.extrude(half, run) for half in halves), end]
