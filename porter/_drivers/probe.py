"""An immersed sphere's log, and the h that it gives (Pešić 2014)."""

import numpy as np

from porter._basics.arrays import pint_quantity
from porter._basics.domains import FINITE
from porter._basics.record import Record, V
from porter._errors import InputError, note
from porter._series.reader import read_log
from porter._series.requests import ReadOptions, Request
from porter._series.stamps import DAY
from porter._series.tables import as_series, open_tables
from porter._series.times import TimeColumn, TimeKind, Times, read_times
from porter._series.unread import note_unread
from porter._types import Array
from porter._units.values import Measure

LUMPED = 0.1


def _seconds_of(times: Times) -> Array:
    """Stamps count from their first midnight, as clock times do."""
    if times.kind is not TimeKind.STAMP:
        return times.seconds
    local = times.seconds + (0.0 if times.offsets is None else times.offsets[times.first_row])
    return np.round(local - DAY * (np.nanmin(local) // DAY), 6)


def as_seconds(time: object) -> object:
    """Dates, durations and clock times as seconds; numbers and quantities as they are."""
    if isinstance(time, str) or pint_quantity(time) is not None:
        return time
    values = np.asarray(time)
    if values.dtype.kind in "mM":
        return (values - values[~np.isnat(values)][:1]) / np.timedelta64(1, "s")
    if values.dtype.kind not in "OU":
        return time
    times = read_times(TimeColumn("time", as_series(values)), is_brief=True)
    if times.faults:
        first = min(times.faults)
        raise InputError(f"time: {times.faults[first]} at index {first}", quantity="time")
    return _seconds_of(times)


def from_table(source: object, reading: ReadOptions) -> tuple[Array, Measure]:
    tables = open_tables(
        {"log": Request(source, ("time", "temperature"), is_measured=True)}, reading
    )
    if not tables:
        raise InputError("give a log, or times and temperatures", quantity="time")
    log = read_log(tables["log"], reading.skip_bad_rows, is_brief=True)
    temperature = log.channel("temperature")
    if log.times is None or temperature is None:
        missing = [
            name for name, own in (("time", log.times), ("temperature", temperature)) if not own
        ]
        raise log.table.lacks(" and ".join(missing), missing[0])
    note_unread(log, log.unread)
    if log.times.kind is not TimeKind.ELAPSED:
        note(f"time 0 is {log.times.written[log.times.first_row]}, the log's first row")
    return _seconds_of(log.times), Measure(temperature.values, temperature.unit)


def sorted_readings(time: Array, temperature: Array) -> tuple[Array, Array]:
    """The complete readings, in order of time."""
    if time.ndim != 1 or time.shape != temperature.shape:
        raise InputError("time and temperature must be lists of the same length")
    FINITE.check("time", time)
    FINITE.check("temperature", temperature)
    both = np.array([time, temperature])
    both = both[:, ~np.isnan(both).any(axis=0)]
    # Rows out of order are sorted. A clock that starts again would mix two stretches of the log.
    steps = np.diff(both[0])
    if 0 < (steps < 0.0).sum() < 0.1 * steps.size and steps.min() < -0.25 * np.ptp(both[0]):
        raise InputError(
            f"time runs backwards, by {-steps.min():g} s, after reading {steps.argmin() + 1}",
            quantity="time",
        )
    both = both[:, np.argsort(both[0], kind="stable")]
    return both[0], both[1]


class Immersion(Record[V]):
    _group = "Log"
    heat_transfer_coefficient: V
    heat_transfer_coefficient_low: V
    heat_transfer_coefficient_high: V
    time_constant: V
    immersion_time: V
    initial_temperature: V
    bed_temperature: V
    residual: V
    readings: int
    biot: V | None = None
