"""A table with a row for each solute of a mixture."""

import re

from porter._drivers.rows_in_time import filled_rows, read_in_time
from porter._errors import InputError
from porter._files import headers
from porter._files.headers import Meaning
from porter._files.reader import Headed, Source, in_file, open_table
from porter._files.table import report
from porter._quantities.groups import OF_A_SOLUTE
from porter._series.tables import as_frame

_KNOWN = ("solute", *OF_A_SOLUTE)
# The headers that are plain in this table, though in another they would mean something else.
_HEADERS = {
    "solute": "name, compound, species, component, contaminant, analyte, chemical, substance, ion",
    "inlet_concentration": "concentration, conc, c0, feed, influent, inlet",
    "target_concentration": "target, limit, mcl",
    "molar_mass": "mw, molecular weight, molar weight",
    "freundlich_exponent": "1/n",
    "surface_diffusivity": "ds",
    "pore_diffusivity": "dp",
    "charge": "z",
}
_NAMED = {headers.key(each): name for name, own in _HEADERS.items() for each in own.split(",")}
_FREUNDLICH_K = re.compile(r"(?i:freundlich[ _])?K(?:_?[Ff])?\s*(?P<unit>(?:[\[(].*)?)")


def _meaning_of(header: str) -> Meaning | None:
    """For the headers above. The unit of Freundlich's K has brackets of its own."""
    if found := _FREUNDLICH_K.fullmatch(header.strip()):
        unit = found["unit"]
        return Meaning(
            "freundlich_k", unit if headers.fits("freundlich_k", unit) else headers.bare(unit)
        )
    stem, unit = headers.split(header)
    name = _NAMED.get(headers.key(stem))
    return Meaning(name, unit) if name else None


def _name_columns(headed: Headed) -> None:
    for place, header in enumerate(headed.sheet.headers):
        if place not in headed.named and (meaning := _meaning_of(header)):
            headed.named[place] = meaning


def read_solutes(source: Source) -> list[dict[str, object]]:
    """Each one's name and inputs."""
    headed = open_table(source._replace(path=as_frame(source.path)), _KNOWN)
    with in_file(headed.path):
        _name_columns(headed)
    table = read_in_time(headed, _KNOWN, {})
    if "solute" not in table.words:
        raise table.lacks("the solutes' names", "solutes")
    report(table, skip_bad_rows=False)
    solutes = []
    for row, inputs in filled_rows(table).items():
        if "solute" not in inputs:
            raise InputError(f"{table.path}, {table.place(row)} has no name", quantity="solutes")
        solutes.append({"name": inputs.pop("solute"), **inputs})
    return solutes
