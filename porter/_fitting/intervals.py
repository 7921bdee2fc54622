"""Confidence intervals of a least-squares fit, from its Jacobian."""

import numpy as np
from scipy.special import stdtrit

from porter._messages import Rank
from porter._telling import warn
from porter._types import Array

CONFIDENCE = 0.95
_LONGEST_AXIS = 5.0  # in logarithms: it stands for one that the data do not bound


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
    wording = (
        f"{name} ended on its bound, {{bound:.3g}}, where its interval means little. The data may "
        "call for a value beyond it"
    )
    warn(wording, rank=Rank.FIT, bound=bound)


def principal_axes(jacobian: Array, variance: float) -> list[Array]:
    """Return the half-axes of the fit's ellipsoid, along which its errors are independent."""
    points, count = jacobian.shape
    _, strengths, directions = np.linalg.svd(jacobian, full_matrices=False)
    reach = stdtrit(points - count, 0.5 + CONFIDENCE / 2.0) * np.sqrt(variance)
    lengths = reach / np.maximum(strengths, reach / _LONGEST_AXIS)
    return list(lengths[:, None] * directions)
