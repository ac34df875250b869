"""The charts of a report's studies, as SVG."""

import io
from functools import lru_cache
from typing import Any

import matplotlib
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, NullFormatter, ScalarFormatter

from checks.verdict import Curve, Scatter
from exports.words import with_decimal_mark

_LINE, _CHOSEN = "#1f5fa8", "#b3261e"
_STYLE: dict[Any, Any] = {
    "font.size": 7,
    "font.family": "DejaVu Serif",
    "svg.hashsalt": "cadmodels",
    "text.parse_math": False,
}
# Where a label may stand, in points from its dot, nearest first.
_OFFSETS = [(side * 5, rise) for rise in (0, 7, -7, 14, -14, 21, -21, 28, -28) for side in (1, -1)]


class _Ticks(ScalarFormatter):
    def __call__(self, x: float, pos: int | None = None) -> str:
        return with_decimal_mark(super().__call__(x, pos))


def chart_svg(chart: Curve | Scatter) -> str:
    """A curve is half a page wide, and a scatter a whole one."""
    draw = _chart_svg if _hashable(chart) else _chart_svg.__wrapped__
    return draw(chart, with_decimal_mark("0.5"))


def _hashable(chart: Curve | Scatter) -> bool:
    try:
        return isinstance(hash(chart), int)
    except TypeError:
        return False


@lru_cache(maxsize=64)
def _chart_svg(chart: Curve | Scatter, _decimal_mark: str) -> str:
    with matplotlib.rc_context():
        matplotlib.rcdefaults()
        matplotlib.rcParams.update(_STYLE)
        figure = Figure(figsize=(3.4, 2.2) if isinstance(chart, Curve) else (6.9, 3.8), layout="constrained")
        FigureCanvasAgg(figure)
        axes = figure.subplots()
        axes.set(xlabel=chart.x_label, ylabel=chart.y_label, axisbelow=True)
        axes.set_title(chart.title, loc="left", fontsize=7.5, fontweight="bold", wrap=True)
        axes.grid(which="both", color="#dde2e8", linewidth=0.4)
        for axis in (axes.xaxis, axes.yaxis):
            axis.set_major_formatter(_Ticks())
        if isinstance(chart, Curve):
            axes.plot(chart.x, chart.y, color=_LINE, linewidth=1)
            axes.axhline(0, color="black", linewidth=0.4)
        else:
            _scatter(axes, chart)
        text = io.StringIO()
        figure.savefig(text, format="svg", metadata={"Date": None, "Creator": None})
    svg = text.getvalue()
    return svg[svg.index("<svg") :]


def _scatter(axes: Axes, chart: Scatter) -> None:
    if chart.logarithmic:
        axes.set(xscale="log", yscale="log")
        for axis in (axes.xaxis, axes.yaxis):
            axis.set_major_locator(LogLocator(subs=(1, 2, 5)))
            axis.set_major_formatter(lambda x, _: with_decimal_mark(f"{x:g}"))
            axis.set_minor_formatter(NullFormatter())
    axes.margins(0.18)
    dots = [
        axes.plot(x, y, "o", markersize=4, color=_CHOSEN if chosen else _LINE)[0] for _, x, y, chosen in chart.points
    ]
    axes.figure.canvas.draw()
    taken = [dot.get_window_extent() for dot in dots]
    for text, x, y, chosen in chart.points:
        label = axes.annotate(text, (x, y), (0, 0), textcoords="offset points", va="center")
        label.set(color=_CHOSEN if chosen else "black", fontweight="bold" if chosen else "normal", in_layout=False)
        for offset in _OFFSETS:
            label.set(position=offset, horizontalalignment="left" if offset[0] > 0 else "right")
            box = label.get_window_extent()
            if axes.bbox.x0 < box.x0 and box.x1 < axes.bbox.x1 and not box.count_overlaps(taken):
                break
        taken.append(label.get_window_extent())
        if offset[1]:
            leader = {"arrowstyle": "-", "linewidth": 0.3, "shrinkA": 0}
            axes.annotate("", (x, y), offset, textcoords="offset points", arrowprops=leader)
