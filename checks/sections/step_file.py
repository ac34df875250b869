"""Read and measure a STEP file that any program may have written."""

import codecs
import json
import os
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import cadquery as cq
import numpy as np

from checks.sections.axis import Array, Axis, as_point, unit, vector
from checks.sections.cutting import bounds, measure
from checks.sections.profile_axis import profile_axis
from checks.sections.step_records import LostGeometryError, geometry_of
from checks.sections.torsion import MeshingError, torsion

LARGEST_FILE = 50_000_000  # bytes
MOST_FACES = 20_000
LEAST_SECONDS = 20  # that the kernel may take over one file
SECONDS_PER_MB = 30

_KERNEL = Path(__file__).with_name("step_kernel.py")
_Job = tuple[int, float, dict[str, Any]]


class StepFileError(ValueError):
    """The file cannot be measured; the message says why."""


def read_step(path: str | os.PathLike[str]) -> cq.Shape:
    """The solid of a STEP file, or a compound of its solids, in mm whatever the file's unit."""
    (found,) = read_steps([Path(path)])
    if isinstance(found, StepFileError):
        raise found
    return found


def read_steps(paths: Sequence[Path]) -> list[cq.Shape | StepFileError]:
    """As `read_step` for each file, with its error in place of its solid. One other process reads them all."""
    found: dict[int, cq.Shape | StepFileError] = {}
    jobs: dict[int, _Job] = {}
    for number, path in enumerate(paths):
        try:
            jobs[number] = _job(number, path)
        except StepFileError as error:
            found[number] = error
    with TemporaryDirectory() as name:
        folder = Path(name)
        while waiting := [number for number in jobs if number not in found]:
            _run_kernel([jobs[number] for number in waiting], folder)
            begun = [number for number in waiting if (folder / f"{number}.begun").exists()]
            found |= {number: _outcome(paths[number], folder / str(number)) for number in begun}
    return [found[number] for number in range(len(paths))]


def _job(number: int, path: Path) -> _Job:
    text = _screened(path)
    try:
        geometry = geometry_of(text)
    except LostGeometryError as error:
        raise StepFileError(f"{path} has broken or missing geometry: {error}; export it again") from None
    seconds = LEAST_SECONDS + SECONDS_PER_MB * len(text) / 1e6
    return number, seconds, {"path": str(path), "geometry": geometry.labels, "shells": geometry.shells}


def _run_kernel(jobs: list[_Job], folder: Path) -> None:
    """It works through the files until one of them ends it."""
    (folder / "jobs").write_text(json.dumps(jobs), encoding="ascii")
    command = [sys.executable, "-P", str(_KERNEL), str(folder)]
    done = subprocess.run(command, stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE)
    said = done.stderr.decode(errors="replace")
    if "Traceback (most recent call last)" in said or not (folder / f"{jobs[0][0]}.begun").exists():
        raise RuntimeError(f"the STEP reader stopped with exit {done.returncode}:\n{said}")


def _outcome(path: Path, stem: Path) -> cq.Shape | StepFileError:
    solids, refusal = Path(f"{stem}.brep"), Path(f"{stem}.refused")
    if refusal.exists():
        return StepFileError(f"{path} {refusal.read_text(encoding='utf-8')}")
    if not solids.exists():
        return StepFileError(f"{path} is corrupt: the CAD kernel failed, crashed or hung on it; export it again")
    compound = cq.Shape.importBin(str(solids))
    return compound.Solids()[0] if len(compound.Solids()) == 1 else compound


def measure_step(path: str | os.PathLike[str], origin: Any = None, normal: Any = None) -> dict[str, Any]:
    """The properties of one cut, in mm; points and directions are in the file's coordinates.

    `normal` defaults to the profile's axis, and `origin` to the middle of the length along the normal.
    """
    point = None if origin is None else vector("origin", origin)
    direction = None if normal is None else unit("normal", normal)
    solid = read_step(path)
    if direction is None:
        direction = profile_axis(solid)
    if point is None:
        centre = np.array(solid.Center().toTuple())
        low, high = _extent(solid, direction)
        point = centre + ((low + high) / 2 - centre @ direction) * direction
    section = measure(solid, point, direction)
    if section is None:
        raise StepFileError(
            f"the plane through {as_point(point.round(3))} with normal {as_point(direction.round(6))} meets no "
            f"material in {path}; give an origin inside the part"
        )
    try:
        twist = torsion(section)
    except MeshingError as error:
        raise StepFileError(f"{path}: {error}; move the plane a little") from None
    major, minor = section.principal_axes @ section.frame[1:]
    return {
        "origin": list(as_point(point)),
        "normal": list(as_point(direction)),
        "islands": len(section.islands),
        "area": section.area,
        "centroid": list(as_point(section.centroid)),
        "major_axis": list(as_point(major)),
        "minor_axis": list(as_point(minor)),
        "i_major": section.i_major,
        "i_minor": section.i_minor,
        "w_major": section.w_major,
        "w_minor": section.w_minor,
        "r_major": section.r_major,
        "r_minor": section.r_minor,
        "j": twist.j,
        "shear_centre": list(as_point(section.centroid + twist.shear_centre @ section.frame[1:])),
        "warping_constant": twist.warping_constant,
    }


def _extent(solid: cq.Shape, direction: Array) -> tuple[float, float]:
    low, high = bounds(solid.moved(Axis(direction=as_point(direction)).location.inverse), tight=True)
    return float(low[0]), float(high[0])


def _screened(path: Path) -> bytes:
    """Refuse what the kernel would be slow or obscure about."""
    try:
        if not path.is_file():
            raise StepFileError(f"{path} is not a file" if path.exists() else f"{path} does not exist")
        size = path.stat().st_size
        if size > LARGEST_FILE:
            raise StepFileError(
                f"{path} is {size / 1e6:.0f} MB; export one part, of {LARGEST_FILE / 1e6:.0f} MB at most"
            )
        text = path.read_bytes()
    except OSError as error:
        raise StepFileError(f"{path} cannot be read: {error.strerror}") from None
    if not text.strip():
        raise StepFileError(f"{path} is empty")
    if text.startswith((codecs.BOM_UTF8, codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        raise StepFileError(
            f"{path} begins with a byte-order mark, which STEP forbids; save it as plain UTF-8 or ASCII"
        )
    if b"ISO-10303-21" not in text[:4096]:
        raise StepFileError(f"{path} is not a STEP file: it does not begin with ISO-10303-21")
    if b"END-ISO-10303-21" not in text:
        raise StepFileError(f"{path} is cut short: it does not end with END-ISO-10303-21")
    if (faces := text.count(b"ADVANCED_FACE") + text.count(b"FACE_SURFACE")) > MOST_FACES:
        raise StepFileError(f"{path} has {faces} faces; export one part, of {MOST_FACES} faces at most")
    return text
