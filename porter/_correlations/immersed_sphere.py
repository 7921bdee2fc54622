"""Sh and Nu of a sphere immersed in a packed bed, and the analogy with friction drawn from it."""

import numpy as np

from porter._basics import limits
from porter._basics.limits import GASES, LIQUIDS
from porter._basics.model import Correlation, Relation, only, transfer
from porter._correlations.forms import j_factor
from porter._correlations.sources import PESIC_2014, PESIC_2022
from porter._types import Array


def _collier(reynolds: Array, diameter_ratio: Array | float = 1.0) -> Array:
    return (2.0 + 0.90 * (reynolds * diameter_ratio) ** 0.62 * diameter_ratio**0.2) / diameter_ratio


def _collier_on_sphere(reynolds: Array, diameter_ratio: Array) -> Array:
    return _collier(reynolds, diameter_ratio) * diameter_ratio


def _analogy(divisor: float, with_porosity: bool) -> dict[str, Relation]:
    def sherwood(
        reynolds: Array, schmidt: Array, porosity: Array, friction_factor: Array | None = None
    ) -> Array:
        ergun = 150.0 * (1.0 - porosity) + 1.75 * reynolds
        drag = ergun if friction_factor is None else friction_factor * reynolds  # f·Re
        return drag * np.cbrt(schmidt) / (divisor * porosity**with_porosity)

    return transfer(f"{'ε·' * with_porosity}j = f/{divisor:g}", sherwood, *_MEASURED)


IMMERSED = "sphere immersed in a packed bed"
ANALOGY = "analogy with friction"
_MEASURED = (limits.modified_reynolds(20, 130), GASES)
_COLLIER = "Nu_s = 2 + 0.90·Re_s^0.62·R^0.2, with R = diameter_ratio and Re_s = R·Re"
_FRICTION = "f is the measured friction_factor, or else Ergun's. It was tested at ε ≈ 0.40 only."
ENTRIES = (
    Correlation(
        "boskovic-vragolovic",
        "Bošković-Vragolović et al., J. Serb. Chem. Soc. 61 (1996) 401; equation 4 of "
        f"{PESIC_2014}",
        j_factor(0.395, 0.39, LIQUIDS, porosity_power=1.2),
        "Mass transfer among inert particles.",
        IMMERSED,
    ),
    Correlation(
        "collier",
        f"Collier et al., Chem. Eng. Sci. 59 (2004) 4613; equation 7 of {PESIC_2014}",
        only("nusselt", f"Nu = Nu_s/R; {_COLLIER}", _collier, GASES)
        | only("nusselt_active", _COLLIER, _collier_on_sphere),
        "R is the immersed sphere's diameter over the bed particles', and 1 unless it is given. "
        "reynolds and nusselt are on the bed particles, as everywhere; nusselt_active is on the "
        "immersed sphere, as in the paper.",
        IMMERSED,
    ),
    Correlation(
        "pesic",
        f"Equation 5 of {PESIC_2022}",
        j_factor(0.30, 0.30, *_MEASURED, porosity_power=1, modified=True),
        "Aluminium spheres of 6 to 20 mm in hot glass beads of 1.2 to 3 mm, at ε ≈ 0.40; "
        "mean deviation 15.8 %.",
        IMMERSED,
    ),
    Correlation(
        "pesic-analogy", f"Equation 6 of {PESIC_2022}", _analogy(22, False), _FRICTION, ANALOGY
    ),
    Correlation(
        "pesic-analogy-porosity",
        f"Equation 7 of {PESIC_2022}",
        _analogy(50, True),
        _FRICTION,
        ANALOGY,
    ),
    Correlation(
        "pesic-analogy-mass",
        f"Equation 2 of {PESIC_2022}",
        _analogy(20, False),
        f"The earlier analogy for mass transfer, given here the range of equation 6. {_FRICTION}",
        ANALOGY,
    ),
)
