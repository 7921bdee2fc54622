"""The columns of a batch that are one solute's own."""

import copy
from collections.abc import Collection

from porter._drivers.solute_tables import check_units, is_a_number, meaning_of
from porter._files import headers
from porter._files.headers import IGNORE, Meaning
from porter._files.reader import Headed, Source, open_table, read_columns
from porter._files.table import InputTable
from porter._quantities.groups import OF_A_SOLUTE
from porter._series.solute_names import solute_in


def _of_a_solute(rest: str) -> Meaning | None:
    """From a header without its solute's name. The name alone stands for the feed."""
    stem, unit = headers.split(rest)
    if not stem:
        return Meaning("inlet_concentration", unit)
    if headers.fits("inlet_concentration", rest):
        return Meaning("inlet_concentration", rest)
    return meaning_of(rest) or headers.recognise(rest, OF_A_SOLUTE)


def open_batch(source: Source, known: Collection[str], solutes: Collection[str]) -> Headed:
    def is_a_solutes(header: str) -> bool:
        mention = solute_in(header, solutes)
        return mention is not None and is_a_number(_of_a_solute(mention.rest))

    return open_table(source, known, is_a_solutes)


def take_solute_columns(headed: Headed, solutes: Collection[str]) -> dict[str, InputTable]:
    """The columns of a batch that name a solute, as a table for each. headed then ignores them."""
    owned: dict[str, dict[int, Meaning]] = {}
    for place, header in enumerate(headed.sheet.headers):
        mention = None if place in headed.named else solute_in(header, solutes)
        if mention and (meaning := _of_a_solute(mention.rest)):
            owned.setdefault(mention.solute, {})[place] = meaning
            headed.named[place] = Meaning(IGNORE)
    ignored = dict.fromkeys(range(len(headed.sheet.headers)), Meaning(IGNORE))
    tables = {}
    for solute, own in owned.items():
        alone = headed._replace(sheet=copy.deepcopy(headed.sheet), named=ignored | own)
        tables[solute] = read_columns(alone, OF_A_SOLUTE)
        check_units(tables[solute])
    return tables
