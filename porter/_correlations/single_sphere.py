"""Sh and Nu of a lone sphere in a stream."""

import numpy as np

from porter._basics.model import SINGLE_SPHERE, Correlation, transfer
from porter._correlations.forms import sphere
from porter._correlations.sources import LECKNER, PESIC_2014, via_thesis
from porter._types import Array


def _rowe(reynolds: Array, schmidt: Array) -> Array:
    return 2.0 + 0.69 * np.sqrt(reynolds) * schmidt**0.33


ENTRIES = (
    Correlation(
        "frossling",
        via_thesis("Frössling, Gerlands Beitr. Geophys. 52 (1938) 170"),
        sphere(2.0, 0.552, 0.5),
        family=SINGLE_SPHERE,
        is_for_spheres=True,
    ),
    Correlation(
        "ranz-marshall",
        f"Ranz and Marshall (1952); equation 5 of {PESIC_2014}",
        sphere(2, 0.6, 0.5),
        family=SINGLE_SPHERE,
        is_for_spheres=True,
    ),
    Correlation(
        "rowe",
        f"Rowe (1965), as given by {LECKNER}",
        transfer("Sh = 2 + 0.69·Re^½·Sc^0.33", _rowe),
        family=SINGLE_SPHERE,
        is_for_spheres=True,
    ),
)
