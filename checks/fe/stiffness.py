"""A mesh's elastic equations: NGSolve's element matrices, and their solution under loads."""

import ngsolve
import numpy as np

from checks.elements.outcome import OutsideRange
from checks.elements.probe import Array
from checks.fe.dissection import Integers, dissected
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
        try:
            moves = Factors(dissected(corners, self.mesh.ngmesh.Coordinates()), unknowns, held, self._matrices).solve(
                loads
            )
        except np.linalg.LinAlgError:
            raise OutsideRange(NO_SOLUTION) from None
        left = self._forces(moves) - loads
        if not (np.linalg.norm(left[:, ~held], axis=1) <= MOST_RESIDUAL * np.linalg.norm(loads, axis=1)).all():
            raise OutsideRange(NO_SOLUTION)
        return moves, left * held

    def _matrices(self, elements: Integers) -> Array:
        each = (
            (self.space.GetFE(name), self.mesh.GetTrafo(name)) for name in map(ngsolve.ElementId, elements.tolist())
        )
        return np.array([self.integrator.CalcElementMatrix(*element).NumPy() for element in each])

    def _forces(self, moves: Array) -> Array:
        """By NGSolve alone, without the element matrices, so that it also proves the solver."""
        form = ngsolve.BilinearForm(self.space, nonassemble=True).Add(self.integrator)
        given, found = (ngsolve.BaseVector(self.space.ndof) for _ in range(2))
        forces = np.empty_like(moves)
        for move, force in zip(moves, forces, strict=True):
            given.FV().NumPy()[:] = move
            form.Apply(given, found)
            force[:] = found.FV().NumPy()
        return forces
