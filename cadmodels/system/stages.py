"""Runs the stages of a machine's checks, on all cores where the program asks for that."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager
from contextvars import ContextVar
from functools import partial
from typing import TypeVar

from cadmodels.system.parallel import has_one_thread, started
from checks.verdict import Check

Stage = Callable[[], Iterable[Check]]
"""It may run in another process, so it must leave nothing behind but its checks."""

_Found = TypeVar("_Found")
_SHARED = ContextVar("stages are shared among the cores", default=False)


def on_all_cores() -> AbstractContextManager[None]:
    """For a program that checks one design. What the workers measure is lost, so a next design would be slower."""
    return _sharing(True)


def checks_of(stages: Sequence[Callable[[], Iterable[_Found]]]) -> list[_Found]:
    """In the order of the stages, which are also begun in that order: put a slow one early."""
    # Once it has made a mesh, Netgen keeps threads that a forked copy would wait on for ever.
    if not (_SHARED.get() and has_one_thread()):
        return [check for stage in stages for check in stage()]
    with started([partial(_alone, stage) for stage in stages], only_idle_cores=True) as results:
        return [check for checks in results for check in checks]


def _alone(stage: Callable[[], Iterable[_Found]]) -> list[_Found]:
    with _sharing(False):
        return list(stage())


@contextmanager
def _sharing(shared: bool) -> Iterator[None]:
    token = _SHARED.set(shared)
    try:
        yield
    finally:
        _SHARED.reset(token)
