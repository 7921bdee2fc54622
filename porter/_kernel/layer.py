"""A bed's Sherwood number at one point, by a fixed rule over one layer."""

from collections.abc import Callable
from typing import TypeVar

import numpy as np

from porter._errors import InputError
from porter._kernel.elementary import exp, log, multiply_add, quick_fourth_root, quick_log
from porter._kernel.jit import inline, jit
from porter._kernel.passage import (
    Constants,
    as_fourth_power,
    extra_uptake,
    flow_and_inverse,
    flow_base,
    flow_terms,
    fluid_terms,
    mixed_units,
    regime_sum,
    transfer_units,
    truncation,
    unpack,
    widest_turbulence,
)
from porter._kernel.piecewise import look_up
from porter._kernel.rules import CUBIC, DIAMETER, SLENDERNESS, UPTAKE_WEIGHT, WEIGHT
from porter._types import Array

Real = TypeVar("Real", float, Array)
CREEP = 1e-90  # a Reynolds number at which every result has reached its limit for Re → 0


def reynolds_per_flow(porosity: Real, k: Constants) -> Real:
    """Re/J, by [13, 23, 32]."""
    open_share = (1.0 - k.distribution_index) * (1.0 - porosity)
    return 2.25 * k.cos_angle * open_share * open_share / porosity


def bed_sherwood(units: Real, peclet: Real, porosity: Real, k: Constants) -> Real:
    """Sh from the layer's transfer units N, by [23, 25, 33]."""
    return peclet * units / (6.0 * k.cos_angle * (1.0 - porosity))


# Python calls the two above on arrays; the loops call them on floats.
point_reynolds_per_flow = inline(reynolds_per_flow)
point_bed_sherwood = inline(bed_sherwood)


@inline
def at_least_creeping(reynolds: float) -> float:
    return CREEP if reynolds < CREEP else reynolds


@inline
def solved_nodes(rule: Array) -> int:
    """How many nodes come before the crowded ones."""
    count = 0
    for node in range(rule.shape[1]):
        count += rule[CUBIC, node] == 0.0
    return count


@inline
def cubic_of(rule: Array, node: int) -> tuple[float, float, float]:
    """A crowded node's Lagrange coefficients."""
    return rule[CUBIC, node], rule[CUBIC + 1, node], rule[CUBIC + 2, node]


@inline
def on_cubic(cubic: tuple[float, float, float], first: float, second: float, third: float) -> float:
    """A crowded node's excess over the widest passage, from those of the next three nodes."""
    return multiply_add(cubic[0], first, multiply_add(cubic[1], second, cubic[2] * third))


@jit
def point_sherwood(
    reynolds: float, schmidt: float, porosity: float, constants: Array, rule: Array, table: Array
) -> float:
    """Sh at one point. The operations are those of `blocks.py`, and so are the bits."""
    k = unpack(constants)
    reynolds = at_least_creeping(reynolds)
    root = exp(look_up(log(reynolds / point_reynolds_per_flow(porosity, k)), table))
    turbulence = widest_turbulence(porosity, k)
    on_leveque, on_layers = fluid_terms(schmidt, k)
    nodes, solved = rule.shape[1], solved_nodes(rule)
    flow, inverse, units, uptake = np.empty((4, nodes))
    for node in range(solved):
        flow[node], inverse[node] = flow_and_inverse(root * rule[DIAMETER, node], k)
    for node in range(solved):
        log_flow, narrowed = quick_log(flow[node]), turbulence * rule[SLENDERNESS, node]
        leveque, layers = flow_terms(flow_base(log_flow, k), narrowed, k)
        power = regime_sum(leveque * truncation(log_flow, k), layers, on_leveque, on_layers, k)
        nusselt = quick_fourth_root(as_fourth_power(power, k))
        units[node] = transfer_units(nusselt, inverse[node], 4.0 / schmidt)
    widest, most = units[0], flow[0]
    for node in range(solved):
        units[node] -= widest
    for node in range(solved, nodes):
        cubic = cubic_of(rule, node)
        flow[node] = most + on_cubic(cubic, flow[1] - most, flow[2] - most, flow[3] - most)
        units[node] = on_cubic(cubic, units[1], units[2], units[3])
    for node in range(nodes):
        uptake[node] = extra_uptake(units[node])
    total_flow = total_uptake = 0.0
    for node in range(nodes):
        total_flow = multiply_add(rule[WEIGHT, node], flow[node], total_flow)
        total_uptake = multiply_add(
            rule[UPTAKE_WEIGHT, node] * flow[node], uptake[node], total_uptake
        )
    mixed = mixed_units(widest, total_uptake / total_flow)
    return point_bed_sherwood(mixed, reynolds * schmidt, porosity, k)


def bind_point(
    point: Callable[..., float], *tables: Array
) -> Callable[[float, float, float], float]:
    """A function of a point and its tables, with input checks, for users' jitted code."""
    import numba

    def sherwood(reynolds: float, schmidt: float, porosity: float) -> float:
        if reynolds < 0.0 or reynolds == np.inf:
            raise InputError("reynolds must be finite and not negative")
        if schmidt <= 0.0 or schmidt == np.inf:
            raise InputError("schmidt must be finite and greater than 0")
        if porosity <= 0.0 or porosity >= 1.0:
            raise InputError("porosity must be between 0 and 1 (exclusive)")
        return point(float(reynolds), float(schmidt), porosity, *tables)

    return numba.njit(nogil=True)(sherwood)
