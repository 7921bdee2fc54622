"""A column through its schedule, on one grid."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from porter._column import grids, stepper
from porter._column.column import Column
from porter._column.equations import FLUID, SURFACE, Pieces
from porter._column.operators import (
    NODES,
    Discretised,
    Equilibrium,
    Particle,
    Records,
    Wall,
    rows_of,
)
from porter._column.recording import CROSSING, LEDGER, SAMPLE, SUMMARY, Recording
from porter._column.stepper import PROGRESS
from porter._column.work import Work
from porter._types import Array, Mask

_BETWEEN_LOOKS = 5e6  # work: some tens of milliseconds, and then Ctrl-C is seen
# A level may lie closer to 0 or 1 than a step's tolerance. These are shares of that margin.
_ERROR_NEAR_A_LEVEL = 0.01
_NEAR_A_LEVEL = 0.9
_NEAR_IN_TOLERANCES = 10.0
_LEAST_MARGIN = 1e-9


class Grid(NamedTuple):
    elements: int
    shells: int
    tolerance: float  # of a step in time
    finest: float = 1.0  # the length of the element at the outlet, over that at the inlet


class Watch(NamedTuple):
    """What is wanted of a run. It keeps nothing else."""

    times: Array = np.empty(0)  # of the outlet
    levels: Sequence[float] = ()  # whose first crossings by the outlet are wanted; the target first
    stops: Sequence[float] | Array = ()  # the times of profiles, in order
    ledger_end: float = np.inf  # one of those, if the periods' sums are to end there


class Contents(NamedTuple):
    """At each node, from the inlet of a forward flow."""

    fluid: Array
    particles: Array  # the mean over their shells


class Start(NamedTuple):
    """For a run whose elements, or whose first state, are not the grid's and the column's own."""

    edges: Array
    state: Array | None = None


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


def _pieces_at(table: Equilibrium, state: Array) -> Pieces:
    """The kernel finds the fluid's row itself."""
    knots = np.searchsorted(table.contents[1:-1], state, "right")
    slopes = (np.diff(table.values) / np.diff(table.contents))[knots]
    return Pieces(slopes, table.values[knots] - slopes * table.contents[knots], knots)


def _crossings(levels: Array, tolerance: float) -> Records:
    margins = np.maximum(np.minimum(levels, 1.0 - levels), _LEAST_MARGIN)
    return rows_of(
        CROSSING,
        level=levels,
        tolerance=np.minimum(tolerance, _ERROR_NEAR_A_LEVEL * margins),
        near=np.minimum(_NEAR_IN_TOLERANCES * tolerance, _NEAR_A_LEVEL * margins),
        side=0.0,
        time=np.nan,
        held=np.nan,
    )


def _new_log(watch: Watch, periods: int, tolerance: float) -> Recording:
    ledger = np.zeros(periods, LEDGER)
    ledger["cut_time"] = np.nan
    summary = np.zeros(1, SUMMARY)[0]
    for name in ("centre", "outlet", "held"):
        summary[f"lowest_{name}"] = np.inf
        summary[f"highest_{name}"] = -np.inf
    return Recording(
        samples=rows_of(SAMPLE, time=np.unique(watch.times), outlet=np.nan, held=np.nan, speed=0.0),
        crossings=_crossings(np.array(watch.levels, dtype=float), tolerance),
        ledger=ledger,
        summary=summary,
    )


class Run:
    """A column on its way through time."""

    def __init__(
        self, column: Column, grid: Grid, watch: Watch, work: Work, start: Start | None = None
    ) -> None:
        self.column = column
        self.grid = grid
        self.watch = watch
        self.edges = start.edges if start else grids.edges(grid.elements, grid.finest)
        if column.periods.speeds.max() <= 0.0:  # then the outlet is at the other end
            self.edges = 1.0 - self.edges[::-1]
        self.log = _new_log(watch, column.periods.starts.size, grid.tolerance)
        self.ledger = self.log.ledger  # up to the watch's ledger_end
        self.profiles: dict[float, Contents] = {}  # by time
        self._work = work
        self._discretised = Discretised(
            element=grids.element(),
            lengths=np.diff(self.edges),
            particle=_particle_of(column, grid),
            wall=Wall(column.loss, column.ambient),
            periods=column.period_rows,
            fluids=column.fluid_tables,
        )
        self._state = np.empty((1 + self._discretised.particle.volumes.size, NODES * grid.elements))
        self._state[FLUID] = self._at_first(column.fluid_content)
        self._state[SURFACE:] = self._at_first(column.contents)
        if start and start.state is not None:
            self._state[:] = start.state
        self._pieces = _pieces_at(column.equilibrium, self._state)
        self._progress = np.zeros(1, PROGRESS)[0]
        self._progress["step"] = self._first_step()
        self._progress["cubic_step"] = np.inf
        # Along the bed, a node costs about as much as eight shells.
        self._work_a_solve = self._state.size + 8 * self._state.shape[1]

    def _at_first(self, content: Callable[[Array], Array]) -> Array:
        if (profile := self.column.profile) is None:
            return content(np.array(self.column.initial))
        return grids.projected(self.edges, lambda depth: content(profile.at(depth)))

    def _first_step(self) -> float:
        """A small part of the time of the fluid's quickest change."""
        periods = self.column.periods
        speed = abs(periods.speeds[0]) * self.grid.elements
        dispersion = periods.dispersions[0] * self.grid.elements**2
        return float(0.05 / (speed + dispersion + periods.films[0] + 1e-30))

    @property
    def time(self) -> float:
        return float(self._progress["time"])

    @property
    def state(self) -> Array:
        """A copy, in the direction of flow. `equations.py` says what its rows are."""
        return self._state.copy()

    @property
    def cost(self) -> float:
        """The work that it has taken."""
        return float(self._progress["solves"] * self._work_a_solve)

    def until(self, end: float) -> "Run":
        """Go on to end, through the stops."""
        for stop in self.watch.stops:
            if stop not in self.profiles:
                self._reach(stop, end)
                self._keep_profile(stop, end)
        self._reach(end, end)
        return self

    def time_to_target(self, end: float) -> float:
        """Take the steps that `until` would, but only until the outlet crosses the first level."""
        self._progress["ends_at_crossing"] = True
        for stop in (*self.watch.stops, end):
            while self.time < stop and np.isnan(self.crossing_times[0]):
                self._advance(stop, end)
        return float(self.crossing_times[0])

    def _keep_profile(self, stop: float, end: float) -> None:
        forward = slice(None, None, -1 if self._progress["is_reversed"] else 1)
        particles = self._discretised.particle.volumes @ self._state[SURFACE:]
        self.profiles[stop] = Contents(self._state[FLUID, forward].copy(), particles[forward])
        if stop == self.watch.ledger_end < end:
            self.ledger = self.log.ledger.copy()

    def _reach(self, stop: float, end: float) -> None:
        while self.time < stop:
            self._advance(stop, end)

    def _advance(self, stop: float, end: float) -> None:
        cost_before = self.cost
        stepper.advance(
            self._discretised,
            self.column.equilibrium,
            self._state,
            self._pieces,
            self._progress,
            self.log,
            float(stop),
            self.grid.tolerance,
            int(self._progress["solves"] + 50 + _BETWEEN_LOOKS // self._work_a_solve),
        )
        run = f"Solving with {self.grid.elements} elements and {self.grid.shells} shells"
        self._work.spend(self.cost - cost_before, run, self.time / end)

    def _samples(self, name: str, times: Array) -> Array:
        samples = self.log.samples
        rows = np.searchsorted(samples["time"], times)
        assert (samples["time"][rows] == times).all(), "a run keeps only the times that it watches"
        return np.asarray(samples[name][rows])

    def outlet(self, times: Array) -> Array:
        return self.column.value_carried(self._samples("outlet", times))

    def held(self, times: Array) -> Array:
        """The bed's mean content, with the particles'."""
        return self._samples("held", times)

    def is_flowing(self, times: Array) -> Mask:
        return self._samples("speed", times) > 0.0

    @property
    def crossing_times(self) -> Array:
        """For each of the levels that are watched. It is NaN for one that is not yet reached."""
        return np.asarray(self.log.crossings["time"])

    @property
    def cuts(self) -> Array:
        """The times at which a cut-off stopped the flow."""
        times = np.asarray(self.log.ledger["cut_time"])
        return times[~np.isnan(times)]

    def depths(self) -> Array:
        return grids.places_of(self.edges, grids.node_places()).ravel()

    def balance_error(self) -> float:
        """What the flow brought, less what is lost and held, over all that changed hands."""
        summary = self.log.summary
        brought = self.log.ledger["brought"].sum() + summary["interpolation_error"]
        lost = self.log.ledger["lost"].sum()
        held = summary["held"] - summary["first_held"]
        whole = max(summary["exchanged"], abs(held), abs(lost), 1e-9 * abs(summary["highest_held"]))
        return float(abs(brought - lost - held) / (whole or 1.0))
