"""The two operations that numba cannot write itself, in LLVM's portable instructions.

LLVM splits a vector into whatever the CPU has, so both run anywhere.
"""

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

from llvmlite import ir
from numba import types
from numba.extending import intrinsic, overload

if TYPE_CHECKING:
    from numba.core.base import BaseContext
    from numba.core.typing import Signature

Generated = tuple["Signature", Callable[..., ir.Value]]
_DOUBLE = ir.DoubleType()
_FLOAT = ir.FloatType()
_INDEX = ir.IntType(32)


def _fuse(builder: ir.IRBuilder, a: ir.Value, b: ir.Value, c: ir.Value) -> ir.Value:
    kind = a.type
    name = (
        f"v{kind.count}{kind.element.intrinsic_name}" if isinstance(kind, ir.VectorType) else "f64"
    )
    name = f"llvm.fmuladd.{name}"
    known = builder.module.globals.get(name)
    return builder.call(
        known or ir.Function(builder.module, ir.FunctionType(kind, [kind] * 3), name), [a, b, c]
    )


def compile_multiply_add(function: Callable[..., float]) -> None:
    @intrinsic
    def fused(context: object, a: types.Type, b: types.Type, c: types.Type) -> Generated:
        signature = types.float64(types.float64, types.float64, types.float64)
        return signature, lambda context, builder, signature, values: _fuse(builder, *values)

    overload(function, jit_options={"forceinline": True}, strict=False)(
        lambda a, b, c: lambda a, b, c: fused(a, b, c)
    )


def _spread(builder: ir.IRBuilder, value: ir.Value, lanes: int) -> ir.Value:
    empty = ir.Constant(ir.VectorType(value.type, lanes), ir.Undefined)
    first = builder.insert_element(empty, value, _INDEX(0))
    return builder.shuffle_vector(first, empty, ir.Constant(ir.VectorType(_INDEX, lanes), None))


def _estrin(builder: ir.IRBuilder, coefficients: ir.Value, x: ir.Value) -> ir.Value:
    """The polynomial whose coefficients are a vector's lanes, by halving it again and again."""
    powers = [x]
    while 2 ** len(powers) < coefficients.type.count:
        powers.append(builder.fmul(powers[-1], powers[-1]))
    for power in reversed(powers):
        half = coefficients.type.count // 2
        low, high = (
            builder.shuffle_vector(
                coefficients, coefficients, ir.VectorType(_INDEX, half)([*range(k, k + half)])
            )
            for k in (0, half)
        )
        coefficients = _fuse(builder, high, _spread(builder, power, half), low)
    return builder.extract_element(coefficients, _INDEX(0))


def compile_cell(
    function: Callable[..., float],
    lanes: int,
    powers: Sequence[tuple[int, int]],
    least_single: float,
) -> None:
    """`tabulated.cell_value`, with the coefficients along x as one vector."""

    def generate(
        context: "BaseContext",
        builder: ir.IRBuilder,
        signature: "Signature",
        values: Sequence[ir.Value],
    ) -> ir.Value:
        table, start, x, y, z = values
        row = builder.gep(
            context.make_array(signature.args[0])(context, builder, table).data, [start]
        )

        def load(kind: ir.Type, place: int) -> ir.Value:
            vectors = builder.bitcast(row, ir.VectorType(kind, lanes).as_pointer())
            return builder.load(builder.gep(vectors, [_INDEX(place)]), align=4)

        # The three doubles fill the places of six singles.
        singles = {power: load(_FLOAT, 6 + k) for k, power in enumerate(powers[3:])}
        short_y, short_z = (_spread(builder, builder.fptrunc(v, _FLOAT), lanes) for v in (y, z))

        def horner(terms: Sequence[ir.Value], variable: ir.Value) -> ir.Value:
            total = terms[-1]
            for term in reversed(terms[:-1]):
                total = _fuse(builder, total, variable, term)
            return total

        in_place_of_doubles = _spread(builder, _FLOAT(least_single), lanes)
        degree = max(map(sum, powers))
        along_z = [
            horner(
                [singles.get((j, k), in_place_of_doubles) for k in range(degree + 1 - j)], short_z
            )
            for j in range(degree + 1)
        ]
        total = builder.fpext(horner(along_z, short_y), ir.VectorType(_DOUBLE, lanes))
        linear = _fuse(builder, load(_DOUBLE, 1), _spread(builder, z, lanes), load(_DOUBLE, 0))
        linear = _fuse(builder, load(_DOUBLE, 2), _spread(builder, y, lanes), linear)
        return _estrin(builder, builder.fadd(total, linear), x)

    @intrinsic
    def evaluate(
        context: object,
        table: types.Type,
        start: types.Type,
        x: types.Type,
        y: types.Type,
        z: types.Type,
    ) -> Generated:
        return types.float64(
            table, types.int64, types.float64, types.float64, types.float64
        ), generate

    overload(function, jit_options={"forceinline": True}, strict=False)(
        lambda table, start, x, y, z: lambda table, start, x, y, z: evaluate(table, start, x, y, z)
    )
