"""Lets a script run twice in CQ-editor.

After each run the editor unloads every module that the script imported, and compiled ones cannot be imported again.
So the libraries are remembered, on the editor's own package, and put back when cadmodels is next imported.
"""

import sys
import sysconfig
from collections.abc import Iterator
from contextlib import contextmanager
from types import ModuleType


def _kept() -> dict[str, ModuleType]:
    return vars(sys.modules["cq_editor"]).setdefault("_kept_by_cadmodels", {})


def _is_library(name: str) -> bool:
    """The user's own modules are still reloaded, and so is cadmodels."""
    package = name.partition(".")[0]
    file = str(getattr(sys.modules.get(package), "__file__", None) or "")
    installed = not file or "-packages" in file or file.startswith(sysconfig.get_path("stdlib"))
    return installed and package not in ("cadmodels", "checks", "drawings", "exports")


@contextmanager
def libraries_kept() -> Iterator[None]:
    """Goes round whatever may import a library."""
    try:
        yield
    finally:
        if "cq_editor" in sys.modules:
            new = sys.modules.keys() - _kept().keys()
            _kept().update({name: sys.modules[name] for name in new if _is_library(name)})


def restore_libraries() -> None:
    if "cq_editor" in sys.modules:
        sys.modules.update(_kept() | sys.modules)
