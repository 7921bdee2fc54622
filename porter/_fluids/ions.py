"""The common ions of natural waters, by name or by formula.

The diffusivities are those at infinite dilution and 25 °C, from the ions' limiting conductivities,
as in table 2.3 of The Biogeochemistry of Submerged Soils (G. Kirk).
"""

import re
import unicodedata
from typing import NamedTuple

_TEMPERATURE = 298.15  # K
_VISCOSITY = 0.890e-3  # Pa·s: water's at that temperature


class Ion(NamedTuple):
    name: str
    formula: str
    charge: int
    molar_mass: float  # g/mol
    diffusivity: float  # m²/s, at 25 °C

    def diffusivity_at(self, viscosity: float, temperature: float | None) -> float:
        """By Stokes and Einstein. The viscosity tells most of what the temperature would."""
        warmth = 1.0 if temperature is None else temperature / _TEMPERATURE
        return self.diffusivity * warmth * _VISCOSITY / viscosity


IONS = (
    Ion("hydrogen", "H", 1, 1.008, 9.31e-9),
    Ion("lithium", "Li", 1, 6.94, 1.03e-9),
    Ion("sodium", "Na", 1, 22.990, 1.33e-9),
    Ion("potassium", "K", 1, 39.098, 1.96e-9),
    Ion("caesium", "Cs", 1, 132.905, 2.07e-9),
    Ion("ammonium", "NH4", 1, 18.038, 1.98e-9),
    Ion("magnesium", "Mg", 2, 24.305, 0.70e-9),
    Ion("calcium", "Ca", 2, 40.078, 0.79e-9),
    Ion("strontium", "Sr", 2, 87.62, 0.79e-9),
    Ion("barium", "Ba", 2, 137.327, 0.85e-9),
    Ion("manganese", "Mn", 2, 54.938, 0.69e-9),
    Ion("nickel", "Ni", 2, 58.693, 0.68e-9),
    Ion("copper", "Cu", 2, 63.546, 0.73e-9),
    Ion("zinc", "Zn", 2, 65.38, 0.72e-9),
    Ion("cadmium", "Cd", 2, 112.414, 0.72e-9),
    Ion("lead", "Pb", 2, 207.2, 0.95e-9),
    Ion("hydroxide", "OH", -1, 17.007, 5.27e-9),
    Ion("fluoride", "F", -1, 18.998, 1.47e-9),
    Ion("chloride", "Cl", -1, 35.453, 2.03e-9),
    Ion("bromide", "Br", -1, 79.904, 2.08e-9),
    Ion("iodide", "I", -1, 126.904, 2.04e-9),
    Ion("nitrite", "NO2", -1, 46.005, 1.91e-9),
    Ion("nitrate", "NO3", -1, 62.004, 1.90e-9),
    Ion("bicarbonate", "HCO3", -1, 61.017, 1.18e-9),
    Ion("carbonate", "CO3", -2, 60.009, 0.92e-9),
    Ion("sulfate", "SO4", -2, 96.06, 1.06e-9),
)
_OTHER_NAMES = {"sulphate": "sulfate", "cesium": "caesium"}


def _spellings(ion: Ion) -> set[str]:
    """Such as Ca, Ca2+, Ca+2 and Ca++."""
    sign = "+" if ion.charge > 0 else "-"
    size = abs(ion.charge)
    charges = ["", sign * size, *([f"{size}{sign}", f"{sign}{size}"] if size > 1 else [])]
    return {ion.formula + each for each in charges}


def names_of(ion: Ion) -> set[str]:
    others = {other for other, name in _OTHER_NAMES.items() if name == ion.name}
    return {ion.name, *others, *_spellings(ion)}


def ion_called(name: str) -> Ion | None:
    plain = re.sub(r"[\s^]", "", unicodedata.normalize("NFKC", name)).replace("−", "-")
    word = _OTHER_NAMES.get(plain.lower(), plain.lower())
    return next((ion for ion in IONS if word == ion.name or plain in _spellings(ion)), None)
