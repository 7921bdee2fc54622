"""How the fluid nears the surface's concentration or temperature along a bed."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from porter._basics.roots import rising_root
from porter._beds.dispersion import log_remaining
from porter._beds.reaction import Reaction
from porter._types import Array


@dataclass(frozen=True)
class Approach:
    """In plug flow, the difference from the surface's value falls by e in each unit height."""

    unit_height: Array  # at the inlet
    mixing_length: Array | None = None  # the dispersion over the interstitial velocity
    slowing: Callable[[Array], Array] | None = None  # the mean rate to a depth, over the inlet's

    def units(self, depth: Array) -> Array:
        plain = np.where(depth == 0.0, 0.0, depth / self.unit_height)
        return plain * self.slowing(depth) if self.slowing else plain

    def log_left(self, height: Array, depth: Array | None = None) -> Array:
        """ln of the share of the inlet's difference that is left at a depth, or at the outlet."""
        plug = -self.units(height if depth is None else depth)
        if self.mixing_length is None:
            return plug
        whole = self.units(height)
        dispersed = log_remaining(whole, height / self.mixing_length, -plug / whole)
        return np.where((self.mixing_length == 0.0) | (self.unit_height == 0.0), plug, dispersed)

    def height_for(self, left: Array) -> Array:
        """NaN if a gas's pressure is used up first."""
        plug = self.unit_height * np.abs(np.log(left))
        if self.mixing_length is None and self.slowing is None:
            return plug
        # A stirred tank needs the most, and falling pressure costs under a factor of 3.
        most = 3.0 * self.unit_height * np.minimum(1.0 / left - 1.0, 1e30)
        found = rising_root(lambda height: np.log(left) - self.log_left(height), plug, most)
        return np.where(plug == 0.0, 0.0, found)


def slowing_by_pressure(film: Array, reaction: Reaction, reach: Array) -> Callable[[Array], Array]:
    """For a gas whose pressure would be used up at the depth reach.

    With p = P/P₀ = √(1 − z/reach), the concentration falls as p. The film's k_c grows as 1/p, so
    only the reaction slows.
    """
    places, weights = np.polynomial.legendre.leggauss(12)
    at_inlet = 1.0 / film + 1.0 / reaction.apparent()

    def slowing(depth: Array) -> Array:
        last = np.sqrt(1.0 - depth / reach)
        total = np.array(0.0)
        for place, weight in zip(places, weights, strict=True):
            p = last + (1.0 - last) * (place + 1.0) / 2.0
            total = total + weight * p * at_inlet / (1.0 / film + 1.0 / (p * reaction.apparent(p)))
        return total / (1.0 + last)

    return slowing
