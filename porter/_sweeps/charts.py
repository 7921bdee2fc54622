"""A sweep as labelled curves, or as a map where two axes are long."""

import itertools
import math
from collections.abc import Iterator

import numpy as np

from porter._basics.model import Model, compute
from porter._charts import SYMBOLS, Chart, Map, Series
from porter._errors import InputError
from porter._sweeps.axis import LOGARITHMIC, Axis
from porter._sweeps.grid import Grid, trusted_range, with_index
from porter._types import Array

_LONG = 8  # an axis with more values than this is drawn as continuous
_MOST_CURVES, _MOST_MAPS = 24, 6
_INDEX = "distribution_index"


def _values(model: Model, quantity: str, groups: dict[str, Array]) -> tuple[Array, Array]:
    """The quantity and whether it is in range, where XS may be one of the groups."""
    arrays = dict(zip(groups, np.broadcast_arrays(*groups.values()), strict=True))
    index = arrays.pop(_INDEX, np.full(arrays["reynolds"].shape, -1.0))
    values, inside = np.empty(index.shape), np.empty(index.shape, dtype=bool)
    for each in np.unique(index):
        where = index == each
        variant = with_index(model, each) if hasattr(model, _INDEX) and each >= 0.0 else model
        part = {name: array[where] for name, array in arrays.items()}
        values[where] = compute(variant, quantity, part)
        inside[where] = trusted_range(variant, quantity, part, values[where])
    return values, inside


def _label(point: dict[str, Array]) -> list[str]:
    return [f"{SYMBOLS[name]} = {value:g}" for name, value in point.items()]


def _cases(
    grid: Grid, models: list[Model], stepped: list[Axis]
) -> Iterator[tuple[Model, dict[str, Array], list[str]]]:
    for model in models:
        own = [axis for axis in stepped if axis.name != _INDEX or grid.has_index(model)]
        for values in itertools.product(*(axis.thinned(_LONG) for axis in own)):
            point = {axis.name: np.array(value) for axis, value in zip(own, values, strict=True)}
            yield model, point, [model.name] * (len(models) > 1) + _label(point)


def _panels(grid: Grid, quantity: str, axes: list[Axis]) -> list[Chart | Map]:
    models = [model for model in grid.models if quantity in grid.quantities(model)]
    long = [axis for axis in axes if axis.size > _LONG] or [max(axes, key=lambda axis: axis.size)]
    others = [axis for axis in axes if not any(axis is each for each in long)]
    stepped = [axis for axis in others if axis.size > 1]
    fixed = {axis.name: np.array(axis.values[0]) for axis in others if axis.size == 1}
    title = [models[0].name] * (len(models) == 1) + _label(fixed)
    count = len(models) * math.prod(axis.size for axis in stepped)
    if len(long) > 2 or count > (_MOST_CURVES, _MOST_MAPS)[len(long) - 1]:
        raise InputError(
            f"a plot shows up to {_MOST_CURVES} curves along one axis, or {_MOST_MAPS} maps over "
            "two. Sweep fewer values of the other axes"
        )
    for axis in long:
        if len(drawn := axis.thinned(400)) < len(long) or (
            axis.name in LOGARITHMIC and not drawn[-1]
        ):
            raise InputError(f"{axis.name} has too few values to plot along")
    if 0.0 in grid.reynolds.values and not any(axis is grid.reynolds for axis in long):
        raise InputError("a logarithmic plot cannot show reynolds = 0")
    names, log = [SYMBOLS[axis.name] for axis in long], [a.name in LOGARITHMIC for a in long]
    if len(long) == 1:
        x, series = long[0].thinned(400), []
        for model, point, label in _cases(grid, models, stepped):
            values, inside = _values(model, quantity, fixed | point | {long[0].name: x})
            series.append(Series(", ".join(label) or model.name, x, values, inside=inside))
        return [Chart(", ".join(title), names[0], SYMBOLS[quantity], series, log_x=log[0])]
    x, y, maps = long[0].thinned(150), long[1].thinned(150), []
    for model, point, label in _cases(grid, models, stepped):
        plane = {long[0].name: x, long[1].name: y[:, None]}
        values, inside = _values(model, quantity, fixed | point | plane)
        heading, z_label = ", ".join(title + label), SYMBOLS[quantity]
        maps.append(Map(heading, names[0], names[1], z_label, x, y, values, inside, log[0], log[1]))
    return [*maps]


def charts(grid: Grid) -> list[Chart | Map]:
    """Transfer for the models that give it, and friction if any model gives nothing else."""
    panels = []
    for quantity in dict.fromkeys(grid.quantities(model)[0] for model in grid.models):
        fluid = None if quantity == "friction_factor" else grid.fluid
        axes = [axis for axis in (grid.reynolds, fluid, grid.porosity, grid.index) if axis]
        panels += _panels(grid, quantity, axes)
    return panels
