"""Radii, diameters, leaders and symbols, each put where it is clearest."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from ezdxf.math import Vec2

from drawings import dimensions, lettering
from drawings.curves import Arc, Box, Line
from drawings.drafting.view import View
from drawings.features.holes import Hole
from drawings.features.outline import Edge
from drawings.lettering import NORMAL, number
from drawings.marks import Annotation, Ink, Layer, Mark, Stroke, Text
from drawings.statements import Distance, Radius, Statement
from drawings.words import WORDS

_DIRECTIONS = (30, 150, 330, 210, 60, 120, 300, 240)
_REACHES = (6.0, 12.0, 20.0, 32.0, 48.0, 70.0)
_POINTERS = sorted(  # shallow ones first, which take less height and read more easily
    ((reach, turns) for reach in _REACHES for turns in (_DIRECTIONS[:4], _DIRECTIONS[4:])),
    key=lambda pointer: pointer[0] + 22 * (pointer[1][0] == 60),
)
_LEANS = (0, 30, -30, 55, -55)
_RELUCTANCE = 0.12


def counted(count: int, what: str) -> str:
    return WORDS.count.format(count=count, what=what) if count > 1 else what


def call_circles(view: View, circles: Sequence[Arc], text: str, states: Sequence[Statement]) -> None:
    """One native diameter for circles of one size."""
    chosen = _outermost(circles)
    view.add_best(
        (
            dimensions.diameter(view.at(c.centre), c.radius * view.scale, turn, 2 * c.radius, text, reach, states)
            for reach, circle_turns in _POINTERS
            for c in chosen
            for turn in circle_turns
        ),
        _RELUCTANCE,
    )


def call_holes(view: View, holes: Sequence[Hole], remark: str = "") -> None:
    groups: dict[str, list[Hole]] = defaultdict(list)
    for hole in holes:
        groups[hole.label].append(hole)
    for label, group in groups.items():
        text, states = counted(len(group), f"{label} {remark}"), [s for hole in group for s in hole.sizes]
        if group[0].is_slot:
            ends = _outermost([Arc(centre, hole.radius) for hole in group for centre in hole.centres])
            rims = [(end, end.centre + Vec2.from_deg_angle(turn, end.radius)) for end in ends for turn in _DIRECTIONS]
            tips = [(tip, tip - end.centre) for end, tip in rims if _on_slot(tip, group)]
            point_at(view, tips, text, states)
        else:
            call_circles(view, [Arc(hole.at, hole.radius) for hole in group], text, states)


def call_radii(view: View, arcs: Iterable[Arc], also: Sequence[Statement] = ()) -> None:
    groups: dict[float, list[Arc]] = defaultdict(list)
    for arc in arcs:
        groups[round(arc.radius, 2)].append(arc)
    for group in groups.values():
        call_radius(view, group, len(group), also)


def call_radius(view: View, arcs: Sequence[Arc], count: int, also: Sequence[Statement] = ()) -> None:
    text, states = counted(count, "R{}"), (Radius(arcs[0].radius), *also)

    def candidates() -> Iterator[Mark]:
        for reach in _REACHES[:4]:
            for fraction in (0.5, 0.25, 0.75, 0.4):
                for arc in _outermost(arcs):
                    centre, turn = view.at(arc.centre), arc.angle + fraction * arc.sweep
                    if arc.sweep > 30 and abs((turn + 45) % 90 - 45) < 3:  # it would pass for an extension line
                        continue
                    for side in (reach, -reach):
                        yield dimensions.radius(centre, arc.radius * view.scale, turn, arc.radius, text, side, states)

    view.add_best(candidates(), _RELUCTANCE)


def call_chamfers(view: View, chamfers: Iterable[Edge]) -> None:
    groups: dict[str, list[Edge]] = defaultdict(list)
    for edge in chamfers:
        groups[number(edge.curve.box.width)].append(edge)
    for size, group in groups.items():
        tips = [(e.curve.middle, (e.curve.end - e.curve.start).orthogonal(ccw)) for e in group for ccw in (True, False)]
        tips.sort(key=lambda tip: tip[1].dot(tip[0] - view.extent.centre) < 0)
        states = [Distance(edge.normal, edge.frame.lifted(edge.curve.middle)) for edge in group]
        point_at(view, tips, counted(len(group), f"{size} × 45°"), states)


def point_at(view: View, tips: Sequence[tuple[Vec2, Vec2]], text: str, states: Sequence[Statement] = ()) -> None:
    """A leader to one of `tips`, each a point of the view and the way out from it."""
    paper = [(view.at(tip), out.normalize()) for tip, out in tips]
    # In a bore, the way straight out may lead the text onto another outline, so a leader may lean.
    runs = ((tip, out.rotate_deg(lean) * reach) for lean in _LEANS for reach in _REACHES for tip, out in paper)
    leaders = (dimensions.leader(tip, tip + run, text, states) for tip, run in runs)
    view.add_best(leaders, _RELUCTANCE)


def tag(view: View, text: str, at: Vec2, clear: float, height: float = NORMAL, others: Sequence[Vec2] = ()) -> None:
    """A short name `clear` of a point on the paper; on a leader if there is no room, or it might name `others`."""
    half = Vec2(lettering.width(text, height) / 2, height / 2)

    def candidates() -> Iterator[Mark]:
        for extra in (0.7, 2.0):
            for x, y in ((1, 1), (-1, 1), (1, -1), (-1, -1)):
                offset = Vec2(x * (half.x + 0.7 * clear + extra), y * (half.y + 0.7 * clear + extra) - half.y)
                label = Text(text, at + offset, height, "centre")
                if all(_gap(label.box, other) > _gap(label.box, at) + 1.5 for other in others):
                    yield label
        for reach in _REACHES:
            for out in map(Vec2.from_deg_angle, _DIRECTIONS[::-1]):
                yield dimensions.leader(at + out * clear, at + out * (clear + reach), text)

    view.add_best(candidates(), _RELUCTANCE)


def _gap(box: Box, point: Vec2) -> float:
    return point.distance(Vec2(min(max(point.x, box.left), box.right), min(max(point.y, box.bottom), box.top)))


def roughness(tip: Vec2, value: float, target: Vec2 | None = None) -> Annotation:
    """The ISO 1302 symbol for a machined face, standing on a point of the paper or on a leader to `target`."""
    text = Text(f"Ra {number(value, 3)}", tip + Vec2(5.0, 4.2))
    short, long = tip + Vec2(-2.0, 3.5), tip + Vec2(4.3, 7.5)
    strokes = ((tip, short), (tip, long), (short, tip + Vec2(2.0, 3.5)), (long, long + Vec2(text.width + 1.2, 0)))
    ink: list[Ink] = [Stroke(Line(*ends), Layer.THIN) for ends in strokes]
    if target is not None:
        knee, end = (tip + Vec2(reach if tip.x > target.x else -reach, 0) for reach in (-3, 3))
        ink += [Stroke(line, Layer.DIMENSION) for line in (Line(target, knee), Line(knee, end))]
        ink.append(dimensions.arrowhead(target, target - knee))
    return Annotation((*ink, text))


def _outermost(arcs: Sequence[Arc]) -> list[Arc]:
    corners = (Vec2(1, 1), Vec2(-1, 1), Vec2(1, -1), Vec2(-1, -1))
    return list(dict.fromkeys(max(arcs, key=lambda arc: round(corner.dot(arc.centre), 3)) for corner in corners))


def _on_slot(tip: Vec2, slots: Sequence[Hole]) -> bool:
    return any(
        abs(tip.distance(end) - slot.radius) < 1e-6 and (tip - end).dot(end - slot.at) >= 0
        for slot in slots
        for end in slot.centres
    )
