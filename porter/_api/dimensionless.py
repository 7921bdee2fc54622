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
from porter._errors import InputError, unknown
from porter._model.channel import ChannelModel
from porter._telling import tell, warn
from porter._types import Array, Given, Value


def _on_arrays(model: Model, quantity: str, groups: Groups) -> Array:
    values = compute(model, quantity, groups)
    tell(*range_messages(model, quantity, groups))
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
    """The Sherwood number of a packed bed, Sh = k_c·d/D.

    The arguments broadcast. A point outside the model's tested range gets its value, with one
    `RangeWarning` for the call.

    Parameters
    ----------
    reynolds : float or array_like
        The Reynolds number ρ·u·d/μ, with u the superficial velocity and d = 6(1−ε)/a [-].
    schmidt : float or array_like
        The Schmidt number μ/(ρ·D) [-].
    porosity : float or array_like
        The void fraction ε [-].
    model : str, path or ChannelModel, default "porter"
        The model for mass and heat transfer: a name from `models`, a fitted model's file, or a
        `ChannelModel`.

    Returns
    -------
    float or array
        Sh [-]. It is a float for single numbers. pandas and xarray arguments give an object of
        their own kind.

    References
    ----------
    .. [1] R. L. Porter, Physical Model for Mass Transfer in a Packed Bed, Ph.D. thesis,
           Michigan State University (1973).
    .. [2] `docs/reference/catalogue.md` has each correlation's formula, range and source.

    Examples
    --------
    >>> import porter
    >>> round(porter.sherwood(100, 7, 0.4), 2)
    38.21
    >>> porter.sherwood([100, 400], 8, 0.4, model="kunii-levenspiel").round(1)
    array([38., 74.])
    """
    return _at_one_point(reynolds, schmidt, porosity, model) or _evaluate(
        model, "sherwood", reynolds=reynolds, schmidt=schmidt, porosity=porosity
    )


@overload
def nusselt(reynolds: float, prandtl: float, porosity: float, model: ModelLike = ...) -> float: ...
@overload
def nusselt(reynolds: Given, prandtl: Given, porosity: Given, model: ModelLike = ...) -> Array: ...
def nusselt(reynolds: Given, prandtl: Given, porosity: Given, model: ModelLike = "porter") -> Value:
    """The Nusselt number of a packed bed, Nu = h·d/k.

    The arguments broadcast. A point outside the model's tested range gets its value, with one
    `RangeWarning` for the call.

    Parameters
    ----------
    reynolds : float or array_like
        The Reynolds number ρ·u·d/μ, with u the superficial velocity and d = 6(1−ε)/a [-].
    prandtl : float or array_like
        The Prandtl number c_p·μ/k [-].
    porosity : float or array_like
        The void fraction ε [-].
    model : str, path or ChannelModel, default "porter"
        The model for mass and heat transfer: a name from `models`, a fitted model's file, or a
        `ChannelModel`.

    Returns
    -------
    float or array
        Nu [-]. It is a float for single numbers. pandas and xarray arguments give an object of
        their own kind.

    References
    ----------
    .. [1] R. L. Porter, Physical Model for Mass Transfer in a Packed Bed, Ph.D. thesis,
           Michigan State University (1973).
    .. [2] `docs/reference/catalogue.md` has each correlation's formula, range and source.

    Examples
    --------
    >>> import porter
    >>> round(porter.nusselt(100, 0.7, 0.4, model="gnielinski"), 2)
    22.44
    """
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
    """The friction factor of a packed bed, in Ergun's form: (−dP/dz)·d·ε³/(ρu²(1−ε)).

    The arguments broadcast. A point outside the model's tested range gets its value, with one
    `RangeWarning` for the call.

    Parameters
    ----------
    reynolds : float or array_like
        The Reynolds number ρ·u·d/μ, with u the superficial velocity and d = 6(1−ε)/a [-].
    porosity : float or array_like
        The void fraction ε [-].
    model : str, path or ChannelModel, default "porter"
        The model: a name from `models`, a fitted model's file, or a `ChannelModel`.
    column_ratio : float or array_like, optional
        The column's diameter over d, for the models with a wall effect [-]. If it is left out, they
        take a wide column.

    Returns
    -------
    float or array
        The friction factor [-], per depth of bed. It is a float for single numbers. pandas and
        xarray arguments give an object of their own kind.

    References
    ----------
    .. [1] R. L. Porter, Physical Model for Mass Transfer in a Packed Bed, Ph.D. thesis,
           Michigan State University (1973).
    .. [2] `docs/reference/catalogue.md` has each correlation's formula, range and source.

    Examples
    --------
    >>> import porter
    >>> round(porter.friction_factor(100, 0.4, model="ergun"), 2)  # 150·(1−ε)/Re + 1.75
    2.65
    """
    wall = {} if column_ratio is None else {"column_ratio": column_ratio}
    if wall and "column_ratio" not in relation_for(resolve(model), "friction_factor").arguments():
        warn(f"column_ratio is not used: {resolve(model).name} has no wall effect")
    return _evaluate(model, "friction_factor", reynolds=reynolds, porosity=porosity, **wall)


def evaluate(model: ModelLike, quantity: str | None = None, **groups: Given) -> Value:
    """Any quantity of any model in the catalogue, from dimensionless groups.

    The arguments broadcast. A point outside the model's tested range gets its value, with one
    `RangeWarning` for the call.

    Parameters
    ----------
    model : str, path or ChannelModel
        A name from `models`, a fitted model's file, or a `ChannelModel`.
    quantity : str, optional
        What is wanted, such as "sherwood". It may be left out for a model that gives only one.
    **groups
        The groups that the model takes [-], under the names that `models` lists as its arguments.

    Returns
    -------
    float or array
        The quantity [-]. It is a float for single numbers. pandas and xarray arguments give an
        object of their own kind.

    References
    ----------
    .. [1] `docs/reference/catalogue.md` has each correlation's formula, range and source.

    Examples
    --------
    >>> import porter
    >>> round(porter.evaluate("kunii-levenspiel", "sherwood", reynolds=100, schmidt=8), 1)
    38.0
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
    """The catalogue of models, or those of them that suit a purpose.

    Parameters
    ----------
    name : str, path or ChannelModel, optional
        One model, to get its entry alone.
    gives : str, optional
        Keep the models that give a quantity with this text in its name, such as "friction".
    family : str, optional
        Keep the models with this text in the name of their family, such as "fluidized".
    reynolds : float, optional
        Keep the models whose tested range holds this Reynolds number [-]. A limit on Re/(1−ε) or
        Re/ε counts only with the porosity.
    porosity : float, optional
        Keep the models whose tested range holds this void fraction [-].
    schmidt : float, optional
        Keep the models whose tested range holds this Schmidt or Prandtl number [-].

    Returns
    -------
    list of dict
        For each model its name, family, gives, formula, range, arguments, source and notes.

    References
    ----------
    .. [1] `docs/reference/catalogue.md` has each correlation's formula, range and source.

    Examples
    --------
    >>> import porter
    >>> "ergun" in [entry["name"] for entry in porter.models(gives="friction")]
    True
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
