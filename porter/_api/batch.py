"""One bed a row: the user's table with the results beside it."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
import polars as pl

from porter._api.rows import checked_options, inputs_by_kind, solve_rows
from porter._beds import flow, packed
from porter._beds.case import Case, Caution, Results
from porter._errors import InputError
from porter._files import headers
from porter._files.reader import Source, Table, frame_of, read_table
from porter._quantities import CASE, QUANTITIES
from porter._units.values import Measure


def _texts(caution: Caution) -> pl.Expr:
    if caution.figures is None:
        return pl.lit(caution.text)
    figures, (before, _, after) = pl.lit(pl.Series(caution.figures)), caution.text.partition("{}")
    shown = figures.round_sig_figs(4).cast(pl.String).str.strip_suffix(".0")
    return pl.concat_str(pl.lit(before), shown, pl.lit(after))


def _frame(rows: Any, case: Case, found: Results) -> pl.DataFrame:
    frame = pl.DataFrame({"row": rows}).with_columns(
        pl.lit(value).alias(name)
        if isinstance(value, str)
        else pl.Series(name, np.broadcast_to(value, rows.shape))
        for name, value in found.items()
    )
    texts = [pl.when(pl.Series(each.where)).then(_texts(each)) for each in case.cautions]
    joined = pl.concat_str(texts or [pl.lit("")], separator="; ", ignore_nulls=True)
    return frame.fill_nan(None).with_columns(warning=joined.replace("", None))


def typed(table: Table) -> pl.DataFrame:
    """The user's columns for a file that has types: text that is plainly a number becomes one."""
    columns = []
    for column in table.own.get_columns():
        title, column = column.name, column.alias("")  # polars takes ^x$ for a pattern
        if column.dtype == pl.String and column.null_count() < column.len():
            read = any(table.titles[name] == title for name in table.numbers)
            if column.str.contains(r"^(?:0|-?[1-9]\d{0,14})$").all():
                column = column.cast(pl.Int64)
            elif (
                read
                and not table.faults
                and column.str.contains(r"^-?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?$").all()
            ):
                column = column.cast(pl.Float64)
        columns.append(column)
    return frame_of(columns, table.own.columns)


def batch(source: Source, options: Mapping[str, Any]) -> tuple[Table, pl.DataFrame]:
    """The table that was read, with its faults and notes, and a row of results for each row."""
    given = checked_options(options)
    packed.models(given.get("model"), given.get("friction_model"))
    table = read_table(source, CASE, given)
    offered = {*table.titles, *given}
    if missing := flow.lacking(offered, with_flow="particle_density" not in offered):
        raise table.lacks(", ".join(missing), missing[0].split()[0])
    frames = [_frame(*group) for group in solve_rows(table, given, packed.solve)]
    every = pl.DataFrame({"row": pl.arange(table.own.height, dtype=pl.UInt32, eager=True)})
    nothing = every.clear().with_columns(warning=pl.lit(None, pl.String))
    faults = pl.DataFrame(
        {"row": list(table.faults), "error": list(table.faults.values())},
        schema={"row": pl.UInt32, "error": pl.String},
    )
    computed = pl.concat([nothing, *frames], how="diagonal").join(faults, on="row", how="anti")
    results = (
        every.join(computed, on="row", how="left").join(faults, on="row", how="left").sort("row")
    )

    echoes = {
        name
        for name in results.columns
        if name in table.titles or (name in given and name in QUANTITIES)
    }
    order = [name for name in (*QUANTITIES, *results.columns) if name in results.columns]
    names = [
        name for name in dict.fromkeys(order) if name not in {*echoes, "row", "warning", "error"}
    ]
    results = results.select(*names, "warning", "error")
    taken = [name for name in results.columns if name in table.own.columns]
    if taken:
        table.notes.append(f"your columns {', '.join(taken)} are kept, and ours end in _porter")
    wanted = [f"{name}_porter" if name in taken else name for name in results.columns]
    results.columns = headers.unique([*table.own.columns, *wanted])[table.own.width :]
    return table, results


def read_sheet(path: Path) -> tuple[Table, dict[str, Any]]:
    """The inputs of a table that holds one bed."""
    table = read_table(Source(path), CASE)
    if table.faults:
        raise InputError(f"{path}, {table.faults[min(table.faults)]}")
    if table.own.height > 1:
        raise InputError(f"{path} holds {table.own.height:,} beds. `porter batch` takes several")
    ((_, inputs),) = inputs_by_kind(table)
    return table, {
        name: Measure(value.values[0], value.unit) if isinstance(value, Measure) else value
        for name, value in inputs.items()
        if value is not None
    }
