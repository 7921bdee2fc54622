"""The input isotherm_units."""

import re

from porter._adsorption.equilibrium import IsothermUnits
from porter._beds.case import UnitKind
from porter._errors import InputError
from porter._units.convert import conversion
from porter._units.isotherm_constants import UnitPair


def _parts(text: object) -> list[str]:
    return [part.strip() for part in re.split("[,;]", str(text))]


def parse_units(text: object) -> IsothermUnits:
    parts = _parts(text)
    try:
        loading, concentration = (
            conversion(n, part) for n, part in zip(("loading", "concentration"), parts, strict=True)
        )
    except ValueError as error:
        why = f": {error}" if isinstance(error, InputError) else ""
        raise InputError(
            "isotherm_units are those of the loading and then the concentration, "
            f'as in "mg/g, mg/L"{why}',
            quantity="isotherm_units",
        ) from None
    if loading.si.endswith("m³") and not concentration.si:
        raise InputError(
            f"isotherm_units {text!r} look swapped: the loading's comes first",
            quantity="isotherm_units",
        )
    return IsothermUnits(
        UnitKind(loading.si, loading.basis),
        UnitKind(concentration.si, concentration.basis),
        loading.scale,
        concentration.scale,
    )


def unit_pair(text: object) -> UnitPair:
    """The two units as they were typed, once they are known to be sound."""
    parse_units(text)
    return UnitPair(*_parts(text))
