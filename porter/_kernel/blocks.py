"""The Sherwood numbers of arrays, by the rule of `layer.py`, a block of points at a time."""

import numpy as np

from porter._kernel.elementary import exp, log, multiply_add, quick_log
from porter._kernel.jit import jit
from porter._kernel.layer import (
    at_least_creeping,
    on_cubic,
    point_bed_sherwood,
    point_reynolds_per_flow,
    solved_nodes,
)
from porter._kernel.passage import (
    as_fourth_power,
    extra_uptake,
    flow_and_inverse,
    flow_base,
    flow_terms,
    fluid_terms,
    fourth_root,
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

BLOCK = 128  # points that advance together through the nodes
# What is kept for each point of each row, while the nodes go by. After the widest
# passage's n come the next three nodes' excesses over it.
_ON_LEVEQUE, _ON_LAYERS, _FLUID, _OVER_FLUID, _UNITS, _UPTAKE, _WIDEST = range(7)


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
    point to a vector lane, and the flow through each passage is solved once for all the rows.
    The loops are short because a CPU overlaps short chains of operations better than long ones.
    """
    k = unpack(constants)
    nodes, solved = rule.shape[1], solved_nodes(rule)
    rows = schmidt.shape[0]
    # With fixed places in two arrays, the compiler can tell that the loops' data do not overlap.
    work, own = np.empty((18, BLOCK)), np.empty((rows, _WIDEST + 4, BLOCK))
    moving, root, turbulence, total_flow, flow, coming, inverse = work[:7]
    log_flow, leveque, layers, power, fluid, carried, carried_before = work[7:14]
    flows = work[14:]  # the widest passage's Y, and the next three nodes' excesses over it

    for first in range(start, stop, BLOCK):
        count = min(BLOCK, stop - first)
        block_reynolds, block_porosity = reynolds[first:], porosity[first:]
        for i in range(count):
            moving[i] = at_least_creeping(block_reynolds[i])
            root[i] = log(moving[i] / point_reynolds_per_flow(block_porosity[i], k))
        for i in range(count):
            root[i] = look_up(root[i], table)
        for i in range(count):
            root[i] = exp(root[i])
            turbulence[i] = widest_turbulence(block_porosity[i], k)
            total_flow[i] = carried[i] = 0.0
        diameter = rule[DIAMETER, 0]
        for i in range(count):
            flow[i], coming[i] = flow_and_inverse(root[i] * diameter, k)
        for row in range(rows):
            if schmidt.shape[1] > 1:
                block = schmidt[row, first:]
                for i in range(count):
                    fluid[i] = block[i]
            else:
                fluid.fill(schmidt[row, 0])
            for i in range(count):
                own[row, _ON_LEVEQUE, i], own[row, _ON_LAYERS, i] = fluid_terms(fluid[i], k)
                own[row, _FLUID, i], own[row, _OVER_FLUID, i] = fluid[i], 4.0 / fluid[i]
                own[row, _UNITS, i] = own[row, _WIDEST, i] = own[row, _UPTAKE, i] = 0.0

        for node in range(solved):
            weight, share = rule[WEIGHT, node], rule[UPTAKE_WEIGHT, node]
            if node < 4:
                for i in range(count):
                    flows[node, i] = flow[i] - (flows[0, i] if node else 0.0)
            for i in range(count):
                log_flow[i], inverse[i] = quick_log(flow[i]), coming[i]
                total_flow[i] = multiply_add(weight, flow[i], total_flow[i])
                carried_before[i], carried[i] = carried[i], share * flow[i]
            # The next node's square root and division run while this node's products do.
            diameter, narrowing = rule[DIAMETER, min(node + 1, nodes - 1)], rule[SLENDERNESS, node]
            for i in range(count):
                flow[i], coming[i] = flow_and_inverse(root[i] * diameter, k)
                leveque[i], layers[i] = flow_terms(
                    flow_base(log_flow[i], k), turbulence[i] * narrowing, k
                )
            if k.leveque_exponent != k.blend / 3.0:
                for i in range(count):
                    leveque[i] *= truncation(log_flow[i], k)
            for row in range(rows):
                for i in range(count):
                    power[i] = regime_sum(
                        leveque[i], layers[i], own[row, _ON_LEVEQUE, i], own[row, _ON_LAYERS, i], k
                    )
                if k.blend != 4.0:
                    for i in range(count):
                        power[i] = as_fourth_power(power[i], k)
                # The previous node's exponential runs while this node's square roots do.
                for i in range(count):
                    extra = extra_uptake(own[row, _UNITS, i] - own[row, _WIDEST, i])
                    own[row, _UPTAKE, i] = multiply_add(
                        carried_before[i], extra, own[row, _UPTAKE, i]
                    )
                    own[row, _UNITS, i] = transfer_units(
                        fourth_root(power[i]), inverse[i], own[row, _OVER_FLUID, i]
                    )
                if node < 4:
                    for i in range(count):
                        power[i] = own[row, _UNITS, i] - (own[row, _WIDEST, i] if node else 0.0)
                    for i in range(count):
                        own[row, _WIDEST + node, i] = power[i]
        for row in range(rows):
            for i in range(count):
                extra = extra_uptake(own[row, _UNITS, i] - own[row, _WIDEST, i])
                own[row, _UPTAKE, i] = multiply_add(carried[i], extra, own[row, _UPTAKE, i])

        for node in range(solved, nodes):
            cubic = (rule[CUBIC, node], rule[CUBIC + 1, node], rule[CUBIC + 2, node])
            weight = rule[WEIGHT, node]
            for i in range(count):
                crowded = flows[0, i] + on_cubic(cubic, flows[1, i], flows[2, i], flows[3, i])
                total_flow[i], carried[i] = (
                    multiply_add(weight, crowded, total_flow[i]),
                    weight * crowded,
                )
            for row in range(rows):
                for i in range(count):
                    excess = (
                        own[row, _WIDEST + 1, i],
                        own[row, _WIDEST + 2, i],
                        own[row, _WIDEST + 3, i],
                    )
                    extra = extra_uptake(on_cubic(cubic, excess[0], excess[1], excess[2]))
                    own[row, _UPTAKE, i] = multiply_add(carried[i], extra, own[row, _UPTAKE, i])

        for row in range(rows):
            result = out[row, first:]
            for i in range(count):
                mixed = mixed_units(own[row, _WIDEST, i], own[row, _UPTAKE, i] / total_flow[i])
                result[i] = point_bed_sherwood(
                    mixed, moving[i] * own[row, _FLUID, i], block_porosity[i], k
                )
