"""`porter.compare`."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

import polars as pl

from porter._catalogue.registry import ModelLike, resolve_all
from porter._charts import comparisons
from porter._drivers.comparison import compared_parts
from porter._files.reader import Source
from porter._fitting import comparison
from porter._fitting.comparison import Compared
from porter._messages import notes_among, warnings_among
from porter._reports.comparisons import best_of_ranking, points_frame, ranking_table, values_table
from porter._reports.drawing import drawn
from porter._tables import Headline, Printable, TextTable
from porter._telling import listening
from porter._types import FilePath

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class Comparison(Printable):
    """What `compare` gives.

    Attributes
    ----------
    warnings : tuple of str
        The doubts about the inputs.
    notes : tuple of str
        How any table was read.

    References
    ----------
    .. [1] The manual, `docs/how-to/measurements.md`.

    Examples
    --------
    >>> import porter
    >>> models = porter.compare(reynolds=100, schmidt=8, porosity=0.4, model="kunii-levenspiel")
    >>> models.points["value"].round(1).to_list()
    [38.0]
    """

    __module__ = "porter"
    warnings: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()

    def __init__(
        self,
        parts: Sequence[Compared],
        chosen: bool,
        warnings: Sequence[str] = (),
        notes: Sequence[str] = (),
    ) -> None:
        self._parts = parts
        self._chosen = chosen  # whether the user named the models
        self.warnings = tuple(warnings)
        self.notes = tuple(notes)

    @property
    def points(self) -> pl.DataFrame:
        """Each model's value at each point: model, quantity, reynolds, value, in_range, and either
        measured or the spread, which is the highest over the lowest of the models in range."""
        frames = [points_frame(part, curve) for part in self._parts for curve in part.curves]
        return pl.concat(frames).fill_nan(None)

    @property
    def table(self) -> pl.DataFrame:
        """With measurements, the ranking, best first: model, quantity, bias, mean_absolute_error,
        points, points_in_range and mean_absolute_error_in_range. Without them, the points."""
        if self._parts[0].measured is None:
            return self.points
        scores = [comparison.score(part, curve) for part in self._parts for curve in part.curves]
        return pl.DataFrame(scores).fill_nan(None)

    def plot(self, path: FilePath | None = None) -> "Figure":
        """Draw Porter's model and the nearest or the chosen ones, over the spread of the rest.

        Parameters
        ----------
        path : path, optional
            A .png, .svg or .pdf file, or an interactive .html page, to save it to.

        Returns
        -------
        matplotlib.figure.Figure
            The figure, which pyplot does not manage.
        """
        charts = [chart for part in self._parts for chart in comparisons.of(part, self._chosen)]
        rankings = [best_of_ranking(part) for part in self._parts if part.measured is not None]
        return drawn(charts, path, headline=Headline(rankings))

    def _tables(self) -> list[TextTable]:
        return [
            values_table(part) if part.measured is None else ranking_table(part)
            for part in self._parts
        ]


def compare(
    data: object = None,
    *,
    model: ModelLike | Sequence[ModelLike] | None = None,
    column: Sequence[str] = (),
    sheet: str | None = None,
    encoding: str | None = None,
    skip_bad_rows: bool = False,
    **inputs: object,
) -> Comparison:
    """Rank the models on measurements; or without any, set them against each other.

    A measurement may be Sh, Nu, a j-factor, k_c, h, a friction factor, a pressure drop or an
    outlet.

    Parameters
    ----------
    data : table or dict, optional
        The measurements: a file, a data frame, or arrays by name.
    model : str, path, ChannelModel or a sequence of them, optional
        The models to compare. If it is left out, they are all those for a packed bed.
    column : sequence of str, default ()
        What some of a table's columns hold, by header or by position from 1, as in "dp=diameter
        [mm]" or "2=time [min]".
    sheet : str, optional
        The worksheet to read, if the file is a workbook.
    encoding : str, optional
        The encoding of a text file, such as "cp1251". If it is left out, it is detected.
    skip_bad_rows : bool, default False
        Whether a bad row of the measurements is left out with a warning. Otherwise it is an error.
    **inputs
        The measurements and their conditions, as arrays or single values, where `data` lacks them:
        reynolds, schmidt, porosity and sherwood, for example; or a bed, a fluid and a flow, as for
        `batch`. Without measurements, reynolds may be an axis as for `sweep`.

    Returns
    -------
    Comparison
        The ranking, and each model's value at each point.

    References
    ----------
    .. [1] The manual, `docs/how-to/measurements.md`.
    .. [2] `docs/reference/catalogue.md` has each correlation's formula, range and source.

    Examples
    --------
    >>> import porter
    >>> ranking = porter.compare(reynolds=[100, 400], schmidt=8, porosity=0.4, sherwood=[38, 74])
    >>> ranking.table["model"][0]
    'kunii-levenspiel'
    """
    chosen = None if model is None else resolve_all(model)
    source = Source(data, column, sheet, encoding)
    with listening() as heard:
        parts = compared_parts(source, inputs, chosen, skip_bad_rows)
        told = heard.so_far()
    return Comparison(parts, chosen is not None, warnings_among(told), notes_among(told))
