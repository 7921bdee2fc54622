"""Equal vessels in series, which rotate: a lead–lag train.

The column is the whole train. When its outlet reaches a level, the first vessel is emptied, filled
afresh and put at the back. Every vessel has the same elements, so a rotation only moves the state
along, and interpolates nothing.
"""

import contextlib
import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from porter._column import grids, refinement
from porter._column.accuracy import IN_TIME
from porter._column.crossing import ROUGH
from porter._column.runs import AnyColumn, new_run
from porter._column.stepping import Grid, Start, Stepping, Watch
from porter._column.work import OutOfWork, Work, allowance, too_hard
from porter._types import Array

_PERIODIC = 2e-4  # the greatest change from one service to the next, in its time and its uptake
_LEAST_TAKEN = 0.05  # of what the train holds
_SETTLING = 0.8  # a drift that falls to this share in each service has an end
_TINY = 1e-300
_MOST_SERVICES = 500
_LONGEST = 1e6  # passages of a front
_TRACED = 5  # services
_POINTS = 60  # of each of those


class NoRotation(Exception):
    """No outlet ever reaches its target, or one has passed it from the start."""

    def __init__(self, is_at_once: bool) -> None:
        self.is_at_once = is_at_once


class Trace(NamedTuple):
    """The first few services, from the start with fresh vessels."""

    times: Array
    outlet: Array  # these two have a row for each track
    lead_outlet: Array  # what leaves the first vessel


class Service(NamedTuple):
    """From one change of a vessel to the next."""

    time: float
    limiting_track: int
    taken: Array  # the train's gain in mean content, for each track
    held_at_first: Array
    trace: Trace | None


class Rotation(NamedTuple):
    time: float  # between two changes, once that repeats
    limiting_track: int  # the one that then calls for them
    taken: Array  # for each track, the mean content that a vessel has gained when it leaves
    first_time: float  # until the first change
    trace: Trace
    is_periodic: bool
    error: float = np.inf  # of the time, as a share of it


def _first_grid(column: AnyColumn, vessels: int) -> Grid:
    """For one vessel. The outlet of each must resolve a steep front, when its turn comes."""
    whole = refinement.first_grid(column, ROUGH, end=0.0)
    finest = min(vessels * whole.finest, 1.0)
    elements = whole.elements if finest < 1.0 else max(math.ceil(whole.elements / vessels), 2)
    return whole._replace(elements=elements, finest=finest)


def _trace_of(run: Stepping, vessels: int, times: Array) -> Trace:
    lead_end = np.array([(1.0 - 1e-9) / vessels])
    leads = [
        [grids.sampled(run.edges, track.profiles[each].fluid, lead_end)[0] for each in times]
        for track in run.tracks
    ]
    return Trace(times, np.array([track.outlet(times) for track in run.tracks]), np.array(leads))


def _services(
    column: AnyColumn, vessels: int, targets: Watch, grid: Grid, work: Work
) -> Iterator[Service]:
    own = grids.edges(grid.elements, grid.finest)
    start = Start(np.append((np.arange(vessels)[:, None] + own[:-1]).ravel() / vessels, 1.0))
    whole = grid._replace(elements=vessels * grid.elements)
    fresh, *_ = np.split(new_run(column, whole, Watch(), work, start).state, vessels, axis=-1)
    for count in range(_MOST_SERVICES):
        # A run overshoots the level within its last step, so a second one stops just there.
        search = new_run(column, whole, targets, work, start)
        time = search.time_to_target(_LONGEST * column.passage(0))
        if search.limiting_track is None or time == 0.0:
            raise NoRotation(is_at_once=time == 0.0)
        times = np.linspace(0.0, time, _POINTS if count < _TRACED else 2)
        watch = targets._replace(times=times, stops=times)
        run = new_run(column, whole, watch, work, start).until(time)
        first_held = np.array([each.log.summary["first_held"] for each in run.tracks])
        taken = np.array([each.log.summary["held"] for each in run.tracks]) - first_held
        trace = _trace_of(run, vessels, times) if count < _TRACED else None
        yield Service(time, search.limiting_track, taken, first_held, trace)
        _, *others = np.split(run.state, vessels, axis=-1)
        start = start._replace(state=np.concatenate([*others, fresh], axis=-1))


def _drift(earlier: Service, later: Service) -> Array:
    """For each track, the change in what the train starts with, over what is allowed.

    A track that is displaced may leave the train with little more than it had.
    """
    size = np.maximum(abs(later.taken), _LEAST_TAKEN * abs(later.held_at_first))
    change = abs(later.held_at_first - earlier.held_at_first)
    return np.asarray(change / (_PERIODIC * size + _TINY))


def _has_same_time(earlier: Service, later: Service) -> bool:
    return abs(later.time - earlier.time) <= _PERIODIC * later.time


def _is_periodic(services: list[Service], targets: Watch) -> bool:
    """A track without a target need only be settling, if the time no longer feels it."""
    if len(services) < 2 or not _has_same_time(*services[-2:]):
        return False
    drift = _drift(*services[-2:])
    has_settled = drift <= 1.0
    if len(services) > 2 and _has_same_time(*services[-3:-1]):
        is_settling = drift < _SETTLING * _drift(*services[-3:-1])
        has_settled |= is_settling & ~np.asarray(targets.is_limiting)
    return bool(has_settled.all())


def _joined(services: list[Service]) -> Trace:
    traces = [each.trace for each in services if each.trace]
    starts = np.cumsum([0.0, *(each.times[-1] for each in traces[:-1])])
    moved = [each._replace(times=each.times + at) for each, at in zip(traces, starts, strict=True)]
    return Trace(*(np.concatenate(parts, axis=-1) for parts in zip(*moved, strict=True)))


def _on_grid(column: AnyColumn, vessels: int, targets: Watch, grid: Grid, work: Work) -> Rotation:
    if refinement.is_too_fine(column, grid._replace(elements=vessels * grid.elements)):
        raise OutOfWork
    services: list[Service] = []
    is_periodic = False
    for service in _services(column, vessels, targets, grid, work):
        services.append(service)
        if is_periodic := _is_periodic(services, targets):
            break
    # Once a service repeats, what the train gains in it is what the first vessel takes away.
    last = services[-1]
    return Rotation(
        last.time,
        last.limiting_track,
        vessels * last.taken,
        services[0].time,
        _joined(services),
        is_periodic,
    )


def rotate(column: AnyColumn, vessels: int, targets: Watch, task: str) -> Rotation:
    """With a steady feed, on ever finer grids until two agree or the work runs out."""
    work = allowance(column, task)
    grid = _first_grid(column, vessels)
    found = None
    with contextlib.suppress(OutOfWork):
        found = _on_grid(column, vessels, targets, grid, work)
        while found.error > IN_TIME:
            grid = refinement.finer(column, grid)
            fine = _on_grid(column, vessels, targets, grid, work)
            found = fine._replace(error=abs(found.time / fine.time - 1.0))
    if found is None:
        raise too_hard()
    if math.isinf(found.error):  # no finer grid finished, so a coarser one tells the error
        coarse = refinement.coarser(_first_grid(column, vessels))
        try:
            rough = _on_grid(column, vessels, targets, coarse, allowance(column, task))
        except OutOfWork:
            raise too_hard() from None
        return found._replace(error=abs(rough.time / found.time - 1.0))
    return found
