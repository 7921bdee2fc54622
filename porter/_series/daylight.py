"""Local stamps across a change of daylight saving time."""

import functools
import re
from typing import Literal
from zoneinfo import available_timezones

import numpy as np
import polars as pl

from porter._errors import InputError
from porter._series.stamps import DAY, HOUR, offset_in
from porter._types import Array, Mask

_REGIONS = "Africa|America|Antarctica|Asia|Atlantic|Australia|Canada|Europe|Indian|Pacific|US"
# The names in the tz database that have a region, and those that have a rule for the summer.
ZONE = rf"(?i:(?:{_REGIONS}|Etc)(?:/[\w+-]+)+|EST5EDT|CST6CDT|MST7MDT|PST8PDT)"
_ZONE_IN_A_HEADER = re.compile(rf"(?<![A-Za-z])(?:{ZONE}|(?:[CEMW]ET|[EHM]ST)(?![A-Za-z]))")
_SUNDAY = 3  # days after 1 January 1970
_MONTHS = (3, 4, 9, 10, 11)  # in which the clocks change in most of the world


def _in_the_hours_of_change(local: Array) -> Mask:
    """Whether stamps lie early on a Sunday in spring or autumn."""
    days, clock = np.divmod(local, DAY)
    months = days.astype("datetime64[D]").astype("datetime64[M]").astype(int) % 12 + 1
    is_early = (clock >= HOUR) & (clock <= 4.0 * HOUR)
    return (days % 7 == _SUNDAY) & np.isin(months, _MONTHS) & is_early


def goes_back(local: Array) -> int | None:
    """The first row at which stamps in order go back as a clock does in autumn."""
    steps = np.diff(local)
    is_back = (steps < 0.0) & (steps >= -HOUR) & _in_the_hours_of_change(local[1:])
    if steps.size and np.median(steps) == HOUR:  # then the hour is only repeated
        is_back |= (steps == 0.0) & _in_the_hours_of_change(local[1:])
    return int(is_back.argmax()) + 1 if is_back.any() else None


def skips_an_hour(local: Array) -> int | None:
    """The first row at which a regular log misses just the hour that a clock skips in spring."""
    steps = np.diff(local)
    if steps.size < 3 or (usual := np.median(steps)) > HOUR:
        return None
    is_skip = (abs(steps - usual - HOUR) <= 0.1 * usual) & _in_the_hours_of_change(local[1:])
    return int(is_skip.argmax()) + 1 if is_skip.any() else None


def _offsets_in(zone: str, local: Array, repeated: Literal["earliest", "latest"]) -> Array:
    """NaN for a stamp in the hour that the clock skips."""
    stamps = pl.Series(np.round(1e6 * local)).cast(pl.Int64).cast(pl.Datetime("us"))
    zoned = stamps.dt.replace_time_zone(zone, ambiguous=repeated, non_existent="null")
    return np.round(local - 1e-6 * zoned.dt.epoch("us").to_numpy())


@functools.cache
def _zones() -> dict[str, str]:
    return {name.lower(): name for name in available_timezones() - {"Factory", "localtime"}}


def without_zone(text: pl.Series) -> tuple[pl.Series, str]:
    """Take a zone such as Europe/Berlin off the end of every cell, and return it too."""
    ending = rf"\s*\[?({ZONE})\]?$"
    zones = text.str.extract(ending).drop_nulls().unique().to_list()
    return (text.str.replace(ending, ""), zones[0]) if len(zones) == 1 else (text, "")


def _zone_named(hint: str, title: str) -> str | None:
    """Return the tz database's name of a zone in a header, in whichever case that is written."""
    if hint.replace("-", "").isalpha() and hint.lower() in _zones():
        return _zones()[hint.lower()]
    if not (found := _ZONE_IN_A_HEADER.search(f"{hint} {title}")):
        return None
    if found[0].lower() not in _zones():
        raise InputError(f"the time zone {found[0]!r} is not known")
    return _zones()[found[0].lower()]


def offsets_by_header(hint: str, title: str, local: Array) -> Array | None:
    """Return the seconds east of UTC, if a header has an offset or a zone such as Europe/Berlin.

    The stamps are in order, so that an hour which comes twice can be told apart.
    """
    if (zone := _zone_named(hint, title)) is None:
        stated = re.search(r"(?:UTC|GMT).*|[+-]\d\d:\d\d", f"{hint} {title}".upper())
        offset = offset_in(stated[0]) if stated else None
        return None if offset is None else np.full(local.size, offset)
    earlier = _offsets_in(zone, local, "earliest")
    later = _offsets_in(zone, local, "latest")
    # Within a repeated hour, the rows from the first step back onward are of its second pass.
    steps_back = np.append(False, np.diff(local) <= 0.0) & (earlier != later)
    last_back = np.maximum.accumulate(np.where(steps_back, local, -np.inf))
    return np.where(local - last_back < HOUR, later, earlier)
