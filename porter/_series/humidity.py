"""A log's concentrations and humidities, as concentrations of the run's own kind."""

from dataclasses import replace
from typing import Protocol

from porter._quantities.groups import CONCENTRATIONS
from porter._series.log import Channel, Log
from porter._series.requests import HUMIDITIES
from porter._telling import note
from porter._units.convert import conversion
from porter._units.values import Measure


class Converter(Protocol):
    def convert(self, name: str, measure: Measure) -> Measure: ...

    def of_dew_point(self, name: str, dew_point: Measure) -> Measure: ...


def _of_humidity(log: Log, channel: Channel, converter: Converter) -> Measure:
    if channel.unit is None and channel.name.endswith("dew_point"):
        raise log.error(f"give column {channel.title!r} a unit, such as °C", channel.name)
    if channel.name.endswith("dew_point"):
        return converter.of_dew_point(f"column {channel.title!r}", Measure(channel.values))
    return Measure(channel.values, conversion("concentration", "% RH"))


def with_one_kind(log: Log, converter: Converter) -> Log:
    """A humidity gives way to a concentration at the same end of the bed."""
    names = {each.name for each in log.channels}
    channels = []
    for channel in log.channels:
        name = HUMIDITIES.get(channel.name, channel.name)
        measure = Measure(channel.values, channel.unit)
        if name != channel.name and name in names:
            note(f"{log.table.path}: {channel.title!r} is not read, since another column is {name}")
            continue
        if name != channel.name:
            names.add(name)
            measure = _of_humidity(log, channel, converter)
        elif name in CONCENTRATIONS and measure.si == "Pa":
            note(f"{log.table.path}: {channel.title!r} is read as the solute's partial pressure")
        if name in ("concentration", *CONCENTRATIONS):
            measure = converter.convert(f"column {channel.title!r}", measure)
        channels.append(channel._replace(name=name, values=measure.floats(name), unit=measure.unit))
    return replace(log, channels=channels)
