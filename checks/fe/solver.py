"""Linear elasticity: the response of one mesh to each unit load, from one factorisation."""

from collections.abc import Sequence
from dataclasses import dataclass

import ngsolve
import numpy as np
from ngsolve import x, y, z
from scipy import linalg

from checks.elements.outcome import OutsideRange
from checks.elements.probe import Array, across, find_hole
from checks.fe.body import Body
from checks.fe.faces import Bore, Faces
from checks.fe.mesh import Surface
from checks.fe.stiffness import NO_SOLUTION, Stiffness, lame
from checks.material import Material

# A unit load is a name of faces and one of these kinds: 0-2 forces, 3-5 moments about the centroid, then
PRESSURE = 6
# and for a bore, radial pressures cos(t), sin(t), cos(2t) and sin(2t), with t from the first vector of `across`.
HARMONICS = (7, 8, 9, 10)
Unit = tuple[Faces, int]


@dataclass(frozen=True, eq=False)
class Response:
    """Arrays run over the unit loads. A wrench is a force and a moment about the origin.

    `stress` is xx, yy, zz, xy, yz, zx at the surface's points. `free_motions` are the rigid motions (translation,
    rotation about the origin) that no support resists.
    """

    surface: Surface
    stress: np.ndarray
    applied: Array
    reactions: Array
    free_motions: Array
    unknowns: int


class _Space:
    """A scalar space, of which the displacement has three copies; vectors have the shape (3, dofs)."""

    def __init__(self, mesh: ngsolve.Mesh, order: int, body: Body) -> None:
        self.mesh, self.body, self.scalar = mesh, body, ngsolve.H1(mesh, order=order)
        linear = ngsolve.GridFunction(ngsolve.H1(mesh, order=order, dim=4))
        linear.Set((1, x, y, z), dual=True)
        self.rigid = _rigid(linear.vec.FV().NumPy().reshape(-1, 4).T)
        self._spread: dict[Faces | None, Array] = {}

    def region(self, name: Faces) -> ngsolve.Region:
        return self.mesh.Boundaries("|".join(f"f{index}" for index in self.body.faces[name]))

    def dofs(self, name: Faces) -> np.ndarray:
        return np.array(list(self.scalar.GetDofs(self.region(name))), dtype=bool)

    def integrate(self, functions: Sequence[ngsolve.CF], name: Faces | None) -> Array:
        measure = ngsolve.dx if name is None else ngsolve.ds(definedon=self.region(name), bonus_intorder=3)
        test = self.scalar.TestFunction()
        return np.array([ngsolve.LinearForm(f * test * measure).Assemble().vec.FV().NumPy().copy() for f in functions])

    def spread(self, name: Faces | None) -> Array:
        """Loads that vary as each rigid motion does, over faces or else over the volume."""
        if name not in self._spread:
            self._spread[name] = _rigid(self.integrate((ngsolve.CF(1), x, y, z), name))
        return self._spread[name]

    def wrench(self, load: Array) -> Array:
        rigid = self.rigid.reshape(6, -1)
        return load.reshape(*load.shape[:-2], rigid.shape[1]) @ rigid.T

    def unit_load(self, name: Faces, kind: int) -> Array:
        if kind < PRESSURE:
            shapes, wanted = self.spread(name), np.eye(6)[kind]
            wanted[3:] += np.cross(self.body.centroid(name), wanted[:3])
            return np.tensordot(np.linalg.solve(self.wrench(shapes).T, wanted), shapes, 1)
        normal, pressure = ngsolve.specialcf.normal(3), ngsolve.CF(1)
        if kind in HARMONICS and isinstance(name, Bore):
            cos, sin = (-(normal * ngsolve.CF(tuple(v))) for v in across(find_hole(self.body.solid, name.point).axis))
            pressure = (cos, sin, cos * cos - sin * sin, 2 * sin * cos)[HARMONICS.index(kind)]
        return self.integrate([-pressure * normal[axis] for axis in range(3)], name)


def _rigid(linear: Array) -> Array:
    """Three translations and three rotations, from the vectors that stand for 1, x, y and z."""
    one, px, py, pz = linear
    no = np.zeros_like(one)
    return np.array([[one, no, no], [no, one, no], [no, no, one], [no, -pz, py], [pz, no, -px], [-py, px, no]])


def _stress(displacement: ngsolve.GridFunction, surface: Surface, material: Material) -> Array:
    gradient = surface.gather @ ngsolve.Grad(displacement)(surface.probes)
    stress = material.shear_modulus * (gradient[:, [0, 4, 8, 1, 5, 6]] + gradient[:, [0, 4, 8, 3, 7, 2]])
    stress[:, :3] += lame(material) * gradient[:, [0, 4, 8]].sum(axis=1, keepdims=True)
    return stress


def _free_motions(space: _Space, held: np.ndarray) -> tuple[Array, np.ndarray]:
    """The rigid motions that the supports allow, and as many vertex unknowns that would stop them."""
    scale = np.repeat([1.0, 1 / space.body.size], 3)
    resisted = space.rigid[:, held] * scale[:, None]
    values, vectors = np.linalg.eigh(resisted @ resisted.T)
    motions = vectors.T[values <= 1e-11 * values.max()] * scale
    pins = np.zeros_like(held)
    if len(motions):
        at_vertices = np.tensordot(motions, space.rigid[:, :, : space.mesh.nv], 1).reshape(len(motions), -1)
        chosen = linalg.qr(at_vertices, pivoting=True, mode="r")[1][: len(motions)]
        pins[np.divmod(chosen, space.mesh.nv)] = True
    return motions, pins


def respond(
    mesh: ngsolve.Mesh, surface: Surface, order: int, body: Body, material: Material, units: Sequence[Unit]
) -> Response:
    space = _Space(mesh, order, body)
    holds = np.zeros((len(body.supports), 3, space.scalar.ndof), dtype=bool)
    for hold, support in zip(holds, body.supports, strict=True):
        hold[["xyz".index(axis) for axis in support.directions]] = space.dofs(support.faces)
    shares = holds / np.maximum(holds.sum(axis=0), 1)
    held = holds.sum(axis=0) > 0
    motions, pins = _free_motions(space, held)

    loads = np.array([space.unit_load(*unit) for unit in units])
    applied = space.wrench(loads)
    if len(motions):
        # Inertia balances each unit load, so that the pins carry nothing. In a balanced case it cancels.
        inertia = np.tensordot(motions, space.spread(None), 1)
        balance = np.linalg.solve(motions @ space.wrench(inertia).T, motions @ applied.T)
        loads -= np.tensordot(balance.T, inertia, 1)
    stiffness = Stiffness(mesh, order, material)
    moves, holding = stiffness.solve(held | pins, loads)
    reactions = np.array([space.wrench(shares * forces) for forces in holding])
    stresses = [_stress(stiffness.displacement(move), surface, material).astype(np.float32) for move in moves]
    if not np.isfinite(stresses).all():
        raise OutsideRange(NO_SOLUTION)
    return Response(surface, np.array(stresses), applied, reactions, motions, held.size)
