"""`porter.Bed`, `porter.Fluid` and `porter.predict`."""

import dataclasses
from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass
from typing import Any

import numpy as np

from porter._api.results import Result, calculate
from porter._basics.arrays import as_floats
from porter._beds import packed
from porter._beds.case import ALLOWED, Case
from porter._catalogue.registry import ModelLike
from porter._errors import InputError
from porter._quantities import QUANTITIES
from porter._types import Array
from porter._units.convert import Unit
from porter._units.values import Measure, to_si


class _InSI:
    """A frozen dataclass whose quantities are converted and checked as it is made.

    The units that they came in are kept apart from the fields, for notes and warnings.
    """

    __slots__ = ("_units",)

    def __post_init__(self: Any) -> None:
        units = {}
        for field in dataclasses.fields(self):
            name, value = field.name, getattr(self, field.name)
            if name in QUANTITIES and value is not None:
                measure = to_si(name, value)
                ALLOWED[QUANTITIES[name].allowed].check(name, as_floats(name, measure.values))
                if measure.si in (None, QUANTITIES[name].si):
                    value, units[name] = measure
                elif self.density is not None:  # a kinematic viscosity
                    value, units[name] = np.multiply(measure.values, self.density), Unit("Pa·s")
                object.__setattr__(self, name, value)
        object.__setattr__(self, "_units", units)

    def __getstate__(self) -> dict[str, Any]:
        return vars(self)

    def _inputs(self) -> dict[str, Any]:
        # A copy no longer knows what was typed. Its numbers are SI, and no slip of a unit.
        units = getattr(self, "_units", None)
        if units is None:
            units = {n: Unit(QUANTITIES[n].si) for n in vars(self) if n in QUANTITIES}
            units.pop("viscosity", None)
        return {
            name: Measure(value, units[name]) if name in units and value is not None else value
            for name, value in vars(self).items()
        }


@dataclass(frozen=True)
class Bed(_InSI):
    """A packing in a column. Values are SI numbers, arrays, pint quantities or text like "6 mm".

    Give the packing by diameter (that of the sphere of equal volume) and sphericity, by
    cylinder_diameter and cylinder_length, or by specific_surface, per volume of bed.
    """

    diameter: Any = None
    porosity: Any = None
    _: KW_ONLY
    sphericity: Any = None
    cylinder_diameter: Any = None
    cylinder_length: Any = None
    specific_surface: Any = None
    height: Any = None
    column_diameter: Any = None
    particle_density: Any = None


@dataclass(frozen=True)
class Fluid(_InSI):
    """A fluid's properties at the inlet. Values are as for `Bed`.

    With a name and a temperature, CoolProp supplies those that are not given, but for the
    diffusivity. phase, "gas" or "liquid", says whether it expands; by default its density does.
    """

    name: str | None = None
    _: KW_ONLY
    density: Any = None
    viscosity: Any = None
    diffusivity: Any = None
    conductivity: Any = None
    heat_capacity: Any = None
    temperature: Any = None
    pressure: Any = None
    phase: str | None = None


def inputs_of(bed: Bed, fluid: Fluid, **others: Any) -> dict[str, Any]:
    """An entry point's arguments as one set of named inputs."""
    if not isinstance(bed, Bed) or not isinstance(fluid, Fluid):
        raise InputError("the first two arguments must be a porter.Bed and a porter.Fluid")
    inputs = bed._inputs() | fluid._inputs()
    inputs["fluid"] = inputs.pop("name")
    return inputs | others


class Prediction(Result):
    def __init__(self, case: Case, result: Result) -> None:
        super().__init__(result, result.warnings, result.notes)
        self._case = case

    def profile(self) -> dict[str, Array]:
        """depth, concentration, temperature, pressure and its drop, layer by layer."""
        with np.errstate(all="ignore"):
            return packed.profiles(self._case, dict(self))


def predict_case(inputs: Mapping[str, Any]) -> Prediction:
    return Prediction(*calculate(packed.solve, inputs))


def predict(
    bed: Bed,
    fluid: Fluid,
    velocity: Any = None,
    *,
    flow: Any = None,
    mass_flow: Any = None,
    model: ModelLike = "porter",
    friction_model: ModelLike | None = None,
    inlet_concentration: Any = None,
    surface_concentration: Any = None,
    target_concentration: Any = None,
    rate_constant: Any = None,
    inlet_temperature: Any = None,
    surface_temperature: Any = None,
    target_temperature: Any = None,
) -> Prediction:
    """k_c, h, pressure drop, outlet and height of a packed bed, as far as the inputs allow.

    velocity is superficial. flow is by volume, or by mass if its unit says so, and needs the
    bed's column_diameter. rate_constant is that of a first-order reaction, per area of surface.
    """
    return predict_case(inputs_of(**locals()))
