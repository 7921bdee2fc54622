"""Newton's method for one implicit stage.

Each iteration takes the straight pieces at the present guess, and solves the linear equations that
they make. The tables are all that is not linear. So the whole residual is the defect: how far each
table, at the solution, lies from what the solution took for it. Here step is γ·h, a quarter of the
step in time.
"""

from porter._column.equations import (
    FLUID,
    SURFACE,
    FluidAtNodes,
    Pieces,
    linearise_fluid,
    linearise_particles,
)
from porter._column.implicit import solve_stage
from porter._column.operators import Equilibrium, Operators, Particle, Records
from porter._column.workspace import FluidAsSolved, Workspace
from porter._jit.policy import part
from porter._types import Array

MOST_ITERATIONS = 25
_SHARE_OF_TOLERANCE = 0.3  # that the defects may have
_DISPERSION_WEIGHT = 0.02  # of a relative change in D, among the defects
_TINY = 1e-100  # so that a k or a D of 0 can divide


@part
def mean_square(volumes: Array, errors: Array, sums: Array) -> float:
    """Over the bed: the fluid's square, and the shells' by their volumes. sums is room for it."""
    for j in range(sums.size):
        sums[j] = errors[FLUID, j] ** 2
    for i in range(SURFACE, errors.shape[0]):
        volume = volumes[i - SURFACE]
        for j in range(sums.size):
            sums[j] += volume * errors[i, j] ** 2
    total = 0.0
    for each in sums:
        total += each
    return total / sums.size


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
    slopes = pieces.slopes
    intercepts = pieces.intercepts
    for i in range(SURFACE, rows):
        for j in range(nodes):
            defects[i, j] = slopes[i, j] * state[i, j] + intercepts[i, j]
    linearise_particles(table, state, pieces)
    for i in range(SURFACE, rows):
        # Only the part of a flux that follows the value can be wrong. by_value is negative where
        # the surface diffusivity exceeds the pores'.
        conductance = abs(particle.by_value) * particle.conductances[i - SURFACE]
        if i == SURFACE:  # a curved equilibrium has a capacity above 0
            conductance = film / particle.capacity
        # A defect δ drives a wrong flux for the whole step. With n transfer units and the piece's
        # slope m, an implicit step moves the content by δ·n/(1 + n·m), which is added to δ.
        transfer_units = step * conductance / particle.volumes[i - SURFACE]
        for j in range(nodes):
            defect = slopes[i, j] * state[i, j] + intercepts[i, j] - defects[i, j]
            if i == SURFACE:  # the fluid meets this value, through the film
                defects[FLUID, j] = defect
            defects[i, j] = defect * (1.0 + transfer_units / (1.0 + transfer_units * slopes[i, j]))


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
    """Solve stage − step·rates(stage) = known in work, from the guess that stage holds.

    Returns whether it converged, and the number of iterations.
    """
    state = work.stage
    defects = work.errors
    is_curved = table.lines.size > 1
    fluid_varies = bed.fluid.size > 2
    if is_curved:
        linearise_particles(table, state, work.pieces)
    if fluid_varies:
        linearise_fluid(bed.fluid, state, work.pieces, work.fluid)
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
        square = mean_square(bed.particle.volumes, defects, work.per_node)
        if square <= (_SHARE_OF_TOLERANCE * tolerance) ** 2:
            return True, iteration
    return False, MOST_ITERATIONS
