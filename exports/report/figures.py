"""The checks' figures: diagrams and sections as SVG, finite-element plots as PNG."""

import itertools
import math
from collections.abc import Iterator
from html import escape

import numpy as np

from checks.tessellation import Mesh
from checks.verdict import Curve, SectionStress, SurfaceStress
from exports.mesh import unit
from exports.picture import Body, draw
from exports.report.notation import number
from exports.words import words

STRESS_COLOURS = ("#2c4fa3", "#2fa8d5", "#62c370", "#f4dc4a", "#f08a2c", "#c8201e")
_ARROW_VALUE = -10.0  # no stress has it
_WIDTH, _HEIGHT = 164, 104  # points, for three abreast
_INK, _LINE, _TENSION, _COMPRESSION = "#1d2530", "#1f5fa8", "#d6402f", "#2f6fd6"


def curve_svg(curve: Curve) -> str:
    x, y = np.array(curve.x, dtype=float), np.array(curve.y, dtype=float)
    finite = np.isfinite(x) & np.isfinite(y)
    x, y = x[finite], y[finite]
    if not len(x):
        return _svg(curve.title, [])
    # A diagram that is zero but for round-off must not be blown up to fill the plot.
    y = np.where(np.abs(y) < 1e-6, 0.0, y)
    left, right, top, bottom = 34, _WIDTH - 10, 22, _HEIGHT - 20
    low, high = min(y.min(), 0.0), max(y.max(), 0.0)
    across = np.interp(x, (x.min(), x.max()), (left, right))
    span = (low, high) if high > low else (-1.0, 1.0)
    up, zero = np.interp(y, span, (bottom, top)), float(np.interp(0, span, (bottom, top)))
    path = _points(np.column_stack([across, up]))
    shapes = [
        f'<polygon points="{across[0]:.2f},{zero:.2f} {path} {across[-1]:.2f},{zero:.2f}" fill="#dce8f5"/>',
        f'<path d="M{left} {top}V{bottom}M{left} {zero:.2f}H{right}" stroke="{_INK}" stroke-width="0.4" fill="none"/>',
        f'<polyline points="{path}" stroke="{_LINE}" stroke-width="0.8" stroke-linejoin="round" fill="none"/>',
        _text(2, 16, curve.y_label, "start"),
        _text((left + right) / 2, _HEIGHT - 3, curve.x_label),
    ]
    shapes += [_text(left - 2, np.interp(v, span, (bottom, top)) + 2, number(v, 3), "end") for v in sorted({low, high})]
    if min(zero - top, bottom - zero) > 7 and high > low:
        shapes.append(_text(left - 2, zero + 2, "0", "end"))
    for value, place in zip(np.linspace(x.min(), x.max(), 3), np.linspace(left, right, 3), strict=True):
        shapes.append(f'<path d="M{place} {bottom}v2" stroke="{_INK}" stroke-width="0.4"/>')
        shapes.append(_text(place, bottom + 9, number(value)))
    return _svg(curve.title, shapes)


def section_svg(section: SectionStress) -> str:
    """The section to scale with v up, coloured by its normal stress, with its neutral axis and governing point."""
    text = words("report")
    points = np.concatenate([np.array(outline) for outline in section.outlines])
    mean, slope = section.stress_plane[0], np.array(section.stress_plane[1:])
    stress = mean + points @ slope
    low, high = points.min(axis=0), points.max(axis=0)
    scale = (np.array([96, 70]) / np.maximum(high - low, 1e-9)).min()

    def placed(at: object) -> np.ndarray:
        return (np.array(at) - (low + high) / 2) * (scale, -scale) + (60, 53)

    least, most = float(stress.min()), float(stress.max())
    # A uniform stress has no direction, and any will do.
    along = unit(slope) if slope.any() else np.array([0.0, 1.0])
    ends = placed([along * (points @ along).min(), along * (points @ along).max()])
    outline = " ".join(f"M{_points(placed(outline))}Z" for outline in section.outlines)
    shapes = [
        _gradient("body", ends, least, most),
        _gradient("key", np.array([[0, 86], [0, 20]]), least, most),
        f'<path d="{outline}" fill="url(#body)" fill-rule="evenodd" stroke="{_INK}" stroke-width="0.3"/>',
        f'<rect x="122" y="20" width="6" height="66" fill="url(#key)" stroke="{_INK}" stroke-width="0.3"/>',
        _text(131, 25, number(most, 3), "start"),
        _text(131, 86, number(least, 3), "start"),
        '<circle cx="{:.2f}" cy="{:.2f}" r="3" fill="none" stroke="#000"/>'.format(*placed(section.worst_point)),
    ]
    caption = text["section_size"].format(width=number(high[0] - low[0]), height=number(high[1] - low[1]))
    if least < 0 < most:
        foot, run = -mean * slope / (slope @ slope), np.array([-along[1], along[0]])
        axis = placed([foot + run * reach for reach in _chord(foot, run, low - 6 / scale, high + 6 / scale)])
        shapes.append(f'<polyline points="{_points(axis)}" stroke="#000" stroke-width="0.6" stroke-dasharray="4 2"/>')
    else:
        caption += f", {text['neutral_outside']}"
    return _svg(text["section_title"], [*shapes, _text(60, _HEIGHT - 3, caption)])


def stress_png(surface: SurfaceStress, top: float) -> bytes:
    """Seen from the corner that best shows the most stressed faces. STRESS_COLOURS span 0 to `top` MPa."""
    triangles = np.array(surface.triangles)
    vertices, stress = np.array(surface.vertices, dtype=float), np.array(surface.stress, dtype=float)
    if Mesh(vertices, triangles).volume < 0:
        triangles = triangles[:, ::-1]
    # Each triangle gets vertices of its own, so that the shading stays sharp at the solid's edges.
    mesh = Mesh(vertices[triangles].reshape(-1, 3), np.arange(triangles.size).reshape(-1, 3))
    values = stress[triangles] / top
    # The longest side lies across the page and the shortest stands up.
    axes = np.eye(3)[np.argsort(-np.ptp(vertices, axis=0), kind="stable")]
    axes[2] = np.cross(axes[0], axes[1])
    heat = np.minimum(values.mean(axis=1), 1) ** 4
    views = np.array(list(itertools.product((0.45, -0.45), (-1, 1), (0.8, -0.8))))
    direction = views[np.argmax(heat @ np.maximum(mesh.area_vectors @ axes.T @ views.T, 0))]
    levels = np.array([list(bytes.fromhex(colour[1:])) for colour in STRESS_COLOURS]) / 255

    def palette(shares: np.ndarray) -> np.ndarray:
        colours = np.column_stack([np.interp(shares, np.linspace(0, 1, len(levels)), channel) for channel in levels.T])
        return np.where(shares[:, None] < _ARROW_VALUE / 2, 0.15, colours)

    places = np.column_stack([axes, np.zeros(3)])[None]
    bodies = [Body(mesh, values.ravel(), places)]
    for arrow in _arrows(surface, float(np.ptp(vertices, axis=0).max())):
        bodies.append(Body(arrow, np.full(len(arrow.vertices), _ARROW_VALUE), places))
    return draw(bodies, palette, tuple(direction), (900, 400), trim=True, relief=0.5)


def _arrows(surface: SurfaceStress, size: float) -> Iterator[Mesh]:
    """Each starts where its force acts. The greatest is a quarter of the part long, and the slightest are left out."""
    greatest = max((math.hypot(*arrow.force) for arrow in surface.arrows), default=0.0)
    angles = np.arange(6) * math.tau / 6
    around, following = np.arange(6), (np.arange(6) + 1) % 6
    for arrow in (arrow for arrow in surface.arrows if math.hypot(*arrow.force) > greatest / 20):
        length, way = size * (0.08 + 0.17 * math.hypot(*arrow.force) / greatest), unit(np.array(arrow.force))
        first = unit(np.cross(way, np.eye(3)[np.abs(way).argmin()]))
        ring = size * (np.outer(np.cos(angles), first) + np.outer(np.sin(angles), np.cross(way, first)))
        neck = length - 0.04 * size
        outline = ((0, 0), (0, 0.003), (neck, 0.003), (neck, 0.012), (length, 0))
        vertices = np.concatenate([arrow.at + along * way + radius * ring for along, radius in outline])
        band = np.concatenate([np.c_[around, following, following + 6], np.c_[around, following + 6, around + 6]])
        yield Mesh(vertices, np.concatenate([band + 6 * step for step in range(len(outline) - 1)]))


def _chord(point: np.ndarray, run: np.ndarray, low: np.ndarray, high: np.ndarray) -> tuple[float, float]:
    """How far along `run` from `point` a line enters and leaves a box."""
    crossings = np.sort((np.array([low, high]) - point) / np.where(np.abs(run) < 1e-12, 1e-12, run), axis=0)
    return crossings[0].max(), crossings[1].min()


def _gradient(name: str, ends: np.ndarray, least: float, most: float) -> str:
    """From `least` at one end to `most` at the other, with white at zero stress."""
    peak = max(abs(least), abs(most), 1e-12)
    stops = [(0.0, least), *([(least / (least - most), 0.0)] if least < 0 < most else []), (1.0, most)]
    colours = []
    for offset, stress in stops:
        full = bytes.fromhex((_TENSION if stress > 0 else _COMPRESSION)[1:])
        colour = bytes(round(255 + (channel - 255) * abs(stress) / peak) for channel in full)
        colours.append(f'<stop offset="{offset:.4f}" stop-color="#{colour.hex()}"/>')
    line = 'x1="{:.2f}" y1="{:.2f}" x2="{:.2f}" y2="{:.2f}"'.format(*ends.flat)
    return f'<linearGradient id="{name}" gradientUnits="userSpaceOnUse" {line}>{"".join(colours)}</linearGradient>'


def _points(points: np.ndarray) -> str:
    return " ".join(point for point, _ in itertools.groupby(f"{x:.2f},{y:.2f}" for x, y in points.tolist()))


def _text(x: float, y: float, text: str, anchor: str = "middle") -> str:
    return f'<text x="{x:.2f}" y="{y:.2f}" text-anchor="{anchor}">{escape(text)}</text>'


def _svg(title: str, shapes: list[str]) -> str:
    size = min(7.5, 2 * _WIDTH / max(len(title), 1))
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {_WIDTH} {_HEIGHT}" font-family="Libertinus Serif" '
        f'font-size="7" fill="{_INK}"><text x="2" y="7" font-size="{size:.1f}" font-weight="bold">{escape(title)}'
        f"</text>{''.join(shapes)}</svg>"
    )
