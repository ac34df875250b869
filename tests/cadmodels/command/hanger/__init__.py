"""A tiny machine for testing the command: flat straps that hang from a bought block."""

from cadmodels.inputs.requirements import Conflict, Requirements, choice, count, quantity
from cadmodels.inputs.sizes import SizeKey
from cadmodels.structure.machine import Machine


class HangerRequirements(Requirements):
    load: float = quantity("Load on all straps", 20, "kN", 1, 400)
    length: float = quantity("Length of a strap", 0.2, "m", 0.1, 1)
    straps: int = count("Number of straps", 2, 1, 4)
    duty: str = choice("Duty", "light", ("light", "heavy"))
    pressure: float | None = quantity("Pressure, which is only recorded", None, "kPa", 100, 600)

    def conflicts(self):
        if self.straps > 2 and self.length > 500:
            yield Conflict(("straps", "length"), "more than two straps may be 0.5 m long at most")


SIZE_KEYS = (
    SizeKey("thickness", "Strap thickness", (2.0, 4.0, 6.35, 8.0), "mm"),
    SizeKey("width", "Strap width", (40.0, 60.0), "mm", continuous=True),
    SizeKey("block", "Block", ("U 100x50x2.65", "U 100x50x3", "5.8")),
)
HANGER = Machine("hanger", "Hanger", __name__, HangerRequirements, SIZE_KEYS)
