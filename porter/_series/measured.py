"""The readings that a bed in time is compared with, from a log."""

from collections.abc import Mapping

import numpy as np

from porter._errors import InputError
from porter._files.table import left_out
from porter._messages import Kind
from porter._series.averages import interval_of
from porter._series.log import Channel, Log, rows_with_values
from porter._series.mixed import refuse_mixed_series
from porter._series.ratios import check_ratios, feed_of_ratios
from porter._series.requests import PLACES
from porter._series.units import check_like_inlet
from porter._telling import note, warn
from porter._transient.readings import Readings
from porter._transient.schedule import Schedule
from porter._types import Array, Mask
from porter._units.values import Measure

_ADVICE = {
    "concentration": "Rows that are labelled influent and effluent are read as those. ",
    "temperature": 'If the column is a depth, say so, as in --column "HEADER=depth [cm]". ',
}


def depths_of(log: Log, given: Mapping[str, object]) -> Array | None:
    """Each row's distance from the forward flow's inlet, if a column gives it."""
    if (place := log.channel(*PLACES)) is None:
        return None
    if place.name == "height":
        raise log.error(
            f"column {place.title!r} may be counted from either end of the bed. If it is from "
            f'the forward flow\'s inlet, add --column "{place.title}=depth". If it is from its '
            f'outlet, add --column "{place.title}=distance_from_outlet"'
        )
    if place.name != "distance_from_outlet":
        if "depth" not in place.title.lower():
            note(f"column {place.title!r} is read as the depth from the forward flow's inlet")
        return place.values
    if not isinstance(height := given.get("height"), Measure):
        raise InputError("a distance from the outlet needs height", quantity="height")
    depths = height.floats("height") - place.values
    return np.where(abs(depths) < 1e-9, 0.0, depths)


def measured_channels(log: Log, variable: str) -> list[Channel]:
    """Those that the model is compared with. A plain one is at the outlet, or at a depth."""
    outlet = log.channel(f"outlet_{variable}")
    plain = log.channel(variable)
    if log.channel(*PLACES) and plain:
        found = [plain, outlet]
    elif log.channel(*PLACES) and outlet:
        found = [outlet._replace(name=variable)]
    else:
        if outlet and plain:
            warn(f"{log.table.path}: the outlet is {outlet.title!r}, and {plain.title!r} is unused")
        found = [outlet or plain or log.channel("outlet_over_inlet")]
    return [*filter(None, found), *log.sensors]


def lacks_readings(log: Log, variable: str) -> InputError:
    if variable == "concentration":
        return log.table.lacks("outlet_concentration or c/c0", "measured")
    error = log.table.lacks("outlet_temperature, or a temperature with its depth", "measured")
    advice = 'For a sensor, write --column "HEADER=temperature at 0.3 m"'
    return InputError(f"{error}. {advice}", quantity="measured")


def _warn_of_restart(log: Log, seconds: Array, values: Array) -> None:
    """Rows may come in any order, but a time that starts again is likelier a second run."""
    rows = np.flatnonzero(~np.isnan(seconds + values))
    steps = np.diff(seconds[rows])
    restarts = np.flatnonzero(steps < -0.5 * np.ptp(seconds[rows])) if rows.size else rows
    if restarts.size and np.mean(steps < 0.0) < 0.2:
        warn(
            f"{log.table.path}, {log.table.place(rows[restarts[0] + 1])}: the time starts "
            "again, and all the rows are compared with one curve"
        )


def _in_the_run(log: Log, seconds: Array, has_values: Mask, has_start: bool) -> Array:
    """The times, with NaN for the readings from before the start."""
    early = np.flatnonzero((seconds < 0.0) & has_values)
    if not ((seconds > 0.0) & has_values).any():
        raise log.error("it has no reading after time 0", "measured")
    if early.size:
        first = f"{log.table.path}, {log.table.place(early[0])}"
        say = note if has_start else warn
        say("{first} is before time 0, and {fate}", first=first, fate=left_out(early.size))
    return np.where(seconds < 0.0, np.nan, seconds)


def readings_of(
    log: Log,
    seconds: Array,
    variable: str,
    given: Mapping[str, object],
    schedule: Schedule,
    has_start: bool,
) -> Readings:
    """seconds has each row's time from the run's start."""
    depths = depths_of(log, given)
    inlet = given.get(f"inlet_{variable}")
    initial = given.get(f"initial_{variable}")
    channels = measured_channels(log, variable)
    has_values = rows_with_values(channels)
    if not has_values.any():
        raise log.error(f"column {channels[0].title!r} has no values", channels[0].name)
    seconds = _in_the_run(log, seconds, has_values, has_start)
    parts = []
    for channel in channels:
        values = channel.values
        if channel.name != "outlet_over_inlet":
            check_like_inlet(log, channel, inlet)
        if isinstance(inlet, Measure) and channel.name == "outlet_over_inlet":
            at_first = float(initial.floats(variable)) if isinstance(initial, Measure) else 0.0
            values = values * feed_of_ratios(log, seconds, schedule, inlet, at_first)
        elif isinstance(inlet, Measure):
            check_ratios(log, values, inlet)
        own_depths = np.full(values.size, np.nan if channel.depth is None else channel.depth)
        if depths is not None and channel.name == variable and channel.depth is None:
            if (lost := np.isnan(depths) & ~np.isnan(values)).any():
                raise log.error("the depth is missing", "measured", int(lost.argmax()))
            own_depths = depths
        elif channel.depth is None:
            refuse_mixed_series(log, seconds, values, "the outlet", "measured", _ADVICE[variable])
            _warn_of_restart(log, seconds, values)
        else:
            refuse_mixed_series(log, seconds, values, "one sensor", "measured")
        if np.isnan(values).all():
            warn(f"{log.table.path}: column {channel.title!r} has no values")
        times = seconds
        if channel.is_average:  # it stands for the middle of its interval
            times = np.maximum(seconds - interval_of(seconds) / 2.0, 0.0)
        parts.append(
            np.array([times, values, own_depths, channel.sides])[:, ~np.isnan(seconds + values)]
        )
    readings = Readings(*np.concatenate(parts, axis=1))
    if count := np.count_nonzero(readings.sides):
        note(
            "{count:,} of the measurements are only bounds, as a non-detect is. The model misses "
            "one only by as much as it lies beyond the bound",
            kind=Kind.NON_DETECTS,
            count=count,
        )
    return readings
