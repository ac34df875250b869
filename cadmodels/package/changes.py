"""What a build has changed in the package that it replaces. Imports no CAD library."""

from collections.abc import Iterator, Mapping
from pathlib import PurePosixPath
from typing import TYPE_CHECKING

from cadmodels.inputs.values import show_size
from cadmodels.package.record import Record

if TYPE_CHECKING:
    from cadmodels.sizing.design import Design


def changes(before: Record, design: "Design", files: Mapping[str, str]) -> Iterator[str]:
    """Lines for the terminal. `files` holds the hash of each new file, by path."""
    if before.machine != design.request.machine.name:
        return
    sizes = [
        f"{name} from {show_size(size.key, old.value)} to {show_size(size.key, size.value)}"
        for name, size in design.sizes.items()
        if (old := before.sizes.get(name)) and old.value is not None and old.value != size.value
    ]
    yield f"Sizes changed: {'; '.join(sizes) or 'none'}"
    was, now = _sheets(before.files), _sheets(files)
    yield f"Sheets changed: {', '.join(name for name in now if was.get(name, now[name]) != now[name]) or 'none'}"
    for verb, names in (("added", now.keys() - was.keys()), ("removed", was.keys() - now.keys())):
        if names:
            yield f"Sheets {verb}: {', '.join(sorted(names))}"


def _sheets(files: Mapping[str, str]) -> dict[str, str]:
    return {PurePosixPath(path).stem: files[path] for path in sorted(files) if path.startswith("drawings/")}
