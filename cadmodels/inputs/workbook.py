"""The cells of an .xlsx workbook, as the texts that a CSV file would hold."""

import datetime
import io
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path
from typing import Any

from cadmodels.errors import InputError
from cadmodels.inputs.quantities import unambiguous

MOST_BYTES = 2 * 1024 * 1024
MOST_UNPACKED_BYTES = 4 * 1024 * 1024
MOST_CELLS = 500_000  # with the empty ones that lie before others
MOST_SHEETS = 50
LONGEST_CELL = 10_000

Sheets = dict[str, dict[int, list[str]]]


def is_workbook(data: bytes) -> bool:
    return data.startswith(b"PK\x03\x04")


def read_sheets(path: Path, data: bytes) -> Sheets:
    """Each sheet's rows that hold something, by number. A formula gives the value that was saved with it."""
    try:
        with warnings.catch_warnings(action="ignore"):  # of styles and extensions, which are not needed
            return _sheets(data)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    except Exception:  # openpyxl has no error of its own for a damaged file
        raise InputError(f"{path}: is damaged, or is not an .xlsx workbook; save it again as .xlsx or CSV") from None


def _sheets(data: bytes) -> Sheets:
    from openpyxl import load_workbook

    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(entry.file_size for entry in archive.infolist()) > MOST_UNPACKED_BYTES:
            raise InputError(f"unpacks to over {MOST_UNPACKED_BYTES // 2**20} MiB; save the table in a file of its own")
    sheets: Sheets = {}
    cells = 0
    with (
        closing(load_workbook(io.BytesIO(data), read_only=True, keep_links=False, data_only=True)) as saved,
        closing(load_workbook(io.BytesIO(data), read_only=True, keep_links=False)) as typed,
    ):
        if len(saved.worksheets) > MOST_SHEETS:
            raise InputError(f"has over {MOST_SHEETS} sheets; save the table in a file of its own")
        for values, formulas in zip(saved.worksheets, typed.worksheets, strict=True):
            rows = sheets[values.title] = {}
            for number, (row, typed_row) in enumerate(zip(_rows(values), _rows(formulas), strict=True), 1):
                if (cells := cells + 1 + len(row)) > MOST_CELLS:
                    raise InputError(f"has over {MOST_CELLS:,} cells; save the table in a file of its own")
                if any(texts := list(map(_text, row, typed_row))):
                    rows[number] = texts
    return sheets


def _rows(sheet: Any) -> Iterator[tuple[Any, ...]]:
    sheet.reset_dimensions()  # Some programs state too few rows.
    return sheet.iter_rows()


def _text(cell: Any, typed: Any) -> str:
    value = cell.value
    if value is None:
        if typed.data_type == "f" and cell.data_type != "str":
            raise InputError(f"the formula in {typed.coordinate} has no saved value; open the workbook and save it")
        return ""
    if isinstance(value, datetime.date):
        return value.isoformat()[:10]
    if isinstance(value, float):
        # A number is never ambiguous, so neither may its text be.
        return unambiguous(f"{value:.15g}")
    if len(text := str(value)) > LONGEST_CELL:
        raise InputError(f"the cell {cell.coordinate} has over {LONGEST_CELL:,} characters")
    return text
