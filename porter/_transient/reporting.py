"""What every bed in time takes and reports alike: its times, its tolerance and its errors."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from porter._basics.record import Record, V
from porter._beds.case import Case
from porter._beds.findings import Rank
from porter._column.accuracy import until_spent
from porter._column.column import Column
from porter._column.run import Run, Work
from porter._errors import InputError
from porter._rounding import time_in_words
from porter._transient.schedule import Schedule
from porter._types import Array, Mask

PROFILES, TARGET = 6, 0.05
_TOLERANCE, _FINEST, _COARSEST = 1e-3, 1e-5, 0.1
_POOR_FIT = 0.1  # the RMS residual, over the range of the measurements
_LEAST_RANGE = 0.05  # of the step: measurements that vary less are only noise
_POINTS, _MOST_POINTS, _FRAMES = 501, 10**7, 97


class Quality(Record[V]):
    _group = "Solver"
    error_estimate: V
    balance_error: V
    rms_residual: V | None = None


class Trial(NamedTuple):
    """A bed set against measurements."""

    column: Column
    stops: Array  # the times at which it needs profiles
    misfit: Callable[[Run], Array]  # over the inlet's step
    worked_out: Mapping[str, object]  # inputs that were not given


def tolerance(case: Case, near: float) -> float:
    """Unless it is given, fine enough for a target that lies this near an end of the step."""
    case.mark_used(case.tolerance)
    if not case.tolerance:
        return float(np.clip(np.nan_to_num(0.05 * near, nan=_TOLERANCE), _FINEST, _TOLERANCE))
    case.refuse(
        case.tolerance,
        not _FINEST * 0.999 <= case.tolerance.value <= _COARSEST,
        f"tolerance must be from {_FINEST:g} to {_COARSEST:g}",
    )
    return float(case.tolerance.value)


def duration(case: Case, column: Column, schedule: Schedule, level: float, least: float) -> float:
    """Unless it is given: to the schedule's end, or until a bed without losses would be spent.

    least is the time of the last measurement.
    """
    case.mark_used(case.duration, case.cycles)
    if case.duration:
        return float(case.duration.value)
    if case.cycles.otherwise(0.0):
        return schedule.end
    if np.isfinite(schedule.end):
        return max(least, schedule.end)
    if not column.periods.speeds[-1]:
        return schedule.last_row
    spent = until_spent(replace(column, loss=0.0, cutoffs=None), level)
    return max(least, schedule.last_row, spent)


def tell_of_overrun(case: Case, schedule: Schedule, end: float, is_harmless: bool = False) -> None:
    """Say if the run goes on after the schedule has ended."""
    overrun = end - schedule.last_row
    if schedule.last_row <= 0.0 or overrun <= 1e-6 * end:
        return
    beyond = f"the run goes on for {time_in_words(overrun)} past the"
    if np.isfinite(schedule.cycle):
        then = "with its last inlet" if schedule.flows[-1] else "at rest"
        case.caution(True, f"{beyond} last cycle, {then}")
    elif schedule.flows[-1]:
        text = f"{beyond} schedule's last row, whose values are taken to hold"
        if case.duration or is_harmless:
            case.note(text)
        else:
            advice = f'To end it there, give --duration "{time_in_words(schedule.last_row)}"'
            case.caution(True, f"{text}. {advice}")


def rms_residual(case: Case, misfit: Array, measured: Array) -> Array:
    """Both are over the inlet's step. A large one is the first thing that the user is told."""
    rms = np.sqrt(np.mean(misfit**2))
    extent = float(np.clip(np.ptp(measured), _LEAST_RANGE, 1.0)) if measured.size > 5 else 1.0
    text = (
        "this is a poor fit: the model misses the measurements badly, by {} % of their range as "
        "a root mean square. Do not rely on it. Check the units, time 0 and the other inputs"
    )
    case.caution(rms > _POOR_FIT * extent, text, np.round(100.0 * rms / extent), Rank.POOR_FIT)
    return np.asarray(rms)


def flowing(run: Run, times: Array) -> Mask:
    """Whether anything leaves the bed at those times."""
    history = run.history()
    after = np.clip(np.searchsorted(history.times, times), 1, history.times.size - 1)
    return history.speeds[after] > 0.0


def times(case: Case, duration: float) -> Array:
    """By default, at least 48 for each cycle."""
    case.mark_used(case.points)
    points = float(case.points.otherwise(max(_POINTS, 48 * float(case.cycles.otherwise(0.0)) + 1)))
    if points % 1 or not 2 <= points <= _MOST_POINTS:
        raise InputError(
            f"points must be a whole number from 2 to {_MOST_POINTS:,}", quantity="points"
        )
    return np.linspace(0.0, duration, int(points))


def checked(reported: Array) -> Array:
    """The times at which the error is estimated, however few are reported."""
    return np.append(reported, np.linspace(0.0, reported[-1], _POINTS * (reported.size < _POINTS)))


def frames(
    run: Run, start: float, end: float, profile: Callable[[Run, float], Array]
) -> dict[float, Array]:
    """Many profiles, from a new run on the same grid."""
    stops = np.linspace(start, end, _FRAMES).tolist()
    again = Run(run.column, run.grid, Work(np.inf)).until(end, stops)
    return {time: profile(again, time) for time in stops}


def quality(case: Case, run: Run, error: float, wanted: float) -> Quality[Array]:
    text = (
        f"the solver's limit of work was reached with an error of {{}}, for a tolerance of "
        f"{wanted:g}"
    )
    case.caution(error > wanted, text, np.array(error))
    return Quality(error_estimate=np.array(error), balance_error=np.array(run.balance_error()))
