"""`porter predict` and `porter batch`."""

from pathlib import Path
from typing import Annotated, Any

import typer

from porter._charts import Chart, Series
from porter._cli import options
from porter._cli.output import deliver, note
from porter._cli.report import displayed, reading, show
from porter._quantities import CASE


def _profile_charts(result: Any, system: str) -> list[Chart]:
    profile = result.profile()
    depth, length = displayed("height", profile["depth"], system, result)
    panels = {
        "Concentration": ("outlet_concentration", {"fluid": "concentration"}),
        "Temperature": ("outlet_temperature", {"fluid": "temperature"}),
        "Pressure drop from the inlet": (
            "pressure_drop",
            {result.friction_model: "pressure_drop", "ergun": "ergun_pressure_drop"},
        ),
    }
    charts = []
    for title, (quantity, curves) in panels.items():
        shown = {
            label: displayed(quantity, profile[key], system, result)
            for label, key in curves.items()
            if key in profile
        }
        if shown:
            unit = next(iter(shown.values()))[1]
            series = [Series(label, depth, values) for label, (values, _) in shown.items()]
            for end in ("surface", "target"):
                if (name := quantity.replace("outlet", end)) in result._case and name != quantity:
                    level = displayed(quantity, result._case[name], system, result)[0]
                    series.append(Series(end, depth, level, "dashed"))
            y_label = quantity.removeprefix("outlet_").replace("_", " ") + (
                f", {unit}" if unit else ""
            )
            charts.append(Chart(title, f"depth, {length}", y_label, series, False, False))
    return charts


@options.takes(*CASE)
def predict(
    case: Annotated[Path | None, typer.Argument(metavar="CASE.toml", show_default=False)] = None,
    *,
    units: options.Units = options.System.si,
    json: options.Json = False,
    plot: Annotated[
        Path | None, options.text("Draw the profiles into this image file.", "FILE")
    ] = None,
    out: Annotated[
        Path | None, options.text("Write the profiles as a table, in SI.", "FILE")
    ] = None,
    **inputs: str | None,
) -> None:
    """Coefficients, outlet and pressure drop of one real bed.

    A VALUE is a number in SI, or a number with a unit, such as "6.375 mm". Options override
    the values of a case file, or of a sheet of names, values and units. It reports whatever the
    inputs allow.

    \b
    Example:
      porter predict --diameter "3 mm" --porosity 0.4 --velocity "0.5 m/s" --height "2 ft" \\
        --density 1.2 --viscosity "0.018 cP" --diffusivity "0.2 cm2/s"
    """
    from porter._api.bed import predict_case
    from porter._api.results import in_si
    from porter._beds.flow import merge
    from porter._files.atomic import IMAGES, TABLES, check_target
    from porter._files.cases import read_case

    check_target(plot, IMAGES, case)
    check_target(out, TABLES, case)
    given, stored = in_si(inputs), dict[str, Any]()
    if case and case.suffix.lower() in (*TABLES, ".txt", ".xlsm", ".xls"):
        from porter._api.batch import read_sheet

        table, stored = read_sheet(case)
        for text in table.notes:
            note(f"Note: {text}")
    elif case:
        stored = in_si(read_case(case))
    merged = merge(given, stored)
    if displaced := [name for name in stored if name not in merged]:
        note(f"Note: the options take the place of {', '.join(displaced)} in {case}")
    result = predict_case(merged)
    if plot:
        from porter._plots import save

        save(plot, *_profile_charts(result, units))
    if out:
        import polars as pl

        deliver([pl.DataFrame(result.profile())], out, 0)
    show(result, json, units)
    if not json and any(k.endswith("_low") and v == v for k, v in result.items()):
        print("\nIn brackets: the band that holds 90 % of the measurements in this phase.")


@options.takes(*CASE)
def batch(
    file: Annotated[Path, typer.Argument(metavar="FILE", show_default=False)],
    *,
    out: options.Out = None,
    column: options.Column = None,
    sheet: options.Sheet = None,
    encoding: options.Encoding = None,
    **inputs: str | None,
) -> None:
    """One bed a row, from a CSV, TSV, xlsx or Parquet file.

    Columns take the names of the options, and options fill in what a row lacks. Your columns
    come back with the results beside them, in SI. A bad row keeps its place, with the reason,
    and the exit status is 2. The limits are 500 MB and 5,000,000 rows.

    \b
    Example:
      porter batch examples/beds.csv --density 998 --viscosity "1 cP" --out results.xlsx
    """
    from porter._api.batch import batch, typed
    from porter._files.atomic import TABLES, check_target
    from porter._files.reader import Source
    from porter._files.writers import check_rows

    check_target(out, TABLES, file)
    table, results = batch(Source(file, column or (), sheet, encoding), inputs)
    check_rows(out, results.height)
    own = typed(table) if out and out.suffix.lower() in (".xlsx", ".parquet") else table.own
    with reading(table):
        deliver([own.hstack(results)], out, results.height)
