"""Particles that melt: their latent heat is taken up evenly over a range of temperature."""

from typing import NamedTuple

import numpy as np

from porter._beds.case import Case
from porter._polyline import Polyline
from porter._storage.materials import celsius
from porter._transient.bed import Interval
from porter._types import Array

_SHARP = 1e-5  # of the step: the range that stands for none. No tolerance is finer.
_PEAK = 5.0  # a table's greatest heat capacity over its least, beyond which it holds a latent heat
_LEFT_OUT = "Convection in the melt, supercooling and a capsule's shell are left out"


class Melting(NamedTuple):
    latent_heat: float  # per volume of particle
    temperatures: Interval  # from the solidus to the liquidus

    def share(self, temperatures: Array) -> Array:
        """That which is liquid."""
        return np.clip(self.temperatures.share(temperatures), 0.0, 1.0)


def _in_celsius(temperature: float) -> str:
    return f"{celsius(temperature):.5g}"


def _sharp_range(case: Case, step: Interval, initial: Polyline) -> Interval:
    """At its very melting point, a pure substance may be solid, liquid or any mix of the two."""
    point = float(case.melting_temperature.value)
    width = _SHARP * step.width
    starts_there = abs(initial.y - point) < width
    if starts_there.all() and abs(step.low - point) < width:
        case.note("the bed starts at its melting temperature, and is taken to be all solid")
        return Interval(step.low, step.low + width)
    if starts_there.all() and abs(step.high - point) < width:
        case.note("the bed starts at its melting temperature, and is taken to be all liquid")
        return Interval(step.high - width, step.high)
    is_level_there = starts_there.all() or (starts_there[1:] & starts_there[:-1]).any()
    case.refuse(
        case.melting_temperature,
        is_level_there or min(abs(end - point) for end in step) < width,
        "the bed is to start or to end at its very melting_temperature, where it may be solid or "
        "liquid. Give a melting_range, or a temperature a little to one side",
    )
    return Interval(point - width / 2.0, point + width / 2.0)


def _tell_of_a_peak(case: Case, table: Polyline | None) -> None:
    if table is None or table.y.max() < _PEAK * table.y.min():
        return
    if case.latent_heat.otherwise(0.0):
        text = "latent_heat is added to the peak in particle_heat_capacity. Is it counted twice?"
        case.caution(True, text)
    else:
        case.note(f"the peak in particle_heat_capacity acts as a latent heat. {_LEFT_OUT}")


def melting_of(
    case: Case, step: Interval, initial: Polyline, table: Polyline | None
) -> Melting | None:
    """initial has the bed's first temperatures, and table the particles' heat capacity."""
    _tell_of_a_peak(case, table)
    if not (case.latent_heat or case.melting_temperature or case.melting_range):
        return None
    case.require("melting", case.latent_heat, case.melting_temperature)
    case.mark_used(case.melting_range)
    point = float(case.melting_temperature.value)
    width = float(case.melting_range.otherwise(0.0))
    if width > _SHARP * step.width:
        temperatures = Interval(point - width / 2.0, point + width / 2.0)
        where = f"evenly from {_in_celsius(temperatures.low)} to {_in_celsius(temperatures.high)}"
    else:
        temperatures = _sharp_range(case, step, initial)
        where = f"sharply at {_in_celsius(point)}"
        case.note("a melting_range of a few kelvin, as most materials have, is quicker to solve")
    case.note("the particles melt {where} °C. " + _LEFT_OUT, where=where)
    melting = Melting(float(case.particle_density.value * case.latent_heat.value), temperatures)

    reached = melting.share(np.array(step))
    span = f"from {_in_celsius(step.low)} to {_in_celsius(step.high)} °C"
    text = "the flow melts and freezes nothing, since the store works {span}"
    case.caution(reached[0] == reached[1], text, span=span)
    if not case.particle_conductivity:
        case.caution(
            True,
            "without particle_conductivity each particle has one temperature, so it melts too "
            "fast. Conduction through the melt is usually the slowest step",
        )
    return melting
