"""A bed's axial conductivity over the fluid's, with the flow's dispersion."""

import numpy as np

from porter._basics import limits
from porter._basics.model import Correlation, only
from porter._correlations.dispersion import FAMILY
from porter._types import Array

QUANTITY = "relative_axial_conductivity"


def _wakao_kaguei(
    reynolds: Array, prandtl: Array, porosity: Array, conductivity_ratio: Array
) -> Array:
    power = 0.280 - 0.757 * np.log10(porosity) - 0.057 * np.log10(conductivity_ratio)
    return conductivity_ratio**power + 0.5 * prandtl * reynolds


ENTRIES = (
    Correlation(
        "wakao-kaguei",
        "Wakao and Kaguei, Heat and Mass Transfer in Packed Beds (1982), with the stagnant "
        "bed of Krupiczka, Int. Chem. Eng. 7 (1967) 122",
        only(
            QUANTITY,
            "k_ax/k = κ^(0.280 − 0.757·log ε − 0.057·log κ) + 0.5·Pr·Re, with κ = k_s/k",
            _wakao_kaguei,
            limits.Limit("porosity", 0.215, 0.476),
        ),
        "Heat, without radiation. It was not checked against the originals. At rest it is "
        "within 25 % of Zehner and Schlünder's.",
        FAMILY,
    ),
)
