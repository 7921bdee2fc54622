"""Fit the inputs of a bed in time to measurements, by least squares in their logarithms."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple, cast

import numpy as np
from scipy.optimize import OptimizeResult

from porter import _progress
from porter._adsorption.isotherms import parameters_of
from porter._basics.record import Record
from porter._beds.case import Case
from porter._beds.fluid import resolve_fluid
from porter._column import accuracy
from porter._column.runs import AnyColumn
from porter._column.stepping import Grid, Stepping
from porter._column.work import OutOfWork, allowance
from porter._errors import InputError
from porter._fitting.intervals import half_widths, principal_axes, warn_of_bound
from porter._fitting.search import Pose, Problem, all_series, best_start, rough_grid, series_of
from porter._messages import Rank
from porter._quantities import QUANTITIES, key_of
from porter._telling import warn
from porter._transient.bed import Interval, TransientBed, Trial
from porter._transient.readings import Readings
from porter._types import Array, Rows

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
_LONGEST_STEP = 0.3  # in logarithms, within which a result is nearly linear
_TEMPERATURES = ("melting_temperature",)
_SHARE_OF_STEP = 0.25  # the change in such an input that counts as a factor of e


class Probing(NamedTuple):
    """Two sets of values, a step to either side of the fit along one axis of its uncertainty."""

    before: dict[str, float]
    beyond: dict[str, float]
    steps: float  # how many such steps reach to the end of the 95 % interval


class Fitted(NamedTuple):
    values: dict[str, float]
    intervals: dict[str, tuple[float, float]]
    probings: list[Probing]

    def factor_on(self, result: Callable[[Mapping[str, float]], float]) -> float:
        """Return the factor by which a positive result is uncertain, at 95 %, to first order."""
        if not 0.0 < (middle := result(self.values)) < np.inf:
            return 1.0
        squares = 0.0
        for before, beyond, steps in self.probings:
            with np.errstate(divide="ignore"):
                changes = np.log([middle / np.float64(result(before)), result(beyond) / middle])
            # One side may lie beyond the run, and then the other tells the slope.
            known = changes[np.isfinite(changes)]
            squares += (steps * known.mean()) ** 2 if known.size else np.inf
        return float(np.exp(np.sqrt(squares)))


class Sought(NamedTuple):
    """An input that is fitted. Its guess and its bounds are logarithms."""

    name: str
    guess: float
    low: float
    high: float


def check_guess(case: Case, key: str) -> None:
    if key not in (*case.numbers, *_WORKED_OUT):
        raise InputError(f"give a first guess of {key}, to fit it", quantity=key)


def sought(name: str, case: Case, records: Sequence[Record], is_used: bool) -> Sought:
    """It starts from its given value, or from the one that the bed has worked out."""
    key = key_of(name)
    worked_out = {own: value for each in records for own, value in each.filled().items()}
    if not is_used:
        raise InputError(f"{name} cannot be fitted: it has no part in this case", quantity=key)
    value = np.asarray({**worked_out, **case.numbers}[key], dtype=float)
    if not value > 0.0:
        raise InputError(f"{name} cannot be fitted: its first guess must be above 0", quantity=key)
    guess = float(np.log(value))
    return Sought(name, guess, *_bounds(case, key, guess))


def _bounds(case: Case, name: str, guess: float) -> tuple[float, float]:
    """Those of an input's logarithm, which starts at guess."""
    is_share = QUANTITIES[name].allowed in ("fraction", "below one", "up to one")
    low = guess - _REACH
    high = np.log(0.999) if is_share else guess + _REACH
    if parameter := parameters_of(case.isotherm.given).get(name):
        low = max(low, np.log(parameter.lowest) + _MARGIN)
        high = min(high, np.log(parameter.highest) - _MARGIN)
    return low, high


class _InTheStep(NamedTuple):
    """A temperature, for which a factor means nothing. It is sought as exp((T − middle)/unit)."""

    step: Interval

    @property
    def unit(self) -> float:
        return _SHARE_OF_STEP * self.step.width

    def temperature(self, stand_in: float) -> float:
        return float(self.step.middle + self.unit * np.log(stand_in))

    def sought(self, name: str, case: Case) -> Sought:
        guess = (float(case.number(name).value) - self.step.middle) / self.unit
        farthest = 0.499 * self.step.width / self.unit
        if abs(guess) > farthest:
            raise InputError(
                f"to fit {name}, give a first guess between the lowest and the highest of the "
                "inlet's and the initial temperatures",
                quantity=name,
            )
        return Sought(name, guess, -farthest, farthest)


def _grid_for(problem: Problem, x: Array, tolerance: float) -> Grid:
    column, trial = problem.pose(np.exp(x), problem.readings)
    goal = accuracy.Goal[Stepping](
        end=problem.latest,
        watch=trial.watch,
        observe=lambda run, _: trial.misfit(run),
        tolerance=tolerance,
        task=_TASK,
    )
    return accuracy.converge(column, goal).run.grid


def _refined(problem: Problem, x: Array, tolerance: float) -> OptimizeResult:
    """The minimum near x, on a grid that is fine enough there.

    The grid stays fixed while the inputs move, so that the residuals are smooth in them.
    """
    for _ in range(3):
        best = problem.solved(problem.residuals, x)
        x = best.x
        needed = _grid_for(problem, x, tolerance)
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


def _neighbours(readings: Readings) -> list[Rows]:
    series = series_of(readings)
    if len(series) > readings.times.size / 4:  # profiles, whose points are neighbours in depth
        return [np.lexsort([readings.depths, readings.times])]
    return series


def _has_a_pattern(residuals: Array, readings: Sequence[Readings]) -> bool:
    """Whether neighbours in time miss alike, by Durbin and Watson's statistic."""
    series = all_series(readings, _neighbours)
    changes = np.concatenate([np.diff(residuals[rows]) for rows in series])
    return bool(np.sum(changes**2) < 0.7 * np.sum(residuals**2))


def count_of_readings(names: Sequence[str], readings: Sequence[Readings]) -> int:
    """Those that are more than bounds. There must be enough."""
    count = sum(np.count_nonzero(each.sides == 0.0) for each in readings)
    if count <= len(names):
        raise InputError(
            f"fitting {', '.join(names)} needs more than {len(names)} measurements, and "
            f"there are {count}"
        )
    return int(count)


def fit(
    case: Case, names: Sequence[str], build: Callable[[Case], TransientBed], readings: Readings
) -> Fitted:
    count_of_readings(names, [readings])
    for name in names:
        check_guess(case, name)
    bed = build(case)
    in_step = _InTheStep(bed.step)
    inputs = [
        in_step.sought(name, case)
        if name in _TEMPERATURES
        else sought(name, bed.case, bed.records, name not in bed.case.unused)
        for name in names
    ]
    # The fluid is looked up once, and not at each trial.
    resolved, _ = resolve_fluid(case, mass=bed.variable == "concentration", heat=False)

    def in_si(name: str, value: float) -> float:
        return in_step.temperature(value) if name in _TEMPERATURES else value

    def pose(values: Array, own: Sequence[Readings]) -> tuple[AnyColumn, Trial[Stepping]]:
        tried = {name: np.array(in_si(name, x)) for name, x in zip(names, values, strict=True)}
        varied = build(resolved.varied(**tried))
        return varied.column, cast(Trial[Stepping], varied.trial(*own))

    found = best_fit(inputs, pose, [readings], bed.column, bed.tolerance)
    return found._replace(
        values={name: in_si(name, value) for name, value in found.values.items()},
        intervals={
            name: (in_si(name, low), in_si(name, high))
            for name, (low, high) in found.intervals.items()
        },
    )


@_progress.shown()
def best_fit(
    inputs: Sequence[Sought],
    pose: Pose,
    readings: Sequence[Readings],
    column: AnyColumn,
    tolerance: float,
) -> Fitted:
    """column is that of the first guesses."""
    names = [each.name for each in inputs]
    count = count_of_readings(names, readings)
    guess = np.array([each.guess for each in inputs])
    low = np.array([each.low for each in inputs])
    high = np.array([each.high for each in inputs])
    grid = rough_grid(readings)
    rough = Problem(pose, readings, low, high, grid, allowance(column, _TASK))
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
    if not best.success:
        warn("the fit did not converge", rank=Rank.FIT)
    for each, value, width in zip(inputs, x, widths, strict=True):
        if width > _VAGUE:
            warn(f"the data cannot determine {each.name}", rank=Rank.FIT)
        elif each.name not in _TEMPERATURES and min(value - each.low, each.high - value) < 1e-3:
            warn_of_bound(each.name, np.exp(value))
    if np.sqrt(variance) > 3.0 * tolerance and _has_a_pattern(best.fun, readings):
        wording = "the curve misses the points in a pattern, so the intervals are too narrow"
        warn(wording, rank=Rank.FIT)
    ends = np.exp([np.maximum(x - widths, low), np.minimum(x + widths, high)]).T.tolist()

    def named(logarithms: Array) -> dict[str, float]:
        return dict(zip(names, np.exp(np.clip(logarithms, low, high)).tolist(), strict=True))

    probings = []
    for axis in principal_axes(best.jac, variance):
        steps = max(1.0, float(np.linalg.norm(axis)) / _LONGEST_STEP)
        probings.append(Probing(named(x - axis / steps), named(x + axis / steps), steps))
    return Fitted(
        named(x),
        {n: (a, b) for n, (a, b) in zip(names, ends, strict=True)},
        probings,
    )
