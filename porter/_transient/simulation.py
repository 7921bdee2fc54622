"""Run a bed through its schedule, to the tolerance, and gather its results and its curves."""

import functools
from dataclasses import dataclass

import numpy as np

from porter._basics.record import Heading, Record
from porter._beds.findings import Rank
from porter._column import accuracy
from porter._column.accuracy import Converged
from porter._column.run import Grid, Run, Work
from porter._transient.bed import TransientBed
from porter._transient.curves import Curves, Inlet, Profile
from porter._transient.readings import Readings
from porter._transient.timing import timing_of
from porter._types import Array

_POOR_FIT = 0.1  # the RMS residual, over the range of the measurements
_LEAST_RANGE = 0.05  # of the step: measurements that vary less are only noise
_FRAMES = 97


@dataclass(frozen=True, kw_only=True, eq=False)
class Quality(Record):
    heading = Heading.SOLVER
    error_estimate: Array
    balance_error: Array
    rms_residual: Array | None = None


def _rms_residual(bed: TransientBed, readings: Readings, misfit: Array) -> Array:
    """Over the step. A large one is the first thing that the user is told."""
    is_far = abs(readings.values - bed.step.middle) > bed.farthest_reading
    text = "some measurements lie far beyond the inlet's step. Is their unit right?"
    bed.case.caution(is_far.any(), text)
    rms = np.sqrt(np.mean(misfit**2))
    extent = 1.0
    if misfit.size > 5:
        extent = float(np.clip(np.ptp(readings.values) / bed.step.width, _LEAST_RANGE, 1.0))
    text = (
        "this is a poor fit: the model misses the measurements badly, by {} % of their range as "
        "a root mean square. Do not rely on it. Check the units, time 0 and the other inputs"
    )
    bed.case.caution(rms > _POOR_FIT * extent, text, np.round(100.0 * rms / extent), Rank.POOR_FIT)
    return np.asarray(rms)


def _quality(bed: TransientBed, solved: Converged, readings: Readings, misfit: Array) -> Quality:
    error = np.array(solved.error / bed.step_share)
    text = (
        "the solver's limit of work was reached with an error of {}, for a tolerance of "
        f"{bed.tolerance:g}"
    )
    bed.case.caution(error > bed.tolerance, text, error)
    return Quality(
        error_estimate=error,
        balance_error=np.array(solved.run.balance_error()),
        rms_residual=_rms_residual(bed, readings, misfit) if misfit.size else None,
    )


def _frames(bed: TransientBed, grid: Grid, start: float, end: float) -> dict[float, Profile]:
    """Many profiles, from a new run on the same grid."""
    stops = np.linspace(start, end, _FRAMES).tolist()
    run = Run(bed.column, grid, Work(np.inf)).until(end, stops)
    return {time: bed.profile(run, time) for time in stops}


def simulate(bed: TransientBed, readings: Readings) -> tuple[list[Record], Curves]:
    target = bed.target()
    trial = bed.trial(readings)
    timing = timing_of(bed, float(bed.column.carried(np.array(target))), readings)
    plan = bed.plan(timing, target, readings)
    tolerance = bed.tolerance * bed.step_share
    solved = accuracy.converge(
        bed.column, timing.end, plan.stops, plan.observe, tolerance, plan.first_grid
    )
    if not plan.needs_rough_run:
        solved.rough.forget_history()
    run = solved.run
    misfit = trial.misfit(run)
    quality = _quality(bed, solved, readings, misfit)
    assessment = bed.assess(solved, timing, target, readings)
    curves = Curves(
        variable=bed.variable,
        outlet={"time": timing.reported, **bed.outlet(run, timing.reported)},
        flowing=run.history().is_flowing(timing.reported),
        inlet=Inlet.of(bed.schedule),
        cycle=bed.schedule.cycle,
        cycles=dict(assessment.cycles),
        depths=bed.depths(run) * bed.case.height.value,
        profiles={float(time): bed.profile(run, time) for time in plan.shown},
        readings=readings,
        modelled=readings.values + misfit * bed.step.width,
        frames=functools.partial(_frames, bed, run.grid, plan.first_frame, plan.shown[-1]),
    )
    return [*assessment.records, quality, *bed.records], curves
