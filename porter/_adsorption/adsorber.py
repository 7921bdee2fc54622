"""An adsorber, as the simulation sees it."""

from dataclasses import dataclass, replace
from typing import Self, override

import numpy as np

from porter._adsorption import lead_lag, pulse, service
from porter._column import grids
from porter._column.accuracy import Converged
from porter._column.crossing import crossing_time
from porter._column.run import Run
from porter._column.stepping import Watch
from porter._column.track import Contents
from porter._transient.bed import (
    PROFILES,
    USUAL_TARGET,
    Assessment,
    FactorOn,
    Plan,
    Timing,
    TransientBed,
    Trial,
)
from porter._transient.curves import Profile
from porter._transient.readings import Readings
from porter._transient.timing import duration_of
from porter._types import Array

WEIGHING_THE_FIT = "Solving at the ends of the fit's intervals"


@dataclass(frozen=True, kw_only=True)
class Adsorber(TransientBed):
    """The flow carries the concentration itself, so a share of the scale stands for either."""

    variable = "concentration"
    feed: float  # the inlet that the figures are for, as a share of the scale
    bulk_density: float | None  # None for a tracer
    film_factors: list[float]  # the ends of the band on the film's coefficient, if it has one
    vessels: int  # in series. The case's height and the column are those of all together.
    fit_factor: float = 1.0  # by which a fit leaves the time to the target uncertain

    @property
    def full_uptake(self) -> float:
        """The gain in the column's content, from its start to equilibrium with the feed."""
        return self.column.held(self.feed) - self.column.held(self.column.initial)

    def concentration(self, share: Array) -> Array:
        return self.scale.value(np.clip(share, 0.0, 1.0))

    @override
    def target(self) -> float:
        case = self.case
        initial = self.column.initial
        case.mark_used(case.target_concentration)
        if not case.target_concentration and self.feed < initial:
            case.note("the bed is washed out, so the target is 5 % of the step above the inlet")
            return self.feed + USUAL_TARGET * (initial - self.feed)
        if not case.target_concentration:
            return initial + USUAL_TARGET * (self.feed - initial)
        share = float(self.scale.share(case.target_concentration.value))
        is_on_the_way = 0.0 < share < 1.0 and (share - initial) * (self.feed - initial) > 0.0
        stated = case.target_dew_point or case.target_concentration
        text = f"{stated.name} must lie between the initial and the inlet concentration"
        case.refuse(stated, not is_on_the_way, text)
        return share

    @override
    def trial(self, readings: Readings) -> Trial:
        measured = self.scale.share(readings.values)

        def misfit(run: Run) -> Array:
            return readings.missed_by(run.outlet(readings.times) - measured)

        return Trial(Watch(readings.times), misfit)

    def time_to_target(self, task: str) -> float:
        """Solve for this time alone. It is infinite for a bed that outlasts the run."""
        return crossing_time(self.column, Watch(levels=[self.target()]), duration_of(self), task)

    @override
    def after_a_fit(self, factor_on: FactorOn) -> Self:
        def life(bed: TransientBed) -> float:
            assert isinstance(bed, Adsorber)
            return bed.time_to_target(WEIGHING_THE_FIT)

        return replace(self, fit_factor=factor_on(life))

    @property
    @override
    def ends_clean(self) -> bool:
        """As after a pulse."""
        return bool(abs(self.column.periods.inlets[-1] - self.column.initial) < 1e-9)

    def _profile_times(self, duration: float) -> Array:
        """While a front is in the bed. One that washes it out slows down as it goes."""
        passage = self.column.passage(0) if self.schedule.times.size == 1 else np.inf
        if self.feed < self.column.initial and 2.0 * passage < duration:
            return np.geomspace(0.3 * passage, 0.7 * duration, PROFILES)
        return np.linspace(0.0, min(duration, 1.2 * passage), PROFILES + 1)[1:]

    @override
    def plan(self, timing: Timing, target: float, readings: Readings) -> Plan:
        checked = np.append(timing.checked, readings.times)
        shown = self._profile_times(timing.duration)
        return Plan(
            shown=shown,
            first_frame=0.0,
            watch=Watch(checked, service.levels_of(self, target), shown),
            observe=lambda run, _: run.outlet(checked),
            is_time_enough=not self.case.tolerance,
        )

    @override
    def assess(
        self, solved: Converged, timing: Timing, target: float, readings: Readings
    ) -> Assessment:
        life = service.life_of(self, solved, timing, target)
        control = service.control_of(self.column, self.schedule.usual_row)
        peak = pulse.pulse_of(self, solved.run.grid) if pulse.is_pulse(self) else None
        has_target = not peak or self.case.target_concentration  # a pulse has no usual one
        if has_target:
            service.warn_of_target(self, solved, target)
        if has_target and not readings.times.size:  # a laboratory's column is meant to be short
            service.warn_if_too_short(self, life)
        if self.vessels == 1:
            is_asked = self.case.vessels and self.schedule.times.size == 1
            changeout = lead_lag.unrotated(life) if is_asked else None
            return Assessment([*filter(None, [changeout, life, peak, control])])
        rotation = lead_lag.rotation_of(self.case, self.column, Watch(levels=[target]))
        trace = {
            "time": rotation.trace.times,
            "outlet_concentration": self.concentration(rotation.trace.outlet[0]),
            "lead_concentration": self.concentration(rotation.trace.lead_outlet[0]),
        }
        return Assessment(
            [*lead_lag.rotated(self, life, target, rotation), control], rotation=trace
        )

    @override
    def outlet(self, run: Run, times: Array) -> dict[str, Array]:
        return {
            "outlet_concentration": self.concentration(run.outlet(times)),
            "bed_volumes": service.bed_volumes(self, times, in_service_only=False),
        }

    @override
    def depths(self, run: Run) -> Array:
        return run.depths()

    @override
    def profile(self, run: Run, time: float) -> Profile:
        contents = run.profiles[time]
        if run.grid.finest < 1.0 and self.schedule.times.size == 1:
            # Far from the outlet, a steep front ripples. A steady feed's true profile does not.
            contents = Contents(*(grids.monotone(run.edges, each) for each in contents))
        return Profile(self.concentration(contents.fluid), np.clip(contents.particles, 0.0, 1.0))
