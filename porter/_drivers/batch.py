"""A table of beds, with the results beside the user's own columns."""

import numpy as np
import polars as pl

from porter._basics.record import Record
from porter._beds import design
from porter._beds.findings import Caution
from porter._drivers.rows import Solved, solve_rows
from porter._drivers.solving import flattened
from porter._files.cells import EMPTY
from porter._files.table import InputTable, frame_of
from porter._quantities import QUANTITIES
from porter._quantities.groups import OUTLETS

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


def with_numbers(table: InputTable) -> pl.DataFrame:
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


def results_of(table: InputTable, given: dict[str, object]) -> pl.DataFrame:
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
