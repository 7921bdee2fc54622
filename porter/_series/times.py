"""The times of a table's rows, from numbers, durations, clock times or stamps."""

import enum
import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
import polars as pl

from porter._errors import InputError
from porter._files import cells
from porter._series import daylight, digit_stamps
from porter._series.stamps import (
    DAY,
    HOUR,
    Stamps,
    as_text,
    duration_in,
    has_clocks,
    has_dates,
    read_stamps,
)
from porter._telling import note, warn
from porter._types import Array, Rows
from porter._units.convert import is_unit

_SAYS_ELAPSED = re.compile(r"(?i)elapsed|duration|run.?time|since")
_SAYS_DATE = re.compile(r"(?i)date|datum|stamp|epoch|unix")
_UNIX_SECONDS = (1e9, 3e9)  # the years 2001 to 2065
_EXCEL_DAYS = (30_000.0, 60_000.0)  # the years 1982 to 2064
_EXCEL_1970 = 25_569.0
_LONGEST_SLIP = 2.0 * HOUR  # a clock that goes back by more has passed midnight


class TimeKind(enum.Enum):
    ELAPSED = enum.auto()  # seconds as they are written
    CLOCK = enum.auto()  # seconds since the first midnight
    STAMP = enum.auto()  # seconds since 1970: in UTC if there are offsets, and otherwise local


class TimeColumn(NamedTuple):
    title: str
    cells: pl.Series
    hint: str = ""  # its unit, or a format or a time zone in the place of one
    marks: cells.Marks = cells.Marks()


@dataclass
class Times:
    """seconds is NaN in a row that has no time."""

    kind: TimeKind
    seconds: Array
    written: pl.Series  # each row's time as text
    offsets: Array | None = None  # seconds east of UTC
    swapped: float = 0.0  # how much later all the stamps would be with day and month swapped
    faults: dict[int, str] = field(default_factory=dict)  # by row
    lead: float = 0.0  # how long before its first stamp the record begins, if its rows are averages

    @property
    def first_row(self) -> int:
        return int(np.nanargmin(self.seconds))

    @property
    def first(self) -> float:
        return float(np.nanmin(self.seconds))

    @property
    def beginning(self) -> float:
        return self.first - self.lead

    @property
    def last(self) -> float:
        return float(np.nanmax(self.seconds))


def _within(values: Array, span: tuple[float, float]) -> bool:
    known = values[~np.isnan(values)]
    return bool(known.size and span[0] < known.min() and known.max() < span[1])


def _as_serial_dates(column: TimeColumn, times: Times, has_unit: bool) -> None:
    """Numbers that count from 1970, or from 1900 as a spreadsheet does, are stamps."""
    says_date = not has_unit and _SAYS_DATE.search(column.title)
    days = times.seconds / DAY if has_unit else times.seconds
    if _within(days, _EXCEL_DAYS) and (has_unit or says_date):
        times.seconds = np.round((days - _EXCEL_1970) * DAY, 3)
        note(f"column {column.title!r} is read as a spreadsheet's dates")
    elif _within(times.seconds, _UNIX_SECONDS) or _within(times.seconds / 1e3, _UNIX_SECONDS):
        times.seconds = times.seconds / (1.0 if times.first < _UNIX_SECONDS[1] else 1e3)
        times.offsets = np.zeros(times.seconds.size)
        note(f"column {column.title!r} is read as Unix time")
    elif says_date and _within(times.seconds, (1.9e7, np.inf)):
        raise InputError("its dates are plain numbers. Write them as in 2024-06-03 08:00")
    elif _within(days, _EXCEL_DAYS) and times.last - times.first < 0.01 * times.first:
        raise InputError(
            "its numbers could be seconds, or a spreadsheet's dates. Give their unit, s or day"
        )
    else:
        return
    times.kind = TimeKind.STAMP


def _from_numbers(column: TimeColumn, text: pl.Series, is_brief: bool) -> Times:
    is_remark = _SAYS_DATE.search(column.title) and not is_unit(column.hint)
    unit = "" if is_remark else column.hint
    numbers = cells.parse("time", column.cells, unit, column.marks)
    for row in list(numbers.faults):
        if (seconds := duration_in(text[row] or "")) is not None:
            numbers.values[row] = seconds
            del numbers.faults[row]
    written = text + f" {unit}" if unit else text
    times = Times(TimeKind.ELAPSED, numbers.values, written, faults=numbers.faults)
    if not is_brief:
        _as_serial_dates(column, times, has_unit=bool(numbers.units))
    if times.kind is TimeKind.ELAPSED and (numbers.kinds == cells.PLAIN).any():
        which = "cells without a unit" if numbers.units else "times"
        note(
            f"the {which} of column {column.title!r} are taken as SI, in s. "
            f'--column "{column.title}=time [min]" gives a unit'
        )
    return times


def _past_midnights(clock: Array, turn: float, is_brief: bool) -> Array:
    """Clock times that count on from the first day."""
    if is_brief:
        return np.unwrap(clock, period=turn)
    steps = np.diff(clock)
    if steps.size > 3 and np.mean(steps < 0.0) > 0.75:  # the newest row comes first
        return _past_midnights(clock[::-1], turn, is_brief)[::-1]
    return clock + turn * np.append(0, np.cumsum(steps < -_LONGEST_SLIP * turn / DAY))


def _warn_of_far_starts(times: Times, series: list[Rows], turn: float) -> None:
    """A clock alone cannot tell whether a series began before another, or on the day after."""
    firsts = np.array([rows[times.seconds[rows].argmin()] for rows in series])
    starts = times.seconds[firsts]
    if np.ptp(starts) > turn / 2.0:
        early, late = (times.written[int(firsts[i])] for i in (starts.argmin(), starts.argmax()))
        warn(
            f"one series begins at {early} and another at {late}, and {early} is taken for the "
            "earlier. If it is not, give the dates too"
        )


def _from_clock(
    column: TimeColumn, stamps: Stamps, text: pl.Series, series: list[Rows], is_brief: bool
) -> Times:
    times = Times(TimeKind.CLOCK, stamps.clock.copy(), text)
    if stamps.is_short:
        example = text.drop_nulls()[0]
        advice = 'in its header: "time [mm:ss]" or "time [hh:mm]"'
        if is_brief:
            raise InputError(
                f"the time {example!r} could be hours:minutes or minutes:seconds. "
                f"Say which {advice}"
            )
        note(f"{example!r} is taken for hours:minutes. You can say which {advice}")
    if stamps.turn:
        for rows in series:
            times.seconds[rows] = _past_midnights(stamps.clock[rows], stamps.turn, is_brief)
        _warn_of_far_starts(times, series, stamps.turn)
    if stamps.offsets is not None:
        times.seconds -= stamps.offsets - stamps.offsets[series[0][0]]
    if stamps.turn != DAY or _SAYS_ELAPSED.search(column.title):
        times.kind = TimeKind.ELAPSED
    elif times.last > DAY and not is_brief:
        count = int(times.last // DAY)
        how_often = "once" if count == 1 else f"{count} times"
        note(f"the clock in column {column.title!r} passes midnight {how_often}")
    return times


def _one_reading(
    column: TimeColumn, stamps: Stamps, text: pl.Series, is_brief: bool
) -> tuple[Array, float]:
    """The local stamps; and how much later they all are with day and month swapped."""
    readings = [DAY * days + stamps.clock for days in stamps.dates]
    if is_brief:  # no such log has a month between two rows
        return min(readings, key=lambda each: np.nanmax(each) - np.nanmin(each)), 0.0
    shifts = [np.round((each - readings[0])[~np.isnan(each)]) for each in readings]
    example = text.drop_nulls()[0]
    if any(np.ptp(each) for each in shifts) and re.search(r"\b\d\d?\.\d\d?\.\d\d\b", example):
        raise InputError(
            f"dates such as {example!r} are ambiguous: the day and the year could be swapped, "
            "which changes the times between the rows. Say which comes first, with "
            f'--column "{column.title}=time [yy.mm.dd]" or [dd.mm.yy]'
        )
    if any(np.ptp(each) for each in shifts):
        raise InputError(
            f"in dates such as {example!r} the day and the month could be swapped, "
            "which changes the times between the rows. Say which comes first, with "
            f'--column "{column.title}=time [dd/mm/yyyy]" or [mm/dd/yyyy]'
        )
    return readings[0], float(shifts[-1][0])


def _from_stamps(
    column: TimeColumn, stamps: Stamps, text: pl.Series, series: list[Rows], is_brief: bool
) -> Times:
    local, swapped = _one_reading(column, stamps, text, is_brief)
    times = Times(TimeKind.STAMP, local, text, stamps.offsets, swapped)
    if stamps.offsets is not None:
        times.seconds = local - stamps.offsets
        return times
    advice = f'Name the time zone, as in --column "{column.title}=time [Europe/Berlin]"'
    for written in series:
        is_newest_first = written.size > 1 and np.median(np.diff(local[written])) < 0.0
        rows = written[::-1] if is_newest_first else written
        offsets = daylight.offsets_by_header(column.hint, column.title, local[rows])
        if offsets is not None:
            if times.offsets is None:
                times.offsets = np.full(local.size, np.nan)
            times.offsets[rows] = offsets
            if np.ptp(offsets) or offsets[0] == 0.0:  # the zone explains the change, or is UTC
                continue
        if (row := daylight.goes_back(local[rows])) is not None:
            raise InputError(
                f"at {text[int(rows[row])]} its clock goes back, as at the end of daylight saving "
                f"time. {advice}"
            )
        if offsets is None and (row := daylight.skips_an_hour(local[rows])) is not None:
            warn(
                f"an hour is missing before {text[int(rows[row])]}, and is counted. Did daylight "
                f"saving time begin? {advice}"
            )
    if times.offsets is not None:
        times.seconds = local - times.offsets
    return times


def read_times(column: TimeColumn, groups: Sequence[Rows] = (), is_brief: bool = False) -> Times:
    """groups has the rows of each series, in a table that holds several one after another.

    is_brief is for a log of seconds or minutes, whose rows are never hours apart.
    """
    if column.cells.dtype == pl.Duration:
        seconds = column.cells.dt.total_microseconds() / 1e6
        return Times(
            TimeKind.ELAPSED, seconds.to_numpy(writable=True), seconds.cast(pl.String) + " s"
        )
    text, zone = daylight.without_zone(as_text(column.cells))
    if zone:
        column = column._replace(hint=f"{column.hint} {zone}".strip())
    if (spelt_out := digit_stamps.spelt_out(text, column.title, column.hint)) is not None:
        text = spelt_out
        column = column._replace(hint="")
    if not (has_clocks(text) or has_dates(text)):
        return _from_numbers(column, text, is_brief)
    stamps = read_stamps(text, column.hint)
    is_read = ~np.isnan(stamps.clock + (stamps.dates[0] if stamps.dates else 0.0))
    if not is_read.any():
        raise InputError(f"{text.drop_nulls()[0]!r} is not a time. Write it as in 2024-06-03 08:00")
    series = [rows[is_read[rows]] for rows in groups or [np.arange(text.len())]]
    series = [rows for rows in series if rows.size]
    from_parts = _from_stamps if stamps.dates else _from_clock
    times = from_parts(column, stamps, text, series, is_brief)
    for row in np.flatnonzero(np.isnan(times.seconds) & text.is_not_null().to_numpy()).tolist():
        skipped = " in that zone, whose clocks skip that hour" * bool(is_read[row] and column.hint)
        times.faults[row] = f"{text[row]!r:.80} is not a time{skipped}"
    return times
