"""The commands that take measurements: `compare`, `fit`, `isotherm` and `probe`."""

from pathlib import Path
from typing import Annotated, Any

import typer

import porter
from porter._cli import options
from porter._cli.output import deliver, note, print_json, show
from porter._quantities.declaration import Command


def _reading(
    column: list[str] | None, sheet: str | None, encoding: str | None, inputs: dict[str, str | None]
) -> dict[str, Any]:  # Any, to pass as **
    """A command uses a table's sound rows, and ends with status 2 if there were others."""
    return {
        "column": column or (),
        "sheet": sheet,
        "encoding": encoding,
        "skip_bad_rows": True,
    } | inputs


@options.takes(
    Command.COMPARE,
    reynolds="Reynolds number; without FILE, also a list or low:high:count",
)
def compare(
    file: Annotated[Path | None, options.argument("FILE")] = None,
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

    FILE holds measured Sh, Nu, j, k_c, h, friction factor, pressure drop or outlets, and options
    supply what it lacks. Without FILE, a model is listed if some point is inside its range.

    \b
    Example:
      porter compare --reynolds 1:1e4:5 --schmidt 1000 --porosity 0.4 --plot models.png
      porter compare examples/synthetic-measurements.csv --porosity 0.4
    """
    result = porter.compare(file, model=model, **_reading(column, sheet, encoding, inputs))
    if plot:
        result.plot(plot)
    if out:
        deliver(iter([result.table]), result.table.height, out)
    print_json(result.table.to_dicts()) if json else print(result)


@options.takes(Command.COMPARE, "relative_error", "friction_model")
def fit(
    file: Annotated[Path, options.argument("FILE")],
    *,
    constants: Annotated[
        list[str] | None,
        options.text(
            "What to fit, with commas: distribution_index (the default), cos_angle, developed, "
            "leveque, pohlhausen, colburn, blend_exponent, langhaar_a, langhaar_b; or, to "
            "pressure drops, the bed's porosity, sphericity or diameter.",
            "NAMES",
        ),
    ] = None,
    model: Annotated[str, typer.Option(metavar="NAME", help="The model to start from.")] = "porter",
    out: Annotated[
        Path | None, options.output("Save the model, for --model.", "FILE.toml", [".toml"])
    ] = None,
    plot: options.Plot = None,
    json: options.Json = False,
    column: options.Column = None,
    sheet: options.Sheet = None,
    encoding: options.Encoding = None,
    **inputs: str | None,
) -> None:
    """Fit the model's constants, or a packing, to measurements.

    FILE is as for `porter compare`. A column relative_error weights its rows.

    \b
    Example:
      porter fit examples/synthetic-measurements.csv --porosity 0.4 --out fitted.toml
      porter fit examples/synthetic-pressure-drops.csv --constants porosity --diameter "2 mm" \\
        --height "30 cm" --column-diameter "5 cm" --density 998 --viscosity "1 cP" \\
        --friction-model ergun
    """
    names = constants or "distribution_index"
    result = porter.fit(
        file, constants=names, model=model, **_reading(column, sheet, encoding, inputs)
    )
    if out:
        result.save(out)
    if plot:
        result.plot(plot)
    if json:
        print_json(result.constants | result._summary() | {"notes": result.notes})
    else:
        print(result)


@options.takes(
    Command.ISOTHERM,
    isotherm=(
        "the forms to fit, with commas; by default linear, langmuir, freundlich, sips, toth and "
        "two-site-langmuir"
    ),
    temperature="that of the points [K]. It chooses the rows of a table that has several",
    initial_concentration="C0, if it is the same in every batch test",
)
def isotherm(
    file: Annotated[Path, options.argument("FILE")],
    *,
    out: Annotated[
        Path | None, options.output("Save the best, for --isotherm.", "FILE.toml", [".toml"])
    ] = None,
    plot: options.Plot = None,
    json: options.Json = False,
    column: options.Column = None,
    sheet: options.Sheet = None,
    encoding: options.Encoding = None,
    **inputs: str | None,
) -> None:
    """Fit isotherms to equilibrium points or batch tests.

    FILE has a concentration and a loading; or C0, Ce, mass and volume. Options supply what is the
    same in every test. The forms are ranked by corrected AIC.

    \b
    Example:
      porter isotherm examples/synthetic-batch-tests.csv --plot isotherm.png --out carbon.toml
    """
    result = porter.fit_isotherm(file, **_reading(column, sheet, encoding, inputs))
    if out:
        result.save(out)
    if plot:
        result.plot(plot)
    for text in result.notes:
        note(f"Note: {text}")
    if json:
        names = ("best", "fitted", "intervals", "isotherm_units", "warnings", "notes")
        ranking = [
            {name: value for name, value in row.items() if value is not None}
            for row in result.ranking.to_dicts()
        ]
        print_json({name: getattr(result, name) for name in names} | {"ranking": ranking})
    else:
        print(result)


@options.takes(
    Command.PROBE,
    diameter="the sphere's diameter [m]",
    density="the sphere's density [kg/m³]",
    heat_capacity="the sphere's specific heat capacity [J/(kg·K)]",
    conductivity="the sphere's thermal conductivity, for the Biot number [W/(m·K)]",
    bed_temperature="the final temperature; by default it is fitted [K]",
)
def probe(
    log: Annotated[Path, options.argument("LOG")],
    *,
    plot: options.Plot = None,
    units: options.Units = None,
    json: options.Json = False,
    column: options.Column = None,
    sheet: options.Sheet = None,
    encoding: options.Encoding = None,
    **inputs: str | None,
) -> None:
    """h from the temperature log of a sphere put into a bed.

    LOG has a column of times, in seconds or by the clock, and one of temperatures. h comes with
    its 95 % interval in brackets.

    \b
    Example:
      porter probe examples/synthetic-probe-log.csv --diameter "12 mm" --density 2670 \\
        --heat-capacity 910 --conductivity 215 --plot probe.png
    """
    result = porter.probe(log, **_reading(column, sheet, encoding, inputs))
    if plot:
        result.plot(plot, units=units)
    show(result, json, units)
