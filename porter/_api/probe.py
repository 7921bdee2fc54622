"""`porter.probe`: h from the temperature log of a sphere put into a bed (Pešić 2014)."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from porter._api.results import FilePath, Result, drawn
from porter._basics.arrays import pint_quantity
from porter._basics.domains import FINITE
from porter._basics.record import Record, V
from porter._beds.case import Case
from porter._charts import Chart, Series
from porter._errors import InputError, holding_remarks, note
from porter._fitting.probe import fit_history, spikes
from porter._series.reader import read_log
from porter._series.requests import ReadOptions, Request
from porter._series.stamps import DAY
from porter._series.tables import as_series, open_tables
from porter._series.times import TimeColumn, TimeKind, Times, read_times
from porter._series.unread import note_unread
from porter._types import Array, Given
from porter._units.doubts import doubts
from porter._units.values import Measure, to_si

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_LUMPED = 0.1


def _seconds_of(times: Times) -> Array:
    """Stamps count from their first midnight, as clock times do."""
    if times.kind is not TimeKind.STAMP:
        return times.seconds
    local = times.seconds + (0.0 if times.offsets is None else times.offsets[times.first_row])
    return np.round(local - DAY * (np.nanmin(local) // DAY), 6)


def _seconds(time: object) -> object:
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


def _from_table(source: object, reading: ReadOptions) -> tuple[Array, Measure]:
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


def _readings(time: Array, temperature: Array) -> tuple[Array, Array]:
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


class _Immersion(Record[V]):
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


class Probe(Result, _Immersion[float]):
    """What `probe` gives. log has the arrays time, temperature and fitted."""

    __module__ = "porter"
    _answers = ("heat_transfer_coefficient",)
    _footnote = "In brackets: the 95 % interval."
    log: dict[str, Array]

    def plot(self, path: FilePath | None = None, *, units: str | None = None) -> "Figure":
        """The log, the fit and their difference as a figure. With a path, it is saved."""
        display, seconds = self._display(units), self.log["time"] - self.log["time"][0]
        logged, unit = display.of("temperature", self.log["temperature"])
        fitted = display.of("temperature", self.log["fitted"])[0]
        curves = [Series("log", seconds, logged, "points"), Series("fit", seconds, fitted)]
        errors = [Series("", seconds, logged - fitted, "points"), Series("", seconds, 0.0, "guide")]
        titled = {"The sphere's temperature": curves, "Log less fit": errors}
        return drawn(
            [Chart(t, "time, s", unit, series, False, False) for t, series in titled.items()], path
        )


@holding_remarks()
def probe(
    time: object,
    temperature: Given | None = None,
    *,
    diameter: Given,
    density: Given,
    heat_capacity: Given,
    conductivity: Given | None = None,
    bed_temperature: Given | None = None,
    column: Sequence[str] = (),
    sheet: str | None = None,
    encoding: str | None = None,
    skip_bad_rows: bool = False,
) -> Probe:
    """h, with its 95 % interval, from a sphere's temperature history and its own properties.

    Times are seconds, durations, dates or clock times. Without temperature, time is a file or a
    data frame that has both, read as by `fit`. The log may heat or cool, and may start flat.
    Without bed_temperature, that is fitted too. conductivity gives the Biot number, which tests
    that the sphere has one temperature.
    """
    if temperature is None:
        moments, logged = _from_table(time, ReadOptions(column, sheet, encoding, skip_bad_rows))
    else:
        moments, logged = (
            to_si("time", _seconds(time)).floats("time"),
            to_si("temperature", temperature),
        )
    seconds, readings = _readings(moments, logged.floats("temperature"))
    stray = spikes(readings)
    dropped = ", ".join(f"{moment - seconds[0]:g}" for moment in seconds[stray][:5])
    seconds, readings = seconds[~stray], readings[~stray]
    log = {"time": seconds, "temperature": readings}

    def solve(case: Case) -> list[Record[Array]]:
        case.require("the sphere", case.diameter, case.density, case.heat_capacity)
        if case.shape or np.isnan(list(case.numbers.values())).any():
            raise InputError("the sphere's properties and bed_temperature must be single numbers")
        case.mark_used(case.bed_temperature, case.conductivity)
        final = float(case.bed_temperature.value) if case.bed_temperature else None
        history = fit_history(seconds, readings, final)
        log["fitted"], depth = history.fitted, case.diameter.value / 6.0  # volume over surface
        coefficient = case.density.value * case.heat_capacity.value * depth / history.time_constant
        biot = coefficient * depth / case.conductivity.otherwise(np.nan)
        text = f"the Biot number is over {_LUMPED:g}: the lumped assumption fails, and h is too low"
        case.caution(biot > _LUMPED, text)
        ends = {"temperature": np.array([history.initial, history.final])}
        for text, where in doubts(ends, {"temperature": logged.unit}):
            case.caution(where.any(), f"the log's {text}")
        case.caution(stray.any(), f"stray readings are left out, {dropped} s into the log")
        for text in history.warnings:
            case.caution(True, text)
        found = _Immersion(
            heat_transfer_coefficient=coefficient,
            heat_transfer_coefficient_low=coefficient / history.factor,
            heat_transfer_coefficient_high=coefficient * history.factor,
            time_constant=np.array(history.time_constant),
            immersion_time=np.array(history.immersion),
            initial_temperature=np.array(history.initial),
            bed_temperature=np.array(history.final),
            residual=np.sqrt(np.mean((history.fitted - readings) ** 2)),
            readings=seconds.size,
            biot=biot if case.conductivity else None,
        )
        return [found]

    inputs = {
        "diameter": diameter,
        "density": density,
        "heat_capacity": heat_capacity,
        "conductivity": conductivity,
        "bed_temperature": bed_temperature,
    }
    result = Probe._calculate(solve, inputs)
    result.log, result._inputs = (
        log,
        {**result._inputs, "temperature": Measure(readings, logged.unit)},
    )
    return result
