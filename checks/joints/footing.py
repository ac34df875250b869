"""A square block of concrete in the ground, under one anchored plate. Imports no CAD library."""

from dataclasses import dataclass

import numpy as np

from checks.elements.outcome import OutsideRange, factor_term
from checks.states import Array, States, about
from checks.verdict import Check, Term

SOURCE = "Statics of a rigid footing; pressure on the effective area (Meyerhof, 1953)"
VALIDITY = "Level ground under the whole block, and no help from the soil at its sides or from a floor slab."
UNIT_WEIGHT = 23e-6  # N/mm³; assumed, at the low end for reinforced concrete


@dataclass(frozen=True)
class Footing:
    """Its top is at z = 0 and its sides lie along X and Y. The ground bears `ground_pressure` in MPa."""

    side: float
    depth: float
    ground_pressure: float

    @property
    def weight(self) -> float:
        return UNIT_WEIGHT * self.side**2 * self.depth

    def checks(self, part: str, wrenches: Array, states: States) -> list[Check]:
        """Under wrenches about the middle of its top."""
        under = about(wrenches, np.zeros(3), np.array([0.0, 0.0, -self.depth]))
        down = self.weight - under[:, 2]
        if down.min() <= 0:
            raise OutsideRange("the footing is lifted out of the ground", self.weight - down.min(), self.weight, "N")
        offsets = np.abs(under[:, 3:5]) / down[:, None]
        # The machine can turn to any side, so the whole moment is taken about an edge.
        tipping = np.linalg.norm(offsets, axis=1)
        areas = np.maximum(self.side - 2 * offsets, self.side / 20).prod(axis=1)

        def check(mode: str, row: int, demand: float, limit: float, unit: str, formula: str, *own: Term) -> Check:
            terms = (
                Term("W", float(down[row]), "N", "weight of the footing and all on it"),
                Term("e", float(tipping[row]), "mm", "from the footing's middle to that weight's line"),
                Term("B", self.side, "mm", "side of the footing"),
                Term("h", self.depth, "mm", "depth of the footing"),
            )
            return Check(part, mode, demand, limit, unit, formula, terms + own, SOURCE, states.cases[row], VALIDITY)

        (tips,), sinks = states.worst(tipping), int(np.argmax(down / areas))
        safety = states.safety[tips]
        pressed = (
            Term('A_"eff"', float(areas[sinks]), "mm²", "area that is centred on that line"),
            Term("p_a", self.ground_pressure, "MPa", "allowed pressure"),
        )
        pressure = float(down[sinks] / areas[sinks])
        return [
            check(
                "overturning",
                tips,
                float(tipping[tips]),
                self.side / (2 * safety),
                "mm",
                "e <= B / (2 n)",
                factor_term(safety),
            ),
            check("ground-pressure", sinks, pressure, self.ground_pressure, "MPa", 'W / A_"eff" <= p_a', *pressed),
        ]
