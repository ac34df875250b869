"""A frame with its supports and loads, as an axonometric SVG."""

from html import escape

import numpy as np

from checks.verdict import Diagram
from exports.mesh import unit
from exports.report.notation import quantity

_WIDTH, _HEIGHT, _MARGIN, _ARROW = 240, 170, 24, 22  # points
_INK, _ARM, _LOAD = "#1d2530", "#8a94a0", "#d6402f"
_VIEW = np.array([(0.88, 0.47, 0.0), (0.16, -0.30, -0.94)])  # right and down on the page


def diagram_svg(diagram: Diagram) -> str:
    ends = [point for _, *beam in diagram.beams for point in beam] + [point for arm in diagram.arms for point in arm]
    flat = np.array([*ends, *diagram.supports]) @ _VIEW.T
    low, high = flat.min(axis=0), flat.max(axis=0)
    scale = ((np.array([_WIDTH, _HEIGHT]) - 2 * _MARGIN) / np.maximum(high - low, 1e-9)).min()

    def at(point: object) -> np.ndarray:
        return (_VIEW @ np.array(point) - (low + high) / 2) * scale + (_WIDTH / 2, _HEIGHT / 2 + 4)

    shapes = [_line(at(start), at(end), _ARM, 0.5) for start, end in diagram.arms]
    for index, (name, start, end) in enumerate(diagram.beams):
        # Labels stand at different shares of their beams, since beams often lie side by side.
        label = at(start) + (0.3 + 0.2 * (index % 3)) * (at(end) - at(start)) + (3, -2)
        shapes += [_line(at(start), at(end), _INK, 1.4), _text(label, name, _INK, 5)]
    for x, y in map(at, diagram.joints):
        shapes.append(f'<circle cx="{x:.2f}" cy="{y:.2f}" r="1.2" fill="#fff" stroke="{_INK}" stroke-width="0.5"/>')
    for x, y in map(at, diagram.supports):
        shapes.append(f'<path d="M{x:.2f} {y:.2f}l-5 8h10z" fill="#dce8f5" stroke="{_INK}" stroke-width="0.6"/>')
    for index, load in enumerate(diagram.loads):
        way = unit(_VIEW @ load.force + 1e-9)
        tip, wing = at(load.at) + _ARROW * way, np.array([-way[1], way[0]])
        shapes += [
            _line(tip, end, _LOAD, 0.9) for end in (at(load.at), tip - 4 * way + 2 * wing, tip - 4 * way - 2 * wing)
        ]
        size = quantity(float(np.linalg.norm(load.force)) / 1000, "kN", 3)
        shapes.append(_text(tip + (-26, 7 + 6 * index), size, _LOAD, 6))
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {_WIDTH} {_HEIGHT}" font-family="Libertinus Serif">'
        f'<text x="2" y="9" font-size="8" font-weight="bold">{escape(diagram.title)}</text>{"".join(shapes)}</svg>'
    )


def _line(start: np.ndarray, end: np.ndarray, colour: str, width: float) -> str:
    return (
        f'<path d="M{start[0]:.2f} {start[1]:.2f}L{end[0]:.2f} {end[1]:.2f}" stroke="{colour}" stroke-width="{width}"/>'
    )


def _text(at: np.ndarray, text: str, colour: str, size: float) -> str:
    return f'<text x="{at[0]:.2f}" y="{at[1]:.2f}" font-size="{size}" fill="{colour}">{escape(text)}</text>'
