"""The range that a model was tested on. One declaration gives the listing and the warning."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from porter._basics.arrays import Groups
from porter._types import Array, Mask

_ROUNDING = 1e-9  # a point computed to lie on a limit is inside it


class Limit(NamedTuple):
    quantity: str
    low: float
    high: float
    measure: Callable[[Groups], Array] | None = None  # for a quantity that is not an argument

    def outside(self, groups: Groups) -> Mask:
        try:
            values = self.measure(groups) if self.measure else groups[self.quantity]
        except KeyError:  # a group that the formula can do without, and that was not given
            return np.array(False)
        return (values < self.low * (1.0 - _ROUNDING)) | (values > self.high * (1.0 + _ROUNDING))

    def span(self) -> str:
        if self.high == math.inf:
            return f"{self.low:g} and above"
        return f"{self.low:g} to {self.high:g}"


def _modified(groups: Groups) -> Array:
    return groups["reynolds"] / (1.0 - groups["porosity"])


def _interstitial(groups: Groups) -> Array:
    return groups["reynolds"] / groups["porosity"]


def _peclet(groups: Groups) -> Array:
    return groups["reynolds"] * groups["schmidt"]


def _given_column(groups: Groups) -> Array:
    ratio = groups["column_ratio"]  # infinity stands for a column that is not given
    return np.where(np.isinf(ratio), np.nan, ratio)


def column_ratio(low: float, high: float) -> Limit:
    return Limit("column_ratio", low, high, _given_column)


def reynolds(low: float, high: float) -> Limit:
    return Limit("reynolds", low, high)


def modified_reynolds(low: float, high: float) -> Limit:
    return Limit("reynolds/(1-porosity)", low, high, _modified)


def interstitial_reynolds(low: float, high: float) -> Limit:
    return Limit("reynolds/porosity", low, high, _interstitial)


def peclet(low: float, high: float) -> Limit:
    """A limit on Re·Sc, or on Re·Pr in heat transfer."""
    return Limit("reynolds*schmidt", low, high, _peclet)


def porosity(low: float, high: float) -> Limit:
    return Limit("porosity", low, high)


def schmidt(low: float, high: float) -> Limit:
    """A limit on the Schmidt number, which stands for the Prandtl number in heat transfer."""
    return Limit("schmidt", low, high)


# Where a source says only "gases" or "liquids", these limits of our own stand for the word.
GASES = schmidt(0.5, 5.0)
LIQUIDS = schmidt(100.0, 1e5)
