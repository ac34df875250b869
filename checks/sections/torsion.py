"""Torsion, warping and shear of a section, by 2D finite elements on its measured outline.

The boundary value problems are those of Pilkey, "Analysis and Design of Elastic Beams" (2002), with Poisson's ratio
taken as zero in the shear problem, which makes the shear centre that of Trefftz.
"""

import math
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import numpy as np

from checks.factorising import factorised
from checks.sections.axis import Array
from checks.sections.outline import Loop
from checks.sections.section import Island, Section

ORDER = 3
SHARP_TURN = math.radians(15)
MOST_BOUNDARY_ELEMENTS = 1500
CACHED_SHAPES = 256
CRUMB = 1e-3  # of the largest island: a smaller one carries no shear or torque

# Gradients are sampled at the corners and mid-sides of each triangle, where boundary stresses peak.
_SAMPLES = [(0.0, 0.0), (1.0, 0.0), (0.0, 1.0), (0.5, 0.0), (0.0, 0.5), (0.5, 0.5)]


class MeshingError(ValueError):
    """A section has no 2D solution."""


@dataclass(frozen=True, eq=False)
class Field:
    """Stresses under unit actions, at `points` measured from the centroid.

    `shear[i, k]` is the (u, v) shear stress at point i under unit shear along u, shear along v, St Venant torque and
    warping torque. `bimoment[i]` is the normal stress under a unit bimoment. `weights` are the areas that the
    points stand for; they are zero for points that only sample a peak. `on_rim` marks those on the outline.
    """

    points: Array
    weights: Array
    on_rim: Array
    shear: Array
    bimoment: Array


@dataclass(frozen=True, eq=False)
class Torsion:
    """`shear_centre` is measured from the centroid, along u and v.

    Islands twist through one angle but warp and shear each on its own: `j` is the sum of theirs. The elastic stress
    at a sharp re-entrant corner has no limit, so `field` leaves out the points nearer to one than a quarter of the
    mean wall thickness.
    """

    j: float
    warping_constant: float
    shear_centre: Array
    shear_areas: Array
    field: Field

    def scaled(self, size: float) -> "Torsion":
        old = self.field
        shear = old.shear / np.array([size**2, size**2, size**3, size**3])[:, None]
        field = Field(old.points * size, old.weights * size**2, old.on_rim, shear, old.bimoment / size**4)
        return Torsion(
            self.j * size**4,
            self.warping_constant * size**6,
            self.shear_centre * size,
            self.shear_areas * size**2,
            field,
        )


_solved: dict[bytes, Torsion] = {}


def torsion(section: Section) -> Torsion:
    """Solved once for each shape, at unit area. It does not matter which section of that shape comes first."""
    size = math.sqrt(section.area)
    if section.shape_key not in _solved:
        if len(_solved) >= CACHED_SHAPES:
            del _solved[next(iter(_solved))]
        largest = max(island.area for island in section.unit_islands)
        islands = [island for island in section.unit_islands if island.area > CRUMB * largest]
        _solved[section.shape_key] = _solve([_IslandProblem(island) for island in islands])
    return _solved[section.shape_key].scaled(size)


class _IslandProblem:
    """Laplace's operator on one island, factorised once. Coordinates are from the island's own centroid."""

    def __init__(self, island: Island) -> None:
        import ngsolve as ng  # slow to import, and many callers never need it

        self.island = island
        loops = [loop.mapped(np.eye(2), -island.centre) for loop in island.loops]
        perimeter = sum(loop.length for loop in loops)
        thickness = 2 * island.area / perimeter
        spacing = max(min(thickness, math.sqrt(island.area) / 5), perimeter / MOST_BOUNDARY_ELEMENTS)
        mesh = ng.Mesh(mesh_loops(loops, spacing))
        mesh.Curve(ORDER)
        self.space = ng.H1(mesh, order=ORDER)
        trial, test = self.space.TnT()
        self.dx = ng.dx(bonus_intorder=2)
        stiffness = ng.BilinearForm(ng.grad(trial) * ng.grad(test) * self.dx, symmetric=True).Assemble()
        free = ng.BitArray(self.space.FreeDofs())
        free[0] = False  # the problems fix a function only up to a constant
        self.inverse = factorised(stiffness.mat, free)

        rule = ng.IntegrationRule(ng.TRIG, 2 * ORDER - 1)
        weights = [*rule.weights, *[0.0] * len(_SAMPLES)]
        places = [point[:2] for point in rule.points] + _SAMPLES
        self.places = mesh.MapToAllElements(ng.IntegrationRule(places, weights), ng.VOL)
        jacobian = ng.Det(ng.specialcf.JacobianMatrix(2))(self.places)[:, 0]
        self.weights = np.abs(jacobian) * np.tile(weights, mesh.ne)
        self.points = ng.CF((ng.x, ng.y))(self.places)
        self.on_rim = _on_rim(mesh, self.places)
        self.clear = _clear_of_corners(loops, self.points, thickness)

        self.omega = self._function(ng.CF((ng.y, -ng.x)) * ng.grad(test))
        values = self.omega(self.places)[:, 0]
        self.omega_mean = float(self.weights @ values / self.weights.sum())
        self.warping = values - self.omega_mean
        self.twist_stress = ng.grad(self.omega)(self.places) + self.points[:, ::-1] * (-1, 1)
        sources = (ng.x, ng.y, self.omega - self.omega_mean)
        # Shear flows that balance a normal stress growing along the member as u, as v and as the warping function.
        self.flows = np.stack([ng.grad(self._function(source * test))(self.places) for source in sources], axis=1)

    def _function(self, load: Any) -> Any:
        import ngsolve as ng

        form = ng.LinearForm(self.space)
        form += load * self.dx
        result = ng.GridFunction(self.space)
        result.vec.data = self.inverse * form.Assemble().vec
        return result


def _solve(problems: list[_IslandProblem]) -> Torsion:
    weights = np.concatenate([p.weights for p in problems])
    local = np.concatenate([p.points for p in problems])
    twist = np.concatenate([p.twist_stress for p in problems])
    j = float(weights @ (twist**2).sum(axis=1))

    # Moving the pole of twist from an island's centroid to the section's adds a plane to its warping function.
    tilts = [np.array([p.island.centre[1], -p.island.centre[0]]) for p in problems]
    omega = np.concatenate([p.warping + p.points @ tilt for p, tilt in zip(problems, tilts, strict=True)])
    own_moments = local.T @ (weights[:, None] * local)
    plane = np.linalg.solve(own_moments, local.T @ (weights * omega))
    omega = omega - local @ plane
    warping_constant = float(weights @ omega**2)

    flows = np.concatenate([p.flows for p in problems])
    direct = np.einsum("kl,ilc->ikc", np.linalg.inv(own_moments), flows[:, :2])
    slopes = np.concatenate(
        [np.tile(tilt - plane, (len(p.points), 1)) for p, tilt in zip(problems, tilts, strict=True)]
    )
    per_bimoment = 1 / warping_constant if warping_constant > 1e-9 else 0.0
    warping_flow = -(flows[:, 2] + np.einsum("il,ilc->ic", slopes, flows[:, :2])) * per_bimoment
    shear = np.concatenate([direct, twist[:, None] / j, warping_flow[:, None]], axis=1)

    points = np.concatenate([p.points + p.island.centre for p in problems])
    on_rim = np.concatenate([p.on_rim for p in problems])
    keep = np.concatenate([p.clear for p in problems])
    field = Field(points[keep], weights[keep], on_rim[keep], shear[keep], -omega[keep] * per_bimoment)
    shear_areas = 1 / (weights @ (direct**2).sum(axis=2))
    return Torsion(j, warping_constant, np.array([-plane[1], plane[0]]), shear_areas, field)


def mesh_loops(loops: list[Loop], spacing: float) -> Any:
    """A feather edge defeats the mesher unless the elements along it are short, so a failure is tried again finer."""
    from netgen.meshing import NgException

    for size in (spacing, spacing / 3, spacing / 10):
        with suppress(NgException):
            mesh = _geometry(loops, size).GenerateMesh(maxh=size, grading=0.7, curvaturesafety=1.0, segmentsperedge=0.3)
            if len(mesh.Elements2D()):
                return mesh
    raise MeshingError("the section cannot be meshed: its outline touches itself or runs out to a feather edge")


def _geometry(loops: list[Loop], spacing: float) -> Any:
    from netgen.geom2d import SplineGeometry

    geometry = SplineGeometry()
    for loop in loops:
        near = np.where(loop.turns < -SHARP_TURN, spacing / 6, spacing)
        corners = [geometry.AppendPoint(*start, maxh=size) for start, size in zip(loop.starts, near, strict=True)]
        for i, (control, straight) in enumerate(zip(loop.controls, loop.straight, strict=True)):
            start, end = corners[i], corners[(i + 1) % len(corners)]
            piece = ["line", start, end] if straight else ["spline3", start, geometry.AppendPoint(*control), end]
            geometry.Append(piece, leftdomain=1, rightdomain=0)
    return geometry


def _on_rim(mesh: Any, places: Any) -> Array:
    """Where a function that is held to zero on the outline alone vanishes."""
    import ngsolve as ng

    space = ng.H1(mesh, order=2, dirichlet=".*")
    function = ng.GridFunction(space)
    function.vec.FV().NumPy()[:] = list(space.FreeDofs())
    return np.abs(function(places)[:, 0]) < 1e-12


def _clear_of_corners(loops: list[Loop], points: Array, thickness: float) -> Array:
    clear = np.ones(len(points), dtype=bool)
    for loop in loops:
        for corner in loop.starts[loop.turns < -SHARP_TURN]:
            clear &= np.linalg.norm(points - corner, axis=1) >= thickness / 4
    return clear
