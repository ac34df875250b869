"""One build at a time in a folder, and a tidy folder when that build ends."""

import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import NoReturn

from filelock import BaseFileLock, FileLock, Timeout

LOCK_FILE = ".cadmodels-lock"
_ENDING_SIGNALS = [number for number in signal.Signals if number.name in ("SIGTERM", "SIGHUP")]


@contextmanager
def holding(folder: Path, tidy: Callable[[], None], waiting: Callable[[], None]) -> Iterator[None]:
    """Make the folder and hold its lock. `tidy` runs at the start, for a killed build's sake, and at the end.

    A folder that was made here and is left empty is removed again.
    """
    made = [path for path in (folder, *folder.parents) if not path.exists()]
    lock = FileLock(folder / LOCK_FILE)
    with _unwinding_before_termination(), ExitStack() as stack:
        stack.callback(_remove_if_empty, made)
        if not _acquired(lock, folder, blocking=False):
            waiting()
            while not _acquired(lock, folder, blocking=True):
                pass
        stack.callback(_release, lock)
        tidy()
        try:
            yield
        finally:
            tidy()


def _acquired(lock: BaseFileLock, folder: Path, blocking: bool) -> bool:
    folder.mkdir(parents=True, exist_ok=True)
    # The last holder may have removed the folder.
    with suppress(Timeout, FileNotFoundError):
        lock.acquire(blocking=blocking)
    return lock.is_locked


def _release(lock: BaseFileLock) -> None:
    """The file goes while it is still locked, which a waiting build notices. On Windows, filelock removes it."""
    with suppress(OSError):
        Path(lock.lock_file).unlink()
    lock.release()


def _remove_if_empty(folders: list[Path]) -> None:
    with suppress(OSError):
        for folder in folders:
            folder.rmdir()


@contextmanager
def _unwinding_before_termination() -> Iterator[None]:
    """A signal that would end the process at once ends it only after the block has been left, as by Ctrl-C."""
    received: list[int] = []

    def unwind(number: int, _: object) -> NoReturn:
        received.append(number)
        raise KeyboardInterrupt

    in_main_thread = threading.current_thread() is threading.main_thread()
    taken = [number for number in _ENDING_SIGNALS if in_main_thread and signal.getsignal(number) is signal.SIG_DFL]
    for number in taken:
        signal.signal(number, unwind)
    try:
        yield
    finally:
        for number in taken:
            signal.signal(number, signal.SIG_DFL)
        if received:
            signal.raise_signal(received[0])
