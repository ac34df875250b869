"""Moves many files as one step: a journal lists the moves first, so that an unfinished step can be undone."""

import json
import os
import shutil
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path, PurePosixPath

from cadmodels.errors import InputError

WORK_FOLDER = ".cadmodels-build"
_JOURNAL = f"{WORK_FOLDER}/journal.json"

Move = tuple[str, str]


def stays_inside(path: str) -> bool:
    """Whether a path with forward slashes names something below the folder that it starts from, on any system."""
    return not set(path) & set("\\:\0") and all(part.strip(". ") for part in path.split("/"))


def unfinished(folder: Path) -> bool:
    return (folder / _JOURNAL).exists()


def move_all(folder: Path, moves: Sequence[Move]) -> None:
    """Paths are relative to `folder`. If this raises or the process dies, `tidy` puts everything back."""
    parents = {str(parent) for _, target in moves for parent in PurePosixPath(target).parents}
    new_folders = sorted(parent for parent in parents if not (folder / parent).exists())
    draft = folder / f"{_JOURNAL}.draft"
    draft.write_text(json.dumps({"moves": moves, "folders": new_folders}), encoding="utf-8")
    draft.replace(folder / _JOURNAL)
    for parent in new_folders:
        (folder / parent).mkdir()
    for source, target in moves:
        os.rename(folder / source, folder / target)
    (folder / _JOURNAL).unlink()
    _remove_if_empty(folder, [str(parent) for source, _ in moves for parent in PurePosixPath(source).parents[:-1]])


def tidy(folder: Path) -> None:
    """Undo an unfinished step and remove the work folder. It is safe to run again after being cut short itself."""
    if unfinished(folder):
        moves, new_folders = _read_journal(folder)
        for source, target in reversed(moves):
            if os.path.lexists(folder / target) and not os.path.lexists(folder / source):
                os.rename(folder / target, folder / source)
        _remove_if_empty(folder, new_folders)
        (folder / _JOURNAL).unlink()
    if os.path.lexists(folder / WORK_FOLDER):
        shutil.rmtree(folder / WORK_FOLDER)


def _read_journal(folder: Path) -> tuple[list[Move], list[str]]:
    with suppress(ValueError, KeyError, TypeError, AttributeError):
        journal = json.loads((folder / _JOURNAL).read_bytes())
        moves, folders = [(source, target) for source, target in journal["moves"]], journal["folders"]
        if all(map(stays_inside, [*folders, *(path for move in moves for path in move)])):
            return moves, folders
    raise InputError(
        f"{folder / _JOURNAL}: is damaged, so an interrupted build cannot be undone. "
        f"Files of the previous package may be in {folder / WORK_FOLDER / 'old'}. Build into another folder."
    )


def _remove_if_empty(folder: Path, paths: Sequence[str]) -> None:
    for path in sorted(set(paths), reverse=True):
        with suppress(OSError):
            (folder / path).rmdir()
