"""Concentrations and loadings by moles, mass or equivalents, brought to one measure."""

from typing import NamedTuple

import numpy as np

from porter._beds.case import Case, UnitKind
from porter._beds.flow import particle_density
from porter._beds.named_fluid import named
from porter._beds.phase import is_gas
from porter._beds.solute import molar_mass_of
from porter._constants import ATMOSPHERE, GAS_CONSTANT, ZERO_CELSIUS
from porter._errors import InputError
from porter._fluids import species
from porter._fluids.ions import Ion, ion_called
from porter._fluids.vapour import WATER_MOLAR_MASS, vapour_pressure, water_pressure
from porter._quantities.kinds import HUMIDITY, OF_A_GAS, PER_STANDARD_VOLUME, RELATIVE

_WORDS = {"mol": "moles", "kg": "mass", "eq": "equivalents"}
_NEARLY_IDEAL = 0.005  # a compressibility that is so near 1 is taken as 1
_IDEAL_MIXTURE = 2e6  # Pa


class Amount(NamedTuple):
    """One SI unit of a value is this much solute per m³ of fluid, or per kg of particle."""

    size: float
    unit: str  # mol, kg or eq

    def per(self, other: "Amount", case: Case, name: str) -> float:
        """The factor from this measure to the other's. name is the input that has this one."""
        if self.unit == other.unit:
            return self.size / other.size
        units = {self.unit, other.unit}
        lacks_charge = "eq" in units and not is_exchanged(case)
        lacks_mass = "kg" in units and not (case.molar_mass or case.solute)
        if lacks_charge or lacks_mass:
            advice = "" if lacks_charge else ", or give molar_mass"
            raise InputError(
                f"{name} is by {_WORDS[self.unit]}, and the concentration by {_WORDS[other.unit]}. "
                f"Give both in units of one kind{advice}",
                quantity=name,
            )
        return self.size / other.size * (_in_a_mole(case, other.unit) / _in_a_mole(case, self.unit))


def is_exchanged(case: Case) -> bool:
    """Whether the solute is one of several ions that exchange."""
    return case.competition.text == "exchange"


def known_ion(case: Case) -> Ion | None:
    return ion_called(case.solute.text) if is_exchanged(case) else None


def charge_of(case: Case) -> int:
    """Its size. Either sign may be given."""
    ion = known_ion(case)
    if ion and not case.charge:
        return abs(ion.charge)
    case.require("an ion that Porter does not know by its name", case.charge)
    size = abs(float(case.charge.value))
    case.refuse(case.charge, size not in (1.0, 2.0, 3.0), "charge must be 1, 2 or 3")
    if ion and abs(ion.charge) != size:
        case.caution(
            True, f"charge is {{}}, and {ion.name} usually has {abs(ion.charge)}", np.array(size)
        )
    return int(size)


def _in_a_mole(case: Case, unit: str) -> float:
    if unit == "mol":
        return 1.0
    return _molar_mass(case) if unit == "kg" else float(charge_of(case))


def _molar_mass(case: Case) -> float:
    if case.molar_mass or not is_exchanged(case):
        return float(molar_mass_of(case, "to turn its mass into moles"))
    case.mark_used(case.solute)
    if ion := known_ion(case):
        wording = "a mass is that of {formula}, at {molar_mass} g/mol"
        case.note(wording, formula=ion.formula, molar_mass=ion.molar_mass)
        return 1e-3 * ion.molar_mass
    # The name would give an element or an acid, and seldom the ion.
    text = "an ion by mass needs molar_mass. Give that, or a concentration in meq/L"
    raise InputError(text, quantity="molar_mass")


def _gas_pressure(case: Case) -> float:
    case.mark_used(case.pressure)
    if not case.pressure:
        case.note("the gas is at 1 atm, since no pressure is given")
    return float(case.pressure.otherwise(ATMOSPHERE))


def compressibility_of(case: Case) -> float:
    """A named gas may be far from ideal. Any other is taken as ideal."""
    if not (case.pressure and case.temperature and (fluid := named(case)) and is_gas(case)):
        return 1.0
    factor = float(fluid.at("compressibility", case.temperature.value, case.pressure.value))
    return factor if abs(factor - 1.0) > _NEARLY_IDEAL else 1.0


def _moles_per_pascal(case: Case) -> float:
    """In a cubic metre of the gas."""
    case.require("a gas's fraction or partial pressure", case.temperature)
    if (factor := compressibility_of(case)) != 1.0:
        case.note(
            "the solute's share of the gas is converted with a compressibility of {factor:.3g}",
            factor=factor,
        )
    return 1.0 / (factor * GAS_CONSTANT * float(case.temperature.value))


def _saturation_pressure(case: Case) -> float:
    """Water's, for a relative humidity."""
    case.require("a relative humidity", case.temperature)
    require_water(case, "a relative humidity")
    if case.temperature.value < ZERO_CELSIUS:
        raise InputError(
            "below 0 °C, a relative humidity may be over ice or over water. Give a dew point or a "
            "partial pressure",
            quantity="temperature",
        )
    return water_pressure(float(case.temperature.value))


def _vapour_pressure(case: Case) -> float:
    """Return the solute's own, for a relative pressure."""
    is_water = abs(case.molar_mass.or_nan / WATER_MOLAR_MASS - 1.0) < 0.01 and not case.solute
    case.require("a relative pressure p/p0", case.molar_mass if is_water else case.solute)
    solute = species.find("water" if is_water else case.solute.text, "solute")
    if np.isnan(pressure := float(vapour_pressure(solute, case.temperature.value))):
        text = f"p/p0 needs the vapour pressure of {solute.name}, which is not known here"
        raise InputError(f"{text}. Give partial pressures", quantity="solute")
    wording = "p0 is the vapour pressure of {name}, {pressure} Pa"
    case.note(wording, name=solute.name, pressure=pressure)
    return pressure


def require_water(case: Case, what: str) -> None:
    """The solute need not be named. If it is, or if its molar mass is given, it must be water."""
    is_other = case.solute and species.find(case.solute.text, "solute").cas != species.WATER
    if is_other or abs(case.molar_mass.or_nan / WATER_MOLAR_MASS - 1.0) > 0.01:
        raise InputError(
            f"{what} gives the water vapour in a gas, and here the solute is not water. Porter "
            "does not model how humidity hinders another solute",
            quantity="solute",
        )
    text = "a humidity is converted for an ideal mixture. Over about 20 bar a gas holds more water"
    case.caution(case.pressure.or_nan > _IDEAL_MIXTURE, text)


def of_concentration(case: Case, kind: UnitKind) -> Amount:
    if kind.si not in ("", *OF_A_GAS):
        return Amount(1.0, (kind.si or "mol").partition("/")[0])
    if not case.density and (kind.si == "" or not case.phase):
        raise InputError(
            "a concentration that is a fraction, such as ppm, or is a gas's, needs the fluid: give "
            "its name or its density. Or write it like mg/L",
            quantity="density",
        )
    gas = bool(is_gas(case))
    if kind.si == "" and (kind.basis == "mass" or not (gas or kind.basis)):
        if not kind.basis:
            case.note("a fraction of a liquid is taken by mass")
        return Amount(float(case.density.value), "kg")
    if not gas:
        raise InputError(
            "a partial pressure, a humidity, a standard volume, or a fraction by moles or volume, "
            "is for a gas. In a liquid, give mg/L or mol/L"
        )
    per_pascal = _moles_per_pascal(case)
    if kind.si == "Pa":
        return Amount(per_pascal, "mol")
    if kind.si == HUMIDITY and kind.basis == RELATIVE:
        return Amount(per_pascal * _vapour_pressure(case), "mol")
    if kind.si == HUMIDITY:
        return Amount(per_pascal * _saturation_pressure(case), "mol")
    if kind.si == PER_STANDARD_VOLUME:
        return Amount(per_pascal * _gas_pressure(case), "kg")
    if not kind.basis:
        case.note("a fraction of a gas is taken by volume")
    return Amount(per_pascal * _gas_pressure(case), "mol")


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
