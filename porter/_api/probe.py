"""`porter.probe`: h from the temperature log of a sphere put into a bed (Pešić 2014)."""

from typing import Any

import numpy as np

from porter._api.results import Result, calculate
from porter._basics.arrays import as_floats, is_a
from porter._basics.domains import FINITE
from porter._beds.case import Case, Results
from porter._errors import InputError
from porter._files import cells, clock
from porter._files.workbooks import as_column
from porter._fitting.probe import fit_history, spikes
from porter._types import Array
from porter._units.doubts import doubts
from porter._units.values import to_si

_LUMPED = 0.1


def _seconds(time: Any) -> Any:
    """Dates, durations and clock times as seconds; numbers and quantities as they are."""
    if (
        isinstance(time, str)
        or is_a(time, "pint", "Quantity")
        or np.asarray(time).dtype.kind not in "mMOU"
    ):
        return time
    values = np.asarray(time)
    if values.dtype.kind in "mM":
        return (values - values[~np.isnat(values)][:1]) / np.timedelta64(1, "s")
    found = clock.parse("time", as_column(values.ravel().tolist()), "", cells.Marks())
    if found.faults:
        raise InputError(
            f"time: {found.faults[min(found.faults)]} at index {min(found.faults)}", quantity="time"
        )
    return found.values


def _readings(time: Any, temperature: Any) -> tuple[Array, Array]:
    """The complete readings, in order of time."""
    given = {"time": _seconds(time), "temperature": temperature}
    log = {name: as_floats(name, to_si(name, value).values) for name, value in given.items()}
    if log["time"].ndim != 1 or log["time"].shape != log["temperature"].shape:
        raise InputError("time and temperature must be lists of the same length")
    for name, values in log.items():
        FINITE.check(name, values)
    both = np.array(list(log.values()))
    both = both[:, ~np.isnan(both).any(axis=0)]
    # Rows out of order are sorted. A clock that starts again would mix two stretches of the log.
    steps = np.diff(both[0])
    if 0 < (steps < 0.0).sum() < 0.1 * steps.size and steps.min() < -0.25 * np.ptp(both[0]):
        raise InputError(
            f"time runs backwards, by {-steps.min():g} s, after reading {steps.argmin() + 1}"
        )
    both = both[:, np.argsort(both[0], kind="stable")]
    return both[0], both[1]


class Probe(Result):
    """The results, and the log itself: time, temperature and the fitted temperature."""

    log: dict[str, Array]


def probe(
    time: Any,
    temperature: Any,
    *,
    diameter: Any,
    density: Any,
    heat_capacity: Any,
    conductivity: Any = None,
    bed_temperature: Any = None,
) -> Probe:
    """h, with its 95 % interval, from a sphere's temperature history and its own properties.

    Times are seconds, durations, dates or clock times. The log may heat or cool, and may start
    flat. Without bed_temperature, that is fitted too.
    conductivity gives the Biot number, which tests that the sphere has one temperature.
    """
    inputs = {
        name: value for name, value in locals().items() if name not in ("time", "temperature")
    }
    logged = to_si("temperature", temperature)
    seconds, readings = _readings(time, logged)
    stray = spikes(readings)
    dropped = ", ".join(f"{moment - seconds[0]:g}" for moment in seconds[stray][:5])
    seconds, readings = seconds[~stray], readings[~stray]
    log = {"time": seconds, "temperature": readings}

    def solve(case: Case) -> Results:
        case.need("the sphere", "diameter", "density", "heat_capacity")
        if case.shape or np.isnan(list(case.numbers.values())).any():
            raise InputError("the sphere's properties and bed_temperature must be single numbers")
        final = float(case["bed_temperature"]) if "bed_temperature" in case else None
        history = fit_history(seconds, readings, final)
        log["fitted"], depth = history.fitted, case["diameter"] / 6.0  # volume over surface
        coefficient = case["density"] * case["heat_capacity"] * depth / history.time_constant
        found = {
            "heat_transfer_coefficient": coefficient,
            "heat_transfer_coefficient_low": coefficient / history.factor,
            "heat_transfer_coefficient_high": coefficient * history.factor,
            "time_constant": history.time_constant,
            "immersion_time": history.immersion,
            "initial_temperature": history.initial,
            "bed_temperature": history.final,
            "residual": np.sqrt(np.mean((history.fitted - readings) ** 2)),
            "readings": seconds.size,
        }
        if "conductivity" in case:
            found["biot"] = coefficient * depth / case["conductivity"]
            case.caution(
                found["biot"] > _LUMPED,
                f"the Biot number is over {_LUMPED:g}: the lumped assumption fails, and h is "
                "too low",
            )
        ends = {"temperature": np.array([history.initial, history.final])}
        for text, where in doubts(ends, {"temperature": logged.unit}):
            case.caution(where.any(), f"the log's {text}")
        case.caution(stray.any(), f"stray readings are left out, {dropped} s into the log")
        for text in history.warnings:
            case.caution(True, text)
        return found

    solved = calculate(solve, inputs)[1]
    result = Probe(solved, solved.warnings, solved.notes)
    result.log = log
    return result
