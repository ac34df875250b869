"""Bolted joints. A bolt is sited once; its hardware and the holes in every part that it passes through follow."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Self

import cadquery as cq

from cadmodels.catalogue.hardware import Thread
from cadmodels.catalogue.materials import AS_SUPPLIED
from cadmodels.catalogue.tables import next_up
from cadmodels.parts.fastener import AnchorRod, HexBolt, HexNut, Washer
from cadmodels.parts.form import Form
from cadmodels.parts.geometry import Point, along, moved, place, turned
from cadmodels.parts.holes import Hole
from cadmodels.parts.model import Part, Placed
from cadmodels.structure.decided import round_up
from checks.elements.anchors import concrete_needed
from checks.elements.formulas.anchors import BOND, Anchor
from checks.joints.bolts import tightening_torque
from checks.material import Material

ZINC = (0.80, 0.78, 0.62)


@dataclass(frozen=True)
class Site:
    """The bolt enters the stack of parts at `at`, and passes through `grip` of it along `direction`."""

    at: Point
    direction: Point
    grip: float

    def moved(self, location: cq.Location) -> Self:
        return replace(self, at=moved(self.at, location), direction=turned(self.direction, location))


@dataclass(frozen=True)
class Hardware:
    """A thread and grade, with the ids of the nut and washer that all its bolts share."""

    thread: Thread
    material: Material
    nut_id: str
    washer_id: str
    sized_by: tuple[str, ...] = ()
    structural: bool = True

    def part(self, part_id: str, name: str, form: Form, duty: str) -> Part:
        return Part(
            part_id,
            name,
            form,
            self.material,
            duty,
            self.structural,
            fastener=True,
            sized_by=self.sized_by,
            colour=ZINC,
        )

    @property
    def nut(self) -> Part:
        duty = f"ISO 4032 {self.thread.name}, prevailing torque or thread-locked, to suit {self.material.name}"
        return self.part(self.nut_id, f"Nut {self.thread.name}", HexNut(self.thread), duty)

    @property
    def washer(self) -> Part:
        washer = self.part(
            self.washer_id, f"Washer {self.thread.name}", Washer(self.thread), f"ISO 7089 {self.thread.name}"
        )
        return replace(washer, material=AS_SUPPLIED, structural=False)

    def _bolt(self, part_id: str, name: str, length: float) -> Part:
        size = f"{self.thread.name}x{length:g}"
        standard = "ISO 4014" if length > 5 * self.thread.diameter + 10 else "ISO 4017"
        return self.part(
            part_id, f"{name} {size}", HexBolt(self.thread, length), f"{standard} {size}, {self.material.name}"
        )

    @property
    def _beyond_grip(self) -> float:
        """Washer, nut, and two threads showing."""
        return self.thread.washer_thickness + self.thread.nut_height + 2 * self.thread.pitch

    def through(self, part_id: str, name: str, sites: Iterable[Site]) -> "Bolting":
        """Bolts with a washer and nut at the far side."""
        sites = tuple(sites)
        length = next_up("bolt_length", max((site.grip for site in sites), default=0) + self._beyond_grip)
        return Bolting(self._bolt(part_id, name, length), self.nut, self.washer, self.thread, sites)

    def tapped(self, part_id: str, name: str, sites: Iterable[Site], engaged: float) -> "Bolting":
        """Screws with a washer under the head, reaching at least `engaged` into a tapped hole beyond the grip."""
        sites = tuple(sites)
        length = next_up("bolt_length", max(site.grip for site in sites) + self.thread.washer_thickness + engaged)
        return Bolting(self._bolt(part_id, name, length), None, self.washer, self.thread, sites)

    def set_in_concrete(
        self, part_id: str, name: str, sites: Iterable[Site], anchor: Anchor, duty: str = ""
    ) -> "Bolting":
        """Anchor rods; each site is on the concrete's face and points out of it. `duty` ends their purchase line."""
        sites = tuple(sites)
        above = _thickest_bed(anchor) + max(site.grip for site in sites) + self._beyond_grip
        length = round_up(anchor.depth + above, 10)
        form = AnchorRod(self.thread, length, anchor.depth, anchor.head)
        rod = f"{self.thread.name}x{length:g}, {self.material.name}"
        if anchor.head:
            what = f"Anchor rod {rod}, with a head Ø{anchor.head:g}x{form.head_thickness:g}, cast {anchor.depth:g} deep"
        else:
            mortar = f"mortar with a lasting bond of {BOND:g} MPa in cracked concrete"
            what = f"Bonded anchor rod {rod}, set {anchor.depth:g} deep; {mortar}"
        line = "; ".join(filter(None, (what, concrete_needed(anchor), duty)))
        return Bolting(
            self.part(part_id, f"{name} {self.thread.name}", form, line), self.nut, self.washer, self.thread, sites
        )


def _thickest_bed(anchor: Anchor) -> float:
    """Of grout or packing under a plate. On more, shear would bend the rods."""
    return anchor.diameter / 2


def anchoring_note(name: str, anchor: Anchor) -> str:
    """For the sheet of the assembly that the rods hold, and for the report."""
    return (
        f"{name}: {anchor.depth:g} deep in {concrete_needed(anchor)}. Fill the plate's holes round the rods. "
        f"Grout or packing under the plate may be {_thickest_bed(anchor):g} thick at most."
    )


@dataclass(frozen=True)
class Bolting:
    """The bolts of one kind in an assembly."""

    bolt: Part
    nut: Part | None
    washer: Part
    thread: Thread
    sites: tuple[Site, ...]

    @property
    def tightening(self) -> str:
        """For the sheet, where the checks count on the bolts' preload."""
        torque = tightening_torque(self.thread.diameter, self.bolt.material.ultimate_strength)
        return f"Tighten {self.bolt.id} to {torque:.0f} N·m, lightly oiled, with no paint between the parts."

    @property
    def holes(self) -> list[Hole]:
        return [Hole(site.at, site.direction, self.thread.hole, site.grip) for site in self.sites]

    def tapped_holes(self, depth: float) -> list[Hole]:
        return [
            Hole(
                along(site.at, site.direction, site.grip), site.direction, self.thread.diameter, depth, self.thread.name
            )
            for site in self.sites
        ]

    @property
    def placed(self) -> list[Placed]:
        washer = self.thread.washer_thickness

        def stack(site: Site) -> list[tuple[Part, float]]:
            if self.nut is None:
                return [(self.bolt, -washer), (self.washer, -washer)]
            return [(self.bolt, 0.0), (self.washer, site.grip), (self.nut, site.grip + washer)]

        return [
            Placed(part, place(along(site.at, site.direction, offset), site.direction))
            for site in self.sites
            for part, offset in stack(site)
        ]
