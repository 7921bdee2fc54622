"""Axial dispersion D, as the Péclet number v·d/D on the interstitial velocity v = u/ε."""

import numpy as np

from porter._basics import limits
from porter._basics.model import SECOND_HAND, Correlation, only
from porter._types import Array

FAMILY = "axial dispersion"
QUANTITY = "particle_peclet"


def _edwards_richardson(reynolds: Array, schmidt: Array, porosity: Array) -> Array:
    molecular = reynolds * schmidt / porosity  # v·d/D_m
    return molecular / (0.73 + 0.5 * molecular**2 / (molecular + 9.7))


def _chung_wen(reynolds: Array, porosity: Array) -> Array:
    return (0.20 + 0.011 * reynolds**0.48) / porosity


def _gunn(reynolds: Array, schmidt: Array, porosity: Array) -> Array:
    flow = np.maximum(reynolds, 1e-100)
    x = flow * schmidt / (4.0 * 2.4048**2 * (1.0 - porosity))
    p = 0.17 + 0.33 * np.exp(-24.0 / flow)
    exchange = 1.0 / (x * p * (1.0 - p))
    streams = x * (1.0 - p) ** 2 * (1.0 + np.expm1(-exchange) / exchange)
    return 1.0 / (streams + porosity / (1.4 * flow * schmidt))


ENTRIES = (
    Correlation(
        "edwards-richardson",
        "Edwards and Richardson, Chem. Eng. Sci. 23 (1968) 109",
        only(
            QUANTITY,
            "D = 0.73·D_m + 0.5·v·d/(1 + 9.7·D_m/(v·d)), with v = u/ε",
            _edwards_richardson,
            limits.reynolds(0.008, 50),
            limits.GASES,
        ),
        f"Argon in air. {SECOND_HAND}",
        FAMILY,
    ),
    Correlation(
        "chung-wen",
        "Chung and Wen (1968)",
        only(
            QUANTITY,
            "ε·v·d/D = 0.20 + 0.011·Re^0.48",
            _chung_wen,
            limits.reynolds(0.001, 1000),
            limits.LIQUIDS,
        ),
        f"Liquids, with a scatter of 46 %. {SECOND_HAND}",
        FAMILY,
    ),
    Correlation(
        "gunn-dispersion",
        "Gunn (1987)",
        only(
            QUANTITY,
            "D/(v·d) = X(1−p)² + X²·p(1−p)³·(e^(−1/(X·p(1−p))) − 1) + ε/(1.4·Re·Sc), "
            "X = Re·Sc/(4·2.4048²·(1−ε)), p = 0.17 + 0.33·e^(−24/Re)",
            _gunn,
            limits.reynolds(0.01, 1000),
            limits.schmidt(0.77, 1500),
        ),
        f"Spheres, in gases and liquids. {SECOND_HAND}",
        FAMILY,
        is_for_spheres=True,
    ),
)
