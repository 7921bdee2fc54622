"""Run a dimensional calculation on a user's values, and hand back a typed result."""

import inspect
from collections.abc import Iterator, Mapping, Sequence
from types import MappingProxyType
from typing import TYPE_CHECKING, ClassVar, Self

import numpy as np

from porter._basics.record import Record
from porter._catalogue.listing import Entry, describe
from porter._drivers.arguments import lined_up
from porter._drivers.solving import Solver, flattened, solve
from porter._errors import holding_remarks, warn
from porter._quantities import QUANTITIES, described
from porter._tables import Printable, TextTable, figure
from porter._types import Array, Value
from porter._units.convert import Unit
from porter._units.display import Display
from porter._units.values import Arguments, Measure, measures

if TYPE_CHECKING:
    pass

_GROUPS = (
    "Service",
    "Flow",
    "Fluidization",
    "Transfer",
    "Reaction",
    "Pressure drop",
    "Data sheet",
    "Log",
    "Properties",
    "Solver",
    "Results",
)


def _summary(values: Array) -> str:
    if values.size <= 4 or values.dtype.kind != "f":
        return ", ".join(map(figure, values.ravel()[:4].tolist())) + ", …" * (values.size > 4)
    ends = (float(pick.reduce(values, axis=None)) for pick in (np.fmin, np.fmax))
    return " … ".join(dict.fromkeys(map(figure, ends)))


class Result(Printable, Mapping[str, Value | str]):
    """Results in SI, as attributes and by key.

    One that the inputs do not allow is None as an attribute, and absent as a key. warnings has
    the doubts about them, and notes the conventions that were applied.
    """

    _answers: ClassVar[tuple[str, ...]] = ()  # the fields that are printed first
    _footnote: ClassVar[str] = ""  # what the ranges in brackets are
    title: str = ""
    warnings: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    _values: dict[str, Value | str]
    _models: Sequence[Entry] = ()
    _inputs: Arguments = MappingProxyType({})

    def __init_subclass__(cls) -> None:
        super().__init_subclass__()
        said = {name: described(name) for name in cls._fields()}
        lines = [
            f"    {n}{f' [{unit}]' if unit else ''}: {meaning}"
            for n, (meaning, unit) in said.items()
        ]
        cls.__doc__ = "\n".join([inspect.cleandoc(cls.__doc__ or ""), "", "Fields:", *lines])

    @classmethod
    def _calculate(cls, solver: Solver, inputs: Arguments, quiet: bool = False) -> Self:
        """Arrays broadcast, pandas and xarray labels are kept, and there is one warning at most."""
        with holding_remarks() as remarks:
            given, relabel = lined_up(inputs)
            case, records = solve(solver, given)
            reading = remarks.take()

        def shaped(value: Array | str) -> Value | str:
            if isinstance(value, str):
                return value
            spread = np.broadcast_to(value, case.shape)
            return relabel(spread.copy(), None) if case.shape else spread.item()

        result = cls.__new__(cls)
        result._values = {name: shaped(value) for name, value in flattened(case, records).items()}
        result.warnings = tuple(case.warnings(reading.all_warnings()))
        result.notes = tuple(dict.fromkeys([*reading.notes, *case.findings.notes]))
        result._inputs = given
        vars(result).update(
            result._values, _in_range=not any(c.beyond_range for c in case.findings.cautions)
        )
        result._models = [describe(model) for model in case.findings.models.values()]
        if not quiet:
            warn(case.warnings(reading.warnings))
        return result

    def __getitem__(self, name: str) -> Value | str:
        return self._values[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._values)

    def __len__(self) -> int:
        return len(self._values)

    if not TYPE_CHECKING:  # so that mypy knows the declared fields alone

        def __getattr__(self, name: str) -> None:
            if name not in QUANTITIES and name not in self._fields():
                raise AttributeError(f"there is no result {name!r}")

    def __getstate__(self) -> dict[str, object]:
        """Without private classes, which a later release may move."""
        own = {
            n: (m.values, m.unit and m.unit._asdict()) for n, m in measures(self._inputs).items()
        }
        return vars(self) | {"_inputs": {**self._inputs, **own}}

    def __setstate__(self, state: dict[str, object]) -> None:
        vars(self).update(state)
        vars(self).update(self._values)
        stored = self._inputs
        if case := vars(self).pop("_case", None):  # as release 0.1.0 kept them
            stored = {name: (values, None) for name, values in case.numbers.items()} | case.words
        self._inputs = {
            name: Measure(value[0], value[1] and Unit(**value[1]))
            if isinstance(value, tuple)
            else value
            for name, value in stored.items()
        }

    @classmethod
    def _fields(cls) -> dict[str, str]:
        """The heading of each declared field."""
        records = [b for own in cls.__bases__ for b in own.__mro__[::-1] if issubclass(b, Record)]
        return {
            name: getattr(base, "_group", "")
            for base in (*records, *([cls] if records else []))
            for name in vars(base).get("__annotations__", ())
            if not name.startswith("_")
        }

    def _display(self, system: str | None) -> Display:
        return Display({name: each.unit for name, each in measures(self._inputs).items()}, system)

    def _row(self, name: str, display: Display, values: Mapping[str, Value | str]) -> list[str]:
        if name not in QUANTITIES:
            return [name.replace("_", " "), _summary(np.asarray(values[name])), "", ""]
        shown = [
            display.of(name, np.asarray(values.get(key, np.nan), dtype=float))
            for key in (name, f"{name}_low", f"{name}_high")
        ]
        (value, unit), *ends = shown
        known = any(end.size == 1 and not np.isnan(end) for end, _ in ends)
        band = " to ".join(_summary(end) for end, _ in ends) if known else ""
        return [QUANTITIES[name].description, _summary(value), unit, band and f"({band})"]

    def _leading(self) -> tuple[str, ...]:
        return self._answers

    def _repeats(self) -> list[str]:
        """The fields that are not printed, since they only repeat another."""
        if str(self.get("friction_model")) == "ergun":
            return ["ergun_pressure_drop", "ergun_pressure_gradient"]
        return []

    def _tables(self, system: str | None = None, **instead: Value) -> list[TextTable]:
        """The answer, then the other fields in their groups."""
        display = self._display(system)
        repeats = self._repeats()
        values = {n: value for n, value in (self._values | instead).items() if n not in repeats}
        # Release 0.1.0 stored some results as this base class, which declares no fields.
        groups = self._fields() or dict.fromkeys(values, "Results")
        listed = [n for n in groups if n in values and not n.endswith(("_low", "_high", "_unit"))]
        listed.sort(key=lambda name: name in QUANTITIES)
        # Of the names between bars, the first that there is stands for them all.
        answers = [
            found[0]
            for each in self._leading()
            if (found := [n for n in each.split("|") if n in values])
        ]
        rows: list[list[str] | str] = [self._row(name, display, values) for name in answers]
        for group in _GROUPS:
            own = [
                self._row(n, display, values)
                for n in listed
                if groups[n] == group and n not in answers
            ]
            rows += [group, *([f"  {row[0]}", *row[1:]] for row in own)] if own else []
        banded = any(row[3] for row in rows if not isinstance(row, str))
        return [TextTable(None, rows, self.title, [self._footnote] if banded else [])]
