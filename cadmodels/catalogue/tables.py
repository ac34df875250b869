"""Reads the data files. Each begins with comment lines that give its units and source."""

import csv
from functools import cache
from importlib.resources import files
from typing import Any


@cache
def rows(table: str) -> tuple[dict[str, Any], ...]:
    """A table's rows, with every cell that is a number as a float."""
    lines = files(__package__).joinpath("data", f"{table}.csv").read_text(encoding="utf-8").splitlines()
    records = csv.DictReader(line for line in lines if not line.startswith("#"))
    return tuple({column: _number_or_text(cell) for column, cell in record.items()} for record in records)


def listed(table: str, *lists: str) -> list[dict[str, Any]]:
    """The rows that are in any of these stock lists, without the columns that only sort or verify them."""
    chosen = (row for row in rows(table) if not set(lists).isdisjoint(row["lists"].split()))
    return [{name: cell for name, cell in row.items() if not name.startswith(("table_", "lists"))} for row in chosen]


def _number_or_text(cell: str) -> float | str:
    try:
        return float(cell)
    except ValueError:
        return cell


@cache
def series(name: str) -> tuple[float, ...]:
    (row,) = (row for row in rows("series") if row["name"] == name)
    return tuple(float(value) for value in row["values"].split())


def preferred_numbers(name: str, least: float, greatest: float) -> tuple[float, ...]:
    """The Renard series `name` over the decades from `least` to `greatest`."""
    numbers = (round(number * 10**decade, 4) for decade in range(-1, 6) for number in series(name))
    return tuple(number for number in numbers if least <= number <= greatest)


def next_up(name: str, needed: float) -> float:
    """The least value of a series that is `needed` or more."""
    return min(value for value in series(name) if value >= needed - 1e-9)
