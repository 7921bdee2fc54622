"""`porter.probe`: h from the temperature log of a sphere put into a bed (Pešić 2014)."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from porter._api.results import Result
from porter._basics.record import Record
from porter._beds.case import Case
from porter._charts import Chart, Series
from porter._drivers.probe import LUMPED, Immersion, as_seconds, from_table, sorted_readings
from porter._errors import InputError, holding_remarks
from porter._fitting.probe import fit_history, spikes
from porter._reports.drawing import drawn
from porter._series.requests import ReadOptions
from porter._types import Array, FilePath, Given
from porter._units.doubts import doubts
from porter._units.values import Measure, to_si

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class Probe(Result, Immersion[float]):
    """What `probe` gives. log has the arrays time, temperature and fitted."""

    __module__ = "porter"
    _answers = ("heat_transfer_coefficient",)
    _footnote = "In brackets: the 95 % interval."
    log: dict[str, Array]

    def plot(self, path: FilePath | None = None, *, units: str | None = None) -> "Figure":
        """The log, the fit and their difference as a figure. With a path, it is saved."""
        display, seconds = self._display(units), self.log["time"] - self.log["time"][0]
        logged, unit = display.of("temperature", self.log["temperature"])
        fitted = display.of("temperature", self.log["fitted"])[0]
        curves = [Series("log", seconds, logged, "points"), Series("fit", seconds, fitted)]
        errors = [Series("", seconds, logged - fitted, "points"), Series("", seconds, 0.0, "guide")]
        titled = {"The sphere's temperature": curves, "Log less fit": errors}
        return drawn(
            [Chart(t, "time, s", unit, series, False, False) for t, series in titled.items()], path
        )


@holding_remarks()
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
    if temperature is None:
        moments, logged = from_table(time, ReadOptions(column, sheet, encoding, skip_bad_rows))
    else:
        moments, logged = (
            to_si("time", as_seconds(time)).floats("time"),
            to_si("temperature", temperature),
        )
    seconds, readings = sorted_readings(moments, logged.floats("temperature"))
    stray = spikes(readings)
    dropped = ", ".join(f"{moment - seconds[0]:g}" for moment in seconds[stray][:5])
    seconds, readings = seconds[~stray], readings[~stray]
    log = {"time": seconds, "temperature": readings}

    def solve(case: Case) -> list[Record[Array]]:
        case.require("the sphere", case.diameter, case.density, case.heat_capacity)
        if case.shape or np.isnan(list(case.numbers.values())).any():
            raise InputError("the sphere's properties and bed_temperature must be single numbers")
        case.mark_used(case.bed_temperature, case.conductivity)
        final = float(case.bed_temperature.value) if case.bed_temperature else None
        history = fit_history(seconds, readings, final)
        log["fitted"], depth = history.fitted, case.diameter.value / 6.0  # volume over surface
        coefficient = case.density.value * case.heat_capacity.value * depth / history.time_constant
        biot = coefficient * depth / case.conductivity.otherwise(np.nan)
        text = f"the Biot number is over {LUMPED:g}: the lumped assumption fails, and h is too low"
        case.caution(biot > LUMPED, text)
        ends = {"temperature": np.array([history.initial, history.final])}
        for text, where in doubts(ends, {"temperature": logged.unit}):
            case.caution(where.any(), f"the log's {text}")
        case.caution(stray.any(), f"stray readings are left out, {dropped} s into the log")
        for text in history.warnings:
            case.caution(True, text)
        found = Immersion(
            heat_transfer_coefficient=coefficient,
            heat_transfer_coefficient_low=coefficient / history.factor,
            heat_transfer_coefficient_high=coefficient * history.factor,
            time_constant=np.array(history.time_constant),
            immersion_time=np.array(history.immersion),
            initial_temperature=np.array(history.initial),
            bed_temperature=np.array(history.final),
            residual=np.sqrt(np.mean((history.fitted - readings) ** 2)),
            readings=seconds.size,
            biot=biot if case.conductivity else None,
        )
        return [found]

    inputs = {
        "diameter": diameter,
        "density": density,
        "heat_capacity": heat_capacity,
        "conductivity": conductivity,
        "bed_temperature": bed_temperature,
    }
    result = Probe._calculate(solve, inputs)
    result.log, result._inputs = (
        log,
        {**result._inputs, "temperature": Measure(readings, logged.unit)},
    )
    return result
