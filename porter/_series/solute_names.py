"""A solute's name in a column's header."""

import re
from collections.abc import Collection
from typing import NamedTuple


class Mention(NamedTuple):
    solute: str
    rest: str  # the header without it


def solute_in(header: str, solutes: Collection[str]) -> Mention | None:
    """The first name that stands there as a whole word, and of those the longest.

    What stands before a slash is a unit or a ratio: mg/L does not name Mg.
    """
    found = []
    for name in solutes:
        # In brackets, a short name is a unit: time (h) does not name H.
        before = r"(?<![^\W_])(?<![/(\[])" if len(name) < 3 else r"(?<![^\W_])"
        if match := re.search(rf"(?i){before}{re.escape(name)}(?![^\W_]|/)", header):
            found.append((match.start(), -len(name), name, match.end()))
    if not found:
        return None
    start, _, name, end = min(found)
    rest = re.sub(r"\(\s*\)|\[\s*\]|\bof\b", " ", f"{header[:start]} {header[end:]}")
    return Mention(name, " ".join(rest.replace("_", " ").split()).strip(" ,:.-"))
