"""Spreads independent tasks over the cores. Imports no CAD library until it forks."""

from __future__ import annotations

import ctypes
import os
import pickle
import select
import signal
import struct
import sys
import tempfile
import threading
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from typing import Any, NoReturn, TypeVar

from cadmodels.errors import InputError

Result = TypeVar("Result")
Tasks = Mapping[Any, Callable[[], Any]]

_PR_SET_PDEATHSIG = 1
_MOST_WORKERS = 16  # The largest sheet alone takes longer than a sixteenth of them all.
_TICKET = struct.Struct("q")  # a task's number
_RECEIPT = struct.Struct("qqq")  # a task's number, and where its result starts and how long it is


def cores() -> int:
    """CADMODELS_JOBS, or else the cores that this process may use."""
    if not (typed := os.environ.get("CADMODELS_JOBS", "").strip()):
        return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    if not (typed.isdecimal() and 1 <= int(typed[:5]) <= 1024):
        raise InputError(f'CADMODELS_JOBS is "{typed}"; it must be a whole number from 1 to 1024')
    return int(typed)


def can_fork() -> bool:
    return sys.platform == "linux" and threading.active_count() == 1


def has_one_thread() -> bool:
    """The libraries' own threads count too. False where that cannot be known."""
    try:
        return len(os.listdir("/proc/self/task")) == 1
    except OSError:
        return False


def end_with_parent() -> None:
    """For a forked process: it dies at once with its parent, or on Ctrl-C."""
    for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
        if signal.getsignal(number) is not signal.SIG_IGN:
            signal.signal(number, signal.SIG_DFL)
    ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, int(signal.SIGKILL))


def _nameless_file() -> int:
    with tempfile.TemporaryFile() as file:
        return os.dup(file.fileno())


@dataclass(frozen=True)
class _Worker:
    """`receipts` is a pipe, and `store` a file that holds the results."""

    pid: int
    receipts: int
    store: int
    keys: Sequence[Hashable]

    def wait_for_end(self) -> None:
        """Its pipe then hangs up, which any process can see without taking a receipt."""
        watch = select.poll()
        watch.register(self.receipts, select.POLLHUP)
        watch.poll()


_ALL_WORKERS: list[_Worker] = []  # of every pool


class ForkPool:
    """Works on tasks, by key, while this process does something else. Leaving its `with` ends the workers.

    Each `schedule` forks new workers, which inherit the solids as they are then. The usual pools would pickle them, and
    a pickled solid does not always give the same files.
    Fork is safe only on Linux, and with no other thread at work. Elsewhere each task runs here when it is asked for.
    A task that fails in a worker, or whose worker dies, also runs here, so that its error is raised as usual.
    With `only_idle_cores`, each worker first waits for one of another pool to end.
    """

    def __init__(self, only_idle_cores: bool = False) -> None:
        self._only_idle_cores = only_idle_cores
        self._tasks: dict[Hashable, Callable[[], Any]] = {}
        self._results: dict[Hashable, Any] = {}
        self._workers: list[_Worker] = []
        self._waiting: list[Hashable] = []
        self._tickets: int | None = None
        self._begun: set[Hashable] = set()

    def __enter__(self) -> ForkPool:
        return self

    def __exit__(self, *_: object) -> None:
        self._withdraw()
        for worker in list(self._workers):
            with suppress(ProcessLookupError):
                os.kill(worker.pid, signal.SIGKILL)
            self._reap(worker)

    @property
    def forks(self) -> bool:
        return cores() > 1 and can_fork()

    def schedule(self, tasks: Tasks) -> None:
        """These, in order, take the place of all tasks not yet begun. A key that has been begun is not done twice."""
        self._withdraw()
        self._tasks |= tasks
        self._waiting = [key for key in tasks if key not in self._begun]
        if not self._waiting or not self.forks:
            return
        # Where the system has no process or memory to spare, the tasks run here.
        with suppress(OSError), no_kernel_threads():
            # The processes share this file's position, so each ticket is read by only one of them.
            self._tickets = _nameless_file()
            os.pwrite(self._tickets, b"".join(map(_TICKET.pack, range(len(self._waiting)))), 0)
            count = min(cores() - 1, len(self._waiting), _MOST_WORKERS)
            others = [worker for worker in _ALL_WORKERS if self._only_idle_cores and worker not in self._workers]
            for before in ([None] * (cores() - 1 - len(others)) + others[::-1])[:count]:
                self._fork_worker(before)

    def begun(self, key: Hashable) -> bool:
        if self._tickets is not None:
            self._begun.update(self._waiting[: os.lseek(self._tickets, 0, os.SEEK_CUR) // _TICKET.size])
        return key in self._begun

    def result(self, key: Hashable) -> Any:
        """While it waits, this process takes on other tasks."""
        while key not in self._results:
            if self._collect(timeout=0):
                continue
            if (number := self._take_ticket()) is not None:
                with suppress(Exception):
                    self._run(self._waiting[number])
            elif any(key in worker.keys for worker in self._workers):
                self._collect(timeout=None)
            else:
                self._run(key)
        return self._results[key]

    def _run(self, key: Hashable) -> None:
        self._results[key] = self._tasks[key]()
        self._begun.add(key)

    def _take_ticket(self) -> int | None:
        ticket = b"" if self._tickets is None else os.read(self._tickets, _TICKET.size)
        return _TICKET.unpack(ticket)[0] if ticket else None

    def _withdraw(self) -> None:
        if self._tickets is not None:
            left = len(os.read(self._tickets, len(self._waiting) * _TICKET.size)) // _TICKET.size
            self._begun.update(self._waiting[: len(self._waiting) - left])
            os.close(self._tickets)
            self._tickets = None

    def _fork_worker(self, before: _Worker | None) -> None:
        with ExitStack() as undo:
            undo.callback(os.close, store := _nameless_file())
            receipts, outbox = os.pipe()
            undo.callback(os.close, receipts)
            parent = os.getpid()
            try:
                if not (pid := os.fork()):
                    self._work(parent, outbox, store, before)
            finally:
                os.close(outbox)
            undo.pop_all()
        self._workers.append(_Worker(pid, receipts, store, self._waiting))
        _ALL_WORKERS.append(self._workers[-1])

    def _work(self, parent: int, outbox: int, store: int, before: _Worker | None) -> NoReturn:
        try:
            end_with_parent()
            if before:
                before.wait_for_end()
            with open(store, "wb") as results:
                while os.getppid() == parent and (number := self._take_ticket()) is not None:
                    with suppress(Exception):
                        data, start = pickle.dumps(self._tasks[self._waiting[number]]()), results.tell()
                        results.write(data)
                        results.flush()
                        os.write(outbox, _RECEIPT.pack(number, start, len(data)))
        finally:
            os._exit(0)

    def _collect(self, timeout: int | None) -> bool:
        """Whether any worker had news."""
        if not self._workers:
            return False
        watch = select.poll()
        for worker in self._workers:
            watch.register(worker.receipts, select.POLLIN)
        ready = dict(watch.poll(timeout))
        for worker in [worker for worker in self._workers if worker.receipts in ready]:
            if receipt := os.read(worker.receipts, _RECEIPT.size):
                number, start, length = _RECEIPT.unpack(receipt)
                self._results[worker.keys[number]] = pickle.loads(os.pread(worker.store, length, start))
            else:
                self._reap(worker)
        return bool(ready)

    def _reap(self, worker: _Worker) -> None:
        self._workers.remove(worker)
        _ALL_WORKERS.remove(worker)
        os.close(worker.receipts)
        os.close(worker.store)
        with suppress(ChildProcessError):
            os.waitpid(worker.pid, 0)


@contextmanager
def started(tasks: Sequence[Callable[[], Result]], only_idle_cores: bool = False) -> Iterator[Iterator[Result]]:
    """Gives each task's result, in order."""
    with ForkPool(only_idle_cores) as pool:
        pool.schedule(dict(enumerate(tasks)))
        yield map(pool.result, range(len(tasks)))


@contextmanager
def no_kernel_threads() -> Iterator[None]:
    """A forked kernel would wait for ever on threads that only its parent has."""
    from OCP.OSD import OSD_ThreadPool

    pool = OSD_ThreadPool.DefaultPool_s()
    before = pool.NbThreads()
    pool.Init(1)
    try:
        yield
    finally:
        pool.Init(before)
