"""`porter.heat_store`."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

import numpy as np

from porter._api.bed import Bed, Fluid, inputs_of
from porter._api.in_time import Fitting, InTime
from porter._basics.record import Record
from porter._beds.case import Case
from porter._beds.film import Film
from porter._beds.flow import Flow, Packing
from porter._catalogue.registry import ModelLike
from porter._charts import Chart, fronts, outlets
from porter._drivers.arguments import names_to_fit, options_of, single_values, sources_of
from porter._drivers.course import Course, Logs, Plan, course_of
from porter._drivers.solving import solve
from porter._errors import InputError, holding_remarks, note
from porter._quantities import fittable_by
from porter._quantities.declaration import Command
from porter._quantities.groups import CYCLE
from porter._series import requests
from porter._series.requests import ReadOptions
from porter._storage import operation, store
from porter._storage.accounts import ENERGIES
from porter._tables import TextTable, figure
from porter._transient import reporting
from porter._transient.reporting import Quality
from porter._transient.schedule import STEADY, Line, Schedule
from porter._types import Array, Given, Value
from porter._units.display import Display
from porter._units.values import Measure

if TYPE_CHECKING:
    import polars

    from porter._api.in_time import Moment, Tabular


class HeatStore(
    InTime,
    operation.Performance[float],
    Packing[float],
    Flow[float],
    Film[float],
    store.Conduction[float],
    operation.Pumping[float],
    Quality[float],
):
    """What `heat_store` gives. Energies are of the whole run, and the pressure drop is the highest.

    Coefficients are those at the first flow and the step's middle temperature. fitted and intervals
    are as for `Breakthrough`.
    """

    __module__ = "porter"
    _command = "heat-store"
    _answers = ("energy_stored", "energy_returned", "round_trip_efficiency", "time_to_target")
    _cycles: dict[str, Array]
    _measured: Array  # rows of times, temperatures and depths
    _modelled: Array | None = None  # the temperature at each measurement

    @property
    def curve(self) -> "polars.DataFrame":
        """time and outlet_temperature, in SI."""
        import polars as pl

        return pl.DataFrame(self._outlet)

    @property
    def cycles(self) -> "polars.DataFrame":
        """Each cycle's energies, its efficiency, and how long it charged and discharged, in SI."""
        import polars as pl

        return pl.DataFrame(self._cycles).fill_nan(None)

    @property
    def profiles(self) -> "polars.DataFrame":
        """time, depth, temperature and particle_temperature, at the measured times or at six."""
        import polars as pl

        return pl.concat(
            pl.DataFrame(
                {
                    "time": time,
                    "depth": self._depths,
                    "temperature": fluid,
                    "particle_temperature": solid,
                }
            )
            for time, (fluid, solid) in self._profiles.items()
        )

    def _charts(self, display: Display, moving: bool) -> list[Chart]:
        inside = ~np.isnan(self._measured[2])
        outlet = outlets.Outlet(
            "temperature",
            self._outlet["time"],
            self._outlet["outlet_temperature"],
            self._flowing,
            self._inlets,
            self._measured[:2, ~inside],
            self.target_temperature,
            self.time_to_target,
            self._cycle,
        )
        along = {time: fluid for time, (fluid, _) in self._profiles.items()}
        frames = (self._frames() if self._frames else along) if moving else {}
        sensed = self._measured[:, inside]
        overview = outlets.cycles_chart(self._cycles, display)
        whole, *details = outlets.outlet_charts(outlet, display, overview)
        front = fronts.front_chart("temperature", self._depths, along, display, frames, sensed)
        if self._modelled is not None:
            details = fronts.sensor_charts(sensed, self._modelled[inside], display) + details
        return [whole, front, *details]

    def _row(self, name: str, display: Display, values: Mapping[str, Value | str]) -> list[str]:
        label, *cells = super()._row(name, display, values)
        has_cycles = self._cycles["cycle"].size > 1
        if name in ENERGIES and has_cycles:
            label += ", total over all cycles"
        elif name == "round_trip_efficiency" and not has_cycles:
            label = "round-trip efficiency"
        return [label, *cells]

    def _tables(self, system: str | None = None, **instead: object) -> list[TextTable]:
        tables, count = super()._tables(system), self._cycles["cycle"].size
        if count < 2:
            return tables
        display, rows = (
            self._display(system),
            np.unique(np.clip([0, 1, 2, 3, 4, count - 1], 0, count - 1)),
        )
        shown = {
            name: display.of(name, values)
            for name, values in self._cycles.items()
            if name != "cycle"
        }
        titles = ("stored", "returned", "lost", "pumping", "charging", "discharging", "efficiency")
        header = [
            f"{title} {unit}".strip()
            for title, (_, unit) in zip(titles, shown.values(), strict=True)
        ]
        cells: list[list[str] | str] = [
            [str(k + 1), *(figure(values[k]) for values, _ in shown.values())] for k in rows
        ]
        return [*tables, TextTable(["cycle", *header], cells)]


def _one_cycle(case: Case) -> Schedule:
    """Charge, rest, discharge from the far end, and rest."""
    case.require(
        "a cycle without a schedule",
        case.charge_time,
        case.inlet_temperature,
        case.discharge_temperature or case.initial_temperature,
    )
    hot, cold = (
        case.inlet_temperature.value,
        (case.discharge_temperature or case.initial_temperature).value,
    )
    charge, rest = case.charge_time.value, case.rest_time.otherwise(0.0)
    times = np.cumsum([0.0, charge, rest, case.discharge_time.otherwise(charge), rest])
    kept = np.append(np.diff(times) > 0.0, True)
    return Schedule(
        times[kept],
        Line.held(np.array([hot, hot, cold, cold, cold])[kept]),
        Line.held(np.array([1.0, 0.0, -1.0, 0.0, 0.0])[kept]),
        last_row=float(times[-1]),
        charges_first=True,
    )


def _built(case: Case, tables: store.Tables) -> store.Store:
    case.mark_used(case.initial_temperature, *map(case.number, CYCLE))  # by the schedule
    return store.build(case, tables, operation.tolerance_for(case))


def _prepared(
    inputs: Mapping[str, object], logs: Logs, initial_profile: object, fitted: Sequence[str]
) -> tuple[dict[str, object], Course, store.Tables]:
    """The inputs in SI, the course of the run, and the tables as the store takes them."""
    name = "particle_heat_capacity"
    tables = logs.opened(
        "temperature",
        initial_profile=requests.profile_request(initial_profile),
        particle_heat_capacity=requests.heat_capacity_request(inputs.get(name)),
    )
    solid = None
    if name in tables:
        from porter._series.materials import read_heat_capacity

        solid = read_heat_capacity(tables[name])
    given = single_values(inputs if solid is None else {**inputs, name: None})
    stray = [each for each in CYCLE if each in given]
    if logs.schedule is not None and stray:
        raise InputError(f"give a schedule or {stray[0]}, not both", quantity=stray[0])
    record = logs.record("temperature", given, tables)
    initial = given.get("initial_temperature", Measure(0.0))
    profile = None
    if "initial_profile" in tables:
        from porter._series.materials import read_profile

        from_start = record.from_start if record else None
        profile = read_profile(tables["initial_profile"], given, from_start)
        initial = Measure(profile[1].mean())
        if "initial_temperature" in given:
            note("initial_profile takes the place of initial_temperature")
    has_cycle = logs.schedule is None and given.keys() & {"cycles", *CYCLE}
    own = solve(_one_cycle, given)[1] if has_cycle else STEADY

    def spent(case: Case, schedule: Schedule) -> float:
        column = _built(case, store.Tables(schedule, profile, solid)).column
        return reporting.duration(case, column, schedule, np.nan, 0.0)

    plan = Plan("temperature", given, initial, spent, fitted, own)
    given, course = course_of(plan, record)
    if profile is not None:  # then the readings at time 0 are an input
        course = course._replace(readings=course.readings.only(course.readings.times > 0.0))
    return given, course, store.Tables(course.schedule, profile, solid)


@holding_remarks()
def heat_store(
    bed: Bed,
    fluid: Fluid | None = None,
    velocity: Given | None = None,
    *,
    flow: Given | None = None,
    mass_flow: Given | None = None,
    particle_density: Given | None = None,
    particle_heat_capacity: "Given | Tabular | None" = None,
    particle_conductivity: Given | None = None,
    inlet_temperature: Given | None = None,
    initial_temperature: Given | None = None,
    initial_profile: "Tabular | None" = None,
    target_temperature: Given | None = None,
    wall_coefficient: Given | None = None,
    ambient_temperature: Given | None = None,
    schedule: "Tabular | None" = None,
    start: "Moment | None" = None,
    interpolation: str = "hold",
    cycles: int | None = None,
    charge_time: Given | None = None,
    rest_time: Given | None = None,
    discharge_time: Given | None = None,
    discharge_temperature: Given | None = None,
    charge_cutoff: Given | None = None,
    discharge_cutoff: Given | None = None,
    duration: Given | None = None,
    points: int | None = None,
    tolerance: float | None = None,
    model: ModelLike = "porter-calibrated",
    friction_model: ModelLike = "ergun",
    heat_transfer_coefficient: Given | None = None,
    axial_conductivity: Given | None = None,
    measured: "Tabular | None" = None,
    fit: str | Sequence[str] | None = None,
    column: Sequence[str] = (),
    sheet: str | None = None,
    encoding: str | None = None,
    skip_bad_rows: bool = False,
    title: str = "",
) -> HeatStore:
    """Charge and discharge a bed of rock or pebbles: its outlet over time, and its energies.

    A named fluid's properties follow the local temperature. particle_heat_capacity may be a table
    against temperature, and initial_profile is one of depth and temperature. A cycle comes from
    schedule, or from charge_time and the three arguments after it. At a cut-off the flow stops
    until the next step is due. The other arguments are as for `breakthrough`.
    """
    inputs = inputs_of(locals())
    for name in ("schedule", "measured", "start", "interpolation", "fit", "initial_profile"):
        inputs.pop(name, None)
    fitted = names_to_fit(fit, fittable_by(Command.HEAT_STORE), measured)
    reading = ReadOptions(column, sheet, encoding, skip_bad_rows)
    logs = Logs(schedule, measured, start, interpolation, reading)
    given, course, tables = _prepared(inputs, logs, initial_profile, fitted)
    found: list[operation.Curves] = []

    def solver(case: Case) -> list[Record[Array]]:
        records, curves = operation.follow(
            case, _built(case, tables), operation.tolerance_for(case), course.readings
        )
        found.append(curves)
        return records

    fitting = Fitting(
        fitted,
        course.readings,
        lambda case, readings: operation.trial(case, _built(case, tables), readings),
        operation.tolerance_for,
    )
    result = HeatStore._fitted(solver, given, fitting)
    curves = found[0]
    result._keep_curves(curves, course)
    result._modelled = curves.modelled
    result._cycles = curves.cycles
    solid = None if tables.solid is None else particle_heat_capacity
    result._options = options_of(column, sheet, encoding)
    result._sources = (
        sources_of(particle_heat_capacity=solid, initial_profile=initial_profile) | logs.sources()
    )
    readings = course.readings
    result._measured = np.array([readings.times, readings.values, readings.depths])
    result.title = title
    return result
