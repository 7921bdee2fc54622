"""An immersed sphere's log, and the h that it gives (Pešić 2014)."""

from dataclasses import dataclass

import numpy as np

from porter._basics.arrays import pint_quantity
from porter._basics.domains import FINITE
from porter._basics.record import Heading, Record
from porter._beds.case import Case
from porter._drivers.solving import Calculation, calculate_with
from porter._errors import InputError
from porter._fitting.probe import StepResponse, fit_history, spikes
from porter._series.mixed import refuse_mixed_series
from porter._series.reader import read_log
from porter._series.requests import ReadOptions, Request
from porter._series.stamps import DAY
from porter._series.tables import as_series, open_tables
from porter._series.times import TimeColumn, TimeKind, Times, read_times
from porter._series.unread import note_unread
from porter._telling import aside, listening, note
from porter._types import Array
from porter._units.doubts import doubts
from porter._units.values import Arguments, Measure, to_si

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
    with aside():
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
    refuse_mixed_series(log, log.times.seconds, temperature.values, "one sphere's log", None)
    note_unread(log, log.unread)
    if log.times.kind is not TimeKind.ELAPSED:
        note(f"time 0 is {log.times.written[log.times.first_row]}, the log's first row")
    return _seconds_of(log.times), Measure(temperature.values, temperature.unit)


def _sorted_readings(time: Array, temperature: Array) -> tuple[Array, Array]:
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


@dataclass(frozen=True, kw_only=True, eq=False)
class Immersion(Record):
    heading = Heading.LOG
    heat_transfer_coefficient: Array
    heat_transfer_coefficient_low: Array
    heat_transfer_coefficient_high: Array
    time_constant: Array
    immersion_time: Array
    initial_temperature: Array
    bed_temperature: Array
    residual: Array
    readings: int
    biot: Array | None = None


def _fitted_response(case: Case, seconds: Array, readings: Array) -> StepResponse:
    case.require("the sphere", case.diameter, case.density, case.heat_capacity)
    if case.shape or np.isnan(list(case.numbers.values())).any():
        raise InputError("the sphere's properties and bed_temperature must be single numbers")
    case.mark_used(case.bed_temperature)
    final = float(case.bed_temperature.value) if case.bed_temperature else None
    return fit_history(seconds, readings, final)


def _immersion(case: Case, response: StepResponse, readings: Array) -> Immersion:
    depth = case.diameter.value / 6.0  # volume over surface
    coefficient = case.density.value * case.heat_capacity.value * depth / response.time_constant
    case.mark_used(case.conductivity)
    biot = coefficient * depth / case.conductivity.or_nan
    text = f"the Biot number is over {_LUMPED:g}: the lumped assumption fails, and h is too low"
    case.caution(biot > _LUMPED, text)
    return Immersion(
        heat_transfer_coefficient=coefficient,
        heat_transfer_coefficient_low=coefficient / response.factor,
        heat_transfer_coefficient_high=coefficient * response.factor,
        time_constant=np.array(response.time_constant),
        immersion_time=np.array(response.immersion),
        initial_temperature=np.array(response.initial),
        bed_temperature=np.array(response.final),
        residual=np.sqrt(np.mean((response.fitted - readings) ** 2)),
        readings=readings.size,
        biot=biot if case.conductivity else None,
    )


@listening()
def fit_probe(
    time: object, temperature: object, sphere: Arguments, reading: ReadOptions
) -> tuple[Calculation, dict[str, Array]]:
    """The results, and the log with its fit. Without temperature, time is a table of both."""
    if temperature is None:
        moments, logged = _from_table(time, reading)
    else:
        moments = to_si("time", _seconds(time)).floats("time")
        logged = to_si("temperature", temperature)
    seconds, readings = _sorted_readings(moments, logged.floats("temperature"))
    stray = spikes(readings)
    dropped = ", ".join(f"{moment - seconds[0]:g}" for moment in seconds[stray][:5])
    seconds, readings = seconds[~stray], readings[~stray]

    def solver(case: Case) -> tuple[list[Record], Array]:
        response = _fitted_response(case, seconds, readings)
        immersion = _immersion(case, response, readings)
        ends = {"temperature": np.array([response.initial, response.final])}
        for text, where in doubts(ends, {"temperature": logged.unit}):
            case.caution(where.any(), f"the log's {text}")
        case.caution(stray.any(), f"stray readings are left out, {dropped} s into the log")
        return [immersion], response.fitted

    calculation, fitted = calculate_with(solver, sphere)
    # The log's unit is the one that temperatures are shown in.
    inputs = {**calculation.inputs, "temperature": Measure(readings, logged.unit)}
    log = {"time": seconds, "temperature": readings, "fitted": fitted}
    return calculation._replace(inputs=inputs), log
