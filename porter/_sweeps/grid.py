"""A sweep's grid, computed a piece at a time as tidy rows."""

import dataclasses
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import polars as pl

from porter._basics.arrays import Groups, common_shape
from porter._basics.model import Model, compute, gives, in_range, missing_groups
from porter._catalogue.registry import ModelLike, resolve_all
from porter._correlations.friction import strays
from porter._errors import InputError
from porter._model.channel import ChannelModel
from porter._sweeps.axis import LONG, TOO_MANY, Axis, parse
from porter._telling import warn
from porter._types import Array

MOST_POINTS = 10**9
MOST_IN_MEMORY = 5 * 10**7
_MOST_INDICES = 10_000  # each XS needs an inversion of its own
_PIECE = 1 << 18


@dataclass(frozen=True)
class SweepGrid:
    models: Sequence[Model]
    reynolds: Axis
    porosity: Axis
    fluid: Axis | None  # Schmidt or Prandtl numbers
    index: Axis | None  # XS, for Porter's models

    @property
    def transfer(self) -> str:
        return "nusselt" if self.fluid and self.fluid.name == "prandtl" else "sherwood"

    def quantities(self, model: Model) -> list[str]:
        wanted = (self.transfer, "friction_factor") if self.fluid else ("friction_factor",)
        return [quantity for quantity in wanted if gives(model, quantity)]

    def has_index(self, model: Model) -> bool:
        return self.index is not None and isinstance(model, ChannelModel)

    @property
    def size(self) -> int:
        index = self.index.size if self.index else 1
        variants = sum(index if self.has_index(model) else 1 for model in self.models)
        return variants * math.prod(a.size for a in (self.reynolds, self.porosity, self.fluid) if a)

    def thinned(self) -> "SweepGrid":
        """With no more values than a plot can show."""
        axes = {name: axis for name, axis in vars(self).items() if isinstance(axis, Axis)}
        long = sum(axis.size > LONG for axis in axes.values())
        if long > 2:
            raise InputError(TOO_MANY)
        thin = {name: axis.thinned(150 if long > 1 else 400) for name, axis in axes.items()}
        return SweepGrid(
            self.models, thin["reynolds"], thin["porosity"], thin.get("fluid"), thin.get("index")
        )

    def rows(self) -> Iterator[pl.DataFrame]:
        """In pieces, in order of model, XS, porosity, Re and Sc."""
        for name, model in _variants(self):
            for groups in _blocks(self):
                yield _rows(self, name, model, groups)

    def pieces(self) -> Iterator[pl.DataFrame]:
        """The rows, and then one warning for them all."""
        outside = 0
        for rows in self.rows():
            outside += rows.height - int(rows["in_range"].sum())
            yield rows
        if outside:
            warn(f"{outside:,} of {self.size:,} points are outside the tested range; see in_range")


def refuse_beyond(size: int, most: int, advice: str) -> None:
    if size > most:
        raise InputError(f"the grid has {size:,} points, and the limit is {most:,}. {advice}")


def with_index(model: Model, index: float) -> Model:
    assert isinstance(model, ChannelModel)
    return dataclasses.replace(model, distribution_index=index)


def plan(
    reynolds: object,
    schmidt: object,
    prandtl: object,
    porosity: object,
    index: object,
    model: ModelLike | Sequence[ModelLike],
) -> SweepGrid:
    """Check a sweep's arguments, without computing anything."""
    if schmidt is not None and prandtl is not None:
        raise InputError("give schmidt or prandtl, not both")
    fluid = ("schmidt", schmidt) if prandtl is None else ("prandtl", prandtl)
    grid = SweepGrid(
        resolve_all(model),
        parse("reynolds", reynolds),
        parse("porosity", porosity),
        None if fluid[1] is None else parse(*fluid),
        None if index is None else parse("distribution_index", index),
    )
    axes = {a.name: a.values for a in (grid.reynolds, grid.porosity, grid.fluid) if a}
    for each in grid.models:
        if not grid.quantities(each):
            need = f"does not give {grid.transfer}" if grid.fluid else "needs schmidt or prandtl"
            raise InputError(f"model {each.name!r} {need}")
        if missing := missing_groups(each, grid.quantities(each)[0], axes):
            raise InputError(f"model {each.name!r} needs {missing[0]}, which a sweep does not have")
    if grid.index and not any(map(grid.has_index, grid.models)):
        raise InputError("distribution_index belongs to Porter's model, which is not in this sweep")
    refuse_beyond(grid.size, MOST_POINTS, "Take fewer values")
    if grid.index and grid.index.size > _MOST_INDICES:
        raise InputError(
            f"distribution_index has {grid.index.size:,} values, and the limit is {_MOST_INDICES:,}"
        )
    return grid


def _variants(grid: SweepGrid) -> Iterator[tuple[str, Model]]:
    for model in grid.models:
        if grid.index and grid.has_index(model):
            for index in grid.index.take(np.arange(grid.index.size)):
                yield model.name, with_index(model, index)
        else:
            yield model.name, model


def _blocks(grid: SweepGrid) -> Iterator[Groups]:
    """Flows down a column and fluids along a row, so that the kernel shares each flow."""
    flows = grid.porosity.size * grid.reynolds.size
    fluids = grid.fluid.size if grid.fluid else 1
    height = max(1, _PIECE // fluids)
    for top in range(0, flows, height):
        slow, quick = np.divmod(
            np.arange(top, min(top + height, flows))[:, None], grid.reynolds.size
        )
        groups = {"porosity": grid.porosity.take(slow), "reynolds": grid.reynolds.take(quick)}
        for left in range(0, fluids, _PIECE):
            across = np.arange(left, min(left + _PIECE, fluids))
            yield groups | ({grid.fluid.name: grid.fluid.take(across)} if grid.fluid else {})


def _rows(grid: SweepGrid, name: str, model: Model, groups: Groups) -> pl.DataFrame:
    shape = common_shape(groups)
    columns: dict[str, Array | float | None] = {
        "distribution_index": getattr(model, "distribution_index", None),
        **groups,
    }
    if grid.fluid:
        columns |= {grid.transfer: None, "j_factor": None}
    columns["friction_factor"] = None
    inside = np.ones(shape, dtype=bool)
    trusted = pl.lit(False)
    for quantity in grid.quantities(model):
        # Friction does not depend on the fluid, so it is computed once for each flow.
        flow = {key: groups[key] for key in ("reynolds", "porosity")}
        used = flow if quantity == "friction_factor" else groups
        columns[quantity] = values = compute(model, quantity, used)
        inside &= (tested := in_range(model, quantity, used))
        if quantity == "friction_factor":
            tested &= ~strays(values, used) if isinstance(model, ChannelModel) else True
            trusted = pl.lit(pl.Series(np.broadcast_to(tested, shape).ravel()))
        elif grid.fluid:
            with np.errstate(divide="ignore", invalid="ignore"):
                scale = groups["reynolds"] * np.cbrt(groups[grid.fluid.name])
                columns["j_factor"] = values / scale
    return pl.DataFrame({"in_range": inside.ravel()}).select(
        pl.lit(name).alias("model"),
        *(
            pl.Series(key, np.broadcast_to(values, shape).ravel())
            if isinstance(values, np.ndarray)
            else pl.lit(values, pl.Float64).alias(key)
            for key, values in columns.items()
        ),
        "in_range",
        trusted.alias("friction_in_range"),
    )
