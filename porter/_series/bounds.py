"""Readings that only give a bound: non-detects such as <0.5 and ND, and values over the range."""

import re
from typing import NamedTuple

import numpy as np
import polars as pl

from porter._files import cells
from porter._transient.readings import ABOVE, BELOW
from porter._types import Array, Mask

_WORDS = r"n\.?\s?d\.?|b\.?d\.?l\.?|b?lo[dq]|[mr]?[dr]l|not detected|non-?detect"
_NO_LIMIT = rf"(?i)^(?:<\s*)?(?:{_WORDS})$"
_LIMIT = rf"(?i)^(?:(?:{_WORDS})\s*[<(]+|<=?|≤)\s*(?P<a>[\d.,].*?)\)?$|^(?P<b>[\d.,]+)\s*U$"
_OVER = r"^(?:>=?|≥)\s*([\d.,].*)$"
# By the header of a column that answers with yes or no: the answers that mean a non-detect.
_ANSWERS = {
    r"(?i)detect(?:ed|ion)?(?:[ _]?(?:flag|yn))?\??": ["n", "no", "false"],
    r"(?i)non[ _-]?detect(?:ed)?(?:[ _]?flag)?\??": ["y", "yes", "true"],
}
_QUALIFIERS = ["<", "u", "nd"]


class Bounded(NamedTuple):
    numbers: pl.Series  # the cells, with a bound's number alone
    sides: Array  # BELOW or ABOVE where the true value lies beyond the number, and otherwise 0
    lacks_limit: Mask  # non-detects that give no number


def exact(column: pl.Series) -> Bounded:
    """A column in which no value is a bound."""
    return Bounded(column, np.zeros(column.len()), np.zeros(column.len(), dtype=bool))


def split_bounds(column: pl.Series) -> Bounded:
    if column.dtype != pl.String:
        return exact(column)
    sides = np.zeros(column.len())
    text = cells.tidy(column)
    lacks_limit = text.str.contains(_NO_LIMIT).fill_null(False)
    limits = text.str.extract_groups(_LIMIT).struct
    below = limits["a"].fill_null(limits["b"])
    above = text.str.extract(_OVER)
    sides[(below.is_not_null() | lacks_limit).to_numpy()] = BELOW
    sides[above.is_not_null().to_numpy()] = ABOVE
    estimated = text.str.replace(r"(\d)\s*J$", "$1")  # a laboratory's mark on a true reading
    numbers = below.fill_null(above).fill_null(estimated).set(lacks_limit, None)
    return Bounded(numbers, sides, lacks_limit.to_numpy())


def qualified(column: pl.Series) -> Mask | None:
    """The rows that a laboratory's column of qualifiers marks as non-detects, if it is one."""
    if column.dtype != pl.String:
        return None
    marks = cells.tidy(column).str.to_lowercase()
    is_below = marks.is_in(_QUALIFIERS).fill_null(False)
    if not is_below.any() or (marks.str.len_chars() > 2).any():
        return None
    return is_below.to_numpy()


def answered(title: str, column: pl.Series) -> Mask | None:
    """Return the rows that a column such as Detected marks as non-detects, if it is one."""
    for header, answers in _ANSWERS.items():
        if re.fullmatch(header, title.strip()):
            cells_in_lower_case = column.cast(pl.String).str.strip_chars().str.to_lowercase()
            is_below = cells_in_lower_case.is_in(answers).fill_null(False)
            return is_below.to_numpy() if is_below.any() else None
    return None


def assumed_limit(values: Array, sides: Array) -> float:
    """For an ND: the highest limit that the column states, or else its lowest reading above 0."""
    stated = values[(sides == BELOW) & ~np.isnan(values)]
    detected = values[(sides == 0.0) & (values > 0.0)]
    if stated.size:
        return float(stated.max())
    return float(detected.min()) if detected.size else 0.0
