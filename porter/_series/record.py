"""A run's record: its schedule and its measurements, on one scale of time."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from porter._beds.flow import merge
from porter._errors import InputError, unknown
from porter._messages import listed
from porter._quantities import kinds
from porter._quantities.groups import CYCLE, FLOW
from porter._series import measured, origin, unread
from porter._series.feed import Feed, Manner, feed_of, first_flow, flow_of
from porter._series.humidity import Converter, with_one_kind
from porter._series.log import Channel, Log, rows_with_values
from porter._series.mixed import refuse_mixed_series
from porter._series.reader import read_log
from porter._series.requests import THROUGHPUT, feed_names
from porter._series.tables import Opened
from porter._series.times import TimeKind, Times
from porter._series.units import check_like_inlet, is_our_own
from porter._telling import note, warn
from porter._transient.readings import Readings
from porter._transient.schedule import Schedule
from porter._types import Array
from porter._units.values import Measure, measures

Inputs = Mapping[str, object]
_SAME_FLOW = 0.03


class Context(NamedTuple):
    """What the reader must know of the case."""

    variable: str  # concentration or temperature
    given: Inputs
    start: object
    interpolation: object
    skip_bad_rows: bool
    seconds_per: Callable[[str, Inputs], float]  # for one unit of a throughput, by its name
    is_gas: Callable[[], bool]
    converter: Converter | None  # for an adsorber's concentrations
    is_one_of_several: bool = False  # solutes, of which another may have the table's only columns


@dataclass(frozen=True)
class MeasuredLog:
    """A log of measurements. Its c/c0 has a value only once the feed is known."""

    log: Log
    seconds: Array  # of each row, from the run's start
    by_throughput: bool
    context: Context

    def by(self, schedule: Schedule) -> "MeasuredLog":
        """A throughput was timed at the case's flow, which a schedule may change."""
        if not self.by_throughput or schedule.flow is None or flow_of(self.log):
            return self
        return replace(self, seconds=schedule.time_for(self.seconds))

    @property
    def latest(self) -> float:
        channels = measured.measured_channels(self.log, self.context.variable)
        has_values = rows_with_values(channels)
        return float(np.nan_to_num(self.seconds[has_values]).max(initial=0.0))

    def readings(self, given: Inputs, schedule: Schedule) -> Readings:
        self._check_throughput(given, schedule)
        has_start = self.context.start is not None
        variable = self.context.variable
        return measured.readings_of(self.log, self.seconds, variable, given, schedule, has_start)

    def _check_throughput(self, given: Inputs, schedule: Schedule) -> None:
        """A table that has both times and a throughput tells what the flow was."""
        throughput = self.log.throughput
        if throughput is None or self.by_throughput or is_our_own(self.log):
            return
        rows = np.flatnonzero((self.seconds >= 0.0) & ~np.isnan(throughput.values))
        rows = rows[np.argsort(self.seconds[rows], kind="stable")]
        counted = throughput.values[rows]
        text = f"{self.log.table.path}: the rows go by their times, and not by {throughput.title!r}"
        # The volumes of the samples themselves do not add up.
        if rows.size < 2 or (np.diff(counted) < 0.0).any():
            note(text)
            return
        try:
            per_unit = self.context.seconds_per(throughput.name, given)
        except InputError:  # such as a volume without the column's diameter
            note(text)
            return
        flowed = np.ptp(schedule.flowed_by(self.seconds[rows]))
        ratio = np.ptp(counted) * per_unit / flowed if flowed else 1.0
        if abs(ratio - 1.0) > _SAME_FLOW:
            warn(text + ", by which the flow was {ratio:.3g} times what the run takes", ratio=ratio)


class RunLogs(NamedTuple):
    feed: Feed | None
    measurements: MeasuredLog | None
    from_start: Callable[[Times], Array]  # for the times of any other table
    is_by_bed_volumes: bool  # whether the schedule's rows are, so that they depend on the height


def _is_linear(interpolation: object) -> bool:
    word = str("hold" if interpolation is None else interpolation).strip().lower()
    if word not in ("hold", "linear"):
        raise unknown("interpolation", interpolation, ("hold", "linear"), quantity="interpolation")
    return word == "linear"


def _by_throughput(log: Log, context: Context, given: Inputs) -> Array:
    """The time that each row's throughput takes, at the log's own flows or else at the case's."""
    throughput = log.throughput
    assert throughput
    if (flow := flow_of(log)) is None:
        return throughput.values * context.seconds_per(throughput.name, given)
    usual = first_flow(flow)
    seconds = throughput.values * context.seconds_per(
        throughput.name, merge({flow.name: usual}, given)
    )
    rows = np.flatnonzero(~np.isnan(seconds))
    rows = rows[np.argsort(seconds[rows], kind="stable")]
    speeds = abs(flow.values[rows]) / usual.floats(flow.name)
    if not (speeds > 0.0).all():
        raise log.error("beside a throughput, every row needs a flow other than 0", flow.name)
    seconds[rows] = np.cumsum(
        np.diff(seconds[rows], prepend=0.0) / np.append(speeds[0], speeds[:-1])
    )
    return seconds


def _inlet_of(log: Log, variable: str, is_measured: bool) -> Channel | None:
    """In a schedule, a plain temperature or concentration is the inlet's."""
    inlet = log.channel(f"inlet_{variable}")
    depths = log.channel("depth", "distance_from_outlet")
    is_at_depths = depths is not None and np.unique(depths.values).size > 1
    plain = None if is_measured or is_at_depths else log.channel(variable)
    if inlet and plain:
        warn(f"{log.table.path}: the inlet is {inlet.title!r}, and {plain.title!r} is unused")
    return inlet or plain


def _feed_titles(log: Log, variable: str) -> str:
    names = feed_names(variable)
    return " and ".join(repr(each.title) for each in log.channels if each.name in names)


def _feeding(logs: Mapping[str, Log], context: Context, is_both: bool) -> str | None:
    """The table that gives the inlet and the flow. Measurements do, if nothing else does."""
    log = logs.get("measured")
    titles = _feed_titles(log, context.variable) if log else ""
    has_cycle = any(name in context.given for name in ("cycles", *CYCLE))
    if log and (is_both or (titles and "schedule" not in logs and not has_cycle)):
        if titles and not is_both:
            note(f"the feed is that of {titles} in {log.table.path}, in place of the case's")
        return "measured"
    if log and titles:
        source = "schedule" if "schedule" in logs else "cycle"
        warn(f"{log.table.path}: the feed is that of the {source}, and not that of {titles}")
    return "schedule" if "schedule" in logs else None


def _note_readings(log: Log, variable: str) -> None:
    """A schedule may be a log that has measurements too."""
    inlet = _inlet_of(log, variable, is_measured=False)
    used = (*THROUGHPUT, *feed_names(variable))
    others = [each for each in log.channels if each.name not in used and each is not inlet]
    if not others:
        return
    titles = listed([repr(each.title) for each in others])
    text = f"{log.table.path}: as a schedule, it has no use for {titles}"
    if inlet:
        note(f"{text}. --measured compares the model with them")
    else:
        warn(f"{text}, and the inlet stays as it is in the case")


def _check_columns(name: str, log: Log, feeding: str | None, context: Context) -> None:
    """What a table lacks is said before what it has too much of."""
    variable = context.variable
    is_measured = name == "measured"
    has_time = bool(log.times or log.throughput)
    is_needed = not context.is_one_of_several
    lacks_readings = is_needed and is_measured and not measured.measured_channels(log, variable)
    if lacks_readings and has_time:
        raise measured.lacks_readings(log, variable)
    missing = [] if has_time else ["time"]
    if lacks_readings:
        missing.append(f"outlet_{variable}")
    if (
        is_needed
        and name == feeding
        and not (_inlet_of(log, variable, is_measured) or flow_of(log))
    ):
        missing.append(f"inlet_{variable} or a flow")
    if missing:
        raise log.table.lacks(" and ".join(missing), name)
    if not is_measured:
        _note_readings(log, variable)
    if not is_our_own(log):
        setting = unread.Setting(
            variable, context.given, name == feeding, is_measured, context.is_gas
        )
        unread.account_for(log, setting)


def _note_displaced(log: Log, inlet: Channel | None, context: Context) -> None:
    names = [f"inlet_{context.variable}"] if inlet else []
    if flow_of(log):
        names += FLOW
    if displaced := [name for name in names if name in context.given]:
        note("the schedule takes the place of {names}", names=" and ".join(displaced))


def _feed(
    log: Log, seconds: Array, is_measured: bool, ends_the_run: bool, context: Context
) -> Feed:
    inlet = _inlet_of(log, context.variable, is_measured)
    if inlet:
        refuse_mixed_series(log, seconds, inlet.values, "the inlet", "schedule")
        check_like_inlet(log, inlet, context.given.get(f"inlet_{context.variable}"))
    if not is_measured:
        _note_displaced(log, inlet, context)
    duration = measures(context.given).get("duration", Measure(np.inf))
    is_timed = duration.si != kinds.THROUGHPUT
    manner = Manner(
        _is_linear(context.interpolation),
        "cycles" in context.given,
        is_measured,
        float(duration.floats("duration")) if is_timed else np.inf,
    )
    feed = feed_of(log, seconds, inlet, manner)
    schedule = feed.schedule
    if is_measured and schedule.times.size == 1 and not ends_the_run and not manner.is_cyclic:
        schedule = replace(schedule, last_row=0.0)  # the samples only confirm a steady feed
    elif (ends_the_run or is_measured or not schedule.flows[-1]) and schedule.last_row > 0.0:
        schedule = replace(schedule, end=schedule.last_row)
    return feed._replace(schedule=schedule)


def read_record(tables: Mapping[str, Opened], context: Context, is_both: bool) -> RunLogs:
    """is_both says that the measurements were given as the schedule too."""
    logs = {
        name: read_log(tables[name], context.skip_bad_rows and name == "measured")
        for name in ("schedule", "measured")
        if name in tables
    }
    if converter := context.converter:
        logs = {name: with_one_kind(log, converter) for name, log in logs.items()}
    feeding = _feeding(logs, context, is_both)
    for name, log in logs.items():
        _check_columns(name, log, feeding, context)
    timed = {name: log.times for name, log in logs.items() if log.times}
    start = None if context.start is None else origin.read_start(context.start)
    if start and not timed:
        raise InputError("start is for a schedule or measurements with times", quantity="start")
    if _is_linear(context.interpolation) and not feeding:
        warn("given and not used, since there is no schedule: interpolation")
    scheduling = "measured" if is_both else "schedule"
    aligned = origin.from_start(timed, start, scheduling)

    def from_start(times: Times) -> Array:
        return origin.from_start(timed | {"other": times}, start, scheduling)["other"].seconds

    def seconds_of(name: str, given: Inputs) -> Array:
        return (
            aligned[name].seconds if name in timed else _by_throughput(logs[name], context, given)
        )

    feed = measurements = None
    if feeding:
        is_stamped = feeding in timed and aligned[feeding].kind is not TimeKind.ELAPSED
        seconds = seconds_of(feeding, context.given)
        feed = _feed(logs[feeding], seconds, feeding == "measured", is_stamped, context)
    if "measured" in logs:
        seconds = seconds_of("measured", merge(feed.flow, context.given) if feed else context.given)
        measurements = MeasuredLog(logs["measured"], seconds, "measured" not in timed, context)
        channels = measured.measured_channels(logs["measured"], context.variable)
        if context.is_one_of_several and not rows_with_values(channels).any():
            measurements = None
    is_by_bed_volumes = bool(
        feeding and feeding not in timed and logs[feeding].channel("bed_volumes")
    )
    return RunLogs(feed, measurements, from_start, is_by_bed_volumes)
