"""A bed's Sherwood number by a fixed rule over one layer: for one point, and for arrays."""

from collections.abc import Callable
from typing import TypeVar

import numba
import numpy as np

from porter._errors import InputError
from porter._kernel.elementary import exp, log
from porter._kernel.jit import inline, jit
from porter._kernel.passage import (
    Constants,
    as_fourth_power,
    extra_uptake,
    flow_base,
    flow_terms,
    fluid_terms,
    fourth_root,
    langhaar_flow,
    mixed_units,
    regime_sum,
    transfer_units,
    unpack,
    widest_slenderness,
)
from porter._kernel.piecewise import look_up
from porter._kernel.rules import DIAMETER, SLENDERNESS, UPTAKE_WEIGHT, WEIGHT
from porter._types import Array

Real = TypeVar("Real", float, Array)
BLOCK = 128  # points that advance together through the nodes
CREEP = 1e-90  # a Reynolds number at which every result has reached its limit for Re → 0


def reynolds_per_flow(porosity: Real, k: Constants) -> Real:
    """Re/J, by [13, 23, 32]."""
    open_share = (1.0 - k.distribution_index) * (1.0 - porosity)
    return 2.25 * k.cos_angle * open_share * open_share / porosity


def bed_sherwood(units: Real, peclet: Real, porosity: Real, k: Constants) -> Real:
    """Sh from the layer's transfer units N, by [23, 25, 33]."""
    return peclet * units / (6.0 * k.cos_angle * (1.0 - porosity))


# Python calls the two above on arrays; the loops call them on floats.
_reynolds_per_flow = inline(reynolds_per_flow)
_bed_sherwood = inline(bed_sherwood)


@inline
def _moving(reynolds: float) -> float:
    return CREEP if reynolds < CREEP else reynolds


@jit
def point_sherwood(
    reynolds: float, schmidt: float, porosity: float, constants: Array, rule: Array, table: Array
) -> float:
    """Sh at one point. The operations are those of `array_sherwood`, and so are the bits."""
    k = unpack(constants)
    reynolds = _moving(reynolds)
    root = exp(look_up(log(reynolds / _reynolds_per_flow(porosity, k)), table))
    slenderness = widest_slenderness(porosity, k)
    on_leveque, on_layers = fluid_terms(schmidt, k)
    nodes = rule.shape[1]
    flow, units, uptake = np.empty((3, nodes))
    for node in range(nodes):
        flow[node] = langhaar_flow(root * rule[DIAMETER, node], k.langhaar_a, k.langhaar_b)
    for node in range(nodes):
        log_flow, narrowing = log(flow[node]), rule[SLENDERNESS, node]
        terms = flow_terms(log_flow, flow_base(log_flow, k), slenderness * narrowing, k)
        power = regime_sum(terms[0] * on_leveque, (terms[1] + terms[2]) * on_layers, k)
        nusselt = fourth_root(as_fourth_power(power, k))
        units[node] = transfer_units(nusselt, 1.0 / flow[node], 1.0 / schmidt)
    widest = units[0]
    for node in range(nodes):
        uptake[node] = rule[UPTAKE_WEIGHT, node] * flow[node] * extra_uptake(units[node], widest)
    total_flow = total_uptake = 0.0
    for node in range(nodes):
        total_flow += rule[WEIGHT, node] * flow[node]
        total_uptake += uptake[node]
    mixed = mixed_units(widest, total_uptake / total_flow)
    return _bed_sherwood(mixed, reynolds * schmidt, porosity, k)


def bind_point(
    constants: Array, rule: Array, table: Array
) -> Callable[[float, float, float], float]:
    """`point_sherwood` for one model, with input checks, as a function for users' jitted code."""

    def sherwood(reynolds: float, schmidt: float, porosity: float) -> float:
        if reynolds < 0.0 or reynolds == np.inf:
            raise InputError("reynolds must be finite and not negative")
        if schmidt <= 0.0 or schmidt == np.inf:
            raise InputError("schmidt must be finite and greater than 0")
        if porosity <= 0.0 or porosity >= 1.0:
            raise InputError("porosity must be between 0 and 1 (exclusive)")
        return point_sherwood(float(reynolds), float(schmidt), porosity, constants, rule, table)

    return numba.njit(nogil=True)(sherwood)


@jit
def array_sherwood(
    reynolds: Array,
    schmidt: Array,
    porosity: Array,
    out: Array,
    start: int,
    stop: int,
    constants: Array,
    rule: Array,
    table: Array,
) -> None:
    """Fill out[row, start:stop] with Sh at reynolds[i], porosity[i] and schmidt[row, i].

    A schmidt of one column serves every i. Every inner loop runs across a block of points, one
    point to a vector lane, and the flow through the passages is solved once for all the rows.
    The loops are short because a CPU overlaps short chains of operations better than long ones.
    """
    k = unpack(constants)
    nodes = rule.shape[1]
    flow, inverse_flow, leveque, layers = np.empty((4, nodes, BLOCK))
    moving, root, slenderness, total_flow, coming, log_flow, base = np.empty((7, BLOCK))
    fluid, inverse_fluid, on_leveque, on_layers = np.empty((4, BLOCK))
    power, units, widest, uptake = np.empty((4, BLOCK))

    for first in range(start, stop, BLOCK):
        count = min(BLOCK, stop - first)
        block_reynolds, block_porosity = reynolds[first:], porosity[first:]
        for i in range(count):
            moving[i] = _moving(block_reynolds[i])
            root[i] = log(moving[i] / _reynolds_per_flow(block_porosity[i], k))
        for i in range(count):
            root[i] = look_up(root[i], table)
        for i in range(count):
            root[i] = exp(root[i])
            slenderness[i] = widest_slenderness(block_porosity[i], k)
            total_flow[i] = 0.0
        diameter = rule[DIAMETER, 0]
        for i in range(count):
            coming[i] = langhaar_flow(root[i] * diameter, k.langhaar_a, k.langhaar_b)

        for node in range(nodes):
            weight, narrowing = rule[WEIGHT, node], rule[SLENDERNESS, node]
            for i in range(count):
                flow[node, i] = coming[i]
                total_flow[i] += weight * coming[i]
                log_flow[i] = log(coming[i])
            for i in range(count):
                base[i] = flow_base(log_flow[i], k)
                inverse_flow[node, i] = 1.0 / flow[node, i]
            # The next node's square root and division run while this node's products do.
            diameter = rule[DIAMETER, min(node + 1, nodes - 1)]
            for i in range(count):
                coming[i] = langhaar_flow(root[i] * diameter, k.langhaar_a, k.langhaar_b)
                terms = flow_terms(log_flow[i], base[i], slenderness[i] * narrowing, k)
                leveque[node, i] = terms[0]
                layers[node, i] = terms[1] + terms[2]

        for row in range(schmidt.shape[0]):
            stride = 1 if schmidt.shape[1] > 1 else 0
            for i in range(count):
                fluid[i] = schmidt[row, (first + i) * stride]
            for i in range(count):
                on_leveque[i], on_layers[i] = fluid_terms(fluid[i], k)
                inverse_fluid[i] = 1.0 / fluid[i]
                units[i] = widest[i] = uptake[i] = 0.0
            for node in range(nodes):
                for i in range(count):
                    power[i] = regime_sum(
                        leveque[node, i] * on_leveque[i], layers[node, i] * on_layers[i], k
                    )
                if k.blend != 4.0:
                    for i in range(count):
                        power[i] = as_fourth_power(power[i], k)
                # The previous node's exponential runs while this node's square roots do.
                previous = max(node - 1, 0)
                weight = rule[UPTAKE_WEIGHT, previous]
                for i in range(count):
                    uptake[i] += weight * flow[previous, i] * extra_uptake(units[i], widest[i])
                    nusselt = fourth_root(power[i])
                    units[i] = transfer_units(nusselt, inverse_flow[node, i], inverse_fluid[i])
                if node == 0:
                    for i in range(count):
                        widest[i] = units[i]
            last, result = nodes - 1, out[row, first:]
            weight = rule[UPTAKE_WEIGHT, last]
            for i in range(count):
                uptake[i] += weight * flow[last, i] * extra_uptake(units[i], widest[i])
                mixed = mixed_units(widest[i], uptake[i] / total_flow[i])
                result[i] = _bed_sherwood(mixed, moving[i] * fluid[i], block_porosity[i], k)
