"""All that a check may know of a part: its solid and what it is made of."""

from dataclasses import dataclass

import cadquery as cq

from checks.columns import Making
from checks.material import Material


@dataclass(frozen=True)
class Piece:
    """`solid` is in the part's own coordinates, as in its STEP file."""

    id: str
    solid: cq.Shape
    material: Material
    making: Making = "unknown"
