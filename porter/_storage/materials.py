"""A heat store's fluid and solid, over the temperatures that it can reach."""

from typing import NamedTuple

import numpy as np

from porter._beds.case import Case
from porter._beds.fluid import fluid_temperature, named, resolve_fluid
from porter._constants import ATMOSPHERE, ZERO_CELSIUS
from porter._errors import InputError
from porter._fluids.coolprop import NamedFluid
from porter._types import Array

_PROPERTIES = ("density", "viscosity", "heat_capacity", "conductivity")
_KNOTS = 257
_MARGIN = 0.02  # K: 0 °C lies just below water's triple point, and a boiling point has two phases


class Bound(NamedTuple):
    """A temperature beyond which the materials are not known, and what happens there."""

    temperature: float
    text: str
    advice: str = ""

    def error(self, cause: str = "") -> InputError:
        celsius = self.temperature - ZERO_CELSIUS
        return InputError(f"{cause}{self.text} {celsius:.4g} °C{self.advice}")


class Materials(NamedTuple):
    """Each array is over the temperatures. There are two of them if nothing varies."""

    temperatures: Array
    density: Array
    viscosity: Array
    heat_capacity: Array
    conductivity: Array  # NaN if it is not known
    solid: Array  # its heat capacity per volume
    bound: Bound | None  # if the ambient temperature lies beyond one

    def integral(self, values: Array) -> Array:
        return np.append(
            0.0, np.cumsum(np.diff(self.temperatures) * (values[1:] + values[:-1]) / 2.0)
        )


def _bounds(fluid: NamedFluid, low: float, high: float, pressure: float) -> list[list[Bound]]:
    """The lower and the upper ones, for the phase that it has at the temperature low."""
    name, boiling = fluid.name, float(fluid.boiling_point(pressure))
    lower = [
        Bound(
            fluid.lowest_temperature - _MARGIN,
            f"{name} would freeze, or leave CoolProp's range, below",
        )
    ]
    upper = [Bound(fluid.highest_temperature, f"{name} would leave CoolProp's range above")]
    if not pressure >= fluid.critical_pressure and not np.isnan(boiling):
        if low < boiling or fluid.incompressible:
            text = f"at this pressure {name} would boil above"
            advice = fluid.pressure_needed(high) if high > boiling else ""
            upper.append(Bound(boiling - _MARGIN, text, advice))
        else:
            lower.append(Bound(boiling + _MARGIN, f"at this pressure {name} would condense below"))
    return [lower, upper]


def _refined(fluid: NamedFluid, knots: Array, pressure: float) -> Array:
    """With more knots where the heat capacity bends, as it does near a critical point."""

    def at(temperatures: Array) -> Array:
        return fluid.at(
            "heat_capacity", np.maximum(temperatures, fluid.lowest_temperature), np.array(pressure)
        )

    values = at(knots)
    for _ in range(12):
        middles = (knots[1:] + knots[:-1]) / 2.0
        between = at(middles)
        missed = abs(between - (values[1:] + values[:-1]) / 2.0) * np.diff(knots)
        if not (wanted := np.flatnonzero(missed > 1e-7 * np.trapezoid(values, knots))).size:
            break
        knots, values = (
            np.insert(knots, wanted + 1, middles[wanted]),
            np.insert(values, wanted + 1, between[wanted]),
        )
    return knots


def materials(
    case: Case, low: float, high: float, ambient: float, solid: Array | None
) -> tuple[Case, Materials]:
    """From low to high, and on toward ambient. solid is a table of its heat capacity."""
    wanted = [name for name in _PROPERTIES if name not in case.stated]
    fluid, pressure = named(case) if wanted else None, float(case.pressure.otherwise(ATMOSPHERE))
    lower, upper = _bounds(fluid, low, high, pressure) if fluid else ([], [])
    if solid is not None:
        lower.append(Bound(solid[0, 0], "the table of particle_heat_capacity has nothing below"))
        upper.append(Bound(solid[0, -1], "the table of particle_heat_capacity has nothing above"))
    floor, ceiling = max(lower, default=Bound(0.0, "")), min(upper, default=Bound(np.inf, ""))
    for bound, beyond in ((floor, low < floor.temperature), (ceiling, high > ceiling.temperature)):
        if beyond:
            raise bound.error()
    reach = float(np.clip(ambient, floor.temperature, ceiling.temperature))
    temperatures = np.linspace(min(low, reach), max(high, reach), _KNOTS if lower else 2)
    if solid is not None:  # its own knots, and some between them, so that a peak is kept whole
        own = np.interp(np.arange(8 * solid.shape[1]) / 8, np.arange(solid.shape[1]), solid[0])
        temperatures = np.union1d(temperatures, np.clip(own, temperatures[0], temperatures[-1]))
    if fluid and "heat_capacity" in wanted:
        temperatures = _refined(fluid, temperatures, pressure)
    case.mark_used(case.pressure, case.conductivity)
    if fluid:
        case = case.with_values(temperature=fluid_temperature(case).value)
    case, _ = resolve_fluid(case, mass=False)
    case.require("a heat store", case.density, case.viscosity, case.heat_capacity)
    found = {
        name: getattr(case, name).otherwise(np.nan) + 0.0 * temperatures for name in _PROPERTIES
    }
    for name in wanted if fluid else ():
        assert fluid
        found[name] = fluid.at(
            name, np.maximum(temperatures, fluid.lowest_temperature), np.array(pressure)
        )
        if np.isnan(found[name]).any() and getattr(case, name):
            missing = temperatures[np.isnan(found[name])][0]
            raise Bound(missing, f"CoolProp has no {name} of {fluid.name} at").error()
    specific = (
        case.particle_heat_capacity.value if solid is None else np.interp(temperatures, *solid)
    )
    return case, Materials(
        temperatures,
        **found,
        solid=case.particle_density.value * specific + 0.0 * temperatures,
        bound=None if reach == ambient else floor if ambient < reach else ceiling,
    )
