"""Lay broadcast arrays out for `array_sherwood`, so that a Schmidt axis shares its flow."""

import math

import numpy as np

from porter._jit.policy import frozen
from porter._kernel.blocks import BLOCK, array_sherwood
from porter._kernel.threads import run_all
from porter._types import Array

_FEWEST_FLOWS = 16  # fewer than this leave the vector lanes empty, and sharing does not pay
_PIECE_POINTS = 1 << 14
_PIECE_ROWS = 25


def _compact(values: Array, dimensions: int) -> Array:
    """Shrink to length one each axis along which nothing changes, as in a meshgrid."""
    values = values.reshape((1,) * (dimensions - values.ndim) + values.shape)
    for axis in range(dimensions if dimensions > 1 else 0):
        along = np.moveaxis(values, axis, 0)
        if len(along) > 1 and (along[-1] == along[0]).all() and (along == along[0]).all():
            values = np.moveaxis(along[:1], 0, axis)
    return values


def broadcast_sherwood(
    reynolds: Array, schmidt: Array, porosity: Array, constants: Array, rule: Array, table: Array
) -> Array:
    """Sh over the broadcast of the three arrays."""
    shape = np.broadcast_shapes(reynolds.shape, schmidt.shape, porosity.shape)
    if 0 in shape:
        return np.empty(shape)
    reynolds, schmidt, porosity = (_compact(a, len(shape)) for a in (reynolds, schmidt, porosity))
    flow_shape = np.broadcast_shapes(reynolds.shape, porosity.shape)
    if math.prod(flow_shape) < _FEWEST_FLOWS:
        flow_shape = shape
    # Rows are the axes along which only the Schmidt number changes; columns are the others.
    order = sorted(range(len(shape)), key=lambda axis: flow_shape[axis] == shape[axis])
    columns = math.prod(flow_shape)
    rows = math.prod(shape) // columns

    def spread(values: Array, over: tuple[int, ...]) -> Array:
        return frozen(np.broadcast_to(values, over).transpose(order))

    reynolds = spread(reynolds, flow_shape).ravel()
    porosity = spread(porosity, flow_shape).ravel()
    row_shape = tuple(whole // part for whole, part in zip(shape, flow_shape, strict=True))
    one_a_row = np.broadcast_shapes(schmidt.shape, row_shape) == row_shape
    schmidt = spread(schmidt, row_shape if one_a_row else shape).reshape(rows, -1)
    out = np.empty((rows, columns))
    width = BLOCK * max(1, _PIECE_POINTS // (BLOCK * min(rows, _PIECE_ROWS)))

    def fill(corner: tuple[int, int]) -> None:
        band = slice(corner[0], corner[0] + _PIECE_ROWS)
        start = corner[1]
        stop = min(start + width, columns)
        array_sherwood(
            reynolds, schmidt[band], porosity, out[band], start, stop, constants, rule, table
        )

    run_all(fill, [(r, c) for r in range(0, rows, _PIECE_ROWS) for c in range(0, columns, width)])
    laid_out = out.reshape([shape[axis] for axis in order])
    return np.asarray(laid_out.transpose(np.argsort(order)), order="C")
