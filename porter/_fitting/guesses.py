"""Typical values, from which a fit searches for an input that the user has not given."""

from typing import NamedTuple

from porter._beds.case import UnitKind
from porter._quantities import QUANTITIES


class Guess(NamedTuple):
    value: float
    si: str  # its unit


_TYPICAL = {
    "porosity": 0.4,
    "sphericity": 0.8,
    "particle_porosity": 0.4,
    "tortuosity": 3.0,
    "distribution_coefficient": 0.1,
    "freundlich_k": 10.0,
    "freundlich_exponent": 0.5,
    "diffusivity": 1e-7,  # midway between a liquid's and a gas's
    "particle_density": 2000.0,
    "particle_heat_capacity": 900.0,
    "particle_conductivity": 2.0,
    "wall_coefficient": 1.0,
}
_FAVOURABLE = 3.0  # Langmuir's b·c at the feed

_AIR_MOLES = 40.0  # mol/m³
_AIR_DENSITY = 1.2
_WATER_DENSITY = 1000.0


def first_guesses(feed: float, kind: UnitKind, in_gas: bool) -> dict[str, Guess]:
    """feed is the highest concentration, in its kind of unit. in_gas matters only to a fraction."""
    amount = (kind.si or "mol").partition("/")[0]
    if kind.si == "" and in_gas and kind.basis != "mass":
        feed *= _AIR_MOLES
    elif kind.si == "":
        feed *= _AIR_DENSITY if in_gas else _WATER_DENSITY
        amount = "kg"
    return {name: Guess(value, QUANTITIES[name].si) for name, value in _TYPICAL.items()} | {
        "capacity": Guess(0.05, "") if amount == "kg" else Guess(1.0, f"{amount}/kg"),
        "affinity": Guess(_FAVOURABLE / feed, f"m³/{amount}"),
    }
