"""The ideal adsorbed solution of Myers and Prausnitz (AIChE J. 11 (1965) 121).

The fields on one surface share a spreading pressure, whose logarithm is y. Alone at that pressure,
field s would have the value exp(L_s) and the loading 1/g_s. With x_s for its share of the N moles
that are adsorbed:

    v_s = x_s·exp(L_s)        q_s = p_s·v_s + x_s·N/moles_s
    Σ x_s = 1                 N·Σ x_s·g_s = 1

On a load line, each x_s follows from y and N. For a given y, N is found from the ratio of the two
sums, which always has a root. Then y is moved until the first sum is 1, within a bracket.

A content below 0, which is a ripple of the grid, takes no part of the surface.
"""

import math
from typing import NamedTuple

import numpy as np

from porter._column.mixture.operators import NO_SURFACE, IdealLaw, LoadLine
from porter._column.operators import Records, record_type
from porter._jit.policy import part
from porter._types import Array

# One field at one y and N.
ALONE = record_type(
    "value",  # exp(L)
    "value_rise",  # dL/dy
    "area",  # g
    "area_rise",  # dg/dy
    "total",  # its moles on the load line
    "dissolved",  # those of them that are not adsorbed, if x were 1
    "fraction",  # x
)
_LEAST_TOTAL = 1e-12  # so that an empty surface still has a composition
_MOST_ITERATIONS = 60
_CLOSE = 1e-4  # a step of Newton's, in L or in ln N, after which the error is about its square
_LONGEST_STEP = 4.0  # in y


class _Sensitivity(NamedTuple):
    """By how much the two sums fall, or for area_by_loading rise, with ln N and with y."""

    fractions: float  # the first sum itself
    fractions_by_loading: float
    fractions_by_pressure: float
    area_by_loading: float
    area_by_pressure: float


@part
def _determinant(by: _Sensitivity) -> float:
    return (
        by.fractions_by_loading * by.area_by_pressure
        + by.fractions_by_pressure * by.area_by_loading
    )


@part
def _look_up(
    law: IdealLaw, pores: Array, line: LoadLine, j: int, surface: int, y: float, alone: Records
) -> None:
    piece = min(int((y - law.first) / law.spacing), law.areas.shape[0] - 1)
    at = y - law.first - piece * law.spacing
    for s in range(alone.size):
        if law.surfaces[s] != surface:
            continue
        own = alone[s]
        cubic = law.log_values[piece, s]
        own.value = math.exp(cubic[0] + at * (cubic[1] + at * (cubic[2] + at * cubic[3])))
        own.value_rise = cubic[1] + at * (2.0 * cubic[2] + 3.0 * at * cubic[3])
        cubic = law.areas[piece, s]
        own.area = cubic[0] + at * (cubic[1] + at * (cubic[2] + at * cubic[3]))
        own.area_rise = cubic[1] + at * (2.0 * cubic[2] + 3.0 * at * cubic[3])
        own.total = law.moles[s] * max(line.totals[s, j], _LEAST_TOTAL * (1.0 + line.units[s]))
        own.dissolved = law.moles[s] * (pores[s] + line.units[s]) * own.value


@part
def _loading(law: IdealLaw, surface: int, alone: Records, guess: float) -> float:
    """The N at which Σ x·(N·g − 1) is 0. That sum rises with N and is concave."""
    least = np.inf
    greatest = 0.0
    for s in range(alone.size):
        if law.surfaces[s] == surface:
            least = min(least, 1.0 / alone[s].area)
            greatest = max(greatest, 1.0 / alone[s].area)
    loading = min(max(guess, least), greatest)
    for _ in range(_MOST_ITERATIONS):
        excess = 0.0
        derivative = 0.0
        for s in range(alone.size):
            if law.surfaces[s] == surface:
                own = alone[s]
                per_total = 1.0 / (own.dissolved + loading)
                fraction = own.total * per_total
                excess += fraction * (loading * own.area - 1.0)
                derivative += fraction * (own.area * own.dissolved + 1.0) * per_total
        change = excess / derivative
        loading = max(loading - change, least)
        if not abs(change) > _CLOSE * loading:
            break
    return loading


@part
def _sensitivity(law: IdealLaw, surface: int, alone: Records, loading: float) -> _Sensitivity:
    fractions = 0.0
    fractions_by_loading = 0.0
    fractions_by_pressure = 0.0
    area_by_loading = 0.0
    area_by_pressure = 0.0
    for s in range(alone.size):
        if law.surfaces[s] == surface:
            own = alone[s]
            per_total = 1.0 / (own.dissolved + loading)
            dissolved = own.fraction * own.dissolved * per_total
            fractions += own.fraction
            fractions_by_loading += own.fraction * loading * per_total
            fractions_by_pressure += dissolved * own.value_rise
            area_by_loading += loading * dissolved * own.area
            area_by_pressure += loading * (
                dissolved * own.area * own.value_rise - own.fraction * own.area_rise
            )
    return _Sensitivity(
        fractions, fractions_by_loading, fractions_by_pressure, area_by_loading, area_by_pressure
    )


@part
def _solve_surface(
    law: IdealLaw, pores: Array, line: LoadLine, j: int, surface: int, alone: Records
) -> None:
    low = law.first
    high = law.first + law.spacing * law.areas.shape[0]
    y = min(max(low, line.roots[0, surface, j]), high)
    loading = line.roots[1, surface, j]
    change = 0.0
    for _ in range(_MOST_ITERATIONS):
        _look_up(law, pores, line, j, surface, y, alone)
        loading = _loading(law, surface, alone, loading)
        steepest = 1.0
        for s in range(alone.size):
            if law.surfaces[s] == surface:
                alone[s].fraction = alone[s].total / (alone[s].dissolved + loading)
                steepest = max(steepest, alone[s].value_rise)
        by = _sensitivity(law, surface, alone, loading)
        balance_by_loading = by.fractions_by_loading + by.area_by_loading
        loading_rise = (by.area_by_pressure - by.fractions_by_pressure) / balance_by_loading
        change = math.log(by.fractions) * by.fractions * balance_by_loading / _determinant(by)
        if abs(change) * steepest <= _CLOSE:
            loading *= 1.0 + loading_rise * change
            break
        low, high = (y, high) if by.fractions > 1.0 else (low, y)
        moved = y + min(max(change, -_LONGEST_STEP), _LONGEST_STEP)
        change = 0.0
        if high - low < 1e-12:  # the root lies beyond the table
            break
        if not low < moved < high:
            moved = 0.5 * (low + high)
        loading *= 1.0 + loading_rise * (moved - y)
        y = moved
    line.roots[0, surface, j] = y + change
    line.roots[1, surface, j] = loading
    for s in range(alone.size):
        if law.surfaces[s] == surface:
            value = alone[s].value * (1.0 + alone[s].value_rise * change)
            adsorbed = loading / (law.moles[s] * value)
            line.values[s, j] = line.totals[s, j] / (pores[s] + line.units[s] + adsorbed)


@part
def solve_ideal(law: IdealLaw, pores: Array, line: LoadLine, alone: Records) -> None:
    """A surface has the number of the first field that lies on it."""
    fields, nodes = line.totals.shape
    for s in range(fields):
        for j in range(nodes):
            if law.surfaces[s] == s:
                _solve_surface(law, pores, line, j, s, alone)
            elif law.surfaces[s] == NO_SURFACE:
                line.values[s, j] = line.totals[s, j] / (pores[s] + line.units[s])


@part
def _surface_slopes(
    law: IdealLaw, pores: Array, line: LoadLine, j: int, surface: int, slopes: Array, alone: Records
) -> None:
    loading = line.roots[1, surface, j]
    _look_up(law, pores, line, j, surface, line.roots[0, surface, j], alone)
    for s in range(alone.size):
        if law.surfaces[s] == surface:
            own = alone[s]
            own.fraction = own.total / (own.dissolved + loading)
            own.dissolved = law.moles[s] * pores[s] * own.value  # now without the load line
    by = _sensitivity(law, surface, alone, loading)
    for r in range(alone.size):
        if law.surfaces[r] != surface:
            continue
        fraction_rise = law.moles[r] / (alone[r].dissolved + loading)
        weight = fraction_rise / _determinant(by) if line.totals[r, j] > 0.0 else 0.0
        area = loading * alone[r].area
        loading_rise = weight * (by.area_by_pressure - by.fractions_by_pressure * area)
        pressure_rise = weight * (by.fractions_by_loading * area + by.area_by_loading)
        for s in range(alone.size):
            if law.surfaces[s] == surface:
                adsorbed = line.values[s, j] * loading / (alone[s].dissolved + loading)
                slopes[s, r, j] = adsorbed * (alone[s].value_rise * pressure_rise - loading_rise)
        slopes[r, r, j] += alone[r].value * fraction_rise


@part
def ideal_slopes(
    law: IdealLaw, pores: Array, line: LoadLine, slopes: Array, alone: Records
) -> None:
    """J at the point that was found. Between two surfaces it stays 0."""
    fields, nodes = line.totals.shape
    for s in range(fields):
        for j in range(nodes):
            if law.surfaces[s] == s:
                _surface_slopes(law, pores, line, j, s, slopes, alone)
            elif law.surfaces[s] == NO_SURFACE:
                slopes[s, s, j] = 1.0 / pores[s]
