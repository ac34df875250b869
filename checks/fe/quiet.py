"""Keeps the mesher's own complaints out of the terminal; a failed mesh is reported by its check."""

import ctypes
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress


def _flush() -> None:
    for stream in (sys.stdout, sys.stderr):
        # A program with no console has None here.
        with suppress(AttributeError, OSError, ValueError):
            stream.flush()
    if os.name == "posix":
        ctypes.CDLL(None).fflush(None)


@contextmanager
def silenced() -> Iterator[None]:
    _flush()
    # A stream that is closed stays on the null device, so that no file gets its number and the mesher's words.
    while (nowhere := os.open(os.devnull, os.O_RDWR)) <= 2:
        pass
    saved = {stream: os.dup(stream) for stream in (1, 2)}
    try:
        for stream in saved:
            os.dup2(nowhere, stream)
        yield
    finally:
        _flush()
        os.close(nowhere)
        for stream, copy in saved.items():
            os.dup2(copy, stream)
            os.close(copy)
