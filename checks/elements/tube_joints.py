"""Yield of a tube's face, or an I section's web, under a member that is welded to it."""

import math

import numpy as np

from checks.elements.outcome import OutsideRange, factor_term, guarded, place
from checks.elements.probe import material_along, unit
from checks.piece import Piece
from checks.verdict import Check, Point, Term

SOURCE = "Yield-line mechanisms of a chord face, as EN 1993-1-8 gives them for T and Y joints of hollow sections"
VALIDITY = (
    "Branch width from 0.25 of the face's, or a plate along the chord. "
    "Above 0.85 the resistance at 0.85 is used, which is lower."
)
NOTES = (
    "The chord's own stress is allowed for by taking 0.8 of the resistance, and the branch as square to the face.",
)
WIDTH_RATIOS = (0.25, 0.85)
CHORD_STRESS = 0.8


def face_resistances(
    strength: float, wall: float, face: float, branch: float, length: float | None = None
) -> tuple[float, float, float]:
    """The thrust, in-plane moment and out-of-plane moment that yield a face of this width.

    The branch is square, unless its `length` along the chord is given.
    """
    beta = min(branch / face, WIDTH_RATIOS[1])
    side, plastic = beta * face, strength * wall**2
    along = length or side
    eta, ratio = along / face, (1 + beta) / (1 - beta)
    thrust = plastic * (2 * eta / (1 - beta) + 4 / math.sqrt(1 - beta))
    in_plane = plastic * along * (1 / (2 * eta) + 2 / math.sqrt(1 - beta) + eta / (1 - beta))
    return thrust, in_plane, plastic * (along * ratio / 2 + math.sqrt(2 * face * side * ratio))


def check_chord_face(
    chord: Piece,
    point: Point,
    outward: Point,
    branch: float,
    force: Point,
    moment: Point,
    safety_factor: float,
    case: str = "",
    length: float | None = None,
) -> list[Check]:
    """The face of a chord along X, at `point`, under a branch of width `branch` that brings this force and moment."""

    def work() -> list[Check]:
        normal = unit(outward)
        across = np.cross(normal, (1.0, 0.0, 0.0))
        under = [far - near for near, far in material_along(chord.solid, point, -normal) if abs(near) < 0.5]
        if not under:
            raise OutsideRange(f"there is no face to weld to at {place(point)}")
        box = chord.solid.BoundingBox()
        wall, face = under[0], float(np.abs(across) @ (box.xlen, box.ylen, box.zlen))
        lengthwise_plate = length is not None and length >= max(face / 2, 3 * branch)
        if branch < WIDTH_RATIOS[0] * face and not lengthwise_plate:
            raise OutsideRange("the branch is too narrow for its chord", WIDTH_RATIOS[0], branch / face)
        strength = chord.material.yield_strength
        loads = (abs(float(normal @ force)), abs(float(across @ moment)), abs(moment[0]))
        resistances = [CHORD_STRESS * value for value in face_resistances(strength, wall, face, branch, length)]
        names = (("N", "N", "thrust"), ("M_i", "N·mm", "in-plane moment"), ("M_o", "N·mm", "out-of-plane moment"))
        terms = [
            Term(symbol, load, units, meaning) for (symbol, units, meaning), load in zip(names, loads, strict=True)
        ]
        terms += [
            Term(f"R_({s})", r, units, f"resistance to {m}")
            for (s, units, m), r in zip(names, resistances, strict=True)
        ]
        terms += [
            Term("t_0", wall, "mm", "measured wall"),
            Term("b_0", face, "mm", "measured face"),
            factor_term(safety_factor),
        ]
        demand = safety_factor * sum(load / resistance for load, resistance in zip(loads, resistances, strict=True))
        formula = "n (N / R_N + M_i / R_(M_i) + M_o / R_(M_o)) <= 1"
        return [Check(chord.id, "joint-face", demand, 1.0, "-", formula, tuple(terms), SOURCE, case, VALIDITY, NOTES)]

    return guarded(chord.id, "joint-face", SOURCE, case, work)
