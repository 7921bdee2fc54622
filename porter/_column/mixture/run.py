"""A column of several fields through its schedule, on one grid."""

from collections.abc import Sequence
from typing import override

import numpy as np

from porter._column import grids
from porter._column.equations import FLUID, SURFACE
from porter._column.mixture.column import MixedColumn
from porter._column.mixture.operators import IDEAL, MixedGrid, Particles
from porter._column.mixture.stepper import PEAK, Recordings, advance_mixture
from porter._column.mixture.workspace import MixedState, new_workspace
from porter._column.operators import NODES, Records, rows_of
from porter._column.recording import CROSSING, LEDGER, SAMPLE, SUMMARY, Recording
from porter._column.stepping import Grid, Start, Stepping, Watch
from porter._column.track import Contents, Track, new_log
from porter._column.work import Work
from porter._types import Array

_NEGLIGIBLE = 1e-3  # one field may be only just touched by the others
_IDEAL_COST = 2.0  # of the ideal solution's equilibrium, in unknowns for each field and shell


def _particles_of(column: MixedColumn, grid: Grid) -> Particles:
    by_value = np.array([each.by_value for each in column.fields])
    by_content = np.array([each.by_content for each in column.fields])
    shells = grids.shells(grid.shells if by_value.any() or by_content.any() else 1)
    return Particles(
        volumes=shells.volumes,
        conductances=np.append(0.0, shells.conductances),
        capacities=column.capacities,
        by_value=by_value,
        by_content=by_content,
        is_coupled_inside=bool(by_value.any()),
    )


def _new_logs(column: MixedColumn, watch: Watch, tolerance: float) -> Recordings:
    count = len(column.outputs)
    levels = np.array(watch.levels, dtype=float).reshape(count, -1)
    logs = [
        new_log(watch.times, own, side, column.periods.starts.size, tolerance)
        for own, side in zip(levels, np.broadcast_to(watch.sides, count), strict=True)
    ]
    return Recordings(
        samples=np.array([each.samples for each in logs], SAMPLE),
        crossings=np.array([each.crossings for each in logs], CROSSING),
        ledgers=np.array([each.ledger for each in logs], LEDGER),
        summaries=np.array([each.summary for each in logs], SUMMARY),
        peaks=rows_of(PEAK, outlet=np.full(count, -np.inf), time=np.nan),
        is_limiting=np.broadcast_to(watch.is_limiting, count).copy(),
    )


def _first_state(column: MixedColumn, rows: int, nodes: int) -> MixedState:
    state = MixedState(*np.zeros((2, rows, len(column.fields), nodes)))
    values = np.array([[each.initial] for each in column.fields])
    state.contents[FLUID] = values
    state.contents[SURFACE:] = column.first_contents[:, None]
    state.values[SURFACE:] = values
    return state


def _cost_of_a_solve(column: MixedColumn, particles: Particles, nodes: int) -> float:
    """In the unknowns of a single field that would take as long."""
    fields = len(column.fields)
    shells = particles.volumes.size
    coupled = shells if particles.is_coupled_inside else 1
    equilibrium = _IDEAL_COST if column.competition.law == IDEAL else 0.3
    return nodes * fields * (0.3 * shells + coupled * (equilibrium + 0.1 * fields) + 0.5 * fields)


class MixedRun(Stepping):
    """It has a track for each of the column's outputs."""

    def __init__(
        self, column: MixedColumn, grid: Grid, watch: Watch, work: Work, start: Start | None = None
    ) -> None:
        super().__init__(column.periods, grid, watch, work, start)
        self.column = column
        particles = _particles_of(column, grid)
        self._discretised = MixedGrid(
            element=grids.element(),
            lengths=np.diff(self.edges),
            particles=particles,
            competition=column.competition,
            outputs=column.outputs,
            periods=column.fields[0].period_rows,
            feeds=column.feeds,
            slacks=column.slacks,
        )
        rows = 1 + particles.volumes.size
        nodes = NODES * grid.elements
        self._state = _first_state(column, rows, nodes)
        if start and start.state is not None:
            self._state = MixedState(*start.state.copy())
        self._workspace = new_workspace(rows, len(column.fields), nodes)
        self._work_a_solve = _cost_of_a_solve(column, particles, nodes)
        self._logs = logs = _new_logs(column, watch, grid.tolerance)
        parts = zip(logs.samples, logs.crossings, logs.ledgers, logs.summaries, strict=True)
        self._tracks = [Track(Recording(*each), np.asarray, _NEGLIGIBLE) for each in parts]

    @property
    @override
    def tracks(self) -> Sequence[Track]:
        return self._tracks

    @property
    def peaks(self) -> Records:
        """Of PEAK, for each track."""
        return self._logs.peaks

    @property
    @override
    def state(self) -> Array:
        """Its contents, and then its values."""
        return np.array(self._state)

    @override
    def _keep_profile(self, stop: float, end: float) -> None:
        """The particles' contents are over the fluid's, as they count in what the bed holds."""
        particles = self._discretised.particles
        contents = self._state.contents[..., self._forward]
        means = np.einsum("i,isj->sj", particles.volumes, contents[SURFACE:])
        in_fluid = self.column.outputs @ contents[FLUID]
        in_particles = self.column.outputs @ (particles.capacities[:, None] * means)
        for track, *own in zip(self.tracks, in_fluid, in_particles, strict=True):
            track.profiles[stop] = Contents(*own)

    @override
    def _step(self, stop: float, most_solves: int) -> None:
        advance_mixture(
            self._discretised,
            self._state,
            self._workspace,
            self._progress,
            self._logs,
            stop,
            self.grid.tolerance,
            most_solves,
        )
