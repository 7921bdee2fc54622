"""Concentrations and loadings by moles, mass or equivalents, brought to one measure."""

from typing import NamedTuple

from porter._beds.case import Case, UnitKind
from porter._beds.flow import particle_density
from porter._beds.phase import is_gas
from porter._constants import ATMOSPHERE, GAS_CONSTANT
from porter._errors import InputError
from porter._fluids import species

_WORDS = {"mol": "moles", "kg": "mass", "eq": "equivalents"}


class Amount(NamedTuple):
    """One SI unit of a value is this much solute per m³ of fluid, or per kg of particle."""

    size: float
    unit: str  # mol, kg or eq

    def per(self, other: "Amount", case: Case, name: str) -> float:
        """The factor from this measure to the other's. name is the input that has this one."""
        if self.unit == other.unit:
            return self.size / other.size
        convertible = "eq" not in (self.unit, other.unit)
        if not convertible or not (case.molar_mass or case.solute):
            raise InputError(
                f"{name} is by {_WORDS[self.unit]}, and the concentration by {_WORDS[other.unit]}. "
                "Give both in units of one kind" + ", or give molar_mass" * convertible,
                quantity=name,
            )
        mass = _molar_mass(case)
        return self.size / other.size * (mass if self.unit == "mol" else 1.0 / mass)


def _molar_mass(case: Case) -> float:
    case.mark_used(case.molar_mass or case.solute)
    if case.molar_mass:
        return float(case.molar_mass.value)
    solute = species.find(case.solute.text, "solute")
    case.note(f"the molar mass is that of {solute.name}, {solute.molar_mass:.4g} g/mol")
    return 1e-3 * solute.molar_mass


def of_concentration(case: Case, kind: UnitKind) -> Amount:
    if kind.si not in ("", "Pa"):
        return Amount(1.0, (kind.si or "mol").partition("/")[0])
    gas = bool(is_gas(case))
    if kind.si == "" and (kind.basis == "mass" or not (gas or kind.basis)):
        if not kind.basis:
            case.note("a fraction of a liquid is taken by mass")
        return Amount(float(case.density.value), "kg")
    if not gas:
        raise InputError(
            "a partial pressure, or a fraction by moles or volume, is for a gas. In a "
            "liquid, give mg/L or mol/L"
        )
    case.require("a gas's fraction or partial pressure", case.temperature)
    per_pascal = 1.0 / (GAS_CONSTANT * float(case.temperature.value))
    if kind.si == "Pa":
        return Amount(per_pascal, "mol")
    if not kind.basis:
        case.note("a fraction of a gas is taken by volume")
    case.mark_used(case.pressure)
    if not case.pressure:
        case.note("the gas is at 1 atm, since no pressure is given")
    return Amount(per_pascal * float(case.pressure.otherwise(ATMOSPHERE)), "mol")


def of_loading(case: Case, kind: UnitKind, name: str) -> Amount:
    if kind.si == "":
        if kind.basis not in ("", "mass"):
            raise InputError(
                f"{name} must be per mass of particle, not a fraction by {kind.basis}",
                quantity=name,
            )
        return Amount(1.0, "kg")
    unit, _, per = (kind.si or "mol/kg").partition("/")
    if per == "kg":
        return Amount(1.0, unit)
    case.note(f"{name} is taken per volume of bed, as a resin's is quoted")
    return Amount(1.0 / float(particle_density(case, name) * (1.0 - case.porosity.value)), unit)
