"""Whether a case's fluid is a gas or a liquid."""

import numpy as np

from porter._beds.case import Case
from porter._errors import unknown
from porter._types import Mask

DENSEST_GAS = 200.0  # kg/m³


def stated_phase(case: Case) -> str:
    phase = case.phase.text.lower()
    if phase not in ("", "gas", "liquid"):
        raise unknown("phase", phase, ("gas", "liquid"), quantity="phase")
    return phase


def is_gas(case: Case) -> Mask:
    phase = stated_phase(case)
    return np.array(phase == "gas") if phase else case.density.value < DENSEST_GAS
