"""Process-wide settings that save time and change no result. Only our own programs make them, never the library."""

import gc
import os
import sys
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module
from types import ModuleType
from typing import Any

# Processes already fill the cores, and a threaded sum's last bits depend on how many threads there are.
LIBRARY_THREADS = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS")
_SLOW_IMPORTS = ("cadmodels.output.package", "checks.fe", "trimesh.triangles")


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
        _one_kernel_thread()
        _keep_scipy_docstrings()
        with _left_out("Pynite.ShearWall", ShearWall=_shear_wall):
            import_module("Pynite")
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
def _left_out(name: str, **stand_ins: object) -> Iterator[None]:
    """For a slow module that a library imports but need not use. A later import of it gives the real module."""
    empty = ModuleType(name)
    vars(empty).update(stand_ins)
    sys.modules.setdefault(name, empty)
    try:
        yield
    finally:
        if sys.modules.get(name) is empty:
            del sys.modules[name]


def _shear_wall(*arguments: Any, **options: Any) -> Any:
    """PyNite's shear walls bring all of matplotlib, so they are loaded only for a machine that makes one."""
    return import_module("Pynite.ShearWall").ShearWall(*arguments, **options)


def _one_kernel_thread() -> None:
    """On solids as small as ours, waking the kernel's threads takes longer than the work that they share."""
    from OCP.OSD import OSD_ThreadPool

    OSD_ThreadPool.DefaultPool_s().Init(1)


class _UnparsedDocstring(defaultdict[str, list[str]]):
    def __init__(self, function: object) -> None:
        super().__init__(list)
        self._text = function.__doc__ or ""

    def __str__(self) -> str:
        return f"\n{self._text}"


def _keep_scipy_docstrings() -> None:
    """SciPy parses hundreds of its docstrings to add a note. The hook is private, so other versions are left alone."""
    if import_module("scipy").__version__.startswith("1.17."):
        vars(import_module("scipy._lib._array_api"))["FunctionDoc"] = _UnparsedDocstring


def list_without_exceptions(shape_class: Any) -> None:
    """`Faces`, `Edges` and their like end each loop with a C++ exception, which costs more than the loop."""
    mapped = shape_class._entities

    def entities(shape: Any, kind: str) -> list[Any]:
        found = mapped(shape, kind)
        return [found.FindKey(index) for index in range(1, found.Extent() + 1)]

    shape_class._entities = entities
