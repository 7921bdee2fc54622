"""Choose the grid: solve twice, the second time finer in every way, until the two agree."""

import contextlib
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple, cast

import numpy as np

from porter._column import refinement
from porter._column.refinement import Misses, coarser, finer
from porter._column.run import Run
from porter._column.runs import AnyColumn, new_run
from porter._column.stepping import Grid, Stepping, Watch
from porter._column.track import Track
from porter._column.work import OutOfWork, Work, allowance, too_hard
from porter._types import Array

BALANCE = 1e-4  # the greatest error of the balance
IN_TIME = 1e-3  # the greatest relative error of a time that is held in place of the curve
_ON_AVERAGE = 1e-3  # and that of a steep front's outlet, as a mean; less for a short pulse
_QUICK = 1e8  # the work that is spent on the tolerance even where the time would do
_NEIGHBOURS = (0.7, 1.4)  # the odds of two more levels whose times must agree, over the target's
_SAFETY = 1.25  # on the difference between the two runs
_LEAST_ERROR = 0.01  # of a step's tolerance: two runs agree more closely only by chance
_FIRST_SHARE = 0.25  # of the work: what the rough run may take, if the fine one is to finish

type Observe[AnyRun: Stepping = Run] = Callable[[AnyRun, AnyRun], Array]


@dataclass(frozen=True, kw_only=True)
class Goal[AnyRun: Stepping = Run]:
    end: float
    watch: Watch
    # What is compared of its first run, at times that may depend on the second.
    observe: Observe[AnyRun]
    tolerance: float
    # Whether a steep front may miss the tolerance, once the first level's time is good.
    is_time_enough: bool = False
    start: Grid | None = None
    task: str | None = None  # as for `Work`


class Converged[AnyRun: Stepping = Run](NamedTuple):
    run: AnyRun
    rough: AnyRun  # the one that it was compared with
    error: float  # of the outlet, as estimated
    is_good_in_time: bool = False  # whether it stopped for that, short of the tolerance


def _with_neighbours(watch: Watch) -> Watch:
    """Two grids may cross one level together by chance, but hardly three."""
    levels = np.array(watch.levels)
    target = levels[..., :1]
    odds = np.array(_NEIGHBOURS) * target / np.where(target < 1.0, 1.0 - target, np.nan)
    return watch._replace(levels=np.concatenate([levels, odds / (1.0 + odds)], axis=-1))


def _agree_in_time(rough: Track, fine: Track) -> bool:
    levels = [0, -2, -1]  # the target and its neighbours
    times = fine.crossing_times[levels]
    others = rough.crossing_times[levels]
    is_never = np.isnan(times) & np.isnan(others)
    shifts = np.where(is_never, 0.0, _SAFETY * abs(others / times - 1.0))
    return bool(shifts[0] <= IN_TIME and np.sqrt(np.mean(shifts**2)) <= IN_TIME)


class _Search[AnyRun: Stepping]:
    """The runs of one column, and the best pair of them so far."""

    def __init__(self, column: AnyColumn, goal: Goal[AnyRun]) -> None:
        self.column = column
        self.goal = goal
        self.may_stop_in_time = goal.is_time_enough and refinement.is_steep(column)
        self.watch = _with_neighbours(goal.watch) if self.may_stop_in_time else goal.watch
        self.on_average = _ON_AVERAGE * column.pulse_share
        self.work = allowance(column, goal.task)
        self.best: Converged[AnyRun] | None = None

    def first_grid(self) -> Grid:
        tolerance = self.goal.tolerance
        if self.may_stop_in_time:
            tolerance = max(tolerance, self.on_average)
        return self.goal.start or refinement.first_grid(self.column, tolerance, self.goal.end)

    def _crossing_of(self, track: Track) -> Array:
        """The time at which it passes its target, unless it never does, or only by a jump."""
        times = track.crossing_times[:1]
        return times[np.isfinite(times) & ~np.isin(times, self.column.periods.starts)]

    def run(self, grid: Grid, beside: AnyRun | None = None, work: Work | None = None) -> AnyRun:
        """beside is the run that it will be compared with."""
        if refinement.is_too_fine(self.column, grid):
            raise OutOfWork
        crossings = map(self._crossing_of, beside.tracks if beside else ())
        watch = self.watch._replace(times=np.concatenate([self.watch.times, *crossings]))
        run = new_run(self.column, grid, watch, work or self.work)
        return cast(AnyRun, run).until(self.goal.end)

    def misses(self, run: AnyRun, beside: AnyRun, fine: AnyRun) -> Array:
        """At the goal's times, and where the run beside it crosses a target."""
        observe = self.goal.observe
        at_crossings = [
            own.outlet(self._crossing_of(other)) - own.value_of(own.log.crossings["level"][:1])
            for own, other in zip(run.tracks, beside.tracks, strict=True)
        ]
        return abs(np.concatenate([observe(run, fine) - observe(beside, fine), *at_crossings]))

    def _keep(self, found: Converged[AnyRun]) -> Converged[AnyRun]:
        found = found._replace(error=max(found.error, _LEAST_ERROR * found.run.grid.tolerance))
        if self.best is None or found.error < self.best.error:
            self.best = found
        return found

    def compare(self, rough: AnyRun, fine: AnyRun) -> Converged[AnyRun]:
        misses = _SAFETY * self.misses(fine, rough, fine)
        error = float(misses.max())
        # The work rises about as fast as the error falls.
        is_costly = 3.0 * fine.cost * error / self.goal.tolerance > _QUICK
        is_good_in_time = (
            self.may_stop_in_time
            and error > self.goal.tolerance
            and is_costly
            and misses.mean() <= self.on_average
            and all(map(_agree_in_time, rough.tracks, fine.tracks, strict=True))
        )
        return self._keep(Converged(fine, rough, error, bool(is_good_in_time)))

    def is_accurate(self, found: Converged[AnyRun]) -> bool:
        return found.error <= self.goal.tolerance or found.is_good_in_time

    def first_run(self) -> AnyRun:
        """On the first grid, or if that is too much work, on a much coarser one."""
        grid = self.first_grid()
        while True:
            share = Work(_FIRST_SHARE * self.work.allowed, self.goal.task)
            with contextlib.suppress(OutOfWork):
                found = self.run(grid, work=share)
                self.work.spent = share.spent
                return found
            if grid.elements == 1:
                raise too_hard()
            grid = coarser(coarser(grid))

    def compare_with_coarser(self, run: AnyRun) -> None:
        """For a run that has no finer one to be compared with. It takes work of its own."""
        try:
            rough = self.run(coarser(run.grid), run, allowance(self.column, self.goal.task))
        except OutOfWork:
            raise too_hard() from None
        error = _SAFETY * float(self.misses(rough, run, run).max())
        self._keep(Converged(run, rough, error))

    def next_rough(self, found: Converged[AnyRun]) -> AnyRun:
        fine = found.run
        rough = found.rough
        imbalance = fine.worst_balance() / BALANCE
        tolerance = self.goal.tolerance
        if self.is_accurate(found):  # so only the balance is at fault, and shorter steps mend that
            return self.run(rough.grid._replace(tolerance=fine.grid.tolerance / imbalance))
        if refinement.has_a_core(self.column):
            # Its edge fills the shells one by one. That ripple would show in every probe: more
            # shells shrink it, and more nodes average it.
            return fine

        def miss(grid: Grid) -> float:
            return float(self.misses(self.run(grid, rough), rough, fine).max())

        by_elements = miss(rough.grid._replace(elements=fine.grid.elements))
        by_shells = miss(rough.grid._replace(shells=fine.grid.shells))
        by_steps = miss(rough.grid._replace(tolerance=fine.grid.tolerance))
        if imbalance > 1.0:
            by_steps = max(by_steps, 0.5 * imbalance * tolerance)
        misses = Misses(by_elements, by_shells, by_steps)
        return self.run(refinement.refined(rough.grid, misses, tolerance))


def converge[AnyRun: Stepping](column: AnyColumn, goal: Goal[AnyRun]) -> Converged[AnyRun]:
    """The finer run of the first pair that agrees. If the work runs out, the best that finished."""
    search = _Search(column, goal)
    rough = search.first_run()
    with contextlib.suppress(OutOfWork):
        while True:
            found = search.compare(rough, search.run(finer(column, rough.grid), rough))
            if search.is_accurate(found) and found.run.worst_balance() <= BALANCE:
                return found
            rough = search.next_rough(found)
    if search.best is None or rough.cost > search.best.run.cost:
        search.compare_with_coarser(rough)
    assert search.best
    return search.best
