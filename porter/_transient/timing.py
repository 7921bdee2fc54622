"""How long a run lasts, and the times of its curve."""

from typing import Protocol

import numpy as np

from porter._beds.case import Case
from porter._column.runs import AnyColumn
from porter._column.settling import until_spent
from porter._errors import InputError
from porter._transient.bed import Timing
from porter._transient.schedule import Schedule
from porter._types import Array

_POINTS = 501
_POINTS_A_CYCLE = 48
_MOST_POINTS = 10**7


class Scheduled(Protocol):
    """What a bed in time must have, to be timed."""

    @property
    def case(self) -> Case: ...
    @property
    def schedule(self) -> Schedule: ...
    @property
    def column(self) -> AnyColumn: ...
    @property
    def ends_clean(self) -> bool: ...


def duration_of(bed: Scheduled, level: Array | float = np.nan, least: float = 0.0) -> float:
    """Unless it is given: to the schedule's end, or until a bed without losses would be spent.

    The outlet is to pass level, and least is the time of the last measurement.
    """
    case = bed.case
    schedule = bed.schedule
    case.mark_used(case.duration, case.cycles)
    if case.duration:
        return float(case.duration.value)
    if case.cycles.otherwise(0.0):
        return schedule.end
    if np.isfinite(schedule.end):
        return max(least, schedule.end)
    if not bed.column.periods.speeds[-1]:
        return schedule.last_row
    spent = until_spent(bed.column, level)
    return max(least, schedule.last_row, spent)


def _tell_of_overrun(case: Case, schedule: Schedule, end: float, is_harmless: bool) -> None:
    """Say if the run goes on after the schedule has ended."""
    overrun = end - schedule.last_row
    if schedule.last_row <= 0.0 or overrun <= 1e-6 * end:
        return
    beyond = "the run goes on for {overrun:time} past the"
    if np.isfinite(schedule.cycle):
        then = "with its last inlet" if schedule.flows[-1] else "at rest"
        case.caution(True, f"{beyond} last cycle, {then}", overrun=overrun)
    elif schedule.flows[-1]:
        text = f"{beyond} schedule's last row, whose values are taken to hold"
        if case.duration or is_harmless:
            case.note(text, overrun=overrun)
        else:
            advice = 'To end it there, give --duration "{end:time}"'
            case.caution(True, f"{text}. {advice}", overrun=overrun, end=schedule.last_row)


def _reported_times(case: Case, duration: float) -> Array:
    case.mark_used(case.points)
    usual = max(_POINTS, _POINTS_A_CYCLE * float(case.cycles.otherwise(0.0)) + 1)
    points = float(case.points.otherwise(usual))
    if points % 1 or not 2 <= points <= _MOST_POINTS:
        raise InputError(
            f"points must be a whole number from 2 to {_MOST_POINTS:,}", quantity="points"
        )
    return np.linspace(0.0, duration, int(points))


def timing_of(bed: Scheduled, level: Array | float, latest: float) -> Timing:
    """level is the target, as what the flow carries. latest is the last measurement's time."""
    duration = duration_of(bed, level, latest)
    end = max(duration, latest)
    _tell_of_overrun(bed.case, bed.schedule, end, is_harmless=bed.ends_clean)
    checked = reported = _reported_times(bed.case, duration)
    if reported.size < _POINTS:  # the error is estimated as well, however few are reported
        checked = np.append(reported, np.linspace(0.0, duration, _POINTS))
    return Timing(duration, end, reported, checked)
