"""Choose the grid: solve twice, the second time finer in every way, until the two agree."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from porter._column.column import Column
from porter._column.run import Grid, OutOfWork, Run, Work
from porter._errors import InputError
from porter._types import Array

MOST_WORK, WORK_A_PERIOD = 4e9, 2e6  # unknowns solved for; a billion take some ten seconds
BALANCE = 1e-4
_FINER, _TIGHTER = 1.6, 4.0
_MOST_SHELLS, _MOST_UNKNOWNS = 1000, 10**6
_SAFETY = 1.25
_SPENT = 0.002


class Converged(NamedTuple):
    run: Run
    rough: Run  # the one that it was compared with
    error: float  # of the outlet, as estimated


def first_grid(column: Column, tolerance: float) -> Grid:
    """From the width of the front in the period with the most flow. It only saves time."""
    most = int(abs(column.periods.speeds).argmax())
    film = float(column.periods.films[most])
    table, inside = column.equilibrium, column.capacity * (column.by_value + column.by_content)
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
    periods, run = column.periods, Run(column, first_grid(column, 1e-3), allowance(column))
    last, final = periods.starts[-1], periods.inlets[-1]
    settled = column.held(column.value_carried(final))
    near = min(_SPENT, 0.5 * abs(level - final) or _SPENT)
    for span in column.passage(-1) * 1.25 ** np.arange(100):
        try:
            history = run.until(last + span).history()
        except OutOfWork:
            raise _too_hard() from None
        outlet, held = abs(history.outlets - final), abs(history.held - settled)
        busy = np.flatnonzero(
            (outlet > near * outlet.max()) | (held > 0.5 * held.max()) | (history.times <= last)
        )
        if busy[-1] + 1 < outlet.size:
            end = history.times[busy[-1] + 1]
            digit = 10.0 ** math.floor(math.log10(end) - 1.0)
            return math.ceil(end / digit) * digit
    raise InputError("the bed is never spent. Give a duration", quantity="duration")


def _has_a_core(column: Column) -> bool:
    """Whether a shell takes up almost all that it can before it lets the solute through."""
    steep = column.content(0.03) > 0.9 and column.by_value > 100.0 * column.by_content
    return steep and column.periods.films.max() > 3.0 * column.capacity * column.by_value


def _next(coarse: Grid, misses: list[float], tolerance: float) -> Grid:
    """Refine each way by what its own share of the miss calls for."""
    enough = min(0.4 * tolerance, 0.5 * max(misses)) or tolerance
    along, within, in_time = (miss / enough for miss in misses)
    return Grid(
        math.ceil(coarse.elements * np.clip(along ** (1 / 3), 1.0, 2.5)),
        math.ceil(coarse.shells * np.clip(within ** (1 / 2), 1.0, 2.5)),
        coarse.tolerance / float(np.clip(in_time, 1.0, 8.0)),
    )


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
    grid, work, best = start or first_grid(column, tolerance), allowance(column), None

    def run(grid: Grid) -> Run:
        if (
            grid.shells > _MOST_SHELLS
            or grid.elements * (grid.shells + 8) * 4 > _MOST_UNKNOWNS
            or grid.tolerance < 1e-12
        ):
            raise OutOfWork
        return Run(column, grid, work).until(end, stops)

    try:
        rough, fine = run(grid), run(finer(grid))
        while True:
            base = observe(rough, fine)
            found = Converged(fine, rough, _SAFETY * float(abs(observe(fine, fine) - base).max()))
            excess = fine.balance_error() / BALANCE
            if found.error <= tolerance and excess <= 1.0:
                return found
            best = found if best is None or found.error < best.error else best
            if _has_a_core(column) and fine.grid.shells < _MOST_SHELLS / _FINER:
                # Its edge fills the shells one by one. That ripple would show in every probe, and
                # shorter steps only resolve it: more shells shrink it, and more nodes average it.
                rough, fine = (
                    fine,
                    run(finer(fine.grid)._replace(tolerance=fine.grid.tolerance / 1.5)),
                )
                continue
            probes = (
                rough.grid._replace(**{name: value}) for name, value in fine.grid._asdict().items()
            )
            misses = [float(abs(observe(run(each), fine) - base).max()) for each in probes]
            misses[2] = max(misses[2], 0.5 * excess * tolerance * (excess > 1.0))
            grid = _next(rough.grid, misses, tolerance)
            rough, fine = run(grid), run(finer(grid))
    except OutOfWork:
        if best is None:
            raise _too_hard() from None
        return best
