"""The isotherms that have a name. `docs/developing.md` says how to add one.

Each is a class whose fields are its parameters, under the names of their inputs. They arrive in
the measure of the concentration, so that a formula never converts a unit.
"""

import enum
import functools
import math
import typing
from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import Annotated, ClassVar, NamedTuple

from porter._types import Array


class Dimension(enum.Enum):
    """It says how a parameter's unit is brought to the measure of the concentration."""

    NONE = enum.auto()  # a pure number, such as an exponent
    LOADING = enum.auto()  # by moles, mass or equivalents, per mass of particle or volume of bed
    PER_CONCENTRATION = enum.auto()  # or per partial pressure
    VOLUME_PER_MASS = enum.auto()  # a loading over a concentration, alike in every measure
    # A plain number that holds only in the user's isotherm_units. The whole formula is then in
    # those, so the isotherm's other parameters must be pure numbers.
    IN_ISOTHERM_UNITS = enum.auto()


class Parameter(NamedTuple):
    dimension: Dimension
    # Its bounds, in SI. A value beyond them is refused, and a fit stays within them.
    lowest: float = 0.0
    highest: float = math.inf


class Isotherm(ABC):
    name: ClassVar[str]  # as the user types it
    title: ClassVar[str]  # as a message calls it

    @abstractmethod
    def loading(self, concentration: Array) -> Array:
        """Per mass of particle. It must not fall as the concentration rises from 0."""

    def warnings(self) -> list[str]:
        """Of parameters that are within their bounds, and yet unusual."""
        return []

    @classmethod
    @functools.cache
    def parameters(cls) -> dict[str, Parameter]:
        hints = typing.get_type_hints(cls, include_extras=True)
        annotated = {name: hint for name, hint in hints.items() if hasattr(hint, "__metadata__")}
        return {name: hint.__metadata__[0] for name, hint in annotated.items()}


@dataclass(frozen=True)
class Linear(Isotherm):
    """q = K·c"""

    name = "linear"
    title = "a linear isotherm"
    distribution_coefficient: Annotated[float, Parameter(Dimension.VOLUME_PER_MASS)]

    def loading(self, concentration: Array) -> Array:
        return self.distribution_coefficient * concentration


@dataclass(frozen=True)
class Langmuir(Isotherm):
    """q = capacity·b·c/(1 + b·c)"""

    name = "langmuir"
    title = "a Langmuir isotherm"
    capacity: Annotated[float, Parameter(Dimension.LOADING)]
    affinity: Annotated[float, Parameter(Dimension.PER_CONCENTRATION)]

    def loading(self, concentration: Array) -> Array:
        return self.capacity * self.affinity * concentration / (1.0 + self.affinity * concentration)


@dataclass(frozen=True)
class Freundlich(Isotherm):
    """q = K·c^(1/n)"""

    name = "freundlich"
    title = "a Freundlich isotherm"
    freundlich_k: Annotated[float, Parameter(Dimension.IN_ISOTHERM_UNITS)]
    freundlich_exponent: Annotated[float, Parameter(Dimension.NONE)]

    def loading(self, concentration: Array) -> Array:
        return self.freundlich_k * concentration**self.freundlich_exponent

    def warnings(self) -> list[str]:
        if self.freundlich_exponent <= 1.0:
            return []
        return ["freundlich_exponent is over 1, which is rare. It is the 1/n of q = K·c^(1/n)"]


ISOTHERMS: dict[str, type[Isotherm]] = {each.name: each for each in (Linear, Langmuir, Freundlich)}
TRACER = "none"  # the name for a solute that is not adsorbed


def parameters_of(isotherm: object) -> dict[str, Parameter]:
    """Those of the isotherm that a user has given. One without a name has none."""
    named = ISOTHERMS.get(isotherm.strip().lower()) if isinstance(isotherm, str) else None
    return named.parameters() if named else {}
