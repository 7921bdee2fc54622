"""An adsorber's curve, and what it means for the bed's service life."""

import contextlib
import dataclasses
import functools
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from porter._adsorption.adsorber import Adsorber
from porter._basics.record import Record, V
from porter._beds.case import Case
from porter._column import accuracy
from porter._column.column import Column
from porter._column.history import History
from porter._column.run import OutOfWork, Run
from porter._transient import reporting
from porter._transient.readings import Readings
from porter._transient.schedule import Schedule, integral_of_steps
from porter._types import Array, Mask

_SAME_FRONT = 0.05  # two grids whose times differ by less have met the same front
_SLACK = 2e-3  # by which the solver's error may take a share beyond its bounds


class Service(Record[V]):
    _group = "Service"
    breakthrough_time: V
    breakthrough_time_low: V | None = None
    breakthrough_time_high: V | None = None
    time_in_service: V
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
    flowing: Mask  # for each of its times
    depths: Array
    profiles: dict[float, Array]
    frames: Callable[[], dict[float, Array]]  # of the share alone


def target_share(case: Case, adsorber: Adsorber) -> float:
    initial, feed = adsorber.column.initial, adsorber.feed
    case.mark_used(case.target_concentration)
    if not case.target_concentration and feed < initial:
        case.note("the bed is washed out, so the target is 5 % of the step above the inlet")
        return feed + reporting.TARGET * (initial - feed)
    if not case.target_concentration:
        return initial + reporting.TARGET * (feed - initial)
    share = float(adsorber.scale.share(case.target_concentration.value))
    case.refuse(
        case.target_concentration,
        not (0.0 < share < 1.0 and (share - initial) * (feed - initial) > 0.0),
        "target_concentration must lie between the initial and the inlet concentration",
    )
    return share


def tolerance_for(case: Case) -> float:
    ends = np.append(case.inlet_concentration.or_nan, case.initial_concentration.otherwise(0.0))
    return reporting.tolerance(
        case, abs(ends - case.target_concentration.or_nan).min() / np.ptp(ends)
    )


def _periods_in_service(column: Column) -> Array:
    """1 for those that count, and 0 for the others."""
    return column.in_service(np.append(column.periods.starts[1:], np.inf)).astype(float)


def _bed_volumes(adsorber: Adsorber, times: Array | float, treated: bool = True) -> Array:
    speeds = abs(adsorber.column.periods.speeds)
    if treated:
        speeds = speeds * _periods_in_service(adsorber.column)
    return adsorber.porosity * integral_of_steps(adsorber.column.periods.starts, speeds, times)


def _control(column: Column, period: int) -> Control[Array]:
    """The shares of a linear front's variance, at a period's flow."""
    parts = column.spreading(period)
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


def _band(adsorber: Adsorber, rough: Run, end: float, level: float, time: float) -> list[float]:
    """The breakthrough times with the film's coefficient at either end of its band.

    They come from the rough grid, and are corrected by what that makes of time itself.
    """
    column = adsorber.column
    work = accuracy.allowance(column)
    times = []
    with contextlib.suppress(OutOfWork):
        for factor in adsorber.factors:
            periods = column.periods._replace(films=factor * column.periods.films)
            run = Run(dataclasses.replace(column, periods=periods), rough.grid, work)
            for stop in end * np.array([0.25, 0.5, 1.0]):
                found = run.until(stop).history().crossing(level, column.in_service)
                if not np.isnan(found):
                    break
            times.append(found)
    if len(times) < 2:
        return []
    correction = time - rough.history().crossing(level, column.in_service)
    low, high = np.sort(times) + (correction if abs(correction) < _SAME_FRONT * time else 0.0)
    return [float(np.fmin(low, time)), float(np.maximum(high, time))]


def _capacity_used(case: Case, adsorber: Adsorber, history: History, time: float) -> Array:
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
        case.note("capacity_used is of the strongest feed up to then, and not of the usual one")
    return np.asarray(np.clip(share, 0.0, 1.0))


def _service(
    case: Case,
    adsorber: Adsorber,
    history: History,
    time: float,
    level: float,
    band: list[float],
    duration: float,
) -> Service[Array]:
    column = adsorber.column
    step, speeds = adsorber.feed - column.initial, np.unique(abs(column.periods.speeds))
    full = column.held(adsorber.feed) - column.held(column.initial)
    volumes = _bed_volumes(adsorber, time)
    found = Service(
        breakthrough_time=np.array(time),
        time_in_service=integral_of_steps(column.periods.starts, _periods_in_service(column), time),
        bed_volumes_treated=volumes,
        duration=np.array(duration),
        target_concentration=adsorber.scale.concentration(np.array(level)),
        stoichiometric_bed_volumes=np.array(adsorber.porosity * full / step),
        capacity_used=_capacity_used(case, adsorber, history, time),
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


def trial(adsorber: Adsorber, readings: Readings) -> reporting.Trial:
    measured = adsorber.scale.share(readings.values)
    return reporting.Trial(
        adsorber.column,
        np.empty(0),
        lambda run: readings.missed_by(run.outlet(readings.times) - measured),
        adsorber.film._filled() | adsorber.dispersion._filled(),
    )


def follow(
    case: Case, adsorber: Adsorber, schedule: Schedule, tolerance: float, readings: Readings
) -> tuple[list[Record[Array]], Curves]:
    column, level = adsorber.column, target_share(case, adsorber)
    duration = reporting.duration(case, column, schedule, level, readings.latest)
    end = max(duration, readings.latest)
    ends_clean = abs(column.periods.inlets[-1] - column.initial) < 1e-9  # as after a pulse
    reporting.tell_of_overrun(case, schedule, end, is_harmless=ends_clean)
    times = reporting.times(case, duration)
    checked = np.append(reporting.checked(times), readings.times)
    passage = column.passage(0) if schedule.times.size == 1 else np.inf
    stops = np.linspace(0.0, min(duration, 1.2 * passage), reporting.PROFILES + 1)[1:]

    def observe(run: Run, fine: Run) -> Array:
        crossing = fine.history().crossing(level, column.in_service)
        return run.outlet(np.append(checked, np.nan_to_num(crossing)))

    run, rough, error = accuracy.converge(column, end, stops, observe, tolerance)
    history, quality = run.history(), reporting.quality(case, run, error, tolerance)
    text = "the outlet's error is too near the target for a sure breakthrough_time"
    case.caution(error > 0.2 * min(abs(level - column.initial), abs(level - adsorber.feed)), text)
    time = history.crossing(level, column.in_service)
    band = _band(adsorber, rough, end, level, time)
    service = _service(case, adsorber, history, time, level, band, duration)
    if not readings.times.size:  # a laboratory's column is meant to be short
        case.caution(
            bool(adsorber.bulk_density)
            and column.capacity > 10.0
            and service.bed_volumes_treated < 3.0 * adsorber.porosity,
            "the outlet passes the target at once: the bed is too short for this flow",
        )
    else:
        measured = adsorber.scale.share(readings.values)
        text = "some measurements lie far beyond the inlet's step. Is their unit right?"
        case.caution((abs(measured - 0.5) > 1.0).any(), text)
        misfit = trial(adsorber, readings).misfit(run)
        quality.rms_residual = reporting.rms_residual(case, misfit, measured)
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
        _control(column, schedule.usual_row),
        adsorber.film,
        adsorber.dispersion,
        *adsorber.records,
    ]
    depths = run.depths() * case.height.value
    return records, Curves(outlet, reporting.flowing(run, times), depths, profiles, frames)
