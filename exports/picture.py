"""Shaded pictures in parallel projection, as PNG. Z is up."""

import io
import itertools
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from PIL import Image

from checks.tessellation import Mesh, matrix, triangulate
from exports import raster
from exports.assembly import Assembly, Component
from exports.mesh import bounds, unit

Point = tuple[float, float, float]
Region = tuple[Point, Point]

_SAMPLES = 2  # each way, per pixel
_MARGIN = 0.03
_FINEST = 0.1  # mm of deflection, however close the view
_BAND = 32  # rows shaded at once, which fit the processor's cache
_EDGE_COLOUR = (20, 24, 30)
# Directions in (right, down, away), with their strengths.
_LIGHTS = (((-0.60, -0.60, -0.53), 0.55), ((0.75, 0.10, -0.65), 0.10), ((0.0, 0.0, -1.0), 0.14))
_AMBIENT = 0.48


@dataclass(frozen=True, eq=False)
class Body:
    """A mesh with a value at each vertex, which the palette makes a colour, placed by [copy, 3, 4] matrices."""

    mesh: Mesh
    values: np.ndarray
    places: np.ndarray


@dataclass(frozen=True)
class _Camera:
    axes: np.ndarray
    scale: float
    offset: np.ndarray


def render(
    assembly: Assembly,
    direction: Point = (1, -0.8, 0.5),
    size: tuple[int, int] = (1200, 1600),
    region: Region | None = None,
    *,
    trim: bool = False,
) -> bytes:
    """The assembly as seen by an eye that lies in `direction` from it, in `size` = (width, height) pixels.

    `region` is two opposite corners of a box: the picture frames it and shows only the parts that reach into it.
    `trim` shrinks the width or the height to what the subject fills.
    """
    occurrences: dict[Component, list[np.ndarray]] = defaultdict(list)
    for component, location in assembly.leaves():
        occurrences[component].append(matrix(location.wrapped))
    places = {component: np.array(matrices) for component, matrices in occurrences.items()}
    boxes = {component: _placed(_box_corners(bounds(component.solid)), places[component]) for component in places}
    extent = np.concatenate(list(boxes.values())).reshape(-1, 3) if region is None else np.array(region)
    low, high = extent.min(axis=0), extent.max(axis=0)
    half_pixel = max(float(np.linalg.norm(high - low)), 1.0) / max(*size, 1) / 2
    bodies = []
    for index, (component, box) in enumerate(boxes.items()):
        shown = ((box.max(axis=1) >= low) & (box.min(axis=1) <= high)).all(axis=1)
        if shown.any():
            mesh = component.mesh if region is None else triangulate(component.solid, max(half_pixel, _FINEST), 0.9)
            bodies.append(Body(mesh, np.full(len(mesh.vertices), float(index)), places[component][shown]))
    if not bodies:
        raise ValueError(f"no part of {assembly.id} lies in the region {region}; give two corners of a box in mm")
    table = np.array([component.colour for component in boxes])
    frame = None if region is None else _box_corners(extent)
    return draw(
        bodies, lambda values: table.take(np.rint(values).astype(int), axis=0), direction, size, frame, trim=trim
    )


def draw(
    bodies: Sequence[Body],
    palette: Callable[[np.ndarray], np.ndarray],
    direction: Point,
    size: tuple[int, int],
    frame: np.ndarray | None = None,
    *,
    trim: bool = False,
    relief: float = 1.0,
) -> bytes:
    """Frame the points `frame`, or else the bodies. `relief` below 1 softens the shading, so that colours read true."""
    if min(size) < 1:
        raise ValueError(f"size is {size}; give a width and a height of at least 1 pixel")
    if frame is None:
        frame = np.concatenate([_placed(body.mesh.vertices, body.places).reshape(-1, 3) for body in bodies])
    camera, (width, height) = _aim(direction, frame, size, trim)
    corners, light, values, normals, owners = _project(bodies, camera, width, height)
    seen = raster.nearest(corners, width, height)
    light_plane, value_plane = raster.planes(corners, 1 + relief * (light - 1)), raster.planes(corners, values)
    pixels = np.full((height, width, 3), 255, dtype=np.uint8)
    for top in range(0, height, _BAND):
        band = seen[top : top + _BAND]
        covered = np.flatnonzero(band >= 0)
        value, shade = raster.sampled((value_plane, 255 * light_plane), band, top, covered)
        for channel, share in zip(pixels[top : top + _BAND].reshape(-1, 3).T, palette(value).T, strict=True):
            channel[covered] = np.clip(share * shade, 0, 255)
    pixels.reshape(-1, 3)[np.flatnonzero(raster.edges(seen, corners, normals, owners))] = _EDGE_COLOUR
    file = io.BytesIO()
    Image.fromarray(pixels).reduce(_SAMPLES).save(file, "PNG")
    return file.getvalue()


def _box_corners(opposite: np.ndarray) -> np.ndarray:
    return np.array(list(itertools.product(*opposite.T)), dtype=float)


def _placed(points: np.ndarray, places: np.ndarray) -> np.ndarray:
    return points @ places[:, :, :3].transpose(0, 2, 1) + places[:, None, :, 3]


def _aim(direction: Point, frame: np.ndarray, size: tuple[int, int], trim: bool) -> tuple[_Camera, tuple[int, int]]:
    """The camera that fits the points into the picture, and the picture's size in samples."""
    if not (np.isfinite(direction).all() and np.any(direction)):
        raise ValueError(f"direction is {direction}; give three numbers that are not all zero")
    away = -unit(np.array(direction, dtype=float))
    right = unit(np.cross(away, (0, 0, 1) if abs(away[2]) < 1 - 1e-9 else (0, 1, 0)))
    axes = np.array([right, np.cross(away, right), away])
    turned = axes @ frame.T
    low, high = turned.min(axis=1), turned.max(axis=1)
    extent = np.maximum(high - low, 1e-6)[:2]
    margin = 2 * _MARGIN * min(size)
    scale = float(((np.array(size) - margin) / extent).min())
    if trim:
        size = tuple(np.minimum(size, np.ceil(extent * scale + margin)).astype(int).tolist())
    width, height = size[0] * _SAMPLES, size[1] * _SAMPLES
    centre = np.array([(width - 1) / 2, (height - 1) / 2, 0])
    return _Camera(axes, scale * _SAMPLES, centre - (low + high) / 2 * scale * _SAMPLES), (width, height)


def _project(bodies: Sequence[Body], camera: _Camera, width: int, height: int) -> list[np.ndarray]:
    """Of each triangle that may show: its corners, the light and the value at them, its normal and its body."""
    batches, count = [], 0
    for body in bodies:
        mesh, areas = body.mesh, body.mesh.area_vectors
        smooth = np.zeros_like(mesh.vertices)
        np.add.at(smooth, mesh.triangles, unit(areas)[:, None])
        places = camera.axes @ body.places
        turns = places[:, :, :3].transpose(0, 2, 1)
        points = _placed(mesh.vertices, places) * camera.scale + camera.offset
        # A triangle that faces away, is edge-on, or lies between two rows or columns of samples cannot show.
        copy, triangle = np.nonzero(places[:, 2, :3] @ areas.T * camera.scale**2 < -1e-6)
        vertices = mesh.triangles[triangle]
        corners = points[copy[:, None], vertices]
        a, b, c = np.ceil(np.clip(corners[..., :2] - 1e-6, 0, (width, height))).transpose(1, 0, 2)
        shows = ((a != b) | (b != c)).all(axis=1)
        copy, triangle, vertices = copy[shows], triangle[shows], vertices[shows]
        light = _light(unit(smooth) @ turns)[copy[:, None], vertices]
        normals = (unit(areas) @ turns)[copy, triangle]
        batches.append((corners[shows], light, body.values[vertices], normals, count + copy))
        count += len(places)
    return [np.concatenate(column) for column in zip(*batches, strict=True)]


def _light(normals: np.ndarray) -> np.ndarray:
    directions, strengths = zip(*_LIGHTS, strict=True)
    return _AMBIENT + np.maximum(normals @ np.array(directions).T, 0) @ np.array(strengths)
