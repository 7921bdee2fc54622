"""A function that is known at some points."""

from typing import NamedTuple

import numpy as np

from porter._types import Array


class Polyline(NamedTuple):
    """Straight between its points, and level beyond them. x rises."""

    x: Array
    y: Array

    def at(self, x: Array) -> Array:
        return np.interp(x, self.x, self.y)
