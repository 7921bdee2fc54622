"""The rows of a log that hold no data: a logger's header block, and remarks among the readings."""

import re
from collections.abc import Collection
from typing import NamedTuple

import numpy as np
import polars as pl

from porter._errors import InputError
from porter._files import cells, headers
from porter._files.sheets import Sheet
from porter._types import Mask
from porter._units.convert import NO_UNIT, is_unit

# How a logger combined its samples. Such a word stands where a unit might.
_PROCESSING = re.compile(r"(?i)avg|smp|tot|std|max|sample|average")


_AVERAGE = re.compile(r"(?i)avg|average")
_MOST_HEADER_ROWS = 10


class WordyRows(NamedTuple):
    units: list[str]  # each column's, from the rows right under the header
    averaged: list[int]  # the places of the columns that are marked as averages
    remarks: list[str]  # the other rows, as a list for the user


def _has_values(sheet: Sheet) -> Mask:
    found = np.zeros(len(sheet.lines), dtype=bool)
    for column in sheet.columns:
        filled = (
            column.str.contains(cells.VALUE) if column.dtype == pl.String else column.is_not_null()
        )
        found |= filled.fill_null(False).to_numpy()
    return found


def _texts(sheet: Sheet, row: int) -> list[str]:
    own = (column[row] for column in sheet.columns)
    return ["" if cell is None else headers.bare(str(cell)) for cell in own]


def _is_units_with_a_one(row: list[str]) -> bool:
    """In the row "min, 1", the 1 is the unit of a plain number."""
    others = [text for text in row if text not in NO_UNIT]
    return bool(others) and all(is_unit(text) and not cells.is_value(text) for text in others)


def _averaged_columns(sheet: Sheet, has_values: Mask) -> list[int]:
    """Find the columns that a Campbell logger marks as averages: in a row, or in their names."""
    top = int(has_values.argmax())
    above = [_texts(sheet, row) for row in range(min(top, _MOST_HEADER_ROWS))]
    is_campbells = "TIMESTAMP" in sheet.headers
    return [
        place
        for place, header in enumerate(sheet.headers)
        if any(_AVERAGE.fullmatch(texts[place]) for texts in above)
        or (is_campbells and re.search(r"_Avg\b", header))
    ]


def take_wordy_rows(sheet: Sheet) -> WordyRows:
    """Take the rows without a value out of the sheet, and return what they say."""
    has_values = _has_values(sheet)
    averaged = _averaged_columns(sheet, has_values)
    if _is_units_with_a_one(_texts(sheet, 0)):
        has_values[0] = False
    if not has_values.any():
        raise InputError("there are no rows of values under the header")
    top = int(has_values.argmax())
    units = [""] * len(sheet.columns)
    remarks = []
    for row in np.flatnonzero(~has_values)[:1000].tolist():
        texts = ["" if _PROCESSING.fullmatch(text) else text for text in _texts(sheet, row)]
        filled = [text for text in texts if text.lower() not in cells.MISSING]
        # Were an unreadable unit taken for a remark, the rows below would pass for SI.
        is_remark = len(filled) == 1 and texts[0] and not is_unit(texts[0]) and ":" not in texts[0]
        if row < top and not is_remark:
            units = [
                text if not unit or (is_unit(text) and not is_unit(unit)) else unit
                for unit, text in zip(units, texts, strict=True)
            ]
        elif filled:
            remarks.append(f"line {sheet.lines[row]} ({', '.join(filled):.40})")
    sheet.keep(has_values)
    return WordyRows(units, averaged, remarks)


def forgive_short_rows(sheet: Sheet, read: Collection[int]) -> None:
    """A row may end before a last column that is not read and is mostly empty, as of comments."""
    needed = len(sheet.columns)
    while needed - 1 not in read and needed > 1:
        if 2 * sheet.columns[needed - 1].null_count() < len(sheet.lines):
            break
        needed -= 1
    for line, width in sheet.short.items():
        if width >= sheet.positions[needed - 1]:
            del sheet.ragged[line]
