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
from porter._errors import InputError
from porter._files.atomic import check_target, write_text
from porter._files.reader import Source
from porter._messages import notes_among, warnings_among
from porter._model import file as model_file
from porter._model.channel import ChannelModel
from porter._reports.drawing import drawn
from porter._tables import Headline, Printable, TextTable, figure
from porter._telling import listening
from porter._types import Array, FilePath

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@dataclass(frozen=True, eq=False, repr=False)
class Fit(Printable):
    """What `fit` gives.

    Attributes
    ----------
    model : ChannelModel
        The fitted model; or for a packing, the friction model that it was fitted under.
    intervals : dict
        For each fitted value, the two ends of its 95 % interval, in SI.
    residuals : array
        ln(measured/predicted), for each point [-].
    warnings : list of str
        The doubts about the fit and its table.
    notes : tuple of str
        How any table was read.

    References
    ----------
    .. [1] The manual, `docs/how-to/measurements.md`.

    Examples
    --------
    >>> import porter
    >>> reynolds = [1, 10, 100]
    >>> measured = porter.sherwood(reynolds, 7, 0.4, porter.ChannelModel(0.4))
    >>> result = porter.fit(reynolds=reynolds, schmidt=7, porosity=0.4, sherwood=measured)
    >>> result.save("fitted.toml")
    >>> round(porter.sherwood(100, 7, 0.4, "fitted.toml") / measured[-1].item(), 4)
    1.0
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
        """Write the fitted model to a file, which any `model` and `--model` accept.

        Parameters
        ----------
        path : path
            The .toml file to write.
        """
        if self._packing or not isinstance(self.model, ChannelModel):
            raise InputError("a fit of the packing has no model to save: put its values in a case")
        check_target(Path(path), (".toml",))
        write_text(Path(path), model_file.to_text(self.model, self._summary()))

    def plot(self, path: FilePath | None = None) -> "Figure":
        """Draw the residuals against Re, before the fit and after it.

        Parameters
        ----------
        path : path, optional
            A .png, .svg or .pdf file, or an interactive .html page, to save it to.

        Returns
        -------
        matplotlib.figure.Figure
            The figure, which pyplot does not manage.
        """
        if self._chart is None:
            raise InputError("this fit was stored without its measurements. Fit them again")
        return drawn([self._chart], path, headline=Headline(self._tables(), self.warnings))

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
    """Fit constants of Porter's model, or a packing, to measurements.

    The fit is least squares on ln(measured/predicted). The measurements are as for `compare`.

    Parameters
    ----------
    data : table or dict, optional
        The measurements: a file, a data frame, or arrays by name.
    constants : str or sequence of str, default "distribution_index"
        What to fit: constants of `ChannelModel`; or, to pressure drops, the bed's porosity,
        sphericity or diameter.
    model : str, path or ChannelModel, default "porter"
        The model to start from. It holds the constants that are not fitted.
    friction_model : str, path or ChannelModel, optional
        The model under which a packing is fitted. If it is left out, it is `model`.
    column : sequence of str, default ()
        What some of a table's columns hold, by header or by position from 1, as in "dp=diameter
        [mm]" or "2=time [min]".
    sheet : str, optional
        The worksheet to read, if the file is a workbook.
    encoding : str, optional
        The encoding of a text file, such as "cp1251". If it is left out, it is detected.
    skip_bad_rows : bool, default False
        Whether a bad row of the measurements is left out with a warning. Otherwise it is an error.
    **columns
        The measurements and their conditions, as arrays or single values, where `data` lacks them:
        reynolds, schmidt, porosity and sherwood, for example; or a bed, a fluid and a flow, as for
        `batch`. relative_error [-] weights the points.

    Returns
    -------
    Fit
        The fitted values, with their intervals.

    References
    ----------
    .. [1] The manual, `docs/how-to/measurements.md`.

    Examples
    --------
    >>> import porter
    >>> reynolds = [1, 10, 100]
    >>> measured = porter.sherwood(reynolds, 7, 0.4, porter.ChannelModel(0.4))
    >>> result = porter.fit(reynolds=reynolds, schmidt=7, porosity=0.4, sherwood=measured)
    >>> round(result.constants["distribution_index"], 3)
    0.4
    """
    source = Source(data, column, sheet, encoding)
    with listening() as heard:
        found = run_fit(source, columns, constants, model, friction_model, skip_bad_rows)
        return Fit(
            found.model,
            found.intervals,
            found.residuals,
            list(warnings_among(heard.so_far())),
            notes=notes_among(heard.so_far()),
            _before=found.before,
            _packing=found.packing,
            _chart=found.chart,
        )
