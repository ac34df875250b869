"""The beam element: cubic in bending, on a measured section's own axes, with Vlasov's warping.

An element has 14 freedoms: at each end three translations and three rotations, then the rate of twist at each end.
It stretches along its centroid and bends about its shear centre, in principal axes.
"""

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from checks.material import Material
from checks.members.model import carry, turned
from checks.sections import Section, Torsion, torsion
from checks.sections.axis import Array

TWIST = [3, 12, 9, 13]
PLANES = ((1, 5, 1), (2, 4, -1))  # a sideways freedom, the rotation that goes with it, and the sign of its slope


@dataclass(frozen=True, eq=False)
class Profile:
    """A gross section as a beam sees it.

    `warping_length` is sqrt(E Cw / G J). It is zero where that is under half the depth (closed and solid sections,
    angles and tees), since warping then dies out within the reach of any local disturbance.
    `to_element` takes the movement of the axis, in local axes, to the freedoms of an element's end.
    """

    section: Section
    material: Material
    torsion: Torsion
    shear_centre: Array
    warping_length: float
    to_element: Array

    @cached_property
    def furthest_edge(self) -> float:
        """From the shear centre, across the major axis."""
        centre = self.torsion.shear_centre @ self.section.principal_axes[1]
        return float(np.abs(self.section.extreme_fibres[0] - centre).max())


@lru_cache(maxsize=1024)
def profile(section: Section, material: Material) -> Profile:
    twist = torsion(section)
    length = math.sqrt(material.elastic_modulus * twist.warping_constant / (material.shear_modulus * twist.j))
    shear_centre = section.centre + twist.shear_centre
    offsets = carry(np.array([0.0, *shear_centre]))
    offsets[0] = carry(np.array([0.0, *section.centre]))[0]
    principal = np.eye(3)
    principal[1:, 1:] = section.principal_axes
    warps = length >= section.depth / 2
    return Profile(section, material, twist, shear_centre, length if warps else 0.0, turned(principal) @ offsets)


# For the movement and the slope times the length at each end (Przemieniecki, Theory of Matrix Structural Analysis).
_STRETCHING = np.array([[1, -1], [-1, 1]])
_BENDING = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])
_BOWING = np.array([[36, 3, -36, 3], [3, 4, -3, -1], [-36, -3, 36, -3], [3, -1, -3, 4]]) / 30


@lru_cache(maxsize=4096)
def matrices(shape: Profile, length: float, warps: bool) -> tuple[Array, Array]:
    """The elastic stiffness, and the flexural stiffness that a unit compression takes away."""
    material, section = shape.material, shape.section
    elastic, geometric = np.zeros((2, 14, 14))
    elastic[np.ix_([0, 6], [0, 6])] = material.elastic_modulus * section.area / length * _STRETCHING
    elastic[np.ix_([3, 9], [3, 9])] = material.shear_modulus * shape.torsion.j / length * _STRETCHING
    for (along, about, sign), inertia in zip(PLANES, (section.i_minor, section.i_major), strict=True):
        freedoms = [along, about, along + 6, about + 6]
        arms = np.array([1, sign * length, 1, sign * length])
        scale = np.outer(arms, arms)
        elastic[np.ix_(freedoms, freedoms)] = material.elastic_modulus * inertia / length**3 * _BENDING * scale
        geometric[np.ix_(freedoms, freedoms)] = _BOWING * scale / length
    if warps and shape.warping_length:
        rigidity = material.shear_modulus * shape.torsion.j
        elastic[np.ix_(TWIST, TWIST)] = rigidity * _twist_stiffness(length, shape.warping_length)
    return elastic, geometric


def _twist_stiffness(length: float, decay: float) -> Array:
    """Exact for G J φ' - E Cw φ''' = T, per unit G J (Vlasov, "Thin-Walled Elastic Beams", 1961)."""
    half = length / (2 * decay)
    tanh = math.tanh(half)
    a, b = half / (half - tanh) / length, tanh / (2 * (half - tanh))
    c, d = (b * length + decay / tanh) / 2, (b * length - decay / tanh) / 2
    return np.array([[a, b, -a, b], [b, c, -b, d], [-a, -b, a, -b], [b, d, -b, c]])


def end_loads(lengths: Array, decays: Array, intensity: Array) -> Array:
    """The end forces (element, 14, combination) that stand for a uniform wrench (element, 6, combination) per mm."""
    length = lengths[:, None]
    ends = np.zeros((len(lengths), 14, intensity.shape[2]))
    ends[:, :4] = ends[:, 6:10] = intensity[:, :4] * length[:, None] / 2
    for along, about, sign in PLANES:
        ends[:, about] = sign * intensity[:, along] * length**2 / 12
        ends[:, about + 6] = -ends[:, about]
        ends[:, along] -= sign * intensity[:, about]
        ends[:, along + 6] += sign * intensity[:, about]
    half = lengths / (2 * np.maximum(decays, 1e-9))
    ends[:, 12] = intensity[:, 3] * (decays**2 * (half / np.tanh(half) - 1))[:, None]
    ends[:, 13] = -ends[:, 12]
    return ends
