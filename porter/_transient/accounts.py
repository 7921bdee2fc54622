"""A heat store's energies, cycle by cycle."""

import numpy as np

from porter._transient.history import History
from porter._transient.store import Store
from porter._types import Array

ENERGIES = ("energy_stored", "energy_returned", "energy_lost", "pumping_energy")
_PERIODIC, _ROOM = 1e-3, 293.15


def by_cycle(
    store: Store, history: History, length: float, count: int, duration: float
) -> dict[str, Array]:
    """For each cycle, per volume of bed. A period stores or returns, by the sign of its sum."""
    starts, steps = store.column.periods.starts, np.diff(history.times)
    within = history.times[1:] <= duration
    period = np.maximum(np.searchsorted(starts, history.times[1:]) - 1, 0)
    cycle = (starts / length * (1.0 + 1e-12)).astype(int)[: period[within].max() + 1]
    cycle = np.minimum(cycle, max(count - 1, 0))

    def summed(values: Array) -> Array:
        return np.bincount(period[within], values[within], cycle.size).astype(float)

    net, flowing = (
        store.energy * summed(history.brought()),
        summed(steps * (history.speeds[1:] > 0.0)),
    )
    gradient = (history.gradients[1:] + history.gradients[:-1]) / 2.0
    # A cold store is charged by taking heat out.
    middle = sum(store.step) / 2.0
    is_cold = middle < _ROOM and net[flowing.nonzero()[0][:1]].sum() < 0.0
    if store.column.loss:
        is_cold = store.share(middle) < store.column.ambient
    charging = (net < 0.0) == is_cold
    by_period = {
        "energy_stored": np.maximum(net, 0.0),
        "energy_returned": np.maximum(-net, 0.0),
        "energy_lost": store.energy * summed(np.diff(history.lost)),
        "pumping_energy": store.pumped * summed(gradient * history.speeds[1:] * steps),
        "charge_time": flowing * charging,
        "discharge_time": flowing * ~charging,
    }
    found = {name: np.bincount(cycle, values).astype(float) for name, values in by_period.items()}
    stored, returned = found["energy_stored"], found["energy_returned"]
    both = np.minimum(stored, returned) > 1e-6 * np.maximum(stored, returned)
    found["round_trip_efficiency"] = np.where(
        both, stored / returned if is_cold else returned / stored, np.nan
    )
    return {"cycle": np.asarray(range(1, stored.size + 1)), **found}


def periodic_from(accounts: dict[str, Array], whole: int) -> float:
    """The first cycle from which each leaves the bed as it found it, and the next repeats it."""
    stored, returned, lost = (accounts[name][:whole] for name in ENERGIES[:3])
    change = np.maximum(abs(stored - returned - lost), abs(np.diff(stored, append=stored[-1])))
    unsettled = np.flatnonzero(change > _PERIODIC * np.maximum(stored, returned))
    first = unsettled.max(initial=-1) + 2
    return float(first) if first <= whole else np.nan
