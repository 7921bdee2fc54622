"""Draw charts as a matplotlib figure, without touching pyplot or the user's settings."""

import io
import math
import re
import zlib
from collections.abc import Iterator, Sequence
from os import PathLike
from pathlib import Path

import matplotlib
import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.colors import LogNorm, Normalize, to_hex
from matplotlib.figure import Figure
from matplotlib.patches import Patch
from matplotlib.text import Text
from matplotlib.ticker import FuncFormatter, LogLocator, MaxNLocator, NullFormatter

from porter._catalogue.registry import MODELS
from porter._charts import KEY, Chart, Map, Series
from porter._files.atomic import IMAGES, check_target, replacing

# Set on each artist. matplotlib's settings are shared by all threads, so they are never touched.
_LEGEND_SIZE = 8
_TITLE_SIZE = 11
_CYCLE = [to_hex(colour) for colour in matplotlib.color_sequences["tab10"]]
_OWN = {
    "porter": "#000000",
    "porter-calibrated": "#d62728",
    "porter-1973": "#1f77b4",
    KEY: "#555555",
}
_PALETTE = [_CYCLE[k] for k in (1, 2, 4, 9, 5, 6, 8)] + ["#393b79", "#00796b", "#c2185b", "#6baed6"]
_MARKERS = "os^vD<>"
_DASHES = ("-", "--", ":", "-.")
_OUTSIDE = "outside the tested range"


class _Figure(Figure):
    def _repr_png_(self) -> bytes:
        """So that a notebook shows it before anything has imported pyplot."""
        image = io.BytesIO()
        self.savefig(image, format="png")
        return image.getvalue()


def colour_of(model: str) -> str:
    """The same in every plot. Neighbours in the catalogue, which are seen together, differ."""
    if re.fullmatch(r"C\d+", model):  # a place in matplotlib's own cycle
        return _CYCLE[int(model[1:]) % len(_CYCLE)]
    place = (
        list(MODELS).index(model) if model in MODELS else zlib.crc32(model.encode(errors="replace"))
    )
    return _OWN.get(model) or _PALETTE[place % len(_PALETTE)]


def draw(panels: Sequence[Chart | Map], path: str | PathLike[str] | None = None) -> Figure:
    """One figure, with the panels two abreast. With a path, it is saved there too."""
    target = None if path is None else Path(path)
    check_target(target, IMAGES)
    columns = min(2, len(panels))
    rows = math.ceil(len(panels) / columns)
    width = 8.6 if any(_legend_outside(panel) for panel in panels) else 6.4
    figure = _Figure(figsize=(width * columns, 4.8 * rows), layout="constrained")
    numbers: dict[str, int] = {}
    for place, panel in enumerate(panels, start=1):
        axes = figure.add_subplot(rows, columns, place)
        if isinstance(panel, Map):
            _draw_map(axes, panel)
        else:
            _draw_chart(axes, panel, numbers)
        axes.set_title(panel.title, fontsize=_TITLE_SIZE)
        axes.set(xlabel=panel.x_label, ylabel=panel.y_label)
    for text in figure.findobj(Text):
        text.set_parse_math(False)  # a user's "$" is text
    if target:
        with replacing(target) as temporary:
            figure.savefig(temporary, format=target.suffix[1:].lower(), dpi=120)
    return figure


def _legend_outside(panel: Chart | Map) -> bool:
    return isinstance(panel, Chart) and sum(bool(each.label) for each in panel.series) > 5


def _round_ticks(axis: Axis, limits: Sequence[float]) -> None:
    """Labels such as 0.5 and 20: matplotlib's own are mathtext, which is switched off."""
    decades = abs(math.log10(limits[1] / limits[0]))
    if decades < 0.8:
        axis.set_major_locator(MaxNLocator(6, steps=[1, 2, 5, 10]))
    else:
        axis.set_major_locator(LogLocator(subs=(1, 2, 5) if decades < 2.5 else (1,)))
    axis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}"))
    axis.set_minor_formatter(NullFormatter())


def _scale(axes: Axes, panel: Chart | Map) -> None:
    if panel.log_x:
        axes.set_xscale("log", nonpositive="mask")
        _round_ticks(axes.xaxis, axes.get_xlim())
    if panel.log_y:
        axes.set_yscale("log", nonpositive="mask")
    if isinstance(panel, Chart) and panel.y_limits:
        axes.set_ylim(panel.y_limits)
    if panel.log_y:
        _round_ticks(axes.yaxis, axes.get_ylim())


def _draw_series(axes: Axes, series: Series, colour: str, rival: int) -> Artist:
    """rival counts the earlier series that have its colour, from which markers set it apart."""
    x, y = np.broadcast_arrays(np.atleast_1d(series.x), np.asarray(series.y))
    marker = _MARKERS[(series.dash + rival) % len(_MARKERS)]
    if series.upper is not None:
        shade = "0.5" if series.style == "spread" else colour
        return axes.fill_between(x, y, series.upper, color=shade, alpha=0.18, lw=0)
    if series.style == "guide":
        return axes.plot(x, y, color="0.35", lw=0.9, ls=_DASHES[1 + series.dash])[0]
    if series.style == "points" or x.size == 1:
        return axes.plot(x, y, marker, color=colour, ms=4, mfc="none", rasterized=x.size > 2000)[0]
    dash = _DASHES[1 if series.style == "dashed" else series.dash]
    if series.inside is not None:
        axes.plot(x, y, dash, color=colour, lw=1.0, alpha=0.5)
        y = np.where(series.inside, y, np.nan)
    line = axes.plot(x, y, dash, color=colour, lw=2.8 if series.style == "bold" else 1.7)[0]
    if rival:
        line.set(marker=marker, markersize=4, markevery=max(1, x.size // 8))
    return line


def ramp(share: float) -> str:
    return to_hex(matplotlib.colormaps["plasma"](0.75 * share))


def colours(chart: Chart, numbers: dict[str, int]) -> Iterator[str]:
    """One for each series. numbers lets a label keep its colour from panel to panel."""
    for series in chart.series:
        if isinstance(series.colour, str):
            yield colour_of(series.colour)
        elif series.colour is not None:
            yield ramp(series.colour)
        elif series.style in ("guide", "spread"):
            yield _OWN[KEY]
        else:
            yield _CYCLE[numbers.setdefault(series.label, len(numbers)) % len(_CYCLE)]


def _draw_chart(axes: Axes, chart: Chart, numbers: dict[str, int]) -> None:
    entries = []
    owners: dict[str, list[object]] = {}
    for series, colour in zip(chart.series, colours(chart, numbers), strict=True):
        owner = series.label if series.colour is None else series.colour
        if owner not in (sharing := owners.setdefault(colour, [])):
            sharing.append(owner)
        artist = _draw_series(axes, series, colour, sharing.index(owner) * (owner != KEY))
        if series.label:
            entries.append((artist, series.label))
    if any(each.inside is not None and not np.all(each.inside) for each in chart.series):
        entries.append((axes.plot([], [], color="0.2", lw=1.0, alpha=0.5)[0], _OUTSIDE))
    _scale(axes, chart)
    axes.grid(alpha=0.25)
    if entries:
        artists, labels = zip(*entries, strict=True)
        legend = axes.legend(artists, labels, fontsize=_LEGEND_SIZE, frameon=False, handlelength=3)
        if _legend_outside(chart):
            legend.set_loc("upper left")
            legend.set_bbox_to_anchor((1.01, 1.0))


def _draw_map(axes: Axes, chart: Map) -> None:
    z = np.ma.masked_invalid(chart.z)
    low, high = (float(z.min()), float(z.max())) if z.count() else (0.0, 1.0)
    high += 1e-3 * (abs(high) or 1.0)
    log = low > 0.0 and high > 3.0 * low
    levels = np.geomspace(low, high, 25) if log else np.linspace(low, high, 25)
    norm = (LogNorm if log else Normalize)(low, high)
    bar = axes.figure.colorbar(
        axes.contourf(chart.x, chart.y, z, levels, norm=norm), label=chart.z_label
    )
    bar.minorticks_off()
    _round_ticks(bar.ax.yaxis, (low, high) if log else (1.0, 1.0))
    if not np.all(chart.inside):
        shaded = axes.contourf(
            chart.x, chart.y, 1.0 - chart.inside, [0.5, 2], colors="none", hatches=["//"]
        )
        shaded.set_edgecolor("white")
        shaded.set_linewidth(0.0)
        sample = Patch(facecolor="0.55", edgecolor="white", hatch="////", label=_OUTSIDE)
        axes.legend(
            handles=[sample],
            loc="upper right",
            bbox_to_anchor=(1.02, -0.07),
            fontsize=_LEGEND_SIZE,
            frameon=False,
            handlelength=3,
        )
    _scale(axes, chart)
