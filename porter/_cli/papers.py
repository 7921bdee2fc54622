"""`porter analogy`, `porter active-particle` and `porter fluidized-wall`."""

from typing import TYPE_CHECKING

import porter
from porter._cli import options
from porter._cli.output import show
from porter._quantities.declaration import Command

if TYPE_CHECKING:
    from collections.abc import Callable

    from porter._api.papers import OneOfSeveral


def _run(
    function: "Callable[..., OneOfSeveral]",
    inputs: dict[str, str | None],
    as_json: bool,
    units: str | None,
) -> None:
    from porter._api.bed_and_fluid import keywords_of
    from porter._reports.results import COEFFICIENTS

    result = function(**keywords_of(inputs))
    others = [
        {"model": name, **{key: each[key] for key in COEFFICIENTS if key in each}}
        | {"warnings": each.warnings, "in_range": each._in_range}
        for name, each in (result.by_model() if as_json else {}).items()
    ]
    show(result, as_json, units, models=others)


@options.takes(
    Command.ANALOGY,
    model="pesic-analogy (j = f/22) by default, or porter if no flow is given",
)
def analogy(
    *, units: options.Units = None, json: options.Json = False, **inputs: str | None
) -> None:
    """h and k_c of a packed bed from a measured pressure drop.

    \b
    Example:
      porter analogy --pressure-drop "900 Pa" --height 0.2 --diameter "2 mm" --porosity 0.4 \\
        --velocity 0.5 --fluid air --temperature "100 degC"
    """
    _run(porter.analogy, inputs, json, units)


@options.takes(
    Command.ACTIVE_PARTICLE,
    diameter="the inert particles' diameter [m]",
    porosity="void fraction at minimum fluidization",
    model="a model for an active particle; by default baskakov-palchonok",
)
def active_particle(
    *, units: options.Units = None, json: options.Json = False, **inputs: str | None
) -> None:
    """h and k_c of a particle in a gas-fluidized bed.

    Without --active-diameter, it gives the Archimedes number and minimum fluidization alone.

    \b
    Example:
      porter active-particle --diameter "0.5 mm" --particle-density 2600 --porosity 0.44 \\
        --active-diameter "6 mm" --fluid air --temperature "850 degC" --diffusivity "2 cm2/s"
    """
    _run(porter.active_particle, inputs, json, units)


@options.takes(
    Command.FLUIDIZED_WALL,
    height="the length over which pressure drop and temperatures were measured [m]",
    model="jacimovski (the default; the liquid's convection only) or muroyama",
)
def fluidized_wall(
    *, units: options.Units = None, json: options.Json = False, **inputs: str | None
) -> None:
    """h from a wall to a liquid-fluidized bed.

    Give the velocity, the porosity or both. A pressure drop gives the porosity, and the four
    temperatures give the measured h. Without thermal properties, it gives the expansion alone.

    \b
    Example:
      porter fluidized-wall --diameter "1.2 mm" --particle-density 2641 --velocity "8 cm/s" \\
        --column-diameter "25.4 mm" --fluid water --temperature "50 degC"
    """
    _run(porter.fluidized_wall, inputs, json, units)
