"""The pod's joints, as every section of its analysis enters them."""

from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace

from cadmodels.components.life_checks import Repeated
from cadmodels.parts.model import Model, Part
from cadmodels.structure.handed import HandedJoints, Life
from checks.elements.bolts import PRYING
from checks.verdict import Check


class PodJoints(HandedJoints):
    """Each of the `launches` loads a joint once, from nothing, in each of the `working` cases."""

    def __init__(self, model: Model, launches: float, working: Collection[str]) -> None:
        super().__init__(model, Life(launches, working))
        self._counts = Counter(part.id for part, _ in model.root.leaves)

    def join(self, kind: str, parts: Sequence[str], checks: Iterable[Check]) -> list[Check]:
        """There is one such joint for each of the first part. The checks come back, to stand with their parts' too."""
        checks = list(checks)
        self.add(kind, parts, checks, quantity=self._counts[parts[0]])
        return checks

    def lasting(self, cycles: float) -> Life:
        return replace(self.life, cycles=cycles)


def bolt_fatigue(bolt: Part, pull: float, case: str, life: Life, prying: float = PRYING) -> list[Check]:
    """A mishap has none."""
    return Repeated(life.cycles, case).of_bolt(bolt, pull, prying) if case in life.cases else []
