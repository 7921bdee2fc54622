"""The unit of a constant that holds only in its isotherm's units, as in (µg/g)(L/µg)^(1/n)."""

import re
import unicodedata
from typing import NamedTuple

_PART = r"(?:\(([^()]+)\)|([^()/ ^]+(?:/[^()/ ^]+)?))"  # a unit, with or without brackets
_TIMES = r"[ *·.×]*"
_POWER = r"\^?[({]?(-?)(?:1/)?[nN][)}]?"
_FREUNDLICH = re.compile(rf"{_PART}(?: ?(/) ?|{_TIMES}(?=\()){_PART}{_POWER}")
# As in mg^(1-1/n)·L^(1/n)/g.
_MULTIPLIED_OUT = re.compile(
    rf"([^\W\d]+)\^?\(?1-(?:1/)?n\)?{_TIMES}([^\W\d]+3?)\^?\(?(?:1/)?n\)?{_TIMES}"
    r"(?:/([^\W\d]+)|([^\W\d]+)\^?-1)"
)
_LINEAR = re.compile(r"\(([^()]+)\) ?/ ?\(([^()]+)\)")


class UnitPair(NamedTuple):
    loading: str
    concentration: str

    def __str__(self) -> str:
        """As isotherm_units is written."""
        return f"{self.loading}, {self.concentration}"


def reciprocal(unit: str) -> str:
    """L/mg for mg/L, 1/kPa for kPa, and the reverse."""
    if re.fullmatch(r"[^\s/]+/[^\s/]+", unit):
        upper, lower = unit.split("/")
        return lower if upper == "1" else f"{lower}/{upper}"
    return f"1/{unit}" if re.fullmatch(r"\w+", unit) else f"1/({unit})"


def _plain(text: str) -> str:
    text = unicodedata.normalize("NFKC", text).translate(str.maketrans("⁄−–", "/--"))
    return re.sub(r"\s+", " ", re.sub(r"\s*(?:\^|\*\*)\s*", "^", text)).strip()


def of_freundlich_k(text: str) -> UnitPair | None:
    text = _plain(text)
    if found := _MULTIPLIED_OUT.fullmatch(text):
        solute, volume, below, to_minus_one = found.groups()
        return UnitPair(f"{solute}/{below or to_minus_one}", f"{solute}/{volume}")
    if not (found := _FREUNDLICH.fullmatch(text)):
        return None
    loading, bare_loading, divides, raised, bare_raised, minus = found.groups()
    raised = raised or bare_raised
    is_below = bool(divides) != bool(minus)
    return UnitPair(loading or bare_loading, raised if is_below else reciprocal(raised))


def of_linear_slope(text: str) -> UnitPair | None:
    """As in (mmol/g)/(kPa), which is no volume per mass."""
    found = _LINEAR.fullmatch(_plain(text))
    return UnitPair(*found.groups()) if found else None
