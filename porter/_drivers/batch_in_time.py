"""A table of adsorbers or of heat stores, one in each row."""

import re
from collections.abc import Collection
from pathlib import Path

import numpy as np
import polars as pl

from porter._drivers import many_runs
from porter._drivers.case_files import overridden
from porter._drivers.rows import inputs_by_kind
from porter._errors import InputError
from porter._files.beds import beds_of
from porter._files.cells import EMPTY
from porter._files.headers import Meaning
from porter._files.isotherms import is_fitted
from porter._files.paths import names_a_table
from porter._files.reader import Source, in_file, open_table
from porter._files.table import InputTable
from porter._quantities import NAMED_BY, QUANTITIES
from porter._quantities.declaration import Command
from porter._quantities.groups import FEEDS
from porter._series import roles
from porter._series.requests import ReadOptions
from porter._sweeps.grid import refuse_beyond
from porter._units.values import Arguments, Measure

_FEEDS = (*FEEDS, "inlet_temperature")


def read_beds_in_time(source: Source, known: Collection[str], options: Arguments) -> InputTable:
    """A feed may be headed as in a log. A column of numbers that is not read gets a warning."""
    headed = open_table(source, known)
    with in_file(headed.path):
        meanings = [headed.meaning(place, known) for place in range(len(headed.sheet.headers))]
    already_read = {meaning.name for meaning in meanings if meaning}
    feeds = [name for name in _FEEDS if name in known]
    for place, header in enumerate(headed.sheet.headers):
        if meanings[place]:
            continue
        # In a log a bare RH may be the room's. Here it can only be the feed's.
        inlet = re.sub(r"^RH\b", "inlet RH", header.strip())
        role = roles.recognise(inlet, headed.units_below[place], [*feeds, "concentration"])
        if role and role.name in feeds and role.name not in already_read:
            headed.named[place] = Meaning(role.name, role.unit)
    table = beds_of(headed, known, options)
    table.warnings += [text for text in table.notes if text.startswith("not read")]
    table.notes = [text for text in table.notes if text not in table.warnings]
    return table


def _cell(name: str, value: object, place: int, folder: Path) -> object:
    """One row's value, of a group's. A file is sought beside the table."""
    if isinstance(value, Measure):
        return value._replace(values=value.floats(name)[place])
    is_an_isotherms = name == "isotherm" and (is_fitted(value) or names_a_table(str(value), folder))
    return str(folder / str(value)) if name == "schedule" or is_an_isotherms else value


def _rows(table: InputTable) -> dict[int, dict[str, object]]:
    """The filled cells of each sound row."""
    keys = {holder: name for name, holder in NAMED_BY.items()}
    found = {}
    for rows, inputs in inputs_by_kind(table):
        filled = {
            keys.get(name, name): value for name, value in inputs.items() if value is not None
        }
        for place, row in enumerate(rows.tolist()):
            found[row] = {
                n: _cell(n, value, place, table.path.parent) for n, value in filled.items()
            }
    return dict(sorted(found.items()))


def results_in_time(command: Command, table: InputTable, options: Arguments) -> pl.DataFrame:
    """A row for each of the table's. Faults, notes and warnings go into the table."""
    refuse_beyond(
        table.own.height, many_runs.MOST_RUNS, "Each is a run in time, so take fewer rows"
    )
    rows = _rows(table)
    numbers = list(rows)
    points = [overridden(options, own) for own in rows.values()]
    if displaced := [name for name in options if any(name not in point for point in points)]:
        table.notes.append(f"the columns take the place of {', '.join(displaced)}")
    outcomes = many_runs.run_each(command, points, ReadOptions())
    for row, outcome in zip(numbers, outcomes, strict=True):
        if isinstance(outcome, InputError):
            table.fault(row, outcome.quantity or "", str(outcome))
    table.notes += many_runs.notes_of(outcomes)
    for text, places in many_runs.warnings_of(outcomes):
        table.warn_of_rows(numbers[places[0]], len(places), text)

    by_row = dict(zip(numbers, outcomes, strict=True))
    by_row |= {row: InputError(reason) for row, reason in table.faults.items()}
    results = many_runs.results_of([by_row[row] for row in range(table.own.height)])
    whole = [name for name, own in table.numbers.items() if not np.any(own.kinds == EMPTY)]
    stated = [name for name in options if name in QUANTITIES and name not in displaced]
    return results.drop("in_range", *{*whole, *stated}, strict=False)
