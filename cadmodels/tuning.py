"""Process-wide settings that save time and change no result. Only our own programs make them, never the library."""

import gc
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module
from types import ModuleType
from typing import Any

# Processes already fill the cores, and a threaded sum's last bits depend on how many threads there are.
LIBRARY_THREADS = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS")
_SLOW_IMPORTS = ("cadmodels.output.package", "checks.fe", "Pynite", "trimesh.triangles")


def tune_python() -> None:
    """Before NumPy is imported."""
    for name in LIBRARY_THREADS:
        os.environ.setdefault(name, "1")
    gc.set_threshold(200_000)  # A build makes very many small objects, and few cycles.


@contextmanager
def loading_libraries() -> Iterator[None]:
    """For the first imports of the CAD libraries, whose many objects the collector need never walk."""
    if "cadquery" in sys.modules:
        yield
        return
    gc.disable()
    try:
        with _left_out("vtk"):
            import cadquery

        list_without_exceptions(cadquery.Shape)
        yield
    finally:
        gc.freeze()
        gc.enable()


def load_ahead() -> None:
    """For a process that forks again and again, or each of its children would import these for itself."""
    with loading_libraries():
        for name in _SLOW_IMPORTS:
            import_module(name)


@contextmanager
def _left_out(name: str) -> Iterator[None]:
    """OCP imports the whole of VTK and uses none of its names. A later import of it gives the real module."""
    empty = ModuleType(name)
    sys.modules.setdefault(name, empty)
    try:
        yield
    finally:
        if sys.modules.get(name) is empty:
            del sys.modules[name]


def list_without_exceptions(shape_class: Any) -> None:
    """`Faces`, `Edges` and their like end each loop with a C++ exception, which costs more than the loop."""
    mapped = shape_class._entities

    def entities(shape: Any, kind: str) -> list[Any]:
        found = mapped(shape, kind)
        return [found.FindKey(index) for index in range(1, found.Extent() + 1)]

    shape_class._entities = entities
