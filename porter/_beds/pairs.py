"""Inputs that are each plausible, and do not suit one another."""

import numpy as np

from porter._beds.case import Case
from porter._beds.properties import is_gas
from porter._quantities import ATMOSPHERE, CONCENTRATIONS, GAS_CONSTANT
from porter._types import Array

_DILUTE = 0.1
_WATER = 55_000.0  # mol/m³


def check_fluid(case: Case) -> None:
    """Gases and liquids lie orders of magnitude apart, and so do the units that get left out."""
    if not case.has("density", "viscosity"):
        return
    gas, given = is_gas(case), case.numbers
    liquid = ~gas & ~np.isnan(given["density"])
    case.caution(
        gas & (given["viscosity"] > 2e-4),
        "a gas's density goes with a liquid's viscosity. Is density in g/cm³, or viscosity in cP?",
    )
    case.caution(
        (given["density"] > 650.0) & (given["viscosity"] < 3e-5),
        "a liquid's density goes with a gas's viscosity",
    )
    if "diffusivity" in case:
        schmidt = given["viscosity"] / (given["density"] * given["diffusivity"])
        case.caution(
            liquid & (given["diffusivity"] > 1e-6) & (schmidt < 1.0),
            "diffusivity is too high for a liquid. Is it in cm²/s?",
        )
        case.caution(
            gas & (schmidt > 50.0), "diffusivity is too low for a gas. Is it that in a liquid?"
        )
    if "conductivity" in case:
        case.caution(
            gas & (given["conductivity"] > 2.0),
            "conductivity is too high for a gas. Is it in mW/(m·K), or the solid's?",
        )


def check_bed(case: Case, diameter: Array, velocity: Array) -> None:
    if "height" in case:
        case.caution(
            case.numbers["height"] < diameter,
            "the bed's height is less than one particle's diameter. Is diameter the column's?",
        )
    gas = is_gas(case)
    case.caution(
        ~gas & (np.abs(velocity) > 3.0), "velocity is over 3 m/s, which is implausible for a liquid"
    )
    case.caution(
        gas & (np.abs(velocity) > 100.0) & ("velocity" not in case),
        "the flow means a velocity of over 100 m/s. Is its unit right?",
    )


def check_dilute(case: Case) -> None:
    """Without a unit a concentration says nothing, so it is let through."""
    kinds = {case.kinds[name] for name in CONCENTRATIONS if name in case.kinds}
    given = case.numbers
    if not kinds:
        return
    whole: Array | float = 1.0
    if kinds == {"kg/m³"}:
        whole = given["density"]
    elif kinds != {""}:
        pressure = given.get("pressure", ATMOSPHERE if "fluid" in case.words else np.nan)
        ideal = pressure / (GAS_CONSTANT * given.get("temperature", np.nan))
        as_air = given["density"] / 0.029
        whole = np.where(is_gas(case), np.where(np.isnan(ideal), as_air, ideal), _WATER)
    for name in CONCENTRATIONS[:2]:
        if name in case:
            case.caution(
                given[name] > _DILUTE * whole * (1.0 + 1e-9),
                f"{name} is over {100 * _DILUTE:g} % of the fluid, and the balance is for dilute "
                "or equimolar transfer",
            )
