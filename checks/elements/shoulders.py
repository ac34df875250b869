"""A collar or flange of a part that is turned about X, under an axial force."""

import math
from functools import lru_cache

import cadquery as cq

from checks.elements.bars import seats
from checks.elements.formulas.screws import von_mises
from checks.elements.outcome import OutsideRange, factor_term, guarded
from checks.elements.probe import depth, require_whole
from checks.piece import Piece
from checks.sections.cutting import common
from checks.verdict import Check, Term

SOURCE = "Mean contact pressure, and the collar as a ring of cantilevers; von Mises yield criterion"
_RAYS = 12


def _contact(solid: cq.Shape, x: float, facing: int, bore: float, outside: float) -> list[cq.Face]:
    outer, *inner = (cq.Wire.makeCircle(size / 2, (x, 0, 0), (1, 0, 0)) for size in (outside, bore) if size)
    ring = cq.Face.makeFromWires(outer, inner)
    flats = (face for face in solid.Faces() if face.geomType() == "PLANE" and face.normalAt().x * facing > 0.9999)
    level = (face.copy() for face in flats if abs(face.Vertices()[0].X - x) < 0.01)
    faces = [shared for face in level for shared in common(face, ring).Faces()]
    if not faces:
        raise OutsideRange(f"there is no shoulder at x = {x:g} for Ø{bore:g} to Ø{outside:g} to bear on")
    return faces


@lru_cache(maxsize=32)
def _unthreaded(solid: cq.Shape) -> cq.Shape:
    """A ray through a collar leaves by a turned face, and rays through helices are slow."""
    return cq.Compound.makeCompound([face for face in solid.Faces() if face.geomType() != "BSPLINE"])


@lru_cache(maxsize=256)
def _thickness(solid: cq.Shape, x: float, facing: int, radius: float) -> float:
    """The least material behind the shoulder, round a circle."""
    angles = (math.tau * (ray + 0.3) / _RAYS for ray in range(_RAYS))
    faces = _unthreaded(solid)
    least = min(depth(faces, (x, radius * math.cos(a), radius * math.sin(a)), (-facing, 0, 0)) for a in angles)
    if least < 0.01:
        raise OutsideRange(f"the collar at x = {x:g} is cut through")
    return least


def check_shoulder(
    piece: Piece, x: float, facing: int, bore: float, outside: float, force: float, safety_factor: float, case: str = ""
) -> list[Check]:
    """A ring from diameter `bore` to `outside` presses on the face at `x`, which looks along +X (`facing` 1) or -X."""
    strength = piece.material.yield_strength
    limit = strength / safety_factor
    shared = (
        Term("F", force, "N", "axial force"),
        Term("S_y", strength, "MPa", "yield strength"),
        factor_term(safety_factor),
    )

    def root(radius: float, inner: float, outer: float) -> Check:
        thickness, lever = _thickness(piece.solid, x, facing, radius + 0.05), (max(inner, radius) + outer) / 2 - radius
        area = math.tau * radius * thickness
        terms = (
            Term("r", radius, "mm", "measured radius at the collar's root"),
            Term("t", thickness, "mm", "least measured thickness there"),
            Term("a", lever, "mm", "from the root to the middle of the contact"),
            *shared,
        )
        stress = von_mises(6 * force * lever / (area * thickness), force / area)
        formula = "F / (2 pi r t) sqrt((6 a / t)^2 + 3) <= S_y / n"
        return Check(piece.id, "collar-root", stress, limit, "MPa", formula, terms, SOURCE, case, "Static load.")

    def work() -> list[Check]:
        require_whole(piece.solid)
        faces = _contact(piece.solid, x, facing, bore, outside)
        area = sum(face.Area() for face in faces)
        radii = [math.hypot(vertex.Y, vertex.Z) for face in faces for vertex in face.Vertices()]
        terms = (Term("A", area, "mm²", "measured area of contact"), *shared)
        formula = "F / A <= S_y / n"
        pressure = Check(piece.id, "collar-pressure", force / area, limit, "MPa", formula, terms, SOURCE, case)
        near = (seat for seat in seats(piece.solid) if seat.offset((x, 0, 0))[1] <= max(radii))
        shanks = sorted({seat.radius for seat in near if seat.radius < max(radii) - 0.1})
        return [pressure, *(root(radius, min(radii), max(radii)) for radius in shanks)]

    return guarded(piece.id, "collar-pressure", SOURCE, case, work)
