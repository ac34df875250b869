"""Keeps arrays in memory up to a limit, and the rest in a temporary file."""

import os
import tempfile
from contextlib import suppress
from typing import IO

import numpy as np

MOST_IN_MEMORY = 400 * 2**20  # bytes; the libraries and a large mesh take 1.2 GB more


class Shelf:
    """Arrays come back by the number that `put` gave, bit for bit. Where the disk has no room, they stay in memory."""

    def __init__(self) -> None:
        self._kept: list[np.ndarray | int] = []
        self._bytes = 0
        self._file: IO[bytes] | None = None

    def __del__(self) -> None:
        if self._file:
            self._file.close()

    def put(self, array: np.ndarray) -> int:
        self._bytes += array.nbytes
        self._kept.append(array)
        if array.size and self._bytes > MOST_IN_MEMORY:
            with suppress(OSError):
                self._kept[-1] = self._written(array)
        return len(self._kept) - 1

    def get(self, number: int) -> np.ndarray:
        if isinstance(kept := self._kept[number], np.ndarray):
            return kept
        assert self._file
        self._file.seek(kept)
        return np.load(self._file)

    def _written(self, array: np.ndarray) -> int:
        self._file = self._file or tempfile.TemporaryFile(buffering=0)  # noqa: SIM115
        start = self._file.seek(0, os.SEEK_END)
        np.save(self._file, array)
        return start
