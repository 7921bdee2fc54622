"""A table of adsorbers or of heat stores, one in each row."""

from collections.abc import Mapping

import numpy as np
import polars as pl

from porter._drivers import many_runs
from porter._drivers.case_files import overridden
from porter._drivers.rows_in_time import filled_rows
from porter._errors import InputError
from porter._files.cells import EMPTY
from porter._files.table import InputTable
from porter._quantities import QUANTITIES
from porter._quantities.declaration import Command
from porter._series.requests import ReadOptions
from porter._sweeps.grid import refuse_beyond
from porter._telling import note, tell
from porter._units.values import Arguments


def _rows_of(
    table: InputTable, of_solutes: Mapping[str, InputTable]
) -> dict[int, dict[str, object]]:
    """The inputs of each sound row. A solute's own have its name, as in TCE.capacity."""
    for own in of_solutes.values():
        table.faults = dict(sorted((own.faults | table.faults).items()))
    rows = filled_rows(table)
    for solute, own in of_solutes.items():
        filled = filled_rows(own)
        for row, inputs in rows.items():
            inputs |= {f"{solute}.{key}": value for key, value in filled[row].items()}
    return rows


def results_in_time(
    command: Command, table: InputTable, of_solutes: Mapping[str, InputTable], options: Arguments
) -> pl.DataFrame:
    """A row for each of the table's. Faults go into the table.

    of_solutes has the columns that are one solute's, by its name.
    """
    refuse_beyond(
        table.own.height, many_runs.MOST_RUNS, "Each is a run in time, so take fewer rows"
    )
    rows = _rows_of(table, of_solutes)
    numbers = list(rows)
    points = [overridden(options, own) for own in rows.values()]
    if displaced := [name for name in options if any(name not in point for point in points)]:
        note(f"the columns take the place of {', '.join(displaced)}")
    outcomes = many_runs.run_each(command, points, ReadOptions())
    for row, outcome in zip(numbers, outcomes, strict=True):
        if isinstance(outcome, InputError):
            table.fault(row, outcome.quantity or "", str(outcome))
    tell(*many_runs.notes_of(outcomes))
    for message, places in many_runs.warnings_of(outcomes):
        table.warn_of_rows(numbers[places[0]], len(places), message)

    by_row = dict(zip(numbers, outcomes, strict=True))
    by_row |= {row: InputError(reason) for row, reason in table.faults.items()}
    results = many_runs.results_of([by_row[row] for row in range(table.own.height)])
    whole = [name for name, own in table.numbers.items() if not np.any(own.kinds == EMPTY)]
    stated = [name for name in options if name in QUANTITIES and name not in displaced]
    return results.drop("in_range", *{*whole, *stated}, strict=False)
