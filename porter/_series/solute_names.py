"""A solute's name in a column's header."""

import re
import unicodedata
from collections.abc import Collection
from typing import NamedTuple

from porter._fluids.ions import ion_called, names_of


class Mention(NamedTuple):
    solute: str
    rest: str  # the header without it


def spellings_of(solutes: Collection[str]) -> dict[str, str]:
    """The solute that each name stands for. A common ion goes by its name and by its formula."""
    ions = {name: ion for name in solutes if (ion := ion_called(name))}
    others = {
        other: name
        for name, ion in ions.items()
        if list(ions.values()).count(ion) == 1
        for other in names_of(ion)
        if len(other) > 1  # K, F and H head other columns
    }
    return others | {name: name for name in solutes}


def solute_in(header: str, solutes: Collection[str]) -> Mention | None:
    """The first name that stands there as a whole word, and of those the longest.

    What stands before a slash is a unit or a ratio: mg/L does not name Mg.
    """
    header = unicodedata.normalize("NFKC", header).replace("−", "-")
    found = []
    for spelling, solute in spellings_of(solutes).items():
        name = unicodedata.normalize("NFKC", spelling).replace("−", "-")
        # In brackets, a short name is a unit: time (h) does not name H.
        before = r"(?<![^\W_])(?<![/(\[])" if len(name) < 3 else r"(?<![^\W_])"
        if match := re.search(rf"(?i){before}{re.escape(name)}(?![^\W_]|/)", header):
            found.append((match.start(), -len(name), solute, match.end()))
    if not found:
        return None
    start, _, solute, end = min(found)
    rest = re.sub(r"\(\s*\)|\[\s*\]|\bof\b", " ", f"{header[:start]} {header[end:]}")
    return Mention(solute, " ".join(rest.replace("_", " ").split()).strip(" ,:.-"))
