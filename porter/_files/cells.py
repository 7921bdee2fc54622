"""Numbers out of a column's cells: decimal commas, thousands marks and units."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np
import polars as pl

from porter._constants import ATMOSPHERE
from porter._errors import InputError
from porter._types import Array, Mask, Rows
from porter._units.convert import Unit, conversion
from porter._units.values import trade_size

MISSING = ["", "-", "–", "na", "n/a", "n.a.", "nan", "null", "none"]
STARTS_AS_NUMBER = re.compile(r"(?:[+−-] *)?[.,]?\d(?!/\D)|[¼-¾⅐-⅞]")
_CELL = r"^([+-]?(?:\d{1,3}(?:[ '’]\d{3})+\b)?[\d.,]*(?:[eE][+-]?\d+)?)\s*(.*)$"
# A mark between a short, non-zero group and exactly three digits may divide thousands.
_EITHER = r"^[+-]?[1-9]\d{{0,2}}[{0}]\d{{3}}$"
_THOUSANDS = r"^[+-]?[1-9]\d{{0,2}}(?:(?:[{0}]\d{{3}}){{2,}}|(?:[{0}]\d{{3}})+[{1}]\d+)$"
_DECIMAL = r"^[+-]?\d*[{0}]\d+(?:[eE][+-]?\d+)?$"
_DATE = r"^\d{4}-\d\d-\d\d"
# A cell that begins as a number, a bound, a date or a duration does. The unit 1/s is none.
VALUE = (
    r"^\s*(?:[<>≤≥]=?\s*)?(?:[+−-] *)?[.,]?\d(?:$|[^/]|/\d)"
    r"|^\s*[A-Za-z]{3,9}[ ,.]+\d.*\d{4}"
    r"|^\s*PT?\d"
)
PLAIN = -1
EMPTY = -2


class Numbers(NamedTuple):
    values: Array  # SI
    kinds: Rows  # for each cell, the place of its unit among the units, or PLAIN or EMPTY
    units: list[Unit]
    faults: dict[int, str]  # by row

    @property
    def has_plain(self) -> bool:
        """Whether a number lacks a unit. A zero needs none."""
        return bool(((self.kinds == PLAIN) & (self.values != 0.0)).any())

    @property
    def mixes_kinds(self) -> bool:
        """Whether the cells' units are of several kinds. No unit counts as a kind."""
        return len({(unit.si, unit.basis) for unit in self.units}) + self.has_plain > 1


def is_value(cell: str) -> bool:
    return bool(re.match(VALUE, cell))


def is_text(column: pl.Series) -> bool:
    return column.dtype in (pl.String, pl.Categorical, pl.Enum)


def tidy(column: pl.Series) -> pl.Series:
    """Text without stray spaces, null where it says that there is no value."""
    text = column.cast(pl.String).str.replace_many(
        {"−": "-", "\xa0": " ", "\u202f": " ", "\u2009": " "}
    )
    text = text.str.strip_chars().str.replace(r"^([+-]) +(\d)", "$1$2")  # as a logger pads a sign
    return text.set(text.str.to_lowercase().is_in(MISSING).fill_null(False), None)


def split(text: pl.Series) -> tuple[pl.Series, pl.Series]:
    """Each cell's number and its unit, as text."""
    if text.cast(pl.Float64, strict=False).null_count() == text.null_count():
        return text, text.clear(text.len()).fill_null("")
    parts = text.str.extract_groups(_CELL).struct
    return parts[0].str.replace_all(r"[ '’]", ""), parts[1].fill_null("")


class Marks(NamedTuple):
    """The signs, comma or point, that numbers show beyond doubt to be decimal or to group."""

    decimal: frozenset[str] = frozenset()
    grouping: frozenset[str] = frozenset()

    @classmethod
    def of(cls, column: pl.Series) -> "Marks":
        if column.dtype != pl.String:
            return cls()
        number = column.str.extract(r"^\s*[+−-]?([\d.,]+(?:[eE][+-]?\d+)?)(?:\D|$)")
        decimal = set()
        grouping = set()
        for mark, other in (",.", ".,"):
            sure = number.str.contains(_DECIMAL.format(mark))
            if sure.any() and (sure & ~number.str.contains(_EITHER.format(mark))).any():
                decimal.add(mark)
            if number.str.contains(_THOUSANDS.format(mark, other)).any():
                grouping.add(mark)
                decimal.add(other)
        return cls(frozenset(decimal), frozenset(grouping))

    def beside(self, others: "Iterable[Marks]") -> "Marks":
        """A column's own numbers say which sign is which; failing that, the other columns' do."""
        decimal, grouping = (frozenset().union(*signs) for signs in zip(self, *others, strict=True))
        if not self.decimal:
            return Marks(decimal, grouping)
        return Marks(self.decimal, self.grouping or grouping - decimal)


def _values(number: pl.Series, marks: Marks) -> tuple[Array, Mask]:
    """The numbers, NaN where there is none, and where a cell could be read in two ways."""
    settled = marks.grouping - marks.decimal
    open_signs = set(",." if len(marks.decimal) == 2 else "." if "," in marks.decimal else ",")
    doubtful = np.zeros(number.len(), dtype=bool)
    for sign in open_signs - settled:
        doubtful |= number.str.contains(_EITHER.format(sign)).fill_null(False).to_numpy()
    for thousands, decimal in (",.", ".,"):
        pattern = _THOUSANDS.format(thousands, decimal)
        if thousands in settled:
            pattern += "|" + _EITHER.format(thousands)
        grouped = number.str.contains(pattern).fill_null(False)
        if grouped.any():
            number = number.str.replace_all(thousands, "", literal=True).zip_with(grouped, number)
    values = number.str.replace(",", ".", literal=True).cast(pl.Float64, strict=False)
    return values.to_numpy(writable=True), doubtful


def _rows_by_text(texts: pl.Series) -> Iterator[tuple[str, Rows]]:
    groups = pl.DataFrame({"text": texts}).with_row_index().drop_nulls()
    for text, rows in groups.group_by("text", maintain_order=True).agg("index").iter_rows():
        yield text, np.array(rows)


def _place(units: list[Unit], unit: Unit) -> int:
    if unit not in units:
        units.append(unit)
    return units.index(unit)


def _read_trade_sizes(name: str, column: pl.Series, unit: str, found: Numbers) -> None:
    """A second look at the faulty cells, for sieve sizes and fractions of an inch."""
    rows = np.array(sorted(found.faults), dtype=np.int64)
    for text, places in _rows_by_text(tidy(column.gather(rows))):
        own = rows[places]
        try:
            size = trade_size(name, text[:100], unit)
        except InputError as error:
            found.faults.update(dict.fromkeys(own.tolist(), str(error)))
            continue
        if size and size.unit:
            found.values[own] = size.floats(name)
            found.kinds[own] = _place(found.units, size.unit)
            for row in own.tolist():
                del found.faults[row]


def make_gauge(pressures: Numbers) -> None:
    """Under a header that says gauge, a cell is so too, unless it says absolute."""
    if (plain := pressures.kinds == PLAIN).any():
        pressures.kinds[plain] = _place(pressures.units, conversion("pressure", "Pa"))
    for place, unit in enumerate(pressures.units):
        if not unit.offset and unit.basis != "absolute":
            pressures.values[pressures.kinds == place] += ATMOSPHERE
            pressures.units[place] = conversion("pressure", f"{unit.text} gauge")


def parse(name: str, column: pl.Series, unit: str, marks: Marks) -> Numbers:
    """A column in SI. A cell's own unit goes before the column's."""
    faults: dict[int, str] = {}
    if column.dtype.is_numeric():
        values = column.cast(pl.Float64).to_numpy(writable=True)
        empty = np.isnan(values)
        units = pl.repeat("", column.len(), eager=True)
    else:
        text = tidy(column)
        number, units = split(text)
        values, doubtful = _values(number, marks)
        empty = text.is_null().to_numpy()
        for row in np.flatnonzero(doubtful).tolist():
            plain = number[row].replace(",", "").replace(".", "")
            point = number[row].replace(",", ".")
            faults[row] = f"{text[row]!r} is ambiguous: it could be {plain} or {float(point):g}"
        dated = text.str.contains(_DATE).fill_null(False).to_numpy()
        for row in np.flatnonzero((~np.isfinite(values) & ~empty) | dated).tolist():
            faults[row] = f"{text[row]!r:.80} is {'a date, ' * bool(dated[row])}not a number"
    found = Numbers(values, np.full(values.size, PLAIN, dtype=np.int16), [], faults)
    for (own,), part in (
        pl.DataFrame({"unit": units}).with_row_index().group_by("unit", maintain_order=True)
    ):
        rows = part["index"].to_numpy()
        if not (own or unit) or not (rows := rows[~empty[rows]]).size:
            continue
        try:
            meant = conversion(name, own or unit)
            if meant.is_sieve:
                raise InputError(f"{name}: the cell is no sieve's number, nor a range like 12x40")
        except InputError as error:
            for row in rows.tolist():
                faults.setdefault(row, str(error))
        else:
            values[rows] = values[rows] * meant.scale + meant.offset
            found.kinds[rows] = _place(found.units, meant)
    _read_trade_sizes(name, column, unit, found)
    found.kinds[empty] = found.kinds[list(faults)] = EMPTY
    values[list(faults)] = np.nan
    return found


def _tidy_but(column: pl.Series, pattern: str, name: str) -> pl.Series:
    is_the_name = pl.lit(column.cast(pl.String)).str.contains(rf"^\s*{pattern}\s*$")
    return pl.select(
        pl.when(is_the_name).then(pl.lit(name)).otherwise(pl.lit(tidy(column)))
    ).to_series()


def with_none(column: pl.Series) -> pl.Series:
    """`tidy`, for a column in which "none" is a name, and not a missing value."""
    return _tidy_but(column, "(?i:none)", "none")


def solute_names(column: pl.Series) -> pl.Series:
    """`tidy`, for a column in which "Na" is sodium, and not a missing value."""
    return _tidy_but(column, "Na", "Na")


def solutes_of_a_mixture(column: pl.Series) -> pl.Series:
    """`solute_names`, for a column in which every row must name one, so that NA is sodium too."""
    written = column.cast(pl.String).str.strip_chars()
    return written.zip_with(written.is_in(["NA", "na"]).fill_null(False), solute_names(column))


def names_and_numbers(column: pl.Series) -> tuple[pl.Series, pl.Series]:
    """A column of text as two: the cells that begin with a letter, and the others."""
    text = pl.lit(with_none(column))
    is_name = pl.when(text.str.contains(r"^[A-Za-z]"))
    names = pl.select(is_name.then(text)).to_series()
    numbers = pl.select(is_name.then(None).otherwise(text)).to_series()
    return names, numbers
