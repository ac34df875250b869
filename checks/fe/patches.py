"""What a joint puts on one patch of a part's surface, in every state."""

from dataclasses import dataclass

import cadquery as cq

from checks.fe.faces import Faces
from checks.states import Array


@dataclass(frozen=True)
class Patch(Faces):
    """A face that was measured on the solid, such as where another part touches it."""

    face: cq.Face

    def find(self, solid: cq.Shape) -> list[cq.Face]:
        return [self.face.copy()]


@dataclass(frozen=True, eq=False)
class PatchLoad:
    """`wrenches` (state, 6) are about the part's origin. A `welded` patch is a detail in fatigue."""

    faces: Faces
    wrenches: Array
    welded: bool = False
