"""The plates of ordinary joints, by finite elements. Everything is in the plate's own coordinates."""

from collections.abc import Iterable, Iterator, Sequence

import cadquery as cq

from cadmodels.parts.geometry import Point, Z, times
from cadmodels.parts.model import Part
from cadmodels.structure.actions import Action
from checks.fe import Case, Disc, Faces, Flat, Footprint, Load, Support, check_solid
from checks.verdict import Check, Term

DOWN = times(Z, -1)
SAMPLED = "The allowance covers a sample of these plates from the whole range, and is assumed for the others."


def thickness(plate: Part) -> float:
    """As designed: that is where the neighbours' faces are, whatever has since been done to the solid."""
    assert plate.form.stock.thickness
    return plate.form.stock.thickness


def footprint(plate: Part, at: cq.Location, other: Part, other_at: cq.Location, normal: Point) -> Footprint:
    """Where `other` touches the plate's top (+Z) or bottom face."""
    return Footprint((0, 0, thickness(plate) if normal == Z else 0), normal, other.form.solid, at.inverse * other_at)


def squeezed(plate: Part, top: Faces, action: Action, bottom: Faces | None = None) -> list[Check]:
    """A force on `top`, spread evenly over `bottom` or else the whole underside, which bends the plate the most."""
    under = Load(bottom or Flat((0, 0, 0), DOWN), times(action.force, -1), at=action.at)
    return check_solid(
        plate.piece, (), [Case(action.case, (Load(top, action.force, at=action.at), under), action.safety)]
    )


def held_by_washers(
    plate: Part, bolts: Sequence[Point], washer: float, loaded: Faces, actions: Iterable[Action]
) -> list[Check]:
    """A plate or angle held only under the washers on its top face, with no help from the part that it lies on."""
    supports = [Support(Disc((x, y, thickness(plate)), Z, washer)) for x, y, _ in bolts]
    cases = [Case(each.case, (Load(loaded, each.force, each.moment, at=each.at),), each.safety) for each in actions]
    return check_solid(plate.piece, supports, cases)


def at_holes(as_beam: Iterable[Check], peak: float) -> Iterator[Check]:
    """From a plate's checks as a beam. `peak` is the most that finite elements add to their stress, at a hole."""
    for beam in (
        each for each in as_beam if each.mode in ("stress", "net-section", "ring-bending") and not each.outside_range
    ):
        strength = next(term for term in beam.terms if term.symbol in ("f_y", "S_y"))
        terms = (
            Term("K", peak, "-", "allowance for the peak at the hole"),
            Term('sigma_"eq"', beam.demand, "MPa", "greatest stress as a beam"),
        )
        yield Check(
            beam.part,
            "hole-edge",
            peak * beam.demand,
            beam.limit,
            "MPa",
            f'K sigma_"eq" <= {strength.symbol} / n',
            (*terms, *(term for term in beam.terms if term.symbol in (strength.symbol, "n"))),
            "Beam theory, with an allowance from solid finite elements",
            beam.case,
            assumptions=(SAMPLED,),
        )
