import ngsolve
from netgen import occ

from checks.factorising import factorised


def test_the_same_equations_give_the_same_bits():
    block = occ.Box((0, 0, 0), (5, 3, 1)) - occ.Cylinder((2, 1.5, -1), occ.Z, 0.5, 3)
    space = ngsolve.H1(ngsolve.Mesh(occ.OCCGeometry(block).GenerateMesh(maxh=0.6)), order=3, dirichlet=".*")
    trial, test = space.TnT()
    matrix = ngsolve.BilinearForm(ngsolve.grad(trial) * ngsolve.grad(test) * ngsolve.dx, symmetric=True).Assemble().mat
    load, found, answers = (
        ngsolve.LinearForm(ngsolve.x * test * ngsolve.dx).Assemble().vec,
        ngsolve.GridFunction(space),
        set(),
    )
    for _ in range(6):
        ngsolve.SetNumThreads(4)
        found.vec.data = factorised(matrix, space.FreeDofs()) * load
        answers.add(found.vec.FV().NumPy().tobytes())
    assert len(answers) == 1 and found.vec.Norm() > 0
