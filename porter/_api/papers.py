"""The related papers' dimensional entry points. Values are as for `porter.Bed`."""

import contextlib
from typing import ClassVar, Self

import numpy as np

from porter._api.bed_and_fluid import Bed, Fluid, inputs_of
from porter._api.results import Result
from porter._beds import analogy as _analogy
from porter._beds import gas_fluidized, liquid_fluidized
from porter._beds.film import Film
from porter._beds.flow import Packing
from porter._beds.fluid import Properties
from porter._beds.pressure import Friction
from porter._catalogue.registry import ModelLike
from porter._drivers.solving import Solver, calculate
from porter._errors import InputError
from porter._reports.results import COEFFICIENTS, Values, models_table
from porter._tables import TextTable
from porter._types import Given, Value, Words


class _OneOfSeveral(Result):
    _solver: ClassVar[Solver]
    _model_names: ClassVar[tuple[str, ...]]

    def by_model(self) -> dict[str, Self]:
        """The same calculation by each model that has its inputs.

        Returns
        -------
        dict
            Each model's result, by the model's name.
        """
        kind = type(self)
        found = {}
        for name in self._model_names if "model" in self else ():
            with contextlib.suppress(InputError):
                inputs = {**self._inputs, "model": name}
                found[name] = kind(calculate(kind._solver, inputs, quiet=True))
        return found

    def _tables(self, system: str | None = None) -> list[TextTable]:
        tables = super()._tables(system)
        if any(np.ndim(value) for value in self.values()) or not (others := self.by_model()):
            return tables
        in_range = [name for name, each in others.items() if each._in_range]
        return [*tables, models_table(others, in_range, self._display(system))]


class Analogy(_OneOfSeveral):
    """What `analogy` gives.

    The results are in SI, as attributes and by key. One that the inputs do not allow is None as an
    attribute, and absent as a key.

    Attributes
    ----------
    effective_diameter : float or array
        The effective diameter d = 6(1−ε)/a, on which Re, Sh and Nu are based [m].
    specific_surface : float or array
        The particles' outer surface a, per volume of bed [1/m].
    porosity : float, array or None
        The void fraction, if it was worked out [-].
    reynolds : float or array
        The Reynolds number [-].
    velocity : float, array or None
        The superficial velocity [m/s].
    implied_velocity : float, array or None
        The velocity that the pressure drop implies [m/s].
    column_ratio : float, array or None
        The column diameter over particle diameter [-].
    mass_transfer_coefficient : float, array or None
        The mass transfer coefficient k_c [m/s].
    heat_transfer_coefficient : float, array or None
        The heat transfer coefficient h [W/(m²·K)].
    model : str
        The name of the model for the film, or "given".
    sherwood : float, array or None
        The Sherwood number [-].
    nusselt : float, array or None
        The Nusselt number [-].
    friction_factor : float or array
        The friction factor, in Ergun's form [-].
    pressure_gradient : float or array
        The pressure gradient [Pa/m].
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
    .. [1] Pešić et al., Momentum-heat-mass transfer analogy in gas-solid packed bed at
           elevated temperatures (2022).

    Examples
    --------
    >>> import porter
    >>> bed = porter.Bed("2 mm", 0.4, height=0.2)
    >>> air = porter.Fluid(density=1, viscosity=2e-5, conductivity=0.02, heat_capacity=1000)
    >>> result = porter.analogy(bed, air, velocity=0.5, pressure_drop=825)
    >>> result.model, "porter" in result.by_model()
    ('pesic-analogy', True)
    """

    __module__ = "porter"
    _solver = _analogy.solve
    _model_names = _analogy.MODELS
    _records = (Properties, Packing, _analogy.Implied, Friction, Film)
    _answers = (*COEFFICIENTS, "implied_velocity")

    # Flow
    effective_diameter: Value
    specific_surface: Value
    porosity: Value | None = None
    reynolds: Value
    velocity: Value | None = None
    implied_velocity: Value | None = None
    column_ratio: Value | None = None

    # Transfer
    mass_transfer_coefficient: Value | None = None
    heat_transfer_coefficient: Value | None = None
    model: str
    sherwood: Value | None = None
    nusselt: Value | None = None

    # Pressure drop
    friction_factor: Value
    pressure_gradient: Value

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


class ActiveParticle(_OneOfSeveral):
    """What `active_particle` gives.

    The results are in SI, as attributes and by key. One that the inputs do not allow is None as an
    attribute, and absent as a key. Given the porosity, it prints Ergun's minimum fluidization
    first, unless another model was chosen.

    Attributes
    ----------
    archimedes : float or array
        The Archimedes number, on the inert diameter [-].
    minimum_fluidization_reynolds : float or array
        Re at minimum fluidization, on the inert diameter [-].
    minimum_fluidization_velocity : float or array
        The minimum fluidization velocity [m/s].
    minimum_fluidization_velocity_aerov_todes : float or array
        The minimum fluidization velocity by Aerov–Todes [m/s].
    minimum_fluidization_velocity_wen_yu : float or array
        The minimum fluidization velocity by Wen–Yu [m/s].
    minimum_fluidization_velocity_ergun : float, array or None
        The minimum fluidization velocity by Ergun [m/s].
    mass_transfer_coefficient : float, array or None
        The mass transfer coefficient k_c [m/s].
    heat_transfer_coefficient : float, array or None
        The heat transfer coefficient h [W/(m²·K)].
    model : str or None
        The name of the model for the film, or "given".
    diameter_ratio : float, array or None
        The active over inert diameter [-].
    sherwood_inert : float, array or None
        The Sherwood number, on the inert diameter [-].
    sherwood_inert_equal_size_limit : float, array or None
        The Sherwood number's limit for equal sizes [-].
    sherwood_inert_large_particle_limit : float, array or None
        The Sherwood number's limit for a large particle [-].
    sherwood_active : float, array or None
        The Sherwood number, on the active diameter [-].
    nusselt_inert : float, array or None
        The Nusselt number, on the inert diameter [-].
    nusselt_inert_equal_size_limit : float, array or None
        The Nusselt number's limit for equal sizes [-].
    nusselt_inert_large_particle_limit : float, array or None
        The Nusselt number's limit for a large particle [-].
    nusselt_active : float, array or None
        The Nusselt number, on the active diameter [-].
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
    .. [1] Leckner, Heat and mass transfer to particles in fluidized bed, IEA meeting, Skive
           (2017).

    Examples
    --------
    >>> import porter
    >>> sand = porter.Bed("0.5 mm", particle_density=2601)
    >>> gas = porter.Fluid(density=1, viscosity=2e-5, conductivity=0.03, heat_capacity=1000)
    >>> result = porter.active_particle(sand, gas, "6 mm")
    >>> round(result.nusselt_active / result.nusselt_inert)  # the ratio of the diameters
    12
    """

    __module__ = "porter"
    _solver = gas_fluidized.solve
    _model_names = gas_fluidized.MODELS
    _records = (Properties, gas_fluidized.Onset, gas_fluidized.ActiveFilm)
    _answers = (*COEFFICIENTS, "minimum_fluidization_velocity")

    # Fluidization
    archimedes: Value
    minimum_fluidization_reynolds: Value
    minimum_fluidization_velocity: Value
    minimum_fluidization_velocity_aerov_todes: Value
    minimum_fluidization_velocity_wen_yu: Value
    minimum_fluidization_velocity_ergun: Value | None = None

    # Transfer
    mass_transfer_coefficient: Value | None = None
    heat_transfer_coefficient: Value | None = None
    model: str | None = None
    diameter_ratio: Value | None = None
    sherwood_inert: Value | None = None
    sherwood_inert_equal_size_limit: Value | None = None
    sherwood_inert_large_particle_limit: Value | None = None
    sherwood_active: Value | None = None
    nusselt_inert: Value | None = None
    nusselt_inert_equal_size_limit: Value | None = None
    nusselt_inert_large_particle_limit: Value | None = None
    nusselt_active: Value | None = None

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

    def _printed_values(self) -> Values:
        by_ergun = self.minimum_fluidization_velocity_ergun
        if by_ergun is None or self._inputs["fluidization_model"] != "aerov-todes":
            return self._values
        return self._values | {"minimum_fluidization_velocity": by_ergun}


class FluidizedWall(_OneOfSeveral):
    """What `fluidized_wall` gives.

    The results are in SI, as attributes and by key. One that the inputs do not allow is None as an
    attribute, and absent as a key.

    Attributes
    ----------
    velocity : float or array
        The superficial velocity [m/s].
    reynolds : float or array
        The Reynolds number [-].
    column_ratio : float, array or None
        The column diameter over particle diameter [-].
    porosity : float or array
        The void fraction [-].
    terminal_velocity : float, array or None
        A free particle's terminal velocity [m/s].
    expansion_exponent : float, array or None
        The Richardson–Zaki exponent [-].
    wall_factor : float, array or None
        The wall factor K [-].
    model : str or None
        The name of the model for the film, or "given".
    nusselt : float, array or None
        The Nusselt number [-].
    heat_transfer_coefficient : float, array or None
        The heat transfer coefficient h [W/(m²·K)].
    collision_distance : float, array or None
        The distance between collisions [m].
    thermal_layer_thickness : float, array or None
        The thermal boundary layer [m].
    free_area_share : float, array or None
        The share of the wall free of particles [-].
    single_phase_coefficient : float, array or None
        h without particles [W/(m²·K)].
    enhancement : float, array or None
        h, over h without particles [-].
    particle_area_share : float, array or None
        The share of the wall that particles affect [-].
    area_split_coefficient : float, array or None
        h by the area split [W/(m²·K)].
    log_mean_temperature_difference : float, array or None
        The log-mean temperature difference [K].
    measured_coefficient : float, array or None
        h from the measured temperatures [W/(m²·K)].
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
    .. [1] Jaćimovski et al., J. Serb. Chem. Soc. 87 (2022) 911.

    Examples
    --------
    >>> import porter
    >>> beads = porter.Bed("1.2 mm", particle_density=2641)
    >>> water = porter.Fluid(density=1000, viscosity=1e-3, conductivity=0.6, heat_capacity=4200)
    >>> result = porter.fluidized_wall(
    ...     beads, water, "5 cm/s", terminal_velocity="20 cm/s", expansion_exponent=2
    ... )
    >>> list(result.by_model())
    ['jacimovski', 'muroyama']
    """

    __module__ = "porter"
    _solver = liquid_fluidized.solve
    _model_names = liquid_fluidized.MODELS
    _records = liquid_fluidized.RECORDS
    _answers = ("heat_transfer_coefficient", "measured_coefficient", "porosity")

    # Flow
    velocity: Value
    reynolds: Value
    column_ratio: Value | None = None
    porosity: Value
    terminal_velocity: Value | None = None
    expansion_exponent: Value | None = None
    wall_factor: Value | None = None

    # Transfer
    model: str | None = None
    nusselt: Value | None = None
    heat_transfer_coefficient: Value | None = None
    collision_distance: Value | None = None
    thermal_layer_thickness: Value | None = None
    free_area_share: Value | None = None
    single_phase_coefficient: Value | None = None
    enhancement: Value | None = None
    particle_area_share: Value | None = None
    area_split_coefficient: Value | None = None
    log_mean_temperature_difference: Value | None = None
    measured_coefficient: Value | None = None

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


def analogy(
    bed: Bed,
    fluid: Fluid,
    velocity: Given | None = None,
    *,
    flow: Given | None = None,
    mass_flow: Given | None = None,
    pressure_drop: Given | None = None,
    pressure_gradient: Given | None = None,
    model: ModelLike | None = None,
) -> Analogy:
    """h and k_c of a packed bed, from its measured pressure drop.

    A quantity is a number in SI, text with a unit such as "6 mm", or a pint quantity, or an array
    of them.

    Parameters
    ----------
    bed : Bed
        The packing, and the column that holds it.
    fluid : Fluid
        The fluid. It must be given.
    velocity : quantity, optional
        The superficial velocity: the flow over the empty column's cross-section [m/s].
    flow : quantity, optional
        The flow, in place of `velocity` [m³/s, or kg/s, kg/(m²·s), mol/s or BV/s if its unit says
        so]. Most kinds need the bed's `column_diameter`.
    mass_flow : quantity, optional
        The mass flow, in place of `velocity` [kg/s, or kg/(m²·s) if its unit says so].
    pressure_drop : quantity, optional
        The measured pressure drop over the bed's height [Pa].
    pressure_gradient : quantity, optional
        The measured pressure gradient, in place of `pressure_drop` [Pa/m].
    model : str, path or ChannelModel, optional
        If it is left out, it is "pesic-analogy", j = f/22. Without a flow it is "porter", whose
        equation 36 gives the coefficients and the velocity that the pressure drop implies.

    Returns
    -------
    Analogy
        The results, in SI.

    References
    ----------
    .. [1] Pešić et al., Momentum-heat-mass transfer analogy in gas-solid packed bed at
           elevated temperatures (2022).
    .. [2] R. L. Porter, Physical Model for Mass Transfer in a Packed Bed, Ph.D. thesis,
           Michigan State University (1973).

    Examples
    --------
    >>> import porter
    >>> bed = porter.Bed("2 mm", 0.4, height=0.2)
    >>> air = porter.Fluid(density=1, viscosity=2e-5, conductivity=0.02, heat_capacity=1000)
    >>> result = porter.analogy(bed, air, velocity=0.5, pressure_drop=825)
    >>> round(result.friction_factor, 2), round(result.nusselt, 1)  # Nu = Re·Pr^⅓·f/22
    (3.52, 8.0)
    """
    return Analogy(calculate(_analogy.solve, inputs_of(locals())))


def active_particle(
    bed: Bed,
    fluid: Fluid,
    active_diameter: Given | None = None,
    *,
    model: str = "baskakov-palchonok",
    fluidization_model: str = "aerov-todes",
    active_density: Given | None = None,
    active_sphericity: Given | None = None,
    active_heat_capacity: Given | None = None,
    particle_heat_capacity: Given | None = None,
    optimum_reynolds: Given | None = None,
) -> ActiveParticle:
    """h and k_c of an active particle in a gas-fluidized bed of inert ones.

    Radiation is left out. A quantity is a number in SI, text with a unit such as "6 mm", or a pint
    quantity, or an array of them.

    Parameters
    ----------
    bed : Bed
        The inert particles, with their `particle_density`. Its porosity is that at minimum
        fluidization.
    fluid : Fluid
        The gas.
    active_diameter : quantity, optional
        The diameter of the active particle [m]. If it is left out, the result is the Archimedes
        number and minimum fluidization alone.
    model : str, default "baskakov-palchonok"
        The name of a model for an active particle.
    fluidization_model : str, default "aerov-todes"
        The model for minimum fluidization: "aerov-todes", "wen-yu" or "ergun".
    active_density : quantity, optional
        The active particle's density; that of the inert ones if it is left out [kg/m³].
    active_sphericity : quantity, optional
        Its sphericity; 1 if it is left out [-].
    active_heat_capacity : quantity, optional
        Its specific heat capacity, for the models that take it [J/(kg·K)].
    particle_heat_capacity : quantity, optional
        The inert particles' specific heat capacity, for the models that take it [J/(kg·K)].
    optimum_reynolds : quantity, optional
        The Reynolds number at the best velocity, for Shah's correlation [-].

    Returns
    -------
    ActiveParticle
        The results, in SI.

    References
    ----------
    .. [1] Leckner, Heat and mass transfer to particles in fluidized bed, IEA meeting, Skive
           (2017).
    .. [2] The manual, `docs/papers.md`.

    Examples
    --------
    >>> import porter
    >>> sand = porter.Bed("0.5 mm", particle_density=2601)
    >>> gas = porter.Fluid(density=1, viscosity=2e-5, conductivity=0.03, heat_capacity=1000)
    >>> result = porter.active_particle(sand, gas, "6 mm")
    >>> round(result.archimedes, -1)  # g·d³·ρ·(ρ_p − ρ)/μ²
    7970.0
    """
    return ActiveParticle(calculate(gas_fluidized.solve, inputs_of(locals())))


def fluidized_wall(
    bed: Bed,
    fluid: Fluid,
    velocity: Given | None = None,
    *,
    flow: Given | None = None,
    mass_flow: Given | None = None,
    model: str = "jacimovski",
    expansion_model: str | None = None,
    terminal_velocity: Given | None = None,
    expansion_exponent: Given | None = None,
    particle_coefficient: Given | None = None,
    liquid_coefficient: Given | None = None,
    pressure_drop: Given | None = None,
    inlet_temperature: Given | None = None,
    outlet_temperature: Given | None = None,
    wall_inlet_temperature: Given | None = None,
    wall_outlet_temperature: Given | None = None,
) -> FluidizedWall:
    """h from a wall to a liquid-fluidized bed.

    Give the flow, the bed's porosity or both. The bed's expansion supplies the other. The four
    temperatures give the measured h. A quantity is a number in SI, text with a unit such as "6 mm",
    or a pint quantity, or an array of them.

    Parameters
    ----------
    bed : Bed
        The particles, and the column. Its height is the length over which the pressure drop and the
        temperatures were measured.
    fluid : Fluid
        The liquid.
    velocity : quantity, optional
        The superficial velocity: the flow over the empty column's cross-section [m/s].
    flow : quantity, optional
        The flow, in place of `velocity` [m³/s, or kg/s, kg/(m²·s), mol/s or BV/s if its unit says
        so]. Most kinds need the bed's `column_diameter`.
    mass_flow : quantity, optional
        The mass flow, in place of `velocity` [kg/s, or kg/(m²·s) if its unit says so].
    model : str, default "jacimovski"
        "jacimovski", for the liquid's convection alone, or "muroyama", for the whole coefficient.
    expansion_model : str, optional
        "richardson-zaki", or "khan-richardson", which allows for the wall and is taken if the bed
        has a `column_diameter`.
    terminal_velocity : quantity, optional
        A free particle's terminal velocity, in place of the drag curve's [m/s].
    expansion_exponent : quantity, optional
        Richardson and Zaki's exponent, in place of their correlation's [-].
    particle_coefficient : quantity, optional
        h where particles affect the wall, for the split of its area [W/(m²·K)].
    liquid_coefficient : quantity, optional
        h on the rest of the wall; that without particles if it is left out [W/(m²·K)].
    pressure_drop : quantity, optional
        The measured pressure drop, in place of the bed's porosity [Pa].
    inlet_temperature : quantity, optional
        The liquid's measured temperature at the inlet [K].
    outlet_temperature : quantity, optional
        The liquid's measured temperature at the outlet [K].
    wall_inlet_temperature : quantity, optional
        The wall's measured temperature at the inlet [K].
    wall_outlet_temperature : quantity, optional
        The wall's measured temperature at the outlet [K].

    Returns
    -------
    FluidizedWall
        The results, in SI.

    References
    ----------
    .. [1] Jaćimovski et al., J. Serb. Chem. Soc. 87 (2022) 911.
    .. [2] The manual, `docs/papers.md`.

    Examples
    --------
    >>> import porter
    >>> beads = porter.Bed("1.2 mm", particle_density=2641)
    >>> water = porter.Fluid(density=1000, viscosity=1e-3, conductivity=0.6, heat_capacity=4200)
    >>> result = porter.fluidized_wall(
    ...     beads, water, "5 cm/s", terminal_velocity="20 cm/s", expansion_exponent=2
    ... )
    >>> round(result.porosity, 3)  # (u/u_t)^(1/n)
    0.5
    """
    return FluidizedWall(calculate(liquid_fluidized.solve, inputs_of(locals())))
