"""A mesh's elastic equations: NGSolve's element matrices, and their solution under loads."""

import ngsolve
import numpy as np

from checks.elements.outcome import OutsideRange
from checks.elements.probe import Array
from checks.fe.dissection import dissected
from checks.fe.frontal import Factors
from checks.material import Material

MOST_RESIDUAL = 1e-4  # of the load; rounding leaves far less
NO_SOLUTION = "the finite-element equations have no solution"


def lame(material: Material) -> float:
    return 2 * material.shear_modulus * material.poisson / (1 - 2 * material.poisson)


class Stiffness:
    def __init__(self, mesh: ngsolve.Mesh, order: int, material: Material) -> None:
        self.mesh, self.space = mesh, ngsolve.VectorH1(mesh, order=order)
        trial, test = self.space.TnT()
        strain, virtual = ngsolve.Sym(ngsolve.Grad(trial)), ngsolve.Sym(ngsolve.Grad(test))
        stress = 2 * material.shear_modulus * strain + lame(material) * ngsolve.Trace(strain) * ngsolve.Id(3)
        self.integrator = ngsolve.SymbolicBFI(ngsolve.InnerProduct(stress, virtual).Compile())

    def solve(self, held: np.ndarray, loads: Array) -> tuple[Array, Array]:
        """For each row of `loads`: the displacements, and the forces on the `held` unknowns that keep them at zero."""
        corners = self.mesh.ngmesh.Elements3D().NumPy()["nodes"][:, :4].astype(np.int64) - 1
        unknowns = np.array([element.dofs for element in self.space.Elements()])
        whole = dissected(corners, self.mesh.ngmesh.Coordinates())
        try:
            moves = Factors(whole, unknowns, held, self._matrix).solve(loads)
        except np.linalg.LinAlgError:
            raise OutsideRange(NO_SOLUTION) from None
        holding = np.zeros_like(loads)
        for element in np.flatnonzero(held[unknowns].any(axis=1)).tolist():
            holding[:, unknowns[element]] += moves[:, unknowns[element]] @ self._matrix(element)
        holding = (holding - loads) * held
        # One sum, in which every load is equally large, proves them all.
        weights = 1 / np.maximum(np.linalg.norm(loads, axis=1), 1e-300)
        if not np.linalg.norm(self._forces(weights @ moves) - weights @ (loads + holding)) <= MOST_RESIDUAL:
            raise OutsideRange(NO_SOLUTION)
        return moves, holding

    def _matrix(self, element: int) -> Array:
        name = ngsolve.ElementId(element)
        return self.integrator.CalcElementMatrix(self.space.GetFE(name), self.mesh.GetTrafo(name)).NumPy()

    def _forces(self, moves: Array) -> Array:
        """By NGSolve alone, with neither the element matrices nor their factors."""
        given, found = (ngsolve.BaseVector(self.space.ndof) for _ in range(2))
        given.FV().NumPy()[:] = moves
        ngsolve.BilinearForm(self.space, nonassemble=True).Add(self.integrator).Apply(given, found)
        return found.FV().NumPy().copy()
