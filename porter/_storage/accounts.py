"""A heat store's energies, cycle by cycle."""

from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from porter._column.operators import Records
from porter._storage.effectiveness import Exchange, exchange_by_cycle
from porter._types import Array

if TYPE_CHECKING:
    from porter._storage.store import Store

ENERGIES = ("energy_stored", "energy_returned", "energy_lost", "pumping_energy")
_PERIODIC = 1e-3
_BALANCED = 0.01
_ROOM = 293.15  # K
_NEAR_AN_END = 0.1  # of the step


class Accounts(NamedTuple):
    per_volume: dict[str, Array]  # of bed, with a value for each cycle
    is_cold: bool  # whether it is a cold store
    exchange: Exchange


def _is_cold(store: "Store", net: Array) -> bool:
    """Whether the store is charged by taking heat out. net is the heat that each period brings.

    A cycle from charge_time is cold if its charge is colder than its discharge, however the bed
    starts. In a schedule, the first step is the charge. But it may begin with a discharge, if it
    begins in reverse, flows only one way or has a wall's loss. Then its temperatures decide,
    provided that they lie to one side of the ambient one.
    """
    inlets = store.column.periods.inlets
    if store.schedule.charges_first and inlets.min() < inlets.max():
        # Such a cycle has just two inlets, and the first is the charge's.
        return bool(inlets[0] < inlets.max())
    brought = np.cumsum(net)
    # The first rows may only blow the bed's own temperature through it.
    first = int((abs(brought) >= _NEAR_AN_END * abs(brought).max()).argmax())
    directions = store.schedule.directions[: net.size]
    is_in_doubt = store.column.loss or directions[first] < 0.0 or directions.min() >= 0.0
    ambient = store.scale.value(np.array(store.column.ambient)) if store.column.loss else _ROOM
    place = store.step.share(ambient)
    is_one_sided = not _NEAR_AN_END < place < 1.0 - _NEAR_AN_END
    if is_in_doubt and is_one_sided and not store.schedule.charges_first:
        return bool(place > 0.5)
    return bool(brought[first] < 0.0)


def by_cycle(store: "Store", ledger: Records, count: int, duration: float) -> Accounts:
    """Return the accounts of each cycle.

    ledger has the sums of each period up to duration.
    A period stores or returns, by the sign of its sum.
    """
    starts = store.column.periods.starts
    starts = starts[starts < duration]
    sums = ledger[: starts.size]
    cycle = (starts / store.schedule.cycle * (1.0 + 1e-12)).astype(int)
    cycle = np.minimum(cycle, max(count - 1, 0))
    net = store.energy * sums["brought"]
    flowing = sums["flowing_time"]
    is_cold = _is_cold(store, net)
    charging = (net < 0.0) == is_cold
    by_period = {
        "energy_stored": np.maximum(net, 0.0),
        "energy_returned": np.maximum(-net, 0.0),
        "energy_lost": store.energy * sums["lost"],
        "pumping_energy": store.pumped * sums["pumped"],
        "charge_time": flowing * charging,
        "discharge_time": flowing * ~charging,
    }
    found = {name: np.bincount(cycle, values).astype(float) for name, values in by_period.items()}
    stored = found["energy_stored"]
    returned = found["energy_returned"]
    both = np.minimum(stored, returned) > 1e-6 * np.maximum(stored, returned)
    found["round_trip_efficiency"] = np.where(
        both, stored / returned if is_cold else returned / stored, np.nan
    )
    periods = store.column.period_rows[: starts.size]
    exchange = exchange_by_cycle(periods, sums, cycle, is_cold)
    found["effectiveness"] = exchange.effectiveness
    return Accounts({"cycle": np.asarray(range(1, stored.size + 1)), **found}, is_cold, exchange)


def discharged(accounts: dict[str, Array], is_cold: bool) -> Array:
    """The energy of each cycle's discharge. A cold store's brings heat in."""
    return accounts["energy_stored" if is_cold else "energy_returned"]


def left_in_the_bed(accounts: dict[str, Array]) -> Array:
    """The change in its heat over each cycle."""
    return accounts["energy_stored"] - accounts["energy_returned"] - accounts["energy_lost"]


def is_balanced(accounts: dict[str, Array], cycle: int) -> bool:
    """Whether a cycle leaves the bed about as it found it."""
    moved = max(accounts["energy_stored"][cycle], accounts["energy_returned"][cycle])
    return bool(abs(left_in_the_bed(accounts)[cycle]) <= _BALANCED * moved)


def periodic_from(accounts: dict[str, Array], whole: int) -> float:
    """The first cycle from which each leaves the bed as it found it, and the next repeats it."""
    stored = accounts["energy_stored"][:whole]
    returned = accounts["energy_returned"][:whole]
    left = left_in_the_bed(accounts)[:whole]
    change = np.maximum(abs(left), abs(np.diff(stored, append=stored[-1])))
    unsettled = np.flatnonzero(change > _PERIODIC * np.maximum(stored, returned))
    first = unsettled.max(initial=-1) + 2
    return float(first) if first <= whole else np.nan
