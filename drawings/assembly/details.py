"""Enlarged views: sections through a bolt or a bearing, the ends of a slender assembly, and the plan of its anchors."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence

import cadquery as cq
import numpy as np
from ezdxf.math import Vec2, Vec3

from drawings.assembly.bolting import Bolting
from drawings.assembly.callouts import Callout
from drawings.assembly.measures import Station
from drawings.assembly.projection import Camera, Projection
from drawings.assembly.scene import Piece, extent, meeting
from drawings.assembly.section import clear_of_threads, hatch, points_on, points_within, roots, shafts_and_keys
from drawings.assembly.subject import ISOMETRIC, Subject
from drawings.assembly.view import View
from drawings.assembly.words import WORDS
from drawings.curves import Arc, Line
from drawings.drafting.sections import within
from drawings.marks import Layer, Stroke
from drawings.projection import Frame, flattened
from drawings.scales import largest_scale

JOINT_RADIUS = 24.0  # mm on the sheet, at least
INNER_RADIUS = 75.0  # mm on the sheet, at most
LONGEST_BOLT = 66.0  # mm on the sheet
END_DIAMETER = 230.0  # mm on the sheet, at most
ANCHOR_PLAN = 150.0  # mm on the sheet, at most; a very long row of anchors takes more
SLENDER = 4.0  # length over width, from which the ends get their own views
READABLE = 40.0  # mm on the sheet across a level assembly, from which it needs no enlarged views
CROSS_SECTION = 190.0  # mm on the sheet, at most


def joint_section(subject: Subject, bolting: Bolting, letter: str) -> View:
    """One set of fasteners, whole, in the cut faces of what it holds."""
    scale = min(largest_scale(LONGEST_BOLT / bolting.length), 1.0)
    radius = max(JOINT_RADIUS, 0.5 * bolting.length * scale + 9) / scale
    head, tip = bolting.ends[0]
    centre, axis = (head + tip) / 2, (tip - head) / bolting.length
    camera = _across(axis, meeting(subject.body, extent(bolting.example)))
    cut = [piece for piece in _in_plane(subject.pieces, camera, centre, radius) if not piece.body.fastener]
    rods = [piece for piece in cut if piece.holds(centre)]  # one that the nuts run on is drawn whole, like a bolt
    view = View(
        Projection([*bolting.example, *rods], camera), scale, WORDS.joint.format(letter), (centre, radius * scale)
    )
    _fill(view, cut, [*bolting.example, *rods], bolting.ends[0])
    return view


def inner_section(subject: Subject, piece: Piece) -> View | None:
    """Along the axis of a round piece that sits inside others, such as a bearing, a bush or a nut."""
    spindle = next((s for s in subject.spindles if piece in s.pieces and s.axis == piece.round_axis), None)
    if spindle is None:
        return None
    along = np.eye(3)[spindle.axis]
    round_it = meeting(spindle.pieces, piece.box + [[-1], [1]])
    if len(round_it) < 2:
        return None
    reach, whole_reach = (_reach(extent(pieces), spindle.axis) for pieces in ([piece], round_it))
    centre = (extent(round_it) if whole_reach < 4 * reach else piece.box).mean(axis=0)
    radius = 1.15 * whole_reach if whole_reach < 4 * reach else 2 * reach
    scale = min(largest_scale(INNER_RADIUS / radius), 1.0)
    camera = _across(along, meeting(subject.body, extent(round_it)))
    cut = _in_plane(subject.pieces, camera, centre, radius)
    whole = [*shafts_and_keys(cut, camera), *(each for each in cut if each.body.fastener)]
    window = (centre, max(radius * scale, JOINT_RADIUS))
    view = View(Projection(whole, camera), scale, WORDS.inner.format(piece.number), window)
    _fill(view, cut, whole, centre + np.outer((-1, 1), along) * (radius - 3 / scale))
    return view


def _reach(box: np.ndarray, axis: int) -> float:
    size = np.ptp(box, axis=0)
    return float(np.hypot(size[axis], np.delete(size, axis).max())) / 2


def _in_plane(pieces: Sequence[Piece], camera: Camera, centre: np.ndarray, radius: float) -> list[Piece]:
    eye = camera.axes[2]
    return [
        piece
        for piece in meeting(pieces, centre + np.array([[-radius], [radius]]))
        if np.abs((piece.box.mean(0) - centre) @ eye) < np.ptp(piece.box, axis=0) @ np.abs(eye) / 2 - 0.01
    ]


def _fill(view: View, pieces: list[Piece], whole: list[Piece], axis: np.ndarray) -> None:
    """Give a windowed section its centre line between the two points of `axis`, its cut faces and its balloons."""
    start, end = Vec2.list(view.paper(axis))
    past = (end - start).normalize(3)
    view.extras.append(Stroke(Line(start - past, end + past), Layer.CENTRE))
    window, camera = Arc(view.outline.centre, view.outline.width / 2), view.projection.camera
    lines = (line for piece in whole for line in roots(piece, camera, view.scale))
    view.extras += [Stroke(part, Layer.THIN) for line in lines for part in within(line, window)]
    tips = _cut(view, [piece for piece in pieces if piece not in whole], whole)
    for piece in whole:
        seen = view.projection.spots(piece.number)
        tips[piece.number] += list(seen.points if seen else [piece.box.mean(axis=0)])
        if not len(view.shown(np.array(tips[piece.number]))) and piece.holds(middle := axis.mean(axis=0)):
            tips[piece.number].append(middle)
    for number, points in tips.items():
        if len(shown := view.shown(np.array(points))):
            view.callouts.append(Callout(shown, (number,), dot=True))


def _across(axis: np.ndarray, held: list[Piece]) -> Camera:
    """Square to the bolt, and along the pieces that it holds, so that the section shows their profiles."""
    lengths = sum((np.log(np.ptp(piece.box, axis=0)) for piece in held), np.zeros(3))
    options = [np.eye(3)[i] - axis[i] * axis for i in np.argsort(-lengths, kind="stable") if abs(axis[i]) < 0.8]
    x, y, z = (options[0] / np.linalg.norm(options[0])).round(9).tolist()
    return Camera((x, y, z))


def _cut(view: View, pieces: list[Piece], whole: list[Piece]) -> dict[int, list[np.ndarray]]:
    """Draw the faces that the view's window cuts from the pieces. Gives points within them, by item."""
    assert view.window
    camera, centre, radius = view.projection.camera, view.window[0], view.window[1] / view.scale
    frame = Frame(Vec3(camera.axes[0]), Vec3(camera.axes[1]))
    disc = cq.Face.makeFromWires(cq.Wire.makeCircle(radius, tuple(centre), tuple(camera.axes[2])))
    spots: dict[int, list[np.ndarray]] = defaultdict(list)
    count = 0
    for piece in pieces:
        if not (faces := clear_of_threads(disc.intersect(piece.shape), piece, whole).Faces()):
            continue
        count += 1
        view.extras.append(hatch(faces, camera, view.scale, count))
        for edge in (edge for face in faces for edge in face.Edges()):
            if edge.geomType() == "LINE" or np.linalg.norm(points_on(edge) - centre, axis=1).min() < radius - 0.01:
                curves = flattened(edge.wrapped, frame)
                view.extras += [Stroke(curve.placed((0, 0), view.scale), Layer.OUTLINE) for curve in curves]
        spots[piece.number] += list(points_within(faces))
    return spots


def end_views(subject: Subject, main_scale: float) -> Iterator[View]:
    axis = int(subject.size.argmax())
    width = float(np.hypot(*np.delete(subject.size, axis)))
    radius = (0.64 if axis == 2 else 0.72) * width
    scale = largest_scale((END_DIAMETER if axis == 2 else END_DIAMETER * 0.7) / (2 * radius))
    if subject.size[axis] < SLENDER * width or scale <= main_scale or subject.section:
        return
    if axis != 2 and width * main_scale > READABLE:
        return
    low, high = subject.box[:, axis] + np.array((0.3, -0.45)) * width
    near, far = WORDS.ends
    ends = ({near: high, far: low}, {near: low, far: high}, {WORDS.head: high, WORDS.foot: low})[axis]
    for caption, level in ends.items():
        centre = subject.box.mean(axis=0)
        centre[axis] = level
        if pieces := meeting(subject.legible(scale), centre + np.array([[-1.4], [1.4]]) * width):
            yield View(Projection(pieces, ISOMETRIC), scale, caption, (centre, radius * scale))


def cross_section(subject: Subject, main_scale: float, letter: str) -> View | None:
    """Of a long, level assembly such as a girder, whose end view is too small to read."""
    width = np.delete(subject.size, subject.lengthwise).max()
    scale = min(largest_scale(CROSS_SECTION / width), 1.0)
    readable = READABLE * (2 if subject.drawing.weldment else 1)  # a weldment's carries many dimensions
    if subject.size[subject.lengthwise] < SLENDER * width or width * main_scale > readable or subject.section:
        return None
    cut = subject.cross_section
    return (
        View(cut.projection, scale, WORDS.cross_section.format(letter), cut=cut)
        if cut.faces and scale > main_scale
        else None
    )


def anchor_plan(subject: Subject) -> Iterator[View]:
    """What stands on the floor, with the axis of every fastener that reaches well down into it."""
    floor = subject.box[0, 2]
    pairs = zip(subject.pieces, subject.widths, strict=True)
    axes = np.array([piece.box.mean(axis=0) for piece, width in pairs if piece.box[0, 2] < floor - 4 * width])
    if len(axes) < 2:
        return
    standing = [piece for piece in subject.pieces if piece.box[0, 2] < floor + 15]
    length = np.ptp(extent(standing), axis=0)[:2].max()
    scale = min(largest_scale(ANCHOR_PLAN * (2.2 if length > 25_000 else 1) / length), 1 / 2)
    view = View(Projection(standing, subject.cameras[2]), scale, WORDS.anchors)
    nearest_first = axes[np.argsort(view.paper(axes).sum(axis=1), kind="stable")]
    for axis in (0, 1):
        values, first = np.unique((nearest_first[:, axis] - axes[:, axis].min()).round(1), return_index=True)
        if len(values) > 1:
            view.stations += [Station(nearest_first[i], axis, float(v)) for v, i in zip(values, first, strict=True)]
    yield view
