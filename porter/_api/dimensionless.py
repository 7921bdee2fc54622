"""The public dimensionless functions."""

import functools
from typing import Any

import numpy as np

from porter._basics.arrays import Groups, elementwise
from porter._basics.model import FLUID_GROUP, Model, compute, range_messages, relation_for, shown
from porter._catalogue.listing import describe
from porter._catalogue.registry import MODELS, ModelLike, resolve
from porter._errors import InputError, unknown, warn
from porter._model.channel import ChannelModel
from porter._types import Array

_PLAIN = {float, int, np.float64}


def _on_arrays(model: Model, quantity: str, groups: Groups) -> Array:
    values = compute(model, quantity, groups)
    warn(range_messages(model, quantity, groups))
    return values


def _evaluate(model: ModelLike, quantity: str, **groups: Any) -> Any:
    chosen = resolve(model)
    relation_for(chosen, quantity)
    return elementwise(functools.partial(_on_arrays, chosen, quantity), quantity, **groups)


def _at_one_point(reynolds: Any, fluid: Any, porosity: Any, model: Any) -> float | None:
    if type(reynolds) in _PLAIN and type(fluid) in _PLAIN and type(porosity) in _PLAIN:
        chosen = MODELS.get(model) if isinstance(model, str) else model
        if isinstance(chosen, ChannelModel):
            return chosen._tested_point(reynolds, fluid, porosity)
    return None


def sherwood(reynolds: Any, schmidt: Any, porosity: Any, model: ModelLike = "porter") -> Any:
    """Sh = k_c·d/D of a packed bed.

    reynolds is ρ·u·d/μ, with u the superficial velocity and d = 6(1−ε)/a. model is a name from
    `porter models`, a model object, or the path of a fitted model. Arguments broadcast.
    """
    return _at_one_point(reynolds, schmidt, porosity, model) or _evaluate(
        model, "sherwood", reynolds=reynolds, schmidt=schmidt, porosity=porosity
    )


def nusselt(reynolds: Any, prandtl: Any, porosity: Any, model: ModelLike = "porter") -> Any:
    """Nu = h·d/k of a packed bed. The arguments are those of `sherwood`."""
    return _at_one_point(reynolds, prandtl, porosity, model) or _evaluate(
        model, "nusselt", reynolds=reynolds, prandtl=prandtl, porosity=porosity
    )


def friction_factor(
    reynolds: Any, porosity: Any, model: ModelLike = "porter", *, column_ratio: Any = None
) -> Any:
    """Ergun's friction factor, (−dP/dz)·d·ε³/(ρu²(1−ε)), per depth of bed.

    column_ratio is the column's diameter over d, for the models with a wall effect. Without it
    they take a wide column.
    """
    wall = {} if column_ratio is None else {"column_ratio": column_ratio}
    if wall and "column_ratio" not in relation_for(resolve(model), "friction_factor").arguments():
        warn([f"column_ratio is not used: {resolve(model).name} has no wall effect"])
    return _evaluate(model, "friction_factor", reynolds=reynolds, porosity=porosity, **wall)


def evaluate(model: ModelLike, quantity: str | None = None, **groups: Any) -> Any:
    """Any quantity of any model, from the dimensionless groups that `porter models NAME` lists.

    quantity may be left out for a model that gives only one.
    """
    chosen = resolve(model)
    offered = list(chosen._entry.relations)
    if quantity is None and len(offered) > 1:
        raise InputError(f"say which quantity of {chosen.name!r} you want: {', '.join(offered)}")
    quantity = quantity or offered[0]
    relation = relation_for(chosen, quantity)
    taken = [shown(name, quantity) for name in relation.arguments()]
    if quantity in FLUID_GROUP:  # the arguments of `sherwood` and `nusselt` suit every formula
        taken += ["reynolds", FLUID_GROUP[quantity], "porosity"]
    taken += [
        limit.quantity
        for limit in relation.limits
        if limit.quantity in ("prandtl", "diameter_ratio")
    ]
    for name in groups:
        if name not in taken:
            raise unknown(f"argument of {chosen.name}", name, dict.fromkeys(taken))
    return _evaluate(chosen, quantity, **groups)


def models() -> list[dict[str, Any]]:
    """The catalogue: each model's name, what it gives, its formula, range, source and notes."""
    return [describe(model) for model in MODELS.values()]
