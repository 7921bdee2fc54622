"""A column through its schedule, on one grid."""

import functools
from collections.abc import Callable, Sequence
from typing import override

import numpy as np

from porter._column import grids, stepper
from porter._column.column import Column
from porter._column.equations import FLUID, SURFACE, Pieces
from porter._column.operators import (
    NODES,
    Discretised,
    Equilibrium,
    Particle,
    Wall,
)
from porter._column.stepping import Grid, Start, Stepping, Watch
from porter._column.track import Contents, Track, new_log
from porter._column.work import Work
from porter._types import Array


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


class Run(Stepping, Track):
    """A column on its way through time. It is its own one track."""

    def __init__(
        self, column: Column, grid: Grid, watch: Watch, work: Work, start: Start | None = None
    ) -> None:
        periods = column.periods
        levels = np.array(watch.levels, dtype=float)
        log = new_log(watch.times, levels, watch.sides[0], periods.starts.size, grid.tolerance)
        Stepping.__init__(self, periods, grid, watch, work, start)
        Track.__init__(self, log, column.value_carried)
        self.column = column
        self.ledger = log.ledger  # up to the watch's ledger_end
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
        self.gauge_profiles: dict[float, Array] = {}  # as `profiles`, if the column has a gauge
        self._gauge_means: list[float] = []  # at the watch's times, so far
        # Along the bed, a node costs about as much as eight shells.
        self._work_a_solve = self._state.size + 8 * self._state.shape[1]

    def _at_first(self, content: Callable[[Array], Array]) -> Array:
        if (profile := self.column.profile) is None:
            return content(np.array(self.column.initial))
        return grids.projected(self.edges, lambda depth: content(profile.at(depth)))

    @property
    @override
    def tracks(self) -> Sequence[Track]:
        return [self]

    @property
    @override
    def state(self) -> Array:
        """`equations.py` says what its rows are."""
        return self._state.copy()

    def _gauge_at_nodes(self) -> Array:
        """Its mean over each particle's shells."""
        assert self.column.gauge
        in_shells = self.column.gauge.at(self._state[SURFACE:, self._forward])
        return np.asarray(self._discretised.particle.volumes @ in_shells)

    @override
    def _reach(self, stop: float, end: float) -> None:
        times = self.watch.gauged
        for time in times[len(self._gauge_means) : np.searchsorted(times, stop, "right")]:
            super()._reach(time, end)
            self._gauge_means.append(float(self._node_weights @ self._gauge_at_nodes()))
        super()._reach(stop, end)

    @functools.cached_property
    def _node_weights(self) -> Array:
        return grids.node_weights(self.edges)

    def gauge_mean(self, times: Array) -> Array:
        """Over the bed. It runs straight between the times that the watch has for it."""
        return np.interp(times, self.watch.gauged, self._gauge_means)

    @override
    def _keep_profile(self, stop: float, end: float) -> None:
        forward = self._forward
        particles = self._discretised.particle.volumes @ self._state[SURFACE:]
        self.profiles[stop] = Contents(self._state[FLUID, forward].copy(), particles[forward])
        if self.column.gauge:
            self.gauge_profiles[stop] = self._gauge_at_nodes()
        if stop == self.watch.ledger_end < end:
            self.ledger = self.log.ledger.copy()

    @override
    def _step(self, stop: float, most_solves: int) -> None:
        stepper.advance(
            self._discretised,
            self.column.equilibrium,
            self._state,
            self._pieces,
            self._progress,
            self.log,
            stop,
            self.grid.tolerance,
            most_solves,
        )

    @property
    def cuts(self) -> Array:
        """The times at which a cut-off stopped the flow."""
        times = np.asarray(self.log.ledger["cut_time"])
        return times[~np.isnan(times)]
