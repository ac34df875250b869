#!/usr/bin/env python3
"""Run cadmodels from this folder, with nothing installed but Python 3.11.

    python3 run.py build goods-lift -o out/lift     any cadmodels command
    python3 run.py test [PYTEST OPTIONS]            the tests; -m slow runs the rest of them
    python3 run.py lint                             ruff and mypy

The first run makes .venv and installs the libraries into it; so does a run after pyproject.toml has changed.
"""

from __future__ import annotations

import hashlib
import os
import signal
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = str(VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python"))
SET_UP_FAILED = 3
# Each worker holds a CAD kernel of about a gigabyte.
MOST_TEST_WORKERS = 4


def set_up(dev: bool) -> None:
    wanted = hashlib.sha256(os.fsencode(ROOT) + (ROOT / "pyproject.toml").read_bytes()).hexdigest()
    stamps = [VENV / "installed", VENV / "installed-dev"][: 1 + dev]
    if os.path.exists(PYTHON) and stamps[-1].is_file() and stamps[-1].read_text() == wanted:
        return
    print(f"Installing into {VENV}; the first time takes a few minutes.", file=sys.stderr, flush=True)
    if not os.path.exists(PYTHON) or subprocess.run([PYTHON, "-m", "pip", "--version"], capture_output=True).returncode:
        step([sys.executable, "-m", "venv", str(VENV)], "On Debian and Ubuntu, install python3-venv first.")
    # Compiling every module of every library takes minutes. Python compiles those in use as it imports them.
    compiling = [] if sys.dont_write_bytecode else ["--no-compile"]
    install = [PYTHON, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", *compiling, "--editable"]
    step([*install, ".[dev]" if dev else "."], f"Mend what pip reports above, or remove {VENV}, and run this again.")
    for stamp in stamps:
        stamp.write_text(wanted)


def step(command: list[str], remedy: str) -> None:
    if subprocess.run(command, cwd=ROOT, stdout=sys.stderr).returncode:
        print(f"error: the set-up failed. {remedy}", file=sys.stderr)
        sys.exit(SET_UP_FAILED)


def hand_over(*arguments: str) -> int:
    """Become the Python of .venv, so that signals and the exit code are its own."""
    if os.name != "nt":
        os.execv(PYTHON, [PYTHON, *arguments])
    child = subprocess.Popen([PYTHON, *arguments])
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C reaches the child too.
    return child.wait()


def test(options: list[str]) -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    if cores > 1:
        os.environ.setdefault("OMP_NUM_THREADS", "1")
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
        # tests/conftest.py groups and orders the tests.
        workers = str(min(cores, MOST_TEST_WORKERS))
        options = ["-n", workers, "--dist", "loadgroup", "--no-loadscope-reorder", *options]
    os.chdir(ROOT)
    return hand_over("-m", "pytest", "-ra", *options)


def lint() -> int:
    tools = (["ruff", "check", "."], ["ruff", "format", "--check", "."], ["mypy"])
    return max(abs(subprocess.run([PYTHON, "-m", *tool], cwd=ROOT).returncode) for tool in tools)


def main(arguments: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036
        print(f"error: this is Python {sys.version.split()[0]}; run it with Python 3.11", file=sys.stderr)
        return SET_UP_FAILED
    if not arguments:
        print(__doc__, file=sys.stderr)
        return 2
    set_up(dev=arguments[0] in ("test", "lint"))
    if arguments[0] == "test":
        return test(arguments[1:])
    if arguments[0] == "lint":
        return lint()
    # -P keeps a user's own checks.py, in the current folder, from hiding our package.
    return hand_over("-P", "-m", "cadmodels", *arguments)


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
    except OSError as error:  # Python's own exit code for this, 1, would mean that a check failed.
        print(f"error: the set-up failed: {error}", file=sys.stderr)
        sys.exit(SET_UP_FAILED)
