"""A parameter sheet: names down one column, and beside them the values of one bed or several."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from porter._errors import InputError
from porter._files import headers
from porter._files.cells import STARTS_AS_NUMBER
from porter._quantities import WORDS
from porter._units.convert import NO_UNIT, is_unit

Rows = Sequence[Sequence[str]]
_NAME_TITLE = re.compile(r"(?i)(name|parameter|quantity|variable|property|symbol|item|input)s?")
_UNIT_TITLE = re.compile(r"(?i)units?|dimensions?|uom")
_REMARK_TITLE = re.compile(r"(?i)(note|comment|remark|source|ref|description|symbol).*|no\.?|#")


class Turned(NamedTuple):
    """The sheet as an ordinary table."""

    headers: list[str]
    rows: list[list[str]]
    lines: list[int]  # where each header stood
    unread: list[str]


def _is_number(cell: str) -> bool:
    return bool(STARTS_AS_NUMBER.match(cell))


def _name_column(grid: Rows) -> int | None:
    """The column that holds more names than any row does, if no row is a table's header."""
    named = [[bool(headers.names_in(cell)) for cell in row] for row in grid]
    # A symbol alone may be a run's label, or a unit: d, h, cP.
    titled = any(headers.key(cell) in ("value", "values") for row in grid for cell in row)
    counted = [
        {
            k: cell
            for k, cell in enumerate(row)
            if names[k] and (titled or len(headers.key(cell)) > 3)
        }
        for row, names in zip(grid, named, strict=True)
    ]
    down = [len({row[k] for row in counted if k in row}) for k in range(len(grid[0]))]
    best = down.index(max(down))
    for row, names in zip(grid, named, strict=True):
        beside = [
            cell for k, cell in enumerate(row) if names[k] and k != best and not is_unit(cell)
        ]
        is_word = set(headers.names_in(row[best])) & set(WORDS)
        if (
            beside
            and not any(map(_is_number, row))
            and not (is_word and len(beside) == 1 and titled)
        ):
            return None
    return best if down[best] > 1 else None


def _title_row(grid: Rows, names: int) -> int | None:
    first = next(i for i, row in enumerate(grid) if headers.names_in(row[names]))
    above = [i for i in range(first) if sum(map(bool, grid[i])) > 1]
    titled = [i for i in above if _NAME_TITLE.fullmatch(grid[i][names])]
    plain = [i for i in above if not any(map(_is_number, grid[i]))]
    return next(iter(titled or plain[-1:]), None)


def _roles(rows: Rows, titles: Sequence[str], names: int) -> tuple[list[int], list[int]]:
    """The columns of values and those of units, judged by the rows that name a quantity."""
    known = [(row, set(headers.names_in(row[names])) - set(WORDS)) for row in rows]
    values = []
    units = []
    for k, title in enumerate(titles):
        said = [(row[k], meant) for row, meant in known if meant and row[k].lower() not in NO_UNIT]
        fitting = sum(
            any(headers.fits(n, headers.bare(cell)) for n in meant) for cell, meant in said
        )
        if k == names or _REMARK_TITLE.fullmatch(title):
            continue
        if _UNIT_TITLE.fullmatch(title) or 2 * fitting > len(said):
            units.append(k)
        elif 2 * sum(_is_number(cell) for cell, _ in said) > len(said):
            values.append(k)
    return [k for k in values if k > names] or values, units


def _unit(cell: str) -> str:
    return "" if headers.bare(cell).lower() in NO_UNIT else headers.bare(cell)


def turned(rows: Rows) -> Turned | None:
    """None for a table with its names along a row."""
    width = max(map(len, rows), default=0)
    grid = [[cell.strip() for cell in row] + [""] * (width - len(row)) for row in rows]
    if not 2 <= width <= 1000 or (names := _name_column(grid)) is None:
        return None
    top = _title_row(grid, names)
    titles = [""] * width if top is None else grid[top]
    below = range(0 if top is None else top + 1, len(grid))
    values, units = _roles([grid[i] for i in below], titles, names)
    if not values:
        return None
    if len(units) not in (0, 1, len(values)):
        raise InputError("a parameter sheet takes one column of units, or one for each of values")
    for k in values:
        if (unit := headers.split(titles[k])[1]) and is_unit(unit):
            raise InputError(f"give each row its own unit, rather than the title {titles[k]!r}")
    lines = [i for i in below if grid[i][names] and any(grid[i][k] for k in values)]
    unread = [f"line {i + 1}" for i in below if i not in lines and any(grid[i])]
    unread += [
        repr(titles[k]) if titles[k] else f"column {k + 1}"
        for k in range(width)
        if k not in (names, *values, *units) and any(grid[i][k] for i in lines)
    ]
    found = []
    table = [[titles[k]] for k in values]
    for i in lines:
        name = grid[i][names]
        own = [_unit(grid[i][k]) for k in units]
        stated = headers.split(headers.without_datum(name))[1]
        if is_unit(stated) and set(own) - {"", stated}:
            raise InputError(f"line {i + 1} has two units, {stated} and {max(own)}")
        shared = len(own) == 1 and own[0] and own[0] != stated
        found.append(f"{name} [{own[0]}]" if shared else name)
        for bed, (k, row) in enumerate(zip(values, table, strict=True)):
            row.append(
                f"{grid[i][k]} {own[bed]}".strip() if len(own) > 1 and grid[i][k] else grid[i][k]
            )
    places = [i + 1 for i in lines]
    if len(values) > 1 and top is not None:  # each bed keeps its title
        return Turned(["case", *found], table, [top + 1, *places], unread)
    return Turned(found, [row[1:] for row in table], places, unread)
