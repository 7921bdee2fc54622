"""Diffusion in a particle's pores, where a gas's molecules meet the walls and each other."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from porter._basics.record import Heading, Record
from porter._beds.case import Case
from porter._beds.named_fluid import fluid_temperature
from porter._beds.phase import is_gas
from porter._beds.solute import molar_mass_of
from porter._fluids.diffusivity import knudsen
from porter._types import Array

_MICROPORE = 2e-9  # m: IUPAC's limit
_NO_PORE_SIZE = (
    "Knudsen diffusion is left out, since no pore_diameter is given. In pores under about 1 µm it "
    "slows a gas, often tenfold or more, so the diffusivity in the pores may be far too high"
)


@dataclass(frozen=True, kw_only=True, eq=False)
class Knudsen(Record):
    heading = Heading.TRANSFER
    knudsen_diffusivity: Array | None = None


class Pores(NamedTuple):
    """The two diffusivities are those in a straight pore, at the inlet's pressure."""

    molecular: Array
    against_walls: Array  # Knudsen's; infinite in a liquid, or if the pores' size is not known
    tortuosity: Array

    def diffusivity(self, pressure_ratio: Array | float = 1.0) -> Array:
        """By Bosanquet's rule. Only the molecular part grows as a gas's pressure falls."""
        molecular = self.molecular / pressure_ratio
        return molecular / (1.0 + molecular / self.against_walls) / self.tortuosity

    @property
    def knudsen(self) -> Array | None:
        """As a result."""
        is_absent = np.isinf(self.against_walls)
        return None if is_absent.all() else np.where(is_absent, np.nan, self.against_walls)


def _against_walls(case: Case) -> Array:
    gas = is_gas(case)
    if not (case.pore_diameter and gas.any()):
        case.caution(gas, _NO_PORE_SIZE)
        return np.array(np.inf)
    diameter = case.pore_diameter.value
    temperature = fluid_temperature(case)
    case.require("Knudsen diffusion", case.pore_diameter, temperature)
    case.caution(~gas, "pore_diameter has no part in a liquid, which has no Knudsen diffusion")
    case.caution(
        gas & (diameter < _MICROPORE * (1.0 - 1e-9)),
        "pore_diameter is under 2 nm, where a molecule never leaves the walls' pull and may be far "
        "slower than Knudsen's formula says. For a zeolite's pellet, give the size of the pores "
        "between its crystals",
    )
    molar_mass = molar_mass_of(case, "for Knudsen diffusion")
    return np.where(gas, knudsen(diameter, temperature.value, molar_mass), np.inf)


def pores_of(case: Case, purpose: str) -> Pores:
    """purpose says what they are needed for, if an input is lacking."""
    case.require(purpose, case.tortuosity, case.diffusivity)
    pores = Pores(case.diffusivity.value, _against_walls(case), case.tortuosity.value)
    case.show_working("pore_diffusivity", pores.diffusivity(), "m²/s")
    return pores
