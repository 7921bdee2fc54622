"""Choose the grid: solve twice, the second time finer in every way, until the two agree."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from porter._column.column import Column
from porter._column.operators import NODES
from porter._column.run import Grid, OutOfWork, Run, Work
from porter._errors import InputError
from porter._types import Array

MOST_WORK = 4e9  # unknowns solved for; a billion take some ten seconds
WORK_A_PERIOD = 2e6
BALANCE = 1e-4  # the greatest error of the balance
_FINER = 1.6  # the second run's elements and shells, over the first's
_TIGHTER = 4.0  # the first run's error in a step, over the second's
_MOST_SHELLS = 1000
_MOST_UNKNOWNS = 10**6
_SAFETY = 1.25  # on the difference between the two runs
_SPENT = 0.002  # an outlet that is so near the inlet has settled


class Converged(NamedTuple):
    run: Run
    rough: Run  # the one that it was compared with
    error: float  # of the outlet, as estimated


def first_grid(column: Column, tolerance: float) -> Grid:
    """From the width of the front in the period with the most flow. It only saves time."""
    most = int(abs(column.periods.speeds).argmax())
    film = float(column.periods.films[most])
    table = column.equilibrium
    inside = column.capacity * (column.by_value + column.by_content)
    bend = float(abs(table.contents - table.values).max())
    stages = 1.0 / (sum(column.spreading(most)) + 1e-4)
    sharper = (1e-3 / tolerance) ** 0.2
    elements = min(2.0 + 0.7 * stages**0.5 + 0.3 * bend * stages, 40.0) * sharper
    biot = film / inside if inside else 0.0
    shells = min(2.5 + 1.6 * biot**0.5, 12.0) * (1.0 + 1.2 * bend) * sharper
    return Grid(round(elements), round(shells), 0.15 * tolerance)


def finer(grid: Grid) -> Grid:
    return Grid(
        math.ceil(_FINER * grid.elements),
        math.ceil(_FINER * grid.shells),
        grid.tolerance / _TIGHTER,
    )


def allowance(column: Column) -> Work:
    return Work(MOST_WORK + WORK_A_PERIOD * column.periods.starts.size)


def _too_hard() -> InputError:
    return InputError(
        "the solver reached its limit of work before it had any answer: the front is too sharp. "
        "Check the inputs, or take a shorter bed or duration"
    )


def until_spent(column: Column, level: float) -> float:
    """A round time by which the outlet has passed level and settled at the last inlet's value."""
    run = Run(column, first_grid(column, 1e-3), allowance(column))
    last_start = column.periods.starts[-1]
    last_inlet = column.periods.inlets[-1]
    settled = column.held(column.value_carried(last_inlet))
    near = min(_SPENT, 0.5 * abs(level - last_inlet) or _SPENT)
    for span in column.passage(-1) * 1.25 ** np.arange(100):
        try:
            history = run.until(last_start + span).history()
        except OutOfWork:
            raise _too_hard() from None
        outlet_gap = abs(history.outlets - last_inlet)
        content_gap = abs(history.held - settled)
        unsettled = np.flatnonzero(
            (outlet_gap > near * outlet_gap.max())
            | (content_gap > 0.5 * content_gap.max())
            | (history.times <= last_start)
        )
        if unsettled[-1] + 1 < history.times.size:
            end = history.times[unsettled[-1] + 1]
            digit = 10.0 ** math.floor(math.log10(end) - 1.0)
            return math.ceil(end / digit) * digit
    raise InputError("the bed is never spent. Give a duration", quantity="duration")


def _has_a_core(column: Column) -> bool:
    """Whether a shell takes up almost all that it can before it lets the solute through."""
    steep = column.content(0.03) > 0.9 and column.by_value > 100.0 * column.by_content
    return steep and column.periods.films.max() > 3.0 * column.capacity * column.by_value


class _Misses(NamedTuple):
    """How far the outlet moves when a grid is refined in one way alone."""

    by_elements: float
    by_shells: float
    by_steps: float


def _refined(coarse: Grid, misses: _Misses, tolerance: float) -> Grid:
    """Refine each way by what its own share of the miss calls for."""
    enough = min(0.4 * tolerance, 0.5 * max(misses)) or tolerance
    along = np.clip((misses.by_elements / enough) ** (1 / 3), 1.0, 2.5)
    within = np.clip((misses.by_shells / enough) ** (1 / 2), 1.0, 2.5)
    in_time = np.clip(misses.by_steps / enough, 1.0, 8.0)
    return Grid(
        elements=math.ceil(coarse.elements * along),
        shells=math.ceil(coarse.shells * within),
        tolerance=coarse.tolerance / float(in_time),
    )


def _is_too_fine(grid: Grid) -> bool:
    unknowns = NODES * grid.elements * (grid.shells + 8)
    return grid.shells > _MOST_SHELLS or unknowns > _MOST_UNKNOWNS or grid.tolerance < 1e-12


def converge(
    column: Column,
    end: float,
    stops: Sequence[float] | Array,
    observe: Callable[[Run, Run], Array],
    tolerance: float,
    start: Grid | None = None,
) -> Converged:
    """The finer run of the first pair that agrees, or else of the best pair.

    observe gives what is compared of its first run, at times that may depend on the second.
    """
    work = allowance(column)

    def run(grid: Grid) -> Run:
        if _is_too_fine(grid):
            raise OutOfWork
        return Run(column, grid, work).until(end, stops)

    def miss(grid: Grid, fine: Run, base: Array) -> float:
        return float(abs(observe(run(grid), fine) - base).max())

    best = None
    try:
        grid = start or first_grid(column, tolerance)
        rough = run(grid)
        fine = run(finer(grid))
        while True:
            base = observe(rough, fine)
            found = Converged(fine, rough, _SAFETY * float(abs(observe(fine, fine) - base).max()))
            imbalance = fine.balance_error() / BALANCE
            if found.error <= tolerance and imbalance <= 1.0:
                return found
            if best is None or found.error < best.error:
                best = found
            if _has_a_core(column) and fine.grid.shells < _MOST_SHELLS / _FINER:
                # Its edge fills the shells one by one. That ripple would show in every probe, and
                # shorter steps only resolve it: more shells shrink it, and more nodes average it.
                rough = fine
                fine = run(finer(fine.grid)._replace(tolerance=fine.grid.tolerance / 1.5))
                continue
            by_elements = miss(rough.grid._replace(elements=fine.grid.elements), fine, base)
            by_shells = miss(rough.grid._replace(shells=fine.grid.shells), fine, base)
            by_steps = miss(rough.grid._replace(tolerance=fine.grid.tolerance), fine, base)
            if imbalance > 1.0:  # shorter steps mend that
                by_steps = max(by_steps, 0.5 * imbalance * tolerance)
            grid = _refined(rough.grid, _Misses(by_elements, by_shells, by_steps), tolerance)
            rough = run(grid)
            fine = run(finer(grid))
    except OutOfWork:
        if best is None:
            raise _too_hard() from None
        return best
