"""`porter.sweep_case`: a real bed over a grid of any of its inputs."""

from collections.abc import Sequence

import polars as pl

from porter._drivers.case_files import case_inputs
from porter._drivers.case_sweep import PlotRequest, sweep_bed
from porter._files.writers import Destination
from porter._quantities import taken_by
from porter._quantities.declaration import Command
from porter._types import FilePath


def sweep_case(
    case: FilePath | None = None,
    *,
    out: Destination | None = None,
    plot: FilePath | None = None,
    x: str | None = None,
    y: str | None = None,
    column: Sequence[str] = (),
    sheet: str | None = None,
    encoding: str | None = None,
    **inputs: object,
) -> pl.DataFrame | None:
    """Run `predict` on every combination of some of a case's inputs, as a table with a row a point.

    The keywords override the case file's values. Each may be an axis: a list, "2,3,5 mm",
    "0.1:2:50 m/s", or "0.1:2:50:log m/s". The swept inputs come first, then the results, in SI. A
    point without a result keeps its row, with the reason in the column error. out and plot are as
    for `sweep`. The plot shows the result y against x, which is by default the longest axis.
    column, sheet and encoding say how to read the case, as for `load_case`.
    """
    changed = {name: value for name, value in inputs.items() if value is not None}
    merged = case_inputs(case, changed, taken_by(Command.PREDICT), column, sheet, encoding)
    return sweep_bed(merged, changed, out, PlotRequest(plot, x, y))
