"""A table of equilibrium points: as concentration and loading, or as batch tests."""

import re
from collections.abc import Collection, Mapping
from pathlib import Path
from types import MappingProxyType
from typing import NamedTuple

import numpy as np
import polars as pl

from porter._adsorption.equilibrium import IsothermPoints, IsothermUnits
from porter._beds.case import UnitKind
from porter._files import cells, headers, series
from porter._files.column_options import Targets
from porter._files.reader import read_sheet
from porter._files.table import InputTable, report
from porter._files.writers import is_flat
from porter._fluids.vapour import pressures_of_dew_points
from porter._messages import Kind
from porter._quantities.kinds import HUMIDITY
from porter._series.batch_tests import check_loadings, loadings_of
from porter._series.branches import at_one_temperature, rising_branch
from porter._series.requests import BATCH_COLUMNS
from porter._series.tables import Opened
from porter._series.unit_columns import WithUnit, column_with_unit
from porter._telling import note, reranking, warn
from porter._types import Mask
from porter._units.convert import Unit, conversion
from porter._units.isotherm_constants import UnitPair
from porter._units.values import Measure

_SORBENT = "(?:ad)?sorbent|carbon|gac|pac|resin|media|solid"
# Headers that mean something else in other tables, without their case and punctuation.
_OWN_HEADERS = {
    "loading": r"xm|cs|(?:quantity|amount)(?:ad)?sorbed|(?:ad)?sorbed(?:amount)?"
    r"|(?:equilibrium|(?:ad)?sorption|water|static)*capacity",
    "initial_concentration": r"c[0oi]|cin(?:it(?:ial)?)?|initial(?:conc(?:entration)?)?(?:c[0o])?",
    "concentration": r"cf(?:inal)?|(?:final|residual|equilibrium|eq)(?:conc(?:entration)?)?(?:ce)?",
    "sorbent_dose": rf"m/?v|(?:{_SORBENT})?dos(?:e|age)",
    "sorbent_mass": rf"[mw]|(?:dry)?(?:{_SORBENT})?(?:mass|weight|dose)(?:of(?:{_SORBENT}))?m?",
    "solution_volume": r"v|(?:solution|liquid|sample|bottle)?vol(?:ume)?(?:ofsolution)?v?",
    "dew_point": r"dewpoint|pdp",
}
_RELATIVE_PRESSURE = re.compile(
    r"(?i)(?:relative[ _]pressure|[\s,(\[]*p\s*/\s*p_?(?:[0o°₀⁰]|s(?:at)?)[)\]]?){1,2}"
    r"(?:\s*[(\[][-%1][)\]])?"
)
_SUMMARY = r"(?i)^\s*(?:total|sum|mean|average|avg|median|sd|std|st\.? ?dev)[.:]?\s*$"
_BLANK = r"(?i)^\s*(?:blank|control)[\s\d#_-]*$"


class Equilibria(NamedTuple):
    """The points in SI, with the units that they were written in."""

    points: IsothermPoints
    concentration_unit: Unit
    loading_unit: Unit
    temperature: float | None
    groups: Mapping[str, pl.Series]  # by title: each point's label, such as its sorbent
    path: Path

    @property
    def units(self) -> IsothermUnits:
        return IsothermUnits(
            UnitKind(self.loading_unit.si, self.loading_unit.basis),
            UnitKind(self.concentration_unit.si, self.concentration_unit.basis),
        )


def _told_by(title: str) -> tuple[str, str] | None:
    """The quantity that a header names in this trade, and its target as for --column."""
    if re.match(r"q(?:eq?)?(?![a-zA-Z])", title):
        return "loading", "loading"
    stem, unit = headers.split(title)
    if re.fullmatch(r"Q_?(?:[eE][qQ]?)?|n", stem) and unit and headers.fits("loading", unit):
        return "loading", "loading"
    if _RELATIVE_PRESSURE.fullmatch(title):
        return "concentration", f"concentration [{'% ' * ('%' in title)}relative pressure]"
    if not unit:  # as in C0_mg/L
        stem = re.split(r"[ _,](?=[^ _]*/|(?:m?[gL]|kg|ppm)$)", stem)[0]
    word = headers.key(stem)
    if word in ("rh", "relativehumidity"):
        return "concentration", f"concentration [{'% RH' if '%' in title else 'RH'}]"
    names = [name for name, words in _OWN_HEADERS.items() if re.fullmatch(words, word)]
    if unit and re.fullmatch(_SORBENT, word):  # as in "Carbon (g)"
        names = ["sorbent_mass", "sorbent_dose"]
    if unit == "ML":  # in a header of capitals. No bottle holds megalitres.
        return ("solution_volume", "solution_volume [mL]") if "solution_volume" in names else None
    # A unit settles whether a dose is a mass, and whether a word is meant at all.
    return next(((name, name) for name in names if not unit or headers.fits(name, unit)), None)


def _targets(opened: Opened) -> Targets:
    """The user's own, and those of the symbols and words of this trade."""
    targets = dict(opened.targets)
    taken = {headers.quantity_named(target, opened.request.names) for target in targets.values()}
    told = {}
    for place, title in enumerate(opened.sheet.headers):
        if place in targets:
            continue
        if meaning := opened.own_meaning(place):
            taken.add(meaning.name)
        elif found := _told_by(title.strip()):
            told[place] = found
    if "pressure" in taken:
        taken.add("concentration")
    for place, (name, target) in told.items():
        if name not in taken:
            targets[place] = target
            taken.add(name)
    return targets


def _concentrations(table: InputTable, name: str, stated: str) -> WithUnit:
    if name != "dew_point":
        return column_with_unit(table, name, stated)
    pressures = pressures_of_dew_points(name, column_with_unit(table, name).si)
    note("a dew point is read as water's partial pressure, over ice below 0 °C")
    return WithUnit(pressures, conversion("concentration", "Pa"))


def _needed(table: InputTable, options: Mapping[str, Measure]) -> list[str]:
    """The columns that make a point, with the concentration's first."""
    across = [name for name in ("concentration", "pressure", "dew_point") if name in table.numbers]
    of_tests = [name for name in BATCH_COLUMNS if name in table.numbers]
    has_loading = "loading" in table.numbers
    missing = []
    if not across:
        missing.append("concentration")
    if not (has_loading or of_tests or options):
        missing.append("loading")
    if missing:
        raise table.lacks(" and ".join(missing))
    return [across[0], *(["loading"] if has_loading else of_tests)]


def _labelled(table: InputTable, pattern: str) -> Mask:
    """The rows that have such a word in any cell."""
    found = np.zeros(table.own.height, dtype=bool)
    for column in table.own.get_columns():
        if column.dtype == pl.String:
            found |= column.str.contains(pattern).fill_null(False).to_numpy()
    return found


def _mark_bad_rows(table: InputTable, needed: list[str], blanks: Mask) -> None:
    """Only the needed columns count. A row without any of their values is none."""
    table.faults = {row: why for row, why in table.faults.items() if ", column " not in why}
    for row in np.flatnonzero(_labelled(table, _SUMMARY)).tolist():
        table.fault(row, "", "it sums up other rows, and is no point")
    columns = {name: table.numbers[name] for name in needed}
    has_values = np.any([~np.isnan(each.values) for each in columns.values()], axis=0)
    for name, numbers in columns.items():
        reasons = dict.fromkeys(np.flatnonzero(has_values).tolist(), "the value is missing")
        for row, reason in (reasons | numbers.faults).items():
            if not (blanks[row] or np.isfinite(numbers.values[row])):
                is_bound = re.match(r"(?i)'(?:<|≤|n\.?d\b|bdl)", reason)
                table.fault(row, name, "a non-detect gives no point" if is_bound else reason)


def _unread(table: InputTable, told: Collection[int], is_kept: Mask) -> dict[str, pl.Series]:
    """Return the points' cells in the columns that neither Porter nor the user has named."""
    return {
        column.name: (series.labels_in(column) if cells.is_text(column) else column).filter(is_kept)
        for place, column in enumerate(table.own.get_columns())
        if place not in told and not table.is_read(column.name) and is_flat(column.dtype)
    }


def _groups(table: InputTable, unread: Mapping[str, pl.Series]) -> dict[str, pl.Series]:
    """Return the columns that divide the points into a few groups. Two substances are refused."""
    for title, labels in unread.items():
        if cells.is_text(labels) and series.names_substances(title, labels):
            raise series.several_series(table.path, title, labels, "one isotherm", "isotherm")
    return {title: own for title, own in unread.items() if 1 < own.n_unique() <= own.len() / 3}


def _mark_bad_points(table: InputTable, concentration: WithUnit, loading: WithUnit) -> None:
    is_origin = (concentration.si == 0.0) & (loading.si == 0.0)
    is_not_above = ((concentration.si <= 0.0) | (loading.si <= 0.0)) & ~np.isnan(loading.si)
    for row in np.flatnonzero(is_not_above & ~is_origin).tolist():
        table.fault(row, "", "the concentration and the loading must be above 0, but at the origin")
    if concentration.unit.si == HUMIDITY:
        what = "the pressure" if concentration.unit.basis else "the humidity"
        for row in np.flatnonzero(concentration.si > 1.0 + 1e-9).tolist():
            table.fault(row, "concentration", f"{what} is over saturation. Is it in %?")


def read_equilibria(
    opened: Opened,
    stated: UnitPair | None,
    options: Mapping[str, Measure] = MappingProxyType({}),
    skip_bad_rows: bool = False,
    bed_temperature: float | None = None,
) -> Equilibria:
    """Read the points of one isotherm, without the origin.

    options has what is the same in every test. A temperature there, or else the bed's, chooses the
    rows of a table that has several.
    """
    options = dict(options)
    measured_at = options.pop("temperature", None)
    wanted = float(measured_at.floats("temperature")) if measured_at else bed_temperature
    with reranking(Kind.PLAIN_COLUMNS, None):  # their units may come from isotherm_units
        table = read_sheet(opened.path, opened.sheet, _targets(opened), opened.request.names)
    needed = _needed(table, options)
    is_chosen, temperature = at_one_temperature(table, wanted, must_match=bool(measured_at))
    blanks = _labelled(table, _BLANK)
    _mark_bad_rows(table, needed, blanks)
    if len(table.faults) == table.own.height:
        report(table, skip_bad_rows=False)
    stated = stated or UnitPair("", "")
    concentration = _concentrations(table, needed[0], stated.concentration)
    if "loading" in needed:
        loading = column_with_unit(table, "loading", stated.loading)
        for name in options:
            warn(f"given and not used, since there is a loading: {name}")
        check_loadings(table, concentration, loading, blanks)
        if blanks.any():
            note("a blank is left out")
            loading = loading._replace(si=np.where(blanks, np.nan, loading.si))
    else:
        loading = loadings_of(table, concentration, options, stated.concentration, blanks)
    _mark_bad_points(table, concentration, loading)
    table.faults = {row: why for row, why in table.faults.items() if is_chosen[row]}
    report(table, skip_bad_rows)
    is_kept = is_chosen & (concentration.si > 0.0) & (loading.si > 0.0)
    is_kept[list(table.faults)] = False
    unread = _unread(table, opened.targets, is_kept)
    is_kept[is_kept] = rising_branch(table, concentration.si[is_kept], loading.si[is_kept], unread)
    groups = _groups(table, _unread(table, opened.targets, is_kept))
    points = IsothermPoints(concentration.si[is_kept], loading.si[is_kept])
    return Equilibria(points, concentration.unit, loading.unit, temperature, groups, table.path)
