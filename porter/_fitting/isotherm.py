"""Fit isotherms to equilibrium points, by least squares on the loadings themselves."""

import itertools
import math
from typing import NamedTuple

import numpy as np
from scipy.optimize import least_squares

from porter._adsorption.equilibrium import IsothermPoints
from porter._adsorption.isotherms import Dimension, Isotherm, Parameter
from porter._fitting.intervals import half_widths
from porter._types import Array, Rows

_AFFINITIES = 9  # that are tried, from far below the points' range to far above it
_EXPONENTS = (0.2, 0.5, 1.0, 2.0)
_STARTS = 5  # the best of those trials are refined
_REACH = math.log(1e8)  # how far a fitted value may lie from its start
_EXACT = 1e-6  # of the greatest weighted loading: a smaller miss is only rounding
_SHAPING = (Dimension.PER_CONCENTRATION, Dimension.NONE)  # the loading is in proportion to the rest


class FormFit(NamedTuple):
    """One form of isotherm, in the points' own units."""

    isotherm: Isotherm
    intervals: dict[str, tuple[float, float]]
    aicc: float  # Akaike's criterion, corrected for few points: the lower, the better

    def at_bounds(self) -> dict[str, float]:
        """Return the parameters that have stopped at a bound, each with that bound."""
        return {
            name: bound
            for name, parameter in self.isotherm.parameters().items()
            for bound in (parameter.lowest, parameter.highest)
            if math.isclose(getattr(self.isotherm, name), bound, rel_tol=1e-3)
        }


def can_be_ranked(kind: type[Isotherm], points: IsothermPoints) -> bool:
    count = len(kind.parameters())
    distinct = np.unique(points.concentrations).size
    return points.loadings.size >= count + 2 and distinct > count


def _tried(parameter: Parameter, concentrations: Array) -> Array:
    if parameter.dimension is Dimension.PER_CONCENTRATION:
        return np.geomspace(100.0 / concentrations.min(), 0.03 / concentrations.max(), _AFFINITIES)
    if parameter.dimension is Dimension.NONE:
        return np.clip(_EXPONENTS, 1.01 * parameter.lowest, 0.99 * parameter.highest)
    return np.ones(1)


def _starts(kind: type[Isotherm], points: IsothermPoints, weights: Array) -> list[Array]:
    """The best shapes of a coarse grid, each at the scale that suits it."""
    parameters = kind.parameters().values()
    is_scale = np.array([each.dimension not in _SHAPING for each in parameters])
    is_affinity = np.array([each.dimension is Dimension.PER_CONCENTRATION for each in parameters])
    wanted = weights * points.loadings
    trials = []
    for values in itertools.product(*(_tried(each, points.concentrations) for each in parameters)):
        if (np.diff(np.array(values)[is_affinity]) >= 0.0).any():  # the stronger site comes first
            continue
        shape = weights * kind(*values).loading(points.concentrations)
        scale = shape @ wanted / (shape @ shape)
        trials.append((np.sum((scale * shape - wanted) ** 2), np.where(is_scale, scale, values)))
    trials.sort(key=lambda trial: trial[0])
    return [values for _, values in trials[:_STARTS]]


def _aicc(squares: float, points: int, parameters: int) -> float:
    correction = 2.0 * parameters * (parameters + 1) / (points - parameters - 1)
    return points * math.log(squares / points) + 2.0 * parameters + correction


def fit_form(kind: type[Isotherm], points: IsothermPoints, is_relative: bool) -> FormFit:
    """The search is in the parameters' logarithms. is_relative divides each miss by its loading."""
    count = points.loadings.size
    weights = 1.0 / points.loadings if is_relative else np.ones(count)
    size = float((weights * points.loadings).max())

    def residuals(x: Array) -> Array:
        misses = kind(*np.exp(x)).loading(points.concentrations) - points.loadings
        return np.asarray(np.nan_to_num(weights * misses / size, nan=1e6, posinf=1e6))

    with np.errstate(all="ignore"):
        lowest = np.log([each.lowest for each in kind.parameters().values()])
        highest = np.log([each.highest for each in kind.parameters().values()])
        minima = []
        for start in np.log(_starts(kind, points, weights)):
            bounds = (np.maximum(lowest, start - _REACH), np.minimum(highest, start + _REACH))
            minima.append(
                least_squares(
                    residuals,
                    start,
                    "3-point",
                    bounds,
                    xtol=1e-10,
                    ftol=1e-12,
                    gtol=1e-14,
                    max_nfev=200,
                )
            )
        best = min(minima, key=lambda each: each.cost)
        squares = max(2.0 * best.cost, count * _EXACT**2)
        widths = half_widths(best.jac, squares / (count - best.x.size))
        lows = np.exp(np.maximum(best.x - widths, lowest)).tolist()
        highs = np.exp(np.minimum(best.x + widths, highest)).tolist()
    return FormFit(
        isotherm=kind(*np.exp(best.x).tolist()),
        intervals=dict(zip(kind.parameters(), zip(lows, highs, strict=True), strict=True)),
        aicc=_aicc(squares * size**2, count, best.x.size),
    )


def favours_relative(equal: FormFit, points: IsothermPoints) -> float:
    """By how much Akaike's criterion falls, if the errors are taken to grow with the loading."""
    relative = fit_form(type(equal.isotherm), points, is_relative=True)
    # A relative miss is a loading's over that loading, which the likelihood must allow for.
    return equal.aicc - relative.aicc - 2.0 * float(np.log(points.loadings).sum())


def differ_by_group(best: FormFit, points: IsothermPoints, groups: Rows) -> bool:
    """Whether groups that span the same concentrations lie to different sides of one curve."""
    from scipy.stats import f_oneway

    members = [groups == each for each in np.unique(groups)]
    spans = [np.unique(points.concentrations[own]) for own in members]
    overlap = max(each[0] for each in spans) < min(each[-1] for each in spans)
    if not overlap or min(each.size for each in spans) < 3:
        return False
    misses = np.log(points.loadings / best.isotherm.loading(points.concentrations))
    gap = np.ptp([misses[own].mean() for own in members])
    return bool(gap > 0.03 and f_oneway(*(misses[own] for own in members)).pvalue < 0.005)
