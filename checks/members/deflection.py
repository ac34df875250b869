"""Sideways deflection of a member against a limit."""

import numpy as np

from checks.members.element import profile
from checks.members.loaded import peak
from checks.members.meshing import MemberMesh
from checks.members.model import Support, carry
from checks.members.solver import Solution
from checks.members.strength import POSITION
from checks.sections.axis import Array
from checks.verdict import Check, Curve, Term

SOURCE = "Timoshenko, Strength of Materials: bending deflection from the frame solution, plus that of shear"
VALIDITY = (
    "Elastic, small deflections, with the sway and bowing that thrust adds; holes and notches shorter than the depth "
    "do not soften the member."
)


def deflection(
    solution: Solution, mesh: MemberMesh, limit: float, cases: list[int], direction: Array | None, absolute: bool
) -> Check:
    member, survey = mesh.member, mesh.survey
    within = (np.linspace(a, b, 17) for a, b in zip(mesh.xs, mesh.xs[1:], strict=False))
    xs = np.unique(np.concatenate([*within, mesh.held_at]))
    bending = (carry(np.array([0.0, *survey.plain.centre])) @ mesh.movement(solution.displacements, xs))[:, 1:3]
    if not absolute:
        first, last = np.searchsorted(xs, [mesh.held_at[0], mesh.held_at[-1]])
        spans = xs[last] - xs[first] > survey.plain.depth
        slope = (bending[last] - bending[first]) / (xs[last] - xs[first]) if spans else 0 * bending[first]
        bending = bending - bending[first] - (xs - xs[first])[:, None, None] * slope
    shear = _shear_deflection(mesh, xs)
    across = np.eye(2) if direction is None else (member.frame[1:] @ direction)[None]
    bending_size, total = (np.linalg.norm(across @ part, axis=1)[:, cases] for part in (bending, bending + shear))
    worst, row, case = peak(total)
    terms = (
        Term("x", float(xs[row]), "mm", "position along the member"),
        Term("delta_b", float(bending_size[row, case]), "mm", "from bending and twist"),
        Term("delta_s", worst - float(bending_size[row, case]), "mm", "added by shear"),
        Term('delta_"max"', limit, "mm", "deflection allowed"),
    )
    return Check(
        member.piece.id,
        "deflection",
        worst,
        limit,
        "mm",
        'delta_b + delta_s <= delta_"max"',
        terms,
        SOURCE,
        case=solution.combinations[cases[case]].name,
        validity=VALIDITY,
        section=survey.cut(survey.at(xs[row]), float(xs[row])),
        figures=(Curve("Deflection", POSITION, "Deflection (mm)", tuple(xs.tolist()), tuple(total[:, case].tolist())),),
    )


def _shear_deflection(mesh: MemberMesh, xs: Array) -> Array:
    """(position, 2, combination): the sum of the shear strain, brought back to zero at the supports and end joints."""
    material, middles = mesh.member.piece.material, (xs[1:] + xs[:-1]) / 2
    areas = np.array([profile(mesh.survey.at(x).gross, material).torsion.shear_areas for x in middles])
    strain = mesh.actions.forces(middles)[..., 1:3].transpose(0, 2, 1) / (material.shear_modulus * areas[..., None])
    drift = np.concatenate([0 * strain[:1], np.cumsum(strain * np.diff(xs)[:, None, None], axis=0)])
    supports = [mesh.member.station(link.point) for link in mesh.links if isinstance(link, Support)]
    held = np.unique([mesh.held_at[0], *supports, mesh.held_at[-1]])
    shares = np.array([np.interp(xs, held, row) for row in np.eye(len(held))])
    return drift - np.tensordot(shares.T, drift[np.searchsorted(xs, held)], 1)
