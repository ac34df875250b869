"""Factorises NGSolve's matrices so that the same equations always give the same bits."""

from typing import Any


def factorised(matrix: Any, free: Any = None) -> Any:
    """Left alone, the Cholesky solver starts threads, whose sums come in a different order each time."""
    import ngsolve  # slow to import

    ngsolve.SetNumThreads(1)
    return matrix.Inverse(free, inverse="sparsecholesky")
