"""Which checks the report illustrates, and its plots of finite-element stress."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from checks.verdict import Check, SurfaceStress
from exports.report.figures import stress_png


@dataclass(frozen=True)
class StressPlot:
    """The colours span 0 to `top` MPa."""

    surface: SurfaceStress
    top: float

    def png(self) -> bytes:
        return stress_png(self.surface, self.top)


def stress_plot(check: Check, surface: SurfaceStress) -> StressPlot:
    """A singular corner would wash out the rest, so the colours end at the stress that was judged."""
    peak = max(surface.stress)
    return StressPlot(surface, (min(peak, check.demand) if check.unit == "MPa" else peak) or 1.0)


def illustrated(checks: Sequence[Check]) -> list[bool]:
    """For each of one part's checks, most loaded first, whether its figures are printed."""
    first = next((check for check in checks if check.figures and not _is_second_opinion(check)), None)
    return [check is first or _is_second_opinion(check) or not check.passed for check in checks]


def stress_plots(checks: Iterable[Check]) -> list[StressPlot]:
    """Those that a report of these checks prints. They take long, so a caller may have them drawn ahead."""
    by_part: dict[str, list[Check]] = {}
    for check in sorted(checks, key=lambda check: -check.utilisation):
        by_part.setdefault(check.part, []).append(check)
    return [
        stress_plot(check, figure)
        for own in by_part.values()
        for check, shown in zip(own, illustrated(own), strict=True)
        for figure in check.figures
        if shown and isinstance(figure, SurfaceStress)
    ]


def _is_second_opinion(check: Check) -> bool:
    return check.mode.startswith("fe-")
