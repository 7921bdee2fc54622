"""`porter.sweep` and `porter.plot`."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, overload

import polars as pl

from porter._catalogue.registry import ModelLike
from porter._drivers.sweep import plot_rows, sweep_grid
from porter._files.reader import as_polars
from porter._files.writers import Destination
from porter._sweeps.grid import plan
from porter._types import FilePath, Given

if TYPE_CHECKING:
    import pandas
    from matplotlib.figure import Figure

Models = ModelLike | Sequence[ModelLike]


@overload
def sweep(
    reynolds: Given,
    schmidt: Given | None = None,
    porosity: Given = 0.4,
    model: Models = "porter",
    *,
    prandtl: Given | None = None,
    distribution_index: Given | None = None,
    out: None = None,
    plot: FilePath | None = None,
) -> pl.DataFrame: ...
@overload
def sweep(
    reynolds: Given,
    schmidt: Given | None = None,
    porosity: Given = 0.4,
    model: Models = "porter",
    *,
    prandtl: Given | None = None,
    distribution_index: Given | None = None,
    out: Destination,
    plot: FilePath | None = None,
) -> None: ...
def sweep(
    reynolds: Given,
    schmidt: Given | None = None,
    porosity: Given = 0.4,
    model: Models = "porter",
    *,
    prandtl: Given | None = None,
    distribution_index: Given | None = None,
    out: Destination | None = None,
    plot: FilePath | None = None,
) -> pl.DataFrame | None:
    """Every combination of the axes, for one model or several, as a table with a row a point.

    An axis is a number, a list, or "low:high:count", which is logarithmic for Re, Sc and Pr.
    With out, the rows stream to that .csv, .tsv, .parquet or .xlsx file and nothing is returned.
    out may also be a function, which gets an iterator of the table's pieces and the count of rows.
    plot is an image file to draw, from a thinned grid if the grid is large; or an .html page,
    with the whole grid and sliders.
    """
    grid = plan(reynolds, schmidt, prandtl, porosity, distribution_index, model)
    return sweep_grid(grid, out, plot)


def plot(
    frame: "pl.DataFrame | pandas.DataFrame",
    path: FilePath | None = None,
    *,
    quantity: str | None = None,
    x: str | None = None,
) -> "Figure":
    """Draw a sweep's table as a matplotlib figure, and save it to path if that is given.

    Curves run along the axis that has more than eight values, and two such axes give a map.
    quantity is "sherwood", "nusselt", "j_factor" or "friction_factor"; by default the first of
    them that the table has. For a table from `sweep_case`, quantity and x are as its y and x.
    """
    return plot_rows(as_polars(frame), path, quantity, x)
