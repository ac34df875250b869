"""Plates: their buckling, their notches, and their bending where bolts pull on an overhang."""

import math
from collections import defaultdict
from collections.abc import Iterable
from typing import Any

from checks.verdict import Point

CORNER_PEAK = 1.6  # for the ends of the member's face; solid finite elements on random plates stay below it
LONE_BOLT = 0.509  # of the pull, on each mm at the root of a long cantilever plate (Jaramillo, 1950)
NOTCH_GAIN = 0.9  # solid finite elements on the roof flap's plates stay below it


def plate_stress(coefficient: Any, modulus: float, poisson: float, slenderness: float) -> Any:
    """Bryan's elastic buckling stress of a long plate whose width is `slenderness` thicknesses."""
    return coefficient * math.pi**2 * modulus / (12 * (1 - poisson**2) * slenderness**2)


def notch_peak(depth: float, radius: float) -> float:
    """Over the stress of a plate that bends across a notch in its edge. It has the form of Inglis (1913)."""
    return 1 + NOTCH_GAIN * math.sqrt(depth / radius)


def overhang_moment(held: tuple[float, float], pulls: Iterable[tuple[Point, float]]) -> float:
    """The peak on each mm of width. The member covers `held` along X and Y, about the origin.

    Only the member's faces hold the plate, however wide that is. A bolt beyond a corner pulls on the longer face.
    """
    moments, greatest = defaultdict[tuple[int, bool], float](float), 0.0
    for point, pull in pulls:
        beyond = [max(abs(point[axis]) - held[axis] / 2, 0) for axis in (0, 1)]
        faces = [axis for axis in (0, 1) if beyond[axis]]
        for axis in (axis for axis in faces if len(faces) == 1 or held[1 - axis] >= held[axis]):
            moments[axis, point[axis] > 0] += pull * math.hypot(*beyond) / held[1 - axis]
        greatest = max(greatest, pull)
    return CORNER_PEAK * max([*moments.values(), LONE_BOLT * greatest])
