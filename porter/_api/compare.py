"""`porter.compare`."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

import polars as pl

from porter._catalogue.registry import ModelLike, resolve_all
from porter._charts import comparisons
from porter._drivers.comparison import compared_parts
from porter._errors import holding_remarks
from porter._files.reader import Source
from porter._fitting import comparison
from porter._fitting.comparison import Compared
from porter._reports.comparisons import points_frame, ranking_table, values_table
from porter._reports.drawing import drawn
from porter._tables import Printable, TextTable
from porter._types import FilePath

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class Comparison(Printable):
    """What `compare` gives. warnings and notes are about its inputs, and how they were read."""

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
        """Porter's model and the nearest or chosen ones, over the spread of the rest."""
        return drawn([c for part in self._parts for c in comparisons.of(part, self._chosen)], path)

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
    """Rank the models on measurements, or without any, set them against each other.

    data and the keywords are as for `fit`. Without measurements, the keywords are porosity,
    reynolds, which may be a sweep's axis, and schmidt or prandtl; or a bed, a fluid and a flow.
    """
    chosen = None if model is None else resolve_all(model)
    source = Source(data, column, sheet, encoding)
    with holding_remarks() as remarks:
        parts = compared_parts(source, inputs, chosen, skip_bad_rows)
        return Comparison(parts, chosen is not None, remarks.all_warnings(), remarks.notes)
