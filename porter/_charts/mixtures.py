"""The outlets of all a mixture's solutes, as one chart."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from porter._charts import Chart, Series
from porter._transient.curves import Curves
from porter._types import Array, Value
from porter._units.display import Display

_HEADROOM = 1.15  # over the highest peak in service
_DWARFED = 3.0  # times that peak
_LONGEST_VIEW = 4.0  # times a solute's life
_SETTLED = 0.02  # of an outlet's range
_FEWEST_POINTS = 10
_MOST_MARKERS = 150  # of one solute


class ShownSolute(NamedTuple):
    values: Mapping[str, Value | str]  # its results
    curves: Curves
    feed: float  # what its outlet is shown over; NaN if it is in no feed and not in the bed
    display: Display
    has_own_target: bool
    is_not_fed: bool

    def number(self, name: str) -> float:
        return float(self.values.get(name, np.nan))

    @property
    def peak_over_feed(self) -> float:
        return self.number("peak_concentration") / self.feed

    @property
    def highest(self) -> float:
        """Of its feed, its outlet in service and its readings."""
        known = [0.0, self.feed, self.number("peak_concentration"), *self.curves.readings.values]
        return float(np.nanmax(known))


def in_service(chart: Chart, solute: ShownSolute) -> Chart:
    """One solute's outlet, in which what a regenerant drives out goes off the scale."""
    if not 0.0 < _DWARFED * solute.highest < solute.curves.outlet["outlet_concentration"].max():
        return chart
    top = float(solute.display.of("outlet_concentration", solute.highest)[0])
    return chart._replace(y_limits=(-0.03 * top, _HEADROOM * top))


def about_its_life(curves: Curves, life: float) -> Curves:
    """Cut a solute's steady outlet short, if the run has gone on for far slower solutes."""
    times = curves.outlet["time"]
    outlet = curves.outlet["outlet_concentration"]
    is_steady = not curves.inlet.times.size and len(curves.schedule.get("times", ())) < 2
    if not (is_steady and 0.0 < _LONGEST_VIEW * life < times[-1]):
        return curves
    is_changing = abs(outlet - outlet[-1]) > _SETTLED * np.ptp(outlet)
    settled = times[is_changing].max(initial=0.0)
    end = max(np.clip(1.2 * settled, 2.0 * life, _LONGEST_VIEW * life), curves.readings.latest)
    kept = times <= times[min(np.searchsorted(times, end), times.size - 1)]
    if kept.sum() < _FEWEST_POINTS:
        return curves
    columns = {name: values[kept] for name, values in curves.outlet.items()}
    return replace(curves, outlet=columns, flowing=curves.flowing[kept])


def _highest_shown(solutes: Collection[ShownSolute]) -> float:
    """Over each one's feed. A resin's first ion has no target, and may not dwarf the others."""
    with_target = [own for own in solutes if not np.isnan(own.number("target_concentration"))]
    of_those = max([1.0, *(own.highest / own.feed for own in with_target)])
    of_all = max((own.highest / own.feed for own in solutes), default=1.0)
    return min(of_all, _DWARFED * of_those)


def outlets_chart(solutes: Mapping[str, ShownSolute], display: Display) -> Chart:
    """Each over its own feed. What a regenerant drives out goes off the scale."""
    any_curves = next(iter(solutes.values())).curves
    times = any_curves.outlet["time"]
    by_volumes = any_curves.by_throughput

    def across(at: Array) -> Array:
        if by_volumes:
            return np.asarray(np.interp(at, times, any_curves.outlet["bed_volumes"]))
        return display.of("duration", at)[0]

    series = []
    shown = {name: own for name, own in solutes.items() if not np.isnan(own.feed)}
    for place, (name, own) in enumerate(shown.items()):
        colour = f"C{place}"
        outlet = np.where(own.curves.flowing, own.curves.outlet["outlet_concentration"], np.nan)
        series.append(
            Series(name, across(times), outlet / own.feed, colour=colour, dash=place // 10)
        )
        readings = own.curves.readings
        if readings.times.size:
            every = 1 + readings.times.size // _MOST_MARKERS
            rows = np.flatnonzero(readings.times <= times[-1])[::every]
            points = (across(readings.times[rows]), readings.values[rows] / own.feed)
            series.append(Series("", *points, "points", colour=colour, name=f"measured {name}"))
    label = "bed volumes" if by_volumes else display.label("duration", "time")
    highest = _highest_shown(shown.values())
    limits = (-0.03 * highest, _HEADROOM * highest)
    title = "Outlets of fresh vessels, if none were changed" if any_curves.rotation else "Outlets"
    return Chart(title, label, "outlet over its feed, C/C₀", series, False, False, limits)
