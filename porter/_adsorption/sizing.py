"""What the search for an adsorber's height asks of each bed that it tries."""

import numpy as np

from porter._adsorption import lead_lag
from porter._adsorption.adsorber import Adsorber
from porter._column.crossing import ROUGH
from porter._column.stepping import Watch
from porter._transient.bed import TransientBed
from porter._transient.height_search import task_at
from porter._transient.readings import NO_READINGS
from porter._transient.schedule import integral_of_steps
from porter._transient.simulation import solve_in_time


def service_time_of(bed: TransientBed) -> float:
    """It is infinite for a bed that outlasts the run."""
    assert isinstance(bed, Adsorber)
    task = task_at(float(bed.case.height.value) / bed.vessels)
    if bed.vessels > 1:
        return lead_lag.rotation_of(bed.case, bed.column, Watch(levels=[bed.target()]), task).time
    if bed.tolerance < 0.5 * ROUGH:  # for a low target, which the rest of the curve need not meet
        return bed.time_to_target(task)
    time = solve_in_time(bed, NO_READINGS, task).solved.run.crossing_times[0]
    return float(np.nan_to_num(time, nan=np.inf))


def ideal_height(bed: TransientBed, wanted: float) -> float:
    """That of a vessel which a perfectly sharp front would cross in the wanted time."""
    assert isinstance(bed, Adsorber)
    column = bed.column
    text = "service_time is for a bed that is loaded. This one is washed out"
    bed.case.refuse(bed.case.service_time, bed.feed < column.initial, text)
    speeds = abs(column.periods.speeds) * column.in_service
    flowed = integral_of_steps(column.periods.starts, speeds, wanted)
    text = "the schedule has no flow within service_time"
    bed.case.refuse(bed.case.service_time, flowed == 0.0, text)
    return float(bed.case.height.value * flowed * (bed.feed - column.initial) / bed.full_uptake)
