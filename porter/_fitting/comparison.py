"""Every model that applies: against each other, and against measurements."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from porter._basics.arrays import Groups
from porter._basics.model import PACKED_BED, Model, compute, gives, in_range
from porter._catalogue.registry import family
from porter._fitting.measurements import Measurements
from porter._types import Array, Mask


class Curve(NamedTuple):
    model: Model
    values: Array
    inside: Mask


class Compared(NamedTuple):
    quantity: str
    groups: Groups
    curves: list[Curve]  # with measurements, best first
    measured: Array | None = None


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


def envelope(found: Sequence[Curve]) -> tuple[Array, Array]:
    """At each point, the lowest and the highest of the models in range; NaN with fewer than 2."""
    values = np.array([c.values for c in found])
    inside = np.array([c.inside for c in found])
    own = np.where(inside & (inside.sum(axis=0) > 1), values, np.nan)
    return np.fmin.reduce(own), np.fmax.reduce(own)


def spread(found: Sequence[Curve]) -> Array:
    lowest, highest = envelope(found)
    return highest / lowest


def score(part: Compared, curve: Curve) -> Score:
    error = curve.values / np.asarray(part.measured) - 1.0
    inside = np.abs(error[curve.inside])
    return Score(
        curve.model.name,
        part.quantity,
        float(error.mean()),
        float(np.abs(error).mean()),
        error.size,
        inside.size,
        float(inside.mean()) if inside.size else np.nan,
    )


def ranked(data: Measurements, chosen: Sequence[Model] | None = None) -> Compared:
    """By the mean absolute error over all the points, in range or not."""
    found = curves(data.quantity, data.groups, chosen or family(PACKED_BED))
    part = Compared(data.quantity, data.groups, found, data.values)
    found.sort(key=lambda curve: score(part, curve).mean_absolute_error)
    return part
