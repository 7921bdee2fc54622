"""Stamps that are only a run of digits, such as 2024060308 for 8 o'clock on 3 June 2024."""

import re

import polars as pl

from porter._errors import InputError
from porter._telling import note

_COUNTS_SECONDS = re.compile(r"(?i)unix|epoch|elapsed|duration|since")
_FORMAT = re.compile(r"(?i)(yy|yyyy)mmdd(?:hh(?:mm(?:ss)?)?)?")
_YEARS = (1980, 2100)
_FEWEST = 3  # rows that must all pass for stamps with a short year, before that is suspected


def _stamps(digits: pl.Series) -> pl.Series | None:
    """Read digits that begin with a year of four; or return None unless all are stamps."""
    whole = digits.str.pad_end(len("yyyymmddhhmmss"), "0")
    stamps = whole.str.to_datetime("%Y%m%d%H%M%S", strict=False)
    is_sound = stamps.null_count() == digits.null_count()
    return stamps if is_sound and stamps.dt.year().is_between(*_YEARS).all() else None


def spelt_out(text: pl.Series, title: str, hint: str) -> pl.Series | None:
    """Return such stamps as ordinary ones, or None if the cells are something else.

    hint is what the header has in place of a unit. It may give the format, as yymmddhhmm does.
    """
    stated = _FORMAT.fullmatch(hint)
    if not stated and (hint or _COUNTS_SECONDS.search(title)):
        return None
    digits = text.str.strip_suffix(".0")
    lengths = digits.str.len_chars().drop_nulls().unique().to_list()
    if len(lengths) != 1 or not digits.str.contains(r"^(?:\d\d){3,7}$").all():
        return None
    (length,) = lengths
    with_long_year = _stamps(digits) if length >= len("yyyymmdd") else None
    with_short_year = _stamps("20" + digits)
    stamps = with_short_year if stated and len(stated[1]) == 2 else with_long_year
    if stamps is not None:
        written = stamps.dt.to_string("%Y-%m-%d %H:%M:%S")
        first = digits.drop_nulls()[0]
        note(f"in column {title!r}, {first} is read as {written.drop_nulls()[0]}")
        return written
    if stated:
        raise InputError(f"its cells are not all stamps of the form {hint}")
    if with_short_year is not None and length > len("yymmdd") and digits.count() >= _FEWEST:
        raise InputError(
            f"{digits.drop_nulls()[0]} is ambiguous: it could be a count of seconds, or a date and "
            f'a time. Say which, with --column "{title}=time [s]" or [{"yymmddhhmmss"[:length]}]'
        )
    return None
