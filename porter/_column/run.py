"""A column through its schedule, on one grid."""

import logging
import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from porter._column import grids, stepper
from porter._column.column import Column
from porter._column.equations import NODES, Operators
from porter._column.history import History
from porter._types import Array

_BETWEEN_LOOKS = 1e6  # unknowns times steps: some tens of milliseconds, and then Ctrl-C is seen


class Grid(NamedTuple):
    elements: int
    shells: int
    tolerance: float  # of a step in time


class Contents(NamedTuple):
    """At each node, from the inlet of a forward flow."""

    fluid: Array
    particles: Array  # the mean over their shells


class OutOfWork(Exception):
    pass


@dataclass
class Work:
    """How many more unknowns may be solved for. A long run reports its progress to the log."""

    left: float
    _due: float | None = None  # set after the first call, which may have compiled the kernel

    def spend(self, amount: float, grid: Grid, done: float) -> None:
        self.left -= amount
        if self.left < 0.0:
            raise OutOfWork
        self._due = self._due or time.monotonic() + 3.0
        if time.monotonic() > self._due:
            self._due = time.monotonic() + 3.0
            logging.getLogger("porter").info(
                "Solving with %d nodes and %d shells: %.0f %%",
                NODES * grid.elements,
                grid.shells,
                100 * done,
            )


class Run:
    """A column on its way through time."""

    def __init__(self, column: Column, grid: Grid, work: Work) -> None:
        self.column, self.grid, self._work = column, grid, work
        shells = grid.shells if column.by_value or column.by_content else 1
        self._state = np.empty((shells + 1, NODES * grid.elements))
        for row, content in ((slice(1), column.fluid_content), (slice(1, None), column.contents)):
            self._state[row] = self._at_first(content)
        self._scratch = np.zeros((stepper.SCRATCH, *self._state.shape))
        rows = int(np.clip(_BETWEEN_LOOKS / self._state.size, 8, 1000))
        self._record = np.empty((rows, stepper.RECORD))
        self._clock = np.array([0.0, np.inf, 0.0, 0.0, 0.0, np.inf, -np.inf])
        self._rows: list[Array] = []
        self._period, self._reversed = 0, False
        self._operators = self._enter()
        self.profiles: dict[float, Contents] = {}  # by time
        self.cuts: list[float] = []  # the times at which a cut-off stopped the flow

    def _at_first(self, content: Callable[[Array], Array]) -> Array:
        if (profile := self.column.profile) is None:
            return content(np.array(self.column.initial))
        return grids.projected(lambda depth: content(profile.at(depth)), self.grid.elements)

    def _enter(self, stopped: bool = False) -> Operators:
        """Start the current period, or its rest. The state is kept in the direction of flow."""
        column, count, element = self.column, self.grid.elements, grids.element()
        start, inlet, speed, dispersion, film = (
            float(each[self._period]) for each in column.periods
        )
        if speed and (speed < 0.0) != self._reversed:
            self._state, self._reversed = self._state[:, ::-1].copy(), speed < 0.0
        speed, medium = 0.0 if stopped else abs(speed) * count, column.medium
        if medium:
            fluid = medium.tables[0 if stopped else medium.kinds[self._period]]
        else:
            exchange = film * bool(column.capacity)
            fluid = np.array([[end, end, exchange, dispersion, 0.0] for end in (0.0, 1.0)])
        volumes, links = grids.shells(len(self._state) - 1)
        if not self._rows:
            self._clock[stepper.STEP] = 0.05 / (speed + dispersion * count**2 + film + 1e-30)
        return Operators(
            element.weights,
            element.start,
            element.end,
            element.advection,
            element.dispersion,
            element.coupling,
            fluid,
            speed,
            inlet,
            0.0 if column.ramps is None else float(column.ramps[self._period]),
            start,
            column.loss,
            column.ambient,
            float(column.cutoffs[self._period]) if speed and column.cutoffs is not None else np.nan,
            volumes,
            np.append(0.0, links),
            column.capacity,
            column.by_value,
            column.by_content,
        )

    @property
    def time(self) -> float:
        return float(self._clock[stepper.TIME])

    @property
    def extremes(self) -> Array:
        """The lowest and the highest content at a particle's centre so far."""
        return self._clock[[stepper.LOWEST, stepper.HIGHEST]]

    def until(self, end: float, stops: Iterable[float] = ()) -> "Run":
        """Go on to end, and keep the profiles at the stops."""
        for stop in stops:
            self._reach(stop, end)
            both = np.array([self._state[0], self._operators.volumes @ self._state[1:]])
            self.profiles[stop] = Contents(*(both[:, ::-1] if self._reversed else both))
        self._reach(end, end)
        return self

    def _reach(self, stop: float, end: float) -> None:
        starts, clock = self.column.periods.starts, self._clock
        while self.time < stop:
            change = starts[self._period + 1] if self._period + 1 < starts.size else np.inf
            if self.time >= change:
                self._period += 1
                self._operators = self._enter()
                continue
            clock[stepper.SOLVES] = 0.0
            filled = stepper.advance(
                self._operators,
                self.column.equilibrium,
                self._state,
                self._scratch,
                clock,
                float(min(stop, change)),
                self.grid.tolerance,
                self._record,
            )
            self._keep(self._record[:filled])
            if clock[stepper.CUT]:
                self.cuts.append(self.time)
                self._operators = self._enter(stopped=True)
            # Along the bed, a node costs about as much as eight shells.
            size = self._state.size + 8 * self._state.shape[1]
            self._work.spend(clock[stepper.SOLVES] * size, self.grid, self.time / end)

    def _keep(self, record: Array) -> None:
        """Add the stepper's rows to the history, with the flow and the inlet beside them."""
        bed = self._operators
        rows = np.empty((len(record), stepper.RECORD + 2))
        rows[:, :-2] = record
        rows[:, -2] = bed.speed / self.grid.elements
        rows[:, -1] = bed.inlet + bed.ramp * (record[:, 0] - bed.since)
        self._rows.append(rows)

    def history(self) -> History:
        self._rows = [np.concatenate(self._rows)] if len(self._rows) > 1 else self._rows
        return History(*self._rows[0].T)

    def outlet(self, times: Array) -> Array:
        return self.column.value_carried(self.history().at(times))

    def depths(self) -> Array:
        count = self.grid.elements
        return (np.arange(count)[:, None] + grids.element().places).ravel() / count

    def balance_error(self) -> float:
        """What the flow brought, less what is lost and held, over all that changed hands."""
        history = self.history()
        brought, held, lost = (
            history.brought(),
            history.held[-1] - history.held[0],
            history.lost[-1],
        )
        whole = max(abs(brought).sum(), abs(held), abs(lost), 1e-9 * abs(history.held).max())
        return float(abs(brought.sum() - lost - held) / (whole or 1.0))
