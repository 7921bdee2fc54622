"""Sh of a packed bed in liquids: from measurements, and from Pfeffer's theory."""

import math

import numpy as np

from porter._basics import limits
from porter._basics.limits import LIQUIDS, Limit
from porter._basics.model import SECOND_HAND, Correlation, Relation, only, transfer
from porter._correlations.forms import j_factor, sphere
from porter._correlations.sources import galloway, via_thesis
from porter._types import Array


def _williamson(coefficient: float, exponent: float, flow: Limit) -> dict[str, Relation]:
    def sherwood(reynolds: Array, schmidt: Array, porosity: Array) -> Array:
        flow = reynolds ** (1.0 - exponent) * porosity**exponent
        return coefficient * flow * schmidt**0.09 * np.cbrt(schmidt)

    return transfer(f"j = {coefficient:g}·Sc^0.09/Ri^{exponent:g}", sherwood, flow, LIQUIDS)


def _karabelas(grashof: Array, schmidt: Array) -> Array:
    return 0.46 * (grashof * schmidt) ** 0.25


def _kataoka(reynolds: Array, schmidt: Array, porosity: Array) -> Array:
    return 1.85 * np.cbrt((1.0 - porosity) / porosity * reynolds / porosity * schmidt)


def _pfeffer(reynolds: Array, schmidt: Array, porosity: Array) -> Array:
    radius = np.cbrt(1.0 - porosity)  # γ, the particle's over that of its cell
    gap = porosity / (1.0 + radius + radius**2)  # 1 − γ
    # (1 − γ⁵)/W, with the factors 1 − γ taken out of both, so that nothing cancels in a dense bed.
    above = np.polyval([1.0, 1.0, 1.0, 1.0, 1.0], radius)
    below = gap**2 * np.polyval([2.0, 3.0, 3.0, 2.0], radius)
    return 1.26 * np.cbrt(above / below * reynolds * schmidt)


_WILLIAMSON = via_thesis("Williamson, Bazaire and Geankoplis, Ind. Eng. Chem. Fundam. 2 (1963) 126")
_WILLIAMSON_NOTE = (
    "Benzoic acid in water. The authors' St·Sc^0.58 means Sc^0.087; the thesis's tables round it "
    "to Sc^0.09, and so does this."
)
_WILSON = via_thesis("Wilson and Geankoplis, Ind. Eng. Chem. Fundam. 5 (1966) 9")
_WILSON_RANGE = (limits.porosity(0.35, 0.75), limits.schmidt(165, 70_600))
_WILSON_NOTE = "Benzoic acid in water and in propylene glycol solutions."
ENTRIES = (
    Correlation(
        "williamson-low",
        _WILLIAMSON,
        _williamson(2.4, 0.66, limits.interstitial_reynolds(0.08, 125)),
        _WILLIAMSON_NOTE,
        is_for_spheres=True,
    ),
    Correlation(
        "williamson-high",
        _WILLIAMSON,
        _williamson(0.442, 0.31, limits.interstitial_reynolds(125, 5000)),
        _WILLIAMSON_NOTE,
        is_for_spheres=True,
    ),
    Correlation(
        "wilson-geankoplis-low",
        _WILSON,
        j_factor(1.09, 2 / 3, limits.reynolds(0.0016, 55), *_WILSON_RANGE, porosity_power=1),
        _WILSON_NOTE,
        is_for_spheres=True,
    ),
    Correlation(
        "wilson-geankoplis-high",
        _WILSON,
        j_factor(0.25, 0.31, limits.reynolds(55, 1500), *_WILSON_RANGE, porosity_power=1),
        _WILSON_NOTE,
        is_for_spheres=True,
    ),
    galloway("spheres-liquid", 0.85, 0.50, 3, 10_000, LIQUIDS),
    galloway("packing-liquid", 0.50, 0.41, 35, 2000, LIQUIDS),
    galloway("packing-liquid-high", 0.23, 0.32, 2000, 10_000, LIQUIDS),
    Correlation(
        "jolls-hanratty",
        via_thesis("Jolls and Hanratty, AIChE J. 15 (1969) 199"),
        sphere(0.0, 1.44, 0.58, limits.reynolds(35, 140), LIQUIDS),
        "One active sphere in a dumped bed, at Sc = 1700 and ε = 0.41.",
        is_for_spheres=True,
    ),
    Correlation(
        "karabelas",
        via_thesis("Karabelas, Wegner and Hanratty, Chem. Eng. Sci. 26 (1971) 1581"),
        only("sherwood", "Sh = 0.46·(Gr·Sc)^¼", _karabelas, LIQUIDS),
        "A cubic array at Sc = 1600 and Re below 110.",
        "natural convection in a bed",
    ),
    Correlation(
        "kataoka",
        "Kataoka and others (1972)",
        transfer(
            "Sh = 1.85·((1−ε)/ε)^⅓·Ri^⅓·Sc^⅓", _kataoka, limits.modified_reynolds(0, 100), LIQUIDS
        ),
        SECOND_HAND,
        is_for_spheres=True,
    ),
    Correlation(
        "pfeffer",
        "Pfeffer, Ind. Eng. Chem. Fundam. 3 (1964) 380",
        transfer(
            "Sh = 1.26·((1 − γ⁵)/W)^⅓·(Re·Sc)^⅓, with γ = (1−ε)^⅓ and W = 2 − 3γ + 3γ⁵ − 2γ⁶",
            _pfeffer,
            limits.reynolds(0, 10),
            limits.peclet(100, math.inf),
            limits.schmidt(10, math.inf),  # implied, but it keeps gases off the listing
            limits.porosity(0.26, 1),  # equal spheres pack no closer
        ),
        "A theory, fitted to nothing: a thin boundary layer on a sphere in Happel's cell, in "
        "creeping flow at a high Péclet number, Re·Sc. The limits are ours. "
        "The paper was not read; derived anew, the formula has 1.249 in place of 1.26.",
        is_for_spheres=True,
    ),
)
