"""The jack's factors, and the forces that follow from its thread and crank. Imports no CAD library."""

from dataclasses import dataclass, replace

from cadmodels.catalogue.screws import POWER_THREADS, PowerThread
from cadmodels.machines.screw_jack.requirements import ScrewJackRequirements
from checks.elements.formulas.screws import PowerScrew

SERVICE_FACTOR, SERVICE_BUCKLING = 2.0, 3.0
JAM_FACTOR, JAM_BUCKLING = 1.1, 1.5
END_MOMENT = 0.6  # the uniform moment that bows a pinned column as one at its end does; EN 1993-1-1
SEAT_PEAK = 1.8  # the nut seat's stress beside a screw hole over its stress as a ring, from finite elements

FLANK_PRESSURE = 10.0  # MPa, de Paula (2017)
LEAST_FRICTION = 0.10  # running, with the best workmanship and grease; de Paula (2017)
BEARING_FRICTION = 0.01  # of the thrust bearing and bush together, at the thread's diameter
REDUCER_EFFICIENCY = 0.9
PULL_SHARE = 0.25  # of the load, to draw the foot out of mud
LIFTS = 10_000  # two a working day for twenty years, each over the whole stroke at the rated load
LONGEST_CRANK = 355.0  # beyond this a reducer is chosen

GRIP_LENGTH = 100.0
GRIP_HEIGHT = 60.0  # from the top of the crank's arm to the middle of the hand


def thread_of(needs: ScrewJackRequirements, size: str) -> PowerThread:
    return POWER_THREADS[("Sq" if needs.thread_form == "square" else "Tr") + size]


def starting(needs: ScrewJackRequirements, thread: PowerThread) -> PowerScrew:
    return thread.mechanics(needs.friction, thread.diameter, BEARING_FRICTION)


@dataclass(frozen=True)
class Duty:
    """`screw` has its starting friction. Torques are in N·mm."""

    needs: ScrewJackRequirements
    screw: PowerScrew
    radius: float
    ratio: float

    @property
    def load(self) -> float:
        return self.needs.rated_load

    @property
    def pull(self) -> float:
        return PULL_SHARE * self.load

    @property
    def torque(self) -> float:
        return self.screw.raising_torque(self.load)

    @property
    def efficiency(self) -> float:
        return REDUCER_EFFICIENCY if self.ratio > 1 else 1.0

    @property
    def crank_force(self) -> float:
        """What starts the rated load rising."""
        return self.torque / (self.radius * self.ratio * self.efficiency)

    @property
    def jam_torque(self) -> float:
        """At the screw, through a reducer with no loss."""
        return self.needs.jam_force * self.radius * self.ratio

    @property
    def jam_thrust(self) -> float:
        """Against a drawbar that cannot rise, with the thread at its most slippery."""
        return replace(self.screw, friction=LEAST_FRICTION, collar_friction=0.0).thrust(self.jam_torque)

    @property
    def stop_thrust(self) -> float:
        """Between the nut and either stop, whose face rubs at no less than the thread's own diameter."""
        screw = replace(self.screw, friction=LEAST_FRICTION, collar_friction=LEAST_FRICTION)
        return screw.thrust(self.jam_torque)
