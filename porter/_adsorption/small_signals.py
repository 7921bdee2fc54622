"""Schedules in which what matters is only a small share of the inlet's step.

The tolerance is a share of the step. It would hide the usual feed beside a short, high spike, and
the whole peak that a very short pulse leaves.
"""

from porter._column.column import SMALL_SIGNAL, Column

_FINEST_FOR_A_SPIKE = 1e-5  # which may itself come through, and is then held to that too
_FINEST_FOR_A_PULSE = 1e-8


def share_that_matters(column: Column, feed: float) -> float:
    """The factor on the errors that are allowed. feed is the usual inlet, over the step."""
    feed_share = abs(feed - column.initial) / SMALL_SIGNAL
    share = min(feed_share, column.pulse_share)
    return share if share > 0.0 else 1.0


def finest_tolerance(column: Column) -> float:
    return _FINEST_FOR_A_PULSE if column.pulse_share < 1.0 else _FINEST_FOR_A_SPIKE
