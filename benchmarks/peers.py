"""The same model in plain Python and in NumPy, written from the equations, to time against."""

import functools
import math
from collections.abc import Callable

import numpy as np
from scipy.integrate import quad
from scipy.optimize import brentq

from porter._kernel import inversion, piecewise, rules
from porter._types import Array

XS = 0.3
COS = 0.707
PIECE = 8192


def plain_python(reynolds: float, schmidt: float, porosity: float) -> float:
    """brentq for (VY²)_m, around quad at its default tolerance."""
    ratio = (1 - porosity) / porosity

    def flow_number(x: float, force: float) -> float:
        v = force * x**4
        t = v**0.25
        return v / (math.sqrt(v + 1024) + 32) * (1 - 5.8 / (t + 175 / t))

    def carried(s: float, force: float) -> float:
        x = s**XS
        return 1.5 * flow_number(x, force) * (1 - XS) * ratio / x**2

    def units(s: float, force: float) -> float:
        x = s**XS
        y = flow_number(x, force)
        third = schmidt ** (1 / 3)
        fourth = (
            3.656**4
            + (1.615 * y ** (1 / 3) * third) ** 4
            + (0.664 * math.sqrt(2 * y) * third) ** 4
            + (0.33 * (1.5 * y * (1 - XS) * ratio / x) ** 0.6 * third) ** 4
        )
        return 4 * fourth**0.25 / (y * schmidt)

    flow = reynolds / (1.5 * (1 - porosity) * (1 - XS) * COS)

    def excess(log_force: float) -> float:
        return math.log(quad(carried, 0, 1, args=(math.exp(log_force),))[0] / flow)

    force = math.exp(brentq(excess, -10, 30, xtol=1e-8))
    first = units(1, force)
    breaks = [1 - 10 / first] if first > 10 else None  # the thin layer at low Péclet number
    left = quad(
        lambda s: carried(s, force) * math.exp(first - units(s, force)), 0, 1, points=breaks
    )
    return reynolds * schmidt * (first - math.log(left[0] / flow)) / (6 * (1 - porosity) * COS)


def gnielinski(reynolds: Array, schmidt: Array, porosity: Array) -> Array:
    """The closed form that a user would write instead, with no checks."""
    interstitial = reynolds / porosity
    third = np.cbrt(schmidt)
    laminar = 0.664 * np.sqrt(interstitial) * third
    turbulent = (
        0.037 * interstitial**0.8 * schmidt / (1 + 2.443 * interstitial**-0.1 * (third**2 - 1))
    )
    return (1 + 1.5 * (1 - porosity)) * (2 + np.sqrt(laminar**2 + turbulent**2))


def _in_pieces(formula: Callable[..., Array], *arrays: Array) -> Array:
    """The formula on one piece at a time, so that its temporary arrays stay in the cache."""
    results = []
    for start in range(0, arrays[0].size, PIECE):
        results.append(formula(*(array[start : start + PIECE] for array in arrays)))
    return np.concatenate(results)


def gnielinski_in_pieces(reynolds: Array, schmidt: Array, porosity: Array) -> Array:
    """Gnielinski's formula at its quickest."""
    return _in_pieces(gnielinski, reynolds, schmidt, porosity)


def in_numpy(reynolds: Array, schmidt: Array, porosity: Array) -> Array:
    """The fast quadrature's own nodes and inversion table."""
    rule = rules.fitted_rule(XS, 4.0)
    table = inversion.fitted(XS, False, 175.0, 5.8)[1]
    formula = functools.partial(_piece, rule=rule, table=table)
    return _in_pieces(formula, reynolds, schmidt, porosity)


def _piece(reynolds: Array, schmidt: Array, porosity: Array, rule: Array, table: Array) -> Array:
    log_flow = np.log(reynolds * porosity / (2.25 * COS * ((1 - XS) * (1 - porosity)) ** 2))
    row = (np.floor(log_flow) - piecewise.sample_points()[0, 0]).astype(int)
    root = np.exp(np.polyval(table[row].T, log_flow - np.floor(log_flow) - 0.5))
    on_fluid = schmidt ** (4 / 3)
    turbulent = 0.33**4 * (1.5 * (1 - XS) * (1 - porosity) / porosity) ** 2.4
    total = 0.0
    uptake = 0.0
    first = None
    for x, weight, _, narrowing in rule[:4].T:
        t = root * x
        square = t * t
        v = square * square
        y = v / (np.sqrt(v + 1024) + 32) * (1 - 5.8 * t / (square + 175))
        regimes = 1.615**4 * y * np.cbrt(y) + 4 * 0.664**4 * y * y + turbulent * narrowing * y**2.4
        units = 4 * np.sqrt(np.sqrt(3.656**4 + on_fluid * regimes)) / (y * schmidt)
        first = units if first is None else first
        total = total + weight * y
        uptake = uptake - weight * y * np.expm1(first - units)
    return reynolds * schmidt * (first - np.log1p(-uptake / total)) / (6 * (1 - porosity) * COS)
