"""Forked workers give what this process would, whatever becomes of them."""

import os
import signal
import sys
import time
from functools import partial
from pathlib import Path

import cadquery as cq
import pytest

from cadmodels import InputError
from cadmodels.system import parallel
from cadmodels.system.parallel import ForkPool

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks")


@pytest.fixture(autouse=True)
def one_worker(monkeypatch):
    monkeypatch.setenv("CADMODELS_JOBS", "2")
    monkeypatch.setattr(parallel.threading, "active_count", lambda: 1)


def wait_for(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.005)


def test_a_bad_number_of_jobs_is_refused(monkeypatch):
    monkeypatch.setenv("CADMODELS_JOBS", "many")
    with pytest.raises(InputError, match='CADMODELS_JOBS is "many"'):
        parallel.cores()


def test_a_worker_can_use_the_kernel_after_its_parent_has():
    def drilled():
        return os.getpid(), cq.Solid.makeBox(9, 9, 2).cut(cq.Solid.makeCylinder(2, 2, (4, 4, 0))).Volume()

    _, volume = drilled()
    with ForkPool() as pool:
        pool.schedule({"drill": drilled})
        wait_for(lambda: pool.begun("drill"))
        pid, found = pool.result("drill")
    assert pid != os.getpid() and found == volume


def test_each_of_many_tasks_runs_once(tmp_path, monkeypatch):
    def once(number):
        (tmp_path / str(number)).touch(exist_ok=False)
        return bytes(number)

    monkeypatch.setenv("CADMODELS_JOBS", "5")
    with parallel.started([partial(once, number) for number in range(3000)]) as results:
        assert list(map(len, results)) == list(range(3000))


def test_a_new_schedule_withdraws_only_what_is_not_begun(tmp_path):
    def held():
        wait_for((tmp_path / "go").exists)
        return "first"

    with ForkPool() as pool:
        pool.schedule({"held": held, "stale": (tmp_path / "stale").touch})
        wait_for(lambda: pool.begun("held"))
        pool.schedule({"held": lambda: "second", "go": (tmp_path / "go").touch})
        assert pool.result("held") == "first"
    assert not (tmp_path / "stale").exists()


def test_a_pool_can_wait_for_an_idle_core(tmp_path):
    def held():
        wait_for((tmp_path / "go").exists)
        (tmp_path / "ended").touch()

    with ForkPool() as busy, ForkPool(only_idle_cores=True) as second:
        busy.schedule({"held": held})
        second.schedule({"after": lambda: (os.getpid(), (tmp_path / "ended").exists())})
        time.sleep(0.2)
        (tmp_path / "go").touch()
        wait_for(lambda: second.begun("after"))
        pid, waited = second.result("after")
    assert waited and pid != os.getpid()


def test_with_no_idle_core_the_tasks_run_here():
    with ForkPool() as busy:
        busy.schedule({"hangs": partial(time.sleep, 600)})
        with parallel.started([os.getpid] * 3, only_idle_cores=True) as results:
            assert set(results) == {os.getpid()}


def test_a_task_whose_worker_dies_or_fails_runs_here():
    here = os.getpid()

    def dies():
        return "done" if os.getpid() == here else os.kill(os.getpid(), signal.SIGKILL)

    with ForkPool() as pool:
        pool.schedule({"fails": lambda: 1 / 0, "dies": dies})
        wait_for(lambda: pool.begun("dies"))
        assert pool.result("dies") == "done"
        with pytest.raises(ZeroDivisionError):
            pool.result("fails")


def test_leaving_ends_a_worker_that_hangs_and_closes_its_files(tmp_path):
    def hangs():
        (tmp_path / str(os.getpid())).touch()
        time.sleep(600)

    before = set(os.listdir("/proc/self/fd"))
    with ForkPool() as pool:
        pool.schedule({"hangs": hangs})
        wait_for(lambda: os.listdir(tmp_path))
    assert not Path("/proc", *os.listdir(tmp_path)).exists() and set(os.listdir("/proc/self/fd")) <= before
