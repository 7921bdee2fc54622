"""A heat store's fluid and solid, over the temperatures that it can reach."""

from typing import NamedTuple

import numpy as np

from porter._beds.case import Case
from porter._beds.fluid import resolve_fluid
from porter._beds.named_fluid import named, names_a_liquid, warn_if_extrapolated
from porter._beds.phase import stated_phase
from porter._constants import ATMOSPHERE, ZERO_CELSIUS
from porter._errors import InputError
from porter._fluids.coolprop import NamedFluid
from porter._polyline import Polyline
from porter._transient.bed import Interval
from porter._types import Array

_PROPERTIES = ("density", "viscosity", "heat_capacity", "conductivity")
_KNOTS = 257
_MARGIN = 0.02  # K: 0 °C lies just below water's triple point, and a boiling point has two phases


def celsius(temperature: float) -> float:
    """For a message. Round-off does not turn 0 into 6e-14, or into −0."""
    return round(temperature - ZERO_CELSIUS, 6) + 0.0


class Bound(NamedTuple):
    """A temperature beyond which the materials are not known, and what happens there."""

    temperature: float
    text: str
    advice: str = ""

    def error(self, cause: str = "") -> InputError:
        return InputError(f"{cause}{self.text} {celsius(self.temperature):.4g} °C{self.advice}")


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


class _Bounds(NamedTuple):
    lower: list[Bound]
    upper: list[Bound]


def _fluid_bounds(case: Case, fluid: NamedFluid, step: Interval, pressure: float) -> _Bounds:
    """Find the bounds of the phase that the fluid is meant to have."""
    name = fluid.name
    boiling = float(fluid.boiling_point(pressure))
    text = f"{name} would freeze, or leave {fluid.source}'s range, below"
    if fluid.is_liquid_below_its_data:
        text = f"{fluid.source}'s data for {name} end at"
    lower = [Bound(fluid.lowest_temperature - _MARGIN, text)]
    upper = [Bound(fluid.highest_temperature, f"{name} would leave {fluid.source}'s range above")]
    if not pressure >= fluid.critical_pressure and not np.isnan(boiling):
        phase = stated_phase(case)
        is_called_liquid = phase == "liquid" if phase else names_a_liquid(fluid)
        enters_as_vapour = case.inlet_temperature.value > boiling
        is_liquid = step.low < boiling and (is_called_liquid or not enters_as_vapour)
        if is_liquid or fluid.incompressible:
            text = f"at this pressure {name} would boil above"
            advice = fluid.pressure_needed(step.high) if step.high > boiling else ""
            if enters_as_vapour and not (phase or fluid.incompressible):
                advice += ". If it enters as a vapour, it would condense on the colder bed"
            upper.append(Bound(boiling - _MARGIN, text, advice))
        else:
            lower.append(Bound(boiling + _MARGIN, f"at this pressure {name} would condense below"))
    return _Bounds(lower, upper)


def _reach(
    of_the_fluid: _Bounds, solid: Polyline | None, step: Interval, ambient: float
) -> tuple[Interval, Bound | None]:
    """The step, and on toward ambient; and the bound that stops it short of that, if one does."""
    lower, upper = of_the_fluid
    if solid is not None:
        lower.append(Bound(solid.x[0], "the table of particle_heat_capacity has nothing below"))
        upper.append(Bound(solid.x[-1], "the table of particle_heat_capacity has nothing above"))
    floor = max(lower, default=Bound(0.0, ""))
    ceiling = min(upper, default=Bound(np.inf, ""))
    if step.low < floor.temperature:
        raise floor.error()
    if step.high > ceiling.temperature:
        raise ceiling.error()
    if ambient < floor.temperature:
        return Interval(floor.temperature, step.high), floor
    if ambient > ceiling.temperature:
        return Interval(step.low, ceiling.temperature), ceiling
    return Interval(min(step.low, ambient), max(step.high, ambient)), None


def _looked_up(fluid: NamedFluid, name: str, temperatures: Array, pressure: float) -> Array:
    return fluid.at(name, np.maximum(temperatures, fluid.lowest_temperature), np.array(pressure))


def _refined(fluid: NamedFluid, knots: Array, pressure: float) -> Array:
    """With more knots where the heat capacity bends, as it does near a critical point."""
    values = _looked_up(fluid, "heat_capacity", knots, pressure)
    for _ in range(12):
        middles = (knots[1:] + knots[:-1]) / 2.0
        between = _looked_up(fluid, "heat_capacity", middles, pressure)
        missed = abs(between - (values[1:] + values[:-1]) / 2.0) * np.diff(knots)
        if not (wanted := np.flatnonzero(missed > 1e-7 * np.trapezoid(values, knots))).size:
            break
        knots = np.insert(knots, wanted + 1, middles[wanted])
        values = np.insert(values, wanted + 1, between[wanted])
    return knots


def _with_knots_of(solid: Polyline, temperatures: Array) -> Array:
    """With the table's own temperatures, and some between them, so that a peak is kept whole."""
    own = np.interp(np.arange(8 * solid.x.size) / 8, np.arange(solid.x.size), solid.x)
    return np.union1d(temperatures, np.clip(own, temperatures[0], temperatures[-1]))


def resolve_materials(
    case: Case, step: Interval, ambient: float, solid: Polyline | None
) -> tuple[Case, Materials]:
    """The case with its fluid's properties at the inlet, and the materials at every temperature.

    solid is a table of the particles' heat capacity.
    """
    case.mark_used(case.pressure, case.conductivity)
    lacking = [name for name in _PROPERTIES if name not in case.stated]
    fluid = named(case) if lacking else None
    pressure = float(case.pressure.otherwise(ATMOSPHERE))
    bounds = _fluid_bounds(case, fluid, step, pressure) if fluid else _Bounds([], [])
    reach, bound = _reach(bounds, solid, step, ambient)
    temperatures = np.linspace(reach.low, reach.high, _KNOTS if fluid or solid else 2)
    if solid:
        temperatures = _with_knots_of(solid, temperatures)
    if fluid and "heat_capacity" in lacking:
        temperatures = _refined(fluid, temperatures, pressure)

    case, _ = resolve_fluid(case, mass=False)
    case.require("a heat store", case.density, case.viscosity, case.heat_capacity)
    found = {name: np.full(temperatures.size, case.number(name).or_nan) for name in _PROPERTIES}
    if fluid:
        for end in step:
            warn_if_extrapolated(case, fluid, np.array(end))
        for name in lacking:
            found[name] = _looked_up(fluid, name, temperatures, pressure)
            if (absent := np.isnan(found[name])).any() and case.number(name):
                text = f"CoolProp has no {name} of {fluid.name} at"
                raise Bound(temperatures[absent][0], text).error()
    specific = solid.at(temperatures) if solid else case.particle_heat_capacity.value
    per_volume = np.full(temperatures.size, case.particle_density.value * specific)
    return case, Materials(temperatures, **found, solid=per_volume, bound=bound)
