"""The tables of a bed in time that have no time: the heat capacity and the first profile."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

import numpy as np

from porter._errors import InputError
from porter._files import series
from porter._files.reader import read_sheet
from porter._files.table import InputTable, report
from porter._polyline import Polyline
from porter._series.measured import depths_of
from porter._series.mixed import refuse_mixed_profiles
from porter._series.reader import read_log
from porter._series.requests import HEAT_CAPACITY_COLUMNS
from porter._series.tables import Opened
from porter._series.times import Times
from porter._series.units import check_like_inlet, warn_if_implausible
from porter._series.unread import note_unread
from porter._types import Array
from porter._units.convert import Unit

_JUMP = 1e-6  # K: the width that a jump is given


class _Column(NamedTuple):
    name: str
    values: Array  # SI
    unit: Unit | None


def _complete_columns(table: InputTable, wanted: Mapping[str, tuple[str, ...]]) -> list[_Column]:
    """The wanted columns, each of which may go by several names."""
    found = {
        what: [name for name in names if name in table.numbers] for what, names in wanted.items()
    }
    if missing := [what for what, names in found.items() if not names]:
        raise table.lacks(" and ".join(missing))
    columns = [(names[0], table.numbers[names[0]]) for names in found.values()]
    has_values = np.any([~np.isnan(numbers.values) for _, numbers in columns], axis=0)
    for name, numbers in columns:
        for row in np.flatnonzero(~np.isfinite(numbers.values) & has_values).tolist():
            table.fault(row, name, "the value is missing")
        table.check_one_kind(name)
    report(table, skip_bad_rows=False)
    return [
        _Column(name, numbers.values[has_values], next(iter(numbers.units), None))
        for name, numbers in columns
    ]


def read_heat_capacity(opened: Opened) -> Polyline:
    """Against the temperature."""
    table = read_sheet(opened.path, opened.sheet, opened.targets, opened.request.names)
    for place, column in enumerate(table.own.get_columns()):
        labels = series.labels_in(column)
        is_unread = place not in opened.targets and not table.is_read(column.name)
        if is_unread and series.names_substances(column.name, labels):
            name = "particle_heat_capacity"
            raise series.several_series(table.path, column.name, labels, "one material", name)
    columns = _complete_columns(table, HEAT_CAPACITY_COLUMNS)
    temperatures, capacities = columns
    warn_if_implausible(table.path, *temperatures)
    # A peak may be as high as it likes, since that is how a latent heat shows.
    least = np.sort(capacities.values)[:1]
    warn_if_implausible(table.path, capacities.name, least, capacities.unit)
    if temperatures.values.size < 2 or min(each.values.min() for each in columns) <= 0.0:
        raise InputError(
            f"{table.path} needs one particle_heat_capacity above 0 for each temperature, and two "
            "rows or more"
        )
    return _with_jumps(table, Polyline(temperatures.values, capacities.values))


def _with_jumps(table: InputTable, rows: Polyline) -> Polyline:
    """In order of temperature. Two rows at one temperature are a jump, as from solid to melt."""
    steps = np.diff(rows.x)
    is_falling = (steps <= 0.0).all()
    order = np.arange(rows.x.size)[::-1] if is_falling else rows.x.argsort(kind="stable")
    temperatures = rows.x[order]
    repeats = np.diff(temperatures) == 0.0
    is_in_order = is_falling or (steps >= 0.0).all()
    is_unclear = not is_in_order or repeats.all() or (repeats[1:] & repeats[:-1]).any()
    if repeats.any() and is_unclear:
        raise InputError(
            f"{table.path} repeats a temperature. It needs one particle_heat_capacity for each, or "
            "for a jump just two rows at one temperature, with all the rows in order"
        )
    return Polyline(temperatures + _JUMP * np.append(False, repeats), rows.y[order])


def read_profile(
    opened: Opened, given: Mapping[str, object], from_start: Callable[[Times], Array] | None
) -> Polyline:
    """The temperature against the depth.

    Of a log it takes the readings nearest to time 0, which from_start tells; or else its first.
    """
    log = read_log(opened)
    along = log.channel("temperature", "initial_temperature")
    depths = depths_of(log, given)
    if not log.sensors and (along is None or depths is None):
        missing = [name for name, own in (("depth", depths), ("temperature", along)) if own is None]
        raise log.table.lacks(" and ".join(missing))
    rows = np.arange(log.table.own.height)
    if log.times:
        away = abs(from_start(log.times)) if from_start else log.times.seconds
        rows = np.flatnonzero(log.times.seconds == log.times.seconds[np.nanargmin(away)])
    if depths is not None and not log.sensors:
        refuse_mixed_profiles(log, depths, rows)
    note_unread(log, log.unread)
    points = []
    for channel in log.sensors or filter(None, [along]):
        check_like_inlet(log, channel, None)
        places = depths if channel.depth is None else np.full(channel.values.size, channel.depth)
        assert places is not None
        own = np.array([places, channel.values])[:, rows]
        is_sound = (own >= 0.0).all(axis=0)
        if not is_sound.all():
            text = f"a depth and a value of {channel.title!r} are needed, neither below 0 in SI"
            raise log.error(text, "initial_profile", int(rows[is_sound.argmin()]))
        points.append(own)
    profile = np.concatenate(points, axis=1)
    return Polyline(*profile[:, profile[0].argsort(kind="stable")])
