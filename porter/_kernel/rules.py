"""Fixed quadrature rules over s = S/S_m, built in the narrowness u = −ln(D/D_m) = −XS·ln s."""

import numpy as np

from porter._kernel.jit import frozen
from porter._types import Array

# The rows of a rule. A passage carries a flow proportional to Y/x², where x = D/D_m, so the
# weights hold the 1/x².
DIAMETER, WEIGHT, UPTAKE_WEIGHT, SLENDERNESS = range(4)

# Below this XS the spread of diameters changes no digit of a result.
UNIFORM = 1e-16


def _rule(diameter: Array, weight: Array, uptake_weight: Array, blend: float) -> Array:
    return frozen(
        [diameter, weight / diameter**2, uptake_weight / diameter**2, diameter ** (-0.6 * blend)]
    )


def _in_narrowness(narrowness: Array, spacing: Array, index: float, blend: float) -> Array:
    weight = spacing * np.exp(-narrowness / index) / index  # ds = e^(−u/XS)·du/XS
    return _rule(np.exp(-narrowness), weight, weight, blend)


def _uniform_rule(blend: float) -> Array:
    return _rule(np.ones(1), np.ones(1), np.ones(1), blend)


def strips_rule(index: float, blend: float) -> Array:
    """The 1973 program's 16 strips. Its last end correction lacks the factor e^−(n − n₁)."""
    weight = np.full(16, 1.0 / 16.0)
    weight[0] /= 2.0
    uptake_weight = weight.copy()
    weight[-1] *= 1.5
    return _rule((np.arange(16, 0, -1) / 16.0) ** index, weight, uptake_weight, blend)


def graded_rule(index: float, blend: float) -> Array:
    """The trapezoidal rule in a variable τ(u) that crowds its nodes toward the widest passage.

    τ = (u/U)^γ + b·(1 − e^(−λu/U)). The power resolves the thin layer at u = 0 that holds all of
    the integral at low Péclet number. The second term spaces nodes evenly through the narrow
    passages, where e^−n switches off somewhere at high Péclet number. The nodes depend on
    neither Re nor Sc, so results are smooth and a grid can share them.

    U, γ, b, λ and the count follow the values that minimised the worst error over the stated
    domain at several XS. The tests hold the rule to 1e-6 against adaptive quadrature.
    """
    if index < UNIFORM:
        return _uniform_rule(blend)
    sharpness = max(1.0, blend / 4.0)  # a larger exponent turns from one regime to the next sooner
    count = round((26.0 + 18.0 * index + 100.0 * index**2) * sharpness)
    reach = index * min(16.0 + 24.0 * index, 24.0, 30.0 - 12.0 * index)
    power, evenness, decay = 0.115, 0.05 + 7.0 * index**2, min(1.8, 2.6 - 2.4 * index)

    def stretch(z: Array) -> Array:
        return z**power - evenness * np.expm1(-decay * z)

    def slope(z: Array) -> Array:
        return power * z ** (power - 1.0) + evenness * decay * np.exp(-decay * z)

    step = stretch(np.ones(1)) / (count + 0.5)
    targets = step * (np.arange(count) + 1.5)
    guesses = np.geomspace(1e-20, 1.0, 400)
    z = np.interp(targets, stretch(guesses), guesses)
    for _ in range(4):  # Newton's method
        z -= (stretch(z) - targets) / slope(z)
    return _in_narrowness(reach * z, reach * step / slope(z), index, blend)


def flow_rule(index: float) -> Array:
    """Gauss–Legendre panels that give the layer's flow alone to 1e-13, for the inversion."""
    if index < UNIFORM:
        return _uniform_rule(0.0)
    reach = 32.0 * index
    panels = max(8, int(reach / 0.7))
    nodes, weights = np.polynomial.legendre.leggauss(10)
    half = 0.5 * reach / panels
    narrowness = half * (2.0 * np.arange(panels)[:, None] + 1.0 + nodes)
    return _in_narrowness(narrowness.ravel(), np.tile(half * weights, panels), index, 0.0)
