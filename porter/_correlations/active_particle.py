"""An active particle (a) in a gas-fluidized bed of inert ones (i), after Leckner (2017).

R = d_a/d_i is diameter_ratio. Ar, Re_mf and Re_opt are on d_i, and porosity is that at minimum
fluidization. Each function returns Nu or Sh on d_i, and each entry offers it on both diameters.
The notes on the limits sum up `reproductions/leckner_2017.py`.
"""

import functools
import math
from collections.abc import Callable

import numpy as np

from porter._basics.limits import GASES, Limit
from porter._basics.model import Correlation, Relation
from porter._correlations.sources import LECKNER
from porter._types import Array

FAMILY = "particle in a gas-fluidized bed"

_RANGE = "The slides give no measured range."
_LARGER = Limit("diameter_ratio", 1.0, math.inf)
_HEAT = Limit("prandtl", GASES.low, GASES.high)


def _on_both(number: str, formula: str, on_inert: Callable[..., Array]) -> dict[str, Relation]:
    @functools.wraps(on_inert)
    def on_active(**groups: Array) -> Array:
        return on_inert(**groups) * groups["diameter_ratio"]

    tested = (_LARGER, _HEAT if number == "nusselt" else GASES)
    relations = {f"{number}_inert": Relation(formula, on_inert, tested)}
    if "diameter_ratio" in relations[f"{number}_inert"].arguments():
        relations[f"{number}_active"] = Relation(formula, on_active, tested)
    return relations


def _nusselt_equal(archimedes: Array, prandtl: Array) -> Array:
    return 6.0 + 0.117 * archimedes**0.39 * prandtl**0.33


def _sherwood_equal(archimedes: Array, schmidt: Array, porosity: Array) -> Array:
    return 2.0 * porosity + 0.117 * archimedes**0.39 * schmidt**0.33


def _nusselt_large(archimedes: Array, prandtl: Array) -> Array:
    return 0.85 * archimedes**0.19 + 0.006 * archimedes**0.5 * prandtl**0.33


def _sherwood_large(archimedes: Array, schmidt: Array) -> Array:
    return 0.009 * archimedes**0.5 * schmidt**0.33


def _nusselt_between(archimedes: Array, prandtl: Array, diameter_ratio: Array) -> Array:
    large = _nusselt_large(archimedes, prandtl)
    return large + (_nusselt_equal(archimedes, prandtl) - large) / diameter_ratio**0.66


def _sherwood_between(
    archimedes: Array, schmidt: Array, porosity: Array, diameter_ratio: Array
) -> Array:
    large = _sherwood_large(archimedes, schmidt)
    return large + (_sherwood_equal(archimedes, schmidt, porosity) - large) / diameter_ratio


def _scott(minimum_fluidization_reynolds: Array, diameter_ratio: Array) -> Array:
    on_active = minimum_fluidization_reynolds * diameter_ratio
    return (2.0 + on_active**0.6 * diameter_ratio**0.26) / diameter_ratio


def _power_law(coefficient: float, on_archimedes: float, on_ratio: float) -> Callable[..., Array]:
    def nusselt(archimedes: Array, diameter_ratio: Array) -> Array:
        return coefficient * archimedes**on_archimedes * diameter_ratio**on_ratio

    return nusselt


def _barbosa_1993(archimedes: Array, diameter_ratio: Array, volumetric_heat_ratio: Array) -> Array:
    return 0.61 * archimedes**0.14 * diameter_ratio**-0.15 * volumetric_heat_ratio**0.17


def _tsukada_horio(
    minimum_fluidization_reynolds: Array, prandtl: Array, diameter_ratio: Array
) -> Array:
    return (7.5 + 0.1 * prandtl * minimum_fluidization_reynolds) * diameter_ratio**-0.2


def _prins_heat(archimedes: Array, diameter_ratio: Array) -> Array:
    return 3.539 * archimedes ** (0.105 * diameter_ratio**0.062) * diameter_ratio**-0.257


def _prins_mass(
    minimum_fluidization_reynolds: Array, schmidt: Array, porosity: Array, diameter_ratio: Array
) -> Array:
    m = 0.35 + 0.29 / np.sqrt(diameter_ratio)
    flow = ((1.0 - porosity) / porosity) ** m * (minimum_fluidization_reynolds / porosity) ** (
        1.0 - m
    )
    return flow * schmidt**0.33 * (0.105 + 1.505 * diameter_ratio**-1.05)


def _palchonok_tamarin(
    archimedes: Array,
    diameter_ratio: Array,
    density_ratio: Array | float = 1.0,
    active_sphericity: Array | float = 1.0,
) -> Array:
    return (
        0.41
        * archimedes**0.3
        * diameter_ratio**-0.2
        * density_ratio**0.07
        * active_sphericity**0.66
    )


def _shah(
    optimum_reynolds: Array, diameter_ratio: Array, heat_capacity_ratio: Array | float = 1.0
) -> Array:
    slow = 7.6 * optimum_reynolds**0.158 * heat_capacity_ratio**0.18
    return (
        np.where(optimum_reynolds < 170.0, slow, 0.463 * optimum_reynolds**0.695)
        * diameter_ratio**-0.195
    )


def _scala(
    minimum_fluidization_reynolds: Array, schmidt: Array, porosity: Array, diameter_ratio: Array
) -> Array:
    on_active = minimum_fluidization_reynolds * diameter_ratio
    return (2.0 * porosity + 0.7 * np.sqrt(on_active / porosity) * schmidt**0.3) / diameter_ratio


def _entry(name: str, source: str, relations: dict[str, Relation], notes: str) -> Correlation:
    return Correlation(
        name, f"{source}, as given by {LECKNER}", relations, f"{notes} {_RANGE}", FAMILY
    )


ENTRIES = (
    _entry(
        "baskakov-palchonok",
        "Baskakov and Palchonok's interpolation",
        _on_both("nusselt", "Nu_i = Nu_∞ + (Nu_1 − Nu_∞)/R^0.66", _nusselt_between)
        | _on_both("sherwood", "Sh_i = Sh_∞ + (Sh_1 − Sh_∞)/R", _sherwood_between),
        "The slides' recommendation: between palchonok (1) and baskakov (∞). It leaves out "
        "radiation.",
    ),
    _entry(
        "palchonok",
        "Palchonok et al. (1992)",
        _on_both("nusselt", "Nu_1 = 6 + 0.117·Ar^0.39·Pr^0.33", _nusselt_equal)
        | _on_both("sherwood", "Sh_1 = 2ε + 0.117·Ar^0.39·Sc^0.33", _sherwood_equal),
        "The limit for an active particle as small as the inert ones.",
    ),
    _entry(
        "baskakov",
        "Baskakov et al., Powder Technol. 8 (1973) 273",
        _on_both("nusselt", "Nu_∞ = 0.85·Ar^0.19 + 0.006·Ar^½·Pr^0.33", _nusselt_large)
        | _on_both("sherwood", "Sh_∞ = 0.009·Ar^½·Sc^0.33", _sherwood_large),
        "The limit for a large, fixed, rounded object.",
    ),
    _entry(
        "scott",
        "Scott et al. (2004)",
        _on_both("nusselt", "Nu_a = 2 + (R·Re_mf)^0.6·R^0.26", _scott),
        "Nearly always below the Baskakov–Palchonok limits.",
    ),
    _entry(
        "barbosa-1995",
        "Barbosa et al. (1995)",
        _on_both("nusselt", "Nu_i = 5.33·Ar^0.09/R^0.25", _power_law(5.33, 0.09, -0.25)),
        "Mostly between the Baskakov–Palchonok limits.",
    ),
    _entry(
        "barbosa-1993",
        "Barbosa et al. (1993)",
        _on_both("nusselt", "Nu_i = 0.61·Ar^0.14·(c_i·ρ_i/(c·ρ))^0.17/R^0.15", _barbosa_1993),
        "The appendix names no diameter. It falls with R, so it is read as Nu_i. Mostly "
        "between the Baskakov–Palchonok limits.",
    ),
    _entry(
        "tsukada-horio",
        "Tsukada and Horio (1992)",
        _on_both("nusselt", "Nu_i = (7.5 + 0.1·Pr·Re_mf)/R^0.2", _tsukada_horio),
        "The slide's Nu_a lacks the bracket; its Nu_i is used. Between the "
        "Baskakov–Palchonok limits about half of the time.",
    ),
    _entry(
        "prins",
        "Prins, thesis, Twente University (1987)",
        _on_both("nusselt", "Nu_i = 3.539·Ar^n/R^0.257, n = 0.105·R^0.062", _prins_heat)
        | _on_both(
            "sherwood",
            "Sh_i = ((1−ε)/ε)^m·(Re_mf/ε)^(1−m)·Sc^0.33·(0.105 + 1.505/R^1.05), m = 0.35 + 0.29/√R",
            _prins_mass,
        ),
        "Mostly between the Baskakov–Palchonok limits.",
    ),
    _entry(
        "palchonok-tamarin",
        "Palchonok and Tamarin (1983); Tamarin et al. (1985) in the appendix",
        _on_both("nusselt", "Nu_i = 0.41·Ar^0.3·(ρ_a/ρ_i)^0.07·φ^0.66/R^0.2", _palchonok_tamarin),
        "Printed with Ar^−0.3, which puts Nu far below 1 and both limits; read as +0.3. φ is read "
        "as the active particle's sphericity. It is then of the limits' order, though "
        "mostly below them.",
    ),
    _entry(
        "shah",
        "Shah (1983)",
        _on_both(
            "nusselt",
            "Nu_i = 7.6·Re_opt^0.158·(c_a/c_i)^0.18/R^0.195 below Re_opt = 170; then "
            "0.463·Re_opt^0.695/R^0.195",
            _shah,
        ),
        "Re_opt is not defined there, so it is an argument. The slide changes branch at "
        "Ar = 40,000 and the appendix at Re_opt = 170, near where the branches meet; the latter "
        "is used. Mostly between the Baskakov–Palchonok limits.",
    ),
    _entry(
        "tamarin",
        "Tamarin et al. (1982)",
        _on_both("nusselt", "Nu_a = 5·Ar^0.207·R^0.65", _power_law(5.0, 0.207, 0.65 - 1.0)),
        "Labelled Nu_i, but it grows with R, as only Nu_a can. Even so it is nearly always "
        "above the Baskakov–Palchonok limits.",
    ),
    _entry(
        "cobbinah",
        "Cobbinah et al. (1984)",
        _on_both("nusselt", "Nu_a = 3.254·Ar^0.104·R^0.464", _power_law(3.254, 0.104, 0.464 - 1.0)),
        "Mostly below the Baskakov–Palchonok limits.",
    ),
    _entry(
        "scala",
        "Scala, Chem. Eng. Sci. 62 (2007) 4159",
        _on_both("sherwood", "Sh_a = 2ε + 0.7·(R·Re_mf/ε)^½·Sc^0.3", _scala),
        "Mostly between the Baskakov–Palchonok limits.",
    ),
)
