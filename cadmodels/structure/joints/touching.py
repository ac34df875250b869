"""Parts that are not fastened by a joint of their own: one against a stop, and one that carries no load."""

from collections.abc import Iterator

import numpy as np

from cadmodels.errors import DeclarationError
from cadmodels.parts.geometry import moved
from cadmodels.structure.joints.joint import Joint, Link, Loads
from cadmodels.structure.seats import Item, Seat
from checks.fe.patches import PatchLoad
from checks.joints.contact import Contact, contact
from checks.joints.pressure import check_pressure, require_pressed
from checks.states import Array
from checks.verdict import Check

_TOUCHING = 1e-3  # mm


class Stop(Joint):
    """A plate's seat, which a seat of another plate presses on wherever the swing brings the two together."""

    kind = "contact"
    letter = "S"

    def __init__(self, stop: Seat, striker: Seat) -> None:
        if stop.item is None or striker.item is None or stop.item.is_beam or striker.item.is_beam:
            raise DeclarationError("a stop and what strikes it must both be plates")
        self.items, self.normal = (stop.item, striker.item), np.array(stop.normal)

        def meets(placement: Array) -> bool:
            gap = ((placement @ (*striker.point, 1.0))[:3] - stop.point) @ self.normal
            return bool(abs(gap) < _TOUCHING and placement[:3, :3] @ striker.normal @ self.normal < -1 + 1e-9)

        at = stop.placed
        self.links = (Link(stop.item, striker.item, at.point, (at.normal,), (), fastens=False, meets=meets),)

    def _contact(self, loads: Loads) -> Contact:
        first, second = (loads.piece(item).solid for item in self.items)
        return contact(first, second, loads.meeting(self.links[0]))

    def checks(self, loads: Loads, owner: str) -> Iterator[Check]:
        pushes = -loads.on(self.items[0], self.links[0])[:, :3] @ self.normal
        require_pressed(pushes, loads.scale)
        weaker = min(map(loads.piece, self.items), key=lambda piece: piece.material.yield_strength)
        area, strength = self._contact(loads).area, weaker.material.yield_strength
        yield check_pressure(self.items[0].part.id, "contact-pressure", pushes, area, strength, loads.states)

    def patches(self, loads: Loads, item: Item) -> Iterator[PatchLoad]:
        touching = self._contact(loads)
        for patch, face in zip(touching.patches[self.items.index(item)], touching.faces, strict=True):
            yield PatchLoad(patch, loads.on(item, self.links[0]) * face.Area() / touching.area)


class Fitted(Joint):
    """A part that carries nothing but itself, such as a plate with the rating. The `reason` stands for its checks."""

    kind = "fitted"
    letter = "F"

    def __init__(self, item: Item, host: Item, reason: str) -> None:
        if item.part.structural or not reason.strip():
            raise DeclarationError(
                f"{item} is fitted with no checks; that needs a reason, and a part that is not structural"
            )
        item.host = host
        self.items, self.waiver = (item, host), reason
        self.links = (Link(host, item, moved((0, 0, 0), item.location)),)

    def checks(self, loads: Loads, owner: str) -> Iterator[Check]:
        return iter(())
