"""A heat store, as the simulation sees it."""

from dataclasses import dataclass
from typing import override

import numpy as np

from porter._beds import flow
from porter._column import accuracy, grids
from porter._column.accuracy import Converged, Goal
from porter._column.run import Run
from porter._column.stepping import Grid, Watch
from porter._errors import InputError
from porter._storage import performance
from porter._storage.materials import Bound
from porter._storage.moments import moments_of, profile_times
from porter._transient.bed import USUAL_TARGET, Assessment, Plan, Timing, TransientBed, Trial
from porter._transient.curves import Profile
from porter._transient.readings import Readings
from porter._types import Array

_DEPTHS = np.linspace(0.0, 1.0, 101)
_MOST_MEASURED_PROFILES = 12  # up to so many are shown in place of the usual ones
_MOST_GAUGED = 20_000  # each time at which the melted share is worked out ends a step


def _apart_from_cutoffs(times: Array, run: Run) -> Array:
    """Without the moments around a cut-off, where the outlet jumps a little sooner or later."""
    cuts = run.cuts
    if not cuts.size:
        return times
    starts = run.column.periods.starts
    width = 0.01 * (cuts - starts[np.searchsorted(starts, cuts, "right") - 1])
    before = np.maximum(np.searchsorted(cuts - width, times) - 1, 0)
    return times[abs(times - cuts[before]) >= width[before]]


@dataclass(frozen=True, kw_only=True)
class Store(TransientBed):
    variable = "temperature"
    bound: Bound | None  # of the materials, if the ambient temperature lies beyond one
    energy: float  # per volume of bed, for one unit of the column's content
    enthalpy: float  # per mass of fluid, for one unit of what the inlet carries
    pumped: float  # the superficial velocity of the coldest fluid, for one unit of its speed

    @property
    def volume(self) -> float:
        """It is NaN without the column's diameter."""
        return float(flow.bed_volume(self.case)) if self.case.column_diameter else np.nan

    def fluid_temperature(self, run: Run, time: float, depths: Array) -> Array:
        """At shares of the height."""
        contents = grids.sampled(run.edges, run.profiles[time].fluid, depths)
        return self.scale.value(self.column.fluid_value(contents))

    @override
    def target(self) -> float:
        case = self.case
        case.mark_used(case.target_temperature)
        if case.target_temperature:
            is_inside = self.step.low < case.target_temperature.value < self.step.high
            text = "target_temperature must lie between the initial and the inlet temperature"
            case.refuse(case.target_temperature, not is_inside, text)
            return float(self.scale.share(case.target_temperature.value))
        start = self.column.initial
        feed = float(self.scale.share(case.inlet_temperature.value))
        if abs(feed - start) <= 0.2 * self.step_share:
            return np.nan  # the outlet starts near the feed, so no front is on its way to it
        return start + USUAL_TARGET * (feed - start)

    @override
    def trial(self, readings: Readings) -> Trial:
        inside = ~np.isnan(readings.depths)
        depths = readings.depths[inside] / self.case.height.value
        if ((depths < 0.0) | (depths > 1.01)).any():
            raise InputError("a measured depth lies outside the bed", quantity="measured")
        stops, stop_of_each = np.unique(readings.times[inside], return_inverse=True)
        measured = self.scale.share(readings.values)

        def misfit(run: Run) -> Array:
            found = run.outlet(readings.times)
            if stops.size:
                contents = np.array([run.profiles[time].fluid for time in stops])
                there = grids.sampled(run.edges, contents, np.minimum(depths, 1.0), stop_of_each)
                found[inside] = run.column.fluid_value(there)
            return (found - measured) / self.step_share

        return Trial(Watch(readings.times, stops=stops), misfit)

    def _first_grid(self, end: float) -> Grid | None:
        """A long schedule's grid is sought on its first cycles, where a wrong one costs little."""
        if end < 10.0 * self.schedule.cycle:
            return None
        times = np.linspace(0.0, 3.0 * self.schedule.cycle, 145)

        def observe(run: Run, fine: Run) -> Array:
            return run.outlet(_apart_from_cutoffs(times, fine))

        tolerance = 0.6 * (self.tolerance * self.step_share)
        goal = Goal(end=times[-1], watch=Watch(times), observe=observe, tolerance=tolerance)
        return accuracy.converge(self.column, goal).rough.grid

    def _gauged_times(self, timing: Timing) -> Array:
        """When the melted share is worked out: at the curve's times, and as each step ends."""
        if self.column.gauge is None:
            return np.empty(0)
        times = timing.checked
        if times.size > _MOST_GAUGED:
            times = np.linspace(0.0, timing.duration, _MOST_GAUGED)
        changes = self.schedule.times[self.schedule.times < timing.duration]
        return np.union1d(times, changes)

    @override
    def plan(self, timing: Timing, target: float, readings: Readings) -> Plan:
        trial = self.trial(readings)
        moments = moments_of(self, timing.duration)
        shown = np.asarray(trial.watch.stops)
        if not 0 < shown.size <= _MOST_MEASURED_PROFILES:
            shown = profile_times(self, moments.last_start, timing.duration)

        gauged = self._gauged_times(timing)

        def observe(run: Run, fine: Run) -> Array:
            outlet = run.outlet(_apart_from_cutoffs(timing.checked, fine))
            shares = np.append(trial.misfit(run), run.gauge_mean(gauged) if gauged.size else [])
            return np.append(outlet, shares * self.step_share)

        stops = np.concatenate([shown, trial.watch.stops, [moments.midway, timing.duration]])
        watch = Watch(
            times=np.append(timing.checked, readings.times),
            levels=[float(self.column.carried(np.array(target)))],
            stops=np.unique(stops),
            ledger_end=timing.duration,
            gauged=gauged,
        )
        return Plan(
            shown=shown,
            first_frame=min(moments.last_start, shown[0]),
            watch=watch,
            observe=observe,
            first_grid=self._first_grid(timing.end),
        )

    @property
    @override
    def farthest_reading(self) -> float:
        return 0.75 * self.scale.width

    @override
    def assess(
        self, solved: Converged, timing: Timing, target: float, readings: Readings
    ) -> Assessment:
        return performance.assess(self, solved.run, timing.duration, target)

    @override
    def outlet(self, run: Run, times: Array) -> dict[str, Array]:
        columns = {"outlet_temperature": self.scale.value(run.outlet(times))}
        if self.column.gauge:
            columns["melted_share"] = performance.melted_share(run, times)
        return columns

    @override
    def depths(self, run: Run) -> Array:
        return _DEPTHS

    @override
    def profile(self, run: Run, time: float) -> Profile:
        table = self.column.equilibrium
        contents = grids.sampled(run.edges, run.profiles[time].particles, _DEPTHS)
        particles = self.scale.value(np.interp(contents, table.contents, table.values))
        melted = None
        if self.column.gauge:
            melted = np.clip(grids.sampled(run.edges, run.gauge_profiles[time], _DEPTHS), 0.0, 1.0)
        return Profile(self.fluid_temperature(run, time, _DEPTHS), particles, melted)
