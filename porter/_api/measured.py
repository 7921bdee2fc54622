"""Measurements from a file, a data frame or arrays, and `porter.fit`."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from porter._api.results import FilePath, Inputs, drawn, lined_up, solve
from porter._api.rows import check_names, checked_options, report, solve_rows
from porter._catalogue.registry import ModelLike, resolve_channel
from porter._charts import Chart
from porter._errors import InputError, warn
from porter._files.atomic import check_target, write_text
from porter._files.cells import PLAIN
from porter._files.reader import Source, Table, read_table
from porter._fitting import constants as fitting
from porter._fitting.measurements import Measurements, gather, reduce
from porter._model import file as model_file
from porter._model.channel import ChannelModel
from porter._quantities import CONDITIONS, MEASURED, QUANTITIES
from porter._tables import Printable, figure
from porter._tables import Table as Shown
from porter._types import Array

if TYPE_CHECKING:
    from matplotlib.figure import Figure

VALUES = (*CONDITIONS, *MEASURED, "modified_reynolds")
_COLUMNS = (*VALUES, "relative_error", "uncertainty")


def _check_uncertainty(table: Table) -> None:
    """An error without a % is in the unit of the measured column, which is converted to SI."""
    absolute = (
        "uncertainty" in table.numbers and (table.numbers["uncertainty"].kinds == PLAIN).any()
    )
    converted = any(
        QUANTITIES[n].si and table.numbers[n].units for n in MEASURED if n in table.numbers
    )
    if absolute and converted:
        raise InputError(
            f"column {table.titles['uncertainty']!r}: give these errors in %, or as relative_error",
            quantity="uncertainty",
        )


def measurements(
    source: Source, options: Inputs, wanted: Sequence[str], skip_bad_rows: bool
) -> list[Measurements]:
    """From a table with options beside it, or from arrays in a dict and in the options."""
    if source.path is None or isinstance(source.path, Mapping):
        arrays = {**options, **(source.path or {})}
        check_names(arrays, wanted)
        case, found = solve(reduce, lined_up(arrays)[0])
        warn(case.warnings())
        return gather([(found, np.ones(case.shape, dtype=bool))])
    given = checked_options(options, wanted)
    table = read_table(source, wanted, given)
    if not any(name in table.titles or name in given for name in MEASURED):
        raise table.lacks(f"a measured column: {', '.join(MEASURED)}")
    _check_uncertainty(table)
    solved = solve_rows(table, given, reduce)
    sets = gather((each.found, ~np.isin(each.rows, list(table.faults))) for each in solved)
    if not sets:
        raise table.lacks(
            f"a sound row ({table.faults.get(min(table.faults, default=0), 'all are empty')})"
        )
    report(table, skip_bad_rows)
    return sets


@dataclass(frozen=True, eq=False, repr=False)
class Fit(Printable):
    """What `fit` gives: the model, its constants' 95 % intervals, and ln(measured/predicted)."""

    __module__ = "porter"
    model: ChannelModel
    intervals: dict[str, tuple[float, float]]
    residuals: Array
    warnings: list[str]
    _before: dict[str, float] | None = field(default=None, kw_only=True)
    _chart: Chart | None = field(default=None, kw_only=True)

    @property
    def constants(self) -> dict[str, float]:
        """The fitted values, by name."""
        return {name: getattr(self.model, name) for name in self.intervals}

    @property
    def rms(self) -> float:
        """The root mean square of the residuals."""
        return float(np.sqrt(np.mean(self.residuals**2)))

    def _summary(self) -> dict[str, object]:
        return {
            "points": self.residuals.size,
            "rms_log_residual": self.rms,
            "warnings": self.warnings,
            "intervals": self.intervals,
        }

    def save(self, path: FilePath) -> None:
        """Write a .toml file that `model=` and `--model` accept."""
        check_target(Path(path), (".toml",))
        write_text(Path(path), model_file.to_text(self.model, self._summary()))

    def plot(self, path: FilePath | None = None) -> "Figure":
        """The residuals against Re, before the fit and after it. With a path, it is saved."""
        if self._chart is None:
            raise InputError("this fit was stored without its measurements. Fit them again")
        return drawn([self._chart], path)

    def _tables(self) -> list[Shown]:
        rows = [
            [
                name,
                figure(value),
                " to ".join(map(figure, self.intervals[name])),
                figure((self._before or {}).get(name)),
            ]
            for name, value in self.constants.items()
        ]
        below = f"{self.residuals.size} points; RMS of ln(measured/predicted) {self.rms:.3g}"
        return [Shown(["constant", "fitted", "95 % interval", "before"], rows, footnotes=[below])]


def fit(
    data: object = None,
    *,
    constants: str | Sequence[str] = "distribution_index",
    model: ModelLike = "porter",
    column: Sequence[str] = (),
    sheet: str | None = None,
    encoding: str | None = None,
    skip_bad_rows: bool = False,
    **columns: object,
) -> Fit:
    """Fit constants of Porter's model to measurements, by least squares on their logarithms.

    data is a file's path, a data frame or a dict, and keywords supply what it lacks, or all of
    it: fit(reynolds=..., schmidt=..., porosity=0.4, sherwood=..., relative_error=0.05). model
    holds the starting values, and the constants that are not fitted. column, sheet and encoding
    are as for `batch`. A bad row is an error, or with skip_bad_rows a warning.
    """
    names, start = fitting.constant_names(constants), resolve_channel(model)
    sets = measurements(Source(data, column, sheet, encoding), columns, _COLUMNS, skip_bad_rows)
    found = fitting.fit(sets, names, start)
    warn(found.warnings)
    before = {name: getattr(start, name) for name in names}
    return Fit(*found, _before=before, _chart=fitting.residual_chart(sets, start, found.model))
