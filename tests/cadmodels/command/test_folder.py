"""A build replaces its own files, all at once, and nothing else."""

import errno
import json
import os
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from itertools import count
from pathlib import Path

import pytest

from cadmodels import InputError
from cadmodels.package.folder import open_folder
from cadmodels.package.lock import holding
from cadmodels.package.record import read_record
from tests.cadmodels.command.running import ENVIRONMENT, contents
from tests.cadmodels.command.writer import stage, write

WRITER = [sys.executable, "-m", "tests.cadmodels.command.writer"]
MOVES = 8  # Four files leave and four arrive.
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs signals, links or resource limits")


@pytest.fixture
def package(tmp_path):
    path = tmp_path / "saída 1"
    write(path, "old")
    (path / "notes.txt").write_text("mine")
    (path / "parts" / "mine.step").write_text("mine")
    (path / "empty").mkdir()
    return path


def assert_holds_new(package, tmp_path):
    write(tmp_path / "fresh", "new")
    users = {"notes.txt": b"mine", "parts/mine.step": b"mine", "empty": None}
    assert contents(package) == contents(tmp_path / "fresh") | users


def test_stale_files_go_and_the_users_stay_in_place(package, tmp_path):
    before = (package / "parts" / "mine.step").stat()
    (package / "report.pdf").unlink()
    write(package, "new")
    assert_holds_new(package, tmp_path)
    assert os.path.samestat(before, (package / "parts" / "mine.step").stat())


def test_the_current_folder_can_be_the_package(package, tmp_path, monkeypatch):
    monkeypatch.chdir(package)
    write(Path("."), "new")
    assert_holds_new(Path("."), tmp_path)


@posix_only
def test_a_linked_folder_stays_a_link(package, tmp_path):
    (tmp_path / "link").symlink_to(package)
    write(tmp_path / "link", "new")
    assert (tmp_path / "link").is_symlink()
    assert_holds_new(package, tmp_path)


@posix_only
def test_nothing_is_removed_through_a_link_inside_the_package(package, tmp_path):
    (package / "only-old").rename(tmp_path / "elsewhere")
    (package / "only-old").symlink_to(tmp_path / "elsewhere")
    with pytest.raises(InputError, match="only-old"):
        write(package, "new")
    assert (tmp_path / "elsewhere" / "B.dxf").exists()


@pytest.mark.parametrize("name", ["bom.csv", "only-new", "only-new/B.dxf"])
def test_a_users_file_in_the_way_is_never_overwritten(package, name):
    (package / name).parent.mkdir(exist_ok=True)
    (package / name).write_text("mine")
    before = contents(package)
    with pytest.raises(InputError, match=f"no build wrote.*{name}"):
        write(package, "new", keep_edited=True)
    assert contents(package) == before


def test_a_folder_with_someone_elses_design_json_is_left_alone(tmp_path):
    (tmp_path / "design.json").write_text('{"colour": "red"}')
    with pytest.raises(InputError, match="not written by cadmodels"):
        write(tmp_path, "new", keep_edited=True)
    assert contents(tmp_path) == {"design.json": b'{"colour": "red"}'}


def test_a_file_cannot_be_the_folder(package):
    for path in (package / "notes.txt", package / "notes.txt" / "below"):
        with pytest.raises(InputError, match="cannot be written here"):
            write(path, "new")


@pytest.mark.parametrize("name", ["parts/A.step", "only-old/B.dxf", "design.json"])
def test_an_edited_file_is_refused_at_once_or_kept_aside(package, name):
    edited = json.dumps(json.loads((package / "design.json").read_bytes()) | {"note": "mine"}).encode()
    (package / name).write_bytes(edited)
    before = contents(package)
    with pytest.raises(InputError, match=f"edited.*{name}.*--keep-edited"), open_folder(package):
        pytest.fail("the slow work began")
    assert contents(package) == before
    assert write(package, "new", keep_edited=True) == [package / "edited" / "1" / name]
    (package / "report.pdf").write_text("again")
    assert write(package, "new", keep_edited=True) == [package / "edited" / "2" / "report.pdf"]
    assert (package / "edited" / "1" / name).read_bytes() == edited


def test_an_edit_saved_during_the_build_is_not_lost(package):
    with pytest.raises(InputError, match="edited"), open_folder(package) as folder:
        stage(folder, "new")
        (package / "parts" / "A.step").write_text("late")
        folder.commit()
    assert (package / "parts" / "A.step").read_text() == "late"


def test_a_failed_first_build_leaves_no_folder(tmp_path):
    with pytest.raises(ZeroDivisionError), open_folder(tmp_path / "out" / "lift") as folder:
        stage(folder, "new")
        raise ZeroDivisionError
    assert contents(tmp_path) == {}


@pytest.mark.parametrize("moves", range(MOVES))
def test_a_disk_that_fills_during_the_swap_leaves_the_previous_package(package, monkeypatch, moves):
    (package / "report.pdf").write_text("edited")
    before, rename, done = contents(package), os.rename, count()

    def rename_or_fail(source, target):
        if next(done) == moves:
            raise OSError(errno.ENOSPC, "No space left on device")
        rename(source, target)

    monkeypatch.setattr(os, "rename", rename_or_fail)
    with pytest.raises(OSError, match="No space"):
        write(package, "new", keep_edited=True)
    assert contents(package) == before


@posix_only
def test_a_write_that_the_system_refuses_leaves_the_previous_package(package):
    import resource

    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))

    before = contents(package)
    done = subprocess.run([*WRITER, package, "new"], env=ENVIRONMENT, capture_output=True, preexec_fn=limit, timeout=60)
    assert f"Errno {errno.EFBIG}".encode() in done.stderr
    assert contents(package) == before


def run_until_signalled(package, *how):
    done = subprocess.run([*WRITER, package, "new", *map(str, how)], env=ENVIRONMENT, capture_output=True, timeout=60)
    assert done.returncode < 0


@posix_only
@pytest.mark.parametrize("name", ["SIGINT", "SIGTERM", "SIGHUP"])
def test_a_signal_leaves_the_previous_package(package, name):
    before = contents(package)
    run_until_signalled(package, name, 5)
    assert contents(package) == before


@posix_only
@pytest.mark.parametrize("moves", range(MOVES))
def test_after_a_kill_nothing_looks_finished_and_the_next_build_restores_the_package(package, moves):
    before = contents(package)
    run_until_signalled(package, "SIGKILL", moves)
    assert (package / "design.json").exists() == (moves == 0)
    with pytest.raises(InputError, match="cut off"):
        read_record(package)
    with open_folder(package):
        pass
    assert contents(package) == before


def test_a_second_build_waits_for_the_first(package, tmp_path):
    with open_folder(package) as folder:
        stage(folder, "first")
        second = subprocess.Popen([*WRITER, package, "new"], env=ENVIRONMENT, stdout=subprocess.PIPE)
        assert b"Waiting for another build" in second.stdout.readline()
        folder.commit()
        assert (package / "report.pdf").read_text() == "report.pdf first"
    second.communicate(timeout=60)
    assert second.returncode == 0
    assert_holds_new(package, tmp_path)


def test_builds_that_fail_in_a_new_folder_still_take_turns(tmp_path):
    """Each removes the lock's file, and the folder if it made it, while the others wait."""
    inside = []

    def build(_):
        with holding(tmp_path / "out" / "lift", tidy=lambda: None, waiting=lambda: None):
            inside.append(1)
            time.sleep(0.002)
            most = len(inside)
            inside.pop()
        return most

    with ThreadPoolExecutor(4) as pool:
        assert set(pool.map(build, range(200))) == {1}
