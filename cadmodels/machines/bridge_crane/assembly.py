"""The whole crane. Z is up from the floor, the bridge runs along X, and the trolley runs along Y."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

from cadmodels.components.winch.rotor import build_rotor
from cadmodels.inputs.sizes import Value
from cadmodels.machines.bridge_crane import ids
from cadmodels.machines.bridge_crane.bridge import Bridge, build_bridge
from cadmodels.machines.bridge_crane.reeving import hanging
from cadmodels.machines.bridge_crane.requirements import BridgeCraneRequirements
from cadmodels.machines.bridge_crane.runway import Runway, build_runway
from cadmodels.machines.bridge_crane.spec import Spec
from cadmodels.machines.bridge_crane.trolley import Trolley, build_trolley
from cadmodels.parts.geometry import place
from cadmodels.parts.model import Group, Model, Placed
from cadmodels.structure.decided import SIDES
from drawings.spec import Interface

NOTES = (
    "Indoor use. Fit the controls, power supply, horn and access, and test with a load, before the crane is used.",
    "Bed the base plates on grout. Each foundation takes the forces and the moment in the table together.",
)


def _between(ends: tuple[float, float], fraction: float) -> float:
    return ends[0] + fraction * (ends[1] - ends[0])


@dataclass(frozen=True)
class Layout:
    trolley: Trolley
    bridge: Bridge
    runway: Runway

    @cached_property
    def _groups(self) -> tuple[Group, Group, Group, Group]:
        rotor = build_rotor(self.trolley.reeving.rotor, "the hook at its lowest")
        return rotor, build_trolley(self.trolley), build_bridge(self.bridge), build_runway(self.runway)

    @property
    def lowest_hook(self) -> float:
        """The height of its saddle."""
        reeving = self.trolley.reeving
        return self.runway.rail_z + self.bridge.rail_z + reeving.block_z(0) - reeving.block.saddle

    def pose(self, hoisted: float, across: float, along: float) -> Group:
        """With the hook, the trolley and the bridge each at a fraction of its travel."""
        (rotor, trolley, bridge, runway), reeving, needs = self._groups, self.trolley.reeving, self.trolley.spec.needs
        rise, x, half = hoisted * needs.lift, _between(self.runway.bridge_range, along), needs.span / 2
        y, low = _between(self.bridge.hook_range, across), self.lowest_hook
        trolley_at = place((x, y, self.runway.rail_z + self.bridge.rail_z))
        children = (
            Placed(replace(trolley, children=(*trolley.children, Placed(rotor, reeving.rotor_at(rise)))), trolley_at),
            *(Placed(each.item, trolley_at * each.location) for each in hanging(reeving, rise)),
            Placed(bridge, place((x, 0, self.runway.rail_z))),
            *(Placed(runway, place((0, side * half, 0))) for side in SIDES),
        )
        interfaces = (
            Interface("Span", (0, -half, 0), (0, half, 0), "y"),
            Interface("Top of rail", (0, -half, 0), (0, -half, self.runway.rail_z), "z"),
            Interface("Lift", (x, y, low), (x, y, low + needs.lift), "z"),
            Interface("Runway", (0, -half, 0), (self.runway.bays * self.runway.bay, -half, 0), "x"),
        )
        return Group(ids.CRANE, "Bridge crane", children, interfaces=interfaces, notes=NOTES)


def assemble(needs: BridgeCraneRequirements, sizes: Mapping[str, Value]) -> Model:
    trolley = Trolley(Spec(sizes, needs))
    bridge = Bridge(trolley)
    layout = Layout(trolley, bridge, Runway(bridge))

    def pose(fraction: float) -> Group:
        return layout.pose(fraction, fraction, fraction)

    return Model(pose(0.5), pose, layout)
