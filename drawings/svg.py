"""Marks -> SVG at true size, which is also what the PDF prints."""

from collections import defaultdict
from collections.abc import Iterable
from html import escape

from ezdxf.math import Vec2

from drawings import lettering
from drawings.curves import Arc, Curve, Line
from drawings.marks import Fill, Hatch, Layer, Mark, Stroke, Text, ink_of


def picture(marks: Iterable[Mark], width: float, height: float) -> str:
    paths: dict[Layer, list[str]] = defaultdict(list)
    body = []
    for mark in ink_of(marks):
        if isinstance(mark, Stroke):
            paths[mark.layer].append(_path(mark.curve))
        elif isinstance(mark, Hatch):
            paths[Layer.HATCH] += map(_path, _section_lines(mark))
        elif isinstance(mark, Fill):
            body.append(f'<path d="M{"L".join(map(_xy, mark.points))}Z" fill="{_colour(mark.layer)}"/>')
        else:
            body.append(_text(mark))
    strokes = [
        f'<path d="{"".join(paths[layer])}" fill="none" stroke="{_colour(layer)}" stroke-width="{layer.weight}" '
        + (f'stroke-dasharray="{" ".join(map(str, layer.dashes))}"/>' if layer.dashes else 'stroke-linecap="round"/>')
        for layer in Layer
        if layer in paths
    ]
    head = (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:g}mm" height="{height:g}mm" '
        f'viewBox="0 {-height:g} {width:g} {height:g}" font-family="{lettering.FAMILY}, sans-serif" '
        'style="font-kerning:none">'
    )
    paper = f'<rect y="{-height:g}" width="{width:g}" height="{height:g}" fill="#fff"/>'
    return "\n".join([head, paper, *strokes, *body, "</svg>"])


def _xy(point: Vec2) -> str:
    return f"{point.x:.3f} {-point.y:.3f}"


def _colour(layer: Layer) -> str:
    return "#c00" if layer is Layer.WARNING else "#000"


def _path(curve: Curve) -> str:
    if isinstance(curve, Arc):
        turn = f"A{curve.radius:.3f} {curve.radius:.3f} 0 0 0 "
        return f"M{_xy(curve.start)}" + "".join(turn + _xy(curve.at(third / 3)) for third in (1, 2, 3))
    return f"M{_xy(curve.start)}L{_xy(curve.end)}"


def _text(text: Text) -> str:
    turn = f" rotate({-text.angle:g})" if text.angle else ""
    # With kerning off, Typst's SVG reader crashes on text that runs leftwards.
    kerning = "" if lettering.is_western(text.text) else ' style="font-kerning:normal"'
    return (
        f'<text transform="translate({_xy(text.start)}){turn} scale({lettering.NARROWING} 1)" '
        f'font-size="{text.height / lettering.CAP_HEIGHT:.3f}" fill="{_colour(text.layer)}"{kerning}>'
        f"{escape(lettering.printable(text.text))}</text>"
    )


def _section_lines(hatch: Hatch) -> list[Line]:
    cuts: dict[int, list[float]] = defaultdict(list)
    for polygon in hatch.polygons:
        points = [point.rotate_deg(-hatch.angle) for point in polygon]
        for a, b in zip(points, points[1:] + points[:1], strict=True):
            low, high = sorted((a.y // hatch.spacing, b.y // hatch.spacing))
            for row in range(int(low) + 1, int(high) + 1):
                cuts[row].append(a.x + (row * hatch.spacing - a.y) * (b.x - a.x) / (b.y - a.y))
    lines: list[Line] = []
    for row, xs in sorted(cuts.items()):
        ends = [Vec2(x, row * hatch.spacing).rotate_deg(hatch.angle) for x in sorted(xs)]
        lines += map(Line, ends[::2], ends[1::2])
    return lines
