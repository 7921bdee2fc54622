"""Which of a real bed's inputs are swept, and over which values."""

import math
import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from porter._drivers.arguments import is_name
from porter._errors import InputError, unknown
from porter._quantities import NAMED_BY, QUANTITIES, WORDS, key_of
from porter._series.requests import heat_capacity_request
from porter._sweeps.axis import Axis
from porter._telling import note
from porter._types import FilePath
from porter._units.axes import axis_of
from porter._units.convert import Unit
from porter._units.values import Arguments, Measure


@dataclass(frozen=True)
class CaseAxes:
    fixed: Mapping[str, object]
    words: Mapping[str, list[object]]
    axes: Mapping[str, Axis]
    units: Mapping[str, Unit | None]

    @property
    def size(self) -> int:
        return math.prod([*map(len, self.words.values()), *(a.size for a in self.axes.values())])


class PlotRequest(NamedTuple):
    path: FilePath | None
    x: str | None
    y: str | None

    def check(self) -> None:
        """What can be said before any point is solved."""
        if self.path is None and (self.x or self.y):
            note("x and y are for a plot, and are not used")
        for option, name in (("x", self.x), ("y", self.y)):
            stem = re.sub("_(low|high)$", "", key_of(name or "").replace("-", "_"))
            if self.path and name and stem not in QUANTITIES:
                raise unknown("result", name, QUANTITIES, "Name a column of the table", option)


def _listed_words(name: str, value: object) -> list[object]:
    separator = ";" if name == "solute" else ","  # its name may hold a comma, as in 1,4-dioxane
    words: list[object] = []
    for each in value if isinstance(value, list | tuple) else [value]:
        words += each.split(separator) if isinstance(each, str) else [each]
    return words


def _is_never_a_list(name: str, value: object) -> bool:
    """A table, and text whose commas are its own."""
    if name == "isotherm":
        names = value if isinstance(value, list | tuple) else [value]
        return not all(isinstance(each, str) for each in names)
    if name == "particle_heat_capacity":
        return heat_capacity_request(value).source is not None
    return name not in (*QUANTITIES, *WORDS) or name in ("schedule", "isotherm_units")


def axes_of(inputs: Arguments, changed: Collection[str]) -> CaseAxes:
    """Only an input that was changed from the case file's may be an axis."""
    fixed: dict[str, object] = {}
    words: dict[str, list[object]] = {}
    axes: dict[str, Axis] = {}
    units: dict[str, Unit | None] = {}
    for name, value in inputs.items():
        first = value[0] if isinstance(value, list | tuple) and value else value
        key = key_of(name)
        if name == "title":
            continue
        if name not in changed or _is_never_a_list(key, value):
            fixed[name] = value
        elif key not in QUANTITIES or (name in NAMED_BY and is_name(first)):
            listed = _listed_words(name, value)
            if len(listed) > 1:
                words[name] = listed
            elif listed:
                fixed[name] = listed[0]
        else:
            axis, units[name] = axis_of(key, value)
            if axis.size > 1:
                axes[name] = axis
            elif axis.size:
                fixed[name] = Measure(axis.values[0], units[name])
    if not (axes or words):
        raise InputError("give a list or a range for an input, as in --velocity '0.1:2:50 m/s'")
    return CaseAxes(fixed, words, axes, units)
