"""C/C0: the concentration that it is a ratio to."""

import numpy as np

from porter._series.log import Log
from porter._tables import figure
from porter._telling import note, warn
from porter._transient.schedule import Schedule
from porter._types import Array
from porter._units.values import Measure

_ALIKE = 0.02


def _in_words(value: float, inlet: Measure) -> str:
    unit = inlet.unit
    return f"{figure(value / unit.scale)} {unit.text}" if unit else figure(value)


def feed_of_ratios(
    log: Log, seconds: Array, schedule: Schedule, inlet: Measure, initial: float
) -> Array:
    """C0 for each row: the table's own influent, or else the feed while the samples were taken.

    A bed that is washed with clean fluid has its initial concentration for C0.
    """
    ratio = log.channel("outlet_over_inlet")
    assert ratio
    feeds = np.full(seconds.size, float(inlet.floats("inlet_concentration")))
    if schedule.inlet:
        latest = float(np.nanmax(seconds[~np.isnan(ratio.values)]))
        feeds[:] = schedule.until(latest).prevailing_inlet(initial, latest)
    if (influent := log.channel("inlet_concentration")) is not None:
        known = np.flatnonzero(influent.values > 0.0)
        known = known[np.argsort(seconds[known], kind="stable")]
        if known.size and np.ptp(influent.values[known]) > _ALIKE * influent.values[known].max():
            warn(
                f"{log.table.path}: {ratio.title!r} is taken over the influent at its own "
                "time, which varies. If it is over one fixed C0, give the concentrations"
            )
            return np.asarray(np.interp(seconds, seconds[known], influent.values[known]))
    if not feeds[0]:
        feeds[:] = initial
    if schedule.inlet or feeds[0] == initial:
        feed = _in_words(float(feeds[0]), inlet)
        note("in {title}, C0 is taken as {feed}", title=repr(ratio.title), feed=feed)
    return feeds


def check_ratios(log: Log, outlets: Array, inlet: Measure) -> None:
    """A table that has both the outlet and its ratio tells what C0 was."""
    ratio = log.channel("outlet_over_inlet")
    if ratio is None or log.channel("inlet_concentration"):
        return
    telling = (ratio.values > 0.1 * np.nanmax(ratio.values, initial=0.0)) & (outlets > 0.0)
    if not telling.any():
        return
    implied = float(np.median(outlets[telling] / ratio.values[telling]))
    stated = float(inlet.floats("inlet_concentration"))
    if stated and abs(implied / stated - 1.0) > _ALIKE:
        warn(
            "{path}: by {title} the feed was {implied}, but the run takes {stated}",
            path=log.table.path,
            title=repr(ratio.title),
            implied=_in_words(implied, inlet),
            stated=_in_words(stated, inlet),
        )
