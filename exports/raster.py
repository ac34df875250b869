"""A depth buffer in numpy, for pictures with no screen or graphics driver.

Triangles come as an array [triangle, corner, axis]. The axes are x to the right, y down and z away from the eye, all
in pixels, and a pixel's centre has whole coordinates.
"""

from collections.abc import Iterator, Sequence

import numpy as np

_BATCH = 30_000  # scan lines or pixels handled at once, which fit the processor's cache
_EMPTY = np.iinfo(np.int64).max
_INDEX_BITS = 32
_CREASE = np.cos(np.radians(38))
_STEP = 0.5  # pixels of depth between two surfaces that are seen as one


def twice_area(corners: np.ndarray) -> np.ndarray:
    """Negative for a triangle that runs anticlockwise to the eye."""
    x, y = corners[..., 0], corners[..., 1]
    return (x[:, 1] - x[:, 0]) * (y[:, 2] - y[:, 0]) - (x[:, 2] - x[:, 0]) * (y[:, 1] - y[:, 0])


def planes(corners: np.ndarray, values: np.ndarray) -> np.ndarray:
    """The rows a, b, c of the function a x + b y + c that takes `values` at each triangle's corners."""
    x, y, area = corners[..., 0], corners[..., 1], twice_area(corners)
    first, second = values[:, 1] - values[:, 0], values[:, 2] - values[:, 0]
    a = (first * (y[:, 2] - y[:, 0]) - second * (y[:, 1] - y[:, 0])) / area
    b = (second * (x[:, 1] - x[:, 0]) - first * (x[:, 2] - x[:, 0])) / area
    return np.array([a, b, values[:, 0] - a * x[:, 0] - b * y[:, 0]])


def evaluate(plane: np.ndarray, triangle: np.ndarray, x: np.ndarray, y: np.ndarray) -> np.ndarray:
    return plane[0][triangle] * x + plane[1][triangle] * y + plane[2][triangle]


def sampled(functions: Sequence[np.ndarray], band: np.ndarray, top: int, covered: np.ndarray) -> Iterator[np.ndarray]:
    """Each of these `planes` at the `covered` pixels of some rows of `nearest`, of which the first is row `top`."""
    triangle, y = band.take(covered), covered // band.shape[1]
    x = covered - y * band.shape[1]
    # One triangle fills long runs of a row.
    starts = np.flatnonzero(np.diff(triangle, prepend=-1) | np.diff(y, prepend=-1))
    lengths = np.diff(starts, append=len(covered))
    for a, b, c in (plane.take(triangle[starts], axis=1) for plane in functions):
        yield a.repeat(lengths) * x + (b * (top + y[starts]) + c).repeat(lengths)


def nearest(corners: np.ndarray, width: int, height: int) -> np.ndarray:
    """The index of the nearest triangle at each pixel [y, x], or -1. No triangle may be edge-on."""
    buffer = np.full(width * height, _EMPTY)
    if len(corners):
        z = corners[..., 2]
        depth = planes(corners, (z - z.min()) * (2**30 / max(np.ptp(z), 1.0)))
        # Machines are made of slivers, so each is scanned along its length, in few long lines.
        x, y = corners[..., 0].T, corners[..., 1].T
        wide = np.ptp(x, axis=0) >= np.ptp(y, axis=0)
        for chosen, along, across in ((np.flatnonzero(wide), 0, 1), (np.flatnonzero(~wide), 1, 0)):
            limits, strides = (width, height), (1, width)
            outlines = corners[chosen][..., [along, across]]
            for index, line, start, count in _spans(outlines, limits[along], limits[across]):
                triangle = chosen[index]
                slope, base = depth[along][triangle], depth[across][triangle] * line + depth[2][triangle]
                for span, position in _ranges(start, count):
                    distance = (slope[span] * position + base[span]).astype(np.int64)
                    pixel = position * strides[along] + line[span] * strides[across]
                    np.minimum.at(buffer, pixel, (distance << _INDEX_BITS) | triangle[span])
    # An empty pixel's low bits are all ones, which is -1.
    return buffer.astype(np.int32).reshape(height, width)


def edges(seen: np.ndarray, corners: np.ndarray, normals: np.ndarray, bodies: np.ndarray) -> np.ndarray:
    """The pixels of `seen` on an outline, a crease, a step in depth or the border between two bodies."""
    marked = np.zeros(seen.shape, dtype=bool)
    if not len(corners):
        return marked
    depth = planes(corners, corners[..., 2])
    for down, right in ((0, 1), (1, 0)):
        here, there = seen[: seen.shape[0] - down, : seen.shape[1] - right], seen[down:, right:]
        y, x = np.divmod(np.flatnonzero(here != there), max(here.shape[1], 1))
        first, second = here[y, x], there[y, x]
        gap, next_gap = (
            evaluate(depth, first, u, v) - evaluate(depth, second, u, v) for u, v in ((x, y), (x + right, y + down))
        )
        # The planes of two facets of one surface meet between the two pixels.
        step = (gap * next_gap > 0) & (np.minimum(abs(gap), abs(next_gap)) > _STEP)
        crease = np.einsum("ij,ij->i", normals.take(first, axis=0), normals.take(second, axis=0)) < _CREASE
        edge = (first < 0) | (second < 0) | (bodies[first] != bodies[second]) | crease | step
        marked[y[edge], x[edge]] = True
    return marked


def _spans(corners: np.ndarray, length: int, lines: int) -> Iterator[tuple[np.ndarray, ...]]:
    """Batches of (triangle, line, first pixel, pixel count); the corners are (along the lines, across them)."""
    ordered = np.take_along_axis(corners, np.argsort(corners[..., 1], axis=1, kind="stable")[..., None], axis=1)
    (u0, v0), (u1, v1), (u2, v2) = np.ascontiguousarray(ordered.transpose(1, 2, 0))
    long_slope, upper_slope, lower_slope = (
        run / np.maximum(rise, 1e-12) for run, rise in ((u2 - u0, v2 - v0), (u1 - u0, v1 - v0), (u2 - u1, v2 - v1))
    )
    first, end = _pixel(v0, lines), _pixel(v2, lines)
    for index, line in _ranges(first, end - first):
        one = u0[index] + (line - v0[index]) * long_slope[index]
        past_middle = line - v1[index]
        other = u1[index] + past_middle * np.where(past_middle < 0, upper_slope[index], lower_slope[index])
        start, stop = _pixel(np.minimum(one, other), length), _pixel(np.maximum(one, other), length)
        yield index, line, start, stop - start


def _pixel(position: np.ndarray, limit: int) -> np.ndarray:
    # The nudge keeps round-off from opening a crack along an edge that runs through pixel centres.
    return np.ceil(np.clip(position - 1e-6, 0, limit)).astype(np.int64)


def _ranges(start: np.ndarray, count: np.ndarray) -> Iterator[tuple[np.ndarray, np.ndarray]]:
    """Batches of (i, n) for each n in range(start[i], start[i] + count[i])."""
    ends = np.cumsum(count)
    low = 0
    while low < len(count):
        done = ends[low] - count[low]
        high = max(int(np.searchsorted(ends, done + _BATCH, side="right")), low + 1)
        index = np.repeat(np.arange(low, high), count[low:high])
        shift = np.repeat(start[low:high] - ends[low:high] + count[low:high], count[low:high])
        yield index, np.arange(done, ends[high - 1]) + shift
        low = high
