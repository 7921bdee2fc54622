"""Run a bed through its schedule, to the tolerance, and gather its results and its curves."""

import functools
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from porter import _progress
from porter._basics.record import Heading, Record
from porter._beds.case import Case
from porter._column import accuracy
from porter._column.accuracy import Converged, Goal
from porter._column.run import Run
from porter._column.stepping import Grid, Stepping, Watch
from porter._column.work import Work
from porter._messages import Rank
from porter._transient.bed import Interval, Plan, Timing, TransientBed
from porter._transient.curves import Curves, Inlet, Profile, as_columns
from porter._transient.readings import Readings
from porter._transient.timing import timing_of
from porter._types import Array

_POOR_FIT = 0.1  # the RMS residual, over the range of the measurements
_LEAST_RANGE = 0.05  # of the step: measurements that vary less are only noise
FRAMES = 97


@dataclass(frozen=True, kw_only=True, eq=False)
class Quality(Record):
    heading = Heading.SOLVER
    error_estimate: Array
    balance_error: Array
    rms_residual: Array | None = None


def rms_residual(
    case: Case, step: Interval, farthest: float, readings: Readings, misfit: Array
) -> Array:
    """Over the step. A large one is the first thing that the user is told.

    farthest is how far from the step's middle a reading may lie.
    """
    is_far = abs(readings.values - step.middle) > farthest
    text = "some measurements lie far beyond the inlet's step. Is their unit right?"
    case.caution(is_far.any(), text)
    rms = np.sqrt(np.mean(misfit**2))
    extent = 1.0
    if misfit.size > 5:
        extent = float(np.clip(np.ptp(readings.values) / step.width, _LEAST_RANGE, 1.0))
    text = (
        "this is a poor fit: the model misses the measurements badly, by {} % of their range as "
        "a root mean square. Do not rely on it. Check the units, time 0 and the other inputs"
    )
    case.caution(rms > _POOR_FIT * extent, text, np.round(100.0 * rms / extent), Rank.POOR_FIT)
    return np.asarray(rms)


def _note_steep_front[AnyRun: Stepping](
    case: Case, solved: Converged[AnyRun], error: float, share_of: str
) -> None:
    settled = f"the breakthrough time was good to {100 * accuracy.IN_TIME:g} %"
    if np.isnan(solved.run.end_of_service):
        settled = "it was clear that the outlet stays short of the target"
    case.note(
        f"the front is steep, so the solver stopped once {settled}. The outlet at a given time "
        f"may be off by {{error:.2g}} of {share_of}. To hold it closer, give a tolerance",
        error=error,
    )


def tell_of_error[AnyRun: Stepping](
    case: Case, solved: Converged[AnyRun], error: Array, tolerance: float, share_of: str
) -> None:
    """Say if the tolerance was missed, and why. share_of is what the error counts against."""
    text = "the solver's limit of work was reached with an error of {}, for a tolerance of {goal:g}"
    case.caution(error > tolerance and not solved.is_good_in_time, text, error, goal=tolerance)
    if solved.is_good_in_time:
        _note_steep_front(case, solved, float(error), share_of)


def _quality(bed: TransientBed, solved: Converged, readings: Readings, misfit: Array) -> Quality:
    error = np.array(solved.error / bed.step_share)
    tell_of_error(bed.case, solved, error, bed.tolerance, "the inlet's step")
    residual = None
    if misfit.size:
        residual = rms_residual(bed.case, bed.step, bed.farthest_reading, readings, misfit)
    return Quality(
        error_estimate=error,
        balance_error=np.array(solved.run.balance_error()),
        rms_residual=residual,
    )


def _frames(bed: TransientBed, grid: Grid, start: float, end: float) -> dict[float, Profile]:
    """Many profiles, from a new run on the same grid."""
    stops = np.linspace(start, end, FRAMES).tolist()
    run = Run(bed.column, grid, Watch(stops=stops), Work(np.inf)).until(end)
    return {time: bed.profile(run, time) for time in stops}


class Solution(NamedTuple):
    target: float  # as a share of the scale
    timing: Timing
    plan: Plan
    solved: Converged


def solve_in_time(bed: TransientBed, readings: Readings, task: str | None = None) -> Solution:
    """task is what the user is told of a long run, if that is only a part of the work."""
    target = bed.target()
    timing = timing_of(bed, float(bed.column.carried(np.array(target))), readings.latest)
    plan = bed.plan(timing, target, readings)
    goal = Goal(
        end=timing.end,
        watch=plan.watch,
        observe=plan.observe,
        tolerance=bed.tolerance * bed.step_share,
        is_time_enough=plan.is_time_enough,
        start=plan.first_grid,
        task=task,
    )
    return Solution(target, timing, plan, accuracy.converge(bed.column, goal))


@_progress.shown()
def simulate(bed: TransientBed, readings: Readings) -> tuple[list[Record], Curves]:
    trial = bed.trial(readings)
    target, timing, plan, solved = solve_in_time(bed, readings)
    run = solved.run
    misfit = trial.misfit(run)
    quality = _quality(bed, solved, readings, misfit)
    assessment = bed.assess(solved, timing, target, readings)
    curves = Curves(
        variable=bed.variable,
        outlet={"time": timing.reported, **bed.outlet(run, timing.reported)},
        flowing=run.is_flowing(timing.reported),
        inlet=Inlet.of(bed.schedule),
        schedule=as_columns(bed.schedule),
        cycle=bed.schedule.cycle,
        cycles=dict(assessment.cycles),
        rotation=dict(assessment.rotation),
        height=float(bed.case.height.value),
        depths=bed.depths(run) * bed.case.height.value,
        profiles={float(time): bed.profile(run, time) for time in plan.shown},
        readings=readings,
        modelled=readings.values + misfit * bed.step.width,
        frames=functools.partial(_frames, bed, run.grid, plan.first_frame, plan.shown[-1]),
    )
    return [*assessment.records, quality, *bed.records], curves
