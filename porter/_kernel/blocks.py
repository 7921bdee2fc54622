"""The Sherwood numbers of arrays, by the rule of `layer.py`, a block of points at a time.

Every inner loop runs across the points of a block, one point to a vector lane. The loops are
short, because a CPU overlaps short chains of operations better than long ones.
"""

import numpy as np

from porter._jit.policy import jit, part
from porter._kernel.elementary import exp, log, multiply_add, quick_fourth_root
from porter._kernel.layer import (
    at_least_creeping,
    base_step,
    cubic_of,
    on_cubic,
    point_bed_sherwood,
    point_reynolds_per_flow,
    quartic_of,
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
    ANCHORS,
    DIAMETER,
    SLENDERNESS,
    STEP_DENOMINATOR,
    STEP_NUMERATOR,
    UPTAKE_WEIGHT,
    WEIGHT,
)
from porter._types import Array

BLOCK = 128  # points that advance together through the nodes

# A block's work is kept in records. Their fields lie at fixed places, so the compiler can tell
# that a loop's inputs and outputs do not overlap, and vectorises it.
_EACH = (np.float64, (BLOCK,))
_EACH_AT_ANCHORS = (np.float64, (ANCHORS, BLOCK))
# What does not depend on the Schmidt number, and so is solved once for all of them.
_FLOW_FIELDS = [
    ("reynolds", _EACH),
    ("root", _EACH),  # F^¼
    ("turbulence", _EACH),  # of the widest passage
    ("total", _EACH),  # J, so far
    ("at_anchors", _EACH_AT_ANCHORS),  # Y₁, and then Y − Y₁
    # These are of the node in hand.
    ("number", _EACH),  # Y
    ("inverse", _EACH),  # 1/Y
    ("ratio", _EACH),  # Y over that of the node before
    ("power_base", _EACH),  # Y^(p/30)
    ("leveque", _EACH),
    ("layers", _EACH),
    ("carried", _EACH),  # the node's weight in the uptake
]
# What is solved anew for each Schmidt number.
_TRANSFER_FIELDS = [
    ("schmidt", _EACH),
    ("four_over_schmidt", _EACH),
    ("on_leveque", _EACH),
    ("on_layers", _EACH),
    ("uptake", _EACH),  # ∫ (1 − e^−(n − n₁))·Y/x² ds, so far
    ("at_anchors", _EACH_AT_ANCHORS),  # n₁, and then n − n₁
    # These are of the node in hand.
    ("power", _EACH),  # Nu^p, and then Nu⁴
    ("units", _EACH),  # n
]
_FLOW = np.dtype((np.record, _FLOW_FIELDS), align=True)
_TRANSFER = np.dtype((np.record, _TRANSFER_FIELDS), align=True)


@part
def _start_flow(
    flow: np.record, reynolds: Array, porosity: Array, k: Constants, table: Array
) -> None:
    """The driving force of each point, from its Reynolds number."""
    for i in range(reynolds.size):
        flow.reynolds[i] = at_least_creeping(reynolds[i])
        flow.root[i] = log(flow.reynolds[i] / point_reynolds_per_flow(porosity[i], k))
    for i in range(reynolds.size):
        flow.root[i] = look_up(flow.root[i], table)
    for i in range(reynolds.size):
        flow.root[i] = exp(flow.root[i])
        flow.turbulence[i] = widest_turbulence(porosity[i], k)
        flow.total[i] = 0.0
        flow.inverse[i] = 0.0  # no node comes before the first


@part
def _start_transfer(transfer: np.record, schmidt: Array, count: int, k: Constants) -> None:
    """The fluid's part of [22]. A single Schmidt number serves every point."""
    if schmidt.size == 1:
        transfer.schmidt[:] = schmidt[0]
    else:
        for i in range(count):
            transfer.schmidt[i] = schmidt[i]
    for i in range(count):
        transfer.on_leveque[i], transfer.on_layers[i] = fluid_terms(transfer.schmidt[i], k)
        transfer.four_over_schmidt[i] = 4.0 / transfer.schmidt[i]
        transfer.uptake[i] = 0.0


@part
def _keep_anchor(at_anchors: Array, values: Array, count: int, node: int) -> None:
    if node == 0:
        for i in range(count):
            at_anchors[0, i] = values[i]
    elif node < ANCHORS:
        for i in range(count):
            at_anchors[node, i] = values[i] - at_anchors[0, i]


@part
def _solve_flow(flow: np.record, count: int, node: int, k: Constants, rule: Array) -> None:
    """The flow through one node's passage, and its part of [22]."""
    diameter = rule[DIAMETER, node]
    weight = rule[WEIGHT, node]
    uptake_weight = rule[UPTAKE_WEIGHT, node]
    for i in range(count):
        number, inverse = flow_and_inverse(flow.root[i] * diameter, k)
        flow.ratio[i] = number * flow.inverse[i]
        flow.number[i] = number
        flow.inverse[i] = inverse
        flow.total[i] = multiply_add(weight, number, flow.total[i])
        flow.carried[i] = uptake_weight * number
    _keep_anchor(flow.at_anchors, flow.number, count, node)

    if node == 0:
        for i in range(count):
            flow.power_base[i] = flow_base(flow.number[i], k)
    else:
        numerator = quartic_of(rule, STEP_NUMERATOR, node)
        denominator = quartic_of(rule, STEP_DENOMINATOR, node)
        for i in range(count):
            flow.power_base[i] *= base_step(flow.ratio[i], numerator, denominator)

    slenderness = rule[SLENDERNESS, node]
    for i in range(count):
        turbulence = flow.turbulence[i] * slenderness
        flow.leveque[i], flow.layers[i] = flow_terms(flow.power_base[i], turbulence, k)
    if is_truncated(k):
        for i in range(count):
            flow.leveque[i] *= truncation(flow.number[i], k)


@part
def _solve_transfer(
    transfer: np.record, flow: np.record, count: int, node: int, k: Constants
) -> None:
    """The transfer units of one node's passage, and what it takes up beyond the widest one."""
    for i in range(count):
        transfer.power[i] = regime_sum(
            flow.leveque[i], flow.layers[i], transfer.on_leveque[i], transfer.on_layers[i], k
        )
    if k.blend != 4.0:
        for i in range(count):
            transfer.power[i] = as_fourth_power(transfer.power[i], k)
    for i in range(count):
        nusselt = quick_fourth_root(transfer.power[i])
        transfer.units[i] = transfer_units(nusselt, flow.inverse[i], transfer.four_over_schmidt[i])
    _keep_anchor(transfer.at_anchors, transfer.units, count, node)
    for i in range(count):
        extra = extra_uptake(transfer.units[i] - transfer.at_anchors[0, i])
        transfer.uptake[i] = multiply_add(flow.carried[i], extra, transfer.uptake[i])


@part
def _interpolate_flow(flow: np.record, count: int, node: int, rule: Array) -> None:
    """The flow through a crowded node's passage."""
    cubic = cubic_of(rule, node)
    weight = rule[WEIGHT, node]
    uptake_weight = rule[UPTAKE_WEIGHT, node]
    known = flow.at_anchors
    for i in range(count):
        number = known[0, i] + on_cubic(cubic, (known[1, i], known[2, i], known[3, i]))
        flow.total[i] = multiply_add(weight, number, flow.total[i])
        flow.carried[i] = uptake_weight * number


@part
def _interpolate_transfer(
    transfer: np.record, flow: np.record, count: int, node: int, rule: Array
) -> None:
    """What a crowded node's passage takes up beyond the widest one."""
    cubic = cubic_of(rule, node)
    known = transfer.at_anchors
    for i in range(count):
        extra = extra_uptake(on_cubic(cubic, (known[1, i], known[2, i], known[3, i])))
        transfer.uptake[i] = multiply_add(flow.carried[i], extra, transfer.uptake[i])


@part
def _mix(
    transfer: np.record, flow: np.record, porosity: Array, k: Constants, sherwood: Array
) -> None:
    for i in range(sherwood.size):
        units = mixed_units(transfer.at_anchors[0, i], transfer.uptake[i] / flow.total[i])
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

    A schmidt of one column serves every i. Each flow is solved once for all the rows.
    """
    k = unpack(constants)
    solved = solved_nodes(rule)
    rows, columns = schmidt.shape
    flows = np.empty(1, _FLOW)
    transfers = np.empty(rows, _TRANSFER)
    for first in range(start, stop, BLOCK):
        end = min(first + BLOCK, stop)
        count = end - first
        flow = flows[0]  # taken here, as a record does not keep its array alive
        _start_flow(flow, reynolds[first:end], porosity[first:end], k, table)
        for row in range(rows):
            own_schmidt = schmidt[row] if columns == 1 else schmidt[row, first:end]
            _start_transfer(transfers[row], own_schmidt, count, k)
        for node in range(solved):
            _solve_flow(flow, count, node, k, rule)
            for row in range(rows):
                _solve_transfer(transfers[row], flow, count, node, k)
        for node in range(solved, rule.shape[1]):
            _interpolate_flow(flow, count, node, rule)
            for row in range(rows):
                _interpolate_transfer(transfers[row], flow, count, node, rule)
        for row in range(rows):
            _mix(transfers[row], flow, porosity[first:end], k, out[row, first:end])
