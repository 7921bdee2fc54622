"""`porter.batch`: one bed a row, with the results beside the user's own columns."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, overload

import polars as pl

from porter._basics.arrays import is_pandas
from porter._beds import flow, packed
from porter._drivers.batch import results_of, with_numbers
from porter._drivers.rows import checked_options
from porter._files import headers
from porter._files.atomic import TABLES, check_target
from porter._files.reader import Source, read_table
from porter._files.table import report
from porter._files.writers import Destination, check_destination, send
from porter._quantities import described, taken_by
from porter._quantities.declaration import Command
from porter._types import FilePath

if TYPE_CHECKING:
    import pandas


@overload
def batch(
    table: FilePath | pl.DataFrame,
    *,
    out: Destination | None = None,
    column: Sequence[str] = (),
    sheet: str | None = None,
    encoding: str | None = None,
    **inputs: object,
) -> pl.DataFrame: ...
@overload
def batch(table: "pandas.DataFrame", **options: object) -> "pandas.DataFrame": ...
def batch(  # type: ignore[misc]
    table: object,
    *,
    out: Destination | None = None,
    column: Sequence[str] = (),
    sheet: str | None = None,
    encoding: str | None = None,
    **inputs: object,
) -> object:
    """Run `predict` on each row of a file or a data frame, and return it with the results in SI.

    The columns and the keywords take a case file's keys, and the keywords fill in what a row
    lacks. column has pairs such as "dp=diameter [mm]". A bad row keeps its place, with the reason
    in the column error. A pandas frame gives a pandas frame, and anything else a polars one. out
    is as for `sweep`.
    """
    if isinstance(table, str | Path) and isinstance(out, str | Path):
        check_target(Path(out), TABLES, Path(table))
    given = checked_options(inputs, taken_by(Command.PREDICT))
    packed.models(given.get("model"), given.get("friction_model"))
    read = read_table(
        Source(table, column, sheet, encoding),
        taken_by(Command.PREDICT),
        given,
        for_flow="pressure_drop",
    )
    check_destination(out, read.own.height)
    offered = {*read.titles, *given}
    if missing := flow.lacking(
        offered, with_flow=not offered & {"particle_density", "pressure_drop"}
    ):
        raise read.lacks(", ".join(missing), missing[0].split()[0])
    results = results_of(read, given)
    legend = [described(name) for name in results.columns]
    if taken := [name for name in results.columns if name in read.own.columns]:
        read.notes.append(f"your columns {', '.join(taken)} are kept, and ours end in _porter")
    wanted = [f"{name}_porter" if name in taken else name for name in results.columns]
    results.columns = headers.unique([*read.own.columns, *wanted])[read.own.width :]
    report(read, skip_bad_rows=True)
    whole = (read.own if isinstance(table, pl.DataFrame) else with_numbers(read)).hstack(results)
    if out is not None:
        as_text = callable(out) or Path(out).suffix.lower() in (".csv", ".tsv")
        frame = read.own.hstack(results) if as_text else whole
        send(out, iter([frame]), frame.height, dict(zip(results.columns, legend, strict=True)))
    if is_pandas(table):
        own = table.iloc[read.lines - 2]
        return own.assign(**{each.name: each.to_numpy() for each in results})
    return whole
