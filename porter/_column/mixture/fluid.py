"""The fluid's part in solving state − step·rates(state) = known.

As in `implicit.py`, one sweep down the bed and one back solve it. At each node, the particles
couple the fields through their conductance C. So an element's unknowns are those of all the fields,
and neighbours are coupled through one number for each field in each direction.
"""

from porter._column.equations import within_element
from porter._column.implicit import or_zero
from porter._column.mixture.blocks import reduce_one
from porter._column.mixture.operators import MixedPeriod
from porter._column.mixture.workspace import ReducedElements
from porter._column.operators import NODES
from porter._jit.policy import part
from porter._types import Array


@part
def _dispersion(bed: MixedPeriod, s: int, element: int) -> float:
    """D_e, which is 0 beyond the bed."""
    if element >= bed.lengths.size:
        return 0.0
    return float(bed.feeds[s].dispersion / bed.lengths[element])


@part
def _assemble(
    bed: MixedPeriod, step: float, conductances: Array, element: int, work: ReducedElements
) -> None:
    """An element's matrix, with the feedback of those behind it, beside the identity."""
    shape = bed.element
    fields = bed.feeds.size
    system = work.system
    system.fill(0.0)
    for s in range(fields):
        own = _dispersion(bed, s, element)
        ahead = _dispersion(bed, s, element + 1)
        at_start = own if element else 0.0  # nothing disperses back through the inlet
        for k in range(NODES):
            row = s * NODES + k
            mass = bed.lengths[element] * shape.weights[k]
            from_behind = step * (bed.speed * shape.start[k] + at_start * shape.coupling[k])
            work.from_behind[element, row] = from_behind
            system[row, fields * NODES + row] = 1.0
            system[row, row] = mass
            for m in range(NODES):
                within = within_element(shape, bed.speed, element, own, ahead, k, m)
                system[row, s * NODES + m] += step * within
            for r in range(fields):
                sink = bed.particles.capacities[s] * conductances[s, r, element * NODES + k]
                system[row, r * NODES + k] += mass * sink
                for m in range(NODES if element else 0):
                    returned = from_behind * work.feedback[s, r] * shape.coupling[m]
                    system[row, r * NODES + m] -= returned


@part
def reduce_elements(
    bed: MixedPeriod, step: float, conductances: Array, work: ReducedElements
) -> None:
    """conductances are the whole particles', at each node."""
    shape = bed.element
    fields = bed.feeds.size
    unknowns = fields * NODES
    for element in range(bed.lengths.size):
        _assemble(bed, step, conductances, element, work)
        reduce_one(work.system)
        inverse = work.inverses[element]
        for row in range(unknowns):
            for column in range(unknowns):
                inverse[column, row] = work.system[row, unknowns + column]
        for r in range(fields):
            back_coupling = work.back_couplings[element, r]
            back_coupling.fill(0.0)
            for m in range(NODES):
                weight = step * _dispersion(bed, r, element + 1) * shape.end[m]
                for row in range(unknowns):
                    back_coupling[row] += weight * inverse[r * NODES + m, row]
            for s in range(fields):
                at_end = 0.0
                for k in range(NODES):
                    at_end += shape.end[k] * back_coupling[s * NODES + k]
                work.feedback[s, r] = at_end


@part
def _weighted(weights: Array, solution: Array, s: int) -> float:
    total = 0.0
    for k in range(NODES):
        total += weights[k] * solution[s * NODES + k]
    return or_zero(total)


@part
def sweep_fluid(
    bed: MixedPeriod,
    inlets: Array,
    known: Array,
    given_off: Array,
    work: ReducedElements,
    fluid: Array,
) -> None:
    """Put the fluid's contents into fluid. given_off is what the particles add to a clean one."""
    shape = bed.element
    fields = bed.feeds.size
    count = bed.lengths.size
    solutions = work.solutions
    unknowns = fields * NODES
    solutions.fill(0.0)
    for element in range(count):
        for s in range(fields):
            inflow = _weighted(shape.end, solutions[element - 1], s) if element else inlets[s]
            for k in range(NODES):
                j = element * NODES + k
                column = s * NODES + k
                content = known[s, j] + bed.particles.capacities[s] * given_off[s, j]
                right_side = bed.lengths[element] * shape.weights[k] * content
                right_side += work.from_behind[element, column] * inflow
                for row in range(unknowns):
                    solutions[element, row] += right_side * work.inverses[element, column, row]
    for element in range(count - 1, -1, -1):
        for r in range(fields if element + 1 < count else 0):
            from_ahead = _weighted(shape.coupling, solutions[element + 1], r)
            for row in range(unknowns):
                solutions[element, row] += from_ahead * work.back_couplings[element, r, row]
        for s in range(fields):
            for k in range(NODES):
                fluid[s, element * NODES + k] = solutions[element, s * NODES + k]
