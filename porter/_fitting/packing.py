"""Fit a bed's porosity, sphericity or diameter to its measured pressure drops."""

import itertools
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from scipy.optimize import least_squares

from porter._basics.model import Model, compute, range_messages
from porter._correlations.friction import FROM_ERGUN, strays
from porter._errors import InputError
from porter._fitting.constants import scaled_variance, weights_of
from porter._fitting.intervals import half_widths, warn_of_bound
from porter._fitting.measurements import Measurements
from porter._model.channel import ChannelModel
from porter._telling import tell, warn
from porter._types import Array

# Where each starts unless it is given, and its bounds.
STARTS = {"porosity": 0.4, "sphericity": 0.9, "diameter": 1e-4}
_BOUNDS = {"porosity": (0.05, 0.98), "sphericity": (0.05, 1.0), "diameter": (1e-7, 0.5)}
_VAGUE = 0.25  # an interval's half-width, in the logarithm, beyond which a value says little


class FittedPacking(NamedTuple):
    values: dict[str, float]
    intervals: dict[str, tuple[float, float]]
    residuals: Array
    reynolds: Array  # of each residual


def _warn_of_doubts(names: Sequence[str], jacobian: Array, widths: Array, variance: float) -> None:
    """A value that is vague beside another, and sharp without it, is tied to that other."""
    tied = set()
    for i, j in itertools.combinations(range(len(names)), 2):
        pair = half_widths(jacobian[:, [i, j]], variance)
        alone = np.array([half_widths(jacobian[:, [k]], variance)[0] for k in (i, j)])
        if pair.max() > _VAGUE > alone.max():
            tied |= {i, j}
            advice = (
                "Only their product counts"
                if "porosity" not in (names[i], names[j])
                else "Measure at higher flows too"
            )
            warn(
                f"the data cannot separate {names[i]} from {names[j]}. {advice}, or give "
                "one of them"
            )
    for place, name in enumerate(names):
        if widths[place] > _VAGUE and place not in tied:
            warn(f"the data cannot determine {name}")


def fit(
    reduced: Callable[[dict[str, float]], Measurements], start: dict[str, float], model: Model
) -> FittedPacking:
    """reduced gives the friction factors that the measurements mean in a bed of these values."""
    names = list(start)
    first = reduced(start)
    if first.values.size <= len(names):
        raise InputError(
            f"fitting {', '.join(names)} needs more than {len(names)} sound measurements, "
            f"and there are {first.values.size}"
        )
    weights = weights_of([first])
    low, high = np.log([_BOUNDS[name] for name in names]).T

    def at(x: Array) -> dict[str, float]:
        return dict(zip(names, np.exp(x).tolist(), strict=True))

    def misfit(data: Measurements) -> Array:
        return np.log(data.values / compute(model, data.quantity, data.groups))

    def residuals(x: Array) -> Array:
        return misfit(reduced(at(x))) * (1.0 if weights is None else weights)

    guess = np.clip(np.log(list(start.values())), low + 1e-3, high - 1e-3)
    best = least_squares(residuals, guess, "3-point", (low, high), xtol=1e-12, ftol=1e-12)
    variance = scaled_variance(2.0 * best.cost, first.values.size - len(names), weights is not None)
    widths = half_widths(best.jac, variance)
    data = reduced(at(best.x))
    _warn_of_doubts(names, best.jac, widths, variance)
    if not best.success:
        warn("the fit did not converge")
    for name, x, *bounds in zip(names, best.x, low, high, strict=True):
        if near := [bound for bound in bounds if abs(x - bound) < 1e-3]:
            warn_of_bound(name, np.exp(near[0]))
    tell(*range_messages(model, data.quantity, data.groups))
    if (
        isinstance(model, ChannelModel)
        and strays(compute(model, data.quantity, data.groups), data.groups).any()
    ):
        warn(
            f"Porter's pressure drop is over {100 * FROM_ERGUN:g} % from Ergun's at some of the "
            "points. --friction-model ergun selects that"
        )
    lower, upper = at(np.maximum(best.x - widths, low)), at(np.minimum(best.x + widths, high))
    return FittedPacking(
        at(best.x),
        {name: (lower[name], upper[name]) for name in names},
        misfit(data),
        data.groups["reynolds"],
    )
