"""Yield of a part of any shape, by solid finite elements."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from checks.elements.outcome import OutsideRange, as_outside_range, factor_term, place
from checks.fe.loads import Case, Reaction, Support
from checks.fe.model import Field, Result, analyse
from checks.piece import Piece
from checks.sections.axis import as_point
from checks.verdict import FE_STRESS, Arrow, Check, SurfaceStress, Term

SOURCE = "Linear elastic finite elements on the solid (NGSolve); von Mises yield criterion"
TOLERANCE = 0.05
VALIDITY = "Ductile isotropic material, small displacements, static load; no contact and no buckling."
CORNER_RULE = (
    "Elastic stress has no finite value at a sharp inside corner or at a support's edge. On each face it is averaged "
    "there over an eighth of the material behind the corner, a sixteenth in a sharp notch, or 0.9 of the wall at a "
    "support. Elsewhere, holes and fillets included, the peak counts."
)


@dataclass(frozen=True)
class Solution:
    """One load case. `stress` is the greatest von Mises stress; `reactions` follow the order of the supports.

    If the solid could not be analysed, the check fails as outside its range, with no stress and no reactions.
    """

    check: Check
    stress: float | None = None
    reactions: tuple[Reaction, ...] = ()


def picture(field: Field, arrows: tuple[Arrow, ...] = ()) -> SurfaceStress:
    surface = field.response.surface
    count = surface.triangles.max() + 1
    return SurfaceStress(
        tuple(map(tuple, surface.points[:count].round(3).tolist())),
        tuple(map(tuple, surface.triangles.tolist())),
        tuple(field.stress[:count].round(2).tolist()),
        arrows,
    )


def judge(piece: Piece, case: Case, result: Result, mode: str, least_error: float = 0.0) -> Check:
    """The mesh error counts against the part: the last change, and no less than `least_error` of the stress."""
    field, strength = result.field, piece.material.yield_strength
    limit = strength / case.safety_factor
    if result.change > result.allowed and field.greatest <= limit:
        reason = "the stress did not settle as the mesh was refined"
        return OutsideRange(reason, result.change, result.allowed, "MPa").check(piece.id, mode, SOURCE, case.name)
    where = place(field.response.surface.points[field.peak])
    error = max(result.change, least_error * field.greatest)
    terms = (
        Term(FE_STRESS, field.greatest, "MPa", f"greatest von Mises stress, at {where}"),
        Term(
            "Delta sigma", error, "MPa", f"allowance for the mesh; the last refinement changed {result.change:.2g} MPa"
        ),
        Term('n_"FE"', field.response.unknowns, "-", "unknowns"),
        Term("t", result.body.wall, "mm", "measured wall"),
        Term("S_y", strength, "MPa", "yield strength"),
        factor_term(case.safety_factor),
    )
    formula = 'sigma_"FE" + Delta sigma <= S_y / n'
    demand = field.greatest + error
    return Check(
        piece.id,
        mode,
        demand,
        limit,
        "MPa",
        formula,
        terms,
        SOURCE,
        case.name,
        VALIDITY,
        (CORNER_RULE,),
        figures=(picture(field, _arrows(case, result)),),
    )


def _arrows(case: Case, result: Result) -> tuple[Arrow, ...]:
    loads = (Arrow(as_point(result.body.centroid(load.faces)), load.force) for load in case.loads)
    return (*loads, *(Arrow(reaction.centre, reaction.force) for reaction in _reactions(result)))


def _reactions(result: Result) -> tuple[Reaction, ...]:
    wrenches = np.tensordot(result.field.weights, result.field.response.reactions, 1)
    reactions = []
    for support, wrench in zip(result.body.supports, wrenches, strict=True):
        centre = result.body.centroid(support.faces)
        moment = wrench[3:] - np.cross(centre, wrench[:3])
        reactions.append(Reaction(*(tuple(vector.tolist()) for vector in (wrench[:3], moment, centre))))
    return tuple(reactions)


def solve(
    piece: Piece,
    supports: Sequence[Support],
    cases: Sequence[Case],
    mode: str = "fe-stress",
    tolerance: float = TOLERANCE,
) -> list[Solution]:
    """One solution for each case. Calling again with the same solid object, faces and load directions is quick."""
    try:
        results = analyse(piece, supports, cases, tolerance)
    except Exception as error:
        fault = as_outside_range(error)
        return [Solution(fault.check(piece.id, mode, SOURCE, case.name)) for case in cases]
    checks = (judge(piece, case, result, mode, tolerance) for case, result in zip(cases, results, strict=True))
    return [
        Solution(replace(check, measured="solid"), result.field.greatest, _reactions(result))
        for check, result in zip(checks, results, strict=True)
    ]


def check_solid(
    piece: Piece, supports: Sequence[Support], cases: Sequence[Case], mode: str = "fe-stress"
) -> list[Check]:
    """One check for each case: von Mises stress against yield over the case's safety factor."""
    return [solution.check for solution in solve(piece, supports, cases, mode)]
