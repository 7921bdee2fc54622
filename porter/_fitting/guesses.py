"""Typical values, from which a fit searches for an input that the user has not given."""

from typing import NamedTuple

from porter._adsorption.isotherms import ISOTHERMS, Dimension
from porter._beds.case import UnitKind
from porter._quantities import NUMBER_INPUTS

_FAVOURABLE = 3.0  # b·c at the feed
_AIR_MOLES = 40.0  # mol/m³
_AIR_DENSITY = 1.2
_WATER_DENSITY = 1000.0


class Guess(NamedTuple):
    value: float
    si: str  # its unit


def first_guesses(feed: float, kind: UnitKind, in_gas: bool) -> dict[str, Guess]:
    """Those that the inputs declare, and those for isotherms that depend on the feed.

    feed is the highest concentration, in its kind of unit. in_gas matters only to a fraction.
    """
    amount = (kind.si or "mol").partition("/")[0]
    if kind.si == "" and in_gas and kind.basis != "mass":
        feed *= _AIR_MOLES
    elif kind.si == "":
        feed *= _AIR_DENSITY if in_gas else _WATER_DENSITY
        amount = "kg"
    by_dimension = {
        Dimension.LOADING: Guess(0.05, "") if amount == "kg" else Guess(1.0, f"{amount}/kg"),
        Dimension.PER_CONCENTRATION: Guess(_FAVOURABLE / feed, f"m³/{amount}"),
    }
    guesses = {
        name: Guess(declared.first_guess, declared.kind.si)
        for name, declared in NUMBER_INPUTS.items()
        if declared.first_guess is not None
    }
    for isotherm in ISOTHERMS.values():
        for dimension, usual in by_dimension.items():
            names = [
                name for name, each in isotherm.parameters().items() if each.dimension is dimension
            ]
            for place, name in enumerate(names):  # two sites that started alike would stay alike
                guesses[name] = usual._replace(value=usual.value / 10.0**place)
    return guesses
