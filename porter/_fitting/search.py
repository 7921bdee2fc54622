"""Starting values for the fit of a bed in time, from the measurements themselves."""

import contextlib
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np
from scipy.optimize import OptimizeResult, least_squares

from porter._column.runs import AnyColumn, new_run
from porter._column.stepping import Grid, Stepping
from porter._column.work import OutOfWork, Work
from porter._errors import InputError
from porter._transient.bed import Trial
from porter._transient.readings import Readings
from porter._types import Array, Rows

Residuals = Callable[[Array], Array]
# From the fitted inputs' values and the readings, to a column and its trial against them.
Pose = Callable[[Array, Sequence[Readings]], tuple[AnyColumn, Trial[Stepping]]]
_FACTORS = np.log([1e-3, 1e-2, 0.1, 0.3, 0.6, 1.6, 3.0, 10.0, 1e2, 1e3])
_DIFFERENCE = 0.01
_EVEN_TIMES = 120
_FEWEST_IN_A_SERIES = 6
_FEWEST_ELEMENTS = 6
_MOST_ELEMENTS = 64
_SAME_START = 0.1  # in the logarithms


@dataclass(frozen=True)
class Problem:
    """A case against its readings, on a fixed grid, as a function of some inputs' logarithms."""

    pose: Pose
    readings: Sequence[Readings]  # of each solute
    low: Array
    high: Array
    grid: Grid
    work: Work

    @property
    def latest(self) -> float:
        return max(each.latest for each in self.readings)

    def residuals(self, x: Array) -> Array:
        try:
            column, trial = self.pose(np.exp(x), self.readings)
        except InputError:  # such as particles that are wider than the column
            return np.full(sum(each.times.size for each in self.readings), 10.0)
        run = new_run(column, self.grid, trial.watch, self.work)
        return trial.misfit(run.until(self.latest))

    def inside(self, x: Array) -> Array:
        return np.clip(x, self.low + 1e-6, self.high - 1e-6)

    def scanned(self, residuals: Residuals, x: Array) -> Array:
        """Try each input at many times its value: a curve that misses the points has no slope."""
        for _ in range(2 if x.size > 1 else 1):
            for along in np.eye(x.size):
                trials = np.unique([self.inside(x + f * along) for f in (0.0, *_FACTORS)], axis=0)
                costs = np.array([np.sum(residuals(each) ** 2) for each in trials])
                as_good = trials[costs <= 1.3 * costs.min()]
                x = as_good[abs(as_good - x).sum(axis=1).argmin()]
        return x

    def solved(self, residuals: Residuals, x: Array, accuracy: float = 1e-5) -> OptimizeResult:
        """The nearest least sum of squares."""

        def jacobian(x: Array) -> Array:
            columns = []
            for step in _DIFFERENCE * np.eye(x.size):
                up = np.minimum(x + step, self.high)
                down = np.maximum(x - step, self.low)
                columns.append((residuals(up) - residuals(down)) / np.sum(up - down))
            return np.array(columns).T

        bounds = (self.low, self.high)
        return least_squares(
            residuals, self.inside(x), jacobian, bounds, xtol=accuracy, ftol=accuracy, max_nfev=40
        )


def series_of(readings: Readings) -> list[Rows]:
    """The rows of the outlet and of each depth, in order of time."""
    depths = np.nan_to_num(readings.depths, nan=-1.0)
    order = np.lexsort([readings.times, depths])
    return list(np.split(order, np.flatnonzero(np.diff(depths[order])) + 1))


def all_series(
    readings: Sequence[Readings], of_one: Callable[[Readings], list[Rows]]
) -> list[Rows]:
    """Those of each solute's readings, as rows of the readings of them all."""
    firsts = np.cumsum([0, *(each.times.size for each in readings[:-1])])
    own = zip(firsts, readings, strict=True)
    return [first + rows for first, each in own if each.times.size for rows in of_one(each)]


def rough_grid(readings: Sequence[Readings]) -> Grid:
    """A grid that is quick, and yet can follow each measured outlet's first rise."""
    return max(_rough_grid(each) for each in readings if each.times.size)


def _rough_grid(readings: Readings) -> Grid:
    rows = series_of(readings)[0]
    change = abs(readings.values[rows] - readings.values[rows[0]])
    begins, ends = (readings.times[rows][(change >= s * change.max()).argmax()] for s in (0.1, 0.9))
    is_outlet = np.isnan(readings.depths[rows[0]])
    elements = 2.0 + 1.5 * ends / (ends - begins) if is_outlet and ends > begins else 0.0
    return Grid(int(np.clip(elements, _FEWEST_ELEMENTS, _MOST_ELEMENTS)), 12, 1e-3)


def _evenly(readings: Readings) -> Readings:
    """Each series at even times from 0 on, level before its first reading."""
    even = np.linspace(0.0, readings.latest, _EVEN_TIMES + 1)[1:]
    parts = []
    for rows in series_of(readings):
        times, values, depths, _ = np.array(readings)[:, rows]
        if np.unique(times).size >= _FEWEST_IN_A_SERIES:
            own = even[even <= times[-1]]
            values = np.interp(own, times, values)
            depths = np.full(own.size, depths[0])
            times = own
        parts.append([times, values, depths, np.zeros(times.size)])
    return Readings(*np.concatenate(parts, axis=1))


def _by_moments(problem: Problem, x: Array) -> Array:
    """Match the areas under the curves, up to each time.

    Those hold a front's mean time and its spread. Unlike the curves themselves, they lead toward
    the measurements even where a peak misses them altogether.
    """
    even = replace(
        problem, readings=[_evenly(each) if each.times.size else each for each in problem.readings]
    )
    series = all_series(even.readings, series_of)

    def areas(x: Array) -> Array:
        residuals = even.residuals(x)
        running = [np.cumsum(residuals[rows]) / rows.size for rows in series]
        # The whole area counts as much as all the others, or a peak that never came would pass.
        return np.concatenate([np.append(each, np.sqrt(each.size) * each[-1]) for each in running])

    found: Array = even.solved(areas, even.scanned(areas, x), accuracy=1e-2).x
    return found


def best_start(problem: Problem, guess: Array) -> Array:
    """The best of the minima that the moments, and a scan from the guess, lead to."""
    minima: list[OptimizeResult] = []
    with contextlib.suppress(OutOfWork):
        for search in (_by_moments, lambda own, x: own.scanned(own.residuals, x)):
            start = search(problem, guess)
            if not any(abs(start - each.x).max() < _SAME_START for each in minima):
                minima.append(problem.solved(problem.residuals, start, accuracy=1e-3))
    if not minima:
        raise OutOfWork
    best: Array = min(minima, key=lambda each: each.cost).x
    return best
