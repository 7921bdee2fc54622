"""Fixed quadrature rules over s = S/S_m, built in the narrowness u = −ln(D/D_m) = −XS·ln s."""

import math
from collections.abc import Mapping

import numpy as np

from porter._jit.policy import frozen
from porter._types import Array

# The rows of a rule. A passage carries a flow proportional to Y/x², where x = D/D_m, so the
# weights hold the 1/x².
DIAMETER, WEIGHT, UPTAKE_WEIGHT, SLENDERNESS = range(4)
CUBIC = 4  # three rows: see `_with_crowd`
STEP_NUMERATOR = 7  # five rows: see `_with_steps`
STEP_DENOMINATOR = 12  # five rows
_ROWS = 17
ANCHORS = 4  # the first nodes, through which the crowded nodes' cubic passes
# A node is crowded if its −ln s and its narrowness are under these.
_CROWDED_AREA = 0.01
_CROWDED_NARROWNESS = 0.003

# Below this XS the spread of diameters changes no digit of a result.
UNIFORM = 1e-16

# `fitted_rule` serves an XS up to FITTED_INDEX, with these three constants within a factor of the
# thesis's, and the others as it has them.
FITTED_INDEX = 0.3
FITTED_SPREAD = 1.25
FITTED_NEAR = {"leveque": 1.615, "pohlhausen": 0.664, "colburn": 0.33}
FITTED_AT = {"developed": 3.656, "langhaar_a": 175.0, "langhaar_b": 5.8, "blend_exponent": 4.0}
# −ln s and the weight of each node, from `benchmarks/design_rule.py`.
FITTED = (
    (1.0000000000e-10, 6.0256618198e-07),
    (3.9002594514e-06, 9.6382320602e-06),
    (2.9656901719e-05, 5.0746615559e-05),
    (1.3525781622e-04, 1.8373164029e-04),
    (4.7162587261e-04, 5.4584556955e-04),
    (1.4070644905e-03, 1.4560863729e-03),
    (3.7826310502e-03, 3.5578208734e-03),
    (9.3357557793e-03, 7.9987934806e-03),
    (2.1418814767e-02, 1.6723818174e-02),
    (4.6123862041e-02, 3.2457518372e-02),
    (9.3555472005e-02, 5.7720941336e-02),
    (1.7865723521e-01, 9.1988662054e-02),
    (3.1987621449e-01, 1.2739886593e-01),
    (5.3437279567e-01, 1.4962653330e-01),
    (8.3238672704e-01, 1.4824443022e-01),
    (1.2143948687e00, 1.2521129794e-01),
    (1.6722281002e00, 9.2425981508e-02),
    (2.1956778538e00, 6.1644466475e-02),
    (2.7795133434e00, 3.8106514006e-02),
    (3.4244960830e00, 2.2032697243e-02),
    (4.1331076344e00, 1.1874111217e-02),
    (4.9068129911e00, 5.9787009313e-03),
    (5.7539688521e00, 2.8145188605e-03),
    (6.6851266039e00, 1.2189991720e-03),
    (7.7086049597e00, 4.8206425960e-04),
    (8.8401013976e00, 1.7292683117e-04),
    (1.0109271532e01, 5.5068474901e-05),
    (1.1582231739e01, 1.5138962936e-05),
    (1.3433344804e01, 3.1075841568e-06),
    (1.5939607610e01, 3.5838586094e-07),
    (1.9669541448e01, 1.3416046286e-08),
)


def _rule(diameter: Array, weight: Array, uptake_weight: Array, blend: float) -> Array:
    rule = np.zeros((_ROWS, diameter.size))
    rule[DIAMETER] = diameter
    rule[WEIGHT] = weight / diameter**2
    rule[UPTAKE_WEIGHT] = uptake_weight / diameter**2
    rule[SLENDERNESS] = diameter ** (-0.6 * blend)
    return rule


def _with_steps(rule: Array, blend: float) -> Array:
    """Give each node two quartics in q, whose ratio is q^(p/30), where q is its Y over the last's.

    The kernel carries Y^(p/30) from node to node with them, which saves a log and an exp at each.
    Y goes as x⁴ in creeping flow and as x² in rapid flow, so q is always near what x³ would give.
    The quartics are the Padé approximant about that value.
    """
    exponent = blend / 30.0
    diameter = rule[DIAMETER]
    expected = (diameter[1:] / diameter[:-1]) ** 3
    rule[[STEP_NUMERATOR + 4, STEP_DENOMINATOR + 4], 0] = 1.0  # the first node takes no step
    pade = [_binomial(4 + exponent, k) * _binomial(4 - exponent, 4 - k) for k in range(5)]
    for degree in range(5):
        row = 4 - degree  # highest power first
        rule[STEP_NUMERATOR + row, 1:] = pade[degree] * expected ** (exponent - degree)
        rule[STEP_DENOMINATOR + row, 1:] = pade[4 - degree] * expected**-degree
    return frozen(rule)


def _binomial(top: float, count: int) -> float:
    return math.prod((top - k) / (k + 1) for k in range(count))


def _with_crowd(rule: Array, area: Array, index: float) -> Array:
    """Put the crowded nodes last. area is each node's −ln s, in rising order.

    Nodes crowd toward the widest passage for the sake of e^−n. Y and n hardly change there, so
    they are read from the cubic through the first four nodes. The rows from CUBIC on hold their
    Lagrange coefficients, which are 0 for the other nodes.
    """
    crowded = (area < _CROWDED_AREA) & (index * area < _CROWDED_NARROWNESS)
    crowded[0] = False
    order = np.argsort(crowded, kind="stable")
    rule = rule[:, order]
    area = area[order]
    anchors = area[:ANCHORS]
    for k in range(1, ANCHORS):
        others = np.delete(anchors, k)
        lagrange = np.prod((area[:, None] - others) / (anchors[k] - others), axis=1)
        rule[CUBIC + k - 1] = np.where(crowded[order], lagrange, 0.0)
    return rule


def _in_narrowness(narrowness: Array, spacing: Array, index: float, blend: float) -> Array:
    weight = spacing * np.exp(-narrowness / index) / index  # ds = e^(−u/XS)·du/XS
    return _rule(np.exp(-narrowness), weight, weight, blend)


def _uniform_rule(blend: float) -> Array:
    return _with_steps(_rule(np.ones(1), np.ones(1), np.ones(1), blend), blend)


def strips_rule(index: float, blend: float) -> Array:
    """The 1973 program's 16 strips. Its last end correction lacks the factor e^−(n − n₁)."""
    weight = np.full(16, 1.0 / 16.0)
    weight[0] /= 2.0
    uptake_weight = weight.copy()
    weight[-1] *= 1.5
    diameter = (np.arange(16, 0, -1) / 16.0) ** index
    return _with_steps(_rule(diameter, weight, uptake_weight, blend), blend)


def fitted_rule(index: float, blend: float) -> Array:
    """Nodes and weights that were each optimised, which takes fewer of them than `graded_rule`."""
    if index < UNIFORM:
        return _uniform_rule(blend)
    area, weight = np.array(FITTED).T
    rule = _rule(np.exp(-index * area), weight, weight, blend)
    return _with_steps(_with_crowd(rule, area, index), blend)


def suits_fitted(constants: Mapping[str, float]) -> bool:
    return (
        constants["distribution_index"] <= FITTED_INDEX
        and all(constants[name] == value for name, value in FITTED_AT.items())
        and all(
            1.0 / FITTED_SPREAD <= constants[n] / value <= FITTED_SPREAD
            for n, value in FITTED_NEAR.items()
        )
    )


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
    power = 0.115
    evenness = 0.05 + 7.0 * index**2
    decay = min(1.8, 2.6 - 2.4 * index)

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
    rule = _in_narrowness(reach * z, reach * step / slope(z), index, blend)
    return _with_steps(_with_crowd(rule, reach * z / index, index), blend)


def flow_rule(index: float) -> Array:
    """Gauss–Legendre panels that give the layer's flow alone to 1e-13, for the inversion."""
    if index < UNIFORM:
        return _uniform_rule(0.0)
    reach = 32.0 * index
    panels = max(8, int(reach / 0.7))
    nodes, weights = np.polynomial.legendre.leggauss(10)
    half = 0.5 * reach / panels
    narrowness = half * (2.0 * np.arange(panels)[:, None] + 1.0 + nodes)
    return frozen(_in_narrowness(narrowness.ravel(), np.tile(half * weights, panels), index, 0.0))
