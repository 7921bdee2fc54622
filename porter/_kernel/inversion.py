"""Between a bed's Reynolds number and the driving force F = (VY²)_m.

The layer's flow J = ∫ Y/x² ds depends on F and XS alone, and by [13, 23, 32]

    Re = 2.25·(1 − XS)²·cos θ·(1 − ε)²/ε · J.

So one fitted curve of F^¼ against J serves every porosity, angle and Schmidt number.
"""

import functools

import numpy as np

from porter._jit.policy import COMPILED, frozen, jit
from porter._kernel import piecewise, rules
from porter._kernel.passage import langhaar_flow
from porter._kernel.rules import DIAMETER, WEIGHT
from porter._types import Array


@jit
def layer_flow(root: Array, out: Array, rule: Array, a: float, b: float) -> None:
    """J at every root = F^¼."""
    out.fill(0.0)
    for node in range(rule.shape[1]):
        diameter = rule[DIAMETER, node]
        weight = rule[WEIGHT, node]
        if not COMPILED:  # Python would take too long, one value at a time
            out += weight * langhaar_flow(root * diameter, a, b)
            continue
        for i in range(root.size):
            out[i] += weight * langhaar_flow(root[i] * diameter, a, b)


@functools.lru_cache(maxsize=256)
def fitted(index: float, strips: bool, a: float, b: float) -> tuple[Array, Array]:
    """The rule that gives J from F^¼, and the table that gives F^¼ from J.

    a and b are the constants of Langhaar's correction.
    """
    rule = rules.strips_rule(index, 0.0) if strips else rules.flow_rule(index)

    def log_flow(log_root: Array) -> Array:
        flow = np.empty(log_root.size)
        layer_flow(frozen(np.exp(log_root).ravel()), flow, rule, a, b)
        return np.log(flow).reshape(log_root.shape)

    # No root finding: a rough inverse lands near the sample points, and the polynomials pass
    # through the exact pairs found there.
    rough = np.linspace(-32.0, 64.0, 400)
    log_root = np.interp(piecewise.sample_points(), log_flow(rough), rough)
    return rule, piecewise.fit(log_root, log_flow(log_root))
