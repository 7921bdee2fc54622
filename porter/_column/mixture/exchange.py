"""The exchange of ions by mass action.

The first ion fills whatever the others leave, in the resin and in the liquid, so it needs no field
of its own. The field TOTAL, which is the sum of all the ions, takes its place. That one enters no
bead: its content in the outermost shell is only its value there.

In equivalents, the resin holds K_s times what the liquid does of an ion of charge z_s:

    K_s = selectivity_s·λ^z_s        and for the first ion, K = λ^z

λ is such that the ions fill the resin's capacity. A content below 0, which is a ripple of the grid,
takes none of it.
"""

import math
from typing import NamedTuple

import numpy as np

from porter._column.mixture.operators import TOTAL, ExchangeLaw, LoadLine
from porter._jit.policy import part
from porter._types import Array

_LEAST_TOTAL = 1e-6  # of the feed's: pure water would make λ infinite
_MOST_ITERATIONS = 100
_CLOSE = 1e-6  # a step in ln λ, after which the error is about its square
_LONGEST_STEP = 2.0


class _Resin(NamedTuple):
    filled: float  # the share of its capacity
    rise: float  # of that, with ln λ


@part
def _ratio(law: ExchangeLaw, s: int, base: float) -> float:
    """K_s, where base is λ."""
    ratio = law.selectivities[s]
    for _ in range(int(law.charges[s])):
        ratio *= base
    return float(ratio)


@part
def _resin(
    law: ExchangeLaw, pores: Array, line: LoadLine, j: int, base: float, units: float
) -> _Resin:
    """units is 1 for the rise along the load line, and 0 for that at fixed contents."""
    first_ratio = _ratio(law, TOTAL, base)
    first = law.equivalents[TOTAL] * max(line.values[TOTAL, j], _LEAST_TOTAL)
    filled = 0.0
    rise = 0.0
    for s in range(TOTAL + 1, pores.size):
        ratio = _ratio(law, s, base)
        bound = law.per_content[s] * ratio
        value = max(line.totals[s, j], 0.0) / (pores[s] + line.units[s] + bound)
        in_liquid = law.equivalents[s] * value
        share = bound / (pores[s] + units * line.units[s] + bound)
        first -= in_liquid
        filled += in_liquid * ratio
        rise += in_liquid * law.charges[s] * (ratio * (1.0 - share) + first_ratio * share)
    return _Resin(filled + first_ratio * first, rise + law.charges[TOTAL] * first_ratio * first)


@part
def solve_exchange(law: ExchangeLaw, pores: Array, line: LoadLine) -> None:
    """By Newton's method in ln λ, within a bracket."""
    fields, nodes = line.totals.shape
    for j in range(nodes):
        line.values[TOTAL, j] = line.totals[TOTAL, j] / (pores[TOTAL] + line.units[TOTAL])
        root = line.roots[0, 0, j]
        low = -np.inf
        high = np.inf
        for _ in range(_MOST_ITERATIONS):
            resin = _resin(law, pores, line, j, math.exp(root), 1.0)
            change = (1.0 - resin.filled) / max(resin.rise, 1e-100)
            if not abs(change) > _CLOSE:
                root += change if abs(change) <= _CLOSE else 0.0  # NaN is not kept
                break
            low, high = (root, high) if change > 0.0 else (low, root)
            root += min(max(change, -_LONGEST_STEP), _LONGEST_STEP)
            if not low < root < high:
                root = 0.5 * (low + high)
        line.roots[0, 0, j] = root
        base = math.exp(root)
        for s in range(TOTAL + 1, fields):
            bound = law.per_content[s] * _ratio(law, s, base)
            line.values[s, j] = line.totals[s, j] / (pores[s] + line.units[s] + bound)


@part
def exchange_slopes(law: ExchangeLaw, pores: Array, line: LoadLine, slopes: Array) -> None:
    """J at the point that was found: each field's own slope, and that by way of λ."""
    fields, nodes = line.totals.shape
    for j in range(nodes):
        base = math.exp(line.roots[0, 0, j])
        first_ratio = _ratio(law, TOTAL, base)
        rise = max(_resin(law, pores, line, j, base, 0.0).rise, 1e-12)
        for r in range(fields):
            ratio = _ratio(law, r, base)
            own = 1.0 / (pores[r] + law.per_content[r] * ratio)
            filling = law.equivalents[r] * own * (ratio if r == TOTAL else ratio - first_ratio)
            takes_part = line.values[r, j] >= (_LEAST_TOTAL if r == TOTAL else 0.0)
            fall = filling / rise if takes_part else 0.0  # of ln λ
            for s in range(fields):
                bound = law.per_content[s] * _ratio(law, s, base)
                share = bound / (pores[s] + bound)
                slopes[s, r, j] = law.charges[s] * share * line.values[s, j] * fall
            slopes[r, r, j] += own
