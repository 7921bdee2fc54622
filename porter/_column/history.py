"""The outlet over time: cubic between the solver's steps."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from porter._types import Array, Mask, Rows

_GAUSS_PLACES = np.array([0.211325, 0.788675])


class History(NamedTuple):
    """Where the schedule changes, a time comes twice. SciPy's splines do not allow that."""

    times: Array
    outlets: Array  # what the flow carries out
    rates: Array  # of their change
    held: Array  # the bed's content, over the fluid's capacity
    lost: Array  # through the wall, so far
    gradients: Array  # of the pressure
    speeds: Array  # in bed lengths a second
    inlets: Array

    def _step_ends(self, times: Array) -> Rows:
        """The row at which each time's step ends."""
        return np.searchsorted(self.times[1:-1], times) + 1

    def at(self, times: Array) -> Array:
        """By Hermite's cubic. At a change, the value just before it."""
        after = self._step_ends(times)
        before = after - 1
        step = self.times[after] - self.times[before]
        share = (times - self.times[before]) / step
        change = self.outlets[after] - self.outlets[before]
        bend = (1.0 - share) * (step * self.rates[before] - change)
        bend -= share * (step * self.rates[after] - change)
        return self.outlets[before] + share * (change + (1.0 - share) * bend)

    def is_flowing(self, times: Array) -> Mask:
        return self.speeds[self._step_ends(times)] > 0.0

    def areas(self) -> Array:
        """The outlet's integral over each step."""
        steps = np.diff(self.times)
        return steps * (
            (self.outlets[:-1] + self.outlets[1:]) / 2.0 - steps * np.diff(self.rates) / 12.0
        )

    def brought(self) -> Array:
        """What the flow leaves in the bed in each step."""
        inlets = (self.inlets[:-1] + self.inlets[1:]) / 2.0
        return self.speeds[1:] * (np.diff(self.times) * inlets - self.areas())

    def held_at(self, time: float) -> Array:
        """From the last step before it, in a bed without losses."""
        before = max(int(np.searchsorted(self.times, time)) - 1, 0)
        start = self.times[before]
        outlet = self.at(start + (time - start) * _GAUSS_PLACES).mean()
        step = slice(before, before + 2)
        inlet = np.interp((start + time) / 2.0, self.times[step], self.inlets[step])
        return np.asarray(
            self.held[before] + self.speeds[before] * (time - start) * (inlet - outlet)
        )

    def crossing(self, level: float, counts: Callable[[Array], Mask]) -> float:
        """When the outlet first reaches a level at a time that counts, or NaN."""
        side = np.sign(level - self.outlets[0])
        quarters = self.times[:-1, None] + np.diff(self.times)[:, None] * np.arange(4) / 4.0
        times = np.append(quarters, self.times[-1])
        for _ in range(4):
            reached = (side * (self.at(times) - level) >= 0.0) & counts(times)
            if not reached.any():
                return np.nan
            first = int(reached.argmax())
            times = np.linspace(times[max(first - 1, 0)], times[first], 129)
        return float(times[-1])
