"""The root of a rising function at many points at once."""

from collections.abc import Callable

import numpy as np

from porter._types import Array


def rising_root(function: Callable[[Array], Array], low: Array, high: Array) -> Array:
    """By bisection in the logarithm, to the last digit. NaN where the two ends hold no root.

    A NaN of the function counts as too high. SciPy's elementwise solver would need every array
    that the function uses passed through it.
    """
    for _ in range(60):
        middle = np.sqrt(low * high)
        below = function(middle) < 0.0
        low, high = np.where(below, middle, low), np.where(below, high, middle)
    found = (function(low * (1.0 - 1e-9)) <= 0.0) & (function(high * (1.0 + 1e-9)) >= 0.0)
    return np.where(found, high, np.nan)
