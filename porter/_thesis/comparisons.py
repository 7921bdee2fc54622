"""Tables 1–33, the model against a correlation, and their summaries, Tables 34 and 35."""

import dataclasses
import functools
import math
from typing import NamedTuple

import numpy as np

from porter._basics.model import Model, compute
from porter._catalogue.registry import resolve
from porter._model.channel import ChannelModel
from porter._thesis.cells import Cell, Table, cell, number, printed_digits, read
from porter._types import Array

COLUMNS = ("modified_reynolds", "model", "correlation", "deviation")
# The thesis's own totals: the average deviation under each table, and the RMS in its text.
_SUMMARIES = {34: ("gas", "gases", 0.03, 0.130), 35: ("liquid", "liquids", 0.05, 0.142)}
_ROUND_OFF_TABLES = (19, 21)  # at Sc = 70,600 the 1973 machine lost digits in 1 − e^−n


class Setup(NamedTuple):
    number: int
    correlation: str
    porosity: float
    schmidt: float
    turbulence: bool
    driving_force: Array
    group: str  # "gas" or "liquid" for the 30 tables in the summaries
    printed_mean: float
    printed: dict[str, Array]


@functools.cache
def setups() -> dict[int, Setup]:
    rows = read("tables-1-33")
    found = {}
    for each in read("tables-1-33-setup"):
        own = [row for row in rows if row["table"] == each["table"]]
        steps = np.arange(1, int(each["rows"]) + 1)
        found[int(each["table"])] = Setup(
            int(each["table"]),
            each["correlation"],
            float(each["porosity"]),
            float(each["schmidt"]),
            each["turbulence"] == "yes",
            float(each["ladder_start"]) * float(each["ladder_ratio"]) ** steps,
            each["summary_group"],
            number(each["summary_mean_deviation"]),
            {column: np.array([number(row[column]) for row in own]) for column in COLUMNS},
        )
    return found


def converged(model: ChannelModel) -> ChannelModel:
    return dataclasses.replace(model, quadrature="fast")


def transfer_group(model: Model, reynolds: Array, schmidt: float, porosity: float) -> Array:
    """Sh·ε/((1−ε)·Sc^⅓), which the thesis tabulates and plots."""
    groups = {"reynolds": reynolds, "schmidt": np.array(schmidt), "porosity": np.array(porosity)}
    third = 0.33333 if getattr(model, "quadrature", "") == "strips" else 1.0 / 3.0
    return compute(model, "sherwood", groups) * porosity / ((1.0 - porosity) * schmidt**third)


def columns(setup: Setup, model: ChannelModel) -> dict[str, Array]:
    """A table's four columns, at the (VY²)_m of its rows."""
    model = dataclasses.replace(model, turbulence=setup.turbulence)
    reynolds = model.reynolds(setup.driving_force, setup.porosity)
    own, theirs = (
        transfer_group(each, reynolds, setup.schmidt, setup.porosity)
        for each in (model, resolve(setup.correlation))
    )
    values = (reynolds / (1.0 - setup.porosity), own, theirs, (own - theirs) / own)
    return dict(zip(COLUMNS, values, strict=True))


def comparison_table(table: int, model: ChannelModel) -> Table:
    setup = setups()[table]
    ours = columns(setup, model)
    limit = columns(setup, converged(model))
    relative = {"correlation": 2e-5, "model": 5e-5 if table in _ROUND_OFF_TABLES else 2e-6}
    cells = []
    for row in range(setup.driving_force.size):
        for column in COLUMNS:
            printed = setup.printed[column][row]
            value = ours[column][row]
            agrees = abs(value - printed) <= printed_digits(printed, relative.get(column, 2e-6))
            cells.append(cell(row + 1, column, printed, value, agrees, limit[column][row]))
    title = f"{setup.correlation}, ε = {setup.porosity:g}, Sc = {setup.schmidt:g}"
    return Table(table, title + ("" if setup.turbulence else ", no turbulence"), cells)


def _mean_cell(setup: Setup, ours: Array, limit: Array) -> Cell:
    printed_rows = setup.printed["deviation"]
    legible = ~np.isnan(printed_rows)
    rows_mean = printed_rows[legible].mean()
    if abs(rows_mean - setup.printed_mean) <= 0.005:
        agrees = abs(ours.mean() - setup.printed_mean) <= 0.005
        erratum = ""
    else:
        agrees = abs(ours[legible].mean() - rows_mean) <= printed_digits(rows_mean)
        erratum = "The printed mean is not the mean of the table's own printed rows."
    row = f"Table {setup.number}"
    return cell(
        row, "mean_deviation", setup.printed_mean, ours.mean(), bool(agrees), limit.mean(), erratum
    )


def summary_table(table: int, model: ChannelModel) -> Table:
    group, fluids, printed_mean, printed_rms = _SUMMARIES[table]
    members = [setup for setup in setups().values() if setup.group == group]
    ours = [columns(setup, model)["deviation"] for setup in members]
    limit = [columns(setup, converged(model))["deviation"] for setup in members]
    cells = [_mean_cell(*each) for each in zip(members, ours, limit, strict=True)]
    if table == 34:
        reason = "Table 4 was run at ε = 0.32, as its own heading says."
        used = setups()[4].porosity
        cells.append(cell("Table 4", "porosity", 0.40, used, used == 0.32, erratum=reason))

    def mean(tables: list[Array]) -> float:
        return float(np.mean([rows.mean() for rows in tables]))

    def rms(tables: list[Array]) -> float:
        return math.sqrt(np.nanmean(np.concatenate(tables) ** 2))

    agrees = abs(mean(ours) - printed_mean) <= 0.005
    cells.append(cell("All", "mean_deviation", printed_mean, mean(ours), agrees, mean(limit)))
    of_printed_rows = rms([setup.printed["deviation"] for setup in members])
    wrong = abs(of_printed_rows - printed_rms) > 0.001
    agrees = abs(rms(ours) - (of_printed_rows if wrong else printed_rms)) <= 0.001
    reason = "The RMS in the text is not that of the printed rows." if wrong else ""
    cells.append(cell("All", "rms_deviation", printed_rms, rms(ours), agrees, rms(limit), reason))
    return Table(table, f"summary for {fluids}", cells)
