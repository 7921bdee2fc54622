"""The equations of a column of particles on a grid: their rates, and their implicit solution.

A state has a column for each node along the bed. Its row 0 is the fluid's value, and the other
rows are the contents of the particle's shells, from the surface inward. Every inner loop runs along
the bed, so that it is vectorised.
"""

from typing import NamedTuple

import numpy as np

from porter._kernel.jit import inline
from porter._types import Array

NODES = 4  # of an element


class Equilibrium(NamedTuple):
    """A particle's value against its content, both from 0 to 1, in straight pieces."""

    # For equal steps of content: a slope and an intercept, or NaN and the range of knots to search.
    lines: Array
    contents: Array
    values: Array


class Operators(NamedTuple):
    """One flow on one grid. All rates are in 1/s."""

    weights: Array  # of an element's nodes; they sum to 1
    blocks: Array  # transport within the first, a middle and the last element
    trace: Array  # gives an element's value at its downstream end
    behind: Array  # what that value adds to the next element
    ahead: Array  # what an element gives back through that end, by dispersion
    feed: Array  # what the inlet adds to the first element
    volumes: Array  # of the shells; they sum to 1
    links: Array  # conductances: the film's, and then between the shells
    capacity: float  # the particles' over the fluid's
    by_value: float  # diffusion follows by_value·value + by_content·content
    by_content: float


@inline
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


@inline
def outlet(trace: Array, fluid: Array) -> float:
    total = 0.0
    for k in range(NODES):
        total += trace[k] * fluid[fluid.size - NODES + k]
    return total


@inline
def _block(element: int, count: int) -> int:
    return 0 if element == 0 else 2 if element == count - 1 else 1


@inline
def rates(bed: Operators, state: Array, slopes: Array, intercepts: Array, found: Array) -> None:
    rows, nodes = state.shape
    for j in range(nodes):
        element, k = divmod(j, NODES)
        first, gain = element * NODES, bed.feed[k] if element == 0 else 0.0
        for m in range(NODES):
            gain -= bed.blocks[_block(element, nodes // NODES), k, m] * state[0, first + m]
            if element > 0:
                gain += bed.behind[k] * bed.trace[m] * state[0, first - NODES + m]
            if first + NODES < nodes:
                gain += bed.trace[k] * bed.ahead[m] * state[0, first + NODES + m]
        value = slopes[1, j] * state[1, j] + intercepts[1, j]
        flux = bed.links[0] * (state[0, j] - value)
        found[0, j] = gain / bed.weights[k] - bed.capacity * flux
        for i in range(1, rows):
            onward = 0.0
            if i + 1 < rows:
                inner = slopes[i + 1, j] * state[i + 1, j] + intercepts[i + 1, j]
                drop = bed.by_value * (value - inner) + bed.by_content * (
                    state[i, j] - state[i + 1, j]
                )
                onward, value = bed.links[i] * drop, inner
            found[i, j], flux = (flux - onward) / bed.volumes[i - 1], onward


@inline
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


@inline
def _solve_fluid(
    bed: Operators,
    step: float,
    diagonal: Array,
    known: Array,
    fluid: Array,
    echo: Array,
    matrix: Array,
) -> None:
    """Neighbouring elements couple through one number each way, so a sweep there and back does."""
    weights, blocks, trace, behind, ahead = (
        bed.weights,
        bed.blocks,
        bed.trace,
        bed.behind,
        bed.ahead,
    )
    count, passed, returned = fluid.size // NODES, 0.0, 0.0
    for element in range(count):
        first, kind = np.uint64(element * NODES), _block(element, count)
        for k in range(NODES):
            for m in range(NODES):
                matrix[k, m] = step * (blocks[kind, k, m] - behind[k] * returned * ahead[m])
            matrix[k, k] += weights[k] * diagonal[first + np.uint64(k)]
        _invert(matrix)
        arriving, passed, returned = step * passed, 0.0, 0.0
        for k in range(NODES):
            own = back = 0.0
            for m in range(NODES):
                own += matrix[k, m] * (
                    weights[m] * known[first + np.uint64(m)] + behind[m] * arriving
                )
                back += matrix[k, m] * trace[m] * step
            fluid[first + np.uint64(k)], echo[first + np.uint64(k)] = own, back
            passed, returned = passed + trace[k] * own, returned + trace[k] * back
    for element in range(count - 2, -1, -1):
        given = 0.0
        for k in range(NODES):
            given += ahead[k] * fluid[(element + 1) * NODES + k]
        for k in range(NODES):
            fluid[element * NODES + k] += echo[element * NODES + k] * given


@inline
def solve(
    bed: Operators,
    step: float,
    slopes: Array,
    intercepts: Array,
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
        link, volume = step * bed.links[i - 1], bed.volumes[i - 1]
        a, b = bed.by_value, bed.by_content
        outer_a, outer_b = (1.0, 0.0) if i == 1 else (a, b)
        for j in range(nodes):
            slope, intercept = slopes[i, j], sources * intercepts[i, j]
            held = volume + draw[i, j] * (a * slope + b)
            share[i, j] = part = 1.0 / held
            state[i, j] = alone = part * (
                volume * known[i, j] + push[i, j] - draw[i, j] * a * intercept
            )
            rise = outer_a * slope + outer_b
            draw[i - 1, j] = through = link * held / (held + link * rise)
            push[i - 1, j] = through * (rise * alone + outer_a * intercept)
    diagonal, total = work[3, 0], work[3, 1]
    for j in range(nodes):
        diagonal[j] = 1.0 + bed.capacity * draw[0, j]
        total[j] = known[0, j] + bed.capacity * push[0, j]
    for k in range(NODES):
        total[k] += sources * step * bed.feed[k] / bed.weights[k]
    _solve_fluid(bed, step, diagonal, total, state[0], share[0], matrix)
    potential = diagonal
    for j in range(nodes):
        potential[j] = state[0, j]
    for i in range(1, rows):
        for j in range(nodes):
            content = state[i, j] + share[i, j] * (draw[i - 1, j] * potential[j] - push[i - 1, j])
            value = slopes[i, j] * content + sources * intercepts[i, j]
            state[i, j], potential[j] = content, bed.by_value * value + bed.by_content * content
