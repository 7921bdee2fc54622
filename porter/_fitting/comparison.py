"""Every model that applies: against each other, and against measurements."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from porter._basics.arrays import Groups
from porter._basics.model import PACKED_BED, Model, compute, gives, in_range
from porter._catalogue.registry import family
from porter._charts import SYMBOLS, Chart, Series
from porter._fitting.measurements import Measurements
from porter._types import Array

_IN_PARITY_PLOT = 4


class Curve(NamedTuple):
    model: Model
    values: Array
    inside: Any


class Score(NamedTuple):
    """Errors are of prediction/measurement − 1."""

    model: str
    quantity: str
    bias: float
    mean_absolute_error: float
    points: int
    points_in_range: int
    mean_absolute_error_in_range: float


def curves(quantity: str, groups: Groups, chosen: Sequence[Model] | None) -> list[Curve]:
    """The chosen models, or else every packed-bed model that has a point inside its range."""
    found = []
    for model in chosen or family(PACKED_BED):
        if gives(model, quantity):
            inside = in_range(model, quantity, groups)
            if chosen or inside.any():
                values = np.broadcast_to(compute(model, quantity, groups), inside.shape)
                found.append(Curve(model, values, inside))
    return found


def spread(found: Sequence[Curve]) -> Array:
    """At each point, the highest over the lowest of the models in range; NaN with fewer than 2."""
    values, inside = np.array([c.values for c in found]), np.array([c.inside for c in found])
    highest, lowest = (
        np.where(inside, values, 0.0).max(axis=0),
        np.where(inside, values, np.inf).min(axis=0),
    )
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.where(inside.sum(axis=0) > 1, highest / lowest, np.nan)


def curve_charts(quantity: str, groups: Groups, models: Sequence[Model]) -> list[Chart]:
    """The models over the span of Re, or around a single Re, and the spread between them."""
    low, high = groups["reynolds"].min(), groups["reynolds"].max()
    span = (low / 30.0, high * 30.0) if low == high else (low, high)
    reynolds = np.geomspace(*span, 400)
    found = curves(quantity, groups | {"reynolds": reynolds}, models)
    series = [
        Series(
            c.model.name,
            reynolds,
            c.values,
            "bold" if c.model.name == "porter" else "line",
            c.inside,
        )
        for c in found
    ]
    shown = np.concatenate([c.values[c.inside] if c.inside.any() else c.values for c in found])
    limits = (shown.min() / 1.5, shown.max() * 1.5)
    if low == high:
        series.append(Series("", low, limits, "guide"))
    title = ", ".join(
        f"{SYMBOLS[name]} = {float(value):.4g}"
        for name, value in groups.items()
        if name != "reynolds"
    )
    between = [Series("", reynolds, spread(found))]
    return [
        Chart(title, "Re", SYMBOLS[quantity], series, y_limits=limits),
        Chart("Spread of the models in range", "Re", "highest / lowest", between, log_y=False),
    ]


def _score(curve: Curve, data: Measurements) -> Score:
    error = curve.values / data.values - 1.0
    inside = np.abs(error[curve.inside])
    return Score(
        curve.model.name,
        data.quantity,
        float(error.mean()),
        float(np.abs(error).mean()),
        error.size,
        inside.size,
        float(inside.mean()) if inside.size else np.nan,
    )


def rank(data: Measurements, chosen: Sequence[Model] | None = None) -> list[tuple[Score, Curve]]:
    """Best first, by the mean absolute error over all the points, in range or not."""
    chosen = chosen or family(PACKED_BED)
    scored = [(_score(curve, data), curve) for curve in curves(data.quantity, data.groups, chosen)]
    return sorted(scored, key=lambda each: each[0].mean_absolute_error)


def parity_chart(data: Measurements, ranking: Sequence[tuple[Score, Curve]]) -> Chart:
    """The best few models, and Porter's."""
    series = [
        Series(
            f"{score.model}, {score.mean_absolute_error:.1%}", data.values, curve.values, "points"
        )
        for place, (score, curve) in enumerate(ranking)
        if place < _IN_PARITY_PLOT or score.model == "porter"
    ]
    ends, symbol = [data.values.min() / 1.2, data.values.max() * 1.2], SYMBOLS[data.quantity]
    series.append(Series("equal", ends, ends, "guide"))
    return Chart(
        "Parity, with the mean absolute error", f"measured {symbol}", f"predicted {symbol}", series
    )
