"""Sweeps of the hanger, whose mass and stress have closed forms."""

import csv
import io
import json
import signal
import subprocess
import sys
import time
from contextlib import suppress
from dataclasses import replace
from functools import partial

import psutil
import pytest
from PIL import Image

from cadmodels import InputError
from cadmodels.cli.main import exit_code
from cadmodels.inputs.prices import default_prices
from cadmodels.machines import MACHINES
from cadmodels.sizing.request import request_for
from cadmodels.sweep import grid, running
from cadmodels.sweep.hosts import dismiss_idle
from cadmodels.sweep.job import Job, Outcome, run_job
from cadmodels.sweep.point import outcome_of
from cadmodels.sweep.study import run_sweep
from tests.cadmodels.command.fragile import CRASHES, FRAGILE, HANGS
from tests.cadmodels.command.hanger import HANGER
from tests.cadmodels.command.running import ENVIRONMENT, ROOT, contents, run


@pytest.fixture(autouse=True)
def workers_find_the_hanger(monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(ROOT))


def points(*texts, machine=HANGER, corners=False, drawn=0, seed=0):
    return grid.points(machine, grid.read_varied(machine, texts), corners, drawn, seed)


def job(machine=HANGER, seconds=300):
    return Job(request_for(machine), default_prices(), seconds)


def rows(folder):
    return list(csv.DictReader(io.StringIO((folder / "sweep.csv").read_text(encoding="utf-8-sig"))))


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("load=10:30:10 kN", [10e3, 20e3, 30e3]),
        ("Load = 10kN:25000 N:10 kN", [10e3, 20e3]),
        ("length=0,1:0,4:0,1 m", [100, 200, 300, 400]),
        ("length=1250e-4 m;0.5 m", [125, 500]),
        ("straps=1:4:3", [1, 4]),
        ("duty=heavy;LIGHT", ["heavy", "light"]),
        ("thickness=2;6.35 mm", [2, 6.35]),
    ],
)
def test_a_range_or_a_list_is_read(text, values):
    assert [value for point in points(text) for value in point.values()] == values


@pytest.mark.parametrize(
    ("texts", "words"),
    [
        (["lod=1:2:1 kN"], 'did you mean "load"'),
        (["load=1:2:1"], "the unit is missing"),
        (["load=1:2 kN"], "KEY=FROM:TO:STEP"),
        (["load=2:1:1 kN"], "no less than FROM"),
        (["load=1:2:0 kN"], "above zero"),
        (["load=100:500:100 kN"], 'load = "500 kN": this is out of range. Accepted: 1 kN to 400 kN'),
        (["load=1:400:1e-9 kN"], "10,000 at most"),
        (["load=1:400:1 kN", "length=100:1000:10 mm"], "36,400 points"),
        (["thickness=2:4:1 mm"], "not a stock size"),
        (["straps=1;2", "straps=3"], "varied twice"),
        (["load"], "nothing to step through"),
        ([], "nothing to step through"),
    ],
)
def test_a_bad_grid_is_refused_with_its_cause(texts, words):
    with pytest.raises(InputError, match=words):
        points(*texts)


def test_corners_are_the_ends_of_every_number():
    found = points(corners=True)
    assert {tuple(point.values()) for point in found} == {
        (load, length, straps) for load in (1e3, 400e3) for length in (100, 1000) for straps in (1, 4)
    }


@pytest.mark.parametrize("name", list(MACHINES))
def test_random_points_are_seeded_and_in_range(name):
    machine = MACHINES[name]
    found, keys = points(machine=machine, drawn=30, seed=5), machine.requirements.declared()
    assert found == points(machine=machine, drawn=30, seed=5) != points(machine=machine, drawn=30, seed=6)
    assert len(found) == 30 and all(keys[key].admits(value) for point in found for key, value in point.items())


def test_the_command_tabulates_and_charts_each_point_and_resumes(tmp_path):
    arguments = (
        "sweep",
        "hanger",
        "--vary",
        "straps=1:3:1",
        "--set",
        "length=0.6 m",
        "--set",
        "load=60 kN",
        "-o",
        "é 1",
    )
    done = run(*arguments, "--packages", cwd=tmp_path)
    assert (done.returncode, done.stdout.splitlines()[0]) == (1, "3 points: 1 failed, 1 passed, 1 refused"), done.stderr
    one, two, three = rows(tmp_path / "é 1")
    assert float(one["Utilisation"]) == pytest.approx(60e3 / (40 * 8) / 150, abs=1e-3)
    assert (one["Status"], one["Governing check"], two["thickness (mm)"]) == ("failed", "H-11.tension", "6.35")
    assert float(two["Mass (kg)"]) == pytest.approx((2 * 600 * 40 * 6.35 + 30 * 160 * 20) * 7850e-9, abs=0.01)
    assert "straps = 3 and length = 0.6 m conflict" in three["Note"]
    assert json.loads((tmp_path / "é 1" / two["Package"] / "design.json").read_bytes())["passed"]
    assert all(Image.open(tmp_path / "é 1" / name).width > 400 for name in ("summary.png", "sizes.png"))
    before = contents(tmp_path)
    again = run(*arguments, "--packages", cwd=tmp_path)
    assert "0 are still to run" in again.stderr and contents(tmp_path) == before


def test_sheets_are_linted_on_request_and_not_kept(tmp_path):
    arguments = ("sweep", "hanger", "--vary", "straps=2", "-o", ".")
    assert run(*arguments, cwd=tmp_path).returncode == 0 and "Sheet findings" not in rows(tmp_path)[0]
    assert run(*arguments, "--lint", cwd=tmp_path).returncode == 0
    (row,) = rows(tmp_path)
    assert row["Sheet findings"] == "0" and "Package" not in row and not (tmp_path / "packages").exists()


def test_a_finding_on_a_sheet_is_counted_and_quoted(monkeypatch):
    monkeypatch.setattr(
        "cadmodels.package.package.lint", lambda sheet: ["a blot", "another"] * (sheet.title.id == "H-11")
    )
    outcome = outcome_of(replace(job(), lint=True))
    assert outcome.lint == 2 and "Sheet H-11: a blot." in outcome.note


def test_a_sweep_replaces_no_file_of_the_users(tmp_path):
    (tmp_path / "sweep.csv").write_text("mine")
    done = run("sweep", "hanger", "--vary", "straps=1;2", "-o", ".", cwd=tmp_path)
    assert done.returncode == 2 and "no sweep wrote" in done.stderr and contents(tmp_path) == {"sweep.csv": b"mine"}


def test_only_what_is_missing_damaged_or_unfinished_runs_again(tmp_path):
    ran = []

    def runner(jobs, stop_after=None):
        for number in jobs:
            if number == stop_after:
                raise KeyboardInterrupt
            ran.append(number)
            yield number, Outcome(status="crashed" if number == 2 else "passed", mass=number)

    def sweep(base, runner=runner):
        ran.clear()
        return run_sweep(base, points("load=10:40:10 kN"), tmp_path, False, runner, lambda _: None)

    with pytest.raises(KeyboardInterrupt):
        sweep(job(), partial(runner, stop_after=4))
    assert [outcome.mass for outcome in sweep(job())] == [1, 2, 3, 4] and ran == [2, 4]
    for entry in (tmp_path / "points").iterdir():
        entry.write_bytes(entry.read_bytes().replace(b'"mass":3', b'"mass":9'))
    assert [outcome.mass for outcome in sweep(job())] == [1, 2, 3, 4] and ran == [2, 3]
    sweep(Job(request_for(HANGER, straps=1), default_prices(), 300))
    assert ran == [1, 2, 3, 4]


def test_a_crash_and_a_hang_are_recorded_and_spoil_no_later_point():
    def outcome(load, seconds=300):
        return run_job(Job(request_for(FRAGILE, load=f"{load} N"), default_prices(), seconds))

    first, crashed, again, hung = outcome(9000), outcome(CRASHES), outcome(9000), outcome(HANGS, 2)
    assert first.status == "passed" and crashed.status == "crashed" and again == first
    assert hung.status == "timed out" and "after 2 s, at: Sizing and modelling" in hung.note
    assert outcome(9000) == first
    dismiss_idle()


def soon(condition):
    deadline = time.monotonic() + 120
    while not (found := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.1)
    return found


def alive(process):
    with suppress(psutil.NoSuchProcess):
        return process.status() != psutil.STATUS_ZOMBIE
    return False


def hanging_point(parent):
    """The host and the point's process, once the host has forked it."""
    return soon(
        lambda: [[host, *host.children()] for host in psutil.Process(parent.pid).children() if host.children()]
    )[0]


@pytest.fixture
def start(tmp_path):
    """Starts Python, and stops it at the end."""
    started = []

    def python(*arguments):
        started.append(subprocess.Popen([sys.executable, *arguments], cwd=tmp_path, env=ENVIRONMENT))
        return started[-1]

    yield python
    for process in started:
        process.kill()
        process.wait()


def hanging_sweep(start, *options):
    script = "from tests.cadmodels.command.fragile import FRAGILE; from cadmodels.machines import MACHINES; "
    script += "MACHINES['fragile'] = FRAGILE; from cadmodels.cli.main import main; main()"
    return start("-c", script, "sweep", "fragile", "--vary", f"load={HANGS} N", "--timeout", "200", *options)


@pytest.mark.skipif(sys.platform != "linux", reason="elsewhere a host does not fork")
@pytest.mark.parametrize("number", [signal.SIGINT, getattr(signal, "SIGKILL", None)])
def test_a_sweeps_workers_end_with_it(start, number):
    sweep = hanging_sweep(start)
    workers = hanging_point(sweep)
    sweep.send_signal(number)
    assert sweep.wait(60) == (130 if number == signal.SIGINT else -number)
    soon(lambda: not any(map(alive, workers)))


LOOPBACK = ("--scheduler-file", "scheduler.json", "--host", "127.0.0.1", "--no-dashboard")


@pytest.fixture
def scheduler(start, tmp_path):
    """The address of a real scheduler, in its own process, on loopback."""
    start("-m", "dask", "scheduler", "--port", "0", *LOOPBACK, "--dashboard-address", "127.0.0.1:0")
    file = tmp_path / "scheduler.json"
    soon(lambda: file.exists() and file.read_text().rstrip().endswith("}"))
    return json.loads(file.read_text())["address"]


@pytest.fixture
def worker(start, scheduler):
    return start(
        "-m", "dask", "worker", "--nthreads", "2", "--no-nanny", *LOOPBACK, "--dashboard-address", "127.0.0.1:0"
    )


def test_on_a_cluster_a_crash_costs_its_own_point_alone(scheduler, worker, tmp_path):
    runner = partial(running.on_cluster, address=scheduler)
    crashed, passed = run_sweep(job(FRAGILE), [{"load": CRASHES}, {"load": 9e3}], tmp_path, False, runner, print)
    assert crashed.status == "crashed" and "Sizing and modelling" in crashed.note
    assert passed.status == "passed" and passed.utilisation == pytest.approx(9e3 / (2 * 40 * 2) / 150)


@pytest.mark.slow
@pytest.mark.skipif(sys.platform != "linux", reason="elsewhere a host does not fork")
def test_on_a_cluster_the_points_of_a_killed_sweep_stop(start, scheduler, worker):
    sweep = hanging_sweep(start, "--scheduler", scheduler)
    processes = hanging_point(worker)
    time.sleep(5)
    assert all(map(alive, processes))
    sweep.kill()
    soon(lambda: not any(map(alive, processes)))
    assert worker.poll() is None


def test_a_cluster_with_no_worker_says_so(scheduler, monkeypatch, capsys):
    monkeypatch.setattr(running, "_WORKER_SECONDS", 1)
    assert exit_code(lambda: next(running.on_cluster({1: job()}, scheduler, print))) == 3
    said = capsys.readouterr()
    assert "has no worker. Waiting" in said.out and f"no worker. Start one with `dask worker {scheduler}`" in said.err


def test_redrawn_points_are_all_free_of_conflict():
    base = request_for(MACHINES["livestock-lift"])
    with pytest.raises(InputError, match="conflict"):
        [grid.request_at(base, point) for point in grid.points(base.machine, [], False, 30, 1)]
    redrawn = grid.points(base.machine, [], False, 30, 1, within=base)
    assert len({grid.request_at(base, point).requirements.herd_mass for point in redrawn}) > 25
    crowded = grid.read_varied(base.machine, ["animals=24;25", "deck_length=2 m"])
    with pytest.raises(InputError, match="--redraw: 2,000 points in a row were refused.* floor"):
        grid.points(base.machine, crowded, False, 1, 1, within=base)
