import ngsolve
import numpy as np
import pytest
from netgen import occ
from scipy import sparse
from scipy.sparse.linalg import spsolve

from checks.elements.outcome import OutsideRange
from checks.factorising import factorised
from checks.fe.stiffness import Stiffness, lame
from checks.material import Material

STEEL = Material("steel", 7850, 250, 400, 200_000)


@pytest.fixture(scope="module")
def cantilever():
    plate = occ.Box((0, 0, 0), (200, 40, 4)) - occ.Cylinder((60, 20, -1), occ.Z, 8, 6)
    plate.faces.Min(occ.X).name = "root"
    plate.faces.Max(occ.X).name = "tip"
    mesh = ngsolve.Mesh(occ.OCCGeometry(plate).GenerateMesh(maxh=20))
    mesh.Curve(2)
    stiffness = Stiffness(mesh, 3, STEEL)
    held = np.tile(list(stiffness.space.GetDofs(mesh.Boundaries("root"))), (3, 1))
    held[2] |= list(stiffness.space.GetDofs(mesh.Boundaries("tip")))
    return stiffness, held, np.random.default_rng(1).normal(size=(2, *held.shape))


def test_a_propped_plate_agrees_with_scipy_on_a_plain_matrix(cantilever):
    stiffness, held, loads = cantilever
    moves, holding = stiffness.solve(held, loads)
    trial, test = ngsolve.VectorH1(stiffness.space.mesh, order=3).TnT()
    shear = ngsolve.InnerProduct(ngsolve.Sym(ngsolve.Grad(trial)), ngsolve.Sym(ngsolve.Grad(test)))
    work = 2 * STEEL.shear_modulus * shear + lame(STEEL) * ngsolve.div(trial) * ngsolve.div(test)
    form = ngsolve.BilinearForm(work * ngsolve.dx).Assemble()
    matrix, free, load = sparse.csr_array(form.mat.CSR()), ~held.ravel(), loads[1].ravel()
    expected = np.zeros(held.size)
    expected[free] = spsolve(matrix[free][:, free], load[free])
    for ours, theirs in ((moves[1], expected), (holding[1], matrix @ expected - load)):
        assert np.linalg.norm(ours.ravel() - theirs) < 1e-6 * np.linalg.norm(theirs)


def test_a_body_that_nothing_holds_has_no_solution(cantilever):
    stiffness, held, loads = cantilever
    with pytest.raises(OutsideRange, match="no solution"):
        stiffness.solve(np.zeros_like(held), loads)


def test_a_wrong_solution_is_refused(cantilever, monkeypatch):
    stiffness, held, loads = cantilever
    monkeypatch.setattr("checks.fe.stiffness.factorised", lambda *given: 0.999 * factorised(*given))
    with pytest.raises(OutsideRange, match="no solution"):
        stiffness.solve(held, loads)
