"""One step in time for the column, by an implicit Runge–Kutta method, with its errors.

`equations.py` gives the rates f(y) of a state y, and `tableau.py` the weights a. A step of length h
has six stages. The first is the step's start, and each of the others solves

    y_s − γ·h·f(y_s) = y + h·Σ a_(s,r)·f(y_r)        over the earlier stages r

by Newton's method (`newton.py`, with `implicit.py` for its linear equations). The last stage is the
step's end, so its rate is also the first of the next step.
"""

from typing import NamedTuple

import numpy as np

from porter._column.equations import (
    FLUID,
    SURFACE,
    FluidAtNodes,
    carried_out,
    linearise_fluid,
    rates,
)
from porter._column.implicit import solve_stage
from porter._column.newton import mean_square, newton
from porter._column.operators import NODES, Equilibrium, Inflow, Operators
from porter._column.recording import Flows, Step, mean_outlet_up_to, outlet_at
from porter._column.tableau import (
    CHECKED_STAGE,
    CHECKED_TIME,
    ERROR_WEIGHTS,
    GAMMA,
    LAST_STAGE,
    STAGE_COUNT,
    STAGE_TIMES,
    STAGES,
)
from porter._column.workspace import Workspace
from porter._jit.policy import part
from porter._types import Array

_INTERPOLATION_WEIGHT = 0.2  # of the cubic's miss, much of which is the checked stage's own error
_MANY = 100.0


class Errors(NamedTuple):
    in_bed: float  # the difference to a solution of third order, as a root mean square
    at_outlet: float  # the same difference there
    between: float  # how far the cubic through the outlet's two ends misses a stage, or their mean


class Attempt(NamedTuple):
    has_converged: bool  # in Newton's method. If not, only solves means anything.
    solves: int  # of the linear equations
    errors: Errors
    flows: Flows


@part
def _inlet_at(inflow: Inflow, time: float) -> float:
    return inflow.inlet + inflow.ramp * (time - inflow.since)


@part
def bed_mean(weights: Array, lengths: Array, values: Array) -> float:
    """Of values at the nodes, by Gauss's rule."""
    total = 0.0
    for element in range(lengths.size):
        mean = 0.0
        for k in range(NODES):
            mean += weights[k] * values[element * NODES + k]
        total += lengths[element] * mean
    return total


@part
def _losing(bed: Operators, state: Array, fluid: FluidAtNodes, values: Array) -> float:
    """The rate of loss through the wall. values is room for V at each node."""
    wall = bed.wall
    if wall.loss == 0.0:
        return 0.0
    for j in range(values.size):
        values[j] = fluid.value_slopes[j] * state[FLUID, j] + fluid.value_intercepts[j]
    return wall.loss * (bed_mean(bed.element.weights, bed.lengths, values) - wall.ambient)


@part
def _take_snapshot(
    bed: Operators, state: Array, rate: Array, work: Workspace, snapshot: np.record
) -> None:
    """All of it but its time."""
    weights = bed.element.weights
    snapshot.outlet = carried_out(bed.element.end, state, work.pieces, 1.0)
    snapshot.outlet_rate = carried_out(bed.element.end, rate, work.pieces, 0.0)
    snapshot.gradient = bed_mean(weights, bed.lengths, work.fluid.gradients)
    snapshot.losing = _losing(bed, state, work.fluid, work.per_node)
    snapshot.held = bed_mean(weights, bed.lengths, state[FLUID])
    for i in range(SURFACE, state.shape[0]):
        share = bed.particle.capacity * bed.particle.volumes[i - SURFACE]
        snapshot.held += share * bed_mean(weights, bed.lengths, state[i])


@part
def begin(bed: Operators, state: Array, work: Workspace, now: np.record) -> None:
    """Find the rate that a first step starts with, and fill the snapshot now, which has a time."""
    first_rate = work.stage_rates[0]
    linearise_fluid(bed.fluid, state, work.pieces, work.fluid)
    inlet = _inlet_at(bed.inflow, now.time)
    rates(bed, inlet, state, work.pieces, work.fluid, work.per_node, first_rate)
    _take_snapshot(bed, state, first_rate, work, now)


@part
def fluid_weight(renewals: float, capacity: float) -> float:
    """Of the fluid's error, among the particles'.

    A fluid that is renewed many times in a step, and holds little beside the particles, only
    follows them. It keeps no error of its own.
    """
    return 1.0 / (1.0 + (min(renewals, capacity) / _MANY) ** 2)


@part
def cubic_error(step: Step, checked_outlet: float, mean_outlet: float) -> float:
    """How far the cubic through the outlet's two ends misses a stage, or the stages' mean."""
    at_checked_stage = abs(outlet_at(step, CHECKED_TIME) - checked_outlet)
    in_the_mean = abs(mean_outlet_up_to(step, 1.0) - mean_outlet)
    return max(_INTERPOLATION_WEIGHT * at_checked_stage, in_the_mean)


@part
def _errors(
    bed: Operators, step: Step, checked_outlet: float, mean_outlet: float, work: Workspace
) -> Errors:
    """Of the step whose stages work holds."""
    size = work.known.size
    differences = work.known.reshape(size)
    stage_rates = work.stage_rates.reshape((STAGE_COUNT, size))
    for j in range(size):
        difference = 0.0
        for stage in range(STAGE_COUNT):
            difference += ERROR_WEIGHTS[stage] * stage_rates[stage, j]
        differences[j] = step.length * difference
    # Filter the estimate through (I − γhJ)⁻¹, so that stiff components do not shrink the step.
    implicit_step = GAMMA * step.length
    errors = work.errors
    solve_stage(
        bed, 0.0, implicit_step, work.pieces, work.fluid, 0.0, work.known, errors, work.elimination
    )
    renewals = step.length * (bed.inflow.speed + work.fluid.films[0])
    weight = fluid_weight(renewals, bed.particle.capacity)
    return Errors(
        in_bed=np.sqrt(mean_square(bed.particle.volumes, errors, weight, work.per_node)),
        at_outlet=abs(carried_out(bed.element.end, errors, work.pieces, 0.0)),
        between=cubic_error(step, checked_outlet, mean_outlet),
    )


@part
def attempt_step(
    bed: Operators, table: Equilibrium, state: Array, step: Step, tolerance: float, work: Workspace
) -> Attempt:
    """One step from state, into work.stage and the snapshot step.after."""
    before, after, length = step
    size = state.size
    start = state.reshape(size)
    known = work.known.reshape(size)
    new = work.stage.reshape(size)
    stage_rates = work.stage_rates.reshape((STAGE_COUNT, size))
    implicit_step = GAMMA * length
    solves = 0
    checked_outlet = 0.0
    lowest = highest = before.outlet
    mean_outlet = STAGES[LAST_STAGE, 0] * before.outlet
    mean_losing = STAGES[LAST_STAGE, 0] * before.losing
    for stage in range(1, STAGE_COUNT):
        for j in range(size):
            known[j] = start[j]
        for earlier in range(stage):
            weight = length * STAGES[stage, earlier]
            for j in range(size):
                known[j] += weight * stage_rates[earlier, j]
        inlet = _inlet_at(bed.inflow, before.time + length * STAGE_TIMES[stage])
        has_converged, iterations = newton(bed, table, inlet, implicit_step, tolerance, work)
        solves += iterations
        if not has_converged:
            return Attempt(False, solves, Errors(0.0, 0.0, 0.0), Flows(0.0, 0.0, 0.0, 0.0, 0.0))
        for j in range(size):  # the stage's own equation gives its rate
            stage_rates[stage, j] = (new[j] - known[j]) * (1.0 / implicit_step)
        outlet = carried_out(bed.element.end, work.stage, work.pieces, 1.0)
        losing = _losing(bed, work.stage, work.fluid, work.per_node)
        mean_outlet += STAGES[LAST_STAGE, stage] * outlet
        mean_losing += STAGES[LAST_STAGE, stage] * losing
        lowest = min(lowest, outlet)
        highest = max(highest, outlet)
        if stage == CHECKED_STAGE:
            checked_outlet = outlet
    _take_snapshot(bed, work.stage, work.stage_rates[LAST_STAGE], work, after)
    mean_inlet = _inlet_at(bed.inflow, before.time + 0.5 * length)
    flows = Flows(mean_inlet, mean_outlet, lowest, highest, length * mean_losing)
    return Attempt(True, solves + 1, _errors(bed, step, checked_outlet, mean_outlet, work), flows)


@part
def accept(state: Array, stage: Array, stage_rates: Array) -> None:
    """The step's end, and its rate, become the next step's start."""
    for i in range(state.shape[0]):
        for j in range(state.shape[1]):
            state[i, j] = stage[i, j]
            stage_rates[0, i, j] = stage_rates[LAST_STAGE, i, j]
