"""What follows from the name of a case's solute: its diffusivity and its molar mass."""

import re
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from porter._beds.case import Case
from porter._constants import ATMOSPHERE
from porter._errors import InputError
from porter._fluids import diffusivity, species
from porter._fluids.coolprop import NamedFluid
from porter._fluids.species import WATER, Species
from porter._types import Array, Mask

_PURPOSE = "an estimate of the diffusivity"


class Estimate(NamedTuple):
    value: Array
    method: NDArray[np.str_]
    error: Array


_GASES = ("H2", "D2", "N2", "O2", "O3", "F2", "I2")  # these look like labels, and are none


def _refusal(reason: str, advice: str = "the diffusivity") -> InputError:
    return InputError(f"{reason}. Give {advice}", quantity="solute")


def is_a_label(name: str) -> bool:
    """Tell whether a name such as B, C2 or S1 is likelier the user's own than a substance's."""
    return bool(re.fullmatch(r"[A-Za-z]\d*", name)) and name not in _GASES


def was_looked_up(case: Case) -> bool:
    """Tell whether the solute's name has given its molar mass, or its diffusivity in a gas."""
    return "molar_mass" in case.findings.working


def _in_gas(case: Case, solute: Species | None, solvent: Species, where: Mask) -> Array:
    if solute is None:
        raise _refusal(
            "solute_molar_volume is for liquids", "the solute's name, or the diffusivity"
        )
    for each in (solute, solvent):
        if each.diffusion_volume is None:
            raise _refusal(f"Fuller's method has no diffusion volume for {each.name}")
    case.require(_PURPOSE, case.temperature)
    case.mark_used(case.pressure)
    pressure = case.pressure.otherwise(ATMOSPHERE)
    text = "Fuller's diffusivity is for an ideal gas, and is too high over about 20 bar"
    case.caution(where & (pressure > 2e6), text)
    if not case.pressure:
        case.note("the diffusivity is for 1 atm, since no pressure is given")
    case.show_working("molar_mass", 1e-3 * solute.molar_mass, "kg/mol")
    case.show_working("fluid_molar_mass", 1e-3 * solvent.molar_mass, "kg/mol")
    case.show_working("diffusion_volume", solute.diffusion_volume or np.nan)
    case.show_working("fluid_diffusion_volume", solvent.diffusion_volume or np.nan)
    return diffusivity.fuller(solute, solvent, case.temperature.value, pressure)


def _in_liquid(case: Case, solute: Species | None, solvent: Species) -> Array:
    if solute and solvent.cas == WATER and solute.cas in diffusivity.STRONG_ACIDS:
        raise _refusal(f"{solute.name} is ions in water, which these estimates do not cover")
    if solute and solute.cas == WATER != solvent.cas:
        raise _refusal("Wilke and Chang's method is far off for water as the solute")
    if solute and solute.cas in diffusivity.LIGHT_GASES:
        raise _refusal(
            f"in a liquid, {solute.name} diffuses about twice as fast as these estimates say"
        )
    case.mark_used(case.solute_molar_volume)
    if case.solute_molar_volume:
        volume = 1e6 * case.solute_molar_volume.value
    elif solute and solute.boiling_volume:
        volume = np.array(solute.boiling_volume)
    else:
        raise _refusal(
            "the solute's critical volume is not known", "solute_molar_volume, or the diffusivity"
        )
    case.mark_used(case.viscosity)
    case.show_working("solute_molar_volume", 1e-6 * volume, "m³/mol")
    case.show_working("fluid_molar_mass", 1e-3 * solvent.molar_mass, "kg/mol")
    if solvent.cas == WATER:
        return diffusivity.hayduk_laudie(volume, case.viscosity.value)
    case.require(_PURPOSE, case.temperature)
    text = "Wilke and Chang's diffusivity is too low in a liquid of over 20 cP"
    case.caution(case.viscosity.value > 0.02, text)
    case.show_working("association_factor", diffusivity.association_factor(solvent))
    return diffusivity.wilke_chang(volume, case.viscosity.value, solvent, case.temperature.value)


def estimate(case: Case, gas: Mask, named: NamedFluid | None) -> Estimate:
    if not case.fluid:
        text = f"{_PURPOSE} needs fluid, which is a name such as water. Or give the diffusivity"
        raise InputError(text, quantity="fluid")
    case.mark_used(case.fluid)
    if named and not named.identity:
        raise _refusal(f"{named.name} is a mixture, or has no data for these estimates")
    solvent = species.find(named.identity if named else case.fluid.text, "fluid")
    case.mark_used(case.solute)
    if case.competition and is_a_label(case.solute.text):
        raise _refusal(f"the name {case.solute.text!r} is taken for a label")
    solute = species.find(case.solute.text, "solute") if case.solute else None
    if solute and not solute.is_molecular:
        raise _refusal(
            f"{solute.name} is an ion, a salt, a metal or a free atom, which these "
            "estimates do not cover"
        )
    liquid = ~gas & ~np.isnan(case.density.value)
    value = np.where(
        gas,
        _in_gas(case, solute, solvent, gas) if gas.any() else np.nan,
        _in_liquid(case, solute, solvent) if liquid.any() else np.nan,
    )
    in_liquid = "hayduk-laudie" if solvent.cas == WATER else "wilke-chang"
    errors = diffusivity.USUAL_ERROR
    for method, where in (("fuller", gas), (in_liquid, liquid)):
        if where.any():
            whose = f"{solute.name} (CAS {solute.cas})" if solute and solute.cas else ""
            case.note(
                f"the diffusivity{' of {whose}' * bool(whose)} in {solvent.name} is estimated by "
                f"{method.title()}, usually within {100 * errors[method]:g} %",
                whose=whose,
            )
    return Estimate(
        value,
        np.where(gas, "fuller", in_liquid),
        np.where(gas, errors["fuller"], errors[in_liquid]),
    )


def molar_mass_of(case: Case, purpose: str) -> Array:
    """The given one, or that of the named solute. purpose completes "give molar_mass, …"."""
    case.mark_used(case.molar_mass or case.solute)
    if case.molar_mass:
        return case.molar_mass.value

    def refusal(reason: str) -> InputError:
        return InputError(f"give molar_mass, {purpose}: {reason}", quantity="molar_mass")

    if not case.solute:
        raise refusal("no solute is named")
    # In a mixture or in a gas's pores, solute C is seldom carbon.
    if len(case.solute.text) == 1 and (case.competition or case.pore_diameter):
        raise refusal("a single letter is taken for a label")
    try:
        solute = species.find(case.solute.text, "solute")
    except InputError:
        raise refusal(f"Porter knows no one substance by the name {case.solute.text!r}") from None
    case.note(f"the molar mass is that of {solute.name}, {solute.molar_mass:.4g} g/mol")
    case.show_working("molar_mass", 1e-3 * solute.molar_mass, "kg/mol")
    return np.array(1e-3 * solute.molar_mass)
