"""Power screws (Shigley, chapter 8)."""

import math
from dataclasses import dataclass
from itertools import pairwise

from checks.columns import amplification, reduction

LONGEST_NUT = 2.5
"""In diameters. Pitch errors and stretch leave the turns beyond this with little load, so they are not counted."""

# Sliding speed in mm/s, and MPa allowed for steel on bronze: one end of each range of Shigley's table 8-4.
_BRONZE_PRESSURES = ((0.0, 17.2), (50.8, 11.0), (101.6, 9.7), (203.2, 5.5), (254.0, 1.0))


@dataclass(frozen=True)
class PowerScrew:
    """`flank_angle` is half the thread's angle, in degrees: 0 for square, 15 for trapezoidal. Torques are in N·mm."""

    mean_diameter: float
    lead: float
    friction: float
    flank_angle: float = 0.0
    collar_diameter: float = 0.0
    collar_friction: float = 0.0

    @property
    def _slope(self) -> float:
        return self.lead / (math.pi * self.mean_diameter)

    @property
    def _wedged_friction(self) -> float:
        return self.friction / math.cos(math.radians(self.flank_angle))

    @property
    def lead_angle(self) -> float:
        return math.degrees(math.atan(self._slope))

    @property
    def friction_angle(self) -> float:
        return math.degrees(math.atan(self._wedged_friction))

    @property
    def locking_friction(self) -> float:
        """The least coefficient at which the thread holds its load."""
        return self._slope * math.cos(math.radians(self.flank_angle))

    def _torque(self, load: float, slope: float) -> float:
        friction = self._wedged_friction
        thread = self.mean_diameter * (friction + slope) / (1 - friction * slope)
        return load / 2 * (thread + self.collar_friction * self.collar_diameter)

    def raising_torque(self, load: float) -> float:
        return self._torque(load, self._slope)

    def lowering_torque(self, load: float) -> float:
        """Negative if the load would drive the screw."""
        return self._torque(load, -self._slope)

    @property
    def efficiency(self) -> float:
        return self.lead / (math.tau * self.raising_torque(1.0))

    @property
    def self_locking(self) -> bool:
        """By the thread alone: the collar is not counted on."""
        return self._wedged_friction > self._slope

    def thrust(self, torque: float) -> float:
        """The force that this torque drives the screw with."""
        return torque / self.raising_torque(1.0)


def flank_area(diameter: float, nut_bore: float) -> float:
    """Of one turn, seen along the axis."""
    return math.pi / 4 * (diameter**2 - nut_bore**2)


def core_stresses(area: float, modulus: float, force: float, torque: float, moment: float) -> tuple[float, float]:
    """Normal and shear stress at the surface of a round core, whose `modulus` is that for bending."""
    return abs(force) / area + abs(moment) / modulus, abs(torque) / (2 * modulus)


def von_mises(normal: float, shear: float) -> float:
    return math.sqrt(normal**2 + 3 * shear**2)


def beam_column_stress(
    area: float, modulus: float, elastic: float, strength: float, loads: tuple[float, float, float], safety: float
) -> float:
    """The von Mises stress of a crooked core that bows under its thrust. `loads` are force, torque and moment.

    `elastic` is Euler's load and `strength` the yield strength. The bowing is that of `safety` times the force.
    """
    force, torque, moment = loads
    kept = reduction(math.sqrt(area * strength / elastic))
    bowed = moment * amplification(safety * force, elastic)
    return von_mises(*core_stresses(area, modulus, force / kept, torque, bowed))


def sliding_speed(mean_diameter: float, lead: float, rpm: float) -> float:
    """In mm/s, along the flank."""
    return math.hypot(math.pi * mean_diameter, lead) * rpm / 60


def bronze_pressure(speed: float) -> float:
    """The flank pressure allowed for a greased bronze nut on steel, at a sliding speed in mm/s."""
    for (slow, high), (fast, low) in pairwise(_BRONZE_PRESSURES):
        if speed <= fast:
            return high + (low - high) * (speed - slow) / (fast - slow)
    return _BRONZE_PRESSURES[-1][1]
