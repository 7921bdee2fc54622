"""A heat store's schedule: a cycle from its times, and the cut-offs that end its steps."""

import numpy as np

from porter._beds.case import Case
from porter._errors import InputError
from porter._storage.materials import Materials
from porter._transient.bed import Interval
from porter._transient.schedule import Line, Schedule
from porter._types import Array

_MOST_HALVINGS = 12


def one_cycle(case: Case) -> Schedule:
    """Charge, rest, discharge from the far end, and rest."""
    returning = case.discharge_temperature or case.initial_temperature
    case.require("a cycle without a schedule", case.charge_time, case.inlet_temperature, returning)
    hot = case.inlet_temperature.value
    cold = returning.value
    charge = case.charge_time.value
    rest = case.rest_time.otherwise(0.0)
    times = np.cumsum([0.0, charge, rest, case.discharge_time.otherwise(charge), rest])
    kept = np.append(np.diff(times) > 0.0, True)
    return Schedule(
        times[kept],
        inlet=Line.held(np.array([hot, hot, cold, cold, cold])[kept]),
        flow=Line.held(np.array([1.0, 0.0, -1.0, 0.0, 0.0])[kept]),
        last_row=float(times[-1]),
        charges_first=True,
    )


def cutoffs_of(case: Case, schedule: Schedule, step: Interval) -> Array:
    """For each row: its own, or else that for its direction, or NaN."""
    found = np.full(schedule.times.size, np.nan) if schedule.cutoffs is None else schedule.cutoffs
    for cutoff, rows in (
        (case.charge_cutoff, schedule.flows > 0.0),
        (case.discharge_cutoff, schedule.flows < 0.0),
    ):
        if cutoff and not rows.any():
            raise InputError(
                "charge_cutoff is for forward flow and discharge_cutoff for reversed, so "
                f"no step takes {cutoff.name}",
                quantity=cutoff.name,
            )
        if cutoff and (lacking := rows & np.isnan(found)).any():
            case.mark_used(cutoff)
            found = np.where(lacking, cutoff.value, found)
    inlets = schedule.inlet_or(float(case.inlet_temperature.value)).values
    if ((found <= step.low) | (found >= step.high) | (found == inlets)).any():
        raise InputError(
            "a cut-off must lie between the store's coldest and hottest temperature, and "
            "short of the inlet's"
        )
    return found


def straight_in_enthalpy(schedule: Schedule, fluid: Materials, error: float) -> Schedule:
    """The column's inlet runs straight in enthalpy, and a schedule's in temperature.

    Halve the rows in which the two differ by more than a small part of error, in kelvin.
    """
    enthalpies = fluid.integral(fluid.heat_capacity)
    for _ in range(_MOST_HALVINGS):
        if schedule.inlet is None or not schedule.inlet.slopes.any():
            break
        ends = np.array([schedule.inlet.values, schedule.inlet.ends(schedule.times)])
        halfway = np.interp(ends, fluid.temperatures, enthalpies).mean(axis=0)
        miss = abs(np.interp(halfway, enthalpies, fluid.temperatures) - ends.mean(axis=0))
        is_bent = (miss > 0.05 * error) & (schedule.flows != 0.0) & (schedule.inlet.slopes != 0.0)
        if not (rows := np.flatnonzero(is_bent)).size:
            break
        middles = (schedule.times[rows] + schedule.times[rows + 1]) / 2.0
        schedule = schedule.with_rows_at(np.union1d(schedule.times, middles))
    return schedule
