"""What the kernel of several fields is given: a column on one grid, and its equilibrium."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from porter._column.operators import Element, Records, record_type
from porter._types import Array

# The laws of the equilibrium. Each has a file of its own.
LANGMUIR = 0
IDEAL = 1
EXCHANGE = 2
NO_SURFACE = -1  # for a field that is not adsorbed
TOTAL = 0  # under the law of exchange, the field that is the sum of all the ions

# One field in one period.
FEED = record_type(
    "inlet",  # at the period's start
    "ramp",  # its rate of change
    "film",  # k, in 1/s
    "dispersion",  # D, in 1/s
)


class LangmuirLaw(NamedTuple):
    slopes: Array  # a: each field's adsorbed content over its value, on an empty surface
    affinities: Array  # b


class IdealLaw(NamedTuple):
    """Each field's own isotherm, in cubic pieces over equal steps of y = ln(spreading pressure)."""

    surfaces: NDArray[np.int64]  # which each field lies on. Those on one surface compete.
    moles: Array  # in a unit of each field's content
    log_values: Array  # L, the log of the value that gives y alone: [piece, field, power]
    areas: Array  # g, the reciprocal of the moles that are then adsorbed
    first: float  # y at the start of the first piece
    spacing: float


class ExchangeLaw(NamedTuple):
    """The field TOTAL has the first ion's charge, and no selectivity."""

    equivalents: Array  # in a unit of each field's value, over the resin's capacity
    per_content: Array  # the same, over the equivalents in a unit of its content
    selectivities: Array
    charges: Array


class Competition(NamedTuple):
    """Only the part that law names is read."""

    law: int
    pores: Array  # p: each field's content in the pores, for a unit of its value. It is above 0.
    langmuir: LangmuirLaw
    ideal: IdealLaw
    exchange: ExchangeLaw


class LoadLine(NamedTuple):
    """Where one shell's load line meets the equilibrium, at each node.

    On that line, each field's q + units·v stays at its total. `newton.py` says why it is taken.
    """

    totals: Array  # [field, node]
    units: Array  # of each field
    values: Array  # [field, node]: the v that is found
    roots: Array  # [2, field, node]: what a law solves for. The last ones are its first guess.


class Particles(NamedTuple):
    volumes: Array  # of the shells, from the surface inward
    conductances: Array  # g, at each shell's outer side
    capacities: Array  # these three have a value for each field
    by_value: Array
    by_content: Array
    is_coupled_inside: bool  # whether any flux between shells follows the values


class MixedGrid(NamedTuple):
    """A column with its whole schedule."""

    element: Element
    lengths: Array
    particles: Particles
    competition: Competition
    outputs: Array  # [output, field]: the weights
    periods: Records  # of PERIOD, for each one's start, its speed and whether it is in service
    feeds: Records  # of FEED: [period, field]
    slacks: Array  # for each period, the factor on the error that is allowed in the fluid


class MixedPeriod(NamedTuple):
    """The same in one period."""

    element: Element
    lengths: Array
    particles: Particles
    outputs: Array
    feeds: Records
    speed: float
    since: float  # the period's start
    slack: float
