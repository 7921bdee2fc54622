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
        """The same calculation by each model that has its inputs."""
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
    """What `analogy` gives."""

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
    """What `active_particle` gives. Given the porosity, it prints Ergun's minimum fluidization
    first, unless another model was chosen."""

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
    """What `fluidized_wall` gives."""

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
    """h and k_c of a packed bed from its measured pressure drop.

    With a flow, the default is Pešić's j = f/22. Porter's model needs no flow: its equation 36
    gives the coefficients, and the velocity that the pressure drop implies.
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
    """h and k_c of an active particle in a gas-fluidized bed (Leckner 2017).

    bed describes the inert particles, with the porosity at minimum fluidization. Without
    active_diameter, the result is the Archimedes number and minimum fluidization alone.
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
    """h from a wall to a liquid-fluidized bed (Jaćimovski 2022).

    Give the velocity, the bed's porosity or both; the bed's expansion supplies the other. A
    pressure_drop gives the porosity, and the four temperatures give the measured h.
    """
    return FluidizedWall(calculate(liquid_fluidized.solve, inputs_of(locals())))
