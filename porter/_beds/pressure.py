"""Pressure through a packed bed."""

from dataclasses import dataclass

import numpy as np

from porter._basics.model import Model, compute
from porter._basics.record import Heading, Record
from porter._basics.roots import rising_root
from porter._beds.case import Case
from porter._beds.flow import Flow, Packing, column_ratio, inertial_gradient, speed_per_reynolds
from porter._beds.named_fluid import check_outlet
from porter._beds.phase import is_gas
from porter._catalogue.registry import resolve
from porter._correlations import fluidization
from porter._correlations.friction import FROM_ERGUN, strays
from porter._errors import InputError
from porter._model.channel import ChannelModel
from porter._types import Array, Mask, Words


@dataclass(frozen=True, kw_only=True, eq=False)
class Friction(Record):
    heading = Heading.PRESSURE_DROP
    friction_factor: Array
    pressure_gradient: Array


@dataclass(frozen=True, kw_only=True, eq=False)
class Hydraulics(Record):
    heading = Heading.PRESSURE_DROP
    friction_model: str
    friction_factor: Array
    pressure_gradient: Array
    ergun_pressure_gradient: Array
    pressure_drop: Array | None = None
    ergun_pressure_drop: Array | None = None
    outlet_pressure: Array | None = None
    phase: Words | None = None


@dataclass(frozen=True, kw_only=True, eq=False)
class Lifting(Record):
    heading = Heading.FLOW
    minimum_fluidization_velocity: Array | None = None


def pressure_loss(case: Case, gradient: Array, depth: Array) -> Array:
    """The loss over a depth from the inlet, NaN where the inlet pressure does not suffice.

    In an ideal gas at one temperature the mass flux, Re and f stay the same while the gradient
    grows as 1/P, so P² falls linearly with depth.
    """
    straight = gradient * depth
    if not case.pressure:
        return straight
    case.mark_used(case.pressure)
    share = abs(straight) / case.pressure.value
    expanded = 2.0 * straight / (1.0 + np.sqrt(np.where(share < 0.5, 1.0 - 2.0 * share, np.nan)))
    return np.where(is_gas(case), expanded, np.where(share < 1.0, straight, np.nan))


def measured_gradient(case: Case) -> Array:
    """The gradient at the inlet that a measurement stands for: `pressure_loss` in reverse."""
    if bool(case.pressure_drop) == bool(case.pressure_gradient):
        raise InputError(
            "give one of pressure_drop, with height, and pressure_gradient",
            quantity="pressure_drop",
        )
    if case.pressure_gradient:
        case.mark_used(case.pressure_gradient)
        return case.pressure_gradient.value
    case.require("pressure_drop", case.height)
    case.mark_used(case.pressure_drop, case.pressure)
    drop = case.pressure_drop.value
    share = np.where(is_gas(case), drop / case.pressure.otherwise(np.inf), 0.0)
    case.refuse(case.pressure_drop, share >= 1.0, "pressure_drop exceeds the inlet pressure")
    return drop * (1.0 - share / 2.0) / case.height.value


def measured_friction(case: Case, bed: Packing, velocity: Array) -> Friction:
    gradient = measured_gradient(case)
    friction = gradient / abs(inertial_gradient(case, bed, velocity))
    return Friction(friction_factor=friction, pressure_gradient=gradient)


def driven_velocity(case: Case, bed: Packing, model: Model) -> Array:
    """The inlet velocity at which the model gives the case's pressure drop."""
    gradient = measured_gradient(case)
    diameter = bed.effective_diameter
    scale = speed_per_reynolds(case, diameter)
    porosity = case.porosity.value
    groups = {"porosity": porosity}
    if (ratio := column_ratio(case, diameter)) is not None:
        groups["column_ratio"] = np.where(ratio > 1.0, ratio, np.nan)
    wanted = gradient / inertial_gradient(case, bed, scale)  # f·Re²
    viscous = 150.0 * (1.0 - porosity)
    near = 2.0 * wanted / (viscous + np.sqrt(viscous**2 + 7.0 * wanted))  # by Ergun

    def excess(reynolds: Array) -> Array:
        friction = compute(model, "friction_factor", groups | {"reynolds": reynolds})
        return friction * reynolds**2 - wanted

    reynolds = rising_root(excess, near / 1e3, near * 1e3)
    case.refuse(
        case.pressure_drop,
        np.isnan(reynolds) & ~np.isnan(near),
        f"by {model.name}, no flow gives this pressure_drop",
    )
    return reynolds * scale


def lifting(case: Case, bed: Packing, velocity: Array) -> Lifting:
    """The velocity at which Ergun's pressure drop carries the bed's weight, with its pores full."""
    if not case.particle_density:
        return Lifting()
    case.mark_used(case.particle_density, case.particle_porosity)
    diameter = bed.effective_diameter
    density = case.density.value
    case.cite(resolve("ergun"), "minimum_fluidization_reynolds")
    soaked = case.particle_density.value + np.nan_to_num(case.particle_porosity.or_nan) * density
    floating = soaked <= density
    case.caution(
        floating,
        "the particles are lighter than the fluid, so they float, and have no minimum "
        "fluidization velocity. Is particle_density in g/cm³?",
    )
    sinking = np.where(floating, np.nan, soaked)
    archimedes = fluidization.archimedes(diameter, sinking, density, case.viscosity.value)
    reynolds = fluidization.ergun(archimedes, case.porosity.value)
    case.show_working("archimedes", archimedes)
    case.show_working("minimum_fluidization_reynolds", reynolds)
    least = reynolds * speed_per_reynolds(case, diameter)
    case.caution(
        velocity > least,
        "the velocity exceeds minimum fluidization, so an upward flow would fluidize the bed",
    )
    return Lifting(minimum_fluidization_velocity=least)


def _outlet_pressure(case: Case, gradient: Array, drop: Array, by_ergun: Array) -> Array | None:
    gas = is_gas(case)
    height = case.height.value
    if not case.pressure:
        case.caution(
            gas & (abs(drop) > 1e4),
            "the gas loses over 0.1 bar: give the inlet pressure, to allow for its expansion",
        )
        return None
    reach = case.pressure.value / abs(gradient) * np.where(gas, 0.5, 1.0)
    case.refuse(
        case.pressure,
        height >= reach,
        lambda at: (
            f"an inlet pressure of {case.at(case.pressure.value, at):g} Pa cannot drive this "
            f"flow: it is used up after {case.at(reach, at):.3g} m of a "
            f"{case.at(case.height.value, at):.3g} m bed"
        ),
    )
    case.caution(
        np.isnan(by_ergun) & ~np.isnan(drop),
        "by Ergun's equation, the inlet pressure could not drive this flow",
    )
    outlet = case.pressure.value - abs(drop)
    if not gas.all():
        check_outlet(case, outlet)
    return outlet


def _warn_of_friction(case: Case, where: Mask, ergun_gradient: Array, ergun_drop: Array) -> None:
    """Give Ergun's drop where there is one, and otherwise its gradient."""
    for there, figures, unit in (
        (~np.isnan(ergun_drop), ergun_drop, "Pa"),
        (np.isnan(ergun_drop), ergun_gradient, "Pa/m"),
    ):
        text = (
            "Porter's pressure drop, which the thesis never tested, is over "
            f"{100 * FROM_ERGUN:g} % "
            f"from Ergun's. Ergun's is {{}} {unit}, and --friction-model ergun selects it"
        )
        case.caution(where & there, text, figures)


def hydraulics(case: Case, bed: Packing, flow: Flow, model: Model) -> Hydraulics:
    groups = {"reynolds": flow.reynolds, "porosity": case.porosity.value}
    friction = case.evaluate(model, "friction_factor", **groups, column_ratio=flow.column_ratio)
    head = inertial_gradient(case, bed, flow.velocity)
    ergun = resolve("ergun")
    case.cite(ergun, "friction_factor")
    gradient = np.where(head == 0.0, 0.0, friction * head)
    ergun_friction = compute(ergun, "friction_factor", groups)
    case.show_working("ergun_friction_factor", ergun_friction)
    ergun_gradient = np.where(head == 0.0, 0.0, ergun_friction * head)
    drop = ergun_drop = outlet = phase = None
    if case.height:
        case.mark_used(case.height)
        drop = pressure_loss(case, gradient, case.height.value)
        ergun_drop = pressure_loss(case, ergun_gradient, case.height.value)
        outlet = _outlet_pressure(case, gradient, drop, ergun_drop)
    if case.pressure or case.fluid:
        phase = np.where(is_gas(case), "gas", "liquid")
    if isinstance(model, ChannelModel):
        known = np.array(np.nan) if ergun_drop is None else ergun_drop
        _warn_of_friction(case, strays(friction, groups), ergun_gradient, known)
    return Hydraulics(
        friction_model=model.name,
        friction_factor=friction,
        pressure_gradient=gradient,
        ergun_pressure_gradient=ergun_gradient,
        pressure_drop=drop,
        ergun_pressure_drop=ergun_drop,
        outlet_pressure=outlet,
        phase=phase,
    )
