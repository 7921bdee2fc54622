"""One axis of a sweep: listed values, or a range that is never held in memory."""

from typing import NamedTuple

import numpy as np

from porter._basics.arrays import as_floats
from porter._basics.domains import group_domain
from porter._errors import InputError
from porter._types import Array, Rows

LOGARITHMIC = ("reynolds", "schmidt", "prandtl")
LONG = 8  # an axis with more values than this is drawn as continuous
MOST_PANELS = 12
TOO_MANY = (
    f"a plot has one long axis, or two for a map, and up to {MOST_PANELS} panels. Sweep fewer "
    f"values of the other axes: {LONG} at most"
)


def _tidy(values: Array, size: float) -> Array:
    """0.4, not 0.39999999999999997."""
    return np.round(values, 15 - int(np.ceil(np.log10(size)))) if size else values


class Axis(NamedTuple):
    name: str
    size: int
    values: Array  # all of them, or the two ends of a range
    spaced: bool = False
    log: bool = False

    def take(self, index: Rows) -> Array:
        if not self.spaced:
            return self.values[index]
        low, high = self.values
        share = index / (self.size - 1)
        if self.log:
            inner = 10.0 ** (np.log10(low) + share * (np.log10(high) - np.log10(low)))
        else:
            inner = _tidy(low + share * (high - low), max(abs(low), abs(high)))
        return np.where(index == 0, low, np.where(share == 1.0, high, inner))

    def thinned(self, most: int) -> "Axis":
        """At most this many values, in rising order, the ends among them."""
        index = np.unique(np.linspace(0, self.size - 1, most).round().astype(int))
        values = np.unique(self.take(index) if self.spaced else np.sort(self.values)[index])
        if values.size == 1 and self.size > LONG:
            raise InputError(f"{self.name} has too few values to plot along", quantity=self.name)
        return Axis(self.name, values.size, values, log=self.log)


def _number(name: str, text: str) -> float:
    try:
        return float(text)
    except ValueError:
        raise InputError(
            f"{name}: {text.strip()!r} is not a number. Write a value, a list such as 1,10,100, "
            "or a range low:high:count",
            quantity=name,
        ) from None


def _range(name: str, text: str) -> Axis:
    parts = [_number(name, part) for part in text.split(":")]
    if len(parts) != 3 or not parts[2].is_integer() or parts[2] < 2:
        raise InputError(
            f"{name}: write the range {text!r} as low:high:count, with a count of 2 or more",
            quantity=name,
        )
    if name in LOGARITHMIC and 0.0 in parts:
        raise InputError(
            f"{name}: the range {text!r} is logarithmic, so it cannot reach 0", quantity=name
        )
    return Axis(name, int(parts[2]), np.array(parts[:2]), spaced=True, log=name in LOGARITHMIC)


def parse(name: str, given: object) -> Axis:
    """An axis from numbers, from "a,b,c", or from "low:high:count"."""
    if isinstance(given, str) and ":" in given:
        axis = _range(name, given)
    else:
        if isinstance(given, str):
            given = [_number(name, part) for part in given.split(",")]
        values = np.atleast_1d(as_floats(name, given))
        axis = Axis(name, values.size, values)
    if axis.values.ndim != 1 or axis.size == 0 or np.isnan(axis.values).any():
        raise InputError(
            f"{name} must be a number or a flat list of numbers, without NaN", quantity=name
        )
    group_domain(name).check(name, axis.values.squeeze())
    return axis
