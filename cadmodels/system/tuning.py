"""Process-wide settings that save time and change no result. Only our own programs make them, never the library."""

import gc
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module

# Processes already fill the cores, and a threaded sum's last bits depend on how many threads there are.
LIBRARY_THREADS = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS")
_SLOW_IMPORTS = ("cadmodels.package.package", "checks.fe", "trimesh.triangles")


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
        import_module("cadquery")
        _one_kernel_thread()
        yield
    finally:
        gc.freeze()
        gc.enable()


def load_ahead() -> None:
    """For a process that forks again and again, or each of its children would import these for itself."""
    with loading_libraries():
        for name in _SLOW_IMPORTS:
            import_module(name)


def _one_kernel_thread() -> None:
    """On solids as small as ours, waking the kernel's threads takes longer than the work that they share."""
    from OCP.OSD import OSD_ThreadPool

    OSD_ThreadPool.DefaultPool_s().Init(1)
