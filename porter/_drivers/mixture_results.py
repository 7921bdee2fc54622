"""From a mixture's run to the results of each solute, and to those of the whole bed."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from porter._adsorption.mixture.bed import Mixture
from porter._adsorption.mixture.simulation import MixedOutcome
from porter._basics.record import Record
from porter._beds.case import Case
from porter._catalogue.listing import citations
from porter._drivers.arguments import single_values, sources_of
from porter._drivers.in_time import Simulated
from porter._drivers.mixture_findings import Told
from porter._drivers.solutes import Solutes
from porter._drivers.solving import Calculation, flattened
from porter._quantities import NAMED_BY
from porter._quantities.groups import SIZED_BY, SIZES
from porter._types import Points, Value
from porter._units.values import Arguments, Measure

_AS_TYPED = ("isotherm", "isotherm_units")  # a run reads these into objects
_WORST_OF_ALL = ("balance_error", "rms_residual")


class Stated(NamedTuple):
    """The inputs as a case file would have them. A solute's own have its name, as TCE.capacity."""

    values: dict[str, object]
    sources: dict[str, str | None]  # those that were tables


def _plain(inputs: Arguments) -> dict[str, object]:
    return {name: each for name, each in inputs.items() if isinstance(each, Measure | str)}


def stated_inputs(shared: Arguments, solutes: Solutes, fitted: Mapping[str, Measure]) -> Stated:
    if shared.keys() & SIZED_BY:
        shared = {name: value for name, value in shared.items() if name not in SIZES}
    by_prefix = {"": shared, **{f"{name}.": own for name, own in solutes.items()}}
    values: dict[str, object] = {}
    tables: dict[str, object] = {}
    for prefix, inputs in by_prefix.items():
        numbers = single_values({key: each for key, each in inputs.items() if key not in _AS_TYPED})
        values |= {prefix + key: each for key, each in _plain(numbers).items()}
        tables |= {prefix + key: inputs.get(key) for key in _AS_TYPED}
    for name in fitted.keys() & NAMED_BY.keys():  # a fitted number displaces a correlation's name
        values.pop(NAMED_BY[name], None)
    return Stated(values | dict(fitted), sources_of(**tables))


def _values(case: Case, records: Sequence[Record]) -> dict[str, Value | str]:
    return {
        name: each if isinstance(each, str) else np.asarray(each).item()
        for name, each in flattened(case, records).items()
    }


def results_of_each(
    mixture: Mixture,
    outcome: MixedOutcome,
    inputs: Sequence[Arguments],
    points: Sequence[Mapping[str, Points]],
    told: Told,
    by_throughput: bool,
) -> dict[str, Simulated]:
    """inputs and points have each solute's. The warnings and notes are the whole bed's."""
    results = {}
    for member, followed, own, tabled in zip(
        mixture.members, outcome.solutes, inputs, points, strict=True
    ):
        findings = member.case.findings
        calculation = Calculation(
            values=_values(member.case, followed.records),
            messages=told.messages,
            inputs=_plain(own),
            models=citations(findings.models),
            in_range=not any(caution.beyond_range for caution in findings.cautions),
            unused=tuple(told.unused),
            working=findings.working,
        )
        curves = replace(followed.curves, by_throughput=by_throughput)
        results[member.name] = Simulated(
            calculation, curves, intervals={}, sources={}, options=[], points=tabled
        )
    return results


def result_of_the_bed(
    mixture: Mixture, outcome: MixedOutcome, results: Mapping[str, Simulated]
) -> Calculation:
    """The leading solute's results, with those that are no one solute's."""
    solutes = [each.calculation for each in results.values()]
    leading = solutes[outcome.leading]
    values: dict[str, Value | str] = {}
    if outcome.limiting is not None:
        values["limiting_solute"] = mixture.members[outcome.limiting].name
    values |= _values(mixture.members[outcome.leading].case, outcome.of_the_bed)
    values |= leading.values
    for name in _WORST_OF_ALL:
        if found := [float(each.values[name]) for each in solutes if name in each.values]:
            values[name] = max(found)
    models = {(entry["name"], *entry["gives"]): entry for each in solutes for entry in each.models}
    return leading._replace(
        values=values,
        models=list(models.values()),
        in_range=all(each.in_range for each in solutes),
    )
