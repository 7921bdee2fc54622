"""A heat store's run, and its accounts of energy."""

import dataclasses
from typing import NamedTuple

import numpy as np

from porter._basics.record import Record, V
from porter._beds import flow
from porter._beds.case import Case
from porter._beds.fluid import is_gas
from porter._errors import InputError
from porter._transient import accuracy, grids, reporting
from porter._transient.history import History
from porter._transient.run import Grid, Run
from porter._transient.schedule import Schedule
from porter._transient.store import Store
from porter._types import Array

_PERIODIC, _DEPTHS = 1e-3, np.linspace(0.0, 1.0, 101)
ENERGIES = ("energy_stored", "energy_returned", "energy_lost", "pumping_energy")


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
    depths: Array
    profiles: dict[float, Array]
    cycles: dict[str, Array]


def tolerance_for(case: Case) -> float:
    ends = np.append(case.inlet_temperature.peek(), case.initial_temperature.peek())
    return reporting.tolerance(
        case, abs(ends - case.target_temperature.peek()).min() / np.ptp(ends)
    )


def _along(run: Run, time: float, depths: Array) -> Array:
    return run.column.fluid_value(grids.sampled(run.profiles[time][0], depths))


def trial(case: Case, store: Store, measured: Array) -> reporting.Trial:
    """measured has rows of times, temperatures and depths, which are NaN for the outlet."""
    times, depths = measured[0], measured[2] / case.height.value
    if ((depths < 0.0) | (depths > 1.01)).any():
        raise InputError("a measured depth lies outside the bed", quantity="measured")
    stops = np.unique(times[~np.isnan(depths)])

    def misfit(run: Run) -> Array:
        found = run.outlet(times)
        for time in stops:
            own = (times == time) & ~np.isnan(depths)
            found[own] = _along(run, time, np.minimum(depths[own], 1.0))
        return (found - store.share(measured[1])) / store.step_share

    return reporting.Trial(
        store.column, stops, misfit, store.film._filled() | store.conduction._filled()
    )


def _target(case: Case, store: Store) -> float:
    start, feed = store.temperature(np.array(store.column.initial)), case.inlet_temperature.value
    target = float(case.target_temperature.otherwise(start + reporting.TARGET * (feed - start)))
    case.target_temperature.refuse(
        bool(case.target_temperature) and not store.step[0] < target < store.step[1],
        "target_temperature must lie between the initial and the inlet temperature",
    )
    return target


def _duration(case: Case, store: Store, schedule: Schedule, level: float, least: float) -> float:
    cycles, column = case.cycles.otherwise(0.0), store.column
    if case.duration:
        return float(case.duration.value)
    if cycles or not column.periods.speeds[-1]:
        return float(schedule.times[-1])
    return max(
        least, accuracy.until_spent(dataclasses.replace(column, loss=0.0, cutoffs=None), level)
    )


def _accounts(store: Store, history: History, length: float, duration: float) -> dict[str, Array]:
    """For each cycle, per volume of bed. A period stores or returns, by the sign of its sum."""
    starts, steps = store.column.periods.starts, np.diff(history.times)
    within = history.times[1:] <= duration
    period = np.maximum(np.searchsorted(starts, history.times[1:]) - 1, 0)
    cycle = (starts / length * (1.0 + 1e-12)).astype(int)[: period[within].max() + 1]

    def summed(values: Array) -> Array:
        return np.bincount(period[within], values[within], cycle.size).astype(float)

    net, flowing = (
        store.energy * summed(history.brought()),
        summed(steps * (history.speeds[1:] > 0.0)),
    )
    gradient = (history.gradients[1:] + history.gradients[:-1]) / 2.0
    by_period = {
        "energy_stored": np.maximum(net, 0.0),
        "energy_returned": np.maximum(-net, 0.0),
        "energy_lost": store.energy * summed(np.diff(history.lost)),
        "pumping_energy": store.pumped * summed(gradient * history.speeds[1:] * steps),
        "charge_time": flowing * (net > 0.0),
        "discharge_time": flowing * (net < 0.0),
    }
    found = {name: np.bincount(cycle, values).astype(float) for name, values in by_period.items()}
    stored, returned = found["energy_stored"], found["energy_returned"]
    is_cold = store.column.loss and store.column.ambient >= store.share(store.step[1])
    both = np.minimum(stored, returned) > 1e-6 * np.maximum(stored, returned)
    found["round_trip_efficiency"] = np.where(
        both, stored / returned if is_cold else returned / stored, np.nan
    )
    return {"cycle": np.asarray(range(1, stored.size + 1)), **found}


def _periodic_from(accounts: dict[str, Array], whole: int) -> float:
    """The first cycle from which each leaves the bed as it found it, and the next repeats it."""
    stored, returned, lost = (accounts[name][:whole] for name in ENERGIES[:3])
    change = np.maximum(abs(stored - returned - lost), abs(np.diff(stored, append=stored[-1])))
    unsettled = np.flatnonzero(change > _PERIODIC * np.maximum(stored, returned))
    first = unsettled.max(initial=-1) + 2
    return float(first) if first <= whole else np.nan


def _first_cycles(store: Store, length: float, end: float, wanted: float) -> Grid | None:
    """A long schedule's grid is sought on its start, where a wrong one costs little."""
    if end < 10.0 * length:
        return None
    times = np.linspace(0.0, 3.0 * length, 145)
    return accuracy.converge(
        store.column, times[-1], (), lambda run, fine: run.outlet(_apart(times, fine)), 0.6 * wanted
    ).rough


def _apart(times: Array, run: Run) -> Array:
    """Without the moments around a cut-off, where the outlet jumps a little sooner or later."""
    if not run.cuts:
        return times
    cuts, starts = np.array(run.cuts), run.column.periods.starts
    width = 0.01 * (cuts - starts[np.searchsorted(starts, cuts, "right") - 1])
    before = np.maximum(np.searchsorted(cuts - width, times) - 1, 0)
    return times[abs(times - cuts[before]) >= width[before]]


def _doubt(case: Case, store: Store, run: Run, drop: float) -> None:
    lowest, highest = run.extremes
    if (bound := store.materials.bound) and (
        lowest < -1e-3 if store.column.ambient < 0.0 else highest > 1.001
    ):
        raise bound.error("through the wall's loss, ")
    text = "the gas loses over 10 % of its pressure, and its properties are taken at the inlet's"
    case.caution(is_gas(case) & (drop > 0.1 * case.pressure.otherwise(1e5)), text)
    text = "radiation is left out of the axial conductivity, which it raises in a gas above 400 °C"
    case.note(
        text if is_gas(case) and store.step[1] > 673.15 and not case.axial_conductivity else ""
    )
    case.note("" if case.column_diameter else "the energies need column_diameter")


def _profile_times(schedule: Schedule, last_start: float, duration: float, passage: float) -> Array:
    """Through the front's passage, or through the times of flow of the last cycle."""
    if schedule.times.size == 1:
        return np.linspace(0.0, min(duration, 1.2 * passage), reporting.PROFILES + 1)[1:]
    edges = np.clip(np.append(schedule.times, np.inf), last_start, duration)
    flowing = np.append(
        0.0, np.cumsum(np.diff(edges) * (1.0 if schedule.flows is None else schedule.flows != 0.0))
    )
    wanted = np.linspace(0.0, flowing[-1], reporting.PROFILES + 1)[1:]
    own = np.searchsorted(flowing, wanted * (1.0 - 1e-12))
    return np.maximum(edges[own] - (flowing[own] - wanted), 0.0)


def follow(
    case: Case, store: Store, schedule: Schedule, tolerance: float, measured: Array | None
) -> tuple[list[Record[Array]], Curves]:
    column, target, height = store.column, _target(case, store), float(case.height.value)
    level, seen = (
        float(column.carried(store.share(target))),
        trial(case, store, np.empty((3, 0)) if measured is None else measured),
    )
    latest = 0.0 if measured is None else float(measured[0].max())
    duration, count = (
        _duration(case, store, schedule, level, latest),
        int(case.cycles.otherwise(0.0)),
    )
    length = schedule.times[-1] / count if count else np.inf
    whole = min(count, int(duration / length * (1.0 + 1e-12)))
    times, end, last_start = (
        reporting.times(case, duration),
        max(duration, latest),
        max(whole - 1, 0) * length if count else 0.0,
    )
    first = int((column.periods.speeds != 0.0).argmax())
    passage, ends = (
        (1.0 + column.capacity) / abs(column.periods.speeds[first]),
        np.append(schedule.times, np.inf),
    )
    midway = min(last_start + min(ends[first] + 0.5 * passage, ends[first + 1]), duration)
    shown = (
        seen.stops
        if 0 < seen.stops.size <= 12
        else np.minimum(_profile_times(schedule, last_start, duration, passage), duration)
    )
    wanted, checked = tolerance * store.step_share, reporting.checked(times)

    def observe(run: Run, fine: Run) -> Array:
        return np.append(run.outlet(_apart(checked, fine)), seen.misfit(run) * store.step_share)

    stops = np.unique(np.concatenate([shown, seen.stops, [midway, duration]]))
    run, _, error = accuracy.converge(
        column, end, stops, observe, wanted, _first_cycles(store, length, end, wanted)
    )
    history, quality = (
        run.history(),
        reporting.quality(case, run, error / store.step_share, tolerance),
    )
    if measured is not None:
        quality.rms_residual = np.sqrt(np.mean(seen.misfit(run) ** 2))
    accounts, drop = (
        _accounts(store, history, length, duration),
        float(history.gradients.max()) * height,
    )
    _doubt(case, store, run, drop)
    across = (
        store.temperature(_along(run, midway, np.linspace(0.0, 1.0, 4001))) - store.step[0]
    ) / np.ptp(store.step)
    found, pumping = (
        Performance(
            time_to_target=np.array(history.crossing(level, column.in_service)),
            target_temperature=np.array(target),
            energy_density=store.energy
            * np.diff([column.held(store.share(each)) for each in store.step])[0],
            thermocline_thickness=height * np.mean(abs(across - 0.5) < 0.4),
            duration=np.array(duration),
        ),
        Pumping(pressure_drop=np.array(drop)),
    )
    if not np.isnan(efficiency := accounts["round_trip_efficiency"][max(whole - 1, 0)]):
        found.round_trip_efficiency = efficiency
    if whole > 1:
        found.cycles_run, found.periodic_from_cycle = (
            np.array(float(whole)),
            np.array(_periodic_from(accounts, whole)),
        )
        case.caution(np.isnan(found.periodic_from_cycle), "the cycles are not yet periodic")
    case.caution(
        whole < 2 and efficiency > 1.001,
        "round_trip_efficiency is over 1, since the bed gives up what it held at first",
    )
    volume = float(flow.cross_section(case)) * height if case.column_diameter else np.nan
    accounts |= {name: accounts[name] * volume for name in ENERGIES}
    if case.column_diameter:
        found.energy_stored, found.energy_returned, found.energy_lost, pumping.pumping_energy = (
            accounts[name].sum() for name in ENERGIES
        )
        found.storage_capacity = found.energy_density * volume
    table = column.equilibrium
    profiles = {
        float(time): store.temperature(
            np.array(
                [
                    _along(run, time, _DEPTHS),
                    np.interp(
                        grids.sampled(run.profiles[time][1], _DEPTHS), table.contents, table.values
                    ),
                ]
            )
        )
        for time in shown
    }
    outlet = {"time": times, "outlet_temperature": store.temperature(run.outlet(times))}
    return [found, pumping, quality, store.film, store.conduction, *store.records], Curves(
        outlet, _DEPTHS * height, profiles, accounts
    )
