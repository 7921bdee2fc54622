"""A store as a heat exchanger between its hot and its cold blow."""

from typing import NamedTuple

import numpy as np

from porter._column.operators import Records
from porter._types import Array, Mask, Rows

NEARLY_ONE = 1.002  # an efficiency or an effectiveness up to this is 1, with the solver's error


class _Blow(NamedTuple):
    """For each cycle, in the column's units."""

    flowed: Array
    inlet: Array  # the mean of what it carries in, which is its enthalpy per mass
    brought: Array  # the heat that it leaves in the bed


class Exchange(NamedTuple):
    """For each cycle, in the column's units."""

    effectiveness: Array
    least_flowed: Array  # the smaller of the two blows
    hot_inlet: Array
    cold_inlet: Array


def _in_one_blow(periods: Records) -> Mask | None:
    """The periods of one of the two blows; or None, if the two cannot be told apart."""
    speeds = periods["speed"]
    if speeds.min() < 0.0 < speeds.max():
        return speeds > 0.0
    flowing = periods[speeds != 0.0]
    inlets = np.unique(flowing["inlet"])
    if inlets.size != 2 or flowing["ramp"].any():
        return None
    return np.asarray(periods["inlet"] == inlets[0])


def exchange_by_cycle(periods: Records, ledger: Records, cycles: Rows, is_cold: bool) -> Exchange:
    """Set the heat that the discharge takes over against the most that an exchanger could pass.

    That is the smaller of the two blows' masses, times the difference of their inlets' enthalpies.
    The three arrays have a row for each period. The effectiveness is NaN for a cycle that lacks a
    blow, or whose discharge lives on what the bed held before.
    """
    if (is_first := _in_one_blow(periods)) is None:
        return Exchange(*np.full((len(Exchange._fields), cycles.max() + 1), np.nan))
    flowed = abs(periods["speed"]) * ledger["flowing_time"]
    mean_inlets = periods["inlet"] + 0.5 * periods["ramp"] * ledger["flowing_time"]

    def summed(values: Array) -> Array:
        return np.bincount(cycles, values).astype(float)

    def blow(rows: Mask) -> _Blow:
        total = summed(flowed * rows)
        inlet = summed(flowed * mean_inlets * rows) / total
        return _Blow(total, inlet, brought=summed(ledger["brought"] * rows))

    first = blow(is_first)
    second = blow(~is_first)
    least_flowed = np.minimum(first.flowed, second.flowed)
    cold_inlet, hot_inlet = np.sort([first.inlet, second.inlet], axis=0)
    most = least_flowed * (hot_inlet - cold_inlet)
    is_first_hot = first.inlet > second.inlet
    if is_cold:
        passed = np.where(is_first_hot, first.brought, second.brought)
    else:
        passed = -np.where(is_first_hot, second.brought, first.brought)
    ratios = passed / most
    is_sound = (ratios >= 0.0) & (ratios <= NEARLY_ONE)
    effectiveness = np.where(is_sound, np.minimum(ratios, 1.0), np.nan)
    return Exchange(effectiveness, least_flowed, hot_inlet, cold_inlet)
