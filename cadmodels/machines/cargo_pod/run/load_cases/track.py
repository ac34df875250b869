"""The model as the run's load cases see it, with what is measured on it once."""

from dataclasses import dataclass
from functools import cached_property

from cadmodels.catalogue.hardware import GRAVITY
from cadmodels.components.under_check import UnderCheck
from cadmodels.machines.cargo_pod.findings import Bulk
from cadmodels.machines.cargo_pod.joints import PodJoints
from cadmodels.machines.cargo_pod.run import forces, ids
from cadmodels.machines.cargo_pod.run.journey import Plan
from cadmodels.machines.cargo_pod.run.layout import Bank
from cadmodels.machines.cargo_pod.spec import Spec
from checks.elements.outcome import OutsideRange
from checks.elements.springs import measure_coil

COCKED, RELEASE, DRY = "Springs cocked", "Spring launch", "Release with no pod"
WATER, AIR, FOLDING, RUN, EMPTY = "Water stroke", "Air station", "Folding the flap", "Laden run", "Empty run"
WORKING = (RELEASE, WATER, AIR, FOLDING)  # a release with no pod is a mishap, and does not count in fatigue


@dataclass(frozen=True)
class Track(UnderCheck):
    spec: Spec
    bulk: Bulk
    joints: PodJoints

    @property
    def bank(self) -> Bank:
        return Bank(self.spec)

    @cached_property
    def spring_rate(self) -> float:
        """Of the whole bank. A spring that cannot be measured fails its own check; the others then take its design."""
        spring = self[ids.SPRING]
        try:
            return (
                self.bank.rate if self.bank.dies else 4 * measure_coil(spring.solid).rate(spring.material.shear_modulus)
            )
        except OutsideRange:
            return self.bank.rate

    @property
    def spring_force(self) -> float:
        return self.spring_rate * self.bank.stroke

    @property
    def moving_mass(self) -> float:
        """All that the springs throw with the pod, with a third of themselves."""
        carried = self[ids.YOKE].mass + 4 * self[ids.COLLAR].mass
        return self.group(ids.PUSHER).mass + carried + 4 * self[ids.SPRING].mass / 3

    @cached_property
    def plan(self) -> Plan:
        return forces.plan(self.spec, self.bulk, forces.springs(self.bank, self.spring_rate, self.moving_mass))

    def weight(self, item_id: str) -> float:
        root = self.model.root
        return GRAVITY * (root.parts.get(item_id) or root.groups[item_id]).mass
