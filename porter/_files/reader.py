"""The one reader of users' tables, for every command."""

import contextlib
import re
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from os import PathLike
from pathlib import Path
from string import ascii_uppercase
from typing import NamedTuple

import numpy as np
import polars as pl

from porter._basics.arrays import is_pandas
from porter._errors import InputError
from porter._files import cells, headers, limits, sheets
from porter._files.column_options import ColumnOption, Targets, names_used, targets_in
from porter._files.headers import IGNORE, Meaning
from porter._files.table import InputTable, frame_of, left_out
from porter._files.units_beside import Beside, UnitColumn, unit_columns, unit_hints, units_beside
from porter._files.workbooks import as_column
from porter._files.writers import is_flat
from porter._messages import Kind, Message, Rank, listed
from porter._quantities import DISPENSABLE, NAMED_BY, QUANTITIES, WORDS
from porter._quantities.groups import CONCENTRATIONS, FLOW
from porter._telling import note, tell, warn
from porter._units.convert import NO_UNIT, conversion, is_unit
from porter._units.doubts import beyond

_ABSURD = 1000.0  # how far outside its plausible range a guessed column's value may lie
_TIDIED_BY = {
    "competition": cells.with_none,
    "isotherm": cells.with_none,
    "solute": cells.solute_names,
}


class Source(NamedTuple):
    """A file or a data frame, and how to read it."""

    path: object
    columns: Sequence[str] = ()  # HEADER=QUANTITY
    sheet: str | None = None
    encoding: str | None = None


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
    # Under a header with a unit, a 1 is a value, and not the unit of a plain number.
    is_value = any(
        first[i] == "1" and headers.split(sheet.headers[i])[1] not in NO_UNIT for i in numeric
    )
    if is_value or not _are_units(first, numeric):
        return [""] * len(first)
    sheet.keep(np.arange(len(sheet.lines)) > 0)
    if not len(sheet.lines):
        raise InputError("there are no rows under the header and its units")
    return first


def holds_numbers(column: pl.Series) -> bool:
    first: Iterable[str] = column.drop_nulls().head(5) if column.dtype == pl.String else []
    return column.dtype.is_numeric() or any(
        cells.STARTS_AS_NUMBER.match(cell.strip()) for cell in first
    )


def cell_unit(column: pl.Series) -> str:
    if column.dtype != pl.String:
        return ""
    return next(filter(None, cells.split(cells.tidy(column.drop_nulls().head(5)))[1]), "")


def _median_size(sheet: sheets.Sheet, place: int, meaning: Meaning) -> float:
    column = sheet.columns[place].head(1000)
    sizes = cells.parse(meaning.name, column, meaning.unit, cells.Marks.of(column)).values
    return float(np.median(sizes[sizes > 0.0])) if (sizes > 0.0).any() else np.nan


def _without_rivals(
    sheet: sheets.Sheet, found: dict[int, Meaning], given: Collection[str]
) -> dict[int, Meaning]:
    """One column a quantity. A weak name gives way to an option, or to another column."""
    firm = {*given, *(meaning.name for meaning in found.values() if not meaning.weak)}
    firm |= set(FLOW) if firm & set(FLOW) else set()
    kept: dict[str, int] = {}
    for i, meaning in sorted(found.items(), key=lambda item: item[1].weak):
        other = kept.get(meaning.name)
        # Beside "Bead size", a much larger "Diameter" is the vessel's.
        if meaning.weak and meaning.name in firm:
            if other is None or meaning.name != "diameter":
                continue
            if not _median_size(sheet, other, found[other]) > 3 * _median_size(sheet, i, meaning):
                continue
        if other is not None:
            first, second = (sheet.headers[k] for k in sorted((i, other)))
            raise InputError(
                f"columns {first!r} and {second!r} both give {meaning.name}. "
                "Say what each holds with --column HEADER=QUANTITY",
                quantity=meaning.name,
            )
        kept[meaning.name] = i
    return {i: found[i] for i in sorted(kept.values())}


def _holds_names(sheet: sheets.Sheet, place: int, named: Mapping[int, Meaning]) -> bool:
    """Whether a column is of an input that may be a name, and its first cell is no unit."""
    names = [named[place].name] if place in named else headers.names_in(sheet.headers[place])
    may_be_named = any(name in NAMED_BY for name in names)
    return may_be_named and not is_unit(headers.bare(str(sheet.columns[place][0])))


class Headed(NamedTuple):
    """A sheet whose header, and row of units, have been found."""

    path: Path
    sheet: sheets.Sheet
    named: dict[int, Meaning]  # the columns that the user has named, by place
    units_below: list[str]  # under each header
    unit_columns: list[UnitColumn]
    hints: dict[int, str]  # by place: a unit from one of those

    def meaning(self, place: int, wanted: Collection[str]) -> Meaning | None:
        hint = self.units_below[place] or self.hints.get(place, "")
        hint = hint or cell_unit(self.sheet.columns[place])
        return self.named.get(place) or headers.recognise(self.sheet.headers[place], wanted, hint)


@contextlib.contextmanager
def in_file(path: Path) -> Iterator[None]:
    """An error in the block names the file."""
    try:
        yield
    except InputError as error:
        raise error.within(path) from None


def _no_header(_header: str) -> bool:
    return False


def _headed(
    path: Path,
    sheet: sheets.Sheet,
    targets: Targets,
    wanted: Collection[str],
    heads_numbers: Callable[[str], bool] = _no_header,
) -> Headed:
    def is_of_numbers(place: int, header: str) -> bool:
        if place in named:
            return named[place].name in QUANTITIES
        return heads_numbers(header) or headers.may_be_number(header, wanted)

    with in_file(path):
        named = {i: headers.as_told(sheet.headers[i], text, wanted) for i, text in targets.items()}
        numeric = [
            i
            for i, header in enumerate(sheet.headers)
            if is_of_numbers(i, header) and not _holds_names(sheet, i, named)
        ]
        below = [""] * len(sheet.headers) if sheet.name_lines else _take_unit_row(sheet, numeric)
    of_units = unit_columns(sheet, named)
    return Headed(path, sheet, named, below, of_units, unit_hints(of_units))


def _meanings(
    headed: Headed, wanted: Collection[str], given: Collection[str]
) -> dict[int, Meaning]:
    sheet, named, below = headed.sheet, headed.named, headed.units_below
    chosen = {meaning.name for meaning in named.values()}
    found: dict[int, Meaning] = {}
    for i, header in enumerate(list(sheet.headers)):
        meaning = headed.meaning(i, wanted)
        if below[i] and not (meaning and meaning.unit):
            sheet.headers[i] = f"{header} [{below[i]}]"  # so that the output still says it
        # A column that the user names displaces one that only has the name.
        if meaning and meaning.name != IGNORE and (i in named or meaning.name not in chosen):
            found[i] = meaning if meaning.name in WORDS else with_unit(header, meaning, below[i])
    return _without_rivals(sheet, found, {*given, *chosen})


def _tell_of_unread(sheet: sheets.Sheet, read: Collection[int]) -> None:
    unread = [i for i, header in enumerate(sheet.headers) if header.strip() and i not in read]
    if numbers := [i for i in unread if holds_numbers(sheet.columns[i])]:
        names = listed([repr(sheet.headers[i]) for i in numbers])
        wording = "not read: {names}. --column HEADER=QUANTITY maps a column"
        note(wording, kind=Kind.UNREAD_COLUMNS, names=names)
    if names := listed([repr(sheet.headers[i]) for i in unread if i not in numbers]):
        tell(Message("taken for labels: {names}", {"names": names}, Rank.LOGGED, Kind.LABELS))


def with_unit(header: str, meaning: Meaning, below: str) -> Meaning:
    units = [unit for unit in (meaning.unit, below) if unit.lower() not in NO_UNIT]
    try:
        # A time's header may give a clock format where its unit would be.
        is_checked = units and meaning.name != "time"
        if is_checked and not headers.is_same_unit(meaning.name, units[0], units[-1]):
            raise InputError(
                f"its header says {units[0]}, and the row below says {units[1]}",
                quantity=meaning.name,
            )
    except InputError as error:
        raise error.within(f"column {header!r}") from None
    return meaning._replace(unit=units[0] if units else "")


def open_sheet(source: object, search: sheets.Search) -> tuple[Path, sheets.Sheet]:
    """The cells of a file or of a data frame, whose first row is its line 2."""
    if isinstance(source, str | PathLike):
        return Path(source), sheets.load(Path(source), search)
    path = Path("the data frame")
    frame = as_polars(source)
    if search.is_log:
        limits.check_shape(path, frame.height, most_rows=search.most_rows)
    sheet = sheets.Sheet(frame.columns, frame.get_columns(), np.arange(frame.height) + 2)
    sheet.positions = list(range(1, frame.width + 1))
    return path, sheet


def open_table(
    source: Source, wanted: Collection[str], heads_numbers: Callable[[str], bool] = _no_header
) -> Headed:
    """heads_numbers knows the headers of numbers that only this kind of table has."""
    options = ColumnOption.parse_all(source.columns)
    mapped = names_used(options)

    def score(row: Sequence[str]) -> tuple[int, int]:
        return headers.score(row, [*mapped, *filter(heads_numbers, row)])

    search = sheets.Search(score, source.sheet, source.encoding)
    path, sheet = open_sheet(source.path, search)
    with in_file(path):
        targets = targets_in(sheet, options)
    return _headed(path, sheet, targets, wanted, heads_numbers)


def read_columns(
    headed: Headed, wanted: Collection[str], given: Collection[str] = ()
) -> InputTable:
    """The wanted quantities in SI. A bad cell is a fault of its row; a bad header is an error.

    given has the names of the options beside the table.
    """
    with in_file(headed.path):
        meanings = _meanings(headed, wanted, given)
        beside = units_beside(headed.sheet, headed.unit_columns, meanings)
    of_units = [each.place for each in headed.unit_columns if each.owner in headed.named]
    of_units += [each.source for each in beside.values()]
    if not headed.sheet.is_published:
        _tell_of_unread(headed.sheet, {*meanings, *headed.named, *of_units})
    return _interpret(headed.path, headed.sheet, meanings, beside)


def read_table(source: Source, wanted: Collection[str], given: Collection[str] = ()) -> InputTable:
    return read_columns(open_table(source, wanted), wanted, given)


def read_sheet(
    path: Path, sheet: sheets.Sheet, targets: Targets, wanted: Collection[str]
) -> InputTable:
    """`read_table`, of a sheet that is open."""
    return read_columns(_headed(path, sheet, targets, wanted), wanted)


def as_polars(frame: object) -> pl.DataFrame:
    if is_pandas(frame) and frame.ndim == 2:
        plain = frame.astype(object).where(frame.notna(), None)
        columns = [as_column(column.tolist()) for _, column in plain.items()]
        frame = frame_of(columns, headers.unique([str(name) for name in plain.columns]))
    if not isinstance(frame, pl.DataFrame) or frame.is_empty():
        raise InputError("a table must be a file's path, or a data frame with rows")
    return frame


def bare_table(path: Path, sheet: sheets.Sheet) -> InputTable:
    """The sheet as a table that has no quantities yet."""
    titles = headers.unique(sheet.headers)
    table = InputTable(path, frame_of(sheet.columns, titles), sheet.lines)
    table.has_header = sheet.has_header
    table.choice_of_sheets = sheet.choice_of_sheets
    table.name_lines = dict(zip(titles, sheet.name_lines, strict=False))
    for row in np.flatnonzero(np.isin(sheet.lines, list(sheet.ragged))).tolist():
        table.fault(row, "", sheet.ragged[sheet.lines[row]])
    return table


def decimal_marks(sheet: sheets.Sheet, places: Iterable[int]) -> dict[int, cells.Marks]:
    """For each column of numbers, which sign is its decimal mark."""
    marks = {i: cells.Marks.of(sheet.columns[i]) for i in places}
    others = list(marks.values())
    if not any(each.decimal for each in others):
        # Then the columns that are not read may tell; and semicolons go with decimal commas.
        others = [cells.Marks.of(column.head(1000)) for column in sheet.columns[:100]]
        if sheet.separator == ";" and not any(each.decimal for each in others):
            others = [cells.Marks(frozenset(",."))]
        others = [cells.Marks(frozenset(",.")) for each in others if "," in each.decimal]
    return {i: own.beside(others) for i, own in marks.items()}


def _interpret(
    path: Path, sheet: sheets.Sheet, meanings: dict[int, Meaning], beside: Mapping[int, Beside]
) -> InputTable:
    table = bare_table(path, sheet)
    titles = table.own.columns
    marks = decimal_marks(sheet, [i for i, each in meanings.items() if each.name in QUANTITIES])
    for i, (name, unit, guessed, _) in meanings.items():
        table.titles[name] = titles[i]
        column = sheet.columns[i]
        if not is_flat(column.dtype):
            raise InputError(
                f"{path}: column {titles[i]!r} holds {column.dtype}, not numbers or text",
                quantity=name,
            )
        if name in WORDS:
            table.words[name] = _TIDIED_BY.get(name, cells.tidy)(column)
            continue
        if name in NAMED_BY and column.dtype == pl.String:
            table.words[NAMED_BY[name]], column = cells.names_and_numbers(column)
        if i in beside:
            table.of_units.add(titles[beside[i].source])
            column = beside[i].applied_to(column)
            unit = beside[i].unit
        table.numbers[name] = numbers = cells.parse(name, column, unit, marks[i])
        if name == "pressure" and (
            headers.says_gauge(titles[i]) or conversion(name, unit or "Pa").offset
        ):
            cells.make_gauge(numbers)
        if name in DISPENSABLE and numbers.faults:
            row, reason = min(numbers.faults.items())
            fate = left_out(len(numbers.faults))
            warn(f"{table.place(row)}, column {titles[i]!r} {fate}: {reason}")
            numbers.kinds[list(numbers.faults)] = cells.EMPTY
            numbers.faults.clear()
        for row, reason in numbers.faults.items():
            table.fault(row, name, reason)
        if guessed:
            _refuse_absurd(table, name)
        # T_f may be the fluid's temperature, and d_in an inner diameter.
        if guessed and unit and re.fullmatch(r"\w{1,3}_(?:[a-zA-Z]|in)", titles[i]):
            note(f"column {titles[i]!r} is read as {name} [{unit}]")
    _note_plain(table)
    return table


def _refuse_absurd(table: InputTable, name: str) -> None:
    """A value far beyond the plausible shows that the header was misread."""
    quantity = QUANTITIES[name]
    numbers = table.numbers[name]
    usual = [cells.PLAIN, *(k for k, unit in enumerate(numbers.units) if unit.si == quantity.si)]
    absurd = beyond(numbers.values, quantity.plausible, _ABSURD) & np.isin(numbers.kinds, usual)
    for row in np.flatnonzero(absurd).tolist():
        table.fault(
            row,
            name,
            f"as {name} it would be {numbers.values[row]:g} {quantity.si}, which is absurd. Say "
            f'what it holds with --column "{table.titles[name]}=QUANTITY [UNIT]"',
        )


def _note_plain(table: InputTable) -> None:
    plain = []
    for name, numbers in table.numbers.items():
        title = table.titles[name]
        si = QUANTITIES[name].si
        if si and (numbers.kinds == cells.PLAIN).any():
            if numbers.units:
                note(
                    f"in column {title!r} only some cells have a unit; the others are taken as {si}"
                )
            elif name not in CONCENTRATIONS:
                plain.append(f"{title!r} in {si}")
    if plain:
        note(
            "columns without a unit are taken as SI: {columns}. "
            '--column "HEADER=QUANTITY [UNIT]" gives one',
            kind=Kind.PLAIN_COLUMNS,
            columns=", ".join(plain),
        )
