"""Load cases as sums of cached unit loads, refined until their stress settles."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache

import cadquery as cq
import numpy as np

from checks.elements.outcome import OutsideRange
from checks.elements.probe import Array, across, find_hole
from checks.fe import mesh as meshing
from checks.fe.body import Body, Spot, prepare
from checks.fe.faces import Bore, Faces
from checks.fe.loads import Case, Load, Support
from checks.fe.mesh import Surface
from checks.fe.solver import HARMONICS, PRESSURE, Response, Unit, respond
from checks.material import Material
from checks.piece import Piece

MOST_REFINEMENTS = 4
MOST_RIVALS = 6
MOST_IMBALANCE = 0.02
HOPELESS = 3.0
NARROW = 0.85  # of the limit; two coarse meshes have agreed by chance on a stress 8 % too low
LOADED = 0.6  # of the limit; below it, no mesh of a narrow load has erred enough to change a verdict
_NEGLIGIBLE = 1e-9

_prepare = lru_cache(maxsize=48)(prepare)


@dataclass(frozen=True, eq=False)
class Field:
    """One case on one mesh. `stress` is von Mises after the corner rule; `peak` indexes the greatest that counts."""

    response: Response
    weights: Array
    stress: Array
    counted: Array
    peak: int

    @property
    def greatest(self) -> float:
        return float(self.stress[self.peak])


@dataclass(frozen=True, eq=False)
class Result:
    """`change` is how far the last refinement moved the greatest stress; it has settled if within `allowed`."""

    body: Body
    field: Field
    change: float
    allowed: float


@lru_cache(maxsize=2)
def _mesh(body: Body, spots: tuple[Spot, ...]) -> tuple[object, Surface]:
    mesh = meshing.generate(body, spots)
    return mesh, meshing.surface(mesh, body)


@lru_cache(maxsize=64)
def _response(body: Body, spots: tuple[Spot, ...], order: int, material: Material, units: tuple[Unit, ...]) -> Response:
    mesh, surface = _mesh(body, spots)
    return respond(mesh, surface, order, body, material, units)


def _amounts(body: Body, load: Load) -> Array:
    """How much of each kind of unit load makes up this load."""
    amounts = np.array([*load.force, *load.moment, load.pressure, 0, 0, 0, 0], dtype=float)
    if not np.isfinite(amounts).all():
        raise OutsideRange("a load is not a finite number")
    if load.at is not None:
        amounts[3:6] += np.cross(load.at - body.centroid(load.faces), load.force)
    if isinstance(load.faces, Bore):
        # A pin presses on half the bore as cos(t). These are the first three terms of that pressure's Fourier series.
        hole = find_hole(body.solid, load.faces.point)
        first, second = (float(amounts[:3] @ direction) for direction in across(hole.axis))
        area = sum(face.Area() for face in hole.faces)
        peak, angle = 4 * math.hypot(first, second) / area, math.atan2(second, first)
        amounts[:3] = (amounts[:3] @ hole.axis) * hole.axis
        amounts[PRESSURE] += peak / math.pi
        oval = 2 * peak / (3 * math.pi)
        harmonics = 2 * first / area, 2 * second / area, oval * math.cos(2 * angle), oval * math.sin(2 * angle)
        amounts[list(HARMONICS)] = harmonics
    as_forces = np.abs(amounts) * np.repeat([1, 1 / body.size, body.size * body.wall], [3, 3, 5])
    return np.where(as_forces > _NEGLIGIBLE * as_forces.max(), amounts, 0.0)


def _weights(body: Body, loaded: Sequence[Faces], cases: Sequence[Case]) -> tuple[tuple[Unit, ...], Array]:
    table = np.zeros((len(cases), len(loaded), HARMONICS[-1] + 1))
    for row, case in zip(table, cases, strict=True):
        for load in case.loads:
            row[loaded.index(load.faces)] += _amounts(body, load)
    used = np.abs(table).sum(axis=0) > 0
    if not used.any():
        used[0, 0] = True
    return tuple((loaded[name], int(kind)) for name, kind in np.argwhere(used)), table[:, used]


def _require_balance(body: Body, response: Response, weights: Array, case: Case) -> None:
    if not len(response.free_motions):
        return
    centre = np.array(cq.Shape.centerOfMass(body.solid).toTuple())
    wrenches = response.applied * weights[:, None]
    # Taken about the part's centre and at half its size, forces and moments can be compared.
    wrenches[:, 3:] = (wrenches[:, 3:] - np.cross(centre, wrenches[:, :3])) / (body.size / 2)
    motions = response.free_motions.copy()
    motions[:, :3] += np.cross(motions[:, 3:], centre)
    motions[:, 3:] *= body.size / 2
    left = np.linalg.norm(wrenches.sum(axis=0) @ np.linalg.qr(motions.T)[0])
    share = float(left / max(np.linalg.norm(wrenches, axis=1).sum() / 2, 1e-12))
    if share > MOST_IMBALANCE:
        raise OutsideRange(f"no support holds the unbalanced loads of case {case.name!r}", share, MOST_IMBALANCE)


def _field(response: Response, weights: Array, judged: Callable[[Array], np.ndarray] | None) -> Field:
    xx, yy, zz, xy, yz, zx = np.tensordot(weights, response.stress, 1).T
    von_mises = np.sqrt(((xx - yy) ** 2 + (yy - zz) ** 2 + (zz - xx) ** 2) / 2 + 3 * (xy**2 + yz**2 + zx**2))
    stress = response.surface.smooth(von_mises)
    counted = stress if judged is None else np.where(judged(response.surface.points), stress, -1.0)
    if counted.max() < 0:
        raise OutsideRange("the mesh has no point where the stress is to be read")
    return Field(response, weights, stress, counted, int(np.argmax(counted)))


def _hot_spots(field: Field) -> list[Spot]:
    """Half the present element size all round the peak, and round its rivals elsewhere, such as its mirror images."""
    surface, spots = field.response.surface, list[Spot]()
    rivals = np.where(field.counted >= 0.85 * field.greatest, field.counted, 0.0)
    for _ in range(MOST_RIVALS):
        if not rivals.any():
            break
        index = int(np.argmax(rivals))
        size, distance = (
            float(surface.element_size[index]),
            np.linalg.norm(surface.points - surface.points[index], axis=1),
        )
        spots += [(tuple(point), size / 2) for point in surface.points[distance < 0.8 * size].tolist()]
        rivals[distance < size] = 0
    return spots


def _unresolved_load(body: Body, field: Field) -> list[Spot]:
    """The points round the peak on loaded strips that its elements are too large to resolve."""
    surface = field.response.surface
    peak, size = surface.points[field.peak], surface.element_size[field.peak]
    return [
        spot
        for strip in body.strips
        if any(needed < size and math.dist(point, peak) < size for point, needed in strip)
        for spot in strip
    ]


def _allowed(stress: float, limit: float, tolerance: float) -> float:
    """The change that counts as settled. It is looser far below the limit; far above it, no refinement will help."""
    if stress > HOPELESS * limit:
        return math.inf
    return tolerance * max(stress, min(3 * stress, limit), limit / 10)


def analyse(
    piece: Piece,
    supports: Sequence[Support],
    cases: Sequence[Case],
    tolerance: float,
    judged: Callable[[Array], np.ndarray] | None = None,
) -> list[Result]:
    """Quadratic, then cubic elements, then smaller ones at the peaks, until each case settles or the attempts run out.

    A part with thin ligaments is refined there before it may pass, and so is a peak under a narrow load. A narrow pass
    must settle twice, or after two refinements. `judged` picks the points that count.
    """
    loaded = tuple(dict.fromkeys(load.faces for case in cases for load in case.loads))
    if not loaded:
        raise OutsideRange("no load was given")
    body = _prepare(piece.solid, tuple(supports), loaded)
    units, weights = _weights(body, loaded, cases)
    spots: tuple[Spot, ...] = ()
    response = _response(body, spots, 2, piece.material, units)
    for case, row in zip(cases, weights, strict=True):
        _require_balance(body, response, row, case)
    results = [Result(body, _field(response, row, judged), math.inf, 0.0) for row in weights]
    settled_once: set[int] = set()
    for refinements in range(MOST_REFINEMENTS + 1):
        response, under_loads = _response(body, spots, 3, piece.material, units), list[Spot]()
        for number, (case, last) in enumerate(zip(cases, results, strict=True)):
            if last.change > last.allowed:
                field = _field(response, weights[number], judged)
                limit = piece.material.yield_strength / case.safety_factor
                allowed = _allowed(field.greatest, limit, tolerance)
                change = abs(field.greatest - last.field.greatest)
                narrow = NARROW * limit < field.greatest <= limit / (1 + tolerance)
                doubted = narrow and refinements < 2 and number not in settled_once
                if refinements < MOST_REFINEMENTS - 1 and LOADED * limit < field.greatest <= limit:
                    under_loads += (unresolved := _unresolved_load(body, field))
                    doubted = doubted or bool(unresolved)
                if change <= allowed:
                    settled_once.add(number)
                if doubted or (body.ligaments and not spots and field.greatest <= limit):
                    allowed = -1.0
                results[number] = Result(body, field, change, allowed)
        unsettled = [result for result in results if result.change > result.allowed]
        if not unsettled:
            break
        at_peaks = (spot for result in unsettled for spot in _hot_spots(result.field))
        spots = (*(spots or body.ligaments), *under_loads, *at_peaks)
    return results
