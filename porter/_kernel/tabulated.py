"""Sh from a table of polynomials, for the price of three logarithms and an exponential.

The table holds ln Sh over a = ln(Re·ε/(1−ε)²), b = ln Sc and c = ln((1−ε)/ε), in cells of
1 × 1 × ½. In a cell it is a polynomial of degree 7 in a, and of total degree 6 in b and c. The
angle and the inversion depend on a alone, and only the turbulent term depends much on c.
"""

from collections.abc import Callable

import numpy as np

from porter._jit.policy import COMPILED, frozen, inline, jit
from porter._kernel.elementary import exp, log
from porter._kernel.layer import point_sherwood
from porter._kernel.threads import run_all
from porter._types import Array, Rows

# The table's first corner and its cells along each axis. It holds the tested range.
_A = -7.0
_B = -1.0
_C = -1.0
_CELLS_A = 19
_CELLS_B = 13
_CELLS_C = 4
_WIDTH_C = 0.5
_LANES = 8
_DEGREE = 6
# A cell has the coefficients along a for each power of b and c: three as doubles, and the rest,
# which are small, as singles. That halves the table, which then stays in the processor's cache.
_POWERS = [(0, 0), (0, 1), (1, 0)]
_POWERS += [(j, k) for j in range(_DEGREE + 1) for k in range(_DEGREE + 1 - j) if j + k > 1]
_ROW = _LANES * 3 + _LANES * (len(_POWERS) - 3) // 2
# No single is smaller. It changes no result, and it keeps every partial sum of a polynomial from
# being so small that its product with the place in the cell is subnormal, and so slow.
_LEAST_SINGLE = 1e-15
_TOLERANCE = 4e-8  # of a cell against the integral, so that a step between two is under 1e-7
_BLOCK = 256
_PIECE = 1 << 15
Integral = Callable[[Array, Array, Array], Array]


def cell_value(table: Array, start: int, x: float, y: float, z: float) -> float:
    """The polynomial of the cell that starts there, at a place from −½ to ½ along each axis."""
    row = table[start : start + _ROW]
    vectors = np.concatenate([row[: 3 * _LANES], row[3 * _LANES :].view(np.float32)])
    along_x = np.array([y**j * z**k for j, k in _POWERS]) @ vectors.reshape(-1, _LANES)
    return float(along_x @ x ** np.arange(_LANES))


if COMPILED:
    from porter._kernel.intrinsics import compile_cell

    compile_cell(cell_value, _LANES, _POWERS, _LEAST_SINGLE)


@inline
def _within(position: float, cells: int) -> tuple[float, float]:
    """A cell's number and the place in it. Beyond the table, or for NaN, the place is NaN."""
    inside = (position >= 0.0) & (position < cells)
    cell = np.floor(position) if inside else 0.0
    return cell, position - cell - 0.5 if inside else np.nan


@inline
def _locate(a: float, b: float, c: float) -> tuple[int, float, float, float]:
    i, x = _within(a - _A, _CELLS_A)
    j, y = _within(b - _B, _CELLS_B)
    k, z = _within((c - _C) * (1.0 / _WIDTH_C), _CELLS_C)
    return int(np.int32(((i * _CELLS_B + j) * _CELLS_C + k) * _ROW)), x, y, z


@inline
def _ratios(reynolds: float, porosity: float) -> tuple[float, float]:
    """e^a and e^c, by one division."""
    solid = 1.0 - porosity
    inverse = 1.0 / (porosity * solid)
    per_solid = inverse * porosity
    return reynolds * porosity * (per_solid * per_solid), solid * (inverse * solid)


@jit
def point_tabulated(
    reynolds: float,
    schmidt: float,
    porosity: float,
    constants: Array,
    rule: Array,
    inversion: Array,
    table: Array,
) -> float:
    flow, ratio = _ratios(reynolds, porosity)
    start, x, y, z = _locate(log(flow), log(schmidt), log(ratio))
    log_sherwood = cell_value(table, start, x, y, z)
    if np.isnan(log_sherwood):
        return point_sherwood(reynolds, schmidt, porosity, constants, rule, inversion)
    return exp(log_sherwood)


@jit
def _read(reynolds: Array, schmidt: Array, porosity: Array, out: Array, table: Array) -> int:
    """Fill out, with NaN where the table has no value, and count those.

    The logarithms, the polynomials and the exponentials each have a pass of their own: the
    first and last run across points, and the polynomials across one point's coefficients.
    """
    x, y, z = np.empty((3, _BLOCK))
    starts = np.empty(_BLOCK, dtype=np.int64)
    missing = 0
    for first in range(0, out.size, _BLOCK):
        flow = reynolds[first:]
        fluid = schmidt[first:]
        void = porosity[first:]
        result = out[first : first + _BLOCK]
        for i in range(result.size):
            x[i], z[i] = _ratios(flow[i], void[i])
            y[i] = log(fluid[i])
        for i in range(result.size):
            x[i] = log(x[i])
            z[i] = log(z[i])
        for i in range(result.size):
            starts[i], x[i], y[i], z[i] = _locate(x[i], y[i], z[i])
        for i in range(result.size):
            x[i] = cell_value(table, starts[i], x[i], y[i], z[i])
        for i in range(result.size):
            missing += np.isnan(x[i])
            result[i] = exp(x[i])
    return missing


def _from_table(points: list[Array], table: Array, otherwise: Integral | None) -> Array:
    shape = np.broadcast_shapes(*(each.shape for each in points))
    flat = [frozen(np.broadcast_to(each, shape)).ravel() for each in points]
    out = np.empty(flat[0].size)
    gaps = []

    def fill(piece: slice) -> None:
        if _read(flat[0][piece], flat[1][piece], flat[2][piece], out[piece], table):
            gaps.append(piece.start + np.flatnonzero(np.isnan(out[piece])))

    run_all(fill, [slice(start, start + _PIECE) for start in range(0, out.size, _PIECE)])
    if gaps and otherwise:
        left = np.concatenate(gaps)
        out[left] = otherwise(*(each[left] for each in flat))
    return out.reshape(shape)


def broadcast_tabulated(
    reynolds: Array, schmidt: Array, porosity: Array, table: Array, integral: Integral
) -> Array:
    """Sh over the broadcast of the three arrays. What the table lacks is integrated."""
    return _from_table([reynolds, schmidt, porosity], table, integral)


def _points(along_a: Array, along_b: Array, along_c: Array) -> list[Array]:
    """Re, Sc and ε on a grid, from places that count cells from the table's corner."""
    porosity = 1.0 / (1.0 + np.exp(_C + _WIDTH_C * along_c))
    reynolds = np.exp(_A + along_a)[:, None, None] * (1.0 - porosity) ** 2 / porosity
    return [reynolds, np.exp(_B + along_b)[:, None], porosity]


def _interpolation(degree: int, cells: int) -> tuple[Array, Rows, Array, Array]:
    """Along one axis: the Chebyshev nodes, which neighbours share, and each cell's among them;
    the matrix from values to Chebyshev coefficients; and that from those to powers."""
    from numpy.polynomial import chebyshev

    local = -np.cos(np.linspace(0.0, np.pi, degree + 1))
    nodes = np.append((np.arange(cells)[:, None] + 0.5 + 0.5 * local[:-1]).ravel(), cells)
    own = degree * np.arange(cells)[:, None] + np.arange(degree + 1)
    terms = chebyshev.chebvander(local, degree)
    to_powers = np.linalg.solve(np.vander(0.5 * local, increasing=True), terms)
    return nodes, own, np.linalg.inv(terms).astype(float), to_powers.astype(float)


def build(integral: Integral) -> Array:
    """The table for one model. A cell that misses the tolerance is left out, as NaN."""
    counts = (_CELLS_A, _CELLS_B, _CELLS_C)
    axes = [
        _interpolation(*each) for each in zip((_LANES - 1, _DEGREE, _DEGREE), counts, strict=True)
    ]
    values = np.log(integral(*_points(*(nodes for nodes, *_ in axes))))
    for _, own, to_terms, _ in axes:  # each turn takes the first axis, and adds a cell and a term
        values = np.einsum("tn,cn...->...ct", to_terms, values[own], optimize=True)
    terms = values.transpose(0, 2, 4, 1, 3, 5).reshape(-1, _LANES, _DEGREE + 1, _DEGREE + 1)
    terms = terms * (np.add.outer(*[np.arange(_DEGREE + 1)] * 2) <= _DEGREE)
    powers = np.einsum("cijk,xi,yj,zk->cyzx", terms, *(each[3] for each in axes), optimize=True)
    vectors = np.stack([powers[:, j, k] for j, k in _POWERS], axis=1).reshape(len(powers), -1)
    singles = np.ascontiguousarray(vectors[:, 3 * _LANES :], dtype=np.float32)
    singles[np.abs(singles) < _LEAST_SINGLE] = _LEAST_SINGLE
    table = np.hstack([vectors[:, : 3 * _LANES], singles.view(np.float64)])

    # The error peaks on a cell's faces and between its nodes.
    places = np.array([1e-9, 0.15, 0.5, 0.85, 1.0 - 1e-9])
    points = _points(*((np.arange(count)[:, None] + places).ravel() for count in counts))
    errors = np.abs(_from_table(points, frozen(table.ravel()), None) / integral(*points) - 1.0)
    by_cell = errors.reshape([size for count in counts for size in (count, places.size)])
    table[~(by_cell.max(axis=(1, 3, 5)).ravel() <= _TOLERANCE), 0] = np.nan
    return frozen(table.ravel())
