"""Pressure through a packed bed."""

import numpy as np

from porter._basics.model import Model, compute
from porter._beds.case import Case, Results
from porter._beds.flow import inertial_gradient
from porter._beds.properties import is_gas
from porter._catalogue.registry import resolve
from porter._correlations import fluidization
from porter._correlations.friction import FROM_ERGUN, strays
from porter._errors import InputError
from porter._model.channel import ChannelModel
from porter._types import Array


def pressure_loss(case: Case, gradient: Array, depth: Array) -> Array:
    """The loss over a depth from the inlet, NaN where the inlet pressure does not suffice.

    In an ideal gas at one temperature the mass flux, Re and f stay the same while the gradient
    grows as 1/P, so P² falls linearly with depth.
    """
    straight = gradient * depth
    if "pressure" not in case:
        return straight
    share = abs(straight) / case["pressure"]
    expanded = 2.0 * straight / (1.0 + np.sqrt(np.where(share < 0.5, 1.0 - 2.0 * share, np.nan)))
    return np.where(is_gas(case), expanded, np.where(share < 1.0, straight, np.nan))


def measured_gradient(case: Case) -> Array:
    """The gradient at the inlet that a measurement stands for: `pressure_loss` in reverse."""
    if ("pressure_drop" in case) == ("pressure_gradient" in case):
        raise InputError(
            "give one of pressure_drop, with height, and pressure_gradient",
            quantity="pressure_drop",
        )
    if "pressure_gradient" in case:
        return case["pressure_gradient"]
    case.need("pressure_drop", "height")
    drop = case["pressure_drop"]
    if "pressure" in case:
        share = np.where(is_gas(case), drop / case["pressure"], 0.0)
        case.refuse(
            share >= 1.0, "pressure_drop", lambda at: "pressure_drop exceeds the inlet pressure"
        )
        drop = drop * (1.0 - share / 2.0)
    return drop / case["height"]


def measured_friction(case: Case, bed: Results) -> Results:
    gradient = measured_gradient(case)
    return {
        "pressure_gradient": gradient,
        "friction_factor": gradient / abs(inertial_gradient(case, bed)),
    }


def refuse_undriven(case: Case, gradient: Array, depth: Array) -> None:
    if "pressure" in case:
        reach = case["pressure"] / abs(gradient) * np.where(is_gas(case), 0.5, 1.0)
        case.refuse(
            depth >= reach,
            "pressure",
            lambda at: (
                f"an inlet pressure of {case.at(case['pressure'], at):g} Pa cannot drive this "
                f"flow: it is used up after {case.at(reach, at):.3g} m of a "
                f"{case.at(depth, at):.3g} m bed"
            ),
        )


def minimum_fluidization(case: Case, bed: Results) -> Array:
    diameter, density, viscosity = bed["effective_diameter"], case["density"], case["viscosity"]
    floating = case["particle_density"] <= density
    case.caution(
        floating,
        "the particles are lighter than the fluid, so they float, and have no minimum "
        "fluidization velocity. Is particle_density in g/cm³?",
    )
    sinking = np.where(floating, np.nan, case["particle_density"])
    archimedes = fluidization.archimedes(diameter, sinking, density, viscosity)
    return fluidization.ergun(archimedes, case["porosity"]) * viscosity / (density * diameter)


def _doubt_friction(case: Case, where: Array, found: Results) -> None:
    """Give Ergun's drop where there is one, and otherwise its gradient."""
    drop = found.get("ergun_pressure_drop", np.nan)
    text = (
        f"Porter's pressure drop, which the thesis never tested, is over {100 * FROM_ERGUN:g} % "
        "from Ergun's. Ergun's is {} UNIT, and --friction-model ergun selects it"
    )
    for there, figures, unit in (
        (~np.isnan(drop), drop, "Pa"),
        (np.isnan(drop), found["ergun_pressure_gradient"], "Pa/m"),
    ):
        case.caution(where & there, text.replace("UNIT", unit), figures)


def hydraulics(case: Case, bed: Results, model: Model) -> Results:
    groups = {"reynolds": bed["reynolds"], "porosity": case["porosity"]}
    if "column_ratio" in bed:
        groups["column_ratio"] = bed["column_ratio"]
    friction = case.evaluate(model, "friction_factor", **groups)
    ergun = compute(resolve("ergun"), "friction_factor", groups)
    unit, gas = inertial_gradient(case, bed), is_gas(case)
    found = {
        "friction_factor": friction,
        "pressure_gradient": np.where(unit == 0.0, 0.0, friction * unit),
        "ergun_pressure_gradient": np.where(unit == 0.0, 0.0, ergun * unit),
    }
    if "height" in case:
        refuse_undriven(case, found["pressure_gradient"], case["height"])
        for prefix in ("", "ergun_"):
            gradient = found[f"{prefix}pressure_gradient"]
            found[f"{prefix}pressure_drop"] = pressure_loss(case, gradient, case["height"])
        drop = abs(found["pressure_drop"])
        if "pressure" in case:
            found["outlet_pressure"] = case["pressure"] - drop
            case.caution(
                np.isnan(found["ergun_pressure_drop"]) & ~np.isnan(drop),
                "by Ergun's equation, the inlet pressure could not drive this flow",
            )
        else:
            case.caution(
                gas & (drop > 1e4),
                "the gas loses over 0.1 bar: give the inlet pressure, to allow for its expansion",
            )
    if "pressure" in case or "fluid" in case.words:
        found["phase"] = np.where(gas, "gas", "liquid")
    if "particle_density" in case:
        found["minimum_fluidization_velocity"] = lifting = minimum_fluidization(case, bed)
        case.caution(
            bed["velocity"] > lifting,
            "the velocity exceeds minimum fluidization, so an upward flow would fluidize the bed",
        )
    if isinstance(model, ChannelModel):
        _doubt_friction(case, strays(friction, groups), found)
    return found
