"""The values that an input may take, and the message for one that it may not."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from porter._errors import InputError
from porter._types import Array, Mask


class Domain(NamedTuple):
    """A closed interval. An open end is written as the next float inside it."""

    low: float
    high: float
    wording: str

    def excludes(self, values: Array) -> Mask:
        """Where values are not allowed. NaN is allowed: it stands for a missing value."""
        return (values < self.low) | (values > self.high)

    def complaint(self, name: str, value: float, place: str = "") -> str:
        text = f"{name} must be {self.wording}, but is {value:.12g}{place}"
        if self in (FRACTION, BELOW_ONE) and 1.0 < value < 100.0:
            decimals = 2 if value % 1 == 0 else 4
            return f"{text}. If that is a percentage, write {value / 100:.{decimals}f}"
        if self.high == _HUGE and 0.0 < abs(value) < math.inf and (value > 0.0 or self.low < 0.0):
            return f"{name} is {value:.12g}{place}, too far from 1 for floating-point arithmetic"
        return text

    def check(self, name: str, values: Array) -> None:
        if values.size == 0 or (self.low <= values.min() and values.max() <= self.high):
            return
        refuse(
            self.excludes(values),
            name,
            lambda at, place: self.complaint(name, float(values[at]), place),
        )


def refuse(bad: Mask, name: str, message: Callable[[tuple[int, ...], str], str]) -> None:
    """Raise message(index, " at index …") for the first place where bad is true."""
    if np.any(bad):
        index = tuple(int(i) for i in np.unravel_index(np.argmax(bad), np.shape(bad)))
        place = f" at index {index[0] if len(index) == 1 else index}" if index else ""
        raise InputError(message(index, place), quantity=name)


_HUGE = 1e50  # the model's fourth powers overflow not far beyond
NON_NEGATIVE = Domain(0.0, _HUGE, "finite and not negative")
POSITIVE = Domain(1.0 / _HUGE, _HUGE, "finite and greater than 0")
FINITE = Domain(-_HUGE, _HUGE, "finite")
FRACTION = Domain(1.0 / _HUGE, math.nextafter(1.0, 0.0), "between 0 and 1 (exclusive)")
BELOW_ONE = Domain(0.0, FRACTION.high, "from 0 to below 1")
UP_TO_ONE = Domain(1.0 / _HUGE, 1.0, "greater than 0 and at most 1")
OVER_ONE = Domain(math.nextafter(1.0, 2.0), math.inf, "greater than 1")
DISTRIBUTION_INDEX = Domain(0.0, 0.9, "from 0 to 0.9")

# By the names that the table of quantities uses.
ALLOWED = {
    "positive": POSITIVE,
    "non-negative": NON_NEGATIVE,
    "any": FINITE,
    "fraction": FRACTION,
    "below one": BELOW_ONE,
    "over one": OVER_ONE,
    "up to one": UP_TO_ONE,
}

# The dimensionless arguments. Any that is not listed must be positive.
_GROUPS = {
    "reynolds": NON_NEGATIVE,
    "driving_force": Domain(0.0, 1e150, "finite, not negative and below 1e150"),
    "porosity": FRACTION,
    "distribution_index": DISTRIBUTION_INDEX,
    "sphericity": UP_TO_ONE,
    "active_sphericity": UP_TO_ONE,
    "column_ratio": OVER_ONE,
}


def group_domain(name: str) -> Domain:
    return _GROUPS.get(name, POSITIVE)
