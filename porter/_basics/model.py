"""What every model is: a name, a source, and a relation for each quantity that it gives."""

import functools
import inspect
import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np

from porter._basics.arrays import Groups, common_shape
from porter._basics.limits import Limit
from porter._errors import InputError
from porter._messages import Message, Points, Rank
from porter._types import Array, Mask

_PIECE = 1 << 15
PACKED_BED = "packed bed"
SINGLE_SPHERE = "single sphere"
SECOND_HAND = "Read in public code and secondary sources, not in the original paper."
FLUID_GROUP = {"sherwood": "schmidt", "nusselt": "prandtl"}
# What each result of a packed bed takes beside Re and porosity. Friction can do without its own.
THIRD_GROUP = FLUID_GROUP | {"friction_factor": "column_ratio"}


@functools.cache
def _parameters(function: Callable[..., Array]) -> Mapping[str, inspect.Parameter]:
    return inspect.signature(function).parameters


@dataclass(frozen=True)
class Relation:
    """One formula. The function's parameters name the dimensionless groups that it takes."""

    formula: str
    function: Callable[..., Array]
    limits: tuple[Limit, ...] = ()

    def arguments(self, required: bool = False) -> list[str]:
        bound = inspect.ismethod(self.function)
        found = list(_parameters(getattr(self.function, "__func__", self.function)).values())
        return [p.name for p in found[bound:] if not required or p.default is p.empty]


def _with_schmidt(groups: Groups) -> Groups:
    """By the analogy between heat and mass transfer, one formula takes Sc or Pr."""
    return {"schmidt": groups["prandtl"], **groups} if "prandtl" in groups else groups


def shown(name: str, quantity: str) -> str:
    return name.replace("schmidt", "prandtl") if quantity == "nusselt" else name


class Model:
    """Porter's model or a correlation. The functions below take either, on checked arrays."""

    @property
    def name(self) -> str:
        return self._entry.name

    @property
    def _entry(self) -> "Correlation":
        raise NotImplementedError


@dataclass(frozen=True, eq=False, repr=False)
class Correlation(Model):
    """A catalogue entry: formulas, ranges, source and notes, as data."""

    title: str
    source: str
    relations: Mapping[str, Relation]
    notes: str = ""
    family: str = PACKED_BED
    is_for_spheres: bool = False  # whether it was made for those alone, and has no factor of shape

    @property
    def name(self) -> str:
        return self.title

    @property
    def _entry(self) -> "Correlation":
        return self

    def __repr__(self) -> str:
        return f"<correlation {self.name}>"

    def __post_init__(self) -> None:
        if not self.title.startswith("porter("):
            _DECLARED.setdefault(self.title, self)

    def __reduce__(self) -> tuple[Callable[[str], "Correlation"], tuple[str]]:
        return _declared, (self.title,)  # by name, since closures do not pickle


_DECLARED: dict[str, Correlation] = {}


def _declared(name: str) -> Correlation:
    return _DECLARED[name]


def transfer(formula: str, function: Callable[..., Array], *limits: Limit) -> dict[str, Relation]:
    """A formula that gives Sh from Sc, and Nu from Pr."""
    relation = Relation(formula, function, limits)
    return {"sherwood": relation, "nusselt": relation}


def only(
    quantity: str, formula: str, function: Callable[..., Array], *limits: Limit
) -> dict[str, Relation]:
    return {quantity: Relation(formula, function, limits)}


def gives(model: Model, quantity: str) -> bool:
    return quantity in model._entry.relations


def relation_for(model: Model, quantity: str) -> Relation:
    relations = model._entry.relations
    if quantity not in relations:
        raise InputError(
            f"model {model.name!r} does not give {quantity}, only {' and '.join(relations)}",
            quantity="model",
        )
    return relations[quantity]


def missing_groups(model: Model, quantity: str, groups: Groups) -> list[str]:
    needed = relation_for(model, quantity).arguments(required=True)
    return [shown(name, quantity) for name in needed if name not in _with_schmidt(groups)]


def compute(model: Model, quantity: str, groups: Groups) -> Array:
    """The quantity over the broadcast of all the groups, NaN wherever one of them is."""
    if missing := missing_groups(model, quantity, groups):
        raise InputError(
            f"model {model.name!r} needs {' and '.join(missing)} to give {quantity}",
            quantity=missing[0],
        )
    relation = relation_for(model, quantity)
    available = _with_schmidt(groups)
    used = {name: available[name] for name in relation.arguments() if name in available}
    with np.errstate(divide="ignore", over="ignore"):  # f is infinite at Re = 0
        values = np.asarray(relation.function(**used))
    for name, unused in groups.items():
        if not any(unused is array for array in used.values()):
            values = np.where(np.isnan(groups[name]), np.nan, values)
    return values


def _beyond(model: Model, quantity: str, limit: Limit) -> str:
    label = shown(limit.quantity, quantity)
    return f"{label} is outside the tested range of {model.name} ({limit.span()})"


def exceeded(model: Model, quantity: str, groups: Groups) -> list[tuple[str, Mask]]:
    """For each limit that any point is beyond, a message and the mask of those points."""
    masks = {
        limit: limit.outside(_with_schmidt(groups))
        for limit in relation_for(model, quantity).limits
    }
    return [(_beyond(model, quantity, limit), mask) for limit, mask in masks.items() if mask.any()]


def in_range(model: Model, quantity: str, groups: Groups) -> Mask:
    inside = np.ones(common_shape(groups), dtype=bool)
    for _, outside in exceeded(model, quantity, groups):
        inside &= ~outside
    return inside


def range_messages(model: Model, quantity: str, groups: Groups) -> list[Message]:
    """Long lists are counted a piece at a time, so that the work stays in the processor's cache."""
    shape = common_shape(groups)
    limits = relation_for(model, quantity).limits
    total = math.prod(shape)
    pieces = [_with_schmidt(groups)]
    if len(shape) == 1 and total > _PIECE:
        whole = {name: np.broadcast_to(values, shape) for name, values in pieces[0].items()}
        pieces = [{n: v[k : k + _PIECE] for n, v in whole.items()} for k in range(0, total, _PIECE)]
    counts = [0] * len(limits)
    for piece in pieces if total else ():
        size = total if len(pieces) == 1 else common_shape(piece)[0]
        for place, mask in enumerate(limit.outside(piece) for limit in limits):
            counts[place] += int(np.count_nonzero(mask)) * size // mask.size
    found = zip(limits, counts, strict=True)
    return [
        Message(_beyond(model, quantity, limit), rank=Rank.MODEL_RANGE, points=Points(count, total))
        for limit, count in found
        if count
    ]
