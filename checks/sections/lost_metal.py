"""The metal that an edit has taken from a part, and whether any of the part's checks has measured that place."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import cadquery as cq
from OCP.BRepAlgoAPI import BRepAlgoAPI_Cut
from OCP.TopTools import TopTools_ListOfShape

from checks.sections.axis import Axis
from checks.sections.beam_fit import LEAST_SPAN_IN_WIDTHS, misfits
from checks.sections.cutting import bounds, measure
from checks.sections.surveying import ALIKE, CLEARANCE, Survey, survey
from checks.verdict import Check, Cut, Length

SAME_PLACE = 1e-4  # mm; a STEP file moves no face further
_SAME = 1e-7  # of a volume or an area
_BALANCE = 1e-4  # of the volume, which free-form faces give no closer
_LONGEST_GROOVE = 10  # walls; assumed


@dataclass(frozen=True)
class Loss:
    """`piece` is in `built` and not in `edited`."""

    piece: cq.Solid
    built: cq.Shape
    edited: cq.Shape


def lost_metal(built: cq.Shape, edited: cq.Shape) -> list[Loss] | None:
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
    return [Loss(piece, built, edited) for piece in lost if abs(piece.Volume()) > SAME_PLACE * piece.Area()]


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


def is_measured(loss: Loss, checks: Sequence[Check]) -> bool:
    """Whether one of `checks`, all run on the edited solid, shows what this loss does to it."""
    loaded = [check for check in checks if check.demand > 0 and not check.outside_range]
    return (
        any(check.measured == "solid" for check in loaded)
        or any(_within(loss, check.measured) for check in loaded if isinstance(check.measured, Length))
        or any(_at_weakest(loss, check.section) for check in loaded if check.section)
    )


def _as_bar(loss: Loss, axis: Axis) -> tuple[Survey, float, float] | None:
    """The survey, and where the loss lies along it; None unless the solid's cuts tell its strength there.

    Cuts along a plate or a ring miss a slit that runs with them, and a wall that bends across them.
    """
    try:
        found = survey(loss.edited, axis)
    except ValueError:
        return None
    low, high = bounds(loss.piece.moved(axis.location.inverse), tight=True)
    start, end = float(low[0]), float(high[0])
    slender = found.end - found.start >= LEAST_SPAN_IN_WIDTHS * found.plain.depth
    reached = found.start - CLEARANCE <= start and end <= found.end + CLEARANCE
    fits = slender and reached and not misfits(found, start - CLEARANCE, end + CLEARANCE)
    return (found, start, end) if fits and not _is_groove(loss, found, start, end) else None


def _is_groove(loss: Loss, found: Survey, start: float, end: float) -> bool:
    """Whether it is a long, narrow cut along the member. That takes little from a section, but hinges its wall."""
    wall = found.plain.mean_thickness
    if end - start < min(_LONGEST_GROOVE * wall, found.plain.depth):
        return False
    for x in (start + (end - start) * share for share in (0.23, 0.51, 0.79)):
        before, after = (measure(each, found.axis.at(x), found.axis.direction) for each in (loss.built, loss.edited))
        if before is None or after is None:
            return True
        flanks = sum(loop.length for loop in after.loops) - sum(loop.length for loop in before.loops)
        if flanks > wall and before.area - after.area < 2 * wall * flanks:
            return True
    return False


def _within(loss: Loss, length: Length) -> bool:
    bar = _as_bar(loss, Axis(length.origin, length.direction))
    return bar is not None and length.start - CLEARANCE <= bar[1] and bar[2] <= length.end + CLEARANCE


def _at_weakest(loss: Loss, cut: Cut) -> bool:
    """One cut serves where it goes through the loss, the loss is short or even, and no section there is weaker."""
    if cut.radius is not None or not (bar := _as_bar(loss, Axis(cut.origin, cut.normal))):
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
