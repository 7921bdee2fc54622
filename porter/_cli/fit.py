"""`porter fit` and `porter probe`."""

from pathlib import Path
from typing import Annotated

import typer

from porter._charts import Chart, Series
from porter._cli import options
from porter._cli.output import figure, print_json, print_table
from porter._cli.report import displayed, reading, show
from porter._quantities import CONDITIONS


@options.takes(*CONDITIONS, "relative_error")
def fit(
    file: Annotated[Path, typer.Argument(metavar="FILE", show_default=False)],
    *,
    constants: Annotated[
        list[str] | None,
        options.text(
            "What to fit, with commas: distribution_index (the default), cos_angle, developed, "
            "leveque, pohlhausen, colburn, blend_exponent, langhaar_a, langhaar_b.",
            "NAMES",
        ),
    ] = None,
    model: Annotated[str, typer.Option(metavar="NAME", help="The model to start from.")] = "porter",
    out: Annotated[Path | None, options.text("Save the model, for --model.", "FILE.toml")] = None,
    plot: options.Plot = None,
    json: options.Json = False,
    column: options.Column = None,
    sheet: options.Sheet = None,
    encoding: options.Encoding = None,
    **inputs: str | None,
) -> None:
    """Fit the model's constants to your measurements.

    FILE is as for `porter compare`. A column relative_error weights its rows.

    \b
    Example:
      porter fit examples/synthetic-measurements.csv --porosity 0.4 --out fitted.toml
    """
    from porter._api.measured import fit_measurements, from_file, summary
    from porter._catalogue.registry import resolve_channel
    from porter._files.atomic import IMAGES, check_target
    from porter._files.reader import Source
    from porter._fitting.constants import constant_names, residual_chart

    check_target(plot, IMAGES, file)
    check_target(out, (".toml",), file)
    names, start = constant_names(constants or "distribution_index"), resolve_channel(model)
    table, data = from_file(Source(file, column or (), sheet, encoding), inputs, errors=True)
    with reading(table):
        result = fit_measurements(data, names, start)
        if out:
            result.save(out)
        if plot:
            from porter._plots import save

            save(plot, residual_chart(data, start, result.model))
        if json:
            return print_json(result.constants | summary(result))
        rows = [
            [
                name,
                figure(value),
                " to ".join(map(figure, result.intervals[name])),
                figure(getattr(start, name)),
            ]
            for name, value in result.constants.items()
        ]
        print_table(["constant", "fitted", "95 % interval", "before"], rows)
        print(f"\n{result.residuals.size} points; RMS of ln(measured/predicted) {result.rms:.3g}")


@options.takes(
    diameter="the sphere's diameter [m]",
    density="the sphere's density [kg/m³]",
    heat_capacity="the sphere's specific heat capacity [J/(kg·K)]",
    conductivity="the sphere's thermal conductivity, for the Biot number [W/(m·K)]",
    bed_temperature="the final temperature; by default it is fitted [K]",
)
def probe(
    log: Annotated[Path, typer.Argument(metavar="LOG", show_default=False)],
    *,
    plot: options.Plot = None,
    units: options.Units = options.System.si,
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
    from porter._api.probe import probe
    from porter._files import clock
    from porter._files.atomic import IMAGES, check_target
    from porter._files.reader import Source, read_table
    from porter._units.values import Measure

    check_target(plot, IMAGES, log)
    needed = ("time", "temperature")
    table = read_table(Source(log, column or (), sheet, encoding), needed, (), clock.parse)
    if missing := [name for name in needed if name not in table.numbers]:
        raise table.lacks(" and ".join(missing))
    time, temperature = (table.numbers[name].values for name in needed)
    time[list(table.faults)] = float("nan")
    logged_in = next(iter(table.numbers["temperature"].units), None)
    with reading(table):
        result = probe(time, Measure(temperature, logged_in), **inputs)
        if plot:
            from porter._plots import save

            seconds = result.log["time"] - result.log["time"][0]
            logged, unit = displayed("temperature", result.log["temperature"], units, result)
            fitted = displayed("temperature", result.log["fitted"], units, result)[0]
            curves = [Series("log", seconds, logged, "points"), Series("fit", seconds, fitted)]
            errors = [
                Series("", seconds, logged - fitted, "points"),
                Series("", seconds, 0.0, "guide"),
            ]
            save(
                plot,
                Chart("The sphere's temperature", "time, s", unit, curves, False, False),
                Chart("Log less fit", "time, s", unit, errors, False, False),
            )
        show(result, json, units)
