"""A table in a CSV file or a workbook, as people save it: any separator, a title above the header, empty rows."""

import csv
import re
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import islice
from pathlib import Path

from cadmodels.errors import InputError
from cadmodels.inputs import workbook
from cadmodels.inputs.quantities import plain_text
from cadmodels.inputs.text import lines_of, read_bytes, require_size

LONGEST_LINE = 10_000
MOST_COLUMNS = 200
MOST_ROWS = 10_000
MOST_TITLE_LINES = 200
_SEPARATORS = ",;\t|"
_MOST_LINES_IN_A_ROW = 10
_MOST_PROBLEMS = 20
_TOTAL = re.compile(r"\W*(sub ?-?)?tota(l|ls|is)( geral)?[\W\d]*", re.IGNORECASE)
_GAUGE = re.compile(r"# ?[0-9]{1,2}(?![0-9])")

IsHeader = Callable[[Sequence[str]], bool]
Note = Callable[[str], None]


@dataclass(frozen=True)
class Line:
    """A row that cannot be trusted to have its cells under their headings has a `fault`."""

    number: int
    cells: Sequence[str]
    fault: str = ""


@dataclass(frozen=True)
class Table:
    """Each of `lines` is as long as the header. `place` is the file, with the `sheet` where a workbook has several.

    In a `ragged` table, commas part rows of unequal length, so their length cannot show up a decimal comma.
    """

    place: str
    header: Line
    lines: Sequence[Line]
    ragged: bool = False
    sheet: str = ""

    def rows(self, may_be_gauge: Callable[[Line], bool], note: Note) -> list[Line]:
        """Without comments and totals. A row that starts with a name such as #16 is none, if it `may_be_gauge`."""
        rows, struck_out = [], []
        for line in self.lines:
            if _TOTAL.fullmatch(" ".join(line.cells)):
                continue
            if not line.cells[0].startswith("#") or (_GAUGE.match(line.cells[0]) and may_be_gauge(line)):
                rows.append(line)
            elif sum(map(bool, line.cells)) > 1:
                struck_out.append(line.number)
        if struck_out:
            note(f"{self.place}: these lines start with #, and are taken as comments: {some(struck_out)}")
        return rows

    def note_unread(self, read: Collection[int], note: Note) -> None:
        if unread := [cell for index, cell in enumerate(self.header.cells) if cell and index not in read]:
            note(f"{self.place}: these columns are not read: {some(unread)}")

    def require_whole_numbers(self, line: Line, read: Collection[int]) -> None:
        """Refuses a row in which a decimal comma may have pushed a figure out of the columns that are `read`."""
        if not self.ragged:
            return
        digits = {index for index, cell in enumerate(line.cells) if cell[:1].isdigit()}
        pushed = digits.difference(read)
        for index in sorted(read, reverse=True):
            if line.cells[index].isdigit() and index + 1 in digits and max(pushed, default=0) > index:
                whole, rest = line.cells[index : index + 2]
                raise InputError(
                    f'"{whole},{rest}" may be one number or two; write decimals with a point, '
                    f"and give every row all its {len(line.cells)} cells"
                )


def read_tables(path: Path, most_bytes: int, is_header: IsHeader, note: Note) -> list[Table]:
    """The table of a CSV file of up to `most_bytes`, or that of each sheet which has one."""
    data = read_bytes(path, max(most_bytes, workbook.MOST_BYTES))
    if not workbook.is_workbook(data):
        require_size(path, data, most_bytes)
        return text_tables(str(path), lines_of(path, data), is_header)
    sheets = {name: rows for name, rows in workbook.read_sheets(path, data).items() if rows}
    tables, unread = [], []
    for name, rows in sheets.items():
        sheet = _tidied([name])[0] if len(sheets) > 1 else ""
        lines = (Line(number, _tidied(cells)) for number, cells in rows.items())
        if header := next((line for line in islice(lines, MOST_TITLE_LINES) if is_header(line.cells)), None):
            tables.append(replace(_table(f"{path} [{sheet}]" if sheet else str(path), header, lines), sheet=sheet))
        else:
            unread.append(sheet)
    if tables and unread:
        note(f"{path}: these sheets have no line that names the columns, and are not read: {some(unread)}")
    return tables


def text_tables(place: str, lines: Sequence[str], is_header: IsHeader) -> list[Table]:
    """One table, or none."""
    for number, text in enumerate(lines, 1):
        if len(text) > LONGEST_LINE:
            raise InputError(f"{place}, line {number}: has {len(text):,} characters; a line may have {LONGEST_LINE:,}")
    filled = (start for start, text in enumerate(lines) if text.strip(_SEPARATORS + " "))
    for start in islice(filled, MOST_TITLE_LINES):
        for separator in (mark for mark in _SEPARATORS if mark in lines[start]):
            rows = _rows(lines, start, separator)
            header = next(rows)
            if not header.fault and is_header(header.cells):
                return [_table(place, header, rows, commas=separator == ",")]
    return []


def refuse(problems: Sequence[str]) -> None:
    """Raises one InputError with a line for each problem, if there are any."""
    if problems:
        more = len(problems) - _MOST_PROBLEMS
        raise InputError("\n".join([*problems[:_MOST_PROBLEMS], *[f"and {more} more"] * (more > 0)]))


def some(items: Sequence[object]) -> str:
    """A list for a message, which stays short."""
    more = len(items) - _MOST_PROBLEMS
    return ", ".join(map(str, items[:_MOST_PROBLEMS])) + f" and {more} more" * (more > 0)


def _rows(lines: Sequence[str], start: int, separator: str) -> Iterator[Line]:
    while start < len(lines):
        for length in range(1, _MOST_LINES_IN_A_ROW + 1):
            cells = _cells(lines[start : start + length], separator)
            if cells is not None:
                yield Line(start + 1, _tidied(cells))
                break
        else:
            length = 1
            yield Line(start + 1, _tidied(lines[start].split(separator)), "a quote is not closed; close or remove it")
        start += length


def _cells(lines: Sequence[str], separator: str) -> list[str] | None:
    """None while a quoted cell is still open."""
    # The reader takes the line after the last only to continue a cell.
    reader = csv.reader([*(f"{line}\n" for line in lines), ""], delimiter=separator, skipinitialspace=separator != "\t")
    cells = next(reader)
    swallows_a_row = any(cell.partition("\n")[2].count(separator) > 2 for cell in cells)
    return None if reader.line_num > len(lines) or swallows_a_row else cells


def _tidied(cells: Iterable[str]) -> list[str]:
    """A cell may be padded, or have a mark before it to keep it as text."""
    return [cell and plain_text("".join(filter(str.isprintable, plain_text(cell)))).lstrip("' ") for cell in cells]


def _table(place: str, header: Line, below: Iterable[Line], commas: bool = False) -> Table:
    """Empty rows and repeats of the header are left out."""
    named = max(index for index, cell in enumerate(header.cells) if cell) + 1
    if named > MOST_COLUMNS:
        raise InputError(f"{place}, line {header.number}: has {named:,} columns; a table may have {MOST_COLUMNS}")
    headings = [cell.casefold() for cell in header.cells[:named]]
    filled = (row for row in below if any(row.cells) and [cell.casefold() for cell in row.cells[:named]] != headings)
    rows = list(islice(filled, MOST_ROWS + 1))
    if len(rows) > MOST_ROWS:
        raise InputError(f"{place}: has over {MOST_ROWS:,} rows")
    shortest = min((len(row.cells) for row in rows if not row.cells[0].startswith("#")), default=len(header.cells))
    # A bare decimal comma makes a row longer than the others, even if all that it pushes out is an empty cell.
    usual = max(len(header.cells), shortest)
    overrun = "has too many cells; put quotes round a number or a text that holds a comma"
    if not commas:
        overrun = "has too many cells; give each column a heading, and put quotes round a text that holds the separator"
    lines = []
    for row in rows:
        overruns = any(row.cells[named:]) or (commas and len(row.cells) > usual)
        lines.append(Line(row.number, [*row.cells, *[""] * named][:named], row.fault or overrun * overruns))
    return Table(place, Line(header.number, header.cells[:named]), lines, ragged=commas and shortest < named)
