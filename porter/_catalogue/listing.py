"""The catalogue as data and as a docs page, both from the declarations."""

import functools
from collections.abc import Mapping, Sequence
from typing import TypedDict

from porter._basics.model import Model, Relation, relation_for, shown
from porter._model.channel import ChannelModel
from porter._model.formulas import constants_for
from porter._tables import TextTable

LEGEND = (
    "Re is on the superficial velocity, Ri = Re/ε, Rm = Re/(1−ε), and Sh = j·Re·Sc^⅓. "
    "For heat, read Nu and Pr for Sh and Sc. R is diameter_ratio, and D/d is column_ratio."
)


class Entry(TypedDict):
    name: str
    family: str
    gives: list[str]
    formula: str
    range: str
    arguments: dict[str, list[str]]
    source: str
    notes: str


class Cited(Entry, total=False):
    """The part of an entry that a result rests on."""

    constants: dict[str, float]  # those of Porter's model, by their fields' names


_SHORT = {
    "reynolds/(1-porosity)": "Rm",
    "reynolds/porosity": "Ri",
    "reynolds": "Re",
    "porosity": "ε",
    "schmidt": "Sc",
    "prandtl": "Pr",
    "archimedes": "Ar",
    "column_ratio": "D/d",
    "diameter_ratio": "R",
    "sherwood": "Sh",
    "nusselt": "Nu",
    "friction_factor": "f",
    "minimum_fluidization_Re": "Re_mf",
    "terminal_Re": "Re_t",
    "_inert": "",
    "_active": "",
}


def _range(relation: Relation) -> str:
    return (
        "; ".join(f"{limit.quantity} {limit.span()}" for limit in relation.limits) or "not stated"
    )


_FOR_SPHERES = "It is for spheres alone. "


def _joined(by_quantity: dict[str, str]) -> str:
    """One text if the quantities share it, and otherwise each text after its quantities."""
    by_text: dict[str, list[str]] = {}
    for quantity, text in by_quantity.items():
        by_text.setdefault(text, []).append(quantity)
    if len(by_text) == 1:
        return next(iter(by_text))
    return "\n".join(f"{', '.join(quantities)}: {text}" for text, quantities in by_text.items())


def _entry(model: Model, relations: Mapping[str, Relation]) -> Entry:
    entry = model._entry
    return {
        "name": entry.name,
        "family": entry.family,
        "gives": list(relations),
        "formula": _joined({q: relation.formula for q, relation in relations.items()}),
        "range": _joined({q: _range(relation) for q, relation in relations.items()}),
        "arguments": {q: [shown(a, q) for a in r.arguments()] for q, r in relations.items()},
        "source": entry.source,
        "notes": (_FOR_SPHERES * entry.is_for_spheres + entry.notes).strip(),
    }


def describe(model: Model) -> Entry:
    return _entry(model, model._entry.relations)


def citations(used: Mapping[tuple[str, str], Model]) -> list[Cited]:
    """One for each model and quantity, as `Findings.models` has them."""
    found = []
    for (_, quantity), model in used.items():
        cited: Cited = {**_entry(model, {quantity: relation_for(model, quantity)})}
        if isinstance(model, ChannelModel):
            cited["constants"] = constants_for(model, quantity)
        found.append(cited)
    return found


def _lines(entry: Entry) -> list[tuple[str, str]]:
    texts = {
        "gives": ", ".join(entry["gives"]),
        "formula": entry["formula"],
        "arguments": _joined({q: ", ".join(names) for q, names in entry["arguments"].items()}),
        "range": entry["range"],
        "source": entry["source"],
        "notes": entry["notes"],
    }
    return [(label, line) for label, text in texts.items() for line in text.splitlines()]


def facts(entry: Entry) -> TextTable:
    return TextTable(None, [("name", entry["name"]), *_lines(entry)], footnotes=[LEGEND])


def _in_symbols(text: str) -> str:
    return functools.reduce(lambda said, pair: said.replace(*pair), _SHORT.items(), text)


def _families(entries: Sequence[Entry]) -> dict[str, list[Entry]]:
    names = dict.fromkeys(entry["family"] for entry in entries)
    return {name.capitalize(): [e for e in entries if e["family"] == name] for name in names}


def overview(entries: Sequence[Entry]) -> TextTable:
    rows: list[list[str] | str] = []
    for family, members in _families(entries).items():
        rows.append(family)
        for entry in members:
            gives = ", ".join(dict.fromkeys(map(_in_symbols, entry["gives"])))
            for more, line in enumerate(_in_symbols(entry["range"]).splitlines()):
                rows.append(["", "", line] if more else [f"  {entry['name']}", gives, line])
    advice = "`porter models NAME` shows a formula and its source. Rm is Re/(1−ε), and Ri is Re/ε."
    return TextTable(
        ["name", "gives", "range"], rows, footnotes=[advice if rows else "No model fits."]
    )


def page(entries: Sequence[Entry]) -> str:
    parts = [
        "# Catalogue",
        "This page lists every model, with its formula, its tested range and its source. "
        "`porter models --markdown` writes it, and `porter models NAME` shows one entry.",
        LEGEND,
        "Where a source says only *gases* or *liquids*, the range shows Sc 0.5 to 5 or 100 to "
        "100000. Those limits are ours. [Python](../how-to/python.md) says how to call each model.",
    ]
    for family, members in _families(entries).items():
        parts.append(f"## {family}")
        for entry in members:
            lines = [f"- **{label.capitalize()}:** {text}" for label, text in _lines(entry)]
            parts += [f"### {entry['name']}", "\n".join(lines)]
    return "\n\n".join(parts)
