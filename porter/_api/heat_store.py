"""`porter.heat_store`."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

import numpy as np

from porter._api import fronts, series
from porter._api.bed import Bed, Fluid, inputs_of
from porter._api.in_time import Fitting, InTime, cycled, single_values
from porter._api.reports import options_of, sources_of
from porter._api.results import solve
from porter._basics.record import Record
from porter._beds.case import Case, need
from porter._beds.film import Film
from porter._beds.flow import Flow, Packing, merge
from porter._catalogue.registry import ModelLike
from porter._charts import Chart
from porter._errors import InputError, holding_remarks, note
from porter._inputs import CYCLE, STORE_FITTABLE
from porter._tables import Table, figure
from porter._transient import operation, store
from porter._transient.reporting import Quality
from porter._transient.schedule import STEADY, Schedule
from porter._types import Array, Given
from porter._units.display import Display
from porter._units.values import Measure

if TYPE_CHECKING:
    import polars

    from porter._api.in_time import Tabular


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
    _outlet: dict[str, Array]
    _depths: Array
    _profiles: dict[float, Array]
    _cycles: dict[str, Array]
    _measured: Array
    _inlets: Array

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
        marks = (self.time_to_target, self.target_temperature)
        outlet, inside = np.array(list(self._outlet.values())), ~np.isnan(self._measured[2])
        along = {time: fluid for time, (fluid, _) in self._profiles.items()}
        frames = (self._frames() if self._frames else along) if moving else {}
        return [
            fronts.outlet_chart(
                "temperature", outlet, self._inlets, self._measured[:2, ~inside], marks, display
            ),
            fronts.front_chart(
                "temperature", self._depths, along, display, frames, self._measured[:, inside]
            ),
        ]

    def _tables(self, system: str | None = None, **instead: object) -> list[Table]:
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
        return [*tables, Table(["cycle", *header], cells)]


def _one_cycle(case: Case) -> Schedule:
    """Charge, rest, discharge from the far end, and rest."""
    need(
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
        np.array([hot, hot, cold, cold, cold])[kept],
        np.array([1.0, 0.0, -1.0, 0.0, 0.0])[kept],
    )


def _prepared(
    inputs: Mapping[str, object], schedule: object, profile: object
) -> tuple[dict[str, object], store.Tables]:
    name, solid, plan = "particle_heat_capacity", None, STEADY
    if series.is_table_of_values(inputs[name]):
        solid, inputs = (
            series.read_pairs(inputs[name], "temperature", (name, "heat_capacity")),
            {**inputs, name: None},
        )
    given = single_values(inputs)
    first = None if profile is None else series.read_profile(profile)
    if first is not None and "initial_temperature" in given:
        note("initial_profile takes the place of initial_temperature")
    if schedule is not None:
        if stray := [each for each in CYCLE if each in given]:
            raise InputError(f"give a schedule or {stray[0]}, not both", quantity=stray[0])
        start = {} if first is None else {"initial_temperature": Measure(first[1].mean())}
        plan, own = series.read_schedule(schedule, given | start, "temperature")
        given = merge(dict[str, object](own), given)
    elif given.keys() & {"cycles", *CYCLE}:
        plan = solve(_one_cycle, given)[1]
    return given, store.Tables(cycled(plan, given), first, solid)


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
    inputs = inputs_of(
        bed,
        fluid,
        velocity=velocity,
        flow=flow,
        mass_flow=mass_flow,
        particle_density=particle_density,
        particle_heat_capacity=particle_heat_capacity,
        particle_conductivity=particle_conductivity,
        inlet_temperature=inlet_temperature,
        initial_temperature=initial_temperature,
        target_temperature=target_temperature,
        wall_coefficient=wall_coefficient,
        ambient_temperature=ambient_temperature,
        cycles=cycles,
        charge_time=charge_time,
        rest_time=rest_time,
        discharge_time=discharge_time,
        discharge_temperature=discharge_temperature,
        charge_cutoff=charge_cutoff,
        discharge_cutoff=discharge_cutoff,
        duration=duration,
        points=points,
        tolerance=tolerance,
        model=model,
        friction_model=friction_model,
        heat_transfer_coefficient=heat_transfer_coefficient,
        axial_conductivity=axial_conductivity,
    )
    given, tables = _prepared(inputs, schedule, initial_profile)
    seen, found = None, list[operation.Curves]()
    if measured is not None:
        seen = series.read_temperatures(
            measured, given.get("inlet_temperature"), (column, sheet, encoding), skip_bad_rows
        )
        if initial_profile is not None and (seen[0] > 0.0).any():  # at time 0 they are an input
            seen = seen[:, seen[0] > 0.0]

    def built(case: Case) -> store.Store:
        for name in (*CYCLE, "initial_temperature"):  # the schedule has taken them
            case.unused.pop(name, None)
        return store.build(case, tables, operation.tolerance_for(case))

    def solver(case: Case) -> list[Record[Array]]:
        records, curves = operation.follow(
            case, built(case), tables.schedule, operation.tolerance_for(case), seen
        )
        found.append(curves)
        return records

    fitting = Fitting(
        fit,
        STORE_FITTABLE,
        seen,
        lambda case, data: operation.trial(case, built(case), data),
        operation.tolerance_for,
    )
    result, plan = HeatStore._fitted(solver, given, fitting), tables.schedule
    result._outlet, result._depths, result._profiles, result._cycles, result._frames = found[0]
    solid = None if tables.solid is None else particle_heat_capacity
    result._options = options_of(column, sheet, encoding)
    result._sources = sources_of(
        particle_heat_capacity=solid,
        initial_profile=initial_profile,
        schedule=schedule,
        measured=measured,
    )
    result._measured, result.title = np.empty((3, 0)) if seen is None else seen, title
    result._inlets = np.empty((2, 0))
    if plan.inlets is not None:
        fed = (
            plan.inlets if plan.flows is None else np.where(plan.flows == 0.0, np.nan, plan.inlets)
        )
        result._inlets = np.array([plan.times, fed])
    return result
