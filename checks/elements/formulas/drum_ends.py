"""The flanges of a drum whose hubs clamp a through shaft, and so take part of its bending moment.

A flange is a thin annular plate round a rigid hub (Timoshenko and Woinowsky-Krieger, Theory of Plates and Shells: a
circular plate with a moment at its centre). At its rim it is held by the edge of a long cylinder (the same book).
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from checks.elements.formulas.cranes import T_JOINT_CATEGORY, fatigue_strength

HUB_CATEGORY = T_JOINT_CATEGORY
RIM_CATEGORY = 50.0  # MPa, for a tube that is welded right through to an end plate from one side; assumed
FATIGUE_FACTOR = 1.35
_ENDLESS = 5e6  # cycles, beyond which a constant range does no more harm


@dataclass(frozen=True)
class DrumEnd:
    """`radius` is that of the middle of the shell's `wall`."""

    hub_radius: float
    thickness: float
    radius: float
    wall: float
    modulus: float
    poisson: float

    def _rigidity(self, thickness: float) -> float:
        return self.modulus * thickness**3 / (12 * (1 - self.poisson**2))

    @property
    def _decay(self) -> float:
        return math.pow(3 * (1 - self.poisson**2) / (self.radius * self.wall) ** 2, 0.25)

    @property
    def _offset(self) -> float:
        """The shell starts at the flange's face, so it is pushed sideways as well as turned."""
        return self._decay * self.thickness / 2

    @property
    def rim_stiffness(self) -> float:
        """Moment on each mm of the rim, for each radian that it turns."""
        return 2 * self._decay * self._rigidity(self.wall) * (1 + 2 * self._offset + 2 * self._offset**2)

    @cached_property
    def _solved(self) -> tuple[float, float, float]:
        fixity = self.rim_stiffness * self.radius / self._rigidity(self.thickness)
        return tilted_annulus(self.hub_radius / self.radius, self.poisson, fixity)

    @property
    def stiffness(self) -> float:
        """Moment on the hub, for each radian that it tilts."""
        return self._rigidity(self.thickness) * self._solved[0]

    def at_hub(self, moment: float, force: float) -> tuple[float, float]:
        """The greatest moment and pull on each mm of the hub's weld, under a moment and a radial force on the hub."""
        return abs(moment) * self._solved[1] / self.radius, abs(force) / (math.pi * self.hub_radius)

    def at_rim(self, moment: float) -> tuple[float, float]:
        """The same in the shell, where it meets the flange."""
        turn = abs(moment) * self._solved[2] / self._rigidity(self.thickness)
        bending = 2 * self._decay * self._rigidity(self.wall) * (1 + self._offset) * turn
        return bending, abs(moment) / (math.pi * self.radius**2)


def tilted_annulus(ratio: float, poisson: float, fixity: float) -> tuple[float, float, float]:
    """A plate of unit radius and rigidity, round a rigid hub of radius `ratio` that a unit moment tilts.

    Its rim is on a spring of stiffness `fixity` against turning. Returns the stiffness at the hub, the greatest radial
    moment there, and the greatest turn of the rim. The deflection is (A r + B r³ + C / r + E r ln r) cos θ.
    """

    def rows(r: float) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        deflection = np.array([r, r**3, 1 / r, r * math.log(r)])
        slope = np.array([1, 3 * r**2, -1 / r**2, math.log(r) + 1])
        curvature = np.array([0, 6 * r, 2 / r**3, 1 / r])
        return deflection, slope, curvature + poisson * (slope / r - deflection / r**2)

    hub, rim = rows(ratio), rows(1.0)
    held = (rim[2] + fixity * rim[1]) / (1 + fixity)
    terms = np.linalg.solve([hub[0], hub[1], rim[0], held], [ratio, 1, 0, 0])
    moment = 4 * math.pi * abs(float(terms[3]))
    return moment, abs(float(hub[2] @ terms)) / moment, abs(float(rim[1] @ terms)) / moment


def flange_moments(
    moments: tuple[float, float], stiffnesses: tuple[float, float], shaft_rigidity: float, length: float
) -> tuple[float, float]:
    """What each flange takes of the moment that reaches it from its bearing. The shell between them stays straight."""
    shaft = shaft_rigidity / length * np.array([[4, -2], [-2, 4]])
    first, second = np.linalg.solve(shaft + np.diag(stiffnesses), moments) * stiffnesses
    return float(first), float(second)


def weld_stress(line: tuple[float, float], depth: float) -> float:
    """Under a moment and a pull on each mm."""
    return 6 * line[0] / depth**2 + line[1] / depth


def endurable_range(category: float, turns: float, spectrum: float) -> float:
    """Of stress at full load: under the constant-amplitude limit, or else by Miner's rule with a slope of 3."""
    return max(fatigue_strength(category, _ENDLESS), fatigue_strength(category, turns) / spectrum) / FATIGUE_FACTOR
