"""What a caller tells `exports` of a machine: its parts, and the tree that places them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import cadquery as cq

from checks.tessellation import Mesh
from exports.mesh import shown_mesh

Colour = tuple[float, float, float]


@dataclass(frozen=True, eq=False)
class Component:
    """A single piece, in its own coordinates. `colour` is sRGB from 0 to 1, and `mass` is in kg.

    A bought piece has a `duty`. A made piece is cut from `stock`: a `length` of bar, or a plate of `thickness`.
    `known_volume` (mm³) and `known_mesh` save working on the solid again, which takes seconds on a long helix.
    """

    id: str
    name: str
    solid: cq.Shape
    colour: Colour = (0.62, 0.64, 0.67)
    mass: float = 0.0
    material: str = ""
    duty: str = ""
    stock: str = ""
    length: float | None = None
    thickness: float | None = None
    has_flat_blank: bool = True
    known_volume: float | None = None
    known_mesh: Mesh | None = None

    @cached_property
    def mesh(self) -> Mesh:
        """For pictures."""
        return self.known_mesh or shown_mesh(self.solid)

    @cached_property
    def volume(self) -> float:
        return self.solid.Volume() if self.known_volume is None else self.known_volume

    @property
    def made(self) -> bool:
        return not self.duty


@dataclass(frozen=True, eq=False)
class Assembly:
    """Components and sub-assemblies, each located in this one. Items with the same id are alike."""

    id: str
    name: str
    children: tuple[tuple[Component | Assembly, cq.Location], ...]
    weldment: bool = False

    @cached_property
    def mass(self) -> float:
        return sum(item.mass for item, _ in self.children)

    def walk(self) -> Iterator[Component | Assembly]:
        """Every occurrence of everything below this assembly."""
        for item, _ in self.children:
            yield item
            if isinstance(item, Assembly):
                yield from item.walk()

    def leaves(self, at: cq.Location | None = None) -> Iterator[tuple[Component, cq.Location]]:
        """Every occurrence of every component, located in this assembly."""
        for item, location in self.children:
            placed = location if at is None else at * location
            if isinstance(item, Assembly):
                yield from item.leaves(placed)
            else:
                yield item, placed

    @cached_property
    def quantities(self) -> Counter[str]:
        """How many there are of each component and sub-assembly, by id."""
        return Counter(item.id for item in self.walk())

    @cached_property
    def components(self) -> list[Component]:
        """The distinct components, in order of id."""
        distinct = {item.id: item for item in self.walk() if isinstance(item, Component)}
        return [distinct[name] for name in sorted(distinct)]

    @cached_property
    def assemblies(self) -> list[Assembly]:
        """This assembly, then the distinct ones below it in order of id."""
        distinct = {item.id: item for item in self.walk() if isinstance(item, Assembly)}
        return [self, *(distinct[name] for name in sorted(distinct))]
