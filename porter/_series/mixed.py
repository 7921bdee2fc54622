"""Several series in one log, which a column that is not read tells apart."""

import itertools
from collections.abc import Sequence

import numpy as np
import polars as pl

from porter._files import cells, series
from porter._files.reader import holds_numbers
from porter._series.log import Log
from porter._types import Array, Rows

MOST_SERIES = 50
_ALIKE = 0.02  # of the readings' range: two series that are nearer than this are one
_LONGEST_TURN = 3.0  # rows in a row of one label, on average. Longer turns are steps of a cycle.


def _zigzags(times: Array, values: Array, members: Sequence[Rows]) -> bool:
    """Tell whether the readings jump about in time, and are smooth once they are sorted."""
    steps = abs(np.diff(values))
    if times.size < 6 or steps.mean() < 0.05 * np.ptp(values):
        return False
    within = np.concatenate([abs(np.diff(values[own])) for own in members])
    is_repeated = 2 * np.unique(times).size <= times.size
    return bool(within.mean() < (0.6 if is_repeated else 0.25) * steps.mean())


def _roughness(times: Array, values: Array) -> float:
    """Return how far a reading usually lies from the line between its neighbours."""
    share = (times[1:-1] - times[:-2]) / np.maximum(times[2:] - times[:-2], 1e-300)
    return float(np.mean(abs(values[:-2] + share * (values[2:] - values[:-2]) - values[1:-1])))


def _lie_apart(times: Array, values: Array, first: Rows, second: Rows) -> bool:
    """Tell whether two series run side by side in time, farther apart than their own scatter."""
    shared = second[(times[second] >= times[first[0]]) & (times[second] <= times[first[-1]])]
    if min(first.size, shared.size) < 3:
        return False
    turns = np.unique(np.searchsorted(first, shared)).size
    if turns * _LONGEST_TURN < min(first.size, shared.size):
        return False
    gap = np.mean(abs(values[shared] - np.interp(times[shared], times[first], values[first])))
    scatter = max(_roughness(times[own], values[own]) for own in (first, second))
    return bool(gap > max(2.0 * scatter, _ALIKE * np.ptp(values)))


def _are_several(times: Array, values: Array, labels: Rows) -> bool:
    """The rows are in order of time."""
    distinct = np.unique(labels)
    if not 1 < distinct.size <= min(MOST_SERIES, times.size // 2):
        return False
    members = [np.flatnonzero(labels == each) for each in distinct]
    pairs = itertools.permutations(members, 2)
    return _zigzags(times, values, members) or any(_lie_apart(times, values, *p) for p in pairs)


def _begin_together(times: Array, labels: Rows) -> bool:
    """Tell whether each of several labels has rows of its own, from the table's first time on."""
    distinct, firsts, counts = np.unique(labels, return_index=True, return_counts=True)
    return bool(distinct.size > 1 and counts.min() > 1 and (times[firsts] == times[0]).all())


def _splits_readings(times: Array, values: Array, labels: pl.Series) -> bool:
    return _are_several(times, values, series.codes_of(labels)) or series.has_controls(labels)


def _splits_a_schedule(times: Array, values: Array, labels: pl.Series, title: str) -> bool:
    """A schedule's rows may well alternate, as the steps of a cycle do.

    So its labels count only if they all begin at one time, or if they name places.
    """
    codes = series.codes_of(labels)
    if _begin_together(times, codes):
        return True
    return series.names_places(title) and _are_several(times, values, codes)


def refuse_mixed_series(
    log: Log, times: Array, values: Array, taken_for: str, quantity: str | None, advice: str = ""
) -> None:
    """Refuse values that a column of labels sorts into several series."""
    rows = np.flatnonzero(~np.isnan(times + values))
    rows = rows[np.argsort(times[rows], kind="stable")]
    times, values = times[rows], values[rows]
    for column in log.unread:
        labels = series.labels_in(column.cells).gather(rows)
        is_named = cells.is_text(column.cells) and series.names_substances(column.title, labels)
        if quantity == "schedule":
            splits = _splits_a_schedule(times, values, labels, column.title)
        else:
            splits = _splits_readings(times, values, labels)
        if is_named or splits:
            path = log.table.path
            raise series.several_series(path, column.title, labels, taken_for, quantity, advice)


def refuse_mixed_profiles(log: Log, depths: Array, rows: Rows) -> None:
    """Refuse a profile whose rows a column sorts into series that cover the same depths."""
    own = depths[rows]
    for column in log.unread:
        labels = series.labels_in(column.cells).gather(rows)
        codes = series.codes_of(labels)
        if not 1 < np.unique(codes).size <= rows.size // 2:
            continue
        spans = sorted((own[codes == each].min(), own[codes == each].max()) for each in set(codes))
        overlap = any(later[0] < earlier[1] for earlier, later in itertools.pairwise(spans))
        # A column of numbers may be one of uncertainties, unless the depths are repeated too.
        if overlap and (np.unique(own).size < own.size or not holds_numbers(column.cells)):
            path = log.table.path
            raise series.several_series(path, column.title, labels, "one profile", None)
