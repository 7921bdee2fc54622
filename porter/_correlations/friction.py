"""Friction factors of packed beds, all in Ergun's form."""

import math
from collections.abc import Callable

import numpy as np

from porter._basics import limits
from porter._basics.arrays import Groups
from porter._basics.limits import Limit
from porter._basics.model import SECOND_HAND, Correlation, Relation, only
from porter._correlations import fluidization
from porter._types import Array, Mask


def two_terms(
    viscous: float, inertial: float, exponent: float, *tested: Limit
) -> dict[str, Relation]:
    def friction(reynolds: Array, porosity: Array) -> Array:
        inverse = (1.0 - porosity) / abs(reynolds)
        return viscous * inverse + inertial * inverse**exponent

    second = f"{inertial:g}/Rm^{exponent:g}" if exponent else f"{inertial:g}"
    return only("friction_factor", f"f = {viscous:g}/Rm + {second}", friction, *tested)


def _with_wall(viscous: float, slope: float, level: float, *tested: Limit) -> dict[str, Relation]:
    def friction(reynolds: Array, porosity: Array, column_ratio: Array | float = math.inf) -> Array:
        wetted = 1.0 + 2.0 / (3.0 * column_ratio * (1.0 - porosity))
        loosened = (slope / column_ratio**2 + level) ** 2
        return viscous * wetted**2 * (1.0 - porosity) / abs(reynolds) + wetted / loosened

    formula = (
        f"f = {viscous:g}·A²/Rm + A/B, A = 1 + 2d/(3D(1−ε)), B = ({slope:g}·(d/D)² + {level:g})²"
    )
    return only("friction_factor", formula, friction, *tested)


def _from_drag(
    formula: str, inertial: Callable[[Array, Array], Array], *tested: Limit
) -> dict[str, Relation]:
    """From F, a particle's drag over Stokes's, whose part in creeping flow both sources share."""

    def friction(reynolds: Array, porosity: Array) -> Array:
        solid = 1.0 - porosity
        flow = np.maximum(reynolds, 1e-300)
        creeping = 10.0 * solid / porosity**2 + porosity**2 * (1.0 + 1.5 * np.sqrt(solid))
        return 18.0 * porosity**2 * (creeping + inertial(flow, porosity)) / np.abs(reynolds)

    whole = f"f = 18·ε²·F/Re, with φ = 1−ε and F = 10φ/ε² + ε²·(1 + 1.5√φ) + {formula}"
    return only("friction_factor", whole, friction, *_SIMULATED, *tested)


def _beetstra(reynolds: Array, porosity: Array) -> Array:
    solid = 1.0 - porosity
    rising = 1.0 / porosity + 3.0 * porosity * solid + 8.4 * reynolds**-0.343
    damping = 1.0 + 10.0 ** (3.0 * solid) * reynolds ** (-(1.0 + 4.0 * solid) / 2.0)
    return 0.413 * reynolds / (24.0 * porosity**2) * rising / damping


def _tang(reynolds: Array, porosity: Array) -> Array:
    solid = 1.0 - porosity
    crowding = porosity**-4
    wake = (0.169 * porosity + 0.0644 * crowding) * reynolds**-0.343
    return reynolds * (0.11 * solid * (1.0 + solid) - 0.00456 * crowding + wake)


def _dense_and_fast(groups: Groups) -> Array:
    return np.where(groups["porosity"] < 0.5, groups["reynolds"], 0.0)


def strays(friction: Array, groups: Groups) -> Mask:
    """Where a friction factor of Porter's model is too far from Ergun's to be trusted."""
    ergun = _ERGUN["friction_factor"].function
    with np.errstate(divide="ignore", invalid="ignore"):  # both are infinite at Re = 0
        return np.abs(friction / ergun(groups["reynolds"], groups["porosity"]) - 1.0) > FROM_ERGUN


FROM_ERGUN = 0.2
_ERGUN = two_terms(150, 1.75, 0, limits.modified_reynolds(1.2, 4200))
_SIMULATED = (limits.reynolds(0, 1000), limits.porosity(0.4, 0.95))
_LOOSE = (
    "From particle-resolved simulations of random arrays of spheres, for loose beds. We did not "
    f"find the stated range, so the limits are ours. {SECOND_HAND}"
)
_WALL = f"Spheres. Without column_ratio, D/d, the column is taken to be wide. {SECOND_HAND}"
ENTRIES = (
    Correlation(
        "ergun",
        "Ergun, Chem. Eng. Prog. 48 (1952) 89",
        _ERGUN
        | only(
            "minimum_fluidization_reynolds",
            "Ar = 150·(1−ε)·Re_mf/(ε³φ²) + 1.75·Re_mf²/(ε³φ)",
            fluidization.ergun,
        ),
        SECOND_HAND,
    ),
    Correlation(
        "carman",
        "Carman (1937)",
        two_terms(180, 2.871, 0.1, limits.modified_reynolds(0.06, 60_000)),
        SECOND_HAND,
    ),
    Correlation(
        "erdim",
        "Erdim, Akgiray and Demir, Powder Technol. 283 (2015) 488",
        two_terms(
            160, 2.81, 0.096, limits.modified_reynolds(2, 3582), limits.porosity(0.377, 0.47)
        ),
        SECOND_HAND,
        is_for_spheres=True,
    ),
    Correlation(
        "eisfeld-schnitzlein",
        "Eisfeld and Schnitzlein, Chem. Eng. Sci. 56 (2001) 4321",
        _with_wall(154, 1.15, 0.87, limits.reynolds(0.01, 17_635), limits.column_ratio(1.624, 250)),
        _WALL,
        is_for_spheres=True,
    ),
    Correlation(
        "reichelt",
        "Reichelt, Chem. Ing. Tech. 44 (1972) 1068",
        _with_wall(150, 1.5, 0.88, limits.column_ratio(1.7, math.inf)),
        _WALL,
        is_for_spheres=True,
    ),
    Correlation(
        "beetstra",
        "Beetstra and others (2007)",
        _from_drag(
            "0.413·Re/(24ε²)·(1/ε + 3εφ + 8.4·Re^−0.343)/(1 + 10^(3φ)·Re^(−(1+4φ)/2))", _beetstra
        ),
        _LOOSE,
        is_for_spheres=True,
    ),
    Correlation(
        "tang",
        "Tang and others (2015)",
        _from_drag(
            "Re·(0.11φ(1+φ) − 0.00456/ε⁴ + (0.169ε + 0.0644/ε⁴)·Re^−0.343)",
            _tang,
            Limit("reynolds (for porosity under 0.5)", 0, 100, _dense_and_fast),
        ),
        f"In a dense bed it falls away from all the others above Re = 100. {_LOOSE}",
        is_for_spheres=True,
    ),
)
