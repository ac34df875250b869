"""Curved tetrahedra on the exact solid, and the points of its surface where stress is read."""

import tempfile
from dataclasses import dataclass
from pathlib import Path

import ngsolve
import numpy as np
from netgen import meshing, occ
from numpy.typing import NDArray
from scipy import sparse
from scipy.spatial import KDTree

from checks.elements.outcome import OutsideRange
from checks.elements.probe import Array
from checks.fe.body import Body, Spot
from checks.fe.quiet import silenced
from checks.fe.smoothing import Smoothing

Integers = NDArray[np.int64]

MOST_ELEMENTS = 15_000
LEAST_PER_CELL = 20  # round a cube of the size that a spot asks for
# Elements to a radius. Whether one folds is much a matter of chance, and a finer mesh takes far longer to solve.
_PER_RADIUS = (1.0, 1.1, 1.2, 1.3, 1.5, 1.7, 2.0, 3.0, 4.5, 7.0)  # the last are for the thin wall of a large pipe
# How fast elements may grow away from a spot. The steepest is cheapest, but can leave a fan of needles at the spot.
_GRADINGS = (0.7, 0.6, 0.5)
MOST_STRETCH = 8.0  # longest side at a spot, over the size asked for; sound meshes give 3 to 7, and needles up to 60
_MOST_REGRADED = 8_000  # elements, which keep the solver within 2 GB
# Barycentric points of a surface triangle: corners and mid-sides, then the six-point Gauss rule.
_A, _B = 0.091576213509771, 0.445948490915965
_NODES = np.vstack([np.eye(3), (1 - np.eye(3)) / 2])
_GAUSS = np.vstack([_A + (1 - 3 * _A) * np.eye(3), _B + (1 - 3 * _B) * np.eye(3)])
_WEIGHTS = np.repeat([0.109951743655322, 0.223381589678011], 3)
_TETRAHEDRON = np.vstack([np.eye(3), np.zeros(3)])


@dataclass(frozen=True, eq=False)
class Surface:
    """Where stress is read: first the nodes of each face, then the Gauss points near singular edges.

    `gather` takes values at `probes` to these points. `smooth` applies the singular-corner rule to von Mises stress.
    """

    probes: np.ndarray
    gather: sparse.csr_array
    smooth: Smoothing
    points: Array
    element_size: Array
    triangles: Integers


def _geometry(body: Body) -> occ.OCCGeometry:
    with tempfile.TemporaryDirectory() as folder:
        # Netgen carries its own copy of the CAD kernel, so the solid goes over as a file.
        path = str(Path(folder) / "part.brep")
        body.solid.copy().exportBrep(path)
        shape = occ.OCCGeometry(path).shape
    ours = np.array([(*face.Center().toTuple(), face.Area() ** 0.5) for face in body.solid.Faces()])
    for face in shape.faces:
        face.name = f"f{np.argmin(np.linalg.norm(ours - (*face.center, face.mass**0.5), axis=1))}"
    return occ.OCCGeometry(shape)


def _parameters(body: Body, spots: tuple[Spot, ...], per_radius: float, grading: float) -> meshing.MeshingParameters:
    parameters = meshing.MeshingParameters(
        maxh=min(body.size / 6, 14 * body.wall),
        curvaturesafety=per_radius,
        segmentsperedge=0.3,
        grading=grading,
        closeedgefac=0,
        optsteps3d=3,
        optsteps2d=2,
        parallel_meshing=False,  # its threads spin while they wait, and take three times as long
    )
    for point, reach in zip(body.singular[::2], body.reach[::2], strict=True):
        parameters.RestrictH(*point, min(max(8 * reach, body.wall), 2.5 * body.wall))
    for centre, size in spots:
        parameters.RestrictH(*centre, size)
    return parameters


def _matches(mesh: ngsolve.Mesh, body: Body) -> bool:
    """Netgen can give up on a face and still return a mesh, whose stresses then mean nothing."""
    meshed = np.zeros(len(body.solid.Faces()))
    for name, area in zip(mesh.GetBoundaries(), ngsolve.Integrate(1, mesh, ngsolve.BND, region_wise=True), strict=True):
        meshed[int(name[1:])] += area
    areas = [face.Area() for face in body.solid.Faces()]
    return np.allclose(meshed, areas, rtol=0.1) and abs(ngsolve.Integrate(1, mesh) / body.solid.Volume() - 1) < 0.005


def _folded(mesh: ngsolve.Mesh) -> bool:
    """Curving a coarse element beside a narrow strip can turn it inside out."""
    points = mesh.MapToAllElements(ngsolve.IntegrationRule(ngsolve.TET, 4), ngsolve.VOL)
    volumes = ngsolve.Det(ngsolve.specialcf.JacobianMatrix(3))(points).reshape(mesh.ne, -1)
    return bool((volumes / volumes.mean(axis=1, keepdims=True)).min() <= 0)


def stretch(mesh: ngsolve.Mesh, spots: tuple[Spot, ...]) -> float:
    """The longest side of a surface triangle at a spot, as a multiple of the size that the spot asks for."""
    if not spots:
        return 0.0
    corners = mesh.ngmesh.Coordinates()[mesh.ngmesh.Elements2D().NumPy()["nodes"][:, :3] - 1]
    longest = np.linalg.norm(corners - np.roll(corners, 1, axis=1), axis=2).max(axis=1).repeat(3)
    centres, sizes = zip(*spots, strict=True)
    near = KDTree(corners.reshape(-1, 3)).query_ball_point(centres, sizes)
    return float(max(longest[found].max(initial=0) / size for found, size in zip(near, sizes, strict=True)))


def generate(body: Body, spots: tuple[Spot, ...]) -> ngsolve.Mesh:
    """Boundary regions are named by the index of their face. Each spot caps the element size at a point."""
    # Netgen would take minutes to show that a long, thin ligament needs too many.
    cells = {(*np.round(np.divide(centre, size)).tolist(), round(np.log2(size))) for centre, size in spots}
    if (least := LEAST_PER_CELL * len(cells)) > MOST_ELEMENTS:
        raise OutsideRange("the solid needs too many elements", least, MOST_ELEMENTS)
    mesh = _graded(body, spots, _GRADINGS[0], MOST_ELEMENTS)
    for grading in _GRADINGS[1:]:
        if stretch(mesh, spots) <= MOST_STRETCH:
            break
        try:
            mesh = min(mesh, _graded(body, spots, grading, _MOST_REGRADED), key=lambda each: stretch(each, spots))
        except OutsideRange:
            break
    return mesh


def _graded(body: Body, spots: tuple[Spot, ...], grading: float, most: int) -> ngsolve.Mesh:
    for per_radius in _PER_RADIUS:
        try:
            with silenced():
                made = _geometry(body).GenerateMesh(mp=_parameters(body, spots, per_radius, grading))
        except meshing.NgException:
            continue
        if made.ne > most:
            raise OutsideRange("the solid needs too many elements", made.ne, most)
        if made.ne:
            mesh = ngsolve.Mesh(made)
            mesh.Curve(2)
            if _matches(mesh, body) and not _folded(mesh):
                return mesh
    raise OutsideRange("the solid could not be meshed")


def _probes(mesh: ngsolve.Mesh, triangles: Integers) -> np.ndarray:
    """The twelve points of each surface triangle, as points of the tetrahedron behind it."""
    tetrahedra = mesh.ngmesh.Elements3D().NumPy()["nodes"][:, :4] - 1
    sides = np.sort(tetrahedra[:, [[1, 2, 3], [0, 2, 3], [0, 1, 3], [0, 1, 2]]], axis=2).reshape(-1, 3)
    owner = {side: number // 4 for number, side in enumerate(map(tuple, sides.tolist()))}
    parents = np.array([owner[side] for side in map(tuple, np.sort(triangles, axis=1).tolist())])
    local = np.argmax(tetrahedra[parents][:, None, :] == triangles[:, :, None], axis=2)
    reference = np.vstack([_NODES, _GAUSS]) @ _TETRAHEDRON[local]
    one_each = mesh.MapToAllElements(ngsolve.IntegrationRule([(0, 0, 0)], [1]), ngsolve.VOL)
    probes = np.repeat(one_each[parents], 12).reshape(-1, 12)
    probes["x"], probes["y"], probes["z"] = np.moveaxis(reference, 2, 0)
    return probes


def _undistorted(probes: np.ndarray) -> np.ndarray:
    """Curving can flatten an element's corner, where its strain is then meaningless: such points move inwards."""
    jacobian, moved, centres = ngsolve.Det(ngsolve.specialcf.JacobianMatrix(3)), probes.copy(), probes.copy()
    centres["x"] = centres["y"] = centres["z"] = 0.25
    usual = jacobian(centres).ravel()
    for _ in range(5):
        flat = jacobian(moved).ravel() / usual < 0.35
        for axis in "xyz":
            moved[axis][flat] += 0.25 * (0.25 - moved[axis][flat])
    return moved


def _row_means(rows: Integers) -> sparse.csr_array:
    """The matrix that averages the values which have the same row."""
    return sparse.csr_array((1 / np.bincount(rows)[rows], (rows, np.arange(len(rows)))))


def surface(mesh: ngsolve.Mesh, body: Body) -> Surface:
    elements = mesh.ngmesh.Elements2D().NumPy()
    triangles, face = elements["nodes"][:, :3].astype(np.int64) - 1, elements["index"].astype(np.int64)
    probes = _probes(mesh, triangles)
    where = ngsolve.CF((ngsolve.x, ngsolve.y, ngsolve.z))(probes.ravel()).reshape(-1, 12, 3)
    area = np.linalg.norm(np.cross(where[:, 1] - where[:, 0], where[:, 2] - where[:, 0]), axis=1) / 2

    reach, keep = np.zeros(probes.shape), np.zeros(probes.shape, dtype=bool)
    if len(body.singular):
        distance, nearest = KDTree(body.singular).query(where)
        reach = np.where(distance < body.reach[nearest], body.reach[nearest], 0.0)
        keep[(distance < 2 * body.reach[nearest]).any(axis=1)] = True
    keep[:, :6] = True

    # A node is named by its face and the two corners that it lies between; the elements of one face share it.
    ends = np.sort(triangles[:, [[0, 0], [1, 1], [2, 2], [1, 2], [0, 2], [0, 1]]], axis=2)
    names = (face[:, None] * mesh.nv + ends[:, :, 0]) * mesh.nv + ends[:, :, 1]
    number = np.zeros(probes.shape, dtype=np.int64)
    number[:, :6] = np.unique(names, return_inverse=True)[1].reshape(-1, 6)
    number[:, 6:][keep[:, 6:]] = number.max() + 1 + np.arange(keep[:, 6:].sum())
    gather = _row_means(number[keep])

    def at_points(values: np.ndarray) -> Array:
        return gather @ np.broadcast_to(values, probes.shape)[keep]

    points, weights = gather @ where[keep], at_points(area[:, None] * np.r_[np.zeros(6), _WEIGHTS])
    smooth = Smoothing(points, np.rint(at_points(face[:, None])).astype(np.int64), weights, at_points(reach))
    quarters = number[:, [[0, 5, 4], [5, 1, 3], [4, 3, 2], [5, 3, 4]]].reshape(-1, 3)
    return Surface(_undistorted(probes[keep]), gather, smooth, points, at_points(np.sqrt(2 * area)[:, None]), quarters)
