"""A bed's outlet over time, as charts."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from porter._charts import Chart, Series
from porter._tables import figure
from porter._transient.curves import Inlet
from porter._transient.readings import Readings
from porter._types import Array, Mask
from porter._units.display import Display

_MOST_SWINGS = 25  # up and down over the whole range: more make a block of ink
_WINDOWS = 25  # for the range of a curve that has no cycles
_LAST_CYCLES = 3
_DWARFED = 3.0  # an inlet this many times the outlet's peak goes off the scale
_FAINT_TARGET = 0.02  # of the scale: a lower target gets a chart of its own
_MOST_MARKERS = 500


@dataclass(frozen=True)
class Outlet:
    """All in SI."""

    variable: str  # concentration or temperature
    times: Array
    values: Array
    flowing: Mask  # at each time
    inlet: Inlet
    measured: Readings
    target: float
    time_to_target: float
    cycle: float  # its length, or infinity
    bed_volumes: Array | None = None  # at each time, if the chart is to be against them

    @property
    def leaving(self) -> Array:
        """At rest nothing leaves the bed, so there is no outlet to draw."""
        return np.where(self.flowing, self.values, np.nan)

    def inlet_line(self) -> tuple[Array, Array]:
        """Times and values, with both ends of each of the schedule's rows."""
        rows = self.inlet.only(self.inlet.times < self.times[-1])
        times = np.repeat(np.append(rows.times, self.times[-1]), 2)[1:-1]
        values = np.column_stack([rows.at_start, rows.at_end]).ravel()
        shown = times >= self.times[0]
        return times[shown], values[shown]

    def since(self, time: float) -> "Outlet":
        kept = self.times >= time * (1.0 - 1e-9)
        return replace(
            self,
            times=self.times[kept],
            values=self.values[kept],
            flowing=self.flowing[kept],
            inlet=self.inlet.only(self.inlet.times >= self.times[kept][0] * (1.0 - 1e-9)),
            measured=self.measured.only(self.measured.times >= time),
            time_to_target=np.nan,
            bed_volumes=None,
        )


class _Axes:
    """SI times and values as they are shown."""

    def __init__(self, outlet: Outlet, display: Display) -> None:
        self._outlet = outlet
        self._display = display
        self._name = f"outlet_{outlet.variable}"

    def across(self, times: Array) -> Array:
        if (volumes := self._outlet.bed_volumes) is None:
            return self._display.of("duration", times)[0]
        end = self._outlet.times[-1]
        beyond = np.maximum(times - end, 0.0) * volumes[-1] / end
        return np.asarray(np.interp(times, self._outlet.times, volumes) + beyond)

    def up(self, values: Array) -> Array:
        return self._display.of(self._name, values)[0]

    def points(self, times: Array, values: Array) -> tuple[Array, Array]:
        return self.across(times), self.up(values)

    def chart(self, title: str, series: list[Series]) -> Chart:
        by_time = self._outlet.bed_volumes is None
        across = self._display.label("duration", "time") if by_time else "bed volumes"
        up = self._display.label(self._name, self._outlet.variable)
        return Chart(title, across, up, series, log_x=False, log_y=False)


def _marks(outlet: Outlet, axes: _Axes) -> list[Series]:
    """The measurements and the target."""
    series = []
    times = outlet.measured.times
    values = outlet.measured.values
    is_bound = outlet.measured.sides != 0.0
    for label, own, marker in (("measured", ~is_bound, 0), ("only a bound", is_bound, 3)):
        if (rows := np.flatnonzero(own)).size:
            rows = rows[:: 1 + rows.size // _MOST_MARKERS]
            series.append(
                Series(label, *axes.points(times[rows], values[rows]), "points", dash=marker)
            )
    if not np.isnan(outlet.target):
        level = np.full(2, outlet.target)
        series.append(Series("target", *axes.points(outlet.times[[0, -1]], level), "dashed"))
    if not np.isnan(outlet.time_to_target):
        rise = np.array([outlet.values[0], outlet.target])
        series.append(Series("", *axes.points(np.full(2, outlet.time_to_target), rise), "guide"))
    return series


def _curves(outlet: Outlet, display: Display, title: str, joined: bool = True) -> Chart:
    axes = _Axes(outlet, display)
    points = axes.points(outlet.times, outlet.leaving)
    series = [Series("outlet", *points, "line" if joined else "points", colour="porter")]
    series += _marks(outlet, axes)
    inlet_times, inlets = outlet.inlet_line()
    if not inlets.size:
        return axes.chart(title, series)
    shown = np.append(outlet.values, outlet.measured.values)
    low, high = shown.min(), shown.max()
    highest = np.nanmax(inlets, initial=low)
    is_pulse = outlet.values[-1] - low < 0.5 * (high - low)
    if not (is_pulse and highest - low > _DWARFED * (high - low)):
        return axes.chart(title, [Series("inlet", *axes.points(inlet_times, inlets)), *series])
    label = f"inlet, up to {figure(float(axes.up(np.array(highest))))}"
    bottom, top = axes.up(low + (high - low) * np.array([-0.05, 1.25]))
    chart = axes.chart(title, [Series(label, *axes.points(inlet_times, inlets)), *series])
    return chart._replace(y_limits=(float(bottom), float(top)))


def _swings(values: Array) -> float:
    known = values[~np.isnan(values)]
    return float(abs(np.diff(known)).sum() / (2.0 * np.ptp(known))) if np.ptp(known) else 0.0


def _ranges(outlet: Outlet, display: Display) -> Chart:
    """For a curve that swings too often to be drawn: its lowest and highest in each cycle."""
    axes = _Axes(outlet, display)
    end = outlet.times[-1]
    has_cycles = np.isfinite(outlet.cycle)
    width = outlet.cycle if has_cycles else end / _WINDOWS
    width *= np.ceil(8.0 * end / outlet.times.size / width)  # enough points in each
    firsts = np.unique(np.searchsorted(outlet.times, np.arange(0.0, end * (1.0 - 1e-9), width)))
    middles = np.minimum(outlet.times[firsts] + width / 2.0, end)
    across, lowest = axes.points(middles, np.fmin.reduceat(outlet.leaving, firsts))
    highest = axes.up(np.fmax.reduceat(outlet.leaving, firsts))
    label = "outlet, its range in each cycle" if has_cycles else "outlet, its range"
    series = [
        Series(label, across, lowest, "band", colour="porter", upper=highest),
        Series("", across, lowest, colour="porter", name="lowest"),
        Series("", across, highest, colour="porter", name="highest"),
    ]
    return axes.chart("Outlet, over the whole run", series + _marks(outlet, axes))


def _near_the_target(outlet: Outlet, display: Display) -> list[Chart]:
    """A low target, or the tail of a wash, cannot be told from 0 on a linear scale."""
    highest = np.nanmax(np.concatenate([outlet.values, outlet.inlet.at_start, outlet.inlet.at_end]))
    is_washed = not outlet.inlet.times.size and outlet.values[-1] < 0.1 * outlet.values[0]
    is_faint = outlet.target < _FAINT_TARGET * highest
    if outlet.variable != "concentration" or not (outlet.target > 0.0 and (is_faint or is_washed)):
        return []
    chart = _curves(outlet, display, "Outlet, on a logarithmic scale")
    bottom, top = _Axes(outlet, display).up(np.array([outlet.target / 10.0, 2.0 * highest]))
    series = [
        each._replace(y=np.maximum(each.y, bottom)) if each.style == "guide" else each
        for each in chart.series
    ]
    return [chart._replace(series=series, log_y=True, y_limits=(float(bottom), float(top)))]


def cycles_chart(cycles: Mapping[str, Array], display: Display) -> Chart | None:
    """A store's energies, cycle by cycle, if they are known."""
    if not cycles or np.isnan(cycles["energy_stored"]).any() or cycles["cycle"].size < 2:
        return None
    series = [
        Series(name, cycles["cycle"], display.of("energy_stored", cycles[f"energy_{name}"])[0])
        for name in ("stored", "returned", "lost")
    ]
    up = display.label("energy_stored", "energy")
    return Chart("Energy in each cycle", "cycle", up, series, log_x=False, log_y=False)


def outlet_charts(outlet: Outlet, display: Display, overview: Chart | None = None) -> list[Chart]:
    """The outlet, and any other look that it needs.

    Of a run that swings too often, it is the end, and then overview or else the outlet's range.
    """
    end = outlet.times[-1]
    if end / outlet.cycle <= _MOST_SWINGS and _swings(outlet.values) <= _MOST_SWINGS:
        return [_curves(outlet, display, "Outlet"), *_near_the_target(outlet, display)]
    if np.isfinite(outlet.cycle):
        title = f"Outlet, in the last {_LAST_CYCLES} cycles"
        since = (np.ceil(end / outlet.cycle - 1e-9) - _LAST_CYCLES) * outlet.cycle
    else:
        title = "Outlet, at the end of the run"
        since = end * (1.0 - 2.0 / _WINDOWS)
    ending = outlet.since(since)
    # Between points that are fewer than the schedule's rows, a line would show swings of its own.
    joined = ending.times.size >= ending.inlet.times.size
    return [_curves(ending, display, title, joined), overview or _ranges(outlet, display)]
