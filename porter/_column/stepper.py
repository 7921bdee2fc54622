"""The column's way through its schedule: the length of each step, and whether it is accepted.

`step.py` takes one step, and gives its errors. The error of the step's end must always be within
the tolerance. That of the outlet's cubic counts only where the cubic is read: in a step that passes
over a sample's time, or that nears a level. Just after a change in the flow, or on a very sharp
front, the cubic is poor though the end is good. The steps then land on the samples' times.

A step that fails is tried again, shorter. So is one that overshoots a cut-off. After every attempt,
the next length aims at an error a little under the tolerance.
"""

import math

import numpy as np

from porter._column import recording
from porter._column.equations import Pieces
from porter._column.operators import Discretised, Equilibrium, Inflow, Operators, record_type
from porter._column.recording import SNAPSHOT, Recording, Step, is_earlier
from porter._column.step import Attempt, accept, attempt_step, begin
from porter._column.workspace import Workspace, new_workspace
from porter._jit.policy import jit, part
from porter._types import Array

# What one call of `advance` hands to the next, and to its caller. It is written in place, since
# numba crashes if Ctrl-C comes while it builds a named tuple to return.
PROGRESS = record_type(
    "time",
    "step",  # the length to try next
    "cubic_step",  # the greatest length over which the outlet's cubic should be good
    whole=(
        "period",
        "is_reversed",  # the state is kept in the direction of flow
        "ends_at_crossing",  # whether the run is over once the first level is crossed
        "solves",  # of the linear equations, so far
    ),
)
_SAFETY = 0.85  # on the length that would just meet the tolerance
GREATEST_GROWTH = 5.0  # from one step's length to the next
_LEAST_GROWTH = 0.1
NOT_CONVERGED = 200.0  # the error, over the tolerance, that a failure of Newton's method counts as
_NEAR_CUTOFF = 0.3  # of the tolerance: an outlet that is so near has reached it
# After a sudden change, the first step leaves 15 times as much of a stiff jump as it estimates.
_AFTER_A_CHANGE = 15.0


@part
def next_length(wanted: float, tried: float, error: float, greatest_growth: float) -> float:
    """error is that of the length tried, over the tolerance. It goes as the fourth power of it."""
    if not error < 1e10:  # NaN too
        return _LEAST_GROWTH * tried
    growth = max(_LEAST_GROWTH, _SAFETY / math.sqrt(math.sqrt(error + 1e-10)))
    if growth >= GREATEST_GROWTH == greatest_growth:
        return max(wanted, GREATEST_GROWTH * tried)  # a sliver says nothing against a longer one
    return min(growth, greatest_growth) * tried


@part
def next_time(progress: np.record, sample_time: float, end: float) -> float:
    """Where the next step should end."""
    longest = progress.step
    if sample_time < end and progress.cubic_step < longest:
        if sample_time - progress.time < progress.cubic_step:
            longest = progress.cubic_step
        else:
            end = sample_time
    # Land on end, and leave no sliver of a step before it.
    left = end - progress.time
    return end if left < 1.1 * longest else float(progress.time + min(longest, 0.5 * left))


@part
def error_of(
    attempt: Attempt,
    step: Step,
    log: Recording,
    since: float,
    tolerance: float,
    level_tolerance: float,
) -> float:
    """Over its tolerance. since is the time of the last change."""
    if not attempt.has_converged:
        return NOT_CONVERGED
    in_bed, at_outlet, between = attempt.errors
    is_sampled = not is_earlier(step.after.time, recording.next_sample_time(log))
    if is_sampled and step.before.time == since:
        at_outlet *= _AFTER_A_CHANGE
    at_end = math.sqrt(in_bed**2 + at_outlet**2) / tolerance
    return max(at_end, (at_outlet + between) / level_tolerance)


@part
def _is_over(progress: np.record, log: Recording) -> bool:
    return bool(progress.ends_at_crossing) and not np.isnan(log.crossings[0].time)


@part
def _step_through(
    bed: Operators,
    table: Equilibrium,
    state: Array,
    work: Workspace,
    before: np.record,
    after: np.record,
    progress: np.record,
    log: Recording,
    is_in_service: bool,
    end: float,
    tolerance: float,
    most_solves: int,
) -> None:
    """Step on within one period: to end, to its cut-off, or until the solves are spent."""
    inflow = bed.inflow
    before.time = progress.time
    begin(bed, state, work, before)
    greatest_growth = GREATEST_GROWTH
    toward_cutoff = 1.0 if inflow.inlet > inflow.cutoff else -1.0
    while True:
        recording.record_moment(log, before, inflow.speed, is_in_service)
        if before.time >= end or progress.solves >= most_solves or _is_over(progress, log):
            return
        shortfall = toward_cutoff * (inflow.cutoff - before.outlet)  # NaN without a cut-off
        if shortfall < _NEAR_CUTOFF * tolerance:
            log.ledger[progress.period].cut_time = before.time
            return

        sample_time = recording.next_sample_time(log)
        after.time = next_time(progress, sample_time, end)
        length = after.time - before.time
        step = Step(before, after, length)
        attempt = attempt_step(bed, table, state, step, tolerance, work)
        progress.solves += attempt.solves

        level_tolerance = np.inf
        if is_in_service:
            level_tolerance = recording.crossing_tolerance(log, attempt.flows)
        error = error_of(attempt, step, log, inflow.since, tolerance, level_tolerance)
        progress.step = next_length(progress.step, length, error, greatest_growth)
        in_bed, at_outlet, between = attempt.errors
        cubic_error = math.sqrt(in_bed**2 + at_outlet**2 + between**2) / tolerance
        if attempt.has_converged:
            progress.cubic_step = next_length(
                progress.cubic_step, length, cubic_error, greatest_growth
            )
        is_accurate = error <= 1.0 and (
            cubic_error <= 1.0 or not is_earlier(sample_time, after.time)
        )
        # The attempt after a failed one may not lengthen the step.
        greatest_growth = GREATEST_GROWTH if is_accurate else 1.0
        if not is_accurate:
            continue
        overshoot = toward_cutoff * (after.outlet - inflow.cutoff)
        if overshoot > _NEAR_CUTOFF * tolerance:  # aim at the cut-off, by the secant
            progress.step = length * min(0.9, max(0.02, shortfall / (shortfall + overshoot)))
            continue

        accept(state, work.stage, work.stage_rates)
        recording.record_step(log, progress.period, step, inflow, attempt.flows)
        if level_tolerance < np.inf:
            recording.record_crossings(log, step, inflow)
        for at_centre in state[-1]:
            log.summary.lowest_centre = min(log.summary.lowest_centre, at_centre)
            log.summary.highest_centre = max(log.summary.highest_centre, at_centre)
        progress.time = after.time
        before, after = after, before


@part
def reverse(values: Array) -> None:
    last = values.size - 1
    for j in range(values.size // 2):
        values[j], values[last - j] = values[last - j], values[j]


@part
def _turn_around(lengths: Array, state: Array, pieces: Pieces) -> None:
    reverse(lengths)
    for i in range(state.shape[0]):
        reverse(state[i])
        reverse(pieces.slopes[i])
        reverse(pieces.intercepts[i])


@jit
def advance(
    column: Discretised,
    table: Equilibrium,
    state: Array,
    pieces: Pieces,
    progress: np.record,
    log: Recording,
    end: float,
    tolerance: float,
    most_solves: int,
) -> None:
    """Move state and its pieces toward the time end, and write to its recording on the way.

    It returns early once progress counts most_solves, and is then called again.
    """
    work = new_workspace(pieces)
    snapshots = np.empty(2, SNAPSHOT)
    periods = column.periods
    while progress.time < end and progress.solves < most_solves and not _is_over(progress, log):
        following = progress.period + 1
        change = periods[following].start if following < periods.size else np.inf
        if progress.time >= change:
            progress.period = following
            continue
        period = periods[progress.period]
        if period.speed != 0.0 and (period.speed < 0.0) != progress.is_reversed:
            _turn_around(column.lengths, state, pieces)
            progress.is_reversed = period.speed < 0.0
        cut_time = log.ledger[progress.period].cut_time
        is_cut_off = not np.isnan(cut_time)
        speed = 0.0 if is_cut_off else abs(period.speed)
        inflow = Inflow(
            speed=speed,
            inlet=period.inlet,
            ramp=period.ramp,
            since=cut_time if is_cut_off else period.start,
            cutoff=period.cutoff if speed else np.nan,
        )
        fluid = column.fluids[period.stopped_fluid if is_cut_off else period.fluid]
        bed = Operators(column.element, column.lengths, column.particle, fluid, inflow, column.wall)
        _step_through(
            bed,
            table,
            state,
            work,
            snapshots[0],
            snapshots[1],
            progress,
            log,
            period.is_in_service != 0,
            min(end, change),
            tolerance,
            most_solves,
        )
