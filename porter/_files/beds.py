"""A table of beds, in which a pressure drop may stand for a flow."""

from collections.abc import Collection

from porter._files import cells
from porter._files.reader import Headed, Source, in_file, open_table, read_columns
from porter._files.table import InputTable
from porter._files.writers import is_flat
from porter._quantities.groups import FLOW


def _has_every_flow(headed: Headed, given: Collection[str]) -> bool:
    for place, column in enumerate(headed.sheet.columns):
        meaning = headed.meaning(place, FLOW)
        if meaning and meaning.name in FLOW:
            has_gaps = is_flat(column.dtype) and cells.tidy(column).has_nulls()
            if not has_gaps:
                return True
    return any(name in given for name in FLOW)


def read_beds(source: Source, wanted: Collection[str], given: Collection[str] = ()) -> InputTable:
    """As `read_table`. A pressure drop is read only if some row lacks a flow."""
    return beds_of(open_table(source, wanted), wanted, given)


def beds_of(headed: Headed, wanted: Collection[str], given: Collection[str]) -> InputTable:
    """`read_beds`, of a table that is open."""
    with in_file(headed.path):
        has_every_flow = _has_every_flow(headed, given)
    if has_every_flow:
        wanted = [name for name in wanted if name != "pressure_drop"]
    return read_columns(headed, wanted, given)
