"""`porter.breakthrough`."""

from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING

import numpy as np

from porter._api import fronts, series
from porter._api.bed import Bed, Fluid, inputs_of
from porter._api.in_time import Fitting, InTime, cycled, single_values
from porter._api.reports import options_of, sources_of
from porter._api.results import solve
from porter._basics.record import Record
from porter._beds.case import Case
from porter._beds.dispersion import Dispersion
from porter._beds.film import Film
from porter._beds.flow import Flow, Packing, merge
from porter._beds.fluid import Properties
from porter._beds.pressure import Hydraulics
from porter._catalogue.registry import ModelLike
from porter._charts import Chart
from porter._errors import holding_remarks
from porter._inputs import FITTABLE
from porter._transient import adsorber, service
from porter._transient.reporting import Quality
from porter._transient.schedule import STEADY, Schedule
from porter._types import Array, Given
from porter._units.display import Display

if TYPE_CHECKING:
    import polars

    from porter._api.in_time import Tabular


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
    _outlet: dict[str, Array]
    _depths: Array
    _profiles: dict[float, Array]
    _measured: Array | None
    _inlets: Array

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

    def _charts(self, display: Display, moving: bool) -> list[Chart]:
        outlet = np.array([self._outlet["time"], self._outlet["outlet_concentration"]])
        marks = (self.breakthrough_time, self.target_concentration)
        held = {time: held for time, (_, held) in self._profiles.items()}
        frames = (self._frames() if self._frames else held) if moving else {}
        return [
            fronts.outlet_chart(
                "concentration", outlet, self._inlets, self._measured, marks, display
            ),
            fronts.front_chart(None, self._depths, held, display, frames),
        ]


def _prepared(inputs: Mapping[str, object], schedule: object) -> tuple[dict[str, object], Schedule]:
    """The inputs in SI with their tables read, and the schedule through all its cycles."""
    given, plan = single_values(inputs), STEADY
    units = series.parse_units(given["isotherm_units"]) if "isotherm_units" in given else None
    if series.is_table(given.get("isotherm")):
        given["isotherm"], units = series.read_isotherm(given["isotherm"], units)
    given |= {"isotherm_units": units} if units else {}
    if schedule is not None:
        plan, own = series.read_schedule(schedule, given, "concentration")
        given = merge(dict[str, object](own), given)
    return given, cycled(plan, given)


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
    of time, inlet_concentration and a flow. tolerance is of the outlet, over the inlet's step.
    dispersion is by default "auto". fit names the inputs to fit to the table measured, which
    column, sheet, encoding and skip_bad_rows read as for `fit`.
    """
    inputs = inputs_of(
        bed,
        fluid,
        velocity=velocity,
        flow=flow,
        mass_flow=mass_flow,
        isotherm=isotherm,
        distribution_coefficient=distribution_coefficient,
        capacity=capacity,
        affinity=affinity,
        freundlich_k=freundlich_k,
        freundlich_exponent=freundlich_exponent,
        isotherm_units=isotherm_units,
        molar_mass=molar_mass,
        particle_density=particle_density,
        particle_porosity=particle_porosity,
        tortuosity=tortuosity,
        pore_diffusivity=pore_diffusivity,
        surface_diffusivity=surface_diffusivity,
        inlet_concentration=inlet_concentration,
        initial_concentration=initial_concentration,
        target_concentration=target_concentration,
        cycles=cycles,
        duration=duration,
        points=points,
        tolerance=tolerance,
        model=model,
        friction_model=friction_model,
        mass_transfer_coefficient=mass_transfer_coefficient,
        dispersion=dispersion,
    )
    given, plan = _prepared(
        inputs | {"dispersion": "auto" if dispersion is None else dispersion}, schedule
    )
    seen = None
    if measured is not None:
        seen, in_volumes = series.read_measured(
            measured, given.get("inlet_concentration"), (column, sheet, encoding), skip_bad_rows
        )
        if in_volumes:
            seen[0] *= solve(lambda case: adsorber.contact_time(case, plan), given)[1]
    found: list[service.Curves] = []

    def built(case: Case) -> adsorber.Adsorber:
        return adsorber.build(case, plan, service.tolerance_for(case))

    def solver(case: Case) -> list[Record[Array]]:
        records, curves = service.follow(case, built(case), plan, service.tolerance_for(case), seen)
        found.append(curves)
        return records

    fitting = Fitting(
        fit,
        FITTABLE,
        seen,
        lambda case, data: service.trial(built(case), data),
        service.tolerance_for,
    )
    result = Breakthrough._fitted(solver, given, fitting)
    result._outlet, result._depths, result._profiles, result._frames = found[0]
    result._options = options_of(column, sheet, encoding)
    result._sources = sources_of(
        isotherm=isotherm, isotherm_units=isotherm_units, schedule=schedule, measured=measured
    )
    result._measured, result.title = seen, title
    result._inlets = (
        np.empty((2, 0)) if plan.inlets is None else np.array([plan.times, plan.inlets])
    )
    return result
