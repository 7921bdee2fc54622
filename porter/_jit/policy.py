"""The one jit policy: lazy, cached, free of the GIL, and in strict IEEE arithmetic.

There is no fastmath. The compiler may then not reorder anything, so a point gets the same bits
in a vector lane, in a loop's scalar remainder and on its own.

Nothing is called from C, and leaving out the wrapper for that saves a tenth of the compile time.
"""

from collections.abc import Callable
from typing import cast

import numpy as np
from numpy.typing import ArrayLike

from porter._jit import mode
from porter._types import Array

if mode.compiled:
    import numba

    from porter._jit.cache import keep_on_disk

COMPILED = mode.compiled and not numba.config.DISABLE_JIT


def inline[Function: Callable[..., object]](function: Function) -> Function:
    """Compile an equation into its callers, so that their loops can be vectorised."""
    if not COMPILED:
        return function
    compiler = numba.njit(error_model="numpy", forceinline=True, no_cfunc_wrapper=True)
    return cast(Function, compiler(function))


def part[Function: Callable[..., object]](function: Function) -> Function:
    """Compile a step of a compiled function. It allocates nothing, and Python cannot call it."""
    if not COMPILED:
        return function
    # Without numba's reference counting of arrays, a column is solved in a sixth less time.
    # A wrapper for Python would unpack every named tuple, and take long to compile.
    compiler = numba.njit(
        error_model="numpy", _nrt=False, no_cfunc_wrapper=True, no_cpython_wrapper=True
    )
    return cast(Function, compiler(function))


def pasted[Function: Callable[..., object]](function: Function) -> Function:
    """Paste a function into its callers before anything is compiled.

    numba optimises a function again with each caller above it, so a large one that has a single
    caller compiles much sooner this way. It also serves a result that numba cannot return.
    """
    if not COMPILED:
        return function
    return cast(Function, numba.njit(inline="always")(function))


def _for_python[Function: Callable[..., object]](
    function: Function, counts_references: bool
) -> Function:
    if not COMPILED:
        return function
    compiler = numba.njit(
        error_model="numpy", nogil=True, no_cfunc_wrapper=True, _nrt=counts_references
    )
    compiled = compiler(function)
    keep_on_disk(compiled)
    return cast(Function, compiled)


def jit[Function: Callable[..., object]](function: Function) -> Function:
    """Compile a function that Python calls, and keep it on disk where that is possible."""
    return _for_python(function, counts_references=True)


def jit_of_parts[Function: Callable[..., object]](function: Function) -> Function:
    """`jit`, for one that allocates nothing. Only such a function may have parts pasted into it.

    A part counts no references to an array that it returns, so its caller must count none either.
    """
    return _for_python(function, counts_references=False)


def frozen(values: ArrayLike) -> Array:
    """A contiguous, read-only float array: with one array type, each loop compiles once."""
    array = np.ascontiguousarray(values, dtype=np.float64).view()
    array.flags.writeable = False
    return array
