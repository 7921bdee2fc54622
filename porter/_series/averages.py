"""A logger's averages, each of which covers the interval that ends at its row's time."""

from collections.abc import Sequence

import numpy as np

from porter._messages import listed
from porter._series.log import Log
from porter._series.times import Times
from porter._telling import note
from porter._types import Array, Rows


def interval_of(seconds: Array) -> float:
    """Return the usual time between two rows, or 0 if there is only one."""
    steps = np.diff(np.unique(seconds[~np.isnan(seconds)]))
    return float(np.median(steps)) if steps.size else 0.0


def allow_for(log: Log, times: Times) -> None:
    """Let a record of averages begin where its first interval does, and say so."""
    if titles := list(dict.fromkeys(repr(each.title) for each in log.channels if each.is_average)):
        times.lead = interval_of(times.seconds)
        note(
            "{path}: a value of {titles} is the average of the interval that ends at its time",
            path=log.table.path,
            titles=listed(titles),
        )


def as_a_schedule(
    seconds: Array, columns: Array, rows: Rows, are_averages: Sequence[bool], is_linear: bool
) -> tuple[Array, Array, Rows]:
    """Rewrite rows in order of time, so that each average stands for its own interval.

    If values are held, it starts with that interval. Between straight lines, it lies midway.
    """
    if not any(are_averages) or seconds.size < 2:
        return seconds, columns, rows
    is_average = np.array(are_averages)[:, None]
    edges = np.append(seconds[0] - interval_of(seconds), seconds)
    rows = np.append(rows[0], rows)
    samples = np.hstack([columns[:, :1], columns])
    if not is_linear:
        return edges, np.where(is_average, np.hstack([columns, columns[:, -1:]]), samples), rows
    between = np.arange(1, edges.size)
    at_edges = np.where(is_average, np.nan, samples)
    at_edges[:, 0] = columns[:, 0]
    return (
        np.insert(edges, between, (edges[:-1] + edges[1:]) / 2.0),
        np.insert(at_edges, between, np.where(is_average, columns, np.nan), axis=1),
        np.insert(rows, between, rows[1:]),
    )
