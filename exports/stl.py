"""Binary STL in millimetres. Every mesh is checked to be closed and to have its solid's volume."""

import struct

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree

from checks.tessellation import Mesh, triangulate
from exports.assembly import Component
from exports.mesh import shown_fineness, unit

_TOLERANCE = 0.003  # of the volume
_LARGE, _LARGE_TOLERANCE = 30_000, 0.006  # triangles beyond which a smaller file is worth a wider tolerance
_WELD = 1e-4  # mm between vertices that are taken as one
# Deflection as a fraction of the mean wall, angle in radians, and whether free-form faces are gridded.
_ATTEMPTS = (
    (0.05, 0.5, True),
    (0.025, 0.25, True),
    (0.012, 0.2, True),
    (0.005, 0.1, True),
    (0.01, 0.5, False),
    (0.003, 0.5, False),
)
_RECORD = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("attributes", "<u2")])


def stl_file(component: Component) -> bytes:
    """A coarse closed mesh whose volume is within 0.3 % of the solid's, or 0.6 % if it is large."""
    # The kernel takes seconds to find the area of a helix.
    wall = 2 * component.volume / np.linalg.norm(component.mesh.area_vectors, axis=1).sum()
    shown_error = abs(component.mesh.volume / component.volume - 1)
    shown_deflection, shown_angle = shown_fineness(component.solid)
    for fraction, angle, gridded in _ATTEMPTS:
        # The error falls no faster than the deflection or the angle's square, so some attempts are hopeless.
        least_error = shown_error * min(fraction * wall / shown_deflection, (angle / shown_angle) ** 2)
        if gridded and least_error > _LARGE_TOLERANCE:
            continue
        mesh = _welded(triangulate(component.solid, fraction * wall, angle, gridded))
        tolerance = _LARGE_TOLERANCE if len(mesh.triangles) > _LARGE else _TOLERANCE
        if _closed(mesh) and abs(mesh.volume / component.volume - 1) <= tolerance:
            return _encoded(mesh, component.id)
    raise RuntimeError(f"the CAD kernel made no closed mesh of {component.id} with the volume of its solid")


def _welded(mesh: Mesh) -> Mesh:
    """The mesh as a reader will see it: in single precision, with the faces' vertices joined."""
    vertices = mesh.vertices.astype(np.float32).astype(float) + 0.0  # adding zero clears the sign of -0.0
    reach = max(_WELD, 2 * float(np.spacing(np.float32(np.abs(vertices).max(initial=0)))))
    pairs = KDTree(vertices).query_pairs(reach, output_type="ndarray")
    links = coo_array((np.ones(len(pairs)), tuple(pairs.T)), shape=(len(vertices),) * 2)
    groups = connected_components(links, directed=False)[1]
    triangles = groups[mesh.triangles]
    whole = (triangles != np.roll(triangles, 1, axis=1)).all(axis=1)
    return Mesh(vertices[np.unique(groups, return_index=True)[1]], triangles[whole])


def _closed(mesh: Mesh) -> bool:
    """Whether each edge is run along just once in each direction."""
    starts, ends = mesh.triangles.astype(np.int64).ravel(), np.roll(mesh.triangles, 1, axis=1).astype(np.int64).ravel()
    forth, back = np.sort(starts * len(mesh.vertices) + ends), np.sort(ends * len(mesh.vertices) + starts)
    return bool(len(forth) and (forth == back).all() and np.diff(forth).all())


def _encoded(mesh: Mesh, name: str) -> bytes:
    records = np.zeros(len(mesh.triangles), dtype=_RECORD)
    records["normal"], records["corners"] = unit(mesh.area_vectors), mesh.vertices[mesh.triangles]
    header = f"Units: mm. Part: {name}".encode("ascii", "replace")[:80].ljust(80)
    return header + struct.pack("<I", len(records)) + records.tobytes()
