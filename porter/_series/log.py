"""The one reader of time series. It gives each row's time, and each column that has a role."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
import polars as pl

from porter._errors import InputError
from porter._files import cells, headers
from porter._files.reader import bare_table, cell_unit, decimal_marks, holds_numbers, with_unit
from porter._files.sheets import Sheet
from porter._files.table import Table, report
from porter._files.writers import is_flat
from porter._inputs import CONCENTRATIONS
from porter._quantities import QUANTITIES
from porter._series import bounds, roles
from porter._series.layout import take_wordy_rows
from porter._series.requests import PLACES, THROUGHPUT
from porter._series.roles import INLET_WORDS, OUTLET_WORDS, Role
from porter._series.tables import Opened
from porter._series.time_columns import Candidate, choose_times, holds_times
from porter._series.times import TimeColumn, Times
from porter._transient.readings import BELOW
from porter._types import Array, Mask, Rows
from porter._units.convert import Unit

_AMOUNTS = ("concentration", *CONCENTRATIONS, "outlet_over_inlet")
_HOTTEST = 5000.0  # K: beyond it, and below 0, a logger is reporting a broken sensor
_TOLD, _NAMED, _LOOSELY_NAMED, _UNNAMED = range(4)  # how sure a column of times is


class Channel(NamedTuple):
    """A column in SI, with NaN where it has no value."""

    name: str
    title: str
    values: Array
    unit: Unit | None
    sides: Array  # for each row, BELOW or ABOVE if its value is only a bound, and otherwise 0
    depth: float | None = None


class Unread(NamedTuple):
    title: str
    cells: pl.Series
    below: str  # its unit, if that is under the header or in the cells


@dataclass(frozen=True)
class Log:
    table: Table
    times: Times | None
    channels: list[Channel]
    unread: list[Unread]

    def channel(self, *names: str) -> Channel | None:
        """That of the first of the names which the log has, apart from sensors at a depth."""
        own = {each.name: each for each in self.channels if each.depth is None}
        return next((own[name] for name in names if name in own), None)

    @property
    def sensors(self) -> list[Channel]:
        return [each for each in self.channels if each.depth is not None]

    def error(self, text: str, quantity: str | None = None, row: int | None = None) -> InputError:
        place = "" if row is None else f", {self.table.place(row)}"
        return InputError(f"{self.table.path}{place}: {text}", quantity=quantity)


def _is_place(role: Role, column: pl.Series) -> bool:
    """Under a header such as "position", words or whole numbers are only the sensors' labels."""
    if not holds_numbers(column):
        return False
    return bool(role.unit) or not role.weak or not cells.tidy(column).str.contains(r"^\d+$").all()


def _roles(opened: Opened, units: list[str]) -> dict[int, Role]:
    """By each column's place. A column that is to be ignored has that for its role."""
    sheet, names = opened.sheet, opened.request.names
    found = {}
    for place, (header, column) in enumerate(zip(sheet.headers, sheet.columns, strict=True)):
        below = units[place] or cell_unit(column)
        if place in opened.targets:
            role: Role | None = roles.as_told(header, opened.targets[place], names)
        else:
            role = roles.recognise(header, below, names)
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


def _channel(
    table: Table, title: str, role: Role, own: bounds.Bounded, marks: cells.Marks
) -> Channel:
    if not is_flat(own.numbers.dtype):
        raise InputError(
            f"column {title!r} holds {own.numbers.dtype}, not numbers or text", quantity=role.name
        )
    numbers = cells.parse(role.quantity, own.numbers, role.unit, marks)
    values = numbers.values * role.scale
    is_plain = (numbers.kinds == cells.PLAIN) & (values != 0.0)
    if len({(unit.si, unit.basis) for unit in numbers.units}) + is_plain.any() > 1:
        raise InputError(
            f"give every cell of column {title!r} a unit of one kind", quantity=role.name
        )
    si = QUANTITIES[role.quantity].si
    if si and is_plain.any() and role.name not in _AMOUNTS:
        table.notes.append(
            f"column {title!r} has no unit, and is taken as SI, in {si}. "
            f'--column "{title}=QUANTITY [UNIT]" gives one'
        )
    faults = dict.fromkeys(np.flatnonzero(np.isinf(values)).tolist(), "it is not finite")
    if si == "K" and numbers.units:
        for row in np.flatnonzero((values <= 0.0) | (values > _HOTTEST)).tolist():
            faults[row] = f"{own.numbers[row]} is no temperature"
    faults |= numbers.faults
    values[list(faults)] = np.nan
    key = role.name if role.depth is None else title
    table.titles[key] = title
    is_optional = role.depth is not None or role.name in (
        "outlet_concentration",
        "outlet_temperature",
    )
    if faults and is_optional and not np.isnan(values).all():
        row = min(faults)
        more = f", as are {len(faults) - 1:,} more" * (len(faults) > 1)
        table.warnings.append(
            f"{table.path}, {table.place(row)}, column {title!r} is left out{more}: {faults[row]}"
        )
    else:
        for row, reason in faults.items():
            table.fault(row, key, reason)
    if own.lacks_limit.any():
        values[own.lacks_limit] = bounds.assumed_limit(values, own.sides)
        table.notes.append(
            f"in column {title!r}, a non-detect without a limit is taken to lie below the highest "
            "limit in the column, or else below its lowest reading"
        )
    if role.scale != 1.0:
        table.notes.append(f"column {title!r} is read as thousands of bed volumes")
    return Channel(role.name, title, values, next(iter(numbers.units), None), own.sides, role.depth)


def _channels(table: Table, sheet: Sheet, found: dict[int, Role]) -> list[Channel]:
    places = [place for place, role in found.items() if role.name not in ("time", headers.IGNORE)]
    split = {}
    for place in places:
        column = sheet.columns[place]
        exact = bounds.Bounded(column, np.zeros(column.len()), np.zeros(column.len(), dtype=bool))
        split[place] = bounds.split_bounds(column) if found[place].name in _AMOUNTS else exact
        sheet.columns[place] = split[place].numbers
    marks = decimal_marks(sheet, found)
    titles = table.own.columns
    return [_channel(table, titles[i], found[i], split[i], marks[i]) for i in places]


def _end_named(label: str) -> str:
    """ "inlet" or "outlet" for a sample's label that says so. A short word must stand alone."""
    words = {word for word in roles.words_of(label) if not word.isdigit()}
    telling = {word for word in words if len(word) > 4 or len(words) == 1}
    ends = [end for end, own in (("inlet", INLET_WORDS), ("outlet", OUTLET_WORDS)) if telling & own]
    return ends[0] if len(ends) == 1 else ""


def _ends(column: pl.Series) -> tuple[Mask, Mask] | None:
    """The rows of influent and those of effluent, if a column's labels tell them apart."""
    if column.dtype not in (pl.String, pl.Categorical, pl.Enum):
        return None
    labels = cells.tidy(column).forward_fill().fill_null("")
    if labels.n_unique() > 1000:
        return None
    ends = labels.replace_strict({each: _end_named(each) for each in labels.unique()})
    is_inlet, is_outlet = (ends == "inlet").to_numpy(), (ends == "outlet").to_numpy()
    return (is_inlet, is_outlet) if 2 * (is_inlet | is_outlet).sum() > column.len() else None


def _by_ends(log: Log) -> tuple[Log, list[Rows]]:
    """Where labels say influent or effluent, a channel for each; and the rows of each."""
    both = log.channel("concentration", "temperature", "outlet_over_inlet")
    found = [(each, ends) for each in log.unread if (ends := _ends(each.cells))]
    if both is None or not found:
        return log, []
    labels, (is_inlet, is_outlet) = found[0]
    log.table.titles["sample"] = labels.title
    channels = [each for each in log.channels if each is not both]
    for end, rows in (("inlet", is_inlet), ("outlet", is_outlet)):
        if both.name == "outlet_over_inlet" and end == "inlet":
            continue
        name = both.name if both.name == "outlet_over_inlet" else f"{end}_{both.name}"
        if rows.any():
            channels.append(both._replace(name=name, values=np.where(rows, both.values, np.nan)))
    if (neither := np.flatnonzero(~(is_inlet | is_outlet))).size:
        row = int(neither[0])
        log.table.warnings.append(
            f"{log.table.path}, {log.table.place(row)}: {labels.cells[row]!r} is neither influent "
            f"nor effluent. Such rows are left out: {neither.size:,} of them"
        )
    groups = [np.flatnonzero(rows) for rows in (is_inlet, is_outlet, ~(is_inlet | is_outlet))]
    return replace(log, channels=channels), list(groups)


def _with_qualifiers(log: Log) -> None:
    amounts = [each for each in log.channels if each.name in _AMOUNTS]
    for unread in log.unread if len(amounts) == 1 else ():
        if (is_below := bounds.qualified(unread.cells)) is not None:
            amounts[0].sides[is_below] = BELOW
            log.table.notes.append(f"column {unread.title!r} is read as marking the non-detects")


def _times(
    log: Log, opened: Opened, found: dict[int, Role], groups: list[Rows], is_brief: bool
) -> Times | None:
    sheet, titles = opened.sheet, log.table.own.columns
    marks = decimal_marks(sheet, found)
    candidates = []
    for place, column in enumerate(sheet.columns):
        if place not in found and holds_times(titles[place], column):
            hint = headers.split(titles[place])[1]
            candidates.append(Candidate(TimeColumn(titles[place], column, hint), _UNNAMED))
        elif place in found and (role := found[place]).name == "time":
            rank = _TOLD if place in opened.targets else _LOOSELY_NAMED if role.weak else _NAMED
            own = TimeColumn(titles[place], column, role.unit, marks[place])
            candidates.append(Candidate(own, rank))
    # Beside the bed volumes of a long run, a date says only when a sample was taken.
    if log.channel(*THROUGHPUT):
        candidates = [each for each in candidates if each.rank <= _NAMED] and candidates
    if not candidates:
        return None
    if place_of := log.channel(*PLACES):
        groups = [np.flatnonzero(place_of.values == each) for each in np.unique(place_of.values)]
    times, used = choose_times(candidates, groups, is_brief)
    log.table.titles |= {each.column.title: each.column.title for each in candidates}
    log.table.titles["time"] = used[0]
    for row, reason in times.faults.items():
        log.table.fault(row, "time", reason)
    log.table.notes += times.notes
    log.table.warnings += [f"{log.table.path}: {text}" for text in times.warnings]
    return times


def _interpret(opened: Opened, is_brief: bool) -> tuple[Log, list[str]]:
    sheet = opened.sheet
    units, remarks = take_wordy_rows(sheet)
    found = _roles(opened, units)
    table = bare_table(opened.path, sheet)
    unread = [
        Unread(title, column, units[place] or cell_unit(column))
        for place, (title, column) in enumerate(zip(table.own.columns, sheet.columns, strict=True))
        if place not in found and is_flat(column.dtype)
    ]
    log = Log(table, None, _channels(table, sheet, found), unread)
    _with_qualifiers(log)
    log, groups = _by_ends(log)
    times = _times(log, opened, found, groups, is_brief)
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
    table.warnings += [
        f"{table.path}: words without a value are not read: {each}" for each in remarks
    ]
    if log.times:
        has_values = np.any([~np.isnan(each.values) for each in log.channels], axis=0)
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
