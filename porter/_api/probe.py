"""`porter.probe`: h from the temperature log of a sphere put into a bed (Pešić 2014)."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from porter._api.results import Result
from porter._charts.probe import probe_charts
from porter._drivers.probe import Immersion, fit_probe
from porter._quantities import taken_by
from porter._quantities.declaration import Command
from porter._reports.drawing import drawn
from porter._series.requests import ReadOptions
from porter._types import Array, FilePath, Given

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class Probe(Result):
    """What `probe` gives. log has the arrays time, temperature and fitted."""

    __module__ = "porter"
    _records = (Immersion,)
    _answers = ("heat_transfer_coefficient",)
    _footnote = "In brackets: the 95 % interval."

    heat_transfer_coefficient: float
    heat_transfer_coefficient_low: float
    heat_transfer_coefficient_high: float
    time_constant: float
    immersion_time: float
    initial_temperature: float
    bed_temperature: float
    residual: float
    readings: int
    biot: float | None = None
    log: dict[str, Array]

    def plot(self, path: FilePath | None = None, *, units: str | None = None) -> "Figure":
        """The log, the fit and their difference as a figure. With a path, it is saved."""
        return drawn(probe_charts(self.log, self._display(units)), path)


def probe(
    time: object,
    temperature: Given | None = None,
    *,
    diameter: Given,
    density: Given,
    heat_capacity: Given,
    conductivity: Given | None = None,
    bed_temperature: Given | None = None,
    column: Sequence[str] = (),
    sheet: str | None = None,
    encoding: str | None = None,
    skip_bad_rows: bool = False,
) -> Probe:
    """h, with its 95 % interval, from a sphere's temperature history and its own properties.

    Times are seconds, durations, dates or clock times. Without temperature, time is a file or a
    data frame that has both, read as by `fit`. The log may heat or cool, and may start flat.
    Without bed_temperature, that is fitted too. conductivity gives the Biot number, which tests
    that the sphere has one temperature.
    """
    sphere = {name: value for name, value in locals().items() if name in taken_by(Command.PROBE)}
    reading = ReadOptions(column, sheet, encoding, skip_bad_rows)
    calculation, log = fit_probe(time, temperature, sphere, reading)
    return Probe(calculation, log=log)
