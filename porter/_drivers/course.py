"""The course of a run: its schedule through all its cycles, its feed, and its measurements."""

from collections.abc import Callable, Collection, Mapping, Sequence
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from porter._beds import flow
from porter._beds.case import Case, UnitKind
from porter._beds.fluid import resolve_fluid
from porter._beds.phase import is_gas
from porter._drivers.arguments import number_in, sources_of
from porter._drivers.concentrations import OneKind
from porter._drivers.solving import solve
from porter._drivers.throughput import duration_of_throughput, is_in_bed_volumes, seconds_per
from porter._errors import InputError
from porter._fitting.guesses import first_guesses
from porter._quantities.groups import FLOW
from porter._series.requests import ReadOptions, Request, log_requests
from porter._telling import note
from porter._transient.bed import TransientBed
from porter._transient.readings import NO_READINGS, Readings
from porter._transient.schedule import LEAST_HEATING, LONGEST_RUN, STEADY, Schedule
from porter._transient.timing import duration_of
from porter._units.convert import Unit
from porter._units.values import Arguments, Measure, measures

if TYPE_CHECKING:
    from porter._series.record import RunLogs
    from porter._series.tables import Opened

_YEAR = 365.25 * 86_400.0
_SET_THE_THROUGHPUT = (*FLOW, "height", "column_diameter")


class Logs(NamedTuple):
    """The arguments that give a run's time series, and say how to read them."""

    schedule: object
    measured: object
    start: object
    interpolation: str
    reading: ReadOptions

    @classmethod
    def of(cls, inputs: Arguments, reading: ReadOptions) -> "Logs":
        return cls(
            schedule=inputs.get("schedule"),
            measured=inputs.get("measured"),
            start=inputs.get("start"),
            interpolation=str(inputs.get("interpolation", "hold")),
            reading=reading,
        )

    def opened(
        self,
        variable: str,
        is_of_water: bool = False,
        solutes: Collection[str] = (),
        only_solute: str = "",
        **others: Request,
    ) -> dict[str, "Opened"]:
        """These tables and the command's others, which share the options for reading."""
        own = log_requests(variable, self.schedule, self.measured, is_of_water)
        requests = {name: each._replace(solutes=solutes) for name, each in own.items()} | others
        if all(each.source is None for each in requests.values()) and not self.reading.columns:
            return {}
        from porter._series.tables import open_tables

        chosen = {name: each._replace(only_solute=only_solute) for name, each in requests.items()}
        return open_tables(chosen, self.reading)

    def record(
        self,
        variable: str,
        given: Mapping[str, object],
        tables: Mapping[str, "Opened"],
        converter: OneKind | None = None,
    ) -> "RunLogs | None":
        """The schedule and the measurements, of the tables that are open."""
        if not self.sources():
            return None
        from porter._series.record import Context, read_record

        context = Context(
            variable,
            given,
            self.start,
            self.interpolation,
            self.reading.skip_bad_rows,
            seconds_per,
            lambda: _is_gas(given),
            converter,
            is_one_of_several="competition" in given,
        )
        is_both = self.schedule is not None and "schedule" not in tables
        return read_record(tables, context, is_both)

    def check_one_vessel(self, given: Arguments) -> None:
        if self.measured is not None and number_in(given, "vessels", 1.0) > 1.0:
            raise InputError("measured is for one vessel. Fit that first", quantity="vessels")

    def sources(self) -> dict[str, str | None]:
        """As a case file has them."""
        start = None if self.start is None else str(self.start)
        interpolation = None if self.interpolation == "hold" else self.interpolation
        return sources_of(
            schedule=self.schedule, measured=self.measured, start=start, interpolation=interpolation
        )


class RunPlan(NamedTuple):
    """What the case itself says of the run."""

    variable: str  # concentration or temperature
    given: dict[str, object]
    initial: object  # the bed's own value of the variable, as a Measure
    build: Callable[[Case, Schedule], TransientBed]
    fitted: Sequence[str]
    schedule: Schedule = STEADY  # unless a table gives one
    starts_from_profile: bool = False
    used: Collection[str] = ()  # the inputs that have had their part before there is a case


class Course(NamedTuple):
    schedule: Schedule
    readings: Readings
    by_throughput: bool  # whether the measurements or the duration were given by it


def _is_gas(given: Mapping[str, object]) -> bool:
    def solver(case: Case) -> bool:
        case, _ = resolve_fluid(case, mass=False, heat=False)
        return bool(is_gas(case))

    return solve(solver, given)[1]


def checked_end(given: Mapping[str, object], schedule: Schedule, latest: float) -> float:
    """Where the run ends, with its measurements; infinite if it goes on until the bed is spent."""
    end = max(number_in(given, "duration", schedule.end), latest)
    is_open_ended = not np.isfinite(end) and "duration" not in given
    longest = max(schedule.last_row, latest) if is_open_ended else end
    if longest > LONGEST_RUN:
        raise InputError(
            f"the run would last {longest:.3g} s, and the limit is {LONGEST_RUN:g} s, or about "
            f"{round(LONGEST_RUN / _YEAR, -3):,.0f} years",
            quantity="duration",
        )
    return end


def _with_feed(
    plan: RunPlan, given: dict[str, object], schedule: Schedule, unit: Unit | None, end: float
) -> dict[str, object]:
    """With the inlet that the figures for one feed are for: the one that prevails in the run."""
    assert schedule.inlet and isinstance(plan.initial, Measure)
    initial = float(plan.initial.floats(plan.variable))

    least = LEAST_HEATING if plan.variable == "temperature" else 0.0

    def fed_until(end: float) -> dict[str, object]:
        feed = Measure(schedule.prevailing_inlet(initial, end, least), unit)
        return given | {f"inlet_{plan.variable}": feed}

    feeds = schedule.feeds(initial, least)
    varies = np.unique(schedule.inlet.values[feeds]).size > 1 or schedule.inlet.slopes[feeds].any()
    if varies and plan.variable == "concentration":
        note(
            "the figures for one feed, such as the default target, take the one that is "
            "fed for longest in the run; or if none prevails, the mean"
        )
    if np.isinf(end) and varies and feeds[-1]:
        end = solve(
            lambda case: duration_of(plan.build(case, schedule)), fed_until(schedule.last_row)
        )[1]
    return fed_until(schedule.last_row if np.isinf(end) else end)


def check_fittable(
    fitted: Collection[str], measured_by_throughput: bool, lasts_by_throughput: bool
) -> None:
    stray = set(fitted) & set(_SET_THE_THROUGHPUT)
    if stray and (measured_by_throughput or lasts_by_throughput):
        what = "the measurements" if measured_by_throughput else "the duration"
        raise InputError(
            f"to fit {min(stray)}, give {what} by time, since a throughput depends on it",
            quantity=min(stray),
        )


def course_of(plan: RunPlan, record: "RunLogs | None") -> tuple[dict[str, object], Course]:
    """The inputs, with those that the schedule stands for and a fit's guesses; and the course."""
    feed = record.feed if record else None
    measurements = record.measurements if record else None
    given = flow.merge(dict[str, object](feed.flow), plan.given) if feed else plan.given
    schedule = feed.schedule if feed else plan.schedule
    if (cycles := number_in(given, "cycles", 0.0)) > 0.0:
        schedule = schedule.repeated(cycles)
    if in_bed_volumes := is_in_bed_volumes(given):
        given = given | {"duration": duration_of_throughput(given, schedule)}
    measurements = measurements and measurements.by(schedule)
    latest = measurements.latest if measurements else 0.0
    end = checked_end(given, schedule, latest)
    schedule = schedule.until(end) if end > 0.0 else schedule
    if not schedule.flows.any():
        raise InputError("the schedule has no flow within the run", quantity="schedule")
    if feed and schedule.inlet:
        known_end = max(latest, schedule.last_row) if measurements and np.isinf(end) else end
        given = _with_feed(plan, given, schedule, feed.inlet_unit, known_end)
    if measurements is None:
        return given, Course(schedule, NO_READINGS, by_throughput=in_bed_volumes)
    by_throughput = measurements.by_throughput or in_bed_volumes
    check_fittable(plan.fitted, measurements.by_throughput, in_bed_volumes)
    course = Course(schedule, measurements.readings(given, schedule), by_throughput)
    return given | guessed(plan.fitted, given), course


def guessed(names: Sequence[str], given: Mapping[str, object]) -> dict[str, Measure]:
    """A start for each input that is to be fitted, and is not given or is 0."""
    lacking = {name for name in names if not number_in(given, name, 0.0)}
    if not lacking:
        return {}
    inlet = measures(given).get("inlet_concentration")
    unit = inlet.unit if inlet else None
    highest = max(number_in(given, f"{end}_concentration", 0.0) for end in ("inlet", "initial"))
    is_fraction = unit is not None and unit.si == ""
    guesses = first_guesses(
        highest or 1.0,
        UnitKind(unit.si, unit.basis) if unit else UnitKind(None),
        in_gas=is_fraction and _is_gas(given),
    )
    typed = {name: measure.unit for name, measure in measures(given).items()}
    return {
        name: Measure(guess.value, typed.get(name, Unit(guess.si, text=guess.si)))
        for name, guess in guesses.items()
        if name in lacking
    }
