"""A host's process: takes pickled orders on standard input, and answers each with the exit code of its point."""

import faulthandler
import os
import pickle
import sys
import traceback
from collections.abc import Iterator
from contextlib import suppress
from typing import NoReturn

from cadmodels.parallel import can_fork, end_with_parent, no_kernel_threads
from cadmodels.sweep.hosts import Order
from cadmodels.tuning import load_ahead, tune_python

_GRACE = 30  # seconds


def serve() -> None:
    """Where it cannot fork, the host takes one point itself and ends."""
    replies = os.dup(1)
    tune_python()
    for order in _orders():
        with order.log.open("ab") as log:
            os.dup2(log.fileno(), 1)
            os.dup2(log.fileno(), 2)
        load_ahead()
        with no_kernel_threads():
            if not can_fork():
                _work(order)
            if not (child := os.fork()):
                end_with_parent()
                os.close(replies)
                _work(order)
        os.write(replies, b"%d\n" % os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]))


def _orders() -> Iterator[Order]:
    with suppress(EOFError):
        while True:
            yield pickle.load(sys.stdin.buffer)


def _work(order: Order) -> NoReturn:
    from cadmodels.sweep.point import outcome_of

    code = 1
    try:
        # Ends a hang even where the sweep that would have done so has been killed.
        faulthandler.dump_traceback_later(order.seconds + _GRACE, exit=True)
        order.answer.write_text(outcome_of(pickle.loads(order.job)).model_dump_json(), encoding="utf-8")
        code = 0
    except Exception:
        traceback.print_exc()
    finally:
        os._exit(code)  # CadQuery's solvers can crash while the interpreter shuts down.


if __name__ == "__main__":
    serve()
    os._exit(0)
