"""Fit the inputs of a bed in time to measurements, by least squares in their logarithms."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from scipy.optimize import least_squares

from porter._beds.case import Case, Number
from porter._errors import InputError
from porter._fitting.intervals import half_widths
from porter._quantities import QUANTITIES
from porter._transient import accuracy
from porter._transient.reporting import Trial
from porter._transient.run import Grid, OutOfWork, Run
from porter._types import Array

_GUESSES = {"surface_diffusivity": 1e-13, "pore_diffusivity": 1e-9}
_WORKED_OUT = (
    "mass_transfer_coefficient",
    "dispersion",
    "heat_transfer_coefficient",
    "axial_conductivity",
)
# For the search of a start.
_FACTORS = np.log([1e-3, 1e-2, 0.1, 0.3, 0.6, 1.6, 3.0, 10.0, 1e2, 1e3])
_REACH, _DIFFERENCE, _VAGUE = np.log(1e6), 0.01, np.log(2.0)


class Fitted(NamedTuple):
    values: dict[str, float]
    intervals: dict[str, tuple[float, float]]
    warnings: list[str]


def _start(case: Case, names: Sequence[str], build: Callable[[Case], Trial]) -> Array:
    """The given values; or those that the case would have worked out, or a guess."""
    for name in names:
        number: Number = getattr(case, name)
        if name in _GUESSES and not number.peek() > 0.0:
            number.supply(np.array(_GUESSES[name]))
        elif not number and name not in _WORKED_OUT:
            raise InputError(f"give a first guess of {name}, to fit it", quantity=name)
    known = {**build(case).worked_out, **case.numbers}
    for name in names:
        if name in case.unused or not np.asarray(known[name], dtype=float) > 0.0:
            why = (
                "it has no part in this case"
                if name in case.unused
                else "its first guess must be above 0"
            )
            raise InputError(f"{name} cannot be fitted: {why}", quantity=name)
    return np.log(np.array([known[name] for name in names], dtype=float))


def fit(
    case: Case, names: Sequence[str], build: Callable[[Case], Trial], times: Array, tolerance: float
) -> Fitted:
    """The grid stays fixed while the inputs move, so that the residuals are smooth in them."""
    if times.size <= len(names):
        raise InputError(
            f"fitting {', '.join(names)} needs more than {len(names)} measurements, and "
            f"there are {times.size}"
        )
    x, end = _start(case, names, build), float(times.max())
    shares = np.array(
        [QUANTITIES[name].allowed in ("fraction", "below one", "up to one") for name in names]
    )
    low, high = x - _REACH, np.where(shares, np.log(0.999), x + _REACH)
    x, first = np.minimum(x, high - 1e-6), build(case)
    work = accuracy.allowance(first.column)

    def case_at(x: Array) -> Case:
        trial = {name: np.array(value) for name, value in zip(names, np.exp(x), strict=True)}
        return case.changed(trial)

    def residuals(x: Array, grid: Grid) -> Array:
        try:
            trial = build(case_at(x))
        except InputError:  # such as particles that are wider than the column
            return np.full(times.size, 10.0)
        return trial.misfit(Run(trial.column, grid, work).until(end, trial.stops))

    def jacobian(x: Array, grid: Grid) -> Array:
        steps = [(np.minimum(x + step, high), x - step) for step in _DIFFERENCE * np.eye(x.size)]
        return np.array(
            [
                (residuals(up, grid) - residuals(down, grid)) / np.sum(up - down)
                for up, down in steps
            ]
        ).T

    def grid_at(x: Array) -> Grid:
        column, stops, misfit, _ = build(case_at(x))
        return accuracy.converge(column, end, stops, lambda run, _: misfit(run), tolerance).run.grid

    try:
        grid = Grid(6, 12, 1e-3)
        for _ in range(2):  # a sharp curve that misses the points has no slope to follow
            for along in np.eye(x.size):
                trials = [
                    x,
                    *(np.clip(x + factor * along, low + 1e-6, high - 1e-6) for factor in _FACTORS),
                ]
                costs = np.array([np.sum(residuals(each, grid) ** 2) for each in trials])
                near = np.flatnonzero(costs <= 1.3 * costs.min())  # of those, the nearest
                x = trials[near[np.argmin([abs(trials[k] - x).sum() for k in near])]]
        grid = grid._replace(tolerance=3e-5)
        for _ in range(3):
            best = least_squares(
                residuals, x, jacobian, (low, high), args=(grid,), xtol=1e-5, ftol=1e-5, max_nfev=40
            )
            x, needed = best.x, grid_at(best.x)
            if needed.elements <= grid.elements and needed.shells <= grid.shells:
                break
            grid = Grid(
                max(needed.elements, grid.elements),
                max(needed.shells, grid.shells),
                min(needed.tolerance, grid.tolerance),
            )
    except OutOfWork:
        raise InputError(
            "the fit reached the solver's limit of work. Give nearer first guesses, or a "
            "wider tolerance"
        ) from None
    # Residuals below the solver's own error say nothing about the inputs.
    variance = max(2.0 * best.cost / (times.size - x.size), (0.1 * tolerance) ** 2)
    widths = half_widths(best.jac, variance)
    warnings = ["the fit did not converge"] * (not best.success)
    warnings += [
        f"the data cannot determine {n}" for n, w in zip(names, widths, strict=True) if w > _VAGUE
    ]
    misfit = best.fun[np.argsort(times, kind="stable")]
    if (
        np.sum(np.diff(misfit) ** 2) < 0.7 * np.sum(misfit**2)
        and np.sqrt(variance) > 3.0 * tolerance
    ):
        warnings.append("the curve misses the points in a pattern, so the intervals are too narrow")
    ends = np.exp([np.maximum(x - widths, low), np.minimum(x + widths, high)]).T.tolist()
    return Fitted(
        dict(zip(names, np.exp(x).tolist(), strict=True)),
        {n: (a, b) for n, (a, b) in zip(names, ends, strict=True)},
        warnings,
    )
