"""One step in time for several fields, by the method of the column's own `step.py`."""

import numpy as np

from porter._column.equations import FLUID, SURFACE, transport
from porter._column.mixture.newton import (
    greatest_mean,
    mean_square,
    meet_load_lines,
    newton,
    solve_linear,
)
from porter._column.mixture.operators import Competition, MixedPeriod
from porter._column.mixture.workspace import MixedState, MixedWorkspace
from porter._column.operators import NODES, Records
from porter._column.recording import Step
from porter._column.step import bed_mean, cubic_error, fluid_weight
from porter._column.tableau import (
    CHECKED_STAGE,
    ERROR_WEIGHTS,
    GAMMA,
    LAST_STAGE,
    STAGE_COUNT,
    STAGE_TIMES,
    STAGES,
)
from porter._jit.policy import part, pasted
from porter._types import Array

HIGH_OUTLET = 10.0  # times its feed: above this, an outlet's error counts against its own size


@part
def _set_inlets(bed: MixedPeriod, time: float, inlets: Array) -> None:
    for s in range(inlets.size):
        inlets[s] = bed.feeds[s].inlet + bed.feeds[s].ramp * (time - bed.since)


@part
def output_of(weights: Array, by_field: Array) -> float:
    total = 0.0
    for s in range(weights.size):
        total += weights[s] * by_field[s]
    return total


@part
def _outlet(bed: MixedPeriod, state: Array, output: int) -> float:
    """Of a state; or of its rates or errors, their part at the outlet."""
    _, fields, nodes = state.shape
    total = 0.0
    for s in range(fields):
        for k in range(NODES):
            weight = bed.outputs[output, s] * bed.element.end[k]
            total += weight * state[FLUID, s, nodes - NODES + k]
    return total


@part
def _take_snapshots(
    bed: MixedPeriod, time: float, contents: Array, rates: Array, held: Array, snapshots: Records
) -> None:
    """held is room for each field's mean content."""
    rows, fields, _ = contents.shape
    weights = bed.element.weights
    for s in range(fields):
        held[s] = bed_mean(weights, bed.lengths, contents[FLUID, s])
        for i in range(SURFACE, rows):
            share = bed.particles.capacities[s] * bed.particles.volumes[i - SURFACE]
            held[s] += share * bed_mean(weights, bed.lengths, contents[i, s])
    for output in range(snapshots.size):
        snapshot = snapshots[output]
        snapshot.time = time
        snapshot.outlet = _outlet(bed, contents, output)
        snapshot.outlet_rate = _outlet(bed, rates, output)
        snapshot.held = output_of(bed.outputs[output], held)


@part
def begin(bed: MixedPeriod, time: float, state: MixedState, work: MixedWorkspace) -> None:
    """Find the rates that a first step starts with, and take the snapshots before it."""
    contents, values = state
    rows, fields, nodes = contents.shape
    particles = bed.particles
    rates = work.stage_rates[0]
    dispersions = work.room[0]
    _set_inlets(bed, time, work.inlets)
    for s in range(fields):
        fluid = contents[FLUID, s]
        dispersions.fill(bed.feeds[s].dispersion)
        for j in range(nodes):
            through_film = bed.feeds[s].film * (fluid[j] - values[SURFACE, s, j])
            carried_in = transport(
                bed.element, bed.lengths, bed.speed, work.inlets[s], fluid, dispersions, j
            )
            rates[FLUID, s, j] = carried_in - through_film
            flux_in = through_film / particles.capacities[s]
            for i in range(SURFACE, rows):
                flux_on = 0.0
                if i + 1 < rows:
                    by_value = particles.by_value[s] * (values[i, s, j] - values[i + 1, s, j])
                    fall = contents[i, s, j] - contents[i + 1, s, j]
                    flux_on = particles.conductances[i] * (
                        by_value + particles.by_content[s] * fall
                    )
                rates[i, s, j] = (flux_in - flux_on) / particles.volumes[i - SURFACE]
                flux_in = flux_on
    _take_snapshots(bed, time, contents, rates, work.per_field, work.before)


@part
def _combine(weights: Array, length: float, count: int, work: MixedWorkspace) -> None:
    """Add the first stages' rates to work's known."""
    size = work.known.size
    known = work.known.reshape(size)
    stage_rates = work.stage_rates.reshape((STAGE_COUNT, size))
    for stage in range(count):
        weight = length * weights[stage]
        for j in range(size):
            known[j] += weight * stage_rates[stage, j]


@part
def copy(source: Array, target: Array) -> None:
    flat_source = source.reshape(source.size)
    flat_target = target.reshape(source.size)
    for j in range(source.size):
        flat_target[j] = flat_source[j]


@part
def error_in_bed(bed: MixedPeriod, length: float, work: MixedWorkspace) -> float:
    """The worst field's, of the step whose stages work holds. Each passage gets its outlet's."""
    contents = work.stage.contents
    rows, fields, _ = contents.shape
    errors = work.errors
    work.known.fill(0.0)
    _combine(ERROR_WEIGHTS, length, STAGE_COUNT, work)
    # Filter the estimate through (I − γhJ)⁻¹, so that stiff components do not shrink the step.
    work.inlets.fill(0.0)
    spare = work.stage_rates[1]  # that stage is done with
    solve_linear(bed, GAMMA * length, 0.0, MixedState(errors, spare), work)
    sums = work.room[:fields]
    sums.fill(0.0)
    for s in range(fields):
        renewals = length * (bed.speed + bed.feeds[s].film)
        weight = fluid_weight(renewals, bed.particles.capacities[s])
        mean_square(weight, errors[FLUID, s], contents[FLUID, s], bed.slack, sums[s])
        for i in range(SURFACE, rows):
            volume = bed.particles.volumes[i - SURFACE]
            mean_square(volume, errors[i, s], contents[i, s], 1.0, sums[s])
    for output in range(work.passages.size):
        passage = work.passages[output]
        step = Step(work.before[output], work.after[output], length)
        size = max(bed.slack, abs(step.after.outlet) / HIGH_OUTLET)
        passage.error = abs(_outlet(bed, errors, output)) / size
        passage.cubic_error = cubic_error(step, passage.checked_outlet, passage.mean_outlet) / size
    return float(np.sqrt(greatest_mean(sums)))


@part
def _note_stage(bed: MixedPeriod, stage: int, contents: Array, work: MixedWorkspace) -> None:
    """Add a stage to each output's passage."""
    weight = STAGES[LAST_STAGE, stage]
    for output in range(work.passages.size):
        passage = work.passages[output]
        outlet = _outlet(bed, contents, output)
        if stage == 0:
            passage.mean_inlet = 0.0
            passage.mean_outlet = 0.0
            passage.lowest_outlet = outlet
            passage.highest_outlet = outlet
        passage.mean_inlet += weight * output_of(bed.outputs[output], work.inlets)
        passage.mean_outlet += weight * outlet
        passage.lowest_outlet = min(passage.lowest_outlet, outlet)
        passage.highest_outlet = max(passage.highest_outlet, outlet)
        if stage == CHECKED_STAGE:
            passage.checked_outlet = outlet


@pasted
def attempt_step(
    bed: MixedPeriod,
    competition: Competition,
    state: MixedState,
    start: float,
    end: float,
    tolerance: float,
    work: MixedWorkspace,
) -> tuple[bool, int]:
    """One step from state, into work.stage and the snapshots after it. It returns as `newton`."""
    length = end - start
    implicit_step = GAMMA * length
    size = work.known.size
    known = work.known.reshape(size)
    new = work.stage.contents.reshape(size)
    stage_rates = work.stage_rates.reshape((STAGE_COUNT, size))
    meet_load_lines(bed, competition, implicit_step, state, work)
    solves = 1
    for stage in range(STAGE_COUNT):
        _set_inlets(bed, start + length * STAGE_TIMES[stage], work.inlets)
        if stage > 0:
            copy(state.contents, work.known)
            _combine(STAGES[stage], length, stage, work)
            has_converged, more = newton(
                bed, competition, implicit_step, tolerance, stage == 1, work
            )
            solves += more
            if not has_converged:
                return False, solves
            for j in range(size):  # the stage's own equation gives its rate
                stage_rates[stage, j] = (new[j] - known[j]) * (1.0 / implicit_step)
        _note_stage(bed, stage, work.stage.contents if stage else state.contents, work)
    last_rates = work.stage_rates[LAST_STAGE]
    _take_snapshots(bed, end, work.stage.contents, last_rates, work.per_field, work.after)
    return True, solves
