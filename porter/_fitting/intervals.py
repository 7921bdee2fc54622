"""Confidence intervals of a least-squares fit, from its Jacobian."""

import numpy as np
from scipy.special import stdtrit

from porter._messages import Rank
from porter._telling import warn
from porter._types import Array

CONFIDENCE = 0.95


def half_widths(jacobian: Array, variance: float) -> Array:
    """Half of each parameter's interval: infinite for one that the data cannot tell apart."""
    points, count = jacobian.shape
    lengths = np.linalg.norm(jacobian, axis=0)
    lengths = np.where(lengths > 0.0, lengths, 1.0)
    _, strengths, directions = np.linalg.svd(jacobian / lengths, full_matrices=False)
    seen = strengths > 1e-5  # weaker than this is within the error of a difference quotient
    spread = np.sqrt(variance * np.sum((directions[seen] / strengths[seen, None]) ** 2, axis=0))
    widths = stdtrit(points - count, 0.5 + CONFIDENCE / 2.0) * spread / lengths
    return np.where((np.abs(directions[~seen]) > 1e-3).any(axis=0), np.inf, widths)


def warn_of_bound(name: str, bound: float) -> None:
    wording = name + " ended on its bound, {bound:.3g}, where its interval means little"
    warn(wording, rank=Rank.FIT, bound=bound)
