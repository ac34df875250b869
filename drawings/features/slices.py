"""Plane cuts through a solid. Each works on a copy, since the kernel alters what it is given."""

from collections.abc import Iterable, Sequence

import cadquery as cq
from OCP.BRepAlgoAPI import BRepAlgoAPI_Defeaturing, BRepAlgoAPI_Section
from OCP.BRepLib import BRepLib
from OCP.gp import gp_Dir, gp_Pln, gp_Pnt

from drawings.curves import Curve, Span, gaps, merged
from drawings.faces import Face
from drawings.features.holes import Hole
from drawings.projection import Frame, edges, flattened


def slice_at(shape: cq.Shape, frame: Frame) -> list[Curve]:
    """The boundary of the cut by the plane through the frame's origin."""
    cut = BRepAlgoAPI_Section(shape.copy().wrapped, gp_Pln(gp_Pnt(*frame.origin), gp_Dir(*frame.towards)))
    return merged(curve for edge in edges(cut.Shape()) for curve in flattened(edge, frame))


def far_half(shape: cq.Shape, frame: Frame) -> cq.Shape:
    """What remains behind the plane through the frame's origin."""
    box = shape.BoundingBox()
    size = 2 * (box.DiagonalLength + box.center.Length)
    corner = frame.origin - (frame.right + frame.up) * (size / 2)
    plane = cq.Plane(corner.xyz, frame.right.xyz, frame.towards.xyz)
    return shape.copy().cut(cq.Solid.makeBox(size, size, size).moved(cq.Location(plane)))


def undrilled(shape: cq.Shape, faces: Sequence[Face], holes: Sequence[Hole]) -> cq.Shape:
    """The shape with these holes filled, or as it is if the kernel cannot fill them. `faces` are its survey.

    Hidden-line removal takes seconds on the rim of a hole in a round face, which ISO 128 lets a drawing simplify.
    """
    walls = {id(face) for hole in holes for face in hole.faces}
    if not walls:
        return shape
    filler, copy = BRepAlgoAPI_Defeaturing(), shape.copy()
    filler.SetShape(copy.wrapped)
    for face, record in zip(copy.Faces(), faces, strict=True):
        if id(record) in walls:
            filler.AddFaceToRemove(face.wrapped)
    filler.Build()
    if not filler.IsDone():
        return shape
    filled = cq.Shape.cast(filler.Shape()).copy()
    BRepLib.EncodeRegularity_s(filled.wrapped)  # or a mended seam is drawn as an edge
    return filled


def clearest(whole: Span, taken: Iterable[Span]) -> Span:
    """The widest part of an interval that nothing takes; all of it if there is none."""
    return max(gaps(whole, taken), key=lambda gap: round(gap[1] - gap[0], 3), default=whole)
