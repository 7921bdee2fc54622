"""Measurements of a bed in time."""

from typing import NamedTuple

import numpy as np

from porter._types import Array, Mask

BELOW = -1.0
ABOVE = 1.0


class Readings(NamedTuple):
    """Each array has a value for each reading, in SI."""

    times: Array
    values: Array
    depths: Array  # NaN for the outlet
    sides: Array  # BELOW for a non-detect, ABOVE for a value over the range, and otherwise 0

    @property
    def latest(self) -> float:
        return float(self.times.max(initial=0.0))

    def only(self, kept: Mask) -> "Readings":
        return Readings(*(each[kept] for each in self))

    def missed_by(self, excess: Array) -> Array:
        """excess is a model's value less the reading. Within a bound, it misses nothing."""
        return np.where(excess * self.sides > 0.0, 0.0, excess)


NO_READINGS = Readings(*np.empty((4, 0)))
