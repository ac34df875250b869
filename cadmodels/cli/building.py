"""What `build` does, once or each time that a file is saved."""

import time
from collections.abc import Callable, Sequence
from contextlib import ExitStack, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from cadmodels.cli import show
from cadmodels.cli.main import FAILED, INTERRUPTED, PASSED, exit_code
from cadmodels.errors import InputError
from cadmodels.output.changes import changes
from cadmodels.output.folder import open_folder
from cadmodels.output.record import read_record
from cadmodels.own_stock import read_catalogue
from cadmodels.parallel import cores
from cadmodels.prices import PriceTable, default_prices, read_prices
from cadmodels.request import Request
from cadmodels.requirements_file import names_a_file, read_request
from cadmodels.storage import write_whole
from cadmodels.tuning import load_ahead, loading_libraries

if TYPE_CHECKING:
    from cadmodels.analysis import Design

WATCH_PICTURE = ".watch.svg"
_POLL_SECONDS = 0.05


@dataclass(frozen=True)
class Inputs:
    source: str
    settings: Sequence[str]
    prices: Path | None
    more_rows: Sequence[Path]
    only_rows: Sequence[Path]

    def read(self) -> tuple[Request, PriceTable]:
        cores()  # A bad setting is refused now, not after the checks.
        catalogue = read_catalogue(self.more_rows, self.only_rows, show.progress)
        request = read_request(self.source, self.settings, show.progress, catalogue)
        return request, read_prices(self.prices, show.progress) if self.prices else default_prices()

    def name(self, request: Request) -> str:
        return Path(self.source).stem if names_a_file(self.source) else request.machine.name

    @property
    def files(self) -> list[Path]:
        source = [Path(self.source)] * names_a_file(self.source)
        return [*source, *filter(None, [self.prices]), *self.more_rows, *self.only_rows]


def verdict(design: "Design") -> int:
    if not design.analysis.checks:
        raise RuntimeError("no check was run")
    return PASSED if design.passed else FAILED


def build_once(inputs: Inputs, output: Path | None, fe: bool, language: str, keep_edited: bool, cached: bool) -> int:
    request, prices = inputs.read()
    path = output or Path("out", inputs.name(request))
    with open_folder(path, keep_edited, show.progress) as folder:
        before = None
        with suppress(InputError):
            before = read_record(path)
        show.progress("Starting the CAD kernel")
        with loading_libraries():
            from cadmodels.output.cache import Cache
            from cadmodels.output.package import design_package

        design, lint = design_package(request, folder, fe, show.progress, prices, language, Cache() if cached else None)
        code = verdict(design)
        kept = folder.commit()
    for text in changes(before, design, folder.staged) if before else ():
        show.line(text)
    show.built(design, lint, path, kept)
    return code


def keep_building(inputs: Inputs, once: Callable[[], int], output: Path | None = None) -> int:
    """Until Ctrl-C. The process keeps its solids and measured sections, so only what has changed is made again."""
    if not inputs.files:
        raise InputError(f"--watch needs a file to watch. Write one with: cadmodels new {inputs.source}")
    with ExitStack() as tidy:
        while True:
            built = _states(inputs.files)
            if (code := exit_code(once)) == INTERRUPTED:
                return INTERRUPTED
            if code in (PASSED, FAILED):
                _signal_page(output or Path("out", Path(inputs.source).stem), tidy)
                load_ahead()
            show.progress(f"Watching {', '.join(map(str, inputs.files))}. Ctrl-C stops.")
            # An editor may save in several steps, so wait until the files have come to rest.
            last = built
            while (now := _states(inputs.files)) == built or now != last:
                last = now
                time.sleep(_POLL_SECONDS)


def _signal_page(folder: Path, tidy: ExitStack) -> None:
    """An open page watches this picture's width. It is no part of the package."""
    page, picture = folder / "index.html", folder / WATCH_PICTURE
    with suppress(OSError):
        width = 1 + page.stat().st_mtime_ns // 1000 % 30_011
        write_whole(picture, f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="1"/>'.encode())
        tidy.callback(_remove, picture)
        show.progress(f"This page follows each build: {page.resolve().as_uri()}#watch")


def _remove(path: Path) -> None:
    with suppress(OSError):
        path.unlink()


def _states(files: Sequence[Path]) -> dict[Path, tuple[int, int]]:
    found = {}
    for path in files:
        with suppress(OSError):
            status = path.stat()
            found[path] = (status.st_mtime_ns, status.st_size)
    return found
