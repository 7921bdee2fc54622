"""The one reader of time series."""

from collections.abc import Collection, Mapping
from dataclasses import replace

import numpy as np
import polars as pl

from porter._errors import InputError
from porter._files import cells, headers
from porter._files.reader import (
    bare_table,
    cell_unit,
    decimal_marks,
    holds_numbers,
    with_unit,
)
from porter._files.sheets import Sheet
from porter._files.table import InputTable, report
from porter._files.units_beside import UnitColumn, unit_columns, unit_hints, units_beside
from porter._files.writers import is_flat
from porter._messages import listed
from porter._series import averages, roles
from porter._series.channels import read_channel, take_bounds
from porter._series.labels import by_ends, mark_qualifiers
from porter._series.layout import forgive_short_rows, take_wordy_rows
from porter._series.log import Log, Unread, rows_with_values
from porter._series.requests import PLACES
from porter._series.roles import Role
from porter._series.tables import Opened
from porter._series.time_columns import Candidate, choose_times, holds_times, with_their_parts
from porter._series.times import TimeColumn, Times
from porter._telling import aside, tell, warn
from porter._types import Rows

_TOLD, _NAMED, _LOOSELY_NAMED, _UNNAMED = range(4)  # how sure a column of times is


def _is_place(role: Role, column: pl.Series) -> bool:
    """Under a header such as "position", words or whole numbers are only the sensors' labels."""
    if not holds_numbers(column):
        return False
    text = cells.tidy(column)
    is_numbering = text.str.contains(r"^\d+$").all() and text.n_unique() > 1
    return bool(role.unit) or not role.weak or not is_numbering


def _roles(opened: Opened, units: list[str], hints: Mapping[int, str]) -> dict[int, Role]:
    """By each column's place. A column that is to be ignored has that for its role."""
    sheet = opened.sheet
    names = opened.request.names
    found = {}
    for place, (header, column) in enumerate(zip(sheet.headers, sheet.columns, strict=True)):
        if place in opened.targets:
            role: Role | None = roles.as_told(header, opened.targets[place], names)
        else:
            hint = "" if units[place] else hints.get(place, "")
            role = roles.recognise(header, units[place] or hint or cell_unit(column), names)
            if role and role.unit == hint and hint not in header:  # it may be only the first row's
                role = role._replace(unit="")
            if role and role.name in PLACES and not _is_place(role, column):
                role = None
        if role and role.name not in ("time", headers.IGNORE) and role.scale == 1.0:
            meaning = with_unit(header, headers.Meaning(role.quantity, role.unit), units[place])
            role = role._replace(unit=meaning.unit)
        elif role and role.name == "time":
            role = role._replace(unit=role.unit or units[place])
        if role:
            found[place] = role
    return _without_rivals(sheet, found, opened.targets)


def _without_rivals(sheet: Sheet, found: dict[int, Role], told: Collection[int]) -> dict[int, Role]:
    """One column a role, but for times and sensors. The user's word goes before a header's."""

    def rank(place: int) -> tuple[bool, bool]:
        return place not in told, found[place].weak

    owners: dict[str, int] = {}
    kept = {}
    for place in sorted(found, key=rank):
        role = found[place]
        if role.name in ("time", headers.IGNORE) or role.depth is not None:
            kept[place] = role
            continue
        owner = owners.setdefault("place" if role.name in PLACES else role.name, place)
        if owner == place:
            kept[place] = role
        elif rank(owner) == rank(place):
            raise InputError(
                f"columns {sheet.headers[owner]!r} and {sheet.headers[place]!r} both give "
                f"{role.name}. Say what each holds with --column HEADER=QUANTITY",
                quantity=role.name,
            )
    return dict(sorted(kept.items()))


def _with_units_beside(
    sheet: Sheet, found: dict[int, Role], of_units: list[UnitColumn], table: InputTable
) -> dict[int, Role]:
    """Give each role the unit from a column of units; or if those differ, each of its cells."""
    meanings = {place: headers.Meaning(role.quantity, role.unit) for place, role in found.items()}
    complete = dict(found)
    for place, beside in units_beside(sheet, of_units, meanings).items():
        sheet.columns[place] = beside.applied_to(sheet.columns[place])
        complete[place] = found[place]._replace(unit=beside.unit)
        table.of_units.add(table.own.columns[beside.source])
    ignored = [place for place, role in found.items() if role.name == headers.IGNORE]
    table.of_units |= {table.own.columns[each.place] for each in of_units if each.owner in ignored}
    return complete


def _times(
    log: Log,
    opened: Opened,
    found: dict[int, Role],
    marks: dict[int, cells.Marks],
    groups: list[Rows],
    is_brief: bool,
) -> Times | None:
    sheet = opened.sheet
    titles = log.table.own.columns
    candidates = []
    for place, column in enumerate(sheet.columns):
        if place not in found and holds_times(titles[place], column):
            hint = headers.split(titles[place])[1]
            candidates.append(Candidate(TimeColumn(titles[place], column, hint), _UNNAMED))
        elif place in found and (role := found[place]).name == "time":
            if not (is_flat(column.dtype) or column.dtype == pl.Duration):
                raise InputError(f"column {titles[place]!r} holds {column.dtype}, and not times")
            rank = _TOLD if place in opened.targets else _LOOSELY_NAMED if role.weak else _NAMED
            own = TimeColumn(titles[place], column, role.unit, marks[place])
            candidates.append(Candidate(own, rank))
    # Beside the bed volumes of a long run, a date says only when a sample was taken.
    is_by_throughput = log.throughput is not None and all(each.rank > _NAMED for each in candidates)
    if not candidates or is_by_throughput:
        return None
    titles_of_times = {each.column.title for each in candidates}
    others = [TimeColumn(*each) for each in log.unread if each.title not in titles_of_times]
    candidates, joined = with_their_parts(candidates, others)
    log.table.titles |= {title: title for title in joined}
    if place_of := log.channel(*PLACES):
        # The rows without a place, such as the outlet's, are one series more.
        places, series = np.unique(place_of.values, return_inverse=True, equal_nan=True)
        groups = [np.flatnonzero(series == each) for each in range(places.size)]
    with aside() as heard:
        times, used = choose_times(candidates, groups, is_brief)
    tell(*(each.at(log.table.path) if each.is_warning else each for each in heard.messages))
    log.table.titles |= {each.column.title: each.column.title for each in candidates}
    log.table.titles["time"] = used[0]
    for row, reason in times.faults.items():
        log.table.fault(row, "time", reason)
    return times


def _interpret(opened: Opened, is_brief: bool) -> tuple[Log, list[str]]:
    sheet = opened.sheet
    units, averaged, remarks = take_wordy_rows(sheet)
    of_units = unit_columns(sheet, opened.targets)
    hints = unit_hints(of_units)
    found = _roles(opened, units, hints)
    forgive_short_rows(sheet, found)
    table = bare_table(opened.path, sheet)
    found = _with_units_beside(sheet, found, of_units, table)
    unread = [
        Unread(title, column, units[place] or cell_unit(column) or hints.get(place, ""))
        for place, (title, column) in enumerate(zip(table.own.columns, sheet.columns, strict=True))
        if place not in found and title not in table.of_units and is_flat(column.dtype)
    ]
    split = take_bounds(sheet, found)
    marks = decimal_marks(sheet, found)
    titles = table.own.columns
    is_measured = opened.request.is_measured
    channels = [
        read_channel(table, titles[place], found[place], own, marks[place], is_measured)._replace(
            is_average=place in averaged
        )
        for place, own in split.items()
    ]
    log = Log(table, None, channels, unread)
    mark_qualifiers(log)
    log, groups = by_ends(log)
    times = _times(log, opened, found, marks, groups, is_brief)
    if times and not is_brief:
        averages.allow_for(log, times)
    unread = [each for each in unread if each.title not in table.titles.values()]
    return replace(log, times=times, unread=unread), remarks


def read_log(opened: Opened, skip_bad_rows: bool = False, is_brief: bool = False) -> Log:
    """A bad row is an error, or is skipped: then all its values are NaN.

    is_brief is for a log of seconds or minutes, whose rows are never hours apart.
    """
    try:
        log, remarks = _interpret(opened, is_brief)
    except InputError as error:
        raise error.within(opened.path) from None
    table = log.table
    if remarks:
        warn(f"{table.path}: words without a value are not read: {listed(remarks, 5)}")
    if log.times:
        has_values = rows_with_values(log.channels)
        for row in np.flatnonzero(np.isnan(log.times.seconds) & has_values).tolist():
            table.fault(row, "time", "the time is missing")
    if len(table.faults) == table.own.height:
        skip_bad_rows = False
    report(table, skip_bad_rows)
    for channel in log.channels:
        channel.values[list(table.faults)] = np.nan
    if log.times:
        log.times.seconds[list(table.faults)] = np.nan
    return log
