"""Triangles for the inside of a free-form face, on a grid in its own parameters.

The kernel's mesher takes tens of thousands of triangles for each turn of a helical groove, whose curvature is very
unlike in its two directions. A grid that is spaced for each direction takes a few thousand.
"""

import math
from functools import lru_cache

import numpy as np
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.GeomAbs import GeomAbs_CN
from scipy.spatial import Delaunay

_PROBES = 13  # points, at least, along each line on which curvature is measured
_MOST_PROBES = 2000
_WIDEST_TURN = 1.0  # radians between probes, beyond which they understate the sag
_FINEST = 1 / 6  # of the deflection: a tight curve is not followed more closely than this for its angle's sake


def evaluate(surface: BRepAdaptor_Surface, parameters: np.ndarray) -> np.ndarray:
    return np.array([surface.Value(u, v).Coord() for u, v in parameters.tolist()]).reshape(-1, 3)


def border(triangles: np.ndarray) -> np.ndarray:
    """The (start, end) of each side that only one triangle has, sorted."""
    sides = np.column_stack([triangles.ravel(), np.roll(triangles, -1, axis=1).ravel()]).astype(np.int64)
    forth, back = sides @ (1 << 32, 1), sides @ (1, 1 << 32)
    return np.column_stack(np.divmod(np.setdiff1d(forth, back), 1 << 32))


def fill(
    surface: BRepAdaptor_Surface, rim: np.ndarray, sides: np.ndarray, deflection: float, angle: float
) -> tuple[np.ndarray, np.ndarray] | None:
    """The inner points, and triangles that index the rim and then those; None if they would not keep the rim's sides.

    `rim` holds the (u, v) of the border's vertices, which `sides` join anticlockwise.
    """
    low, high = rim.min(axis=0), rim.max(axis=0)
    cells = np.array([_divisions(surface, low, high, axis, deflection, angle) for axis in (0, 1)])
    outline = ((rim - low) / (high - low) * cells).round(7)
    if (filled := _gridded(outline.tobytes(), sides.astype(np.int64).tobytes(), tuple(cells.tolist()))) is None:
        return None
    grid, triangles = filled
    return evaluate(surface, low + grid / cells * (high - low)), triangles


@lru_cache(maxsize=64)
def _gridded(rim: bytes, links: bytes, cells: tuple[int, int]) -> tuple[np.ndarray, np.ndarray] | None:
    """The grid's points within a rim, and the triangles. The turns of a helix all have the same."""
    outline, sides = np.frombuffer(rim).reshape(-1, 2), np.frombuffer(links, np.int64).reshape(-1, 2)
    grid = np.mgrid[1 : cells[0], 1 : cells[1]].reshape(2, -1).T.astype(float)
    # Points keep clear of the rim, which is then made of Delaunay sides.
    for offset in ((0.3, 0.3), (0.3, -0.3), (-0.3, 0.3), (-0.3, -0.3)):
        grid = grid[_inside(grid + offset, outline, sides)]
    # Far corners keep the rim off the convex hull, where points in a line would give flat triangles.
    far = np.array([(-1, -1), (2, -1), (2, 2), (-1, 2)]) * 2.0 * max(cells)
    # A slight shear decides each square's diagonal.
    points = np.concatenate([outline, grid, far])
    triangles = Delaunay(points @ np.array([(1, 0.01), (0, 1)])).simplices
    triangles = triangles[(triangles < len(points) - len(far)).all(axis=1)]
    on_rim = (triangles < len(outline)).all(axis=1)
    kept = ~on_rim
    kept[on_rim] = _inside(points[triangles[on_rim]].mean(axis=1), outline, sides)
    if not np.array_equal(border(triangles[kept]), sides):
        return None
    return grid, triangles[kept]


def _divisions(
    surface: BRepAdaptor_Surface, low: np.ndarray, high: np.ndarray, axis: int, deflection: float, angle: float
) -> int:
    """How many chords follow the surface closely enough along one of its parameters."""
    # With too few probes, one might fall on the same place in each turn of a long helix, and find it straight.
    spans = (surface.NbVIntervals if axis else surface.NbUIntervals)(GeomAbs_CN)
    probes = max(_PROBES, spans + 1)
    while (bend := _bend(surface, low, high, axis, probes))[0] > _WIDEST_TURN and probes < _MOST_PROBES:
        probes *= 3
    turn, sag = bend
    by_sag = math.sqrt(sag / deflection)
    by_angle = min(turn / angle, by_sag / math.sqrt(_FINEST))
    return max(math.ceil((probes - 1) * max(by_sag, by_angle)), 1)


def _bend(
    surface: BRepAdaptor_Surface, low: np.ndarray, high: np.ndarray, axis: int, probes: int
) -> tuple[float, float]:
    """The greatest turn, in radians, from one chord between probes to the next, and the greatest sag of one."""
    shares = np.array([(along, across) for across in (0, 0.5, 1) for along in np.linspace(0, 1, probes)])
    lines = evaluate(surface, low + np.roll(shares, axis, axis=1) * (high - low)).reshape(3, probes, 3)
    before, after = np.diff(lines, axis=1)[:, :-1], np.diff(lines, axis=1)[:, 1:]
    turns = np.arctan2(np.linalg.norm(np.cross(before, after), axis=2), (before * after).sum(axis=2))
    return float(turns.max()), float((turns * np.linalg.norm(before + after, axis=2)).max() / 16)


def _inside(points: np.ndarray, outline: np.ndarray, sides: np.ndarray) -> np.ndarray:
    """By the even-odd rule."""
    start, end = outline[sides.T]
    x, y = points.T
    point, side = np.nonzero((start[:, 1] > y[:, None]) != (end[:, 1] > y[:, None]))
    run = (end - start)[side]
    crossed = x[point] < start[side, 0] + (y[point] - start[side, 1]) * run[:, 0] / run[:, 1]
    return np.bincount(point[crossed], minlength=len(points)) % 2 == 1
