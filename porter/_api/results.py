"""Run a dimensional calculation on a user's values, and hand back its results."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any

import numpy as np

from porter._basics.arrays import as_floats, without_labels
from porter._beds.case import Case, Results
from porter._errors import InputError, warn
from porter._quantities import CONCENTRATIONS, QUANTITIES
from porter._units.doubts import doubts
from porter._units.values import Measure, to_si


class Result(Mapping[str, Any]):
    """Results in SI, by key or as attributes. One that the inputs do not allow is None."""

    notes: tuple[str, ...] = ()

    def __init__(
        self, values: Mapping[str, Any], warnings: Iterable[str], notes: Iterable[str] = ()
    ) -> None:
        self._values, self.warnings, self.notes = dict(values), tuple(warnings), tuple(notes)

    def __getitem__(self, name: str) -> Any:
        return self._values[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._values)

    def __len__(self) -> int:
        return len(self._values)

    def __getattr__(self, name: str) -> Any:
        if not name.startswith("_") and (name in self._values or name in QUANTITIES):
            return self._values.get(name)
        raise AttributeError(f"there is no result {name!r}")

    def __repr__(self) -> str:
        return "Result(\n" + "".join(f"    {k}={v!r},\n" for k, v in self.items()) + ")"


def in_si(inputs: Mapping[str, Any]) -> dict[str, Any]:
    """The inputs that are given: quantities as Measures, and words as they are."""
    found = {}
    for name, value in inputs.items():
        if value is not None:
            found[name] = to_si(name, value) if name in QUANTITIES else value
    if "uncertainty" in found and found["uncertainty"].si == "":  # in %
        if "relative_error" in found:
            raise InputError("give uncertainty or relative_error, not both", quantity="uncertainty")
        found["relative_error"] = found.pop("uncertainty")
    return found


def _concentration_unit(inputs: Mapping[str, Any]) -> Results:
    """Concentrations may be molar, by mass or fractions, so long as all are of one kind."""
    names = [name for name in CONCENTRATIONS if name in inputs and inputs[name].unit]
    units = {inputs[name].si for name in names}
    if len(units) > 1:
        kinds = " and ".join(sorted(unit or "a fraction" for unit in units))
        raise InputError(f"the concentrations must be of one kind, not {kinds}", quantity=names[-1])
    bases = {inputs[name].unit.basis for name in names} - {""}
    if "mass" in bases and len(bases) > 1:
        raise InputError(
            f"the concentrations must be of one kind, not by {' and by '.join(sorted(bases))}",
            quantity=names[-1],
        )
    return {"concentration_unit": units.pop() or "fraction"} if units else {}


def solve(
    solver: Callable[[Case], Results], inputs: Mapping[str, Any], forgiving: bool = False
) -> tuple[Case, Results]:
    """Run solver on inputs from `in_si`."""
    numbers = {n: as_floats(n, v.values) for n, v in inputs.items() if isinstance(v, Measure)}
    units = {name: inputs[name].unit for name in numbers}
    words = {name: value for name, value in inputs.items() if name not in numbers}
    case = Case(numbers, words, {n: unit.si for n, unit in units.items() if unit}, forgiving)
    concentration = _concentration_unit(inputs)
    with np.errstate(all="ignore"):  # no flow gives infinite f and NTU; NaN inputs give NaN
        for text, where in doubts(case.numbers, units):
            case.caution(where, text)
        for unit in filter(None, units.values()):
            case.note(unit.note)
        if concentration:
            for name in CONCENTRATIONS:
                if name in numbers and not units[name] and numbers[name].any():
                    case.note(
                        f"{name} has no unit, and is taken as {concentration['concentration_unit']}"
                    )
        implausible = [caution.summary() for caution in case.cautions]
        try:
            return case, solver(case) | concentration
        except InputError as error:
            if not implausible:
                raise
            # An implausible input often shows only through what it does to another.
            both = f"{error}. Note that {implausible[0]}"
            raise InputError(both, quantity=error.quantity) from None


def _shaped(value: Any, shape: tuple[int, ...], relabel: Callable[[Any], Any]) -> Any:
    if isinstance(value, str):
        return value
    return relabel(np.broadcast_to(value, shape).copy()) if shape else np.asarray(value).item()


def lined_up(inputs: Mapping[str, Any]) -> tuple[dict[str, Any], Callable[[Any], Any]]:
    """`in_si`, with pandas and xarray values matched by label, and the way to label a result."""
    given = in_si(inputs)
    plain, relabel = without_labels(
        {n: v.values for n, v in given.items() if isinstance(v, Measure)}
    )
    return given | {
        name: Measure(values, given[name].unit) for name, values in plain.items()
    }, relabel


def calculate(solver: Callable[[Case], Results], inputs: Mapping[str, Any]) -> tuple[Case, Result]:
    """Arrays broadcast, pandas and xarray labels are kept, and there is one warning at most."""
    given, relabel = lined_up(inputs)
    case, found = solve(solver, given)
    warnings = case.warnings()
    warn(warnings)
    shaped = {name: _shaped(value, case.shape, relabel) for name, value in found.items()}
    return case, Result(shaped, warnings, case.notes)
