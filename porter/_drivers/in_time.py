"""What `breakthrough` and `heat_store` do alike, once their tables are read."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from types import MappingProxyType
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from porter._basics.record import Heading, Record
from porter._beds.case import Case
from porter._drivers.arguments import options_of
from porter._drivers.concentrations import stood_for
from porter._drivers.course import Logs, RunPlan, course_of
from porter._drivers.solving import Calculation, calculate_with, flattened, solve
from porter._quantities import INPUTS, NAMED_BY
from porter._quantities.declaration import TableInput
from porter._quantities.groups import SIZED_BY
from porter._transient.bed import TransientBed
from porter._transient.curves import Curves
from porter._transient.simulation import simulate
from porter._types import Array, Points
from porter._units.values import Arguments, Measure, measures

if TYPE_CHECKING:
    from porter._series.record import RunLogs

# The inputs that are read before there is a case.
_TABLES = [name for name, declared in INPUTS.items() if isinstance(declared, TableInput)]
_NOT_OF_THE_CASE = (*_TABLES, "start", "interpolation", "fit")
_AS_WANTED = 0.01  # a sized bed may miss its time or its energy by this share, without a word


@dataclass(frozen=True, kw_only=True, eq=False)
class Sized(Record):
    heading = Heading.SERVICE
    required_height: Array


class Simulated(NamedTuple):
    """All that a result in time is made from."""

    calculation: Calculation
    curves: Curves
    intervals: dict[str, tuple[float, float]]  # of the fitted inputs
    sources: dict[str, str | None]  # the inputs that were tables, as a case file has them
    options: list[str]  # for the command, on how those were read
    solutes: Mapping[str, "Simulated"] = MappingProxyType({})  # of a mixture, by name
    leading: str = ""  # the name of the one whose results are the bed's
    points: Mapping[str, Points] = MappingProxyType({})  # of the inputs that were tables, by name


def of_the_case(inputs: Arguments) -> dict[str, object]:
    return {name: value for name, value in inputs.items() if name not in _NOT_OF_THE_CASE}


def with_fitted(given: Arguments, values: Mapping[str, float]) -> dict[str, object]:
    """Each fitted value keeps the unit of its first guess, and displaces a correlation's name."""
    units = {
        name: each.unit._replace(whole="") for name, each in measures(given).items() if each.unit
    }
    displaced = [NAMED_BY[name] for name in values if name in NAMED_BY]
    kept = {name: value for name, value in given.items() if name not in displaced}
    return kept | {name: Measure(value, units.get(name)) for name, value in values.items()}


def sized_records(case: Case, records: Sequence[Record]) -> list[Sized]:
    """If the height was sought, the run at that height is held to what was wanted."""
    if not (wanted := case.service_time or case.required_energy):
        return []
    case.mark_used(wanted)
    found = flattened(case, records)
    name = next(n for n in ("cycle_energy", "changeout_time", "breakthrough_time") if n in found)
    share = np.asarray(found[name]) / wanted.value
    case.caution(share < 1.0 - _AS_WANTED, f"{name} is only {{}} times {wanted.name}", share)
    if not share <= 1.0 + _AS_WANTED:
        case.note(f"this bed exceeds {wanted.name}, but one a little shorter falls short of it")
    return [Sized(required_height=case.height.value)]


def as_stated(inputs: Arguments, typed: Arguments) -> dict[str, object]:
    """The inputs as a case file would have them. A later release can unpickle all of these.

    typed has them as they were before the course of the run was worked out.
    """
    left_out = stood_for(inputs)
    if inputs.keys() & SIZED_BY:
        left_out.append("height")
    stated: dict[str, object] = {
        name: each
        for name, each in inputs.items()
        if isinstance(each, Measure | str) and name not in left_out
    }
    if "duration" in stated:  # it may have been typed in bed volumes
        stated["duration"] = measures(typed)["duration"]
    return stated


def simulated(
    plan: RunPlan, record: "RunLogs | None", logs: Logs, sources: dict[str, str | None]
) -> Simulated:
    """Fit what is to be fitted, and then run the bed with those values."""
    given, course = course_of(plan, record)
    readings = course.readings
    if plan.starts_from_profile:  # then the readings at time 0 are an input
        readings = readings.only(readings.times > 0.0)

    def build(case: Case) -> TransientBed:
        return plan.build(case, course.schedule)

    fitted = None
    if plan.fitted:
        from porter._fitting import curve

        _, fitted = solve(lambda case: curve.fit(case, plan.fitted, build, readings), given)
        given = with_fitted(given, fitted.values)

    def factor_on(result: Callable[[TransientBed], float]) -> float:
        def at(values: Mapping[str, float]) -> float:
            return solve(lambda case: result(build(case)), with_fitted(given, values))[1]

        return fitted.factor_on(at) if fitted else 1.0

    def solver(case: Case) -> tuple[list[Record], Curves]:
        case.mark_used(*map(case.word, plan.used))
        records, curves = simulate(build(case).after_a_fit(factor_on), readings)
        return [*sized_records(case, records), *records], curves

    calculation, curves = calculate_with(solver, given)
    return Simulated(
        calculation=calculation._replace(inputs=as_stated(calculation.inputs, plan.given)),
        curves=replace(curves, by_throughput=course.by_throughput),
        intervals=fitted.intervals if fitted else {},
        sources=sources | logs.sources(),
        options=options_of(logs.reading),
    )
