"""Re, Sc and ε over the domain in which the quadratures' errors hold."""

import itertools

import numpy as np

CORNERS = np.array(list(itertools.product((1e-6, 1e6), (1e-2, 1e6), (0.2, 0.95)))).T


def domain(count, seed):
    rng = np.random.default_rng(seed)
    inside = 10 ** rng.uniform(-6, 6, count), 10 ** rng.uniform(-2, 6, count)
    return np.hstack([CORNERS, [*inside, rng.uniform(0.2, 0.95, count)]])
