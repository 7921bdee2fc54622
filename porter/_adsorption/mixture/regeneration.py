"""The rows of an ion exchanger's schedule in which it is regenerated.

A regenerant is far stronger than the water, and richer in the first ion. The bed is out of service
from when one is fed until it has been rinsed in the direction of the service.
"""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from porter._beds.case import Case
from porter._rounding import time_in_words
from porter._transient.schedule import Line, Schedule
from porter._types import Array, Mask

STRONGER = 5.0  # times the water's total
RINSE = 3.0  # volumes of the bed's voids
_DOUBTFUL = 3.0  # times the water's total: a feed that the user may have meant for a regenerant
_ALIKE = 0.1  # a relative difference


class Regeneration(NamedTuple):
    times: Array  # the schedule's rows, and one more where each rinse ends
    strengths: Array  # for each: the total of the regenerant that is in the bed, or 0
    off_line: Mask


def is_regenerant(totals: Array, firsts: Array, flows: Array) -> Mask:
    """For each row, from the equivalents of all the ions and of the first."""
    is_fed = (flows != 0.0) & (totals > 0.0)
    if not is_fed.any():
        return is_fed
    shares = firsts[is_fed] / totals[is_fed]
    waters = np.flatnonzero(is_fed)[shares <= (shares.min() + shares.max()) / 2.0]
    water = waters[totals[waters].argmax()]
    others = totals - firsts
    # Salt that intrudes into the feed comes at the water's flow, and with its other ions.
    intrudes = np.isclose(flows, flows[water], _ALIKE) & (others > (1.0 - _ALIKE) * others[water])
    return np.asarray(is_fed & (totals > STRONGER * totals[water]) & ~intrudes)


def main_row(schedule: Schedule, among: Mask) -> int:
    """The one in which the most flows. The last row counts as lasting as long as all the others."""
    lasts = np.diff(schedule.times, append=2.0 * schedule.times[-1] + 1.0)
    return int(np.argmax(lasts * abs(schedule.flows) * among))


def _rinsed_at(schedule: Schedule, regenerants: Mask, void_time: float) -> Array:
    """For each of those rows, the time by which its rinse has flowed; or infinity."""
    flowed = schedule.flowed_by(schedule.times)
    rinsed = np.append(flowed[1:], np.inf)[regenerants] + RINSE * void_time
    is_reached = rinsed < (np.inf if schedule.flows[-1] else flowed[-1])
    ends = np.full(rinsed.size, np.inf)
    if is_reached.any():
        ends[is_reached] = schedule.time_for(rinsed[is_reached])
    return ends


def regeneration_of(schedule: Schedule, strengths: Array, void_time: float) -> Regeneration:
    """strengths has each regenerant's total, and 0 for the other rows.

    void_time is what the case's own flow takes for the bed's voids.
    """
    regenerants = strengths > 0.0
    washed_out = _rinsed_at(schedule, regenerants, void_time)
    # A reversed rinse leaves its own water at the outlet, which the next forward flow pushes out.
    forward = replace(schedule, flow=Line.held(np.maximum(schedule.flows, 0.0)))
    back_on_line = _rinsed_at(forward if forward.flows.any() else schedule, regenerants, void_time)
    ends = np.append(washed_out, back_on_line)
    times = np.union1d(schedule.times, ends[np.isfinite(ends)])
    in_bed = np.zeros(times.size)
    off_line = np.zeros(times.size, dtype=bool)
    rows = np.searchsorted(times, [schedule.times[regenerants], washed_out, back_on_line])
    for (first, washed, on_line), strength in zip(rows.T, strengths[regenerants], strict=True):
        in_bed[first:washed] = np.maximum(in_bed[first:washed], strength)
        off_line[first:on_line] = True
    return Regeneration(times, in_bed, off_line)


def tell_of_regeneration(
    case: Case, schedule: Schedule, totals: Array, off_line: Mask, first_ion: str
) -> None:
    """Say which rows were taken for a regenerant, and warn of a strong one that was not."""
    times = schedule.times
    if off_line.any():
        changes = times[np.diff(off_line, prepend=False)]
        until = time_in_words(changes[1]) if changes.size > 1 else "the end"
        again = ", and likewise after each later one" if changes.size > 2 else ""
        case.note(
            "the feed at {start:time} is taken for a regenerant, so the bed is out of service "
            "until {until}" + again,
            start=changes[0],
            until=until,
        )
    in_service = (schedule.flows > 0.0) & ~off_line
    usual = totals[main_row(schedule, in_service)]
    is_strong = in_service & (totals > _DOUBTFUL * usual)
    if usual and is_strong.any():
        row = is_strong.argmax()
        case.caution(
            True,
            "the feed at {time:time} is {ratio} times as "
            f"strong as usual, and counts as service. A regenerant is over {STRONGER:g} times as "
            f"strong, is rich in {first_ion}, and has a flow of its own or less of the other ions",
            time=times[row],
            ratio=totals[row] / usual,
        )
