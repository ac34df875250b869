"""How finely a solid is meshed for a screen."""

import cadquery as cq
import numpy as np
from OCP.Bnd import Bnd_Box
from OCP.BRepBndLib import BRepBndLib

from checks.tessellation import Mesh, triangulate

_DEFLECTION = 1 / 1500  # of a part's diagonal
_FINEST, _COARSEST = 0.15, 3.0  # mm
_ANGLE = 0.7


def unit(vectors: np.ndarray) -> np.ndarray:
    """The vectors along the last axis at length 1; a zero vector stays zero."""
    return vectors / np.maximum(np.linalg.norm(vectors, axis=-1, keepdims=True), 1e-30)


def shown_mesh(solid: cq.Shape) -> Mesh:
    """Fine enough for a screen."""
    return triangulate(solid, *shown_fineness(solid))


def shown_fineness(solid: cq.Shape) -> tuple[float, float]:
    """The deflection and the angle of `shown_mesh`."""
    low, high = bounds(solid)
    return float(np.clip(np.linalg.norm(high - low) * _DEFLECTION, _FINEST, _COARSEST)), _ANGLE


def bounds(solid: cq.Shape) -> np.ndarray:
    """The least and the greatest corner of a box that holds the solid: quick to find, but not always the tightest."""
    box = Bnd_Box()
    BRepBndLib.Add_s(solid.wrapped, box, False)
    return np.array([box.CornerMin().Coord(), box.CornerMax().Coord()])
