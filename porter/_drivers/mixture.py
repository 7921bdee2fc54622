"""From the arguments of `breakthrough` with solutes to the run of their mixture."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from porter._adsorption.mixture.bed import COMPETITIONS, Mixture, build_mixture
from porter._adsorption.mixture.members import Posed, concerning
from porter._adsorption.mixture.simulation import MixedOutcome, simulate_mixture
from porter._drivers.arguments import options_of, single_values
from porter._drivers.case_files import overridden
from porter._drivers.concentrations import in_one_kind
from porter._drivers.course import Logs
from porter._drivers.in_time import Simulated, as_stated, of_the_case, sized_records
from porter._drivers.mixture_course import Part, solve_together, with_courses
from porter._drivers.mixture_findings import tell_of
from porter._drivers.mixture_fit import fit_solutes, unknowns_of
from porter._drivers.mixture_results import result_of_the_bed, results_of_each, stated_inputs
from porter._drivers.solutes import Solutes, apart, recalling_the_prefix, solutes_of
from porter._drivers.sorbent import isotherm_points, with_fitted_isotherm, with_isotherm_read
from porter._drivers.throughput import with_height_settled
from porter._errors import InputError, unknown
from porter._fitting.mixture import keys_for
from porter._quantities import solute_of
from porter._quantities.groups import FLOW, SIZES, TARGETS
from porter._series import requests
from porter._series.requests import ReadOptions
from porter._telling import introduce
from porter._units.values import Arguments

if TYPE_CHECKING:
    from porter._series.tables import Opened


def _competition(shared: Arguments, solutes: Solutes) -> str:
    word = str(shared.get("competition", "ideal")).strip().lower()
    if word not in COMPETITIONS:
        raise unknown("competition", word, COMPETITIONS, quantity="competition")
    if "competition" not in shared and any("selectivity" in own for own in solutes.values()):
        raise InputError('selectivity needs competition = "exchange"', quantity="competition")
    first, own = next(iter(solutes.items()))
    if word == "exchange" and own.keys() & TARGETS:
        raise InputError(
            f"{first} is listed first, so it is the ion that the fresh resin gives off, and it can "
            "have no target",
            quantity="solutes",
        )
    return word


def _logs_by_solute(logs: Logs, solutes: Solutes) -> dict[str, dict[str, "Opened"]]:
    tables = logs.opened("concentration", solutes=list(solutes))
    if not tables:
        return {name: {} for name in solutes}
    from porter._series.solute_logs import by_solute

    split = {table: by_solute(opened) for table, opened in tables.items()}
    return {name: {table: own[name] for table, own in split.items()} for name in solutes}


def _isotherm_table(given: Arguments, logs: Logs) -> "Opened | None":
    request = requests.isotherm_request(given.get("isotherm"))
    if request.source is None:
        return None
    from porter._series.tables import open_tables

    requests_by_name = {"isotherm": request._replace(only_solute=str(given["solute"]))}
    return open_tables(requests_by_name, ReadOptions(encoding=logs.reading.encoding))["isotherm"]


def _part(
    name: str, typed: Arguments, tables: Mapping[str, "Opened"], logs: Logs, fitted: Sequence[str]
) -> Part:
    """As the inputs of a single solute are read."""
    with concerning(name):
        unpacked, data = with_fitted_isotherm(single_values(typed), fitted)
        given, one_kind = in_one_kind(unpacked | {"solute": name})
        given = with_isotherm_read(given, _isotherm_table(given, logs))
        if logs.sources():
            given = with_height_settled(given)
        record = logs.record("concentration", given, tables, one_kind)
    return Part(name, given, data, one_kind.used, record)


def _solved(parts: Sequence[Part], fit_factor: float) -> tuple[Mixture, MixedOutcome]:
    def solver(posed: list[Posed]) -> tuple[Mixture, MixedOutcome]:
        mixture = replace(build_mixture(posed), fit_factor=fit_factor)
        outcome = simulate_mixture(mixture, [part.readings for part in parts])
        records = [*outcome.of_the_bed, *outcome.solutes[outcome.leading].records]
        sized = sized_records(mixture.case, records)
        return mixture, outcome._replace(of_the_bed=[*sized, *outcome.of_the_bed])

    return solve_together(solver, parts)


def _is_still_given(name: str, first: Part) -> bool:
    """Whether a shared input is still there to be used. A log's flow or height may replace it."""
    return name not in (*FLOW, *SIZES) or name in first.given


def simulate_solutes(inputs: Arguments, reading: ReadOptions) -> Simulated:
    for_solutes, for_logs = apart(inputs, reading)
    with recalling_the_prefix(inputs, for_logs):
        solutes, common = solutes_of(inputs, for_solutes)
    introduce(solutes)
    logs = Logs.of(common, for_logs)
    shared = of_the_case(common) | {
        "dispersion": common.get("dispersion", "auto"),
        "competition": _competition(common, solutes),
    }
    unknowns = unknowns_of(common, solutes)
    with recalling_the_prefix(inputs, for_logs, only_of="column"):
        tables = _logs_by_solute(logs, solutes)
    typed = [
        _part(name, overridden(shared, own), tables[name], logs, keys_for(name, unknowns))
        for name, own in solutes.items()
    ]
    logs.check_one_vessel(typed[0].given)
    if "service_time" in shared:
        from porter._drivers.sizing import sized_mixture

        typed = sized_mixture(typed, logs)
    parts = with_courses(typed, logs, [each.key for each in unknowns])
    parts, fitted = fit_solutes(parts, unknowns)
    mixture, outcome = _solved(parts, fitted.factor_on_life)

    stated = stated_inputs(shared, solutes, fitted.values)
    of_all = [name for name in [*stated.values, *stated.sources] if not solute_of(name)]
    told = tell_of(mixture, solutes, [name for name in of_all if _is_still_given(name, parts[0])])
    inputs_of_each = [
        as_stated(part.given, before.given) for part, before in zip(parts, typed, strict=True)
    ]
    points = [isotherm_points(part.given) for part in typed]
    each = results_of_each(mixture, outcome, inputs_of_each, points, told, parts[0].by_throughput)
    leading = parts[outcome.leading].name
    return Simulated(
        calculation=result_of_the_bed(mixture, outcome, each)._replace(inputs=stated.values),
        curves=each[leading].curves,
        intervals=fitted.intervals,
        sources=stated.sources | logs.sources(),
        options=options_of(for_logs),
        solutes=each,
        leading=leading,
    )
