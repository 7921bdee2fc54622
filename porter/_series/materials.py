"""The tables of a bed in time that have no time: isotherm, heat capacity and first profile."""

import re
from collections.abc import Callable, Mapping
from typing import NamedTuple

import numpy as np

from porter._adsorption.equilibrium import IsothermPoints, IsothermUnits
from porter._beds.case import UnitKind
from porter._errors import InputError
from porter._files import headers
from porter._files.reader import read_sheet
from porter._files.table import InputTable, report
from porter._polyline import Polyline
from porter._quantities import QUANTITIES
from porter._series.measured import depths_of
from porter._series.reader import read_log
from porter._series.requests import HEAT_CAPACITY_COLUMNS, ISOTHERM_COLUMNS
from porter._series.tables import Opened
from porter._series.times import Times
from porter._series.units import check_like_inlet, warn_if_implausible
from porter._types import Array
from porter._units.convert import Unit


class _Column(NamedTuple):
    name: str
    values: Array  # SI
    unit: Unit | None

    @property
    def kind(self) -> UnitKind:
        return (
            UnitKind(self.unit.si, self.unit.basis)
            if self.unit
            else UnitKind(QUANTITIES[self.name].si)
        )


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
        if numbers.mixes_kinds:
            raise InputError(
                f"{table.path}: give every cell of column {table.titles[name]!r} a unit of "
                "one kind",
                quantity=name,
            )
    report(table, skip_bad_rows=False)
    return [
        _Column(name, numbers.values[has_values], next(iter(numbers.units), None))
        for name, numbers in columns
    ]


def read_isotherm(
    opened: Opened, stated: IsothermUnits | None
) -> tuple[IsothermPoints, IsothermUnits]:
    places = range(len(opened.sheet.headers))
    meanings = [opened.own_meaning(place) for place in places if place not in opened.targets]
    has_loading = any(each and each.name == "loading" for each in meanings) or any(
        headers.quantity_named(target, ["loading"]) == "loading"
        for target in opened.targets.values()
    )
    symbols = [i for i in places if re.match(r"q(?![a-zA-Z])", opened.sheet.headers[i].strip())]
    targets = dict(opened.targets)
    if symbols and not has_loading:  # in other tables, q is a flow
        targets.setdefault(symbols[0], "loading")
    table = read_sheet(opened.path, opened.sheet, targets, opened.request.names)
    # Their units may come from isotherm_units.
    table.notes = [text for text in table.notes if not text.startswith("columns without a unit")]
    concentration, loading = _complete_columns(table, ISOTHERM_COLUMNS)
    in_headers = [each.unit is not None for each in (concentration, loading)]
    if in_headers != [stated is None] * 2:
        raise InputError(
            f"{table.path}: give the units of both columns in one place, in the headers or "
            "in isotherm_units",
            quantity="isotherm_units",
        )
    pairs = np.array([concentration.values, loading.values])
    _, firsts = np.unique(pairs, axis=1, return_index=True)  # a repeated row is no new point
    points = IsothermPoints(*pairs[:, np.sort(firsts)])
    return points, stated or IsothermUnits(loading.kind, concentration.kind)


def read_heat_capacity(opened: Opened) -> Polyline:
    """Against the temperature."""
    table = read_sheet(opened.path, opened.sheet, opened.targets, opened.request.names)
    columns = _complete_columns(table, HEAT_CAPACITY_COLUMNS)
    for name, values, unit in columns:
        warn_if_implausible(table.path, name, values, unit)
    rows = np.array([each.values for each in columns])
    rows = rows[:, rows[0].argsort()]
    if rows.shape[1] < 2 or not (np.diff(rows[0]).all() and (rows > 0.0).all()):
        raise InputError(
            f"{table.path} needs one particle_heat_capacity above 0 for each temperature, and two "
            "rows or more"
        )
    return Polyline(*rows)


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
