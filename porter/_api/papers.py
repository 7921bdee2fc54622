"""The related papers' dimensional entry points. Values are as for `porter.Bed`."""

import contextlib
from typing import ClassVar, Self

import numpy as np

from porter._api.bed import Bed, Fluid, inputs_of
from porter._api.results import Result
from porter._beds import analogy as _analogy
from porter._beds import gas_fluidized, liquid_fluidized
from porter._beds.film import Film
from porter._beds.flow import Packing
from porter._beds.fluid import Properties
from porter._beds.pressure import Friction
from porter._catalogue.registry import ModelLike
from porter._drivers.solving import Solver
from porter._errors import InputError
from porter._tables import TextTable, figure
from porter._types import Given, Value

COEFFICIENTS = {"heat_transfer_coefficient": "h", "mass_transfer_coefficient": "k_c"}


class _OneOfSeveral(Result):
    _choices: ClassVar[tuple[Solver, tuple[str, ...]]]
    _in_range: bool

    def by_model(self) -> dict[str, Self]:
        """The same calculation by each model that has its inputs."""
        solver, models = self._choices
        found = {}
        for name in models if "model" in self else ():
            with contextlib.suppress(InputError):
                found[name] = self._calculate(solver, {**self._inputs, "model": name}, quiet=True)
        return found

    def _tables(self, system: str | None = None, **instead: Value) -> list[TextTable]:
        tables, display = super()._tables(system, **instead), self._display(system)
        if any(np.ndim(value) for value in self.values()) or not (others := self.by_model()):
            return tables
        keys = [key for key in COEFFICIENTS if any(key in other for other in others.values())]
        rows = [
            [
                name,
                *(figure(display.of(key, float(other.get(key, np.nan)))[0]) for key in keys),
                figure(other._in_range),
            ]
            for name, other in others.items()
        ]
        header = ["model", *(display.label(key, COEFFICIENTS[key]) for key in keys), "in range"]
        return [*tables, TextTable(header, rows)]


class Analogy(
    _OneOfSeveral,
    Packing[Value],
    _analogy.Implied[Value],
    Film[Value],
    Friction[Value],
    Properties[Value],
):
    """What `analogy` gives."""

    __module__ = "porter"
    _choices = (_analogy.solve, _analogy.MODELS)
    _answers = (*COEFFICIENTS, "implied_velocity")


class ActiveParticle(
    _OneOfSeveral, gas_fluidized.Onset[Value], gas_fluidized.ActiveFilm[Value], Properties[Value]
):
    """What `active_particle` gives. Given the porosity, it prints Ergun's minimum fluidization
    first, unless another model was chosen."""

    __module__ = "porter"
    _choices = (gas_fluidized.solve, gas_fluidized.MODELS)
    _answers = (*COEFFICIENTS, "minimum_fluidization_velocity")

    def _tables(self, system: str | None = None, **instead: Value) -> list[TextTable]:
        by_ergun = self.minimum_fluidization_velocity_ergun
        if by_ergun is not None and self._inputs["fluidization_model"] == "aerov-todes":
            instead = {"minimum_fluidization_velocity": by_ergun}
        return super()._tables(system, **instead)


class FluidizedWall(
    _OneOfSeveral,
    liquid_fluidized.Suspension[Value],
    liquid_fluidized.Expansion[Value],
    liquid_fluidized.WallFilm[Value],
    liquid_fluidized.Collisions[Value],
    liquid_fluidized.Enhancement[Value],
    liquid_fluidized.HeatBalance[Value],
    Properties[Value],
):
    """What `fluidized_wall` gives."""

    __module__ = "porter"
    _choices = (liquid_fluidized.solve, liquid_fluidized.MODELS)
    _answers = ("heat_transfer_coefficient", "measured_coefficient", "porosity")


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
    inputs = inputs_of(locals())
    return Analogy._calculate(_analogy.solve, inputs)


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
    inputs = inputs_of(locals())
    return ActiveParticle._calculate(gas_fluidized.solve, inputs)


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
    inputs = inputs_of(locals())
    return FluidizedWall._calculate(liquid_fluidized.solve, inputs)
