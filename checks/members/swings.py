"""The range of normal stress along a member in service, and the strain energy in it."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from checks.elements import fatigue
from checks.members.element import profile
from checks.members.loaded import BESIDE, resolving
from checks.members.stress import unit_stresses
from checks.piece import Piece
from checks.sections import Stretch, Survey
from checks.states import Array, States
from checks.verdict import Check

_STATIONS = 25


class Attachment(NamedTuple):
    """Something welded on the member's side, from x = `start` to `end` with its welds."""

    start: float
    end: float


def stations(survey: Survey, marks: Sequence[float]) -> Array:
    """Both sides of every mark and change of section, and enough places between."""
    edges = np.array([*marks, *(stretch.start for stretch in survey.stretches), survey.end])
    xs = np.concatenate([edges - BESIDE, edges + BESIDE, np.linspace(survey.start, survey.end, _STATIONS)])
    return np.unique(np.clip(xs, survey.start + BESIDE, survey.end - BESIDE))


def check_member_fatigue(
    piece: Piece, survey: Survey, xs: Array, forces: Array, attachments: Sequence[Attachment], states: States
) -> list[Check]:
    """`forces` (position, state, 8) are the internal forces at `xs`. A detail is taken to lie at the worst fibre."""
    stretches = [survey.at(x) for x in xs]
    matrices = {stretch: _normal_stresses(stretch, piece) for stretch in set(stretches)}

    def ranges(rows: list[int]) -> Array:
        return np.array(
            [np.ptp(own[rows] @ matrices[at], axis=0).max() for own, at in zip(forces, stretches, strict=True)]
        )

    def detail(x: float, stretch: Stretch) -> fatigue.Detail:
        toes = (fatigue.weld_toe(end - start) for start, end in attachments if start - 1 <= x <= end + 1)
        bare = fatigue.PLAIN if stretch.section.same_as(survey.plain) else fatigue.HOLE
        return min((bare, *toes), key=lambda each: each.category)

    return fatigue.check_fatigue(piece.id, "fatigue", states, ranges, list(map(detail, xs, stretches)))


def _normal_stresses(stretch: Stretch, piece: Piece) -> Array:
    """(8, point): from the internal forces."""
    gross = profile(stretch.gross, piece.material)
    return resolving(stretch.section, gross) @ unit_stresses(stretch.section, gross, 0.0).stresses[0]


def strain_energies(piece: Piece, survey: Survey, xs: Array, forces: Array) -> tuple[Array, Array]:
    """For each state: in stretch, bending and twist, and in shear."""
    material, direct, shear = piece.material, [], []
    for x, own in zip(xs, forces, strict=True):
        section = survey.at(x).gross
        gross = profile(section, material)
        squares = (own @ resolving(section, gross)) ** 2
        bent = squares[:, [0, 4, 5]] @ (1 / np.array([section.area, section.i_major, section.i_minor]))
        direct.append(bent / material.elastic_modulus + squares[:, 3] / (material.shear_modulus * gross.torsion.j))
        shear.append(squares[:, 1:3] @ (1 / gross.torsion.shear_areas) / material.shear_modulus)
    return np.trapezoid(direct, xs, axis=0) / 2, np.trapezoid(shear, xs, axis=0) / 2
