"""A parameter sheet: names down one column, and beside them the values of one bed or several."""

from collections.abc import Sequence
from typing import NamedTuple

from porter._files import headers
from porter._files.cells import STARTS_AS_NUMBER
from porter._units.convert import NO_UNIT, is_unit

Rows = Sequence[Sequence[str]]
_NAME_TITLES = {"name", "parameter", "quantity", "variable", "property", "symbol", "item", "input"}
_REMARK_TITLES = ("note", "comment", "remark", "source", "ref", "description", "symbol")


class Turned(NamedTuple):
    """The sheet as an ordinary table."""

    headers: list[str]
    rows: list[list[str]]
    lines: list[int]  # where each header stood
    unread: list[str]


def _name_column(rows: Rows) -> int | None:
    """The column that holds more names than any row does."""
    known = [[headers.is_name(cell) for cell in row] for row in rows]
    # A symbol alone may be a run's label, or a unit: d, h, cP.
    spelled = [
        [name and len(headers.key(cell)) > 3 for cell, name in zip(*pair, strict=True)]
        for pair in zip(rows, known, strict=True)
    ]
    for k in range(min(3, len(rows[0]))):
        titled = any(headers.key(row[k]) in _NAME_TITLES for row in rows)
        down = {
            row[k]
            for row, names in zip(rows, known if titled else spelled, strict=True)
            if names[k]
        }
        if len(down) > max(1, *map(sum, spelled)) and not _is_table(rows, known):
            return k
    return None


def _is_table(rows: Rows, known: list[list[bool]]) -> bool:
    """Whether some row without a number has several names, as a header does."""
    return any(
        sum(names) > 1 and not any(STARTS_AS_NUMBER.match(cell) for cell in row)
        for row, names in zip(rows, known, strict=True)
    )


def turned(rows: Rows) -> Turned | None:
    """None for a table with its names along a row."""
    width = max(map(len, rows), default=0)
    grid = [[cell.strip() for cell in row] + [""] * (width - len(row)) for row in rows]
    if width < 2 or (names := _name_column(grid)) is None:
        return None
    top = next((i for i, row in enumerate(grid) if headers.key(row[names]) in _NAME_TITLES), None)
    first = next(i for i, row in enumerate(grid) if headers.is_name(row[names]))
    if top is None or top > first:
        headed = first > 0 and not any(STARTS_AS_NUMBER.match(cell) for cell in grid[first - 1])
        top = first - 1 if headed else None
    titles = [""] * width if top is None else grid[top]
    start = 0 if top is None else top + 1
    lines = [i for i in range(start, len(grid)) if grid[i][names] and sum(map(bool, grid[i])) > 1]
    units, values, unread = None, [], []
    for k in (k for k in range(width) if k != names):
        said = [grid[i][k] for i in lines if grid[i][k].lower() not in NO_UNIT]
        numbers = sum(bool(STARTS_AS_NUMBER.match(cell)) for cell in said)
        title = headers.key(titles[k])
        if units is None and (
            title.startswith("unit")
            or (not title and not numbers and any(is_unit(headers.bare(cell)) for cell in said))
        ):
            units = k
        elif k > names and 2 * numbers > len(said) and not title.startswith(_REMARK_TITLES):
            values.append(k)
        elif said:
            if units is None and any(is_unit(headers.bare(cell)) for cell in said if len(cell) > 1):
                units = k
            else:
                unread.append(titles[k] or f"column {k + 1}")
    if not values:
        return None
    found = [grid[i][names] for i in lines]
    table = [[grid[i][k] for i in lines] for k in values]
    if units is not None:
        for place, i in enumerate(lines):
            if (unit := headers.bare(grid[i][units])).lower() not in NO_UNIT:
                found[place] += f" [{unit}]"
    places = [i + 1 for i in lines]
    if len(values) > 1 and top is not None:  # each bed keeps its title
        found, places = ["case", *found], [top + 1, *places]
        table = [[titles[k], *row] for k, row in zip(values, table, strict=True)]
    return Turned(found, table, places, unread)
