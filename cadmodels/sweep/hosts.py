"""Processes that start the CAD libraries once, and then fork a fresh copy of themselves for each point."""

import os
import pickle
import subprocess
import sys
import time
from collections import deque
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from threading import Event, Thread

from cadmodels.system.tuning import LIBRARY_THREADS

_ONE_THREAD = dict.fromkeys((*LIBRARY_THREADS, "CADMODELS_JOBS"), "1")
_WATCH_SECONDS = 2
_idle: deque[subprocess.Popen[bytes]] = deque()


@dataclass(frozen=True)
class PointTask:
    """`job` is pickled. The outcome goes to `answer`, and all that the point prints to `log`."""

    job: bytes
    seconds: float
    answer: Path
    log: Path


def run(task: PointTask, wanted: Callable[[], bool]) -> int | None:
    """The exit code of the point's process; or None if its time ran out, or it was no longer `wanted`."""
    host, late, reply = _idle_host() or _new_host(task.log), Event(), b""
    assert host.stdin and host.stdout

    ended = Event()
    deadline = time.monotonic() + task.seconds

    def watch() -> None:
        while not ended.wait(min(_WATCH_SECONDS, deadline - time.monotonic())):
            if time.monotonic() >= deadline or not wanted():
                late.set()
                host.kill()
                return

    watcher = Thread(target=watch, daemon=True)
    watcher.start()
    try:
        with suppress(OSError):
            pickle.dump(task, host.stdin)
            host.stdin.flush()
        if not (reply := host.stdout.readline()):
            host.wait()
    finally:
        ended.set()
        watcher.join()
        if reply and not late.is_set():
            _idle.append(host)
        else:
            _dismiss(host)
    return int(reply) if reply else None if late.is_set() else host.returncode


def dismiss_idle() -> None:
    """A host also ends by itself when this process does."""
    while host := _idle_host():
        _dismiss(host)


def _idle_host() -> subprocess.Popen[bytes] | None:
    with suppress(IndexError):
        while (host := _idle.pop()).poll() is not None:
            _dismiss(host)
        return host
    return None


def _new_host(log: Path) -> subprocess.Popen[bytes]:
    command = [sys.executable, "-P", "-m", "cadmodels.sweep.worker"]
    with log.open("ab") as errors:
        return subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=errors, env=os.environ | _ONE_THREAD
        )


def _dismiss(host: subprocess.Popen[bytes]) -> None:
    with suppress(OSError), host:
        host.kill()
