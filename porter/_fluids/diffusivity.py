"""Estimates of a dilute solute's diffusivity, in SI. Molar masses are in g/mol and volumes in
cm³/mol, as their authors have them."""

import numpy as np

from porter._constants import ATMOSPHERE, GAS_CONSTANT
from porter._fluids.species import Species
from porter._types import Array

USUAL_ERROR = {"fuller": 0.05, "hayduk-laudie": 0.1, "wilke-chang": 0.2}
_ASSOCIATION = {"67-56-1": 1.9, "64-17-5": 1.5}  # methanol and ethanol
LIGHT_GASES = ("1333-74-0", "7782-39-0", "7440-59-7", "7440-01-9")  # H₂, D₂, He and Ne
# Hydrogen halides, and nitric, sulfuric and perchloric acid: in water they are ions.
STRONG_ACIDS = ("7647-01-0", "10035-10-6", "10034-85-2", "7697-37-2", "7664-93-9", "7601-90-3")


def fuller(first: Species, second: Species, temperature: Array, pressure: Array) -> Array:
    size = sum(np.cbrt(each.diffusion_volume or np.nan) for each in (first, second))
    lightness = np.sqrt(1.0 / first.molar_mass + 1.0 / second.molar_mass)
    return 1e-7 * temperature**1.75 * lightness / (pressure / ATMOSPHERE * size**2)


def hayduk_laudie(boiling_volume: Array, viscosity: Array) -> Array:
    return 13.26e-9 / ((1e3 * viscosity) ** 1.14 * boiling_volume**0.589)


def association_factor(solvent: Species) -> float:
    return _ASSOCIATION.get(solvent.cas, 1.0)


def wilke_chang(
    boiling_volume: Array, viscosity: Array, solvent: Species, temperature: Array
) -> Array:
    weight = association_factor(solvent) * solvent.molar_mass
    return 7.4e-12 * np.sqrt(weight) * temperature / (1e3 * viscosity * boiling_volume**0.6)


def knudsen(pore_diameter: Array, temperature: Array, molar_mass: Array) -> Array:
    """In a long, round pore. This molar mass is in kg/mol."""
    mean_speed = np.sqrt(8.0 * GAS_CONSTANT * temperature / (np.pi * molar_mass))
    return pore_diameter * mean_speed / 3.0
