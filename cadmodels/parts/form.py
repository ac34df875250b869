"""What all part families have in common."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import lru_cache

import cadquery as cq

from checks.patches import volume
from drawings.spec import BlockStyle, Style, Surface


@dataclass(frozen=True)
class Stock:
    """What a part is cut from: `length` of a bar, or a plate or sheet of `thickness`."""

    name: str
    length: float | None = None
    thickness: float | None = None


class Form(ABC):
    """A part's shape. Subclasses are frozen dataclasses, so equal forms share one solid."""

    @abstractmethod
    def build(self) -> cq.Shape:
        """Make the solid afresh, in the part's own coordinates."""

    @property
    def solid(self) -> cq.Shape:
        return _built(self)

    @property
    def centre(self) -> tuple[float, float, float]:
        """Of the solid's volume."""
        return _centre(self)

    @property
    def stock(self) -> Stock:
        return Stock("")

    @property
    def style(self) -> Style:
        return BlockStyle()

    @property
    def surfaces(self) -> tuple[Surface, ...]:
        return ()


@lru_cache(maxsize=1024)
def unproved_solid(form: Form) -> cq.Shape:
    """For a step on the way to a part. Proving it valid would take as long as making it, and the part is proved."""
    solid = form.build()
    return solid.Solids()[0] if len(solid.Solids()) == 1 else solid


@lru_cache(maxsize=1024)
def _built(form: Form) -> cq.Shape:
    solid = unproved_solid(form)
    if not solid.Solids() or not solid.isValid():
        raise RuntimeError(f"the CAD kernel made no valid solid of {form}")
    return solid


@lru_cache(maxsize=1024)
def volume_of(form: Form) -> float:
    """In mm³. Measuring a long helix takes seconds."""
    return volume(form.solid)


@lru_cache(maxsize=1024)
def _centre(form: Form) -> tuple[float, float, float]:
    return cq.Shape.centerOfMass(form.solid).toTuple()
