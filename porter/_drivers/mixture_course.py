"""The course of a mixture's run: one schedule for all its solutes, and each one's feed."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from porter._adsorption.equilibrium import DataRange
from porter._adsorption.mixture.bed import build_mixture
from porter._adsorption.mixture.members import Posed, concerning
from porter._adsorption.mixture.regeneration import main_row
from porter._adsorption.mixture.resin import equivalents_in, regenerant_strengths
from porter._beds import flow
from porter._drivers.arguments import number_in
from porter._drivers.course import Logs, check_fittable, checked_end
from porter._drivers.solving import case_of, recalling
from porter._drivers.throughput import duration_of_throughput, is_in_bed_volumes
from porter._errors import InputError
from porter._messages import Message
from porter._telling import about, note
from porter._transient.readings import NO_READINGS, Readings
from porter._transient.schedule import STEADY, Line, Schedule, until_together
from porter._transient.timing import duration_of
from porter._types import Mask
from porter._units.values import Measure, measures

if TYPE_CHECKING:
    from porter._series.record import MeasuredLog, RunLogs


class Part(NamedTuple):
    """One solute's part of a run."""

    name: str
    given: dict[str, object]  # its own inputs, and those that it shares
    data: DataRange | None  # the range of the points behind a fitted isotherm
    used: Collection[str]  # the inputs that have had their part before there is a case
    record: "RunLogs | None" = None
    # `with_courses` fills these in.
    schedule: Schedule = STEADY
    readings: Readings = NO_READINGS
    by_throughput: bool = False


def solve_together[Found](solver: Callable[[list[Posed]], Found], parts: Sequence[Part]) -> Found:
    with np.errstate(all="ignore"):
        posed = []
        for part in parts:
            with concerning(part.name):
                case = case_of(part.given, forgiving=False)
            case.mark_used(*map(case.word, part.used))
            posed.append(Posed(part.name, case, part.schedule, part.data))
        implausible = [
            Message("for {name}, {doubt}", {"name": each.name, "doubt": caution.summary()})
            for each in posed
            for caution in each.case.findings.cautions
        ]
        with recalling(implausible):
            return solver(posed)


def _on_shared_rows(own: Sequence[Schedule]) -> list[Schedule]:
    """Each solute's inlets, on the rows and with the flows of them all."""
    times = np.unique(np.concatenate([each.times for each in own]))
    # A sloping flow was cut into stairs for each solute. Any one's will do.
    flowing = next((each for each in own if each.flow), STEADY).with_rows_at(times)
    shared = replace(
        flowing,
        last_row=max(each.last_row for each in own),
        end=min(each.end for each in own),
    )
    return [replace(shared, inlet=each.with_rows_at(times).inlet) for each in own]


def _own_schedules(parts: Sequence[Part]) -> list[Schedule]:
    own = [
        part.record.feed.schedule if part.record and part.record.feed else STEADY for part in parts
    ]
    stated = _on_shared_rows([each.stated or each for each in own])
    return [
        replace(schedule, stated=written)
        for schedule, written in zip(_on_shared_rows(own), stated, strict=True)
    ]


def _check_tables(parts: Sequence[Part], logs: Logs) -> None:
    """Each table must say something, of some solute."""
    records = [part.record for part in parts if part.record]
    example = f"{parts[-1].name} (mg/L)"
    if logs.measured is not None and not any(each.measurements for each in records):
        raise InputError(
            f"measured has no outlet of any solute. Head each one's column as in {example!r}, or "
            "name each row's solute in a column of its own",
            quantity="measured",
        )
    schedules = {
        part.name: part.record.feed.schedule for part in parts if part.record and part.record.feed
    }
    fed = [name for name, each in schedules.items() if each.inlet]
    if logs.schedule is not None and not (fed or any(each.flow for each in schedules.values())):
        text = (
            f"schedule has no flow, and no solute's inlet. Head each one's column as in {example!r}"
        )
        raise InputError(text, quantity="schedule")
    if fed and (steady := [part.name for part in parts if part.name not in fed]):
        note(f"no table gives the inlet of {', '.join(steady)}, which stays as it is in the case")


def _with_feed(part: Part, end: float, left_out: Mask | None) -> Part:
    """left_out marks the rows of a regenerant, if there are any."""
    if not (part.schedule.inlet and part.record and part.record.feed):
        return part
    schedule = part.schedule
    initial = number_in(part.given, "initial_concentration", 0.0)
    if left_out is not None:
        schedule = replace(schedule, flow=Line.held(np.where(left_out, 0.0, schedule.flows)))
        initial = 0.0
    feed = Measure(schedule.prevailing_inlet(initial, end), part.record.feed.inlet_unit)
    return part._replace(given=part.given | {"inlet_concentration": feed})


def _regenerant_rows(parts: Sequence[Part]) -> Mask | None:
    if parts[0].given["competition"] != "exchange":
        return None

    def rows_of(posed: list[Posed]) -> Mask:
        inlets = []
        for each in posed:
            with concerning(each.name):
                each.case.require("a solute", each.case.inlet_concentration)
                inlets.append(equivalents_in(each.case) * each.schedule.inlet_or(each.feed).values)
        return regenerant_strengths(inlets, posed[0].schedule) > 0.0

    rows = solve_together(rows_of, parts)
    return rows if rows.any() else None


def _with_feeds(parts: Sequence[Part], end: float) -> tuple[list[Part], Mask | None]:
    """With the inlet that each solute's figures are for: the one that prevails in its service.

    It also returns the rows of a regenerant, which are no part of that service.
    """
    if not any(part.schedule.inlet for part in parts):
        return list(parts), None
    schedule = parts[0].schedule
    known_end = schedule.last_row if np.isinf(end) else end
    parts = [_with_feed(part, known_end, None) for part in parts]  # for their units
    left_out = _regenerant_rows(parts)
    parts = [_with_feed(part, known_end, left_out) for part in parts]
    rows = schedule.flows != 0.0 if left_out is None else (schedule.flows != 0.0) & ~left_out
    inlets = [part.schedule.inlet.values[rows] for part in parts if part.schedule.inlet]
    if all(np.unique(each[each > 0.0]).size <= 1 for each in inlets):
        return parts, left_out
    note(
        "a solute's feed, on which its default target is based, is the inlet that is fed for "
        "longest in the run; or if none prevails, the mean"
    )
    if np.isinf(end) and rows[-1]:
        spent = solve_together(lambda posed: duration_of(build_mixture(posed)), parts)
        parts = [_with_feed(part, spent, left_out) for part in parts]
    return parts, left_out


def _with_readings(part: Part, log: "MeasuredLog") -> Part:
    with about(part.name):
        return part._replace(readings=log.readings(part.given, part.schedule))


def _at_the_service_flow(parts: Sequence[Part], name: str, regenerants: Mask) -> list[Part]:
    """A bed's figures are for the first flow, unless that regenerates it. name is its input."""
    schedule = parts[0].schedule
    is_water = (schedule.flows > 0.0) & ~regenerants
    if is_water[(schedule.flows != 0.0).argmax()] or not is_water.any():
        return list(parts)
    note("the flow's figures are for the service, and not for the schedule's first row")
    factor = schedule.flows[main_row(schedule, is_water)]
    first = measures(parts[0].given)[name]
    unit = first.unit and first.unit._replace(whole="")
    in_service = {name: Measure(factor * first.floats(name), unit)}
    return [
        part._replace(given=part.given | in_service, schedule=part.schedule.in_multiples_of(factor))
        for part in parts
    ]


def with_courses(parts: Sequence[Part], logs: Logs, fitted: Collection[str] = ()) -> list[Part]:
    """With their schedules and readings, and with the inputs that a schedule stands for."""
    _check_tables(parts, logs)
    feeds = [part.record.feed for part in parts if part.record and part.record.feed]
    flows = dict[str, object](next((feed.flow for feed in feeds if feed.flow), {}))
    parts = [part._replace(given=flow.merge(flows, part.given)) for part in parts]
    schedules = _own_schedules(parts)
    if (cycles := number_in(parts[0].given, "cycles", 0.0)) > 0.0:
        schedules = [each.repeated(cycles) for each in schedules]
    if in_bed_volumes := is_in_bed_volumes(parts[0].given):
        duration = duration_of_throughput(parts[0].given, schedules[0])
        parts = [part._replace(given=part.given | {"duration": duration}) for part in parts]
    measured = {
        part.name: part.record.measurements.by(schedules[0])
        for part in parts
        if part.record and part.record.measurements
    }
    latest = max((each.latest for each in measured.values()), default=0.0)
    end = checked_end(parts[0].given, schedules[0], latest)
    if end > 0.0:
        schedules = until_together(schedules, end)
    if not schedules[0].flows.any():
        raise InputError("the schedule has no flow within the run", quantity="schedule")
    by_throughput = any(each.by_throughput for each in measured.values())
    check_fittable(fitted, by_throughput, in_bed_volumes)
    parts = [
        part._replace(schedule=schedule, by_throughput=by_throughput or in_bed_volumes)
        for part, schedule in zip(parts, schedules, strict=True)
    ]
    if measured and np.isinf(end):
        end = max(latest, schedules[0].last_row)
    parts, regenerants = _with_feeds(parts, end)
    parts = [
        _with_readings(part, measured[part.name]) if part.name in measured else part
        for part in parts
    ]
    if regenerants is None or not flows:
        return parts
    (flow_name,) = flows
    return _at_the_service_flow(parts, flow_name, regenerants)
