"""`porter breakthrough` and `porter heat-store`."""

from collections.abc import Mapping
from pathlib import Path
from typing import Annotated, TypeVar

import porter
from porter._cli import options
from porter._cli.beds import keywords
from porter._cli.output import deliver, show
from porter._inputs import BREAKTHROUGH, HEAT_STORE

Keywords = TypeVar("Keywords", bound=Mapping[str, object])
_TABLES = ("measured", "schedule", "isotherm", "initial_profile", "particle_heat_capacity")


def _checked(
    given: Keywords, case: Path | None, plot: Path | None, out: Path | None, report: Path | None
) -> Keywords:
    """No output may replace a file that is read."""
    for source in (case, *(given.get(name) for name in _TABLES)):
        options.check_outputs(
            Path(source) if isinstance(source, str | Path) else None, plot, out, report
        )
    return given


def _finish(
    result: "porter.Breakthrough | porter.HeatStore",
    units: str | None,
    json: bool,
    plot: Path | None,
    out: Path | None,
    report: Path | None,
) -> None:
    if plot:
        result.plot(plot, units=units)
    if report:
        result.report(report, units=units)
    if out:
        deliver(iter([result.curve]), result.curve.height, out)
    more: dict[str, object] = (
        {"fitted": result.fitted, "intervals": result.intervals} if result.fitted else {}
    )
    if json and isinstance(result, porter.HeatStore):
        more["cycles"] = result.cycles.to_dicts()
    show(result, json, units, **more)


@options.takes(
    *BREAKTHROUGH,
    model="the model for the film; by default porter-calibrated",
    friction_model="the model for pressure drop; by default ergun",
    dispersion="axial dispersion [m²/s], a correlation's name, or none; by default auto",
)
def breakthrough(
    case: Annotated[Path | None, options.argument("CASE.toml")] = None,
    *,
    units: options.Units = None,
    json: options.Json = False,
    plot: options.Plot = None,
    out: Annotated[Path | None, options.text("Write the curve as a table, in SI.", "FILE")] = None,
    report: options.Report = None,
    column: options.Column = None,
    sheet: options.Sheet = None,
    encoding: options.Encoding = None,
    **inputs: str | None,
) -> None:
    """How long an adsorber or an ion exchanger lasts.

    Values and case files are as for `porter predict`. By default it runs until the bed is spent,
    and the target is 5 % of the inlet. --column, --sheet and --encoding are for --measured.

    \b
    Example:
      porter breakthrough examples/carbon-bed.toml --plot curve.png
    """
    given = _checked(keywords(case, inputs, BREAKTHROUGH), case, plot, out, report)
    result = porter.breakthrough(
        **given, column=column or (), sheet=sheet, encoding=encoding, skip_bad_rows=True
    )
    _finish(result, units, json, plot, out, report)


@options.takes(
    *HEAT_STORE,
    particle_heat_capacity=(
        "the particles' heat capacity [J/(kg·K)], or a table against temperature"
    ),
    model="the model for the film; by default porter-calibrated",
    friction_model="the model for pressure drop; by default ergun",
)
def heat_store(
    case: Annotated[Path | None, options.argument("CASE.toml")] = None,
    *,
    units: options.Units = None,
    json: options.Json = False,
    plot: options.Plot = None,
    out: Annotated[Path | None, options.text("Write the curve as a table, in SI.", "FILE")] = None,
    report: options.Report = None,
    column: options.Column = None,
    sheet: options.Sheet = None,
    encoding: options.Encoding = None,
    **inputs: str | None,
) -> None:
    """Charge and discharge a bed of rock or pebbles.

    Values and case files are as for `porter predict`. By default it charges until the bed is full.
    Cycles come from --schedule, or from --charge-time. --column, --sheet and --encoding are for
    --measured.

    \b
    Example:
      porter heat-store examples/rock-store.toml --cycles 3 --plot store.png
    """
    given = _checked(keywords(case, inputs, HEAT_STORE), case, plot, out, report)
    result = porter.heat_store(
        **given, column=column or (), sheet=sheet, encoding=encoding, skip_bad_rows=True
    )
    _finish(result, units, json, plot, out, report)
