"""`porter.breakthrough`."""

from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING

import numpy as np

from porter._adsorption import adsorber, service
from porter._api.bed import Bed, Fluid, inputs_of
from porter._api.in_time import Fitting, InTime
from porter._basics.record import Record
from porter._beds.case import Case
from porter._beds.dispersion import Dispersion
from porter._beds.film import Film
from porter._beds.flow import Flow, Packing
from porter._beds.fluid import Properties
from porter._beds.pressure import Hydraulics
from porter._catalogue.registry import ModelLike
from porter._charts import Chart, fronts, outlets
from porter._drivers.arguments import names_to_fit, options_of, single_values, sources_of
from porter._drivers.course import Course, Logs, Plan, course_of
from porter._errors import holding_remarks
from porter._quantities import fittable_by
from porter._quantities.declaration import Command
from porter._series import requests
from porter._series.isotherm_units import parse_units
from porter._series.requests import ReadOptions
from porter._transient import reporting
from porter._transient.reporting import Quality
from porter._transient.schedule import Schedule
from porter._types import Array, Given, Mask
from porter._units.display import Display
from porter._units.values import Measure

if TYPE_CHECKING:
    import polars

    from porter._api.in_time import Moment, Tabular


class Breakthrough(
    InTime,
    service.Service[float],
    Packing[float],
    Flow[float],
    Dispersion[float],
    Film[float],
    service.Control[float],
    Hydraulics[float],
    Properties[float],
    Quality[float],
):
    """What `breakthrough` gives. Coefficients are those at the first flow.

    fitted has the fitted inputs by name, and intervals their 95 % intervals, in SI.
    """

    __module__ = "porter"
    _command = "breakthrough"
    concentration_unit: str | None = None
    _answers = ("breakthrough_time", "bed_volumes_treated", "controlling_resistance")
    _footnote = "In brackets: with the film coefficient at the ends of its 90 % band."
    _measured: Array | None
    _is_bound: Mask | None = None  # for each measurement
    _in_volumes: bool = False  # whether the measurements were by throughput

    @property
    def curve(self) -> "polars.DataFrame":
        """time, outlet_concentration and bed_volumes, in SI."""
        import polars as pl

        return pl.DataFrame(self._outlet)

    @property
    def profiles(self) -> "polars.DataFrame":
        """time, depth, concentration, and the particles' saturation from 0 to 1, at six times."""
        import polars as pl

        return pl.concat(
            pl.DataFrame(
                {"time": time, "depth": self._depths, "concentration": fluid, "saturation": held}
            )
            for time, (fluid, held) in self._profiles.items()
        )

    def _repeats(self) -> list[str]:
        in_service = self.get("time_in_service", np.nan)
        is_same = np.isclose(in_service, self.breakthrough_time, rtol=1e-9, equal_nan=True)
        return super()._repeats() + ["time_in_service"] * bool(is_same)

    def _charts(self, display: Display, moving: bool) -> list[Chart]:
        outlet = outlets.Outlet(
            "concentration",
            self._outlet["time"],
            self._outlet["outlet_concentration"],
            self._flowing,
            self._inlets,
            np.empty((2, 0)) if self._measured is None else self._measured,
            self.target_concentration,
            self.breakthrough_time,
            self._cycle,
            self._is_bound,
            self._outlet["bed_volumes"] if self._in_volumes else None,
        )
        whole, *details = outlets.outlet_charts(outlet, display)
        return [whole, self._front_chart(display, moving), *details]

    def _front_chart(self, display: Display, moving: bool) -> Chart:
        """The particles' saturation; or for a tracer that does not enter them, the fluid."""
        held = {time: held for time, (_, held) in self._profiles.items()}
        name = None
        if not np.ptp(list(held.values())):
            held = {time: fluid for time, (fluid, _) in self._profiles.items()}
            name = "concentration"
        frames = self._frames() if self._frames and moving and not name else held
        return fronts.front_chart(name, self._depths, held, display, frames if moving else {})


def _prepared(
    inputs: Mapping[str, object], logs: Logs, fitted: Sequence[str]
) -> tuple[dict[str, object], Course]:
    """The inputs in SI with their tables read, and the course of the run."""
    given = single_values(inputs)
    units = parse_units(given["isotherm_units"]) if "isotherm_units" in given else None
    tables = logs.opened("concentration", isotherm=requests.isotherm_request(given.get("isotherm")))
    if "isotherm" in tables:
        from porter._series.materials import read_isotherm

        given["isotherm"], units = read_isotherm(tables["isotherm"], units)
    given |= {"isotherm_units": units} if units else {}

    def spent(case: Case, schedule: Schedule) -> float:
        column = adsorber.build(case, schedule, service.tolerance_for(case)).column
        return reporting.duration(case, column, schedule, np.nan, 0.0)

    initial = given.get("initial_concentration", Measure(0.0))
    record = logs.record("concentration", given, tables)
    return course_of(Plan("concentration", given, initial, spent, fitted), record)


@holding_remarks()
def breakthrough(
    bed: Bed,
    fluid: Fluid | None = None,
    velocity: Given | None = None,
    *,
    flow: Given | None = None,
    mass_flow: Given | None = None,
    isotherm: "str | Tabular | Sequence[Sequence[float]] | Callable[[Array], Array] | None" = None,
    distribution_coefficient: Given | None = None,
    capacity: Given | None = None,
    affinity: Given | None = None,
    freundlich_k: Given | None = None,
    freundlich_exponent: Given | None = None,
    isotherm_units: str | None = None,
    molar_mass: Given | None = None,
    particle_density: Given | None = None,
    particle_porosity: Given | None = None,
    tortuosity: Given | None = None,
    pore_diffusivity: Given | None = None,
    surface_diffusivity: Given | None = None,
    inlet_concentration: Given | None = None,
    initial_concentration: Given | None = None,
    target_concentration: Given | None = None,
    schedule: "Tabular | None" = None,
    start: "Moment | None" = None,
    interpolation: str = "hold",
    cycles: int | None = None,
    duration: Given | None = None,
    points: int | None = None,
    tolerance: float | None = None,
    model: ModelLike = "porter-calibrated",
    friction_model: ModelLike = "ergun",
    mass_transfer_coefficient: Given | None = None,
    dispersion: Given | None = None,
    measured: "Tabular | None" = None,
    fit: str | Sequence[str] | None = None,
    column: Sequence[str] = (),
    sheet: str | None = None,
    encoding: str | None = None,
    skip_bad_rows: bool = False,
    title: str = "",
) -> Breakthrough:
    """The outlet of an adsorber or an ion exchanger over time, and how long the bed lasts.

    isotherm is "none", "linear", "langmuir", "freundlich", a table of concentration and loading,
    or a function from the one to the other, in isotherm_units or else in SI. schedule is a table
    of time, inlet_concentration and a flow. interpolation is "hold" or "linear" between its rows.
    start is the stamp, or the time in s, in the tables at which the run begins. tolerance is of
    the outlet, over the inlet's step. dispersion is by default "auto". fit names the inputs to fit
    to the table measured. column, sheet and encoding say how to read the tables, as for `batch`.
    A bad row of measured is an error, or with skip_bad_rows a warning.
    """
    inputs = inputs_of(locals())
    for name in ("schedule", "measured", "start", "interpolation", "fit", "initial_profile"):
        inputs.pop(name, None)
    fitted = names_to_fit(fit, fittable_by(Command.BREAKTHROUGH), measured)
    reading = ReadOptions(column, sheet, encoding, skip_bad_rows)
    logs = Logs(schedule, measured, start, interpolation, reading)
    inputs["dispersion"] = "auto" if dispersion is None else dispersion
    given, course = _prepared(inputs, logs, fitted)
    found: list[service.Curves] = []

    def built(case: Case) -> adsorber.Adsorber:
        return adsorber.build(case, course.schedule, service.tolerance_for(case))

    def solver(case: Case) -> list[Record[Array]]:
        records, curves = service.follow(
            case, built(case), course.schedule, service.tolerance_for(case), course.readings
        )
        found.append(curves)
        return records

    fitting = Fitting(
        fitted,
        course.readings,
        lambda case, readings: service.trial(built(case), readings),
        service.tolerance_for,
    )
    result = Breakthrough._fitted(solver, given, fitting)
    result._keep_curves(found[0], course)
    result._options = options_of(column, sheet, encoding)
    result._sources = sources_of(isotherm=isotherm, isotherm_units=isotherm_units) | logs.sources()
    result._measured = np.array([course.readings.times, course.readings.values])
    result._is_bound = course.readings.sides != 0.0
    result._in_volumes = course.by_throughput
    result.title = title
    return result
