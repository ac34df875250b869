"""Fixtures that the tests of every package may use."""

import hashlib
import os
import signal
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest

from cadmodels.machines import MACHINES
from cadmodels.package.lock import holding

ROOT = Path(__file__).resolve().parents[1]


def pytest_configure(config):
    """No test reads or fills the user's cache."""
    cache = TemporaryDirectory()
    config.add_cleanup(cache.cleanup)
    os.environ["CADMODELS_CACHE"] = cache.name
    os.environ["NUMBA_DISABLE_JIT"] = "1"  # sectionproperties would compile for longer than it solves
    # A shell's background job ignores Ctrl-C, and so would every command that a test starts.
    signal.signal(signal.SIGINT, signal.default_int_handler)


def _machine_of(item):
    """The machine whose built package a test needs."""
    if "package_of" not in item.fixturenames:
        return None
    names = (name for name in MACHINES if name in item.name or name.replace("-", "_") in item.path.name)
    return next(names, "goods-lift")


@pytest.hookimpl(wrapper=True)
def pytest_collection_modifyitems(items):
    """One worker takes a file, or all that need one package, so that nothing is built twice or waited for."""
    for item in items:
        item.add_marker(pytest.mark.xdist_group(_machine_of(item) or item.path.stem))
    yield
    # The slow groups go first, so that the workers finish together.
    items.sort(key=lambda item: (not _machine_of(item), _machine_of(item) or "", "machines" not in item.path.parts))


def _digests(folder):
    return {path: hashlib.sha256(path.read_bytes()).digest() for path in folder.rglob("*") if path.is_file()}


def _build_once(shared, machine):
    package, log, code = shared / "package", shared / "build.log", shared / "exit-code"
    with holding(shared, tidy=lambda: None, waiting=lambda: None):
        if not code.exists():
            command = [sys.executable, "-m", "cadmodels", "build", f"examples/{machine}.toml", "-o", str(package)]
            environment = os.environ | {"SOURCE_DATE_EPOCH": "1700000000"}
            with log.open("wb") as stream:
                done = subprocess.run(command, cwd=ROOT, env=environment, stdout=stream, stderr=stream, timeout=1800)
            code.write_text(str(done.returncode))
    if code.read_text() != "0":
        pytest.fail(f"the build ended with exit {code.read_text()}:\n{log.read_text(errors='replace')}", pytrace=False)
    return package


@pytest.fixture(scope="session")
def package_of(tmp_path_factory):
    """Gives a machine's example, built once through the command for all workers. Copy it before changing anything."""
    base = tmp_path_factory.getbasetemp()
    base, before = base.parent if "PYTEST_XDIST_WORKER" in os.environ else base, {}

    def built(machine):
        package = _build_once(base / machine, machine)
        before.setdefault(package, _digests(package))
        return package

    yield built
    assert {package: _digests(package) for package in before} == before, "a test changed a shared package"


@pytest.fixture(scope="session")
def lift_package(package_of):
    return package_of("goods-lift")
