"""A table with a row for each solute of a mixture."""

import re
import unicodedata

import polars as pl

from porter._adsorption.mixture.members import check_count
from porter._drivers.rows_in_time import filled_rows, read_in_time
from porter._errors import InputError
from porter._files import cells, headers, series
from porter._files.cells import PLAIN
from porter._files.headers import Meaning
from porter._files.reader import Headed, Source, open_table
from porter._files.table import InputTable, report
from porter._messages import Kind, Rank
from porter._quantities import QUANTITIES
from porter._quantities.groups import CONCENTRATIONS, OF_A_SOLUTE
from porter._series.tables import as_frame
from porter._telling import reranking

_KNOWN = ("solute", *OF_A_SOLUTE)
# The headers that are plain in this table, though in another they would mean something else.
_HEADERS = {
    "solute": "name, compound, species, component, contaminant, analyte, chemical, substance, ion",
    "inlet_concentration": "concentration, conc, c0, feed, influent, inlet, result",
    "target_concentration": "target, limit, mcl",
    "molar_mass": "mw, molecular weight, molar weight",
    "freundlich_exponent": "1/n",
    "surface_diffusivity": "ds",
    "pore_diffusivity": "dp",
    "charge": "z",
}
_NAMED = {headers.key(each): name for name, own in _HEADERS.items() for each in own.split(",")}
# Inputs for which SI would be a poor guess, with a usual unit.
_NEVER_PLAIN = dict.fromkeys(CONCENTRATIONS, "mg/L") | {"molar_mass": "g/mol"}
_FREUNDLICH_K = re.compile(r"(?i)(?:freundlich[ _])?K(?:_?f)?\s*(?P<unit>(?:[\[(].*)?)")


def meaning_of(header: str) -> Meaning | None:
    """For the headers above. The unit of Freundlich's K has brackets of its own."""
    header = unicodedata.normalize("NFKC", header).strip()
    if found := _FREUNDLICH_K.fullmatch(header):
        return Meaning("freundlich_k", headers.bare(found["unit"]))
    stem, unit = headers.split(header)
    name = _NAMED.get(headers.key(stem))
    return Meaning(name, unit) if name else None


def is_a_number(meaning: Meaning | None) -> bool:
    return meaning is not None and meaning.name in QUANTITIES


def _name_columns(headed: Headed) -> None:
    for place, header in enumerate(headed.sheet.headers):
        if place not in headed.named and (meaning := meaning_of(header)):
            headed.named[place] = meaning


def check_units(table: InputTable) -> None:
    for name, numbers in table.numbers.items():
        if name in _NEVER_PLAIN and numbers.values[numbers.kinds == PLAIN].any():
            title = table.titles[name]
            raise InputError(
                f"{table.path}: column {title!r} has no unit. Put one in its header, as in "
                f"'{title} ({_NEVER_PLAIN[name]})'",
                quantity=name,
            )


def _refuse_several_waters(table: InputTable) -> None:
    """A solute comes twice. Say how to choose, if a column such as Well tells the rows apart."""
    for column in table.own.get_columns():
        labels = series.labels_in(column)
        pairs = pl.DataFrame({"solute": table.words["solute"], "label": labels})
        has_groups = labels.n_unique() < labels.len()
        has_each_solute_once = pairs.n_unique() == labels.len()
        if has_groups and has_each_solute_once and not table.is_read(column.name):
            raise series.several_series(table.path, column.name, labels, "one feed", "solutes")


def read_solutes(source: Source) -> list[dict[str, object]]:
    """Each one's name and inputs."""
    source = source._replace(path=as_frame(source.path))
    with reranking(Kind.UNREAD_COLUMNS, Rank.READING):
        headed = open_table(source, _KNOWN, lambda header: is_a_number(meaning_of(header)))
        check_count(len(headed.sheet.lines))
        _name_columns(headed)
        table = read_in_time(headed, _KNOWN, {})
    if "solute" not in table.words:
        raise table.lacks("the solutes' names", "solutes")
    table.words["solute"] = cells.solutes_of_a_mixture(table.own[table.titles["solute"]])
    check_units(table)
    report(table, skip_bad_rows=False)
    if table.words["solute"].drop_nulls().is_duplicated().any():
        _refuse_several_waters(table)
    solutes = []
    for row, inputs in filled_rows(table).items():
        if "solute" not in inputs:
            raise InputError(f"{table.path}, {table.place(row)} has no name", quantity="solutes")
        solutes.append({"name": inputs.pop("solute"), **inputs})
    return solutes
