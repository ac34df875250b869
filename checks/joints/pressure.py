"""Faces that press on each other. Imports no CAD library."""

import numpy as np

from checks.elements.outcome import OutsideRange, factor_term
from checks.states import Array, States
from checks.verdict import Check, Term

SOURCE = "Mean pressure on the measured area of contact"
_SLIGHT = 1e-3  # of the greatest load


def check_pressure(part: str, mode: str, pushes: Array, area: float, strength: float, states: States) -> Check:
    """`pushes` has one force for each state."""
    (row,) = states.worst(pushes)
    push, safety = max(float(pushes[row]), 0.0), states.safety[row]
    terms = (
        Term("F", push, "N", "force between the faces"),
        Term("A", area, "mm²", "measured area"),
        Term("S", strength, "MPa", "pressure that the weaker face bears"),
        factor_term(safety),
    )
    return Check(part, mode, push / area, strength / safety, "MPa", "F / A <= S / n", terms, SOURCE, states.cases[row])


def require_pressed(pushes: Array, scale: float) -> None:
    """Faces that only touch cannot pull. `scale` is the size of the machine's loads."""
    if (pull := -float(np.min(pushes))) > _SLIGHT * scale:
        raise OutsideRange("the faces only touch, and this load would part them", pull, _SLIGHT * scale, "N")
