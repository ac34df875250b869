"""The pod as the checks of its mechanisms see it, and the checks of their bolts."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import cadquery as cq

from cadmodels.catalogue.hardware import GRAVITY
from cadmodels.components.bolting import Bolting, Site
from cadmodels.components.joint_checks import Action, Seated
from cadmodels.components.under_check import UnderCheck
from cadmodels.machines.cargo_pod.findings import Bulk
from cadmodels.machines.cargo_pod.gear.assembly import Gear
from cadmodels.machines.cargo_pod.gear.common import BOLT_LEVER, SAFETY, laden_mass
from cadmodels.machines.cargo_pod.spec import Spec
from cadmodels.model import Group
from cadmodels.parts.geometry import Point, along, moved, times
from checks.elements.bolts import PRYING, BoltForce, bolt_forces, check_bolt, check_bolt_holes, check_thread
from checks.elements.flanges import check_flange_pull
from checks.elements.formulas.shafts import ShaftLoad
from checks.elements.shafts import check_shaft
from checks.piece import Piece
from checks.verdict import Check

LAUNCH = "Launch"
_YIELD_LINE = 6.3 * BOLT_LEVER  # of a channel's face, that one bolt needs to itself


@dataclass(frozen=True)
class Aboard(UnderCheck):
    gear: Gear
    bulk: Bulk

    @property
    def spec(self) -> Spec:
        return self.gear.spec

    @property
    def mass(self) -> float:
        return laden_mass(self.spec.needs, self.bulk)

    def piece(self, part_id: str) -> Piece:
        return self[part_id].piece

    def seated(self, group_id: str, part_id: str, index: int = 0) -> Seated:
        """A part of a mechanism, in that mechanism's coordinates."""
        return self[part_id], self.group(group_id).locations(part_id)[index]

    def host(self, group_id: str, part_id: str) -> Seated:
        """A part of the hull, in the coordinates of the first such mechanism."""
        return self[part_id], self._first_places[group_id].inverse * self._first_places[part_id]

    @cached_property
    def _first_places(self) -> dict[str, cq.Location]:
        return {item.id: at for item, at in reversed(list(self.model.root.walk()))}

    def inertia(self, group: Group) -> Action:
        """The weight of a mechanism and its inertia at the launch, through the middle of its mass."""
        centres = [cq.Vector(moved(part.form.centre, at)) * part.mass for part, at in group.leaves]
        centre = (sum(centres, cq.Vector()) / group.mass).toTuple()
        force = (-group.mass * self.spec.acceleration / 1000, 0.0, -group.mass * GRAVITY)
        return Action(LAUNCH, SAFETY, centre, force)

    def shared(self, sites: Sequence[Site], action: Action, heel: float = 0.0) -> list[BoltForce]:
        """`action` is on the part under the bolts' heads."""
        away = times(sites[0].direction, -1)
        return bolt_forces([site.at for site in sites], away, action.force, action.moment, action.at, heel)

    def fastened(
        self, bolting: Bolting, forces: Sequence[BoltForce], case: str, joined: Sequence[Seated], prying: float = PRYING
    ) -> list[Check]:
        """The bolts, their threads, and the holes of the bolts that bear most. Screws are tapped in the last part."""
        bolt, grip = self.piece(bolting.bolt.id), bolting.sites[0].grip
        pulled, pushed = max(forces, key=lambda f: f.tension), max(forces, key=lambda f: f.shear_size)
        checks = check_bolt(bolt, forces, SAFETY, case, prying)
        if bolting.nut:
            checks += check_thread(bolt, self.piece(bolting.nut.id), pulled.tension, SAFETY, case, prying=prying)
        else:
            (part, at), outside = joined[-1], grip + bolting.thread.washer_thickness
            mouth = moved(along(pulled.point, pulled.axis, -grip), at.inverse)
            checks += check_thread(bolt, part.piece, pulled.tension, SAFETY, case, mouth, outside, prying)
        for index, (part, at) in enumerate(joined):
            tapped = not bolting.nut and index == len(joined) - 1
            worst = [replace(force, tension=0.0) if tapped else force for force in (pulled, pushed)]
            checks += check_bolt_holes(part.piece, bolt, worst, SAFETY, case, at, prying)
        return checks

    def on_channel(
        self, bolting: Bolting, forces: Sequence[BoltForce], case: str, foot: Seated, channel: Seated, pitch: float
    ) -> list[Check]:
        """Bolts through a foot and the face of the keel or roof pad. Bolts that stand close share its strength."""
        pulled, (part, at) = max(forces, key=lambda force: force.tension), channel
        point = moved(along(pulled.point, pulled.axis, 1 - bolting.sites[0].grip), at.inverse)
        face = check_flange_pull(part.piece, point, pulled.tension * max(_YIELD_LINE / pitch, 1), SAFETY, case)
        return [*self.fastened(bolting, forces, case, (foot, channel)), *face]

    def pin(
        self, part_id: str, supports: Sequence[float], loads: Sequence[tuple[float, Point]], case: str
    ) -> list[Check]:
        """Places are from the pin's middle, and forces are across it."""
        middle = (self[part_id].form.stock.length or 0.0) / 2
        pushes = [ShaftLoad(middle + y, force) for y, force in loads]
        return check_shaft(self.piece(part_id), (middle + supports[0], middle + supports[1]), pushes, SAFETY, case)


def greatest_pull(forces: Sequence[BoltForce]) -> float:
    return max(force.tension for force in forces)
