"""Which records of a STEP file hold its geometry: the solids, their units, and their places in an assembly."""

import re
from dataclasses import dataclass

_TEXT_OR_COMMENT = re.compile(rb"'[^']*'|/\*.*?(?:\*/|\Z)", re.DOTALL)
_HEAD = re.compile(rb"\s*#(\d{1,12})\s*=[\s(]*(\w*)")
_REFERENCE = re.compile(rb"#(\d{1,12})")
_SOLIDS = (b"MANIFOLD_SOLID_BREP", b"BREP_WITH_VOIDS", b"FACETED_BREP")
_PLACING, _USAGE = b"CONTEXT_DEPENDENT_SHAPE_REPRESENTATION", b"NEXT_ASSEMBLY_USAGE_OCCURRENCE"


class LostGeometryError(ValueError):
    pass


@dataclass(frozen=True)
class Geometry:
    """`labels` are the records' numbers, in the file's order. `shells` counts the solids and their hollows."""

    labels: list[int]
    shells: int


def geometry_of(text: bytes) -> Geometry:
    """Raises LostGeometryError if any of it is missing. Colours, annotations and product data may be as they like."""
    kinds, refers = _records(text)
    solids = {label for label, kind in kinds.items() if kind in _SOLIDS}
    placings = [label for label, kind in kinds.items() if kind == _PLACING]
    shapes = [label for label, kind in kinds.items() if b"SHAPE_REPRESENTATION" in kind]
    for label in shapes:
        _require(label, refers)
    waiting = [*solids, *(refers[label][0] for label in placings if refers[label])]
    waiting += [label for label in shapes if not solids.isdisjoint(refers[label])]
    found = {label for label, kind in kinds.items() if kind in (_PLACING, _USAGE)}
    while waiting:
        if (label := waiting.pop()) not in found:
            found.add(label)
            waiting += _require(label, refers)
    _require_placed(kinds, refers)
    return Geometry([label for label in kinds if label in found], sum(len(refers[label]) for label in solids))


def _records(text: bytes) -> tuple[dict[int, bytes], dict[int, list[int]]]:
    """By label: each record's type, and the labels that it refers to."""
    kinds, refers = {}, {}
    for statement in _TEXT_OR_COMMENT.sub(b"", text).split(b";"):
        if head := _HEAD.match(statement):
            label = int(head[1])
            kinds[label] = head[2].upper()
            refers[label] = list(map(int, _REFERENCE.findall(statement, head.end())))
    return kinds, refers


def _require(label: int, refers: dict[int, list[int]]) -> list[int]:
    for wanted in refers[label]:
        if wanted not in refers:
            raise LostGeometryError(f"#{label} refers to #{wanted}, which is not there")
    return refers[label]


def _require_placed(kinds: dict[int, bytes], refers: dict[int, list[int]]) -> None:
    """Of a part that an assembly uses several times, the kernel leaves out each use that has lost its place."""
    usages = [label for label, kind in kinds.items() if kind == _USAGE]
    placings = (label for label, kind in kinds.items() if kind in (_PLACING, b"SHAPE_DEFINITION_REPRESENTATION"))
    placed = {usage for label in placings for shape in refers[label] for usage in refers.get(shape, ())}
    parts = {tuple(refers[usage][1:]) for usage in usages if usage in placed}
    for usage in usages:
        if tuple(_require(usage, refers)[1:]) in parts and usage not in placed:
            raise LostGeometryError(f"#{usage}, a part of the assembly, has no place")
