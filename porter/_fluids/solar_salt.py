"""Solar salt: 60 % NaNO₃ and 40 % KNO₃ by mass.

The correlations are those of A. B. Zavoico, Solar Power Tower Design Basis Document, Sandia report
SAND2001-2100 (2001), at second hand. CoolProp has the same ones, but only from 300 to 600 °C.
"""

from typing import override

import numpy as np
from numpy.polynomial.polynomial import polyval

from porter._constants import ZERO_CELSIUS
from porter._fluids.coolprop import NamedFluid
from porter._types import Array

COOLPROP_KEY = "INCOMP::NaK"  # despite this name, it is not the alloy of sodium and potassium
REFERENCE = "Zavoico, SAND2001-2100"
_CRYSTALLISES = ZERO_CELSIUS + 238.0
_DECOMPOSES = ZERO_CELSIUS + 621.0
_TRUSTED = (ZERO_CELSIUS + 260.0, ZERO_CELSIUS + 600.0)
_ROUNDING = 1e-9  # K
# In SI, by rising powers of the temperature in °C.
_POLYNOMIALS = {
    "density": (2090.0, -0.636),
    "heat_capacity": (1443.0, 0.172),
    "conductivity": (0.443, 1.9e-4),
    "viscosity": (22.714e-3, -0.120e-3, 2.281e-7, -1.474e-10),
}


class SolarSalt(NamedFluid):
    """It never boils, and it needs no CoolProp."""

    source = "Zavoico"

    @override
    def at(self, quantity: str, temperature: Array, pressure: Array) -> Array:
        values = polyval(temperature - ZERO_CELSIUS, _POLYNOMIALS.get(quantity, (np.nan,)))
        is_liquid = (temperature >= _CRYSTALLISES) & (temperature <= _DECOMPOSES + _ROUNDING)
        return np.where(is_liquid & ~np.isnan(pressure), values, np.nan)

    @override
    def vapour_pressure(self, temperature: Array | float) -> Array:
        return np.array(np.nan)

    @override
    def boiling_point(self, pressure: Array | float) -> Array:
        return np.array(np.nan)

    @property
    @override
    def trusted(self) -> tuple[float, float]:
        return _TRUSTED

    @property
    @override
    def critical_pressure(self) -> float:
        return np.nan

    @property
    @override
    def lowest_temperature(self) -> float:
        return _CRYSTALLISES

    @property
    @override
    def highest_temperature(self) -> float:
        return _DECOMPOSES

    @property
    @override
    def highest_pressure(self) -> float:
        return np.nan
