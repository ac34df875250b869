"""Plates and brackets under forces that statics gives, by nominal stress on what is measured of them."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

import cadquery as cq
import numpy as np

from checks.elements.formulas.plates import (
    CORNER_PEAK,
    LONE_BOLT,
    NOTCH_GAIN,
    notch_peak,
    overhang_moment,
    plate_stress,
)
from checks.elements.holes import surround
from checks.elements.outcome import OutsideRange, factor_term, guarded, place
from checks.elements.probe import cylinders, find_hole, inside_corners, material_along, require_whole
from checks.piece import Piece
from checks.sections import Axis, survey
from checks.sections.cutting import bounds
from checks.verdict import Check, Point, Term

SOURCE = "Shigley's Mechanical Engineering Design, chapter 3: nominal stress in bending and shear, by von Mises"
_GRID = 7
_CLOSED = 0.99  # of a full turn; a cylinder that covers more is a hole

Force = tuple[Point, Point]
"""Where a force acts, and the force."""


def _strength(piece: Piece, safety_factor: float) -> tuple[Term, Term]:
    return Term("S_y", piece.material.yield_strength, "MPa", "yield strength"), factor_term(safety_factor)


@lru_cache(maxsize=128)
def least_thickness(solid: cq.Shape) -> float:
    """Of a plate that lies in XY, over a grid of rays and beside each corner. Holes and windows do not count."""
    require_whole(solid)
    low, high = bounds(solid, tight=True)
    shares = (np.arange(_GRID) + 0.513) / _GRID
    points = [low + (high - low) * (u, v, 0) for u in shares for v in shares]
    points += [np.array(face.Center().toTuple()) for face in solid.Faces() if face.geomType() == "PLANE"]
    walls = [sum(b - a for a, b in material_along(solid, point + (0.01, 0.013, 0), (0, 0, 1))) for point in points]
    if not any(walls):
        raise OutsideRange("no thickness can be measured on the plate")
    return min(wall for wall in walls if wall)


def _wall_on(solid: cq.Shape, point: Point, direction: Point) -> float:
    """The material that a ray meets first."""
    require_whole(solid)
    wall = next((b - a for a, b in material_along(solid, point, direction) if b > 0), 0.0)
    if not wall:
        raise OutsideRange(f"there is no wall at {place(point)}")
    return wall


def check_strip(
    piece: Piece,
    moment: float,
    how: str,
    safety_factor: float,
    case: str = "",
    rays: Sequence[tuple[Point, Point]] = (),
) -> list[Check]:
    """A plate bent through its thickness by `moment` on each mm of width. `how` says what gives that moment.

    It lies in XY, unless `rays` (a point and a direction each) say where to measure it.
    """

    def work() -> list[Check]:
        wall = min(_wall_on(piece.solid, *ray) for ray in rays) if rays else least_thickness(piece.solid)
        terms = (
            Term("m", abs(moment), "N·mm/mm", "moment on each mm of width"),
            Term("t", wall, "mm", "least measured thickness"),
            *_strength(piece, safety_factor),
        )
        stress, limit = 6 * abs(moment) / wall**2, piece.material.yield_strength / safety_factor
        formula = "(6 m) / t^2 <= S_y / n"
        return [Check(piece.id, "plate-bending", stress, limit, "MPa", formula, terms, SOURCE, case, how)]

    return guarded(piece.id, "plate-bending", SOURCE, case, work)


def check_overhang(
    plate: Piece, held: tuple[float, float], pulls: Sequence[tuple[Point, float]], safety_factor: float, case: str = ""
) -> list[Check]:
    """A plate in XY under the `pulls` of its bolts. The member welded to it covers `held` along X and Y."""
    how = (
        f"The bolts' moment over the member's face, or {LONE_BOLT:g} of one bolt's pull if that is more (Jaramillo, "
        f"1950), times {CORNER_PEAK:g} for the corners. That allowance is assumed, from solid finite elements."
    )
    return check_strip(plate, overhang_moment(held, pulls), how, safety_factor, case)


def check_notches(plate: Piece, moment: float, safety_factor: float, case: str = "") -> list[Check]:
    """A plate in XY that spans along Y, under `moment` on each mm of width, with notches in its edge at greatest X."""
    source = "Inglis (1913), with an allowance from solid finite elements"

    def work() -> list[Check]:
        wall, edge = least_thickness(plate.solid), float(bounds(plate.solid, tight=True)[1][0])
        if sharp := inside_corners(plate.solid):
            raise OutsideRange(f"the notch at {place(sharp[0].point)} has a sharp corner")
        roots = [each for each in cylinders(plate.solid) if each.concave and each.cover < _CLOSED]
        notches = [(edge - float(root.centre[0]) + root.radius, root.radius) for root in roots]
        depth, radius = max(notches, key=lambda notch: notch_peak(*notch), default=(0.0, wall))
        terms = (
            Term("K", NOTCH_GAIN, "-", "assumed, from solid finite elements"),
            Term("d", depth, "mm", "measured depth of the notch"),
            Term("r", radius, "mm", "measured radius of its root"),
            Term("m", abs(moment), "N·mm/mm", "moment on each mm of width"),
            Term("t", wall, "mm", "least measured thickness"),
            *_strength(plate, safety_factor),
        )
        stress = notch_peak(depth, radius) * 6 * abs(moment) / wall**2
        formula, limit = "(1 + K sqrt(d / r)) (6 m) / t^2 <= S_y / n", plate.material.yield_strength / safety_factor
        return [Check(plate.id, "notch-root", stress, limit, "MPa", formula, terms, source, case)]

    return guarded(plate.id, "notch-root", source, case, work)


def check_ligament(
    piece: Piece, point: Point, across: Point, force: float, lever: float, safety_factor: float, case: str = ""
) -> list[Check]:
    """The strip of a plate in XY that holds `point`, bent in its plane by `force` along `across`, `lever` away."""

    def work() -> list[Check]:
        wall = least_thickness(piece.solid)
        inside = (point[0], point[1], float(bounds(piece.solid, tight=True)[0][2]) + wall / 2)
        width = next((b - a for a, b in material_along(piece.solid, inside, across) if a <= 0 <= b), 0.0)
        if not width:
            raise OutsideRange(f"there is no material at {place(inside)}")
        terms = (
            Term("F", abs(force), "N", "force across the strip"),
            Term("a", lever, "mm", "its lever"),
            Term("b", width, "mm", f"measured width at {place(inside)}"),
            Term("t", wall, "mm", "least measured thickness"),
            *_strength(piece, safety_factor),
        )
        stress = abs(force) / (width * wall) * math.hypot(6 * lever / width, math.sqrt(3))
        formula, limit = "F / (b t) sqrt(((6 a) / b)^2 + 3) <= S_y / n", piece.material.yield_strength / safety_factor
        return [Check(piece.id, "ligament", stress, limit, "MPa", formula, terms, SOURCE, case, "Static load.")]

    return guarded(piece.id, "ligament", SOURCE, case, work)


def check_outstand(piece: Piece, stress: float, width: float, safety_factor: float, case: str = "") -> list[Check]:
    """Buckling of a plate whose free edge stands `width` from its weld, as if `stress` pressed it evenly."""
    source = "Bryan's formula for a hinged outstand"

    def work() -> list[Check]:
        wall, material = least_thickness(piece.solid), piece.material
        critical = plate_stress(0.425, material.elastic_modulus, material.poisson, width / wall)
        terms = (
            Term("b", width, "mm", "width of the outstand"),
            Term("t", wall, "mm", "least measured thickness"),
            Term("E", material.elastic_modulus, "MPa", "elastic modulus"),
            Term("nu", material.poisson, "-", "Poisson's ratio"),
            factor_term(safety_factor),
        )
        formula = "sigma <= (0.425 pi^2 E) / (12 (1 - nu^2) n) (t / b)^2"
        return [
            Check(piece.id, "local_buckling", stress, critical / safety_factor, "MPa", formula, terms, source, case)
        ]

    return guarded(piece.id, "local_buckling", source, case, work)


def check_free_body(
    piece: Piece,
    axis: Axis,
    forces: Sequence[Force],
    safety_factor: float,
    case: str = "",
    between: tuple[float, float] = (-math.inf, math.inf),
) -> list[Check]:
    """Every cut along `axis`, under the `forces` that lie beyond it. Give reactions too, unless it is a cantilever."""

    def work() -> list[Check]:
        require_whole(piece.solid)
        try:
            found = survey(piece.solid, axis)
        except ValueError as fault:
            raise OutsideRange(str(fault)) from fault
        points, pushes = (np.array(column, dtype=float) for column in zip(*forces, strict=True))
        stations = (points - axis.origin) @ axis.frame[0]
        results = []
        for stretch in found.stretches:
            start, end = max(stretch.start, between[0]), min(stretch.end, between[1])
            section = stretch.section
            for x in [start, end, *(x for x in stations if start < x < end)] if end > start else []:
                beyond = stations > min(x, end - 1e-6) - (1e-6 if x > start else 0)
                centre = axis.at(x) + section.centre @ axis.frame[1:]
                force = axis.frame @ pushes[beyond].sum(axis=0)
                moment = axis.frame @ np.cross(points[beyond] - centre, pushes[beyond]).sum(axis=0)
                slope = np.linalg.solve(section.moments, (-moment[2], moment[1]))
                normal = float(np.abs(force[0] / section.area + section.fibres @ slope).max())
                shear = math.hypot(*force[1:]) / section.area
                stress = max(math.hypot(normal, math.sqrt(3) * shear), 1.5 * math.sqrt(3) * shear)
                results.append((stress, x, force, moment, normal, shear, stretch))
        if not results:
            raise OutsideRange(f"there is no material from {between[0]:g} to {between[1]:g}")
        stress, x, force, moment, normal, shear, stretch = max(results, key=lambda result: result[0])
        terms = (
            Term("N", float(force[0]), "N", "axial force, tension positive"),
            Term("M", math.hypot(*moment[1:]), "N·mm", "bending moment"),
            Term("A", stretch.section.area, "mm²", "measured area"),
            Term("sigma", normal, "MPa", "greatest normal stress"),
            Term("tau", shear, "MPa", "mean shear stress"),
            *_strength(piece, safety_factor),
        )
        formula = "max(sqrt(sigma^2 + 3 tau^2), 1.5 sqrt(3) tau) <= S_y / n"
        validity = "A stocky part under static load, with no torque; nominal stress on the net section."
        limit, cut = piece.material.yield_strength / safety_factor, found.cut(stretch, float(x))
        check = Check(piece.id, "stress", stress, limit, "MPa", formula, terms, SOURCE, case, validity, section=cut)
        return [replace(check, measured=found.length(*between))]

    return guarded(piece.id, "stress", SOURCE, case, work)


def check_slide(block: Piece, force: float, allowed: float, case: str = "") -> list[Check]:
    """The pressure in the bore of a sliding block, which lies in XY about the origin. Its sides are wider."""
    source = "Mean pressure on the projected area of a plain bearing"

    def work() -> list[Check]:
        require_whole(block.solid)
        bore = find_hole(block.solid, (0.0, 0.0, 0.0))
        wall = surround(block.solid, bore).wall
        terms = (
            Term("F", abs(force), "N", "force on the block"),
            Term("d", 2 * bore.radius, "mm", "measured bore"),
            Term("L", wall, "mm", "measured length"),
            Term("p_r", allowed, "MPa", "rated pressure"),
        )
        pressure, formula = abs(force) / (2 * bore.radius * wall), "F / (d L) <= p_r"
        return [Check(block.id, "bush-pressure", pressure, allowed, "MPa", formula, terms, source, case, "Greased.")]

    return guarded(block.id, "bush-pressure", source, case, work)
