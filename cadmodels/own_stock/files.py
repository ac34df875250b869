"""Reads the user's catalogue from CSV files."""

import os
import re
import unicodedata
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from cadmodels.errors import InputError
from cadmodels.own_stock.rows import COLUMNS, KINDS, Catalogue, Row
from cadmodels.reading.lettered import require_lettered
from cadmodels.reading.quantities import read_quantity, spell
from cadmodels.reading.spreadsheet import Line, find_table, refuse
from cadmodels.reading.text import read_lines
from cadmodels.reading.values import suggestion

MOST_BYTES = 256 * 1024
MOST_ROWS = 2000
LONGEST_NAME = 60
_EMPTY = ("", "-", "–", "—", "n/a", "na")

Paths = Iterable[str | os.PathLike[str]]


def _plain(text: str) -> str:
    """Without case, accents, hyphens or underscores."""
    letters = (letter for letter in unicodedata.normalize("NFKD", text) if not unicodedata.combining(letter))
    return " ".join(re.sub("[-_]", " ", "".join(letters)).casefold().split())


def _by_spelling(spellings: Mapping[str, str]) -> dict[str, str]:
    return {_plain(spelling): name for name, others in spellings.items() for spelling in (name, *others.split(", "))}


_KINDS = _by_spelling({name: kind.spellings for name, kind in KINDS.items()})
_HEADINGS = _by_spelling(
    {"kind": "type, tipo", "name": "designation, model, nome, designacao, modelo"}
    | {name: column.headings for name, column in COLUMNS.items()}
)


@dataclass(frozen=True)
class _Heading:
    column: str
    unit: str


def _heading(cell: str) -> _Heading | None:
    """Such as `wall`, `Wall (mm)`, `wall [mm]` or `wall_mm`."""
    if (whole := _plain(cell).rstrip(":")) in _HEADINGS:
        return _Heading(_HEADINGS[whole], "")
    match = re.fullmatch(r"(.+?) ?[(\[] ?(.*?) ?[)\]]", cell) or re.fullmatch(r"(.+?),?[ _]([^ _]{1,6})", cell)
    if not match or _plain(match[1]) not in _HEADINGS:
        return None
    column, bracketed = _HEADINGS[_plain(match[1])], cell.endswith((")", "]"))
    if not bracketed:  # "brake type" is another column, and not a brake in the unit "type"
        try:
            read_quantity(f"1 {match[2]}", COLUMNS[column].unit if column in COLUMNS else "")
        except InputError:
            return None
    return _Heading(column, match[2].strip("-"))


def _is_header(cells: Sequence[str]) -> bool:
    named = any(_HEADINGS.get(_plain(cell).rstrip(":")) == "kind" for cell in cells)
    return named and any(heading.column in COLUMNS for heading in map(_heading, cells) if heading)


def read_catalogue(add: Paths = (), only: Paths = (), note: Callable[[str], None] = lambda _: None) -> Catalogue:
    """The rows of `add` join ours; those of `only` stand for all of their kind. All problems are raised at once."""
    rows: dict[tuple[str, object], Row] = {}
    kinds, problems = set(), list[str]()
    for path, alone in [(Path(path), alone) for paths, alone in ((add, False), (only, True)) for path in paths]:
        for row in _read_file(path, note, problems):
            first = rows.setdefault((row.kind, _plain(str(row.option))), row)
            if (first.item or first.figures) != (row.item or row.figures):
                problems.append(
                    f'{path}, line {row.line}: "{row.name}" has other figures in {first.file}, line {first.line}; '
                    "keep one, or name them apart"
                )
            kinds |= {row.kind} if alone else set()
    refuse(problems)
    return Catalogue(tuple(rows.values()), tuple(sorted(kinds)))


def _read_file(path: Path, note: Callable[[str], None], problems: list[str]) -> list[Row]:
    try:
        table = find_table(read_lines(path, MOST_BYTES, note), _is_header)
        if table is None:
            raise InputError(f'{path}: no line names the columns, such as "kind;depth (mm);width (mm);wall (mm)"')
        header, lines = table
        if not 0 < len(lines) <= MOST_ROWS:
            raise InputError(f"{path}: has {len(lines)} rows below its header; it must have 1 to {MOST_ROWS}")
    except InputError as error:
        problems.append(str(error))
        return []
    headings, rows = [_heading(cell) for cell in header.cells], []
    if unread := [cell for cell, heading in zip(header.cells, headings, strict=True) if cell and not heading]:
        note(f"{path}: these columns are not read: {', '.join(unread)}")
    if _holds_units(lines[0], headings):
        units = (cell.strip("()[]-") for cell in lines.pop(0).cells)
        headings = [h and _Heading(h.column, h.unit or unit) for h, unit in zip(headings, units, strict=True)]
    for line in lines:
        try:
            if line.fault:
                raise InputError(line.fault)
            rows.append(_row(_by_column(line, headings), path.name, line.number))
        except InputError as error:
            problems += (f"{path}, line {line.number}: {problem}" for problem in str(error).splitlines())
    return rows


def _holds_units(line: Line, headings: Sequence[_Heading | None]) -> bool:
    """Whether this is a second line of the header, with no kind and no figure."""
    cells = [(heading.column, cell) for heading, cell in zip(headings, line.cells, strict=True) if heading]
    figures = [cell for column, cell in cells if column in COLUMNS and cell not in _EMPTY]
    kinds = [cell for column, cell in cells if column == "kind" and cell not in _EMPTY]
    return bool(figures) and not (kinds or line.fault or re.search(r"\d", "".join(figures)))


def _by_column(line: Line, headings: Sequence[_Heading | None]) -> dict[str, tuple[str, str]]:
    """Each cell that is filled in, with its heading's unit."""
    cells: dict[str, tuple[str, str]] = {}
    for heading, cell in zip(headings, line.cells, strict=True):
        if heading and cell.casefold() not in _EMPTY:
            first = cells.setdefault(heading.column, (cell, heading.unit))
            if first != (cell, heading.unit):
                raise InputError(f'two columns give its {heading.column}, as "{first[0]}" and "{cell}"; keep one')
    return cells


def _row(cells: Mapping[str, tuple[str, str]], file: str, line: int) -> Row:
    typed, name = (cells.get(column, ("", ""))[0] for column in ("kind", "name"))
    found = _KINDS.get(_plain(typed)) or _KINDS.get(_plain(typed).removesuffix("s"))
    if found is None:
        raise InputError(f'kind is "{typed}"; {suggestion(typed, KINDS)}')
    kind, figures, problems = KINDS[found], {}, []
    if len(name) > LONGEST_NAME or (kind.named and not name):
        problems.append(f'name is "{name[:LONGEST_NAME]}"; this {found} needs one of 1 to {LONGEST_NAME} characters')
    for column in (*kind.needs, *kind.may_have):
        try:
            if column in cells:
                figures[column] = _figure(column, *cells[column])
            elif column in kind.needs:
                raise InputError(f"{column} is missing; this {found} needs {', '.join(kind.needs)}")
        except InputError as error:
            problems.append(str(error))
    if "lip" in cells and found == "channel":
        problems.append('a channel has no lip; write the kind as "lipped channel"')
    if problems:
        raise InputError("\n".join(problems))
    if found == "I beam":  # The only kind whose name stands on the sheets.
        require_lettered(name, "name")
    row = Row(found, name, figures, file, line)
    row.require_sense()
    return row


def _figure(name: str, cell: str, heading_unit: str) -> float:
    column, typed = COLUMNS[name], cell
    if name == "ratio":
        typed = re.sub(r"^1 ?: ?| ?: ?1$", "", cell)
    elif cell[-1] in "0123456789.,":
        if not heading_unit:
            remedy = f'write it in the cell, or head the column "{name} ({column.unit})"'
            raise InputError(f'{name} is "{cell[:40]}": the unit is missing; {remedy}')
        typed = f"{cell} {heading_unit}"
    try:
        value = read_quantity(typed, column.unit)
        if not column.least <= value <= column.most:
            raise InputError("this is out of range")
    except InputError as error:
        accepted = f"{spell(column.least, column.unit)} to {spell(column.most, column.unit)}"
        raise InputError(f'{name} is "{typed[:40]}": {error}. Accepted: {accepted}') from None
    return value
