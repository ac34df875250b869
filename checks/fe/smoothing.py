"""The singular-corner rule: near such an edge, a point takes the mean stress of its face within a reach."""

from dataclasses import dataclass

import numpy as np
from scipy.spatial import KDTree
from scipy.spatial.distance import cdist

from checks.elements.probe import Array

_AT_ONCE = 256  # points


@dataclass(frozen=True, eq=False)
class _Block:
    """Neighbouring points of one face. `bits` tells, for each of them, which of the `sources` are within its reach."""

    points: np.ndarray
    sources: np.ndarray
    bits: np.ndarray

    def means(self, values: Array, weights: Array) -> Array:
        within, shares = np.unpackbits(self.bits, axis=1, count=len(self.sources)), weights[self.sources]
        return np.divide(*(within @ np.column_stack([shares * values[self.sources], shares])).T)


class Smoothing:
    """Points with no reach keep their value. The rest take the weighted mean of the Gauss points of their face.

    On a thick plate each point reaches thousands of others, so a pair is kept as one bit and not in a sparse matrix.
    """

    def __init__(self, points: Array, faces: np.ndarray, weights: Array, reach: Array) -> None:
        self._weights, self._blocks = weights, []
        for face in np.unique(faces[reach > 0]):
            near, gauss = (np.flatnonzero((faces == face) & (each > 0)) for each in (reach, weights))
            near = near[KDTree(points[near]).indices]
            for block in np.split(near, range(_AT_ONCE, len(near), _AT_ONCE)):
                distances = cdist(points[block], points[gauss])
                within = distances <= np.maximum(reach[block], distances.min(axis=1) * 1.001)[:, None]
                used = within.any(axis=0)
                self._blocks.append(_Block(block, gauss[used], np.packbits(within[:, used], axis=1)))

    def __call__(self, values: Array) -> Array:
        smoothed = values.astype(float)
        for block in self._blocks:
            smoothed[block.points] = block.means(values, self._weights)
        return smoothed
