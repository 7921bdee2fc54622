"""What the search for the height of a mixture's bed asks of each one that it tries."""

from porter._adsorption import lead_lag, service
from porter._adsorption.mixture.bed import Mixture
from porter._column.crossing import crossing_time
from porter._transient.height_search import task_at
from porter._transient.timing import duration_of


def mixture_service_time(mixture: Mixture) -> float:
    """It is infinite for a bed that outlasts the run."""
    task = task_at(float(mixture.case.height.value) / mixture.vessels)
    if mixture.vessels > 1:
        return lead_lag.rotation_of(mixture.case, mixture.column, mixture.watch, task).time
    return crossing_time(mixture.column, mixture.watch, duration_of(mixture), task)


def mixture_ideal_height(mixture: Mixture, wanted: float) -> float:
    """That of a vessel which the quickest of the limiting fronts would cross in the wanted time."""
    case = mixture.case
    own = zip(mixture.members, mixture.targets, mixture.watch.is_limiting, strict=True)
    loaded = [member for member, target, counts in own if counts and target.side > 0.0]
    text = "service_time is for a bed that is loaded. This one is washed out"
    case.refuse(case.service_time, not loaded, text)
    front = mixture.members[0].front
    flowed = service.void_volumes(front, wanted)
    case.refuse(case.service_time, flowed == 0.0, "the schedule has no flow within service_time")
    return float(case.height.value * flowed / (1.0 + min(each.front.capacity for each in loaded)))
