"""Steps in time for the column: Kennedy and Carpenter's L-stable ESDIRK 4(3), with Newton's method.

The pair is ARK4(3)6L[2]SA's implicit half, Appl. Numer. Math. 44 (2003) 139.
"""

import numpy as np

from porter._kernel.column import NODES, Equilibrium, Operators, linearise, outlet, rates, solve
from porter._kernel.jit import inline, jit
from porter._types import Array

DIAGONAL = 0.25
STAGES = np.array(
    [
        [0, 0, 0, 0, 0, 0],
        [1 / 4, 1 / 4, 0, 0, 0, 0],
        [8611 / 62500, -1743 / 31250, 1 / 4, 0, 0, 0],
        [5012029 / 34652500, -654441 / 2922500, 174375 / 388108, 1 / 4, 0, 0],
        [
            15267082809 / 155376265600,
            -71443401 / 120774400,
            730878875 / 902184768,
            2285395 / 8070912,
            1 / 4,
            0,
        ],
        [82889 / 524892, 0, 15625 / 83664, 69875 / 102672, -2260 / 8211, 1 / 4],
    ]
)
EMBEDDED = np.array(
    [
        4586570599 / 29645900160,
        0,
        178811875 / 945068544,
        814220225 / 1159782912,
        -3700637 / 11593932,
        61727 / 225920,
    ]
)
_ERROR = STAGES[5] - EMBEDDED
_CHECKED, _AT = (
    3,
    0.62,
)  # the stage that tests the outlet's interpolation, and its place in the step
_MOST_ITERATIONS = 25
SCRATCH = 16  # arrays of a state's shape
TIME, STEP, SOLVES = range(3)  # the places in a clock


@inline
def _mean_square(bed: Operators, errors: Array, sums: Array) -> float:
    for j in range(sums.size):
        sums[j] = errors[0, j] ** 2
    for i in range(1, errors.shape[0]):
        volume = bed.volumes[i - 1]
        for j in range(sums.size):
            sums[j] += volume * errors[i, j] ** 2
    return _mean(sums)


@inline
def _mean(values: Array) -> float:
    total = 0.0
    for value in values:
        total += value
    return total / values.size


@inline
def _newton(
    bed: Operators, table: Equilibrium, step: float, tolerance: float, scratch: Array, matrix: Array
) -> int:
    """Solve one stage from a guess. The count of iterations, negative if they do not converge.

    The equilibrium is all that is not linear, so the distance from it is the whole residual.
    """
    known, state, slopes, intercepts, defects = (
        scratch[6],
        scratch[7],
        scratch[8],
        scratch[9],
        scratch[10],
    )
    rows, nodes = state.shape
    straight = table.lines.shape[0] == 1
    if not straight:
        linearise(table, state, slopes, intercepts, scratch[15])
    for count in range(1, _MOST_ITERATIONS + 1):
        solve(bed, step, slopes, intercepts, 1.0, known, state, scratch[11:15], matrix)
        if straight:
            return count
        for i in range(1, rows):
            for j in range(nodes):
                defects[i, j] = slopes[i, j] * state[i, j] + intercepts[i, j]
        linearise(table, state, slopes, intercepts, scratch[15])
        for i in range(1, rows):
            link = bed.links[0] if i == 1 else abs(bed.by_value) * bed.links[i - 1]
            reach = step * link / bed.volumes[i - 1]
            for j in range(nodes):
                defect = slopes[i, j] * state[i, j] + intercepts[i, j] - defects[i, j]
                if i == 1:
                    defects[0, j] = defect
                defects[i, j] = defect * (1.0 + reach / (1.0 + reach * slopes[i, j]))
        if _mean_square(bed, defects, scratch[14, 0]) <= (0.3 * tolerance) ** 2:
            return count
    return -_MOST_ITERATIONS


@inline
def _note(bed: Operators, time: float, state: Array, rate: Array, row: Array) -> None:
    held = 0.0
    for i in range(state.shape[0]):
        size = bed.capacity * bed.volumes[i - 1] if i else 1.0
        for first in range(0, state.shape[1], NODES):
            for k in range(NODES):
                held += size * bed.weights[k] * state[i, first + k]
    row[0], row[1], row[2] = time, outlet(bed.trace, state[0]), outlet(bed.trace, rate[0])
    row[3] = held * NODES / state.shape[1]


@jit
def advance(
    bed: Operators,
    table: Equilibrium,
    state: Array,
    scratch: Array,
    clock: Array,
    end: float,
    tolerance: float,
    record: Array,
) -> int:
    """Step toward end, trying at most as many steps as record has rows, and return the rows filled.

    A row has the time, the outlet, its rate, and the bed's mean content. The first is the start.
    """
    size, matrix = state.size, np.empty((NODES, NODES))
    flat, now = scratch.reshape((SCRATCH, size)), state.reshape(size)
    known, new, slopes, intercepts = flat[6], flat[7], scratch[8], scratch[9]
    linearise(table, state, slopes, intercepts, scratch[15])
    rates(bed, state, slopes, intercepts, scratch[0])
    _note(bed, clock[TIME], state, scratch[0], record[0])
    filled, most = 1, 5.0
    for _ in range(record.shape[0] - 1):
        left = end - clock[TIME]
        if left <= 0.0:
            break
        step = left if left < 1.1 * clock[STEP] else min(clock[STEP], 0.5 * left)
        inner, error, between = DIAGONAL * step, 0.0, 0.0
        for stage in range(1, 6):
            for j in range(size):
                known[j] = now[j]
            for earlier in range(stage):
                weight = step * STAGES[stage, earlier]
                for j in range(size):
                    known[j] += weight * flat[earlier, j]
            for j in range(size):
                new[j] = known[j] + inner * flat[stage - 1, j]
            count = _newton(bed, table, inner, tolerance, scratch, matrix)
            clock[SOLVES] += abs(count)
            if count < 0:
                error = 200.0
                break
            for j in range(size):
                flat[stage, j] = (new[j] - known[j]) * (1.0 / inner)
            if stage == _CHECKED:
                between = outlet(bed.trace, scratch[7, 0])
        if error == 0.0:
            for j in range(size):
                total = 0.0
                for stage in range(6):
                    total += _ERROR[stage] * flat[stage, j]
                known[j] = step * total
            # What the stiff parts would forget within the step is no error.
            solve(
                bed, inner, slopes, intercepts, 0.0, scratch[6], scratch[10], scratch[11:15], matrix
            )
            before, after = record[filled - 1], record[filled]
            _note(bed, end if step == left else clock[TIME] + step, scratch[7], scratch[5], after)
            change = after[1] - before[1]
            bend = (1.0 - _AT) * (step * before[2] - change) - _AT * (step * after[2] - change)
            miss = before[1] + _AT * change + _AT * (1.0 - _AT) * bend - between
            at_outlet = outlet(bed.trace, scratch[10, 0]) ** 2 + (0.2 * miss) ** 2
            error = np.sqrt(_mean_square(bed, scratch[10], scratch[14, 0]) + at_outlet) / tolerance
        factor = (
            min(most, max(0.1, 0.85 / np.sqrt(np.sqrt(error + 1e-10)))) if error < 1e10 else 0.1
        )
        if error <= 1.0:
            for j in range(size):
                now[j], flat[0, j] = new[j], flat[5, j]
            clock[TIME], filled = record[filled, 0], filled + 1
            clock[STEP] = max(step * factor, clock[STEP] if factor == most else 0.0)
        else:
            clock[STEP] = step * factor
        most = 5.0 if error <= 1.0 else 1.0
    return filled
