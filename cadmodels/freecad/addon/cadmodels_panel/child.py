"""Runs the cadmodels command beside FreeCAD, which stays responsive."""

from __future__ import annotations

import json
from collections.abc import Callable, Sequence
from pathlib import Path

from PySide import QtCore

COMMAND_FILE = Path(__file__).parents[1] / "command.json"
NO_EXIT_CODE = -1
# FreeCAD's launchers point these at its own Python and its own CAD kernel.
_FREECADS_OWN = ("PYTHONHOME", "PYTHONPATH", "LD_LIBRARY_PATH", "DYLD_LIBRARY_PATH")
_ERROR = "error: "
_TIDYING_MILLISECONDS = 2000


class Child(QtCore.QObject):
    """`progress` gets each line of progress; `done` gets the exit code, the output and the error messages."""

    def __init__(
        self, parent: QtCore.QObject, progress: Callable[[str], None], done: Callable[[int, str, str], None]
    ) -> None:
        super().__init__(parent)
        self._progress, self._done = progress, done
        self._lines: list[str] = []
        self._cancelled = False
        self._process = QtCore.QProcess(self)
        self._process.setReadChannel(QtCore.QProcess.StandardError)
        self._process.readyReadStandardError.connect(self._read)
        self._process.finished.connect(self._finished)
        self._process.errorOccurred.connect(self._failed)

    def start(self, arguments: Sequence[str]) -> None:
        settings = json.loads(COMMAND_FILE.read_text(encoding="utf-8"))
        environment = QtCore.QProcessEnvironment.systemEnvironment()
        for name in _FREECADS_OWN:
            environment.remove(name)
        environment.insert("PYTHONPATH", settings["python_path"])
        environment.insert("PYTHONIOENCODING", "utf-8")
        self._lines, self._cancelled = [], False
        self._process.setProcessEnvironment(environment)
        program, *options = settings["command"]
        self._process.start(program, [*options, *arguments])

    def cancel(self) -> None:
        """The previous package stays as it was. A build that is given time removes its work folder too."""
        self._cancelled = True
        self._process.terminate()
        if not self._process.waitForFinished(_TIDYING_MILLISECONDS):
            self._process.kill()

    def _read(self) -> None:
        while self._process.canReadLine():
            self._lines.append(self._process.readLine().data().decode("utf-8", "replace").rstrip())
            self._progress(self._lines[-1])

    def _finished(self, code: int, _: object = None) -> None:
        self._read()
        output = self._process.readAllStandardOutput().data().decode("utf-8", "replace")
        if self._process.exitStatus() != QtCore.QProcess.NormalExit:
            self._done(NO_EXIT_CODE, "", "Cancelled." if self._cancelled else "cadmodels ended abnormally.")
        else:
            errors = [line[len(_ERROR) :] for line in self._lines if line.startswith(_ERROR)]
            self._done(code, output, "\n".join(errors or self._lines[-5:]))

    def _failed(self, error: object) -> None:
        if error == QtCore.QProcess.FailedToStart:
            remedy = "Run `cadmodels freecad` again, and restart FreeCAD."
            self._done(NO_EXIT_CODE, "", f"{self._process.program()} could not be started. {remedy}")
