"""The one series of a table of equilibria: its rows at one temperature, and its rising branch."""

import numpy as np
import polars as pl

from porter._beds.named_fluid import temperature_in_words
from porter._errors import InputError
from porter._files import cells, series
from porter._files.table import InputTable
from porter._telling import note, warn
from porter._types import Array, Mask

_SAME_TEMPERATURE = 3.0  # K
_HYSTERESIS = 0.02  # the least share by which desorption must lie above adsorption
_ADSORBING = r"(?i)^(?:ads(?:orb|orp)?[a-z]*|up|rising|increasing)\b"
_DESORBING = r"(?i)^(?:des(?:orb|orp)?[a-z]*|down|falling|decreasing)\b"


def _in_words(temperatures: Array) -> str:
    distinct = np.unique(np.round(temperatures, 2))
    shown = [temperature_in_words(each) for each in distinct[:8]]
    return ", ".join(shown) + " and more" * (distinct.size > len(shown))


def at_one_temperature(
    table: InputTable, wanted: float | None, must_match: bool
) -> tuple[Mask, float | None]:
    """Return the rows of one isotherm, and the temperature that they were measured at, if known.

    wanted chooses among several. With must_match, it is refused if the table has only another.
    """
    every_row = np.ones(table.own.height, dtype=bool)
    numbers = table.numbers.get("temperature")
    if numbers is None or not np.isfinite(numbers.values).any():
        return every_row, wanted if must_match else None
    values = pl.Series(numbers.values).fill_nan(None).forward_fill().backward_fill().to_numpy()
    title = table.titles["temperature"]
    are_several = np.ptp(values) > _SAME_TEMPERATURE
    if are_several and wanted is None:
        raise InputError(
            f"{table.path}: column {title!r} has several temperatures, and an isotherm is for "
            "one. Choose it with --temperature",
            quantity="temperature",
        )
    if wanted is None or not (are_several or must_match):
        return every_row, float(values.mean()) if numbers.units else None
    if not numbers.units:
        raise InputError(f"{table.path}: give column {title!r} a unit", quantity="temperature")
    nearest = values[abs(values - wanted).argmin()]
    if abs(nearest - wanted) > _SAME_TEMPERATURE / 2.0:
        raise InputError(
            f"{table.path}: no row is at the temperature {_in_words(np.array([wanted]))}. Column "
            f"{title!r} has {_in_words(values)}",
            quantity="temperature",
        )
    if not are_several:
        return every_row, float(values.mean())
    is_chosen = abs(values - nearest) <= _SAME_TEMPERATURE / 2.0
    chosen = float(values[is_chosen].mean())
    note("{path}: only the rows at {chosen:.5g} K are read", path=table.path, chosen=chosen)
    return is_chosen, chosen


def _labelled_desorption(unread: dict[str, pl.Series]) -> Mask | None:
    for column in filter(cells.is_text, unread.values()):
        labels = series.labels_in(column).fill_null("")
        is_desorbing = labels.str.contains(_DESORBING)
        is_adsorbing = labels.str.contains(_ADSORBING)
        if (is_desorbing | is_adsorbing).all():
            return (is_desorbing & is_adsorbing.any()).to_numpy()
    return None


def _desorption_by_order(concentrations: Array, loadings: Array) -> Mask:
    """Find the points on the way down of a loop, if those lie above the way up."""
    none = np.zeros(concentrations.size, dtype=bool)
    if concentrations.size < 5:
        return none
    # A repeated concentration is the turning point, and belongs to the way that follows it.
    steps = pl.Series(np.sign(np.diff(concentrations))).replace(0.0, None)
    falls = steps.backward_fill().forward_fill().to_numpy() < 0.0
    turns = np.flatnonzero(np.diff(falls)) + 1
    if not turns.size or np.diff([0, *turns, falls.size]).min() < 2:  # the points are in no order
        return none
    is_falling = np.append(falls[0], falls)
    rising = np.flatnonzero(~is_falling)
    rising = rising[np.argsort(concentrations[rising])]
    logs = np.log([concentrations, loadings])
    on_the_way_up = np.interp(logs[0], logs[0, rising], logs[1, rising], np.nan, np.nan)
    above = (logs[1] - on_the_way_up)[is_falling & ~np.isnan(on_the_way_up)]
    is_a_loop = above.size > 1 and above.mean() > _HYSTERESIS and above.min() > -_HYSTERESIS
    return is_falling if is_a_loop else none


def rising_branch(
    table: InputTable, concentrations: Array, loadings: Array, unread: dict[str, pl.Series]
) -> Mask:
    """Return the points of adsorption. unread has their cells in the columns that are not read."""
    is_desorbing = _labelled_desorption(unread)
    if is_desorbing is None and "loading" in table.numbers:  # batch tests have no history
        is_desorbing = _desorption_by_order(concentrations, loadings)
    if is_desorbing is None or not is_desorbing.any():
        return np.ones(loadings.size, dtype=bool)
    warn(
        "{path}: {count} points are of desorption, and are left out. Only the rising branch, which "
        "is that of adsorption, is used",
        path=table.path,
        count=int(is_desorbing.sum()),
    )
    return ~is_desorbing
