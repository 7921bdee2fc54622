"""A column through its schedule, on one grid."""

import logging
import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from porter._column import grids, stepper
from porter._column.column import Column
from porter._column.equations import FLUID, SURFACE
from porter._column.history import History
from porter._column.operators import (
    FLUID_ROW,
    NODES,
    Inflow,
    Operators,
    Particle,
    Records,
    Wall,
    rows_of,
)
from porter._column.stepper import PROGRESS, SNAPSHOT
from porter._types import Array

_BETWEEN_LOOKS = 1e6  # unknowns times steps: some tens of milliseconds, and then Ctrl-C is seen
_ENDS = np.array([0.0, 1.0])
# A fluid whose content, value and what it carries are all one.
_UNIFORM_FLUID = rows_of(
    FLUID_ROW, carried=_ENDS, value=_ENDS, film=0.0, dispersion=0.0, gradient=0.0
)


class Grid(NamedTuple):
    elements: int
    shells: int
    tolerance: float  # of a step in time
    finest: float = 1.0  # the length of the element at the outlet, over that at the inlet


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


def _particle_of(column: Column, grid: Grid) -> Particle:
    has_one_value = not (column.by_value or column.by_content)
    shells = grids.shells(1 if has_one_value else grid.shells)
    return Particle(
        volumes=shells.volumes,
        conductances=np.append(0.0, shells.conductances),
        capacity=column.capacity,
        by_value=column.by_value,
        by_content=column.by_content,
    )


class Run:
    """A column on its way through time."""

    def __init__(self, column: Column, grid: Grid, work: Work) -> None:
        self.column = column
        self.grid = grid
        self.profiles: dict[float, Contents] = {}  # by time
        self.cuts: list[float] = []  # the times at which a cut-off stopped the flow
        self.edges = grids.edges(grid.elements, grid.finest)
        if column.periods.speeds.max() <= 0.0:  # then the outlet is at the other end
            self.edges = 1.0 - self.edges[::-1]
        self._work = work
        self._particle = _particle_of(column, grid)
        self._state = np.empty((1 + self._particle.volumes.size, NODES * grid.elements))
        self._state[FLUID] = self._at_first(column.fluid_content)
        self._state[SURFACE:] = self._at_first(column.contents)
        self._is_reversed = False  # the state is kept in the direction of flow
        self._period = 0
        self._operators = self._enter()
        self._progress = np.zeros(1, PROGRESS)[0]
        self._progress["step"] = self._first_step()
        self._progress["lowest"] = np.inf
        self._progress["highest"] = -np.inf
        at_once = int(np.clip(_BETWEEN_LOOKS / self._state.size, 8, 1000))
        self._snapshots = np.empty(at_once, SNAPSHOT)
        self._taken: list[bytes] = []  # of snapshots, since NumPy is slow to join records

    def _at_first(self, content: Callable[[Array], Array]) -> Array:
        if (profile := self.column.profile) is None:
            return content(np.array(self.column.initial))
        return grids.projected(self.edges, lambda depth: content(profile.at(depth)))

    def _first_step(self) -> float:
        """A small part of the time of the fluid's quickest change."""
        periods = self.column.periods
        dispersion = periods.dispersions[0] * self.grid.elements**2
        speed = self._operators.inflow.speed * self.grid.elements
        return float(0.05 / (speed + dispersion + periods.films[0] + 1e-30))

    def _fluid_table(self, stopped: bool) -> Records:
        """The present period's."""
        column = self.column
        if column.medium:
            return np.asarray(
                column.medium.tables[0 if stopped else column.medium.kinds[self._period]]
            )
        table = _UNIFORM_FLUID.copy()
        table["film"] = column.periods.films[self._period] if column.capacity else 0.0
        table["dispersion"] = column.periods.dispersions[self._period]
        return table

    def _enter(self, stopped: bool = False) -> Operators:
        """Start the present period, or after its cut-off the rest of it."""
        column = self.column
        periods = column.periods
        period = self._period
        speed = float(periods.speeds[period])
        if speed and (speed < 0.0) != self._is_reversed:
            self._state = self._state[:, ::-1].copy()
            self._is_reversed = speed < 0.0
        is_flowing = speed != 0.0 and not stopped
        inflow = Inflow(
            speed=abs(speed) if is_flowing else 0.0,
            inlet=float(periods.inlets[period]),
            ramp=0.0 if column.ramps is None else float(column.ramps[period]),
            since=float(periods.starts[period]),
            cutoff=float(column.cutoffs[period])
            if is_flowing and column.cutoffs is not None
            else np.nan,
        )
        return Operators(
            element=grids.element(),
            lengths=np.diff(self.edges)[:: -1 if self._is_reversed else 1].copy(),
            particle=self._particle,
            fluid=self._fluid_table(stopped),
            inflow=inflow,
            wall=Wall(column.loss, column.ambient),
        )

    @property
    def time(self) -> float:
        return float(self._progress["time"])

    @property
    def extremes(self) -> tuple[float, float]:
        """The lowest and the highest content at a particle's centre so far."""
        return float(self._progress["lowest"]), float(self._progress["highest"])

    def until(self, end: float, stops: Iterable[float] = ()) -> "Run":
        """Go on to end, and keep the profiles at the stops."""
        for stop in stops:
            self._reach(stop, end)
            forward = slice(None, None, -1 if self._is_reversed else 1)
            particles = self._particle.volumes @ self._state[SURFACE:]
            self.profiles[stop] = Contents(self._state[FLUID, forward].copy(), particles[forward])
        self._reach(end, end)
        return self

    def _reach(self, stop: float, end: float) -> None:
        starts = self.column.periods.starts
        # Along the bed, a node costs about as much as eight shells.
        work_a_solve = self._state.size + 8 * self._state.shape[1]
        while self.time < stop:
            change = starts[self._period + 1] if self._period + 1 < starts.size else np.inf
            if self.time >= change:
                self._period += 1
                self._operators = self._enter()
                continue
            stepper.advance(
                self._operators,
                self.column.equilibrium,
                self._state,
                self._progress,
                float(min(stop, change)),
                self.grid.tolerance,
                self._snapshots,
            )
            if self.time > 0.0:  # or a cut-off has stopped the flow before it began
                self._taken.append(self._snapshots[: int(self._progress["snapshots"])].tobytes())
            if self._progress["is_cut_off"]:
                self.cuts.append(self.time)
                self._operators = self._enter(stopped=True)
            self._work.spend(self._progress["solves"] * work_a_solve, self.grid, self.time / end)

    def history(self) -> History:
        self._taken = [b"".join(self._taken)]
        snapshots = np.frombuffer(self._taken[0], SNAPSHOT)
        return History(
            times=snapshots["time"],
            outlets=snapshots["outlet"],
            rates=snapshots["outlet_rate"],
            held=snapshots["held"],
            lost=snapshots["lost"],
            gradients=snapshots["gradient"],
            speeds=snapshots["speed"],
            inlets=snapshots["inlet"],
        )

    def forget_history(self) -> None:
        """It is as long as the schedule."""
        self._taken = []

    def outlet(self, times: Array) -> Array:
        return self.column.value_carried(self.history().at(times))

    def depths(self) -> Array:
        return grids.places_of(self.edges, grids.node_places()).ravel()

    def balance_error(self) -> float:
        """What the flow brought, less what is lost and held, over all that changed hands."""
        history = self.history()
        brought = history.brought()
        held = history.held[-1] - history.held[0]
        lost = history.lost[-1]
        whole = max(abs(brought).sum(), abs(held), abs(lost), 1e-9 * abs(history.held).max())
        return float(abs(brought.sum() - lost - held) / (whole or 1.0))
