"""Heat transfer from a wall to a liquid-fluidized bed. Numbers are those of Jaćimovski (2022)."""

import math

import numpy as np

from porter._basics import limits
from porter._basics.limits import Limit
from porter._basics.model import Correlation, only
from porter._types import Array

FAMILY = "wall of a liquid-fluidized bed"
_PAPER = "Jaćimovski et al., J. Serb. Chem. Soc. 87 (2022) 911"


def collision_distance(porosity: Array) -> Array:
    """L/d, the mean free path between particles that strike the wall (9)."""
    return 1.0 / (6.0 * math.sqrt(2.0) * (1.0 - porosity))


def free_area(porosity: Array) -> Array:
    """The share of the wall that particles leave to the liquid (12)."""
    return 1.0 - math.pi / 4.0 / (1.0 + collision_distance(porosity)) ** 2


def local_nusselt(reynolds: Array, prandtl: Array, porosity: Array) -> Array:
    """d/δ_T: a laminar boundary layer that starts anew after each collision (10, 11)."""
    return 0.943 * np.sqrt((1.0 - porosity) * reynolds) * np.cbrt(prandtl)


def _liquid_convection(reynolds: Array, prandtl: Array, porosity: Array) -> Array:
    return free_area(porosity) * local_nusselt(reynolds, prandtl, porosity)


def _single_phase(reynolds: Array, prandtl: Array, column_ratio: Array) -> Array:
    return 0.324 * np.sqrt(reynolds / column_ratio) * np.cbrt(prandtl)


def _muroyama(reynolds: Array, prandtl: Array, porosity: Array) -> Array:
    return 0.137 / porosity * (1.0 - porosity) ** 0.271 * reynolds**0.729 * np.cbrt(prandtl)


def _particle_area(porosity: Array, column_ratio: Array) -> Array:
    return 1.5 * column_ratio**-0.256 * (1.0 - porosity) ** 0.507


_LIQUID = Limit("prandtl", 1.0, math.inf)  # the thermal layer lies inside the hydrodynamic one (6)
_EXPERIMENTS = limits.reynolds(60, 620)
ENTRIES = (
    Correlation(
        "jacimovski",
        f"Equations 9 to 13 of {_PAPER}",
        only(
            "nusselt",
            "Nu = 0.943·θ·√(1−ε)·Re^½·Pr^⅓, θ = 1 − (π/4)/(1 + L/d)², L/d = 1/(6√2·(1−ε))",
            _liquid_convection,
            _EXPERIMENTS,
            _LIQUID,
        ),
        "The liquid's convection only. The paper found that to be all of h for glass beads of "
        "0.8 mm in water, and 60 % of it for 1.5 to 2 mm.",
        FAMILY,
    ),
    Correlation(
        "jacimovski-single-phase",
        f"Equations 4 to 8 of {_PAPER}",
        only("nusselt", "h·D/k = 0.324·(Re·D/d)^½·Pr^⅓", _single_phase, _LIQUID),
        "The same column without particles, which the paper compares with. Re and Nu are on d.",
        FAMILY,
    ),
    Correlation(
        "muroyama",
        f"Muroyama et al., Can. J. Chem. Eng. 64 (1986) 399; equation 1 of {_PAPER}",
        only("nusselt", "Nu = 0.137·(1−ε)^0.271·Re^0.729·Pr^⅓/ε", _muroyama, _EXPERIMENTS, _LIQUID),
        "The whole of h. The range is that of the 2022 paper's own test of it. Its equation 2, "
        "Haid's correlation, is left out: as printed it has lost exponents, and lies about 19 "
        "times below this one where the text says that it overpredicts.",
        FAMILY,
    ),
    Correlation(
        "jamialahmadi",
        f"Jamialahmadi et al., Can. J. Chem. Eng. 73 (1995) 444; equation 3b of {_PAPER}",
        only("particle_area_share", "A_p/A = 1.5·(d/D)^0.256·(1−ε)^0.507", _particle_area),
        "Equation 3a is h = (1 − A_p/A)·h_c + (A_p/A)·h_p. The paper gives no formula for "
        "h_c or h_p.",
        FAMILY,
    ),
)
