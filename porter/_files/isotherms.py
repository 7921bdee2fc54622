"""The file of a fitted isotherm: its form and parameters, and the range of its data."""

from collections.abc import Mapping
from os import PathLike
from pathlib import Path

from porter._adsorption.isotherms import parameters_of
from porter._decoding import read_toml
from porter._errors import InputError

ISOTHERM_FORMAT = 1
DATA_RANGE = ("lowest_concentration", "highest_concentration")
DATA_TEMPERATURE = "measured_temperature"


class HasIsotherm:
    """What may be given in place of such a file."""

    def _entries(self) -> dict[str, str | float]:
        raise NotImplementedError


def is_fitted(isotherm: object) -> bool:
    is_file = isinstance(isotherm, str | PathLike) and Path(isotherm).suffix.lower() == ".toml"
    return is_file or isinstance(isotherm, HasIsotherm)


def isotherm_text(entries: Mapping[str, str | float]) -> str:
    import tomli_w

    heading = "# Give this file as the isotherm of `porter breakthrough`.\n"
    return heading + tomli_w.dumps({"format_version": ISOTHERM_FORMAT, **entries})


def entries_of(isotherm: object) -> Mapping[str, object]:
    """Of something that `is_fitted`."""
    if isinstance(isotherm, HasIsotherm):
        return isotherm._entries()
    path = Path(str(isotherm))
    entries = read_toml(path, ISOTHERM_FORMAT)
    parameters = parameters_of(entries.get("isotherm"))
    of_the_form = entries.keys() - {*DATA_RANGE, DATA_TEMPERATURE}
    has_its_keys = parameters and of_the_form == {"isotherm", *parameters}
    has_single_values = all(type(each) in (str, int, float) for each in entries.values())
    if not (has_its_keys and has_single_values):
        raise InputError(
            f"{path} is no isotherm's file, as `porter isotherm --out` writes it. That has the key "
            "isotherm, each of that form's parameters, and the range of the data",
            quantity="isotherm",
        )
    return entries
