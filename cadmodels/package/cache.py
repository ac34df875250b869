"""Results kept between builds, by a hash of all that they were made from. No verdict is ever kept."""

import hashlib
import io
import os
import re
import zlib
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import fields, is_dataclass
from pathlib import Path

import cadquery as cq
import numpy as np
from OCP.BRepTools import BRepTools
from OCP.TopTools import TopTools_FormatVersion
from platformdirs import user_cache_path

from cadmodels.system.fingerprint import program_digest
from cadmodels.system.storage import store, stored
from checks.verdict import SurfaceStress

MOST_BYTES = 256 * 1024 * 1024
_ENTRY = re.compile(r"[0-9a-f]{64}\.cadmodels|\.[0-9a-f]{32}\.part")  # whole, or left by a killed build


class Cache:
    """A cache that cannot be read or written only makes the build slower."""

    def __init__(self, folder: Path | None = None) -> None:
        self.folder = folder or Path(os.environ.get("CADMODELS_CACHE") or user_cache_path("cadmodels", False))
        self._program = program_digest()
        self._shapes: dict[int, tuple[cq.Shape, bytes]] = {}

    def key(self, *inputs: object) -> str | None:
        """None where an input is of a kind whose content cannot be told."""
        try:
            return hashlib.sha256(b"\0".join(self._content((self._program, inputs)))).hexdigest()
        except TypeError:
            return None

    def holds(self, key: str) -> bool:
        """Whether there is an entry, which may yet prove damaged."""
        return os.path.isfile(self.folder / f"{key}.cadmodels")

    def get(self, key: str) -> bytes | None:
        path = self.folder / f"{key}.cadmodels"
        if (data := stored(path)) is None:
            return None
        with suppress(OSError):
            os.utime(path)
        return zlib.decompress(data)

    def put(self, key: str, data: bytes) -> None:
        with suppress(OSError):
            store(self.folder / f"{key}.cadmodels", zlib.compress(data, 1))

    def prune(self, most_bytes: int = MOST_BYTES) -> None:
        """Remove the entries that have been unused longest."""
        with suppress(OSError):
            entries = [(path.stat(), path) for path in self.folder.iterdir() if _ENTRY.fullmatch(path.name)]
            for status, path in sorted(entries, key=lambda entry: -entry[0].st_mtime):
                most_bytes -= status.st_size
                if most_bytes < 0:
                    path.unlink()

    def _content(self, value: object) -> Iterator[bytes]:
        yield type(value).__name__.encode()
        if value is None or isinstance(value, str | int | float | np.number | np.bool_):
            yield repr(value).encode()
        elif isinstance(value, tuple | list):
            yield str(len(value)).encode()
            for item in value:
                yield from self._content(item)
        elif isinstance(value, SurfaceStress):  # too many numbers to take one by one
            for numbers in (value.vertices, value.triangles, value.stress):
                yield hashlib.sha256(np.array(numbers, dtype=float).tobytes()).hexdigest().encode()
        elif is_dataclass(value):
            yield from self._content([getattr(value, field.name) for field in fields(value)])
        elif isinstance(value, cq.Location):
            matrix = value.wrapped.Transformation()
            yield repr([matrix.Value(row, column) for row in (1, 2, 3) for column in (1, 2, 3, 4)]).encode()
        elif isinstance(value, cq.Shape):
            if id(value) not in self._shapes:
                self._shapes[id(value)] = value, _shape_digest(value)
            yield self._shapes[id(value)][1]
        else:
            raise TypeError(type(value))


def _shape_digest(shape: cq.Shape) -> bytes:
    stream = io.BytesIO()
    BRepTools.Write_s(shape.wrapped, stream, False, False, TopTools_FormatVersion.TopTools_FormatVersion_VERSION_1)
    # The line of flags after each piece says whether it has been checked or meshed, which alters no geometry.
    return hashlib.sha256(re.sub(rb"\n[01]{7}\n", b"\n", stream.getvalue())).hexdigest().encode()
