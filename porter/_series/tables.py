"""Open the tables of one command, and share its options for reading among them."""

import contextlib
from collections.abc import Collection, Mapping, Sequence
from os import PathLike
from pathlib import Path
from typing import NamedTuple

import numpy as np
import polars as pl

from porter._basics.arrays import is_a, is_pandas, pint_quantity
from porter._beds.solute import is_a_label
from porter._errors import InputError, unknown
from porter._files import headers, series, sheets
from porter._files.column_options import ColumnOption, Match, Targets, add_target, names_used
from porter._files.reader import in_file, open_sheet
from porter._files.table import frame_of
from porter._files.units_beside import UnitColumn
from porter._files.workbooks import as_column
from porter._fluids import species
from porter._series import roles
from porter._series.requests import ReadOptions, Request
from porter._series.solute_names import solute_in
from porter._telling import note, warn
from porter._units.convert import is_unit


class Opened(NamedTuple):
    path: Path
    sheet: sheets.Sheet
    request: Request
    targets: Targets
    is_by_solute: bool = False  # whether the name of the case's solute has chosen its rows
    unit_columns: Sequence[UnitColumn] = ()  # of a mixture's log, as `by_solute` finds them

    def takes(self, target: str) -> bool:
        if series.chosen_by(target) or solute_in(target, self.request.solutes):
            return True
        if self.request.is_log:
            return roles.takes(target, self.request.names)
        return headers.quantity_named(target, self.request.names) is not None

    def own_meaning(self, place: int) -> headers.Meaning | None:
        """What a column is by its header alone."""
        try:
            return headers.recognise(self.sheet.headers[place], self.request.names)
        except InputError:
            return None


def as_series(values: object) -> pl.Series:
    if isinstance(values, pl.Series):
        return values
    if (quantity := pint_quantity(values)) is not None:
        sizes = np.ravel(quantity.magnitude).tolist()
        return pl.Series([f"{size!r} {quantity.units:~}" for size in sizes])
    if isinstance(values, np.ndarray) and values.dtype.kind in "mM":
        return pl.Series(values.ravel().astype(f"{values.dtype.kind}8[us]"))
    if isinstance(values, np.ndarray) and (values.dtype == float or values.dtype.kind == "i"):
        return pl.Series(values.ravel(), nan_to_null=True)
    items = np.ravel(np.asarray(values, dtype=object)).tolist()
    return as_column([_plain(item) for item in items])


def _plain(item: object) -> object:
    is_nan = isinstance(item, float) and np.isnan(item)
    if is_nan or type(item).__name__ in ("NaTType", "NAType"):  # pandas's own
        return None
    if isinstance(item, np.datetime64 | np.timedelta64):
        return item.astype(f"{item.dtype.kind}8[us]").item()
    return item


def as_frame(source: object) -> object:
    """A dict of columns as a data frame; and a pandas object with its index as a column."""
    if isinstance(source, Mapping):
        columns = [as_series(values) for values in source.values()]
        if len({each.len() for each in columns}) != 1:
            raise InputError("a table's columns must be of one length")
        return frame_of(columns, [str(name) for name in source])
    if not is_pandas(source):
        return source
    frame = source.to_frame() if source.ndim == 1 else source
    if is_a(frame.index, "pandas", "PeriodIndex"):
        frame = frame.to_timestamp()
    is_timed = is_a(frame.index, "pandas", "DatetimeIndex", "TimedeltaIndex")
    if is_timed and frame.index.name is None:
        frame = frame.rename_axis("elapsed" if frame.index.dtype.kind == "m" else "timestamp")
    named = [name for name in frame.index.names if name is not None and name not in frame.columns]
    return frame.reset_index(named) if named else frame


def _open(request: Request, reading: ReadOptions, mapped: Collection[str], shared: bool) -> Opened:
    def score(row: Sequence[str]) -> tuple[int, int]:
        if request.is_log:
            return roles.score(row, request, mapped)
        points, words = headers.score(row, mapped)
        is_wanted = [set(headers.names_in(cell)) & set(request.names) for cell in row if points]
        return points + 3 * (sum(map(bool, is_wanted)) > 1), words

    search = sheets.Search(
        score,
        reading.sheet,
        reading.encoding,
        shared,
        request.is_log,
        request.most_rows,
        is_isotherm="loading" in request.names,
    )
    return Opened(*open_sheet(as_frame(request.source), search), request, {})


def _by_position(
    option: ColumnOption, matches: dict[str, Match], tables: Mapping[str, Opened]
) -> dict[str, Match]:
    """A position means the tables in which that column has no name of its own."""
    nameless = {
        name: match for name, match in matches.items() if not tables[name].own_meaning(match.place)
    }
    titles = {tables[name].sheet.headers[match.place] for name, match in nameless.items()}
    if len(titles) != 1:
        examples = " or ".join(f'"{name}:{option}"' for name in matches)
        raise InputError(f"--column {str(option)!r} could mean several tables. Write {examples}")
    return nameless


def _by_header(
    option: ColumnOption, matches: dict[str, Match], tables: Mapping[str, Opened]
) -> dict[str, Match]:
    """All the tables that have the header; but only the first has a column read anew."""
    first, *others = matches
    kept = {first: matches[first]}
    for name in others:
        match = matches[name]
        own = tables[name].own_meaning(match.place)
        unit = headers.split(match.target)[1]
        is_same_quantity = own and headers.quantity_named(match.target, [own.name]) == own.name
        if own is None or (is_same_quantity and (unit == own.unit or not is_unit(unit))):
            kept[name] = match
        else:
            warn(
                f"--column {str(option)!r} is applied to {first}, and not to the column of "
                f'that name in {name}. For that, add --column "{name}:{option}"'
            )
    return kept


def _share(
    option: ColumnOption, tables: Mapping[str, Opened], options: Sequence[ColumnOption]
) -> None:
    """Give an option to the tables that it means."""
    meant = {option.table: tables[option.table]} if option.table else dict(tables)
    found = {name: match for name, table in meant.items() if (match := option.find(table.sheet))}
    if not found:
        raise option.not_found([each.sheet for each in meant.values()]).within(
            " and ".join(str(each.path) for each in meant.values())
        )
    matches = {name: match for name, match in found.items() if tables[name].takes(match.target)}
    if not matches:
        name, match = next(iter(found.items()))
        known = [*tables[name].request.names, headers.IGNORE]
        raise unknown("quantity", headers.split(match.target)[0], known).within(tables[name].path)
    as_written = {name: match for name, match in matches.items() if match.target == option.target}
    own = {each.table for each in options if each.table and each.header == option.header}
    matches = {n: m for n, m in (as_written or matches).items() if option.table or n not in own}
    if len(matches) > 1:
        by_position = any(match.by_position for match in matches.values())
        matches = (_by_position if by_position else _by_header)(option, matches, tables)
    for name, match in matches.items():
        with in_file(tables[name].path):
            add_target(tables[name].targets, tables[name].sheet, match)


def _is_same(first: object, second: object) -> bool:
    if isinstance(first, str | PathLike) and isinstance(second, str | PathLike):
        return Path(first).resolve() == Path(second).resolve()
    return first is second


def _is_one_table(first: Opened | None, second: Opened | None) -> bool:
    if first is None or second is None:
        return False
    return (
        _is_same(first.request.source, second.request.source)
        and first.sheet.title == second.sheet.title
    )


def _warn_if_of_another(opened: Opened, solute: str) -> None:
    """Names that cannot be looked up may well be two names of one substance."""
    named = series.lone_solute(opened.sheet, opened.targets)
    if not named or named.casefold() == solute.casefold() or is_a_label(solute):
        return
    with contextlib.suppress(InputError):
        if species.find(named, "solute").cas != species.find(solute, "solute").cas:
            wording = "{path} is of {named}, and the solute is {solute}"
            warn(wording, path=opened.path, named=named, solute=solute)


def _of_the_solute(opened: Opened) -> Opened:
    """Keep the rows of the case's one solute, if a column of labels names it among others."""
    if not (solute := opened.request.only_solute):
        return opened
    _warn_if_of_another(opened, solute)
    place = series.column_naming(opened.sheet, solute)
    if place is None or place in opened.targets:
        return opened
    series.keep_only(opened.sheet, place, solute)
    note("{path}: only the rows of {solute} are read", path=opened.path, solute=solute)
    return opened._replace(targets=opened.targets | {place: headers.IGNORE}, is_by_solute=True)


def open_tables(requests: Mapping[str, Request], reading: ReadOptions) -> dict[str, Opened]:
    """The tables that are given, by the names of their inputs.

    sheet and encoding are for the first. The others take them where they suit. One table that is
    both the schedule and the measurements is kept once, as measurements that have their own feed.
    """
    options = ColumnOption.parse_all(reading.columns, requests)
    given = {name: each for name, each in requests.items() if each.source is not None}
    if stray := [each for each in options if (each.table or not given) and each.table not in given]:
        warn(f"given and not used, since there is no such table: --column {str(stray[0])!r}")
    mapped = names_used(options)
    tables = {
        name: _open(request, reading, mapped, shared=place > 0)
        for place, (name, request) in enumerate(given.items())
    }
    if _is_one_table(tables.get("schedule"), tables.get("measured")):
        del tables["schedule"]
        options = [
            each._replace(table="measured") if each.table == "schedule" else each
            for each in options
        ]
    for option in options:
        if option not in stray:
            _share(option, tables, options)
    return {name: _of_the_solute(each) for name, each in tables.items()}
