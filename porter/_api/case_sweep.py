"""`porter.sweep_case`: a real bed over a grid of any of its inputs."""

from collections.abc import Sequence
from pathlib import Path

import polars as pl

from porter._charts import sweeps
from porter._charts.cube import refuse_to_embed
from porter._drivers.arguments import in_si
from porter._drivers.case_files import case_inputs
from porter._drivers.case_sweep import MOST_BEDS_IN_MEMORY, grid_of
from porter._errors import note
from porter._files.atomic import PLOTS, check_target
from porter._files.writers import Destination, check_destination, send
from porter._quantities import QUANTITIES, taken_by
from porter._quantities.declaration import Command
from porter._reports.drawing import drawn, is_page
from porter._sweeps.grid import MOST_POINTS, refuse_beyond
from porter._types import Array, FilePath
from porter._units.display import Display
from porter._units.values import Measure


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
    merged = case_inputs(
        case, changed, taken_by(Command.PREDICT), column=column, sheet=sheet, encoding=encoding
    )
    merged.pop("title", None)
    grid = grid_of(merged, changed)
    refuse_beyond(grid.size, MOST_POINTS, "Take fewer values")
    check_destination(out, grid.size)
    if "temperature" in grid.axes and merged.keys() & {"rate_constant", "volumetric_rate_constant"}:
        note("the rate constant stays as it is given, and does not follow the temperature")
    if out is None:
        refuse_beyond(grid.size, MOST_BEDS_IN_MEMORY, "Pass out= to stream a larger one to a file")
    if plot is not None:
        check_target(Path(plot), PLOTS)
        typed = {n: m.unit for n, m in in_si(grid.fixed).items() if isinstance(m, Measure)} | dict(
            grid.units
        )
        display = Display({name: typed[name] for name in typed if name in QUANTITIES})

        def shown(name: str, values: Array) -> tuple[Array, str]:
            unit = grid.unusual().get(name)
            return (values / unit.scale, unit.text) if unit else display.of(name, values)

        logs = [name for name, axis in grid.axes.items() if axis.log]
        if explore := is_page(plot) and (x and x.replace("-", "_")) in (None, *grid.axes):
            refuse_to_embed(grid.size, sweeps.MOST_SHOWN)
        rows = pl.concat((grid if explore else grid.thinned()).rows(quiet=True))
        drawn(sweeps.of_a_bed(rows, x, y, shown, logs, explore), plot)
    elif x or y:
        note("x and y are for a plot, and are not used")
    if out is None:
        return pl.concat([*grid.rows()])
    send(out, grid.rows(), grid.size)
    return None
