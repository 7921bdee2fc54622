"""Solve state − step·rates(state) = known, with the pieces, k and D held fixed.

The symbols are those of `equations.py`. Here step is γ·h, a quarter of the step in time. The method
is Gaussian elimination, and its loops run along the bed where they can, so as to be vectorised.

1. From a particle's centre outward, all that lies inside each shell's outer side is reduced to two
   numbers. What enters there in the step is conductance·P − source, where P is the potential just
   outside. At the surface P is the fluid's V, so the whole particle acts on the fluid as a sink.
2. That leaves the fluid's four unknowns in each element. Neighbours are coupled through only one
   number in each direction, so one sweep down the bed and one back solve them.
3. From the surface inward, each shell's content follows from the potential outside it.

constants is 1 to solve the equations themselves. With 0, their constant terms are left out, so
that the solution is (I − step·J)⁻¹·known, where J is the Jacobian of those linear equations.
"""

from typing import NamedTuple

from porter._column.equations import (
    FLUID,
    LEAST_CAPACITY,
    SURFACE,
    FluidAtNodes,
    Pieces,
    mean_dispersion,
    within_element,
)
from porter._column.operators import NODES, Element, Operators, Particle
from porter._jit.policy import part
from porter._types import Array

_NEGLIGIBLE = 1e-60


class Elimination(NamedTuple):
    """Room for the work. The first three have a state's shape."""

    conductances: Array  # row i is of all that lies inside row i, so the last stays 0
    sources: Array
    compliances: Array  # the rise in a shell's content, for a unit that enters it
    diagonal: Array  # of the fluid's equations in F, at each node
    right_side: Array
    back_coupling: Array  # the rise in F at each node, for a unit of cᵀ·F in the next element
    matrix: Array  # of one element
    from_behind: Array  # step·(s·start + D_e·c), at that element's nodes


@part
def or_zero(value: float) -> float:
    """Ahead of a front, values would fall on to subnormal numbers, which are slow on many CPUs."""
    return 0.0 if abs(value) < _NEGLIGIBLE else value


@part
def _eliminate_particles(
    particle: Particle,
    step: float,
    pieces: Pieces,
    films: Array,
    constants: float,
    known: Array,
    state: Array,
    work: Elimination,
) -> None:
    """Step 1. Each shell is left with the content that it would have if nothing entered it.

    A conductance is a sum of positive terms alone, so a very stiff particle loses no digits.
    """
    rows, nodes = state.shape
    conductances = work.conductances
    sources = work.sources
    by_value = particle.by_value
    by_content = particle.by_content
    for i in range(rows - 1, FLUID, -1):
        volume = particle.volumes[i - SURFACE]
        between_shells = step * particle.conductances[i - SURFACE]
        # The outermost shell meets the fluid through the film, which answers to the value alone.
        is_outermost = i == SURFACE
        per_film = step / max(particle.capacity, LEAST_CAPACITY) if is_outermost else 0.0
        outer_by_value = 1.0 if is_outermost else by_value
        outer_by_content = 0.0 if is_outermost else by_content
        for j in range(nodes):
            slope = pieces.slopes[i, j]
            intercept = constants * pieces.intercepts[i, j]
            # What must enter the shell to raise its content by 1, with what it passes inward.
            storage = volume + conductances[i, j] * (by_value * slope + by_content)
            compliance = 1.0 / storage
            held = volume * known[i, j] + sources[i, j] - conductances[i, j] * by_value * intercept
            isolated = compliance * held
            work.compliances[i, j] = compliance
            state[i, j] = isolated
            # The outer side is in series with that storage.
            outer_side = between_shells + per_film * films[j]
            potential_slope = outer_by_value * slope + outer_by_content
            conductance = outer_side * storage / (storage + outer_side * potential_slope)
            conductances[i - 1, j] = conductance
            sources[i - 1, j] = conductance * (
                potential_slope * isolated + outer_by_value * intercept
            )


@part
def _invert(matrix: Array) -> None:
    """In place. Its symmetric part is positive definite, so it needs no pivoting."""
    for k in range(NODES):
        pivot = 1.0 / matrix[k, k]
        matrix[k, k] = 1.0
        for m in range(NODES):
            matrix[k, m] *= pivot
        for i in range(NODES):
            if i != k:
                factor = matrix[i, k]
                matrix[i, k] = 0.0
                for m in range(NODES):
                    matrix[i, m] -= factor * matrix[k, m]


@part
def _sweep_fluid(
    shape: Element,
    lengths: Array,
    speed: float,
    inlet: float,
    step: float,
    dispersions: Array,
    work: Elimination,
    carried: Array,
) -> None:
    """Step 2: solve for F at each node, into carried."""
    matrix = work.matrix
    from_behind = work.from_behind
    count = carried.size // NODES
    # What leaves the element behind is outflow + feedback·D_e·(cᵀ·F_e).
    outflow = inlet
    feedback = 0.0
    ahead = mean_dispersion(shape.weights, lengths, dispersions, 0)
    for element in range(count):
        first = element * NODES
        length = lengths[element]
        own = ahead
        ahead = mean_dispersion(shape.weights, lengths, dispersions, element + 1)
        at_start = own if element else 0.0  # nothing disperses back through the inlet
        for k in range(NODES):
            from_behind[k] = step * (speed * shape.start[k] + at_start * shape.coupling[k])
            for m in range(NODES):
                within = step * within_element(shape, speed, element, own, ahead, k, m)
                matrix[k, m] = within - from_behind[k] * feedback * at_start * shape.coupling[m]
            matrix[k, k] += length * shape.weights[k] * work.diagonal[first + k]
        _invert(matrix)
        inflow = or_zero(outflow)
        outflow = 0.0
        feedback = 0.0
        for k in range(NODES):
            alone = 0.0  # F, if the element ahead had none
            response = 0.0
            for m in range(NODES):
                right_side = (
                    length * shape.weights[m] * work.right_side[first + m] + from_behind[m] * inflow
                )
                alone += matrix[k, m] * right_side
                response += matrix[k, m] * shape.end[m] * step
            carried[first + k] = alone
            work.back_coupling[first + k] = response * ahead
            outflow += shape.end[k] * alone
            feedback += shape.end[k] * response
    for element in range(count - 2, -1, -1):
        first = element * NODES
        from_ahead = 0.0
        for k in range(NODES):
            from_ahead += shape.coupling[k] * carried[first + NODES + k]
        for k in range(NODES):
            carried[first + k] += work.back_coupling[first + k] * or_zero(from_ahead)


@part
def solve_stage(
    bed: Operators,
    inlet: float,
    step: float,
    pieces: Pieces,
    fluid: FluidAtNodes,
    constants: float,
    known: Array,
    state: Array,
    work: Elimination,
) -> None:
    """Put the solution into state."""
    rows, nodes = state.shape
    particle = bed.particle
    slopes = pieces.slopes
    intercepts = pieces.intercepts
    _eliminate_particles(particle, step, pieces, fluid.films, constants, known, state, work)

    # The fluid's equations, with u and V written in F, and the particles and the wall as sinks.
    to_wall = step * bed.wall.loss
    for j in range(nodes):
        sink = particle.capacity * work.conductances[FLUID, j] + to_wall
        diagonal = (1.0 + sink * fluid.value_slopes[j]) * (1.0 / slopes[FLUID, j])
        constant = (
            diagonal * intercepts[FLUID, j]
            - sink * fluid.value_intercepts[j]
            + to_wall * bed.wall.ambient
        )
        from_particle = particle.capacity * work.sources[FLUID, j]
        work.diagonal[j] = diagonal
        work.right_side[j] = known[FLUID, j] + from_particle + constants * constant
    carried = state[FLUID]  # that row holds F, until it is turned into u below
    speed = bed.inflow.speed
    _sweep_fluid(
        bed.element, bed.lengths, speed, constants * inlet, step, fluid.dispersions, work, carried
    )

    # Step 3. The diagonal is done with, and its room takes the potential outside each shell.
    potential = work.diagonal
    for j in range(nodes):
        content = (carried[j] - constants * intercepts[FLUID, j]) / slopes[FLUID, j]
        state[FLUID, j] = content
        potential[j] = fluid.value_slopes[j] * content + constants * fluid.value_intercepts[j]
    for i in range(SURFACE, rows):
        for j in range(nodes):
            entering = work.conductances[i - 1, j] * potential[j] - work.sources[i - 1, j]
            content = or_zero(state[i, j] + work.compliances[i, j] * entering)
            value = slopes[i, j] * content + constants * intercepts[i, j]
            state[i, j] = content
            potential[j] = particle.by_value * value + particle.by_content * content
