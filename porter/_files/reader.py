"""The one reader of users' tables, for every command."""

import re
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from string import ascii_uppercase
from typing import Any, NamedTuple

import numpy as np
import polars as pl

from porter._basics.arrays import is_a
from porter._errors import InputError
from porter._files import cells, headers, sheets
from porter._files.headers import IGNORE, Meaning
from porter._files.workbooks import as_column
from porter._files.writers import is_flat
from porter._quantities import CONCENTRATIONS, QUANTITIES, WORDS
from porter._units.convert import NO_UNIT, conversion, is_unit
from porter._units.doubts import beyond

_ABSURD = 1000.0  # how far outside its plausible range a guessed column's value may lie


class Source(NamedTuple):
    """A file, and how to read it."""

    path: Path
    columns: Sequence[str] = ()  # HEADER=QUANTITY
    sheet: str | None = None
    encoding: str | None = None


@dataclass
class Table:
    path: Path
    own: pl.DataFrame  # every column, as it came
    lines: Any
    notes: list[str]
    titles: dict[str, str] = field(default_factory=dict)  # each quantity's header
    numbers: dict[str, cells.Numbers] = field(default_factory=dict)
    words: dict[str, pl.Series] = field(default_factory=dict)
    faults: dict[int, str] = field(default_factory=dict)  # by row: its first, with line and column
    warnings: list[str] = field(default_factory=list)
    name_lines: dict[str, int] = field(default_factory=dict)  # in a parameter sheet, by header

    def fault(self, row: int, name: str, reason: str) -> None:
        column = f", column {self.titles[name]!r}" if name in self.titles else ""
        place = f"line {self.lines[row]}{column}"
        if self.name_lines:
            title = self.titles.get(name, "")
            place = f"line {self.name_lines[title]}, {title!r}" if title else f"bed {row + 1}"
        self.faults.setdefault(row, f"{place}: {reason}")

    def lacks(self, what: str, quantity: str | None = None) -> InputError:
        unread = [repr(title) for title in self.own.columns if title not in self.titles.values()]
        advice = (
            f". Not read: {', '.join(unread[:12])}; --column HEADER=QUANTITY maps one"
            if unread
            else ""
        )
        return InputError(f"{self.path} lacks {what}{advice}", quantity=quantity)


def frame_of(columns: Sequence[pl.Series], titles: Sequence[str]) -> pl.DataFrame:
    """The titles are set afterwards, since polars's constructor would rename an empty one."""
    frame = pl.DataFrame([column.alias(str(i)) for i, column in enumerate(columns)])
    frame.columns = list(titles)
    return frame


def _are_units(row: Sequence[str], numeric: Sequence[int]) -> bool:
    said = [text for i in numeric if (text := row[i]).lower() not in cells.MISSING and text != "1"]
    numbers = [text for text in said if cells.STARTS_AS_NUMBER.match(text)]
    if not said:  # dashes under numbers without a dimension, or a row with its values left out
        dashes = any(row[i] in ("-", "–") for i in numeric) and all(
            row[i] in NO_UNIT for i in numeric
        )
        others = [text for i, text in enumerate(row) if i not in numeric and text not in NO_UNIT]
        return dashes and all(text not in ascii_uppercase and is_unit(text) for text in others)
    # A row without numbers is taken for units even if they are unreadable: were it taken for a
    # bad row, the rows below would pass for SI.
    plain = sum(bool(re.fullmatch(r"[-+\d.,eE]+", text)) for text in numbers)
    return not numbers or sum(map(is_unit, said)) > plain


def _take_unit_row(sheet: sheets.Sheet, numeric: Sequence[int]) -> list[str]:
    """The units in the row under the header, which is then no longer among the rows."""
    first = ["" if column[0] is None else headers.bare(str(column[0])) for column in sheet.columns]
    if not _are_units(first, numeric):
        return [""] * len(first)
    sheet.keep(np.arange(len(sheet.lines)) > 0)
    if not len(sheet.lines):
        raise InputError("there are no rows under the header and its units")
    return first


def _holds_numbers(column: pl.Series) -> bool:
    first: Any = column.drop_nulls().head(5) if column.dtype == pl.String else []
    return column.dtype.is_numeric() or any(
        cells.STARTS_AS_NUMBER.match(cell.strip()) for cell in first
    )


def _cell_unit(column: pl.Series) -> str:
    if column.dtype != pl.String:
        return ""
    return next(filter(None, cells.split(cells.tidy(column.drop_nulls().head(5)))[1]), "")


def _is_second_form(meaning: Meaning, unit: str) -> bool:
    """A kinematic viscosity or a mass flux, which a table may hold beside the usual form."""
    name = meaning.name
    fitting = name in ("viscosity", "flow") and unit and headers.fits(name, unit)
    return bool(fitting) and conversion(name, unit).si != QUANTITIES[name].si


def _meanings(
    sheet: sheets.Sheet, mapped: list[tuple[str, str]], wanted: Collection[str]
) -> dict[int, Meaning]:
    named = headers.assign(sheet.headers, mapped, wanted)
    numeric = [
        i
        for i, header in enumerate(sheet.headers)
        if (named[i].name in QUANTITIES if i in named else headers.may_be_number(header, wanted))
    ]
    below = [""] * len(sheet.headers) if sheet.name_lines else _take_unit_row(sheet, numeric)
    chosen = {meaning.name for meaning in named.values()}
    found: dict[int, Meaning] = {}
    second_forms = set()
    for i, header in enumerate(list(sheet.headers)):
        hint = below[i] or _cell_unit(sheet.columns[i])
        meaning = named.get(i) or headers.recognise(header, wanted, hint)
        if below[i] and not (meaning and meaning.unit):
            sheet.headers[i] = f"{header} [{below[i]}]"  # so that the output still says it
        # A column that the user names displaces one that only has the name.
        if meaning is None or meaning.name == IGNORE or (i not in named and meaning.name in chosen):
            continue
        if _is_second_form(meaning, meaning.unit or hint):
            second_forms.add(i)
        other = next((k for k, earlier in found.items() if earlier.name == meaning.name), None)
        if other is not None:
            if i in named or (i in second_forms) == (other in second_forms):
                raise InputError(
                    f"columns {sheet.headers[other]!r} and {header!r} both give {meaning.name}. "
                    "Say what each holds with --column HEADER=QUANTITY",
                    quantity=meaning.name,
                )
            if i in second_forms:
                continue
            del found[other]
        if meaning.name in QUANTITIES:
            guessed = i not in named and headers.is_guess(header, meaning.name)
            meaning = _with_unit(header, meaning, below[i])._replace(guessed=guessed)
        found[i] = meaning
    unread = [i for i, h in enumerate(sheet.headers) if h.strip() and i not in found | named]
    numbers = {i for i in unread if _holds_numbers(sheet.columns[i])}
    for text, which in (
        ("not read: {}. --column HEADER=QUANTITY maps a column", sorted(numbers)),
        ("taken for labels: {}", [i for i in unread if i not in numbers]),
    ):
        if which:
            sheet.notes.append(text.format(_listed([repr(sheet.headers[i]) for i in which])))
    return found


def _listed(items: Sequence[str], most: int = 40) -> str:
    return ", ".join(items[:most]) + f" and {len(items) - most:,} more" * (len(items) > most)


def _sense(name: str, text: str) -> object:
    unit = conversion(name, text)
    return "mesh" if unit.is_sieve else unit[:4]


def _with_unit(header: str, meaning: Meaning, below: str) -> Meaning:
    units = [unit for unit in (meaning.unit, below) if unit.lower() not in NO_UNIT]
    try:
        # A time's header may give a clock format where its unit would be.
        if meaning.name != "time" and len({_sense(meaning.name, unit) for unit in units}) > 1:
            raise InputError(
                f"its header says {units[0]}, and the row below says {units[1]}",
                quantity=meaning.name,
            )
    except InputError as error:
        raise error.within(f"column {header!r}") from None
    return Meaning(meaning.name, units[0] if units else "")


Parser = Callable[[str, pl.Series, str, cells.Marks], cells.Numbers]


def read_table(source: Source, wanted: Collection[str], parse: Parser = cells.parse) -> Table:
    """The wanted quantities in SI. A bad cell is a fault of its row; a bad header is an error."""
    mapped = headers.mappings(source.columns)
    sheet = sheets.load(
        source.path, lambda row: headers.score(row, mapped), source.sheet, source.encoding
    )
    return _interpret(source.path, sheet, mapped, wanted, parse)


def table_of(frame: Any, wanted: Collection[str]) -> Table:
    """The same for a pandas or polars data frame, whose first row is called line 2."""
    columns = frame.get_columns() if isinstance(frame, pl.DataFrame) else []
    if is_a(frame, "pandas", "DataFrame"):
        plain = frame.astype(object).where(frame.notna(), None)
        columns = [as_column(column.tolist()).alias(str(name)) for name, column in plain.items()]
    if not columns or not len(columns[0]):
        raise InputError("data must be a file's path, a data frame with rows, or a dict")
    sheet = sheets.Sheet([c.name for c in columns], columns, np.arange(len(columns[0])) + 2)
    return _interpret(Path("the data frame"), sheet, [], wanted, cells.parse)


def _interpret(
    path: Path,
    sheet: sheets.Sheet,
    mapped: list[tuple[str, str]],
    wanted: Collection[str],
    parse: Parser,
) -> Table:
    try:
        meanings = _meanings(sheet, mapped, wanted)
    except InputError as error:
        raise error.within(path) from None
    titles = headers.unique(sheet.headers)
    table = Table(path, frame_of(sheet.columns, titles), sheet.lines, sheet.notes)
    table.name_lines = dict(zip(titles, sheet.name_lines, strict=False))
    for row in np.flatnonzero(np.isin(sheet.lines, list(sheet.ragged))).tolist():
        table.fault(row, "", sheet.ragged[sheet.lines[row]])
    marks = {
        i: cells.Marks.of(sheet.columns[i]) for i, m in meanings.items() if m.name in QUANTITIES
    }
    for i, (name, unit, guessed) in meanings.items():
        table.titles[name], column = titles[i], sheet.columns[i]
        if not is_flat(column.dtype) and not (name == "time" and column.dtype == pl.Duration):
            raise InputError(
                f"{path}: column {titles[i]!r} holds {column.dtype}, not numbers or text",
                quantity=name,
            )
        if name in WORDS:
            table.words[name] = cells.tidy(column)
            continue
        table.numbers[name] = numbers = parse(name, column, unit, marks[i].beside(marks.values()))
        for row, reason in numbers.faults.items():
            table.fault(row, name, reason)
        if guessed:
            _refuse_absurd(table, name)
        # T_f may be the fluid's temperature, and d_in an inner diameter.
        if guessed and unit and re.fullmatch(r"\w{1,3}_(?:[a-zA-Z]|in)", titles[i]):
            table.notes.append(f"column {titles[i]!r} is read as {name} [{unit}]")
    _note_plain(table)
    return table


def _refuse_absurd(table: Table, name: str) -> None:
    """A value far beyond the plausible shows that the header was misread."""
    quantity, numbers = QUANTITIES[name], table.numbers[name]
    usual = [cells.PLAIN, *(k for k, unit in enumerate(numbers.units) if unit.si == quantity.si)]
    absurd = beyond(numbers.values, quantity.plausible, _ABSURD) & np.isin(numbers.kinds, usual)
    for row in np.flatnonzero(absurd).tolist() if name != "time" else ():
        table.fault(
            row,
            name,
            f"as {name} it would be {numbers.values[row]:g} {quantity.si}, which is absurd. Say "
            f'what it holds with --column "{table.titles[name]}=QUANTITY [UNIT]"',
        )


def _note_plain(table: Table) -> None:
    plain = []
    for name, numbers in table.numbers.items():
        title, si = table.titles[name], QUANTITIES[name].si
        if si and (numbers.kinds == cells.PLAIN).any():
            if numbers.units:
                table.notes.append(
                    f"in column {title!r} only some cells have a unit; the others are taken as {si}"
                )
            elif name not in CONCENTRATIONS:
                plain.append(f"{title!r} in {si}")
    if plain:
        table.notes.append(
            f"columns without a unit are taken as SI: {', '.join(plain)}. "
            '--column "HEADER=QUANTITY [UNIT]" gives one'
        )
