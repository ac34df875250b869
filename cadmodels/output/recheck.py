"""Checks a written package again, on the STEP files that are in it now. Changes no file."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from cadmodels.errors import InputError
from cadmodels.output.folder import file_digest
from cadmodels.output.record import RECORD_FILE, Record, StoredPart, read_record

if TYPE_CHECKING:
    import cadquery as cq

    from cadmodels.analysis import Design


@dataclass(frozen=True)
class Recheck:
    record: Record
    design: Design
    changed: tuple[StoredPart, ...]

    def stale_drawings(self, part: StoredPart) -> list[str]:
        """The part's own sheet and cutting file, and the sheet of each group that it is in."""
        shown_in = {part.id}
        while above := {g.id for g in self.record.groups if shown_in & g.children.keys()} - shown_in:
            shown_in |= above
        paths = [part.drawing, part.cut, *(group.drawing for group in self.record.groups if group.id in shown_in)]
        return [path for path in paths if path]


def recheck_package(
    folder: Path,
    progress: Callable[[str], None] = lambda _: None,
    loading: Callable[[], AbstractContextManager[None]] = nullcontext,
) -> Recheck:
    """The CAD libraries are imported within `loading`, once the package is known to be whole."""
    record = read_record(folder)
    request, sizes = record.restore()
    if missing := [part for part in record.parts if not (folder / part.step).is_file()]:
        remedy = "is missing. Put it back, or build again."
        raise InputError("\n".join(f"{part.id}: {folder / part.step} {remedy}" for part in missing))
    progress(f"Reading {len(record.parts)} parts")
    digests = {part.id: file_digest(folder / part.step) for part in record.parts}
    with loading():
        from cadmodels import engine
    solids = _read_solids(folder, record)
    if read_record(folder) != record or any(file_digest(folder / p.step) != digests[p.id] for p in record.parts):
        raise InputError(f"{folder}: changed while it was being read. Check it again.")
    changed = tuple(part for part in record.parts if digests[part.id] != record.files.get(part.step))

    progress("Checking the solids")
    # A part that the record does not list would be checked on our solid, not on the user's file.
    if differing := request.machine.assemble(request.requirements, sizes).root.parts.keys() ^ solids.keys():
        raise InputError(
            f"{folder / RECORD_FILE}: does not list the parts that this version makes from its sizes "
            f"({', '.join(sorted(differing))} differ). Check it with the version that built it, or build again."
        )
    design = engine.recheck(request, sizes, solids, [part.id for part in changed], fe=record.fe)
    return Recheck(record, design, changed)


def _read_solids(folder: Path, record: Record) -> dict[str, cq.Shape]:
    from checks.sections.step_file import StepFileError, read_step

    solids, problems = {}, []
    for part in record.parts:
        try:
            solids[part.id] = read_step(folder / part.step)
        except StepFileError as error:
            problems.append(f"{part.id}: {error}")
    if problems:
        raise InputError("\n".join(problems))
    return solids
