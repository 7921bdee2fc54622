"""A calculation's inputs, each by name."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from porter._basics import domains
from porter._basics.arrays import common_shape
from porter._basics.model import Model, compute, exceeded
from porter._beds.findings import Caution, Describe, Fault, Findings, Index, Where
from porter._errors import InputError
from porter._messages import Message, Rank, unused_inputs
from porter._quantities import DISPENSABLE, QUANTITIES
from porter._quantities.inputs import Inputs
from porter._types import Array


class UnitKind(NamedTuple):
    """What a value's unit says of it, beyond its size."""

    si: str | None  # the SI unit of its dimension, or None for a plain number
    basis: str = ""  # for a fraction, what it is of: mass, mole or volume


NO_KIND = UnitKind(None)
_ROUND = 0.95  # the least sphericity that counts as a sphere's


@dataclass(frozen=True, eq=False)
class Number:
    """A case's value of one input, in SI. It is true if the case has one."""

    name: str
    given: Array | None
    kind: UnitKind = NO_KIND

    def __bool__(self) -> bool:
        return self.given is not None

    @property
    def value(self) -> Array:
        if self.given is None:
            raise InputError(f"this calculation needs {self.name}", quantity=self.name)
        return self.given

    def otherwise(self, default: Array | float) -> Array:
        return np.asarray(default) if self.given is None else self.given

    @property
    def or_nan(self) -> Array:
        """For a check, which NaN passes."""
        return self.otherwise(np.nan)


@dataclass(frozen=True, eq=False)
class Word:
    """A case's value of an input that is a name, or a model. It is true if the case has one."""

    name: str
    given: object

    def __bool__(self) -> bool:
        return self.given is not None

    def otherwise(self, default: object) -> object:
        return default if self.given is None else self.given

    @property
    def text(self) -> str:
        """It is empty if the case has none."""
        return str(self.otherwise("")).strip()


@dataclass(frozen=True, eq=False)
class Case(Inputs):
    """Numbers that broadcast to one shape, and words. `case.porosity` gives one of them.

    The inputs never change: `with_values` makes another case. What a calculation has to say goes
    to findings, through `refuse`, `caution`, `note`, `evaluate`, `require`, `mark_used` and
    `show_working`.
    """

    numbers: Mapping[str, Array]  # the user's, and those that were worked out from them
    words: Mapping[str, object]
    kinds: Mapping[str, UnitKind]  # of each number that came with a unit
    shape: tuple[int, ...]
    stated: tuple[str, ...]  # the names of the inputs that the user gave
    # A bad value raises InputError at once. But a forgiving case, for the rows of a file, records
    # it as a fault, and carries on with the other points.
    forgiving: bool = False
    compressibility: Array | float = 1.0  # of a named gas, if its flow is in moles
    findings: Findings = field(default_factory=Findings)

    @classmethod
    def checked(
        cls,
        numbers: Mapping[str, Array],
        words: Mapping[str, object],
        kinds: Mapping[str, UnitKind],
        forgiving: bool = False,
    ) -> "Case":
        """The case of a user's inputs, each of which must lie in its allowed range."""
        shape = common_shape(dict(numbers))
        case = cls(numbers, words, kinds, shape, (*numbers, *words), forgiving)
        return case.with_values(**{name: case._allowed(name) for name in numbers})

    def _allowed(self, name: str) -> Array:
        """An input's values, with NaN for those that a forgiving case goes on without."""
        values = self.numbers[name]
        domain = domains.ALLOWED[QUANTITIES[name].allowed]
        if not self.forgiving:
            domain.check(name, values)
            return values
        bad = domain.excludes(values)
        if not bad.any():
            return values
        if name in DISPENSABLE:
            self.caution(bad, f"{name} must be {domain.wording}, and is left out")
        else:
            self.refuse(
                self.number(name), bad, lambda at: domain.complaint(name, self.at(values, at))
            )
        return np.where(bad, np.nan, values)

    def number(self, name: str) -> Number:
        return Number(name, self.numbers.get(name), self.kinds.get(name, NO_KIND))

    def word(self, name: str) -> Word:
        return Word(name, self.words.get(name))

    @property
    def given(self) -> set[str]:
        return {*self.numbers, *self.words}

    def at(self, values: Array, index: Index) -> float:
        """One point's value, for a message."""
        return float(np.broadcast_to(values, self.shape)[index])

    def with_values(self, **worked_out: Array) -> "Case":
        """The same calculation's case, with values that were worked out from the others."""
        return replace(self, numbers={**self.numbers, **worked_out})

    def varied(self, **changed: Array) -> "Case":
        """A case for a calculation on the side, such as a fit's trial, with its own findings."""
        numbers = {**self.numbers, **changed}
        case = replace(
            self,
            numbers=numbers,
            shape=common_shape(numbers),
            stated=(*self.stated, *changed),
            findings=Findings(),
        )
        return case.with_values(**{name: case._allowed(name) for name in changed})

    def adopt_findings(self, other: "Case") -> None:
        """Those of a case that was varied from this one, as findings about all of this one."""
        for caution in other.findings.cautions:
            self._add(Caution(replace(caution.summary(), points=None), np.full(self.shape, True)))
        self.findings.models.update(other.findings.models)

    def mark_used(self, *inputs: Number | Word) -> None:
        """These have a part in the result. The user is warned of any other that they gave."""
        self.findings.used.update(each.name for each in inputs)

    def require(self, purpose: str, *inputs: Number | Word) -> None:
        """Refuse the case unless it has these inputs, and mark them as used."""
        if missing := [each.name for each in inputs if not each]:
            raise InputError(f"{purpose} needs {' and '.join(missing)}", quantity=missing[0])
        self.mark_used(*inputs)

    def refuse(self, at_fault: Number | Word, bad: Where, reason: Describe | str) -> None:
        """The points that are bad get no result."""
        describe = reason if callable(reason) else lambda _: reason
        spread = np.broadcast_to(bad, self.shape)
        if not self.forgiving:
            domains.refuse(spread, at_fault.name, lambda index, place: describe(index) + place)
        elif spread.any():
            self.findings.faults.append(Fault(spread, at_fault.name, describe))

    def _add(self, caution: Caution) -> None:
        cautions = self.findings.cautions
        if all(caution.message.content != earlier.message.content for earlier in cautions):
            cautions.append(caution)

    def caution(
        self,
        where: Where,
        wording: str,
        figures: Array | float | None = None,
        rank: Rank = Rank.USUAL,
        **shared: object,
    ) -> None:
        """Warn of some of the points.

        A {} in the wording stands for each point's figure. shared has the figures that are the same
        at every point, by their names in the wording.
        """
        if np.any(where):
            spread = None if figures is None else np.broadcast_to(figures, self.shape)
            points = np.broadcast_to(where, self.shape)
            self._add(Caution(Message(wording, shared, rank), points, spread))

    def note(self, wording: str, **figures: object) -> None:
        """Tell the user of a convention that was applied. It casts no doubt on the result."""
        if (message := Message(wording, figures, Rank.NOTE)) not in self.findings.notes:
            self.findings.notes.append(message)

    def show_working(self, name: str, value: Array | float, unit: str = "") -> None:
        """Keep a value that is no result, and that the checker of one bed's sheet needs."""
        if np.size(value) == 1:
            self.findings.working[name] = (np.asarray(value, dtype=float).item(), unit)

    def cite(self, model: Model, quantity: str) -> None:
        """List a model's formula for a quantity among those that the result rests on."""
        self.findings.models[model.name, quantity] = model

    def evaluate(self, model: Model, quantity: str, **groups: Array | None) -> Array:
        """A model's value, with a caution for the points outside its range."""
        known = {name: values for name, values in groups.items() if values is not None}
        values = compute(model, quantity, known)
        self.cite(model, quantity)
        rank = Rank.FRICTION_RANGE if quantity == "friction_factor" else Rank.MODEL_RANGE
        for text, outside in exceeded(model, quantity, known):
            self.caution(outside, text, rank=rank)
        text = f"the constants of {model.name} are those for spheres, and these particles are not"
        self.caution(model._entry.is_for_spheres & self.has_other_shapes, text, rank=rank)
        return values

    @property
    def has_other_shapes(self) -> Where:
        """Where the particles are known not to be spheres."""
        return bool(self.cylinder_diameter) | (self.sphericity.or_nan < _ROUND)

    @property
    def unused(self) -> list[str]:
        """The inputs that the user gave, and that have had no part in the result."""
        return [name for name in self.stated if name not in self.findings.used]

    def messages(self) -> list[Message]:
        """Return all that there is to tell of a finished calculation."""
        return [*self.findings.messages(), *unused_inputs(self.unused)]
