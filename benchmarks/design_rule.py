"""Find the nodes and weights of `rules.fitted_rule`: `design_rule.py [COUNT]`.

It minimises the worst relative error in a layer's transfer units N, over a seeded sample of the
stated domain and of the constants that the rule serves. Nodes are t = −ln(S/S_m).
"""

import sys

import numpy as np
from scipy.optimize import least_squares
from scipy.special import logsumexp

from porter._kernel import rules
from porter._types import Array

Sample = dict[str, Array]


def sample(size: int, seed: int) -> Sample:
    """Half has the thesis's constants and the highest XS, and a quarter lies on each edge."""
    rng = np.random.default_rng(seed)
    varied = rng.random((size, 1)) < 0.5

    def draw(low: float, high: float) -> Array:
        return np.clip(
            rng.uniform(1.15 * low - 0.15 * high, 1.15 * high - 0.15 * low, (size, 1)), low, high
        )

    def near(value: float, low: float, high: float) -> Array:
        return np.where(varied, draw(low, high), value)

    spread = np.log(rules.FITTED_SPREAD)
    found = {
        name: value * np.exp(near(0.0, -spread, spread))
        for name, value in rules.FITTED_NEAR.items()
    }
    found |= {name: np.full((size, 1), value) for name, value in rules.FITTED_AT.items()}
    found["colburn"] *= rng.random((size, 1)) < 0.85
    found["index"] = near(rules.FITTED_INDEX, 0.01, rules.FITTED_INDEX)
    found["porosity"] = draw(0.2, 0.95)
    found["schmidt"] = 10 ** draw(-2, 6)
    # F^¼ from below Re = 1e-6 to above Re = 1e6, where the layer's flow is about √F.
    highest = 0.5 * np.log(2e6 * found["porosity"] / (1 - found["porosity"]) ** 2)
    found["root"] = np.exp(-2.7 + draw(0, 1) * (highest + 2.7))
    return found


def passages(t: Array, s: Sample) -> tuple[Array, Array]:
    """ln(Y/x²) and n, by equations 20, 22 and 12."""
    x = np.exp(-s["index"] * t)
    root = s["root"] * x
    y = (
        root**4
        / (np.sqrt(root**4 + 1024) + 32)
        * (1 - s["langhaar_b"] / (root + s["langhaar_a"] / root))
    )
    reynolds = 1.5 * y * (1 - s["index"]) * (1 - s["porosity"]) / (s["porosity"] * x)
    layers = (s["leveque"] * np.cbrt(y)) ** 4 + (s["pohlhausen"] * np.sqrt(2 * y)) ** 4
    layers += (s["colburn"] * reynolds**0.6) ** 4
    nusselt = (s["developed"] ** 4 + s["schmidt"] ** (4 / 3) * layers) ** 0.25
    return np.log(y / x**2), 4 * nusselt / (y * s["schmidt"])


def layer(log_weight: Array, flow: Array, units: Array) -> tuple[Array, Array, Array]:
    """N, and each node's share of the flow and of what leaves."""
    share = np.exp(log_weight + flow - logsumexp(log_weight + flow, axis=1, keepdims=True))
    extra = units - units.min(axis=1, keepdims=True)
    left = share * np.exp(-extra)
    taken = np.sum(share * -np.expm1(-extra), axis=1)
    log_left = np.where(taken < 0.5, np.log1p(-np.minimum(taken, 0.5)), np.log(left.sum(axis=1)))
    return units.min(axis=1) - log_left, share, left / left.sum(axis=1, keepdims=True)


def exact(s: Sample) -> Array:
    log_t = np.arange(-30.0, 3.8, 0.08)
    return layer(log_t - np.exp(log_t), *passages(np.exp(log_t), s))[0]


def unpacked(p: Array) -> list[Array]:
    """ln t and ln weight. The first node stays at the widest passage, which gives Re → 0."""
    return np.split(np.append(np.log(1e-10), p), 2)


def errors(p: Array, s: Sample, truth: Array) -> Array:
    log_t, log_weight = unpacked(p)
    return layer(log_weight, *passages(np.exp(log_t), s))[0] / truth - 1


def jacobian(p: Array, s: Sample, truth: Array) -> Array:
    log_t, log_weight = unpacked(p)
    _, share, left = layer(log_weight, *passages(np.exp(log_t), s))
    up, down = (passages(np.exp(log_t + step), s) for step in (1e-3, -1e-3))
    along = ((share - left) * (up[0] - down[0]) + left * (up[1] - down[1])) / 2e-3
    return np.hstack([along[:, 1:], share - left]) / truth[:, None]


def design(count: int) -> Array:
    """Least squares, reweighted toward the worst points, from the graded rule."""
    s = sample(12_000, seed=0)
    truth = exact(s)
    start = rules.graded_rule(rules.FITTED_INDEX, 4.0)
    graded = np.sort(np.log(-np.log(start[rules.DIAMETER]) / rules.FITTED_INDEX))
    places = np.linspace(1, graded.size - 4, count)
    log_t = np.interp(places, np.arange(graded.size), graded)
    p = np.concatenate([log_t[1:], log_t - np.exp(log_t) + np.log(np.gradient(log_t))])
    weights = np.ones(truth.size)
    best = (np.inf, p)
    for step in range(25):
        scale = 1e7 * np.sqrt(weights / weights.mean())
        p = least_squares(
            lambda p, scale=scale: scale * errors(p, s, truth),
            p,
            lambda p, scale=scale: scale[:, None] * jacobian(p, s, truth),
            x_scale="jac",
            max_nfev=12 if step else 150,
        ).x
        size = np.abs(errors(p, s, truth))
        best = min(best, (size.max(), p), key=lambda each: each[0])
        weights = 0.97 * weights * size / np.average(size, weights=weights) + 0.03
    return best[1]


if __name__ == "__main__":
    np.seterr(all="ignore")  # in the optimiser's trial steps
    found = design(int(sys.argv[1]) if len(sys.argv) > 1 else len(rules.FITTED))
    unseen = sample(60_000, seed=1)
    print(
        f"# Worst error on other points: {np.abs(errors(found, unseen, exact(unseen))).max():.1e}"
    )
    nodes, masses = np.exp(unpacked(found))
    for node, mass in sorted(zip(nodes, masses / masses.sum(), strict=True)):
        print(f"    ({node:.10e}, {mass:.10e}),")
