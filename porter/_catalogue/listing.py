"""The catalogue as data and as a docs page, both from the declarations."""

from typing import Any

from porter._basics.model import Model, Relation, shown
from porter._catalogue.registry import MODELS

LEGEND = (
    "Re is on the superficial velocity, Ri = Re/ε, Rm = Re/(1−ε), and Sh = j·Re·Sc^⅓. "
    "For heat, read Nu and Pr for Sh and Sc. R is diameter_ratio, and D/d is column_ratio."
)


def _range(relation: Relation) -> str:
    return (
        "; ".join(f"{limit.quantity} {limit.span()}" for limit in relation.limits) or "not stated"
    )


def _joined(by_quantity: dict[str, str]) -> str:
    """One text if the quantities share it, and otherwise each text after its quantities."""
    by_text: dict[str, list[str]] = {}
    for quantity, text in by_quantity.items():
        by_text.setdefault(text, []).append(quantity)
    if len(by_text) == 1:
        return next(iter(by_text))
    return "\n".join(f"{', '.join(quantities)}: {text}" for text, quantities in by_text.items())


def describe(model: Model) -> dict[str, Any]:
    entry = model._entry
    return {
        "name": entry.name,
        "family": entry.family,
        "gives": list(entry.relations),
        "formula": _joined({q: relation.formula for q, relation in entry.relations.items()}),
        "range": _joined({q: _range(relation) for q, relation in entry.relations.items()}),
        "arguments": {q: [shown(a, q) for a in r.arguments()] for q, r in entry.relations.items()},
        "source": entry.source,
        "notes": entry.notes,
    }


def facts(model: Model) -> list[tuple[str, str]]:
    """An entry as labelled lines of text."""
    found = describe(model)
    found["gives"] = ", ".join(found["gives"])
    found["arguments"] = _joined({q: ", ".join(names) for q, names in found["arguments"].items()})
    return [
        (label, line)
        for label in ("gives", "formula", "arguments", "range", "source", "notes")
        for line in found[label].splitlines()
    ]


def page() -> str:
    parts = [
        "# Catalogue",
        "Generated from the declarations by `porter models --markdown`.",
        LEGEND,
        "Where a source says only *gases* or *liquids*, the range shows Sc 0.5 to 5 or 100 to "
        "100000. Those limits are ours. [Python](python.md) says how to call each model.",
    ]
    for family in dict.fromkeys(model._entry.family for model in MODELS.values()):
        parts.append(f"## {family.capitalize()}")
        for model in MODELS.values():
            if model._entry.family == family:
                lines = [f"- **{label.capitalize()}:** {text}" for label, text in facts(model)]
                parts += [f"### {model.name}", "\n".join(lines)]
    return "\n\n".join(parts)
