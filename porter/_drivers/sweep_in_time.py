"""An adsorber or a heat store over a grid of any of its inputs."""

import itertools
from collections.abc import Sequence

import numpy as np
import polars as pl

from porter._charts import sweeps
from porter._drivers import many_runs
from porter._drivers.case_axes import CaseAxes, PlotRequest
from porter._drivers.many_runs import Finished, Outcome
from porter._drivers.sweep_tally import SweepTally
from porter._errors import InputError
from porter._files.writers import Destination, check_destination, send
from porter._quantities import QUANTITIES, key_of, solute_of
from porter._quantities.declaration import Command
from porter._quantities.groups import SIZED_BY, SIZES
from porter._quantities.kinds import OWN_UNITS
from porter._reports.drawing import drawn, is_page
from porter._reports.in_time import display_in_time
from porter._series.requests import ReadOptions
from porter._sweeps.grid import refuse_beyond
from porter._types import Array
from porter._units.values import Measure


def _points(swept: CaseAxes) -> list[dict[str, object]]:
    """Each point's swept words, and its swept numbers in SI."""
    numbers = {name: axis.take(np.arange(axis.size)).tolist() for name, axis in swept.axes.items()}
    listed = {**swept.words, **numbers}
    return [dict(zip(listed, each, strict=True)) for each in itertools.product(*listed.values())]


def _kinds(swept: CaseAxes, results: pl.DataFrame) -> dict[str, str]:
    """The units of the swept inputs whose number alone would mislead, such as a flow by mass."""
    of_results = results.get_column("concentration_unit", default=pl.Series([None])).drop_nulls()
    found = {}
    for name in swept.axes:
        if (unit := swept.units[name]) is None:
            continue
        own = unit.text if unit.si == OWN_UNITS else unit.si or "fraction"
        quantity = QUANTITIES[key_of(name)]
        is_concentration = quantity.family == "concentration"
        usual = of_results.to_list() if is_concentration else [quantity.si or "fraction"]
        if own not in usual:
            found[f"{name}_unit"] = own
    return found


def _table(
    swept: CaseAxes, points: list[dict[str, object]], outcomes: Sequence[Outcome]
) -> pl.DataFrame:
    results = many_runs.results_of(outcomes)
    columns = {name: [point[name] for point in points] for name in swept.axes}
    columns |= {name: [str(point[name]) for point in points] for name in swept.words}
    columns |= {name: [unit] * len(points) for name, unit in _kinds(swept, results).items()}
    if "model" in columns:  # its column marks where the swept ones end
        results = results.with_columns(model=pl.Series(columns.pop("model")))
    own = results.drop(*columns, strict=False)
    return pl.DataFrame(columns).hstack(own) if columns else own


def _tell(outcomes: Sequence[Outcome]) -> None:
    """Tell of each kind of note and of warning once."""
    tally = SweepTally(len(outcomes), many_runs.notes_of(outcomes))
    tally.add_errors([each for each in outcomes if isinstance(each, InputError)])
    tally.refuse_if_all_failed()
    for message, places in many_runs.warnings_of(outcomes):
        tally.add_warning(message, len(places))
    tally.tell()


def _plot(swept: CaseAxes, table: pl.DataFrame, last: Finished, plot: PlotRequest) -> None:
    """The results are in the units that last would be printed in."""

    def shown(name: str, values: Array) -> tuple[Array, str]:
        if unit := swept.units[name] if name in swept.axes else None:
            return (values - unit.offset) / unit.scale, unit.text
        own = last.solutes.get(solute_of(name), last.leading)
        return display_in_time(own.inputs, own.values, None).of(key_of(name), values)

    logarithmic = [name for name, axis in swept.axes.items() if axis.log]
    drawn(sweeps.of_a_bed(table, plot.x, plot.y, shown, logarithmic, is_page(plot.path)), plot.path)


def sweep_in_time(
    command: Command,
    swept: CaseAxes,
    reading: ReadOptions,
    out: Destination | None,
    plot: PlotRequest,
) -> pl.DataFrame | None:
    """The table; or None, if it goes to out."""
    refuse_beyond(swept.size, many_runs.MOST_RUNS, "Each is a run in time, so take fewer values")
    check_destination(out, swept.size)
    plot.check()
    sought = {*swept.fixed, *swept.axes} & set(SIZED_BY)
    sizes = swept.axes.keys() & SIZES
    if sought and sizes:
        raise InputError(
            f"{min(sought)} finds the height, so {min(sizes)} cannot be swept beside it"
        )
    points = _points(swept)

    def inputs(point: dict[str, object]) -> dict[str, object]:
        numbers = {name: Measure(point[name], swept.units[name]) for name in swept.axes}
        return {**swept.fixed, **point, **numbers}

    outcomes = many_runs.run_each(command, [*map(inputs, points)], reading)
    _tell(outcomes)
    table = _table(swept, points, outcomes)
    if out is not None:  # before the plot, so that a plot that is refused loses no work
        send(out, iter([table]), table.height)
    if plot.path is not None:
        found = [each for each in outcomes if isinstance(each, Finished)]
        _plot(swept, table, found[-1], plot)
    return table if out is None else None
