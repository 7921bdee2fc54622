"""Checks of a log's units against those of its case."""

from pathlib import Path

import numpy as np

from porter._quantities import QUANTITIES
from porter._series.log import Channel, Log
from porter._telling import warn
from porter._types import Array
from porter._units.convert import Unit
from porter._units.doubts import doubts
from porter._units.values import Measure

# The tables that Porter writes, which are in SI and say no unit.
_OUR_OWN = (
    ["time", "outlet_temperature"],
    ["time", "outlet_temperature", "melted_share"],
    ["time", "outlet_concentration", "bed_volumes"],
    ["time", "solute", "outlet_concentration", "bed_volumes"],
    ["time", "solute", "outlet_concentration", "bed_volumes", "concentration_unit"],
    ["time", "depth", "temperature", "particle_temperature"],
    ["time", "depth", "temperature", "particle_temperature", "melted_share"],
)


def is_our_own(log: Log) -> bool:
    return log.table.own.columns in _OUR_OWN


def warn_if_implausible(path: Path, name: str, values: Array, unit: Unit | None) -> None:
    """values are a column's, in SI, and unit is the one that it was written in."""
    for text, where in doubts({name: values}, {name: unit}):
        if where.any():
            warn(f"{path}: {text}")


def check_like_inlet(log: Log, channel: Channel, inlet: object) -> None:
    """A column must say as much of its unit as the case's inlet does."""
    own = inlet.unit if isinstance(inlet, Measure) else None
    unit = channel.unit
    if QUANTITIES[channel.name].si == "K":
        if own and own.offset and not unit and not is_our_own(log):
            raise log.error(f"give column {channel.title!r} a unit, such as °C", channel.name)
        known = channel.values[~np.isnan(channel.values)]
        warn_if_implausible(log.table.path, channel.name, known, unit)
        return
    kinds = [each and (each.si, each.basis == "mass") for each in (own, unit)]
    is_molar = not own and unit and unit.si == "mol/m³"
    if isinstance(inlet, Measure) and kinds[0] != kinds[1] and not (is_molar or is_our_own(log)):
        advice = f". Write it in the header, as in '{channel.title} [{own.text}]'" if own else ""
        raise log.error(
            f"column {channel.title!r} needs a unit of the same kind as inlet_concentration's, "
            f"{own.text if own else 'which has none'}{'' if unit else advice}",
            channel.name,
        )
