"""What a run keeps of its steps. None of it grows with their number.

The outlet is kept at the times that were asked for, and where it first crosses some levels. Between
a step's two ends it is Hermite's cubic, from their values and rates.
"""

from typing import NamedTuple

import numpy as np

from porter._column.operators import Inflow, Records, record_type
from porter._jit.policy import part

# The bed at one end of a step.
SNAPSHOT = record_type(
    "time",
    "outlet",  # what the flow carries out
    "outlet_rate",  # its rate of change
    "held",  # the bed's mean content, with the particles'
    "gradient",  # of the pressure: the bed's mean
    "losing",  # the rate of loss through the wall
)
# The bed at a time that was asked for. At a change in the schedule, it is as just before that.
SAMPLE = record_type("time", "outlet", "held", "speed")
# The first time in service at which the outlet reaches a level.
CROSSING = record_type(
    "level",
    "tolerance",  # of the outlet, in a step that comes near it
    "near",  # the distance that counts as that
    "side",  # 1 if the outlet must rise to it, and −1 if it must fall; 0 leaves that to its start
    "time",  # NaN until then
    "held",
)
# Sums over a period.
LEDGER = record_type(
    "brought",  # what the flow has left in the bed
    "lost",  # through the wall
    "pumped",  # the integral of the speed times the pressure's gradient
    "flowing_time",
    "cut_time",  # when its cut-off stopped the flow, or NaN
)
# Of the whole run so far.
SUMMARY = record_type(
    "first_held",
    "held",
    "exchanged",  # what the flow has left in the bed or taken from it, both counted as positive
    "interpolation_error",  # in what it has left, by the cubics that gave samples
    "lowest_centre",  # of the content at any particle's centre
    "highest_centre",
    "lowest_outlet",
    "highest_outlet",
    "lowest_held",
    "highest_held",
    "highest_gradient",
    whole=("samples",),  # the number that have been taken
)
_SAME_TIME = 1e-13  # relative: times that differ only by rounding
_GAUSS_OFFSET = 0.5 / 3.0**0.5  # of two points from the middle, which integrate a cubic exactly
_SCANNED = 8  # places in a step at which a crossing is sought
_HALVINGS = 40


class Recording(NamedTuple):
    samples: Records  # of SAMPLE, in order of time
    crossings: Records  # of CROSSING
    ledger: Records  # of LEDGER, for each period
    summary: np.record  # of SUMMARY


class Step(NamedTuple):
    before: np.record  # these two are snapshots
    after: np.record
    length: float


class Flows(NamedTuple):
    """Over a step, by the Runge–Kutta method's own weights."""

    mean_inlet: float
    mean_outlet: float
    lowest_outlet: float  # of any stage
    highest_outlet: float
    lost: float


@part
def outlet_at(step: Step, share: float) -> float:
    """At a share of the step."""
    before, after, length = step
    change = after.outlet - before.outlet
    early_excess = length * before.outlet_rate - change
    late_excess = length * after.outlet_rate - change
    bend = (1.0 - share) * early_excess - share * late_excess
    return float(before.outlet + share * (change + (1.0 - share) * bend))


@part
def mean_outlet_up_to(step: Step, share: float) -> float:
    early = outlet_at(step, share * (0.5 - _GAUSS_OFFSET))
    late = outlet_at(step, share * (0.5 + _GAUSS_OFFSET))
    return 0.5 * (early + late)


@part
def _held_at(step: Step, inflow: Inflow, share: float) -> float:
    """The chord, and its bend as the inlet and the outlet change. The loss is taken as level."""
    chord = step.before.held + share * (step.after.held - step.before.held)
    less_inflow = 0.5 * inflow.ramp * step.length * (1.0 - share)
    less_outflow = mean_outlet_up_to(step, 1.0) - mean_outlet_up_to(step, share)
    return float(chord + inflow.speed * step.length * share * (less_outflow - less_inflow))


@part
def next_sample_time(log: Recording) -> float:
    taken = log.summary.samples
    return float(log.samples[taken].time) if taken < log.samples.size else np.inf


@part
def is_earlier(time: float, other: float) -> bool:
    """By more than rounding."""
    return time < other * (1.0 - _SAME_TIME)


@part
def crossing_tolerance(log: Recording, flows: Flows) -> float:
    """The least tolerance of the levels that a step comes near, or infinity if there are none."""
    least = np.inf
    for crossing in log.crossings:
        farthest = flows.highest_outlet if crossing.side > 0.0 else flows.lowest_outlet
        if np.isnan(crossing.time) and crossing.side * (crossing.level - farthest) <= crossing.near:
            least = min(least, crossing.tolerance)
    return least


@part
def _share_at_crossing(step: Step, crossing: np.record) -> float:
    """The least share of the step at which the outlet has reached the level, or NaN."""
    for place in range(1, _SCANNED + 1):
        high = place / _SCANNED
        if crossing.side * (outlet_at(step, high) - crossing.level) >= 0.0:
            low = (place - 1) / _SCANNED
            for _ in range(_HALVINGS):
                middle = 0.5 * (low + high)
                has_reached = crossing.side * (outlet_at(step, middle) - crossing.level) >= 0.0
                low, high = (low, middle) if has_reached else (middle, high)
            return high
    return np.nan


@part
def record_crossings(log: Recording, step: Step, inflow: Inflow) -> None:
    for crossing in log.crossings:
        if np.isnan(crossing.time):
            share = _share_at_crossing(step, crossing)
            crossing.time = step.before.time + share * step.length
            crossing.held = _held_at(step, inflow, share)


@part
def record_moment(log: Recording, now: np.record, speed: float, is_in_service: bool) -> None:
    """Take the samples and crossings that fall on a snapshot, and note its extremes."""
    summary = log.summary
    if now.time == 0.0:
        summary.first_held = now.held
        for crossing in log.crossings:
            crossing.side = crossing.side or np.sign(crossing.level - now.outlet)
    while not is_earlier(now.time, next_sample_time(log)):
        sample = log.samples[summary.samples]
        sample.outlet = now.outlet
        sample.held = now.held
        sample.speed = speed
        summary.samples += 1
    for crossing in log.crossings:
        has_reached = crossing.side * (now.outlet - crossing.level) >= 0.0
        if is_in_service and has_reached and np.isnan(crossing.time):
            crossing.time = now.time
            crossing.held = now.held
    summary.held = now.held
    summary.lowest_outlet = min(summary.lowest_outlet, now.outlet)
    summary.highest_outlet = max(summary.highest_outlet, now.outlet)
    summary.lowest_held = min(summary.lowest_held, now.held)
    summary.highest_held = max(summary.highest_held, now.held)
    summary.highest_gradient = max(summary.highest_gradient, now.gradient)


@part
def record_step(log: Recording, period: int, step: Step, inflow: Inflow, flows: Flows) -> None:
    """Take the samples that fall inside a step, and add it to the sums."""
    summary = log.summary
    speed = inflow.speed
    flowed = speed * step.length
    if is_earlier(next_sample_time(log), step.after.time):
        summary.interpolation_error += flowed * (flows.mean_outlet - mean_outlet_up_to(step, 1.0))
    while is_earlier(next_sample_time(log), step.after.time):
        sample = log.samples[summary.samples]
        share = (sample.time - step.before.time) / step.length
        sample.outlet = outlet_at(step, share)
        sample.held = _held_at(step, inflow, share)
        sample.speed = speed
        summary.samples += 1
    brought = flowed * (flows.mean_inlet - flows.mean_outlet)
    summary.exchanged += abs(brought)
    sums = log.ledger[period]
    sums.brought += brought
    sums.lost += flows.lost
    sums.pumped += flowed * 0.5 * (step.before.gradient + step.after.gradient)
    sums.flowing_time += step.length if speed > 0.0 else 0.0
