"""`porter compare`."""

from pathlib import Path
from typing import Annotated, Any

import typer

from porter._cli import options
from porter._cli.output import deliver, figure, note, print_json, print_table
from porter._cli.report import reading
from porter._errors import InputError, warn
from porter._quantities import CONDITIONS

_COLUMNS_ON_SCREEN = 8
_GROUPS = ("reynolds", "porosity", "schmidt", "prandtl", "column_ratio")


def _conditions(inputs: dict[str, Any]) -> dict[str, Any]:
    """The groups, as they are given or from a bed. Only Re may have several values."""
    import numpy as np

    from porter._api.results import in_si, solve
    from porter._beds import flow
    from porter._sweeps.axis import parse

    reynolds, given = inputs["reynolds"], in_si(inputs | {"reynolds": None})
    dimensional = [name for name in given if name not in _GROUPS]
    if dimensional and reynolds:
        raise InputError(f"give reynolds or a bed, not both reynolds and {dimensional[0]}")
    case, found = solve(flow.conditions if dimensional else lambda case: {}, given)
    case.need("a comparison", "porosity")
    for name in _GROUPS:
        case.get(name)
    warn(case.warnings())
    for text in case.notes:
        note(f"Note: {text}")
    groups = {name: value for name, value in (found | case.numbers).items() if name in _GROUPS}
    axis = parse("reynolds", groups.get("reynolds", reynolds or "0.1:1e4:6"))
    if axis.size > 10_000 or not axis.values.all():
        raise InputError("a comparison takes up to 10,000 values of reynolds, all greater than 0")
    return groups | {"reynolds": axis.take(np.arange(axis.size))}


def _print_curves(quantity: str, reynolds: Any, found: Any, spread: Any) -> None:
    import numpy as np

    shown = np.unique(np.linspace(0, reynolds.size - 1, _COLUMNS_ON_SCREEN).round().astype(int))
    rows = [
        [
            c.model.name,
            *(figure(c.values[i]) if c.inside[i] else f"({figure(c.values[i])})" for i in shown),
        ]
        for c in found
    ]
    rows.append(["spread, highest/lowest", *(figure(spread[i]) for i in shown)])
    print_table([quantity, *(f"Re {figure(reynolds[i])}" for i in shown)], rows)
    print()


def _each_other(
    inputs: dict[str, Any], chosen: Any, quiet: bool, draw: bool
) -> tuple[list[Any], list[Any]]:
    from porter._basics.model import THIRD_GROUP
    from porter._fitting import comparison

    groups, rows, charts = _conditions(inputs), [], []
    flow = {name: groups[name] for name in ("reynolds", "porosity")}
    for quantity, third in THIRD_GROUP.items():
        if third not in groups and quantity != "friction_factor":
            continue
        used = flow | ({third: groups[third]} if third in groups else {})
        if not (found := comparison.curves(quantity, used, chosen)):
            continue
        spread = comparison.spread(found)
        if not quiet:
            _print_curves(quantity, flow["reynolds"], found, spread)
        if draw:
            charts += comparison.curve_charts(quantity, used, [curve.model for curve in found])
        names = ("reynolds", "value", "in_range", "spread")
        for curve in found:
            columns = (flow["reynolds"], curve.values, curve.inside, spread)
            rows += [
                {
                    "model": curve.model.name,
                    "quantity": quantity,
                    **dict(zip(names, point, strict=True)),
                }
                for point in zip(*(column.tolist() for column in columns), strict=True)
            ]
    if rows and not quiet:
        print("A value in brackets is outside its model's range, and not in the spread.")
    return rows, charts


def _against(data: Any, chosen: Any, quiet: bool) -> tuple[list[Any], list[Any]]:
    from porter._fitting import comparison

    def percent(value: float, sign: str = "") -> str:
        return "–" if value != value else f"{100 * value:{sign}.1f} %"

    rows, charts = [], []
    for each in data:
        if not (ranking := comparison.rank(each, chosen)):
            continue
        charts.append(comparison.parity_chart(each, ranking))
        rows += [score._asdict() for score, _ in ranking]
        if not quiet:
            print(
                f"{each.quantity}, {each.values.size} points. Errors are of "
                "predicted/measured − 1.\n"
            )
            print_table(
                ["model", "bias", "mean absolute error", "points in range", "error in range", ""],
                (
                    [
                        s.model,
                        percent(s.bias, "+"),
                        percent(s.mean_absolute_error),
                        str(s.points_in_range),
                        percent(s.mean_absolute_error_in_range),
                        "" if s.points_in_range else "out of range",
                    ]
                    for s, _ in ranking
                ),
            )
            print()
    return rows, charts


@options.takes(
    *(name for name in CONDITIONS if name != "reynolds"),
    reynolds="Reynolds number; without FILE, also a list or low:high:count",
)
def compare(
    file: Annotated[Path | None, typer.Argument(metavar="FILE", show_default=False)] = None,
    *,
    model: options.Models = None,
    plot: options.Plot = None,
    out: options.Out = None,
    json: options.Json = False,
    column: options.Column = None,
    sheet: options.Sheet = None,
    encoding: options.Encoding = None,
    **inputs: str | None,
) -> None:
    """Compare the models with each other or with measurements.

    FILE holds measured Sh, Nu, j, k_c, h, friction factor or pressure drop, and options supply
    what it lacks. Without FILE, a model is listed if some point is inside its range.

    \b
    Example:
      porter compare --reynolds 1:1e4:5 --schmidt 1000 --porosity 0.4 --plot models.png
      porter compare examples/synthetic-measurements.csv --porosity 0.4
    """
    from porter._catalogue.registry import resolve_all
    from porter._files.atomic import IMAGES, TABLES, check_target
    from porter._files.reader import Source

    def finish(rows: list[Any], charts: list[Any]) -> None:
        import polars as pl

        for name in {each.name for each in chosen or ()} - {row["model"] for row in rows}:
            note(f"Note: {name} gives none of the quantities compared here")
        if not rows:
            raise InputError("none of the models applies here")
        if plot:
            from porter._plots import save

            save(plot, *charts)
        if out:
            deliver([pl.DataFrame(rows).fill_nan(None)], out, len(rows))
        if json:
            print_json(rows)

    check_target(plot, IMAGES, file)
    check_target(out, TABLES, file)
    chosen = resolve_all(model) if model else None
    if file is None:
        if column or sheet or encoding:
            note("Note: --column, --sheet and --encoding are for a FILE, and are not used")
        return finish(*_each_other(inputs, chosen, json, plot is not None))
    from porter._api.measured import from_file

    table, data = from_file(Source(file, column or (), sheet, encoding), inputs)
    with reading(table):
        finish(*_against(data, chosen, json))
