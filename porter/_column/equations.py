"""The equations of a column of particles on a grid: their rates, and their implicit solution.

A state has a column for each node along the bed. Its row 0 is the fluid's content, and the other
rows are those of the particle's shells, from the surface inward. The flow carries one function of
the fluid's content, and the film and the wall answer to another, its value. For a solute all three
are the concentration; for heat they are enthalpy per volume, enthalpy per mass, and temperature.
Every inner loop runs along the bed, so that it is vectorised.
"""

from typing import NamedTuple

import numpy as np

from porter._jit.policy import part
from porter._types import Array

NODES = 4  # of an element
# The columns of a fluid's table, and the rows of its values at the nodes. At the nodes the value is
# a straight piece: SLOPE·content + VALUE.
SLOPE, VALUE, FILM, DISPERSION, GRADIENT = range(5)
CARRIED = SLOPE
INLET_NOW = (-1, 2)  # where, below those rows, the inlet at the stage's own time is kept


class Equilibrium(NamedTuple):
    """A particle's value against its content, both from 0 to 1, in straight pieces."""

    # For equal steps of content: a slope and an intercept, or NaN and the range of knots to search.
    lines: Array
    contents: Array
    values: Array


class Operators(NamedTuple):
    """One flow on one grid. All rates are in 1/s."""

    weights: Array  # of an element's nodes; they sum to 1
    start: Array  # these two give an element's value at either end
    trace: Array
    advection: Array
    spreading: Array  # dispersion within the first element, within another, and into the next
    coupling: Array
    fluid: Array  # its table, over equal steps of content
    speed: float  # in elements
    inlet: float  # at the time since
    ramp: float  # the inlet's rate of change
    since: float
    loss: float
    ambient: float
    cutoff: float  # the flow stops when what leaves has come this near the inlet; or NaN
    volumes: Array  # of the shells; they sum to 1
    links: Array  # conductances: 0 in the film's place, and then between the shells
    capacity: float  # the particles' over the fluid's
    by_value: float  # diffusion follows by_value·value + by_content·content
    by_content: float


@part
def linearise(
    table: Equilibrium, state: Array, slopes: Array, intercepts: Array, hints: Array
) -> None:
    """The straight piece that each content lies on. hints keeps the last knot that was found."""
    lines, contents, values = table
    count = lines.shape[0]
    for i in range(1, state.shape[0]):
        for j in range(state.shape[1]):
            content = state[i, j]
            place = np.uint64(min(content * count, count - 1.0) if content > 0.0 else 0.0)
            slope, intercept = lines[place, 0], lines[place, 1]
            if slope != slope:
                low = int(hints[i, j])
                high = low + 1
                if not contents[low] <= content < contents[high]:
                    low, high = int(lines[place, 2]), int(lines[place, 3])
                while high - low > 1:
                    middle = (low + high) >> 1
                    low, high = (middle, high) if contents[middle] <= content else (low, middle)
                hints[i, j] = low
                slope = (values[high] - values[low]) / (contents[high] - contents[low])
                intercept = values[low] - slope * contents[low]
            slopes[i, j], intercepts[i, j] = slope, intercept


@part
def look_up(
    bed: Operators, contents: Array, slopes: Array, intercepts: Array, local: Array
) -> None:
    """The fluid at each node. slopes and intercepts are of what the flow carries."""
    table, count = bed.fluid, bed.fluid.shape[0] - 1
    for j in range(contents.size):
        place = min(contents[j] * count, count) if contents[j] > 0.0 else 0.0
        low = min(int(place), count - 1)
        slopes[j] = (table[low + 1, CARRIED] - table[low, CARRIED]) * count
        intercepts[j] = table[low, CARRIED] - slopes[j] * low / count
        local[SLOPE, j] = (table[low + 1, VALUE] - table[low, VALUE]) * count
        local[VALUE, j] = table[low, VALUE] - local[SLOPE, j] * low / count
        for k in range(FILM, GRADIENT + 1):
            local[k, j] = table[low, k] + (place - low) * (table[low + 1, k] - table[low, k])


@part
def outlet(trace: Array, fluid: Array, slopes: Array, intercepts: Array, sources: float) -> float:
    """What the flow carries out. With sources 0, the change in it for a change in the fluid."""
    total = 0.0
    for k in range(NODES):
        j = fluid.size - NODES + k
        total += trace[k] * (slopes[j] * fluid[j] + sources * intercepts[j])
    return total


@part
def _dispersion(bed: Operators, local: Array, element: int) -> float:
    """An element's mean, or 0 beyond the bed."""
    count, total = local.shape[1] // NODES, 0.0
    if element < count:
        for k in range(NODES):
            total += bed.weights[k] * local[DISPERSION, element * NODES + k]
    return total * count * count


@part
def _block(bed: Operators, element: int, own: float, onward: float, k: int, m: int) -> float:
    """Transport within an element, from its own dispersion and that of the next."""
    within = bed.spreading[min(element, 1), k, m]
    return bed.speed * bed.advection[k, m] + own * within + onward * bed.spreading[2, k, m]


@part
def rates(
    bed: Operators, state: Array, slopes: Array, intercepts: Array, local: Array, found: Array
) -> None:
    rows, nodes = state.shape
    carried, per_capacity = local[GRADIENT + 1], 1.0 / max(bed.capacity, 1e-100)
    for j in range(nodes):
        carried[j] = slopes[0, j] * state[0, j] + intercepts[0, j]
    for j in range(nodes):
        element, k = divmod(j, NODES)
        own, further = _dispersion(bed, local, element), _dispersion(bed, local, element + 1)
        first = element * NODES
        gain = bed.speed * local[INLET_NOW] * bed.start[k] if element == 0 else 0.0
        for m in range(NODES):
            gain -= _block(bed, element, own, further, k, m) * carried[first + m]
            if element > 0:
                behind = bed.speed * bed.start[k] + own * bed.coupling[k]
                gain += behind * bed.trace[m] * carried[first - NODES + m]
            if first + NODES < nodes:
                gain += bed.trace[k] * further * bed.coupling[m] * carried[first + NODES + m]
        outside = local[SLOPE, j] * state[0, j] + local[VALUE, j]
        value = slopes[1, j] * state[1, j] + intercepts[1, j]
        flux = local[FILM, j] * (outside - value)
        found[0, j] = gain / bed.weights[k] - flux - bed.loss * (outside - bed.ambient)
        flux *= per_capacity
        for i in range(1, rows):
            onward = 0.0
            if i + 1 < rows:
                inner = slopes[i + 1, j] * state[i + 1, j] + intercepts[i + 1, j]
                drop = bed.by_value * (value - inner) + bed.by_content * (
                    state[i, j] - state[i + 1, j]
                )
                onward, value = bed.links[i] * drop, inner
            found[i, j], flux = (flux - onward) / bed.volumes[i - 1], onward


@part
def _invert(matrix: Array) -> None:
    """In place. Its symmetric part is positive definite, so it needs no pivoting."""
    for k in range(NODES):
        pivot, matrix[k, k] = 1.0 / matrix[k, k], 1.0
        for m in range(NODES):
            matrix[k, m] *= pivot
        for i in range(NODES):
            if i != k:
                factor, matrix[i, k] = matrix[i, k], 0.0
                for m in range(NODES):
                    matrix[i, m] -= factor * matrix[k, m]


@part
def _solve_fluid(
    bed: Operators,
    step: float,
    sources: float,
    local: Array,
    diagonal: Array,
    known: Array,
    fluid: Array,
    echo: Array,
    matrix: Array,
) -> None:
    """Neighbouring elements couple through one number each way, so a sweep there and back does."""
    weights, trace, coupling = bed.weights, bed.trace, bed.coupling
    count, passed, returned = fluid.size // NODES, sources * local[INLET_NOW], 0.0
    further = _dispersion(bed, local, 0)
    for element in range(count):
        first, here, further = element * NODES, further, _dispersion(bed, local, element + 1)
        back, behind = here if element else 0.0, matrix[NODES]
        for k in range(NODES):
            behind[k] = step * (bed.speed * bed.start[k] + back * coupling[k])
            for m in range(NODES):
                within = step * _block(bed, element, here, further, k, m)
                matrix[k, m] = within - behind[k] * returned * back * coupling[m]
            matrix[k, k] += weights[k] * diagonal[first + k]
        _invert(matrix)
        arriving, passed, returned = passed, 0.0, 0.0
        for k in range(NODES):
            own = given = 0.0
            for m in range(NODES):
                own += matrix[k, m] * (weights[m] * known[first + m] + behind[m] * arriving)
                given += matrix[k, m] * trace[m] * step
            fluid[first + k], echo[first + k] = own, given * further
            passed, returned = passed + trace[k] * own, returned + trace[k] * given
    for element in range(count - 2, -1, -1):
        given = 0.0
        for k in range(NODES):
            given += coupling[k] * fluid[(element + 1) * NODES + k]
        for k in range(NODES):
            fluid[element * NODES + k] += echo[element * NODES + k] * given


@part
def solve(
    bed: Operators,
    step: float,
    slopes: Array,
    intercepts: Array,
    local: Array,
    sources: float,
    known: Array,
    state: Array,
    work: Array,
    matrix: Array,
) -> None:
    """state − step·rates(state) = known. With sources 0, the intercepts and the feed are left out.

    From the centre outward, all that lies within a link becomes: flux = draw·potential − push.
    Only positive terms are added in draw, so a very stiff particle loses no digits.
    """
    rows, nodes = state.shape
    draw, push, share = work[0], work[1], work[2]
    for i in range(rows - 1, 0, -1):
        within, volume = step * bed.links[i - 1], bed.volumes[i - 1]
        by_film = step / max(bed.capacity, 1e-100) if i == 1 else 0.0
        a, b = bed.by_value, bed.by_content
        outer_a, outer_b = (1.0, 0.0) if i == 1 else (a, b)
        for j in range(nodes):
            slope, intercept = slopes[i, j], sources * intercepts[i, j]
            held = volume + draw[i, j] * (a * slope + b)
            share[i, j] = part = 1.0 / held
            state[i, j] = alone = part * (
                volume * known[i, j] + push[i, j] - draw[i, j] * a * intercept
            )
            rise, link = outer_a * slope + outer_b, within + by_film * local[FILM, j]
            draw[i - 1, j] = through = link * held / (held + link * rise)
            push[i - 1, j] = through * (rise * alone + outer_a * intercept)
    diagonal, total = work[3, 0], work[3, 1]
    for j in range(nodes):  # in terms of what is carried
        per_carried, taken = 1.0 / slopes[0, j], bed.capacity * draw[0, j] + step * bed.loss
        diagonal[j] = (1.0 + taken * local[SLOPE, j]) * per_carried
        fixed = (
            diagonal[j] * intercepts[0, j] - taken * local[VALUE, j] + step * bed.loss * bed.ambient
        )
        total[j] = known[0, j] + bed.capacity * push[0, j] + sources * fixed
    _solve_fluid(bed, step, sources, local, diagonal, total, state[0], share[0], matrix)
    potential = diagonal
    for j in range(nodes):
        state[0, j] = (state[0, j] - sources * intercepts[0, j]) / slopes[0, j]
        potential[j] = local[SLOPE, j] * state[0, j] + sources * local[VALUE, j]
    for i in range(1, rows):
        for j in range(nodes):
            content = state[i, j] + share[i, j] * (draw[i - 1, j] * potential[j] - push[i - 1, j])
            value = slopes[i, j] * content + sources * intercepts[i, j]
            state[i, j], potential[j] = content, bed.by_value * value + bed.by_content * content
