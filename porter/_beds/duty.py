"""The approach to the surface's concentration and temperature, in plug flow through the layers."""

import numpy as np

from porter._beds.case import Case, Results
from porter._types import Array

KINDS = {"concentration": "mass", "temperature": "heat"}
_PROPERTIES = {"mass": ("diffusivity",), "heat": ("conductivity", "heat_capacity")}


def value_at(case: Case, variable: str, unit_height: Array, depth: Array) -> Array:
    inlet, surface = case[f"inlet_{variable}"], case[f"surface_{variable}"]
    units = np.where(depth == 0.0, 0.0, depth / unit_height)
    return inlet * np.exp(-units) - surface * np.expm1(-units)


def _complete_ends(case: Case, variable: str) -> bool:
    """Supply the inlet and surface values that go without saying; False if none is wanted."""
    inlet, surface, target = (f"{end}_{variable}" for end in ("inlet", "surface", "target"))
    if variable == "concentration":
        if case.has("rate_constant", inlet):
            case.numbers.setdefault(surface, np.array(0.0))  # an irreversible reaction
        if surface in case:
            case.numbers.setdefault(inlet, np.array(0.0))
    elif case.has(surface, "temperature"):
        case.numbers[inlet] = case[inlet if inlet in case else "temperature"]
    # With a named fluid, the inlet temperature alone may be there to fix the properties.
    alone = variable == "temperature" and "fluid" in case.words
    if not (surface in case or target in case or (inlet in case and not alone)):
        return False
    case.need(f"the outlet {variable}", inlet, surface, *_PROPERTIES[KINDS[variable]])
    return True


def _height_for_target(case: Case, variable: str, unit_height: Array) -> Array:
    inlet, surface, target = (case[f"{end}_{variable}"] for end in ("inlet", "surface", "target"))
    left = np.where(target == inlet, 1.0, (target - surface) / (inlet - surface))
    case.refuse(
        (left <= 0.0) | (left > 1.0) | ((target == surface) & (target != inlet)),
        f"target_{variable}",
        lambda at: (
            f"no height reaches target_{variable} {case.at(target, at):g}: it must lie from the "
            f"inlet's {case.at(inlet, at):g} toward the surface's {case.at(surface, at):g}, "
            "and short of it"
        ),
    )
    return unit_height * np.abs(np.log(left))


def approach(case: Case, bed: Results) -> Results:
    found, conductance = {}, {}
    if "rate_constant" in case:
        case.need("a surface reaction", "diffusivity")
        film, reaction = bed["mass_transfer_coefficient"], case["rate_constant"]
        found["overall_coefficient"] = conductance["mass"] = film * reaction / (film + reaction)
        found["film_resistance_share"] = reaction / (film + reaction)
    elif "schmidt" in bed:
        conductance["mass"] = bed["mass_transfer_coefficient"]
    if "prandtl" in bed:
        conductance["heat"] = bed["heat_transfer_coefficient"] / (
            case["density"] * case["heat_capacity"]
        )

    speed = abs(bed["velocity"])
    for variable, kind in KINDS.items():
        wanted = _complete_ends(case, variable)
        if kind not in conductance:
            continue
        unit_height = np.where(
            speed == 0.0, 0.0, speed / (conductance[kind] * bed["specific_surface"])
        )
        found[f"{kind}_transfer_unit_height"] = unit_height
        if "height" in case:
            found[f"{kind}_transfer_units"] = case["height"] / unit_height
            if wanted:
                found[f"outlet_{variable}"] = value_at(case, variable, unit_height, case["height"])
        if f"target_{variable}" in case:
            found[f"height_for_{variable}"] = _height_for_target(case, variable, unit_height)
    return found
