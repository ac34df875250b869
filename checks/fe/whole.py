"""A part as a whole, under the forces of its own joints: as a plate if it is one, or else by solid elements."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import combinations

import numpy as np
from scipy.spatial import KDTree

from checks.columns import amplification, column_strength
from checks.elements import fatigue
from checks.elements.outcome import OutsideRange, as_outside_range, factor_term, place
from checks.fe.faces import Faces
from checks.fe.loads import Case, Load
from checks.fe.model import MOST_IMBALANCE
from checks.fe.patches import PatchLoad
from checks.fe.plate import Plate, PlateStresses, buckling_factor, loaded_points, plate_of, sampled, solve_plate
from checks.fe.solid import solve
from checks.piece import Piece
from checks.sections.axis import as_point
from checks.states import Array, States, about
from checks.verdict import Arrow, Check, SurfaceStress, Term

SOURCE = "Finite elements on the measured outline, in plane stress and by Mindlin's plate theory (NGSolve); von Mises"
VALIDITY = "A plate of one thickness with no sharp inside corner; ductile."
FREE_BODY = "The part stands alone under the forces of its joints, with no help from the stiffness of its neighbours."
SAMPLED = "The allowance covers solid elements on twenty random lugs, and is assumed for other plates."
ALLOWANCE = 1.2  # for the mesh, and for what the thickness adds at a hole
BUCKLING_SOURCE = "The general method of EN 1993-1-1, on the elastic buckling load of the plate by finite elements"
_NEAR_WELD = 1.5  # thicknesses
_PRINCIPAL = 2 / 3**0.5  # the most by which a principal stress exceeds von Mises's on a free surface


@dataclass(frozen=True, eq=False)
class Outcome:
    """`energy` is the strain energy in each state; it is zero for a solid that is no plate, which counts as rigid."""

    checks: list[Check]
    energy: Array


def check_whole(
    piece: Piece, loads: Sequence[PatchLoad], weight: Array, states: States, held: Sequence[Faces] = ()
) -> Outcome:
    """`weight` (state, 6) is the part's own, which the loads must balance.

    A plate is kept from buckling only by the patches `held`, or else by that of the first load.
    """
    rigid = np.zeros(len(states))
    try:
        _require_balance(piece, loads, weight)
        if plate := plate_of(piece.solid):
            stresses = solve_plate(plate, piece.material, loads)
            buckling, amplified = _buckling(piece, plate, held or [loads[0].faces], stresses, states)
            checks = _plate_checks(piece, plate, loads, stresses, states, amplified)
            return Outcome([*checks, *buckling], stresses.energy)
        return Outcome(_solid_checks(piece, loads, states), rigid)
    except Exception as error:
        return Outcome([as_outside_range(error).check(piece.id, "fe-stress", SOURCE)], rigid)


def imbalance(piece: Piece, loads: Sequence[PatchLoad], weight: Array) -> float:
    """What is left of the loads and the weight, as a share of the greatest load."""
    box = piece.solid.BoundingBox()
    wrenches = about(
        np.array([weight, *(load.wrenches for load in loads)]), np.zeros(3), np.array(box.center.toTuple())
    )
    as_forces = wrenches / np.repeat([1, box.DiagonalLength], 3)
    return float(np.abs(as_forces.sum(axis=0)).max() / max(np.abs(as_forces).max(), 1e-9))


def _require_balance(piece: Piece, loads: Sequence[PatchLoad], weight: Array) -> None:
    if (share := imbalance(piece, loads, weight)) > MOST_IMBALANCE:
        raise OutsideRange("the forces of its joints do not balance", share, MOST_IMBALANCE)


def _buckling(
    piece: Piece, plate: Plate, held: Sequence[Faces], stresses: PlateStresses, states: States
) -> tuple[list[Check], float]:
    """Under the greatest compression that any state gives each place. Also, by how much that raises bending."""
    factored = stresses.compression * np.array(states.safety)[:, None]
    if not (greatest := float(factored.max())):
        return [], 1.0
    factor = buckling_factor(plate, piece.material, held, factored.max(axis=0))
    (row, _), strength = states.worst(stresses.compression), piece.material.yield_strength
    kept, safety = float(column_strength(factor * greatest, strength)) / strength, states.safety[row]
    terms = (
        Term("sigma_c", greatest / safety, "MPa", "greatest compression in the plate's plane"),
        Term("alpha", factor, "-", "elastic buckling load over the factored load"),
        Term("chi", kept, "-", "reduction for buckling"),
        Term("S_y", strength, "MPa", "yield strength"),
        factor_term(safety),
    )
    demand, limit, formula = greatest / safety, kept * strength / safety, "sigma_c <= (chi S_y) / n"
    check = Check(piece.id, "plate-buckling", demand, limit, "MPa", formula, terms, BUCKLING_SOURCE, states.cases[row])
    return [check], float(amplification(1, factor))


def _plate_checks(
    piece: Piece, plate: Plate, loads: Sequence[PatchLoad], stresses: PlateStresses, states: States, amplified: float
) -> list[Check]:
    row, at = states.worst(stresses.von_mises)
    stress, strength = float(stresses.von_mises[row, at]), piece.material.yield_strength
    terms = (
        Term("k", ALLOWANCE, "-", "allowance for the mesh and the thickness"),
        Term("k_b", amplified, "-", "amplification by compression"),
        Term("sigma", stress, "MPa", f"greatest von Mises stress, at {place(stresses.points[at])}"),
        Term('n_"FE"', stresses.unknowns, "-", "unknowns"),
        Term("t", plate.thickness, "mm", "measured wall"),
        Term("S_y", strength, "MPa", "yield strength"),
        factor_term(states.safety[row]),
    )
    static = Check(
        piece.id,
        "fe-stress",
        ALLOWANCE * amplified * stress,
        strength / states.safety[row],
        "MPa",
        "k k_b sigma <= S_y / n",
        terms,
        SOURCE,
        states.cases[row],
        VALIDITY,
        (FREE_BODY, SAMPLED),
        figures=(_picture(plate, stresses, row, _arrows(piece, loads, row)),),
        measured="solid",
    )
    near = np.zeros(len(stresses.points), dtype=bool)
    if welds := [loaded_points(plate, piece.material, load.faces)[:, :2] for load in loads if load.welded]:
        near = KDTree(np.concatenate(welds)).query(stresses.points)[0] <= _NEAR_WELD * plate.thickness
    details = [fatigue.WELD_ON_PLATE if each else fatigue.CUT_EDGE for each in near.tolist()]
    swings = fatigue.check_fatigue(piece.id, "fatigue", states, lambda rows: ALLOWANCE * stresses.ranges(rows), details)
    return [static, *swings]


def _picture(plate: Plate, stresses: PlateStresses, row: int, arrows: tuple[Arrow, ...]) -> SurfaceStress:
    """Both faces and the edges between them, each with the greatest stress through the thickness."""
    points, merged = np.unique(stresses.points.round(3), axis=0, return_inverse=True)
    stress = np.zeros(len(points))
    np.maximum.at(stress, merged, stresses.von_mises[row])
    top = merged.reshape(-1, 6)[:, [[0, 3, 4], [3, 1, 5], [4, 5, 2], [3, 5, 4]]].reshape(-1, 3)
    first, second = (points[top[:, corner]] - points[top[:, 0]] for corner in (1, 2))
    top = np.where((first[:, 0] * second[:, 1] < first[:, 1] * second[:, 0])[:, None], top[:, ::-1], top)
    sides = {(a, b) for a, b in top[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2).tolist()}
    count = len(points)
    rim = [
        each for a, b in sorted(sides) if (b, a) not in sides for each in ((b, a, a + count), (b, a + count, b + count))
    ]
    heights = (plate.middle + side * plate.thickness / 2 for side in (1, -1))
    return SurfaceStress(
        vertices=tuple((x, y, z) for z in heights for x, y in points.tolist()),
        triangles=tuple((a, b, c) for a, b, c in [*top.tolist(), *(top[:, ::-1] + count).tolist(), *rim]),
        stress=2 * tuple(stress.round(2).tolist()),
        arrows=arrows,
    )


def _arrows(piece: Piece, loads: Sequence[PatchLoad], row: int) -> tuple[Arrow, ...]:
    spacing = piece.solid.BoundingBox().DiagonalLength / 4
    clouds = (
        (sampled(piece.solid, load.faces, spacing), load.wrenches[row, :3])
        for load in loads
        if load.wrenches[row].any()
    )
    return tuple(
        Arrow(as_point(np.average(at, axis=0, weights=areas)), as_point(force)) for (at, areas), force in clouds
    )


def _solid_checks(piece: Piece, loads: Sequence[PatchLoad], states: States) -> list[Check]:
    """Each distinct state is a case. For fatigue, so is the difference between each two states of a cycle."""
    loads = [load for load in loads if load.wrenches.any()]
    table = np.array([load.wrenches for load in loads]).transpose(1, 0, 2)
    strength = piece.material.yield_strength

    def case(name: str, wrenches: Array, safety: float) -> Case:
        acting = zip(loads, wrenches, strict=True)
        return Case(
            name, tuple(Load(each.faces, as_point(w[:3]), as_point(w[3:]), at=(0, 0, 0)) for each, w in acting), safety
        )

    rows = _distinct(table * np.array(states.safety)[:, None, None])
    cases = [case(states.cases[row], table[row], states.safety[row]) for row in rows]
    detail = fatigue.WELD_ON_PLATE if any(load.welded for load in loads) else fatigue.CUT_EDGE
    swings: dict[tuple[int, ...], range] = {}
    for cycle in states.cycles:
        own = table[list(cycle.rows)]
        differences = np.array([a - b for a, b in combinations(own[_distinct(own)], 2)] or [0 * own[0]])
        start = len(cases)
        # The factor only tells the solver how near the limit these stresses are, so that it refines enough.
        factor = strength * _PRINCIPAL / fatigue.allowed_range(detail, states)
        cases += [case(cycle.case, differences[row], factor) for row in _distinct(differences)]
        swings[cycle.rows] = range(start, len(cases))
    solutions = solve(piece, (), cases)
    if failed := [each.check for each in solutions if each.check.outside_range]:
        return failed[:1]
    static = max((each.check for each in solutions[: len(rows)]), key=lambda check: check.utilisation)

    def ranges(rows: list[int]) -> Array:
        return np.array([_PRINCIPAL * max(solutions[index].check.demand for index in swings[tuple(rows)])])

    static = replace(static, assumptions=(*static.assumptions, FREE_BODY))
    return [static, *fatigue.check_fatigue(piece.id, "fatigue", states, ranges, detail)]


def _distinct(table: Array) -> list[int]:
    """One row of each set that are alike to four figures."""
    flat = table.reshape(len(table), -1)
    scale = np.abs(table).max(axis=(0, 1)).reshape(2, 3).max(axis=1).repeat(3)
    return sorted(
        np.unique((flat / np.tile(np.maximum(scale, 1e-9), table.shape[1])).round(4), axis=0, return_index=True)[
            1
        ].tolist()
    )
