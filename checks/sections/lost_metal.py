"""The metal that an edit has taken from a part, and whether any of the part's checks has measured that place."""

import math
from collections.abc import Sequence

import cadquery as cq
from OCP.BRepAlgoAPI import BRepAlgoAPI_Cut
from OCP.TopTools import TopTools_ListOfShape

from checks.sections.axis import Axis
from checks.sections.beam_fit import LEAST_SPAN_IN_WIDTHS, misfits
from checks.sections.cutting import bounds
from checks.sections.surveying import ALIKE, CLEARANCE, Survey, survey
from checks.verdict import Check, Cut, Length

SAME_PLACE = 1e-4  # mm; a STEP file moves no face further
_SAME = 1e-7  # of a volume or an area
_BALANCE = 1e-4  # of the volume, which free-form faces give no closer


def lost_metal(built: cq.Shape, edited: cq.Shape) -> list[cq.Solid] | None:
    """The pieces of `built` that `edited` lacks; None if the kernel cannot compare the two."""
    if _alike(built, edited):
        return []
    lost, added = _cut(built, edited), _cut(edited, built)
    if lost is None or added is None:
        return None
    # A boolean can go wrong with no error.
    change = sum(piece.Volume() for piece in added) - sum(piece.Volume() for piece in lost)
    if abs(built.Volume() + change - edited.Volume()) > _BALANCE * built.Volume():
        return None
    return [piece for piece in lost if abs(piece.Volume()) > SAME_PLACE * piece.Area()]


def _alike(first: cq.Shape, second: cq.Shape) -> bool:
    """A slit too thin to alter the volume still adds to the area."""
    return (
        math.isclose(first.Volume(), second.Volume(), rel_tol=_SAME)
        and math.isclose(first.Area(), second.Area(), rel_tol=_SAME)
        and (first.Center() - second.Center()).Length < SAME_PLACE / 100
    )


def _cut(shape: cq.Shape, tool: cq.Shape) -> list[cq.Solid] | None:
    arguments, tools = TopTools_ListOfShape(), TopTools_ListOfShape()
    arguments.Append(shape.copy().wrapped)
    for solid in tool.copy().Solids():
        tools.Append(solid.wrapped)
    operation = BRepAlgoAPI_Cut()
    operation.SetArguments(arguments)
    operation.SetTools(tools)
    operation.SetFuzzyValue(SAME_PLACE)
    operation.Build()
    return cq.Shape.cast(operation.Shape()).Solids() if operation.IsDone() else None


def is_measured(piece: cq.Solid, edited: cq.Shape, checks: Sequence[Check]) -> bool:
    """Whether one of `checks`, all run on `edited`, shows what the loss of `piece` does to it."""
    loaded = [check for check in checks if check.demand > 0 and not check.outside_range]
    return (
        any(check.measured == "solid" for check in loaded)
        or any(_within(piece, edited, check.measured) for check in loaded if isinstance(check.measured, Length))
        or any(_at_weakest(piece, edited, check.section) for check in loaded if check.section)
    )


def _as_bar(piece: cq.Solid, edited: cq.Shape, axis: Axis) -> tuple[Survey, float, float] | None:
    """The survey, and where `piece` lies along it; None unless the solid's cuts tell its strength there.

    Cuts along a plate or a ring miss a slit that runs with them, and a wall that bends across them.
    """
    try:
        found = survey(edited, axis)
    except ValueError:
        return None
    low, high = bounds(piece.moved(axis.location.inverse), tight=True)
    start, end = float(low[0]), float(high[0])
    slender = found.end - found.start >= LEAST_SPAN_IN_WIDTHS * found.plain.depth
    reached = found.start - CLEARANCE <= start and end <= found.end + CLEARANCE
    fits = slender and reached and not misfits(found, start - CLEARANCE, end + CLEARANCE)
    return (found, start, end) if fits else None


def _within(piece: cq.Solid, edited: cq.Shape, length: Length) -> bool:
    bar = _as_bar(piece, edited, Axis(length.origin, length.direction))
    return bar is not None and length.start - CLEARANCE <= bar[1] and bar[2] <= length.end + CLEARANCE


def _at_weakest(piece: cq.Solid, edited: cq.Shape, cut: Cut) -> bool:
    """One cut serves where it goes through the loss, the loss is short or even, and no section there is weaker."""
    if cut.radius is not None or not (bar := _as_bar(piece, edited, Axis(cut.origin, cut.normal))):
        return False
    found, start, end = bar
    inside = (s for s in found.stretches + found.oblique if s.start < end - CLEARANCE and s.end > start + CLEARANCE)
    sections = {stretch.section for stretch in inside}
    if not (sections and start <= 0 <= end) or (len(sections) > 1 and end - start > found.plain.depth):
        return False
    least = 1 - ALIKE
    return all(
        each.area > least * cut.area and each.i_major > least * cut.i_major and each.i_minor > least * cut.i_minor
        for each in sections
    )
