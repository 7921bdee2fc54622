"""A log of a mixture, as each of its solutes sees it.

A solute's columns have its name in their headers. In measurements, one column may name the solute
of each row instead. Either way, each solute gets a log of its own columns and of the shared ones,
which is then read as that of a single solute.
"""

import copy
import re
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
import polars as pl

from porter._errors import InputError
from porter._files import cells, headers
from porter._files.headers import IGNORE
from porter._files.reader import cell_unit
from porter._files.units_beside import unit_columns, unit_hints
from porter._files.writers import is_flat
from porter._messages import listed
from porter._series import bounds, roles
from porter._series.channels import AMOUNTS
from porter._series.roles import Role
from porter._series.solute_names import solute_in, spellings_of
from porter._series.tables import Opened
from porter._telling import warn

_QUALIFIERS = "qualifiers"  # in place of a target: the reader knows such a column by its cells
_NO_AMOUNT = (None, _QUALIFIERS, IGNORE)
_AS_CARBONATE = re.compile(r"(?i)\(?\bas\s+CaCO[3₃]\)?")
_AMOUNT_UNIT = re.compile(r"(?i)(?:g|eq|mol)\b[^/]{0,8}/ ?(?:L|m3|m³)(?![\w/])|\b(?:pp[mb]|gpg)")
_OF_AN_OUTLET = {"c", "y", "conc", "concentration", "ct", "measured", "at", "the", "in"}
_OF_AN_OUTLET |= roles.OUTLET_WORDS


class _Owned(NamedTuple):
    solute: str
    target: str | None  # what the column holds, as --column would say it; None if that is unclear


def _unit_of_cells(opened: Opened, place: int) -> str:
    """Return a unit from a column of units beside a column, or else from its own cells."""
    return unit_hints(opened.unit_columns).get(place) or cell_unit(opened.sheet.columns[place])


def _role_of(header: str, opened: Opened, place: int) -> Role | None:
    try:
        return roles.recognise(header, _unit_of_cells(opened, place), opened.request.names)
    except InputError:
        return None


def _is_amount(opened: Opened, place: int) -> bool:
    """Whether a column that names no solute holds a concentration."""
    header = opened.sheet.headers[place]
    if (target := opened.targets.get(place)) is not None:
        return roles.as_told(header, target, opened.request.names).name in AMOUNTS
    role = _role_of(header, opened, place)
    return role is not None and role.name in AMOUNTS


def _has_value(column: pl.Series) -> pl.Series:
    if not is_flat(column.dtype):
        return column.is_not_null()
    return column.cast(pl.String).str.contains(cells.VALUE).fill_null(False)


def _marks_non_detects(column: pl.Series) -> bool:
    return bounds.qualified(column) is not None


def _has_amount_unit(opened: Opened, place: int) -> bool:
    below = f"{opened.sheet.columns[place][0]} {_unit_of_cells(opened, place)}"
    return bool(_AMOUNT_UNIT.search(f"{opened.sheet.headers[place]} {below}"))


def _plain_role(rest: str, opened: Opened, place: int) -> Role | None:
    """From a header without its solute. Any other word may change the meaning, as NO3-N's does."""
    stem, unit = headers.split(rest)
    if carbonate := _AS_CARBONATE.search(stem):
        rest = f"{stem.replace(carbonate[0], '')} [{unit} as CaCO3]"
    for header in (rest, f"concentration {rest}"):
        role = _role_of(header, opened, place)
        if role and role.name in AMOUNTS:
            words = set(roles.words_of(headers.split(rest)[0])) - set(roles.words_of(role.unit))
            is_plain = role.name != "outlet_concentration" or words <= _OF_AN_OUTLET
            return role if is_plain else None
    return None


def _owned(opened: Opened, place: int) -> _Owned | None:
    """The solute that a column's header names, or that the user has named for it."""
    header = opened.sheet.headers[place]
    if not (mention := solute_in(opened.targets.get(place, header), opened.request.solutes)):
        return None
    whole = None if place in opened.targets else _role_of(header, opened, place)
    is_other = whole and whole.name not in AMOUNTS and not _has_amount_unit(opened, place)
    if is_other:  # as time_h is, beside the ion H
        return None
    if _marks_non_detects(opened.sheet.columns[place]):
        return _Owned(mention.solute, _QUALIFIERS)
    if not _has_value(opened.sheet.columns[place]).any():
        warn(f"{opened.path}: column {header!r} has no numbers, and is left out")
        return _Owned(mention.solute, IGNORE)
    if role := _plain_role(mention.rest, opened, place):
        is_of_the_cells = role.unit == _unit_of_cells(opened, place) and role.unit not in header
        unit = f" [{role.unit}]" if role.unit and not is_of_the_cells else ""
        return _Owned(mention.solute, role.name + unit)
    if place in opened.targets:
        raise InputError(
            f'write what column {header!r} holds as "{mention.solute} inlet [UNIT]", '
            f'"{mention.solute} outlet [UNIT]" or "{mention.solute} C/C0"'
        ).within(opened.path)
    return _Owned(mention.solute, None)


def _labels(opened: Opened) -> tuple[int, pl.Series] | None:
    """The place of a column that names each row's solute, and those solutes."""
    meant = {name.casefold(): own for name, own in spellings_of(opened.request.solutes).items()}
    for place, column in enumerate(opened.sheet.columns):
        is_free = place not in opened.targets and cells.is_text(column)
        if is_free and cells.solute_names(column).str.to_lowercase().is_in(list(meant)).any():
            typed = cells.solutes_of_a_mixture(column).str.to_lowercase()
            return place, typed.replace_strict(meant, default=None, return_dtype=pl.String)
    return None


def _tell_of_other_rows(opened: Opened, place: int, labels: pl.Series) -> None:
    columns = opened.sheet.columns
    has_begun = pl.select(pl.any_horizontal(map(_has_value, columns))).to_series().cum_max()
    others = cells.solute_names(columns[place]).filter(labels.is_null() & has_begun)
    if others.len():
        found = listed([repr(each or "") for each in others.unique(maintain_order=True)], 8)
        text = f"{others.len():,} rows name no solute of the case, and are left out: {found}"
        warn(f"{opened.path}: {text}")


def _by_rows(opened: Opened, solute: str, place: int, labels: pl.Series) -> Opened:
    """The other solutes' rows stay, so that all share one start, but have no concentrations."""
    sheet = copy.deepcopy(opened.sheet)
    targets = {**opened.targets, place: IGNORE}
    is_own = (labels == solute).fill_null(False)
    for other, column in enumerate(sheet.columns):
        if other != place and _is_amount(opened, other):
            is_above = ~(labels.is_not_null() | _has_value(column)).cum_max()  # as units are
            sheet.columns[other] = column.clone().scatter(
                np.flatnonzero(~(is_own | is_above)), None
            )
            if column.filter(is_own).is_null().all():
                targets[other] = IGNORE
    return opened._replace(sheet=sheet, targets=targets)


def _by_columns(opened: Opened, solute: str, owners: Mapping[int, _Owned]) -> Opened:
    targets = dict(opened.targets)
    for place, owned in owners.items():
        if owned.solute != solute or not owned.target:
            targets[place] = IGNORE
        elif owned.target != _QUALIFIERS:
            targets[place] = owned.target
    return opened._replace(sheet=copy.deepcopy(opened.sheet), targets=targets)


def _advice(opened: Opened, header: str, solute: str) -> str:
    end = "outlet" if opened.request.is_measured else "inlet"
    return f'Add --column "{header}={solute} {end} [UNIT]", or --column "{header}={IGNORE}"'


def _tell_of_unread(opened: Opened, place: int, why: str, solute: str, is_needed: bool) -> None:
    """A schedule cannot do without a column that may be a solute's only one."""
    header = opened.sheet.headers[place]
    advice = _advice(opened, header, solute)
    if is_needed and not opened.request.is_measured:
        raise InputError(f"{opened.path}: column {header!r} {why}. {advice}", quantity="schedule")
    warn(f"{opened.path}: column {header!r} is not read, since it {why}. {advice}")


def _unclear(opened: Opened, owners: Mapping[int, _Owned]) -> list[int]:
    """The columns of concentrations that are not read. Each gets a warning or an error."""
    solutes = opened.request.solutes
    read = {owned.solute for owned in owners.values() if owned.target not in _NO_AMOUNT}
    of_units = [each.place for each in opened.unit_columns]
    unclear = []
    for place, header in enumerate(opened.sheet.headers):
        if owned := owners.get(place):
            if owned.target is None:
                why = f"may not be a concentration of {owned.solute} itself"
                is_needed = owned.solute not in read and _has_amount_unit(opened, place)
                _tell_of_unread(opened, place, why, owned.solute, is_needed)
                unclear.append(place)
        elif _is_amount(opened, place):
            if len(solutes) > 1:
                advice = _advice(opened, header, "SOLUTE")
                text = f"column {header!r} does not say which solute it is of. {advice}"
                raise InputError(f"{opened.path}: {text}", quantity="solutes")
        elif place not in {*opened.targets, *of_units} and _has_amount_unit(opened, place):
            why = f"names none of the solutes {', '.join(solutes)}"
            _tell_of_unread(opened, place, why, "SOLUTE", is_needed=read != set(solutes))
            unclear.append(place)
    return unclear


def _refuse_shared_qualifiers(opened: Opened, owners: Mapping[int, _Owned]) -> None:
    if len({owned.solute for owned in owners.values()}) < 2:
        return
    for place, header in enumerate(opened.sheet.headers):
        is_free = place not in owners and place not in opened.targets
        if is_free and _marks_non_detects(opened.sheet.columns[place]):
            raise InputError(
                f"{opened.path}: column {header!r} marks non-detects, and does not say of which "
                f'solute. Put that in its header, or add --column "{header}={IGNORE}"',
                quantity="measured",
            )


def by_solute(opened: Opened) -> dict[str, Opened]:
    solutes = opened.request.solutes
    opened = opened._replace(unit_columns=unit_columns(opened.sheet, opened.targets))
    of_units = [each.place for each in opened.unit_columns]
    places = [place for place in range(len(opened.sheet.headers)) if place not in of_units]
    owners = {place: owned for place in places if (owned := _owned(opened, place))}
    if owners or (labelled := _labels(opened)) is None:
        _refuse_shared_qualifiers(opened, owners)
        ignored = dict.fromkeys(_unclear(opened, owners), IGNORE)
        opened = opened._replace(targets=opened.targets | ignored)
        return {solute: _by_columns(opened, solute, owners) for solute in solutes}
    if not opened.request.is_measured:
        raise InputError(
            f"{opened.path}: a schedule has a column for each solute, and not a row for each",
            quantity="schedule",
        )
    _tell_of_other_rows(opened, *labelled)
    return {solute: _by_rows(opened, solute, *labelled) for solute in solutes}
