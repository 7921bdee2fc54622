"""The models by name."""

import os
from collections.abc import Iterable
from pathlib import Path

from porter._basics.model import Model
from porter._correlations import (
    active_particle,
    conduction,
    dispersion,
    fluidization,
    fluidized_wall,
    friction,
    gas_transfer,
    immersed_sphere,
    liquid_transfer,
    single_sphere,
    transfer,
)
from porter._errors import InputError, unknown
from porter._model import file as model_file
from porter._model.channel import NAMED, ChannelModel

type ModelLike = str | os.PathLike[str] | Model

_MODULES = (
    transfer,
    gas_transfer,
    liquid_transfer,
    friction,
    dispersion,
    conduction,
    single_sphere,
    immersed_sphere,
    active_particle,
    fluidized_wall,
    fluidization,
)
MODELS: dict[str, Model] = {
    model.name: model for model in (*NAMED, *(e for module in _MODULES for e in module.ENTRIES))
}


def resolve(model: object) -> Model:
    """A model from itself, its name, or the path of a fitted one."""
    if isinstance(model, Model):
        return model
    if isinstance(model, str) and model.strip().lower() in MODELS:
        return MODELS[model.strip().lower()]
    if isinstance(model, os.PathLike) or (
        isinstance(model, str) and model.lower().endswith(".toml")
    ):
        return model_file.load(Path(model))
    raise unknown("model", model, MODELS, "`porter models` lists them.", quantity="model")


def resolve_all(models: ModelLike | Iterable[ModelLike]) -> list[Model]:
    """Models from one, a list, or names with commas between them."""
    found: list[Model] = []
    for each in (
        models if isinstance(models, Iterable) and not isinstance(models, str) else [models]
    ):
        listed = isinstance(each, str) and not Path(each).is_file()
        found += map(resolve, str(each).split(",") if listed else [each])
    if not found:
        raise InputError("the list of models is empty")
    return list(dict.fromkeys(found))


def resolve_channel(model: ModelLike) -> ChannelModel:
    found = resolve(model)
    if not isinstance(found, ChannelModel):
        raise InputError(
            f"model {found.name!r} is a correlation, and this needs Porter's model",
            quantity="model",
        )
    return found


def resolve_packed(model: object) -> Model:
    found = resolve(model)
    if found._entry.family in (active_particle.FAMILY, fluidized_wall.FAMILY):
        raise InputError(
            f"model {found.name!r} is for a fluidized bed, not a packed one", quantity="model"
        )
    if found._entry.family == dispersion.FAMILY:
        raise InputError(
            f"model {found.name!r} gives axial dispersion. Select it with --dispersion "
            f"{found.name}",
            quantity="model",
        )
    return found


def family(name: str) -> list[Model]:
    """Without porter-tabulated, which would repeat porter."""
    return [m for m in MODELS.values() if m._entry.family == name and m.name != "porter-tabulated"]


def resolve_among(model: object, choices: Iterable[str], quantity: str = "model") -> Model:
    names = list(choices)
    if quantity != "model" and model not in names:
        raise unknown(quantity, model, names, quantity=quantity)
    if (found := resolve(model)).name not in names:
        raise InputError(
            f"model {found.name!r} does not apply here. Choose from {', '.join(names)}",
            quantity=quantity,
        )
    return found
