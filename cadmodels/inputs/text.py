"""Reads a small text file, however it was saved."""

import re
from pathlib import Path

from charset_normalizer import from_bytes

from cadmodels.errors import InputError

# With ASCII among them, sound UTF-8 is never weighed against the others.
_ENCODINGS = ["ascii", "utf_8", "utf_16", "utf_16_le", "utf_16_be", "cp1252"]


def read_bytes(path: Path, most_bytes: int) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(most_bytes + 1)
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}") from None
    require_size(path, data, most_bytes)
    return data


def require_size(path: Path, data: bytes, most_bytes: int) -> None:
    if len(data) > most_bytes:
        raise InputError(f"{path}: is larger than the {most_bytes // 1024} KiB that such a file may be")


def read_lines(path: Path, most_bytes: int) -> list[str]:
    return lines_of(path, read_bytes(path, most_bytes))


def lines_of(path: Path, data: bytes) -> list[str]:
    # A table of figures and symbols is messier than the prose that the default threshold is set for.
    match = from_bytes(data, cp_isolation=_ENCODINGS, threshold=1.0).best()
    # Joined files keep their byte order marks, and old programs end a file with padding.
    text = str(match).replace("\ufeff", "").rstrip("\x1a\0")
    if match is None or "\0" in text:
        raise InputError(f"{path}: is not a text file in UTF-8, UTF-16 or Windows-1252; save it as plain text in UTF-8")
    return re.split("\r{0,2}\n|[\r\x85\u2028\u2029]", text)
