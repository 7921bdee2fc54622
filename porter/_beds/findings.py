"""What a calculation finds wrong or doubtful in a case, and what it has used."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from porter._basics.model import Model
from porter._messages import Message, Points, Rank, Span
from porter._types import Array, Mask

Index = int | tuple[int, ...]
Describe = Callable[[Index], str]  # the message for the point at an index
Where = Mask | np.bool_ | bool


class Caution(NamedTuple):
    """A doubt about some of a case's points. A {} in its wording stands for each point's figure."""

    message: Message
    where: Mask
    figures: Array | None = None

    @property
    def beyond_range(self) -> bool:
        """Whether it is of a model's range, rather than of an input."""
        return self.message.rank >= Rank.MODEL_RANGE

    def _with_figure(self, figure: float | Span) -> Message:
        return replace(self.message, figures={**self.message.figures, "": figure})

    def at(self, index: int) -> Message:
        """Return the message for one point."""
        if self.figures is None:
            return self.message
        return self._with_figure(float(self.figures[index]))

    def summary(self) -> Message:
        """Return the message for all the points: with their figures' range, and their count."""
        message = self.message
        if self.figures is not None:
            own = self.figures[self.where]
            message = self._with_figure(Span(float(own.min()), float(own.max())))
        if not self.where.shape:
            return message
        return replace(message, points=Points(int(self.where.sum()), self.where.size))


class Fault(NamedTuple):
    """Some of a forgiving case's points have no result."""

    where: Mask
    name: str  # of the input at fault
    describe: Describe


@dataclass
class Findings:
    """A calculation only ever adds to these, and reads none of them."""

    faults: list[Fault] = field(default_factory=list)
    cautions: list[Caution] = field(default_factory=list)
    notes: list[Message] = field(default_factory=list)
    # Those that were used, by their name and the quantity that they gave.
    models: dict[tuple[str, str], Model] = field(default_factory=dict)
    used: set[str] = field(default_factory=set)  # the names of the inputs that were
    # Values on the way to the results, each with its unit, for a calculation sheet.
    working: dict[str, tuple[float, str]] = field(default_factory=dict)

    def messages(self) -> list[Message]:
        return [*(caution.summary() for caution in self.cautions), *self.notes]
