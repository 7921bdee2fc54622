"""A heat store's run, and its results."""

import functools
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from porter._basics.record import Record, V
from porter._beds import flow
from porter._beds.case import Case
from porter._beds.fluid import is_gas
from porter._column import accuracy, grids
from porter._column.run import Grid, Run
from porter._errors import InputError
from porter._storage.accounts import ENERGIES, by_cycle, periodic_from
from porter._storage.store import Store
from porter._transient import reporting
from porter._transient.readings import Readings
from porter._transient.schedule import LEAST_HEATING, Schedule
from porter._types import Array, Mask

_DEPTHS = np.linspace(0.0, 1.0, 101)
_BRIEF_STOP = 0.1  # of the time that a front takes through the bed
_MOST_EFFICIENT = 1.002  # with the solver's error


class Performance(Record[V]):
    _group = "Service"
    time_to_target: V
    target_temperature: V
    energy_stored: V | None = None
    energy_returned: V | None = None
    energy_lost: V | None = None
    round_trip_efficiency: V | None = None
    storage_capacity: V | None = None
    energy_density: V
    thermocline_thickness: V
    cycles_run: V | None = None
    periodic_from_cycle: V | None = None
    duration: V


class Pumping(Record[V]):
    _group = "Pressure drop"
    pressure_drop: V
    pumping_energy: V | None = None


class Curves(NamedTuple):
    """In SI. Each profile has the fluid's temperature, and the particles' mean one."""

    outlet: dict[str, Array]
    flowing: Mask  # for each of its times
    modelled: Array  # the temperature at each measurement
    depths: Array
    profiles: dict[float, Array]
    cycles: dict[str, Array]
    frames: Callable[[], dict[float, Array]]  # of the fluid alone


def tolerance_for(case: Case) -> float:
    ends = np.append(case.inlet_temperature.or_nan, case.initial_temperature.or_nan)
    return reporting.tolerance(
        case, abs(ends - case.target_temperature.or_nan).min() / np.ptp(ends)
    )


def _along(run: Run, time: float, depths: Array) -> Array:
    return run.column.fluid_value(grids.sampled(run.profiles[time][0], depths))


def trial(case: Case, store: Store, readings: Readings) -> reporting.Trial:
    inside = ~np.isnan(readings.depths)
    depths = readings.depths[inside] / case.height.value
    if ((depths < 0.0) | (depths > 1.01)).any():
        raise InputError("a measured depth lies outside the bed", quantity="measured")
    stops, stop_of_each = np.unique(readings.times[inside], return_inverse=True)
    measured = store.share(readings.values)

    def misfit(run: Run) -> Array:
        found = run.outlet(readings.times)
        if stops.size:
            contents = np.array([run.profiles[time][0] for time in stops])
            there = grids.sampled(contents, np.minimum(depths, 1.0), stop_of_each)
            found[inside] = run.column.fluid_value(there)
        return (found - measured) / store.step_share

    return reporting.Trial(
        store.column, stops, misfit, store.film._filled() | store.conduction._filled()
    )


def _target(case: Case, store: Store) -> float:
    start, feed = store.temperature(np.array(store.column.initial)), case.inlet_temperature.value
    # If the outlet starts near the feed's temperature, no front is on its way to it.
    usual = (
        start + reporting.TARGET * (feed - start)
        if abs(feed - start) > 0.2 * np.ptp(store.step)
        else np.nan
    )
    case.mark_used(case.target_temperature)
    target = float(case.target_temperature.otherwise(usual))
    case.refuse(
        case.target_temperature,
        bool(case.target_temperature) and not store.step[0] < target < store.step[1],
        "target_temperature must lie between the initial and the inlet temperature",
    )
    return target


def _first_cycles(store: Store, length: float, end: float, wanted: float) -> Grid | None:
    """A long schedule's grid is sought on its start, where a wrong one costs little."""
    if end < 10.0 * length:
        return None
    times = np.linspace(0.0, 3.0 * length, 145)
    return accuracy.converge(
        store.column, times[-1], (), lambda run, fine: run.outlet(_apart(times, fine)), 0.6 * wanted
    ).rough.grid


def _apart(times: Array, run: Run) -> Array:
    """Without the moments around a cut-off, where the outlet jumps a little sooner or later."""
    if not run.cuts:
        return times
    cuts, starts = np.array(run.cuts), run.column.periods.starts
    width = 0.01 * (cuts - starts[np.searchsorted(starts, cuts, "right") - 1])
    before = np.maximum(np.searchsorted(cuts - width, times) - 1, 0)
    return times[abs(times - cuts[before]) >= width[before]]


def _doubt(case: Case, store: Store, run: Run, drop: Array) -> None:
    lowest, highest = run.extremes
    if (bound := store.materials.bound) and (
        lowest < -1e-3 if store.column.ambient < 0.0 else highest > 1.001
    ):
        raise bound.error("through the wall's loss, ")
    text = "the gas loses over 10 % of its pressure, and its properties are taken at the inlet's"
    case.caution(is_gas(case) & (drop > 0.1 * case.pressure.otherwise(1e5)), text)
    text = "radiation is left out of the axial conductivity, which it raises in a gas above 400 °C"
    if is_gas(case) and store.step[1] > 673.15 and not case.axial_conductivity:
        case.note(text)
    if not case.column_diameter:
        case.note("the energies need column_diameter")


def _profile_times(schedule: Schedule, last_start: float, duration: float, passage: float) -> Array:
    """Through the front's passage, or through the times of flow of the last cycle."""
    if schedule.times.size == 1:
        return np.linspace(0.0, min(duration, 1.2 * passage), reporting.PROFILES + 1)[1:]
    edges = np.clip(np.append(schedule.times, np.inf), last_start, duration)
    flowing = np.append(0.0, np.cumsum(np.diff(edges) * (schedule.flows != 0.0)))
    wanted = np.linspace(0.0, flowing[-1], reporting.PROFILES + 1)[1:]
    own = np.searchsorted(flowing, wanted * (1.0 - 1e-12))
    return np.maximum(edges[own] - (flowing[own] - wanted), 0.0)


class _Timing(NamedTuple):
    duration: float
    cycle: float  # its length
    whole: int  # the cycles that end within the duration
    last_start: float  # of the last of those
    passage: float  # of an ideal front through the bed
    midway: float  # when the thermocline is measured


def _first_step(store: Store) -> tuple[int, float]:
    """The first row that changes the bed, and the time at which its step ends.

    A step goes on through a brief stop, and ends at a long one or at a flow of another kind.
    """
    schedule, column = store.schedule, store.column
    initial = float(store.temperature(np.array(column.initial)))
    feeds = schedule.feeds(initial, LEAST_HEATING)
    if column.profile is not None or not feeds.any():
        feeds = schedule.directions != 0.0
    first = int(feeds.argmax())

    carries_on = feeds & (schedule.directions == schedule.directions[first])
    other_flows = np.flatnonzero(~carries_on & (schedule.directions != 0.0))
    next_other = other_flows[other_flows > first].min(initial=schedule.times.size)
    rows = np.flatnonzero(carries_on[:next_other])

    row_ends = np.append(schedule.times[1:], np.inf)
    stops = schedule.times[rows[1:]] - row_ends[rows[:-1]]
    long_stops = np.flatnonzero(stops > _BRIEF_STOP * column.passage(schedule.usual_row))
    last = rows[long_stops[0]] if long_stops.size else rows[-1]
    return first, float(row_ends[last])


def _half_charged(store: Store) -> float:
    """When half the capacity has flowed in the first step, or else when that step ends."""
    schedule = store.schedule
    first, end = _first_step(store)
    flowed_before = schedule.flowed_by(schedule.times[[first]])
    half = 0.5 * store.column.passage(first) * abs(schedule.flows[first])
    if np.isfinite(end) and schedule.flowed_by(np.array([end])) <= flowed_before + half:
        return end
    return float(schedule.time_for(flowed_before + half)[0])


def _timing(case: Case, store: Store, duration: float) -> _Timing:
    cycle = store.schedule.cycle
    whole = min(int(case.cycles.otherwise(0.0)), int(duration / cycle * (1.0 + 1e-12)))
    last_start = (whole - 1) * cycle if whole else 0.0
    midway = min(last_start + min(_half_charged(store), cycle), duration)
    passage = store.column.passage(store.schedule.usual_row)
    return _Timing(duration, cycle, whole, last_start, passage, midway)


def _efficiency(case: Case, accounts: dict[str, Array], cycle: int) -> Array | None:
    """That of one cycle. Those over 1 are no efficiencies, and are taken out of the accounts."""
    ratios = accounts["round_trip_efficiency"]
    text = (
        "there is no round_trip_efficiency, since the discharge gives {} times what the charge "
        "brought. The rest was in the bed at first, or came through the wall"
    )
    case.caution(ratios[cycle] > _MOST_EFFICIENT, text, ratios[cycle])
    bounded = np.where(ratios > _MOST_EFFICIENT, np.nan, np.minimum(ratios, 1.0))
    accounts["round_trip_efficiency"] = bounded
    return None if np.isnan(bounded[cycle]) else bounded[cycle]


def _results(
    case: Case, store: Store, run: Run, timing: _Timing, target: float
) -> tuple[list[Record[Array]], dict[str, Array]]:
    """The records, and the table of cycles."""
    column, history, height = store.column, run.history(), float(case.height.value)
    accounts, is_cold = by_cycle(store, history, int(case.cycles.otherwise(0.0)), timing.duration)
    if is_cold:
        case.note(
            "this is a cold store: its charge takes heat out, which counts in energy_returned, "
            "and its discharge brings heat in, which counts in energy_stored"
        )
    whole = timing.whole
    along = store.temperature(_along(run, timing.midway, np.linspace(0.0, 1.0, 4001)))
    empty, full = (column.held(store.share(each)) for each in store.step)
    found = Performance(
        time_to_target=np.array(
            history.crossing(float(column.carried(store.share(target))), column.in_service)
        ),
        target_temperature=np.array(target),
        energy_density=np.array(store.energy * (full - empty)),
        thermocline_thickness=height
        * np.mean(abs(along - np.mean(store.step)) < 0.4 * np.ptp(store.step)),
        duration=np.array(timing.duration),
    )
    pumping = Pumping(pressure_drop=history.gradients.max() * height)
    _doubt(case, store, run, pumping.pressure_drop)
    found.round_trip_efficiency = _efficiency(case, accounts, max(whole - 1, 0))
    if whole > 1:
        found.cycles_run = np.array(float(whole))
        found.periodic_from_cycle = np.array(periodic_from(accounts, whole))
        case.caution(np.isnan(found.periodic_from_cycle), "the cycles are not yet periodic")
    volume = float(flow.cross_section(case)) * height if case.column_diameter else np.nan
    accounts |= {name: accounts[name] * volume for name in ENERGIES}
    if case.column_diameter:
        sums = [accounts[name].sum() for name in ENERGIES]
        found.energy_stored, found.energy_returned, found.energy_lost, pumping.pumping_energy = sums
        found.storage_capacity = found.energy_density * volume
    return [found, pumping], accounts


def _profile(store: Store, run: Run, time: float) -> Array:
    table, held = store.column.equilibrium, grids.sampled(run.profiles[time][1], _DEPTHS)
    return store.temperature(
        np.array([_along(run, time, _DEPTHS), np.interp(held, table.contents, table.values)])
    )


def follow(
    case: Case, store: Store, tolerance: float, readings: Readings
) -> tuple[list[Record[Array]], Curves]:
    case = store.case
    schedule = store.schedule
    target = _target(case, store)
    seen = trial(case, store, readings)
    level = float(store.column.carried(store.share(target)))
    duration = reporting.duration(case, store.column, schedule, level, readings.latest)
    end = max(duration, readings.latest)
    reporting.tell_of_overrun(case, schedule, end)
    timing = _timing(case, store, duration)
    times = reporting.times(case, duration)
    shown = seen.stops
    if not 0 < shown.size <= 12:
        shown = np.minimum(
            _profile_times(schedule, timing.last_start, duration, timing.passage), duration
        )
    wanted = tolerance * store.step_share
    checked = reporting.checked(times)

    def observe(run: Run, fine: Run) -> Array:
        return np.append(run.outlet(_apart(checked, fine)), seen.misfit(run) * store.step_share)

    stops = np.unique(np.concatenate([shown, seen.stops, [timing.midway, duration]]))
    start = _first_cycles(store, timing.cycle, end, wanted)
    run, rough, error = accuracy.converge(store.column, end, stops, observe, wanted, start)
    del rough  # its history is as long as the schedule
    quality = reporting.quality(case, run, error / store.step_share, tolerance)
    misfit = seen.misfit(run)
    if misfit.size:
        spread = np.ptp(store.materials.temperatures)
        beyond = abs(readings.values - np.mean(store.step)) > 0.75 * spread
        case.caution(
            beyond.any(), "some measurements lie far beyond the inlet's step. Is their unit right?"
        )
        measured = readings.values / np.ptp(store.step)
        quality.rms_residual = reporting.rms_residual(case, misfit, measured)
    records, accounts = _results(case, store, run, timing, target)
    span = min(timing.last_start, shown[0]), shown[-1]
    curves = Curves(
        {"time": times, "outlet_temperature": store.temperature(run.outlet(times))},
        reporting.flowing(run, times),
        readings.values + misfit * np.ptp(store.step),
        _DEPTHS * case.height.value,
        {float(time): _profile(store, run, time) for time in shown},
        accounts,
        functools.partial(reporting.frames, run, *span, lambda *at: _profile(store, *at)[0]),
    )
    return [*records, quality, store.film, store.conduction, *store.records], curves
