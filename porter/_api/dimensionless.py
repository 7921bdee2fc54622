"""The public dimensionless functions."""

import functools
from typing import overload

from porter._basics.arrays import Groups, checked, elementwise
from porter._basics.model import (
    FLUID_GROUP,
    Model,
    compute,
    in_range,
    range_messages,
    relation_for,
    shown,
)
from porter._catalogue.listing import Entry, describe
from porter._catalogue.registry import MODELS, ModelLike, resolve
from porter._errors import InputError, unknown, warn
from porter._model.channel import ChannelModel
from porter._types import Array, Given, Value


def _on_arrays(model: Model, quantity: str, groups: Groups) -> Array:
    values = compute(model, quantity, groups)
    warn(range_messages(model, quantity, groups))
    return values


def _evaluate(model: ModelLike, quantity: str, **groups: object) -> Value:
    chosen = resolve(model)
    relation_for(chosen, quantity)
    return elementwise(functools.partial(_on_arrays, chosen, quantity), quantity, **groups)


def _at_one_point(reynolds: object, fluid: object, porosity: object, model: object) -> float | None:
    plain = (float, int)  # a bool is one too, and is refused on the way of the arrays
    if (
        isinstance(reynolds, plain)
        and isinstance(fluid, plain)
        and isinstance(porosity, plain)
        and reynolds is not True
        and fluid is not True
    ):
        chosen = MODELS.get(model) if isinstance(model, str) else model
        if isinstance(chosen, ChannelModel):
            return chosen._tested_point(reynolds, fluid, porosity)
    return None


@overload
def sherwood(reynolds: float, schmidt: float, porosity: float, model: ModelLike = ...) -> float: ...
@overload
def sherwood(reynolds: Given, schmidt: Given, porosity: Given, model: ModelLike = ...) -> Array: ...
def sherwood(
    reynolds: Given, schmidt: Given, porosity: Given, model: ModelLike = "porter"
) -> Value:
    """Sh = k_c·d/D of a packed bed.

    reynolds is ρ·u·d/μ, with u the superficial velocity and d = 6(1−ε)/a. model is a name from
    `porter models`, a model object, or the path of a fitted model. Arguments broadcast.
    """
    return _at_one_point(reynolds, schmidt, porosity, model) or _evaluate(
        model, "sherwood", reynolds=reynolds, schmidt=schmidt, porosity=porosity
    )


@overload
def nusselt(reynolds: float, prandtl: float, porosity: float, model: ModelLike = ...) -> float: ...
@overload
def nusselt(reynolds: Given, prandtl: Given, porosity: Given, model: ModelLike = ...) -> Array: ...
def nusselt(reynolds: Given, prandtl: Given, porosity: Given, model: ModelLike = "porter") -> Value:
    """Nu = h·d/k of a packed bed. The arguments are those of `sherwood`."""
    return _at_one_point(reynolds, prandtl, porosity, model) or _evaluate(
        model, "nusselt", reynolds=reynolds, prandtl=prandtl, porosity=porosity
    )


@overload
def friction_factor(
    reynolds: float, porosity: float, model: ModelLike = ..., *, column_ratio: float | None = None
) -> float: ...
@overload
def friction_factor(
    reynolds: Given, porosity: Given, model: ModelLike = ..., *, column_ratio: Given | None = None
) -> Array: ...
def friction_factor(
    reynolds: Given,
    porosity: Given,
    model: ModelLike = "porter",
    *,
    column_ratio: Given | None = None,
) -> Value:
    """Ergun's friction factor, (−dP/dz)·d·ε³/(ρu²(1−ε)), per depth of bed.

    column_ratio is the column's diameter over d, for the models with a wall effect. Without it
    they take a wide column.
    """
    wall = {} if column_ratio is None else {"column_ratio": column_ratio}
    if wall and "column_ratio" not in relation_for(resolve(model), "friction_factor").arguments():
        warn([f"column_ratio is not used: {resolve(model).name} has no wall effect"])
    return _evaluate(model, "friction_factor", reynolds=reynolds, porosity=porosity, **wall)


def evaluate(model: ModelLike, quantity: str | None = None, **groups: Given) -> Value:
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


def models(
    name: ModelLike | None = None,
    *,
    gives: str | None = None,
    family: str | None = None,
    reynolds: float | None = None,
    porosity: float | None = None,
    schmidt: float | None = None,
) -> list[Entry]:
    """The catalogue: each model's name, family, gives, formula, range, arguments, source, notes.

    gives and family keep the models that have that text in those fields. The numbers keep those
    whose tested range holds them; a limit on Re/(1−ε) or Re/ε counts only with the porosity.
    """
    numbers = {"reynolds": reynolds, "porosity": porosity, "schmidt": schmidt}
    point = checked({key: value for key, value in numbers.items() if value is not None})
    wanted = (gives or "").lower().replace("-", "_").replace(" ", "_")
    known = sorted({quantity for model in MODELS.values() for quantity in model._entry.relations})
    if not any(wanted in quantity for quantity in known):
        raise unknown("quantity", gives, known, quantity="gives")
    return [
        describe(model)
        for model in (MODELS.values() if name is None else [resolve(name)])
        if (family or "").lower() in model._entry.family
        and any(wanted in q and in_range(model, q, point).all() for q in model._entry.relations)
    ]
