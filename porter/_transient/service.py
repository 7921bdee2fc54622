"""An adsorber's curve, and what it means for the bed's service life."""

import contextlib
import dataclasses
from typing import NamedTuple

import numpy as np

from porter._basics.record import Record, V
from porter._beds.case import Case
from porter._errors import InputError
from porter._transient import accuracy
from porter._transient.adsorber import Adsorber
from porter._transient.column import Column, Grid, OutOfWork, Run
from porter._transient.history import History
from porter._transient.schedule import Schedule
from porter._types import Array

TOLERANCE, FINEST, COARSEST = 1e-3, 1e-5, 0.1
_POINTS, _MOST_POINTS, _PROFILES, _TARGET = 501, 10**7, 6, 0.05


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


class Quality(Record[V]):
    _group = "Solver"
    error_estimate: V
    balance_error: V
    rms_residual: V | None = None


class Curves(NamedTuple):
    """In SI. Each profile has the concentration, and the particles' share of their capacity."""

    outlet: dict[str, Array]
    depths: Array
    profiles: dict[float, Array]


def target_share(case: Case, adsorber: Adsorber) -> float:
    initial, feed = adsorber.column.initial, adsorber.feed
    if not case.target_concentration:
        return initial + _TARGET * (feed - initial)
    share = float(adsorber.scale.share(case.target_concentration.value))
    case.target_concentration.refuse(
        not min(initial, feed) < share < max(initial, feed),
        "target_concentration must lie between the initial and the inlet concentration",
    )
    return share


def tolerance_for(case: Case) -> float:
    """Unless it is given, fine enough to tell the target from the ends of the step."""
    if case.tolerance:
        case.tolerance.refuse(
            not FINEST * 0.999 <= case.tolerance.value <= COARSEST,
            f"tolerance must be from {FINEST:g} to {COARSEST:g}",
        )
        return float(case.tolerance.value)
    ends = np.append(case.inlet_concentration.peek(), case.initial_concentration.otherwise(0.0))
    near = abs(ends - case.target_concentration.peek()).min() / np.ptp(ends)
    return float(np.clip(np.nan_to_num(0.05 * near, nan=TOLERANCE), FINEST, TOLERANCE))


def _bed_volumes(adsorber: Adsorber, times: Array | float, treated: bool = True) -> Array:
    starts, speeds = adsorber.column.periods.starts, abs(adsorber.column.periods.speeds)
    if treated:
        speeds = speeds * adsorber.column.in_service(np.append(starts[1:], np.inf))
    before = np.append(0.0, np.cumsum(np.diff(starts) * speeds[:-1]))
    own = np.searchsorted(starts, times, "right") - 1
    return adsorber.porosity * (before[own] + speeds[own] * (times - starts[own]))


def _control(column: Column) -> Control[Array]:
    """The shares of a linear front's variance, at the first flow."""
    first = int(np.flatnonzero(column.periods.speeds)[0])
    _, _, speed, dispersion, film = (abs(float(each[first])) for each in column.periods)
    parts = np.array([0.0, 0.0, dispersion / speed])
    if column.capacity:
        inside = 15.0 * column.capacity * (column.by_value + column.by_content)
        parts[:2] = (
            speed * (column.capacity / (1.0 + column.capacity)) ** 2 / np.array([film, inside])
        )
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


def _duration(
    case: Case, adsorber: Adsorber, schedule: Schedule, level: float, least: float
) -> float:
    cycles = case.cycles.otherwise(0.0)
    if case.duration:
        return float(case.duration.value)
    if cycles or not adsorber.column.periods.speeds[-1]:
        return float(schedule.times[-1])
    return max(least, accuracy.until_spent(adsorber.column, level))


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
    full = step + column.capacity * (column.content(adsorber.feed) - column.content(column.initial))
    volumes = _bed_volumes(adsorber, time)
    own = max(int(np.searchsorted(column.periods.starts, time)) - 1, 0)
    found = Service(
        breakthrough_time=np.array(time),
        bed_volumes_treated=volumes,
        duration=np.array(duration),
        target_concentration=adsorber.scale.concentration(np.array(level)),
        stoichiometric_bed_volumes=np.array(adsorber.porosity * full / step),
        capacity_used=(
            history.held_at(time, column.periods.inlets[own], abs(column.periods.speeds[own]))
            - history.held[0]
        )
        / full,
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
    case.caution(
        bool(adsorber.bulk_density)
        and column.capacity > 10.0
        and volumes < 3.0 * adsorber.porosity,
        "the outlet passes the target at once: the bed is too short for this flow",
    )
    return found


def follow(
    case: Case, adsorber: Adsorber, schedule: Schedule, tolerance: float, measured: Array | None
) -> tuple[list[Record[Array]], Curves]:
    """measured has a row of times and a row of concentrations."""
    column, level = adsorber.column, target_share(case, adsorber)
    seen = np.empty((2, 0)) if measured is None else measured
    duration = _duration(case, adsorber, schedule, level, seen[0].max(initial=0.0))
    points = float(case.points.otherwise(_POINTS))
    if points % 1 or not 2 <= points <= _MOST_POINTS:
        raise InputError(
            f"points must be a whole number from 2 to {_MOST_POINTS:,}", quantity="points"
        )
    times, end = np.linspace(0.0, duration, int(points)), seen[0].max(initial=duration)
    checked = np.concatenate(
        [times, seen[0], np.linspace(0.0, end, _POINTS) if points < _POINTS else []]
    )
    passage = (
        (1.0 + column.capacity) / abs(column.periods.speeds[0])
        if schedule.times.size == 1
        else np.inf
    )
    stops = np.linspace(0.0, min(duration, 1.2 * passage), _PROFILES + 1)[1:]

    def compared(run: Run) -> Array:
        return np.append(checked, np.nan_to_num(run.history().crossing(level, column.in_service)))

    run, rough, error = accuracy.converge(column, end, stops, compared, tolerance)
    history = run.history()
    text = (
        f"the solver's limit of work was reached with an error of {{}}, for a tolerance of "
        f"{tolerance:g}"
    )
    case.caution(error > tolerance, text, np.array(error))
    text = "the outlet's error is too near the target for a sure breakthrough_time"
    case.caution(error > 0.2 * min(abs(level - column.initial), abs(level - adsorber.feed)), text)
    service = _service(case, adsorber, history, level, _band(adsorber, rough, end, level), duration)
    quality = Quality(error_estimate=np.array(error), balance_error=np.array(run.balance_error()))
    if measured is not None:
        quality.rms_residual = np.sqrt(
            np.mean((history.at(seen[0]) - adsorber.scale.share(seen[1])) ** 2)
        )
    outlet = {
        "time": times,
        "outlet_concentration": adsorber.scale.concentration(history.at(times)),
        "bed_volumes": _bed_volumes(adsorber, times, treated=False),
    }
    profiles = {
        float(time): np.array([adsorber.scale.concentration(fluid), np.clip(held, 0.0, 1.0)])
        for time, (fluid, held) in run.profiles.items()
    }
    records = [
        service,
        quality,
        _control(column),
        adsorber.film,
        adsorber.dispersion,
        *adsorber.records,
    ]
    return records, Curves(outlet, run.depths() * case.height.value, profiles)
