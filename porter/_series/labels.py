"""Columns of words that say what a row is: influent or effluent, and a non-detect."""

from dataclasses import replace

import numpy as np
import polars as pl

from porter._files import cells
from porter._series import bounds, roles
from porter._series.channels import AMOUNTS
from porter._series.log import Channel, Log
from porter._series.roles import INLET_WORDS, OUTLET_WORDS
from porter._telling import note, warn
from porter._transient.readings import BELOW
from porter._types import Mask, Rows

_WORDS = {"inlet": {*INLET_WORDS, "raw"}, "outlet": {*OUTLET_WORDS, "treated"}}
_AT_AN_END = [f"{end}_{name}" for end in _WORDS for name in ("concentration", "temperature")]


def _end_named(label: str) -> str:
    """The end, inlet or outlet, that a sample's label names. A short word must be its last."""
    words = [word for word in roles.words_of(label) if not word.isdigit()]
    telling = {word for word in words if len(word) > 4} | set(words[-1:])
    ends = [end for end, own in _WORDS.items() if telling & own]
    return ends[0] if len(ends) == 1 else ""


def _ends(column: pl.Series) -> tuple[Mask, Mask] | None:
    """The rows of influent and those of effluent, if a column's labels tell them apart."""
    if not cells.is_text(column):
        return None
    labels = cells.tidy(column).forward_fill().fill_null("")
    if labels.n_unique() > 1000:
        return None
    ends = labels.replace_strict({each: _end_named(each) for each in labels.unique()})
    is_inlet = (ends == "inlet").to_numpy()
    is_outlet = (ends == "outlet").to_numpy()
    return (is_inlet, is_outlet) if 2 * (is_inlet | is_outlet).sum() > column.len() else None


def _of_both_ends(log: Log) -> Channel | None:
    """Return the column that labels may split. One that is named for an end may hold both."""
    if plain := log.channel("concentration", "temperature"):
        return plain
    named = [each for name in _AT_AN_END if (each := log.channel(name))]
    return named[0] if len(named) == 1 else log.channel("outlet_over_inlet")


def by_ends(log: Log) -> tuple[Log, list[Rows]]:
    """Where labels say influent or effluent, a channel for each; and the rows of each."""
    both = _of_both_ends(log)
    found = [(each, ends) for each in log.unread if (ends := _ends(each.cells))]
    if both is None or not found:
        return log, []
    labels, (is_inlet, is_outlet) = found[0]
    if both.name in _AT_AN_END and not (is_inlet.any() and is_outlet.any()):
        return log, []
    log.table.titles["sample"] = labels.title
    channels = [each for each in log.channels if each is not both]
    for end, rows in (("inlet", is_inlet), ("outlet", is_outlet)):
        if both.name == "outlet_over_inlet" and end == "inlet":
            continue
        variable = both.name.rpartition("_")[2]
        name = both.name if both.name == "outlet_over_inlet" else f"{end}_{variable}"
        if rows.any():
            channels.append(both._replace(name=name, values=np.where(rows, both.values, np.nan)))
    if (neither := np.flatnonzero(~(is_inlet | is_outlet))).size:
        row = int(neither[0])
        warn(
            f"{log.table.path}, {log.table.place(row)}: {labels.cells[row]!r} is neither influent "
            f"nor effluent. Such rows are left out: {neither.size:,} of them"
        )
    groups = [np.flatnonzero(rows) for rows in (is_inlet, is_outlet, ~(is_inlet | is_outlet))]
    return replace(log, channels=channels), list(groups)


def mark_qualifiers(log: Log) -> None:
    amounts = [each for each in log.channels if each.name in AMOUNTS]
    if len(amounts) != 1:
        return
    for unread in list(log.unread):
        is_below = bounds.qualified(unread.cells)
        if is_below is None:
            is_below = bounds.answered(unread.title, unread.cells)
        if is_below is not None:
            amounts[0].sides[is_below] = BELOW
            note(f"column {unread.title!r} is read as marking the non-detects")
            log.unread[:] = [each for each in log.unread if each is not unread]
