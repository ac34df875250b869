"""Files that are whole or absent, and stored results that are believed only while intact. Imports no CAD library."""

import hashlib
import os
import uuid
from pathlib import Path


def write_whole(path: Path, data: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".{uuid.uuid4().hex}.part")
    try:
        draft.write_bytes(data)
        os.replace(draft, path)
    finally:
        draft.unlink(missing_ok=True)


def store(path: Path, data: bytes) -> None:
    write_whole(path, _seal(path, data) + b"\n" + data)


def stored(path: Path) -> bytes | None:
    """What `store` put under this very name, or None if it is missing or damaged."""
    try:
        seal, _, data = path.read_bytes().partition(b"\n")
    except OSError:
        return None
    return data if seal == _seal(path, data) else None


def _seal(path: Path, data: bytes) -> bytes:
    return hashlib.sha256(path.name.encode() + data).hexdigest().encode()
