"""How long a column takes to settle at its last inlet."""

import math

import numpy as np

from porter._column import refinement
from porter._column.column import Column
from porter._column.run import Run
from porter._column.stepping import Grid, Watch
from porter._column.work import OutOfWork, allowance, too_hard
from porter._errors import InputError
from porter._types import Array

_SPENT = 0.002  # an outlet that is so near the inlet has settled
_ROUGH = 1e-3  # the tolerance of this first look
_SPANS = 1.25 ** np.arange(100)  # after the last change, in passages of a front


def _round_times(earliest: float, latest: float) -> Array:
    """Those with two significant digits, after earliest and up to the first beyond latest."""
    powers = np.arange(math.floor(math.log10(earliest)) - 1.0, math.log10(latest) + 1.0)
    times = np.outer(10.0**powers, np.arange(10.0, 100.0)).ravel()
    return times[np.searchsorted(times, earliest, "right") : np.searchsorted(times, latest) + 1]


def _settled_by(column: Column, grid: Grid, level: float) -> float:
    last_start = column.periods.starts[-1]
    last_inlet = column.periods.inlets[-1]
    last_held = column.held(column.value_carried(last_inlet))
    near = min(_SPENT, 0.5 * abs(level - last_inlet) or _SPENT)
    ends = last_start + column.passage(-1) * _SPANS
    times = _round_times(max(last_start, 0.1 * column.passage(-1)), ends[-1])
    run = Run(column, grid, Watch(times), allowance(column, "Finding when the bed is spent"))
    summary = run.log.summary
    for count in np.unique(np.searchsorted(times, ends)) + 1:
        samples = run.until(times[count - 1]).log.samples[:count]
        outlet_gap = max(
            summary["highest_outlet"] - last_inlet, last_inlet - summary["lowest_outlet"]
        )
        held_gap = max(summary["highest_held"] - last_held, last_held - summary["lowest_held"])
        is_unsettled = abs(samples["outlet"] - last_inlet) > near * outlet_gap
        is_unsettled |= abs(samples["held"] - last_held) > 0.5 * held_gap
        if not is_unsettled[-1]:
            return float(times[np.flatnonzero(is_unsettled).max(initial=-1) + 1])
    raise InputError("the bed is never spent. Give a duration", quantity="duration")


def until_spent(column: Column, level: float) -> float:
    """A round time by which the outlet has passed level and settled at the last inlet's value."""
    grid = refinement.first_grid(column, _ROUGH, end=0.0)
    if refinement.is_steep(column):
        # A sharp front's end is known to two digits on a much coarser grid.
        grid = grid._replace(shells=math.ceil(grid.shells / 2), tolerance=_ROUGH / 2.0)
    for _ in range(2):
        try:
            return _settled_by(column, grid, level)
        except OutOfWork:
            grid = refinement.coarser(refinement.coarser(grid))
    raise too_hard()
