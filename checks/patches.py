"""Free-form faces that fill their surface, such as the turns of a helix, which can be measured more quickly."""

from collections.abc import Sequence

import cadquery as cq
import numpy as np
from OCP.BRep import BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Curve2d, BRepAdaptor_Surface
from OCP.BRepGProp import BRepGProp_Domain, BRepGProp_Face, BRepGProp_Vinert
from OCP.gp import gp_Pnt


def is_whole(face: cq.Face) -> bool:
    """Whether every edge runs along the border of the face's surface."""
    return fills(face, BRep_Tool.Surface_s(face.wrapped).Bounds())


def fills(face: cq.Face, bounds: Sequence[float]) -> bool:
    """Whether every edge runs along the first or the last u, or the first or the last v."""
    borders = np.reshape(bounds, (2, 2))
    for edge in face.Edges():
        curve = BRepAdaptor_Curve2d(edge.wrapped, face.wrapped)
        points = np.array(
            [curve.Value(t).Coord() for t in np.linspace(curve.FirstParameter(), curve.LastParameter(), 5)]
        )
        if not (np.abs(points[:, :, None] - borders) < 1e-5).all(axis=0).any():
            return False
    return True


def _is_strip(face: cq.Face) -> bool:
    """One span wide. The tube of a rope or a spring needs the finer integration along its edges."""
    surface = BRepAdaptor_Surface(face.wrapped)
    return min(surface.NbUKnots(), surface.NbVKnots()) == 2


def volume(solid: cq.Shape) -> float:
    """In mm³. The kernel would integrate a whole patch once for each of its four edges."""
    faces = solid.Faces()
    whole = [face.geomType() == "BSPLINE" and _is_strip(face) and is_whole(face) for face in faces]
    if not any(whole):
        return solid.Volume()
    apex, total = gp_Pnt(*np.mean([vertex.toTuple() for vertex in solid.Vertices()], axis=0)), 0.0
    for face, unbounded in zip(faces, whole, strict=True):
        bounds = () if unbounded else (BRepGProp_Domain(face.wrapped),)
        total += BRepGProp_Vinert(BRepGProp_Face(face.wrapped), *bounds, apex).Mass()
    return total
