"""A mesh's elastic equations: their matrix, and their solution under loads."""

import ngsolve
import numpy as np

from checks.elements.outcome import OutsideRange
from checks.elements.probe import Array
from checks.factorising import factorised
from checks.material import Material

MOST_RESIDUAL = 1e-4  # of the load; rounding leaves far less
_RIGID = 1e40  # a spring so stiff that what it holds moves by less than rounding
NO_SOLUTION = "the finite-element equations have no solution"


def lame(material: Material) -> float:
    return 2 * material.shear_modulus * material.poisson / (1 - 2 * material.poisson)


class Stiffness:
    """Loads and displacements have the shape (3, nodes): a row for each axis, over the dofs of a scalar space."""

    def __init__(self, mesh: ngsolve.Mesh, order: int, material: Material) -> None:
        # In blocks of three, the matrix is factorised in two thirds of the time that VectorH1's takes.
        self.space = ngsolve.H1(mesh, order=order, dim=3)
        trial, test = self.space.TnT()
        strain = ngsolve.Sym(ngsolve.Grad(trial))
        stress = 2 * material.shear_modulus * strain + lame(material) * ngsolve.Trace(strain) * ngsolve.Id(3)
        work = ngsolve.InnerProduct(stress, ngsolve.Sym(ngsolve.Grad(test))).Compile()
        self._matrix = ngsolve.BilinearForm(work * ngsolve.dx, symmetric=True, symmetric_storage=True).Assemble().mat

    def solve(self, held: np.ndarray, loads: Array) -> tuple[Array, Array]:
        """For each of `loads`: the displacements, and the forces on the `held` unknowns that keep them at zero."""
        inverse = self._inverse(held)
        moves = np.array([self._applied(inverse, load) for load in loads]) * ~held
        missed = np.array([self._applied(self._matrix, move) for move in moves]) - loads
        if not (
            np.linalg.norm(missed * ~held, axis=(1, 2)) <= MOST_RESIDUAL * np.linalg.norm(loads, axis=(1, 2))
        ).all():
            raise OutsideRange(NO_SOLUTION)
        return moves, missed * held

    def displacement(self, moves: Array) -> ngsolve.GridFunction:
        function = ngsolve.GridFunction(self.space)
        function.vec.FV().NumPy()[:] = moves.T.ravel()
        return function

    def _inverse(self, held: np.ndarray) -> ngsolve.BaseMatrix:
        """NGSolve can leave out only a whole node, so one that is held along some axes gets rigid springs."""
        whole = held.all(axis=0)
        entries, _, starts = map(np.asarray, self._matrix.CSR())
        axes, nodes = np.nonzero(held & ~whole)
        # Only the lower triangle is stored, so each row ends with its diagonal block.
        springs = (starts[nodes + 1] - 1, axes, axes)
        blocks = entries.reshape(-1, 3, 3)
        own = blocks[springs]
        blocks[springs] = _RIGID
        inverse = factorised(self._matrix, ngsolve.BitArray((~whole).tolist()))
        blocks[springs] = own
        return inverse

    def _applied(self, operator: ngsolve.BaseMatrix, values: Array) -> Array:
        found = self._matrix.CreateColVector()
        found.data = operator * self.displacement(values).vec
        return found.FV().NumPy().reshape(-1, 3).T.copy()
