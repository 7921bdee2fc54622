"""Newton's method for one implicit stage.

Each iteration solves the linear equations that the present straight pieces make, and then takes new
pieces at that solution. The first has the pieces of the stage before. The tables are all that is
not linear. So the whole residual is the defect: how far each table lies from what the solution took
for it. Here step is γ·h, a quarter of the step in time.

A steep isotherm is nearly a corner, and the piece at a shell's own content q is then a poor guide.
So the new piece is taken on the shell's load line. If its value v rises, less flows in: with n
transfer units in the step, q + n·v stays as it is. That line meets the isotherm near the answer.
"""

import numpy as np

from porter._column.equations import (
    FLUID,
    SURFACE,
    FluidAtNodes,
    Pieces,
    linearise_fluid,
)
from porter._column.implicit import solve_stage
from porter._column.operators import Equilibrium, Operators, Particle, Records
from porter._column.workspace import FluidAsSolved, Workspace
from porter._jit.policy import part
from porter._types import Array

MOST_ITERATIONS = 25
_SHARE_OF_TOLERANCE = 0.3  # that the defects may have
_DISPERSION_WEIGHT = 0.02  # of a relative change in D, among the defects
_NEAR = 0.01  # of content: the load line is not followed for less
_TINY = 1e-100  # so that a k or a D of 0 can divide


@part
def mean_square(volumes: Array, errors: Array, fluid_weight: float, sums: Array) -> float:
    """Over the nodes: the fluid's square, and the shells' by their volumes. sums is room for it."""
    for j in range(sums.size):
        sums[j] = fluid_weight * errors[FLUID, j] ** 2
    for i in range(SURFACE, errors.shape[0]):
        volume = volumes[i - SURFACE]
        for j in range(sums.size):
            sums[j] += volume * errors[i, j] ** 2
    total = 0.0
    for each in sums:
        total += each
    return total / sums.size


@part
def _knot_on_load_line(table: Equilibrium, units: float, total: float, hint: int) -> int:
    """The first knot of the piece on which q + units·v is total. It is most often hint."""
    contents = table.contents
    values = table.values
    low = hint
    high = hint + 1
    if contents[low] + units * values[low] > total:
        low = 0
        high = hint
    elif contents[high] + units * values[high] <= total and high < contents.size - 1:
        low = high
        high = contents.size - 1
    while high - low > 1:
        middle = (low + high) >> 1
        is_below = contents[middle] + units * values[middle] <= total
        low, high = (middle, high) if is_below else (low, middle)
    return low


@part
def _particle_defects(
    particle: Particle,
    table: Equilibrium,
    step: float,
    film: float,
    state: Array,
    pieces: Pieces,
    defects: Array,
) -> None:
    """Take the pieces of v anew, and put each shell's defect into defects."""
    rows, nodes = state.shape
    lines, contents, values = table
    count = lines.size
    for i in range(SURFACE, rows):
        # Only the part of a flux that follows the value counts. by_value is negative where the
        # surface diffusivity exceeds the pores'.
        conductance = abs(particle.by_value) * particle.conductances[i - SURFACE]
        if i == SURFACE:  # a curved equilibrium has a capacity above 0
            conductance = film / particle.capacity
        elif conductance == 0.0:  # then this shell's value has no part in the equations
            for j in range(nodes):
                defects[i, j] = 0.0
            continue
        units = step * conductance / particle.volumes[i - SURFACE]
        for j in range(nodes):
            content = state[i, j]
            value = pieces.slopes[i, j] * content + pieces.intercepts[i, j]
            # An unsigned index spares numba its check for a negative one.
            line = lines[np.uint64(min(content * count, count - 1.0) if content > 0.0 else 0.0)]
            slope = line.slope
            intercept = line.intercept
            if not units * abs(slope * content + intercept - value) <= _NEAR:  # NaN too
                total = content + units * value
                knot = _knot_on_load_line(table, units, total, pieces.last_knots[i, j])
                pieces.last_knots[i, j] = knot
                slope = (values[knot + 1] - values[knot]) / (contents[knot + 1] - contents[knot])
                intercept = values[knot] - slope * contents[knot]
            pieces.slopes[i, j] = slope
            pieces.intercepts[i, j] = intercept
            # Along the load line, the value moves by this, and the content by units times as much.
            in_value = (slope * content + intercept - value) / (1.0 + units * slope)
            defects[i, j] = in_value * (1.0 + units)
            if i == SURFACE:  # the fluid meets this value, through the film
                defects[FLUID, j] = in_value


@part
def _add_fluid_defects(
    table: Records,
    state: Array,
    pieces: Pieces,
    fluid: FluidAtNodes,
    as_solved: FluidAsSolved,
    defects: Array,
) -> None:
    """Look the fluid up anew, and add how far F, V, k and D have moved to its defects."""
    slopes = pieces.slopes
    intercepts = pieces.intercepts
    for j in range(state.shape[1]):
        as_solved.carried[j] = slopes[FLUID, j] * state[FLUID, j] + intercepts[FLUID, j]
        as_solved.values[j] = fluid.value_slopes[j] * state[FLUID, j] + fluid.value_intercepts[j]
        as_solved.films[j] = fluid.films[j]
        as_solved.dispersions[j] = fluid.dispersions[j]
    linearise_fluid(table, state, pieces, fluid)
    for j in range(state.shape[1]):
        carried = slopes[FLUID, j] * state[FLUID, j] + intercepts[FLUID, j]
        value = fluid.value_slopes[j] * state[FLUID, j] + fluid.value_intercepts[j]
        across_film = abs(value - slopes[SURFACE, j] * state[SURFACE, j] - intercepts[SURFACE, j])
        film = as_solved.films[j]
        dispersion = as_solved.dispersions[j]
        defects[FLUID, j] = (
            abs(defects[FLUID, j])
            + abs(carried - as_solved.carried[j])
            + abs(value - as_solved.values[j])
            + across_film * abs(fluid.films[j] - film) / (film + _TINY)
            + _DISPERSION_WEIGHT * abs(fluid.dispersions[j] - dispersion) / (dispersion + _TINY)
        )


@part
def newton(
    bed: Operators, table: Equilibrium, inlet: float, step: float, tolerance: float, work: Workspace
) -> tuple[bool, int]:
    """Solve stage − step·rates(stage) = known in work.

    Returns whether it converged, and the number of iterations.
    """
    state = work.stage
    defects = work.errors
    is_curved = table.lines.size > 1
    fluid_varies = bed.fluid.size > 2
    for iteration in range(1, MOST_ITERATIONS + 1):
        solve_stage(
            bed, inlet, step, work.pieces, work.fluid, 1.0, work.known, state, work.elimination
        )
        if not (is_curved or fluid_varies):
            return True, iteration
        if is_curved:
            film = work.fluid.films[0]  # that at the inlet will do for a weight
            _particle_defects(bed.particle, table, step, film, state, work.pieces, defects)
        else:
            for i in range(state.shape[0]):
                for j in range(state.shape[1]):
                    defects[i, j] = 0.0
        if fluid_varies:
            _add_fluid_defects(bed.fluid, state, work.pieces, work.fluid, work.as_solved, defects)
        square = mean_square(bed.particle.volumes, defects, 1.0, work.per_node)
        if square <= (_SHARE_OF_TOLERANCE * tolerance) ** 2:
            return True, iteration
    return False, MOST_ITERATIONS
