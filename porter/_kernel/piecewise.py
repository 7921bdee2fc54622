"""Curves of ln y against ln x, as one polynomial for each unit step of ln x."""

import numpy as np

from porter._jit.policy import frozen, inline, jit
from porter._kernel.elementary import exp, log, multiply_add
from porter._types import Array

_REACH = 120  # a curve spans ln x = ±_REACH, and is a straight line in its two outer steps
_TERMS = 12
_CENTRES = np.arange(-_REACH, _REACH)[:, None] + 0.5
_CHEBYSHEV = -0.5 * np.cos(np.linspace(0.0, np.pi, _TERMS))
_BLOCK = 512


def sample_points() -> Array:
    """The values of ln x at or near which to sample a function, one row a step."""
    return _CENTRES + _CHEBYSHEV


def fit(log_y: Array, log_x: Array | None = None) -> Array:
    """The table that interpolates ln y, given at the sample points or at ln x near them."""
    level = log_y[:, :1]
    if log_x is None:
        local = np.broadcast_to(_CHEBYSHEV, log_y.shape)
        table = np.linalg.solve(np.vander(_CHEBYSHEV), (log_y - level).T).T.copy()
    else:
        local = log_x - _CENTRES
        powers = np.vander(local.ravel(), _TERMS).reshape(-1, _TERMS, _TERMS)
        table = np.linalg.solve(powers, (log_y - level)[..., None])[..., 0]
    table[:, -1:] += level
    for end in (0, -1):
        table[end, -2] = (log_y[end, -1] - log_y[end, 0]) / (local[end, -1] - local[end, 0])
        table[end, :-2] = 0.0
    return frozen(table)


@inline
def look_up(log_x: float, table: Array) -> float:
    """ln y. Every finite ln x has a row, so no input can read outside the table."""
    step = int(min(max(log_x + _REACH, 0.0), 2 * _REACH - 1.0))
    local = log_x - (step - _REACH + 0.5)
    row = np.uint64(step)  # unsigned, so that numba does not test it for wrapping round
    total = table[row, 0]
    for term in range(1, _TERMS):
        total = multiply_add(total, local, table[row, term])
    return total


@jit
def evaluate(x: Array, out: Array, table: Array) -> None:
    """y at every x, NaN where x is. Three passes, as the table's look-ups do not vectorise."""
    work = np.empty(_BLOCK)
    for start in range(0, x.size, _BLOCK):
        block = x[start : start + _BLOCK]
        result = out[start : start + _BLOCK]
        for i in range(block.size):
            work[i] = log(abs(block[i]))
        for i in range(block.size):
            work[i] = look_up(work[i], table)
        for i in range(block.size):
            result[i] = exp(work[i]) + 0.0 * block[i]
