"""exp and log without calls or branches, good to about 1e-14; and quick functions, to 1e-11.

A call to libm stops a loop from being vectorised. These use only arithmetic and bit casts,
which every CPU has.
"""

import math

import numpy as np

from porter._jit.policy import COMPILED, inline

_LN2 = math.log(2.0)
_ROUNDER = 1.5 * 2.0**52  # adding it leaves the nearest integer in the low bits
# Below this, e^x − 1 rounds to −1. Far below it, products with e^x would be subnormal numbers,
# which many Intel CPUs take a hundred times as long over.
_ALL_BUT_ZERO = -40.0
_ROOT_HALF_BITS = int(np.float64(math.sqrt(0.5)).view(np.int64))
# Series coefficients, highest power first.
_EXP_ODD = tuple(1.0 / math.factorial(k) for k in (11, 9, 7, 5, 3, 1))
_EXP_EVEN = tuple(1.0 / math.factorial(k) for k in (10, 8, 6, 4, 2))
_ATANH = tuple(2.0 / k for k in (15, 13, 11, 9, 7, 5, 3, 1))
# (e^r − 1)/r, interpolated at the Chebyshev points of its range.
_QUICK_EXP = (
    2.4867867340637677e-05,
    0.000199075687478496,
    0.001388883911644585,
    0.008333283539772456,
    0.04166666678623017,
    0.16666666786303375,
    0.4999999999995516,
    0.9999999999955093,
)
# A float's bits are nearly linear in its logarithm, so this less a quarter of x's bits is x^−¼
# to within 3 %. The polynomial is (1 − e)^−¾, for the misses e from −0.1211 to 0.125 that follow.
_INVERSE_ROOT_BITS = 0x4FEB << 48
_ROOT_CORRECTION = (
    0.5040632488713809,
    0.5113387046579535,
    0.5130342675257706,
    0.5355808465324559,
    0.5639674534218669,
    0.6015632849963976,
    0.6562499944766471,
    0.749999999105061,
    1.00000000000176,
)


def multiply_add(a: float, b: float, c: float) -> float:
    """a·b + c. Compiled, it is one instruction on the CPUs that have one."""
    return a * b + c


if COMPILED:
    from porter._kernel.intrinsics import compile_multiply_add

    compile_multiply_add(multiply_add)


@inline
def polynomial(x: float, coefficients: tuple[float, ...]) -> float:
    """The coefficients come highest power first."""
    total = coefficients[0]
    for k in range(1, len(coefficients)):
        total = multiply_add(total, x, coefficients[k])
    return total


@inline
def _split(x: float) -> tuple[float, float]:
    """2^k and r, where x = k·ln 2 + r and |x| < 708."""
    rounded = multiply_add(x, 1.0 / _LN2, _ROUNDER)
    scale = np.int64((np.float64(rounded).view(np.int64) + 1023) << 52).view(np.float64)
    return scale, multiply_add(rounded - _ROUNDER, -_LN2, x)


@inline
def exp(x: float) -> float:
    """x is held within the range that gives normal floats."""
    x = -708.0 if x < -708.0 else x
    scale, r = _split(709.0 if x > 709.0 else x)
    # Two short chains run side by side where one long one would wait on itself.
    square = r * r
    even = square * polynomial(square, _EXP_EVEN)
    excess = multiply_add(r, polynomial(square, _EXP_ODD), even)  # e^r − 1
    return multiply_add(scale, excess, scale)


@inline
def quick_expm1(x: float) -> float:
    """For x < 708."""
    scale, r = _split(_ALL_BUT_ZERO if x < _ALL_BUT_ZERO else x)
    return multiply_add(scale * r, polynomial(r, _QUICK_EXP), scale - 1.0)


@inline
def log(x: float) -> float:
    """ln x for positive x. Zero and NaN give finite numbers: callers pass NaN on themselves."""
    bits = np.float64(x).view(np.int64)
    exponent = (bits - _ROOT_HALF_BITS) >> 52
    mantissa = np.int64(bits - (exponent << 52)).view(np.float64)  # from √½ to √2
    ratio = (mantissa - 1.0) / (mantissa + 1.0)
    whole = np.float64(np.int32(exponent)) * _LN2
    return multiply_add(ratio, polynomial(ratio * ratio, _ATANH), whole)


@inline
def quick_fourth_root(x: float) -> float:
    """x^¼ for positive x, by products alone: square roots queue for the CPU's one divider."""
    guess = np.int64(_INVERSE_ROOT_BITS - (np.float64(x).view(np.int64) >> 2)).view(np.float64)
    rough = (x * guess) * (guess * guess)
    miss = multiply_add(-rough, guess, 1.0)
    return rough * polynomial(miss, _ROOT_CORRECTION)


@inline
def log1p(x: float) -> float:
    rounded = 1.0 + x
    return log(rounded) + (x - (rounded - 1.0)) / rounded
