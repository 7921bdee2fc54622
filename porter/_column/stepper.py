"""Steps in time for the column, by an implicit Runge–Kutta method with control of its error.

`equations.py` gives the rates f(y) of a state y, and `tableau.py` the weights a. A step of length h
has six stages. The first is the step's start, and each of the others solves

    y_s − γ·h·f(y_s) = y + h·Σ a_(s,r)·f(y_r)        over the earlier stages r

by Newton's method (`newton.py`, with `implicit.py` for its linear equations). The last stage is the
step's end, so its rate is also the first of the next step.

The step's error has three parts, which are added in squares. The first two are the difference to a
solution of third order, as a mean over the bed and at the outlet. The third is how far a cubic
through the outlet's two ends misses a stage between them.

A step whose error is over the tolerance is tried again, shorter. So is one that overshoots a
cut-off. After every attempt, the next length aims at an error a little under the tolerance.
"""

import math
from typing import NamedTuple

import numpy as np

from porter._column.equations import (
    FLUID,
    SURFACE,
    FluidAtNodes,
    Pieces,
    carried_out,
    linearise_fluid,
    linearise_particles,
    rates,
)
from porter._column.implicit import solve_stage
from porter._column.newton import mean_square, newton
from porter._column.operators import (
    NODES,
    Equilibrium,
    Inflow,
    Operators,
    Records,
    record_type,
)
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
from porter._column.workspace import Workspace, new_workspace
from porter._jit.policy import jit, part
from porter._types import Array

# The bed at the end of a step.
SNAPSHOT = record_type(
    "time",
    "outlet",  # what the flow carries out
    "outlet_rate",  # its rate of change
    "held",  # the bed's mean content, with the particles'
    "lost",  # through the wall, so far
    "gradient",  # the bed's mean
    "speed",  # in bed lengths a second
    "inlet",
)
# What one call of `advance` hands to the next, and to its caller. It is written in place, since
# numba crashes if Ctrl-C comes while it builds a named tuple to return.
PROGRESS = record_type(
    "time",
    "step",  # the length to try next
    "lost",  # through the wall, so far
    "lowest",  # these two are the extremes of the content at any particle's centre, so far
    "highest",
    "snapshots",  # the number that the call took
    "solves",  # of the linear equations, in the call
    "is_cut_off",
)
_SAFETY = 0.85  # on the length that would just meet the tolerance
_GREATEST_GROWTH = 5.0  # from one step's length to the next
_LEAST_GROWTH = 0.1
_NOT_CONVERGED = 200.0  # the error, over the tolerance, that a failure of Newton's method counts as
_INTERPOLATION_WEIGHT = 0.2  # of the cubic's miss, in the error
_NEAR_CUTOFF = 0.3  # of the tolerance: an outlet that is so near has reached it


class _Attempt(NamedTuple):
    error: float  # over the tolerance
    solves: int
    losing: float  # the rate of loss through the wall, at the step's end


@part
def _inlet_at(inflow: Inflow, elapsed: float) -> float:
    return inflow.inlet + inflow.ramp * elapsed


@part
def _bed_mean(weights: Array, lengths: Array, values: Array) -> float:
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
    return wall.loss * (_bed_mean(bed.element.weights, bed.lengths, values) - wall.ambient)


@part
def _take_snapshot(
    bed: Operators, state: Array, rate: Array, pieces: Pieces, gradients: Array, snapshot: np.record
) -> None:
    """All of it that the state tells."""
    weights = bed.element.weights
    snapshot.outlet = carried_out(bed.element.end, state, pieces, 1.0)
    snapshot.outlet_rate = carried_out(bed.element.end, rate, pieces, 0.0)
    snapshot.gradient = _bed_mean(weights, bed.lengths, gradients)
    snapshot.speed = bed.inflow.speed
    snapshot.held = _bed_mean(weights, bed.lengths, state[FLUID])
    for i in range(SURFACE, state.shape[0]):
        share = bed.particle.capacity * bed.particle.volumes[i - SURFACE]
        snapshot.held += share * _bed_mean(weights, bed.lengths, state[i])


@part
def _interpolation_miss(before: np.record, after: np.record, step: float, outlet: float) -> float:
    """How far Hermite's cubic, which `History` takes, lies from the checked stage's outlet."""
    change = after.outlet - before.outlet
    early_excess = step * before.outlet_rate - change
    late_excess = step * after.outlet_rate - change
    bend = (1.0 - CHECKED_TIME) * early_excess - CHECKED_TIME * late_excess
    chord = before.outlet + CHECKED_TIME * change
    return float(chord + CHECKED_TIME * (1.0 - CHECKED_TIME) * bend - outlet)


@part
def _attempt(
    bed: Operators,
    table: Equilibrium,
    state: Array,
    step: float,
    tolerance: float,
    losing: float,
    work: Workspace,
    before: np.record,
    after: np.record,
) -> _Attempt:
    """One step from state, into work.stage and the snapshot after. losing is as at its start."""
    size = state.size
    start = state.reshape(size)
    known = work.known.reshape(size)
    new = work.stage.reshape(size)
    stage_rates = work.stage_rates.reshape((STAGE_COUNT, size))
    implicit_step = GAMMA * step
    solves = 0
    checked_outlet = 0.0
    after.lost = before.lost + step * STAGES[LAST_STAGE, 0] * losing
    for stage in range(1, STAGE_COUNT):
        for j in range(size):
            known[j] = start[j]
        for earlier in range(stage):
            weight = step * STAGES[stage, earlier]
            for j in range(size):
                known[j] += weight * stage_rates[earlier, j]
        for j in range(size):  # guess that the rate is as in the stage before
            new[j] = known[j] + implicit_step * stage_rates[stage - 1, j]
        inlet = _inlet_at(bed.inflow, before.time - bed.inflow.since + step * STAGE_TIMES[stage])
        converged, iterations = newton(bed, table, inlet, implicit_step, tolerance, work)
        solves += iterations
        if not converged:
            return _Attempt(_NOT_CONVERGED, solves, losing)
        for j in range(size):  # the stage's own equation gives its rate
            stage_rates[stage, j] = (new[j] - known[j]) * (1.0 / implicit_step)
        losing = _losing(bed, work.stage, work.fluid, work.per_node)
        after.lost += step * STAGES[LAST_STAGE, stage] * losing
        if stage == CHECKED_STAGE:
            checked_outlet = carried_out(bed.element.end, work.stage, work.pieces, 1.0)
    last_rate = work.stage_rates[LAST_STAGE]
    _take_snapshot(bed, work.stage, last_rate, work.pieces, work.fluid.gradients, after)

    for j in range(size):  # known now takes the difference between the two solutions
        difference = 0.0
        for stage in range(STAGE_COUNT):
            difference += ERROR_WEIGHTS[stage] * stage_rates[stage, j]
        known[j] = step * difference
    # Filter the estimate through (I − γhJ)⁻¹, so that stiff components do not shrink the step.
    errors = work.errors
    solve_stage(
        bed, 0.0, implicit_step, work.pieces, work.fluid, 0.0, work.known, errors, work.elimination
    )
    in_bed = mean_square(bed.particle.volumes, errors, work.per_node)
    at_outlet = carried_out(bed.element.end, errors, work.pieces, 0.0) ** 2
    between = (
        _INTERPOLATION_WEIGHT * _interpolation_miss(before, after, step, checked_outlet)
    ) ** 2
    return _Attempt(np.sqrt(in_bed + (at_outlet + between)) / tolerance, solves, losing)


@part
def _growth(error: float, greatest: float) -> float:
    """The factor on a step's length. Its error goes as the fourth power of that."""
    if not error < 1e10:  # NaN too
        return _LEAST_GROWTH
    return min(greatest, max(_LEAST_GROWTH, _SAFETY / math.sqrt(math.sqrt(error + 1e-10))))


@part
def _accept(state: Array, stage: Array, stage_rates: Array) -> None:
    """The step's end, and its rate, become the next step's start."""
    for i in range(state.shape[0]):
        for j in range(state.shape[1]):
            state[i, j] = stage[i, j]
            stage_rates[0, i, j] = stage_rates[LAST_STAGE, i, j]


@jit
def advance(
    bed: Operators,
    table: Equilibrium,
    state: Array,
    progress: np.record,
    end: float,
    tolerance: float,
    snapshots: Records,
) -> None:
    """Move state toward the time end, or to the cut-off.

    It takes a snapshot of the start, and one after each accepted step. It makes no more attempts
    than there is room for, so it may return early, and is then called again.
    """
    time = progress.time
    wanted_step = progress.step
    inflow = bed.inflow
    work = new_workspace(state.shape[0], state.shape[1])
    linearise_particles(table, state, work.pieces)
    linearise_fluid(bed.fluid, state, work.pieces, work.fluid)
    before = snapshots[0]
    before.time = time
    before.lost = progress.lost
    before.inlet = _inlet_at(inflow, time - inflow.since)
    first_rate = work.stage_rates[0]
    rates(bed, before.inlet, state, work.pieces, work.fluid, work.per_node, first_rate)
    _take_snapshot(bed, state, first_rate, work.pieces, work.fluid.gradients, before)
    losing = _losing(bed, state, work.fluid, work.per_node)

    taken = 1
    solves = 0
    is_cut_off = False
    greatest_growth = _GREATEST_GROWTH
    toward_cutoff = 1.0 if inflow.inlet > inflow.cutoff else -1.0
    for _ in range(snapshots.size - 1):
        before = snapshots[taken - 1]
        after = snapshots[taken]
        left = end - time
        shortfall = toward_cutoff * (inflow.cutoff - before.outlet)  # NaN without a cut-off
        is_cut_off = shortfall < _NEAR_CUTOFF * tolerance
        if left <= 0.0 or is_cut_off:
            break
        # Land on end, and leave no sliver of a step before it.
        step = left if left < 1.1 * wanted_step else min(wanted_step, 0.5 * left)
        attempt = _attempt(bed, table, state, step, tolerance, losing, work, before, after)
        solves += attempt.solves
        is_accurate = attempt.error <= 1.0
        growth = _growth(attempt.error, greatest_growth)
        # The attempt after a failed one may not lengthen the step.
        greatest_growth = _GREATEST_GROWTH if is_accurate else 1.0
        overshoot = toward_cutoff * (after.outlet - inflow.cutoff)
        if not is_accurate:
            wanted_step = step * growth
        elif overshoot > _NEAR_CUTOFF * tolerance:  # aim at the cut-off, by the secant
            wanted_step = step * min(0.9, max(0.02, shortfall / (shortfall + overshoot)))
        else:
            _accept(state, work.stage, work.stage_rates)
            for at_centre in state[-1]:
                progress.lowest = min(progress.lowest, at_centre)
                progress.highest = max(progress.highest, at_centre)
            time = end if step == left else time + step
            after.time = time
            after.inlet = _inlet_at(inflow, time - inflow.since)
            progress.lost = after.lost
            losing = attempt.losing
            taken += 1
            # A step with next to no error, such as a sliver before end, keeps the longer one too.
            wanted_step = max(step * growth, wanted_step if growth == _GREATEST_GROWTH else 0.0)
    progress.time = time
    progress.step = wanted_step
    progress.snapshots = taken
    progress.solves = solves
    progress.is_cut_off = is_cut_off
