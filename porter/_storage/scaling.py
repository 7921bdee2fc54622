"""A heat store in the column's terms, in which every quantity runs from 0 to 1.

The fluid's content is its enthalpy per volume, what the flow carries is its enthalpy per mass, and
its value is the temperature. The particles' content is their enthalpy.
"""

from typing import NamedTuple

import numpy as np

from porter._column import grids
from porter._column.operators import FLUID_ROW, Equilibrium, Records, rows_of
from porter._errors import InputError
from porter._storage.materials import Materials
from porter._storage.transport import HeatTransport
from porter._transient.bed import Interval
from porter._types import Array


class Enthalpies(NamedTuple):
    """At each of the materials' temperatures, above the lowest."""

    temperatures: Array
    fluid_per_volume: Array
    fluid_per_mass: Array
    solid_per_volume: Array
    porosity: float

    @classmethod
    def of(cls, fluid: Materials, porosity: float) -> "Enthalpies":
        return cls(
            temperatures=fluid.temperatures,
            fluid_per_volume=fluid.integral(fluid.density * fluid.heat_capacity),
            fluid_per_mass=fluid.integral(fluid.heat_capacity),
            solid_per_volume=fluid.integral(fluid.solid),
            porosity=porosity,
        )

    @property
    def scale(self) -> Interval:
        return Interval(float(self.temperatures[0]), float(self.temperatures[-1]))

    @property
    def in_fluid(self) -> float:
        """Per volume of bed, over the whole scale. It is the column's unit of content."""
        return float(self.porosity * self.fluid_per_volume[-1])

    @property
    def in_solid(self) -> float:
        """Likewise."""
        return float((1.0 - self.porosity) * self.solid_per_volume[-1])

    @property
    def in_flow(self) -> float:
        """Per mass of fluid, over the whole scale."""
        return float(self.fluid_per_mass[-1])

    def carried(self, temperatures: Array) -> Array:
        return np.interp(temperatures, self.temperatures, self.fluid_per_mass / self.in_flow)

    def speed(self, flux: float, height: float) -> float:
        """The rate at which a mass flux renews the fluid's enthalpy."""
        return flux * self.in_flow / (self.in_fluid * height)

    def equilibrium(self, error: float) -> Equilibrium:
        shares = self.scale.share(self.temperatures)
        return grids.tabulate(lambda share: np.interp(share, shares, self.solid_per_volume), error)

    def at_equal_steps(self, values: Array) -> Array:
        """From values at the temperatures, along their last axis, to equal steps of content."""
        contents = self.fluid_per_volume
        steps = np.linspace(0.0, contents[-1], contents.size)
        place = np.interp(steps, contents, np.arange(contents.size))
        below = np.minimum(place.astype(int), contents.size - 2)
        return values[..., below] + (place - below) * (values[..., below + 1] - values[..., below])


def fluid_tables(
    heat: Enthalpies, fluid: Materials, rates: HeatTransport, surface: Array, height: float
) -> Records:
    """The column's table of the fluid for each flow. surface is per volume of bed."""
    axial = rates.axial_conductivity / fluid.heat_capacity  # it spreads enthalpy per mass
    by_temperature = {
        "carried": heat.carried(heat.temperatures),
        "value": heat.scale.share(heat.temperatures),
        "film": rates.coefficient * surface * heat.scale.width / heat.in_fluid,
        "dispersion": axial * heat.in_flow / (heat.in_fluid * height**2),
        "gradient": rates.pressure_gradient,
    }
    if not all(np.isfinite(each).all() for each in by_temperature.values()):
        raise InputError("the model gives no heat transfer coefficient at one of the flows")
    by_content = {name: heat.at_equal_steps(each) for name, each in by_temperature.items()}
    return rows_of(FLUID_ROW, **by_content)
