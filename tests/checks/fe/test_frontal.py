import os

import ngsolve
import numpy as np
import pytest
from netgen import occ
from threadpoolctl import threadpool_info, threadpool_limits

from checks.elements.outcome import OutsideRange
from checks.factorising import factorised
from checks.fe import shelf
from checks.fe.dissection import SMALLEST, dissected
from checks.fe.frontal import Factors
from checks.fe.stiffness import Stiffness
from checks.material import Material

STEEL = Material("steel", 7850, 250, 400, 200_000)


def random_equations(seed, count):
    """Elements with any corners at all, so that the dissection can assume nothing of a mesh."""
    random = np.random.default_rng(seed)
    picks = np.array([random.choice(count + 4, 4, replace=False) for _ in range(count)])
    used, corners = np.unique(picks, return_inverse=True)
    unknowns = (2 * corners[..., None] + (0, 1)).reshape(count, 8)
    roots = random.normal(size=(count, 8, 12))
    held = random.random(2 * len(used)) < random.choice([0, 0.2, 0.9])
    return dissected(corners, random.normal(size=(len(used), 3))), unknowns, held, roots @ roots.transpose(0, 2, 1)


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("count", [1, SMALLEST + 1, 150])
def test_random_equations_agree_with_a_dense_solver(seed, count):
    whole, unknowns, held, matrices = random_equations(seed, count)
    dense = np.zeros((len(held), len(held)))
    np.add.at(dense, (unknowns[:, :, None], unknowns[:, None]), matrices)
    loads = np.random.default_rng(seed).normal(size=(3, len(held)))
    found = Factors(whole, unknowns, held, matrices.__getitem__).solve(loads)
    assert sorted(whole.elements) == list(range(count)) and not found[:, held].any()
    assert found[:, ~held] == pytest.approx(np.linalg.solve(dense[~held][:, ~held], loads[:, ~held].T).T, abs=1e-10)


def solved_randomly():
    whole, unknowns, held, matrices = random_equations(0, 150)
    held[10:] = False
    return Factors(whole, unknowns, held, matrices.__getitem__).solve(np.ones((2, len(held))))


def test_factors_on_disk_give_the_same_bits(monkeypatch, tmp_path):
    in_memory = solved_randomly()
    monkeypatch.setattr(shelf, "MOST_IN_MEMORY", 2000)
    monkeypatch.setattr(shelf.tempfile, "TemporaryFile", lambda buffering: (tmp_path / "f").open("w+b", buffering))
    assert (solved_randomly() == in_memory).all() and (tmp_path / "f").stat().st_size > 20_000


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="there is no device that is always full")
def test_factors_stay_in_memory_when_the_disk_is_full(monkeypatch):
    in_memory = solved_randomly()
    monkeypatch.setattr(shelf, "MOST_IN_MEMORY", 0)
    monkeypatch.setattr(shelf.tempfile, "TemporaryFile", lambda buffering: open("/dev/full", "w+b", buffering))  # noqa: SIM115
    assert (solved_randomly() == in_memory).all()


def test_the_solver_takes_one_thread_and_gives_the_others_back():
    whole, unknowns, held, matrices = random_equations(0, 30)
    during = set()

    def threads():
        return {each["num_threads"] for each in threadpool_info() if "scipy_openblas" in each["filepath"]}

    def matrix_of(element):
        during.update(threads())
        return matrices[element]

    with threadpool_limits(2):
        if (before := threads()) != {2}:
            pytest.skip("NumPy and SciPy bring no OpenBLAS with two threads here")
        Factors(whole, unknowns, held, matrix_of).solve(np.ones((1, len(held))))
        assert threads() == before
    assert during == {1}


def test_a_row_of_elements_is_halved_across_its_length():
    corners = np.arange(80)[:, None] + np.arange(4)
    whole = dissected(corners, np.column_stack([np.arange(83) % 2, np.arange(83), np.zeros(83)]))
    assert sorted(sorted(half.elements) for half in whole.halves) == [list(range(40)), list(range(40, 80))]


@pytest.fixture(scope="module")
def cantilever():
    plate = occ.Box((0, 0, 0), (200, 40, 4)) - occ.Cylinder((60, 20, -1), occ.Z, 8, 6)
    plate.faces.Min(occ.X).name = "root"
    mesh = ngsolve.Mesh(occ.OCCGeometry(plate).GenerateMesh(maxh=20))
    mesh.Curve(2)
    stiffness = Stiffness(mesh, 3, STEEL)
    root = stiffness.space.GetDofs(mesh.Boundaries("root"))
    return stiffness, root, np.random.default_rng(1).normal(size=(2, stiffness.space.ndof))


def test_a_thin_plate_agrees_with_the_library_s_solver(cantilever):
    stiffness, root, loads = cantilever
    moves, holding = stiffness.solve(np.array(list(root)), loads)
    matrix = ngsolve.BilinearForm(stiffness.space, symmetric=True).Add(stiffness.integrator).Assemble().mat
    load = matrix.CreateColVector()
    load.FV().NumPy()[:] = loads[1]
    expected = (factorised(matrix, ~root) * load).Evaluate()
    reactions = (matrix * expected - load).Evaluate()
    for ours, theirs in ((moves[1], expected.FV().NumPy()), (holding[1], reactions.FV().NumPy())):
        assert np.linalg.norm(ours - theirs) < 1e-6 * np.linalg.norm(theirs)


def test_a_body_that_nothing_holds_has_no_solution(cantilever):
    stiffness, root, loads = cantilever
    with pytest.raises(OutsideRange, match="no solution"):
        stiffness.solve(np.zeros(len(root), dtype=bool), loads)


def test_a_wrong_solution_is_refused(cantilever, monkeypatch):
    stiffness, root, loads = cantilever
    solve = Factors.solve
    monkeypatch.setattr(Factors, "solve", lambda *given: 0.999 * solve(*given))
    with pytest.raises(OutsideRange, match="no solution"):
        stiffness.solve(np.array(list(root)), loads)
