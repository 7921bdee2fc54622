"""What the kernel is given: a column on one grid. `equations.py` defines the symbols."""

from typing import NamedTuple, cast

import numpy as np
from numpy.typing import ArrayLike, NDArray

from porter._types import Array

NODES = 4  # of an element, so that its polynomial is a cubic
Records = NDArray[np.record]


def record_type(*names: str, whole: tuple[str, ...] = ()) -> "np.dtype[np.record]":
    """A row of floats, and of any whole numbers, which the kernel reads by name."""
    fields = [(name, "float64") for name in names] + [(name, "int64") for name in whole]
    return cast("np.dtype[np.record]", np.dtype((np.record, fields)))


# A row of the fluid's table. The rows are at equal steps of its content, from 0 to 1.
FLUID_ROW = record_type(
    "carried",  # F
    "value",  # V
    "film",  # k, in 1/s
    "dispersion",  # D, in 1/s
    "gradient",  # of the pressure, which is only recorded
)
# The equilibrium over one of many equal steps of content.
LINE = record_type("slope", "intercept")  # the slope is NaN if no one line will do
# A row of the schedule. It lasts until the next starts, and the last one for ever.
PERIOD = record_type(
    "start",
    "speed",  # in bed lengths a second; negative for reversed flow
    "inlet",  # what the flow carries in, at the start
    "ramp",  # its rate of change
    "cutoff",  # the outlet's level at which the flow stops, or NaN
    whole=(
        "fluid",  # which of the fluid's tables it has
        "stopped_fluid",  # and which after its cut-off
        "is_in_service",  # whether it counts if the outlet crosses a level
    ),
)


def rows_of(kind: "np.dtype[np.record]", **columns: ArrayLike) -> Records:
    """A table from its columns, which broadcast."""
    rows = np.empty(np.broadcast(*columns.values()).shape, kind)
    for name in kind.names or ():
        rows[name] = columns[name]
    return rows


class Equilibrium(NamedTuple):
    """v(q): a particle's value against its content, both from 0 to 1, in straight pieces."""

    lines: Records  # of LINE, to find most pieces without a search
    contents: Array  # at the knots
    values: Array


class Element(NamedTuple):
    """Discontinuous Galerkin's matrices for one element of unit length, on Gauss's nodes."""

    weights: Array  # W; they sum to 1
    start: Array  # these two give the polynomial at either end, from its values at the nodes
    end: Array
    advection: Array  # A
    dispersion: Array  # S: for the first element, and then for any other
    onward_dispersion: Array  # S′
    coupling: Array  # c


class Particle(NamedTuple):
    volumes: Array  # of the shells, from the surface inward; they sum to 1
    conductances: Array  # g, at each shell's outer side; 0 for the first, which has the film there
    capacity: float  # the particles' over the fluid's
    by_value: float  # in 1/s
    by_content: float


class Inflow(NamedTuple):
    speed: float  # s, in bed lengths a second
    inlet: float  # what it carries in, at the time since
    ramp: float  # the inlet's rate of change
    since: float
    cutoff: float  # the outlet's level at which the flow stops, or NaN


class Wall(NamedTuple):
    loss: float  # in 1/s
    ambient: float


class Discretised(NamedTuple):
    """A column with its whole schedule."""

    element: Element
    lengths: Array  # of the elements, in the direction of flow; they sum to 1
    particle: Particle
    wall: Wall
    periods: Records  # of PERIOD
    fluids: Records  # of FLUID_ROW, with a row of them for each table


class Operators(NamedTuple):
    """The same in one period."""

    element: Element
    lengths: Array
    particle: Particle
    fluid: Records  # of FLUID_ROW
    inflow: Inflow
    wall: Wall
