"""What the viewer shows, and its geometry packed for the script."""

import base64
import zlib
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import cadquery as cq
import numpy as np

from checks.tessellation import Mesh, matrix
from exports.assembly import Assembly, Component

Path = tuple[str, ...]

_GRID = 128  # steps in a mm; the zeros that this leaves in each float compress well


@dataclass(frozen=True)
class SheetImages:
    """The SVG of each page of a drawing, and the number of its first page in the drawing set."""

    pages: tuple[str, ...]
    first_page: int


@dataclass(frozen=True, eq=False)
class Scene:
    """`poses` are one assembly at even steps from the start of its travel to the end. `sheets` are by id."""

    poses: Sequence[Assembly]
    sheets: Mapping[str, SheetImages] = field(default_factory=dict)


def packed(data: bytes) -> str:
    return base64.b64encode(zlib.compress(data)).decode("ascii")


class _Words:
    """Arrays of 32-bit numbers, end to end."""

    def __init__(self) -> None:
        self.data = bytearray()

    def add(self, values: Any, kind: str) -> list[int]:
        """Returns the array's start and length, in words."""
        array = np.asarray(values).astype(kind)
        span = [len(self.data) // 4, array.size]
        self.data += array.tobytes()
        return span


def geometry(scene: Scene) -> dict[str, Any]:
    """Each solid is meshed once, and a placement that several poses share is stored once.

    A node of the tree stands for all the occurrences of an id under one parent. A placement is 14 numbers: its mesh,
    its node, and a 3 x 4 matrix. A pose lists its placements.
    """
    counts: Counter[Path] = Counter()
    solids: dict[cq.Shape, int] = {}
    placements: dict[tuple[int, Path, tuple[float, ...]], int] = {}
    owners: dict[cq.Shape, Component] = {}
    poses = []
    for assembly in scene.poses:
        found = list(_occurrences(assembly, (), cq.Location()))
        counts |= Counter(path for path, _, _ in found)
        owners |= {item.solid: item for _, item, _ in found if isinstance(item, Component)}
        keys = (
            (solids.setdefault(item.solid, len(solids)), path, tuple(matrix(at.wrapped).round(6).ravel() + 0.0))
            for path, item, at in found
            if isinstance(item, Component)
        )
        poses.append([placements.setdefault(key, len(placements)) for key in keys])
    nodes = {path: index for index, path in enumerate(sorted(counts))}
    words = _Words()
    return {
        "nodes": [{"id": path[-1], "parent": nodes.get(path[:-1], -1), "count": counts[path]} for path in nodes],
        "meshes": [_mesh(owners[solid].mesh, words) for solid in solids],
        "placements": words.add([(mesh, nodes[path], *numbers) for mesh, path, numbers in placements], "<f4"),
        "poses": [words.add(pose, "<u4") for pose in (poses if any(pose != poses[0] for pose in poses) else poses[:1])],
        "words": packed(bytes(words.data)),
    }


def _occurrences(
    item: Assembly | Component, above: Path, at: cq.Location
) -> Iterator[tuple[Path, Assembly | Component, cq.Location]]:
    path = (*above, item.id)
    yield path, item, at
    if isinstance(item, Assembly):
        for child, location in item.children:
            yield from _occurrences(child, path, at * location)


def _mesh(mesh: Mesh, words: _Words) -> dict[str, list[int]]:
    return {
        "vertices": words.add(np.rint(mesh.vertices * _GRID) / _GRID, "<f4"),
        "triangles": words.add(mesh.triangles, "<u4"),
    }
