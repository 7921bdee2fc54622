"""The Sherwood numbers of arrays, by the rule of `layer.py`, a block of points at a time.

Every inner loop runs across the points of a block, one point to a vector lane. The loops are
short, because a CPU overlaps short chains of operations better than long ones.
"""

from typing import NamedTuple

import numpy as np

from porter._kernel.elementary import exp, log, multiply_add, quick_fourth_root, quick_log
from porter._kernel.jit import jit, part
from porter._kernel.layer import (
    at_least_creeping,
    cubic_of,
    on_cubic,
    point_bed_sherwood,
    point_reynolds_per_flow,
    solved_nodes,
)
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
from porter._kernel.rules import DIAMETER, SLENDERNESS, UPTAKE_WEIGHT, WEIGHT
from porter._types import Array

BLOCK = 128  # points that advance together through the nodes


class _Flow(NamedTuple):
    """What does not depend on the Schmidt number, and so is solved once for all of them."""

    # For each point.
    reynolds: Array
    root: Array  # F^¼
    turbulence: Array  # of the widest passage
    base: Array  # Y^(p/30) at the node in hand
    total: Array  # J
    # For each node and point.
    number: Array  # Y
    inverse: Array  # 1/Y
    leveque: Array
    layers: Array


class _Transfer(NamedTuple):
    """What is solved anew for each Schmidt number."""

    # For each point.
    schmidt: Array
    four_over_schmidt: Array
    on_leveque: Array
    on_layers: Array
    power: Array  # Nu^p, and then Nu⁴, at the node in hand
    uptake: Array  # ∫ (1 − e^−(n − n₁))·Y/x² ds
    # For each node and point.
    units: Array  # n₁ for the widest passage, and n − n₁ for the others


@part
def _invert(reynolds: Array, porosity: Array, k: Constants, table: Array, flow: _Flow) -> None:
    """The driving force of each point, from its Reynolds number."""
    for i in range(reynolds.size):
        flow.reynolds[i] = at_least_creeping(reynolds[i])
        flow.root[i] = log(flow.reynolds[i] / point_reynolds_per_flow(porosity[i], k))
    for i in range(reynolds.size):
        flow.root[i] = look_up(flow.root[i], table)
    for i in range(reynolds.size):
        flow.root[i] = exp(flow.root[i])
        flow.turbulence[i] = widest_turbulence(porosity[i], k)


@part
def _solve_flow(count: int, k: Constants, rule: Array, flow: _Flow) -> None:
    """The flow through each passage, its part in [22], and the layer's flow."""
    number = flow.number
    solved = solved_nodes(rule)
    for node in range(solved):
        diameter = rule[DIAMETER, node]
        slenderness = rule[SLENDERNESS, node]
        for i in range(count):
            number[node, i], flow.inverse[node, i] = flow_and_inverse(flow.root[i] * diameter, k)
        for i in range(count):
            flow.base[i] = flow_base(quick_log(number[node, i]), k)
        for i in range(count):
            flow.leveque[node, i], flow.layers[node, i] = flow_terms(
                flow.base[i], flow.turbulence[i] * slenderness, k
            )
        if k.leveque_exponent != k.blend / 3.0:
            for i in range(count):
                flow.leveque[node, i] *= truncation(quick_log(number[node, i]), k)
    for node in range(solved, rule.shape[1]):
        cubic = cubic_of(rule, node)
        for i in range(count):
            widest = number[0, i]
            number[node, i] = widest + on_cubic(
                cubic, number[1, i] - widest, number[2, i] - widest, number[3, i] - widest
            )
    for i in range(count):
        flow.total[i] = 0.0
    for node in range(rule.shape[1]):
        weight = rule[WEIGHT, node]
        for i in range(count):
            flow.total[i] = multiply_add(weight, number[node, i], flow.total[i])


@part
def _solve_transfer(
    count: int, k: Constants, rule: Array, flow: _Flow, transfer: _Transfer
) -> None:
    """The transfer units of each passage, and what they take up beyond the widest one's."""
    units = transfer.units
    solved = solved_nodes(rule)
    for i in range(count):
        transfer.on_leveque[i], transfer.on_layers[i] = fluid_terms(transfer.schmidt[i], k)
        transfer.four_over_schmidt[i] = 4.0 / transfer.schmidt[i]
    for i in range(count):
        transfer.uptake[i] = 0.0
    for node in range(solved):
        for i in range(count):
            transfer.power[i] = regime_sum(
                flow.leveque[node, i],
                flow.layers[node, i],
                transfer.on_leveque[i],
                transfer.on_layers[i],
                k,
            )
        if k.blend != 4.0:
            for i in range(count):
                transfer.power[i] = as_fourth_power(transfer.power[i], k)
        for i in range(count):
            nusselt = quick_fourth_root(transfer.power[i])
            units[node, i] = transfer_units(
                nusselt, flow.inverse[node, i], transfer.four_over_schmidt[i]
            )
    for node in range(1, solved):
        for i in range(count):
            units[node, i] -= units[0, i]
    for node in range(solved, rule.shape[1]):
        cubic = cubic_of(rule, node)
        for i in range(count):
            units[node, i] = on_cubic(cubic, units[1, i], units[2, i], units[3, i])
    for node in range(1, rule.shape[1]):
        weight = rule[UPTAKE_WEIGHT, node]
        for i in range(count):
            carried = weight * flow.number[node, i]
            transfer.uptake[i] = multiply_add(
                carried, extra_uptake(units[node, i]), transfer.uptake[i]
            )


@part
def _mix(porosity: Array, k: Constants, flow: _Flow, transfer: _Transfer, sherwood: Array) -> None:
    for i in range(sherwood.size):
        units = mixed_units(transfer.units[0, i], transfer.uptake[i] / flow.total[i])
        peclet = flow.reynolds[i] * transfer.schmidt[i]
        sherwood[i] = point_bed_sherwood(units, peclet, porosity[i], k)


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

    A schmidt of one column serves every i.
    """
    k = unpack(constants)
    by_node = (rule.shape[1], BLOCK)
    flow = _Flow(
        reynolds=np.empty(BLOCK),
        root=np.empty(BLOCK),
        turbulence=np.empty(BLOCK),
        base=np.empty(BLOCK),
        total=np.empty(BLOCK),
        number=np.empty(by_node),
        inverse=np.empty(by_node),
        leveque=np.empty(by_node),
        layers=np.empty(by_node),
    )
    transfer = _Transfer(
        schmidt=np.empty(BLOCK),
        four_over_schmidt=np.empty(BLOCK),
        on_leveque=np.empty(BLOCK),
        on_layers=np.empty(BLOCK),
        power=np.empty(BLOCK),
        uptake=np.empty(BLOCK),
        units=np.empty(by_node),
    )
    for first in range(start, stop, BLOCK):
        end = min(first + BLOCK, stop)
        count = end - first
        _invert(reynolds[first:end], porosity[first:end], k, table, flow)
        _solve_flow(count, k, rule, flow)
        for row in range(schmidt.shape[0]):
            if schmidt.shape[1] == 1:
                transfer.schmidt.fill(schmidt[row, 0])
            else:
                given = schmidt[row, first:end]
                for i in range(count):
                    transfer.schmidt[i] = given[i]
            _solve_transfer(count, k, rule, flow, transfer)
            _mix(porosity[first:end], k, flow, transfer, out[row, first:end])
