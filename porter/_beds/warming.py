"""A rough estimate of how far a solute's heat would warm a fluid that is taken as isothermal."""

import numpy as np

from porter._beds.case import Case
from porter._beds.phase import is_gas
from porter._constants import ATMOSPHERE, GAS_CONSTANT
from porter._types import Array

AIR_MOLAR_MASS = 0.029  # kg/mol
# These stand in for the properties that a case does not have.
_GAS_HEAT_CAPACITY = 29.1  # J/(mol·K), as for air
_LIQUID_HEAT_CAPACITY = 3000.0  # J/(kg·K), between an oil's and water's
_MOLAR_MASS = 0.05  # kg/mol, of a solute
_HEAT_OF_REACTION = 1e5  # J/mol: a mild one, of which a user can take multiples
_WORTH_A_NOTE = 0.1  # K, with that heat. Burning gives up to 50 times as much.
_WORTH_A_WARNING = 2.0


def moles_of_gas(case: Case) -> Array:
    """Return those in a cubic metre."""
    pressure = case.pressure.otherwise(ATMOSPHERE if case.fluid else np.nan)
    ideal = pressure / (GAS_CONSTANT * case.temperature.or_nan)
    return np.where(np.isnan(ideal), case.density.value / AIR_MOLAR_MASS, ideal)


def _moles_of_solute(case: Case, concentration: Array) -> Array:
    """Return those in a cubic metre; or NaN for a concentration without a unit."""
    kind = case.inlet_concentration.kind
    looked_up, _ = case.findings.working.get("molar_mass", (_MOLAR_MASS, ""))
    per_mass = concentration / case.molar_mass.otherwise(looked_up)
    if kind.si == "":
        is_by_moles = is_gas(case) & (kind.basis != "mass")
        by_mass = per_mass * case.density.value
        return np.where(is_by_moles, concentration * moles_of_gas(case), by_mass)
    by_kind = {"kg/m³": per_mass, None: np.array(np.nan)}
    return by_kind.get(kind.si, concentration)


def temperature_rise(case: Case, concentration: Array, molar_heat: float) -> Array:
    """Return the fluid's rise in K, if that much solute gave off molar_heat, in J/mol."""
    density = case.density.value
    typical = np.where(
        is_gas(case), _GAS_HEAT_CAPACITY * moles_of_gas(case), _LIQUID_HEAT_CAPACITY * density
    )
    per_volume = density * case.heat_capacity.value if case.heat_capacity else typical
    return _moles_of_solute(case, concentration) * molar_heat / per_volume


def tell_of_reaction_heat(case: Case) -> None:
    """Say that a reacting bed is taken as isothermal, unless its feed is too lean to warm it."""
    rise = temperature_rise(case, case.inlet_concentration.value, _HEAT_OF_REACTION)
    is_rich = rise > _WORTH_A_WARNING
    wording = (
        "the bed is taken as isothermal. At full conversion, each 100 kJ/mol of heat of reaction "
        "would warm the fluid by about {} K, and burning a hydrocarbon gives 800 kJ/mol or more"
    )
    case.caution(is_rich, wording, np.round(rise, 1))
    if not (is_rich | (rise < _WORTH_A_NOTE)).all():
        case.note("the bed is taken as isothermal, so any heat of reaction is left out")
