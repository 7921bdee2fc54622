"""What a heat store's run means for its energies, its efficiency and its thermocline."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from porter._basics.record import Heading, Record
from porter._beds.case import Case
from porter._beds.phase import is_gas
from porter._column.run import Run
from porter._constants import ZERO_CELSIUS
from porter._errors import InputError
from porter._storage.accounts import (
    ENERGIES,
    Accounts,
    by_cycle,
    discharged,
    is_balanced,
    periodic_from,
)
from porter._storage.effectiveness import NEARLY_ONE
from porter._storage.moments import Moments, moments_of
from porter._transient.bed import Assessment
from porter._types import Array

if TYPE_CHECKING:
    from porter._storage.store import Store


@dataclass(frozen=True, kw_only=True, eq=False)
class Performance(Record):
    heading = Heading.SERVICE
    time_to_target: Array
    target_temperature: Array
    energy_stored: Array | None = None
    energy_returned: Array | None = None
    energy_lost: Array | None = None
    cycle_energy: Array | None = None
    round_trip_efficiency: Array | None = None
    effectiveness: Array | None = None
    melted_share: Array | None = None
    melted_share_swing: Array | None = None
    storage_capacity: Array | None = None
    energy_density: Array
    thermocline_thickness: Array
    cycles_run: Array | None = None
    periodic_from_cycle: Array | None = None
    duration: Array


@dataclass(frozen=True, kw_only=True, eq=False)
class Pumping(Record):
    heading = Heading.PRESSURE_DROP
    pressure_drop: Array
    pumping_energy: Array | None = None


def _warn_of_limits(store: "Store", run: Run, drop: Array) -> None:
    case = store.case
    lowest = run.log.summary["lowest_centre"]
    highest = run.log.summary["highest_centre"]
    leaves_scale = lowest < -1e-3 if store.column.ambient < 0.0 else highest > 1.001
    if store.bound and leaves_scale:
        raise store.bound.error("through the wall's loss, ")
    text = "the gas loses over 10 % of its pressure, and its properties are taken at the inlet's"
    case.caution(is_gas(case) & (drop > 0.1 * case.pressure.otherwise(1e5)), text)
    if is_gas(case) and store.step.high > ZERO_CELSIUS + 400.0 and not case.axial_conductivity:
        case.note(
            "radiation is left out of the axial conductivity, which it raises in a gas above 400 °C"
        )
    if not case.column_diameter:
        case.note("the energies need column_diameter")


def _efficiencies(case: Case, ratios: Array, reported: int) -> Array:
    """Each cycle's. A ratio over 1 is no efficiency, and the user is told of the reported one."""
    text = (
        "there is no round_trip_efficiency, since the discharge gives {} times what the charge "
        "brought. The rest was in the bed at first, or came through the wall"
    )
    case.caution(ratios[reported] > NEARLY_ONE, text, ratios[reported])
    return np.where(ratios > NEARLY_ONE, np.nan, np.minimum(ratios, 1.0))


def _thermocline(store: "Store", run: Run, time: float) -> Array:
    """Its thickness: where the fluid is from 10 to 90 % of the step."""
    along = store.fluid_temperature(run, time, np.linspace(0.0, 1.0, 4001))
    is_within = abs(along - store.step.middle) < 0.4 * store.step.width
    return store.case.height.value * np.mean(is_within)


def melted_share(run: Run, times: Array) -> Array:
    """Of the whole bed."""
    return np.clip(run.gauge_mean(times), 0.0, 1.0)


def _swing(store: "Store", run: Run, start: float, duration: float) -> Array:
    """The greatest melted share of the cycle that begins at start, less the least."""
    end = min(start + store.schedule.cycle, duration)
    times = np.clip(run.watch.gauged, start, end)
    return np.asarray(np.ptp(melted_share(run, times)))


def _effectiveness(accounts: dict[str, Array], moments: Moments, cycle: int) -> Array | None:
    """A lone cycle's may be only that of the start. With several, a warning would say so."""
    value: Array = accounts["effectiveness"][cycle]
    is_a_start = moments.whole_cycles < 2 and not is_balanced(accounts, cycle)
    return None if is_a_start or np.isnan(value) else value


def _show_cycle(store: "Store", accounts: Accounts, cycle: int) -> None:
    """Keep the figures behind a cycle's efficiencies. Without a diameter, they are per volume."""
    case = store.case
    per_volume, is_cold, exchange = accounts
    volume, per = (store.volume, "") if case.column_diameter else (1.0, "/m³")
    charged = discharged(per_volume, not is_cold)
    mass = exchange.least_flowed * store.energy / store.enthalpy
    case.show_working("charge_heat", volume * charged[cycle], f"J{per}")
    case.show_working("discharge_heat", volume * discharged(per_volume, is_cold)[cycle], f"J{per}")
    case.show_working("least_mass", volume * mass[cycle], f"kg{per}")
    case.show_working("hot_enthalpy", store.enthalpy * exchange.hot_inlet[cycle], "J/kg")
    case.show_working("cold_enthalpy", store.enthalpy * exchange.cold_inlet[cycle], "J/kg")


def energy_density(store: "Store") -> Array:
    empty = store.column.held(store.scale.share(store.step.low))
    full = store.column.held(store.scale.share(store.step.high))
    return np.array(store.energy * (full - empty))


def _tell_of_a_first_cut(store: "Store") -> None:
    """A schedule may begin with a step that has nothing to do, as on an empty first night."""
    text = "the first step has no flow, since the outlet is past its cut-off from the start"
    schedule = store.schedule
    directions = np.unique(schedule.directions[schedule.directions != 0.0])
    if schedule.charges_first or directions.size < 2:
        raise InputError(f"{text}. Check the cut-off and the initial temperatures")
    store.case.note(f"{text}. The bed rests until a later step")


def assess(store: "Store", run: Run, duration: float, target: float) -> Assessment:
    case = store.case
    if 0.0 in run.cuts:
        _tell_of_a_first_cut(store)
    height = float(case.height.value)
    moments = moments_of(store, duration)
    accounts = by_cycle(store, run.ledger, int(case.cycles.otherwise(0.0)), duration)
    per_volume, is_cold, _ = accounts
    if is_cold:
        case.note(
            "this is a cold store: its charge takes heat out, which counts in energy_returned, "
            "and its discharge brings heat in, which counts in energy_stored"
        )
    drop = np.array(run.log.summary["highest_gradient"] * height)
    _warn_of_limits(store, run, drop)

    last = max(moments.whole_cycles - 1, 0)
    efficiencies = _efficiencies(case, per_volume["round_trip_efficiency"], last)
    _show_cycle(store, accounts, last)
    periodic = None
    if moments.whole_cycles > 1:
        periodic = np.array(periodic_from(per_volume, moments.whole_cycles))
        case.caution(np.isnan(periodic), "the cycles are not yet periodic")
    volume = store.volume
    energies = {name: per_volume[name] * volume for name in ENERGIES}
    totals = {name: np.array(each.sum()) for name, each in energies.items() if case.column_diameter}

    density = energy_density(store)
    has_cycle = moments.whole_cycles > 0 and np.isfinite(store.schedule.cycle)
    has_two_blows = not np.isnan(per_volume["effectiveness"][last])
    melted = swing = None
    if store.column.gauge:
        melted = melted_share(run, np.array(duration))
        if has_cycle or has_two_blows:
            swing = _swing(store, run, moments.last_start, duration)
    found = Performance(
        time_to_target=np.array(run.crossing_times[0]),
        target_temperature=case.target_temperature.otherwise(store.scale.value(np.array(target))),
        energy_stored=totals.get("energy_stored"),
        energy_returned=totals.get("energy_returned"),
        energy_lost=totals.get("energy_lost"),
        cycle_energy=discharged(energies, is_cold)[last] if has_cycle and totals else None,
        round_trip_efficiency=None if np.isnan(efficiencies[last]) else efficiencies[last],
        effectiveness=_effectiveness(per_volume, moments, last),
        melted_share=melted,
        melted_share_swing=swing,
        storage_capacity=density * volume if case.column_diameter else None,
        energy_density=density,
        thermocline_thickness=_thermocline(store, run, moments.midway),
        cycles_run=None if periodic is None else np.array(float(moments.whole_cycles)),
        periodic_from_cycle=periodic,
        duration=np.array(duration),
    )
    pumping = Pumping(pressure_drop=drop, pumping_energy=totals.get("pumping_energy"))
    cycles = per_volume | energies | {"round_trip_efficiency": efficiencies}
    return Assessment([found, pumping], cycles)
