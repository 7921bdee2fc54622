"""The inlet and the flow over time."""

from typing import NamedTuple

import numpy as np

from porter._errors import InputError
from porter._types import Array

_MOST_ROWS = 10**6


class Schedule(NamedTuple):
    """Each row holds until the next. A column that is None stays at the case's value."""

    times: Array
    inlets: Array | None = None
    flows: Array | None = None  # as multiples of the case's
    cutoffs: Array | None = None  # the outlet at which a row's flow stops, or NaN

    def repeated(self, cycles: float) -> "Schedule":
        """The last row only marks the end of a cycle, and holds after the last one."""
        if self.times.size < 2:
            raise InputError(
                "cycles needs a schedule, whose last row marks the end of a cycle",
                quantity="cycles",
            )
        if cycles % 1 or cycles * (self.times.size - 1) > _MOST_ROWS:
            raise InputError(
                f"cycles must be a whole number, and give at most {_MOST_ROWS:,} rows",
                quantity="cycles",
            )
        starts = np.arange(cycles)[:, None] * self.times[-1] + self.times[:-1]
        inlets, flows, cutoffs = (
            c if c is None else np.append(np.tile(c[:-1], int(cycles)), c[-1]) for c in self[1:]
        )
        return Schedule(np.append(starts, cycles * self.times[-1]), inlets, flows, cutoffs)


STEADY = Schedule(np.zeros(1))
