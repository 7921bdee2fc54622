"""A table whose rows are the inputs of a bed in time: one bed in each, or one solute."""

import re
from collections.abc import Collection
from pathlib import Path

import polars as pl

from porter._drivers.rows import inputs_by_kind
from porter._files import cells
from porter._files.beds import beds_of
from porter._files.headers import IGNORE, Meaning, key
from porter._files.isotherms import is_fitted
from porter._files.paths import names_a_table
from porter._files.reader import Headed, in_file
from porter._files.table import InputTable
from porter._quantities import INPUTS, NAMED_BY, QUANTITIES, WORDS
from porter._quantities.declaration import TableInput
from porter._quantities.groups import FEEDS
from porter._run_files import record_input
from porter._series import roles
from porter._telling import warn
from porter._units.values import Arguments, Measure

_FEEDS = (*FEEDS, "inlet_temperature")


def _files_in(column: pl.Series) -> list[str]:
    """Return the cells that end as a file's name does."""
    if not cells.is_text(column):
        return []
    names = cells.tidy(column).drop_nulls().unique()
    return names.filter(names.str.contains(r"\.[A-Za-z]{3,7}$")).to_list()


def _warn_of_a_data_sheet(table: InputTable) -> None:
    """On that of a material that melts, a bare "specific heat" is the material's own."""
    if not table.titles.keys() & {"latent_heat", "melting_temperature"}:
        return
    for name in ("density", "heat_capacity", "conductivity"):
        if name in table.titles and f"particle_{name}" not in table.titles:
            title = table.titles[name]
            warn(
                f"the column {title!r} is read as the fluid's {name}. If it is the particles', "
                f'give --column "{title}=particle_{name}"'
            )


def _other_options(headed: Headed, known: Collection[str], options: Arguments) -> dict[int, str]:
    """Find the columns of the options whose names, such as start or solutes, may also head labels.

    A table's column counts if it names a file, and start does if there is a table over time.
    """
    by_key = {key(name): name for name in known if name not in (*QUANTITIES, *WORDS)}
    stated = {*options, *map(key, headed.sheet.headers)}
    found = {}
    for place, header in enumerate(headed.sheet.headers):
        if place in headed.named or not (name := by_key.get(key(header))):
            continue
        if isinstance(INPUTS[name], TableInput):
            if _files_in(headed.sheet.columns[place]):
                found[place] = name
        elif name != "start" or stated & {"schedule", "measured"}:
            found[place] = name
    return found


def read_in_time(headed: Headed, known: Collection[str], options: Arguments) -> InputTable:
    """Read the columns of a table that is open. A feed may be headed as in a log."""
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
    others = _other_options(headed, known, options)
    headed.named.update(dict.fromkeys(others, Meaning(IGNORE)))
    table = beds_of(headed, known, options)
    for place, name in others.items():
        table.titles[name] = title = table.own.columns[place]
        table.words[name] = cells.tidy(table.own[title])
    _warn_of_a_data_sheet(table)
    return table


def _cell(name: str, value: object, place: int, folder: Path) -> object:
    """One row's value, of a group's. A file is sought beside the table."""
    if isinstance(value, Measure):
        return value._replace(values=value.floats(name)[place])
    is_an_isotherms = name == "isotherm" and (is_fitted(value) or names_a_table(str(value), folder))
    is_a_table = isinstance(INPUTS[name], TableInput)
    return str(folder / str(value)) if is_a_table or is_an_isotherms else value


def filled_rows(table: InputTable) -> dict[int, dict[str, object]]:
    """Return the filled cells of each sound row, and record the files that any row names."""
    for name, title in table.titles.items():
        words = table.words.get(name)
        for word in _files_in(table.own[title]) if words is None else words.drop_nulls().unique():
            record_input(table.path.parent / word)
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
