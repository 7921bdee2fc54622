"""A calculation's inputs, each by name, and what it finds wrong or doubtful in them."""

import enum
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from porter._basics import domains
from porter._basics.arrays import Groups, common_shape
from porter._basics.model import Model, compute, counted, exceeded
from porter._errors import InputError
from porter._quantities import DISPENSABLE, QUANTITIES
from porter._quantities.inputs import Inputs
from porter._rounding import rounded
from porter._types import Array, Mask

Index = int | tuple[int, ...]
Describe = Callable[[Index], str]  # the message for the point at an index
Where = Mask | np.bool_ | bool


class Rank(enum.IntEnum):
    """Warnings are listed in this order, the most serious first."""

    POOR_FIT = enum.auto()
    READING = enum.auto()  # of the user's tables
    FIT = enum.auto()
    USUAL = enum.auto()
    MODEL_RANGE = enum.auto()
    FRICTION_RANGE = enum.auto()  # it bears on the pressure drop alone


class Caution(NamedTuple):
    """A doubt about some of a case's points. A {} in its text stands for each point's figure."""

    text: str
    where: Mask
    figures: Array | None = None
    rank: Rank = Rank.USUAL

    @property
    def beyond_range(self) -> bool:
        """Whether it is of a model's range, rather than of an input."""
        return self.rank >= Rank.MODEL_RANGE

    def text_at(self, index: int) -> str:
        return self.text.replace("{}", "" if self.figures is None else rounded(self.figures[index]))

    def summary(self) -> str:
        text = self.text
        if self.figures is not None:
            own = self.figures[self.where]
            text = text.replace(
                "{}", " to ".join(dict.fromkeys(map(rounded, (own.min(), own.max()))))
            )
        first, stop, rest = text.partition(". ")
        return (
            counted(first, int(self.where.sum()), self.where.size) + stop + rest
            if self.where.shape
            else text
        )


class Number:
    """One input, in SI. It is true if it is given. Taking its value marks it as used."""

    def __init__(self, case: "Case", name: str) -> None:
        self._case, self.name = case, name

    def __bool__(self) -> bool:
        return self.name in self._case.numbers

    @property
    def value(self) -> Array:
        need("this calculation", self)
        self._case.unused.pop(self.name, None)
        return self._case.numbers[self.name]

    def otherwise(self, default: Array | float) -> Array:
        return self.value if self else np.asarray(default)

    def peek(self) -> Array:
        """The value or NaN, for a check that changes no result."""
        return self._case.numbers.get(self.name, np.array(np.nan))

    @property
    def kind(self) -> str | None:
        """Its SI unit, if it came with a unit."""
        return self._case.kinds.get(self.name)

    def supply(self, values: Array) -> None:
        self._case.numbers[self.name] = values

    def at(self, index: Index) -> float:
        return self._case.at(self.peek(), index)

    def refuse(self, bad: Where, describe: Describe | str) -> None:
        self._case.refuse(bad, self.name, describe)


class Word(Number):
    """An input that is a name, or a model."""

    def __bool__(self) -> bool:
        return self.name in self._case.words

    def word(self, default: object = None) -> object:
        self._case.unused.pop(self.name, None)
        return self._case.words.get(self.name, default)


def need(purpose: str, *inputs: Number) -> None:
    if missing := [each.name for each in inputs if not each]:
        raise InputError(f"{purpose} needs {' and '.join(missing)}", quantity=missing[0])


class Case(Inputs):
    """Numbers of one shape, and words.

    A bad value raises InputError at once. A forgiving case, for the rows of a file, instead
    records it and carries on with the other points.
    """

    def __init__(
        self,
        numbers: Groups,
        words: Mapping[str, object],
        kinds: Mapping[str, str],
        forgiving: bool = False,
        bases: Mapping[str, str] | None = None,
    ) -> None:
        """kinds has the SI unit of each number that had a unit, and bases what a fraction is of."""
        self.bases = dict(bases or {})
        self.shape = common_shape(numbers)
        self.numbers, self.words, self.kinds = dict(numbers), dict(words), dict(kinds)
        self.forgiving = forgiving
        self.faults: list[tuple[Mask, str, Describe]] = []
        self.cautions: list[Caution] = []
        self.notes: list[str] = []
        self.models: dict[str, Model] = {}  # those that were used, by name
        self.stated = {*numbers, *words}  # by the user, where given has what was looked up too
        self.unused = dict.fromkeys((*numbers, *words))
        self.compressibility = Number(self, "compressibility")
        for name, values in numbers.items():
            self._check(name, values)

    def number(self, name: str) -> Number:
        return Number(self, name)

    def word(self, name: str) -> Word:
        return Word(self, name)

    def _check(self, name: str, values: Array) -> None:
        domain = domains.ALLOWED[QUANTITIES[name].allowed]
        if not self.forgiving:
            domain.check(name, values)
        elif (bad := domain.excludes(values)).any():
            if name in DISPENSABLE:
                self.caution(bad, f"{name} must be {domain.wording}, and is left out")
            else:
                self.refuse(bad, name, lambda at: domain.complaint(name, self.at(values, at)))
            self.numbers[name] = np.where(bad, np.nan, values)

    def changed(self, numbers: Mapping[str, Array]) -> "Case":
        """A new case with these numbers, and with all that was looked up for this one."""
        known = {name: values for name, values in self.numbers.items() if name in QUANTITIES}
        new = Case(known | dict(numbers), self.words, self.kinds, self.forgiving, self.bases)
        new.numbers, new.models = self.numbers | new.numbers, self.models
        new.stated = self.stated | set(numbers)
        return new

    @property
    def given(self) -> set[str]:
        return {*self.numbers, *self.words}

    def at(self, values: Array, index: Index) -> float:
        return float(np.broadcast_to(values, self.shape)[index])

    def refuse(self, bad: Where, name: str, reason: Describe | str) -> None:
        describe = reason if callable(reason) else lambda at: reason
        spread = np.broadcast_to(bad, self.shape)
        if not self.forgiving:
            domains.refuse(spread, name, lambda index, place: describe(index) + place)
        elif spread.any():
            self.faults.append((spread, name, describe))

    def caution(
        self, where: Where, text: str, figures: Array | None = None, rank: Rank = Rank.USUAL
    ) -> None:
        if np.any(where) and all(text != earlier.text for earlier in self.cautions):
            spread = None if figures is None else np.broadcast_to(figures, self.shape)
            mask = np.broadcast_to(where, self.shape)
            self.cautions.append(Caution(text, mask, spread, rank))

    def adopt_cautions(self, other: "Case") -> None:
        """Those of a case that was made from this one, as doubts about all of this one."""
        for caution in other.cautions:
            self.caution(True, caution.text, rank=caution.rank)

    def note(self, text: str) -> None:
        """Tell the user of a convention that was applied. It casts no doubt on the result."""
        if text and text not in self.notes:
            self.notes.append(text)

    def evaluate(self, model: Model, quantity: str, **groups: Array | None) -> Array:
        """A model's value, with a caution for the points outside its range."""
        known = {name: values for name, values in groups.items() if values is not None}
        values, self.models[model.name] = compute(model, quantity, known), model
        rank = Rank.FRICTION_RANGE if quantity == "friction_factor" else Rank.MODEL_RANGE
        for text, outside in exceeded(model, quantity, known):
            self.caution(outside, text, rank=rank)
        return values

    def warnings(self, of_reading: Sequence[str] = ()) -> list[str]:
        """The most serious first. of_reading has those that arose as the inputs were read."""
        ranked = [(Rank.READING, text) for text in of_reading]
        ranked += [(caution.rank, caution.summary()) for caution in self.cautions]
        if self.unused:
            ranked.append((Rank.USUAL, f"given and not used: {', '.join(self.unused)}"))
        return [text for _, text in sorted(ranked, key=lambda pair: pair[0])]
