"""A finished design. Imports no CAD library."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from cadmodels.inputs.sizes import Size
    from cadmodels.parts.model import Model
    from cadmodels.sizing.request import Request
    from cadmodels.structure.analysis import Analysis


@dataclass(frozen=True)
class Design:
    request: Request
    sizes: Mapping[str, Size]
    model: Model
    analysis: Analysis

    @property
    def passed(self) -> bool:
        return bool(self.analysis.checks) and all(check.passed for check in self.analysis.checks)
