"""Text that tells a time, taken apart into its date, its clock and its offset from UTC."""

import contextlib
import re
from datetime import date, datetime
from typing import NamedTuple

import numpy as np
import polars as pl

from porter._errors import InputError
from porter._files import cells
from porter._types import Array

MINUTE = 60.0
HOUR = 3600.0
DAY = 86_400.0
_EPOCH = date(1970, 1, 1)

_CLOCK = (
    r"(?i)^(?P<before>.*?)(?P<first>\d+):(?P<second>\d{1,2})(?::(?P<third>\d{1,2}))?"
    r"(?:[.,:](?P<fraction>\d+))?\s*(?:(?P<half>[ap])\.? ?m\b\.?)?\s*(?P<after>.*)$"
)
_DATE = (
    r"\b\d{1,4}[-/.] ?\d{1,2}[-/.] ?(?:\d{2}|\d{4})\b|\b\d{4}[-/.]\d{1,2}[-/.]\d"
    r"|\d[-/ .]*[A-Za-z]{3,9}[-/ .,]*(?:\d{2}|\d{4})$|\b[A-Za-z]{3,9}[ .]+\d{1,2},? +\d{4}$"
)
_CLOCK_FIRST = (
    r"^(\d{1,2}:\d\d(?::\d\d(?:[.,]\d+)?)?(?: ?[AaPp]\.?[Mm]\.?)?(?: [A-Z]{1,4}[TCZ])?),? +"
    r"((?:[A-Za-z]{3,9},? )?(?:\d{1,4}[-/.]\d{1,2}[-/.]\d{1,4}"
    r"|\d{1,2}[-/. ]*[A-Za-z]{3,9}[-/., ]*\d{2,4}|[A-Za-z]{3,9}\.? \d{1,2},? \d{4}))"
)
# A clock time with any time zone after it.
_CLOCK_AND_ZONE = (
    r"[T ]*\d+:\d[\d:.,+-]*(?: ?[AaPp][Mm])?(?: ?(?:[+-]\d[\d:]*|\(?[A-Z]{0,4}[TCZ]\b\)?))*"
)
# A workbook in the 1904 date system counts its times of day and its durations from that year.
_DAYS_SINCE_1904 = {f"1904-01-{day + 1:02} ": f"{day} days " * bool(day) for day in range(31)}
# Unusual spellings, and the usual ones.
_RESPELLINGS = (
    (_CLOCK_FIRST, "${2} ${1}"),
    (r"(?i)(^|[^a-z])sept([^a-z])", "${1}Sep${2}"),
    (r"^(\d{4})(\d\d)(\d\d)[T _](\d\d):?(\d\d):?(\d\d)", "${1}-${2}-${3} ${4}:${5}:${6}"),
    (r"^(\d[\d./-]{7,9}) (\d{1,2})\.(\d\d)\.(\d\d)$", "${1} ${2}:${3}:${4}"),
)
_DAYS = re.compile(r"(?i)(-?\d+)(?:\.|\s*d(?:ays?)?[\s,+]*)")
_WEEKDAY = re.compile(r"(?i)^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*")
_OFFSET = re.compile(r"(?:UTC|GMT)?\s*([+-])(\d{1,2})(?::?(\d\d))?(?![\d/.-])|\b(?:Z|UTC|GMT)\b")
_ZONE_NAME = re.compile(r"\(?\b[A-Z]{1,4}[TZ]\b\)?")
# Hours east of UTC. They are used only where a log changes from one name to another.
_ZONE_NAMES = {
    **{"WET": 0, "WEST": 1, "BST": 1, "CET": 1, "CEST": 2, "MEZ": 1, "MESZ": 2},
    **{"EET": 2, "EEST": 3, "AEST": 10, "AEDT": 11, "NZST": 12, "NZDT": 13},
    **{"EST": -5, "EDT": -4, "CST": -6, "CDT": -5, "MST": -7, "MDT": -6, "PST": -8, "PDT": -7},
}
_NAMED_MONTHS = ("%d %b %Y", "%d %B %Y", "%b %d %Y", "%B %d %Y", "%Y %b %d", "%d %b %y", "%b %d %y")
# The ways to read a date of three numbers, and the formats in a header that ask for each.
_ORDERS = {"%d %m %Y": r"d+\W+m+\b", "%m %d %Y": r"m+\W+d+\b", "%Y %m %d": r"y+\W+m+\b"}
_DAY_FIRST, _MONTH_FIRST, _YEAR_FIRST = _ORDERS
_MINUTES_FIRST = re.compile(r"(?i)m(?:m|in)?:s+(?:\.\w+)?|min(?:ute)?s?")
_HOURS_FIRST = re.compile(r"(?i).*\bh+:m+\b.*|h(?:ou)?r?s?")
_SPANS = {"d": DAY, "h": HOUR, "m": MINUTE, "s": 1.0}
_SPAN = r"(\d+(?:[.,]\d+)?)\s*(d(?:ays?)?|h(?:(?:ou)?rs?)?|m(?:in(?:ute)?s?)?|s(?:ec(?:ond)?s?)?)"


class Stamps(NamedTuple):
    """Each array has a value for each row, or NaN."""

    clock: Array  # seconds since midnight, or the whole of a duration
    dates: list[Array]  # days since 1970: none, one, or one for each way to read them
    offsets: Array | None  # seconds east of UTC
    turn: float | None  # when the clock starts again; None for durations, which never do
    is_short: bool  # whether 2:30 was taken for hours and minutes without being told


def as_text(column: pl.Series) -> pl.Series:
    """Dates and times of any type as tidy text. A workbook's times of day lose their dummy date."""
    if isinstance(column.dtype, pl.Datetime):
        offset = "%:z" if column.dtype.time_zone else ""
        column = column.dt.to_string(f"%Y-%m-%d %H:%M:%S%.f{offset}")
    elif column.dtype == pl.Time:
        column = column.dt.to_string("%H:%M:%S%.f")
    text = cells.tidy(column)
    if text.str.starts_with("1904-01-").any():
        return text.str.replace_many(_DAYS_SINCE_1904)
    if text.str.starts_with("1900-01-01").all():
        return text.str.slice(11)
    if text.str.contains(r"^(?:1899-12-31|1900-01-)").any():
        return text.str.replace(r"^1899-12-31 ", "").str.replace(r"^1900-01-(\d\d) ", "$1 days ")
    for spelling, usual in _RESPELLINGS:
        text = text.str.replace(spelling, usual)
    return text


def _sample(text: pl.Series) -> pl.Series:
    return text.drop_nulls().head(200)


def _mostly(text: pl.Series, pattern: str) -> bool:
    sample = _sample(text)
    return 2 * sample.str.contains(pattern).sum() > sample.len()


def has_clocks(text: pl.Series) -> bool:
    return _mostly(text, r"\d:\d")


def has_dates(text: pl.Series) -> bool:
    without_clocks = _sample(text).str.replace(_CLOCK_AND_ZONE, "")
    return _mostly(without_clocks, _DATE)


def duration_in(text: str) -> float | None:
    """The seconds of "1 d 2 h 30 min" or "PT2H30M"; None for other text."""
    if iso := re.fullmatch(r"P(\d+D)?(?:T(.+))?", text):
        text = "".join(filter(None, iso.groups()))
    elif len(re.findall(_SPAN, text, re.I)) < 2:  # alone, an m is a metre
        return None
    if not re.fullmatch(rf"(?:{_SPAN}[\s,]*)+", text, re.I):
        return None
    parts = re.findall(_SPAN, text, re.I)
    return sum(float(size.replace(",", ".")) * _SPANS[unit[0].lower()] for size, unit in parts)


def offset_in(text: str) -> float | None:
    """Seconds east of UTC, from Z, +02:00 or GMT-5."""
    if not (found := _OFFSET.search(text)):
        return None
    sign, hours, minutes = found.groups("0")
    return (-1.0 if sign == "-" else 1.0) * (HOUR * int(hours) + MINUTE * int(minutes))


def _day(text: str, order: str) -> float:
    """Days since 1970 of a date, read in an order if it could be read in several; or NaN."""
    words = re.findall(r"\d+|[A-Za-z]{3,}", _WEEKDAY.sub("", text.strip()))
    if len(words) != 3:
        return np.nan
    if not all(word.isdigit() for word in words):
        formats: tuple[str, ...] = _NAMED_MONTHS
    elif len(words[0]) == 4:
        formats = (_YEAR_FIRST,)
    elif "." in text and order == _MONTH_FIRST:  # nobody writes that with points
        formats = ()
    else:
        formats = (order, order.replace("Y", "y"))
    for each in formats:
        with contextlib.suppress(ValueError):
            return float((datetime.strptime(" ".join(words), each).date() - _EPOCH).days)
    return np.nan


def _by_text(texts: pl.Series, values: dict[str, float]) -> Array:
    found = texts.replace_strict(values, default=None, return_dtype=pl.Float64)
    return found.to_numpy(writable=True)


def _dates(texts: pl.Series, hint: str) -> list[Array]:
    """One array for each order of day and month that suits all the rows."""
    distinct = texts.drop_nulls().unique().to_list()
    told = [order for order, form in _ORDERS.items() if re.match(form, hint, re.I)]
    days = {order: np.array([_day(text, order) for text in distinct]) for order in told or _ORDERS}
    readable = ~np.isnan(list(days.values())).all(axis=0)
    suited = {order: own for order, own in days.items() if not np.isnan(own[readable]).any()}
    if not suited:
        raise InputError("some of its dates have the day first, and others the month")
    if len(suited) > 1 and _YEAR_FIRST in suited:
        # 24/06/03 and 24/06/04 have the year first if that brings them nearer together.
        spans = {
            order: np.ptp(own[readable]) if readable.any() else 0 for order, own in suited.items()
        }
        # With points, the day is first so often that only a great difference casts doubt on it.
        doubt = 0.5 if all("." in text for text in distinct) else 1.0
        if spans.pop(_YEAR_FIRST) >= doubt * min(spans.values()):
            del suited[_YEAR_FIRST]
    different = {own.tobytes(): own for own in suited.values()}.values()
    return [_by_text(texts, dict(zip(distinct, own.tolist(), strict=True))) for own in different]


def _offsets(zones: pl.Series) -> Array | None:
    """zones is the text after each clock. One name throughout, such as PST, is local time."""
    distinct = zones.drop_nulls().unique().to_list()
    offsets = {text: offset_in(text) for text in distinct}
    names = {text: found[0].strip("()") for text in distinct if (found := _ZONE_NAME.search(text))}
    if len(set(names.values())) > 1:
        for text, name in names.items():
            if offsets[text] is None and name not in _ZONE_NAMES:
                raise InputError(f"its time zone changes, and {name} is not known. Use offsets")
            if offsets[text] is None:
                offsets[text] = HOUR * _ZONE_NAMES[name]
    known = {text: offset for text, offset in offsets.items() if offset is not None}
    return _by_text(zones, known) if known else None


def _without_zone(after: str) -> str:
    return re.sub(r"(?i)^(?:h|hrs?|uhr)$", "", _ZONE_NAME.sub("", _OFFSET.sub("", after)).strip())


def _days_before(text: str) -> float:
    """In seconds, what stands before the clock of a duration: nothing, or "2 days"."""
    if found := _DAYS.fullmatch(text):
        return DAY * int(found[1])
    return 0.0 if text in ("", "-") else np.nan


def read_stamps(text: pl.Series, hint: str) -> Stamps:
    """hint is what the header has in place of a unit, such as dd/mm/yyyy or mm:ss."""
    parts = text.str.extract_groups(_CLOCK).struct.unnest()
    first, second, third = (
        parts[name].cast(pl.Float64).to_numpy() for name in ("first", "second", "third")
    )
    fraction = ("0." + parts["fraction"]).cast(pl.Float64).fill_null(0.0).to_numpy()
    has_half = parts["half"].is_not_null().to_numpy()
    is_afternoon = (parts["half"].str.to_lowercase() == "p").fill_null(False).to_numpy()
    hours = np.where(has_half & (first <= 12), first % 12 + 12 * is_afternoon, first)
    is_dated = has_dates(text)

    has_two_parts = np.isnan(third) & ~np.isnan(second)
    says_minutes = bool(_MINUTES_FIRST.fullmatch(hint))
    if says_minutes and ":" in hint and not np.isnan(third).all():
        raise InputError(f"the times have hours, minutes and seconds, but their header says {hint}")
    says_hours = is_dated or has_half.any() or bool(_HOURS_FIRST.fullmatch(hint))
    is_minutes = has_two_parts.any() and not says_hours and (says_minutes or fraction.any())
    clock = HOUR * hours + MINUTE * second + np.nan_to_num(third)
    clock = np.where(has_two_parts & is_minutes, MINUTE * first + second, clock) + fraction
    clock[(second >= 60) | (third >= 60)] = np.nan

    endings = {each: _without_zone(each) for each in parts["after"].drop_nulls().unique()}
    rest = (parts["before"] + " " + parts["after"].replace(endings)).str.strip_chars()
    offsets = _offsets(parts["after"])
    if is_dated:
        is_date_alone = parts["first"].is_null()
        clock = np.where(is_date_alone.to_numpy(), 0.0, np.where(clock > DAY, np.nan, clock))
        return Stamps(clock, _dates(text.zip_with(is_date_alone, rest), hint), offsets, DAY, False)
    days = _by_text(rest, {each: _days_before(each) for each in rest.drop_nulls().unique()})
    clock = np.where((rest == "-").fill_null(False).to_numpy(), -clock, clock + days)
    turn = HOUR if is_minutes else DAY
    is_duration = (rest.filter(~np.isnan(clock)) != "").any() or (clock > turn).any()
    is_short = has_two_parts.any() and not (says_hours or is_minutes)
    return Stamps(clock, [], offsets, None if is_duration else turn, bool(is_short))
