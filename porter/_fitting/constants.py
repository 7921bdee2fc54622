"""Fit the model's constants to measurements, by least squares on ln(measured/predicted)."""

import dataclasses
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.optimize import least_squares

from porter._basics.model import Model, compute, range_messages
from porter._errors import InputError, unknown
from porter._fitting.intervals import half_widths, warn_of_bound
from porter._fitting.measurements import Measurements
from porter._model.channel import CONSTANTS, ChannelModel
from porter._telling import tell, warn
from porter._types import Array

_INDEX = "distribution_index"
_OTHER_NAMES = {
    "xs": _INDEX,
    "angle": "cos_angle",
    "blend": "blend_exponent",
    "exponent": "blend_exponent",
}
_STARTS = (0.05, 0.3, 0.7)  # at high Re, Sh rises and then falls with XS: there may be two minima


class FittedConstants(NamedTuple):
    model: ChannelModel
    intervals: dict[str, tuple[float, float]]
    residuals: Array


def constant_names(given: str | Sequence[str], others: Sequence[str]) -> list[str]:
    names = []
    for text in ",".join([given] if isinstance(given, str) else given).split(","):
        name = text.strip().lower().replace("-", "_")
        if (name := _OTHER_NAMES.get(name, name)) not in (*CONSTANTS, *others):
            raise unknown("constant", text, [*CONSTANTS, *others])
        names.append(name)
    return list(dict.fromkeys(names))


def weights_of(data: Sequence[Measurements]) -> Array | None:
    errors = np.concatenate([each.errors for each in data])
    if np.isnan(errors).all():
        return None
    if missing := np.isnan(errors).sum():
        raise InputError(
            f"{missing} of {errors.size} measurements have no error: give all of them one, or none"
        )
    return 1.0 / errors


def scaled_variance(squares: float, freedom: int, weighted: bool) -> float:
    """Return the residuals' variance, which stated errors put a floor under."""
    variance = squares / freedom
    if weighted and variance > 1.0 + 3.0 * np.sqrt(2.0 / freedom):
        warn(
            "the residuals are {factor:.2g} times the stated errors, and the "
            "intervals are widened to match",
            factor=np.sqrt(variance),
        )
    return max(variance, float(weighted))


def log_residuals(model: Model, data: Sequence[Measurements]) -> Array:
    return np.concatenate([np.log(d.values / compute(model, d.quantity, d.groups)) for d in data])


def fit(data: Sequence[Measurements], names: Sequence[str], start: ChannelModel) -> FittedConstants:
    points = sum(each.values.size for each in data)
    if points <= len(names):
        raise InputError(
            f"fitting {', '.join(names)} needs more than {len(names)} sound measurements, "
            f"and there are {points}"
        )
    if _INDEX in names:  # a fitted XS acts on the pressure drop only if that was measured too
        measured = any(each.quantity == "friction_factor" for each in data)
        kept = None if measured else start._for_friction.distribution_index
        start = dataclasses.replace(start, friction_index=kept)
    quadrature = start.quadrature
    if quadrature == "tabulated":  # each trial would build a table
        start = dataclasses.replace(start, quadrature="fast")
    weights = weights_of(data)
    low, high = np.array([CONSTANTS[name][:2] for name in names]).T
    typical = np.array([getattr(ChannelModel, name) for name in names])

    def model_at(x: Array) -> ChannelModel:
        return dataclasses.replace(start, **dict(zip(names, x, strict=True)))

    def residuals(x: Array) -> Array:
        return log_residuals(model_at(x), data) * (1.0 if weights is None else weights)

    def jacobian(x: Array) -> Array:
        # Steps well above the quadrature's 1e-7, whose count of nodes changes with XS.
        columns = []
        for step in np.diag(1e-3 * typical):
            up, down = np.minimum(x + step, high), np.maximum(x - step, low)
            columns.append((residuals(up) - residuals(down)) / np.sum(up - down))
        return np.array(columns).T

    first = np.array([getattr(start, name) for name in names])
    others = [np.where(np.array(names) == _INDEX, xs, first) for xs in _STARTS if _INDEX in names]
    starts = [first, *(x for x in others if not np.array_equal(x, first))]
    results = [least_squares(residuals, x, jacobian, (low, high), x_scale=typical) for x in starts]
    best = min(results, key=lambda result: result.cost)
    variance = scaled_variance(2.0 * best.cost, points - len(names), weights is not None)
    if not best.success:
        warn("the fit did not converge")
    widths = half_widths(best.jac, variance)
    for name, value, width, scale, *bounds in zip(
        names, best.x, widths, typical, low, high, strict=True
    ):
        if width > 0.5 * max(value, scale):
            warn(f"the data cannot determine {name}")
        if near := [bound for bound in bounds if abs(value - bound) < 1e-3 * scale]:
            warn_of_bound(name, near[0])
    rivals = [r for r in results if 2.0 * (r.cost - best.cost) < 4.0 * variance]
    if far := [r.x for r in rivals if (np.abs(r.x - best.x) > 2.0 * widths + 1e-2 * typical).any()]:
        warn(
            f"the data cannot tell this fit from another, with {_INDEX} "
            f"{far[0][names.index(_INDEX)]:.3g}"
        )
    model = dataclasses.replace(model_at(best.x), quadrature=quadrature)
    for each in data:
        tell(*range_messages(ChannelModel(), each.quantity, each.groups))
    ends = zip(
        np.maximum(best.x - widths, low).tolist(),
        np.minimum(best.x + widths, high).tolist(),
        strict=True,
    )
    return FittedConstants(model, dict(zip(names, ends, strict=True)), log_residuals(model, data))
