"""A host's process: takes pickled tasks on standard input, and answers each with the exit code of its point."""

import faulthandler
import os
import pickle
import select
import signal
import traceback
from collections.abc import Iterator
from contextlib import suppress
from threading import Thread
from typing import BinaryIO, NoReturn

from cadmodels.sweep.hosts import PointTask
from cadmodels.system.parallel import can_fork, end_with_parent, no_kernel_threads
from cadmodels.system.tuning import load_ahead, tune_python

_GRACE = 30  # seconds


def serve() -> None:
    """Where it cannot fork, the host takes one point itself and ends."""
    replies = os.dup(1)
    # On Windows a library cannot load while a thread waits on standard input.
    tasks = os.fdopen(os.dup(0), "rb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    tune_python()
    for task in _read(tasks):
        with task.log.open("ab") as log:
            os.dup2(log.fileno(), 1)
            os.dup2(log.fileno(), 2)
        load_ahead()
        with no_kernel_threads():
            if not can_fork():
                Thread(target=_end_with_sweep, args=(tasks,), daemon=True).start()
                _work(task)
            running, held = os.pipe()
            if not (child := os.fork()):
                end_with_parent()
                os.close(replies)
                _work(task)
        os.close(held)
        # No task comes during a point, so news on that pipe means that the sweep has ended.
        if running not in select.select([running, tasks.fileno()], [], [])[0]:
            os.kill(child, signal.SIGKILL)
            os.waitpid(child, 0)
            return
        os.close(running)
        os.write(replies, b"%d\n" % os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]))


def _end_with_sweep(tasks: BinaryIO) -> NoReturn:
    tasks.read()
    os._exit(1)


def _read(tasks: BinaryIO) -> Iterator[PointTask]:
    with suppress(EOFError):
        while True:
            yield pickle.load(tasks)


def _work(task: PointTask) -> NoReturn:
    from cadmodels.sweep.point import outcome_of

    code = 1
    try:
        # Ends a hang inside the kernel, where no other thread of this process gets a turn.
        faulthandler.dump_traceback_later(task.seconds + _GRACE, exit=True)
        task.answer.write_text(outcome_of(pickle.loads(task.job)).model_dump_json(), encoding="utf-8")
        code = 0
    except BaseException:
        traceback.print_exc()
    finally:
        os._exit(code)  # CadQuery's solvers can crash while the interpreter shuts down.


if __name__ == "__main__":
    serve()
    os._exit(0)
