"""`porter.predict`."""

from typing_extensions import override

from porter._api.bed_and_fluid import Bed, Fluid, inputs_of
from porter._api.reports import Reportable
from porter._beds import design
from porter._beds.flow import has_flow
from porter._catalogue.registry import ModelLike
from porter._charts import Chart
from porter._charts.profiles import profile_charts
from porter._drivers.solving import calculate, solve
from porter._quantities.declaration import Command
from porter._reports.results import ResultLayout
from porter._types import Array, Given, Value, Words
from porter._units.display import Display


class Prediction(Reportable):
    """What `predict` gives. Without a flow, it has the packing and minimum fluidization alone."""

    __module__ = "porter"
    _command = Command.PREDICT
    _records = design.RECORDS
    _answers = (
        "measured_mass_transfer_coefficient",
        "measured_heat_transfer_coefficient",
        "outlet_concentration",
        "conversion",
        "height_for_concentration",
        "outlet_temperature",
        "height_for_temperature",
        "mass_transfer_coefficient",
        "heat_transfer_coefficient",
        "pressure_drop|pressure_gradient|minimum_fluidization_velocity",
        "ergun_pressure_drop|ergun_pressure_gradient",
    )
    _footnote = "In brackets: the band that holds 90 % of the measurements of k_c in this phase."

    # Flow
    effective_diameter: Value
    specific_surface: Value
    porosity: Value | None = None
    velocity: Value
    reynolds: Value
    column_ratio: Value | None = None
    minimum_fluidization_velocity: Value | None = None
    dispersion: Value | None = None
    peclet: Value | None = None
    heat_dispersion: Value | None = None
    heat_peclet: Value | None = None
    concentration_unit: str | None = None

    # Transfer
    mass_transfer_coefficient: Value | None = None
    heat_transfer_coefficient: Value | None = None
    model: str
    sherwood: Value | None = None
    nusselt: Value | None = None
    mass_transfer_coefficient_low: Value | None = None
    mass_transfer_coefficient_high: Value | None = None
    measured_mass_transfer_coefficient: Value | None = None
    mass_transfer_unit_height: Value | None = None
    mass_transfer_units: Value | None = None
    conversion: Value | None = None
    conversion_low: Value | None = None
    conversion_high: Value | None = None
    outlet_concentration: Value | None = None
    outlet_concentration_low: Value | None = None
    outlet_concentration_high: Value | None = None
    height_for_concentration: Value | None = None
    height_for_concentration_low: Value | None = None
    height_for_concentration_high: Value | None = None
    pressure_drop_for_concentration: Value | None = None
    heat_transfer_coefficient_low: Value | None = None
    heat_transfer_coefficient_high: Value | None = None
    measured_heat_transfer_coefficient: Value | None = None
    heat_transfer_unit_height: Value | None = None
    heat_transfer_units: Value | None = None
    outlet_temperature: Value | None = None
    outlet_temperature_low: Value | None = None
    outlet_temperature_high: Value | None = None
    height_for_temperature: Value | None = None
    height_for_temperature_low: Value | None = None
    height_for_temperature_high: Value | None = None
    pressure_drop_for_temperature: Value | None = None

    # Reaction
    effective_diffusivity: Value | None = None
    thiele_modulus: Value | None = None
    effectiveness_factor: Value | None = None
    overall_coefficient: Value | None = None
    film_resistance_share: Value | None = None
    pore_resistance_share: Value | None = None
    reaction_resistance_share: Value | None = None

    # Pressure drop
    friction_factor: Value
    pressure_gradient: Value
    friction_model: str
    ergun_pressure_gradient: Value
    pressure_drop: Value | None = None
    ergun_pressure_drop: Value | None = None
    outlet_pressure: Value | None = None
    phase: Words | None = None

    # Data sheet
    bed_volume: Value | None = None
    bed_mass: Value | None = None
    contact_time: Value | None = None
    pumping_power: Value | None = None
    heat_duty: Value | None = None

    # Properties
    temperature: Value | None = None
    density: Value | None = None
    viscosity: Value | None = None
    conductivity: Value | None = None
    heat_capacity: Value | None = None
    diffusivity: Value | None = None
    diffusivity_method: Words | None = None
    diffusivity_error: Value | None = None
    schmidt: Value | None = None
    prandtl: Value | None = None

    def profile(self) -> dict[str, Array]:
        """depth, concentration, temperature, pressure and its drop, layer by layer, in SI."""
        return solve(design.profiles, self._inputs)[1]

    @override
    def _layout(self) -> ResultLayout:
        is_driven = "pressure_drop" in self._inputs and not has_flow(self._inputs)
        answers = ("velocity", *self._answers) if is_driven else self._answers
        return super()._layout()._replace(answers=answers)

    @override
    def _charts(self, display: Display, moving: bool) -> list[Chart]:
        return solve(lambda case: profile_charts(case, display), self._inputs)[1]


def predict(
    bed: Bed,
    fluid: Fluid | None = None,
    velocity: Given | None = None,
    *,
    flow: Given | None = None,
    mass_flow: Given | None = None,
    model: ModelLike = "porter",
    friction_model: ModelLike | None = None,
    inlet_concentration: Given | None = None,
    surface_concentration: Given | None = None,
    target_concentration: Given | None = None,
    rate_constant: Given | None = None,
    inlet_temperature: Given | None = None,
    surface_temperature: Given | None = None,
    target_temperature: Given | None = None,
    title: str = "",
    pressure_drop: Given | None = None,
    outlet_concentration: Given | None = None,
    outlet_temperature: Given | None = None,
    volumetric_rate_constant: Given | None = None,
    effective_diffusivity: Given | None = None,
    dispersion: Given | None = None,
    bulk_density: Given | None = None,
    particle_porosity: Given | None = None,
    tortuosity: Given | None = None,
    solute: str | None = None,
    solute_molar_volume: Given | None = None,
) -> Prediction:
    """k_c, h, pressure drop, outlet and height of a packed bed, as far as the inputs allow.

    velocity is superficial. flow is of the kind that its unit says, by volume if it has none.
    pressure_drop may stand in for them. A first-order reaction has a rate_constant per area of
    outer surface, or a volumetric_rate_constant per volume or mass of pellet. outlet_concentration
    and outlet_temperature are measured ones. dispersion is a value, a correlation's name or
    "auto"; without it the flow is plug flow. The last five override the bed's and the fluid's.
    """
    return Prediction(calculate(design.solve, inputs_of(locals())), title=title)
