"""A real bed over a grid of any of its inputs."""

import itertools
import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
import polars as pl

from porter._basics.record import Record
from porter._beds import design
from porter._beds.case import Case
from porter._charts import sweeps
from porter._charts.cube import refuse_to_embed
from porter._drivers import which_bed
from porter._drivers.arguments import in_si
from porter._drivers.batch import result_rows
from porter._drivers.case_axes import CaseAxes, PlotRequest, axes_of
from porter._drivers.case_files import case_inputs
from porter._drivers.rows import Solved
from porter._drivers.solving import solve
from porter._drivers.sweep_tally import SweepTally
from porter._errors import InputError
from porter._files.atomic import PLOTS, check_target
from porter._files.paths import is_table_of_a_case
from porter._files.writers import Destination, check_destination, send
from porter._messages import Rank, unused_inputs
from porter._quantities import QUANTITIES, taken_by
from porter._quantities.declaration import Command
from porter._quantities.groups import CONCENTRATIONS
from porter._reports.drawing import drawn, is_page
from porter._run_files import one_run
from porter._series.requests import ReadOptions
from porter._sweeps.axis import LONG
from porter._sweeps.grid import MOST_POINTS, refuse_beyond
from porter._telling import note
from porter._types import Array, FilePath
from porter._units.convert import Unit
from porter._units.display import Display
from porter._units.values import Arguments, Measure, measures

_Solved = Solved[list[Record]]
_PIECE = 1 << 16  # points that are solved together
_MOST_IN_MEMORY = 5 * 10**6


@dataclass(frozen=True)
class CaseGrid(CaseAxes):
    """The points of a steady bed, which are solved many at a time."""

    def unusual(self) -> dict[str, Unit]:
        units = {
            name: unit
            for name in self.axes
            if (unit := self.units[name]) and name not in CONCENTRATIONS
        }
        return {name: unit for name, unit in units.items() if unit.si != QUANTITIES[name].si}

    def _solved(self, most: float = math.inf) -> Iterator[tuple[pl.DataFrame, _Solved]]:
        shape = [axis.size for axis in self.axes.values()] or [1]
        for chosen in itertools.product(*self.words.values()):
            words = dict(zip(self.words, chosen, strict=True))
            for first in range(0, int(min(math.prod(shape), most)), _PIECE):
                rows = np.arange(first, int(min(first + _PIECE, math.prod(shape), most)))
                places = zip(self.axes.items(), np.unravel_index(rows, shape), strict=False)
                values = {name: axis.take(place) for (name, axis), place in places}
                given = {
                    **self.fixed,
                    **words,
                    **{n: Measure(v, self.units[n]) for n, v in values.items()},
                }
                try:
                    solved = Solved(rows, *solve(design.solve, in_si(given), forgiving=True))
                except InputError as error:
                    if not words:
                        raise
                    failed = Case({}, {}, {}, rows.shape, (), forgiving=True)
                    failed.refuse(failed.model, True, str(error))
                    solved = Solved(rows, failed, [])
                labels = {n: str(w) for n, w in words.items() if n != "model"}
                # A flow may be by mass or moles: the number alone would mislead.
                labels |= {f"{n}_unit": u.si for n, u in self.unusual().items()}
                yield pl.DataFrame(values | labels), solved

    @staticmethod
    def _frame(swept: pl.DataFrame, solved: _Solved) -> pl.DataFrame:
        case = solved.case
        errors: list[str | None] = [None] * solved.rows.size
        for bad, _, describe in reversed(case.findings.faults):
            for at in np.flatnonzero(bad).tolist():
                errors[at] = describe(at)
        inside = np.ones(solved.rows.size, dtype=bool)
        for caution in case.findings.cautions:
            inside &= ~(caution.where & caution.beyond_range)
        results = result_rows(solved).drop("row", *swept.columns, strict=False)
        if "model" not in results.columns:  # without a flow, or without any result
            results = results.with_columns(model=pl.lit(None, pl.String))
        results = results.select("model", pl.exclude("model")).with_columns(
            in_range=inside, error=pl.Series(errors, dtype=pl.String)
        )
        sound = pl.when(pl.col("error").is_null())
        return (swept.hstack if swept.width else pl.DataFrame)(
            results.with_columns(sound.then(pl.exclude("model", "error")).name.keep())
        )

    def rows(self, quiet: bool = False) -> Iterator[pl.DataFrame]:
        """Yield pieces with the same columns, and then tell of each kind of warning once."""
        empty = pl.concat([self._frame(*each).clear() for each in self._solved(1)], how="diagonal")
        last = ["in_range", "warning", "error"]
        empty = empty.select(pl.exclude(last), *last)
        tally = SweepTally(self.size)
        for swept, solved in self._solved():
            frame = self._frame(swept, solved)
            case = solved.case
            for caution in case.findings.cautions:
                tally.add_warning(caution.at(int(caution.where.argmax())), int(caution.where.sum()))
            tally.notes += [*case.findings.notes, *unused_inputs(case.unused, Rank.NOTE)]
            tally.add_errors(frame["error"].drop_nulls().to_list())
            yield pl.concat([empty, frame], how="diagonal").select(empty.columns)
        tally.refuse_if_all_failed()
        if not quiet:
            tally.tell()

    def thinned(self) -> "CaseGrid":
        long = sum(axis.size > LONG for axis in self.axes.values())
        if (
            long > 2
            or self.size // math.prod(a.size for a in self.axes.values() if a.size > LONG) > 2000
        ):
            raise InputError(sweeps.TOO_MANY)
        return replace(
            self, axes={n: a.thinned(60 if long > 1 else 200) for n, a in self.axes.items()}
        )


def _plot(grid: CaseGrid, path: FilePath, x: str | None, y: str | None) -> None:
    fixed = {name: measure.unit for name, measure in measures(in_si(grid.fixed)).items()}
    display = Display(fixed | dict(grid.units))

    def shown(name: str, values: Array) -> tuple[Array, str]:
        unit = grid.unusual().get(name)
        return (values / unit.scale, unit.text) if unit else display.of(name, values)

    logarithmic = [name for name, axis in grid.axes.items() if axis.log]
    has_sliders = is_page(path) and (x and x.replace("-", "_")) in (None, *grid.axes)
    if has_sliders:
        refuse_to_embed(grid.size, sweeps.MOST_SHOWN)
    rows = pl.concat((grid if has_sliders else grid.thinned()).rows(quiet=True))
    drawn(sweeps.of_a_bed(rows, x, y, shown, logarithmic, has_sliders), path)


def sweep_bed(swept: CaseAxes, out: Destination | None, plot: PlotRequest) -> pl.DataFrame | None:
    """The table; or None, if it goes to out."""
    grid = CaseGrid(**vars(swept))
    refuse_beyond(grid.size, MOST_POINTS, "Take fewer values")
    check_destination(out, grid.size)
    reacts = {*grid.fixed, *grid.axes} & {"rate_constant", "volumetric_rate_constant"}
    if "temperature" in grid.axes and reacts:
        note("the rate constant stays as it is given, and does not follow the temperature")
    if out is None:
        refuse_beyond(grid.size, _MOST_IN_MEMORY, "Pass out= to stream a larger one to a file")
    if plot.path is not None:
        _plot(grid, plot.path, plot.x, plot.y)
    else:
        plot.check()
    if out is None:
        return pl.concat([*grid.rows()])
    send(out, grid.rows(), grid.size)
    return None


@one_run()
def sweep_any_bed(
    case: FilePath | None,
    changed: Arguments,
    reading: ReadOptions,
    out: Destination | None,
    plot: PlotRequest,
) -> pl.DataFrame | None:
    """Beside a bed in time, the options for reading are for its tables, unless the case is one."""
    check_destination(out, rows=0)
    check_target(None if plot.path is None else Path(plot.path), PLOTS)
    command = which_bed.of_a_case(case, changed, reading)
    is_for_the_case = command is Command.PREDICT or (case and is_table_of_a_case(Path(case)))
    columns, sheet = (reading.columns, reading.sheet) if is_for_the_case else ((), None)
    merged = case_inputs(case, changed, taken_by(command), columns, sheet, reading.encoding)
    if command is Command.PREDICT:
        return sweep_bed(axes_of(merged, changed), out, plot)
    from porter._drivers.sweep_in_time import sweep_in_time

    of_tables = ReadOptions(encoding=reading.encoding) if is_for_the_case else reading
    return sweep_in_time(command, axes_of(merged, changed), of_tables, out, plot)
