"""`porter.Bed` and `porter.Fluid`, and the way between them and named inputs."""

import dataclasses
from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass
from os import PathLike
from typing import cast

import numpy as np

from porter._basics.arrays import as_floats
from porter._basics.domains import ALLOWED
from porter._errors import InputError
from porter._quantities import INPUTS, QUANTITIES
from porter._types import Array, Given
from porter._units.convert import Unit
from porter._units.values import Arguments, Measure, to_si


class _InSI:
    """A frozen dataclass whose quantities are converted and checked as it is made.

    The units that they came in are kept apart from the fields, for notes, warnings and display.
    """

    __slots__ = ("_units",)

    def __post_init__(self) -> None:
        units = {}
        for name, value in vars(self).items():
            if name in QUANTITIES and value is not None:
                measure = to_si(name, value)
                ALLOWED[QUANTITIES[name].allowed].check(name, as_floats(name, measure.values))
                if measure.si in (None, QUANTITIES[name].si):
                    value, units[name] = measure
                elif (density := vars(self)["density"]) is not None:  # a kinematic viscosity
                    value = np.multiply(cast(Array, measure.values), density)
                    units[name] = Unit("Pa·s", whole=measure.unit.whole if measure.unit else "")
                vars(self)[name] = value
        object.__setattr__(self, "_units", units)

    def __getstate__(self) -> dict[str, object]:
        return vars(self)

    def _inputs(self) -> dict[str, object]:
        given = {n: to_si(n, v) for n, v in vars(self).items() if n in QUANTITIES and v is not None}
        # A copy no longer knows what was typed. Its numbers are SI, and no slip of a unit.
        units = getattr(self, "_units", {name: Unit(QUANTITIES[name].si) for name in given})
        return vars(self) | {n: Measure(m.values, m.unit or units[n]) for n, m in given.items()}


@dataclass(frozen=True)
class Bed(_InSI):
    """A packing in a column. Values are SI numbers, arrays, pint quantities or text like "6 mm".

    Give the packing by diameter (that of the sphere of equal volume) and sphericity, by
    cylinder_diameter and cylinder_length, or by specific_surface, per volume of bed.
    bulk_density with particle_density stands for the porosity. particle_porosity and tortuosity
    are those of a porous pellet.
    """

    __module__ = "porter"
    diameter: Given | None = None
    porosity: Given | None = None
    _: KW_ONLY
    sphericity: Given | None = None
    cylinder_diameter: Given | None = None
    cylinder_length: Given | None = None
    specific_surface: Given | None = None
    height: Given | None = None
    column_diameter: Given | None = None
    particle_density: Given | None = None
    bulk_density: Given | None = None
    particle_porosity: Given | None = None
    tortuosity: Given | None = None


@dataclass(frozen=True)
class Fluid(_InSI):
    """A fluid's properties at the inlet. Values are as for `Bed`.

    With a name and a temperature, CoolProp supplies those that are not given. The diffusivity
    is estimated from the solute's name, or in a liquid from its molar volume at its boiling point.
    phase, "gas" or "liquid", says whether it expands; by default its density does.
    """

    __module__ = "porter"
    name: str | None = None
    _: KW_ONLY
    density: Given | None = None
    viscosity: Given | None = None
    diffusivity: Given | None = None
    conductivity: Given | None = None
    heat_capacity: Given | None = None
    temperature: Given | None = None
    pressure: Given | None = None
    phase: str | None = None
    solute: str | None = None
    solute_molar_volume: Given | None = None


def inputs_of(arguments: Mapping[str, object]) -> dict[str, object]:
    """A public function's arguments, from its `locals()`, as one set of named inputs.

    Every argument that is a declared input is passed on, so that none can be forgotten.
    """
    bed = arguments["bed"]
    fluid = arguments["fluid"]
    if isinstance(bed, str | PathLike | Mapping):
        raise InputError(
            "the first argument must be a porter.Bed. To run a case file, unpack its keywords: "
            'porter.predict(**porter.load_case("case.toml")), and likewise for the other functions'
        )
    if not isinstance(bed, Bed) or not isinstance(fluid, Fluid):
        raise InputError("the first two arguments must be a porter.Bed and a porter.Fluid")
    inputs = bed._inputs() | fluid._inputs()
    inputs["fluid"] = inputs.pop("name")
    for name, value in arguments.items():
        if name in INPUTS and name != "fluid" and value is not None:
            inputs[name] = value
    return inputs


def keywords_of(inputs: Arguments) -> dict[str, object]:
    """The reverse of `inputs_of`."""
    rest = {
        "name" if n == "fluid" else n: value for n, value in inputs.items() if value is not None
    }
    for key, kind in (("bed", Bed), ("fluid", Fluid)):
        own = {f.name: rest.pop(f.name) for f in dataclasses.fields(kind) if f.name in rest}
        rest[key] = kind(**own)  # type: ignore[arg-type]
    return rest
