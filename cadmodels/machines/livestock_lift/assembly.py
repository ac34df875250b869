"""The whole lift on its outriggers, with the deck at any height. Z is up from the ground; the drawbar is at +X."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

import numpy as np

from cadmodels.inputs.sizes import Value
from cadmodels.machines.livestock_lift import ids
from cadmodels.machines.livestock_lift.deck import Deck
from cadmodels.machines.livestock_lift.drive import Drive
from cadmodels.machines.livestock_lift.duty import NOSE_SHARE
from cadmodels.machines.livestock_lift.requirements import LivestockLiftRequirements
from cadmodels.machines.livestock_lift.scissor import Linkage
from cadmodels.machines.livestock_lift.spec import Spec
from cadmodels.machines.livestock_lift.trailer import Trailer, furthest_axle_x, pin_height
from cadmodels.parts.geometry import Point, moved, place
from cadmodels.parts.model import Group, Model, Part, Placed
from cadmodels.parts.screw import Screw, ScrewNut
from drawings.spec import Interface

NOTES = (
    "Animals only. Level the base on all four outriggers before loading. Tow it empty, with the deck down.",
    "Fit limit switches, a hold-to-run control and a guard round the scissor before the lift is used.",
    "Nobody goes under the deck until both maintenance props are in the guides.",
)


@dataclass(frozen=True)
class Layout:
    spec: Spec
    trailer: Trailer
    linkage: Linkage
    drive: Drive
    deck: Deck

    def placed(self, fraction: float) -> list[Placed]:
        """About the lower fixed pins."""
        deck = Placed(self.deck.group, place((0, 0, self.spec.scissor.height(fraction))))
        return [Placed(self.trailer.group), *self.linkage.posed(fraction), *self.drive.posed(fraction), deck]


def _centre(part: Part) -> Point:
    """A helix is slow to integrate, and the middle of its length is near enough."""
    return (part.form.length / 2, 0, 0) if isinstance(part.form, Screw | ScrewNut) else part.form.centre


def centre_of_mass(children: Iterable[Placed]) -> Point:
    leaves = Group("", "", tuple(children)).leaves
    x, y, z = np.average([moved(_centre(part), at) for part, at in leaves], 0, [part.mass for part, _ in leaves])
    return float(x), float(y), float(z)


def _balanced(spec: Spec) -> Layout:
    """The axle goes where the hitch takes its share of all the mass, by moments about the axle."""
    drive, linkage, deck = Drive(spec), Linkage(spec), Deck(spec)
    trial = Layout(spec, Trailer(spec, drive, furthest_axle_x(spec)), linkage, drive, deck)
    whole = Group("", "", tuple(trial.placed(0)))
    whole.weigh()
    sprung = [Placed(part, at) for part, at in whole.leaves if part.id not in (ids.AXLE, ids.WHEEL)]
    mass, nose = sum(each.item.mass for each in sprung), NOSE_SHARE * whole.mass
    x = (mass * centre_of_mass(sprung)[0] - nose * trial.trailer.hitch_point[0]) / (mass - nose)
    return Layout(spec, Trailer(spec, drive, min(round(x, -1), trial.trailer.axle_x)), linkage, drive, deck)


def _interfaces(layout: Layout, fraction: float) -> tuple[Interface, ...]:
    spec, (rear, front) = layout.spec, layout.trailer.outriggers_x
    floor, foot = pin_height(spec) + spec.scissor.height(fraction) + layout.deck.floor_z, spec["outrigger_spread"] / 2
    edge = (layout.deck.ends[0], -spec.needs.deck_width / 2)
    return (
        Interface("Floor, raised", (*edge, 0), (*edge, floor), "z"),
        Interface("Feet, along", (rear, -foot, 0), (front, -foot, 0), "x"),
        Interface("Feet, across", (front, -foot, 0), (front, foot, 0), "y"),
    )


def assemble(needs: LivestockLiftRequirements, sizes: Mapping[str, Value]) -> Model:
    spec = Spec(sizes, needs)
    spec.require_fit()
    layout, lifted = _balanced(spec), place((0, 0, pin_height(spec)))
    lowest = pin_height(spec) + spec.scissor.height(0) + layout.deck.floor_z
    notes = (*NOTES, f"The floor is {lowest:.0f} above the ground when down, and rises {needs.lift:g}.")

    def pose(fraction: float) -> Group:
        children = tuple(Placed(child.item, lifted * child.location) for child in layout.placed(fraction))
        return Group(ids.LIFT, "Livestock lift", children, interfaces=_interfaces(layout, fraction), notes=notes)

    # Raised, the scissor and the drive are in plain view.
    return Model(pose(1.0), pose, layout)
