"""The way of several fields through their schedule.

Steps are chosen and accepted as in the column's own `stepper.py`, by the worst of the outputs.
"""

import math
from typing import NamedTuple

import numpy as np

from porter._column import recording, stepper
from porter._column.mixture.operators import Competition, MixedGrid, MixedPeriod
from porter._column.mixture.step import attempt_step, begin, copy, error_in_bed
from porter._column.mixture.workspace import MixedState, MixedWorkspace
from porter._column.operators import Inflow, Records, record_type
from porter._column.recording import Flows, Recording, Step, is_earlier
from porter._column.step import Attempt, Errors
from porter._column.stepper import GREATEST_GROWTH
from porter._column.tableau import LAST_STAGE
from porter._jit.policy import jit_of_parts, part, pasted
from porter._types import Mask

# An output's highest outlet in service.
PEAK = record_type("outlet", "time")
_SCANNED = 8  # places in a step at which a peak is sought


class Recordings(NamedTuple):
    """The parts of a `Recording`, with a row for each output."""

    samples: Records
    crossings: Records
    ledgers: Records
    summaries: Records
    peaks: Records  # of PEAK
    is_limiting: Mask  # whether the crossing of its first level ends the service


class _Verdict(NamedTuple):
    """The errors of a step, over their tolerance."""

    at_end: float
    of_cubic: float


@pasted
def _log_of(logs: Recordings, output: int) -> Recording:
    return Recording(
        logs.samples[output], logs.crossings[output], logs.ledgers[output], logs.summaries[output]
    )


@part
def _flows_of(passage: np.record) -> Flows:
    return Flows(
        passage.mean_inlet, passage.mean_outlet, passage.lowest_outlet, passage.highest_outlet, 0.0
    )


@part
def _is_over(progress: np.record, logs: Recordings) -> bool:
    for output in range(logs.peaks.size if progress.ends_at_crossing else 0):
        if logs.is_limiting[output] and not np.isnan(logs.crossings[output, 0].time):
            return True
    return False


@pasted
def _judge(
    bed: MixedPeriod,
    length: float,
    work: MixedWorkspace,
    logs: Recordings,
    is_in_service: bool,
    tolerance: float,
) -> _Verdict:
    in_bed = error_in_bed(bed, length, work)
    if np.isnan(in_bed):
        return _Verdict(np.inf, np.inf)
    at_end = 0.0
    of_cubic = 0.0
    for output in range(work.passages.size):
        passage = work.passages[output]
        log = _log_of(logs, output)
        errors = Errors(in_bed, passage.error, passage.cubic_error)
        attempt = Attempt(True, 0, errors, _flows_of(passage))
        step = Step(work.before[output], work.after[output], length)
        near_level = recording.crossing_tolerance(log, attempt.flows) if is_in_service else np.inf
        at_end = max(at_end, stepper.error_of(attempt, step, log, bed.since, tolerance, near_level))
        whole = math.sqrt(in_bed**2 + errors.at_outlet**2 + errors.between**2)
        of_cubic = max(of_cubic, whole / tolerance)
    return _Verdict(at_end, of_cubic)


@part
def _record_peak(peak: np.record, step: Step) -> None:
    """Inside a step, the cubic is read only about a turning point."""
    turns = step.before.outlet_rate > 0.0 > step.after.outlet_rate
    has_begun = peak.time == step.before.time or step.after.outlet > peak.outlet
    for place in range(1 if turns and has_begun else _SCANNED, _SCANNED + 1):
        outlet = recording.outlet_at(step, place / _SCANNED)
        if outlet > peak.outlet:
            peak.outlet = outlet
            peak.time = step.after.time - step.length * (1.0 - place / _SCANNED)


@part
def _record_step(
    bed: MixedPeriod,
    period: int,
    length: float,
    work: MixedWorkspace,
    logs: Recordings,
    in_service: bool,
) -> None:
    for output in range(work.passages.size):
        log = _log_of(logs, output)
        ramp = 0.0
        for s in range(bed.feeds.size):
            ramp += bed.outputs[output, s] * bed.feeds[s].ramp
        inflow = Inflow(bed.speed, np.nan, ramp, bed.since, np.nan)
        step = Step(work.before[output], work.after[output], length)
        flows = _flows_of(work.passages[output])
        recording.record_step(log, period, step, inflow, flows)
        if in_service:
            _record_peak(logs.peaks[output], step)
            if recording.crossing_tolerance(log, flows) < np.inf:
                recording.record_crossings(log, step, inflow)
        work.before[output] = work.after[output]


@pasted
def _step_through(
    bed: MixedPeriod,
    competition: Competition,
    state: MixedState,
    work: MixedWorkspace,
    progress: np.record,
    logs: Recordings,
    is_in_service: bool,
    end: float,
    tolerance: float,
    most_solves: int,
) -> None:
    """Step on within one period: to end, or until the solves are spent."""
    begin(bed, progress.time, state, work)
    greatest_growth = GREATEST_GROWTH
    while True:
        for output in range(work.before.size):
            log = _log_of(logs, output)
            recording.record_moment(log, work.before[output], bed.speed, is_in_service)
        if progress.time >= end or progress.solves >= most_solves or _is_over(progress, logs):
            return

        sample_time = recording.next_sample_time(_log_of(logs, 0))
        time = stepper.next_time(progress, sample_time, end)
        length = time - progress.time
        has_converged, solves = attempt_step(
            bed, competition, state, progress.time, time, tolerance, work
        )
        progress.solves += solves
        verdict = _Verdict(stepper.NOT_CONVERGED, np.inf)
        if has_converged:
            verdict = _judge(bed, length, work, logs, is_in_service, tolerance)
            progress.cubic_step = stepper.next_length(
                progress.cubic_step, length, verdict.of_cubic, greatest_growth
            )
        else:
            work.linearised.roots.fill(0.0)  # they may be no numbers
        progress.step = stepper.next_length(progress.step, length, verdict.at_end, greatest_growth)
        reads_cubic = is_earlier(sample_time, time)
        is_accurate = verdict.at_end <= 1.0 and (verdict.of_cubic <= 1.0 or not reads_cubic)
        # The attempt after a failed one may not lengthen the step.
        greatest_growth = GREATEST_GROWTH if is_accurate else 1.0
        if is_accurate:
            copy(work.stage.contents, state.contents)
            copy(work.stage.values, state.values)
            copy(work.stage_rates[LAST_STAGE], work.stage_rates[0])
            _record_step(bed, progress.period, length, work, logs, is_in_service)
            progress.time = time


@part
def _turn_around(column: MixedGrid, state: MixedState) -> None:
    stepper.reverse(column.lengths)
    rows, fields, _ = state.contents.shape
    for i in range(rows):
        for s in range(fields):
            stepper.reverse(state.contents[i, s])
            stepper.reverse(state.values[i, s])


@jit_of_parts
def advance_mixture(
    column: MixedGrid,
    state: MixedState,
    work: MixedWorkspace,
    progress: np.record,
    logs: Recordings,
    end: float,
    tolerance: float,
    most_solves: int,
) -> None:
    """Move state toward the time end, and write to its recordings on the way.

    It returns early once progress counts most_solves, and is then called again.
    """
    periods = column.periods
    while progress.time < end and progress.solves < most_solves and not _is_over(progress, logs):
        following = progress.period + 1
        change = periods[following].start if following < periods.size else np.inf
        if progress.time >= change:
            progress.period = following
            continue
        period = periods[progress.period]
        if period.speed != 0.0 and (period.speed < 0.0) != progress.is_reversed:
            _turn_around(column, state)
            progress.is_reversed = period.speed < 0.0
        bed = MixedPeriod(
            element=column.element,
            lengths=column.lengths,
            particles=column.particles,
            outputs=column.outputs,
            feeds=column.feeds[progress.period],
            speed=abs(period.speed),
            since=period.start,
            slack=column.slacks[progress.period],
        )
        _step_through(
            bed,
            column.competition,
            state,
            work,
            progress,
            logs,
            period.is_in_service != 0,
            min(end, change),
            tolerance,
            most_solves,
        )
