"""A comparison as charts: Porter's model and a few others, over the spread of the rest."""

from collections.abc import Sequence

import numpy as np

from porter._basics.arrays import Groups
from porter._basics.model import Model
from porter._catalogue.registry import MODELS
from porter._charts import KEY, SYMBOLS, Chart, Series
from porter._fitting.comparison import Compared, Curve, curves, envelope, score, spread
from porter._model.channel import ChannelModel
from porter._types import Array

_FEW = 4
_MOST_CONDITIONS = 3
_PORTER = MODELS["porter"]


def _with_porter(models: Sequence[Model]) -> list[Model]:
    return list(dict.fromkeys([_PORTER, *models]))


def _nearest(found: Sequence[Curve]) -> list[Model]:
    """The correlations closest to Porter's model, among those in range over much of the plot."""
    own = next((curve.values for curve in found if curve.model is _PORTER), found[0].values)
    widest = max(curve.inside.mean() for curve in found)

    def distance(curve: Curve) -> tuple[bool, float]:
        gaps = np.abs(np.log(curve.values / own))[curve.inside]
        return bool(curve.inside.mean() < 0.3 * widest), gaps.mean() if gaps.size else np.inf

    others = [curve for curve in found if not isinstance(curve.model, ChannelModel)]
    return [curve.model for curve in sorted(others, key=distance)[:_FEW]]


def _lines(quantity: str, groups: Groups, models: Sequence[Model]) -> list[Series]:
    """The models along Re, over the grey spread of the others that are in range."""
    reynolds = groups["reynolds"]
    rest = [curve for curve in curves(quantity, groups, None) if curve.model not in models]
    series = [
        Series(
            c.model.name,
            reynolds,
            c.values,
            "bold" if c.model is _PORTER else "line",
            c.inside,
            c.model.name,
        )
        for c in curves(quantity, groups, models)
    ]
    if len(rest) > 1:
        lowest, highest = envelope(rest)
        series.append(Series("other models in range", reynolds, lowest, "spread", upper=highest))
    return series


def _conditions(groups: Groups) -> str:
    return ", ".join(
        f"{SYMBOLS[n]} = {float(value):.4g}" for n, value in groups.items() if n != "reynolds"
    )


def _each_other(part: Compared, chosen: bool) -> list[Chart]:
    low, high = part.groups["reynolds"].min(), part.groups["reynolds"].max()
    reynolds = np.geomspace(*((low / 30.0, high * 30.0) if low == high else (low, high)), 400)
    groups = part.groups | {"reynolds": reynolds}
    listed = [curve.model for curve in part.curves]
    found = curves(part.quantity, groups, listed)
    series = _lines(part.quantity, groups, _with_porter(listed if chosen else _nearest(found)))
    if low == high:
        values = np.asarray(series[0].y)
        series.append(Series("", low, [values.min(), values.max()], "guide"))
    between = [Series("", reynolds, spread(found), colour=KEY)]
    return [
        Chart(_conditions(groups), "Re", SYMBOLS[part.quantity], series),
        Chart("Spread of the models in range", "Re", "highest / lowest", between, log_y=False),
    ]


def _along_reynolds(part: Compared, measured: Array, shown: Sequence[Curve]) -> list[Chart]:
    """A chart for each of a few conditions. With many, each model's value at each point."""
    reynolds = part.groups["reynolds"]
    names = [name for name in part.groups if name != "reynolds"]
    kinds, kind = np.unique([part.groups[name] for name in names], axis=1, return_inverse=True)
    models = [curve.model for curve in shown]
    symbol = SYMBOLS[part.quantity]
    if kinds.shape[1] > _MOST_CONDITIONS:
        series = [
            Series(c.model.name, reynolds, c.values, "points", colour=c.model.name, dash=k + 1)
            for k, c in enumerate(shown)
        ]
        series.append(Series("measured", reynolds, measured, "points", colour=KEY))
        return [Chart("Each point", "Re", symbol, series)]
    charts = []
    for k, values in enumerate(kinds.T):
        own = kind.ravel() == k
        line = np.geomspace(reynolds[own].min() / 1.5, reynolds[own].max() * 1.5, 200)
        fixed = {n: np.array(v) for n, v in zip(names, values, strict=True) if np.isfinite(v)}
        series = _lines(part.quantity, fixed | {"reynolds": line}, models)
        series.append(Series("measured", reynolds[own], measured[own], "points", colour=KEY))
        charts.append(Chart(_conditions(fixed), "Re", symbol, series))
    return charts


def of(part: Compared, chosen: bool) -> list[Chart]:
    if (measured := part.measured) is None:
        return _each_other(part, chosen)
    best = part.curves if chosen else [curve for curve in part.curves if curve.inside.any()][:_FEW]
    shown = curves(part.quantity, part.groups, _with_porter([curve.model for curve in best]))
    series = [
        Series(
            f"{c.model.name}, {score(part, c).mean_absolute_error:.1%}",
            measured,
            c.values,
            "points",
            colour=c.model.name,
            dash=k,
        )
        for k, c in enumerate(shown)
    ]
    ends = [measured.min() / 1.2, measured.max() * 1.2]
    symbol = SYMBOLS[part.quantity]
    series.append(Series("equal", ends, ends, "guide"))
    parity = Chart(
        "Parity, with the mean absolute error", f"measured {symbol}", f"predicted {symbol}", series
    )
    return [*_along_reynolds(part, measured, shown), parity]
