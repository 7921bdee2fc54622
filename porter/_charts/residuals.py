"""A fit's residuals, as a chart."""

from collections.abc import Sequence

import numpy as np

from porter._basics.model import Model
from porter._charts import SYMBOLS, Chart, Series
from porter._fitting.constants import log_residuals
from porter._fitting.measurements import Measurements
from porter._types import Array


def _chart(series: list[Series], reynolds: Array) -> Chart:
    zero = Series("", [reynolds.min(), reynolds.max()], 0.0, "guide")
    return Chart("Residuals", "Re", "ln(measured / predicted)", [*series, zero], log_y=False)


def of_constants(data: Sequence[Measurements], start: Model, fitted: Model) -> Chart:
    series = [
        Series(
            f"{SYMBOLS[each.quantity]}, {label}",
            each.groups["reynolds"],
            log_residuals(model, [each]),
            "points",
        )
        for each in data
        for label, model in (("fitted", fitted), ("before the fit", start))
    ]
    return _chart(series, np.concatenate([each.groups["reynolds"] for each in data]))


def of_packing(model: Model, reynolds: Array, residuals: Array) -> Chart:
    return _chart([Series(model.name, reynolds, residuals, "points", colour=model.name)], reynolds)
