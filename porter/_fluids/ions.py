"""The common ions of natural waters, by name or by formula.

The diffusivities are those at infinite dilution and 25 °C, from the ions' limiting conductivities,
as in table 2.3 of The Biogeochemistry of Submerged Soils (G. Kirk).
"""

import re
import unicodedata
from typing import NamedTuple

_TEMPERATURE = 298.15  # K
_VISCOSITY = 0.890e-3  # Pa·s: water's at that temperature


_AS_NITROGEN = re.compile(r"(?i)[\s,_-]+(?:\(?as[\s_]+)?N(?:itrogen)?\)?$")


class Ion(NamedTuple):
    name: str
    formula: str
    charge: int
    molar_mass: float  # g/mol
    diffusivity: float | None  # m²/s, at 25 °C. None if it is to be estimated, as a molecule's is.

    def has(self, element: str) -> bool:
        """Tell whether an element's symbol is in its formula."""
        return element in re.findall("[A-Z][a-z]?", self.formula)

    def diffusivity_at(self, viscosity: float, temperature: float | None) -> float:
        """By Stokes and Einstein. The viscosity tells most of what the temperature would."""
        assert self.diffusivity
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
    # The same ions, with their mass counted as that of their nitrogen.
    Ion("ammonium-N", "NH4-N", 1, 14.007, 1.98e-9),
    Ion("nitrite-N", "NO2-N", -1, 14.007, 1.91e-9),
    Ion("nitrate-N", "NO3-N", -1, 14.007, 1.90e-9),
    # Perfluoroalkyl acids, which are anions in water. A laboratory reports the acid's mass.
    *(
        Ion(name, name, -1, molar_mass, None)
        for name, molar_mass in {
            "PFBA": 214.04,
            "PFPeA": 264.05,
            "PFHxA": 314.05,
            "PFHpA": 364.06,
            "PFOA": 414.07,
            "PFNA": 464.08,
            "PFDA": 514.08,
            "PFUnA": 564.09,
            "PFDoA": 614.10,
            "PFBS": 300.10,
            "PFHxS": 400.11,
            "PFOS": 500.13,
            "HFPO-DA": 330.05,
        }.items()
    ),
)
SEA_SALTS = [ion for ion in IONS if ion.formula in ("Na", "K", "Mg", "Ca", "Cl", "SO4")]
_OTHER_NAMES = {
    "sulphate": "sulfate",
    "cesium": "caesium",
    "ammonia-n": "ammonium-N",
    "nh3-n": "ammonium-N",
    "genx": "HFPO-DA",
}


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
    """Find an ion by its name or its formula. A formula may be all in capitals, as CA is."""
    plain = unicodedata.normalize("NFKC", name).replace("−", "-").strip()
    plain = re.sub(r"[\s^]", "", _AS_NITROGEN.sub("-N", plain))
    word = _OTHER_NAMES.get(plain.lower(), plain).lower()
    is_of_one_case = plain.isupper() or plain.islower()
    for ion in IONS:
        spellings = _spellings(ion)
        is_its_formula = word in map(str.lower, spellings) if is_of_one_case else plain in spellings
        if word == ion.name.lower() or is_its_formula:
            return ion
    return None
