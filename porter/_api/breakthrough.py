"""`porter.breakthrough`."""

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

import numpy as np

from porter._adsorption.service import Control, ServiceLife
from porter._api.bed_and_fluid import Bed, Fluid, inputs_of
from porter._api.in_time import InTime
from porter._beds.dispersion import Dispersion
from porter._beds.film import Film
from porter._beds.flow import Flow, Packing
from porter._beds.fluid import Properties
from porter._beds.pressure import Hydraulics
from porter._catalogue.registry import ModelLike
from porter._drivers.breakthrough import simulate_adsorber
from porter._quantities.declaration import Command
from porter._reports.results import ResultLayout
from porter._series.requests import ReadOptions
from porter._transient.simulation import Quality
from porter._types import Array, Given, Words

if TYPE_CHECKING:
    from porter._api.in_time import Moment, Tabular


class Breakthrough(InTime):
    """What `breakthrough` gives. Coefficients are those at the first flow.

    fitted has the fitted inputs by name, and intervals their 95 % intervals, in SI.
    """

    __module__ = "porter"
    _command = Command.BREAKTHROUGH
    _records = (
        ServiceLife,
        Control,
        Quality,
        Film,
        Dispersion,
        Properties,
        Packing,
        Flow,
        Hydraulics,
    )
    _answers = ("breakthrough_time", "bed_volumes_treated", "controlling_resistance")
    _footnote = "In brackets: with the film coefficient at the ends of its 90 % band."
    _target_names = ("target_concentration", "breakthrough_time")
    _profile_columns = ("concentration", "saturation")

    # Service
    breakthrough_time: float
    breakthrough_time_low: float | None = None
    breakthrough_time_high: float | None = None
    time_in_service: float
    bed_volumes_treated: float
    bed_volumes_treated_low: float | None = None
    bed_volumes_treated_high: float | None = None
    target_concentration: float
    stoichiometric_time: float | None = None
    stoichiometric_bed_volumes: float
    capacity_used: float
    sorbent_use_rate: float | None = None
    transfer_zone_length: float | None = None
    duration: float
    concentration_unit: str | None = None

    # Flow
    effective_diameter: float
    specific_surface: float
    porosity: float | None = None
    velocity: float
    reynolds: float
    column_ratio: float | None = None
    dispersion: float | None = None
    peclet: float | None = None
    heat_dispersion: float | None = None
    heat_peclet: float | None = None

    # Transfer
    mass_transfer_coefficient: float | None = None
    heat_transfer_coefficient: float | None = None
    model: str
    sherwood: float | None = None
    nusselt: float | None = None
    controlling_resistance: str
    film_resistance_share: float
    particle_resistance_share: float
    dispersion_resistance_share: float

    # Pressure drop
    friction_factor: float
    pressure_gradient: float
    friction_model: str
    ergun_pressure_gradient: float
    pressure_drop: float | None = None
    ergun_pressure_drop: float | None = None
    outlet_pressure: float | None = None
    phase: Words | None = None

    # Properties
    temperature: float | None = None
    density: float | None = None
    viscosity: float | None = None
    conductivity: float | None = None
    heat_capacity: float | None = None
    diffusivity: float | None = None
    diffusivity_method: Words | None = None
    diffusivity_error: float | None = None
    schmidt: float | None = None
    prandtl: float | None = None

    # Solver
    error_estimate: float
    balance_error: float
    rms_residual: float | None = None

    def _layout(self) -> ResultLayout:
        layout = super()._layout()
        in_service = self.get("time_in_service", np.nan)
        if np.isclose(in_service, self.breakthrough_time, rtol=1e-9, equal_nan=True):
            return layout._replace(repeats=(*layout.repeats, "time_in_service"))
        return layout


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
    reading = ReadOptions(column, sheet, encoding, skip_bad_rows)
    return Breakthrough(simulate_adsorber(inputs, reading), title=title)
