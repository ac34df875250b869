"""The elastic lateral-torsional buckling of a span between forks or of an overhang, under any diagram of moments.

The energy method of Timoshenko and Gere, Theory of Elastic Stability, with the twist as a sum of sine waves, and for an
overhang a straight line too. Every end is free to warp.
"""

import math

import numpy as np

from checks.sections.axis import Array

CELLS = 96
EDGES = np.linspace(0, 1, CELLS + 1)
MIDDLES = (EDGES[1:] + EDGES[:-1]) / 2
_WAVES = math.pi * np.arange(7)  # the first stands for the straight line
_LINE = _WAVES == 0
_TWIST = np.where(_LINE, MIDDLES[:, None], np.sin(np.outer(MIDDLES, _WAVES)))
_RATE = np.where(_LINE, 1.0, _WAVES * np.cos(np.outer(MIDDLES, _WAVES)))
_TWISTS = np.einsum("ci,cj->cij", _TWIST, _TWIST) / CELLS
_RATES = np.einsum("ci,cj->cij", _RATE, _RATE) / CELLS


def buckling_share(
    length: float,
    bending: float,
    torsion: float,
    warping: float,
    wagner: float,
    moments: Array,
    toppling: Array,
    overhang: bool = False,
) -> Array:
    """For each case, the loads over those at which the span buckles.

    `bending`, `torsion` and `warping` are E I about the minor axis, G J and E Cw. `wagner` is the constant of
    monosymmetry, taken as adverse. Tables are (cell, case): the major `moments` at the MIDDLES of the cells, and
    `toppling`, each cell's load times its height above the shear centre. An `overhang` has its root first.
    """
    stiffness = (_RATE**2).mean(axis=0) * (torsion / length + warping * _WAVES**2 / length**3)
    scale = (overhang | ~_LINE) / np.sqrt(stiffness)
    per_stiffness = np.outer(scale, scale)
    squared = np.tensordot(moments.T**2, _TWISTS, 1) * length / bending * per_stiffness
    linear = np.tensordot(toppling.T, _TWISTS, 1) * CELLS + np.tensordot(np.abs(moments.T), _RATES, 1) * wagner / length
    # The share s solves s² = s linear + squared, which is a symmetric problem of twice the size.
    values, vectors = np.linalg.eigh(squared)
    root = vectors * np.sqrt(np.maximum(values, 0))[:, None]
    doubled = np.block([[linear * per_stiffness, root], [root.transpose(0, 2, 1), 0 * root]])
    return np.linalg.eigvalsh(doubled)[:, -1]
