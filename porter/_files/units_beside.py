"""A column of units, and the columns of numbers that it belongs to."""

import re
from collections.abc import Collection, Mapping
from typing import NamedTuple

import polars as pl

from porter._errors import InputError
from porter._files import cells, headers
from porter._files.headers import Meaning
from porter._files.sheets import Sheet
from porter._files.writers import is_flat
from porter._quantities import QUANTITIES, WORDS
from porter._telling import note, warn
from porter._units.convert import NO_UNIT, conversion, is_unit

_UNITS = r"(?:units?(?:[\s_]of[\s_]measure(?:ment)?)?|uom|dimensions?)"
_HEADER = re.compile(
    rf"(?i)(?P<before>.*?)[\s_.(\[-]*{_UNITS}[)\]]?(?:[\s_.]?\d)?"
    rf"|{_UNITS}(?:[\s_](?:of|for))?[\s_]+(?P<after>.+)"
)
_RESULT = re.compile(r"(?:final|reported|lab)?(?:result|value)s?(?:value)?")
# A laboratory's limits and factors stand between its results and their units.
_ASIDE = re.compile(
    r"[mri]?[dr]l|lo[dq]|[pe]ql|df|dilution(?:factor)?|uncertainty|.*(?:detection|reporting)limit"
)
_BASIS = r"^\(?as (?:N|P|S|CaCO3)\)?$"
_SAMPLE = 200  # the cells that tell whether a column is one of units
_BARE_NUMBER = r"^[<>≤≥=\s]*[-+\d\s.,eEx×/'’]*\d$"


class UnitColumn(NamedTuple):
    place: int
    owner: int | None  # the column of numbers that they are for
    names_its_owner: bool
    says_units: bool  # whether its header does, and not only its cells
    sample: list[str]  # the distinct units of its first rows


class Beside(NamedTuple):
    """The units that another column gives to a column of numbers."""

    source: int  # that column's place
    unit: str  # if every row has the same
    by_row: pl.Series | None  # if not

    def applied_to(self, column: pl.Series) -> pl.Series:
        """Return the column with each row's unit in its cell, if the rows' units differ."""
        if self.by_row is None:
            return column
        text = cells.tidy(column)
        return (text + " " + self.by_row).zip_with(text.str.contains(_BARE_NUMBER), text)


def _units_in(column: pl.Series) -> pl.Series:
    text = cells.tidy(column).str.replace(r"^\[(.*)\]$", "$1")
    return text.set(text.str.to_lowercase().is_in(NO_UNIT).fill_null(False), None)


def _sample(column: pl.Series) -> list[str]:
    if not cells.is_text(column):
        return []
    units = _units_in(column.drop_nulls().head(_SAMPLE))
    return units.drop_nulls().unique(maintain_order=True).to_list()


def _holds_values(column: pl.Series) -> bool:
    if not cells.is_text(column):
        return column.dtype.is_numeric()
    return column.drop_nulls().head(_SAMPLE).cast(pl.String).str.contains(cells.VALUE).any()


def _named_by(stem: str, sheet: Sheet, place: int) -> int | None:
    """Return the column that a header such as Ds_units names, and of several the nearest."""
    named = [
        other
        for other, header in enumerate(sheet.headers)
        if other != place and headers.key(stem) == headers.key(headers.split(header)[0])
    ]
    return min(named, key=lambda other: (abs(other - place), other), default=None)


def _unnamed_owner(sheet: Sheet, place: int) -> int | None:
    """Return the column that a plain Units is for: a lone Result, or the nearest before it."""
    words = [headers.key(headers.split(header)[0]) for header in sheet.headers]
    results = [other for other, word in enumerate(words) if _RESULT.fullmatch(word)]
    is_the_only_units = _HEADER.fullmatch(words[place]) and words.count(words[place]) == 1
    if is_the_only_units and len(results) == 1:
        return results[0]
    before = (other for other in range(place)[::-1] if not _ASIDE.fullmatch(words[other]))
    return next((other for other in before if _holds_values(sheet.columns[other])), None)


def _refuse_a_basis(header: str, sample: list[str]) -> None:
    """A cell such as "as N" is a part of some other column's unit."""
    if basis := [each for each in sample if re.match(_BASIS, each)]:
        raise InputError(
            f"column {header!r} says {basis[0]!r}, which changes what a mass means. Write that in "
            f'the unit, as in "mg/L {basis[0]}". If it is there, add --column "{header}=ignore"'
        )


def _unit_column(sheet: Sheet, place: int) -> UnitColumn | None:
    header = sheet.headers[place].strip()
    if not (sample := _sample(sheet.columns[place])):
        return None
    _refuse_a_basis(sheet.headers[place], sample)
    if set(headers.names_in(header)) & set(WORDS):  # as isotherm_units is
        return None
    found = _HEADER.fullmatch(header[:200])
    stem = (found["before"] or found["after"] or "") if found else ""
    if stem and (owner := _named_by(stem, sheet, place)) is not None:
        return UnitColumn(place, owner, names_its_owner=True, says_units=True, sample=sample)
    if found:
        are_units = 2 * sum(map(is_unit, sample)) >= len(sample)
    else:  # a single capital is likelier a label
        are_units = all(not re.fullmatch("[A-Z]", each) and is_unit(each) for each in sample)
    if not are_units:
        return None
    owner = None if stem else _unnamed_owner(sheet, place)
    return UnitColumn(place, owner, names_its_owner=False, says_units=bool(found), sample=sample)


def unit_columns(sheet: Sheet, told: Collection[int]) -> list[UnitColumn]:
    """Find the columns of units. told has the columns whose meaning the user has given."""
    every = [] if sheet.name_lines else range(len(sheet.headers))
    places = [place for place in every if place not in told]
    return [each for place in places if (each := _unit_column(sheet, place))]


def unit_hints(found: Collection[UnitColumn]) -> dict[int, str]:
    """Return a unit for each column that has some beside it. It may settle what a header means."""
    return {
        each.owner: each.sample[0] for each in found if each.owner is not None and each.says_units
    }


def _takers(sheet: Sheet, units: UnitColumn, free: Mapping[int, Meaning]) -> list[int]:
    """Return the columns that take these units, among the free ones that are read."""
    if units.names_its_owner:
        return [place for place in free if place == units.owner]
    fitting = [
        place
        for place, meaning in free.items()
        if (place == units.owner or (units.says_units and not meaning.unit))
        and any(headers.fits(meaning.name, unit) for unit in units.sample)
    ]
    takers = []
    for place in fitting:
        name = free[place].name
        is_alone = units.owner is None and len(fitting) == 1
        # A concentration has no unit that goes without saying, so one column may serve several.
        if place == units.owner or is_alone or QUANTITIES[name].family == "concentration":
            takers.append(place)
        elif any(headers.fits(name, u) and conversion(name, u).scale != 1.0 for u in units.sample):
            header = sheet.headers[place]
            raise InputError(
                f"column {sheet.headers[units.place]!r} may or may not hold the units of "
                f"{header!r}. Give that a unit in its header, or a column '{header} unit'",
                quantity=name,
            )
    return takers


def _check_agreement(
    sheet: Sheet, place: int, meaning: Meaning, source: int, units: pl.Series
) -> None:
    """A header or a cell that has a unit must have the same as the column of units."""
    column = sheet.columns[place]
    own = pl.repeat(meaning.unit, column.len(), eager=True)
    if column.dtype == pl.String:
        in_cells = cells.split(cells.tidy(column))[1]
        own = in_cells.zip_with(in_cells != "", own)
    pairs = pl.DataFrame({"own": own, "beside": units, "line": sheet.lines}).drop_nulls()
    for stated, beside, line in pairs.unique(["own", "beside"], keep="first").sort("line").rows():
        if not (stated and headers.fits(meaning.name, stated)):
            continue
        is_readable = headers.fits(meaning.name, beside)
        if not (is_readable and headers.is_same_unit(meaning.name, stated, beside)):
            raise InputError(
                f"line {line}: column {sheet.headers[place]!r} is in {stated}, and column "
                f"{sheet.headers[source]!r} says {beside}. The two disagree, so give the unit in "
                "one place",
                quantity=meaning.name,
            )


def _beside(sheet: Sheet, place: int, meaning: Meaning, source: int) -> Beside:
    is_empty = cells.tidy(sheet.columns[place]).is_null()
    units = _units_in(sheet.columns[source]).set(is_empty, None)
    _check_agreement(sheet, place, meaning, source, units)
    distinct = units.drop_nulls().unique()
    if meaning.unit or distinct.len() < 2:
        return Beside(source, meaning.unit or "".join(distinct), None)
    is_bare = cells.tidy(sheet.columns[place]).str.contains(_BARE_NUMBER).fill_null(False)
    if (lacking := (units.is_null() & is_bare).arg_true()).len():
        raise InputError(
            f"line {sheet.lines[lacking[0]]}: column {sheet.headers[source]!r} has no unit for "
            f"{sheet.headers[place]!r}",
            quantity=meaning.name,
        )
    return Beside(source, "", units)


def _warn_if_for_another(sheet: Sheet, units: UnitColumn, free: Mapping[int, Meaning]) -> None:
    """Units that no column takes may be meant for an earlier one, whose header says otherwise."""
    for place, (name, own, *_) in free.items():
        if place > units.place or not (own and headers.fits(name, own)):
            continue
        fitting = [each for each in units.sample if headers.fits(name, each)]
        if others := [each for each in fitting if not headers.is_same_unit(name, own, each)]:
            warn(
                "column '{header}' is read in {own}, though column '{units}' has {other}",
                header=sheet.headers[place],
                own=own,
                other=others[0],
                units=sheet.headers[units.place],
            )


def units_beside(
    sheet: Sheet, found: Collection[UnitColumn], meanings: Mapping[int, Meaning]
) -> dict[int, Beside]:
    """Return the units of each column that is read and has some beside it, by its place.

    A meaning's unit is the one that its header, the row below that or the user has given.
    """
    free = {
        place: meaning
        for place, meaning in meanings.items()
        if meaning.name in QUANTITIES and is_flat(sheet.columns[place].dtype)
    }
    given: dict[int, Beside] = {}
    owners = {each.owner for each in found}
    for units in sorted(found, key=lambda each: not each.names_its_owner):
        if units.place in meanings:
            continue
        own = {p: each for p, each in free.items() if p == units.owner or p not in owners}
        takers = _takers(sheet, units, own)
        if not takers and units.says_units and not units.names_its_owner:
            _warn_if_for_another(sheet, units, own)
        for place in takers:
            given[place] = _beside(sheet, place, free.pop(place), units.place)
            if not units.names_its_owner:
                titles = sheet.headers[units.place], sheet.headers[place]
                note(f"column {titles[0]!r} is read as the units of {titles[1]!r}")
    return given
