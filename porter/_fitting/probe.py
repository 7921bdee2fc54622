"""The temperature history of a sphere put into a bed: flat, then an exponential approach."""

from typing import NamedTuple

import numpy as np
from scipy.ndimage import median_filter
from scipy.optimize import least_squares

from porter._errors import InputError
from porter._fitting.intervals import half_widths
from porter._telling import warn
from porter._types import Array, Mask

_FEWEST = 6
_START, _END, _IMMERSION, _LOG_CONSTANT = range(4)
_FIRST_TRIALS = 25
_HOPELESS = 10.0  # a sum of squares, over that of the other fit
_SIGNIFICANT = 20.0  # a rise in the sum of squares, in variances, that chance does not explain


class StepResponse(NamedTuple):
    initial: float
    final: float
    immersion: float
    time_constant: float
    factor: float  # the time constant's interval runs from itself over this to itself times this
    fitted: Array


class _Fit(NamedTuple):
    x: Array
    residuals: Array
    jacobian: Array

    @property
    def squares(self) -> float:
        return float(self.residuals @ self.residuals)

    @property
    def variance(self) -> float:
        """Never below what rounding leaves in a perfect log, whose values are of order one."""
        return max(self.squares / (self.residuals.size - self.jacobian.shape[1]), 1e-18)


def spikes(temperature: Array) -> Mask:
    """Lone readings far from their neighbours, as when a logger drops out."""
    if temperature.size < 2 * _FEWEST:
        return np.zeros(temperature.size, dtype=bool)
    smooth = median_filter(temperature, 5, mode="nearest")  # which leaves a monotonic log as it is
    noise = np.median(np.abs(np.diff(temperature, 2))) / (0.6745 * np.sqrt(6.0))
    return np.abs(temperature - smooth) > max(8.0 * noise, 0.02 * np.ptp(smooth))


def _remaining(time: Array, immersion: Array | float, constant: Array | float) -> Array:
    return np.exp(-np.maximum(time - immersion, 0.0) / constant)


def _first_guess(time: Array, values: Array) -> Array:
    """The best of a grid of immersion times and time constants; the temperatures are linear."""
    thin = np.unique(np.linspace(0, time.size - 1, 1500).astype(int))
    time = time[thin]
    values = values[thin]
    constants = np.geomspace(3e-4, 10.0, 40)[:, None]
    best = (-1.0, np.zeros(4))
    for immersion in np.unique(np.quantile(time[:-2], np.linspace(0.0, 1.0, 100))):
        shapes = _remaining(time, immersion, constants)
        centred = shapes - shapes.mean(axis=1, keepdims=True)
        slopes = centred @ values / np.maximum(np.sum(centred**2, axis=1), 1e-300)
        explained = slopes * (centred @ values)
        if explained[k := np.argmax(explained)] > best[0]:
            final = values.mean() - slopes[k] * shapes[k].mean()
            best = (
                explained[k],
                np.array([final + slopes[k], final, immersion, np.log(constants[k, 0])]),
            )
    return best[1]


def _refine(
    time: Array, values: Array, guess: Array, fixed: dict[int, float], trials: int | None = None
) -> _Fit:
    """trials is the most that it may take, in place of SciPy's own limit."""
    x = guess.copy()
    free = [k for k in range(4) if k not in fixed]
    x[list(fixed)] = list(fixed.values())

    def residuals(trial: Array) -> Array:
        x[free] = trial
        left = _remaining(time, x[_IMMERSION], np.exp(x[_LOG_CONSTANT]))
        return x[_END] + (x[_START] - x[_END]) * left - values

    bounds = np.array([[-np.inf, -np.inf, 0.0, -16.0], [np.inf, np.inf, 1.0, 7.0]])[:, free]
    result = least_squares(
        residuals, x[free], bounds=tuple(bounds), x_scale="jac", gtol=1e-12, max_nfev=trials
    )
    return _Fit(x, residuals(result.x), result.jac)


def _best(time: Array, values: Array, guess: Array, fixed: dict[int, float]) -> _Fit:
    """With a flat stretch if that fits any better. Without one, T₀ and its time trade off."""
    later = _refine(time, values, guess, fixed)
    # Without a flat stretch that the log needs, the search crawls toward a straight line.
    first_look = _refine(time, values, guess, fixed | {_IMMERSION: 0.0}, _FIRST_TRIALS)
    if first_look.squares > _HOPELESS * later.squares:
        return later
    at_once = _refine(time, values, first_look.x, fixed | {_IMMERSION: 0.0})
    return later if at_once.squares - later.squares > later.variance else at_once


def fit_history(time: Array, temperature: Array, final: float | None) -> StepResponse:
    """Times in seconds, in rising order. final is the bed's temperature, if it is known."""
    if np.unique(time).size < _FEWEST:
        raise InputError(f"the log needs at least {_FEWEST} readings at different times")
    duration = time[-1] - time[0]
    level = temperature.mean()
    swing = np.ptp(temperature) or 1.0
    time = (time - time[0]) / duration
    values = (temperature - level) / swing
    guess = _first_guess(time, values)
    fit = free = _best(time, values, guess, {})
    if values @ values - free.squares < 50.0 * free.variance:
        raise InputError(
            "the temperature in the log does not approach a new value beyond its noise"
        )
    if final is not None:
        fit = _best(time, values, guess, {_END: (final - level) / swing})
        seen = level + swing * free.x[_END]
        heading = f"the log heads for {seen:.5g} K, and bed_temperature is {final:.5g} K"
        if fit.squares > 10.0 * free.squares and abs(fit.x[_END] - free.x[_END]) > 0.2:
            raise InputError(f"{heading}. Are their units right?")
        if fit.squares - free.squares > _SIGNIFICANT * free.variance:
            warn(heading)

    # Neighbouring residuals that move together count for fewer independent readings.
    together = float(
        np.clip(fit.residuals[1:] @ fit.residuals[:-1] / max(fit.squares, 1e-300), 0.0, 0.99)
    )
    inflation = (1.0 + together) / (1.0 - together) if together > 2.0 / np.sqrt(time.size) else 1.0
    factor = float(np.exp(min(half_widths(fit.jacobian, fit.variance * inflation)[-1], 50.0)))
    if together > 0.5 and inflation > 1.0 and fit.variance > 0.003**2:
        warn("the log is not one exponential, so the lumped assumption may not hold")
    constant = float(np.exp(fit.x[_LOG_CONSTANT]))
    if factor > 1.25:
        advice = ", or give bed_temperature" if final is None else ""
        warn(f"the log determines h poorly: log for longer{advice}")
    if constant < np.median(np.diff(time)):
        warn("the sphere responds faster than the log samples it")
    initial, end = level + swing * fit.x[[_START, _END]]
    fitted = temperature + swing * fit.residuals
    return StepResponse(
        initial, end, duration * fit.x[_IMMERSION], duration * constant, factor, fitted
    )
