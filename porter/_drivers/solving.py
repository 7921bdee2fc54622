"""Make a case of a user's inputs, and run a calculation on it."""

import contextlib
from collections.abc import Callable, Iterator, Mapping, Sequence
from types import MappingProxyType
from typing import NamedTuple

import numpy as np

from porter._basics.record import Record
from porter._beds.case import Case, UnitKind
from porter._catalogue.listing import Cited, citations
from porter._drivers.arguments import lined_up
from porter._errors import InputError
from porter._messages import Message
from porter._quantities.groups import CONCENTRATIONS
from porter._quantities.kinds import OF_A_GAS
from porter._telling import listening, tell
from porter._types import Array, Value
from porter._units.convert import Unit
from porter._units.doubts import doubts
from porter._units.values import Arguments, measures

Solver = Callable[[Case], Sequence[Record]]


class Calculation(NamedTuple):
    """All that a public result is made from."""

    values: dict[str, Value | str]  # in SI, by name
    messages: tuple[Message, ...]
    inputs: Arguments  # from `in_si`
    models: list[Cited]  # the catalogue's formulas that were used
    in_range: bool  # whether every point lies within those models' ranges
    unused: tuple[str, ...] = ()  # the inputs that had no part in the result
    working: Mapping[str, tuple[float, str]] = MappingProxyType({})  # as `Findings` has it


def _is_stray_outlet(units: Mapping[str, Unit]) -> bool:
    """Whether outlet_concentration is of another kind than the other concentrations."""
    outlet = units.get("outlet_concentration")
    others = [units[name] for name in CONCENTRATIONS if name in units]
    return outlet is not None and any(unit.si != outlet.si for unit in others)


def _check_concentrations(case: Case) -> None:
    """They may be molar, by mass or fractions, so long as all are of one kind."""
    own = {name: case.kinds[name] for name in CONCENTRATIONS if name in case.kinds}
    for name, kind in own.items():
        if kind.si in OF_A_GAS:
            raise InputError(
                f"{name} is a partial pressure, a humidity or a mass per standard volume, which "
                "only `porter breakthrough` takes. Give it in ppmv or mol/m³",
                quantity=name,
            )
    kinds = {kind.si or "a fraction" for kind in own.values()}
    bases = {f"by {kind.basis}" for kind in own.values() if kind.basis}
    if len(kinds) > 1 or (len(bases) > 1 and "by mass" in bases):
        mixed = " and ".join(sorted(kinds if len(kinds) > 1 else bases))
        raise InputError(
            f"the concentrations must be of one kind, not {mixed}", quantity=[*own][-1]
        )
    for name in CONCENTRATIONS:
        if own and name in case.numbers and name not in own and case.numbers[name].any():
            case.note(f"{name} has no unit, and is taken as {min(kinds)}")


def case_of(inputs: Arguments, forgiving: bool) -> Case:
    """With a caution for each input that is implausible."""
    given = measures(inputs)
    words = {name: value for name, value in inputs.items() if name not in given}
    units = {name: measure.unit for name, measure in given.items() if measure.unit}
    has_stray_outlet = forgiving and _is_stray_outlet(units)
    if has_stray_outlet:
        del given["outlet_concentration"]
        del units["outlet_concentration"]
    numbers = {name: measure.floats(name) for name, measure in given.items()}
    kinds = {name: UnitKind(unit.si, unit.basis) for name, unit in units.items()}
    case = Case.checked(numbers, words, kinds, forgiving)
    text = "outlet_concentration is of another kind than the others, and is left out"
    case.caution(has_stray_outlet, text)
    _check_concentrations(case)
    for text, where in doubts(case.numbers, {name: units.get(name) for name in numbers}):
        case.caution(where, text)
    for unit in units.values():
        if unit.note:
            case.note(unit.note)
    return case


def solve[Found](
    solver: Callable[[Case], Found], inputs: Arguments, forgiving: bool = False
) -> tuple[Case, Found]:
    """Run solver on inputs from `in_si`."""
    with np.errstate(all="ignore"):  # no flow gives infinite f and NTU; NaN inputs give NaN
        case = case_of(inputs, forgiving)
        with recalling([caution.summary() for caution in case.findings.cautions]):
            return case, solver(case)


@contextlib.contextmanager
def recalling(implausible: Sequence[Message]) -> Iterator[None]:
    """An implausible input often shows only through what it does to another, so errors say it."""
    try:
        yield
    except InputError as error:
        if not implausible:
            raise
        raise InputError(f"{error}. Note that {implausible[0]}", quantity=error.quantity) from None


def flattened(case: Case, records: Sequence[Record]) -> dict[str, Array | str]:
    """The records' fields that have a value, by name."""
    found = {n: value for each in records for n, value in each.filled().items()}
    kinds = [case.kinds[name].si for name in CONCENTRATIONS if name in case.kinds]
    return found | ({"concentration_unit": kinds[0] or "fraction"} if kinds else {})


def calculate_with[Found](
    solver: Callable[[Case], tuple[Sequence[Record], Found]],
    inputs: Arguments,
) -> tuple[Calculation, Found]:
    """`calculate`, for a solver that finds something beside its records."""
    with listening() as heard:
        given, relabel = lined_up(inputs)
        case, (records, found) = solve(solver, given)
        tell(*case.messages())
        messages = heard.for_a_result()

    def shaped(value: Array | str) -> Value | str:
        if isinstance(value, str):
            return value
        spread = np.broadcast_to(value, case.shape)
        return relabel(spread.copy(), None) if case.shape else spread.item()

    findings = case.findings
    calculation = Calculation(
        values={name: shaped(value) for name, value in flattened(case, records).items()},
        messages=messages,
        inputs=given,
        models=citations(findings.models),
        in_range=not any(caution.beyond_range for caution in findings.cautions),
        unused=tuple(case.unused),
        working=findings.working,
    )
    return calculation, found


def calculate(solver: Solver, inputs: Arguments) -> Calculation:
    """Arrays broadcast, pandas and xarray labels are kept, and there is one warning at most."""
    return calculate_with(lambda case: (solver(case), None), inputs)[0]
