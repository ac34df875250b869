"""Hashes of this program, so that no stored result outlives the code that gave it. Imports no CAD library."""

import hashlib
import sys
from functools import cache
from importlib.util import find_spec
from pathlib import Path

_PACKAGES = ("cadmodels", "checks", "drawings", "exports")


@cache
def source_digest(machine_package: str = "cadmodels") -> str:
    """Covers our code and tables, and those of a machine from outside."""
    digest = hashlib.sha256()
    for package in _PACKAGES if machine_package.split(".")[0] in _PACKAGES else (*_PACKAGES, machine_package):
        spec = find_spec(package)
        if spec and spec.origin and spec.has_location:
            digest.update(Path(spec.origin).read_bytes())
        for folder in map(Path, spec.submodule_search_locations or () if spec else ()):
            files = (path for path in folder.rglob("*") if path.is_file() and "__pycache__" not in path.parts)
            for name in sorted(path.relative_to(folder).as_posix() for path in files):
                digest.update(f"{package}/{name}".encode() + hashlib.sha256((folder / name).read_bytes()).digest())
    return digest.hexdigest()


@cache
def program_digest(machine_package: str = "cadmodels") -> str:
    """Covers the source, Python, and the version of every library that is installed."""
    installed = sorted({path.name for folder in sys.path for path in Path(folder).glob("*.dist-info")})
    return hashlib.sha256(repr((source_digest(machine_package), sys.version, installed)).encode()).hexdigest()
