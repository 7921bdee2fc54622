"""From the arguments of `fit_isotherm` to its ranked fits."""

import math
from pathlib import Path
from typing import NamedTuple, TypedDict

import numpy as np

from porter._adsorption.equilibrium import IsothermPoints
from porter._adsorption.isotherms import ISOTHERMS, Dimension, Isotherm, isotherm_called
from porter._drivers.arguments import names_listed, single_values
from porter._drivers.solving import solve
from porter._errors import InputError, unknown
from porter._files.series import codes_of, several_series
from porter._fitting.intervals import warn_of_bound
from porter._fitting.isotherm import (
    FormFit,
    can_be_ranked,
    differ_by_group,
    favours_relative,
    fit_form,
)
from porter._messages import Message
from porter._series.equilibria import Equilibria, read_equilibria
from porter._series.isotherm_units import unit_pair
from porter._series.requests import ReadOptions, isotherm_request
from porter._series.tables import open_tables
from porter._telling import listening, note, warn
from porter._units.convert import conversion
from porter._units.isotherm_constants import UnitPair, reciprocal
from porter._units.values import Arguments, measures

_WEIGHTINGS = ("equal", "relative")
_FEWEST = 4  # points: with fewer, only a straight line could be ranked
_AS_GOOD = 2.0  # a form whose criterion is so near the best fits about as well
_DECISIVE = 6.0
_POOR_FIT = 0.1  # the RMS miss, over the greatest loading
_VAGUE = 4.0  # an interval's high end over its low one
# The units that are shown for data whose own cannot stand inside a parameter's unit.
_PLAIN_UNITS = {"kg/m³": "mg/L", "mol/m³": "mmol/L", "eq/m³": "meq/L", "Pa": "kPa", "RH": "RH"}
_PLAIN_UNITS |= {"kg/mol": "kg/mol", "mol/kg": "mmol/g", "eq/kg": "meq/g"}


class RankedForm(TypedDict):
    """Plain data, so that a pickle holds no private class. The values are in their units."""

    name: str
    aicc: float
    rms_residual: float
    r_squared: float
    values: dict[str, float]
    intervals: dict[str, tuple[float, float]]
    units: dict[str, str]


class Ranking(NamedTuple):
    forms: list[RankedForm]  # the best first
    points: IsothermPoints  # in those units
    units: UnitPair
    temperature: float | None
    messages: tuple[Message, ...]


def _kinds(names: object) -> list[type[Isotherm]]:
    kinds = []
    for name in names_listed(names or list(ISOTHERMS)):
        if (kind := isotherm_called(name)) is None:
            raise unknown("isotherm", name, ISOTHERMS, quantity="isotherm")
        kinds.append(kind)
    return list(dict.fromkeys(kinds))


def _unit_of(dimension: Dimension, units: UnitPair) -> str:
    loading, concentration = units
    per_concentration = reciprocal(concentration)
    if dimension is Dimension.IN_ISOTHERM_UNITS and "(" not in per_concentration:
        return f"({loading})({per_concentration})^(1/n)"
    return {
        Dimension.NONE: "",
        Dimension.LOADING: loading,
        Dimension.PER_CONCENTRATION: per_concentration,
        Dimension.VOLUME_PER_MASS: f"({loading})/({concentration})",
        Dimension.IN_ISOTHERM_UNITS: f"({loading})/({concentration})^(1/n)",
    }[dimension]


def _shown_units(found: Equilibria) -> UnitPair:
    """The table's own, if every parameter's unit can be written with them."""
    own = UnitPair(found.loading_unit.text, found.concentration_unit.text)
    try:
        conversion("freundlich_k", _unit_of(Dimension.IN_ISOTHERM_UNITS, own))
        conversion("distribution_coefficient", _unit_of(Dimension.VOLUME_PER_MASS, own))
        affinity = conversion("affinity", _unit_of(Dimension.PER_CONCENTRATION, own))
        unit_pair(str(own))  # it refuses a gauge pressure
    except InputError:
        pass
    else:
        if math.isclose(affinity.scale * found.concentration_unit.scale, 1.0):
            return own
    fraction = {"": "ppm", "mass": "ppmw"}.get(found.concentration_unit.basis, "ppmv")
    concentration = _PLAIN_UNITS.get(found.concentration_unit.si, fraction)
    return UnitPair(_PLAIN_UNITS.get(found.loading_unit.si, "mg/g"), concentration)


def _ranked(fit: FormFit, points: IsothermPoints, units: UnitPair) -> RankedForm:
    isotherm = fit.isotherm
    misses = isotherm.loading(points.concentrations) - points.loadings
    spread = float(np.var(points.loadings))
    parameters = isotherm.parameters()
    return RankedForm(
        name=isotherm.name,
        aicc=fit.aicc,
        rms_residual=float(np.sqrt(np.mean(misses**2))),
        r_squared=1.0 - float(np.mean(misses**2)) / spread if spread else math.nan,
        values={name: getattr(isotherm, name) for name in parameters},
        intervals=fit.intervals,
        units={name: _unit_of(each.dimension, units) for name, each in parameters.items()},
    )


def _rankable(kinds: list[type[Isotherm]], points: IsothermPoints) -> list[type[Isotherm]]:
    enough = [kind for kind in kinds if can_be_ranked(kind, points)]
    count = points.loadings.size
    distinct = np.unique(points.concentrations).size
    if not enough or (len(kinds) > 1 and (count < _FEWEST or distinct < _FEWEST - 1)):
        raise InputError(
            f"there are too few points: {count}, at {distinct} concentrations above 0. A form "
            f"needs two more than it has parameters, and a choice among forms needs {_FEWEST}"
        )
    if left_out := [kind.name for kind in kinds if kind not in enough]:
        note(f"there are too few points for {', '.join(left_out)}")
    return enough


def _refuse_groups(best: FormFit, points: IsothermPoints, found: Equilibria) -> None:
    for title, cells in found.groups.items():
        labels = cells.cast(str)
        if differ_by_group(best, points, codes_of(labels)):
            raise several_series(found.path, title, labels, "one isotherm", "isotherm")


def _warn_of_doubts(fits: list[FormFit], points: IsothermPoints, is_relative: bool) -> None:
    best, *others = fits
    misses = best.isotherm.loading(points.concentrations) - points.loadings
    if (share := np.sqrt(np.mean(misses**2)) / points.loadings.max()) > _POOR_FIT:
        warn(
            "this is a poor fit: it misses the points by {percent:.0f} % of the "
            "greatest loading, as a root mean square. Are they all of one sorbent and solute?",
            percent=100.0 * share,
        )
    bounds = best.at_bounds()
    for name, bound in bounds.items():
        warn_of_bound(name, bound)
    for name, (low, high) in best.intervals.items():
        if high > _VAGUE * low:
            warn(f"the data cannot determine {name}")
    for wording in best.isotherm.warnings():
        warn(wording)
    is_scattered = not bounds and (abs(misses) > 0.1 * points.loadings).any()
    if not is_relative and is_scattered and favours_relative(best, points) > _DECISIVE:
        warn(
            "the scatter grows with the loading, so the high points decide this fit, and its "
            "intervals are unsure. Use --weighting relative"
        )
    if rivals := [each.isotherm.name for each in others if each.aicc < best.aicc + _AS_GOOD]:
        note(f"these points are fitted about as well by {', '.join(rivals)}")


def rank_isotherms(data: object, inputs: Arguments, reading: ReadOptions) -> Ranking:
    with listening() as heard:
        given = single_values(inputs)
        solve(lambda _: None, given)  # each value must be in its range
        kinds = _kinds(given.get("isotherm"))
        weighting = str(given.get("weighting", "equal")).strip().lower()
        if weighting not in _WEIGHTINGS:
            raise unknown("weighting", weighting, _WEIGHTINGS, quantity="weighting")
        request = isotherm_request(Path(data) if isinstance(data, str) else data)
        if request.source is None:
            raise InputError("the data must be a table's file, a data frame, or pairs of numbers")
        stated = unit_pair(given["isotherm_units"]) if "isotherm_units" in given else None
        table = open_tables({"data": request}, reading)["data"]
        found = read_equilibria(table, stated, measures(given), reading.skip_bad_rows)
        units = _shown_units(found)
        points = IsothermPoints(
            found.points.concentrations / conversion("concentration", units.concentration).scale,
            found.points.loadings / conversion("loading", units.loading).scale,
        )
        is_relative = weighting == "relative"
        fits = [fit_form(kind, points, is_relative) for kind in _rankable(kinds, points)]
        fits.sort(key=lambda fit: fit.aicc)
        _refuse_groups(fits[0], points, found)
        _warn_of_doubts(fits, points, is_relative)
        messages = heard.for_a_result()
    forms = [_ranked(fit, points, units) for fit in fits]
    return Ranking(forms, points, units, found.temperature, messages)
