"""What the results of every dimensional calculation have in common."""

import inspect
from collections.abc import Iterator, Mapping, Sequence
from types import MappingProxyType
from typing import TYPE_CHECKING, ClassVar

from porter._api import pickles
from porter._basics.record import Heading, Record
from porter._catalogue.listing import Cited
from porter._drivers.solving import Calculation
from porter._messages import notes_among, warnings_among
from porter._quantities import QUANTITIES
from porter._reports.results import ResultLayout, Values, results_table
from porter._tables import Headline, Printable, TextTable
from porter._types import Value
from porter._units.convert import Unit
from porter._units.display import Display
from porter._units.values import Arguments, measures

_NO_CALCULATION = Calculation(values={}, messages=(), inputs={}, models=[], in_range=True)


class Result(Printable, Mapping[str, Value | str]):
    """Results in SI, as attributes and by key.

    One that the inputs do not allow is None as an attribute, and absent as a key. A subclass
    annotates each of its results, in the order of printing.
    """

    _records: ClassVar[tuple[type[Record], ...]] = ()  # those that its results come from
    _answers: ClassVar[tuple[str, ...]] = ()  # the results that are printed first
    _footnote: ClassVar[str] = ""  # what the ranges in brackets are

    # The defaults are for the pickles of the first release, which lack these.
    title: str = ""
    warnings: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    _models: Sequence[Cited] = ()
    _unused: Sequence[str] = ()
    _working: Mapping[str, tuple[float, str]] = MappingProxyType({})
    _inputs: Arguments = MappingProxyType({})

    def __init__(self, calculation: Calculation | None = None, **fields: object) -> None:
        """The public function makes it. fields are further attributes, such as the title."""
        calculation = calculation or _NO_CALCULATION
        self._values = calculation.values
        self.warnings = warnings_among(calculation.messages)
        self.notes = notes_among(calculation.messages)
        self._inputs = calculation.inputs
        self._models = calculation.models
        self._unused = calculation.unused
        self._working = dict(calculation.working)
        self._in_range = calculation.in_range
        vars(self).update(self._values, **fields)

    def __getitem__(self, name: str) -> Value | str:
        return self._values[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._values)

    def __len__(self) -> int:
        return len(self._values)

    if not TYPE_CHECKING:  # so that mypy knows the annotated results alone

        def __getattr__(self, name: str) -> None:
            if name not in QUANTITIES and name not in self._headings():
                raise AttributeError(f"there is no result {name!r}")

    def __getstate__(self) -> dict[str, object]:
        return pickles.stored(vars(self))

    def __setstate__(self, state: dict[str, object]) -> None:
        vars(self).update(pickles.restored(state))
        vars(self).update(self._values)

    @classmethod
    def _headings(cls) -> dict[str, Heading]:
        """Of each result, in the order of printing."""
        headings = {name: record.heading for record in cls._records for name in record.names()}
        return {name: headings[name] for name in inspect.get_annotations(cls) if name in headings}

    def _typed_units(self) -> dict[str, Unit | None]:
        return {name: measure.unit for name, measure in measures(self._inputs).items()}

    def _display(self, system: str | None) -> Display:
        return Display(self._typed_units(), system)

    def _layout(self) -> ResultLayout:
        # The first release stored some results as this base class, which has no records.
        headings = self._headings() or dict.fromkeys(self, Heading.RESULTS)
        by_ergun = ("ergun_pressure_drop", "ergun_pressure_gradient")
        repeats = by_ergun if str(self.get("friction_model")) == "ergun" else ()
        return ResultLayout(self.title, headings, self._answers, self._footnote, repeats)

    def _printed_values(self) -> Values:
        return self._values

    def _tables(self, system: str | None = None) -> list[TextTable]:
        return [results_table(self._printed_values(), self._layout(), self._display(system))]

    def _headline(self, system: str | None) -> Headline:
        """The tables up to the first heading. What comes under and after that is detail."""
        answers = []
        for table in self._tables(system):
            answers.append(table.before_headings())
            if len(answers[-1].rows) < len(table.rows):
                break
        return Headline(answers, self.warnings, self.notes)
