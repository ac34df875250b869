"""Stages give the same checks in the same order, on whichever core they run."""

import os
import subprocess
import sys
import time

import pytest

from cadmodels.system import parallel, stages
from cadmodels.system.stages import checks_of, on_all_cores
from checks.verdict import Check

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks")

MESH_TWICE = """
from cadmodels.system.tuning import load_ahead, tune_python
tune_python()
load_ahead()
import cadquery as cq
from cadmodels.catalogue.materials import STRUCTURAL_STEEL
from cadmodels.system.parallel import has_one_thread
from cadmodels.system.stages import checks_of, on_all_cores
from checks.fe import Case, Flat, Load, Support, check_solid
from checks.piece import Piece

def pulled():
    bar = Piece("bar", cq.Solid.makeBox(40, 10, 10), STRUCTURAL_STEEL)
    ends = (Load(Flat((x, 0, 0), (way, 0, 0)), (1000 * way, 0, 0)) for x, way in ((0, -1), (40, 1)))
    return check_solid(bar, (), [Case("", tuple(ends), 1)])

print(has_one_thread())
with on_all_cores():
    for _ in range(2):
        print(*(round(check.terms[0].value, 3) for check in checks_of([pulled] * 3)))
"""


@pytest.fixture(autouse=True)
def three_cores(monkeypatch):
    monkeypatch.setenv("CADMODELS_JOBS", "3")
    monkeypatch.setattr(parallel.threading, "active_count", lambda: 1)
    monkeypatch.setattr(stages, "has_one_thread", lambda: True)


def stage(number):
    def checks():
        time.sleep(0.05)
        for mode in "ab":
            yield Check(str(number), mode, os.getpid(), 1, "-", "", (), "")

    return checks


def test_shared_stages_keep_their_order():
    with on_all_cores():
        found = checks_of([stage(number) for number in range(20)])
    assert [check.id for check in found] == [f"{number}.{mode}" for number in range(20) for mode in "ab"]
    assert len({check.demand for check in found}) > 1


def test_a_program_that_does_not_ask_keeps_its_stages_to_itself():
    assert {check.demand for check in checks_of([stage(number) for number in range(4)])} == {os.getpid()}


def test_a_stage_that_fails_is_not_left_out():
    with on_all_cores(), pytest.raises(ZeroDivisionError):
        checks_of([stage(0), lambda: [1 / 0], stage(2)])


def run_alone(script, *arguments):
    own = {name: value for name, value in os.environ.items() if not name.endswith("_NUM_THREADS")}
    command = [sys.executable, "-c", script, *arguments]
    return subprocess.run(command, capture_output=True, text=True, timeout=120, env=own)


def test_a_second_round_does_not_hang_on_the_meshers_threads():
    done = run_alone(MESH_TWICE)
    assert done.stdout.split() == ["True", *["10.0"] * 6], done.stderr


def test_the_check_command_has_one_thread_when_its_stages_begin(package_of):
    script = (
        "from cadmodels.cli.main import main\n"
        "from cadmodels.structure.machine import Machine\n"
        "from cadmodels.system.parallel import has_one_thread\n"
        "analyse = Machine.analyse\n"
        "Machine.analyse = lambda *given: print('one thread:', has_one_thread()) or analyse(*given)\n"
        "main()"
    )
    assert "one thread: True" in run_alone(script, "check", package_of("screw-jack")).stdout
