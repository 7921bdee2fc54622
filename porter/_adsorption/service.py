"""What an adsorber's curve means for its service life."""

import contextlib
import dataclasses
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from porter._basics.record import Heading, Record
from porter._column import accuracy
from porter._column.accuracy import Converged
from porter._column.column import Column
from porter._column.history import History
from porter._column.run import OutOfWork, Run
from porter._transient.bed import Timing
from porter._transient.schedule import integral_of_steps
from porter._types import Array

if TYPE_CHECKING:
    from porter._adsorption.adsorber import Adsorber

_SAME_FRONT = 0.05  # two grids whose times differ by less have met the same front
_SLACK = 2e-3  # by which the solver's error may take a share beyond its bounds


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


def _periods_in_service(column: Column) -> Array:
    """1 for those that count, and 0 for the others."""
    return column.in_service(np.append(column.periods.starts[1:], np.inf)).astype(float)


def bed_volumes(adsorber: "Adsorber", times: Array | float, in_service_only: bool = True) -> Array:
    """What has flowed up to those times."""
    periods = adsorber.column.periods
    speeds = abs(periods.speeds)
    if in_service_only:
        speeds = speeds * _periods_in_service(adsorber.column)
    return adsorber.case.porosity.value * integral_of_steps(periods.starts, speeds, times)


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


def _band(
    adsorber: "Adsorber", rough: Run, end: float, level: float, time: float
) -> tuple[Array, Array] | None:
    """The breakthrough times with the film's coefficient at either end of its band.

    They come from the rough grid, and are corrected by what that makes of time itself.
    """
    column = adsorber.column
    work = accuracy.allowance(column)
    times = []
    with contextlib.suppress(OutOfWork):
        for factor in adsorber.film_factors:
            periods = column.periods._replace(films=factor * column.periods.films)
            run = Run(dataclasses.replace(column, periods=periods), rough.grid, work)
            for stop in end * np.array([0.25, 0.5, 1.0]):
                found = run.until(stop).history().crossing(level, column.in_service)
                if not np.isnan(found):
                    break
            times.append(found)
    if len(times) < 2:
        return None
    correction = time - rough.history().crossing(level, column.in_service)
    low, high = np.sort(times) + (correction if abs(correction) < _SAME_FRONT * time else 0.0)
    return np.fmin(low, time), np.maximum(high, time)


def _capacity_used(adsorber: "Adsorber", history: History, time: float) -> Array:
    """What the bed has taken up by then, over what it would in equilibrium with the feed."""
    column = adsorber.column
    if np.isnan(time):
        return np.array(np.nan)
    taken = history.held_at(time) - history.held[0]
    share = taken / (column.held(adsorber.feed) - column.held(column.initial))
    if not -_SLACK <= share <= 1.0 + _SLACK:
        fed = history.inlets[(history.times <= time) & (history.speeds > 0.0)]
        strongest = fed.max() if taken > 0.0 else fed.min()
        share = taken / (column.held(strongest) - column.held(column.initial))
        adsorber.case.note(
            "capacity_used is of the strongest feed up to then, and not of the usual one"
        )
    return np.asarray(np.clip(share, 0.0, 1.0))


def _transfer_zone(adsorber: "Adsorber", history: History, ideal_time: float) -> Array | None:
    """Its length, from 5 to 95 % of a steady feed. An ideal front would take ideal_time."""
    column = adsorber.column
    if column.periods.starts.size > 1:
        return None
    step = adsorber.feed - column.initial
    first = history.crossing(column.initial + 0.05 * step, column.in_service)
    last = history.crossing(column.initial + 0.95 * step, column.in_service)
    return None if np.isnan(last) else adsorber.case.height.value * (last - first) / ideal_time


def life_of(adsorber: "Adsorber", solved: Converged, timing: Timing, target: float) -> ServiceLife:
    case = adsorber.case
    column = adsorber.column
    history = solved.run.history()
    margin = min(abs(target - column.initial), abs(target - adsorber.feed))
    text = "the outlet's error is too near the target for a sure breakthrough_time"
    case.caution(solved.error > 0.2 * margin, text)
    time = history.crossing(target, column.in_service)
    case.caution(np.isnan(time), "the outlet does not reach the target within the duration")
    earliest, latest = _band(adsorber, solved.rough, timing.end, target, time) or (None, None)
    treated = bed_volumes(adsorber, time)

    # The volumes of the bed's voids that must flow, to bring it to equilibrium with the feed.
    full = column.held(adsorber.feed) - column.held(column.initial)
    void_volumes = full / (adsorber.feed - column.initial)
    speeds = np.unique(abs(column.periods.speeds))
    ideal_time = void_volumes / speeds[0]
    return ServiceLife(
        breakthrough_time=np.array(time),
        breakthrough_time_low=earliest,
        breakthrough_time_high=latest,
        time_in_service=integral_of_steps(column.periods.starts, _periods_in_service(column), time),
        bed_volumes_treated=treated,
        bed_volumes_treated_low=None if earliest is None else bed_volumes(adsorber, earliest),
        bed_volumes_treated_high=None if latest is None else bed_volumes(adsorber, latest),
        target_concentration=adsorber.concentration(np.array(target)),
        stoichiometric_time=ideal_time if speeds.size == 1 else None,
        stoichiometric_bed_volumes=case.porosity.value * void_volumes,
        capacity_used=_capacity_used(adsorber, history, time),
        sorbent_use_rate=adsorber.bulk_density / treated if adsorber.bulk_density else None,
        transfer_zone_length=_transfer_zone(adsorber, history, ideal_time),
        duration=np.array(timing.duration),
    )


def warn_if_too_short(adsorber: "Adsorber", life: ServiceLife) -> None:
    could_last = bool(adsorber.bulk_density) and adsorber.column.capacity > 10.0
    fails_at_once = life.bed_volumes_treated < 3.0 * adsorber.case.porosity.value
    text = "the outlet passes the target at once: the bed is too short for this flow"
    adsorber.case.caution(could_last and fails_at_once, text)
