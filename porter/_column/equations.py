"""The equations of a column of particles, and their rates on a grid.

Three quantities describe the fluid, and each runs from 0 to 1. Its content u is what it holds, the
flow carries F(u), and the film and the wall answer to its value V(u). For a solute all three are
the concentration. For heat they are enthalpy per volume, enthalpy per mass, and temperature.
A particle has a content q and a value v(q): the solute held and the concentration in its pores, or
enthalpy and temperature.

Along the bed, for x from 0 to 1, with the speed in bed lengths a second:

    ∂u/∂t = −speed·∂F/∂x + ∂/∂x(D·∂F/∂x) − k·(V − v₁) − loss·(V − ambient)

D is the axial dispersion, k the film's rate and loss the wall's, all in 1/s.

At each place a particle has shells i = 1 … n, from the surface inward. N_i is the flux into the
outer side of shell i, g_i that side's conductance, and P = by_value·v + by_content·q the potential
for diffusion. capacity is what the particles hold when full, over what the fluid does.

    volume_i·dq_i/dt = N_i − N_(i+1)
    N_1 = k·(V − v₁)/capacity        N_i = g_i·(P_(i−1) − P_i)        N_(n+1) = 0

The bed is cut into elements e of length l_e, in each of which F is a cubic through four nodes. F_e
has those four values, D_e is the element's mean D over its length, and s is the speed. The terms of
the flow and of dispersion are then

    l_e·W·du_e/dt = − (s·A + D_e·S + D_(e+1)·S′)·F_e        within the element
                    + (s·start + D_e·c)·(endᵀ·F_(e−1))      from the one behind
                    + D_(e+1)·end·(cᵀ·F_(e+1))              from the one ahead

    W            the nodes' weights, as a diagonal matrix
    start, end   give a cubic's value at either end of its element, from those at the nodes
    A            W times the gradient, which counts the jump at the element's start
    c            gives that gradient at the start
    S, S′        dispersion within the element, and through its end into the next

The first element has s·start·inlet for all that comes from behind, and an S without the jump.
Beyond the last, D is 0. These are Danckwerts's conditions. `grids.py` builds the matrices and the
shells.

A state has a column for each node. Its row FLUID has u, and its row i has q_i. F, V and v are
tables of straight pieces, and k and D may depend on u. With the pieces, k and D held as they are at
some state, the equations are linear.

As indices, j counts the bed's nodes, and k and m those of one element.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from porter._column.operators import NODES, Element, Operators, Records
from porter._jit.policy import part
from porter._types import Array

FLUID = 0  # a state's row
SURFACE = 1  # that of the outermost shell
LEAST_CAPACITY = 1e-100  # in place of 0, for particles that take no part


class Pieces(NamedTuple):
    """The straight piece that each content lies on: of F in the row FLUID, and of v below it."""

    slopes: Array
    intercepts: Array
    last_knots: NDArray[np.int64]  # where the last search ended, and the next begins


class FluidAtNodes(NamedTuple):
    value_slopes: Array  # these two are the straight piece of V
    value_intercepts: Array
    films: Array
    dispersions: Array
    gradients: Array


@part
def linearise_fluid(table: Records, state: Array, pieces: Pieces, fluid: FluidAtNodes) -> None:
    """Find the pieces of F and V that the fluid's content lies on, and its k and D there."""
    count = table.size - 1
    for j in range(state.shape[1]):
        content = state[FLUID, j]
        place = min(content * count, count) if content > 0.0 else 0.0
        row = min(int(place), count - 1)
        below = table[row]
        above = table[row + 1]
        slope = (above.carried - below.carried) * count
        pieces.slopes[FLUID, j] = slope
        pieces.intercepts[FLUID, j] = below.carried - slope * row / count
        slope = (above.value - below.value) * count
        fluid.value_slopes[j] = slope
        fluid.value_intercepts[j] = below.value - slope * row / count
        share = place - row
        fluid.films[j] = below.film + share * (above.film - below.film)
        fluid.dispersions[j] = below.dispersion + share * (above.dispersion - below.dispersion)
        fluid.gradients[j] = below.gradient + share * (above.gradient - below.gradient)


@part
def carried_out(end: Array, state: Array, pieces: Pieces, constants: float) -> float:
    """F at the outlet. With constants 0 in place of 1, its change for a change in the state."""
    total = 0.0
    for k in range(NODES):
        j = state.shape[1] - NODES + k
        carried = (
            pieces.slopes[FLUID, j] * state[FLUID, j] + constants * pieces.intercepts[FLUID, j]
        )
        total += end[k] * carried
    return total


@part
def mean_dispersion(weights: Array, lengths: Array, dispersions: Array, element: int) -> float:
    """D_e, which is 0 beyond the bed."""
    if element >= lengths.size:
        return 0.0
    total = 0.0
    for k in range(NODES):
        total += weights[k] * dispersions[element * NODES + k]
    return float(total / lengths[element])


@part
def within_element(
    shape: Element, speed: float, element: int, own: float, ahead: float, k: int, m: int
) -> float:
    """Row k and column m of s·A + D_e·S + D_(e+1)·S′. own is D_e, and ahead is D_(e+1)."""
    return (
        speed * shape.advection[k, m]
        + own * shape.dispersion[min(element, 1), k, m]
        + ahead * shape.onward_dispersion[k, m]
    )


@part
def transport(
    shape: Element,
    lengths: Array,
    speed: float,
    inlet: float,
    carried: Array,
    dispersions: Array,
    node: int,
) -> float:
    """What the flow and dispersion add to du/dt at one node."""
    element, k = divmod(node, NODES)
    own = mean_dispersion(shape.weights, lengths, dispersions, element)
    ahead = mean_dispersion(shape.weights, lengths, dispersions, element + 1)
    first = element * NODES
    gain = speed * inlet * shape.start[k] if element == 0 else 0.0
    for m in range(NODES):
        gain -= within_element(shape, speed, element, own, ahead, k, m) * carried[first + m]
        if element > 0:
            from_behind = speed * shape.start[k] + own * shape.coupling[k]
            gain += from_behind * shape.end[m] * carried[first - NODES + m]
        if first + NODES < carried.size:
            gain += shape.end[k] * ahead * shape.coupling[m] * carried[first + NODES + m]
    return gain / (shape.weights[k] * lengths[element])


@part
def rates(
    bed: Operators,
    inlet: float,
    state: Array,
    pieces: Pieces,
    fluid: FluidAtNodes,
    carried: Array,
    found: Array,
) -> None:
    """Put du/dt and dq/dt into found. carried is room for F at each node."""
    rows, nodes = state.shape
    slopes = pieces.slopes
    intercepts = pieces.intercepts
    particle = bed.particle
    per_capacity = 1.0 / max(particle.capacity, LEAST_CAPACITY)
    for j in range(nodes):
        carried[j] = slopes[FLUID, j] * state[FLUID, j] + intercepts[FLUID, j]
    for j in range(nodes):
        outside = fluid.value_slopes[j] * state[FLUID, j] + fluid.value_intercepts[j]
        value = slopes[SURFACE, j] * state[SURFACE, j] + intercepts[SURFACE, j]
        through_film = fluid.films[j] * (outside - value)
        through_wall = bed.wall.loss * (outside - bed.wall.ambient)
        carried_in = transport(
            bed.element, bed.lengths, bed.inflow.speed, inlet, carried, fluid.dispersions, j
        )
        found[FLUID, j] = carried_in - through_film - through_wall
        flux_in = through_film * per_capacity
        for i in range(SURFACE, rows):
            flux_on = 0.0
            if i + 1 < rows:
                inner = slopes[i + 1, j] * state[i + 1, j] + intercepts[i + 1, j]
                by_value = particle.by_value * (value - inner)
                by_content = particle.by_content * (state[i, j] - state[i + 1, j])
                flux_on = particle.conductances[i] * (by_value + by_content)
                value = inner
            found[i, j] = (flux_in - flux_on) / particle.volumes[i - SURFACE]
            flux_in = flux_on
