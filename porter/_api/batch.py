"""`porter.batch`: one bed a row, with the results beside the user's own columns."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, overload

import polars as pl

from porter._drivers.batch import run_batch
from porter._files.reader import Source
from porter._files.writers import Destination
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
    return run_batch(Source(table, column, sheet, encoding), inputs, out)
