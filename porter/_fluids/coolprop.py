"""A fluid by name, from CoolProp. Every look-up gives NaN where CoolProp has no value."""

import contextlib
import functools
import os
import re
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from types import ModuleType
from typing import ClassVar

import numpy as np

from porter._constants import ZERO_CELSIUS
from porter._errors import InputError
from porter._types import Array

INCOMPRESSIBLE = "INCOMP::"
# CoolProp has no vapour pressure for these incompressible liquids, but has it for the pure fluid.
_PURE = {"Ethanol": "Ethanol", "Acetone": "Acetone", "Hexane": "n-Hexane", "NBS": "Water"}
_OUTPUTS = {
    "density": "D",
    "viscosity": "V",
    "conductivity": "L",
    "heat_capacity": "C",
    "compressibility": "Z",
}


@contextlib.contextmanager
def _without_its_notice() -> Iterator[None]:
    """Told to skip its superancillaries, CoolProp says so on standard output as it loads."""
    if "CoolProp" in sys.modules or "COOLPROP_DISABLE_SUPERANCILLARIES_ENTIRELY" not in os.environ:
        yield
        return
    sys.stdout.flush()
    kept = os.dup(1)
    try:
        with Path(os.devnull).open("w") as nowhere:
            os.dup2(nowhere.fileno(), 1)
        yield
    finally:
        os.dup2(kept, 1)
        os.close(kept)


def _library() -> ModuleType:
    try:
        with _without_its_notice():
            import CoolProp.CoolProp as library
    except ImportError:
        raise InputError(
            "naming a fluid needs CoolProp. Install it with `pip install CoolProp` (the extra "
            "`fluids`), or give the fluid's properties",
            quantity="fluid",
        ) from None
    module: ModuleType = library
    return module


def pure_fluids() -> dict[str, str]:
    """From each of their names, in lower case, to CoolProp's own."""
    return _names_in(_library())


@functools.cache
def _names_in(library: ModuleType) -> dict[str, str]:
    names = {"steam": "Water"}
    for fluid in library.get_global_param_string("FluidsList").split(","):
        for alias in (fluid, *library.get_aliases(fluid)):
            names[alias.lower()] = fluid
    return names


@functools.cache
def _constant(output: str, fluid: str) -> float:
    try:
        return float(_library().PropsSI(output, fluid))
    except ValueError:
        return np.nan


def _check_solution(name: str) -> None:
    """CoolProp's own complaint of a solution's fraction comes only with each state."""
    low, high = _constant("fraction_min", name), _constant("fraction_max", name)
    found = re.fullmatch(r"INCOMP::(\w+)(?:\[(.+)\]|-(.+)%)?", name)
    solutions = _library().get_global_param_string("incompressible_list_solution").split(",")
    if found and found[1] in solutions:
        fraction = float(found[2] or 0.0) + float(found[3] or 0.0) / 100.0
        if not (found[2] or found[3]) or not low <= fraction <= high:
            raise InputError(
                f"the fluid {name!r} needs a fraction from {low:.0%} to {high:.0%}, as in "
                f"INCOMP::{found[1]}-{high:.0%}",
                quantity="fluid",
            )


def is_incompressible(name: str) -> bool:
    """Whether it is CoolProp's own name for such a liquid. A solution's must have its fraction."""
    if not name.startswith(INCOMPRESSIBLE) or np.isnan(_constant("Tmin", name)):
        return False
    _check_solution(name)
    return True


@dataclass(frozen=True)
class NamedFluid:
    source: ClassVar[str] = "CoolProp"  # of its properties, as a message names it
    name: str  # as the user wrote it
    key: str  # CoolProp's
    meaning: str = ""  # for a name from a data sheet: a sentence on what it was taken for

    @property
    def trusted(self) -> tuple[float, float]:
        """The temperatures that its data cover, if its range goes beyond them."""
        return 0.0, np.inf

    def _look_up(self, output: str, **state: Array | float) -> Array:
        """Equal states are solved once."""
        (first, x), (second, y) = state.items()
        pairs = np.asarray(x + 1j * np.asarray(y))
        distinct, place = np.unique(pairs, return_inverse=True)
        arguments = (first, distinct.real.copy(), second, distinct.imag.copy(), self.key)
        try:
            values = np.ravel(_library().PropsSI(output, *arguments))
        except ValueError:
            return np.full(pairs.shape, np.nan)
        known = np.isfinite(values) & (values > 0.0)
        return np.where(known, values, np.nan)[place].reshape(pairs.shape)

    def at(self, quantity: str, temperature: Array, pressure: Array) -> Array:
        return self._look_up(_OUTPUTS[quantity], T=temperature, P=pressure)

    @functools.cached_property
    def _saturation(self) -> tuple[Array, Array]:
        """An incompressible liquid's temperatures, and its vapour pressures where it has them."""
        temperatures = np.linspace(_constant("Tmin", self.key), self.highest_temperature, 1001)
        pressures = self._look_up("P", T=temperatures, Q=0.0)
        known = ~np.isnan(pressures)
        return temperatures[known], pressures[known]

    @property
    def _stand_in(self) -> "NamedFluid | None":
        """The pure fluid whose boiling stands for that of an incompressible liquid without data."""
        if not self.incompressible or self._saturation[0].size:
            return None
        is_solution = re.search(r"[\[%]", self.key)
        key = "Water" if is_solution else _PURE.get(self.key.removeprefix(INCOMPRESSIBLE))
        return NamedFluid(key, key) if key else None

    def vapour_pressure(self, temperature: Array | float) -> Array:
        return (self._stand_in or self)._look_up("P", T=temperature, Q=0.0)

    def boiling_point(self, pressure: Array | float) -> Array:
        """Above the critical pressure, the critical temperature; below the triple point's, NaN.

        For an incompressible liquid it is NaN unless it lies within the liquid's range.
        """
        if self._stand_in:
            return self._stand_in.boiling_point(pressure)
        if self.incompressible:
            temperatures, pressures = self._saturation
            if not temperatures.size:
                return np.array(np.nan)
            return np.asarray(
                np.interp(np.log(pressure), np.log(pressures), temperatures, right=np.nan)
            )
        boiling = self._look_up("T", P=pressure, Q=0.0)
        boiling = np.where(pressure < _constant("ptriple", self.key), np.nan, boiling)
        # Just below the critical point, CoolProp's iteration may fail.
        critical = np.where(np.isnan(boiling), 0.98, 1.0) * self.critical_pressure
        return np.where(pressure >= critical, _constant("Tcrit", self.key), boiling)

    def pressure_needed(self, temperature: Array | float) -> str:
        """A sentence on the pressure that keeps it liquid at these temperatures, if known."""
        highest = float(np.max(temperature))
        if np.isnan(needed := float(self.vapour_pressure(highest))):
            return ""
        return (
            f". To stay liquid at {highest - ZERO_CELSIUS:.4g} °C it needs an absolute pressure "
            f"of over {needed / 1e5:.3g} bar"
        )

    @property
    def incompressible(self) -> bool:
        return self.key.startswith(INCOMPRESSIBLE)

    @property
    def identity(self) -> str:
        """Its CAS number, or "air"; nothing for another mixture."""
        if self.key == "Air":
            return "air"
        key = "Water" if self.key == f"{INCOMPRESSIBLE}Water" else self.key
        cas = (
            "" if key.startswith(INCOMPRESSIBLE) else _library().get_fluid_param_string(key, "CAS")
        )
        return cas if re.fullmatch(r"[\d-]+", cas) else ""

    @property
    def critical_pressure(self) -> float:
        return _constant("pcrit", self.key)

    @property
    def lowest_temperature(self) -> float:
        freezing = _constant("T_freeze", self.key) if self.incompressible else np.nan
        return float(np.fmax(_constant("Tmin", self.key), freezing))

    @property
    def is_liquid_below_its_data(self) -> bool:
        """Whether it is known to freeze only below its lowest temperature, as strong glycols do."""
        return self.incompressible and _constant("T_freeze", self.key) < self.lowest_temperature

    @property
    def highest_temperature(self) -> float:
        return _constant("Tmax", self.key)

    @property
    def highest_pressure(self) -> float:
        return _constant("pmax", self.key)
