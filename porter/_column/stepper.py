"""Steps in time for the column: Kennedy and Carpenter's L-stable ESDIRK 4(3), with Newton's method.

The pair is ARK4(3)6L[2]SA's implicit half, Appl. Numer. Math. 44 (2003) 139.
"""

import numpy as np

from porter._column.equations import (
    DISPERSION,
    FILM,
    GRADIENT,
    INLET_NOW,
    NODES,
    SLOPE,
    VALUE,
    Equilibrium,
    Operators,
    linearise,
    look_up,
    outlet,
    rates,
    solve,
)
from porter._jit.policy import jit, part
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
_STAGE_TIMES = STAGES.sum(axis=1)  # as shares of the step
# The stage that tests the outlet's interpolation, and its place in the step.
_CHECKED, _AT = 3, 0.62
_MOST_ITERATIONS = 25
# The scratch arrays, each of a state's shape. The first six are the stages' rates.
_KNOWN, _NEW, _SLOPES, _INTERCEPTS, _ERRORS, _WORK, _SUMS, _HINTS, SCRATCH = (
    6,
    7,
    8,
    9,
    10,
    11,
    14,
    15,
    16,
)
TIME, STEP, SOLVES, LOST, CUT, LOWEST, HIGHEST = range(7)  # the places in a clock
RECORD = 6  # the columns of a record


@part
def _mean_square(bed: Operators, errors: Array, sums: Array) -> float:
    for j in range(sums.size):
        sums[j] = errors[0, j] ** 2
    for i in range(1, errors.shape[0]):
        volume = bed.volumes[i - 1]
        for j in range(sums.size):
            sums[j] += volume * errors[i, j] ** 2
    return _mean(sums)


@part
def _mean(values: Array) -> float:
    total = 0.0
    for value in values:
        total += value
    return total / values.size


@part
def _fluid_defects(bed: Operators, scratch: Array, local: Array) -> None:
    """Look the fluid up anew, and add how far it has moved from what the solution took."""
    state, slopes, intercepts, defects = (
        scratch[_NEW],
        scratch[_SLOPES],
        scratch[_INTERCEPTS],
        scratch[_ERRORS],
    )
    before = local[GRADIENT + 1 :]
    for j in range(state.shape[1]):
        before[0, j] = slopes[0, j] * state[0, j] + intercepts[0, j]
        before[1, j] = local[SLOPE, j] * state[0, j] + local[VALUE, j]
        before[2, j], before[3, j] = local[FILM, j], local[DISPERSION, j]
    look_up(bed, state[0], slopes[0], intercepts[0], local)
    for j in range(state.shape[1]):
        value = local[SLOPE, j] * state[0, j] + local[VALUE, j]
        across = abs(value - slopes[1, j] * state[1, j] - intercepts[1, j])
        defects[0, j] = (
            abs(defects[0, j])
            + abs(slopes[0, j] * state[0, j] + intercepts[0, j] - before[0, j])
            + abs(value - before[1, j])
            + across * abs(local[FILM, j] - before[2, j]) / (before[2, j] + 1e-100)
            + 0.02 * abs(local[DISPERSION, j] - before[3, j]) / (before[3, j] + 1e-100)
        )


@part
def _newton(
    bed: Operators,
    table: Equilibrium,
    step: float,
    tolerance: float,
    scratch: Array,
    local: Array,
    matrix: Array,
) -> int:
    """Solve one stage from a guess. The count of iterations, negative if they do not converge.

    The tables are all that is not linear, so the distance from them is the whole residual.
    """
    state, slopes, intercepts, defects = (
        scratch[_NEW],
        scratch[_SLOPES],
        scratch[_INTERCEPTS],
        scratch[_ERRORS],
    )
    rows, nodes = state.shape
    curved, varying = table.lines.shape[0] > 1, bed.fluid.shape[0] > 2
    if curved:
        linearise(table, state, slopes, intercepts, scratch[_HINTS])
    if varying:
        look_up(bed, state[0], slopes[0], intercepts[0], local)
    for count in range(1, _MOST_ITERATIONS + 1):
        solve(
            bed,
            step,
            slopes,
            intercepts,
            local,
            1.0,
            scratch[_KNOWN],
            state,
            scratch[_WORK:_HINTS],
            matrix,
        )
        if not (curved or varying):
            return count
        for i in range(rows):
            for j in range(nodes):
                defects[i, j] = (
                    slopes[i, j] * state[i, j] + intercepts[i, j] if curved and i else 0.0
                )
        if curved:
            linearise(table, state, slopes, intercepts, scratch[_HINTS])
            for i in range(1, rows):
                link = (
                    local[FILM, 0] / bed.capacity
                    if i == 1
                    else abs(bed.by_value) * bed.links[i - 1]
                )
                reach = step * link / bed.volumes[i - 1]
                for j in range(nodes):
                    defect = slopes[i, j] * state[i, j] + intercepts[i, j] - defects[i, j]
                    if i == 1:
                        defects[0, j] = defect
                    defects[i, j] = defect * (1.0 + reach / (1.0 + reach * slopes[i, j]))
        if varying:
            _fluid_defects(bed, scratch, local)
        if _mean_square(bed, defects, scratch[_SUMS, 0]) <= (0.3 * tolerance) ** 2:
            return count
    return -_MOST_ITERATIONS


@part
def _integral(bed: Operators, values: Array) -> float:
    total = 0.0
    for first in range(0, values.size, NODES):
        for k in range(NODES):
            total += bed.weights[k] * values[first + k]
    return total * NODES / values.size


@part
def _losing(bed: Operators, fluid: Array, local: Array, values: Array) -> float:
    if bed.loss == 0.0:
        return 0.0
    for j in range(fluid.size):
        values[j] = local[SLOPE, j] * fluid[j] + local[VALUE, j]
    return bed.loss * (_integral(bed, values) - bed.ambient)


@part
def _note(
    bed: Operators, state: Array, rate: Array, scratch: Array, local: Array, row: Array
) -> None:
    slopes, intercepts = scratch[_SLOPES, 0], scratch[_INTERCEPTS, 0]
    row[1] = outlet(bed.trace, state[0], slopes, intercepts, 1.0)
    row[2] = outlet(bed.trace, rate[0], slopes, intercepts, 0.0)
    row[3], row[5] = _integral(bed, state[0]), _integral(bed, local[GRADIENT])
    for i in range(1, state.shape[0]):
        row[3] += bed.capacity * bed.volumes[i - 1] * _integral(bed, state[i])


@part
def _attempt(
    bed: Operators,
    table: Equilibrium,
    state: Array,
    step: float,
    tolerance: float,
    scratch: Array,
    local: Array,
    matrix: Array,
    rows: Array,
) -> tuple[float, int]:
    """One step, into the second row. Its error over the tolerance, and the solves it took."""
    size = state.size
    flat, now = scratch.reshape((SCRATCH, size)), state.reshape(size)
    known, new, slopes, intercepts = (
        flat[_KNOWN],
        flat[_NEW],
        scratch[_SLOPES],
        scratch[_INTERCEPTS],
    )
    inner, between, solves, before, after = DIAGONAL * step, 0.0, 0, rows[0], rows[1]
    after[4] = before[4] + step * STAGES[5, 0] * local[-1, 0]
    for stage in range(1, 6):
        for j in range(size):
            known[j] = now[j]
        for earlier in range(stage):
            weight = step * STAGES[stage, earlier]
            for j in range(size):
                known[j] += weight * flat[earlier, j]
        for j in range(size):
            new[j] = known[j] + inner * flat[stage - 1, j]
        local[INLET_NOW] = bed.inlet + bed.ramp * (
            before[0] - bed.since + step * _STAGE_TIMES[stage]
        )
        count = _newton(bed, table, inner, tolerance, scratch, local, matrix)
        solves += abs(count)
        if count < 0:
            return 200.0, solves
        for j in range(size):
            flat[stage, j] = (new[j] - known[j]) * (1.0 / inner)
        local[-1, 1] = _losing(bed, scratch[_NEW, 0], local, scratch[_SUMS, 0])
        after[4] += step * STAGES[5, stage] * local[-1, 1]
        if stage == _CHECKED:
            between = outlet(bed.trace, scratch[_NEW, 0], slopes[0], intercepts[0], 1.0)
    for j in range(size):
        total = 0.0
        for stage in range(6):
            total += _ERROR[stage] * flat[stage, j]
        known[j] = step * total
    # What the stiff parts would forget within the step is no error.
    errors = scratch[_ERRORS]
    solve(
        bed,
        inner,
        slopes,
        intercepts,
        local,
        0.0,
        scratch[_KNOWN],
        errors,
        scratch[_WORK:_HINTS],
        matrix,
    )
    _note(bed, scratch[_NEW], scratch[5], scratch, local, after)
    change = after[1] - before[1]
    bend = (1.0 - _AT) * (step * before[2] - change) - _AT * (step * after[2] - change)
    miss = before[1] + _AT * change + _AT * (1.0 - _AT) * bend - between
    at_outlet = outlet(bed.trace, errors[0], slopes[0], intercepts[0], 0.0) ** 2 + (0.2 * miss) ** 2
    return np.sqrt(_mean_square(bed, errors, scratch[_SUMS, 0]) + at_outlet) / tolerance, solves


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
    """Step toward end or the cut-off, as far as record has rows, and return the rows filled.

    A row has the time, the outlet, its rate, the bed's mean content, what it has lost so far, and
    its mean gradient. The first is the start.
    """
    # Below the fluid's values come four rows of earlier ones. The last row has the rates of loss
    # at the start of a step and at its latest stage, and then the inlet.
    matrix, local = np.empty((NODES + 1, NODES)), np.empty((GRADIENT + 6, state.shape[1]))
    flat, now = scratch.reshape((SCRATCH, state.size)), state.reshape(state.size)
    slopes, intercepts = scratch[_SLOPES], scratch[_INTERCEPTS]
    linearise(table, state, slopes, intercepts, scratch[_HINTS])
    look_up(bed, state[0], slopes[0], intercepts[0], local)
    local[INLET_NOW] = bed.inlet + bed.ramp * (clock[TIME] - bed.since)
    rates(bed, state, slopes, intercepts, local, scratch[0])
    _note(bed, state, scratch[0], scratch, local, record[0])
    local[-1, 0] = _losing(bed, state[0], local, scratch[_SUMS, 0])
    record[0, 0], record[0, 4] = clock[TIME], clock[LOST]
    filled, most, side = 1, 5.0, 1.0 if bed.inlet > bed.cutoff else -1.0
    for _ in range(record.shape[0] - 1):
        left, short = end - clock[TIME], side * (bed.cutoff - record[filled - 1, 1])
        clock[CUT] = short < 0.3 * tolerance
        if left <= 0.0 or clock[CUT]:
            break
        step = left if left < 1.1 * clock[STEP] else min(clock[STEP], 0.5 * left)
        error, solves = _attempt(
            bed, table, state, step, tolerance, scratch, local, matrix, record[filled - 1 :]
        )
        clock[SOLVES] += solves
        factor = (
            min(most, max(0.1, 0.85 / np.sqrt(np.sqrt(error + 1e-10)))) if error < 1e10 else 0.1
        )
        most, beyond = 5.0 if error <= 1.0 else 1.0, side * (record[filled, 1] - bed.cutoff)
        if not error <= 1.0:
            clock[STEP] = step * factor
        elif beyond > 0.3 * tolerance:
            clock[STEP] = step * min(0.9, max(0.02, short / (short + beyond)))
        else:
            for j in range(state.size):
                now[j], flat[0, j] = flat[_NEW, j], flat[5, j]
            for content in state[-1]:
                clock[LOWEST], clock[HIGHEST] = (
                    min(clock[LOWEST], content),
                    max(clock[HIGHEST], content),
                )
            clock[TIME] = record[filled, 0] = end if step == left else clock[TIME] + step
            clock[LOST], local[-1, 0], filled = record[filled, 4], local[-1, 1], filled + 1
            clock[STEP] = max(step * factor, clock[STEP] if factor == 5.0 else 0.0)
    return filled
