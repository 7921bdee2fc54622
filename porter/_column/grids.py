"""The grids: elements along the bed, shells in the particle, and the equilibrium's table."""

import functools
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.polynomial import legendre
from scipy.linalg import hessenberg

from porter._column.equations import NODES, Equilibrium
from porter._types import Array, Rows

_LINES = 4096
_SAMPLES = np.union1d(np.linspace(0.0, 1.0, 4097), np.geomspace(1e-12, 0.05, 4000))


class Element(NamedTuple):
    """Discontinuous Galerkin on Gauss's nodes, of unit length: upwind, with local dispersion."""

    places: Array
    weights: Array
    start: Array  # these two give the value at either end
    end: Array
    advection: Array
    dispersion: Array  # within the first element, within another, and into the next
    coupling: Array


@functools.cache
def element() -> Element:
    places, weights = legendre.leggauss(NODES)
    basis = np.linalg.inv(legendre.legvander(places, NODES - 1))
    start, end = legendre.legval([-1.0, 1.0], basis).T.copy()
    slope, weights = 2.0 * legendre.legval(places, legendre.legder(basis)).T, weights / 2.0
    gradient = slope + np.outer(start / weights, start)  # with the jump from the element before
    first, other = (each.T @ (weights[:, None] * each) for each in (slope, gradient))
    onward = np.sum(start**2 / weights) * np.outer(end, end)
    dispersion = np.array([first, other, onward])
    return Element(
        (places + 1.0) / 2.0,
        weights,
        start,
        end,
        weights[:, None] * gradient,
        dispersion,
        start @ gradient,
    )


def sampled(nodal: Array, places: Array, rows: Rows | int = 0) -> Array:
    """The elements' polynomials at places from 0 to 1.

    nodal may have several rows of values. Then rows says which is for each place.
    """
    count = nodal.shape[-1] // NODES
    own = np.minimum(places * count, count - 1).astype(int)
    by_element = nodal.reshape(-1, count, NODES)
    return np.sum(_basis(places * count - own) * by_element[rows, own], axis=-1)


def projected(function: Callable[[Array], Array], count: int) -> Array:
    """The nodal values of the elements' polynomials nearest to a function, which may have kinks."""
    places, weights = legendre.leggauss(40)
    values = function((np.arange(count)[:, None] + (places + 1.0) / 2.0) / count)
    return ((values * weights / 2.0) @ _basis((places + 1.0) / 2.0) / element().weights).ravel()


def _basis(places: Array) -> Array:
    at_nodes = legendre.legvander(2.0 * element().places - 1.0, NODES - 1)
    return legendre.legvander(2.0 * places - 1.0, NODES - 1) @ np.linalg.inv(at_nodes)


@functools.lru_cache(maxsize=256)
def shells(count: int) -> tuple[Array, Array]:
    """The volumes of a unit sphere's shells, from the surface inward, and the conductances between.

    They make a three-point scheme, which keeps contents within their bounds. But they are chosen so
    that its uptake is exactly that of Galerkin's method with count polynomials in r², which
    converges exponentially on a linear problem (Druskin and Knizhnerman, SIAM J. Numer. Anal. 37
    (1999) 403).
    """
    order = np.arange(count)
    at_surface, lower = np.sqrt(4.0 * order + 3.0), np.minimum.outer(order, order)
    bordered = np.zeros((count + 1, count + 1))
    bordered[1:, 1:] = np.outer(at_surface, at_surface) * lower * (2 * lower + 3)
    bordered[1:, 0] = bordered[0, 1:] = at_surface
    ladder, rotation = hessenberg(bordered, calc_q=True)
    roots = abs(rotation[1, 1:])
    return roots**2, abs(np.diag(ladder, -1)[1:]) * roots[:-1] * roots[1:]


STRAIGHT = Equilibrium(np.array([[1.0, 0.0, 0.0, 1.0]]), np.array([0.0, 1.0]), np.array([0.0, 1.0]))


def tabulate(content: Callable[[Array], Array], error: float) -> Equilibrium:
    """The inverse of a content that does not fall as the value goes from 0 to 1."""
    found = content(_SAMPLES)
    found = (found - found[0]) / (found[-1] - found[0])
    if abs(found - _SAMPLES).max() < 1e-12:
        return STRAIGHT
    found = (np.maximum.accumulate(found) + 1e-8 * _SAMPLES) / (1.0 + 1e-8)  # no upright stretch
    distinct = np.append(True, np.diff(found) > 0.0)
    contents, values = found[distinct], _SAMPLES[distinct]
    # Keep a knot wherever the bend since the last one adds up to about half the error.
    bends = abs(np.diff(np.diff(values) / np.diff(contents))) * (contents[2:] - contents[:-2])
    marks = (
        np.flatnonzero(np.diff(np.floor(np.cumsum(np.sqrt(bends / (8.0 * error)))), prepend=0.0))
        + 1
    )
    kept = np.unique(np.concatenate([[0, contents.size - 1], marks]))
    contents, values = contents[kept], values[kept]
    edges = np.linspace(0.0, 1.0, _LINES + 1)
    at_edges = np.interp(edges, contents, values)
    slopes = np.diff(at_edges) * _LINES
    knots = np.clip(np.searchsorted(contents, edges), 1, contents.size - 1)
    lines = np.column_stack(
        [slopes, at_edges[:-1] - slopes * edges[:-1], knots[:-1] - 1, knots[1:]]
    )
    rough = abs(np.interp(contents, edges, at_edges) - values) > error
    lines[np.minimum(contents[rough] * _LINES, _LINES - 1).astype(int), 0] = np.nan
    return Equilibrium(lines, contents, values)
