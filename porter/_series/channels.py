"""A log's columns of values, in SI, without the cells that hold none."""

from collections.abc import Collection

import numpy as np

from porter._errors import InputError
from porter._files import cells, headers
from porter._files.sheets import Sheet
from porter._files.table import InputTable, left_out
from porter._files.writers import is_flat
from porter._quantities import QUANTITIES
from porter._quantities.groups import CONCENTRATIONS, FLOW, OUTLETS
from porter._series import bounds
from porter._series.doubts import broken_cells
from porter._series.log import Channel
from porter._series.requests import PLACES, THROUGHPUT
from porter._series.roles import Role
from porter._telling import note, warn

AMOUNTS = ("concentration", *CONCENTRATIONS, "outlet_over_inlet")
_HOTTEST = 5000.0  # K: beyond it, and below 0, a logger is reporting a broken sensor


def _report_faults(
    table: InputTable, title: str, key: str, faults: dict[int, str], forgiven: Collection[int]
) -> None:
    """A forgiven cell is left out alone, and any other makes a bad row."""
    table.titles[key] = title
    if forgiven:
        row = min(forgiven)
        cell = f"{table.path}, {table.place(row)}, column {title!r}"
        warn(f"{cell} {left_out(len(forgiven))}: {faults[row]}")
    for row in faults.keys() - set(forgiven):
        table.fault(row, key, faults[row])


def read_channel(
    table: InputTable,
    title: str,
    role: Role,
    own: bounds.Bounded,
    marks: cells.Marks,
    is_measured: bool,
) -> Channel:
    """In measurements, a broken sensor costs only its own cell."""
    if not is_flat(own.numbers.dtype):
        raise InputError(
            f"column {title!r} holds {own.numbers.dtype}, not numbers or text", quantity=role.name
        )
    numbers = cells.parse(role.quantity, own.numbers, role.unit, marks)
    values = numbers.values * role.scale
    if numbers.mixes_kinds:
        raise InputError(
            f"give every cell of column {title!r} a unit of one kind", quantity=role.name
        )
    si = QUANTITIES[role.quantity].si
    if si and numbers.has_plain and role.name not in AMOUNTS:
        note(
            f"column {title!r} has no unit, and is taken as SI, in {si}. "
            f'--column "{title}=QUANTITY [UNIT]" gives one'
        )
    is_broken = np.isinf(values)
    if role.name not in (*PLACES, *THROUGHPUT):
        is_broken |= broken_cells(own.numbers, marks, is_temperature=si == "K")
    if si == "K" and numbers.units:
        is_broken |= (values <= 0.0) | (values > _HOTTEST)
    broken = {
        row: f"{own.numbers[row]} is no reading, but a broken sensor's code"
        for row in np.flatnonzero(is_broken).tolist()
    }
    faults = broken | numbers.faults
    values[list(faults)] = np.nan
    is_one_of_many = role.depth is not None or role.name in OUTLETS
    is_logged_feed = is_measured and role.name.startswith(("inlet", *FLOW))
    forgiven: Collection[int] = ()
    if not np.isnan(values).all():
        if is_one_of_many or is_logged_feed:
            forgiven = faults
        elif is_measured:
            forgiven = broken
    key = role.name if role.depth is None else title
    _report_faults(table, title, key, faults, forgiven)
    if own.lacks_limit.any():
        values[own.lacks_limit] = bounds.assumed_limit(values, own.sides)
        note(
            f"in column {title!r}, a non-detect without a limit is taken to lie below the highest "
            "limit in the column, or else below its lowest reading"
        )
    if role.scale != 1.0:
        note(f"column {title!r} is read as thousands of bed volumes")
    return Channel(role.name, title, values, next(iter(numbers.units), None), own.sides, role.depth)


def take_bounds(sheet: Sheet, found: dict[int, Role]) -> dict[int, bounds.Bounded]:
    """Each column of values, by its place. Signs such as < are taken out of the sheet's cells."""
    split = {}
    for place, role in found.items():
        if role.name in ("time", headers.IGNORE):
            continue
        column = sheet.columns[place]
        split[place] = bounds.split_bounds(column) if role.name in AMOUNTS else bounds.exact(column)
        sheet.columns[place] = split[place].numbers
    return split
