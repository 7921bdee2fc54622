"""What a real log does wrong without any bad cell: codes, noise at rest, and outages."""

import numpy as np
import polars as pl

from porter._files import cells
from porter._series.log import Channel, Log
from porter._telling import warn
from porter._types import Array, Mask

# What loggers write for a broken sensor.
_CODES = (-127.0, -99.0, -99.9, -99.99, -999.0, -999.9, -7999.0, -6999.0, -9999.0, -99999.0)
_HIGH_CODES = (999.9, 3276.7, 6999.0, 7999.0, 9999.0, 9999.9, 99999.0)
_FAR_IN_DEGREES = 50.0
_NOISE = 0.02  # of the greatest flow
_FEWEST_REVERSALS = 3
_FEWEST_REGULAR_ROWS = 10
_LONG_GAP = 3.0  # times the usual step
_ALIKE = 0.02  # of a column's range


def broken_cells(column: pl.Series, marks: cells.Marks, is_temperature: bool) -> Mask:
    """The cells that hold a logger's code, far from all the column's other values."""
    # Read as a quantity without a unit, the numbers stay as the logger wrote them.
    written = cells.parse("points", column, "", marks).values
    is_code = np.isin(written, (*_CODES, *_HIGH_CODES)) | (abs(written) > 1e30)
    others = written[~is_code & ~np.isnan(written)]
    if others.size < 2 or not others.any():
        return np.zeros(written.size, dtype=bool)
    reach = _FAR_IN_DEGREES if is_temperature else 2.0 * abs(others).max()
    return is_code & ((written < others.min() - reach) | (written > others.max() + reach))


def without_noise_at_rest(log: Log, title: str, flows: Array) -> Array:
    """Flows, in order of time. Small ones that keep turning round are a meter's noise about 0."""
    known = flows[~np.isnan(flows)]
    limit = _NOISE * abs(known).max()
    moving = known[known != 0.0]
    are_small = np.maximum(abs(moving[1:]), abs(moving[:-1])) < limit
    if np.count_nonzero(are_small & (moving[1:] * moving[:-1] < 0.0)) < _FEWEST_REVERSALS:
        return flows
    warn(
        f"{log.table.path}: column {title!r} wavers about 0, so its flows under "
        f"{100 * _NOISE:g} % of the greatest are taken for a rest"
    )
    return np.where(abs(flows) < limit, 0.0, flows)


def warn_of_outage(log: Log, channel: Channel, seconds: Array, values: Array) -> None:
    """A column that is logged at regular times, stops for a while, and may then have changed."""
    known = ~np.isnan(values)
    times = np.append(seconds[known], seconds[-1])
    steps = np.diff(times)
    if steps.size <= _FEWEST_REGULAR_ROWS:
        return
    usual = np.median(steps)
    if np.mean(abs(steps - usual) <= 0.1 * usual) < 0.8:
        return
    changes = abs(np.diff(values[known], append=np.inf)) > _ALIKE * np.ptp(values[known])
    gaps = np.flatnonzero((steps > _LONG_GAP * usual) & changes & (times[1:] > 0.0))
    if gaps.size:
        longest = gaps[steps[gaps].argmax()]
        warn(
            "{path}: column {title} has no value for {gap:time}, from {start:time} into the run. "
            "The gap is filled from the rows beside it",
            path=log.table.path,
            title=repr(channel.title),
            gap=steps[longest],
            start=times[longest],
        )
