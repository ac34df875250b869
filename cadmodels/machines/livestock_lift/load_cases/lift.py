"""The lift as its checks see it: its parts, where they stand, and the loads that their masses give."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property

import cadquery as cq

from cadmodels.catalogue.hardware import GRAVITY
from cadmodels.components.under_check import UnderCheck
from cadmodels.machines.livestock_lift import ids
from cadmodels.machines.livestock_lift.assembly import Layout, centre_of_mass
from cadmodels.machines.livestock_lift.duty import Herd, Patch
from cadmodels.machines.livestock_lift.ladder import Ladder
from cadmodels.machines.livestock_lift.spec import Spec
from cadmodels.machines.livestock_lift.statics import Forces
from cadmodels.machines.livestock_lift.trailer import pin_height
from cadmodels.parts.geometry import Point
from cadmodels.parts.model import Group, Placed
from cadmodels.structure.actions import Action

LEANING, PROPPED = "Animals leaning", "On the props"
ON_RAIL, GATE_OPEN = "On the rail", "Gate open"


def worst(actions: Iterable[Action], *scores: Callable[[Action], float]) -> list[Action]:
    """The action that is greatest by each score, with its safety factor counted."""
    listed = list(actions)
    return list(dict.fromkeys(max(listed, key=lambda each: abs(score(each)) * each.safety) for score in scores))


@dataclass(frozen=True)
class Lift(UnderCheck):
    """Points are from between the lower fixed pins."""

    @property
    def layout(self) -> Layout:
        return self.model.layout

    @property
    def spec(self) -> Spec:
        return self.layout.spec

    @property
    def safety(self) -> float:
        return self.spec.needs.safety_factor

    @property
    def ladders(self) -> dict[str, Ladder]:
        return {ids.BASE: self.layout.trailer.ladder, ids.DECK_FRAME: self.layout.deck.ladder}

    @property
    def gate_mass(self) -> float:
        return self.group(ids.GATE).mass + self[ids.GATE_PANEL].mass

    @cached_property
    def herd(self) -> Herd:
        return Herd(self.spec.needs)

    def posed(self, fraction: float) -> Group:
        lowered = cq.Location((0, 0, -pin_height(self.spec)))
        return Group("", "", (Placed(self.model.pose(fraction), lowered),))

    def centre(self, fraction: float) -> Point:
        """Of the whole machine's mass."""
        return centre_of_mass(self.posed(fraction).children)

    @cached_property
    def _deck_centre(self) -> float:
        return centre_of_mass(self.group(ids.DECK).children)[0]

    def forces(self, fraction: float, patch: Patch | None) -> Forces:
        """In the plane of the scissor, with the animals on a patch of floor or with none."""
        deck, herd = GRAVITY * self.group(ids.DECK).mass, self.herd.weight if patch else 0.0
        centre = (deck * self._deck_centre + herd * (self.spec.deck_x + (patch.x if patch else 0))) / (deck + herd)
        return self.spec.scissor.forces(fraction, deck + herd, centre, GRAVITY * self.scissor_mass)

    @cached_property
    def scissor_mass(self) -> float:
        """The frames with their pins and rollers, whose centre rises half as far as the deck."""
        others = (ids.TRAILER, ids.DRIVE_NUT, ids.SPINDLE, ids.DECK)
        return self.model.root.mass - sum(self.group(name).mass for name in others)
