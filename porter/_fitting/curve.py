"""Fit the inputs of a bed in time to measurements, by least squares in their logarithms."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from scipy.optimize import OptimizeResult

from porter import _progress
from porter._adsorption.isotherms import parameters_of
from porter._beds.case import Case
from porter._beds.fluid import resolve_fluid
from porter._column import accuracy
from porter._column.stepping import Grid
from porter._column.work import OutOfWork, allowance
from porter._errors import InputError
from porter._fitting.intervals import half_widths
from porter._fitting.search import Problem, best_start, rough_grid, series_of
from porter._quantities import QUANTITIES
from porter._transient.bed import TransientBed
from porter._transient.readings import Readings
from porter._types import Array

_WORKED_OUT = (
    "mass_transfer_coefficient",
    "dispersion",
    "heat_transfer_coefficient",
    "axial_conductivity",
)
_TASK = "Fitting"
_REACH = np.log(1e7)  # how far a fitted value may lie from its first guess
_MARGIN = 1e-12  # so that rounding takes no value beyond its bound
_VAGUE = np.log(2.0)


class Fitted(NamedTuple):
    values: dict[str, float]
    intervals: dict[str, tuple[float, float]]
    warnings: list[str]


def _check_guesses(case: Case, names: Sequence[str]) -> None:
    for name in names:
        if name not in (*case.numbers, *_WORKED_OUT):
            raise InputError(f"give a first guess of {name}, to fit it", quantity=name)


def _guess(bed: TransientBed, names: Sequence[str]) -> Array:
    """The logarithms of the given values, or of those that the bed has worked out."""
    worked_out = {name: value for each in bed.records for name, value in each.filled().items()}
    known = {**worked_out, **bed.case.numbers}
    for name in names:
        if name in bed.case.unused:
            raise InputError(f"{name} cannot be fitted: it has no part in this case", quantity=name)
        if not np.asarray(known[name], dtype=float) > 0.0:
            raise InputError(
                f"{name} cannot be fitted: its first guess must be above 0", quantity=name
            )
    return np.log(np.array([known[name] for name in names], dtype=float))


def _bounds(case: Case, name: str, guess: float) -> tuple[float, float]:
    """Those of an input's logarithm, which starts at guess."""
    is_share = QUANTITIES[name].allowed in ("fraction", "below one", "up to one")
    low = guess - _REACH
    high = np.log(0.999) if is_share else guess + _REACH
    if parameter := parameters_of(case.isotherm.given).get(name):
        low = max(low, np.log(parameter.lowest) + _MARGIN)
        high = min(high, np.log(parameter.highest) - _MARGIN)
    return low, high


def _grid_for(bed: TransientBed, readings: Readings, tolerance: float) -> Grid:
    trial = bed.trial(readings)
    goal = accuracy.Goal(
        end=readings.latest,
        watch=trial.watch,
        observe=lambda run, _: trial.misfit(run),
        tolerance=tolerance,
        task=_TASK,
    )
    return accuracy.converge(bed.column, goal).run.grid


def _refined(problem: Problem, x: Array, tolerance: float) -> OptimizeResult:
    """The minimum near x, on a grid that is fine enough there.

    The grid stays fixed while the inputs move, so that the residuals are smooth in them.
    """
    for _ in range(3):
        best = problem.solved(problem.residuals, x)
        x = best.x
        needed = _grid_for(problem.bed(x), problem.readings, tolerance)
        grid = problem.grid
        if needed.elements <= grid.elements and needed.shells <= grid.shells:
            break
        finer = Grid(
            max(needed.elements, grid.elements),
            max(needed.shells, grid.shells),
            min(needed.tolerance, grid.tolerance),
            needed.finest,
        )
        problem = replace(problem, grid=finer)
    return best


def _has_a_pattern(residuals: Array, readings: Readings) -> bool:
    """Whether neighbours in time miss alike, by Durbin and Watson's statistic."""
    series = series_of(readings)
    if len(series) > residuals.size / 4:  # profiles, whose points are neighbours in depth
        series = [np.lexsort([readings.depths, readings.times])]
    changes = np.concatenate([np.diff(residuals[rows]) for rows in series])
    return bool(np.sum(changes**2) < 0.7 * np.sum(residuals**2))


@_progress.shown()
def fit(
    case: Case, names: Sequence[str], build: Callable[[Case], TransientBed], readings: Readings
) -> Fitted:
    count = np.count_nonzero(readings.sides == 0.0)
    if count <= len(names):
        raise InputError(
            f"fitting {', '.join(names)} needs more than {len(names)} measurements, and "
            f"there are {count}"
        )
    _check_guesses(case, names)
    bed = build(case)
    column = bed.column
    tolerance = bed.tolerance
    guess = _guess(bed, names)
    # The fluid is looked up once, and not at each trial.
    case, _ = resolve_fluid(case, mass=bed.variable == "concentration", heat=False)
    low, high = np.array([_bounds(case, *each) for each in zip(names, guess, strict=True)]).T
    grid = rough_grid(readings)
    rough = Problem(case, names, build, readings, low, high, grid, allowance(column, _TASK))
    try:
        start = best_start(rough, rough.inside(guess))
        smooth = replace(rough, grid=grid._replace(tolerance=3e-5), work=allowance(column, _TASK))
        best = _refined(smooth, start, tolerance)
    except OutOfWork:
        raise InputError(
            "the fit reached the solver's limit of work. Give nearer first guesses, or a "
            "wider tolerance"
        ) from None
    x = best.x
    # Residuals below the solver's own error say nothing about the inputs.
    variance = max(2.0 * best.cost / (count - x.size), (0.1 * tolerance) ** 2)
    widths = half_widths(best.jac, variance)
    warnings = ["the fit did not converge"] * (not best.success)
    warnings += [
        f"the data cannot determine {n}" for n, w in zip(names, widths, strict=True) if w > _VAGUE
    ]
    if np.sqrt(variance) > 3.0 * tolerance and _has_a_pattern(best.fun, readings):
        warnings.append("the curve misses the points in a pattern, so the intervals are too narrow")
    ends = np.exp([np.maximum(x - widths, low), np.minimum(x + widths, high)]).T.tolist()
    return Fitted(
        dict(zip(names, np.exp(x).tolist(), strict=True)),
        {n: (a, b) for n, (a, b) in zip(names, ends, strict=True)},
        warnings,
    )
