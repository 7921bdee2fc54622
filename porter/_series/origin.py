"""Time 0 of a run, and each table's times as seconds from it."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from porter._basics.arrays import pint_quantity
from porter._errors import InputError
from porter._rounding import time_in_words
from porter._series.stamps import DAY, HOUR
from porter._series.tables import as_series
from porter._series.times import TimeColumn, TimeKind, Times, read_times
from porter._telling import aside, note, warn
from porter._types import Array
from porter._units.values import to_si

_NEAR = 2.0 * DAY  # of two ways to read a date, one that lies this near the other stamps is meant
_FIRST_SAMPLE = 4.0 * HOUR  # a clock that begins later than this does not count from the start


def read_start(start: object) -> Times:
    """The input start, as a table of one row."""
    if pint_quantity(start) is not None or isinstance(start, int | float | np.number):
        start = f"{float(to_si('time', start).floats('time'))!r} s"
    try:
        with aside():
            times = read_times(TimeColumn("start", as_series([start])))
    except InputError as error:
        raise InputError(f"start: {error}", quantity="start") from None
    if times.seconds.size != 1 or not np.isfinite(times.seconds).all():
        raise InputError(
            'start must be a time such as "12 h", "08:00" or "2024-06-03 08:00", '
            f"not {start!r:.80}",
            quantity="start",
        )
    return times


def _counts_from_zero(times: Times, is_schedule: bool) -> bool:
    """Whether times such as 0:20 and 0:40 are a stopwatch's, and not the time of day."""
    steps = np.diff(np.unique(times.seconds[~np.isnan(times.seconds)]))
    if times.kind is not TimeKind.CLOCK or times.last > DAY or not steps.size:
        return False
    latest = 0.0 if is_schedule else min(2.0 * float(np.median(steps)), _FIRST_SAMPLE)
    return times.first <= latest


def _in_zone_of(times: Times, reference: Times, name: str) -> Array:
    """Stamps without an offset are taken to be in the zone of those that have one."""
    if (times.offsets is None) == (reference.offsets is None):
        return times.seconds
    text = "some stamps have an offset from UTC and others none, so all are taken in one time zone"
    if name == "start":
        note(text)
    else:
        warn(text)
    if times.offsets is not None:
        return times.seconds + times.offsets[times.first_row]
    assert reference.offsets is not None
    known = np.flatnonzero(~np.isnan(reference.seconds))
    known = known[np.argsort(reference.seconds[known])]
    local = (reference.seconds + reference.offsets)[known]
    before = np.maximum(np.searchsorted(local, times.seconds, "right") - 1, 0)
    return times.seconds - reference.offsets[known][before]


def _local(times: Times) -> Array:
    return times.seconds if times.offsets is None else times.seconds + times.offsets


def _on_the_day_of(times: Times, reference: Times) -> Array:
    """Where either has no dates: on the reference's first day, or the one that brings it nearer."""
    first = _local(reference)[reference.first_row]
    own = _local(times)[times.first_row]
    lead = own % DAY - first % DAY
    span = reference.last - reference.first
    if lead < -DAY / 2.0:
        lead += DAY
    elif lead > max(span, DAY / 2.0):
        lead -= DAY
    return times.seconds - times.first + reference.first + lead


def _placed(times: Times, reference: Times, name: str) -> Array:
    """Clock times or stamps on the scale of the reference's seconds."""
    if TimeKind.CLOCK in (times.kind, reference.kind):
        return _on_the_day_of(times, reference)
    seconds = _in_zone_of(times, reference, name)
    shifts = {0.0, times.swapped - reference.swapped}
    lead = np.nanmin(seconds) - reference.first
    span = reference.last - reference.first
    near = [shift for shift in shifts if -_NEAR < lead + shift < span + _NEAR]
    if len(shifts) > 1 and len(near) != 1:
        doubtful = times if times.swapped else reference
        raise InputError(
            f"in {doubtful.written[doubtful.first_row]!r} the day and the month could be swapped, "
            "which moves it against the other stamps. Write the year first, or give the order as "
            'in --column "HEADER=time [dd/mm/yyyy]"',
            quantity=name,
        )
    return seconds + (near[0] if len(shifts) > 1 else 0.0)


def _warn_if_late(seconds: Array, has_schedule: bool) -> None:
    """Times that were read off a clock, and taken as if the run began at its zero."""
    distinct = np.unique(seconds[~np.isnan(seconds)])
    if distinct.size < 3:
        return
    span = distinct[-1] - distinct[0]
    usual = 2.0 * span if has_schedule else max(0.3 * span, 4.0 * np.median(np.diff(distinct)))
    if distinct[0] > usual:
        warn(
            "the first measurement is late: {first:time} after time 0, in a record of {span:time}. "
            "If the run began later than 0, say when with --start; if not, give --start 0",
            first=distinct[0],
            span=span,
        )


def _first_row_of(name: str, times: Times) -> str:
    owner = "schedule's first row" if name == "schedule" else "first row of the measurements"
    before = f"{time_in_words(times.lead)} before " * bool(times.lead)
    return f"{before}{times.written[times.first_row]}, the {owner}"


def from_start(
    tables: Mapping[str, Times], start: Times | None, scheduling: str
) -> dict[str, Times]:
    """The tables' times, with their seconds counted from the run's start.

    tables may have a "schedule" and a "measured", in that order. scheduling names the one that
    the user gave as the schedule.
    """
    schedule = tables.get(scheduling)
    calendar = [
        each for each in (*tables.values(), start) if each and each.kind is not TimeKind.ELAPSED
    ]
    if all(_counts_from_zero(each, each is schedule) for each in calendar):
        tables = {name: replace(each, kind=TimeKind.ELAPSED) for name, each in tables.items()}
    stamped = {name: each for name, each in tables.items() if each.kind is not TimeKind.ELAPSED}
    if start and start.kind is TimeKind.STAMP and not stamped:
        raise InputError("start is a date, and the tables' times have none", quantity="start")

    # Plain times and stamps each have a zero of their own, which is the same moment.
    first_plain = schedule.beginning if schedule and scheduling not in stamped else 0.0
    start_is_plain = start is not None and (start.kind is TimeKind.ELAPSED or not stamped)
    plain_zero = start.first if start and start_is_plain else first_plain
    found = {name: each.seconds - plain_zero for name, each in tables.items()}
    if stamped:
        lead, reference = next(iter(stamped.items()))
        if start and not start_is_plain:
            zero = float(_placed(start, reference, "start")[0])
        else:
            zero = reference.beginning + plain_zero - first_plain
        for name, times in stamped.items():
            seconds = times.seconds if name == lead else _placed(times, reference, name)
            found[name] = np.round(seconds - zero, 5)  # what is lost in seconds since 1970

    if start:
        counted = ", counted from the first stamp" * bool(stamped and start_is_plain)
        note("time 0 is {start}, as start says", start=start.written[0] + counted)
    elif stamped or first_plain:
        name = next(iter(stamped), scheduling)
        note("time 0 is {row}. --start sets another", row=_first_row_of(name, tables[name]))
    if stamped and len(stamped) < len(tables) and not start:
        warn(
            "one table has stamps and the other plain times, and both are taken to begin "
            "together. --start says when the run began"
        )
    if "measured" in tables and "measured" not in stamped and not start:
        _warn_if_late(found["measured"], schedule is not None)
    return {name: replace(tables[name], seconds=seconds) for name, seconds in found.items()}
