"""An adsorber's curve, and what it means for the bed's service life."""

import contextlib
import dataclasses
import functools
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from porter._basics.record import Record, V
from porter._beds.case import Case
from porter._transient import accuracy, reporting
from porter._transient.adsorber import Adsorber
from porter._transient.column import Column
from porter._transient.history import History
from porter._transient.run import Grid, OutOfWork, Run
from porter._transient.schedule import Schedule
from porter._types import Array


class Service(Record[V]):
    _group = "Service"
    breakthrough_time: V
    breakthrough_time_low: V | None = None
    breakthrough_time_high: V | None = None
    bed_volumes_treated: V
    bed_volumes_treated_low: V | None = None
    bed_volumes_treated_high: V | None = None
    target_concentration: V
    stoichiometric_time: V | None = None
    stoichiometric_bed_volumes: V
    capacity_used: V
    sorbent_use_rate: V | None = None
    transfer_zone_length: V | None = None
    duration: V


class Control(Record[V]):
    _group = "Transfer"
    controlling_resistance: str
    film_resistance_share: V
    particle_resistance_share: V
    dispersion_resistance_share: V


class Curves(NamedTuple):
    """In SI. Each profile has the concentration, and the particles' share of their capacity."""

    outlet: dict[str, Array]
    depths: Array
    profiles: dict[float, Array]
    frames: Callable[[], dict[float, Array]]  # of the share alone


def target_share(case: Case, adsorber: Adsorber) -> float:
    initial, feed = adsorber.column.initial, adsorber.feed
    if not case.target_concentration:
        return initial + reporting.TARGET * (feed - initial)
    share = float(adsorber.scale.share(case.target_concentration.value))
    case.target_concentration.refuse(
        not (0.0 < share < 1.0 and (share - initial) * (feed - initial) > 0.0),
        "target_concentration must lie between the initial and the inlet concentration",
    )
    return share


def tolerance_for(case: Case) -> float:
    ends = np.append(case.inlet_concentration.peek(), case.initial_concentration.otherwise(0.0))
    return reporting.tolerance(
        case, abs(ends - case.target_concentration.peek()).min() / np.ptp(ends)
    )


def _bed_volumes(adsorber: Adsorber, times: Array | float, treated: bool = True) -> Array:
    starts, speeds = adsorber.column.periods.starts, abs(adsorber.column.periods.speeds)
    if treated:
        speeds = speeds * adsorber.column.in_service(np.append(starts[1:], np.inf))
    before = np.append(0.0, np.cumsum(np.diff(starts) * speeds[:-1]))
    own = np.searchsorted(starts, times, "right") - 1
    return adsorber.porosity * (before[own] + speeds[own] * (times - starts[own]))


def _control(column: Column) -> Control[Array]:
    """The shares of a linear front's variance, at the first flow."""
    parts = column.spreading(int(np.flatnonzero(column.periods.speeds)[0]))
    in_particle = "surface diffusion" if column.by_content > column.by_value else "pore diffusion"
    shares = parts / parts.sum()
    return Control(
        controlling_resistance=("film", in_particle, "dispersion")[parts.argmax()]
        if parts.any()
        else "none",
        film_resistance_share=shares[0],
        particle_resistance_share=shares[1],
        dispersion_resistance_share=shares[2],
    )


def _band(adsorber: Adsorber, grid: Grid, end: float, level: float) -> list[float]:
    """The breakthrough times with the film's coefficient at either end of its band."""
    column, work, times = adsorber.column, accuracy.allowance(adsorber.column), []
    with contextlib.suppress(OutOfWork):
        for factor in adsorber.factors:
            periods = column.periods._replace(films=factor * column.periods.films)
            run, found = Run(dataclasses.replace(column, periods=periods), grid, work), np.nan
            for stop in end * np.array([0.25, 0.5, 1.0]):
                if not np.isnan(
                    found := run.until(stop).history().crossing(level, column.in_service)
                ):
                    break
            times.append(found)
        return np.sort(times).tolist()
    return []


def _service(
    case: Case,
    adsorber: Adsorber,
    history: History,
    level: float,
    band: list[float],
    duration: float,
) -> Service[Array]:
    column = adsorber.column
    time = history.crossing(level, column.in_service)
    step, speeds = adsorber.feed - column.initial, np.unique(abs(column.periods.speeds))
    full = column.held(adsorber.feed) - column.held(column.initial)
    volumes = _bed_volumes(adsorber, time)
    found = Service(
        breakthrough_time=np.array(time),
        bed_volumes_treated=volumes,
        duration=np.array(duration),
        target_concentration=adsorber.scale.concentration(np.array(level)),
        stoichiometric_bed_volumes=np.array(adsorber.porosity * full / step),
        capacity_used=(history.held_at(time) - history.held[0]) / full,
    )
    if band:
        found.breakthrough_time_low, found.breakthrough_time_high = np.array(band)
        found.bed_volumes_treated_low, found.bed_volumes_treated_high = _bed_volumes(
            adsorber, np.array(band)
        )
    if adsorber.bulk_density:
        found.sorbent_use_rate = adsorber.bulk_density / volumes
    if speeds.size == 1:
        found.stoichiometric_time = full / step / speeds[0]
    if column.periods.starts.size == 1:
        first, last = (
            history.crossing(column.initial + share * step, column.in_service)
            for share in (0.05, 0.95)
        )
        if not np.isnan(last):
            found.transfer_zone_length = (
                case.height.value * (last - first) * speeds[0] * step / full
            )
    case.caution(np.isnan(time), "the outlet does not reach the target within the duration")
    return found


def trial(adsorber: Adsorber, measured: Array) -> reporting.Trial:
    """measured has a row of times and a row of concentrations."""
    return reporting.Trial(
        adsorber.column,
        np.empty(0),
        lambda run: run.outlet(measured[0]) - adsorber.scale.share(measured[1]),
        adsorber.film._filled() | adsorber.dispersion._filled(),
    )


def follow(
    case: Case, adsorber: Adsorber, schedule: Schedule, tolerance: float, measured: Array | None
) -> tuple[list[Record[Array]], Curves]:
    column, level = adsorber.column, target_share(case, adsorber)
    seen = np.empty((2, 0)) if measured is None else measured
    duration = reporting.duration(case, column, level, seen[0].max(initial=0.0))
    times, end = reporting.times(case, duration), seen[0].max(initial=duration)
    checked = np.append(reporting.checked(times), seen[0])
    passage = column.passage(0) if schedule.times.size == 1 else np.inf
    stops = np.linspace(0.0, min(duration, 1.2 * passage), reporting.PROFILES + 1)[1:]

    def observe(run: Run, fine: Run) -> Array:
        crossing = fine.history().crossing(level, column.in_service)
        return run.outlet(np.append(checked, np.nan_to_num(crossing)))

    run, rough, error = accuracy.converge(column, end, stops, observe, tolerance)
    history, quality = run.history(), reporting.quality(case, run, error, tolerance)
    text = "the outlet's error is too near the target for a sure breakthrough_time"
    case.caution(error > 0.2 * min(abs(level - column.initial), abs(level - adsorber.feed)), text)
    service = _service(case, adsorber, history, level, _band(adsorber, rough, end, level), duration)
    if measured is None:  # a laboratory's column is meant to be short
        case.caution(
            bool(adsorber.bulk_density)
            and column.capacity > 10.0
            and service.bed_volumes_treated < 3.0 * adsorber.porosity,
            "the outlet passes the target at once: the bed is too short for this flow",
        )
    else:
        text = "some measurements lie far beyond the inlet's step. Is their unit right?"
        case.caution((abs(adsorber.scale.share(measured[1]) - 0.5) > 1.0).any(), text)
        quality.rms_residual = np.sqrt(np.mean(trial(adsorber, measured).misfit(run) ** 2))
    outlet = {
        "time": times,
        "outlet_concentration": adsorber.scale.concentration(history.at(times)),
        "bed_volumes": _bed_volumes(adsorber, times, treated=False),
    }
    profiles = {
        float(time): np.array([adsorber.scale.concentration(fluid), np.clip(held, 0.0, 1.0)])
        for time, (fluid, held) in run.profiles.items()
    }
    frames = functools.partial(
        reporting.frames, run, 0.0, stops[-1], lambda each, time: each.profiles[time][1]
    )
    records = [
        service,
        quality,
        _control(column),
        adsorber.film,
        adsorber.dispersion,
        *adsorber.records,
    ]
    return records, Curves(outlet, run.depths() * case.height.value, profiles, frames)
