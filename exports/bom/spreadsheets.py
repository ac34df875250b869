"""Tables as CSV and as a workbook. Text never becomes a formula, and the same tables give the same bytes."""

import csv
import datetime
import io
import zipfile
from collections.abc import Sequence

from openpyxl import Workbook
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.worksheet import Worksheet
from openpyxl.writer.excel import ExcelWriter

from exports.bom.tables import Cell, Row, Table
from exports.cells import csv_text_cell, one_line
from exports.words import with_decimal_mark, words

_EPOCH = datetime.datetime(1980, 1, 1)  # the earliest date that a zip file can hold
_WIDEST = 60
_HEADER_FILL = PatternFill("solid", fgColor="DDE3EA")
_AT_TOP = {wrap: Alignment(vertical="top", wrap_text=wrap) for wrap in (False, True)}


class _Figure(float):
    """Still a number to the CSV writer, which leaves it unquoted, but with the language's decimal mark."""

    def __repr__(self) -> str:
        return with_decimal_mark(super().__repr__())


def csv_file(tables: Sequence[Table], banner: str = "") -> bytes:
    """The first table from line one, so that any program can read it; then each other after a blank line and a title.

    A `banner` follows the first table. The text is UTF-8 with the byte order mark that Excel needs to see that.
    """
    rows: list[Row] = []
    for index, table in enumerate(tables):
        rows += [(), (table.title,)] if index else []
        rows += [table.header, *table.rows]
        rows += [table.total, (table.note,)] if table.closed else []
        rows += [(), (banner,)] if banner and not index else []
    text = io.StringIO()
    writer = csv.writer(text, delimiter=words("bom")["separator"], quoting=csv.QUOTE_NONNUMERIC)
    writer.writerows([_csv_cell(cell) for cell in row] for row in rows)
    return text.getvalue().encode("utf-8-sig")


def xlsx_file(tables: Sequence[Table], heading: str = "", banner: str = "") -> bytes:
    """A sheet for each table, under the `heading` and, in red, the `banner`."""
    book = Workbook()
    book.remove(book.worksheets[0])
    for table in tables:
        _fill(book.create_sheet(table.title), table, heading, banner)
    book.properties.creator = "cadmodels"
    book.properties.created = book.properties.modified = _EPOCH
    dated, result = io.BytesIO(), io.BytesIO()
    ExcelWriter(book, zipfile.ZipFile(dated, "w")).save()
    with zipfile.ZipFile(dated) as source, zipfile.ZipFile(result, "w") as target:
        for name in source.namelist():
            entry = zipfile.ZipInfo(name, _EPOCH.timetuple()[:6])
            entry.create_system = 0
            target.writestr(entry, source.read(name), zipfile.ZIP_DEFLATED)
    return result.getvalue()


def _csv_cell(cell: Cell) -> Cell:
    if isinstance(cell, str):
        return csv_text_cell(cell)
    if isinstance(cell, float):
        return int(cell) if cell.is_integer() else _Figure(cell)
    return cell


def _put(sheet: Worksheet, number: int, row: Row, font: Font | None = None, wrap: bool = True) -> None:
    for column, value in enumerate(row, 1):
        cell = sheet.cell(number, column)
        cell.alignment = _AT_TOP[wrap]
        if font:
            cell.font = font
        if isinstance(value, str):
            cell.value = one_line(value)
            cell.data_type, cell.quotePrefix = "s", True
        else:
            cell.value = value


def _fill(sheet: Worksheet, table: Table, heading: str, banner: str) -> None:
    bold = Font(name="Calibri", size=11, bold=True)
    _put(sheet, 1, (" · ".join(filter(None, (table.title, heading))),), Font(name="Calibri", size=13, bold=True), False)
    _put(sheet, 2, (banner or None,), Font(name="Calibri", size=11, bold=True, color="B3261E"), False)
    _put(sheet, 3, table.header, bold)
    for cell in sheet[3]:
        cell.fill = _HEADER_FILL
    for number, row in enumerate(table.rows, 4):
        _put(sheet, number, row, bold if table.indented and row[-1] is None else None)
        if table.indented and isinstance(level := row[0], int):
            sheet.row_dimensions[number].outline_level = min(level, 7)
            for column in (2, 3):
                sheet.cell(number, column).alignment = Alignment(horizontal="left", vertical="top", indent=level)
    _put(sheet, len(table.rows) + 4, table.total, bold)
    _put(sheet, len(table.rows) + 6, (table.note or None,), wrap=False)
    for column, (title, *values) in enumerate(zip(table.header, *table.rows, strict=True), 1):
        longest = max(len(str(value or "")) for value in (*values, *str(title).split()))
        indent = 5 if table.indented and column in (2, 3) else 0
        sheet.column_dimensions[get_column_letter(column)].width = min(max(longest + 3 + indent, 11), _WIDEST)
    sheet.freeze_panes, sheet.print_title_rows = "A4", "1:3"
    sheet.sheet_properties.outlinePr.summaryBelow = False
    sheet.sheet_properties.pageSetUpPr.fitToPage = True
    sheet.page_setup.orientation, sheet.page_setup.fitToHeight = "landscape", 0
    sheet.page_setup.paperSize = sheet.PAPERSIZE_A4
