"""Draw charts into an image file."""

import math
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import matplotlib
import numpy as np
from matplotlib.colors import LogNorm
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, LogLocator, NullFormatter

from porter._charts import Chart, Map, Series
from porter._files.atomic import IMAGES, check_target, replacing

_STYLE: Any = {
    "text.parse_math": False,  # a user's "$" is text
    "axes.titlesize": 11,
    "legend.fontsize": 8,
    "legend.frameon": False,
    "hatch.color": "white",
    "hatch.linewidth": 0.5,
}
_COLOURS = matplotlib.color_sequences["tab10"]
_MARKERS = "os^vD<>"


def save(path: Path, *panels: Chart | Map) -> None:
    """One image, with the panels two abreast."""
    check_target(path, IMAGES)
    with matplotlib.rc_context(_STYLE):
        columns = min(2, len(panels))
        rows = math.ceil(len(panels) / columns)
        width = 8.6 if any(_legend_outside(panel) for panel in panels) else 6.4
        figure = Figure(figsize=(width * columns, 4.8 * rows), layout="constrained")
        numbers: dict[str, int] = {}  # a label keeps its colour from panel to panel
        for place, panel in enumerate(panels, start=1):
            axes = figure.add_subplot(rows, columns, place)
            if isinstance(panel, Map):
                _draw_map(axes, panel)
            else:
                _draw_chart(axes, panel, numbers)
            axes.set(title=panel.title, xlabel=panel.x_label, ylabel=panel.y_label)
        with replacing(path) as temporary:
            figure.savefig(temporary, format=path.suffix[1:].lower(), dpi=120)


def _legend_outside(panel: Chart | Map) -> bool:
    return isinstance(panel, Chart) and sum(bool(each.label) for each in panel.series) > 6


def _plain_log_ticks(axis: Any, limits: Sequence[float]) -> None:
    """Labels such as 0.5 and 20: matplotlib's own are mathtext, which is switched off."""
    decades = math.log10(limits[1] / limits[0])
    if decades < 2.5:
        axis.set_major_locator(LogLocator(subs=(1, 2, 5) if decades > 0.8 else range(1, 10)))
    axis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}"))
    axis.set_minor_formatter(NullFormatter())


def _scale(axes: Any, panel: Chart | Map) -> None:
    if panel.log_x:
        axes.set_xscale("log", nonpositive="mask")
        _plain_log_ticks(axes.xaxis, axes.get_xlim())
    if panel.log_y:
        axes.set_yscale("log", nonpositive="mask")
        if isinstance(panel, Chart) and panel.y_limits:
            axes.set_ylim(panel.y_limits)
        _plain_log_ticks(axes.yaxis, axes.get_ylim())


def _draw_series(axes: Any, series: Series, number: int) -> Any:
    x, y = np.broadcast_arrays(np.atleast_1d(series.x), series.y)
    colour = _COLOURS[number % len(_COLOURS)]
    if series.style == "guide":
        return axes.plot(x, y, color="0.35", lw=0.9, ls="--")[0]
    if series.style == "points" or x.size == 1:
        marker = _MARKERS[number % len(_MARKERS)]
        many = x.size > 2000
        return axes.plot(x, y, marker, color=colour, ms=4, mfc="none", rasterized=many)[0]
    look: dict[str, Any] = {"color": colour, "lw": 2.8 if series.style == "bold" else 1.5}
    if lap := number // len(_COLOURS):  # more lines than colours that can be told apart
        look |= {
            "marker": _MARKERS[lap % len(_MARKERS)],
            "markevery": (x.size // 80 * (number % 10), max(1, x.size // 8)),
            "ms": 4,
        }
    if series.inside is not None:
        axes.plot(x, y, ":", color=colour, lw=1.1)
        y = np.where(series.inside, y, np.nan)
    return axes.plot(x, y, "--" if series.style == "dashed" else "-", **look)[0]


def _draw_chart(axes: Any, chart: Chart, numbers: dict[str, int]) -> None:
    entries = []
    for series in chart.series:
        named = series.label and series.style != "guide"
        line = _draw_series(
            axes, series, numbers.setdefault(series.label, len(numbers)) if named else 0
        )
        if series.label:
            entries.append((line, series.label))
    if any(each.inside is not None and not np.all(each.inside) for each in chart.series):
        entries.append((axes.plot([], [], ":", color="0.3")[0], "outside the tested range"))
    _scale(axes, chart)
    axes.grid(alpha=0.25)
    if entries:
        outside = {"loc": "upper left", "bbox_to_anchor": (1.01, 1.0)}
        axes.legend(*zip(*entries, strict=True), **(outside if _legend_outside(chart) else {}))


def _draw_map(axes: Any, chart: Map) -> None:
    z = np.ma.masked_less_equal(np.ma.masked_invalid(chart.z), 0.0)
    limits = (z.min(), z.max() * 1.001)
    levels = np.geomspace(*limits, 25)
    filled = axes.contourf(chart.x, chart.y, z, levels, norm=LogNorm())
    bar = axes.figure.colorbar(filled, label=chart.z_label)
    bar.set_ticks(levels[::4], labels=[f"{float(f'{level:.3g}'):g}" for level in levels[::4]])
    bar.minorticks_off()
    if not np.all(chart.inside):
        axes.contourf(chart.x, chart.y, 1.0 - chart.inside, [0.5, 2], colors="none", hatches=["//"])
        axes.annotate(
            "hatched: outside the tested range",
            (0.02, 0.02),
            xycoords="axes fraction",
            fontsize=8,
            bbox={"facecolor": "white", "edgecolor": "none"},
        )
    _scale(axes, chart)
