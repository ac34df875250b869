"""Which stretches of which lines lie behind triangles. Coordinates are (right, up, towards the eye).

Each line is clipped exactly against each triangle that may cover it, so the result does not depend on the scale.
"""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

PAIRS_AT_ONCE = 120_000
GROWTH = 1e-4  # mm added round each triangle, to close the cracks between them
_FACE = 3
_SIDES = (0, 1, 2, _FACE)  # the bounds of a triangle's shadow


class Screen:
    """The triangles that face the eye. A line must be more than a triangle's `slack` behind it to be hidden."""

    def __init__(self, triangles: np.ndarray, normals: np.ndarray, slack: np.ndarray) -> None:
        # The last axis counts the triangles, so that each step runs along rows.
        a, b, c = corners = np.ascontiguousarray(triangles.transpose(1, 2, 0))
        areas = (b[0] - a[0]) * (c[1] - b[1]) - (b[1] - a[1]) * (c[0] - b[0])
        order = np.argsort(-areas, kind="stable")[: np.count_nonzero(areas > 1e-6)]
        a, b, c = corners.take(order, axis=2)
        # Four half-spaces bound the shadow of each triangle.
        self._planes = np.zeros((len(_SIDES), 4, len(order)))
        for (x, y, _, offset), start, end in zip(self._planes[:_FACE], (a, b, c), (b, c, a), strict=True):
            across, along = start[1] - end[1], end[0] - start[0]
            length = np.sqrt(across * across + along * along)
            x[:], y[:] = across / length, along / length
            offset[:] = x * start[0] + y * start[1] - GROWTH
        self._planes[_FACE, :3] = -normals.take(order, axis=0).T
        self._planes[_FACE, 3] = (self._planes[_FACE, :3] * a).sum(axis=0) + slack[order]
        low, high = np.minimum(np.minimum(a, b), c), np.maximum(np.maximum(a, b), c)
        # A triangle may hide a line only if each of these rows is no less than the line's in `_candidates`.
        self._reach = np.vstack([high[:2] + GROWTH, GROWTH - low[:2], high[2] - slack[order] / 2]).astype("f4", "C")

    def visible(self, lines: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The visible pieces of these lines, and for each piece the index of its line."""
        source = np.arange(len(lines))
        for start, stop in self._batches():
            if not len(lines):
                break
            ends = lines.transpose(1, 2, 0).copy()
            shadows = [self._shadows(ends, i, j) for i, j in _gathered(self._candidates(ends, start, stop))]
            if shadows:
                kept, spans = _remainder(len(lines), *(np.concatenate(column) for column in zip(*shadows, strict=True)))
                lines = lines[kept, :1] + spans[:, :, None] * (lines[kept, 1:] - lines[kept, :1])
                source = source[kept]
        return lines, source

    def sees(self, points: np.ndarray) -> np.ndarray:
        seen = np.ones(len(points), dtype=bool)
        for start, stop in self._batches():
            if not len(left := np.flatnonzero(seen)):
                break
            at = np.ascontiguousarray(points[left].T)
            for i, j in _gathered(self._candidates(at[None], start, stop)):
                for side in _SIDES:
                    behind = np.flatnonzero(self._beyond(side, at, i, j) > 0)
                    i, j = i[behind], j[behind]
                seen[left[i]] = False
        return seen

    def _batches(self) -> Iterator[tuple[int, int]]:
        """The largest triangles go first: they hide most, and leave little for the many small ones."""
        start, stop = 0, 64
        while start < self._reach.shape[1]:
            yield start, stop
            start, stop = stop, stop * 5

    def _beyond(self, side: int, points: np.ndarray, i: np.ndarray, j: np.ndarray) -> np.ndarray:
        """How far the points `i` are inside one bound of the shadows `j`. The last axis counts the points."""
        plane = self._planes[side]
        total = plane[0].take(j) * points[..., 0, :].take(i, axis=-1)
        for axis in (1, 2) if side == _FACE else (1,):
            total += plane[axis].take(j) * points[..., axis, :].take(i, axis=-1)
        total -= plane[3].take(j)
        return total

    def _candidates(self, ends: np.ndarray, start: int, stop: int) -> Iterator[tuple[np.ndarray, np.ndarray]]:
        """Pairs of a line and a triangle whose boxes meet, found by halving the set of lines."""
        low, high = ends.min(axis=0), ends.max(axis=0)
        needs, batch = np.vstack([low[:2], -high[:2], low[2]]).astype("f4"), self._reach[:, start:stop]
        stack = [(np.arange(needs.shape[1]), np.arange(start, start + batch.shape[1]), batch)]
        while stack:
            i, j, reach = stack.pop()
            need = needs.take(i, axis=1)
            near = np.flatnonzero(_all_reach(reach, need.min(axis=1)))
            j, reach = j[near], reach.take(near, axis=1)
            if len(i) * len(j) > PAIRS_AT_ONCE and len(i) > 8:
                order = i[np.argsort(need[need[:4].std(axis=1).argmax()], kind="stable")]
                stack += [(order[: len(i) // 2], j, reach), (order[len(i) // 2 :], j, reach)]
            elif len(j):
                rows, columns = np.divmod(np.flatnonzero(_all_reach(reach, need[:, :, None])), len(j))
                yield i[rows], j[columns]

    def _shadows(self, ends: np.ndarray, i: np.ndarray, j: np.ndarray) -> tuple[np.ndarray, ...]:
        """The line, and the fractions along it at which it enters and leaves the triangle's shadow."""
        for side in _SIDES:  # Most pairs drop out here, which is cheaper than clipping them.
            met = np.flatnonzero(np.maximum(*self._beyond(side, ends, i, j)) > 0)
            i, j = i[met], j[met]
        enter, leave = np.zeros(len(i)), np.ones(len(i))
        for side in _SIDES:
            first, last = self._beyond(side, ends, i, j)
            crossing = first / np.where(first == last, 1, first - last)
            enter = np.maximum(enter, np.where(first <= 0, crossing, 0))
            leave = np.minimum(leave, np.where(last <= 0, crossing, 1))
        real = leave > enter
        return i[real], enter[real], leave[real]


def _all_reach(reach: np.ndarray, need: np.ndarray) -> np.ndarray:
    """Row by row, so that the result stays in the processor's cache."""
    met = reach[0] >= need[0]
    for has, wants in zip(reach[1:], need[1:], strict=True):
        met &= has >= wants
    return met


def _gathered(pairs: Iterator[tuple[np.ndarray, np.ndarray]]) -> Iterator[np.ndarray]:
    """The same pairs, in batches large enough to be worth a call."""
    held, count = [], 0
    for pair in pairs:
        held.append(pair)
        if (count := count + len(pair[0])) > PAIRS_AT_ONCE // 6:
            yield np.concatenate(held, axis=1)
            held, count = [], 0
    if count:
        yield np.concatenate(held, axis=1)


def _remainder(count: int, line: np.ndarray, enter: np.ndarray, leave: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """What the shadows leave of `count` lines: each piece's line, and its span as fractions."""
    # Line n is laid from 2n to 2n + 1 on one axis, with a shadow over each gap between lines.
    gaps = 2.0 * np.arange(count + 1)
    starts, ends = np.concatenate([2 * line + enter, gaps - 1]), np.concatenate([2 * line + leave, gaps])
    order = np.argsort(starts, kind="stable")
    spans = np.stack([np.maximum.accumulate(ends[order])[:-1], starts[order][1:]], axis=1)
    spans = spans[spans[:, 1] - spans[:, 0] > 1e-7]
    kept = (spans[:, 0] // 2).astype(int)
    return kept, spans - 2 * kept[:, None]
