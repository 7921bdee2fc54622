"""The particles' part in solving state − step·rates(state) = known, with the slopes J held fixed.

It is the elimination of `implicit.py`, with a small matrix where that has a number. The matrices
depend only on the step and on J, so they are worked out once and serve several solutions.

From the centre outward, each shell has these, where P is the potential just outside it:

    entering = S·q − held = C·(P + z) − held        q = T·(P + z)

entering is what passes its outer side in the step. S is its storage, which counts what it passes
inward, and held is what it and the shells within it are known to hold. With o for the outer side's
conductance, and M·q + m for the shell's own potential as that side sees it:

    T = (S + o·M)⁻¹·o        C = S·T        z = held/o − m

Where no flux between shells follows the values, the inner shells' matrices are diagonal.
"""

from typing import NamedTuple

from porter._column.equations import FLUID, SURFACE
from porter._column.implicit import or_zero
from porter._column.mixture.blocks import add_product, reduce_each
from porter._column.mixture.operators import MixedPeriod, Particles
from porter._column.mixture.workspace import Linearised, ReducedShells
from porter._jit.policy import part
from porter._types import Array


class OuterSide(NamedTuple):
    """Of one shell, for one field."""

    conductance: float  # o
    by_value: float
    by_content: float


@part
def outer_side(bed: MixedPeriod, step: float, i: int, s: int) -> OuterSide:
    particles = bed.particles
    if i == SURFACE:  # the film answers to the value alone
        return OuterSide(step * bed.feeds[s].film / particles.capacities[s], 1.0, 0.0)
    conductance = step * particles.conductances[i - SURFACE]
    return OuterSide(conductance, particles.by_value[s], particles.by_content[s])


@part
def is_coupled(particles: Particles, i: int) -> bool:
    """Whether a shell's values have a part in the equations."""
    return i == SURFACE or particles.is_coupled_inside


@part
def _add_times(total: Array, factor: float, matrices: Array, vectors: Array, is_full: bool) -> None:
    """Add each node's matrix times its vector. A matrix that is not full is diagonal."""
    fields = total.shape[0]
    for s in range(fields):
        for r in range(0 if is_full else s, fields if is_full else s + 1):
            add_product(total[s], factor, matrices[s, r], vectors[r])


@part
def _reduce_uncoupled(bed: MixedPeriod, step: float, i: int, shells: ReducedShells) -> None:
    volume = bed.particles.volumes[i - SURFACE]
    fields, nodes = shells.held.shape
    for s in range(fields):
        side = outer_side(bed, step, i, s)
        storage = volume + shells.conductances[i + 1, s, s, 0] * side.by_content
        response = side.conductance / (storage + side.conductance * side.by_content)
        for j in range(nodes):
            shells.responses[i, s, s, j] = response
            shells.conductances[i, s, s, j] = storage * response


@part
def _reduce_coupled(
    bed: MixedPeriod, step: float, i: int, slopes: Array, shells: ReducedShells
) -> None:
    particles = bed.particles
    inside = shells.conductances[i + 1]
    fields, nodes = shells.held.shape
    for s in range(fields):
        side = outer_side(bed, step, i, s)
        by_slope = side.conductance * side.by_value
        for r in range(fields):
            own = 1.0 if r == s else 0.0
            volume = own * particles.volumes[i - SURFACE]
            by_content = particles.by_content[r]
            storage = shells.storage[s, r]
            for j in range(nodes):
                storage[j] = volume + by_content * inside[s, r, j]
            for t in range(fields if particles.is_coupled_inside else 0):
                add_product(storage, particles.by_value[t], inside[s, t], slopes[t, r])
            constant = own * side.conductance * side.by_content
            for j in range(nodes):
                shells.system[s, r, j] = storage[j] + by_slope * slopes[s, r, j] + constant
            shells.system[s, fields + r].fill(own * side.conductance)
    reduce_each(shells.system)
    for s in range(fields):
        for r in range(fields):
            for j in range(nodes):
                shells.responses[i, s, r, j] = shells.system[s, fields + r, j]
            conductance = shells.conductances[i, s, r]
            conductance.fill(0.0)
            for t in range(fields):
                add_product(conductance, 1.0, shells.storage[s, t], shells.system[t, fields + r])


@part
def reduce_shells(bed: MixedPeriod, step: float, slopes: Array, shells: ReducedShells) -> None:
    """Work out T and C."""
    for i in range(slopes.shape[0] - 1, FLUID, -1):
        if is_coupled(bed.particles, i):
            _reduce_coupled(bed, step, i, slopes[i], shells)
        else:
            _reduce_uncoupled(bed, step, i, shells)


@part
def sweep_outward(
    bed: MixedPeriod,
    step: float,
    intercepts: Array,
    constants: float,
    known: Array,
    shells: ReducedShells,
    room: Array,
) -> None:
    """Work out each shell's z. held is left with what the particles give to a fluid of value 0."""
    particles = bed.particles
    rows, fields, nodes = known.shape
    held = shells.held
    held.fill(0.0)
    for i in range(rows - 1, FLUID, -1):
        volume = particles.volumes[i - SURFACE]
        for s in range(fields):
            by_value = constants * particles.by_value[s]
            for j in range(nodes):
                held[s, j] += volume * known[i, s, j]
                room[s, j] = shells.offsets[i + 1, s, j] + by_value * intercepts[i, s, j]
        _add_times(held, -1.0, shells.conductances[i + 1], room, particles.is_coupled_inside)
        for s in range(fields):
            side = outer_side(bed, step, i, s)
            resistance = 1.0 / side.conductance
            by_value = constants * side.by_value
            for j in range(nodes):
                shells.offsets[i, s, j] = resistance * held[s, j] - by_value * intercepts[i, s, j]
    _add_times(held, -1.0, shells.conductances[SURFACE], shells.offsets[SURFACE], True)


@part
def sweep_inward(
    particles: Particles,
    linearised: Linearised,
    constants: float,
    shells: ReducedShells,
    contents: Array,
    values: Array,
    room: Array,
) -> None:
    """Each shell's contents and values, from the fluid's contents."""
    rows, fields, nodes = contents.shape
    for i in range(SURFACE, rows):
        for s in range(fields):
            by_value = 0.0 if i == SURFACE else particles.by_value[s]
            by_content = 1.0 if i == SURFACE else particles.by_content[s]
            for j in range(nodes):
                potential = by_value * values[i - 1, s, j] + by_content * contents[i - 1, s, j]
                room[s, j] = or_zero(potential + shells.offsets[i, s, j])
        contents[i].fill(0.0)
        _add_times(contents[i], 1.0, shells.responses[i], room, is_coupled(particles, i))
        if is_coupled(particles, i):
            for s in range(fields):
                for j in range(nodes):
                    values[i, s, j] = constants * linearised.intercepts[i, s, j]
            _add_times(values[i], 1.0, linearised.slopes[i], contents[i], True)
