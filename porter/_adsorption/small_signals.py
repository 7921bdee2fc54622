"""Schedules in which what matters is only a small share of the inlet's step.

The tolerance is a share of the step. It would hide the usual feed beside a short, high spike, and
the whole peak that a very short pulse leaves.
"""

from porter._column.column import Column

_SMALL = 0.1  # of the step: a signal above this needs no finer tolerance
_FINEST_FOR_A_SPIKE = 1e-5  # which may itself come through, and is then held to that too
_FINEST_FOR_A_PULSE = 1e-8


def share_that_matters(column: Column, feed: float) -> float:
    """The factor on the errors that are allowed. feed is the usual inlet, over the step."""
    return min(abs(feed - column.initial) / _SMALL, column.pulse_peak() / _SMALL, 1.0) or 1.0


def finer_tolerance(column: Column, feed: float, usual: float) -> float:
    finest = _FINEST_FOR_A_PULSE if column.pulse_peak() < _SMALL else _FINEST_FOR_A_SPIKE
    return max(usual * share_that_matters(column, feed), finest)
