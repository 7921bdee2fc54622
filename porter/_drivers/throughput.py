"""Bed volumes and volumes treated, as times."""

from collections.abc import Mapping

import numpy as np

from porter._adsorption.vessel import contact_time_of, volume_flow, with_size
from porter._beds import flow
from porter._beds.case import Case
from porter._beds.flow import has_flow
from porter._beds.fluid import resolve_fluid
from porter._drivers.arguments import number_in
from porter._drivers.solving import solve
from porter._errors import InputError
from porter._quantities import kinds
from porter._telling import note
from porter._transient.schedule import Schedule
from porter._types import Array
from porter._units.convert import Unit
from porter._units.values import Measure, measures


def seconds_per(throughput: str, given: Mapping[str, object]) -> float:
    """The time that the case's flow takes for one bed volume, or for one cubic metre."""

    def solver(case: Case) -> Array:
        case, _ = resolve_fluid(case, mass=False, heat=False)
        is_at_rest = (case.flow or case.mass_flow or case.velocity).or_nan == 0.0
        case.refuse(case.velocity, is_at_rest, "a throughput in place of time needs a flow")
        if throughput == "volume" and (whole_flow := volume_flow(case)) is not None:
            return 1.0 / whole_flow
        if throughput == "bed_volumes" and (contact_time := contact_time_of(case)) is not None:
            return contact_time
        size = case.height if throughput == "bed_volumes" else case.column_diameter
        moving = case.flow or case.mass_flow or case.contact_time or case.velocity
        case.require("a throughput in place of time", size, moving)
        speed = abs(flow.superficial_velocity(with_size(case)))
        return 1.0 / (speed * flow.cross_section(case))

    return float(solve(solver, given)[1])


def is_in_bed_volumes(given: Mapping[str, object]) -> bool:
    """Whether the duration is."""
    duration = measures(given).get("duration")
    return duration is not None and duration.si == kinds.THROUGHPUT


def duration_of_throughput(given: Mapping[str, object], schedule: Schedule) -> Measure:
    volumes = number_in(given, "duration")
    at_own_flow = volumes * seconds_per("bed_volumes", given)
    if not schedule.flows[-1] and at_own_flow > schedule.flowed_by(schedule.times)[-1]:
        text = "the schedule never brings as many bed volumes as duration has"
        raise InputError(text, quantity="duration")
    return Measure(float(schedule.time_for(np.array(at_own_flow))))


def with_height_settled(given: dict[str, object]) -> dict[str, object]:
    """A contact time holds at the case's own flow, and not at one that a log puts in its place."""
    if "contact_time" not in given or "height" in given or not has_flow(given):
        return given

    def height_of(case: Case) -> Array:
        case, _ = resolve_fluid(case, mass=False, heat=False)
        return with_size(case).height.value

    height = float(solve(height_of, given)[1])
    note("at the case's own flow, contact_time gives a height of {height} m", height=height)
    others = {name: value for name, value in given.items() if name != "contact_time"}
    return others | {"height": Measure(height, Unit("m"))}
