"""A dimensionless sweep's table, and the plot of any sweep's."""

from pathlib import Path
from typing import TYPE_CHECKING

import polars as pl

from porter._charts import sweeps
from porter._charts.cube import refuse_to_embed
from porter._errors import InputError
from porter._files.atomic import PLOTS, check_target
from porter._files.writers import Destination, check_destination, send
from porter._reports.drawing import drawn, is_page
from porter._sweeps.grid import MOST_IN_MEMORY, SweepGrid, refuse_beyond
from porter._types import FilePath
from porter._units.display import Display

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def sweep_grid(
    grid: SweepGrid, out: Destination | None, plot: FilePath | None
) -> pl.DataFrame | None:
    """The table; or None, if it goes to out."""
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


def plot_rows(
    rows: pl.DataFrame, path: FilePath | None, quantity: str | None, x: str | None
) -> "Figure":
    if "effective_diameter" in rows.columns:
        return drawn(sweeps.of_a_bed(rows, x, quantity, Display({}).of, (), is_page(path)), path)
    if x is not None:
        raise InputError("x is for the table of a real bed's sweep", quantity="x")
    if is_page(path):
        return drawn(sweeps.dimensionless_cube(rows, quantity), path)
    return drawn(sweeps.dimensionless(rows, quantity), path)
