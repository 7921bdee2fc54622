"""`porter.sweep` and `porter.plot`."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, overload

import polars as pl

from porter._catalogue.registry import ModelLike
from porter._drivers.sweep import plot_rows, sweep_grid
from porter._files.reader import as_polars
from porter._files.writers import Destination
from porter._run_files import one_run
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
    """Every combination of some dimensionless groups, as a table with a row for each point.

    Each group is an axis: a number, a list, or the text "low:high:count". Such a range is
    logarithmic for Re, Sc and Pr, and linear for the others. Without Sc and Pr, only the friction
    factor is computed.

    Parameters
    ----------
    reynolds : float, array_like or str
        The Reynolds number ρ·u·d/μ, with u the superficial velocity and d = 6(1−ε)/a [-].
    schmidt : float, array_like or str, optional
        The Schmidt number μ/(ρ·D) [-].
    porosity : float, array_like or str, default 0.4
        The void fraction ε [-].
    model : str, path, ChannelModel or a sequence of them, default "porter"
        One model or several.
    prandtl : float, array_like or str, optional
        The Prandtl number, in place of `schmidt` [-].
    distribution_index : float, array_like or str, optional
        XS, for Porter's model [-].
    out : path or callable, optional
        A .csv, .tsv, .parquet or .xlsx file for the table. It may instead be a function, which is
        given an iterator of the table's pieces and the count of rows.
    plot : path, optional
        A .png, .svg or .pdf file to draw, from fewer points if the grid is large; or an .html page,
        with the whole grid and sliders.

    Returns
    -------
    polars.DataFrame or None
        The table; or None if it streams to `out`.

    References
    ----------
    .. [1] R. L. Porter, Physical Model for Mass Transfer in a Packed Bed, Ph.D. thesis,
           Michigan State University (1973).
    .. [2] The manual, `docs/how-to/sweeps.md`.

    Examples
    --------
    >>> import porter
    >>> table = porter.sweep("1:100:3", schmidt=7, porosity=[0.4, 0.5])
    >>> table.height
    6
    >>> round(table.filter(reynolds=100, porosity=0.4)["sherwood"].item(), 2)
    38.21
    """
    with one_run():
        grid = plan(reynolds, schmidt, prandtl, porosity, distribution_index, model)
        return sweep_grid(grid, out, plot)


def plot(
    frame: "pl.DataFrame | pandas.DataFrame",
    path: FilePath | None = None,
    *,
    quantity: str | None = None,
    x: str | None = None,
) -> "Figure":
    """Draw a sweep's table.

    Curves run along the axis that has more than eight values, and two such axes give a map.

    Parameters
    ----------
    frame : polars.DataFrame or pandas.DataFrame
        The table of `sweep` or `sweep_case`, or some of its rows.
    path : path, optional
        A .png, .svg or .pdf file, or an interactive .html page, to save it to.
    quantity : str, optional
        The result to show. For `sweep` it is "sherwood", "nusselt", "j_factor" or
        "friction_factor"; if it is left out, the first of them that the table has.
    x : str, optional
        For the table of `sweep_case`, the input or the result across the plot.

    Returns
    -------
    matplotlib.figure.Figure
        The figure, which pyplot does not manage.

    References
    ----------
    .. [1] The manual, `docs/how-to/sweeps.md`.

    Examples
    --------
    >>> import porter
    >>> figure = porter.plot(porter.sweep("1:1000:20", schmidt=[1, 1000]), "sweep.png")
    >>> figure.axes[0].get_xlabel()
    'Re'
    """
    return plot_rows(as_polars(frame), path, quantity, x)
