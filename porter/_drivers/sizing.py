"""The height for an adsorber's wanted service time, or for a store's wanted energy."""

import math
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

from porter import _progress
from porter._adsorption.mixture.bed import build_mixture
from porter._adsorption.mixture.sizing import mixture_ideal_height, mixture_service_time
from porter._adsorption.sizing import ideal_height, service_time_of
from porter._adsorption.vessel import flow_follows_height
from porter._beds import flow
from porter._beds.case import Case
from porter._drivers.arguments import number_in
from porter._drivers.course import Logs, RunPlan, course_of
from porter._drivers.mixture_course import Part, solve_together, with_courses
from porter._drivers.solving import solve
from porter._drivers.throughput import is_in_bed_volumes
from porter._errors import InputError
from porter._quantities import QUANTITIES
from porter._quantities.groups import SIZES
from porter._rounding import rounded, time_in_words
from porter._storage.sizing import KWH, last_cycle, lowest_height
from porter._telling import note
from porter._transient.bed import TransientBed
from porter._transient.height_search import OutOfReach, least_height
from porter._transient.schedule import Schedule
from porter._units.convert import Unit
from porter._units.values import Arguments, Measure

if TYPE_CHECKING:
    from porter._series.record import RunLogs

_BEYOND = 1.5  # how long a trial lasts, in wanted service times
_FEWEST_CYCLES = 8
_PATIENCE = 32  # cycles, after which twice as many must bring the drift down
_MOST_CYCLES = 1024
_SETTLED = 1e-3  # of the wanted energy: the drift of a cycle that counts as periodic


def _unsized(typed: Arguments, record: "RunLogs | None", wanted: str) -> dict[str, object]:
    """Without the inputs that fix the height."""
    if record and record.measurements:
        raise InputError(
            f"{wanted} is for a new bed, and measured for one that exists. Fit first, and then "
            "size the bed with the fitted values",
            quantity=wanted,
        )
    if wanted == "service_time" and is_in_bed_volumes(typed):
        text = "beside service_time, give the duration as a time, or leave it out"
        raise InputError(text, quantity="duration")
    given = flow.merge(record.feed.flow, typed) if record and record.feed else typed
    if solve(flow_follows_height, given)[1] or (record and record.is_by_bed_volumes):
        raise InputError(
            f"{wanted} needs a flow that does not depend on the height. Give a velocity or a flow "
            "rate, and no contact time or bed volumes",
            quantity=wanted,
        )
    if replaced := [name for name in SIZES if name in typed]:
        note(f"the results are for required_height, in place of the given {', '.join(replaced)}")
    return {name: value for name, value in typed.items() if name not in SIZES}


def _in_si(**numbers: float) -> dict[str, Measure]:
    """They are no slip of a unit."""
    units = {name: Unit(si) for name in numbers if (si := QUANTITIES[name].si)}
    return {name: Measure(value, units.get(name)) for name, value in numbers.items()}


def _changed(plan: RunPlan, **numbers: float) -> RunPlan:
    return plan._replace(given=plan.given | _in_si(**numbers))


def _of_the_bed[Found](
    found: Callable[[TransientBed], Found], plan: RunPlan, record: "RunLogs | None"
) -> Found:
    given, course = course_of(plan, record)

    def solver(case: Case) -> Found:
        return found(plan.build(case, course.schedule))

    return solve(solver, given)[1]


def _trial_duration(given: Arguments, schedule: Schedule) -> float:
    """The trials end soon after the wanted time, but their feed is that of the whole run."""
    wanted = number_in(given, "service_time")
    end = number_in(given, "duration", schedule.end)
    if end <= wanted:
        more = (
            "more cycles" if "cycles" in given and "duration" not in given else "a longer duration"
        )
        raise InputError(
            f"the run ends after {time_in_words(end)}, so it cannot show a service_time of "
            f"{time_in_words(wanted)}. Give {more}",
            quantity="duration",
        )
    return min(_BEYOND * wanted, end)


def _height_that_lasts(lasts: Callable[[float], float], wanted: float, first: float) -> float:
    try:
        return least_height(lasts, wanted, first)
    except OutOfReach:
        text = "no height makes the outlet reach the target at service_time. Check the target"
        raise InputError(text, quantity="service_time") from None


@_progress.shown()
def sized_adsorber(plan: RunPlan, record: "RunLogs | None") -> RunPlan:
    """With the least height whose breakthrough, or whose time between changes, is service_time."""
    wanted = number_in(plan.given, "service_time")
    plan = plan._replace(given=_unsized(plan.given, record, "service_time"))
    given, course = course_of(_changed(plan, height=1.0), record)
    duration = _trial_duration(given, course.schedule)

    def bed(case: Case) -> TransientBed:
        return plan.build(case, course.schedule)

    def lasts(height: float) -> float:
        trial = given | _in_si(height=height, duration=duration)
        return solve(lambda case: service_time_of(bed(case)), trial)[1]

    _, first = solve(lambda case: ideal_height(bed(case), wanted), given)
    return _changed(plan, height=_height_that_lasts(lasts, wanted, first))


@_progress.shown()
def sized_mixture(typed: Sequence[Part], logs: Logs) -> list[Part]:
    """The same for a mixture, whose service ends when any solute that counts reaches its target."""
    wanted = number_in(typed[0].given, "service_time")
    unsized = [
        part._replace(given=_unsized(part.given, part.record, "service_time")) for part in typed
    ]

    def changed(parts: Sequence[Part], **numbers: float) -> list[Part]:
        return [part._replace(given=part.given | _in_si(**numbers)) for part in parts]

    parts = with_courses(changed(unsized, height=1.0), logs)
    duration = _trial_duration(parts[0].given, parts[0].schedule)

    def lasts(height: float) -> float:
        trial = changed(parts, height=height, duration=duration)
        return solve_together(lambda posed: mixture_service_time(build_mixture(posed)), trial)

    first = solve_together(lambda posed: mixture_ideal_height(build_mixture(posed), wanted), parts)
    return changed(unsized, height=_height_that_lasts(lasts, wanted, first))


def _check_store(plan: RunPlan, record: "RunLogs | None") -> None:
    def refusal(name: str, text: str) -> InputError:
        return InputError(f"required_energy {text}", quantity=name)

    given = plan.given
    if not ("charge_time" in given or (record and record.feed and "cycles" in given)):
        raise refusal("charge_time", "needs a cycle: give charge_time, or a schedule and cycles")
    if "column_diameter" not in given:
        raise refusal("column_diameter", "needs column_diameter")
    if "duration" in given:
        raise refusal("duration", "runs until the cycles repeat, so give no duration")
    if plan.starts_from_profile:
        raise refusal("initial_profile", "takes no initial_profile, whose depths are fixed")


@_progress.shown()
def sized_store(plan: RunPlan, record: "RunLogs | None") -> RunPlan:
    """With the least height whose periodic cycle gives required_energy, and enough cycles."""
    wanted = number_in(plan.given, "required_energy")
    _check_store(plan, record)
    plan = plan._replace(given=_unsized(plan.given, record, "required_energy"))
    needed: dict[float, int] = {}  # the cycles that each height took

    def gives(height: float) -> float:
        of_lower_beds = [cycles for lower, cycles in needed.items() if lower <= height]
        count = max(of_lower_beds, default=_FEWEST_CYCLES)
        drift = math.inf
        while count <= _MOST_CYCLES:
            last = _of_the_bed(last_cycle, _changed(plan, height=height, cycles=count), record)
            # A bed that is far off need only show on which side it is.
            if last.drift <= max(_SETTLED * wanted, 0.05 * abs(last.energy - wanted)):
                needed[height] = count
                return last.energy
            if count >= _PATIENCE and last.drift > 0.8 * drift:
                break
            drift = last.drift
            count *= 2
        raise InputError(
            f"the cycles of a bed of {rounded(height)} m do not repeat, so required_energy has no "
            "answer. It may be near the least that the cut-offs allow, or the most for the flow",
            quantity="required_energy",
        )

    rough = _changed(plan, height=1.0, cycles=1.0)
    first = _of_the_bed(lambda bed: lowest_height(bed, wanted), rough, record)
    try:
        height = least_height(gives, wanted, first)
    except OutOfReach as best:
        raise InputError(
            f"no height gives required_energy. The best that was tried, {rounded(best.height)} m, "
            f"gives {rounded(best.achieved / KWH)} kWh a cycle",
            quantity="required_energy",
        ) from None
    if number_in(plan.given, "cycles", 0.0) >= needed[height]:
        return _changed(plan, height=height)
    note("the store runs for {count} cycles, to be sure that they repeat", count=needed[height])
    return _changed(plan, height=height, cycles=needed[height])
