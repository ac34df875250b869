"""What crookedness and residual stress take from a strut or beam, by EN 1993-1-1.

Functions of numbers or arrays alike. They import no library, so that sizing and the catalogue may use them.
"""

import math
from typing import Any, Literal

Making = Literal["unknown", "rolled-i", "hot-finished-tube"]
"""How a bar was made, where that earns it a better buckling curve."""

IMPERFECTIONS = {"a0": 0.13, "a": 0.21, "b": 0.34, "c": 0.49, "d": 0.76}
COLUMN_CURVE = "c"  # solid bars, cold-formed and welded sections, and whatever is not known to be straighter
BEAM_CURVE = "d"  # every beam but a rolled I
GREATEST_AMPLIFICATION = 100.0
SOURCE = "Buckling curves of EN 1993-1-1"


def _at_least(value: Any, floor: Any) -> Any:
    return (value + floor + abs(value - floor)) / 2


def euler(rigidity: Any, length: Any) -> Any:
    return math.pi**2 * rigidity / length**2


def reduction(slenderness: Any, curve: str = COLUMN_CURVE) -> Any:
    """The share of its yield load that a member keeps. `slenderness` is the root of that load over the elastic one."""
    phi = (1 + IMPERFECTIONS[curve] * _at_least(slenderness - 0.2, 0) + slenderness**2) / 2
    return 1 / (phi + (phi**2 - slenderness**2) ** 0.5)


def column_strength(elastic: Any, at_yield: Any, curve: str = COLUMN_CURVE) -> Any:
    """From the elastic buckling load and the yield load, or from those two stresses."""
    return at_yield * reduction((at_yield / elastic) ** 0.5, curve)


def column_load(area: float, inertia: float, length: float, modulus: float, yield_strength: float) -> float:
    """What a solid bar carries over the effective `length`."""
    return column_strength(euler(modulus * inertia, length), area * yield_strength)


def rolled_beam_curve(depth: float, width: float) -> str:
    return "b" if round(depth / width, 6) > 2 else "a"


def beam_strength(elastic: Any, at_yield: Any, curve: str = BEAM_CURVE) -> Any:
    """From the elastic lateral buckling moment and the yield moment. Up to 0.16 of the first, nothing is lost."""
    unaffected = at_yield - _at_least(at_yield - 0.16 * elastic, 0)
    return _at_least(column_strength(elastic, at_yield, curve), unaffected)


def amplification(load: Any, elastic: Any) -> Any:
    """By how much a thrust raises bending (Timoshenko and Gere). It stays finite past the `elastic` buckling load."""
    return 1 / _at_least(1 - load / elastic, 1 / GREATEST_AMPLIFICATION)
