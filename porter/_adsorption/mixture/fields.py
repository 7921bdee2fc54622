"""From the laws of a mixture's equilibrium to the fields of its column."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from porter._adsorption.setting import Surroundings
from porter._adsorption.transport import Diffusion
from porter._column import grids
from porter._column.column import Column, Periods
from porter._column.mixture.column import MixedColumn
from porter._column.mixture.operators import Competition, ExchangeLaw, IdealLaw, LangmuirLaw
from porter._column.operators import Equilibrium
from porter._types import Array, Mask

LEAST_PORES = 1e-7  # of a particle's volume, so that every content has a value
_ALONG_A_FRONT = np.append(0.0, np.geomspace(1e-4, 1.0, 17))
_NONE = np.empty(0)
UNUSED = Competition(
    law=-1,
    pores=_NONE,
    langmuir=LangmuirLaw(_NONE, _NONE),
    ideal=IdealLaw(
        np.empty(0, np.int64), _NONE, np.empty((0, 0, 0)), np.empty((0, 0, 0)), 0.0, 1.0
    ),
    exchange=ExchangeLaw(_NONE, _NONE, _NONE, _NONE),
)


class Law(ABC):
    """An equilibrium among fields, each of which has its own scale of concentration."""

    @abstractmethod
    def adsorbed(self, values: Array) -> Array:
        """Per volume of particle, over each one's scale. Both have a row for each field."""

    @abstractmethod
    def for_kernel(self, units: Array) -> Competition:
        """units has each field's unit of content, in the measure of `adsorbed`."""


class Moving(NamedTuple):
    """One field, apart from the equilibrium."""

    periods: Periods
    ramps: Array
    feed: float
    initial: float
    diffusion: Diffusion


type Equilibria = Mapping[str, tuple[Array, Array]]


class Assembled(NamedTuple):
    column: MixedColumn
    # These two are in the particles, over what the bed's voids hold at a value of 1.
    held_of_feed: Array
    held_ahead: Array  # at each field's own front, which meets only the quicker ones
    # By state, "feed" or "initial": each field's value, and what is adsorbed at those.
    equilibria: Equilibria


def _fronts(contents: Callable[[Array], Array], feeds: Array, order: Array) -> Array:
    """Each field's content as it rises to 1, beside the feeds of those that run ahead of it."""
    count = feeds.size
    is_ahead = order[:, None] < order
    values = np.repeat((feeds[:, None] * is_ahead)[..., None], _ALONG_A_FRONT.size, axis=2)
    own = np.arange(count)
    values[own, own] = _ALONG_A_FRONT
    return contents(values.reshape(count, -1)).reshape(values.shape)[own, own]


def assemble(
    law: Law,
    moving: Sequence[Moving],
    around: Surroundings,
    outputs: Array,
    slacks: Array,
    off_line: Mask | None = None,
) -> Assembled:
    pores = np.array([max(each.diffusion.porosity, LEAST_PORES) for each in moving])

    def contents(values: Array) -> Array:
        return pores[:, None] * values + law.adsorbed(values)

    feeds = np.array([each.feed for each in moving])
    initials = [each.initial for each in moving]
    lasts = [each.periods.inlets[-1] for each in moving]
    each_at_one = np.where(np.eye(feeds.size, dtype=bool), 1.0, feeds[:, None])
    states = np.column_stack([feeds, initials, lasts, each_at_one])
    adsorbed = law.adsorbed(states)
    found = pores[:, None] * states + adsorbed
    equilibria = {"feed": (feeds, adsorbed[:, 0]), "initial": (states[:, 1], adsorbed[:, 1])}
    of_feed, at_first, at_last = found[:, :3].T
    units = np.diag(found[:, 3:])
    fronts = _fronts(contents, feeds, units)
    porosity = float(around.case.porosity.value)
    per_void = (1.0 - porosity) / porosity
    fields = [
        Column(
            periods=own.periods,
            initial=own.initial,
            equilibrium=Equilibrium(grids.STRAIGHT.lines, front / front[-1], _ALONG_A_FRONT),
            capacity=unit * per_void,
            by_value=own.diffusion.by_value / (unit * around.radius**2),
            by_content=own.diffusion.on_surface / around.radius**2,
            ramps=own.ramps,
            off_line=off_line,
        )
        for own, unit, front in zip(moving, units, fronts, strict=True)
    ]
    column = MixedColumn(
        fields=tuple(fields),
        competition=law.for_kernel(units)._replace(pores=pores / units),
        outputs=outputs,
        first_contents=at_first / units,
        last_contents=at_last / units,
        slacks=slacks,
    )
    return Assembled(column, per_void * of_feed, per_void * fronts[:, -1], equilibria)


def passage_of(held: float, periods: Periods) -> float:
    """The time of a front that brings the particles that much, at the first flow."""
    speeds = abs(periods.speeds)
    return float((1.0 + held) / speeds[(speeds > 0.0).argmax()])
