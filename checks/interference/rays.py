"""The volume that two solids share, sampled by rays through their meshes. For helices, where booleans fail.

Each curved face is set back by the error of its mesh, so that a rope resting in its groove shares nothing with it.
"""

from __future__ import annotations

from collections.abc import Callable

import numpy as np
from scipy.spatial import KDTree

from checks.interference.mesh import AT_ONCE, DEFLECTION, Mesh, mesh_of
from checks.interference.outline import Outline, moved, moved_boxes

RAYS = 12_000  # along each axis
FINEST_PITCH = 0.25  # mm between rays
CONFIRMATIONS = 12
_MOST_SORTED_OUT = 10_000  # triangles; where more come near a box, some enter it


def _by_size(first: Outline, second: Outline, pose: np.ndarray) -> tuple[Outline, Outline, np.ndarray]:
    """The solid with the smaller box, the other, and the pose that takes the other's coordinates to its."""
    if np.ptp(first.box, axis=0).prod() <= np.ptp(second.box, axis=0).prod():
        return first, second, pose
    return second, first, np.linalg.inv(pose)


def _moved(mesh: Mesh, pose: np.ndarray) -> Mesh:
    return Mesh(moved(mesh.triangles.reshape(-1, 3), pose).reshape(-1, 3, 3), mesh.errors)


def _meeting(mesh: Mesh, *boxes: np.ndarray) -> Mesh:
    low, high = mesh.boxes
    met = np.any([((low <= box[1, :, None]) & (high >= box[0, :, None])).all(axis=0) for box in boxes], axis=0)
    return Mesh(mesh.triangles[met], mesh.errors[met])


def _in_line(small: Outline, large: Outline, pose: np.ndarray) -> Mesh:
    """The large solid's triangles that a ray through the small one's box may meet, in the small one's coordinates."""
    whole = moved_boxes(large.box, pose)
    columns = np.where(np.eye(3, dtype=bool)[:, None], whole, small.box) + [[-DEFLECTION], [DEFLECTION]]
    return _moved(_meeting(mesh_of(large), *moved_boxes(columns, np.linalg.inv(pose))), pose)


def _near(small: Outline, large: Outline, pose: np.ndarray, reach: float) -> Mesh:
    """The large solid's triangles that may be within `reach` of the small one's box, in the small one's coordinates."""
    box = small.box + [[-reach], [reach]]
    near = _meeting(_moved(_meeting(mesh_of(large), moved_boxes(box, np.linalg.inv(pose))), pose), box)
    if len(near.errors) > _MOST_SORTED_OUT:
        return near
    entering = ~_passes_by(near.triangles, box)
    return Mesh(near.triangles[entering], near.errors[entering])


def _passes_by(triangles: np.ndarray, box: np.ndarray) -> np.ndarray:
    """Whether a plane along a side and an axis parts each triangle from the box, as it does a slanting rope's."""
    corners, half = triangles - box.mean(axis=0), np.ptp(box, axis=0) / 2 + DEFLECTION
    apart = np.zeros(len(triangles), dtype=bool)
    for side in (corners - np.roll(corners, 1, axis=1)).transpose(1, 0, 2):
        for u, v in ((0, 1), (1, 2), (2, 0)):
            levels = corners[:, :, u] * side[:, v, None] - corners[:, :, v] * side[:, u, None]
            reach = half[u] * np.abs(side[:, v]) + half[v] * np.abs(side[:, u])
            apart |= (levels.min(axis=1) > reach) | (levels.max(axis=1) < -reach)
    return apart


def sampled_volume(first: Outline, second: Outline, pose: np.ndarray) -> float:
    """In mm³; the greatest of three estimates, since a ray that grazes a face says little about it."""
    small, large, pose = _by_size(first, second, pose)
    back = np.linalg.inv(pose)

    def in_both(point: np.ndarray) -> bool:
        return mesh_of(small).encloses(point) and mesh_of(large).encloses(moved(point, back))

    if not len(_near(small, large, pose, 0).triangles):
        centre = moved(small.box.mean(axis=0), back)
        if large.is_outside(centre) or not mesh_of(large).encloses(centre):
            return 0.0
    meshes = mesh_of(small), _in_line(small, large, pose)
    low = np.max([mesh.boxes[0].min(axis=1, initial=np.inf) for mesh in meshes], axis=0)
    high = np.min([mesh.boxes[1].max(axis=1, initial=-np.inf) for mesh in meshes], axis=0)
    return 0.0 if (high <= low).any() else max(_volume_along(axis, meshes, low, high, in_both) for axis in range(3))


def _volume_along(
    axis: int, meshes: tuple[Mesh, Mesh], low: np.ndarray, high: np.ndarray, in_both: Callable[[np.ndarray], bool]
) -> float:
    order = [(axis + 1) % 3, (axis + 2) % 3, axis]
    across = order[:2]
    size = (high - low)[across]
    counts = np.ceil(size / max(FINEST_PITCH, np.sqrt(size.prod() / RAYS))).astype(int)
    pitch = size / counts
    origin = low[across] + pitch * (2**-1.1, 3**-0.6)  # irrational, to keep the rays off the triangles' edges
    spans = np.concatenate([_spans(*_crossings(mesh, order, origin, pitch, counts)) for mesh in meshes])
    shared = _shared(spans[(spans[:, 2] > low[axis]) & (spans[:, 1] < high[axis])])
    if not len(shared):
        return 0.0
    # A ray may slip through a crack in a mesh, so some of what it found is confirmed in another way.
    sample = shared[np.unique(np.linspace(0, len(shared) - 1, CONFIRMATIONS).astype(int))]
    rays = np.stack(np.divmod(sample[:, 0], counts[1]), axis=1)
    points = np.column_stack([origin + rays * pitch, sample[:, 1:].mean(axis=1)])[:, np.argsort(order)]
    confirmed = any(_is_deep(meshes, point) and in_both(point) for point in points)
    return float((shared[:, 2] - shared[:, 1]).sum() * pitch.prod()) if confirmed else 0.0


def _closest(triangles: np.ndarray, points: np.ndarray) -> np.ndarray:
    from trimesh.triangles import closest_point  # half a second, which most builds need not spend

    return closest_point(triangles, points)


def _is_deep(meshes: tuple[Mesh, Mesh], point: np.ndarray) -> bool:
    """A ray along a shaft in its bore crosses neither wall, so nothing sets back the sliver between their facets."""
    spare = 0.0
    for mesh in meshes:
        near = _meeting(mesh, point + [[-2 * DEFLECTION], [2 * DEFLECTION]])
        if not len(near.errors):
            return True
        gaps = _closest(near.triangles, np.tile(point, (len(near.errors), 1))) - point
        spare += (np.linalg.norm(gaps, axis=1) - near.errors).min()
    return bool(spare > 0)


def sampled_touch(first: Outline, second: Outline, pose: np.ndarray, gap: float) -> bool:
    """Whether a node of either mesh lies within `gap` of the other mesh."""
    small, large, pose = _by_size(first, second, pose)
    if not len(near_small := _near(small, large, pose, gap).triangles):
        return False
    meshes = [mesh_of(small).triangles, near_small]
    for triangles, other in (meshes, meshes[::-1]):
        nodes = other.reshape(-1, 3)
        low, high = triangles.min(axis=1) - gap, triangles.max(axis=1) + gap
        nodes = np.unique(nodes[((nodes >= low.min(axis=0)) & (nodes <= high.max(axis=0))).all(axis=1)], axis=0)
        tree = KDTree(nodes)
        for batch in np.array_split(np.arange(len(triangles)), len(triangles) // 200 + 1):
            near = tree.query_ball_point((low + high)[batch] / 2, (high - low)[batch].max(axis=1) / 2, p=np.inf)
            index = np.repeat(batch, [len(found) for found in near])
            points = nodes[np.concatenate(near).astype(int)]
            boxed = ((points >= low[index]) & (points <= high[index])).all(axis=1)
            index, points = index[boxed], points[boxed]
            if len(index) and (np.linalg.norm(_closest(triangles[index], points) - points, axis=1) <= gap).any():
                return True
    return False


def _crossings(
    mesh: Mesh, order: list[int], origin: np.ndarray, pitch: np.ndarray, counts: np.ndarray
) -> tuple[np.ndarray, ...]:
    """Where a grid of rays along the last axis of `order` meets the mesh: ray, depth, and set-back (+ on entry).

    Each triangle is cut by the rows of the grid, and each cut holds a run of rays.
    """
    low, high = ((corner[order[:2]] - origin[:, None]) / pitch[:, None] for corner in mesh.boxes)
    start, end = np.maximum(np.ceil(low), 0), np.minimum(np.floor(high), counts[:, None] - 1)
    met = np.flatnonzero((start[0] <= end[0]) & (start[1] <= end[1]))
    start, end = start[0, met], end[0, met]
    batches = (slice(first, first + AT_ONCE) for first in range(0, max(len(met), 1), AT_ONCE))
    found = (
        _hits(
            mesh.triangles[met[batch]].transpose(1, 2, 0)[:, order],
            mesh.errors[met[batch]],
            _runs(start[batch], end[batch]),
            (origin, pitch, counts),
        )
        for batch in batches
    )
    return tuple(np.concatenate(column) for column in zip(*found, strict=True))


def _hits(
    corners: np.ndarray, errors: np.ndarray, cuts: tuple[np.ndarray, np.ndarray], grid: tuple[np.ndarray, ...]
) -> tuple[np.ndarray, ...]:
    """`corners` run over corner, axis and triangle. `cuts` pair a triangle with each row of the grid that meets it."""
    corners, (origin, pitch, counts) = np.ascontiguousarray(corners), grid
    normals = np.cross(corners[1] - corners[0], corners[2] - corners[0], axis=0)
    facing = np.abs(normals[2]) > 1e-12
    setback = -errors * np.linalg.norm(normals, axis=0) / np.where(facing, normals[2], 1)
    corners[:, :2] = (corners[:, :2] - origin[:, None]) / pitch[:, None]
    for i, j in ((0, 1), (1, 2), (0, 1)):  # sorts each triangle's corners by row
        swapped = corners[j, 0] < corners[i, 0]
        corners[i], corners[j] = np.where(swapped, corners[j], corners[i]), np.where(swapped, corners[i], corners[j])
    owner, row = (each[facing[cuts[0]]] for each in cuts)
    a, b, c = corners.take(owner, axis=2)
    before = row < b[0]
    (y0, z0), (y1, z1) = _on_row(a, c, row), _on_row(np.where(before, a, b), np.where(before, b, c), row)
    first, last = np.floor(np.minimum(y0, y1)) + 1, np.ceil(np.maximum(y0, y1)) - 1
    cut, column = _runs(np.maximum(first, 0), np.minimum(last, counts[1] - 1))
    slope = (z1 - z0) / np.where(y0 == y1, 1, y1 - y0)
    return row[cut] * counts[1] + column, z0[cut] + (column - y0[cut]) * slope[cut], setback[owner][cut]


def _runs(first: np.ndarray, last: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Every whole number from each `first` to its `last`, after the index of its run."""
    lengths = np.maximum(last - first + 1, 0).astype(int)
    run = np.repeat(np.arange(len(lengths)), lengths)
    return run, np.arange(len(run)) + (first.astype(int) - lengths.cumsum() + lengths)[run]


def _on_row(start: np.ndarray, end: np.ndarray, x: np.ndarray) -> np.ndarray:
    """The y and z at which each edge reaches x."""
    return start[1:] + (end[1:] - start[1:]) * ((x - start[0]) / np.maximum(end[0] - start[0], 1e-30))


def _along_rays(rays: np.ndarray, z: np.ndarray) -> np.ndarray:
    """The order by ray and then by depth. One key sorts many times faster than two."""
    return np.argsort(rays * (np.ptp(z) + 1) + z) if len(z) else np.empty(0, dtype=int)


def _spans(rays: np.ndarray, z: np.ndarray, setback: np.ndarray) -> np.ndarray:
    """Rows of (ray, entry, exit): the stretches that are certainly in the material."""
    order = _along_rays(rays, z)
    rays, z, entering = rays[order], (z + setback)[order], setback[order] > 0
    whole = np.flatnonzero((rays[:-1] == rays[1:]) & entering[:-1] & ~entering[1:] & (z[1:] > z[:-1]))
    return np.stack([rays[whole], z[whole], z[whole + 1]], axis=1)


def _shared(spans: np.ndarray) -> np.ndarray:
    """The rows of (ray, entry, exit) in which two of these spans coincide."""
    rays, z = np.repeat(spans[:, 0], 2), spans[:, 1:].ravel()
    order = _along_rays(rays, z)
    both = np.flatnonzero((1 - 2 * (order % 2)).cumsum() == 2)
    shared = np.stack([rays[order[both]], z[order[both]], z[order[both + 1]]], axis=1)
    return shared[shared[:, 2] > shared[:, 1]]
