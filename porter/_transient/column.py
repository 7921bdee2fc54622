"""A column through its schedule, on one grid. It knows nothing of mass or heat.

The fluid has a value, and the particles have a content. Both run from 0 to 1 over the whole case.
"""

import logging
import time
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from porter._kernel import stepper
from porter._kernel.column import NODES, Equilibrium, Operators
from porter._transient import grids
from porter._transient.history import History
from porter._types import Array, Mask

_BETWEEN_LOOKS = 1e6  # unknowns times steps: some tens of milliseconds, and then Ctrl-C is seen


class Periods(NamedTuple):
    """Each lasts from its start to the next, and the last one for ever. Rates are in 1/s."""

    starts: Array
    inlets: Array
    speeds: Array  # interstitial velocity over height; negative for reversed flow
    dispersions: Array  # over the height squared
    films: Array  # the coefficient times the surface per volume of fluid


@dataclass(frozen=True)
class Column:
    periods: Periods
    initial: float
    equilibrium: Equilibrium
    capacity: float  # the particles' over the fluid's; 0 if they take no part
    by_value: float  # diffusion in a particle follows by_value·value + by_content·content, in 1/s
    by_content: float

    def in_service(self, times: Array) -> Mask:
        """Whether the flow up to each time has its first direction: no rest, and no reversal."""
        speeds = self.periods.speeds
        own = np.maximum(np.searchsorted(self.periods.starts, times) - 1, 0)
        return speeds[own] * speeds[(speeds != 0.0).argmax()] > 0.0

    def content(self, value: float) -> float:
        return float(np.interp(value, self.equilibrium.values, self.equilibrium.contents))


class Grid(NamedTuple):
    elements: int
    shells: int
    tolerance: float  # of a step in time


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
        shells = grid.shells if column.capacity else 1
        self._state = np.full((shells + 1, NODES * grid.elements), column.content(column.initial))
        self._state[0] = column.initial
        self._scratch = np.zeros((stepper.SCRATCH, *self._state.shape))
        self._record = np.empty((int(np.clip(_BETWEEN_LOOKS / self._state.size, 8, 1000)), 4))
        self._clock = np.array([0.0, np.inf, 0.0])
        self._rows: list[Array] = []
        self._period, self._reversed = 0, False
        self._operators = self._enter()
        self.profiles: dict[float, Array] = {}  # the fluid's value and the mean content, by time

    def _enter(self) -> Operators:
        """Start the current period. The state is kept in the direction of flow."""
        column, count, element = self.column, self.grid.elements, grids.element()
        _, inlet, speed, dispersion, film = (float(each[self._period]) for each in column.periods)
        if speed and (speed < 0.0) != self._reversed:
            self._state, self._reversed = self._state[:, ::-1].copy(), speed < 0.0
        speed, dispersion = abs(speed) * count, dispersion * count**2
        volumes, links = grids.shells(len(self._state) - 1)
        if self._period == 0:
            self._clock[stepper.STEP] = 0.05 / (speed + dispersion + film + 1e-300)
        return Operators(
            element.weights,
            speed * element.advection + dispersion * element.dispersion,
            element.end,
            speed * element.start + dispersion * element.coupling,
            dispersion * element.coupling,
            speed * inlet * element.start,
            volumes,
            np.append(film / column.capacity if column.capacity else 0.0, links),
            column.capacity,
            column.by_value,
            column.by_content,
        )

    @property
    def time(self) -> float:
        return float(self._clock[stepper.TIME])

    def until(self, end: float, stops: Iterable[float] = ()) -> "Run":
        """Go on to end, and keep the profiles at the stops."""
        for stop in stops:
            self._reach(stop, end)
            both = np.array([self._state[0], self._operators.volumes @ self._state[1:]])
            self.profiles[stop] = both[:, ::-1] if self._reversed else both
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
            self._rows.append(self._record[:filled].copy())
            # Along the bed, a node costs about as much as eight shells.
            size = self._state.size + 8 * self._state.shape[1]
            self._work.spend(clock[stepper.SOLVES] * size, self.grid, self.time / end)

    def history(self) -> History:
        return History(*np.concatenate(self._rows).T)

    def depths(self) -> Array:
        count = self.grid.elements
        return (np.arange(count)[:, None] + grids.element().places).ravel() / count

    def balance_error(self) -> float:
        """What came in, less what left and what is held, over the largest of the three."""
        history, periods = self.history(), self.column.periods
        steps = np.diff(history.times)
        own = np.searchsorted(periods.starts, history.times[:-1], "right") - 1
        speeds = abs(periods.speeds[own])
        fed, left = speeds @ (steps * periods.inlets[own]), speeds @ history.areas()
        held = history.held[-1] - history.held[0]
        return float(abs(fed - left - held) / (max(fed, abs(left), abs(held)) or 1.0))
