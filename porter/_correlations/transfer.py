"""Sh and Nu of a packed bed, in gases and liquids alike.

Galloway and Sage's own equations are absent: the thesis's survey leaves out the unit of their
diameter and the turbulence level of a bed.
"""

import dataclasses
import math

import numpy as np

from porter._basics import limits
from porter._basics.arrays import Groups
from porter._basics.limits import Limit
from porter._basics.model import SECOND_HAND, Correlation, Relation, transfer
from porter._correlations.forms import j_factor, sphere
from porter._correlations.sources import PESIC_2014, via_thesis
from porter._types import Array


def _thoenes_kramers(reynolds: Array, schmidt: Array, porosity: Array) -> Array:
    return (1.0 - porosity) / porosity * np.sqrt(reynolds / (1.0 - porosity)) * np.cbrt(schmidt)


def _thoenes_kramers_three_term(reynolds: Array, schmidt: Array, porosity: Array) -> Array:
    modified = reynolds / (1.0 - porosity)
    laminar = 1.26 * np.cbrt(modified * schmidt)
    turbulent = 0.054 * modified**0.8 * schmidt**0.4
    stagnant = 0.8 * modified**0.2
    return (1.0 - porosity) / porosity * (laminar + turbulent + stagnant)


def _gnielinski(reynolds: Array, schmidt: Array, porosity: Array) -> Array:
    interstitial = reynolds / porosity
    laminar = 0.664 * np.sqrt(interstitial) * np.cbrt(schmidt)
    # T with both its parts multiplied by Ri^0.1, so that it is 0 at Ri = 0.
    divisor = interstitial**0.1 + 2.443 * (schmidt ** (2 / 3) - 1.0)
    turbulent = 0.037 * interstitial**0.9 * schmidt / np.where(interstitial == 0.0, 1.0, divisor)
    return (1.0 + 1.5 * (1.0 - porosity)) * (2.0 + np.hypot(laminar, turbulent))


def _distance_from_pole(groups: Groups) -> Array:
    interstitial = np.maximum(groups["reynolds"] / groups["porosity"], 1e-300)
    return 1.0 + 2.443 * interstitial**-0.1 * (groups["schmidt"] ** (2 / 3) - 1.0)


def _gunn(slow: float, linear: float, square: float, *tested: Limit) -> dict[str, Relation]:
    def sherwood(reynolds: Array, schmidt: Array, porosity: Array) -> Array:
        creeping = (7.0 - 10.0 * porosity + 5.0 * porosity**2) * (
            1.0 + slow * reynolds**0.2 * np.cbrt(schmidt)
        )
        return creeping + (
            1.33 - linear * porosity + square * porosity**2
        ) * reynolds**0.7 * np.cbrt(schmidt)

    formula = (
        f"Sh = (7 − 10ε + 5ε²)·(1 + {slow}·Re^0.2·Sc^⅓)"
        f" + (1.33 − {linear}ε + {square}ε²)·Re^0.7·Sc^⅓"
    )
    return transfer(formula, sherwood, *tested)


def _dwivedi_upadhyay(reynolds: Array, schmidt: Array, porosity: Array) -> Array:
    return (
        (0.765 * reynolds ** (1 - 0.82) + 0.365 * reynolds ** (1 - 0.386))
        * np.cbrt(schmidt)
        / porosity
    )


_THOENES = via_thesis("Thoenes and Kramers, Chem. Eng. Sci. 8 (1958) 271")
_THOENES_RANGE = (
    limits.modified_reynolds(40, 4000),
    limits.porosity(0.25, 0.5),
    limits.schmidt(1, 4000),
)
_BROTZ = via_thesis("Brötz, Fundamentals of Chemical Reaction Engineering (1965)")
_BROTZ_NOTE = "The two branches do not meet: at Rm = 100 the upper is 30 % above the lower."
_WAKAO = sphere(2.0, 1.1, 0.6, limits.reynolds(3, 10_000))
_WAKAO["nusselt"] = dataclasses.replace(_WAKAO["sherwood"], limits=(limits.reynolds(3, 3000),))
ENTRIES = (
    Correlation(
        "chu-kalil-wetteroth",
        via_thesis("Chu, Kalil and Wetteroth, Chem. Eng. Prog. 49 (1953) 141"),
        j_factor(1.77, 0.44, limits.modified_reynolds(30, 5000), modified=True),
        "Packed and fluidized beds, gases and liquids.",
    ),
    Correlation(
        "thoenes-kramers-three-term",
        _THOENES,
        transfer(
            "Sh·ε/(1−ε) = 1.26·Rm^⅓·Sc^⅓ + 0.054·Rm^0.8·Sc^0.4 + 0.8·Rm^0.2",
            _thoenes_kramers_three_term,
            *_THOENES_RANGE,
        ),
        "One active sphere in regular packings: laminar, turbulent and stagnant terms.",
        is_for_spheres=True,
    ),
    Correlation(
        "thoenes-kramers",
        _THOENES,
        transfer("Sh·ε/(1−ε) = Rm^½·Sc^⅓", _thoenes_kramers, *_THOENES_RANGE),
        "One active sphere in regular packings; ±10 % on 438 measurements.",
        is_for_spheres=True,
    ),
    Correlation(
        "brotz-low",
        _BROTZ,
        j_factor(17, 1.0, limits.modified_reynolds(0, 100), solid_power=1.2),
        _BROTZ_NOTE,
    ),
    Correlation(
        "brotz-high",
        _BROTZ,
        j_factor(1.46, 0.41, limits.modified_reynolds(100, math.inf), solid_power=0.61),
        _BROTZ_NOTE,
    ),
    Correlation(
        "wakao-funazkri",
        "Wakao and Funazkri, Chem. Eng. Sci. 33 (1978) 1375; for heat, Wakao and Kagei (1982)",
        _WAKAO,
        f"Fitted to data corrected for axial dispersion. {SECOND_HAND}",
    ),
    Correlation(
        "gnielinski",
        "Gnielinski, VDI Heat Atlas",
        transfer(
            "Sh = (1 + 1.5(1−ε))·(2 + √(L² + T²)), L = 0.664·Ri^½·Sc^⅓, "
            "T = 0.037·Ri^0.8·Sc/(1 + 2.443·Ri^−0.1·(Sc^⅔ − 1))",
            _gnielinski,
            limits.interstitial_reynolds(0.1, 1000),
            limits.schmidt(0.4, 1000),
            Limit("the divisor of T", 0.1, math.inf, _distance_from_pole),
        ),
        "For Pr < 1, T has a pole at Ri = (2.443(1 − Pr^⅔))^10, which can lie inside the published "
        f"range; the limit on its divisor is ours. {SECOND_HAND}",
        is_for_spheres=True,
    ),
    Correlation(
        "gunn",
        "Gunn (1978)",
        _gunn(0.7, 2.4, 1.2, limits.reynolds(0, 1e5), limits.porosity(0.35, 1)),
        SECOND_HAND,
    ),
    Correlation(
        "deen",
        "Deen and others (2014)",
        _gunn(0.17, 2.31, 1.16, limits.reynolds(0, 100)),
        f"Gunn's form with other constants. {SECOND_HAND}",
        is_for_spheres=True,
    ),
    Correlation(
        "dwivedi-upadhyay",
        "Dwivedi and Upadhyay, Ind. Eng. Chem. Process Des. Dev. 16 (1977) 157",
        transfer("ε·j = 0.765/Re^0.82 + 0.365/Re^0.386", _dwivedi_upadhyay),
        f"Equation 3 of Pešić et al. (2014). {SECOND_HAND}",
    ),
    Correlation(
        "kunii-levenspiel",
        f"Kunii and Levenspiel; equation 6 of {PESIC_2014}",
        sphere(2, 1.8, 0.5),
        is_for_spheres=True,
    ),
)
