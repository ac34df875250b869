"""Parses TOML a statement at a time, so that each value has its line and one mistake does not hide the next."""

import re
import tomllib
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import takewhile
from typing import Any

# The time and memory that tomllib takes grow with the square of a dotted key's length.
LONGEST_LINE = 2000
_MOST_LINES_IN_A_VALUE = 20
_DEEPEST = 10
_OPENS_MORE_LINES = re.compile(r"""[^#=]*=\s*(\"\"\"|'''|\[)""")
_ASSIGNMENT = re.compile(r"""([\w -]+?) ?[=:] ?([^#]*)(#.*)?""")
_QUOTES = "\"'“”„‘’«» "


@dataclass(frozen=True)
class Statement:
    """`path` is the tables and then the key. A line that is not TOML has a `fault` in place of a value."""

    line: int
    path: tuple[str, ...]
    value: object = None
    fault: str = ""


def statements(lines: Sequence[str]) -> Iterator[Statement]:
    """A table's header comes as an empty table."""
    lines = ["".join(map(_plain_letter, line)) for line in lines]
    table: tuple[str, ...] = ()
    start = 0
    while start < len(lines):
        if _too_long(lines[start]):
            yield Statement(
                start + 1, (), fault=f"has {len(lines[start]):,} characters; a line may have {LONGEST_LINE:,}"
            )
            return
        parsed, length = _parse_from(lines, start)
        is_header = lines[start].lstrip().startswith("[")
        if parsed is None:
            fault = _fault(" ".join(lines[start].split()), start + 1)
            table = fault.path if is_header else table
            yield fault if is_header else Statement(fault.line, table + fault.path, fault=fault.fault)
        else:
            for path, value in _leaves(parsed, () if is_header else table):
                table = path if is_header else table
                yield Statement(start + 1, path, value)
        start += length


def _plain_letter(letter: str) -> str:
    """Text pasted from a web page or a word processor brings spaces and marks that TOML does not know."""
    return {"Zs": " ", "Cf": ""}.get(unicodedata.category(letter), letter)


def _parse_from(lines: Sequence[str], start: int) -> tuple[dict[str, Any] | None, int]:
    most = _MOST_LINES_IN_A_VALUE if _OPENS_MORE_LINES.match(lines[start]) else 1
    following = list(takewhile(lambda line: not _too_long(line), lines[start : start + most]))
    for length in range(1, len(following) + 1):
        try:
            parsed = tomllib.loads("\n".join(following[:length]))
        except (ValueError, RecursionError):
            continue
        return (parsed if _is_shallow(parsed, _DEEPEST) else None), length
    return None, 1


def _too_long(line: str) -> bool:
    return len(line) > LONGEST_LINE and not line.lstrip().startswith("#")


def _is_shallow(value: object, levels: int) -> bool:
    inside = value.values() if isinstance(value, dict) else value if isinstance(value, list) else ()
    return levels > 0 and all(_is_shallow(each, levels - 1) for each in inside)


def _leaves(table: dict[str, Any], above: tuple[str, ...]) -> Iterator[tuple[tuple[str, ...], object]]:
    for key, value in table.items():
        if isinstance(value, dict) and value and not above:
            yield from _leaves(value, (key,))
        else:
            yield (*above, key), value


def _fault(text: str, line: int) -> Statement:
    if text.startswith("["):
        name = text.partition("#")[0].strip("[] ")[:80]
        return Statement(line, (name,), fault="a table's name is one word in brackets, such as [requirements]")
    match = _ASSIGNMENT.fullmatch(text[:200])
    if not match:
        return Statement(line, (), fault='a line is key = "value", a [table], or a comment that starts with #')
    key, value = match[1], match[2].strip(_QUOTES)
    if not value:
        return Statement(line, (key,), fault=f"{key} has no value; give it one, or remove the line")
    value = "".join(filter(str.isprintable, value)).replace("\\", "\\\\").replace('"', '\\"')
    mended = f'{key.replace(" ", "_")} = "{value}"'
    return Statement(line, (key,), fault=f"this is not TOML; with straight quotes round the value, write {mended}")
