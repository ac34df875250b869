"""Reads a script's arguments. A bare number is in mm or N, as everywhere in CadQuery; a text carries its unit."""

import math
import os
from collections.abc import Iterable, Mapping
from numbers import Integral, Real
from typing import Any, TypeVar

import cadquery as cq

from cadmodels.catalogue.materials import MATERIALS
from cadmodels.errors import InputError
from cadmodels.inputs.quantities import read_quantity
from cadmodels.inputs.sizes import SizeKey
from cadmodels.inputs.values import read_pin
from checks.material import Material
from checks.sections.step_file import StepFileError, read_step

Amount = float | str
Solid = cq.Shape | cq.Workplane | str | os.PathLike[str]
Row = TypeVar("Row")

LONGEST = 100_000.0  # mm
SHORTEST = 0.1


def amount(name: str, value: Amount, unit: str, least: float = -math.inf, most: float = math.inf) -> float:
    try:
        bare = isinstance(value, Real) and not isinstance(value, bool)
        number = float(value) if bare else read_quantity(value, unit)
    except InputError as error:
        raise InputError(f"{name} is {value!r}: {error}") from None
    if not math.isfinite(number):
        raise InputError(f"{name} is {value!r}; give a finite number")
    if not least <= number <= most:
        accepted = f"{least:g} to {most:g} {unit}" if most < math.inf else f"at least {least:g} {unit}"
        raise InputError(f"{name} is {value!r}; give {accepted}".rstrip())
    return number


def mm(name: str, value: Amount, least: float = SHORTEST, most: float = LONGEST) -> float:
    return amount(name, value, "mm", least, most)


def whole(name: str, value: int, least: int, most: int) -> int:
    if isinstance(value, bool) or not isinstance(value, Integral) or not least <= value <= most:
        raise InputError(f"{name} is {value!r}; give a whole number from {least} to {most}")
    return int(value)


def listed(name: str, value: Any, *fields: str) -> list[Any]:
    """A list of values; or, with `fields`, of tuples that have those fields."""

    def items(each: Any) -> list[Any] | None:
        return list(each) if isinstance(each, Iterable) and not isinstance(each, str) else None

    found = items(value)
    if found is None or (fields and any(len(items(each) or ()) != len(fields) for each in found)):
        raise InputError(f"{name} is {value!r}; give a list" + f" of ({', '.join(fields)})" * bool(fields))
    return found


def row(name: str, typed: object, table: Mapping[str, Row]) -> Row:
    """By its designation, in any case and spacing."""
    try:
        return table[str(read_pin(SizeKey(name, name, list(table)), typed))]
    except InputError as error:
        raise InputError(f"{name} is {typed!r}: {error}") from None


def material_of(material: str | Material) -> Material:
    return material if isinstance(material, Material) else row("material", material, MATERIALS)


def shape_of(solid: Solid) -> cq.Shape:
    """The solid itself, or the solids of a Workplane or of a STEP file."""
    if isinstance(solid, str | os.PathLike):
        try:
            return read_step(solid)
        except StepFileError as error:
            raise InputError(str(error)) from None
    if isinstance(solid, cq.Workplane):
        shapes = [each for each in solid.vals() if isinstance(each, cq.Shape) and each.Solids()]
    else:
        shapes = [solid] if isinstance(solid, cq.Shape) else []
    solids = [each for shape in shapes for each in shape.Solids()]
    if not solids:
        raise InputError(f"this {type(solid).__name__} holds no solid; give a solid, or a Workplane that ends in one")
    if not all(each.isValid() for each in solids):
        raise InputError("this solid is not closed, or crosses itself; repair it first")
    return solids[0] if len(solids) == 1 else cq.Compound.makeCompound(solids)
