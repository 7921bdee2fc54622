"""`porter analogy`, `porter active-particle` and `porter fluidized-wall`."""

import contextlib
import warnings
from typing import Any

from porter._cli import options
from porter._cli.output import figure, print_table
from porter._cli.report import displayed, show
from porter._errors import InputError, RangeWarning
from porter._quantities import FLOW, FLUID, PACKING

_COEFFICIENTS = {"heat_transfer_coefficient": "h", "mass_transfer_coefficient": "k_c"}


def _run(calculation: Any, inputs: dict[str, Any], as_json: bool, system: str) -> None:
    """Show the chosen model's results, then the coefficients by each model that has its inputs."""
    from porter._api.results import Result, calculate

    result, others = calculate(calculation.solve, inputs)[1], []
    for name in calculation.MODELS if "model" in result else ():
        with warnings.catch_warnings(), contextlib.suppress(InputError):
            warnings.simplefilter("ignore", RangeWarning)
            case, other = calculate(calculation.solve, inputs | {"model": name})
            values = {key: other[key] for key in _COEFFICIENTS if key in other}
            others.append({"model": name, **values, "warnings": other.warnings})
            others[-1]["in_range"] = not any(each.beyond_range for each in case.cautions)
    values = {**result, "models": others} if as_json else dict(result)
    ergun = "minimum_fluidization_velocity_ergun"
    if ergun in values and not as_json and not inputs["fluidization_model"]:
        values["minimum_fluidization_velocity"] = values[ergun]
    show(Result(values, result.warnings, result.notes), as_json, system)
    if others and not as_json:
        keys = [key for key in _COEFFICIENTS if any(key in other for other in others)]
        header = [f"{_COEFFICIENTS[key]}, {displayed(key, 1.0, system, result)[1]}" for key in keys]
        rows = [
            [
                other["model"],
                *(
                    figure(displayed(key, other.get(key, float("nan")), system, result)[0])
                    for key in keys
                ),
                figure(other["in_range"]),
            ]
            for other in others
        ]
        print()
        print_table(["model", *header, "in range"], rows)


@options.takes(
    "pressure_drop",
    "pressure_gradient",
    *PACKING,
    "height",
    "column_diameter",
    *FLOW,
    *FLUID,
    "phase",
    model="pesic-analogy (j = f/22) by default, or porter if no flow is given",
)
def analogy(
    *, units: options.Units = options.System.si, json: options.Json = False, **inputs: str | None
) -> None:
    """h and k_c of a packed bed from a measured pressure drop.

    \b
    Example:
      porter analogy --pressure-drop "900 Pa" --height 0.2 --diameter "2 mm" --porosity 0.4 \\
        --velocity 0.5 --fluid air --temperature "100 degC"
    """
    from porter._beds import analogy

    _run(analogy, inputs, json, units)


@options.takes(
    "active_diameter",
    "particle_density",
    *FLUID,
    "sphericity",
    "active_density",
    "active_sphericity",
    "active_heat_capacity",
    "particle_heat_capacity",
    "optimum_reynolds",
    diameter="the inert particles' diameter [m]",
    porosity="void fraction at minimum fluidization",
    model="a model for an active particle; by default baskakov-palchonok",
    fluidization_model="aerov-todes (the default), wen-yu or ergun",
)
def active_particle(
    *, units: options.Units = options.System.si, json: options.Json = False, **inputs: str | None
) -> None:
    """h and k_c of a particle in a gas-fluidized bed.

    Without --active-diameter, it gives the Archimedes number and minimum fluidization alone.

    \b
    Example:
      porter active-particle --diameter "0.5 mm" --particle-density 2600 --porosity 0.44 \\
        --active-diameter "6 mm" --fluid air --temperature "850 degC" --diffusivity "2 cm2/s"
    """
    from porter._beds import gas_fluidized

    _run(gas_fluidized, inputs, json, units)


@options.takes(
    "diameter",
    "sphericity",
    "porosity",
    "particle_density",
    "column_diameter",
    *FLOW,
    *(name for name in FLUID if name != "diffusivity"),
    "terminal_velocity",
    "expansion_exponent",
    "particle_coefficient",
    "liquid_coefficient",
    "pressure_drop",
    "inlet_temperature",
    "outlet_temperature",
    "wall_inlet_temperature",
    "wall_outlet_temperature",
    height="the length over which pressure drop and temperatures were measured [m]",
    model="jacimovski (the default; the liquid's convection only) or muroyama",
    expansion_model="khan-richardson (the default in a column) or richardson-zaki",
)
def fluidized_wall(
    *, units: options.Units = options.System.si, json: options.Json = False, **inputs: str | None
) -> None:
    """h from a wall to a liquid-fluidized bed.

    Give the velocity, the porosity or both. A pressure drop gives the porosity, and the four
    temperatures give the measured h. Without thermal properties, it gives the expansion alone.

    \b
    Example:
      porter fluidized-wall --diameter "1.2 mm" --particle-density 2641 --velocity "8 cm/s" \\
        --column-diameter "25.4 mm" --fluid water --temperature "50 degC"
    """
    from porter._beds import liquid_fluidized

    _run(liquid_fluidized, inputs, json, units)
