"""A column of times: seconds or other units, clock times, or dates with times."""

import re

import numpy as np
import polars as pl

from porter._errors import InputError
from porter._files import cells
from porter._units.convert import Unit

_CLOCK = r"(?i)(\d+):(\d{1,2})(?::(\d{1,2}))?(?:[.,](\d+))?\s*(?:([ap])\.?m\b)?"
_MINUTES = "(?i:m(?:m|in)?:s+)"
_DAY = 86_400.0


def _from_clock(text: pl.Series, unit: str) -> cells.Numbers:
    parts = text.str.extract_groups(_CLOCK).struct
    first, second, third = (parts[k].cast(pl.Float64).to_numpy() for k in range(3))
    fraction = ("0." + parts[3]).cast(pl.Float64).fill_null(0.0).to_numpy()
    if parts[4].null_count() < text.len():  # AM and PM
        first = first % 12 + 12.0 * (parts[4].str.to_lowercase() == "p").fill_null(False).to_numpy()
    seconds, period = 3600.0 * first + 60.0 * second + third, _DAY
    if re.fullmatch(_MINUTES, unit) and not np.isnan(third).all():
        raise InputError(f"the times have hours, minutes and seconds, but their header says {unit}")
    if (short := np.isnan(third) & ~np.isnan(second)).any():
        if not (said := re.fullmatch(f"{_MINUTES}|(?i:(h)+:m+)", unit)):
            raise InputError(
                f"the time {text[int(np.argmax(short))]!r} could be hours:minutes or "
                'minutes:seconds. Say which in its header: "time [mm:ss]" or "time [hh:mm]"'
            )
        seconds = np.where(short, (60.0 * first + second) * (60.0 if said[1] else 1.0), seconds)
        period = _DAY if said[1] else 3600.0
    seconds = np.where((second < 60) & ~(third >= 60), seconds + fraction, np.nan)
    # Dates are not read, since 01/02 is ambiguous. A jump of over half a turn is the clock's wrap.
    sound, empty = ~np.isnan(seconds), text.is_null().to_numpy()
    seconds[sound] = np.unwrap(seconds[sound], period=period)
    faults = {
        row: f"{text[row]!r} is not a time" for row in np.flatnonzero(~sound & ~empty).tolist()
    }
    return cells.Numbers(seconds, np.where(empty, cells.EMPTY, 0), [Unit("s")], faults)


def parse(name: str, column: pl.Series, unit: str, marks: cells.Marks) -> cells.Numbers:
    """`cells.parse`, with clock times too."""
    if name != "time":
        return cells.parse(name, column, unit, marks)
    if column.dtype == pl.Duration:
        return cells.parse(name, column.dt.total_nanoseconds() / 1e9, "s", marks)
    if column.dtype == pl.Time:
        column = column.dt.to_string("%H:%M:%S%.f")
    text = cells.tidy(column)
    if text.str.contains(":").sum() > text.len() / 2:
        return _from_clock(text, unit)
    return cells.parse(name, column, unit, marks)
