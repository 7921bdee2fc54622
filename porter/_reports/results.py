"""A result as it is printed: the answers first, and then the rest under their headings."""

from collections.abc import Collection, Mapping, Sequence
from types import MappingProxyType
from typing import NamedTuple

import numpy as np

from porter._basics.record import Heading
from porter._quantities import QUANTITIES
from porter._tables import TextTable, figure
from porter._types import Array, Value
from porter._units.display import Display

Values = Mapping[str, Value | str]
COEFFICIENTS = {"heat_transfer_coefficient": "h", "mass_transfer_coefficient": "k_c"}
_MOST_LISTED = 4  # of an array's values


class ResultLayout(NamedTuple):
    title: str
    headings: Mapping[str, Heading]  # of each field, in the order of printing
    # The fields that are printed first. Of names between bars, the first that there is stands for
    # them all.
    answers: Sequence[str]
    footnote: str  # what the ranges in brackets are
    repeats: Collection[str] = ()  # the fields that are left out, since they only repeat another
    labels: Mapping[str, str] = MappingProxyType({})  # in place of some fields' descriptions


class _Row(NamedTuple):
    label: str
    value: str
    unit: str = ""
    band: str = ""


def _summary(values: Array) -> str:
    if values.size <= _MOST_LISTED or values.dtype.kind != "f":
        listed = ", ".join(map(figure, values.ravel()[:_MOST_LISTED].tolist()))
        return f"{listed}, …" if values.size > _MOST_LISTED else listed
    ends = (float(pick.reduce(values, axis=None)) for pick in (np.fmin, np.fmax))
    return " … ".join(dict.fromkeys(map(figure, ends)))


def _row(name: str, values: Values, layout: ResultLayout, display: Display) -> _Row:
    if name not in QUANTITIES:
        return _Row(name.replace("_", " "), _summary(np.asarray(values[name])))

    def shown(key: str) -> Array:
        return display.of(name, np.asarray(values.get(key, np.nan), dtype=float))[0]

    ends = [shown(f"{name}_low"), shown(f"{name}_high")]
    has_band = any(end.size == 1 and not np.isnan(end) for end in ends)
    return _Row(
        label=layout.labels.get(name, QUANTITIES[name].description),
        value=_summary(shown(name)),
        unit=display.unit(name).text,
        band=f"({' to '.join(map(_summary, ends))})" if has_band else "",
    )


def results_table(values: Values, layout: ResultLayout, display: Display) -> TextTable:
    printed = [name for name in values if name not in layout.repeats]
    answers = []
    for choices in layout.answers:
        answers += [name for name in choices.split("|") if name in printed][:1]
    others = [
        name
        for name in layout.headings
        if name in printed and name not in answers and not name.endswith(("_low", "_high", "_unit"))
    ]
    others.sort(key=lambda name: name in QUANTITIES)  # words come before numbers
    rows: list[_Row | str] = [_row(name, values, layout, display) for name in answers]
    for heading in Heading:
        own = [
            _row(name, values, layout, display)
            for name in others
            if layout.headings[name] == heading
        ]
        if own:
            rows += [heading, *(row._replace(label=f"  {row.label}") for row in own)]
    has_bands = any(row.band for row in rows if isinstance(row, _Row))
    return TextTable(None, rows, layout.title, [layout.footnote] if has_bands else [])


def models_table(
    results: Mapping[str, Values], in_range: Collection[str], display: Display
) -> TextTable:
    """One bed's coefficients by each model. in_range names the models whose range holds it."""
    keys = [key for key in COEFFICIENTS if any(key in each for each in results.values())]
    header = ["model", *(display.label(key, COEFFICIENTS[key]) for key in keys), "in range"]
    rows = []
    for name, result in results.items():
        shown = [figure(display.of(key, float(result.get(key, np.nan)))[0]) for key in keys]
        rows.append([name, *shown, figure(name in in_range)])
    return TextTable(header, rows)
