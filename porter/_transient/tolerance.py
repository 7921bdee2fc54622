"""The outlet's tolerance, over the step."""

import numpy as np

from porter._beds.case import Case
from porter._types import Array

_USUAL = 1e-3
_FINEST = 1e-5
_COARSEST = 0.1


def tolerance_of(case: Case, inlet: Array, initial: Array, target: Array) -> float:
    """Unless it is given, fine enough for a target near an end of the step. Any may be NaN."""
    case.mark_used(case.tolerance)
    if not case.tolerance:
        ends = np.append(inlet, initial)
        nearness = abs(ends - target).min() / np.ptp(ends)
        return float(np.clip(np.nan_to_num(0.05 * nearness, nan=_USUAL), _FINEST, _USUAL))
    is_allowed = _FINEST * 0.999 <= case.tolerance.value <= _COARSEST
    text = f"tolerance must be from {_FINEST:g} to {_COARSEST:g}"
    case.refuse(case.tolerance, not is_allowed, text)
    return float(case.tolerance.value)
