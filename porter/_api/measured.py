"""`porter.fit`."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from porter._basics.model import Model
from porter._catalogue.registry import ModelLike
from porter._charts import Chart
from porter._drivers.fits import run_fit
from porter._errors import InputError, holding_remarks
from porter._files.atomic import check_target, write_text
from porter._files.reader import Source
from porter._model import file as model_file
from porter._model.channel import ChannelModel
from porter._reports.drawing import drawn
from porter._tables import Printable, TextTable, figure
from porter._types import Array, FilePath

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@dataclass(frozen=True, eq=False, repr=False)
class Fit(Printable):
    """What `fit` gives: the model, its constants' 95 % intervals, and ln(measured/predicted).

    warnings has the doubts about the fit and its table, and notes says how the table was read.
    """

    __module__ = "porter"
    model: Model
    intervals: dict[str, tuple[float, float]]
    residuals: Array
    warnings: list[str]
    notes: tuple[str, ...] = field(default=(), kw_only=True)
    _before: dict[str, float] | None = field(default=None, kw_only=True)
    _packing: dict[str, float] | None = field(default=None, kw_only=True)
    _chart: Chart | None = field(default=None, kw_only=True)

    @property
    def constants(self) -> dict[str, float]:
        """The fitted values, by name."""
        return dict(self._packing or {name: getattr(self.model, name) for name in self.intervals})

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
        if self._packing or not isinstance(self.model, ChannelModel):
            raise InputError("a fit of the packing has no model to save: put its values in a case")
        check_target(Path(path), (".toml",))
        write_text(Path(path), model_file.to_text(self.model, self._summary()))

    def plot(self, path: FilePath | None = None) -> "Figure":
        """The residuals against Re, before the fit and after it. With a path, it is saved."""
        if self._chart is None:
            raise InputError("this fit was stored without its measurements. Fit them again")
        return drawn([self._chart], path)

    def _tables(self) -> list[TextTable]:
        rows = [
            [
                f"{name}, m" if name == "diameter" else name,
                figure(value),
                " to ".join(map(figure, self.intervals[name])),
                figure((self._before or {}).get(name)),
            ]
            for name, value in self.constants.items()
        ]
        below = f"{self.residuals.size} points; RMS of ln(measured/predicted) {self.rms:.3g}"
        return [
            TextTable(["constant", "fitted", "95 % interval", "before"], rows, footnotes=[below])
        ]


def fit(
    data: object = None,
    *,
    constants: str | Sequence[str] = "distribution_index",
    model: ModelLike = "porter",
    friction_model: ModelLike | None = None,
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

    constants may instead be a bed's porosity, sphericity or diameter. These are fitted to pressure
    drops under friction_model, which is by default model.
    """
    source = Source(data, column, sheet, encoding)
    with holding_remarks() as remarks:
        found = run_fit(source, columns, constants, model, friction_model, skip_bad_rows)
        return Fit(
            found.model,
            found.intervals,
            found.residuals,
            remarks.all_warnings(),
            notes=tuple(remarks.notes),
            _before=found.before,
            _packing=found.packing,
            _chart=found.chart,
        )
