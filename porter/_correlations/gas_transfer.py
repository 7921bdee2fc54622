"""Sh and Nu of a packed bed, from measurements in gases."""

import numpy as np

from porter._basics import limits
from porter._basics.limits import GASES
from porter._basics.model import SECOND_HAND, Correlation, transfer
from porter._correlations.forms import j_factor, sphere
from porter._correlations.friction import two_terms
from porter._correlations.sources import PESIC_2014, galloway, via_thesis
from porter._types import Array


def _kusik_happel(reynolds: Array, schmidt: Array, porosity: Array) -> Array:
    flowing = porosity - 0.75 * (1.0 - porosity) * (porosity - 0.2)
    return 0.93 * np.sqrt(reynolds / flowing) * np.cbrt(schmidt)


def _achenbach(reynolds: Array, porosity: Array) -> Array:
    return (
        (1.18 * reynolds**0.58) ** 4 + (0.23 * (reynolds / (1.0 - porosity)) ** 0.75) ** 4
    ) ** 0.25


def _kta(reynolds: Array, schmidt: Array, porosity: Array) -> Array:
    laminar = 1.27 * np.cbrt(schmidt) * reynolds**0.36 / porosity**1.18
    return laminar + 0.033 * np.sqrt(schmidt) * reynolds**0.86 / porosity**1.07


_PEBBLES = limits.porosity(0.36, 0.42)
ENTRIES = (
    Correlation(
        "bradshaw-bennett",
        via_thesis("Bradshaw and Bennett, AIChE J. 7 (1961) 48"),
        sphere(2.0, 1.97, 0.5, limits.reynolds(400, 10_000), GASES),
        "Naphthalene in air. The range is that of the thesis's tables; its survey says from 40.",
    ),
    Correlation(
        "kusik-happel",
        via_thesis("Kusik and Happel, Ind. Eng. Chem. Fundam. 1 (1962) 163"),
        transfer(
            "Sh = 0.93·Re^½·Sc^⅓/(ε − 0.75·(1−ε)·(ε − 0.2))^½",
            _kusik_happel,
            limits.interstitial_reynolds(100, 1000),
            limits.porosity(0.3, 1.0),
            GASES,
        ),
        "Boundary-layer theory on a free-surface cell.",
        is_for_spheres=True,
    ),
    galloway("spheres-gas", 0.95, 0.51, 10, 10_000, GASES),
    galloway("packing-gas", 0.70, 0.48, 35, 2000, GASES),
    Correlation(
        "petrovic-thodos",
        via_thesis("Petrovic and Thodos, Ind. Eng. Chem. Fundam. 7 (1968) 274"),
        j_factor(0.357, 0.359, limits.reynolds(3, 230), GASES, porosity_power=1),
        "Corrected for axial mixing. Measured at porosities of 0.416 to 0.778; the thesis applies "
        "it at 0.40.",
        is_for_spheres=True,
    ),
    Correlation(
        "wilkins-thodos",
        via_thesis("Wilkins and Thodos, AIChE J. 15 (1969) 47"),
        j_factor(0.589, 0.427, limits.reynolds(20, 2000), GASES, porosity_power=1),
        "n-Decane in air, in packed and fluidized beds.",
        is_for_spheres=True,
    ),
    Correlation(
        "gamson-thodos-hougen",
        via_thesis("Gamson, Thodos and Hougen, Trans. AIChE 39 (1943) 1"),
        j_factor(16.8, 1.0, limits.reynolds(0, 40), GASES),
        "Drying in air, with the surface taken at the adiabatic saturation temperature.",
    ),
    Correlation(
        "wilke-hougen",
        via_thesis("Wilke and Hougen, Trans. AIChE 41 (1945) 445"),
        j_factor(1.82, 0.51, limits.reynolds(0, 100), GASES),
        "Drying in air, with the surface taken at the adiabatic saturation temperature.",
    ),
    Correlation(
        "shulman-margolis",
        via_thesis("Shulman and Margolis, AIChE J. 3 (1957) 157"),
        j_factor(1.195, 0.36, GASES, modified=True),
        "The survey gives no range of Re.",
    ),
    Correlation(
        "achenbach",
        "Achenbach (1995)",
        transfer(
            "Sh = ((1.18·Re^0.58)⁴ + (0.23·Rm^0.75)⁴)^¼",
            _achenbach,
            limits.interstitial_reynolds(0, 7.7e5),
            limits.schmidt(0.6, 1.0),
        ),
        f"Heat transfer in gases. It has no Pr, so the limits on Pr are ours. {SECOND_HAND}",
        is_for_spheres=True,
    ),
    Correlation(
        "kta",
        "Kerntechnischer Ausschuss, safety standard KTA 3102",
        transfer(
            "Sh = 1.27·Sc^⅓·Re^0.36/ε^1.18 + 0.033·Sc^½·Re^0.86/ε^1.07",
            _kta,
            limits.reynolds(100, 1e5),
            _PEBBLES,
            GASES,
        )
        | two_terms(160, 3, 0.1, limits.modified_reynolds(1, 1e5), _PEBBLES),
        f"Heat transfer and friction in gas-cooled pebble beds. {SECOND_HAND}",
        is_for_spheres=True,
    ),
    Correlation(
        "handley-heggs",
        f"Handley and Heggs (1968); equation 1 of {PESIC_2014}",
        j_factor(0.255, 1 / 3, GASES, porosity_power=1),
        "Heat transfer, from a step in the gas temperature. The paper gives no range of Re.",
    ),
    Correlation(
        "petrovic-thodos-misprint",
        f"Equation 2 of {PESIC_2014}, and equation 1 of Pešić et al. (2022)",
        j_factor(0.357, 0.395, limits.reynolds(3, 230), GASES, porosity_power=1),
        "For reproducing those papers only. The exponent is 0.359: use petrovic-thodos.",
        "misprint",
    ),
)
