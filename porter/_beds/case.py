"""A calculation's inputs, and what it finds wrong or doubtful in them."""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

import numpy as np

from porter._basics import domains
from porter._basics.arrays import Groups, common_shape
from porter._basics.model import Model, compute, counted, exceeded
from porter._errors import InputError
from porter._quantities import QUANTITIES, rounded
from porter._types import Array

Results = dict[str, Any]
Describe = Callable[[Any], str]  # the message for the point at an index

ALLOWED = {
    "positive": domains.POSITIVE,
    "non-negative": domains.NON_NEGATIVE,
    "any": domains.FINITE,
    "fraction": domains.FRACTION,
    "over one": domains.OVER_ONE,
    "up to one": domains.UP_TO_ONE,
}


class Caution(NamedTuple):
    """A doubt about some of a case's points. A {} in its text stands for each point's figure."""

    text: str
    where: Any
    figures: Array | None = None
    beyond_range: bool = False  # of a model, rather than of an input

    def text_at(self, index: int) -> str:
        return (
            self.text
            if self.figures is None
            else self.text.replace("{}", rounded(self.figures[index]))
        )

    def summary(self) -> str:
        text = self.text
        if self.figures is not None:
            own = self.figures[self.where]
            ends = dict.fromkeys(rounded(end) for end in (own.min(), own.max()))
            text = text.replace("{}", " to ".join(ends))
        if not self.where.shape:
            return text
        first, stop, rest = text.partition(". ")
        return counted(first, self.where, self.where.shape) + stop + rest


class Case:
    """Numbers of one shape, and words. It keeps track of the inputs that are never read.

    A bad value raises InputError at once. A forgiving case, for the rows of a file, instead
    records it and carries on with the other points. kinds has the SI unit of each number that
    came with one.
    """

    def __init__(
        self,
        numbers: Groups,
        words: Mapping[str, Any],
        kinds: Mapping[str, str],
        forgiving: bool = False,
    ) -> None:
        self.shape = common_shape(numbers)
        self.numbers, self.words, self._forgiving = dict(numbers), dict(words), forgiving
        self.kinds = dict(kinds)
        self.faults: list[tuple[Any, str, Describe]] = []
        self.cautions: list[Caution] = []
        self.notes: list[str] = []
        self.unused = dict.fromkeys((*numbers, *words))
        for name, values in numbers.items():
            self._check(name, values)

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update({"kinds": {}, "notes": [], "unused": {}} | state)

    def _check(self, name: str, values: Array) -> None:
        domain = ALLOWED[QUANTITIES[name].allowed]
        if not self._forgiving:
            domain.check(name, values)
        elif (bad := domain.excludes(values)).any():
            self.refuse(bad, name, lambda at: domain.complaint(name, self.at(values, at)))
            self.numbers[name] = np.where(bad, np.nan, values)

    def __contains__(self, name: object) -> bool:
        return name in self.numbers

    def __getitem__(self, name: str) -> Array:
        self.unused.pop(name, None)
        return self.numbers[name]

    def get(self, name: str, default: Any = None) -> Any:
        self.unused.pop(name, None)
        return self.numbers.get(name, default)

    def word(self, name: str, default: Any = None) -> Any:
        self.unused.pop(name, None)
        return self.words.get(name, default)

    def has(self, *names: str) -> bool:
        return all(name in self for name in names)

    def need(self, purpose: str, *names: str) -> None:
        if missing := [name for name in names if name not in self]:
            raise InputError(f"{purpose} needs {' and '.join(missing)}", quantity=missing[0])

    def at(self, values: Array, index: Any) -> float:
        return float(np.broadcast_to(values, self.shape)[index])

    def refuse(self, bad: Any, name: str, describe: Describe) -> None:
        bad = np.broadcast_to(bad, self.shape)
        if not self._forgiving:
            domains.refuse(bad, name, lambda index, place: describe(index) + place)
        elif bad.any():
            self.faults.append((bad, name, describe))

    def caution(
        self, where: Any, text: str, figures: Array | None = None, beyond_range: bool = False
    ) -> None:
        if np.any(where) and all(text != earlier.text for earlier in self.cautions):
            spread = None if figures is None else np.broadcast_to(figures, self.shape)
            self.cautions.append(
                Caution(text, np.broadcast_to(where, self.shape), spread, beyond_range)
            )

    def note(self, text: str) -> None:
        """Tell the user of a convention that was applied. It casts no doubt on the result."""
        if text and text not in self.notes:
            self.notes.append(text)

    def evaluate(self, model: Model, quantity: str, **groups: Array) -> Array:
        """A model's value, with a caution for the points outside its range."""
        values = compute(model, quantity, groups)
        for text, outside in exceeded(model, quantity, groups):
            self.caution(outside, text, beyond_range=True)
        return values

    def warnings(self) -> list[str]:
        unused = [f"given and not used: {', '.join(self.unused)}"] if self.unused else []
        return [caution.summary() for caution in self.cautions] + unused
