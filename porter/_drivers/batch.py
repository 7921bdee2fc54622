"""A table of beds, with the results beside the user's own columns."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np
import polars as pl

from porter._basics.arrays import is_pandas
from porter._basics.record import Record
from porter._beds import design, flow, packed
from porter._beds.findings import Caution
from porter._drivers import which_bed
from porter._drivers.arguments import single_values
from porter._drivers.case_files import case_inputs
from porter._drivers.rows import Solved, check_names, checked_options, solve_rows
from porter._drivers.solving import flattened
from porter._files import headers
from porter._files.beds import beds_of
from porter._files.cells import EMPTY
from porter._files.paths import names_a_table
from porter._files.reader import Headed, Source, open_table
from porter._files.table import InputTable, frame_of, report
from porter._files.writers import Destination, check_destination, send
from porter._messages import Kind, Rank
from porter._quantities import NAMED_BY, QUANTITIES, described, solute_of, taken_by
from porter._quantities.declaration import WITH_CASE_FILES, Command
from porter._quantities.groups import OUTLETS
from porter._run_files import one_run
from porter._series.requests import ReadOptions
from porter._telling import listening, note, reranking
from porter._types import FilePath
from porter._units.values import Arguments

# Inputs that a row may leave empty, to have them worked out from others.
_WORKED_OUT = (
    "velocity",
    "porosity",
    "diffusivity",
    "dispersion",
    "effective_diffusivity",
    "effectiveness_factor",
)
# The order of the results' columns. Any others follow these.
_ORDER = (
    "porosity",
    "specific_surface",
    "density",
    "viscosity",
    "diffusivity",
    "conductivity",
    "heat_capacity",
    "temperature",
    "velocity",
    "effective_diffusivity",
    "dispersion",
    "effective_diameter",
    "column_ratio",
    "reynolds",
    "schmidt",
    "prandtl",
    "sherwood",
    "nusselt",
    "friction_factor",
    "mass_transfer_coefficient",
    "heat_transfer_coefficient",
    "pressure_gradient",
    "pressure_drop",
    "ergun_pressure_gradient",
    "ergun_pressure_drop",
    "outlet_pressure",
    "minimum_fluidization_velocity",
    "overall_coefficient",
    "film_resistance_share",
    "pore_resistance_share",
    "reaction_resistance_share",
    "thiele_modulus",
    "effectiveness_factor",
    "conversion",
    "diffusivity_error",
    "peclet",
    "heat_dispersion",
    "heat_peclet",
    "measured_mass_transfer_coefficient",
    "measured_heat_transfer_coefficient",
    "pressure_drop_for_concentration",
    "pressure_drop_for_temperature",
    "bed_volume",
    "bed_mass",
    "contact_time",
    "pumping_power",
    "heat_duty",
    "mass_transfer_unit_height",
    "mass_transfer_units",
    "outlet_concentration",
    "height_for_concentration",
    "heat_transfer_unit_height",
    "heat_transfer_units",
    "outlet_temperature",
    "height_for_temperature",
)


def _texts(caution: Caution) -> pl.Expr:
    if caution.figures is None:
        return pl.lit(str(caution.message))
    figures = pl.lit(pl.Series(caution.figures))
    before, _, after = str(caution.message).partition("{}")
    shown = figures.round_sig_figs(4).cast(pl.String).str.strip_suffix(".0")
    return pl.concat_str(pl.lit(before), shown, pl.lit(after))


def result_rows(solved: Solved[list[Record]]) -> pl.DataFrame:
    rows, case, records = solved
    frame = pl.DataFrame({"row": rows}).with_columns(
        pl.lit(value).alias(name)
        if isinstance(value, str)
        else pl.Series(name, np.broadcast_to(value, rows.shape))
        for name, value in flattened(case, records).items()
    )
    texts = [pl.when(pl.Series(each.where)).then(_texts(each)) for each in case.findings.cautions]
    joined = pl.concat_str(texts or [pl.lit("")], separator="; ", ignore_nulls=True)
    return frame.fill_nan(None).with_columns(warning=joined.replace("", None))


def _with_numbers(table: InputTable) -> pl.DataFrame:
    """The user's columns, in which text that is plainly a number has become one."""
    columns = []
    for column in table.own.get_columns():
        title = column.name
        column = column.alias("")  # polars takes ^x$ for a pattern
        if column.dtype == pl.String and column.null_count() < column.len():
            read = any(table.titles[name] == title for name in table.numbers)
            if column.str.contains(r"^(?:0|-?[1-9]\d{0,14})$").all():
                column = column.cast(pl.Int64)
            elif (
                read
                and not table.faults
                and column.str.contains(r"^-?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?$").all()
            ):
                column = column.cast(pl.Float64)
        columns.append(column)
    return frame_of(columns, table.own.columns)


def _results_of(table: InputTable, given: dict[str, object]) -> pl.DataFrame:
    """A row for each of the table's, without the results that only repeat an input."""
    frames = [result_rows(group) for group in solve_rows(table, given, design.solve)]
    every = pl.DataFrame({"row": pl.arange(table.own.height, dtype=pl.UInt32, eager=True)})
    nothing = every.clear().with_columns(warning=pl.lit(None, pl.String))
    faults = pl.DataFrame(
        {"row": list(table.faults), "error": list(table.faults.values())},
        schema={"row": pl.UInt32, "error": pl.String},
    )
    computed = pl.concat([nothing, *frames], how="diagonal").join(faults, on="row", how="anti")
    results = (
        every.join(computed, on="row", how="left").join(faults, on="row", how="left").sort("row")
    )
    echoes = {*table.titles, *(name for name in given if name in QUANTITIES)}
    echoes -= {*OUTLETS, "pressure_drop"}  # the user's are measured, and ours predicted
    echoes -= {
        n for n in _WORKED_OUT if n in table.numbers and (table.numbers[n].kinds == EMPTY).any()
    }
    order = dict.fromkeys(name for name in (*_ORDER, *results.columns) if name in results.columns)
    return results.select(
        *(n for n in order if n not in {*echoes, "row", "warning", "error"}), "warning", "error"
    )


def _check_complete(table: InputTable, options: Arguments) -> None:
    offered = {*table.titles, *options}
    needs_flow = not offered & {"particle_density", "pressure_drop"}
    if missing := flow.lacking(offered, with_flow=needs_flow):
        raise table.lacks(", ".join(missing), missing[0].split()[0])


def _free_titles(table: InputTable, names: Sequence[str]) -> list[str]:
    """For the results' columns, beside the user's own."""
    own = table.own.columns
    if taken := [name for name in names if name in own]:
        note(f"your columns {', '.join(taken)} are kept, and ours end in _porter")
    wanted = [f"{name}_porter" if name in taken else name for name in names]
    return headers.unique([*own, *wanted])[len(own) :]


def _steady(
    headed: Headed, options: Arguments, out: Destination | None
) -> tuple[InputTable, pl.DataFrame]:
    known = taken_by(Command.PREDICT)
    given = checked_options(options, known)
    packed.models(given.get("model"), given.get("friction_model"))  # a wrong name stops it here
    table = beds_of(headed, known, given)
    check_destination(out, table.own.height)
    _check_complete(table, given)
    return table, _results_of(table, given)


def _in_time(
    command: Command, source: Source, options: Arguments, out: Destination | None
) -> tuple[InputTable, pl.DataFrame]:
    from porter._drivers.batch_in_time import results_in_time
    from porter._drivers.batch_solutes import open_batch, take_solute_columns
    from porter._drivers.rows_in_time import read_in_time
    from porter._drivers.solutes import is_mixture, solutes_of

    known = taken_by(command)
    check_names({name: value for name, value in options.items() if not solute_of(name)}, known)
    for name, value in options.items():  # a bad one is the command's error, and not every row's
        if name in QUANTITIES and not (name in NAMED_BY or names_a_table(str(value))):
            single_values({name: value})
    solutes = solutes_of(options, ReadOptions())[0] if is_mixture(options) else {}
    with reranking(Kind.UNREAD_COLUMNS, Rank.READING):
        headed = open_batch(source, known, solutes)
        of_solutes = take_solute_columns(headed, solutes)
        table = read_in_time(headed, known, options)
    check_destination(out, table.own.height)
    return table, results_in_time(command, table, of_solutes, options)


def _solved(
    source: Source, case: FilePath | None, changes: Arguments, out: Destination | None
) -> tuple[InputTable, pl.DataFrame]:
    """The table, and its results as a steady bed, an adsorber or a store."""
    options = {name: value for name, value in changes.items() if value is not None}
    names = {*options, *which_bed.mapped_names(source.columns)}
    command = which_bed.of_a_case(case, names, ReadOptions())
    if case is not None:
        options = case_inputs(case, options, taken_by(command))
        options.pop("title", None)
    if command is Command.PREDICT:
        check_names(changes, taken_by(WITH_CASE_FILES))
        headed = open_table(source, taken_by(command))
        if (command := which_bed.by_headers(headed, options)) is Command.PREDICT:
            return _steady(headed, options, out)
        note(f"the columns describe beds in time, so each row is run by `porter {command.typed}`")
    return _in_time(command, source, options, out)


@one_run()
def run_batch(
    source: Source, case: FilePath | None, options: Arguments, out: Destination | None
) -> object:
    """A pandas frame for a pandas frame, and a polars one for anything else."""
    check_destination(out, rows=0)
    with listening():
        table, results = _solved(source, case, options, out)
        legend = [described(name) for name in results.columns]
        results.columns = _free_titles(table, results.columns)
        report(table, skip_bad_rows=True)
    own = table.own if isinstance(source.path, pl.DataFrame) else _with_numbers(table)
    if out is not None:
        as_text = callable(out) or Path(out).suffix.lower() in (".csv", ".tsv")
        frame = (table.own if as_text else own).hstack(results)
        send(out, iter([frame]), frame.height, dict(zip(results.columns, legend, strict=True)))
    if is_pandas(source.path):
        rows = source.path.iloc[table.lines - 2]  # its first row counts as line 2
        return rows.assign(**{each.name: each.to_numpy() for each in results})
    return own.hstack(results)
