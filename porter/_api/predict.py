"""`porter.predict`."""

from typing import override

from porter._api.bed_and_fluid import Bed, Fluid, inputs_of
from porter._api.reports import Reportable
from porter._beds import design
from porter._beds.flow import has_flow
from porter._beds.profiles import profiles
from porter._catalogue.registry import ModelLike
from porter._charts import Chart
from porter._charts.profiles import profile_charts
from porter._drivers.solving import calculate, solve
from porter._quantities.declaration import Command
from porter._reports.results import ResultLayout
from porter._types import Array, Given, Value, Words
from porter._units.display import Display


class Prediction(Reportable):
    """What `predict` gives.

    The results are in SI, as attributes and by key. One that the inputs do not allow is None as an
    attribute, and absent as a key. Without a flow, there are only the packing and minimum
    fluidization, and even the velocity is None.

    A range is the band that holds 90 % of the measurements of k_c in the same phase.

    Attributes
    ----------
    effective_diameter : float or array
        The effective diameter d = 6(1−ε)/a, on which Re, Sh and Nu are based [m].
    specific_surface : float or array
        The particles' outer surface a, per volume of bed [1/m].
    porosity : float, array or None
        The void fraction, if it was worked out [-].
    velocity : float or array
        The superficial velocity [m/s].
    reynolds : float or array
        The Reynolds number [-].
    column_ratio : float, array or None
        The column diameter over particle diameter [-].
    minimum_fluidization_velocity : float, array or None
        The minimum fluidization velocity [m/s].
    dispersion : float, array or None
        The axial dispersion [m²/s].
    peclet : float, array or None
        The Péclet number, on the height [-].
    heat_dispersion : float, array or None
        The axial dispersion of heat [m²/s].
    heat_peclet : float, array or None
        The Péclet number for heat, on the height [-].
    concentration_unit : str or None
        The SI unit of the concentrations, or "fraction", if they were given with a unit.
    mass_transfer_coefficient : float, array or None
        The mass transfer coefficient k_c [m/s].
    heat_transfer_coefficient : float, array or None
        The heat transfer coefficient h [W/(m²·K)].
    model : str
        The name of the model that was used.
    sherwood : float, array or None
        The Sherwood number [-].
    nusselt : float, array or None
        The Nusselt number [-].
    mass_transfer_coefficient_low : float, array or None
        The low end of the range of `mass_transfer_coefficient` [m/s].
    mass_transfer_coefficient_high : float, array or None
        The high end of the range of `mass_transfer_coefficient` [m/s].
    measured_mass_transfer_coefficient : float, array or None
        k_c from the measured outlet [m/s].
    mass_transfer_unit_height : float, array or None
        The height of a mass transfer unit [m].
    mass_transfer_units : float, array or None
        The number of mass transfer units [-].
    conversion : float, array or None
        The share of the feed's solute that is removed [-].
    conversion_low : float, array or None
        The low end of the range of `conversion` [-].
    conversion_high : float, array or None
        The high end of the range of `conversion` [-].
    outlet_concentration : float, array or None
        The outlet concentration [concentration_unit].
    outlet_concentration_low : float, array or None
        The low end of the range of `outlet_concentration` [concentration_unit].
    outlet_concentration_high : float, array or None
        The high end of the range of `outlet_concentration` [concentration_unit].
    height_for_concentration : float, array or None
        The height for the wanted concentration [m].
    height_for_concentration_low : float, array or None
        The low end of the range of `height_for_concentration` [m].
    height_for_concentration_high : float, array or None
        The high end of the range of `height_for_concentration` [m].
    pressure_drop_for_concentration : float, array or None
        The pressure drop for the wanted concentration [Pa].
    heat_transfer_coefficient_low : float, array or None
        The low end of the range of `heat_transfer_coefficient` [W/(m²·K)].
    heat_transfer_coefficient_high : float, array or None
        The high end of the range of `heat_transfer_coefficient` [W/(m²·K)].
    measured_heat_transfer_coefficient : float, array or None
        h from the measured outlet [W/(m²·K)].
    heat_transfer_unit_height : float, array or None
        The height of a heat transfer unit [m].
    heat_transfer_units : float, array or None
        The number of heat transfer units [-].
    outlet_temperature : float, array or None
        The outlet temperature [K].
    outlet_temperature_low : float, array or None
        The low end of the range of `outlet_temperature` [K].
    outlet_temperature_high : float, array or None
        The high end of the range of `outlet_temperature` [K].
    height_for_temperature : float, array or None
        The height for the wanted temperature [m].
    height_for_temperature_low : float, array or None
        The low end of the range of `height_for_temperature` [m].
    height_for_temperature_high : float, array or None
        The high end of the range of `height_for_temperature` [m].
    pressure_drop_for_temperature : float, array or None
        The pressure drop for the wanted temperature [Pa].
    knudsen_diffusivity : float, array or None
        A gas's Knudsen diffusivity in a straight pore of `pore_diameter` [m²/s].
    effective_diffusivity : float, array or None
        The effective diffusivity in a pellet [m²/s].
    thiele_modulus : float, array or None
        The Thiele modulus, on a pellet's volume over its outer surface [-].
    effectiveness_factor : float, array or None
        A pellet's rate, over what it would be without a gradient in its pores [-].
    overall_coefficient : float, array or None
        The coefficient of the film and the reaction in series [m/s].
    film_resistance_share : float, array or None
        The film's share of the resistance [-].
    pore_resistance_share : float, array or None
        The pores' share of the resistance [-].
    reaction_resistance_share : float, array or None
        The reaction's share of the resistance [-].
    friction_factor : float or array
        The friction factor, in Ergun's form [-].
    pressure_gradient : float or array
        The pressure gradient [Pa/m].
    friction_model : str
        The name of the model for pressure drop.
    ergun_pressure_gradient : float or array
        The pressure gradient by Ergun [Pa/m].
    pressure_drop : float, array or None
        The pressure drop [Pa].
    ergun_pressure_drop : float, array or None
        The pressure drop by Ergun [Pa].
    outlet_pressure : float, array or None
        The absolute pressure at the outlet [Pa].
    phase : str or None
        "gas" or "liquid", if a pressure or a fluid's name is given.
    bed_volume : float, array or None
        The bed volume [m³].
    bed_mass : float, array or None
        The mass of the particles [kg].
    contact_time : float, array or None
        The empty-bed contact time [s].
    pumping_power : float, array or None
        The pumping power, without losses [W].
    heat_duty : float, array or None
        The heat that the fluid gains or loses [W].
    temperature : float, array or None
        The fluid's temperature, if it was looked up or worked out [K].
    density : float, array or None
        The fluid's density, if it was looked up or worked out [kg/m³].
    viscosity : float, array or None
        The fluid's dynamic viscosity, if it was looked up or worked out [Pa·s].
    conductivity : float, array or None
        The fluid's thermal conductivity, if it was looked up or worked out [W/(m·K)].
    heat_capacity : float, array or None
        The fluid's specific heat capacity, if it was looked up or worked out [J/(kg·K)].
    diffusivity : float, array or None
        The diffusivity, if it was estimated [m²/s].
    diffusivity_method : str or None
        The name of the method that estimated the diffusivity.
    diffusivity_error : float, array or None
        The usual error of the diffusivity, as a share [-].
    schmidt : float, array or None
        The Schmidt number [-].
    prandtl : float, array or None
        The Prandtl number [-].
    warnings : tuple of str
        The doubts about the results, the most serious first.
    notes : tuple of str
        The conventions that were applied, and how any table was read.

    References
    ----------
    .. [1] The manual, `docs/how-to/steady-beds.md`.

    Examples
    --------
    >>> import porter
    >>> bed = porter.Bed("10 mm", 0.4, height="20 cm")
    >>> liquid = porter.Fluid(density=1000, viscosity="1 cP", diffusivity=1e-6 / 7)
    >>> result = porter.predict(bed, liquid, "1 cm/s", friction_model="ergun")
    >>> round(result.pressure_drop, 1), result["friction_model"], result.nusselt
    (49.7, 'ergun', None)
    """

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
    knudsen_diffusivity: Value | None = None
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
        """The bed layer by layer, from its inlet.

        Returns
        -------
        dict of arrays
            depth [m], pressure_drop and ergun_pressure_drop [Pa]; and as far as the inputs allow,
            concentration [concentration_unit] or conversion [-], temperature [K] and pressure [Pa].
        """
        return solve(profiles, self._inputs)[1]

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
    pore_diameter: Given | None = None,
    molar_mass: Given | None = None,
    effectiveness_factor: Given | None = None,
) -> Prediction:
    """k_c, h, the pressure drop, the outlet and the height of a packed bed.

    It gives whatever the inputs allow, and warns of any input that it has no use for. A quantity is
    a number in SI, text with a unit such as "6 mm", or a pint quantity, or an array of them. Arrays
    broadcast.

    Parameters
    ----------
    bed : Bed
        The packing, and the column that holds it.
    fluid : Fluid, optional
        The fluid, which must be given. It is optional only so that a case file in place of `bed`
        gets a clear error.
    velocity : quantity, optional
        The superficial velocity: the flow over the empty column's cross-section [m/s].
    flow : quantity, optional
        The flow, in place of `velocity` [m³/s, or kg/s, kg/(m²·s), mol/s or BV/s if its unit says
        so]. Most kinds need the bed's `column_diameter`.
    mass_flow : quantity, optional
        The mass flow, in place of `velocity` [kg/s, or kg/(m²·s) if its unit says so].
    model : str, path or ChannelModel, default "porter"
        The model for mass and heat transfer: a name from `models`, a fitted model's file, or a
        `ChannelModel`.
    friction_model : str, path or ChannelModel, optional
        The model for the pressure drop. If it is left out, it is `model` if that is a variant of
        Porter's, and otherwise "porter".
    inlet_concentration : quantity, optional
        The solute's concentration in the feed; 0 if it is left out [mol/m³, kg/m³, eq/m³ or a
        fraction].
    surface_concentration : quantity, optional
        The concentration at the particles' surface, such as a solubility [mol/m³, kg/m³, eq/m³ or a
        fraction]. With a reaction, it is 0 if it is left out.
    target_concentration : quantity, optional
        The wanted concentration at the outlet, for the height that it needs [mol/m³, kg/m³, eq/m³
        or a fraction].
    rate_constant : quantity, optional
        The constant of a first-order reaction, per area of the particles' outer surface [m/s].
    inlet_temperature : quantity, optional
        The temperature at the inlet; the fluid's own if it is left out [K].
    surface_temperature : quantity, optional
        The temperature of the particles' surface [K].
    target_temperature : quantity, optional
        The wanted temperature at the outlet, for the height that it needs [K].
    title : str, default ""
        A heading for the printed result, its plot and its calculation sheet.
    pressure_drop : quantity, optional
        The pressure drop over the bed's height, in place of a flow [Pa].
    outlet_concentration : quantity, optional
        A measured concentration at the outlet, for the k_c that explains it [mol/m³, kg/m³, eq/m³
        or a fraction].
    outlet_temperature : quantity, optional
        A measured temperature at the outlet, for the h that explains it [K].
    volumetric_rate_constant : quantity, optional
        The constant of a first-order reaction inside porous pellets, per volume or mass of pellet
        [1/s, or m³/(kg·s) if its unit says so].
    effective_diffusivity : quantity, optional
        The diffusivity inside a pellet, in place of `particle_porosity` and `tortuosity` [m²/s].
    dispersion : quantity or str, optional
        The axial dispersion coefficient [m²/s]. It may be a correlation's name, or "auto" for the
        one that suits the phase. If it is left out, the flow is plug flow.
    bulk_density : quantity, optional
        The mass of particles per volume of bed [kg/m³]. It overrides the bed's.
    particle_porosity : quantity, optional
        The void fraction inside a particle [-]. It overrides the bed's.
    tortuosity : quantity, optional
        The diffusivity in a straight pore over that in the particle's winding ones [-]. It
        overrides the bed's.
    solute : str, optional
        The substance that is transferred, by name, formula or CAS number. Its diffusivity is
        estimated from that. It overrides the fluid's.
    solute_molar_volume : quantity, optional
        The solute's molar volume at its boiling point, for an estimate in a liquid [m³/mol]. It
        overrides the fluid's.
    pore_diameter : quantity, optional
        The pores' mean diameter, for a gas's Knudsen diffusion [m]. It overrides the bed's.
    molar_mass : quantity, optional
        The solute's molar mass, for Knudsen diffusion, in place of that of `solute` [kg/mol].
    effectiveness_factor : quantity, optional
        The factor on `volumetric_rate_constant`, in place of one from the pores [-]. Give 1 for a
        constant that was observed on the same pellets.

    Returns
    -------
    Prediction
        The results, in SI.

    References
    ----------
    .. [1] R. L. Porter, Physical Model for Mass Transfer in a Packed Bed, Ph.D. thesis,
           Michigan State University (1973).
    .. [2] The manual, `docs/how-to/steady-beds.md`.

    Examples
    --------
    >>> import porter
    >>> bed = porter.Bed("10 mm", 0.4, height="20 cm")
    >>> liquid = porter.Fluid(density=1000, viscosity="1 cP", diffusivity=1e-6 / 7)
    >>> result = porter.predict(bed, liquid, "1 cm/s")
    >>> round(result.reynolds), round(result.sherwood, 2)
    (100, 38.21)
    """
    return Prediction(calculate(design.solve, inputs_of(locals())), title=title)
