"""The thesis's computed figures. The scan has no pictures: these follow captions and text."""

import dataclasses

import numpy as np

from porter._charts import Chart, Series
from porter._model.channel import ChannelModel
from porter._thesis.appendices import passage_columns
from porter._thesis.comparisons import columns, converged, setups, transfer_group
from porter._thesis.tables import PROGRAM

_AXES = ("Re/(1−ε)", "Sh·ε/((1−ε)·Sc^⅓)")


def _model_series(
    label: str, model: ChannelModel, span: tuple[float, float], schmidt: float, porosity: float
) -> Series:
    modified = np.geomspace(*span, 200)
    values = transfer_group(model, modified * (1.0 - porosity), schmidt, porosity)
    return Series(label, modified, values)


def _correlation_series(table: int, label: str = "") -> Series:
    values = columns(setups()[table], PROGRAM)
    name = setups()[table].correlation + label
    return Series(name, values["modified_reynolds"], values["correlation"], "dashed")


def _distribution() -> Chart:
    area = np.linspace(0.0, 1.0, 801) ** 3
    series = [Series(f"XS = {xs:g}", area, area**xs) for xs in (0, 0.1, 0.3, 0.5, 0.75, 1)]
    return Chart("Distribution index", "S/S_m", "D/D_m", series, log_x=False, log_y=False)


def _tube() -> Chart:
    tube = ChannelModel(distribution_index=0.0)
    reynolds = np.geomspace(0.1, 1e5, 200)
    # One passage has Re = 2.25·Y here [32], and the bed 0.9·cos θ of that [13, 23].
    flow = reynolds / (2.25 * 0.9 * tube.cos_angle)
    nusselt = transfer_group(tube, reynolds, 1.0, 0.4) / 1.5
    series = [
        Series("Equation 22", flow, nusselt, "bold"),
        Series("Developed", flow, tube.developed, "dashed"),
        Series("Lévêque", flow, tube.leveque * np.cbrt(flow), "dashed"),
        Series("Pohlhausen", flow, tube.pohlhausen * np.sqrt(2.0 * flow), "dashed"),
        Series("Colburn", flow, tube.colburn * (2.25 * flow) ** 0.6, "dashed"),
    ]
    title = "Nusselt numbers in tubes, Pr = 1, L/D = 2.25"
    return Chart(title, "Y·Pr = Re·Pr·D/L", "Nu", series, y_limits=(1.0, 500.0))


def _schmidt_effect() -> Chart:
    series = [
        _model_series(f"Sc = {schmidt:g}", PROGRAM, (0.003, 1000), schmidt, 0.4)
        for schmidt in (1, 10, 1000, 70_600)
    ]
    return Chart("Effect of Schmidt number at low Re, ε = 0.4", *_AXES, series)


def _uniformity() -> Chart:
    ours = passage_columns(PROGRAM)
    limit = passage_columns(converged(PROGRAM))
    series = [
        Series(label, values[f"reynolds_{kind}"], values[f"sherwood_{kind}"])
        for label, values, kind in (
            ("XS = 0", ours, "uniform"),
            ("XS = 0.3, 16 strips", ours, "distributed"),
            ("XS = 0.3, converged", limit, "distributed"),
        )
    ]
    return Chart("Uniform and non-uniform passages, Sc = 1, ε = 0.4", "Re_av", "Sh_av", series)


def against_table(table: int, title: str) -> Chart:
    setup = setups()[table]
    ours = columns(setup, PROGRAM)
    limit = columns(setup, converged(PROGRAM))
    series = [
        Series("Model, 16 strips", ours["modified_reynolds"], ours["model"]),
        Series("Model, converged", limit["modified_reynolds"], limit["model"]),
        _correlation_series(table),
        Series(
            f"Table {table}", setup.printed["modified_reynolds"], setup.printed["model"], "points"
        ),
    ]
    return Chart(f"{title}, Sc = {setup.schmidt:g}, ε = {setup.porosity:g}", *_AXES, series)


def _literature(title: str, porosity: float, fluids: dict[float, float], *tables: int) -> Chart:
    series = [
        _model_series(f"Model, Sc = {schmidt:g}", PROGRAM, (low, 33_000), schmidt, porosity)
        for schmidt, low in fluids.items()
    ]
    series = [each._replace(style="bold") for each in series]
    series += [
        _correlation_series(table, f", Sc = {setups()[table].schmidt:g}") for table in tables
    ]
    return Chart(f"{title}, ε = {porosity:g}", *_AXES, series)


def _choice_of_index() -> Chart:
    series = [
        _model_series(
            f"XS = {xs:g}",
            dataclasses.replace(PROGRAM, distribution_index=xs),
            (0.003, 2500),
            950,
            0.4,
        )
        for xs in (0.0, 0.25, 0.5)
    ]
    series += [_correlation_series(14), _correlation_series(18)]
    return Chart("XS against Wilson and Geankoplis, Sc = 950, ε = 0.4", *_AXES, series)


def figures() -> dict[int, Chart]:
    charts = {
        3: _distribution(),
        5: _tube(),
        6: _schmidt_effect(),
        7: _uniformity(),
        8: against_table(14, "Wilson and Geankoplis, low Re"),
        9: against_table(18, "Wilson and Geankoplis, high Re"),
        10: _literature("Gases", 0.4, {1: 5}, 2, 5, 9, 10, 22, 26, 31, 33),
        11: _literature("Liquids", 0.4, {1000: 0.003}, 6, 12, 13, 14, 18, 24, 28, 29, 32),
        12: _literature("Gases and liquids", 0.7, {1: 5, 1000: 0.005}, 11, 16, 20, 23, 25, 27, 30),
        13: _choice_of_index(),
    }
    return {n: chart._replace(title=f"Figure {n}. {chart.title}") for n, chart in charts.items()}
