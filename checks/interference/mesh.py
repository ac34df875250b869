"""A solid's surface as triangles, to a known error."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from checks.interference.outline import Outline
from checks.tessellation import face_triangles

DEFLECTION = 0.1  # mm between a curved face and its mesh
_ANGLE = 1.0
AT_ONCE = 8000  # triangles, which fit the processor's cache


@dataclass(frozen=True)
class Mesh:
    """Triangles wound anticlockwise from outside, and how far each may stand proud of the true face."""

    triangles: np.ndarray
    errors: np.ndarray

    @cached_property
    def boxes(self) -> tuple[np.ndarray, np.ndarray]:
        """The lowest and the highest corner of each triangle, one row an axis."""
        a, b, c = self.triangles.transpose(1, 2, 0)
        return np.minimum(np.minimum(a, b), c, order="C"), np.maximum(np.maximum(a, b), c, order="C")

    def encloses(self, point: np.ndarray) -> bool:
        """By the solid angle that the mesh fills round the point (Van Oosterom and Strackee, 1983)."""
        filled = 0.0
        for start in range(0, len(self.triangles), AT_ONCE):
            corners = np.subtract(self.triangles[start : start + AT_ONCE].transpose(1, 2, 0), point[:, None], order="C")
            a, b, c = corners / np.sqrt((corners * corners).sum(axis=1, keepdims=True))
            triple = sum(a[i] * (b[i - 2] * c[i - 1] - b[i - 1] * c[i - 2]) for i in range(3))
            filled += np.arctan2(triple, 1 + (a * (b + c) + b * c).sum(axis=0)).sum()
        return bool(filled > math.pi)


def mesh_of(outline: Outline) -> Mesh:
    # The many small meshes must not push out the few large ones, which take seconds to make.
    return _large_mesh(outline) if outline.helical else _small_mesh(outline)


def _mesh(outline: Outline) -> Mesh:
    # A grid is far quicker on a helix, but its sags along, across and aslant add up.
    deflection = DEFLECTION / 2.5 if outline.helical else DEFLECTION
    patches = face_triangles(outline.solid, deflection, _ANGLE, gridded=outline.helical)
    errors = [1e-6 if kind == "PLANE" else DEFLECTION for kind in outline.kinds]
    return Mesh(np.concatenate(patches), np.repeat(errors, [len(patch) for patch in patches]))


_large_mesh, _small_mesh = lru_cache(maxsize=8)(_mesh), lru_cache(maxsize=64)(_mesh)
