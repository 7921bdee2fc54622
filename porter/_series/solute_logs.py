"""A log of a mixture, as each of its solutes sees it.

A solute's columns have its name in their headers. In measurements, one column may name the solute
of each row instead. Either way, each solute gets a log of its own columns and of the shared ones,
which is then read as that of a single solute.
"""

import copy
import re
from collections.abc import Collection, Mapping
from typing import NamedTuple

import numpy as np
import polars as pl

from porter._errors import InputError, warn
from porter._files import cells, headers
from porter._files.headers import IGNORE
from porter._files.reader import cell_unit, listed
from porter._series import roles
from porter._series.channels import AMOUNTS
from porter._series.roles import Role
from porter._series.solute_names import solute_in
from porter._series.tables import Opened

_AS_CARBONATE = re.compile(r"(?i)\(?\bas\s+CaCO[3₃]\)?")
_OF_AN_OUTLET = {"c", "conc", "concentration", "ct", "measured", "at", "the", "in"}
_OF_AN_OUTLET |= roles.OUTLET_WORDS


class _Owned(NamedTuple):
    solute: str
    target: str  # what the column holds, as --column would say it


def _role_of(header: str, opened: Opened, place: int) -> Role | None:
    try:
        return roles.recognise(header, cell_unit(opened.sheet.columns[place]), opened.request.names)
    except InputError:
        return None


def _is_amount(opened: Opened, place: int) -> bool:
    """Whether a column that names no solute holds a concentration."""
    header = opened.sheet.headers[place]
    if (target := opened.targets.get(place)) is not None:
        return roles.as_told(header, target, opened.request.names).name in AMOUNTS
    role = _role_of(header, opened, place)
    return role is not None and role.name in AMOUNTS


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
    if whole and whole.name not in AMOUNTS:  # as time_h is, beside the ion H
        return None
    if not cells.tidy(opened.sheet.columns[place]).str.contains(r"\d").any():
        warn([f"{opened.path}: column {header!r} has no numbers, and is left out"])
        return _Owned(mention.solute, IGNORE)
    if role := _plain_role(mention.rest, opened, place):
        unit = f" [{role.unit}]" if role.unit else ""
        return _Owned(mention.solute, role.name + unit)
    forms = (
        f'"{mention.solute} inlet [UNIT]", "{mention.solute} outlet [UNIT]" or '
        f'"{mention.solute} C/C0"'
    )
    if place in opened.targets:
        raise InputError(f"write what column {header!r} holds as {forms}").within(opened.path)
    warn(
        [
            f"{opened.path}: column {header!r} is not read, since it may not be a concentration of "
            f"{mention.solute} itself. If it is, say so with --column HEADER= and {forms}"
        ]
    )
    return _Owned(mention.solute, IGNORE)


def _labels(opened: Opened) -> tuple[int, pl.Series] | None:
    """The place of a column that names each row's solute, and those names in small letters."""
    names = [each.casefold() for each in opened.request.solutes]
    for place, column in enumerate(opened.sheet.columns):
        if place not in opened.targets and column.dtype in (pl.String, pl.Categorical, pl.Enum):
            labels = cells.solute_names(column).str.to_lowercase()
            if labels.is_in(names).any():
                return place, labels
    return None


def _tell_of_other_rows(opened: Opened, place: int, labels: pl.Series) -> None:
    names = [each.casefold() for each in opened.request.solutes]
    is_known = labels.is_in(names).fill_null(False)
    others = cells.solute_names(opened.sheet.columns[place]).filter(
        ~is_known & (labels.is_not_null().cum_sum() > 0)
    )
    if others.len():
        found = listed([repr(each or "") for each in others.unique(maintain_order=True)], 8)
        warn(
            [
                f"{opened.path}: {others.len():,} rows name no solute of the case, and are left "
                f"out: {found}"
            ]
        )


def _by_rows(opened: Opened, solute: str, place: int, labels: pl.Series) -> Opened:
    """The other solutes' rows stay, so that all share one start, but have no concentrations."""
    sheet = copy.deepcopy(opened.sheet)
    targets = {**opened.targets, place: IGNORE}
    is_own = (labels == solute.casefold()).fill_null(False)
    is_above = labels.is_not_null().cum_sum() == 0  # as a row of units is
    for other, column in enumerate(sheet.columns):
        if other != place and _is_amount(opened, other):
            sheet.columns[other] = column.clone().scatter(
                np.flatnonzero(~(is_own | is_above)), None
            )
            if column.filter(is_own).is_null().all():
                targets[other] = IGNORE
    return opened._replace(sheet=sheet, targets=targets)


def _by_columns(opened: Opened, solute: str, owners: Mapping[int, _Owned]) -> Opened:
    targets = dict(opened.targets)
    for place, owned in owners.items():
        targets[place] = owned.target if owned.solute == solute else IGNORE
    return opened._replace(sheet=copy.deepcopy(opened.sheet), targets=targets)


def _refuse_unowned(opened: Opened, owners: Collection[int]) -> None:
    first, *others = opened.request.solutes
    for place, header in enumerate(opened.sheet.headers):
        if others and place not in owners and _is_amount(opened, place):
            raise InputError(
                f"{opened.path}: column {header!r} does not say which solute it is of. Put one's "
                f'name in its header, or add --column "{header}={first} {header}"',
                quantity="solutes",
            )


def by_solute(opened: Opened) -> dict[str, Opened]:
    solutes = opened.request.solutes
    places = range(len(opened.sheet.headers))
    owners = {place: owned for place in places if (owned := _owned(opened, place))}
    if owners or (labelled := _labels(opened)) is None:
        _refuse_unowned(opened, owners)
        return {solute: _by_columns(opened, solute, owners) for solute in solutes}
    if not opened.request.is_measured:
        raise InputError(
            f"{opened.path}: a schedule has a column for each solute, and not a row for each",
            quantity="schedule",
        )
    _tell_of_other_rows(opened, *labelled)
    return {solute: _by_rows(opened, solute, *labelled) for solute in solutes}
