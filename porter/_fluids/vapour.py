"""A solute's vapour pressure, from the best source that knows it."""

import numpy as np

from porter._errors import InputError
from porter._fluids.coolprop import NamedFluid
from porter._fluids.species import WATER, Species
from porter._types import Array

WATER_MOLAR_MASS = 18.015e-3  # kg/mol
_TRIPLE_POINT = 273.16  # K, of water


def water_pressure(temperature: float) -> float:
    """The vapour pressure in Pa, by IAPWS: over the liquid, or below the triple point over ice."""
    try:
        from chemicals.iapws import iapws11_Psub, iapws92_Psat
    except ImportError:
        raise InputError(
            "a humidity or a dew point needs chemicals. Install it with `pip install chemicals` "
            "(the extra `fluids`), or give a partial pressure"
        ) from None

    if not 50.0 < temperature < 647.0:
        return np.nan
    over = iapws92_Psat if temperature > _TRIPLE_POINT else iapws11_Psub
    return float(over(temperature))


def pressures_of_dew_points(name: str, dew_points: Array) -> Array:
    """Water's partial pressures. name is that of the input."""
    pressures = np.asarray(np.vectorize(water_pressure, otypes=[float])(dew_points))
    if (np.isnan(pressures) & ~np.isnan(dew_points)).any():
        raise InputError(f"{name} is no dew point of water. Give it in °C or °F", quantity=name)
    return pressures


def _estimated(temperature: float, cas: str) -> float:
    """By Ambrose and Walton, from the critical point. Its tables take a while to load."""
    from chemicals.acentric import omega
    from chemicals.critical import Pc, Tc
    from chemicals.vapor_pressure import Ambrose_Walton

    constants = (Tc(cas), Pc(cas), omega(cas))
    if None in constants or not 0.0 < temperature < constants[0]:
        return np.nan
    return float(Ambrose_Walton(temperature, *constants))


def vapour_pressure(solute: Species, temperature: Array) -> Array:
    """In Pa. It is NaN above the critical temperature, and for a substance without data."""
    if solute.cas == WATER:
        return np.asarray(np.vectorize(water_pressure, otypes=[float])(temperature))
    if not solute.cas:
        return np.array(np.nan)
    in_coolprop = NamedFluid(solute.name, solute.cas)
    if not np.isnan(in_coolprop.critical_pressure):
        return in_coolprop.vapour_pressure(temperature)
    return np.asarray(np.vectorize(_estimated, otypes=[float])(temperature, solute.cas))
