"""A bed's Sherwood number at one point, by a fixed rule over one layer."""

from collections.abc import Callable

import numpy as np

from porter._errors import InputError
from porter._jit.policy import inline, jit
from porter._kernel.elementary import exp, log, multiply_add, polynomial, quick_fourth_root
from porter._kernel.passage import (
    Constants,
    as_fourth_power,
    extra_uptake,
    flow_and_inverse,
    flow_base,
    flow_terms,
    fluid_terms,
    is_truncated,
    mixed_units,
    regime_sum,
    transfer_units,
    truncation,
    unpack,
    widest_turbulence,
)
from porter._kernel.piecewise import look_up
from porter._kernel.rules import (
    CUBIC,
    DIAMETER,
    SLENDERNESS,
    STEP_DENOMINATOR,
    STEP_NUMERATOR,
    UPTAKE_WEIGHT,
    WEIGHT,
)
from porter._types import Array

Triple = tuple[float, float, float]
Quartic = tuple[float, float, float, float, float]
_LANES = 8  # doubles in the widest vector of any CPU
CREEP = 1e-90  # a Reynolds number at which every result has reached its limit for Re → 0


def reynolds_per_flow[Real: (float, Array)](porosity: Real, k: Constants) -> Real:
    """Re/J, by [13, 23, 32]."""
    open_share = (1.0 - k.distribution_index) * (1.0 - porosity)
    return 2.25 * k.cos_angle * open_share * open_share / porosity


def bed_sherwood[Real: (float, Array)](
    units: Real, peclet: Real, porosity: Real, k: Constants
) -> Real:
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
def cubic_of(rule: Array, node: int) -> Triple:
    """A crowded node's Lagrange coefficients."""
    return rule[CUBIC, node], rule[CUBIC + 1, node], rule[CUBIC + 2, node]


@inline
def on_cubic(cubic: Triple, excess: Triple) -> float:
    """A crowded node's excess over the widest passage, from those of the next three nodes."""
    total = multiply_add(cubic[1], excess[1], cubic[2] * excess[2])
    return multiply_add(cubic[0], excess[0], total)


@inline
def quartic_of(rule: Array, row: int, node: int) -> Quartic:
    return (
        rule[row, node],
        rule[row + 1, node],
        rule[row + 2, node],
        rule[row + 3, node],
        rule[row + 4, node],
    )


@inline
def base_step(flow_ratio: float, numerator: Quartic, denominator: Quartic) -> float:
    """A node's `flow_base` over that of the node before, from the same ratio of their Y."""
    return polynomial(flow_ratio, numerator) / polynomial(flow_ratio, denominator)


@jit
def point_sherwood(
    reynolds: float, schmidt: float, porosity: float, constants: Array, rule: Array, table: Array
) -> float:
    """Sh at one point. The operations are those of `blocks.py`, and so are the bits.

    Here the loops run across the nodes, one node to a vector lane.
    """
    k = unpack(constants)
    nodes = rule.shape[1]
    solved = solved_nodes(rule)
    padded = (nodes // _LANES + 1) * _LANES  # so that the longest loop has no scalar remainder
    flow, inverse_before, base, units, uptake = np.zeros((5, padded))
    inverse = inverse_before[1:]  # one place on: a node's 1/Y is the next one's inverse_before

    reynolds = at_least_creeping(reynolds)
    root = exp(look_up(log(reynolds / point_reynolds_per_flow(porosity, k)), table))
    for node in range(solved):
        flow[node], inverse[node] = flow_and_inverse(root * rule[DIAMETER, node], k)
    for node in range(solved):
        numerator = quartic_of(rule, STEP_NUMERATOR, node)
        denominator = quartic_of(rule, STEP_DENOMINATOR, node)
        base[node] = base_step(flow[node] * inverse_before[node], numerator, denominator)
    # base holds the steps so far. Their running product turns it into each node's Y^(p/30).
    running = flow_base(flow[0], k)
    for node in range(solved):
        running *= base[node]
        base[node] = running

    turbulence = widest_turbulence(porosity, k)
    on_leveque, on_layers = fluid_terms(schmidt, k)
    for node in range(solved):
        leveque, layers = flow_terms(base[node], turbulence * rule[SLENDERNESS, node], k)
        if is_truncated(k):
            leveque *= truncation(flow[node], k)
        power = regime_sum(leveque, layers, on_leveque, on_layers, k)
        nusselt = quick_fourth_root(as_fourth_power(power, k))
        units[node] = transfer_units(nusselt, inverse[node], 4.0 / schmidt)
    widest_units = units[0]
    for node in range(solved):
        units[node] -= widest_units

    if solved < nodes:
        widest = flow[0]
        flows = (flow[1] - widest, flow[2] - widest, flow[3] - widest)
        extras = (units[1], units[2], units[3])
        for node in range(solved, nodes):
            cubic = cubic_of(rule, node)
            flow[node] = widest + on_cubic(cubic, flows)
            units[node] = on_cubic(cubic, extras)

    for node in range(padded):
        uptake[node] = extra_uptake(units[node])
    total_flow = 0.0
    total_uptake = 0.0
    for node in range(nodes):
        carried = rule[UPTAKE_WEIGHT, node] * flow[node]
        total_flow = multiply_add(rule[WEIGHT, node], flow[node], total_flow)
        total_uptake = multiply_add(carried, uptake[node], total_uptake)
    mixed = mixed_units(widest_units, total_uptake / total_flow)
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
