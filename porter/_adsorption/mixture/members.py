"""The solutes of a mixture: as they are given, and as they lie in the bed."""

import contextlib
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from porter._adsorption.equilibrium import DataRange
from porter._adsorption.setting import Surroundings
from porter._beds.case import Case
from porter._column.column import Column
from porter._errors import InputError
from porter._quantities.groups import OF_A_SOLUTE
from porter._telling import about
from porter._transient.schedule import Schedule
from porter._types import Array

MOST_SOLUTES = 12


def check_count(count: int) -> None:
    if not 1 <= count <= MOST_SOLUTES:
        text = f"a mixture has from 1 to {MOST_SOLUTES} solutes, and this one has {count:,}"
        raise InputError(text, quantity="solutes")


class Posed(NamedTuple):
    """One solute, with the inputs that it shares with the others."""

    name: str
    case: Case  # its inlet_concentration is its usual feed
    schedule: Schedule  # with the same rows and flows for every solute
    data: DataRange | None = None  # the range of the points behind a fitted isotherm

    @property
    def feed(self) -> float:
        return float(self.case.inlet_concentration.value)

    @property
    def initial(self) -> float:
        self.case.mark_used(self.case.initial_concentration)
        return float(self.case.initial_concentration.otherwise(0.0))

    @property
    def highest(self) -> float:
        """Of all that it is fed, and what the bed starts with."""
        return float(np.append(self.schedule.fed(self.feed), self.initial).max())


@contextlib.contextmanager
def concerning(name: str) -> Iterator[None]:
    """Name the solute in a block's messages, and in an error in what it may have of its own."""
    try:
        with about(name):
            yield
    except InputError as error:
        if error.quantity in (*OF_A_SOLUTE, "solute", "fluid", "particle_porosity"):
            raise error.within(name) from None
        raise


@dataclass(frozen=True, kw_only=True)
class Member:
    """One solute in the bed. Its values are concentrations over scale."""

    name: str
    around: Surroundings
    schedule: Schedule
    scale: float  # a concentration: most often its feed
    feed: float  # these two are values
    initial: float
    front: Column  # its own film, capacity and diffusion
    passage: float  # the time that its ideal front takes through the bed, at the first flow
    # These three are over what the bed's voids hold at a value of 1.
    empty: float = 0.0  # what its track counts as held, where the particles have none of it
    full: float  # what the particles hold in equilibrium with the feed, or a resin's capacity
    uptake: float  # the bed's gain from its start to equilibrium with the feed
    is_adsorbed: bool = True
    is_first_ion: bool = False
    knudsen: Array | None = None  # its diffusivity in a straight pore, if that was worked out

    @property
    def case(self) -> Case:
        return self.around.case

    def concentration(self, values: Array) -> Array:
        return self.scale * np.maximum(values, 0.0)
