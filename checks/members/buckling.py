"""Buckling formulas, as functions of numbers or arrays. They import no CAD library."""

import math
from typing import Any

import numpy as np


def johnson(elastic: Any, yield_strength: float) -> Any:
    """The critical stress of a thin wall: the elastic one up to half of yield, then Johnson's parabola.

    Walls only. It lies below the plate curves of EN 1993-1-5, but far above the curves for struts and beams.
    """
    inelastic = yield_strength - yield_strength**2 / (4 * np.maximum(elastic, yield_strength / 2))
    return np.where(elastic > yield_strength / 2, inelastic, elastic)


def flexural_torsional(
    major: float, minor: float, twisting: float, offsets: tuple[float, float], polar_radius: float
) -> float:
    """The least load at which a column bends, twists or does both (Timoshenko and Gere, Theory of Elastic Stability).

    `major` and `minor` are the Euler loads; `twisting` is G J + π² E Cw / L². `offsets` place the shear centre along
    the major and the minor axis, and `polar_radius` is the radius of gyration about it.
    """
    a, b = offsets
    scale = 1 / np.sqrt([major, minor, twisting])
    coupling = np.array([[1, 0, a], [0, 1, -b], [a, -b, polar_radius**2]])
    return float(1 / np.linalg.eigvalsh(coupling * np.outer(scale, scale))[-1])


def lateral_moment(minor: float, twisting: float, height: Any = 0.0) -> Any:
    """The elastic lateral-torsional buckling moment of a span between forks (Timoshenko and Gere).

    `height` is the adverse lever of load position and monosymmetry; at zero this is the exact uniform moment.
    """
    return twisting / (np.sqrt(twisting / minor + height**2) + height)


def internal_coefficient(ratio: Any) -> Any:
    """For a wall held on both edges; `ratio` is the lesser edge compression over the greater (EN 1993-1-5)."""
    psi = np.clip(ratio, -3, 1)
    bending = np.where(psi >= -1, 7.81 - 6.29 * psi + 9.78 * psi**2, 5.98 * (1 - psi) ** 2)
    return np.where(psi >= 0, 8.2 / (1.05 + np.maximum(psi, 0)), bending)


def outstand_coefficient(root: Any, tip: Any) -> Any:
    """For a wall with one free edge, from the compression at its held and at its free edge (EN 1993-1-5)."""
    psi = np.minimum(root, tip) / np.maximum(np.maximum(root, tip), 1e-9)
    at_tip = np.polyval([0.07, -0.21, 0.57], np.clip(psi, -3, 1))
    at_root = np.where(psi > 0, 0.578 / (np.maximum(psi, 0) + 0.34), np.polyval([17.1, -5, 1.7], np.maximum(psi, -1)))
    return np.where(tip >= root, at_tip, at_root)


def lipped_coefficient(width: float, thickness: float, lip: float, modulus: float, stress: float) -> float:
    """For a flange held on one edge by a square lip of overall depth `lip` (AISI S100, simple lip edge stiffener)."""
    slenderness = width / thickness / (1.28 * math.sqrt(modulus / stress))
    if slenderness <= 0.328:
        return 4.0
    needed = thickness**4 * min(399 * (slenderness - 0.328) ** 3, 115 * slenderness + 5)
    adequacy = min(1.0, max(lip - 2 * thickness, 0) ** 3 * thickness / 12 / needed)
    return min(3.57, 4.82 - 5 * min(lip / width, 0.8)) * adequacy ** max(0.582 - slenderness / 4, 1 / 3) + 0.43


def cylinder_stress(modulus: float, poisson: float, radius: float, thickness: float) -> float:
    """The axial buckling stress of a round tube, with the knock-down factor of NASA SP-8007."""
    knock_down = 1 - 0.901 * (1 - math.exp(-math.sqrt(radius / thickness) / 16))
    return knock_down * modulus * thickness / (radius * math.sqrt(3 * (1 - poisson**2)))


def cylinder_shear(modulus: float, poisson: float, radius: float, thickness: float) -> float:
    """The shear stress at which a long round tube buckles in torsion (Timoshenko and Gere)."""
    return modulus / (3 * math.sqrt(2) * (1 - poisson**2) ** 0.75) * (thickness / radius) ** 1.5
