"""Newton's method for one implicit stage of several fields.

As for one field, each iteration solves the linear equations, and then takes the equilibrium anew
where each shell's load line meets it. That line acts as more pore volume, so it has a meeting point
even for contents that no equilibrium could hold.

New slopes cost far more than a solution, since the matrices must be worked out again. So they are
kept while the defects fall quickly, and only the intercepts move. Either way the solution conserves
each field exactly.
"""

import numpy as np

from porter._column.equations import FLUID, SURFACE
from porter._column.mixture import exchange, fluid, ideal, langmuir, particles
from porter._column.mixture.blocks import add_product
from porter._column.mixture.operators import IDEAL, LANGMUIR, Competition, LoadLine, MixedPeriod
from porter._column.mixture.workspace import Linearised, MixedState, MixedWorkspace
from porter._jit.policy import part, pasted
from porter._types import Array

_MOST_ITERATIONS = 20
_SHARE_OF_TOLERANCE = 0.3  # that the defects may have
_SLOW = 0.3  # if the defects fall to no less than this share in an iteration, the slopes are stale
_FAR = 30.0  # and so they are if the defects are this many times what is allowed


@part
def mean_square(weight: float, errors: Array, sizes: Array, least_size: float, sums: Array) -> None:
    """Add one row's squares at each node. An error counts against its size, where that is large."""
    for j in range(sums.size):
        sums[j] += weight * (errors[j] / max(least_size, abs(sizes[j]))) ** 2


@part
def greatest_mean(sums: Array) -> float:
    """Of each field's mean over the nodes. NaN counts as the greatest."""
    greatest = 0.0
    for s in range(sums.shape[0]):
        total = 0.0
        for each in sums[s]:
            total += each
        greatest = total if total > greatest or np.isnan(total) else greatest
    return greatest / sums.shape[1]


@part
def _line_of(linearised: Linearised, i: int) -> LoadLine:
    return LoadLine(
        linearised.totals[i], linearised.units[i], linearised.values[i], linearised.roots[i]
    )


@part
def _coupled_rows(bed: MixedPeriod) -> int:
    """The end of the rows whose values have a part in the equations."""
    return SURFACE + (bed.particles.volumes.size if bed.particles.is_coupled_inside else 1)


@part
def meet_load_lines(
    bed: MixedPeriod, competition: Competition, step: float, state: MixedState, work: MixedWorkspace
) -> float:
    """Find each shell's new point, and return how far the state lies from those points."""
    _, fields, nodes = state.contents.shape
    pores = competition.pores
    sums = work.errors[FLUID]
    sums.fill(0.0)
    for i in range(SURFACE, _coupled_rows(bed)):
        line = _line_of(work.linearised, i)
        volume = bed.particles.volumes[i - SURFACE]
        for s in range(fields):
            side = particles.outer_side(bed, step, i, s)
            units = side.conductance * abs(side.by_value) / volume
            line.units[s] = units
            for j in range(nodes):
                line.totals[s, j] = state.contents[i, s, j] + units * state.values[i, s, j]
        if competition.law == LANGMUIR:
            langmuir.solve_langmuir(competition.langmuir, pores, line, work.room)
        elif competition.law == IDEAL:
            ideal.solve_ideal(competition.ideal, pores, line, work.alone)
        else:
            exchange.solve_exchange(competition.exchange, pores, line)
        defects = work.room[0]
        for s in range(fields):
            for j in range(nodes):
                defects[j] = line.values[s, j] - state.values[i, s, j]
            # Along the load line, the content moves by units times as much as the value.
            mean_square(volume * line.units[s] ** 2, defects, state.contents[i, s], 1.0, sums[s])
            if i == SURFACE:  # the fluid meets this value, through the film
                mean_square(1.0, defects, state.contents[FLUID, s], bed.slack, sums[s])
    return float(np.sqrt(greatest_mean(sums)))


@pasted
def _take_slopes(
    bed: MixedPeriod, competition: Competition, step: float, work: MixedWorkspace
) -> None:
    """At the new points; and work out the matrices that depend on them."""
    pores = competition.pores
    slopes = work.linearised.slopes
    for i in range(SURFACE, _coupled_rows(bed)):
        line = _line_of(work.linearised, i)
        if competition.law == LANGMUIR:
            langmuir.langmuir_slopes(competition.langmuir, pores, line, slopes[i], work.room)
        elif competition.law == IDEAL:
            ideal.ideal_slopes(competition.ideal, pores, line, slopes[i], work.alone)
        else:
            exchange.exchange_slopes(competition.exchange, pores, line, slopes[i])
    particles.reduce_shells(bed, step, slopes, work.shells)
    fluid.reduce_elements(bed, step, work.shells.conductances[SURFACE], work.elements)


@part
def _take_intercepts(bed: MixedPeriod, linearised: Linearised, contents: Array) -> None:
    """Make the straight equilibrium pass through the new points. contents is room for theirs."""
    _, fields, nodes = linearised.values.shape
    for i in range(SURFACE, _coupled_rows(bed)):
        line = _line_of(linearised, i)
        intercepts = linearised.intercepts[i]
        for s in range(fields):
            units = line.units[s]
            for j in range(nodes):
                contents[s, j] = line.totals[s, j] - units * line.values[s, j]
                intercepts[s, j] = line.values[s, j]
        for s in range(fields):
            for r in range(fields):
                add_product(intercepts[s], -1.0, linearised.slopes[i, s, r], contents[r])


@part
def solve_linear(
    bed: MixedPeriod, step: float, constants: float, found: MixedState, work: MixedWorkspace
) -> None:
    """Solve for work's known and inlets. constants is as in `implicit.py`."""
    shells = work.shells
    linearised = work.linearised
    room = work.room
    particles.sweep_outward(bed, step, linearised.intercepts, constants, work.known, shells, room)
    in_fluid = found.contents[FLUID]
    fluid.sweep_fluid(bed, work.inlets, work.known[FLUID], shells.held, work.elements, in_fluid)
    particles.sweep_inward(
        bed.particles, linearised, constants, shells, found.contents, found.values, room
    )


@pasted
def newton(
    bed: MixedPeriod,
    competition: Competition,
    step: float,
    tolerance: float,
    needs_slopes: bool,
    work: MixedWorkspace,
) -> tuple[bool, int]:
    """Solve stage − step·rates(stage) = known in work, from the points that were last found.

    Returns whether it converged, and the number of solutions. New slopes count as one for each
    field.
    """
    allowed = _SHARE_OF_TOLERANCE * tolerance
    solves = 0
    last_defect = np.inf
    for _ in range(_MOST_ITERATIONS):
        if needs_slopes:
            _take_slopes(bed, competition, step, work)
        solves += 1 + (bed.feeds.size if needs_slopes else 0)
        _take_intercepts(bed, work.linearised, work.room)
        solve_linear(bed, step, 1.0, work.stage, work)
        defect = meet_load_lines(bed, competition, step, work.stage, work)
        if not allowed < defect < np.inf:
            return defect <= allowed, solves
        needs_slopes = defect > _SLOW * last_defect or defect > _FAR * allowed
        last_defect = defect
    return False, solves
