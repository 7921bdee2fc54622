"""From the arguments of `breakthrough` with solutes to the run of their mixture."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from porter._adsorption.mixture.bed import COMPETITIONS, Mixture, build_mixture
from porter._adsorption.mixture.members import Posed, concerning
from porter._adsorption.mixture.simulation import MixedOutcome, simulate_mixture
from porter._basics.record import Record
from porter._beds.case import Case
from porter._beds.findings import Rank
from porter._catalogue.listing import describe
from porter._drivers.arguments import options_of, single_values, sources_of
from porter._drivers.case_files import overridden
from porter._drivers.concentrations import in_one_kind
from porter._drivers.course import Logs
from porter._drivers.in_time import Simulated, as_stated, of_the_case, sized_records
from porter._drivers.mixture_course import Part, solve_together, with_courses
from porter._drivers.mixture_findings import told_of
from porter._drivers.mixture_fit import fit_solutes, unknowns_of
from porter._drivers.solutes import Solutes, apart, solutes_of
from porter._drivers.solving import Calculation, flattened
from porter._drivers.sorbent import with_fitted_isotherm, with_isotherm_read
from porter._drivers.throughput import with_height_settled
from porter._errors import InputError, holding_remarks, unknown, warn
from porter._fitting.mixture import keys_for
from porter._quantities import NAMED_BY, solute_of
from porter._quantities.groups import FLOW, SIZED_BY, SIZES, TARGETS
from porter._series import requests
from porter._series.requests import ReadOptions
from porter._units.values import Arguments, Measure

if TYPE_CHECKING:
    from porter._series.tables import Opened

_TABLES = ("isotherm", "isotherm_units")  # these are read into objects, and kept as they were typed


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

    return open_tables({"isotherm": request}, ReadOptions(encoding=logs.reading.encoding))[
        "isotherm"
    ]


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


def _as_stated(
    shared: Arguments, solutes: Solutes, parts: Sequence[Part], fitted: Mapping[str, Measure]
) -> tuple[dict[str, object], dict[str, str | None]]:
    """The inputs as a case file would have them, and those of them that were tables."""
    typed = dict(shared)
    if parts[0].given.keys() & SIZED_BY:
        typed = {name: value for name, value in typed.items() if name not in SIZES}
    tables = {key: shared.get(key) for key in _TABLES}
    stated = single_values({key: value for key, value in typed.items() if key not in _TABLES})
    for name, own in solutes.items():
        numbers = single_values({key: value for key, value in own.items() if key not in _TABLES})
        stated |= {f"{name}.{key}": value for key, value in numbers.items()}
        tables |= {f"{name}.{key}": own.get(key) for key in _TABLES}
    kept = {name: each for name, each in stated.items() if isinstance(each, Measure | str)}
    displaced = [NAMED_BY[name] for name in fitted if name in NAMED_BY]
    kept = {name: each for name, each in kept.items() if name not in displaced}
    return kept | dict(fitted), sources_of(**tables)


def _calculation(case: Case, records: Sequence[Record], inputs: Arguments) -> Calculation:
    """Without its warnings and notes, which are the whole bed's."""
    findings = case.findings
    values = flattened(case, records)
    return Calculation(
        values={
            name: each if isinstance(each, str) else np.asarray(each).item()
            for name, each in values.items()
        },
        warnings=(),
        notes=(),
        inputs={name: each for name, each in inputs.items() if isinstance(each, Measure | str)},
        models=[describe(model) for model in findings.models.values()],
        in_range=not any(caution.beyond_range for caution in findings.cautions),
    )


def _of_the_bed(
    mixture: Mixture, outcome: MixedOutcome, solutes: Sequence[Calculation]
) -> Calculation:
    """The leading solute's results, with those of the whole bed."""
    leading = solutes[outcome.leading]
    records = [*outcome.of_the_bed, *outcome.solutes[outcome.leading].records]
    whole = flattened(
        mixture.members[outcome.leading].case,
        [*sized_records(mixture.case, records), *outcome.of_the_bed],
    )
    values = {
        name: each if isinstance(each, str) else np.asarray(each).item()
        for name, each in whole.items()
    }
    if outcome.limiting is not None:
        values = {"limiting_solute": mixture.members[outcome.limiting].name} | values
    worst = {
        name: max(float(each.values[name]) for each in solutes if name in each.values)
        for name in ("balance_error", "rms_residual")
        if any(name in each.values for each in solutes)
    }
    models = {entry["name"]: entry for each in solutes for entry in each.models}
    return leading._replace(
        values=values | leading.values | worst,
        models=list(models.values()),
        in_range=all(each.in_range for each in solutes),
    )


def _counts(name: str, parts: Sequence[Part]) -> bool:
    """Whether a shared input is still there to be used. A log's flow or height may replace it."""
    return name not in (*FLOW, *SIZES) or name in parts[0].given


def simulate_solutes(inputs: Arguments, reading: ReadOptions) -> Simulated:
    for_solutes, for_logs = apart(inputs, reading)
    solutes, common = solutes_of(inputs, for_solutes)
    logs = Logs.of(common, for_logs)
    shared = of_the_case(common) | {
        "dispersion": common.get("dispersion", "auto"),
        "competition": _competition(common, solutes),
    }
    unknowns = unknowns_of(common, solutes)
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

    def solver(posed: list[Posed]) -> tuple[Mixture, MixedOutcome]:
        mixture = build_mixture(posed)
        for text in fitted.warnings:
            mixture.case.caution(True, text, rank=Rank.FIT)
        return mixture, simulate_mixture(mixture, [part.readings for part in parts])

    mixture, outcome = solve_together(solver, parts)
    calculations = [
        _calculation(member.case, followed.records, as_stated(part.given, before.given))
        for member, followed, part, before in zip(
            mixture.members, outcome.solutes, parts, typed, strict=True
        )
    ]
    whole = _of_the_bed(mixture, outcome, calculations)
    stated, sources = _as_stated(shared, solutes, parts, fitted.values)
    with holding_remarks() as remarks:
        read = remarks.take()
    told = told_of(
        mixture,
        solutes,
        [name for name in [*stated, *sources] if not solute_of(name) and _counts(name, parts)],
        read,
    )
    warn([text for text in told.warnings if text not in read.skipped_rows])
    curves = [
        replace(each.curves, by_throughput=parts[0].by_throughput) for each in outcome.solutes
    ]
    return Simulated(
        calculation=whole._replace(
            inputs=stated, warnings=tuple(told.warnings), notes=tuple(told.notes)
        ),
        curves=curves[outcome.leading],
        intervals=fitted.intervals,
        sources=sources | logs.sources(),
        options=options_of(for_logs),
        leading=parts[outcome.leading].name,
        solutes={
            part.name: Simulated(
                own._replace(warnings=tuple(told.warnings), notes=tuple(told.notes)),
                curve,
                {},
                {},
                [],
            )
            for part, own, curve in zip(parts, calculations, curves, strict=True)
        },
    )
