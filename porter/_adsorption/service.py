"""What an adsorber's curve means for its service life."""

import contextlib
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from porter._basics.record import Heading, Record
from porter._beds.case import Case
from porter._column.accuracy import Converged
from porter._column.column import Column
from porter._column.run import Run
from porter._column.runs import AnyColumn, new_run
from porter._column.stepping import Stepping
from porter._column.work import OutOfWork, allowance
from porter._transient.bed import Timing
from porter._transient.schedule import integral_of_steps
from porter._types import Array

if TYPE_CHECKING:
    from porter._adsorption.adsorber import Adsorber

# The names of two working values, by which a result labels its figures.
FIT_FACTOR = "fit_factor"
CYCLE_OF_TARGET = "cycle_of_target"
_SAME_FRONT = 0.05  # two grids whose times differ by less have met the same front
TRANSFER_ZONE = (0.05, 0.95)  # of the step
_SURE = 1.001  # a fit's factor that is smaller is lost in the solver's own error
_SLACK = 2e-3  # by which the solver's error may take a share beyond its bounds


@dataclass(frozen=True, kw_only=True, eq=False)
class Limiting(Record):
    heading = Heading.SERVICE
    limiting_solute: str


@dataclass(frozen=True, kw_only=True, eq=False)
class ServiceLife(Record):
    heading = Heading.SERVICE
    breakthrough_time: Array
    breakthrough_time_low: Array | None = None
    breakthrough_time_high: Array | None = None
    time_in_service: Array
    bed_volumes_treated: Array
    bed_volumes_treated_low: Array | None = None
    bed_volumes_treated_high: Array | None = None
    target_concentration: Array
    stoichiometric_time: Array | None = None
    stoichiometric_bed_volumes: Array
    capacity_used: Array
    sorbent_use_rate: Array | None = None
    transfer_zone_length: Array | None = None
    duration: Array


@dataclass(frozen=True, kw_only=True, eq=False)
class Control(Record):
    heading = Heading.TRANSFER
    controlling_resistance: str
    film_resistance_share: Array
    particle_resistance_share: Array
    dispersion_resistance_share: Array


def bed_volumes(adsorber: "Adsorber", times: Array | float, in_service_only: bool = True) -> Array:
    """What has flowed up to those times, in volumes of one vessel's bed."""
    voids = adsorber.vessels * adsorber.case.porosity.value
    return voids * void_volumes(adsorber.column, times, in_service_only)


def void_volumes(column: Column, times: Array | float, in_service_only: bool = True) -> Array:
    """The same in volumes of the whole column's voids."""
    speeds = abs(column.periods.speeds)
    if in_service_only:
        speeds = speeds * column.in_service
    return integral_of_steps(column.periods.starts, speeds, times)


def time_in_service(column: Column, time: float) -> Array:
    return integral_of_steps(column.periods.starts, column.in_service.astype(float), time)


def control_of(column: Column, period: int) -> Control:
    """Which step limits the uptake at a period's flow: the film, the particle or dispersion.

    Each one's share is what it adds to the variance of a front, if the isotherm were straight.
    """
    parts = column.spreading(period)
    in_particle = "surface diffusion" if column.by_content > column.by_value else "pore diffusion"
    by_name = {"film": parts.film, in_particle: parts.particle, "dispersion": parts.dispersion}
    total = np.sum(parts)
    return Control(
        controlling_resistance=max(by_name, key=by_name.__getitem__) if any(parts) else "none",
        film_resistance_share=parts.film / total,
        particle_resistance_share=parts.particle / total,
        dispersion_resistance_share=parts.dispersion / total,
    )


def levels_of(adsorber: "Adsorber", target: float) -> list[float]:
    """Those that a run watches for: the target, and for a steady feed the transfer zone's ends."""
    initial = adsorber.column.initial
    if adsorber.column.periods.starts.size > 1:
        return [target]
    return [target, *(initial + share * (adsorber.feed - initial) for share in TRANSFER_ZONE)]


def band_of(
    column: AnyColumn, factors: Sequence[float], rough: Stepping, end: float, time: float
) -> tuple[Array, Array] | None:
    """The breakthrough times with the film's coefficient at either end of its band.

    They come from the rough grid, and are corrected by what that makes of time itself.
    """
    work = allowance(column, "Solving at the ends of the film coefficient's band")

    def time_with(factor: float) -> float:
        varied = column.with_periods(lambda periods: periods._replace(films=factor * periods.films))
        return new_run(varied, rough.grid, rough.watch, work).time_to_target(end)

    times = []
    with contextlib.suppress(OutOfWork):
        times = [time_with(factor) for factor in factors]
    if len(times) < 2:
        return None
    correction = time - rough.end_of_service
    low, high = np.sort(times) + (correction if abs(correction) < _SAME_FRONT * time else 0.0)
    return np.fmin(low, time), np.maximum(high, time)


def with_fit(
    case: Case, band: tuple[Array, Array] | None, time: float, factor: float
) -> tuple[Array, Array] | None:
    """Widen a band by a fit's uncertainty, which is a factor. The two add as independent errors."""
    if factor < _SURE or not 0.0 < time < np.inf:
        return band
    case.show_working(FIT_FACTOR, factor)
    below, above = np.hypot(np.log(np.array(band or (time, time)) / time), np.log(factor))
    return np.array(time * np.exp(-below)), np.array(time * np.exp(above))


def tell_of_the_cycle(case: Case, column: Column, cycle: float, time: float) -> None:
    """Say in which cycle the target is reached, since the figures count from the run's start.

    Without a length for the cycles, each begins where a regeneration ends.
    """
    if np.isnan(time):
        return
    if np.isfinite(cycle):
        starts = cycle * np.arange(time // cycle + 1)
    else:
        is_off = np.zeros(1, dtype=bool) if column.off_line is None else column.off_line
        restarts = column.periods.starts[np.flatnonzero(is_off[:-1] & ~is_off[1:]) + 1]
        served = [each for each in restarts if each <= time and time_in_service(column, each) > 0.0]
        starts = np.append(0.0, served)
    if starts.size < 2:
        return
    since_then = np.array([starts[-1], time])
    case.show_working(CYCLE_OF_TARGET, starts.size)
    case.note(
        "the target is first reached in cycle {count}, after {lasts:time} of service in that "
        "cycle, or {volumes} bed volumes. The time and the bed volumes to the target count "
        "from the start, over all the cycles up to then",
        count=starts.size,
        lasts=float(time_in_service(column, time) - time_in_service(column, starts[-1])),
        volumes=float(case.porosity.value * np.ptp(void_volumes(column, since_then))),
    )


def _capacity_used(adsorber: "Adsorber", run: Run, time: float) -> Array:
    """What the bed has taken up by then, over what it would in equilibrium with the feed."""
    column = adsorber.column
    if np.isnan(time):
        return np.array(np.nan)
    taken = run.log.crossings[0]["held"] - run.log.summary["first_held"]
    share = taken / adsorber.full_uptake
    if not -_SLACK <= share <= 1.0 + _SLACK:
        fed = column.inlets_until(time)
        strongest = fed.max() if taken > 0.0 else fed.min()
        share = taken / (column.held(strongest) - column.held(column.initial))
        adsorber.case.note(
            "capacity_used is of the strongest feed up to then, and not of the usual one"
        )
    return np.asarray(np.clip(share, 0.0, 1.0))


def transfer_zone(case: Case, first: float, last: float, ideal_time: float) -> Array | None:
    """Return the length of a front that passes the outlet between two times, if it has passed."""
    if np.isnan(last):
        return None
    case.show_working("zone_start_time", first, "s")
    case.show_working("zone_end_time", last, "s")
    case.show_working("ideal_front_time", ideal_time, "s")
    return case.height.value * (last - first) / ideal_time


def _transfer_zone(adsorber: "Adsorber", run: Run, ideal_time: float) -> Array | None:
    """Its length, for a steady feed. An ideal front would take ideal_time."""
    if adsorber.column.periods.starts.size > 1:
        return None
    _, first, last, *_ = run.crossing_times
    return transfer_zone(adsorber.case, first, last, ideal_time)


def life_of(adsorber: "Adsorber", solved: Converged, timing: Timing, target: float) -> ServiceLife:
    case = adsorber.case
    column = adsorber.column
    run = solved.run
    time = float(run.crossing_times[0])
    band = band_of(column, adsorber.film_factors, solved.rough, timing.end, time)
    earliest, latest = with_fit(case, band, time, adsorber.fit_factor) or (None, None)
    tell_of_the_cycle(case, column, adsorber.schedule.cycle, time)
    treated = bed_volumes(adsorber, time)

    # The volumes of the bed's voids that must flow, to bring it to equilibrium with the feed.
    needed = adsorber.full_uptake / (adsorber.feed - column.initial)
    speeds = np.unique(abs(column.periods.speeds))
    ideal_time = needed / speeds[0]
    return ServiceLife(
        breakthrough_time=np.array(time),
        breakthrough_time_low=earliest,
        breakthrough_time_high=latest,
        time_in_service=time_in_service(column, time),
        bed_volumes_treated=treated,
        bed_volumes_treated_low=None if earliest is None else bed_volumes(adsorber, earliest),
        bed_volumes_treated_high=None if latest is None else bed_volumes(adsorber, latest),
        target_concentration=adsorber.concentration(np.array(target)),
        stoichiometric_time=ideal_time if speeds.size == 1 else None,
        stoichiometric_bed_volumes=adsorber.vessels * case.porosity.value * needed,
        capacity_used=_capacity_used(adsorber, run, time),
        sorbent_use_rate=adsorber.bulk_density / treated if adsorber.bulk_density else None,
        transfer_zone_length=_transfer_zone(adsorber, run, ideal_time),
        duration=np.array(timing.duration),
    )


def warn_of_target(adsorber: "Adsorber", solved: Converged, target: float) -> None:
    margin = min(abs(target - adsorber.column.initial), abs(target - adsorber.feed))
    text = "the outlet's error is too near the target for a sure breakthrough_time"
    adsorber.case.caution(solved.error > 0.2 * margin and not solved.is_good_in_time, text)
    text = "the outlet does not reach the target within the duration"
    adsorber.case.caution(np.isnan(solved.run.crossing_times[0]), text)


def is_at_once(adsorber: "Adsorber", time: Array | float) -> bool:
    """Whether a sorbent that could last lets the solute through with the first fluid, by then."""
    could_last = bool(adsorber.bulk_density) and adsorber.column.capacity > 10.0
    voids = adsorber.vessels * adsorber.case.porosity.value
    return could_last and bool(bed_volumes(adsorber, time) < 3.0 * voids)


def warn_if_too_short(adsorber: "Adsorber", life: ServiceLife) -> None:
    text = "the outlet passes the target at once: the bed is too short for this flow"
    adsorber.case.caution(is_at_once(adsorber, life.breakthrough_time), text)
