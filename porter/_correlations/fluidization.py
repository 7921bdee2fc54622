"""The onset of fluidization, and the expansion of a fluidized bed."""

import math

import numpy as np

from porter._basics import limits
from porter._basics.limits import Limit
from porter._basics.model import SECOND_HAND, Correlation, only
from porter._types import Array

GRAVITY = 9.80665
FAMILY = "fluidization"


def archimedes(diameter: Array, particle_density: Array, density: Array, viscosity: Array) -> Array:
    return diameter**3 * GRAVITY * density * (particle_density - density) / viscosity**2


def ergun(archimedes: Array, porosity: Array, sphericity: Array | float = 1.0) -> Array:
    """Re at which Ergun's pressure drop carries the bed's weight."""
    viscous = 150.0 * (1.0 - porosity) / (porosity**3 * sphericity**2)
    inertial = 1.75 / (porosity**3 * sphericity)
    return 2.0 * archimedes / (viscous + np.sqrt(viscous**2 + 4.0 * inertial * archimedes))


def _wen_yu(archimedes: Array) -> Array:
    return 0.0408 * archimedes / (np.sqrt(33.7**2 + 0.0408 * archimedes) + 33.7)


def _todes(archimedes: Array) -> Array:
    return archimedes / (1400.0 + 5.22 * np.sqrt(archimedes))


def _richardson_zaki(terminal_reynolds: Array, column_ratio: Array | float = math.inf) -> Array:
    flow = terminal_reynolds
    wall = 1.0 / column_ratio
    return np.select(
        [flow <= 0.2, flow <= 1.0, flow <= 200.0, flow <= 500.0, flow > 500.0],
        [
            4.65 + 19.5 * wall,
            (4.35 + 17.5 * wall) * flow**-0.03,
            (4.45 + 18.0 * wall) * flow**-0.1,
            4.45 * flow**-0.1,
            2.39,
        ],
        np.nan,
    )


def _khan_richardson(column_ratio: Array) -> Array:
    return 1.0 - 1.15 * column_ratio**-0.6


def _haider_levenspiel(archimedes: Array) -> Array:
    return archimedes / (18.0 + 0.591 * np.sqrt(archimedes))


def _sphere_drag(reynolds: Array) -> Array:
    """C_D·Re² on the standard drag curve, in Cheng's form."""
    wake = -0.47 * np.expm1(-0.04 * reynolds**0.38)
    return reynolds * (24.0 * (1.0 + 0.27 * reynolds) ** 0.43 + wake * reynolds)


def _falling(archimedes: Array, sphericity: Array | float = 1.0) -> Array:
    """Re at which the drag carries the weight. Ganser's two factors put any shape on that curve."""
    stokes = 3.0 / (1.0 + 2.0 / np.sqrt(sphericity))
    newton = 10.0 ** (1.8148 * np.abs(np.log10(sphericity)) ** 0.5743)
    weight = 4.0 / 3.0 * archimedes * stokes**2 * newton
    reynolds = _haider_levenspiel(0.75 * weight)
    # The drag grows as the first to second power of Re, so each step leaves under half the error.
    for _ in range(40):
        reynolds = reynolds * (weight / _sphere_drag(reynolds)) ** (2.0 / 3.0)
    return reynolds / (stokes * newton)


ENTRIES = (
    Correlation(
        "wen-yu",
        "Wen and Yu, AIChE J. 12 (1966) 610",
        only("minimum_fluidization_reynolds", "Re_mf = √(33.7² + 0.0408·Ar) − 33.7", _wen_yu),
        SECOND_HAND,
        FAMILY,
    ),
    Correlation(
        "aerov-todes",
        "Leckner, IEA Technical Meeting, Skive (2017)",
        only("minimum_fluidization_reynolds", "Re_mf = Ar/(1400 + 5.22·√Ar)", _todes),
        "The slides' formula. They list Aerov and Todes (1968) among their references.",
        FAMILY,
    ),
    Correlation(
        "haider-levenspiel",
        "Haider and Levenspiel (1989)",
        only(
            "terminal_reynolds",
            "Re_t = Ar/(18 + 0.591·√Ar)",
            _haider_levenspiel,
            Limit("archimedes", 0, 1e10),
        ),
        "The explicit terminal velocity of a sphere, within about 20 % of the standard drag curve. "
        "Not checked against the original paper; the limit, short of the drag crisis, is ours.",
        FAMILY,
    ),
    Correlation(
        "drag-curve",
        "Cheng (2009) for spheres, and Ganser (1993) for other shapes",
        only(
            "terminal_reynolds",
            "K₂·C_D(K₁·K₂·Re_t)·Re_t² = 4·Ar/3, C_D(x) = 24·(1 + 0.27x)^0.43/x + "
            "0.47·(1 − e^(−0.04·x^0.38)), K₁ = 3/(1 + 2/√φ), log K₂ = 1.8148·(−log φ)^0.5743",
            _falling,
            Limit("archimedes", 0, 1e10),
        ),
        "The terminal velocity solved from the standard drag curve. φ is the sphericity, and the "
        f"diameter is that of the sphere of equal volume. {SECOND_HAND}",
        FAMILY,
    ),
    Correlation(
        "richardson-zaki",
        "Richardson and Zaki (1954), as used in equation 17 of Jaćimovski et al. (2022)",
        only(
            "expansion_exponent",
            "n = 4.65 + 19.5·d/D to Re_t = 0.2; (4.35 + 17.5·d/D)·Re_t^−0.03 to 1; "
            "(4.45 + 18·d/D)·Re_t^−0.1 to 200; 4.45·Re_t^−0.1 to 500; then 2.39",
            _richardson_zaki,
        ),
        f"The exponent in ε = (u/u_t)^(1/n). {SECOND_HAND}",
        FAMILY,
    ),
    Correlation(
        "khan-richardson",
        "Khan and Richardson, Chem. Eng. Commun. 78 (1989) 111; equation 18 of Jaćimovski "
        "et al. (2022)",
        only(
            "wall_factor",
            "K = 1 − 1.15·(d/D)^0.6",
            _khan_richardson,
            limits.column_ratio(1.27, math.inf),
        ),
        "The column's wall slows the terminal velocity to K·u_t. The limit is where K reaches 0.",
        FAMILY,
    ),
)
