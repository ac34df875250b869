"""Plates and shells that are joined along their edges, solved by finite elements."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import ngsolve
import numpy as np
import pyngcore
from numpy.typing import NDArray
from scipy import sparse
from scipy.linalg import qr
from scipy.sparse import csgraph, linalg
from scipy.spatial import KDTree

from checks.elements.outcome import OutsideRange
from checks.elements.probe import Array
from checks.factorising import factorised
from checks.material import Material
from checks.shells.element import Elements

Mask = NDArray[np.bool_]
Indices = NDArray[np.int64]

MOST_NODES = 60_000
_SAME_NODE = 0.01  # mm
_GROWTH = 0.45  # of an element's size, for each unit of distance from a fine place


@dataclass(frozen=True, eq=False)
class Patch:
    """A grid of points (i, j, 3) on one part. Its normal is i × j, along which `offset` and a unit `pressure` act.

    `cells` picks the quadrilaterals that exist. Patches are joined wherever their points coincide.
    """

    part: str
    grid: Array
    thickness: float
    pressure: float = 0.0
    offset: float = 0.0
    cells: Mask | None = None

    @property
    def corners(self) -> Array:
        grid = self.grid
        every = np.stack([grid[:-1, :-1], grid[1:, :-1], grid[1:, 1:], grid[:-1, 1:]], axis=2)
        return every.reshape(-1, 4, 3) if self.cells is None else every[self.cells]


def graded(marks: Sequence[tuple[float, float]], coarsest: float, fineness: float = 1.0) -> Array:
    """Stations through every mark, each a (place, element size there). Sizes grow away from the marks."""
    places, sizes = np.array(sorted(marks)).T
    stations = [places[:1]]
    for start, end in pairwise(np.unique(places)):
        samples = np.linspace(start, end, 101)
        middles = (samples[1:] + samples[:-1]) / 2
        size = np.minimum((sizes + _GROWTH * np.abs(middles[:, None] - places)).min(axis=1), coarsest) / fineness
        counted = np.r_[0, np.cumsum(np.diff(samples) / size)]
        steps = np.linspace(0, counted[-1], max(round(counted[-1]), 1) + 1)
        stations.append(np.interp(steps[1:], counted, samples))
    return np.concatenate(stations)


def rigid_motions(points: Array) -> Array:
    """(6, node, 6): three translations, then three rotations about the origin."""
    motions = np.zeros((6, len(points), 6))
    for axis, direction in enumerate(np.eye(3)):
        motions[axis, :, axis] = motions[3 + axis, :, 3 + axis] = 1
        motions[3 + axis, :, :3] = np.cross(direction, points)
    return motions


class Structure:
    """The mesh. Loads and displacements have the shape (node, 6)."""

    def __init__(self, patches: Sequence[Patch], material: Material) -> None:
        corners = [patch.corners for patch in patches]
        owner = np.repeat(np.arange(len(patches)), [len(each) for each in corners])
        points = np.concatenate(corners).reshape(-1, 3)
        pairs = KDTree(points).query_pairs(_SAME_NODE, output_type="ndarray")
        links = sparse.coo_array((np.ones(len(pairs)), pairs.T), shape=(len(points),) * 2)
        labels = csgraph.connected_components(links, directed=False)[1]
        self.nodes, self.quads = points[np.unique(labels, return_index=True)[1]], labels.reshape(-1, 4)
        if len(self.nodes) > MOST_NODES:
            raise OutsideRange("the shell needs too many nodes", len(self.nodes), MOST_NODES)
        self.material, self.part = material, np.array([patch.part for patch in patches])[owner]
        thickness, offset, self._pressure = np.array([(p.thickness, p.offset, p.pressure) for p in patches])[owner].T
        self.elements = Elements(self.nodes[self.quads], thickness, offset, material)

    def nodes_of(self, *parts: str) -> Indices:
        return np.unique(self.quads[np.isin(self.part, parts)])

    def areas(self, part: str) -> Array:
        """Each node's share of a part's mid-surface."""
        mine = self.part == part
        shares = self.elements.shares[mine].ravel()
        return np.bincount(self.quads[mine].ravel(), shares, len(self.nodes)).astype(float)

    def pressure_load(self) -> Array:
        """Of one MPa."""
        load, push = np.zeros((len(self.nodes), 6)), self._pressure[:, None] * self.elements.normal
        np.add.at(load[:, :3], self.quads, self.elements.shares[..., None] * push[:, None])
        return load

    def wrench(self, load: Array) -> Array:
        """The force, and the moment about the origin."""
        return np.r_[load[:, :3].sum(axis=0), (np.cross(self.nodes, load[:, :3]) + load[:, 3:]).sum(axis=0)]

    def spread(self, wrench: Array, weights: Array) -> Array:
        """Forces that add up to a wrench, and vary linearly over the nodes that have weight."""
        load, centre = np.zeros((len(self.nodes), 6)), np.average(self.nodes, axis=0, weights=weights)
        loaded = np.flatnonzero(weights)
        shapes, shares = rigid_motions(self.nodes[loaded] - centre)[..., :3], weights[loaded, None]
        about_centre = np.r_[wrench[:3], wrench[3:] - np.cross(centre, wrench[:3])]
        gram = (shapes * shares).reshape(6, -1) @ shapes.reshape(6, -1).T
        load[loaded, :3] = np.tensordot(np.linalg.solve(gram, about_centre), shapes, 1) * shares
        return load

    def pinned(self, nodes: Indices) -> Mask:
        """Six displacements among these nodes that stop rigid motion and nothing else, for loads that balance."""
        motions = rigid_motions(self.nodes[nodes] - self.nodes[nodes].mean(axis=0))[..., :3].reshape(6, -1)
        node, axis = np.divmod(qr(motions, pivoting=True, mode="r")[1][:6], 3)
        held = np.zeros((len(self.nodes), 6), dtype=bool)
        held[nodes[node], axis] = True
        return held


@dataclass(frozen=True, eq=False)
class Stresses:
    """xx, yy and xy at each corner of each element, in that element's axes. Nothing is averaged."""

    membrane: Array
    bending: Array

    def __add__(self, other: "Stresses") -> "Stresses":
        return Stresses(self.membrane + other.membrane, self.bending + other.bending)

    def __mul__(self, factor: float) -> "Stresses":
        return Stresses(self.membrane * factor, self.bending * factor)

    @cached_property
    def mid_surface(self) -> Array:
        return _von_mises(self.membrane)

    @cached_property
    def surface(self) -> Array:
        return np.maximum(_von_mises(self.membrane + self.bending), _von_mises(self.membrane - self.bending))

    @cached_property
    def principal(self) -> Array:
        """The greatest in size, on either face."""
        return np.maximum(_principal(self.membrane + self.bending), _principal(self.membrane - self.bending))


def _von_mises(stress: Array) -> Array:
    xx, yy, xy = np.moveaxis(stress, -1, 0)
    return np.sqrt(xx**2 - xx * yy + yy**2 + 3 * xy**2)


def _principal(stress: Array) -> Array:
    xx, yy, xy = np.moveaxis(stress, -1, 0)
    return np.abs(xx + yy) / 2 + np.hypot((xx - yy) / 2, xy)


class _Cholesky:
    """NGSolve's, which takes half the time of SciPy's LU."""

    def __init__(self, matrix: sparse.csc_array) -> None:
        entries = matrix.tocoo()
        arrays = pyngcore.Array_I_S(entries.nnz), pyngcore.Array_I_S(entries.nnz), pyngcore.Array_D_S(entries.nnz)
        for array, values in zip(arrays, (entries.row, entries.col, entries.data), strict=True):
            array.NumPy()[:] = values
        self._matrix = ngsolve.la.SparseMatrixd.CreateFromCOO(*arrays, *matrix.shape)
        self._inverse = factorised(self._matrix)

    def solve(self, load: Array) -> Array:
        given, found = self._matrix.CreateColVector(), self._matrix.CreateColVector()
        given.FV().NumPy()[:] = load.ravel()
        found.data = self._inverse * given
        return found.FV().NumPy().copy()


class Solver:
    """A structure on its supports, factorised once for every load."""

    def __init__(self, structure: Structure, held: Mask) -> None:
        self.structure, self._free = structure, np.flatnonzero(~held.ravel())
        self._number = np.full(held.size, -1, dtype=np.int32)
        self._number[self._free] = np.arange(len(self._free))
        unknowns = (6 * structure.quads[..., None] + np.arange(6)).reshape(-1, 24)
        self._matrix = self._assembled(structure.elements.stiffness(), unknowns)
        self._factors = _Cholesky(self._matrix)

    @property
    def unknowns(self) -> int:
        return len(self._free)

    def _assembled(self, blocks: Array, unknowns: Indices) -> sparse.csc_array:
        numbers = self._number[unknowns]
        rows, columns = np.broadcast_arrays(numbers[:, :, None], numbers[:, None, :])
        kept = (rows >= 0) & (columns >= 0)
        return sparse.csc_array((blocks[kept], (rows[kept], columns[kept])), shape=(self.unknowns,) * 2)

    def displacements(self, load: Array) -> Array:
        moves, pushes = np.zeros(load.size), load.ravel()[self._free]
        moves[self._free] = found = self._factors.solve(pushes)
        if not np.linalg.norm(self._matrix @ found - pushes) <= 1e-5 * np.linalg.norm(pushes):
            raise OutsideRange("the shell's equations have no solution")
        return moves.reshape(-1, 6)

    def stresses(self, load: Array) -> Stresses:
        return Stresses(*self.structure.elements.stresses(self.displacements(load)[self.structure.quads]))

    def buckling(self, load: Array) -> tuple[float, Array]:
        """The least multiple of a load at which the perfect structure buckles, and the mode. Loads keep their line."""
        quads = self.structure.quads
        blocks = -self.structure.elements.stress_stiffness(self.displacements(load)[quads])
        softening = sum(self._assembled(blocks, 6 * quads + axis) for axis in range(3))
        inverse = linalg.LinearOperator(self._matrix.shape, self._factors.solve, dtype=float)
        start = np.random.default_rng(0).standard_normal(self.unknowns)
        try:
            values, vectors = linalg.eigsh(softening, 1, self._matrix, Minv=inverse, which="LA", v0=start, tol=1e-3)
        except linalg.ArpackError:
            raise OutsideRange("the buckling load could not be found") from None
        mode = np.zeros(load.size)
        mode[self._free] = vectors[:, 0]
        return 1 / max(float(values[0]), 1e-6), mode.reshape(-1, 6)
