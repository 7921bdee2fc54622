"""exp and log without calls or branches, good to about 1e-14.

A call to libm stops a loop from being vectorised. These use only arithmetic and bit casts,
which every CPU has.
"""

import math
from collections.abc import Callable, Sequence

import numpy as np
from llvmlite import ir
from numba import types
from numba.extending import intrinsic, overload

from porter._kernel.jit import inline

_LN2 = math.log(2.0)
_ROUNDER = 1.5 * 2.0**52  # adding it leaves the nearest integer in the low bits
_ROOT_HALF_BITS = int(np.float64(math.sqrt(0.5)).view(np.int64))
# Series coefficients, highest power first.
_EXP_ODD = tuple(1.0 / math.factorial(k) for k in (11, 9, 7, 5, 3, 1))
_EXP_EVEN = tuple(1.0 / math.factorial(k) for k in (10, 8, 6, 4, 2))
_ATANH = tuple(2.0 / k for k in (15, 13, 11, 9, 7, 5, 3, 1))


def multiply_add(a: float, b: float, c: float) -> float:
    """a·b + c. Compiled, it is one instruction on the CPUs that have one."""
    return a * b + c


@intrinsic
def _fmuladd(
    typing_context: object, a: types.Type, b: types.Type, c: types.Type
) -> tuple[object, object]:
    def generate(
        context: object, builder: ir.IRBuilder, signature: object, arguments: Sequence[ir.Value]
    ) -> ir.Value:
        double = [arguments[0].type]
        function_type = builder.module.declare_intrinsic("llvm.fma", double * 3).ftype
        function = builder.module.declare_intrinsic("llvm.fmuladd", double, function_type)
        return builder.call(function, arguments)

    return types.float64(types.float64, types.float64, types.float64), generate


@overload(multiply_add, jit_options={"forceinline": True}, strict=False)
def _compiled_multiply_add(a: types.Type, b: types.Type, c: types.Type) -> Callable[..., float]:
    return lambda a, b, c: _fmuladd(a, b, c)


@inline
def _polynomial(x: float, coefficients: tuple[float, ...]) -> float:
    total = coefficients[0]
    for k in range(1, len(coefficients)):
        total = multiply_add(total, x, coefficients[k])
    return total


@inline
def _split_exp(x: float) -> tuple[float, float]:
    """2^k and e^r − 1, where x = k·ln 2 + r. x is held within the range of normal floats."""
    x = -708.0 if x < -708.0 else x
    x = 709.0 if x > 709.0 else x
    rounded = multiply_add(x, 1.0 / _LN2, _ROUNDER)
    r = multiply_add(rounded - _ROUNDER, -_LN2, x)
    scale = np.int64((np.float64(rounded).view(np.int64) + 1023) << 52).view(np.float64)
    # Two short chains run side by side where one long one would wait on itself.
    square = r * r
    even = square * _polynomial(square, _EXP_EVEN)
    return scale, multiply_add(r, _polynomial(square, _EXP_ODD), even)


@inline
def exp(x: float) -> float:
    scale, excess = _split_exp(x)
    return multiply_add(scale, excess, scale)


@inline
def expm1(x: float) -> float:
    scale, excess = _split_exp(x)
    return multiply_add(scale, excess, scale - 1.0)


@inline
def log(x: float) -> float:
    """ln x for positive x. Zero and NaN give finite numbers: callers pass NaN on themselves."""
    bits = np.float64(x).view(np.int64)
    exponent = (bits - _ROOT_HALF_BITS) >> 52
    mantissa = np.int64(bits - (exponent << 52)).view(np.float64)  # from √½ to √2
    ratio = (mantissa - 1.0) / (mantissa + 1.0)
    series = ratio * _polynomial(ratio * ratio, _ATANH)
    return multiply_add(np.float64(np.int32(exponent)), _LN2, series)


@inline
def log1p(x: float) -> float:
    rounded = 1.0 + x
    return log(rounded) + (x - (rounded - 1.0)) / rounded
