"""Measurements from a file, a data frame or arrays."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from porter._beds.case import Case
from porter._drivers.arguments import in_si, lined_up
from porter._drivers.rows import check_names, checked_options, solve_rows
from porter._drivers.solving import solve
from porter._errors import InputError
from porter._files.cells import PLAIN
from porter._files.reader import Source, read_table
from porter._files.table import InputTable, report
from porter._fitting.measurements import Measurements, gather, reduce
from porter._quantities import QUANTITIES, taken_by
from porter._quantities.declaration import Command
from porter._quantities.groups import MEASURED
from porter._telling import tell
from porter._types import Mask
from porter._units.values import Arguments

VALUES = (*taken_by(Command.COMPARE), *MEASURED, "modified_reynolds")
COLUMNS = (*VALUES, "relative_error", "uncertainty")


def _check_uncertainty(table: InputTable) -> None:
    """An error without a % is in the unit of the measured column, which is converted to SI."""
    absolute = (
        "uncertainty" in table.numbers and (table.numbers["uncertainty"].kinds == PLAIN).any()
    )
    converted = any(
        QUANTITIES[n].si and table.numbers[n].units for n in MEASURED if n in table.numbers
    )
    if absolute and converted:
        raise InputError(
            f"column {table.titles['uncertainty']!r}: give these errors in %, or as relative_error",
            quantity="uncertainty",
        )


class ReducedRows(NamedTuple):
    """Rows of one kind."""

    case: Case
    found: list[Measurements]
    sound: Mask  # the points without a fault


def reduced_parts(
    source: Source,
    options: Arguments,
    wanted: Sequence[str],
    skip_bad_rows: bool,
    defaults: Arguments,
) -> list[ReducedRows]:
    """From a table with options beside it, or from arrays in a dict and in the options."""
    options = {n: value for n, value in options.items() if value is not None or n not in COLUMNS}
    if source.path is None or isinstance(source.path, Mapping):
        arrays = {**defaults, **options, **(source.path or {})}
        check_names(arrays, wanted)
        case, found = solve(reduce, lined_up(arrays)[0])
        tell(*case.messages())
        return [ReducedRows(case, found, np.ones(case.shape, dtype=bool))]
    given = checked_options(options, wanted)
    table = read_table(source, wanted, given)
    measured = [n for n in MEASURED if n in wanted]
    if not any(name in table.titles or name in given for name in measured):
        raise table.lacks(f"a measured column: {', '.join(measured)}")
    _check_uncertainty(table)
    lacking = in_si({name: value for name, value in defaults.items() if name not in table.titles})
    solved = solve_rows(table, lacking | given, reduce)
    parts = [
        ReducedRows(each.case, each.found, ~np.isin(each.rows, list(table.faults)))
        for each in solved
    ]
    if not gather((part.found, part.sound) for part in parts):
        raise table.lacks(
            f"a sound row ({table.faults.get(min(table.faults, default=0), 'all are empty')})"
        )
    report(table, skip_bad_rows)
    return parts


def measurements(
    source: Source, options: Arguments, wanted: Sequence[str], skip_bad_rows: bool
) -> list[Measurements]:
    return gather(
        (part.found, part.sound)
        for part in reduced_parts(source, options, wanted, skip_bad_rows, {})
    )
