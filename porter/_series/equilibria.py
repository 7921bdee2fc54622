"""A table of equilibrium points: as concentration and loading, or as batch tests."""

import re
from collections.abc import Mapping
from types import MappingProxyType
from typing import NamedTuple

import numpy as np

from porter._adsorption.equilibrium import IsothermPoints, IsothermUnits
from porter._beds.case import UnitKind
from porter._errors import InputError
from porter._files import headers
from porter._files.column_options import Targets
from porter._files.reader import read_sheet
from porter._files.table import InputTable, report
from porter._fluids.vapour import pressures_of_dew_points
from porter._quantities.kinds import HUMIDITY
from porter._series.batch_tests import loadings_of
from porter._series.requests import BATCH_COLUMNS
from porter._series.tables import Opened
from porter._series.unit_columns import WithUnit, column_with_unit
from porter._units.convert import Unit, conversion
from porter._units.isotherm_constants import UnitPair
from porter._units.values import Measure

_SORBENT = "(?:ad)?sorbent|carbon|gac|pac|resin|media|solid"
# Headers that mean something else in other tables, without their case and punctuation.
_OWN_HEADERS = {
    "initial_concentration": r"c[0oi]|cin(?:it(?:ial)?)?|initial(?:conc(?:entration)?)?(?:c[0o])?",
    "concentration": r"cf(?:inal)?|(?:final|residual|equilibrium|eq)(?:conc(?:entration)?)?(?:ce)?",
    "sorbent_mass": rf"[mw]|(?:dry)?(?:{_SORBENT})?(?:mass|weight)(?:of(?:{_SORBENT}))?m?",
    "solution_volume": r"v|(?:solution|liquid|sample|bottle)?vol(?:ume)?(?:ofsolution)?v?",
    "sorbent_dose": rf"m/?v|(?:{_SORBENT})?dos(?:e|age)",
    "dew_point": r"dewpoint|pdp",
}
_SAME_TEMPERATURE = 3.0  # K


class Equilibria(NamedTuple):
    """The points in SI, with the units that they were written in."""

    points: IsothermPoints
    concentration_unit: Unit
    loading_unit: Unit

    @property
    def units(self) -> IsothermUnits:
        return IsothermUnits(
            UnitKind(self.loading_unit.si, self.loading_unit.basis),
            UnitKind(self.concentration_unit.si, self.concentration_unit.basis),
        )


def _targets(opened: Opened) -> Targets:
    """The user's own, and those of the symbols and words of this trade."""
    targets = dict(opened.targets)
    titles = [title.strip() for title in opened.sheet.headers]
    taken = {headers.quantity_named(target, opened.request.names) for target in targets.values()}
    others = [place for place in range(len(titles)) if place not in targets]
    taken |= {meaning.name for place in others if (meaning := opened.own_meaning(place))}
    for place in others:
        stem, unit = headers.split(titles[place])
        if not unit:  # as in C0_mg/L
            stem = re.split(r"[ _,](?=[^ _]*/|(?:m?[gL]|kg|ppm)$)", stem)[0]
        word = headers.key(stem)
        name = next((n for n, words in _OWN_HEADERS.items() if re.fullmatch(words, word)), None)
        target = name
        if re.match(r"q(?![a-zA-Z])", titles[place]):
            name = target = "loading"
        elif word in ("rh", "relativehumidity") and not taken & {"concentration", "pressure"}:
            name = "concentration"
            target = f"{name} [{'% RH' if '%' in titles[place] else 'RH'}]"
        if target and name not in taken and not opened.own_meaning(place):
            targets[place] = target
            taken.add(name)
    return targets


def _concentrations(table: InputTable, stated: str) -> WithUnit:
    if "concentration" in table.numbers:
        return column_with_unit(table, "concentration", stated)
    if "pressure" in table.numbers:
        return column_with_unit(table, "pressure", stated)
    pressures = pressures_of_dew_points("dew_point", column_with_unit(table, "dew_point").si)
    table.notes.append("a dew point is read as water's partial pressure, over ice below 0 °C")
    return WithUnit(pressures, conversion("concentration", "Pa"))


def _check_one_temperature(table: InputTable) -> None:
    if "temperature" not in table.numbers:
        return
    values = table.numbers["temperature"].values
    if np.isfinite(values).any() and np.nanmax(values) - np.nanmin(values) > _SAME_TEMPERATURE:
        raise InputError(
            f"{table.path}: column {table.titles['temperature']!r} has several temperatures, and "
            "an isotherm is for one. Give each its own table",
            quantity="temperature",
        )


def _mark_faults(table: InputTable, concentration: WithUnit, loading: WithUnit) -> None:
    """A row without any value is none."""
    has_values = np.any([~np.isnan(each.values) for each in table.numbers.values()], axis=0)
    for name, numbers in table.numbers.items():
        is_needed = name != "temperature" and (
            name not in BATCH_COLUMNS or "loading" not in table.numbers
        )
        for row in np.flatnonzero(~np.isfinite(numbers.values) & has_values & is_needed).tolist():
            table.fault(row, name, "the value is missing")
    is_origin = (concentration.si == 0.0) & (loading.si == 0.0)
    for row in np.flatnonzero(
        ((concentration.si <= 0.0) | (loading.si <= 0.0)) & ~is_origin
    ).tolist():
        table.fault(row, "", "the concentration and the loading must be above 0, but at the origin")
    if concentration.unit.si == HUMIDITY:
        for row in np.flatnonzero(concentration.si > 1.0 + 1e-9).tolist():
            table.fault(row, "concentration", "the humidity is over saturation. Is it in %?")


def read_equilibria(
    opened: Opened,
    stated: UnitPair | None,
    options: Mapping[str, Measure] = MappingProxyType({}),
    skip_bad_rows: bool = False,
) -> Equilibria:
    """Without the origin. options has what is the same in every batch test."""
    table = read_sheet(opened.path, opened.sheet, _targets(opened), opened.request.names)
    # Their units may come from isotherm_units.
    table.notes = [text for text in table.notes if not text.startswith("columns without a unit")]
    is_batch = "loading" not in table.numbers and bool(
        {*table.numbers, *options} & set(BATCH_COLUMNS)
    )
    missing = (
        []
        if table.numbers.keys() & {"concentration", "pressure", "dew_point"}
        else ["concentration"]
    )
    if missing := missing + ["loading"] * ("loading" not in table.numbers and not is_batch):
        raise table.lacks(" and ".join(missing))
    _check_one_temperature(table)
    stated = stated or UnitPair("", "")
    concentration = _concentrations(table, stated.concentration)
    if is_batch:
        loading = loadings_of(table, concentration, options, stated.concentration)
    else:
        loading = column_with_unit(table, "loading", stated.loading)
        table.warnings += [f"given and not used, since there is a loading: {n}" for n in options]
    _mark_faults(table, concentration, loading)
    report(table, skip_bad_rows)
    is_kept = (concentration.si > 0.0) & (loading.si > 0.0)
    is_kept[list(table.faults)] = False
    points = IsothermPoints(concentration.si[is_kept], loading.si[is_kept])
    return Equilibria(points, concentration.unit, loading.unit)
