"""`porter.breakthrough`."""

from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING, TypeAlias

import numpy as np

from porter._api import series
from porter._api.bed import Bed, Fluid, inputs_of
from porter._api.fronts import front_charts
from porter._api.results import FilePath, Result, drawn, in_si, measures, solve
from porter._basics.record import Record
from porter._beds.case import Case
from porter._beds.dispersion import Dispersion
from porter._beds.film import Film
from porter._beds.flow import Flow, Packing, merge
from porter._beds.fluid import Properties
from porter._beds.pressure import Hydraulics
from porter._catalogue.registry import ModelLike
from porter._errors import InputError, unknown
from porter._quantities import FITTABLE, QUANTITIES
from porter._tables import Table, figure
from porter._transient import adsorber, service
from porter._transient.schedule import STEADY, Schedule
from porter._types import Array, Given
from porter._units.convert import Unit, conversion
from porter._units.display import Display
from porter._units.values import Measure

if TYPE_CHECKING:
    import pandas
    import polars
    from matplotlib.figure import Figure

    Tabular: TypeAlias = FilePath | polars.DataFrame | pandas.DataFrame | Mapping[str, Given]


class Breakthrough(
    Result,
    service.Service[float],
    Packing[float],
    Flow[float],
    Dispersion[float],
    Film[float],
    service.Control[float],
    Hydraulics[float],
    Properties[float],
    service.Quality[float],
):
    """What `breakthrough` gives. Coefficients are those at the first flow.

    fitted has the fitted inputs by name, and intervals their 95 % intervals, in SI.
    """

    __module__ = "porter"
    concentration_unit: str | None = None
    fitted: dict[str, float]
    intervals: dict[str, tuple[float, float]]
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

    def plot(self, path: FilePath | None = None, *, units: str | None = None) -> "Figure":
        """The outlet with any measurements, and the front in the bed. With a path, it is saved."""
        outlet = np.array([self._outlet["time"], self._outlet["outlet_concentration"]])
        marks = (self.breakthrough_time, self.target_concentration)
        return drawn(
            front_charts(
                outlet,
                self._inlets,
                self._measured,
                marks,
                self._depths,
                self._profiles,
                self._display(units),
            ),
            path,
        )

    def _display(self, system: str | None) -> Display:
        """Times come in the unit that was typed, or in one that suits them."""
        typed = dict(super()._display(system).typed)
        if not typed.get("duration"):
            span = (
                self.duration
                if np.isnan(self.breakthrough_time)
                else max(self.breakthrough_time, 0.05 * self.duration)
            )
            typed["duration"] = conversion(
                "duration", ("s", "min", "h", "days")[np.searchsorted([300, 1e4, 2e5], span)]
            )
        return Display(typed, system)

    def _tables(self, system: str | None = None, **instead: object) -> list[Table]:
        rows: list[list[str] | str] = []
        for name, value in self.fitted.items():
            unit = self._display(None).typed[name] or Unit("", text=QUANTITIES[name].si)
            shown = [figure(each / unit.scale) for each in (value, *self.intervals[name])]
            rows.append([name, shown[0], " to ".join(shown[1:]), unit.text])
        return [
            *super()._tables(system),
            *[Table(["input", "fitted", "95 % interval", "unit"], rows)] * bool(rows),
        ]


def _fitted_names(given: str | Sequence[str] | None) -> list[str]:
    listed = ",".join([given] if isinstance(given, str) else given or ()).split(",")
    names = [name.strip().lower().replace("-", "_") for name in listed if name.strip()]
    if stray := [name for name in names if name not in FITTABLE]:
        raise unknown("input to fit", stray[0], FITTABLE, quantity="fit")
    return list(dict.fromkeys(names))


def _prepared(inputs: Mapping[str, object], schedule: object) -> tuple[dict[str, object], Schedule]:
    """The inputs in SI with their tables read, and the schedule through all its cycles."""
    given, plan = in_si(inputs), STEADY
    for name, measure in measures(given).items():
        if (value := measure.floats(name)).shape or np.isnan(value):
            raise InputError(
                f"a breakthrough curve is for one bed, so {name} must be one number", quantity=name
            )
    units = series.parse_units(given["isotherm_units"]) if "isotherm_units" in given else None
    if series.is_table(given.get("isotherm")):
        given["isotherm"], units = series.read_isotherm(given["isotherm"], units)
    given |= {"isotherm_units": units} if units else {}
    if schedule is not None:
        plan, own = series.read_schedule(schedule, given)
        given = merge(dict[str, object](own), given)
    if isinstance(cycles := given.get("cycles"), Measure) and cycles.floats("cycles") > 0.0:
        plan = plan.repeated(float(cycles.floats("cycles")))
    return given, plan


def breakthrough(
    bed: Bed,
    fluid: Fluid,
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
    others = (
        "bed",
        "fluid",
        "schedule",
        "measured",
        "fit",
        "column",
        "sheet",
        "encoding",
        "skip_bad_rows",
        "title",
        "others",
    )
    inputs = inputs_of(bed, fluid, **{n: value for n, value in locals().items() if n not in others})
    given, plan = _prepared(
        inputs | {"dispersion": "auto" if dispersion is None else dispersion}, schedule
    )
    names, seen, doubts, intervals = (
        _fitted_names(fit),
        None,
        list[str](),
        dict[str, tuple[float, float]](),
    )
    if names and measured is None:
        raise InputError("fit needs a table of measurements: give measured", quantity="measured")
    if measured is not None:
        seen, in_volumes = series.read_measured(
            measured, given.get("inlet_concentration"), (column, sheet, encoding), skip_bad_rows
        )
        if in_volumes:
            seen[0] *= solve(lambda case: adsorber.contact_time(case, plan), given)[1]
    if seen is not None and names:
        from porter._fitting import curve

        values, intervals, doubts = solve(
            lambda case: curve.fit(case, names, plan, seen, service.tolerance_for(case)), given
        )[1]
        for name, value in values.items():
            own = given.get(name)
            given[name] = Measure(value, own.unit if isinstance(own, Measure) else None)
        if "dispersion" in names:
            given.pop("dispersion_model", None)
    found: list[service.Curves] = []

    def solver(case: Case) -> list[Record[Array]]:
        for text in doubts:
            case.caution(True, text)
        wanted = service.tolerance_for(case)
        records, curves = service.follow(
            case, adsorber.build(case, plan, wanted), plan, wanted, seen
        )
        found.append(curves)
        return records

    result = Breakthrough._calculate(solver, given)
    result._outlet, result._depths, result._profiles = found[0]
    # Only what a later release can unpickle is kept.
    result._inputs = {n: v for n, v in result._inputs.items() if isinstance(v, Measure | str)}
    result.fitted = {name: float(measures(given)[name].floats(name)) for name in names}
    result.intervals, result._measured, result.title = intervals, seen, title
    result._inlets = (
        np.empty((2, 0)) if plan.inlets is None else np.array([plan.times, plan.inlets])
    )
    return result
