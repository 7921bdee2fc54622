"""The arrays in which the stepper works, by name."""

from typing import NamedTuple

import numpy as np

from porter._column.equations import FluidAtNodes, Pieces
from porter._column.implicit import Elimination
from porter._column.operators import NODES
from porter._column.tableau import STAGE_COUNT
from porter._jit.policy import inline
from porter._types import Array


class FluidAsSolved(NamedTuple):
    """At each node, what the last solution took the fluid to be."""

    carried: Array
    values: Array
    films: Array
    dispersions: Array


class Workspace(NamedTuple):
    stage_rates: Array  # for each stage, an array of a state's shape
    known: Array  # these three have a state's shape
    stage: Array  # the state at the stage in hand
    errors: Array  # of Newton's method, and then of the step
    pieces: Pieces
    fluid: FluidAtNodes
    as_solved: FluidAsSolved
    elimination: Elimination
    per_node: Array  # for passing use


@inline
def new_workspace(pieces: Pieces) -> Workspace:
    shape = pieces.slopes.shape
    rows, nodes = shape
    work = Workspace(
        stage_rates=np.empty((STAGE_COUNT, rows, nodes)),
        known=np.empty(shape),
        stage=np.empty(shape),
        errors=np.empty(shape),
        pieces=pieces,
        fluid=FluidAtNodes(
            np.empty(nodes), np.empty(nodes), np.empty(nodes), np.empty(nodes), np.empty(nodes)
        ),
        as_solved=FluidAsSolved(np.empty(nodes), np.empty(nodes), np.empty(nodes), np.empty(nodes)),
        elimination=Elimination(
            conductances=np.empty(shape),
            sources=np.empty(shape),
            compliances=np.empty(shape),
            diagonal=np.empty(nodes),
            right_side=np.empty(nodes),
            back_coupling=np.empty(nodes),
            matrix=np.empty((NODES, NODES)),
            from_behind=np.empty(NODES),
        ),
        per_node=np.empty(nodes),
    )
    for j in range(nodes):
        work.elimination.conductances[-1, j] = 0.0  # nothing lies inside the last shell
        work.elimination.sources[-1, j] = 0.0
    return work
