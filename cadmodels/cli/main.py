"""Runs the command, and turns every way in which it can end into a message and an exit code."""

import io
import os
import sys
import traceback
from collections.abc import Callable
from contextlib import suppress
from typing import NoReturn

from cadmodels.errors import InputError, NoDesignError
from cadmodels.remedies import hidden_package, remedy
from cadmodels.tuning import tune_python

PASSED, FAILED, BAD_INPUT, UNFINISHED, INTERRUPTED = 0, 1, 2, 3, 130


def main() -> NoReturn:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    tune_python()
    try:
        code = exit_code(_run)
    except SystemExit as usage:
        code = int(usage.code or 0)
    for stream in (sys.stdout, sys.stderr):
        with suppress(OSError):
            stream.flush()
    # CadQuery's solvers can crash while the interpreter shuts down, which would replace our exit code.
    os._exit(code)


def _run() -> int:
    # Before any import, which would run the user's file.
    if hiding := hidden_package():
        return _complain(hiding, UNFINISHED)
    from cadmodels.cli import commands, freecad, sweep
    from cadmodels.machines import add_installed_machines

    for command in (sweep.sweep, freecad.freecad, freecad.describe):
        commands._command(command.__name__)(command)
    add_installed_machines()
    commands.app(prog_name="cadmodels")
    return UNFINISHED


def exit_code(work: Callable[[], int]) -> int:
    try:
        return work()
    except InputError as error:
        return _complain(str(error), BAD_INPUT)
    except NoDesignError as error:
        return _complain(f"no design: {error}", FAILED)
    except KeyboardInterrupt:
        return _complain("interrupted", INTERRUPTED)
    except Exception as error:
        return _complain(remedy(error) or _internal_error(), UNFINISHED)


def _complain(message: str, code: int) -> int:
    with suppress(OSError):
        print("\n".join(f"error: {line}" for line in message.splitlines()), file=sys.stderr)
    return code


def _internal_error() -> str:
    traceback.print_exc()
    return "this is a fault in cadmodels, and there is no verdict. Please report it with the lines above."
