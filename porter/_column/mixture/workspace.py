"""The arrays in which the stepper of several fields works, by name. A run makes them once."""

from typing import NamedTuple

import numpy as np

from porter._column.mixture.ideal import ALONE
from porter._column.operators import NODES, Records, record_type
from porter._column.recording import SNAPSHOT
from porter._column.tableau import STAGE_COUNT
from porter._types import Array

# One output over the step in hand.
PASSAGE = record_type(
    "mean_inlet",
    "mean_outlet",
    "lowest_outlet",  # of any stage
    "highest_outlet",
    "checked_outlet",  # at the stage that the cubic is checked against
    "error",  # of the outlet at the step's end
    "cubic_error",  # and that of its cubic
)


class MixedState(NamedTuple):
    contents: Array
    values: Array  # of the shells, as they were solved for; the fluid's are its contents


class Linearised(NamedTuple):
    """The equilibrium of each shell, as v = slopes·q + intercepts, and the point it is taken at."""

    slopes: Array  # [row, field, field, node]
    intercepts: Array
    totals: Array  # these four make each row's `LoadLine`
    units: Array
    values: Array
    roots: Array


class ReducedShells(NamedTuple):
    """What `particles.py` reduces the shells to."""

    conductances: Array  # C: [row, field, field, node], of each shell and all that it surrounds
    responses: Array  # T
    offsets: Array  # z
    held: Array  # [field, node]
    storage: Array  # S of the shell in hand
    system: Array  # [field, 2·field, node]


class ReducedElements(NamedTuple):
    """What `fluid.py` reduces the elements to. An element's unknowns are field·NODES + node."""

    inverses: Array  # [element, unknown, unknown], transposed
    back_couplings: Array  # [element, field, unknown]: the rise for a unit of cᵀ·F in the next one
    from_behind: Array  # [element, unknown]: step·(s·start + D_e·c)
    solutions: Array  # [element, unknown]
    feedback: Array  # [field, field]
    system: Array  # [unknown, 2·unknown]


class MixedWorkspace(NamedTuple):
    stage_rates: Array
    known: Array
    stage: MixedState
    errors: Array
    linearised: Linearised
    shells: ReducedShells
    elements: ReducedElements
    passages: Records  # of PASSAGE
    before: Records  # of SNAPSHOT: each output at the step's two ends
    after: Records
    alone: Records  # for the ideal solution
    inlets: Array  # of each field, at the stage in hand
    per_field: Array  # these two are for passing use
    room: Array  # [2 + field, node]


def new_workspace(rows: int, fields: int, nodes: int) -> MixedWorkspace:
    shape = (rows, fields, nodes)
    blocks = (rows, fields, fields, nodes)
    elements = nodes // NODES
    unknowns = NODES * fields
    return MixedWorkspace(
        stage_rates=np.zeros((STAGE_COUNT, *shape)),
        known=np.zeros(shape),
        stage=MixedState(np.zeros(shape), np.zeros(shape)),
        errors=np.zeros(shape),
        linearised=Linearised(
            slopes=np.zeros(blocks),
            intercepts=np.zeros(shape),
            totals=np.zeros(shape),
            units=np.zeros((rows, fields)),
            values=np.zeros(shape),
            roots=np.zeros((rows, 2, fields, nodes)),
        ),
        shells=ReducedShells(
            conductances=np.zeros((rows + 1, fields, fields, nodes)),  # the last row stays 0
            responses=np.zeros(blocks),
            offsets=np.zeros((rows + 1, fields, nodes)),
            held=np.zeros((fields, nodes)),
            storage=np.zeros((fields, fields, nodes)),
            system=np.zeros((fields, 2 * fields, nodes)),
        ),
        elements=ReducedElements(
            inverses=np.zeros((elements, unknowns, unknowns)),
            back_couplings=np.zeros((elements, fields, unknowns)),
            from_behind=np.zeros((elements, unknowns)),
            solutions=np.zeros((elements, unknowns)),
            feedback=np.zeros((fields, fields)),
            system=np.zeros((unknowns, 2 * unknowns)),
        ),
        passages=np.zeros(fields, PASSAGE),
        before=np.zeros(fields, SNAPSHOT),
        after=np.zeros(fields, SNAPSHOT),
        alone=np.zeros(fields, ALONE),
        inlets=np.zeros(fields),
        per_field=np.zeros(fields),
        room=np.zeros((2 + fields, nodes)),
    )
