"""`porter.batch`: one bed a row, with the results beside the user's own columns."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, overload

import numpy as np
import polars as pl

from porter._api.results import FilePath, flattened
from porter._api.rows import Solved, checked_options, solve_rows
from porter._basics.arrays import is_pandas
from porter._basics.record import Record
from porter._beds import design, flow, packed
from porter._beds.findings import Caution
from porter._files import headers
from porter._files.atomic import TABLES, check_target
from porter._files.cells import EMPTY
from porter._files.reader import Source, read_table
from porter._files.table import InputTable, frame_of, report
from porter._files.writers import Destination, check_destination, send
from porter._quantities import QUANTITIES, described, taken_by
from porter._quantities.declaration import Command
from porter._quantities.groups import OUTLETS
from porter._types import Array

if TYPE_CHECKING:
    import pandas

# Inputs that a row may leave empty, to have them worked out from others.
_WORKED_OUT = ("velocity", "porosity", "diffusivity", "dispersion", "effective_diffusivity")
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
        return pl.lit(caution.text)
    figures, (before, _, after) = pl.lit(pl.Series(caution.figures)), caution.text.partition("{}")
    shown = figures.round_sig_figs(4).cast(pl.String).str.strip_suffix(".0")
    return pl.concat_str(pl.lit(before), shown, pl.lit(after))


def result_rows(solved: Solved[list[Record[Array]]]) -> pl.DataFrame:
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


def _typed(table: InputTable) -> pl.DataFrame:
    """The user's columns, in which text that is plainly a number has become one."""
    columns = []
    for column in table.own.get_columns():
        title, column = column.name, column.alias("")  # polars takes ^x$ for a pattern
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


def _results(table: InputTable, given: dict[str, object]) -> pl.DataFrame:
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


@overload
def batch(
    table: FilePath | pl.DataFrame,
    *,
    out: Destination | None = None,
    column: Sequence[str] = (),
    sheet: str | None = None,
    encoding: str | None = None,
    **inputs: object,
) -> pl.DataFrame: ...
@overload
def batch(table: "pandas.DataFrame", **options: object) -> "pandas.DataFrame": ...
def batch(  # type: ignore[misc]
    table: object,
    *,
    out: Destination | None = None,
    column: Sequence[str] = (),
    sheet: str | None = None,
    encoding: str | None = None,
    **inputs: object,
) -> object:
    """Run `predict` on each row of a file or a data frame, and return it with the results in SI.

    The columns and the keywords take a case file's keys, and the keywords fill in what a row
    lacks. column has pairs such as "dp=diameter [mm]". A bad row keeps its place, with the reason
    in the column error. A pandas frame gives a pandas frame, and anything else a polars one. out
    is as for `sweep`.
    """
    if isinstance(table, str | Path) and isinstance(out, str | Path):
        check_target(Path(out), TABLES, Path(table))
    given = checked_options(inputs, taken_by(Command.PREDICT))
    packed.models(given.get("model"), given.get("friction_model"))
    read = read_table(
        Source(table, column, sheet, encoding),
        taken_by(Command.PREDICT),
        given,
        for_flow="pressure_drop",
    )
    check_destination(out, read.own.height)
    offered = {*read.titles, *given}
    if missing := flow.lacking(
        offered, with_flow=not offered & {"particle_density", "pressure_drop"}
    ):
        raise read.lacks(", ".join(missing), missing[0].split()[0])
    results = _results(read, given)
    legend = [described(name) for name in results.columns]
    if taken := [name for name in results.columns if name in read.own.columns]:
        read.notes.append(f"your columns {', '.join(taken)} are kept, and ours end in _porter")
    wanted = [f"{name}_porter" if name in taken else name for name in results.columns]
    results.columns = headers.unique([*read.own.columns, *wanted])[read.own.width :]
    report(read, skip_bad_rows=True)
    whole = (read.own if isinstance(table, pl.DataFrame) else _typed(read)).hstack(results)
    if out is not None:
        as_text = callable(out) or Path(out).suffix.lower() in (".csv", ".tsv")
        frame = read.own.hstack(results) if as_text else whole
        send(out, iter([frame]), frame.height, dict(zip(results.columns, legend, strict=True)))
    if is_pandas(table):
        own = table.iloc[read.lines - 2]
        return own.assign(**{each.name: each.to_numpy() for each in results})
    return whole
