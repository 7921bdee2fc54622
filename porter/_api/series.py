"""The tables that a bed in time takes: its schedule, its measurements and its materials."""

import re
from collections.abc import Collection, Mapping, Sequence
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from porter._errors import InputError, note, warn
from porter._files.atomic import names_a_table
from porter._inputs import FLOW
from porter._quantities import QUANTITIES
from porter._transient.amounts import Kind
from porter._transient.isotherms import Points, Units
from porter._transient.schedule import Schedule
from porter._types import Array, Mask
from porter._units.convert import Unit, conversion
from porter._units.doubts import doubts
from porter._units.values import Measure

if TYPE_CHECKING:
    from porter._files.table import Table

Reading = tuple[Sequence[str], str | None, str | None]  # column, sheet and encoding


def _read(
    source: object, wanted: Collection[str], reading: Reading = ((), None, None), skip: bool = False
) -> "Table":
    from porter._files.reader import Source, read_table
    from porter._files.table import frame_of, report
    from porter._files.workbooks import as_column

    if isinstance(source, Mapping):
        columns = [
            as_column(np.ravel(np.asarray(each, dtype=object)).tolist()) for each in source.values()
        ]
        if len({each.len() for each in columns}) != 1:
            raise InputError("a table's columns must be of one length")
        source = frame_of(columns, [str(name) for name in source])
    table = read_table(Source(source, *reading), wanted)
    symbols = [each for each in table.own.columns if re.match(r"q(?![a-zA-Z])", each.strip())]
    if "loading" in wanted and "loading" not in table.titles and symbols:  # elsewhere q is a flow
        table = read_table(Source(source, [f"{symbols[0].partition(' [')[0]}=loading"]), wanted)
    if "loading" in wanted:  # their units may come from isotherm_units
        table.notes = [
            text for text in table.notes if not text.startswith("columns without a unit")
        ]
    report(table, skip)
    return table


def _column(table: "Table", *names: str) -> tuple[str, Array, Unit | None] | None:
    """The first of the names that the table has: its values, with NaN for a gap, and its unit."""
    from porter._files.cells import PLAIN

    if not (found := [name for name in names if name in table.numbers]):
        return None
    numbers = table.numbers[found[0]]
    if np.isnan(numbers.values).all() and found[0] != "cutoff_temperature":
        raise InputError(
            f"{table.path}: column {table.titles[found[0]]!r} has no values", quantity=found[0]
        )
    values, plain = numbers.values.copy(), (numbers.kinds == PLAIN) & (numbers.values != 0.0)
    if len({(unit.si, unit.basis) for unit in numbers.units}) + plain.any() > 1:
        raise InputError(
            f"{table.path}: give every cell of column {table.titles[found[0]]!r} a unit of "
            "one kind",
            quantity=found[0],
        )
    values[list(table.faults)] = np.nan
    return found[0], values, next(iter(numbers.units), None)


def _check_like(table: "Table", name: str, unit: Unit | None, inlet: object) -> None:
    """A column must say as much of its unit as the case does."""
    own = inlet.unit if isinstance(inlet, Measure) else None
    if QUANTITIES[name].si == "K":
        if own and own.offset and not unit and table.own.columns != ["time", "outlet_temperature"]:
            raise InputError(
                f"{table.path}: give column {table.titles[name]!r} a unit, such as °C",
                quantity=name,
            )
        return
    kinds = [each and (each.si, each.basis == "mass") for each in (own, unit)]
    is_our_curve = table.own.columns == ["time", "outlet_concentration", "bed_volumes"]
    molar = not own and unit and unit.si == "mol/m³"
    if isinstance(inlet, Measure) and kinds[0] != kinds[1] and not (molar or is_our_curve):
        raise InputError(
            f"{table.path}: column {table.titles[name]!r} needs a unit of the same kind as "
            f"inlet_concentration's, {own.text if own else 'which has none'}",
            quantity=name,
        )


def _prevailing(times: Array, inlets: Array, differs: Mask, flows: Array | None) -> float:
    """The inlet that is fed forward for longest. The last row counts as long as all the others."""
    lasts = np.append(np.diff(times), times[-1] + 1e-9)
    weights = lasts * differs * (1.0 if flows is None else np.where(flows <= 0.0, 1e-12, 1.0))
    distinct, place = np.unique(inlets, return_inverse=True)
    return float(distinct[np.bincount(place, weights).argmax()])


def read_schedule(
    source: object, given: Mapping[str, object], variable: str
) -> tuple[Schedule, dict[str, Measure]]:
    """The schedule, and the inputs that stand for it: its prevailing inlet, and its first flow."""
    fed, limits = f"inlet_{variable}", ["cutoff_temperature"] * (variable == "temperature")
    table = _read(source, ("time", fed, variable, *FLOW, *limits))
    time, inlet, flow, cutoff = (
        _column(table, *names) for names in (["time"], [fed, variable], FLOW, limits)
    )
    if time is None or not (inlet or flow):
        raise table.lacks(f"time, and {fed} or a flow")
    times, inputs = time[1], {}
    if (wrong := ~np.append(times[0] == 0.0, np.diff(times) > 0.0) | np.isinf(times)).any():
        raise InputError(
            f"{table.path}, {table.place(int(wrong.argmax()))}: a schedule's times must "
            "start at 0, and rise",
            quantity="schedule",
        )

    def held(name: str, values: Array) -> Array:
        filled = values[
            np.maximum.accumulate(np.where(np.isnan(values), 0, np.arange(values.size)))
        ]
        if (bad := ~(abs(filled) < 1e50) | ((filled < 0.0) & (name not in FLOW))).any():
            raise InputError(
                f"{table.path}, {table.place(int(bad.argmax()))}: {name} is missing, "
                "infinite or negative",
                quantity=name,
            )
        return filled

    schedule = Schedule(times, cutoffs=cutoff[1] if cutoff else None)
    if inlet:
        _check_like(table, inlet[0], inlet[2], given.get(fed))
        values, initial = (
            held(inlet[0], _doubted(table, inlet)),
            given.get(f"initial_{variable}"),
        )
        start = initial.floats(variable) if isinstance(initial, Measure) else 0.0
        inputs[fed] = Measure(
            _prevailing(times, values, values != start, flow[1] if flow else None), inlet[2]
        )
        if np.unique(values[values != start]).size > 1 and variable == "concentration":
            note(
                "the figures for one feed, such as the default target and c/c0, take the "
                "one that lasts longest"
            )
        schedule = schedule._replace(inlets=values)
    if flow:
        if not (values := held(*flow[:2])).any():
            raise InputError(f"{table.path} has no flow at any time", quantity="schedule")
        first = abs(values[np.flatnonzero(values)[0]])
        inputs[flow[0]], schedule = Measure(first, flow[2]), schedule._replace(flows=values / first)
    return schedule, inputs


def read_measured(
    source: object, inlet: object, reading: Reading, skip_bad_rows: bool
) -> tuple[Array, bool]:
    """A row of times and a row of outlets; and whether the times are bed volumes."""
    outlets = ("outlet_concentration", "concentration", "outlet_over_inlet")
    table = _read(source, ("time", "bed_volumes", *outlets), reading, skip_bad_rows)
    time, outlet = _column(table, "time", "bed_volumes"), _column(table, *outlets)
    if time is None or outlet is None:
        raise table.lacks("time or bed_volumes" if time is None else "outlet_concentration or c/c0")
    both = np.array([time[1], outlet[1]])
    if outlet[0] != "outlet_over_inlet":
        _check_like(table, outlet[0], outlet[2], inlet)
    elif isinstance(inlet, Measure):
        both[1] *= inlet.floats("inlet_concentration")
    both = both[:, ~np.isnan(both).any(axis=0)]
    if not np.isfinite(both).all() or both[0].min(initial=0.0) < 0.0 or not both[0].any():
        raise InputError(
            f"{table.path} needs finite readings, at times from 0 on", quantity="measured"
        )
    return both, time[0] == "bed_volumes"


def parse_units(text: object) -> Units:
    parts = [part.strip() for part in re.split("[,;]", str(text))]
    try:
        loading, concentration = (
            conversion(n, part) for n, part in zip(("loading", "concentration"), parts, strict=True)
        )
    except ValueError as error:
        why = f": {error}" if isinstance(error, InputError) else ""
        raise InputError(
            "isotherm_units are those of the loading and then the concentration, "
            f'as in "mg/g, mg/L"{why}',
            quantity="isotherm_units",
        ) from None
    if loading.si.endswith("m³") and not concentration.si:
        raise InputError(
            f"isotherm_units {text!r} look swapped: the loading's comes first",
            quantity="isotherm_units",
        )
    return Units(
        Kind(loading.si, loading.basis),
        Kind(concentration.si, concentration.basis),
        loading.scale,
        concentration.scale,
    )


def is_table(isotherm: object) -> bool:
    return (
        bool(Path(isotherm).suffix)
        if isinstance(isotherm, str)
        else not (isotherm is None or callable(isotherm))
    )


def read_isotherm(source: object, stated: Units | None) -> tuple[Points, Units]:
    if isinstance(source, list | tuple | np.ndarray):
        if np.ndim(rows := np.asarray(source, dtype=object)) != 2 or rows.shape[1] != 2:
            raise InputError(
                "give an isotherm's points as pairs of concentration and loading",
                quantity="isotherm",
            )
        source = {"concentration": rows[:, 0], "loading": rows[:, 1]}
    table = _read(source, ("concentration", "pressure", "loading"))
    across, up = _column(table, "concentration", "pressure"), _column(table, "loading")
    if across is None or up is None:
        raise table.lacks("concentration and loading")
    if bool(across[2] and up[2]) == bool(stated) or bool(across[2]) != bool(up[2]):
        raise InputError(
            f"{table.path}: give the units of both columns in one place, in the headers or "
            "in isotherm_units",
            quantity="isotherm_units",
        )
    known = ~np.isnan(across[1] + up[1])
    kinds = [
        Kind(unit.si, unit.basis) if unit else Kind(QUANTITIES[name].si)
        for name, _, unit in (up, across)
    ]
    return Points(across[1][known], up[1][known]), stated or Units(kinds[0], kinds[1])


def is_table_of_values(value: object) -> bool:
    """For an input that may also be a number with a unit."""
    if isinstance(value, str):
        return names_a_table(value)
    return isinstance(value, PathLike | Mapping) or hasattr(value, "columns")


def _doubted(table: "Table", found: tuple[str, Array, Unit | None]) -> Array:
    name, values, unit = found
    if QUANTITIES[name].si in ("K", "J/(kg·K)"):
        for text, where in doubts({name: values[~np.isnan(values)]}, {name: unit}):
            warn([f"{table.path}: {text}"] * bool(where.any()))
    return values


def _rows(table: "Table", *wanted: Sequence[str]) -> Array:
    """A row for each of the wanted columns, with the table's complete lines."""
    found = [_column(table, *names) for names in wanted]
    if missing := [names[0] for names, each in zip(wanted, found, strict=True) if each is None]:
        raise table.lacks(" and ".join(missing).replace("height", "depth"))
    rows = np.array([_doubted(table, each) for each in found if each])
    rows = rows[:, ~np.isnan(rows).any(axis=0)]
    if not rows.size or not ((rows >= 0.0) & np.isfinite(rows)).all():
        raise InputError(f"{table.path} needs rows of finite values, none of them below 0 in SI")
    return rows


def read_pairs(source: object, across: str, up: Sequence[str]) -> Array:
    table = _read(source, (across, *up))
    rows = _rows(table, [across], up)
    rows = rows[:, rows[0].argsort()]
    if rows.shape[1] < 2 or not (np.diff(rows[0]).all() and rows[1].all()):
        raise InputError(
            f"{table.path} needs one {up[0]} above 0 for each {across}, and two rows or more"
        )
    return rows


def read_profile(source: object) -> Array:
    """Rows of depths and temperatures. Of a table with times, those at the first."""
    table = _read(source, ("time", "height", "temperature", "initial_temperature"))
    rows = _rows(
        table,
        ["height"],
        ["temperature", "initial_temperature"],
        *[["time"]] * ("time" in table.numbers),
    )
    rows = rows[:2, rows[2] == rows[2].min()] if len(rows) > 2 else rows
    return rows[:, rows[0].argsort(kind="stable")]


def read_temperatures(
    source: object, inlet: object, reading: Reading, skip_bad_rows: bool
) -> Array:
    """Rows of times, temperatures and depths, which are NaN for the outlet."""
    names = ("outlet_temperature", "temperature")
    table = _read(source, ("time", "height", *names), reading, skip_bad_rows)
    if found := _column(table, *names):
        _check_like(table, found[0], found[2], inlet)
    rows = _rows(table, ["time"], names, *[["height"]] * ("height" in table.numbers))
    if not rows[0].any():
        raise InputError(f"{table.path} needs readings after time 0", quantity="measured")
    return rows if len(rows) > 2 else np.vstack([rows, rows[0] * np.nan])
