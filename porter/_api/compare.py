"""`porter.compare`."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np
import polars as pl

from porter._api.measured import VALUES, measurements
from porter._api.results import FilePath, Inputs, drawn, in_si, solve
from porter._api.rows import check_names
from porter._basics.arrays import Groups
from porter._basics.model import THIRD_GROUP, Model
from porter._beds import flow
from porter._beds.case import Case
from porter._catalogue.registry import ModelLike, resolve_all
from porter._charts import comparisons
from porter._errors import InputError, holding_remarks, note, warn
from porter._files.reader import Source
from porter._fitting import comparison
from porter._fitting.comparison import Compared, Curve
from porter._fitting.measurements import Conditions, resolve_conditions
from porter._quantities import taken_by
from porter._quantities.declaration import Command
from porter._quantities.groups import MEASURED
from porter._sweeps.axis import parse
from porter._tables import Printable, TextTable, figure

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_COLUMNS_ON_SCREEN = 8
_GROUPS = ("porosity", "schmidt", "prandtl", "column_ratio")


def _percent(value: float, sign: str = "") -> str:
    return "–" if np.isnan(value) else f"{100 * value:{sign}.1f} %"


class Comparison(Printable):
    """What `compare` gives. warnings and notes are about its inputs, and how they were read."""

    __module__ = "porter"
    warnings: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()

    def __init__(self, parts: Sequence[Compared], chosen: bool) -> None:
        self._parts, self._chosen = parts, chosen

    @property
    def points(self) -> pl.DataFrame:
        """Each model's value at each point: model, quantity, reynolds, value, in_range, and either
        measured or the spread, which is the highest over the lowest of the models in range."""

        def rows(part: Compared, curve: Curve) -> pl.DataFrame:
            last = (
                {"spread": comparison.spread(part.curves)}
                if part.measured is None
                else {"measured": part.measured}
            )
            own = {
                "reynolds": part.groups["reynolds"],
                "value": curve.values,
                "in_range": curve.inside,
            }
            return pl.DataFrame(
                {"model": curve.model.name, "quantity": part.quantity, **own, **last}
            )

        return pl.concat(
            rows(part, curve) for part in self._parts for curve in part.curves
        ).fill_nan(None)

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
        return [_values(part) if part.measured is None else _ranking(part) for part in self._parts]


def _values(part: Compared) -> TextTable:
    reynolds, spread = part.groups["reynolds"], comparison.spread(part.curves)
    shown = np.unique(np.linspace(0, reynolds.size - 1, _COLUMNS_ON_SCREEN).round().astype(int))
    rows = [
        [
            c.model.name,
            *(("{}" if c.inside[i] else "({})").format(figure(c.values[i])) for i in shown),
        ]
        for c in part.curves
    ]
    rows.append(["spread, highest/lowest", *(figure(spread[i]) for i in shown)])
    bracketed = not all(curve.inside[shown].all() for curve in part.curves)
    below = ["A value in brackets is outside its model's range, and not in the spread."] * bracketed
    return TextTable(
        [part.quantity, *(f"Re {figure(reynolds[i])}" for i in shown)], rows, footnotes=below
    )


def _ranking(part: Compared) -> TextTable:
    scores = [comparison.score(part, curve) for curve in part.curves]
    rows = [
        [
            each.model,
            _percent(each.bias, "+"),
            _percent(each.mean_absolute_error),
            str(each.points_in_range),
            _percent(each.mean_absolute_error_in_range),
            "" if each.points_in_range else "out of range",
        ]
        for each in scores
    ]
    header = ["model", "bias", "mean absolute error", "points in range", "error in range", ""]
    title = f"{part.quantity}, {scores[0].points} points. Errors are of predicted/measured − 1."
    return TextTable(header, rows, title)


def _each_other(inputs: Inputs, chosen: Sequence[Model] | None) -> list[Compared]:
    """At groups that are given, or those of a bed. Only Re may have several values."""
    check_names(inputs, taken_by(Command.COMPARE))
    reynolds, given = inputs.get("reynolds"), in_si({**inputs, "reynolds": None})
    dimensional = [name for name in given if name not in _GROUPS]
    if dimensional and reynolds is not None:
        raise InputError(
            f"give reynolds or a bed, not both reynolds and {dimensional[0]}", quantity="reynolds"
        )

    def solver(case: Case) -> Conditions:
        if dimensional:
            flow.need_bed(case)
        return resolve_conditions(case)[1]

    case, known = solve(solver, given)
    porosity = case.porosity.value
    if case.shape:
        raise InputError("without measurements, only reynolds may have several values")
    warn(case.warnings())
    for text in case.findings.notes:
        note(text)
    axis = parse(
        "reynolds", next(x for x in (known.reynolds, reynolds, "0.1:1e4:6") if x is not None)
    )
    if axis.size > 10_000 or not axis.values.all():
        raise InputError(
            "a comparison takes up to 10,000 values of reynolds, all greater than 0",
            quantity="reynolds",
        )
    parts = []
    for quantity, third in THIRD_GROUP.items():
        groups: Groups = {"reynolds": axis.take(np.arange(axis.size)), "porosity": porosity}
        if (value := getattr(known, third)) is not None:
            groups[third] = value
        elif quantity != "friction_factor":
            continue
        parts.append(Compared(quantity, groups, comparison.curves(quantity, groups, chosen)))
    return parts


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
    with holding_remarks() as remarks:
        if data is None and not any(inputs.get(name) is not None for name in MEASURED):
            if column or sheet or encoding:
                note("column, sheet and encoding are for a table of measurements, and are not used")
            parts = _each_other(inputs, chosen)
        else:
            source = Source(data, column, sheet, encoding)
            sets = measurements(source, inputs, VALUES, skip_bad_rows)
            parts = [comparison.ranked(each, chosen) for each in sets]
        parts = [part for part in parts if part.curves]
        compared = {curve.model for part in parts for curve in part.curves}
        for each in chosen or ():
            if each not in compared:
                note(f"{each.name} gives none of the quantities compared here")
        if not parts:
            raise InputError("none of the models applies here", quantity="model")
        result = Comparison(parts, chosen is not None)
        result.warnings = tuple(remarks.all_warnings())
        result.notes = tuple(remarks.notes)
        return result
