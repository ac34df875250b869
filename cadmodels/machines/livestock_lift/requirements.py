"""What the user asks of a livestock lift."""

import math
from collections.abc import Iterator

from cadmodels.inputs.requirements import Conflict, Requirements, count, market_choice, quantity
from cadmodels.machines.livestock_lift.statics import shortest_arm

LOW_ANGLE, STEEPEST_ANGLE = 15.0, 52.0  # degrees
LONGEST_SPAN = 0.93  # of the deck's length
ALLOWANCE = (0.425e6, 120.0)
"""mm² of floor for an animal of so many kg, from Bach and Ruppenthal (2019)."""


class LivestockLiftRequirements(Requirements):
    """Values are in kg, mm and s."""

    animals: int = count("Number of animals", 11, 2, 25)
    animal_mass: float = quantity("Mass of one animal", 120, "kg", 20, 300)
    lift: float = quantity("Rise of the deck", 1, "m", 0.5, 1.6)
    deck_length: float = quantity("Length of the floor", 3.2, "m", 2, 5)
    deck_width: float = quantity("Width of the floor between the walls", 2.2, "m", 1.2, 2.5)
    lift_time: float | None = quantity("Longest time to lift; if not set, it follows the load", None, "s", 20, 600)
    animal_factor: float = quantity("Factor on the animals' weight, for their movement", 1.5, "", 1.25, 2.5)
    safety_factor: float = quantity("Safety factor on yield, in lifting", 2, "", 1.5, 5)
    market: str | None = market_choice()

    @property
    def herd_mass(self) -> float:
        return self.animals * self.animal_mass

    @property
    def allowance(self) -> float:
        """The floor that one animal needs, in mm². It is assumed to grow with the mass to the power of 2/3."""
        return ALLOWANCE[0] * (self.animal_mass / ALLOWANCE[1]) ** (2 / 3)

    @property
    def allowed_time(self) -> float:
        """A bronze nut under a heavier load must slide more slowly, so the default is longer."""
        return self.lift_time or round(0.09 * max(self.lift, 1000) * max(1, math.sqrt(self.herd_mass / 1500)))

    def conflicts(self) -> Iterator[Conflict]:
        floor, needed = self.deck_length * self.deck_width, self.animals * self.allowance
        if needed > floor:
            yield Conflict(
                ("animals", "animal_mass", "deck_length", "deck_width"),
                f"they need {needed / 1e6:.2f} m² of floor and the deck has {floor / 1e6:.2f} m², "
                f"which holds {math.floor(floor / self.allowance)}",
            )
        span = shortest_arm(self.lift, LOW_ANGLE, STEEPEST_ANGLE) * math.cos(math.radians(LOW_ANGLE))
        if span > LONGEST_SPAN * self.deck_length:
            most = math.floor(self.lift * LONGEST_SPAN * self.deck_length / span / 10) / 100
            yield Conflict(
                ("lift", "deck_length"),
                f"one scissor under this deck lifts {most:g} m at most; this lift needs a deck of "
                f"{math.ceil(span / LONGEST_SPAN / 10) / 100:g} m",
            )
