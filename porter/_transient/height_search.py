"""The least height at which a bed achieves what is wanted of it."""

from collections.abc import Callable

import numpy as np

from porter._rounding import rounded

_NEAR = 3e-4  # of what is wanted: about the solver's own error
_MOST_STEPS = 30
_LEAST_STEP = 1.05  # as a ratio of heights
_GREATEST_STEP = 4.0
_NO_GAIN = 1.001  # a much greater height that achieves no more than this is of no use


class OutOfReach(Exception):
    """No height will do. These are the best that were tried."""

    def __init__(self, height: float, achieved: float) -> None:
        self.height = height
        self.achieved = achieved


def task_at(height: float) -> str:
    """What the user is told of a long trial."""
    return f"Finding the height: trying {rounded(height)} m"


def least_height(achieved_by: Callable[[float], float], wanted: float, first: float) -> float:
    """achieved_by rises with the height, but it may jump, level off, or be infinite."""
    from scipy.optimize import brentq

    tried: dict[float, float] = {}  # each height's achievement, over what is wanted

    def miss(height: float) -> float:
        """It is 0 within the solver's error, which ends the search."""
        if height not in tried:
            tried[height] = achieved_by(height) / wanted
        excess = min(tried[height], 2.0) - 1.0
        return 0.0 if abs(excess) <= _NEAR else excess

    height = before = first
    for step in range(_MOST_STEPS):
        if miss(before) * miss(height) <= 0.0:
            if miss(height):
                brentq(miss, before, height, rtol=_NEAR)
            return min(each for each in tried if miss(each) >= 0.0)
        is_short = miss(height) < 0.0
        if is_short and height > 1.2 * before and 0.0 < tried[height] < _NO_GAIN * tried[before]:
            break
        # In proportion at first, and then ever more boldly, for what levels off.
        ratio = max(1.0 + miss(height), 1e-3) ** -(1.0 + step)
        size = np.clip(max(ratio, 1.0 / ratio), _LEAST_STEP ** (1 + step), _GREATEST_STEP)
        before = height
        height = float(height * size if is_short else height / size)
    best = max(tried, key=tried.__getitem__)
    raise OutOfReach(best, tried[best] * wanted)
