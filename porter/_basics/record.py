"""Results with named fields, as the physics gives them."""

import enum
from dataclasses import dataclass, fields
from typing import ClassVar

from porter._types import Array


class Heading(enum.StrEnum):
    """The groups of a printed result, in their order."""

    SERVICE = "Service"
    FLOW = "Flow"
    FLUIDIZATION = "Fluidization"
    TRANSFER = "Transfer"
    REACTION = "Reaction"
    PRESSURE_DROP = "Pressure drop"
    DATA_SHEET = "Data sheet"
    LOG = "Log"
    PROPERTIES = "Properties"
    SOLVER = "Solver"
    RESULTS = "Results"


@dataclass(frozen=True, kw_only=True, eq=False)
class Record:
    """Some results that belong together. One that the inputs do not allow is None."""

    heading: ClassVar[Heading]  # that its fields are printed under

    @classmethod
    def names(cls) -> list[str]:
        return [field.name for field in fields(cls)]

    def filled(self) -> dict[str, Array | str]:
        """In the order of the fields, which is that of a sweep's columns."""
        return {name: value for name, value in vars(self).items() if value is not None}
