"""A fitted model as a small TOML file."""

import dataclasses
from pathlib import Path

from porter._decoding import read_toml
from porter._errors import InputError, unknown
from porter._model.channel import ChannelModel

FORMAT = 1


def to_text(model: ChannelModel, fit: dict[str, object]) -> str:
    """Every constant is written, so that the file does not depend on a release's defaults."""
    import tomli_w

    constants = {
        name: value for name, value in dataclasses.asdict(model).items() if value is not None
    }
    return tomli_w.dumps({"format_version": FORMAT, "model": constants, "fit": fit})


def load(path: Path) -> ChannelModel:
    try:
        document = read_toml(path, FORMAT)
    except OSError as error:
        raise InputError(f"cannot read the model file {path}: {error.strerror}") from None
    constants = document.pop("model", None)
    known = [f.name for f in dataclasses.fields(ChannelModel)]
    try:
        if not isinstance(constants, dict):
            raise InputError("a model file needs a [model] section")
        if stray := sorted(set(document) - {"fit"}):
            raise InputError(f"{stray[0]} stands outside the [model] section")
        if stray := sorted(set(constants) - set(known)):
            raise unknown("constant", stray[0], known)
        return ChannelModel(**constants)
    except InputError as error:
        raise error.within(path) from None
