"""A time series that has been read: each row's time, and each column that has a role."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import polars as pl

from porter._errors import InputError
from porter._files.table import InputTable
from porter._series.requests import THROUGHPUT
from porter._series.times import Times
from porter._types import Array, Mask
from porter._units.convert import Unit


class Channel(NamedTuple):
    """A column in SI, with NaN where it has no value."""

    name: str
    title: str
    values: Array
    unit: Unit | None
    sides: Array  # for each row, BELOW or ABOVE if its value is only a bound, and otherwise 0
    depth: float | None = None
    is_average: bool = False  # of the interval that ends at each row's time


def rows_with_values(channels: Iterable[Channel]) -> Mask:
    """The rows in which any of the channels has a value."""
    return np.asarray(np.any([~np.isnan(each.values) for each in channels], axis=0))


class Unread(NamedTuple):
    title: str
    cells: pl.Series
    below: str  # its unit, if that is under the header or in the cells


@dataclass(frozen=True)
class Log:
    table: InputTable
    times: Times | None
    channels: list[Channel]
    unread: list[Unread]

    def channel(self, *names: str) -> Channel | None:
        """That of the first of the names which the log has, apart from sensors at a depth."""
        own = {each.name: each for each in self.channels if each.depth is None}
        return next((own[name] for name in names if name in own), None)

    @property
    def throughput(self) -> Channel | None:
        """A volume that keeps the same few values is each sample's own, and no throughput."""
        if (channel := self.channel(*THROUGHPUT)) is None:
            return None
        known = channel.values[~np.isnan(channel.values)]
        return channel if known.size < 3 or np.unique(known).size > min(known.size / 3, 5) else None

    @property
    def sensors(self) -> list[Channel]:
        return [each for each in self.channels if each.depth is not None]

    def error(self, text: str, quantity: str | None = None, row: int | None = None) -> InputError:
        place = "" if row is None else f", {self.table.place(row)}"
        return InputError(f"{self.table.path}{place}: {text}", quantity=quantity)
