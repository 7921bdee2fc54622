"""`porter breakthrough` and `porter heat-store`."""

from collections.abc import Collection, Mapping
from pathlib import Path
from typing import Annotated, Any

import porter
from porter._cli import options
from porter._cli.output import deliver, note, show
from porter._files.paths import is_table_of_a_case
from porter._quantities import INPUTS, solute_of, taken_by
from porter._quantities.declaration import Command
from porter._quantities.kinds import OWN_UNITS
from porter._telling import listening

_TABLES = [name for name, declared in INPUTS.items() if declared.may_be_table]


def _keywords(
    case: Path | None,
    inputs: Mapping[str, object],
    known: Collection[str],
    reading: options.FileOptions,
) -> dict[str, Any]:  # Any, to pass as **
    """The keywords of the command's function.

    A case that is a table takes each --column that begins with "case:", or all if it is alone.
    """
    has_tables = any(Path(str(inputs.get(name))).is_file() for name in _TABLES)
    is_alone = case is not None and is_table_of_a_case(case) and not has_tables
    for_case = [each for each in reading.column if is_alone or each.startswith("case:")]
    others = [each for each in reading.column if each not in for_case]
    own = options.FileOptions(
        [each.removeprefix("case:") for each in for_case],
        reading.sheet if is_alone else None,
        reading.encoding,
    )
    from porter._api.bed_and_fluid import keywords_of
    from porter._api.solute import with_solutes_listed
    from porter._drivers.case_files import case_inputs
    from porter._drivers.solutes import apart, recalling_the_prefix
    from porter._series.requests import ReadOptions

    given = case_inputs(case, inputs, known, *own)
    if any(map(solute_of, given)):  # then a table of solutes is read here, to be changed
        for_solutes, for_others = apart(given, ReadOptions(others, reading.sheet, reading.encoding))
        with recalling_the_prefix(given, for_others):
            given = with_solutes_listed(given, for_solutes)
        others = list(for_others.columns)
    return keywords_of(given) | reading._replace(column=others)._asdict() | {"skip_bad_rows": True}


def _finish(
    result: "porter.Breakthrough | porter.HeatStore",
    units: str | None,
    json: bool,
    plot: Path | None,
    out: Path | None,
    report: Path | None,
) -> None:
    from porter._units.values import OfItsKind

    if plot:
        result.plot(plot, units=units)
    if report:
        result.report(report, units=units)
    if out and "thomas_rate" in result:
        note(f"Note: {out} has the curve of the Thomas and Yoon–Nelson constants")
    if out:
        deliver(iter([result.curve]), result.curve.height, out)
    more: dict[str, object] = (
        {"fitted": result.fitted, "intervals": result.intervals} if result.fitted else {}
    )
    for value in result.fitted.values():  # Freundlich's K is not in SI
        if isinstance(value, OfItsKind) and value.unit and value.unit.si == OWN_UNITS:
            more["isotherm_units"] = value.unit.basis
    if json and isinstance(result, porter.Breakthrough) and result.solutes:
        more["solutes"] = result.solutes
    if json and isinstance(result, porter.HeatStore):
        more["cycles"] = result.cycles.to_dicts()
    show(result, json, units, **more)


@options.takes(
    Command.BREAKTHROUGH,
    model="the model for the film; by default porter-calibrated",
    friction_model="the model for pressure drop; by default ergun",
    dispersion="axial dispersion [m²/s], a correlation's name, or none; by default auto",
)
def breakthrough(
    case: Annotated[Path | None, options.argument("CASE.toml")] = None,
    *,
    settings: options.Settings = None,
    units: options.Units = None,
    json: options.Json = False,
    plot: options.Plot = None,
    out: options.CurveOut = None,
    report: options.Report = None,
    column: options.Column = None,
    sheet: options.Sheet = None,
    encoding: options.Encoding = None,
    **inputs: str | None,
) -> None:
    """How long an adsorber or an ion exchanger lasts.

    Values and case files are as for `porter predict`. By default it runs until the bed is spent,
    and the target is 5 % of the inlet. A mixture has [[solutes]] in its case file, or --solutes.

    \b
    Example:
      porter breakthrough examples/carbon-bed.toml --plot curve.png
    """
    reading = options.FileOptions(column or (), sheet, encoding)
    with listening():
        result = porter.breakthrough(
            **_keywords(
                case, inputs | options.of_solutes(settings), taken_by(Command.BREAKTHROUGH), reading
            )
        )
    _finish(result, units, json, plot, out, report)


@options.takes(
    Command.HEAT_STORE,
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
    out: options.CurveOut = None,
    report: options.Report = None,
    column: options.Column = None,
    sheet: options.Sheet = None,
    encoding: options.Encoding = None,
    **inputs: str | None,
) -> None:
    """Charge and discharge a bed of rock or pebbles.

    Values and case files are as for `porter predict`. By default it charges until the bed is full.
    Cycles come from --schedule, or from --charge-time.

    \b
    Example:
      porter heat-store examples/rock-store.toml --cycles 3 --plot store.png
    """
    reading = options.FileOptions(column or (), sheet, encoding)
    with listening():
        result = porter.heat_store(**_keywords(case, inputs, taken_by(Command.HEAT_STORE), reading))
    _finish(result, units, json, plot, out, report)
