"""`porter predict` and `porter batch`."""

from collections.abc import Collection, Mapping
from pathlib import Path
from typing import Annotated, Any

import porter
from porter._cli import options
from porter._cli.output import deliver, show
from porter._files.atomic import PLOTS, TABLES
from porter._quantities import taken_by
from porter._quantities.declaration import WITH_CASE_FILES, Command
from porter._telling import listening


def keywords(
    case: Path | None,
    inputs: Mapping[str, object],
    known: Collection[str],
    reading: options.FileOptions,
) -> dict[str, Any]:  # Any, to pass as **
    from porter._api.bed_and_fluid import keywords_of
    from porter._drivers.case_files import case_inputs

    return keywords_of(case_inputs(case, inputs, known, *reading))


@options.takes(Command.PREDICT)
def predict(
    case: Annotated[Path | None, options.argument("CASE.toml")] = None,
    *,
    units: options.Units = None,
    json: options.Json = False,
    plot: Annotated[
        Path | None,
        options.output("Draw the profiles into this image or .html file.", "FILE", PLOTS),
    ] = None,
    out: Annotated[
        Path | None, options.output("Write the profiles as a table, in SI.", "FILE", TABLES)
    ] = None,
    report: options.Report = None,
    column: options.Column = None,
    sheet: options.Sheet = None,
    encoding: options.Encoding = None,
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
    reading = options.FileOptions(column or (), sheet, encoding)
    with listening():
        result = porter.predict(**keywords(case, inputs, taken_by(Command.PREDICT), reading))
    if report:
        result.report(report, units=units)
    if plot:
        result.plot(plot, units=units)
    if out:
        import polars as pl

        deliver(iter([pl.DataFrame(result.profile())]), 0, out)
    show(result, json, units)


@options.takes(WITH_CASE_FILES)
def batch(
    file: Annotated[Path, options.argument("FILE")],
    *,
    case: Annotated[
        Path | None, options.text("A case file, for what the rows and options lack.", "CASE.toml")
    ] = None,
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

    With the inputs of `porter breakthrough` or `porter heat-store`, each row is run in time, on all
    the cores. The limit is then 100,000 rows.

    \b
    Example:
      porter batch examples/beds.csv --density 998 --viscosity "1 cP" --out results.xlsx
    """
    porter.batch(
        file,
        case=case,
        out=out or deliver,
        column=column or (),
        sheet=sheet,
        encoding=encoding,
        **inputs,
    )
