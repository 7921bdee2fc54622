"""Which of a table's columns tell its time: one, or a date and a clock together."""

import itertools
import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import polars as pl

from porter._errors import InputError
from porter._files import cells
from porter._files.writers import is_flat
from porter._series.daylight import ZONE
from porter._series.stamps import DAY, HOUR, as_text, has_clocks, has_dates
from porter._series.times import TimeColumn, TimeKind, Times, read_times
from porter._telling import aside, warn
from porter._types import Rows

_MIDNIGHT = r"[ T]0?0:00(?::00(?:\.0+)?)?$"
_FIELDS = ("year", "month", "day", "hour", "minute", "second")
# What may follow a clock time from a column of its own: AM or PM, and then a time zone.
_ENDINGS = (
    r"(?i)^[ap]\.?m\.?$",
    r"^(?:[A-Z]{1,3}[SDE][TZ]|UTC|GMT|(?:UTC|GMT)?[+-]\d\d:\d\d)$",
    rf"^{ZONE}$",
)


class Candidate(NamedTuple):
    column: TimeColumn
    rank: int  # the lowest is the surest


def holds_times(header: str, column: pl.Series) -> bool:
    """Whether a column's own cells show that it tells the time, whatever its header."""
    if column.dtype.is_numeric() or not (is_flat(column.dtype) or column.dtype == pl.Duration):
        return False
    # Durations may be those of the steps. Then they do not count up from zero.
    if column.dtype == pl.Duration:
        return bool(column.dt.total_microseconds()[0] == 0)
    text = as_text(column.drop_nulls().head(200))
    if re.search(r"(?i)duration|step|length|interval", header):
        return has_clocks(text) and not re.search("[1-9]", text.drop_nulls()[0])
    return has_dates(text) or has_clocks(text)


def _days(column: TimeColumn) -> pl.Series | None:
    """As text, if the column has only dates, or the numbers of whole days."""
    if column.cells.dtype == pl.Duration:
        return None
    text = as_text(column.cells).str.replace(_MIDNIGHT, "").forward_fill()
    if has_dates(text) and not has_clocks(text):
        return text
    if re.fullmatch(r"(?i)d(ays?)?", column.hint) and text.str.contains(r"^\d+$").all():
        return text + " days"
    return None


def _times_of_day(column: TimeColumn) -> pl.Series | None:
    """As text, if the column has a clock without dates, or hours that start again each day."""
    if column.cells.dtype == pl.Duration:
        hours = column.cells.dt.total_microseconds().to_numpy() / (1e6 * HOUR)
    elif has_clocks(text := as_text(column.cells)):
        is_over_a_day = text.str.contains(r"^(?:2[5-9]|[3-9]\d|\d{3,}):|d").any()
        is_elapsed = is_over_a_day or re.search(r"(?i)elapsed|run", column.title)
        return None if is_elapsed or has_dates(text) else text
    elif re.fullmatch(r"(?i)h(?:ou)?r?s?", column.hint):
        hours = cells.parse("time", column.cells, "h", column.marks).values / HOUR
    else:
        return None
    if not ((np.diff(hours) <= 0.0).any() and np.nanmax(hours) <= 24.0):
        return None
    minutes, seconds = np.divmod(np.round(HOUR * hours), 60)
    parts = [
        pl.Series(each).cast(pl.Int64, strict=False).cast(pl.String)
        for each in (*np.divmod(minutes, 60), seconds)
    ]
    return parts[0] + ":" + parts[1] + ":" + parts[2]


def _joined(candidates: Sequence[Candidate]) -> tuple[list[Candidate], list[str]]:
    """With a column of days and one of times of day made into one, and the titles of those two."""
    for dated in candidates:
        if (days := _days(dated.column)) is None:
            continue
        for timed in candidates:
            if timed is dated or (clock := _times_of_day(timed.column)) is None:
                continue
            hint = f"{dated.column.hint} {timed.column.hint} {timed.column.title} hh:mm"
            both = TimeColumn(dated.column.title, days + " " + clock, hint.strip())
            others = [each for each in candidates if each is not dated and each is not timed]
            rank = min(dated.rank, timed.rank)
            return [Candidate(both, rank), *others], [dated.column.title, timed.column.title]
    return list(candidates), []


def _from_fields(columns: Sequence[TimeColumn]) -> tuple[TimeColumn, list[str]] | None:
    """Stamps from columns called Year, Month, Day, Hour and so on, and the titles of those."""
    named = {each.title.strip().lower(): each for each in columns}
    fields = [named[name] for name in itertools.takewhile(named.__contains__, _FIELDS)]
    if len(fields) < 3:
        if "hhmm" in named:
            raise InputError("its time is spread over columns that are not read. Join them in one")
        return None
    parts = [cells.tidy(each.cells) for each in fields]
    parts += [pl.Series(["0"])] * (len(_FIELDS) - len(parts))
    year, month, day, hour, minute, second = parts
    text = year + "-" + month + "-" + day + " " + hour + ":" + minute + ":" + second
    return TimeColumn(fields[0].title, text), [each.title for each in fields]


def with_their_parts(
    candidates: Sequence[Candidate], others: Sequence[TimeColumn]
) -> tuple[list[Candidate], list[str]]:
    """With the parts of a time that have columns of their own, and the titles of those columns."""
    if fields := _from_fields([*(each.column for each in candidates), *others]):
        whole, titles = fields
        rest = [each for each in candidates if each.column.title not in titles]
        return [Candidate(whole, max(each.rank for each in candidates)), *rest], titles
    found = list(candidates)
    titles = []
    for form in _ENDINGS:
        for other in (each for each in others if each.cells.dtype == pl.String):
            ending = cells.tidy(other.cells)
            if ending.is_null().all() or not ending.str.contains(form).all():
                continue
            titles.append(other.title)
            for place, (column, rank) in enumerate(found):
                if column.cells.dtype != pl.Duration and _has_time_of_day(column):
                    text = as_text(column.cells) + " " + ending
                    found[place] = Candidate(column._replace(cells=text), rank)
    return found, titles


def _has_time_of_day(column: TimeColumn) -> bool:
    return as_text(column.cells).str.replace(_MIDNIGHT, "").str.contains(r"\d:\d").any()


def _agree(times: Times, other: TimeColumn, groups: Sequence[Rows]) -> bool:
    """Whether another column tells the same time, or none that can be read."""
    try:
        with aside():
            difference = read_times(other, groups).seconds - times.seconds
    except InputError:
        return True
    difference = difference[~np.isnan(difference)]
    slack = DAY if _days(other) is not None else 60.0 + 0.02 * (times.last - times.first)
    return not difference.size or bool(np.ptp(difference) <= slack)


def choose_times(
    candidates: Sequence[Candidate], groups: Sequence[Rows], is_brief: bool
) -> tuple[Times, list[str]]:
    """The times by the surest candidate, and the titles of the columns that they come from."""
    remaining, pair = _joined(candidates)
    chosen, *others = sorted(remaining, key=lambda each: each.rank)
    title = chosen.column.title
    try:
        times = read_times(chosen.column, groups, is_brief)
    except InputError as error:
        raise error.within(f"column {title!r}") from None
    titles = pair if title in pair else [title]
    if np.isnan(times.seconds).all():
        reason = next(iter(times.faults.values()), "it has no values")
        raise InputError(f"column {title!r}: {reason}", quantity="time")
    if len(titles) == 2 and times.kind is TimeKind.ELAPSED:  # a day's number, and a clock
        times.kind = TimeKind.CLOCK
    for other in others:
        if _agree(times, other.column, groups):
            continue
        clash = f"columns {title!r} and {other.column.title!r} both give time, and do not agree"
        if other.rank == chosen.rank:
            raise InputError(
                f'{clash}. Leave one out with --column "HEADER=ignore"', quantity="time"
            )
        warn(f"{clash}. Only the first is read")
    return times, titles
