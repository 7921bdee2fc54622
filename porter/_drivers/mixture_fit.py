"""Which of a mixture's inputs are fitted, and its solutes with the values that are found."""

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple, cast

from porter._adsorption.adsorber import WEIGHING_THE_FIT
from porter._adsorption.mixture.bed import build_mixture
from porter._adsorption.mixture.members import Posed
from porter._column.crossing import crossing_time
from porter._drivers.course import guessed
from porter._drivers.in_time import with_fitted
from porter._drivers.mixture_course import Part, solve_together
from porter._drivers.solutes import Solutes, called
from porter._errors import InputError, unknown
from porter._fitting.mixture import Unknown, fit_mixture
from porter._quantities import NAMED_BY, NUMBER_INPUTS, fittable_by, key_of, solute_of
from porter._quantities.declaration import Command
from porter._quantities.groups import OF_A_SOLUTE
from porter._transient.timing import duration_of
from porter._units.values import Arguments, Measure, measures

_OWN = [key for key in OF_A_SOLUTE if key in NUMBER_INPUTS and NUMBER_INPUTS[key].fittable]


class FittedSolutes(NamedTuple):
    values: dict[str, Measure]  # by the names of the unknowns
    intervals: dict[str, tuple[float, float]]
    factor_on_life: float = 1.0  # by which the fit leaves the end of the service uncertain


def _listed(given: object, solutes: Solutes) -> list[str]:
    """Commas part them, but for those in a solute's name, as in 1,4-dioxane."""
    texts = [given] if isinstance(given, str) else cast(Sequence[str], given)
    names = "|".join(re.escape(each) for each in sorted(solutes, key=len, reverse=True))
    found = re.findall(rf"(?i)\s*((?:(?:{names})\.)?[^,]+)", ",".join(texts))
    return [each.strip() for each in found if each.strip()]


def _unknown(typed: str, solutes: Solutes, listed: Sequence[str]) -> Unknown:
    key = key_of(typed).lower().replace("-", "_")
    if solute_of(typed):
        if key not in _OWN:
            raise unknown("input of a solute to fit", key, _OWN, quantity="fit")
        solute = called(solute_of(typed), solutes)
        return Unknown(f"{solute}.{key}", [solute])
    if key not in (choices := (*fittable_by(Command.BREAKTHROUGH), "selectivity")):
        raise unknown("input to fit", key, choices, quantity="fit")
    fitted_alone = {each.casefold().replace("-", "_") for each in listed}
    takers = [
        name
        for name, own in solutes.items()
        if key not in own and f"{name}.{key}".casefold().replace("-", "_") not in fitted_alone
    ]
    if not takers or key == "selectivity":
        raise InputError(
            f"each solute has its own {key}. Say whose to fit, as in {[*solutes][-1]}.{key}",
            quantity="fit",
        )
    return Unknown(key, takers)


def unknowns_of(shared: Arguments, solutes: Solutes) -> list[Unknown]:
    listed = _listed(shared.get("fit") or (), solutes)
    if listed and "measured" not in shared:
        raise InputError("fit needs a table of measurements: give measured", quantity="measured")
    unknowns = (_unknown(each, solutes, listed) for each in listed)
    return list({each.name: each for each in unknowns}.values())


def _with_values(parts: Sequence[Part], unknown: Unknown, value: Measure) -> list[Part]:
    """A number displaces a correlation's name."""
    changed = []
    for part in parts:
        if part.name in unknown.solutes:
            kept = {
                name: each for name, each in part.given.items() if name != NAMED_BY.get(unknown.key)
            }
            part = part._replace(given=kept | {unknown.key: value})
        changed.append(part)
    return changed


def _first_taker(parts: Sequence[Part], unknown: Unknown) -> Part:
    return next(part for part in parts if part.name in unknown.solutes)


def _with_all(
    parts: Sequence[Part], unknowns: Sequence[Unknown], numbers: Mapping[str, float]
) -> tuple[list[Part], dict[str, Measure]]:
    """Return the parts with a number for each unknown, and those numbers with their units."""
    values = {}
    for each in unknowns:
        given = with_fitted(_first_taker(parts, each).given, {each.key: numbers[each.name]})
        values[each.name] = measures(given)[each.key]
        parts = _with_values(parts, each, values[each.name])
    return list(parts), values


def _end_of_service(posed: list[Posed]) -> float:
    mixture = build_mixture(posed)
    return crossing_time(mixture.column, mixture.watch, duration_of(mixture), WEIGHING_THE_FIT)


def fit_solutes(
    parts: Sequence[Part], unknowns: Sequence[Unknown]
) -> tuple[list[Part], FittedSolutes]:
    if not unknowns:
        return list(parts), FittedSolutes({}, {})
    for each in unknowns:
        if guess := guessed([each.key], _first_taker(parts, each).given):
            parts = _with_values(parts, each, guess[each.key])
    readings = [part.readings for part in parts]
    found = solve_together(lambda posed: fit_mixture(posed, unknowns, readings), parts)

    def life(values: Mapping[str, float]) -> float:
        return solve_together(_end_of_service, _with_all(parts, unknowns, values)[0])

    fitted, values = _with_all(parts, unknowns, found.values)
    return fitted, FittedSolutes(values, found.intervals, found.factor_on(life))
