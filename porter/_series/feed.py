"""A schedule from a log's inlet and flow."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from porter._quantities.groups import FLOW
from porter._series.averages import as_a_schedule
from porter._series.doubts import warn_of_outage, without_noise_at_rest
from porter._series.log import Channel, Log
from porter._telling import note, warn
from porter._transient.readings import BELOW
from porter._transient.schedule import TRICKLE, Line, Schedule
from porter._types import Array, Rows
from porter._units.convert import Unit
from porter._units.values import Measure

_LARGEST = 1e50


class Manner(NamedTuple):
    """How a log's rows make a schedule."""

    is_linear: bool  # straight lines join the rows; otherwise each holds until the next
    is_cyclic: bool  # the last row marks the end of a cycle
    is_measured: bool  # the rows are samples, in any order and some at the same time
    duration: float  # of the run, if it is given; otherwise infinite


class Feed(NamedTuple):
    schedule: Schedule
    inlet_unit: Unit | None
    flow: dict[str, Measure]  # the input of which the schedule's flows are multiples


def first_flow(channel: Channel) -> Measure:
    """The size of the first flow that is more than a trickle."""
    sizes = np.nan_to_num(abs(channel.values))
    return Measure(float(sizes[(sizes >= TRICKLE * sizes.max()).argmax()]), channel.unit)


def flow_of(log: Log) -> Channel | None:
    """Of several columns for the flow, the first. The others must rise and fall with it."""
    flows = [each for name in FLOW if (each := log.channel(name))]
    if not flows:
        return None
    first, *others = flows
    for other in others:
        shapes = [each.values / np.nanmax(abs(each.values)) for each in (first, other)]
        if np.nanmax(abs(shapes[0] - shapes[1])) > 0.02:
            warn(f"{log.table.path}: the flow is by {first.title!r}, and not by {other.title!r}")
    return first


def _in_order(
    log: Log, seconds: Array, columns: Array, rows: Rows, manner: Manner
) -> tuple[Array, Array, Rows]:
    """The times, columns and rows of a schedule whose times rise. A repeated row is dropped."""
    if (np.diff(seconds) <= 0.0).all() and seconds[0] > seconds[-1]:  # the newest comes first
        seconds = seconds[::-1]
        columns = columns[:, ::-1]
        rows = rows[::-1]
    steps = np.diff(seconds)
    is_same = (columns[:, 1:] == columns[:, :-1]) | np.isnan(columns[:, 1:])
    repeats = (steps == 0.0) & is_same.all(axis=0)
    # Between straight lines, two rows at one time are a jump.
    wrong = (steps < 0.0) | ((steps == 0.0) & ~repeats & (not manner.is_linear))
    if wrong.any():
        raise log.error("a schedule's times must rise", "schedule", int(rows[wrong.argmax() + 1]))
    kept = np.append(True, ~repeats)
    return seconds[kept], columns[:, kept], rows[kept]


def _averaged(seconds: Array, columns: Array, rows: Rows) -> tuple[Array, Array, Rows]:
    """Samples in order of time, with the mean of those that share one."""
    distinct, firsts, place = np.unique(seconds, return_index=True, return_inverse=True)
    sums = np.array([np.bincount(place, np.nan_to_num(each)) for each in columns])
    counts = np.array([np.bincount(place, ~np.isnan(each)) for each in columns])
    return distinct, sums / np.where(counts > 0, counts, np.nan), rows[firsts]


def _line(seconds: Array, values: Array, is_linear: bool) -> Line:
    """An empty cell keeps the value above it, or lies on the line between its neighbours."""
    known = ~np.isnan(values)
    if not is_linear:
        above = np.maximum.accumulate(np.where(known, np.arange(values.size), known.argmax()))
        return Line.held(values[above])
    values = np.where(known, values, np.interp(seconds, seconds[known], values[known]))
    steps = np.diff(seconds)
    return Line(values, np.append(np.diff(values) / np.where(steps > 0.0, steps, np.inf), 0.0))


def _check_values(
    log: Log, channel: Channel, values: Array, rows: Rows, first_needed: int | None
) -> None:
    """first_needed is the row by which the column must have had a value."""
    if np.isnan(values).all():
        raise log.error(f"column {channel.title!r} has no values", channel.name)
    bad = (abs(values) > _LARGEST) | ((values < 0.0) & (channel.name not in FLOW))
    if first_needed is not None and np.isnan(values[: first_needed + 1]).all():
        bad[first_needed] = True
    if bad.any():
        text = f"{channel.name} is missing, infinite or negative"
        raise log.error(text, channel.name, int(rows[bad.argmax()]))


def _inlet_values(log: Log, inlet: Channel) -> Array:
    if not (bounded := inlet.sides * ~np.isnan(inlet.values)).any():
        return inlet.values
    place = log.table.place(int(np.flatnonzero(bounded)[0]))
    warn(
        f"{log.table.path}, {place}: the inlet is only a bound. A non-detect is taken as 0, "
        "and a value over the range as its limit"
    )
    return np.where(bounded == BELOW, 0.0, inlet.values)


def _usual_flow(flow: Channel, seconds: Array, flows: Array, manner: Manner) -> Measure:
    """The first flow of the run. The rows before its start and after its end have no say."""
    filled = _line(seconds, flows, manner.is_linear).values
    in_run = np.append(seconds[1:] > 0.0, True) & (seconds < manner.duration * (1.0 - 1e-9))
    return first_flow(flow._replace(values=filled[in_run] if filled[in_run].any() else filled))


def feed_of(log: Log, seconds: Array, inlet: Channel | None, manner: Manner) -> Feed:
    """seconds has each row's time from the run's start."""
    flow = flow_of(log)
    cutoff = log.channel("cutoff_temperature")
    nothing = np.full(seconds.size, np.nan)
    columns = np.array(
        [
            _inlet_values(log, inlet) if inlet else nothing,
            flow.values if flow else nothing,
            cutoff.values if cutoff else nothing,
        ]
    )
    rows: Rows = np.flatnonzero(~np.isnan(seconds))
    if manner.is_measured:
        seconds, columns, rows = _averaged(seconds[rows], columns[:, rows], rows)
    else:
        seconds, columns, rows = _in_order(log, seconds[rows], columns[:, rows], rows, manner)
    are_averages = [bool(each and each.is_average) for each in (inlet, flow, cutoff)]
    seconds, columns, rows = as_a_schedule(seconds, columns, rows, are_averages, manner.is_linear)
    last_row = float(seconds[-1])
    if last_row <= 0.0 and seconds.size > 1:
        raise log.error("the run starts at its last row, or after it", "start")
    if manner.is_cyclic and not manner.is_linear and seconds.size > 1:
        note("the last row only marks the end of a cycle, which lasts {span:time}", span=last_row)
        seconds = seconds[:-1]
        columns = columns[:, :-1]
        rows = rows[:-1]
    if seconds[0] > 0.0:
        note(f"the first row of {log.table.path} holds from time 0")

    inlets, flows, cutoffs = columns
    inlet_line = flow_line = None
    flow_input = {}
    if flow:
        _check_values(log, flow, flows, rows, None if manner.is_measured else 0)
        if not np.nan_to_num(flows).any():
            raise log.error("there is no flow at any time", "schedule")
        flows = without_noise_at_rest(log, flow.title, flows)
        warn_of_outage(log, flow, seconds, flows)
        flow_input[flow.name] = usual = _usual_flow(flow, seconds, flows, manner)
        flow_line = _line(seconds, flows / usual.floats(flow.name), manner.is_linear)
    if inlet:
        first_moving = int((flow_line.values != 0.0).argmax()) if flow_line else 0
        _check_values(log, inlet, inlets, rows, None if manner.is_measured else first_moving)
        warn_of_outage(log, inlet, seconds, inlets)
        inlet_line = _line(seconds, inlets, manner.is_linear)
    written = Schedule(seconds, inlet_line, flow_line, cutoffs if cutoff else None, last_row)
    distinct = written.with_rows_at(np.unique(seconds))
    stated = distinct.from_zero().merged()
    schedule = replace(stated.with_level_flows(), stated=stated)
    return Feed(schedule, inlet.unit if inlet else None, flow_input)
