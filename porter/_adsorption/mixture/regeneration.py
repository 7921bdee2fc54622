"""The rows of an ion exchanger's schedule in which it is regenerated.

A regenerant is far stronger than the water, and richer in the first ion. The bed is out of service
from when one is fed until it has been rinsed out.
"""

from typing import NamedTuple

import numpy as np

from porter._transient.schedule import Schedule
from porter._types import Array, Mask

STRONGER = 10.0  # times the water's total
RINSE = 3.0  # volumes of the bed's voids


class Regeneration(NamedTuple):
    times: Array  # the schedule's rows, and one more where each rinse ends
    strengths: Array  # for each: the total of the regenerant that is in the bed, or 0


def is_regenerant(totals: Array, firsts: Array, is_flowing: Mask) -> Mask:
    """For each row, from the equivalents of all the ions and of the first."""
    is_fed = is_flowing & (totals > 0.0)
    if not is_fed.any():
        return is_fed
    shares = firsts[is_fed] / totals[is_fed]
    is_water = shares <= (shares.min() + shares.max()) / 2.0
    return np.asarray(is_fed & (totals > STRONGER * totals[is_fed][is_water].max()))


def regeneration_of(schedule: Schedule, strengths: Array, void_time: float) -> Regeneration:
    """strengths has each regenerant's total, and 0 for the other rows.

    void_time is what the case's own flow takes for the bed's voids.
    """
    rows = np.flatnonzero(strengths)
    if not rows.size:
        return Regeneration(schedule.times, strengths)
    flowed = schedule.flowed_by(schedule.times)
    rinsed = np.append(flowed, np.inf)[rows + 1] + RINSE * void_time
    is_reached = rinsed < (np.inf if schedule.flows[-1] else flowed[-1])
    ends = np.full(rows.size, np.inf)
    if is_reached.any():
        ends[is_reached] = schedule.time_for(rinsed[is_reached])
    times = np.union1d(schedule.times, ends[is_reached])
    in_bed = np.zeros(times.size)
    firsts = np.searchsorted(times, schedule.times[rows])
    for first, last, strength in zip(
        firsts, np.searchsorted(times, ends), strengths[rows], strict=True
    ):
        in_bed[first:last] = np.maximum(in_bed[first:last], strength)
    return Regeneration(times, in_bed)
