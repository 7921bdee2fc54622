"""`porter.reproduce`."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from porter._charts import thesis
from porter._errors import InputError, unknown
from porter._files.atomic import write_text
from porter._reports.drawing import drawn
from porter._tables import Printable, TextTable
from porter._thesis import cells, comparisons, layout, tables
from porter._thesis.cells import Table
from porter._types import FilePath

if TYPE_CHECKING:
    import polars as pl
    from matplotlib.figure import Figure


def _polars_rows(rows: Sequence[dict[str, object]]) -> "pl.DataFrame":
    import polars as pl

    return pl.DataFrame(rows, infer_schema_length=None).fill_nan(None)


class Reproduction(Printable):
    """What `reproduce` gives: the thesis's printed numbers beside ours.

    Its data frames are polars's, with a null for an illegible cell.

    References
    ----------
    .. [1] R. L. Porter, Physical Model for Mass Transfer in a Packed Bed, Ph.D. thesis,
           Michigan State University (1973).

    Examples
    --------
    >>> import porter
    >>> table = porter.reproduce(2)
    >>> table.printed["model"][-1], round(table.recomputed["model"][-1], 2)
    (78.0956, 78.1)
    """

    __module__ = "porter"

    def __init__(self, results: Sequence[Table]) -> None:
        self._results = results

    @property
    def ok(self) -> bool:
        """Whether every cell matches the print, or is a known erratum."""
        return not any(table.count(cells.MISMATCH) for table in self._results)

    @property
    def cells(self) -> "pl.DataFrame":
        """A row a cell: table, row, column, printed, recomputed, converged, status and reason."""
        return _polars_rows(
            [
                {"table": table.number, **cell._asdict(), "reason": cell.reason or None}
                for table in self._results
                for cell in table.cells
            ]
        )

    def _wide(self, side: str) -> "pl.DataFrame":
        return self.cells.pivot("column", index=["table", "row"], values=side)

    @property
    def printed(self) -> "pl.DataFrame":
        """The thesis's numbers, laid out as it has them, after the columns table and row."""
        return self._wide("printed")

    @property
    def recomputed(self) -> "pl.DataFrame":
        """The table as `printed` has it, recomputed by the 1973 program's 16 strips."""
        return self._wide("recomputed")

    @property
    def converged(self) -> "pl.DataFrame":
        """The table as `printed` has it, by the converged integral."""
        return self._wide("converged")

    @property
    def conditions(self) -> "pl.DataFrame":
        """For Tables 1–33: table, correlation, porosity, schmidt, turbulence, and group, which is
        "gas" or "liquid" for those that Tables 34 and 35 sum up."""
        setups = [comparisons.setups()[t.number] for t in self._results if t.number <= 33]
        names = ("correlation", "porosity", "schmidt", "turbulence")
        return _polars_rows(
            [
                {"table": s.number, **{n: getattr(s, n) for n in names}, "group": s.group or None}
                for s in setups
            ]
        )

    def plot(self, path: FilePath | None = None, *, figure: int | None = None) -> "Figure":
        """Draw one of Tables 1–33 against its print, or one of the thesis's figures.

        Parameters
        ----------
        path : path, optional
            A .png, .svg or .pdf file, or an interactive .html page, to save it to.
        figure : int, optional
            The number of the thesis's figure: 3, or 5 to 13. If it is left out, a single table is
            drawn, or else Figure 9.

        Returns
        -------
        matplotlib.figure.Figure
            The figure, which pyplot does not manage.
        """
        if figure is None and len(self._results) == 1:
            if (number := self._results[0].number) > 33:
                raise InputError(f"Table {number} has no curve: choose a figure", quantity="figure")
            return drawn([thesis.against_table(number, f"Table {number}")], path)
        charts = thesis.figures()
        if figure is not None and figure not in charts:
            raise unknown("figure", figure, map(str, charts), quantity="figure")
        return drawn([charts[9 if figure is None else figure]], path)

    def save(self, folder: FilePath, *, figures: Sequence[int] | None = None) -> None:
        """Write a CSV file for each table, report.md, and the figures.

        Parameters
        ----------
        folder : path
            The folder to write into. It is made if it is not there.
        figures : sequence of int, optional
            The numbers of the figures. If it is left out, all are drawn with all the tables, and
            none with a single one.
        """
        from porter._files.writers import write_table

        (target := Path(folder)).mkdir(parents=True, exist_ok=True)
        for (number,), part in self.cells.group_by("table"):
            write_table(target / f"table-{number:02}.csv", [part.drop("table")])
        if figures is None:
            figures = (3, *range(5, 14)) if len(self._results) > 1 else ()
        for number in figures:
            self.plot(target / f"figure-{number:02}.png", figure=number)
        write_text(target / "report.md", layout.report(self._results, figures))

    def _tables(self) -> list[TextTable]:
        verdict = tables.verdict(self._results)
        if len(self._results) > 1:
            rows = [[f"Table {t.number}", t.title, t.outcome()] for t in self._results]
            return [TextTable(None, rows, footnotes=[verdict])]
        table = layout.side_by_side(self._results[0])
        return [table._replace(footnotes=[*table.footnotes, verdict])]


def reproduce(table: int | None = None) -> Reproduction:
    """Recompute the thesis's tables, and check them against the print.

    Parameters
    ----------
    table : int, optional
        The number of one table: 1 to 38, or 41. If it is left out, all are recomputed.

    Returns
    -------
    Reproduction
        Every cell as printed, recomputed and converged.

    References
    ----------
    .. [1] R. L. Porter, Physical Model for Mass Transfer in a Packed Bed, Ph.D. thesis,
           Michigan State University (1973).
    .. [2] The manual, `docs/explanation/errata.md`.

    Examples
    --------
    >>> import porter
    >>> porter.reproduce(2).ok
    True
    """
    return Reproduction(
        [tables.recompute(n) for n in (tables.NUMBERS if table is None else [table])]
    )
