"""A flange that a bolt pulls on, as half of a T-stub (EN 1993-1-8). Imports no CAD library."""

import math
from dataclasses import dataclass
from typing import Self


@dataclass(frozen=True)
class TStub:
    """One bolt's strip of flange: the bolt stands `lever` from the root and `edge` from the toe."""

    lever: float
    edge: float
    length: float
    thickness: float

    @classmethod
    def of_bolt(cls, lever: float, edge: float, thickness: float, spacing: float, width: float) -> Self:
        """With the shortest of its yield lines. `spacing` is to the next bolt, and `width` is all the flange has."""
        alone = min(2 * math.pi * lever, 4 * lever + 1.25 * edge)
        return cls(lever, edge, min(alone, (alone + spacing) / 2, spacing, width), thickness)

    @property
    def toe(self) -> float:
        """From the bolt to the prying force."""
        return min(self.edge, 1.25 * self.lever)

    def modes(self, strength: float, bolt: float, washer: float = 0.0) -> tuple[float, float, float]:
        """The pull at which the flange folds, both yield, and the bolt alone yields at its resistance `bolt`."""
        m, n, spread = self.lever, self.toe, min(washer / 4, self.toe / 2, self.lever / 2)
        moment = self.length * self.thickness**2 * strength / 4
        return (4 * n - spread) * moment / (2 * m * n - spread * (m + n)), (moment + n * bolt) / (m + n), bolt

    def elastic_prying(self, modulus: float, stiffness: float) -> float:
        """The bolt's force over the pull, for a bolt of this stiffness in N/mm.

        The flange is a cantilever whose toe cannot sink. It stops prying at the bolt length that the standard gives.
        """
        m, n = self.lever, self.toe
        give = modulus * 0.85 * self.length * self.thickness**3 / 12 / stiffness
        return 1 + max(m**2 * n / 2 - give, 0) / (m * n**2 + n**3 / 3 + give)
