"""A pulse's peak, and the mean and the variance of its time in the bed."""

import contextlib
import math
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from porter._basics.record import Heading, Record
from porter._column.column import Column
from porter._column.run import Run
from porter._column.stepping import Grid, Watch
from porter._column.work import OutOfWork, allowance
from porter._types import Array

if TYPE_CHECKING:
    from porter._adsorption.adsorber import Adsorber

_EARLIEST = 1e-3  # the first sample, in times of the fluid's own passage
_LATEST = 200.0  # the last, in times of the pulse's length and a front's passage
_IN_A_WIDTH = 20.0  # samples in a standard deviation of the peak
_SPACING = (1e-4, 5e-3)  # the least and the most between samples, as shares of their time
_LOOKS = 1.3  # from one look at the tail to the next, as a ratio of times
_NEGLIGIBLE = 3e-4  # the share of the variance that the rest of the tail may hold


@dataclass(frozen=True, kw_only=True, eq=False)
class Pulse(Record):
    heading = Heading.SERVICE
    peak_concentration: Array
    peak_time: Array
    mean_residence_time: Array | None = None
    residence_time_variance: Array | None = None


class _Spread(NamedTuple):
    mean: float
    variance: float

    @classmethod
    def of(cls, times: Array, passed: Array) -> "_Spread":
        """passed is the share that has gone by at each time. The rest goes at the last one."""
        shares = np.diff(passed, append=1.0)
        middles = (times + np.append(times[1:], times[-1])) / 2.0
        mean = float(shares @ middles)
        return cls(mean, float(shares @ (middles - mean) ** 2))


def _departures(column: Column) -> Array:
    """The integral over each period but the last of its inlet, less the initial value."""
    lasts = np.diff(column.periods.starts)
    means = column.periods.inlets[:-1] + 0.5 * lasts * column.period_rows["ramp"][:-1]
    return (means - column.initial) * lasts


def is_pulse(adsorber: "Adsorber") -> bool:
    """Whether the inlet leaves the initial value to one side and comes back, at a steady flow."""
    column = adsorber.column
    is_steady = np.ptp(column.periods.speeds) == 0.0 and np.isinf(adsorber.schedule.cycle)
    departures = _departures(column)
    is_one_sided = (departures >= 0.0).all() or (departures <= 0.0).all()
    return bool(adsorber.ends_clean and is_steady and departures.any() and is_one_sided)


def _injected_by(column: Column, times: Array) -> Array:
    """In the bed's mean content."""
    periods = column.periods
    own = np.searchsorted(periods.starts, times, "right") - 1
    since = times - periods.starts[own]
    mean = periods.inlets[own] + 0.5 * since * column.period_rows["ramp"][own] - column.initial
    before = np.append(0.0, np.cumsum(_departures(column)))
    return np.asarray(abs(periods.speeds[0]) * (before[own] + mean * since))


def _sample_times(column: Column) -> Array:
    """Each is a little later than the last by the same ratio, from the pulse's start on."""
    starts = column.periods.starts
    begins = starts[np.flatnonzero(_departures(column))[0]]
    first = _EARLIEST * min(1.0 / abs(column.periods.speeds[0]), np.diff(starts).min())
    last = _LATEST * (starts[-1] - begins + column.passage(0))
    width = math.sqrt(2.0 * sum(column.spreading(0)))
    spacing = float(np.clip(width / _IN_A_WIDTH, *_SPACING))
    count = math.ceil(math.log(last / first) / spacing)
    return np.union1d(starts, begins + np.geomspace(first, last, count))


def pulse_of(adsorber: "Adsorber", grid: Grid) -> Pulse | None:
    """From a run of its own, which goes on until the tail has left, whatever the duration.

    What has left is what went in less what the bed holds, so no area is lost between samples.
    """
    column = adsorber.column
    times = _sample_times(column)
    injected = _injected_by(column, times)
    fed = _Spread.of(times, injected / injected[-1])
    run = Run(column, grid, Watch(times), allowance(column, "Following the pulse's tail"))
    sampled = times[:0]
    residence = None
    until = column.periods.starts[-1]
    with contextlib.suppress(OutOfWork):
        while residence is None and until < times[-1]:
            until *= _LOOKS
            run.until(until)
            sampled = times[times <= until]
            held = run.held(sampled) - run.log.summary["first_held"]
            left = (injected[: sampled.size] - held) / injected[-1]
            leaving = _Spread.of(sampled, left)
            own = _Spread(leaving.mean - fed.mean, leaving.variance - fed.variance)
            rest = abs(1.0 - left[-1])
            if rest < 0.01 and rest * (until - leaving.mean) ** 2 < _NEGLIGIBLE * own.variance:
                residence = own
    if residence is None:
        adsorber.case.note(
            "the pulse's tail is too long for a mean and a variance: the sorbent does not give all "
            "of it back"
        )
    outlet = run.outlet(sampled)
    rises = abs(outlet - column.initial)
    if not rises.size or rises.argmax() == rises.size - 1:
        return None
    return Pulse(
        peak_concentration=adsorber.concentration(outlet[rises.argmax()]),
        peak_time=np.array(sampled[rises.argmax()]),
        mean_residence_time=None if residence is None else np.array(residence.mean),
        residence_time_variance=None if residence is None else np.array(residence.variance),
    )
