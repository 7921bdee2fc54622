"""A column of a table of equilibria, which must have a unit."""

import re
from typing import NamedTuple

from porter._errors import InputError
from porter._files.table import InputTable
from porter._telling import warn
from porter._types import Array
from porter._units.convert import Unit, conversion

_MEGAGRAM = re.compile(r"\bMg\b(?![ /_]+d?[Ll])")  # per litre, it is read as mg


class WithUnit(NamedTuple):
    si: Array
    unit: Unit


def warn_of_megagrams(what: str, unit: Unit) -> None:
    """A spreadsheet that capitalises each word turns mg into Mg. No laboratory weighs in those."""
    if _MEGAGRAM.search(unit.text):
        warn(f"{what} is in {unit.text}, and Mg is a megagram, or a tonne. Is mg meant?")


def column_with_unit(table: InputTable, name: str, stated: str = "") -> WithUnit:
    """stated is the unit from isotherm_units."""
    numbers = table.numbers[name]
    title = table.titles[name]
    table.check_one_kind(name)
    own = next(iter(numbers.units), None)
    unit = conversion(name, stated) if stated else None
    if own and (unit is None or unit[:4] == own[:4]):
        warn_of_megagrams(f"{table.path}: column {title!r}", own)
        return WithUnit(numbers.values, own)
    if unit and not own:
        return WithUnit(numbers.values * unit.scale, unit)
    if own:
        raise InputError(
            f"{table.path}: column {title!r} is in {own.text}, and isotherm_units says {stated}. "
            "Give the units in one place",
            quantity="isotherm_units",
        )
    if name in ("concentration", "pressure", "loading"):
        raise InputError(
            f"{table.path}: column {title!r} has no unit. Give the units of both columns in one "
            "place, in the headers or in isotherm_units",
            quantity="isotherm_units",
        )
    raise InputError(f"{table.path}: give column {title!r} a unit", quantity=name)
