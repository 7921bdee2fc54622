"""A sweep's rows as whole arrays, for a page with sliders."""

import math
from collections.abc import Mapping, Sequence

import numpy as np
import polars as pl

from porter._charts import Cube, CubeAxis, CubeResult, Scale
from porter._errors import InputError

_MOST_VALUES = 1_200_000  # with plotly itself, these make 12 MB


def refuse_to_embed(points: int, results: int) -> None:
    if points * results > _MOST_VALUES:
        raise InputError(
            f"the grid has {points:,} points, which is {5 + 5.5e-6 * points * results:,.0f} "
            "MB as a page. "
            f"A page takes {_MOST_VALUES // results:,}: sweep fewer values, or plot an image"
        )


def cube(
    rows: pl.DataFrame,
    axes: Sequence[str],
    results: Mapping[str, str | None],
    scales: Mapping[str, Scale],
    x: str | None = None,
) -> Cube:
    """results has each one's column of in-range flags. An empty axis cell means every value."""
    models = rows["model"].unique(maintain_order=True).to_list()
    values = {name: np.unique(rows[name].drop_nulls().cast(pl.Float64).to_numpy()) for name in axes}
    shape = (len(models), *(each.size for each in values.values()))
    refuse_to_embed(math.prod(shape), len(results))
    for name in axes:
        if rows[name].has_nulls():
            spread = (
                rows.filter(pl.col(name).is_null())
                .drop(name)
                .join(pl.DataFrame({name: values[name]}), how="cross")
            )
            rows = pl.concat([rows.drop_nulls(name), spread], how="diagonal_relaxed")
    which = rows["model"].replace_strict(models, range(len(models))).to_numpy()
    cells = (which, *(np.searchsorted(values[name], rows[name].to_numpy()) for name in axes))
    found = []
    for name, flags in results.items():
        array = np.full(shape, np.nan)
        inside = np.ones(shape, dtype=bool)
        array[cells] = rows[name].cast(pl.Float64).to_numpy()
        inside[cells] = rows[flags].cast(bool).fill_null(False).to_numpy() if flags else True
        found.append(CubeResult(scales[name], array, inside))
    along = list(axes).index(x) if x else int(np.argmax(shape[1:]))
    return Cube(models, [CubeAxis(name, scales[name], values[name]) for name in axes], found, along)
