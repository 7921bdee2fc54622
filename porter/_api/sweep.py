"""`porter.sweep` and `porter.plot`."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, overload

import polars as pl

from porter._catalogue.registry import ModelLike
from porter._charts import sweeps
from porter._charts.cube import refuse_to_embed
from porter._errors import InputError
from porter._files.atomic import PLOTS, check_target
from porter._files.reader import as_polars
from porter._files.writers import Destination, check_destination, send
from porter._reports.drawing import drawn, is_page
from porter._sweeps.grid import MOST_IN_MEMORY, plan, refuse_beyond
from porter._types import FilePath, Given
from porter._units.display import Display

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
    check_destination(out, grid.size)
    if out is None:
        refuse_beyond(grid.size, MOST_IN_MEMORY, "Pass out= to stream a larger one to a file")
    if plot is not None:
        check_target(Path(plot), PLOTS)
        if is_page(plot):
            refuse_to_embed(grid.size, 3 if grid.fluid else 1)
            drawn(sweeps.dimensionless_cube(pl.concat(grid.rows())), plot)
        else:
            drawn(sweeps.dimensionless(pl.concat(grid.thinned().rows())), plot)
    if out is None:
        return pl.concat(grid.pieces())
    send(out, grid.pieces(), grid.size)
    return None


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
    rows = as_polars(frame)
    if "effective_diameter" in rows.columns:
        return drawn(sweeps.of_a_bed(rows, x, quantity, Display({}).of, (), is_page(path)), path)
    if x is not None:
        raise InputError("x is for the table of a real bed's sweep", quantity="x")
    return drawn(
        (sweeps.dimensionless_cube if is_page(path) else sweeps.dimensionless)(rows, quantity), path
    )
